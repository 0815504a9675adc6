"""Tables for a family with very many members, which are filled a stretch of sizes at a time.

Few of its series recurse, and one side of most pairs has few sizes. So nearly all the work is to
add a shifted multiple of one list to another.
"""

from __future__ import annotations

from array import array
from bisect import bisect
from collections.abc import Mapping, Sequence
from decimal import Decimal, localcontext
from functools import lru_cache
from graphlib import TopologicalSorter
from itertools import compress, repeat
from operator import add, mul, truediv
from random import Random
from typing import Any

from ..constructions.power_set.table import SetSeries
from ..drawing.slots import Marks
from ..exact.tables import least_size, least_sizes
from ..reading.shapes import Case, Many, OneOf, Shapes
from .building import TableCache, Tables, Tabulator
from .cells import shares
from .copies import Repeated
from .order import components
from .series import COUNTING, Either, Number, Pair, Series, Table

# A series, with the sizes and the factor that it gains.
Term = tuple[Series, int, Number]


def sources_of(series: Series) -> list[Series]:
    if isinstance(series, Repeated):
        return [series.table.series]
    if isinstance(series, SetSeries):
        return [series.element.series]
    if isinstance(series, Pair):
        return [series.left, series.right]
    return [each.series for each in series.options] if isinstance(series, Either) else []


def linear_terms(series: Series, unknown: Sequence[Series]) -> list[Term] | None:
    """The series as a sum, if it is linear in those that are not yet known."""
    if type(series) is Either:
        return [(source, shift, factor) for (source, shift), factor in series.merged().items()]
    if not isinstance(series, Pair):
        return None
    sides = (series.left, series.right), (series.right, series.left)
    found = [
        (list(compress(range(own.low, own.high + 1), own.weights[own.low :])), own, other)
        for own, other in sides
        if own not in unknown
    ]
    if not found:
        return None
    sizes, own, other = min(found, key=lambda side: len(side[0]))
    return [(other, size, own.weights[size]) for size in sizes]


@lru_cache(maxsize=4)
def symmetric_classes(shapes: Shapes) -> list[str]:
    """Those that may copy a part, which the tables of every exponent must have."""
    return [
        name
        for name, shape in shapes.classes.items()
        if (shape.kind != "Seq" if isinstance(shape, Many) else shape.branch)
    ]


@lru_cache(maxsize=4)
def class_numbers(shapes: Shapes) -> dict[str, int]:
    return {name: number for number, name in enumerate(shapes.classes)}


def classes_within(shapes: Shapes, room: int) -> dict[str, OneOf | Many]:
    """Those that objects up to a size may use, in their usual order."""
    names = [shapes.start, *(symmetric_classes(shapes) if shapes.weights else ())]
    found, least = set(names), least_sizes(shapes)
    for name in names:
        shape = shapes.classes[name]
        branch = shape.branch if isinstance(shape, OneOf) else ""
        cases = [shape.element] if isinstance(shape, Many) else shape.cases
        # The table of a free tree looks inside its case, whatever its size.
        fitting = [case for case in cases if branch or least_size(case, least) <= room]
        used = {part for case in fitting for part, _ in case.classes} | ({branch} - {""})
        names += used - found
        found |= used
    ordered = sorted(found, key=class_numbers(shapes).__getitem__)
    return {name: shapes.classes[name] for name in ordered}


class FamilyTables(Tables):
    """Weighted copies take tables at every exponent, and each leaves out what is too large for it."""

    def __init__(
        self,
        shapes: Shapes,
        tabulators: Mapping[str, Tabulator],
        capacity: int,
        colours: int,
        x: float | None,
        exponent: int = 1,
        family: dict[int, Tables] | None = None,
    ) -> None:
        self.room = capacity // exponent
        only = classes_within(shapes, self.room)
        super().__init__(shapes, tabulators, capacity, colours, x, exponent, family, only)

    def case(self, case: Case) -> Table:
        fits = least_size(case, least_sizes(self.shapes)) <= self.room
        return super().case(case) if fits else self.either([])

    def raised(self, exponent: int) -> Tables:
        if exponent not in self.family:
            arguments = self.shapes, self.tabulators, self.capacity, self.colours, self.x
            self.family[exponent] = type(self)(*arguments, exponent, self.family)
        return self.family[exponent]

    def zeros(self) -> Any:
        """Arrays take a quarter of the memory of lists."""
        return array("d", [0]) * (self.room + 1) if self.x else super().zeros()

    def fill_size_zero(self) -> None:
        """Each group is filled at every size in its turn."""
        for series in self.all:
            series.weights = self.zeros()
        for series in self.all:
            series.ready(self.dot)
        self.empty.series.weights[0], self.order = self.number(1), []
        number = {series: place for place, series in enumerate(self.all)}
        uses = [[number[each] for each in sources_of(series)] for series in self.all]
        for places in components(range(len(uses)), uses.__getitem__):
            group = [self.all[place] for place in places]
            self.fill_group(group, len(group) > 1 or places[0] in uses[places[0]])
        self.order = []

    def fill_group(self, group: list[Series], recursive: bool) -> None:
        self.order, before = group, None
        while before != (before := [series.weights[0] for series in group]):
            self.fill(range(1))
            if not recursive:
                break
        if recursive:
            needs = {series: series.needs() for series in group}
            self.order = [each for each in TopologicalSorter(needs).static_order() if each in needs]
        end, sums = len(group[0].weights), [linear_terms(series, group) for series in self.order]
        # A stretch may be as long as the least delay within the recursion.
        delays = [
            shift for terms in sums for source, shift, _ in terms or () if source in group and shift
        ]
        stride = min(delays, default=end)
        if (stride < 8 and recursive) or None in sums:
            self.fill(range(1, end))
            return
        for first in range(1, end, stride):
            for series, terms in zip(self.order, sums):
                self.fill_stretch(series, terms or (), first, min(first + stride, end))

    def fill_stretch(self, series: Series, terms: Sequence[Term], first: int, end: int) -> None:
        for source, shift, factor in terms:
            low, high = max(first, source.low + shift), min(end - 1, source.high + shift)
            if low <= high and source.low <= source.high:
                self.add_to(
                    series.weights, low, source.weights[low - shift : high + 1 - shift], factor
                )
                series.low = min(series.low, low) if series.low <= series.high else low
                series.high = max(series.high, high)
        if isinstance(series, Either) and series.power:
            weights, scale = series.weights, mul if series.power > 0 else truediv
            for size in range(first, end):
                weights[size] = scale(weights[size], size)

    def add_to(self, weights: Any, first: int, more: Any, factor: Number) -> None:
        end = first + len(more)
        totals = list(map(add, weights[first:end], map(mul, more, repeat(factor))))
        weights[first:end] = array("d", totals) if self.x else totals


class FamilyCache(TableCache):
    """For the sizes up to `last`, past which the members that were truncated would be missed.

    With an x of 0, no doubles hold all the weights.
    """

    def __init__(
        self, shapes: Shapes, tabulators: Mapping[str, Tabulator], x: float, colours: int, last: int
    ) -> None:
        super().__init__(shapes, tabulators, x, colours)
        self.last, self.size_law = last, lru_cache(maxsize=8)(self.find_size_law)

    def build(self, capacity: int, colours: int, x: float | None) -> Tables:
        return FamilyTables(self.shapes, self.tabulators, capacity, colours, x)

    def find(self, size: int) -> Tables:
        capacity = 1 << max(4, (size - 1).bit_length())
        capacity = self.last if 2 * capacity > self.last else capacity
        return self.built(capacity, self.colours, self.x or None)

    def find_size_law(self, log_x: float, ceiling: int) -> Sequence[float]:
        weights = self.serving(ceiling).start.series.weights
        with localcontext(COUNTING):
            ratio = Decimal(log_x).exp() / Decimal(self.x or 1)
            return shares([Decimal(weights[size]) * ratio**size for size in range(ceiling + 1)])

    def draw_free(self, rng: Random, log_x: float, ceiling: int, marks: Marks | None = None) -> Any:
        size = bisect(self.size_law(log_x, int(min(ceiling, self.last))), rng.random())
        return self.draw(rng, size, False, marks and marks(rng, size))
