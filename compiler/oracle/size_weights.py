"""The weight of each size of a family that is cut off, from the tables that its module will have.

With a member for each size, one value of its generating function takes thousands of equations, at
each of a hundred powers of x. One filling of the tables answers for every x.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from decimal import Decimal
from functools import cached_property
from math import exp, inf, log
from typing import Any

import numpy

from ..analysis.shapes import shapes_of
from ..analysis.sizeset import SizeSet
from ..analysis.system import System
from ..constructions import CONSTRUCTIONS
from ..constructions.free_tree import FreeTree
from ..runtime.constructions.power_set.table import SetSeries
from ..runtime.tables.building import Tables, Tabulator
from ..runtime.tables.families import FamilyTables
from ..runtime.tables.series import Number, Pair, Series, Table
from .numbers import Real

TABULATORS: dict[str, Tabulator] = {
    each.kind.value: each.table for each in (*CONSTRUCTIONS, FreeTree)
}

# In steps, each about a multiplication and an addition in a module: all that its tables may take,
# which is some seconds; and the cost of a series, of a stretch of one, and of a lone entry.
_BUDGET, _SERIES, _STRETCH, _ENTRY = 100_000_000, 300, 40, 15
# An entry takes as much memory as a share of a step does time. A decimal is slower than a double.
_STORED, _DECIMAL = 1.5, 3
_GLIMPSE = 192


class Unaffordable(Exception):
    """The tables would take too long, or could not be trusted."""


class _Metered(FamilyTables):
    """The same weights, found sooner, with a count of the steps that a module would take."""

    steps = 0.0

    def spend(self, steps: float) -> None:
        root = self.family[1]
        assert isinstance(root, _Metered)
        root.steps += steps if self.x else _DECIMAL * steps
        if root.steps > _BUDGET:
            raise Unaffordable

    def like(self, *arguments: Any) -> Tables:
        return _Metered(*arguments)

    def add(self, series: Series) -> Table:
        self.spend(_SERIES + _STORED * self.capacity / self.exponent / (1 if self.x else _DECIMAL))
        return super().add(series)

    def fill(self, sizes: range) -> None:
        pairs = sum(
            isinstance(each, Pair) + 3 * (each.top + 1 if isinstance(each, SetSeries) else 0)
            for each in self.order
        )
        self.spend(len(sizes) * (_ENTRY * len(self.order) + pairs * len(sizes) / 2))
        super().fill(sizes)

    def add_to(self, weights: Any, first: int, more: Any, factor: Number) -> None:
        self.spend(_STRETCH + len(more))
        if self.x and len(more) > 24:
            numpy.frombuffer(weights)[first : first + len(more)] += factor * numpy.frombuffer(more)
        else:
            super().add_to(weights, first, more, factor)


class SizeWeights:
    """For the sizes below the system's horizon. Raises `Unaffordable`."""

    def __init__(self, system: System, sizes: SizeSet, weights: Mapping[str, Real]) -> None:
        assert system.horizon
        self.last, self.colours = system.horizon - 1, system.colours or 1
        self.shapes = shapes_of(system, str, {name: float(w) for name, w in weights.items()})
        self.sizes = [size for size in range(self.last + 1) if size in sizes]
        if not self.sizes:
            raise Unaffordable
        # The scale of the module's tables, or 0 if doubles cannot hold them.
        self.x = self._scale()
        tables = self._filled(self.last, self.x) if self.x else None
        if not tables or not all(tables.holds(tables.start.weight(n)) for n in self.sizes):
            self.x, tables = 0.0, self._filled(self.last, None)
        logs = _logs(tables, self.sizes)
        if -inf in logs or not all(map(_never_repeats, tables.all)):
            raise Unaffordable
        self.logs = numpy.array(logs) - numpy.array(self.sizes) * log(self.x or 1)

    def _filled(self, capacity: int, x: float | None) -> Tables:
        with numpy.errstate(all="ignore"):
            return _Metered(self.shapes, TABULATORS, capacity, self.colours, x)

    def _scale(self) -> float:
        """The x that levels the weights of middling sizes."""
        sizes = [size for size in self.sizes if size <= _GLIMPSE]
        logs = _logs(self._filled(min(self.last, _GLIMPSE), None), sizes)
        found = list(zip(logs, sizes, strict=True))
        if len(found) < 8:
            return 1.0
        quarter = len(found) // 4
        (early, first), (late, second) = max(found[-2 * quarter : -quarter]), max(found[-quarter:])
        slope = (late - early) / (second - first)
        return float(f"{exp(-slope):.6g}") if abs(slope) < 100 else 0.0

    @cached_property
    def middle(self) -> float:
        return (self.sizes[0] + self.sizes[-1]) / 2

    def law(self, log_x: float) -> Any:
        """The probability of each size, given that it is one of these."""
        logs = self.logs + log_x * numpy.array(self.sizes)
        weights = numpy.exp(logs - logs.max())
        return weights / weights.sum()

    def mean(self, log_x: float) -> float:
        return float(self.law(log_x) @ self.sizes)

    def tuned(self, size: float) -> float:
        """The logarithm of the x with this mean, or with one no more than halfway to the cut."""
        low, high, wanted = -64.0, 64.0, min(max(size, self.sizes[0] + 0.25), self.middle)
        while high - low > 1e-9:
            middle = (low + high) / 2
            low, high = (middle, high) if self.mean(middle) < wanted else (low, middle)
        return low


def _logs(tables: Tables, sizes: Sequence[int]) -> list[float]:
    """Decimals may be out of the range of doubles."""
    weights = [Decimal(tables.start.weight(size)) for size in sizes]
    return [
        log(each.scaleb(-each.adjusted())) + each.adjusted() * log(10) if each > 0 else -inf
        for each in weights
    ]


def _never_repeats(series: Series) -> bool:
    """A weighted set's table loses as many digits as it takes tries to draw different ones."""
    if not isinstance(series, SetSeries) or not series.weighted:
        return True
    sums = [
        (series.power_sum(size, 1), series.power_sum(size, 2))
        for size in range(1, len(series.weights) // 2)
    ]
    # Either one object has all the weight of its size, or two draws seldom give the same.
    return all(
        8 * square <= total**2 or total**2 - square <= total**2 / 2**46 for total, square in sums
    )
