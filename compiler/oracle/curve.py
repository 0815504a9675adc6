"""Following a recursive component's solution through its singularity.

As a function of x the solution folds back at a branch point and escapes at a pole. As a
function of one unknown it is smooth at both, so that unknown is pinned and x is solved for.
"""

from __future__ import annotations

from collections.abc import Mapping
from copy import copy
from functools import partial
from operator import add

from . import newton
from .linear import Place, Solver
from .numbers import Diverges, Real, fixed, mp, real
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
        self._level = start
        self.x = start.z
        self.values = {unknown: start.values[unknown] for unknown in self.unknowns}
        entries = start.evaluate(self.unknowns, self._jacobian)
        growth = _solver(entries, len(self.unknowns)).solve([1.0] * len(self.unknowns))
        self.pinned = growth.index(max(growth))
        self._drift: tuple[Real, list[Real]] | None = None
        # The change of each log value with the pinned one; in the pinned place, that of log x.
        self.tangent: list[Real] = []
        self._entries = entries
        # The change of log x with each residual, and the residuals at this point.
        self._sensitivity: tuple[list[float], list[Real]] | None = None

    def copied(self, oracle: Oracle) -> Curve:
        """The same point, as a start on the curve of the same equations at other weights."""
        other = copy(self)
        other.oracle, other.values, other._drift = oracle, dict(self.values), None
        return other

    def shift(self, oracle: Oracle, digits: int) -> Real:
        """To first order, how much log x changes at the slightly different weights of `oracle`."""

        def residuals(of: Oracle) -> list[Real]:
            return self._at(of, self.x, digits).evaluate(self.inputs, self._residuals)

        if self._sensitivity is None:
            transposed = {(column, row): entry for (row, column), entry in self._entries.items()}
            unit = [float(row == self.pinned) for row in range(len(self.unknowns))]
            self._sensitivity = _solver(transposed, len(unit)).solve(unit), residuals(self.oracle)
        rates, base = self._sensitivity
        return mp.fsum(
            rate * (new - old)
            for rate, new, old in zip(rates, residuals(oracle), base, strict=True)
            if new != old
        )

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
            level = self._at(self.oracle, self.x, digits)
            errors = level.evaluate(self.inputs, self._residuals)
            self._level = level
            entries = level.evaluate(self.inputs, self._jacobian)
            column = [-entries.get((row, self.pinned), mp.zero) for row in range(order)]
            for row, drift in enumerate(self._drifts(errors, digits)):
                entries[row, self.pinned] = -drift
            solver = _solver(entries, order)
            steps = _solved(solver, errors)
            longest = max(map(abs, steps))
            if longest > 1:
                break
            self._move(steps)
            if longest < tolerance:
                self.tangent = _refined(solver, entries, column)
                self._entries, self._sensitivity = entries, None
                return
        raise Diverges

    def _at(self, oracle: Oracle, x: Real, digits: int) -> Level:
        return oracle.at(x, digits, self.values).powers_near(self._level)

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
            moved = self._at(self.oracle, self.x * mp.exp(-step), digits)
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


def _solver(entries: Mapping[Place, Real], order: int) -> Solver:
    return Solver({place: float(entry) for place, entry in entries.items()}, order)


def _solved(solver: Solver, right: list[Real]) -> list[Real]:
    return list(map(real, newton.solved(solver, list(map(fixed, right)))))


def _refined(solver: Solver, entries: Mapping[Place, Real], right: list[Real]) -> list[Real]:
    """Solve to full precision by iterative refinement."""
    matrix = {place: fixed(entry) for place, entry in entries.items()}
    wanted, solution = list(map(fixed, right)), [0] * len(right)
    for _ in range(3):
        left_over = list(wanted)
        for (row, column), entry in matrix.items():
            left_over[row] -= entry * solution[column] >> mp.prec
        solution = list(map(add, solution, newton.solved(solver, left_over)))
    return list(map(real, solution))
