"""Tables that the compiler fills past the capacity that a module's have."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property

import numpy

from ..runtime.constructions.power_set.table import SetSeries
from ..runtime.reading.shapes import Shapes
from ..runtime.tables.building import Tables, Tabulator
from ..runtime.tables.copies import Repeated
from .filling import Filling


class LongTables(Tables):
    """Their series are those of the module's tables, in the same order."""

    def __init__(
        self,
        shapes: Shapes,
        tabulators: Mapping[str, Tabulator],
        capacity: int,
        colours: int,
        x: float,
        longest: int,
    ) -> None:
        self.longest, self.filled = longest, capacity + 1
        super().__init__(shapes, tabulators, capacity, colours, x)

    def fill_size_zero(self) -> None:
        super().fill_size_zero()
        self.weights = numpy.zeros((max(self.longest, self.filled), len(self.order)))
        for series, own in zip(self.order, self.weights.T, strict=True):
            own[0], series.weights = series.weights[0], own
        for series in self.order:
            series.ready(self.dot)
        self.filling = Filling(self.order, self.weights)

    def fill(self, sizes: range) -> None:
        if 0 in sizes:
            super().fill(sizes)
            return
        with numpy.errstate(all="ignore"):
            for size in sizes:
                self.filling.fill(size)

    @cached_property
    @numpy.errstate(all="ignore")
    def total(self) -> float:
        return float(self.weights.sum())

    def extend(self, end: int) -> None:
        sets = [series for series in self.all if isinstance(series, SetSeries)]
        for size in range(self.filled, end):
            self.fill(range(size, size + 1))
            for each in sets:  # only drawing needs the earlier rows
                each.rows[size - 2] = []
        self.filled = max(self.filled, end)

    def is_smooth(self, period: int) -> bool:
        """A quick look at whether the last weights are slight, or smooth within each residue."""
        last = self.weights[self.filled - 16 * period : self.filled].reshape(16, period, -1)
        allowed = 2.0**-32 * last.max(axis=0) + 2.0**-50 * self.weights[: self.filled].sum(axis=0)
        return bool((abs(numpy.diff(last, 12, axis=0)) <= allowed).all())

    @numpy.errstate(all="ignore")
    def copies_vanish(self, decay: float) -> bool:
        """Past the capacity, the copies after the first have half the size or more."""
        start = self.start.series.weights[: self.filled]
        late = start[self.capacity // 2 :]
        rarity = late[late > 0].min(initial=start.sum()) / (start.sum() or 1)
        return all(
            series.table.factor * series.table.series.weights.sum() * decay ** (self.capacity / 2)
            <= 2.0**-64 * series.weights.sum() * rarity
            for series in self.all
            if isinstance(series, Repeated)
        )
