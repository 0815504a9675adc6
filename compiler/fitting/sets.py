"""The sets of large components alone.

Newton's identities cancel where components are likely to repeat, which only small ones are. So a
set that must have many is taken as one of small components, beside one of large components.
"""

from __future__ import annotations

from itertools import count

import numpy

from ..runtime.routes.fitted.sets import PointedSet
from .panels import Array

# The identities lose few digits up to this many components. No greater size is called small.
_FEW, _SMALL = 7, 32
_SLIGHT = 2.0**-70


def small_size(sets: PointedSet, end: int) -> int:
    """The least size above which the components that are needed mostly differ; 0 if none helps."""
    least = sets.shape.least
    for small in range(_SMALL if least > _FEW else 0):
        single, double = (power_sums(sets, power, small, end).sum() for power in (1, 2))
        if least**2 * double < 4 * single**2:
            return small
    return 0


def power_sums(sets: PointedSet, power: int, small: int, end: int) -> Array:
    """By total size, the weights of so many copies of a large component."""
    weights = numpy.zeros(end)
    for size in range(small + 1, (end - 1) // power + 1):
        weights[size * power] = sets.power_sum(size, power)
    return weights


def large_sets(sets: PointedSet, small: int, end: int) -> list[Array]:
    """Their weights, by the number of components: c·e_c = Σ (-1)^(j-1)·p_j·e_(c-j)."""
    found, signed = [numpy.eye(1, end)[0]], []
    for components in count(1):
        signed.append(power_sums(sets, components, small, end) * (-1) ** (components - 1))
        slight = _SLIGHT * signed[0].sum() * found[-1].sum()
        weights = numpy.zeros(end)
        for copied, rest in zip(signed, reversed(found), strict=True):
            if abs(copied.sum()) * rest.sum() > slight:
                weights += numpy.convolve(copied, rest)[:end]
        found.append(weights.clip(0) / components)
        if components == sets.shape.most or (
            components > sets.shape.least
            and found[-1].sum() <= _SLIGHT * found[sets.shape.least].sum()
        ):
            break
    return found
