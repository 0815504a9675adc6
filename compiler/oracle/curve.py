"""Following a recursive component's solution through its singularity.

As a function of x the solution folds back at a branch point and escapes at a pole. As a
function of one unknown it is smooth at both, so that unknown is pinned and x is solved for.
"""

from __future__ import annotations

from copy import copy
from operator import add

from ..arithmetic.numbers import Diverges, Fixed, Real, mp, real
from . import newton
from .linear import Solver
from .values import Level, Oracle

_ITERATIONS = 40


class Curve:
    def __init__(
        self, oracle: Oracle, component: newton.Component, start: Level, lost: int
    ) -> None:
        """`start` is a solution close to the singularity.

        Beside the singularity of a part, x acts on a scale that is finer by `lost` digits.
        """
        self.lost = lost
        self.oracle, self.component, self.unknowns = oracle, component, component.unknowns
        self.inputs = [used for unknown in self.unknowns for used in oracle.uses[unknown]]
        start.compute(self.unknowns)
        self._level = start
        self.x = start.z
        self.values = {unknown: start.values[unknown] for unknown in self.unknowns}
        self._entries = self._linearised(start)[1]
        growth = self._solver(self._entries).solve([1.0] * len(self.unknowns))
        self.pinned = growth.index(max(growth))
        self._drift: tuple[Real, list[Fixed]] | None = None
        # The change of each log value with the pinned one; in the pinned place, that of log x.
        self.tangent: list[Real] = []
        # The change of log x with each residual, and the residuals at this point.
        self._sensitivity: tuple[list[float], list[Fixed]] | None = None

    def copied(self, oracle: Oracle) -> Curve:
        """The same point, as a start on the curve of the same equations at other weights."""
        other = copy(self)
        other.oracle, other.values, other._drift = oracle, dict(self.values), None
        return other

    def shift(self, oracle: Oracle, digits: int) -> Real:
        """To first order, how much log x changes at the slightly different weights of `oracle`."""
        if self._sensitivity is None:
            transposed = {(column, row): entry for (row, column), entry in self._entries.items()}
            unit = [float(row == self.pinned) for row in range(len(self.unknowns))]
            base = self._residuals(self.oracle, self.x, digits)
            self._sensitivity = self._solver(transposed).solve(unit), base
        changes = zip(*self._sensitivity, self._residuals(oracle, self.x, digits), strict=True)
        return mp.fsum(rate * real(new - old) for rate, old, new in changes if new != old)

    @property
    def slope(self) -> Real:
        return self.tangent[self.pinned]

    def advance(self, step: Real, digits: int) -> None:
        """Multiply the pinned unknown by e^step, and return to the curve."""
        self._move([step * entry for entry in self.tangent])
        self.values[self.unknowns[self.pinned]] *= mp.exp(step)
        self.project(digits)

    def project(self, digits: int) -> None:
        for _ in range(_ITERATIONS):
            self._level = self._at(self.oracle, self.x, digits)
            errors, entries = self._linearised(self._level)
            column = [-entries.get((row, self.pinned), 0) for row in range(len(errors))]
            for row, drift in enumerate(self._drifts(errors, digits)):
                entries[row, self.pinned] = -drift
            solver = self._solver(entries)
            steps = newton.solved(solver, errors)
            longest = real(max(map(abs, steps)))
            if longest > 1:
                break
            self._move(list(map(real, steps)))
            if longest < mp.mpf(10) ** -digits:
                self.tangent = _refined(solver, entries, column)
                self._entries, self._sensitivity = entries, None
                return
        raise Diverges

    def _solver(self, entries: newton.Entries) -> Solver:
        return Solver(newton.in_doubles(entries), len(self.unknowns))

    def _linearised(self, level: Level) -> tuple[list[Fixed], newton.Entries]:
        """A level may work with more bits than the curve does."""
        (errors, entries), bits = level.evaluate(
            self.inputs, lambda at: (newton.linearised(self.component, self.unknowns, at), mp.prec)
        )
        extra = bits - mp.prec
        return [e >> extra for e in errors], {place: e >> extra for place, e in entries.items()}

    def _residuals(self, oracle: Oracle, x: Real, digits: int) -> list[Fixed]:
        return self._linearised(self._at(oracle, x, digits))[0]

    def _at(self, oracle: Oracle, x: Real, digits: int) -> Level:
        level, last = oracle.at(x, digits + self.lost, self.values), self._level
        # What the component uses may also start from a hair above its solution.
        is_above = oracle is last.oracle and last.z < x * (1 + 1e-9)
        return level.above(last) if is_above else level.powers_near(last)

    def _move(self, steps: list[Real]) -> None:
        for index, step in enumerate(steps):
            if index == self.pinned:
                self.x *= mp.exp(step)
            else:
                self.values[self.unknowns[index]] *= mp.exp(step)

    def _drifts(self, errors: list[Fixed], digits: int) -> list[Fixed]:
        """The residuals' derivatives in log x, kept for as long as the point barely moves."""
        position = self.x * self.values[self.unknowns[self.pinned]]
        if self._drift is None or abs(position / self._drift[0] - 1) > 1e-13:
            inverse = 10 ** (digits // 2 + 4 + self.lost)
            before = self._residuals(self.oracle, self.x * mp.exp(-mp.one / inverse), digits)
            self._drift = position, [(b - a) * inverse for a, b in zip(before, errors, strict=True)]
        return self._drift[1]

    def find_pole(self, digits: int) -> None:
        """In a linear system, huge values leave only the eigenvalue problem."""
        scale = mp.mpf(10) ** (2 * digits)
        self.values = {unknown: value * scale for unknown, value in self.values.items()}
        self.project(digits)

    def find_fold(self, digits: int) -> None:
        """The secant method on the slope. At the fold x is stationary, so it has twice the digits."""
        self.project(12)
        assert self._drift
        steepness = max(1, min(10**self.lost, real(max(map(abs, self._drift[1])))))
        step = min(abs(self.slope) * steepness, mp.mpf(0.01))
        for _ in range(_ITERATIONS):
            before, needed = self.slope, min(digits, 10 - 2 * int(mp.log10(abs(step) + mp.eps)))
            self.advance(step, needed)
            step *= self.slope / (before - self.slope) if before != self.slope else 0
            if needed == digits and abs(step) < mp.mpf(10) ** (10 - digits):
                return
            step = max(-0.2, min(0.2, step))
        # A recursion through a free tree may turn critical just where its branches do. The slope
        # then has a double root, which is slow to find; but x is all the more stationary there.
        if abs(step * self.slope) > mp.mpf(10) ** -24:
            raise Diverges


def _refined(solver: Solver, matrix: newton.Entries, wanted: list[Fixed]) -> list[Real]:
    """Solve to full precision by iterative refinement."""
    solution = [0] * len(wanted)
    for _ in range(3):
        left_over = list(wanted)
        for (row, column), entry in matrix.items():
            left_over[row] -= entry * solution[column] >> mp.prec
        solution = list(map(add, solution, newton.solved(solver, left_over)))
    return list(map(real, solution))
