"""Newton's iteration on one recursive component (Pivoteau, Salvy and Soria, 2012).

From below, the iterates rise to the combinatorial solution, provided that the Jacobian's
spectral radius stays under 1; past the singularity it does not. Residuals are computed in full
precision and steps are solved in doubles, which costs a few more iterations and scales to
thousands of unknowns.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import TYPE_CHECKING

from ..arithmetic.numbers import Diverges, Fixed, OutOfRange, Real, fixed, mp, split
from ..model.stages import Side
from .linear import Place, Solver

if TYPE_CHECKING:
    from .values import Level

Entries = dict[Place, Fixed]

_ITERATIONS = 200
_QUICK_SWEEPS = 3
_MODEST = 10**6
# Sweeps past the singularity square the values, and must end before the exponents fill the memory.
_MOST_BITS = 3 * 10**12


@dataclass(frozen=True)
class Component:
    unknowns: tuple[int, ...]
    sides: dict[int, Side]
    recursive: bool


def solve(component: Component, free: Sequence[int], at: Level, tolerance: Real) -> None:
    """Raise the values of the `free` unknowns, which start below the solution, up to it."""
    if _swept(component, free, at, tolerance):
        return
    values, one = at.values, 1 << mp.prec
    free = [unknown for unknown in free if values[unknown]]
    last_step, enough = one, fixed(tolerance)
    for _ in range(_ITERATIONS):
        errors, entries = _modest(component, free, at)
        # Once the steps are tiny, the Jacobian no longer changes within a double's precision.
        if last_step * 10**11 > one:
            solver = Solver(in_doubles(entries), len(free))
            # (I - J)·v = 1 has a positive solution exactly when J's spectral radius is below 1.
            if min(solver.solve([1.0] * len(free))) <= 0:
                raise Diverges
        steps = solved(solver, errors)
        for unknown, step in zip(free, steps, strict=True):
            mantissa, exponent = split(values[unknown])
            values[unknown] = mp.mpf((mantissa * (one + step), exponent - mp.prec))
        last_step = max(map(abs, steps))
        if last_step <= enough:
            return
    raise Diverges


def _swept(component: Component, free: Sequence[int], at: Level, tolerance: Real) -> bool:
    """Make every value positive by plain iteration. True if that solves it, as at a small x."""
    values = at.values
    sweeps = (_QUICK_SWEEPS - 1) * all(values[unknown] for unknown in free)
    while sweeps < _QUICK_SWEEPS:
        before = [values[unknown] for unknown in free]
        _sweep(component, free, at)
        after = [values[unknown] for unknown in free]
        if all(abs(new - old) <= tolerance * new for old, new in zip(before, after, strict=True)):
            return True
        sweeps += sum(map(bool, before)) == sum(map(bool, after))
    return False


def _sweep(component: Component, free: Sequence[int], at: Level) -> None:
    for unknown in free:
        at.values[unknown] = component.sides[unknown](at)
        if split(at.values[unknown])[1] > _MOST_BITS:
            raise Diverges


def _modest(component: Component, free: Sequence[int], at: Level) -> tuple[list[Fixed], Entries]:
    """A step leaves a high power such as A^10000 too far behind for doubles. Sweeps catch it up."""
    for _ in range(_QUICK_SWEEPS):
        with suppress(OutOfRange):
            errors, entries = linearised(component, free, at)
            if max(errors) < _MODEST << mp.prec:
                return errors, entries
        _sweep(component, free, at)
    return linearised(component, free, at)


def linearised(component: Component, free: Sequence[int], at: Level) -> tuple[list[Fixed], Entries]:
    """The residuals and I - J, with each unknown measured against its own value."""
    position, one = {unknown: index for index, unknown in enumerate(free)}, 1 << mp.prec
    errors, entries = [], {(index, index): one for index in range(len(free))}
    for unknown, row in position.items():
        ratio, slopes = component.sides[unknown].linearised(at, at.values[unknown])
        errors.append(ratio - one)
        for by, slope in slopes:
            if by in position:
                place = row, position[by]
                entries[place] = entries.get(place, 0) - slope
    return errors, entries


def in_doubles(entries: Entries) -> dict[Place, float]:
    one = 1 << mp.prec
    return {place: entry / one for place, entry in entries.items()}


def solved(solver: Solver, right: Sequence[Fixed]) -> list[Fixed]:
    scale = max(map(abs, right)) or 1
    solution = solver.solve([float(entry / scale) for entry in right])
    return [scale * above // below for above, below in map(float.as_integer_ratio, solution)]
