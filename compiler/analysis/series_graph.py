"""The graph of series on which tables and curves run, as plain data for back ends and tools.

Every class is written in sums and pairs of series. The graph is read off the run time's own tables,
so its series are theirs, in their order. Without a PSet, that is also the order of a module's curves.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from ..constructions import TABULATORS
from ..model.system import System
from ..runtime.constructions.characters import AnyCharacter
from ..runtime.drawing.slots import ATOM
from ..runtime.tables import series as runtime
from ..runtime.tables.building import Tables
from .shapes import shapes_of

# What goes into an object, as `Drawer.draw` reads it: a piece of text, finished fields, or a number
# that opens or closes a tuple. None stands for a label or a colour, and a list for any one of its
# code points.
Item = str | tuple[object, ...] | int | list[range] | None


@dataclass(frozen=True)
class Option:
    """A series, by its number, between fixed items. They add `shift` atoms, and weigh `factor`."""

    series: int
    shift: int
    factor: float
    before: tuple[Item, ...]
    after: tuple[Item, ...]


@dataclass(frozen=True)
class Empty:
    """One object, of size 0."""


@dataclass(frozen=True)
class Either:
    """The sum of its options. Its weight at a size is then multiplied by that size to the `power`."""

    options: tuple[Option, ...]
    power: int


@dataclass(frozen=True)
class Pair:
    """An object of one series, fixed items, and an object of another."""

    left: int
    middle: tuple[Item, ...]
    right: int


@dataclass(frozen=True)
class Symmetric:
    """Copied or distinct components, which sums and pairs cannot express."""

    # The run-time class that weighs them.
    kind: str


Series = Empty | Either | Pair | Symmetric


@dataclass(frozen=True)
class SeriesGraph:
    series: tuple[Series, ...]
    start: int
    # For each rule, union and collection of the system, its series.
    classes: dict[int, int]
    # The weights at size 0, and an order in which those of each greater size can be found.
    weights_at_zero: tuple[float, ...]
    order: tuple[int, ...]


def series_graph(system: System, weights: Mapping[str, float], x: float = 1) -> SeriesGraph:
    """The graph in which an object of size n weighs x^n times its weights, over n! if labelled."""
    tables = Tables(shapes_of(system, str, weights), TABULATORS, 0, system.colours or 1, x)
    number = {series: place for place, series in enumerate(tables.all)}

    def items(given: tuple[runtime.Item, ...]) -> tuple[Item, ...]:
        plain = ([*each.shape.ranges] if type(each) is AnyCharacter else each for each in given)
        return tuple(None if each is ATOM else each for each in plain)

    def option(table: runtime.Table) -> Option:
        frames = items(table.before), items(table.after)
        return Option(number[table.series], table.shift, float(table.factor), *frames)

    def plain(series: runtime.Series) -> Series:
        if type(series) is runtime.Either:
            return Either(tuple(map(option, series.options)), series.power)
        if type(series) is runtime.Pair:
            return Pair(number[series.left], items(series.middle), number[series.right])
        return Empty() if series is tables.empty.series else Symmetric(type(series).__name__)

    classes = {int(name): number[table.series] for name, table in tables.named.items()}
    at_zero = tuple(float(series.weights[0]) for series in tables.all)
    order = tuple(number[series] for series in tables.order)
    return SeriesGraph(
        tuple(map(plain, tables.all)), classes[system.start], classes, at_zero, order
    )
