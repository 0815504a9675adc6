"""The weight of each size of a family that is truncated, from the tables that its module will have.

With a member for each size, one value of its generating function takes thousands of equations, at
each of a hundred powers of x. One filling of the tables answers for every x.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from decimal import Decimal
from math import exp, inf, lgamma, log
from typing import Any

import numpy

from ..analysis.shapes import shapes_of
from ..analysis.sizeset import SizeSet
from ..arithmetic.numbers import Real
from ..constructions import TABULATORS
from ..model.system import System
from ..runtime.constructions.large_multiset import log_of
from ..runtime.constructions.power_set.table import SetSeries
from ..runtime.reading.shapes import Shapes
from ..runtime.tables.building import Tables
from ..runtime.tables.families import FamilyTables
from ..runtime.tables.series import Number, Pair, Series, Table

# In steps, each about a multiplication and an addition in a module: all that its tables may take,
# which is some seconds; and the cost of a series, of a stretch of one, and of a lone entry.
_BUDGET, _SERIES, _STRETCH, _ENTRY = 100_000_000, 300, 40, 15
# An entry takes as much memory as a share of a step does time. A decimal is slower than a double.
_STORED, _DECIMAL = 1.5, 3
# The scale of the tables is found from so many sizes.
_GLIMPSE = 192
# The most that a weighted set may take to draw different components.
_TRIES = 300
# No logarithm of an x is farther from 0.
_STEEPEST = 100.0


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
        """If there is a PSet, `sizes` may hold some that do not exist."""
        assert system.horizon
        self.last, self.colours = system.horizon - 1, system.colours or 1
        self.shapes = shapes_of(system, str, {name: float(w) for name, w in weights.items()})
        self.sizes = [size for size in range(self.last + 1) if size in sizes]
        # The scale of the module's tables, or 0 if doubles cannot hold them.
        self.x = self._scale()
        tables = self._filled(self.shapes, self.last, self.x) if self.x else None
        lacking = [n for n in self.sizes if not (tables and tables.holds(tables.start.weight(n)))]
        if lacking and system.power_sets():
            counts = self._filled(shapes_of(system, str), max(lacking), None).start
            absent = {size for size in lacking if not counts.weight(size)}
            self.sizes = [size for size in self.sizes if size not in absent]
            lacking = [size for size in lacking if size not in absent]
        if lacking or not tables:
            self.x, tables = 0.0, self._filled(self.shapes, self.last, None)
        logs = _logs(tables, self.sizes)
        if not logs or -inf in logs:
            raise Unaffordable
        self.logs = numpy.array(logs) - numpy.array(self.sizes) * log(self.x or 1)
        # The x that levels the last weights makes those sizes typical, and they repeat the most.
        slope = _slope(logs, self.sizes, 16)
        tilt = _STEEPEST if slope is None else -slope
        sets = [s for own in tables.family.values() for s in own.all if isinstance(s, SetSeries)]
        if any(_log_tries(each, tilt) > log(_TRIES) for each in sets):
            raise Unaffordable

    @property
    def pattern(self) -> SizeSet:
        """The sizes, with all those past the truncation."""
        return SizeSet.of(sum(1 << size for size in (*self.sizes, self.last + 1)), self.last + 1, 1)

    def _filled(self, shapes: Shapes, capacity: int, x: float | None) -> Tables:
        with numpy.errstate(all="ignore"):
            return _Metered(shapes, TABULATORS, capacity, self.colours, x)

    def _scale(self) -> float:
        """The x that levels the weights of middling sizes."""
        sizes = [size for size in self.sizes if size <= _GLIMPSE]
        logs = _logs(self._filled(self.shapes, min(self.last, _GLIMPSE), None), sizes)
        slope = _slope(logs, sizes, 4) or 0
        return float(f"{exp(-slope):.6g}") if abs(slope) < _STEEPEST else 0.0

    def law(self, log_x: float) -> Any:
        """The probability of each size, given that it is one of these."""
        logs = self.logs + log_x * numpy.array(self.sizes)
        weights = numpy.exp(logs - logs.max())
        return weights / weights.sum()

    def mean(self, log_x: float) -> float:
        return float(self.law(log_x) @ self.sizes)

    def tuned(self, size: float) -> float:
        """The logarithm of the x with this mean, or with one no more than halfway to the truncation."""
        wanted = min(max(size, self.sizes[0] + 0.25), (self.sizes[0] + self.sizes[-1]) / 2)
        low, high = -_STEEPEST, _STEEPEST
        while high - low > 1e-9:
            middle = (low + high) / 2
            low, high = (middle, high) if self.mean(middle) < wanted else (low, middle)
        return low


def _logs(tables: Tables, sizes: Sequence[int]) -> list[float]:
    return [log_of(Decimal(tables.start.weight(size))) for size in sizes]


def _slope(logs: Sequence[float], sizes: Sequence[int], pieces: int) -> float | None:
    """From the peak of the last but one of so many pieces to that of the last, as weights may swing."""
    found = [each for each in zip(logs, sizes, strict=True) if each[0] > -inf]
    if len(found) < 8:
        return None
    piece = max(2, len(found) // pieces)
    (early, first), (late, second) = max(found[-2 * piece : -piece]), max(found[-piece:])
    return (late - early) / (second - first)


def _log_tries(series: SetSeries, tilt: float) -> float:
    """A weighted set draws its components of one size until all differ, and its table loses as many
    digits as that takes tries. With A their weight, m of them take A^m/m! over that of the m-sets.

    This is the mean over m for the worst size, at e^tilt times the tables' x. A bound may force m.
    """
    worst, last = 0.0, len(series.weights) - 1
    for size in range(1, last // 2 + 1) if series.weighted else ():
        counts, weights = zip((0, 1), *series.ways(size, last), strict=True)
        if len(counts) > 2:
            distinct = numpy.array([log_of(Decimal(weight)) for weight in weights])
            free = numpy.array([m * distinct[1] - lgamma(m + 1) for m in counts])
            tilts = numpy.array(counts) * size * series.tables.exponent * tilt
            mean = numpy.logaddexp.reduce(free + tilts) - numpy.logaddexp.reduce(distinct + tilts)
            worst = max(worst, mean, *(free - distinct)[: series.shape.least + 1])
    return worst
