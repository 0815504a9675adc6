"""Following a recursive component's solution through its singularity.

As a function of x the solution folds back at a branch point and escapes at a pole. As a
function of one unknown it is smooth at both, so that unknown is pinned and x is solved for.
"""

from __future__ import annotations

from collections.abc import Mapping
from copy import copy
from functools import partial

from . import newton
from .numbers import Diverges, Real, mp
from .values import Level, Oracle

_ITERATIONS = 40


class Curve:
    def __init__(self, oracle: Oracle, component: newton.Component, start: Level) -> None:
        """`start` is a solution close to the singularity."""
        self.oracle, self.component, self.unknowns = oracle, component, component.unknowns
        self.inputs = [used for unknown in self.unknowns for used in oracle.uses[unknown]]
        self._residuals = partial(newton.residuals, component, self.unknowns)
        self._jacobian = partial(newton.relative_jacobian, component, self.unknowns)
        start.compute(self.unknowns)
        self.x = start.z
        self.values = {unknown: start.values[unknown] for unknown in self.unknowns}
        entries = start.evaluate(self.unknowns, self._jacobian)
        growth = newton.solved(
            newton.dense(entries, len(self.unknowns)), [mp.one] * len(self.values)
        )
        self.pinned = growth.index(max(growth))
        self._drift: tuple[Real, list[Real]] | None = None
        # The change of each log value with the pinned one; in the pinned place, that of log x.
        self.tangent: list[Real] = []
        # The change of log x with each residual, and the residuals at this point.
        self._sensitivity: list[Real] = []
        self._base: list[Real] | None = None

    def copied(self, oracle: Oracle) -> Curve:
        """The same point, as a start on the curve of the same equations at other weights."""
        other = copy(self)
        other.oracle, other.values, other._drift = oracle, dict(self.values), None
        return other

    def shift(self, oracle: Oracle, digits: int) -> Real:
        """To first order, how much log x changes at the slightly different weights of `oracle`."""
        if self._base is None:
            self._base = self.oracle.at(self.x, digits, self.values).evaluate(
                self.inputs, self._residuals
            )
        moved = oracle.at(self.x, digits, self.values).evaluate(self.inputs, self._residuals)
        change = [new - old for new, old in zip(moved, self._base, strict=True)]
        return mp.fdot(self._sensitivity, change)

    @property
    def slope(self) -> Real:
        return self.tangent[self.pinned]

    def advance(self, step: Real, digits: int) -> None:
        """Multiply the pinned unknown by e^step, and return to the curve."""
        self._move([step * entry for entry in self.tangent])
        self.values[self.unknowns[self.pinned]] *= mp.exp(step)
        self.project(digits)

    def project(self, digits: int) -> None:
        order, tolerance = len(self.unknowns), mp.mpf(10) ** -digits
        for _ in range(_ITERATIONS):
            level = self.oracle.at(self.x, digits, self.values)
            errors = level.evaluate(self.inputs, self._residuals)
            entries = level.evaluate(self.inputs, self._jacobian)
            column = [-entries.get((row, self.pinned), mp.zero) for row in range(order)]
            for row, drift in enumerate(self._drifts(errors, digits)):
                entries[row, self.pinned] = -drift
            matrix = newton.dense(entries, order)
            steps = newton.solved(matrix, errors)
            if max(map(abs, steps)) > 1:
                break
            self._move(steps)
            if max(map(abs, steps)) < tolerance:
                self.tangent = _refined(matrix, entries, column)
                unit = [mp.mpf(row == self.pinned) for row in range(order)]
                self._sensitivity, self._base = newton.solved(matrix.T, unit), None
                return
        raise Diverges

    def _move(self, steps: list[Real]) -> None:
        for index, step in enumerate(steps):
            if index == self.pinned:
                self.x *= mp.exp(step)
            else:
                self.values[self.unknowns[index]] *= mp.exp(step)

    def _drifts(self, errors: list[Real], digits: int) -> list[Real]:
        """The residuals' derivatives in log x, kept for as long as the point barely moves."""
        position = self.x * self.values[self.unknowns[self.pinned]]
        if self._drift is None or abs(position / self._drift[0] - 1) > 1e-13:
            step = mp.mpf(10) ** -(digits // 2 + 4)
            moved = self.oracle.at(self.x * mp.exp(-step), digits, self.values)
            before = moved.evaluate(self.inputs, self._residuals)
            self._drift = position, [(b - a) / step for a, b in zip(before, errors, strict=True)]
        return self._drift[1]

    def find_pole(self, digits: int) -> None:
        """In a linear system, huge values leave only the eigenvalue problem."""
        scale = mp.mpf(10) ** (2 * digits) / min(self.values.values())
        self.values = {unknown: value * scale for unknown, value in self.values.items()}
        self.project(digits)

    def find_fold(self, digits: int) -> None:
        """The secant method on the slope. At the fold x is stationary, so it has twice the digits."""
        self.project(12)
        step = min(abs(self.slope), mp.mpf(0.01))
        for _ in range(_ITERATIONS):
            before, needed = self.slope, min(digits, 10 - 2 * int(mp.log10(abs(step) + mp.eps)))
            self.advance(step, needed)
            step *= self.slope / (before - self.slope) if before != self.slope else 0
            if needed == digits and abs(step) < mp.mpf(10) ** (10 - digits):
                return
            step = max(-0.2, min(0.2, step))
        raise Diverges


def _refined(
    matrix: newton.Matrix, entries: Mapping[tuple[int, int], Real], right: list[Real]
) -> list[Real]:
    """Solve to full precision by iterative refinement."""
    solution = [mp.zero] * len(right)
    for _ in range(3):
        left_over = list(right)
        for (row, column), entry in entries.items():
            left_over[row] -= entry * solution[column]
        solution = [a + b for a, b in zip(solution, newton.solved(matrix, left_over), strict=True)]
    return solution
