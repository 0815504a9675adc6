"""Cyc, labelled: Σ A^k / k."""

from __future__ import annotations

from math import gcd
from typing import ClassVar

from .. import limits
from ..arithmetic.growth import Growth
from ..arithmetic.numbers import Diverges, Real, mp, series_sum
from ..model.collection import Collection, Powers
from ..model.grammar import Kind
from ..model.stages import (
    Expr,
    Found,
    Search,
)
from ..runtime.constructions.cycle import cycle_table
from ..runtime.exact.sequences import ExactLabelledCycle
from ..runtime.exact.tables import ExactCollection
from .sequence import Sequence

_LONG_SUM = 256


class LabelledCycle(Collection):
    kind, labelled, greatest_bound = Kind.CYC, True, limits.LARGE_BOUND
    operator, renews, fewest = "Logarithm", True, 1
    law_name, table, components = "Logarithmic", cycle_table, "CycleComponents"
    exact: ClassVar[type[ExactCollection]] = ExactLabelledCycle

    def symmetries(self, components: int) -> int:
        return components

    def arrangements(self, components: int, elements: int) -> int:
        """Burnside's lemma over the rotations."""
        turns = min(components, 20)
        return int(sum(elements ** gcd(turn, turns) for turn in range(turns)) // turns)

    def unbounded(self, element: Expr) -> Expr:
        from sympy import log

        return log(1 / (1 - element))

    def derivative(self) -> Collection:
        return self.without(1, Sequence)

    def value(self, element: Real, powers: Powers) -> Real:
        return logarithm(element, self.least, self.most)

    def singularity(self, search: Search[Found], index: int, inherited: Found) -> Found:
        return search.renewal(index, inherited, lambda order: Growth(0, 1, order, order < 1))


def logarithm(element: Real, least: int, most: int | None) -> Real:
    if most is None and element >= 1:
        raise Diverges
    if most is None and element**least > 1e-20:
        return -mp.log(1 - element) - logarithm(element, 1, least - 1)
    if most is not None and most - least > _LONG_SUM and element > 0:
        return _long_sum(mp.mpf(element), least, most)
    return series_sum(element**least / least, lambda k: element * (k - 1) / k, least, most)


def _long_sum(element: Real, least: int, most: int) -> Real:
    """Σ element^k/k from its heavier end, in integers, which are many times quicker."""
    bits, lengths = mp.prec + 40, range(least, most + 1)[:: 1 if element < 1 else -1]
    ratio, power, total = int(mp.ldexp(min(element, 1 / element), bits)), 1 << bits, 0
    for length in lengths:
        total += power // length
        if not (power := power * ratio >> bits):
            break
    return mp.ldexp(total, -bits) * element ** lengths[0]
