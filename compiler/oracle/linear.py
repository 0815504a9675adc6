"""Sparse linear systems, solved in doubles.

Most unknowns of a large system can be written in terms of a few, its core, so that only the core
needs a dense solve. The systems are M-matrices but for one column, so that substitution is stable.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import lru_cache

import numpy
from numpy.typing import NDArray

from ..analysis.graph import cut_cycles
from .numbers import Diverges

Matrix = NDArray[numpy.float64]
Place = tuple[int, int]

# Up to this order, one dense solve is quicker than any substitution.
_DENSE = 400
_LEAST_PIVOT = 0.01


def dense(entries: Mapping[Place, float], order: int) -> Matrix:
    matrix = numpy.zeros((order, order))
    for place, entry in entries.items():
        matrix[place] = float(entry)
    return matrix


class Solver:
    """One matrix, made ready for several right sides."""

    def __init__(self, entries: Mapping[Place, float], order: int) -> None:
        if order <= _DENSE:
            self.reduced = dense(entries, order)
            return
        self.pivots = [entries.get((row, row), 0.0) for row in range(order)]
        weak = tuple(row for row, pivot in enumerate(self.pivots) if abs(pivot) < _LEAST_PIVOT)
        self.core, self.substituted = _arrangement(tuple(entries), order, weak)
        self.rows: list[dict[int, float]] = [{} for _ in range(order)]
        for (row, column), entry in entries.items():
            self.rows[row][column] = entry
        # How each unknown depends on those of the core.
        self.spread = numpy.zeros((order, len(self.core)))
        self.spread[self.core, range(len(self.core))] = 1
        with numpy.errstate(all="ignore"):
            for row in self.substituted:
                self.spread[row] = self._in_core(row) / -self.pivots[row]
            self.reduced = numpy.zeros((len(self.core),) * 2)
            for place, row in enumerate(self.core):
                self.reduced[place] = self._in_core(row)

    def _in_core(self, row: int) -> Matrix:
        entries = self.rows[row]
        return numpy.asarray(numpy.dot([*entries.values()], self.spread[[*entries]]))

    def solve(self, right: Sequence[float]) -> list[float]:
        """Raises `Diverges` if the matrix is singular."""
        try:
            with numpy.errstate(all="ignore"):
                solution = self._solve(right)
        except numpy.linalg.LinAlgError:
            raise Diverges from None
        if not numpy.isfinite(solution).all():
            raise Diverges
        return list(solution.tolist())

    def _solve(self, right: Sequence[float]) -> Matrix:
        if len(right) <= _DENSE:
            return numpy.asarray(numpy.linalg.solve(self.reduced, right), float)
        # The solution if the core were 0, and then what the core adds to it.
        base = [0.0] * len(right)

        def left_over(row: int) -> float:
            return right[row] - sum(entry * base[by] for by, entry in self.rows[row].items())

        for row in self.substituted:
            base[row] = left_over(row) / self.pivots[row]
        core = numpy.linalg.solve(self.reduced, [left_over(row) for row in self.core])
        return numpy.asarray(base + self.spread @ core, float)


@lru_cache(maxsize=8)
def _arrangement(
    places: tuple[Place, ...], order: int, weak: tuple[int, ...]
) -> tuple[list[int], list[int]]:
    """The core, and the other unknowns in an order in which they can be substituted."""
    return cut_cycles(order, [(row, column) for row, column in places if row != column], weak)
