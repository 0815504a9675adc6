"""Newton's iteration on one recursive component (Pivoteau, Salvy and Soria, 2012).

From below, the iterates rise to the combinatorial solution, provided that the Jacobian's
spectral radius stays under 1; past the singularity it does not. Residuals are computed in full
precision and steps are solved in doubles, which costs a few more iterations and scales to
thousands of unknowns.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy
from numpy.typing import NDArray

from .formulas import Environment, Formula
from .numbers import Diverges, Real, mp

Matrix = NDArray[numpy.float64]

_ITERATIONS = 200
_QUICK_SWEEPS = 3


@dataclass(frozen=True)
class Component:
    unknowns: tuple[int, ...]
    sides: dict[int, Formula]
    # The nonzero entries of the Jacobian, by row and then by column.
    slopes: dict[int, dict[int, Formula]]


def solve(component: Component, free: Sequence[int], at: Environment, tolerance: Real) -> None:
    """Raise the values of the `free` unknowns, which start below the solution, up to it."""
    values = at.values
    # Sweeps make every value positive, and at a small x they are all that it takes.
    sweeps = (_QUICK_SWEEPS - 1) * all(values[unknown] for unknown in free)
    while sweeps < _QUICK_SWEEPS:
        before = [values[unknown] for unknown in free]
        for unknown in free:
            values[unknown] = component.sides[unknown](at)
        after = [values[unknown] for unknown in free]
        if all(abs(new - old) <= tolerance * new for old, new in zip(before, after, strict=True)):
            return
        sweeps += before.count(0) == after.count(0)
        if max(after) > mp.mpf(10) ** 10**12:
            raise Diverges
    free = [unknown for unknown in free if values[unknown]]
    last_step = 1.0
    for _ in range(_ITERATIONS):
        # Once the steps are tiny, the Jacobian no longer changes within a double's precision.
        if last_step > 1e-11:
            matrix = dense(relative_jacobian(component, free, at), len(free))
            # (I - J)·v = 1 has a positive solution exactly when J's spectral radius is below 1.
            if min(solved(matrix, [mp.one] * len(free))) <= 0:
                raise Diverges
        steps = solved(matrix, residuals(component, free, at))
        for unknown, step in zip(free, steps, strict=True):
            values[unknown] *= 1 + step
        last_step = max(map(abs, steps))
        if last_step <= tolerance:
            return
    raise Diverges


def residuals(component: Component, free: Sequence[int], at: Environment) -> list[Real]:
    return [component.sides[unknown](at) / at.values[unknown] - 1 for unknown in free]


def relative_jacobian(
    component: Component, free: Sequence[int], at: Environment
) -> dict[tuple[int, int], Real]:
    """I - J, with each unknown measured against its own value so that doubles can hold it."""
    position = {unknown: index for index, unknown in enumerate(free)}
    entries = {(index, index): mp.one for index in range(len(free))}
    for unknown, row in position.items():
        for by, slope in component.slopes[unknown].items():
            if by in position:
                entry = slope(at) * at.values[by] / at.values[unknown]
                entries[row, position[by]] = (by == unknown) - entry
    return entries


def dense(entries: dict[tuple[int, int], Real], order: int) -> Matrix:
    matrix = numpy.zeros((order, order))
    for place, entry in entries.items():
        matrix[place] = float(entry)
    return matrix


def solved(matrix: Matrix, right: Sequence[Real]) -> list[Real]:
    scale = max(map(abs, right)) or mp.one
    try:
        solution = numpy.linalg.solve(matrix, [float(entry / scale) for entry in right])
    except numpy.linalg.LinAlgError:
        raise Diverges from None
    if not numpy.isfinite(solution).all():
        raise Diverges
    return [scale * entry for entry in solution.tolist()]
