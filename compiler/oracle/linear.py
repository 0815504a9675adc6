"""Sparse linear systems, solved in doubles."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import partial

import numpy
from numpy.typing import NDArray

from ..arithmetic.numbers import Diverges

Matrix = NDArray[numpy.float64]
Place = tuple[int, int]

# Up to this order, dense solves take less time than importing SciPy does.
_DENSE = 250


def dense(entries: Mapping[Place, float], order: int) -> Matrix:
    matrix = numpy.zeros((order, order))
    for place, entry in entries.items():
        matrix[place] = float(entry)
    return matrix


class Solver:
    """One matrix, made ready for several right sides. Raises `Diverges` if it is singular."""

    def __init__(self, entries: Mapping[Place, float], order: int) -> None:
        self._solve: Callable[[Matrix], Matrix]
        if order <= _DENSE:
            self._solve = partial(numpy.linalg.solve, dense(entries, order))
            return
        from scipy.sparse import csc_array, linalg

        rows, columns = numpy.array([*entries]).T
        try:
            matrix = csc_array(([*entries.values()], (rows, columns)), (order, order))
            # But for one column these are M-matrices, whose diagonals make stable pivots.
            self._solve = linalg.splu(matrix, "MMD_AT_PLUS_A", diag_pivot_thresh=0.01).solve
        except RuntimeError:
            raise Diverges from None

    def solve(self, right: Sequence[float]) -> list[float]:
        try:
            solution = self._solve(numpy.array(right, float))
        except numpy.linalg.LinAlgError:
            raise Diverges from None
        if not numpy.isfinite(solution).all():
            raise Diverges
        return list(solution.tolist())
