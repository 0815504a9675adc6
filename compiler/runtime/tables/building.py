"""The tables of a grammar, built from its shapes."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from decimal import Decimal, localcontext
from functools import cache, cached_property, lru_cache
from graphlib import TopologicalSorter
from itertools import groupby
from math import prod
from operator import mul
from random import Random
from typing import Any

from ..drawing.run import Run
from ..drawing.slots import ATOM
from ..reading.shapes import Atom, Case, Many, OneOf, Shapes
from .cells import CLOSE, COUNT, OPEN, Drawer
from .series import COUNTING, Either, Item, Number, Pair, Series, Table

# Makes the table of a collection from that of its element.
Tabulator = Callable[["Tables", Table, Any], Table]


class Tables:
    """For sizes up to `capacity`. With an x they hold doubles, and without one, decimal counts."""

    def __init__(
        self,
        shapes: Shapes,
        tabulators: Mapping[str, Tabulator],
        capacity: int,
        colours: int = 1,
        x: float | None = None,
        exponent: int = 1,
        family: dict[int, Tables] | None = None,
        only: Mapping[str, OneOf | Many] | None = None,
    ) -> None:
        self.shapes, self.tabulators, self.capacity = shapes, tabulators, capacity
        self.colours, self.x, self.exponent, self.family = colours, x, exponent, family or {1: self}
        self.number: Callable[[Any], Number] = Decimal if x is None else float
        self.scale = cache(lambda size: self.atoms(size, 1))
        self.all: list[Series] = []
        self.empty, self.repeats = self.add(Series()), list[Any]()
        choices = {name: Either() for name in only or shapes.classes}
        self.named = {name: self.add(choice) for name, choice in choices.items()}
        self.start, self.drawers = self.named[shapes.start], (Drawer(False), Drawer(True))
        self.elements: dict[str, Table] = {}
        with localcontext(COUNTING):
            for name, shape in (only or shapes.classes).items():
                if isinstance(shape, OneOf) and shape.branch:
                    branch = self.named[shape.branch]
                    choices[name].options.append(tabulators["FreeTree"](self, branch, shape))
                elif isinstance(shape, OneOf) and type(shape).__name__ in tabulators:
                    choices[name].options.append(tabulators["Characters"](self, self.empty, shape))
                elif isinstance(shape, OneOf):
                    choices[name].options += map(self.case, shape.cases)
                else:
                    self.elements[name] = self.case(shape.element)
                    items = tabulators[shape.kind](self, self.elements[name], shape)
                    choices[name].options.append(self.listed(items, not shape.element.fields))
            self.fill_size_zero()
            self.fill(range(1, capacity // exponent + 1))

    def zeros(self) -> Any:
        return [self.number(0)] * (self.capacity // self.exponent + 1)

    def dot(self, left: Any, right: Any) -> Number:
        return sum(map(mul, left, right))

    def fill_size_zero(self) -> None:
        """Nothing holds itself without an atom, so repeating until nothing changes is enough."""
        for series in self.all:
            series.weights = self.zeros()
        for series in self.all:
            series.ready(self.dot)
        self.empty.series.weights[0], before = self.number(1), None
        self.order = self.all
        while before != (before := [series.weights[0] for series in self.all]):
            self.fill(range(1))
        needs = {series: series.needs() for series in self.all}
        self.order = list(TopologicalSorter(needs).static_order())

    def fill(self, sizes: range) -> None:
        for size in sizes:
            for series in self.order:
                if weight := series.weigh(size):
                    series.weights[size] = weight
                    series.low = series.low if series.low <= series.high else size
                    series.high = size

    @cached_property
    def total(self) -> Number:
        return sum([sum(series.weights) for series in self.all])

    def holds(self, weight: Number) -> bool:
        """Whether nothing has overflowed, and what has underflowed is nothing beside this weight."""
        return bool(self.total < 1e60 and weight > 1e-270 * self.total**3)

    def raised(self, exponent: int) -> Tables:
        """The same tables, in the same order, with x and the weights raised to a power."""
        if exponent not in self.family:
            arguments = self.shapes, self.tabulators, self.capacity, self.colours, self.x
            self.family[exponent] = Tables(*arguments, exponent, self.family)
        return self.family[exponent]

    def most_empty_copies(self) -> int:
        shapes = [self.shapes.many(name) for name, each in self.elements.items() if each.weight(0)]
        return prod(
            shape.most or 1 for shape in shapes if shape.kind in ("MSet", "Cyc", "USeq", "UCyc")
        )

    def component_weights(self, collection: str, last: int) -> list[Number]:
        with localcontext(COUNTING):
            return [self.elements[collection].weight(size) for size in range(last + 1)]

    def draft(self, run: Run, table: Table, size: int) -> Any:
        drawer = self.drawers[0]
        with localcontext(COUNTING):
            return drawer.draw(run.random, drawer.move(table.pieces(size)), None)

    def add(self, series: Series) -> Table:
        self.all.append(series)
        return Table(series)

    def atoms(self, size: int, weight: Decimal | int) -> Number:
        """The weight of so many atoms, with a factor, rounded once."""
        with localcontext(COUNTING):
            return self.number(Decimal(self.x or 1) ** (self.exponent * size) * weight)

    def listed(self, items: Table, counted: bool = False) -> Table:
        """Components, as their tuple or their number."""
        return framed(items, (OPEN,), (COUNT if counted else CLOSE,))

    def product(self, case: Case, parts: Sequence[Atom | str]) -> Table:
        """These parts of a case, among which are all its atoms, with its weight."""
        table = self.empty
        for part, run in groupby(reversed(parts)):
            times = len(list(run))
            if isinstance(part, str):
                table = self.pair(self.power(self.named[part], times), table)
            else:
                marks = (ATOM,) * (part.size * times * self.shapes.marked)
                table = framed(table, (part.text * times,) * bool(part.text) + marks)
        factor = self.scale(case.size)
        if self.colours > 1 or self.shapes.weighted:
            weight = Decimal(self.colours) ** case.size
            for name in case.weighed if self.shapes.weighted else ():
                weight *= Decimal(self.shapes.weights.get(name, 1)) ** self.exponent
            factor = self.atoms(case.size, weight)
        return table._replace(shift=case.size, factor=factor)

    def case(self, case: Case) -> Table:
        table = self.product(case, case.parts)
        if not case.fields:
            return framed(table, ((case.head[0] if case.bare else case.head,),))
        if case.bare:
            return table
        return framed(table, (case.head,) * bool(case.head), (-len(case.head) - case.fields,))

    def either(self, options: list[Table]) -> Table:
        return options[0] if len(options) == 1 else self.add(Either(*options))

    def pair(self, left: Table, right: Table) -> Table:
        shift, factor = left.shift + right.shift, left.factor * right.factor
        middle, empty = left.after + right.before, self.empty.series
        # The bound keeps the powers of an atom from holding all their items.
        if left.series is empty and len(left.before + middle) < 64:
            return Table(right.series, shift, factor, left.before + middle, right.after)
        if right.series is empty and len(middle + right.after) < 64:
            return Table(left.series, shift, factor, left.before, middle + right.after)
        series = self.add(Pair(left.series, middle, right.series)).series
        return Table(series, shift, factor, left.before, right.after)

    def divided(self, table: Table, divisor: int) -> Table:
        return table._replace(factor=self.number(Decimal(table.factor) / divisor))

    def pointed(self, table: Table) -> Table:
        return self.add(Either(table, power=1))

    def unpointed(self, table: Table) -> Table:
        return self.add(Either(table, power=-1))

    def power(self, element: Table, count: int) -> Table:
        if count <= 1:
            return element if count else self.empty
        half = self.power(element, count // 2)
        return self.pair(element if count % 2 else self.empty, self.pair(half, half))

    def powers(self, element: Table, most: int) -> list[Table]:
        powers = [self.empty]
        for _ in range(most):
            powers.append(self.pair(element, powers[-1]))
        return powers

    def up_to(self, element: Table, most: int | None) -> Table:
        """Sequences of at most `most` components, in few tables."""
        if most is None:
            return self.empty_or(lambda sequences: self.pair(element, sequences))
        if most % 2:
            half = self.either([self.empty, self.power(element, most // 2 + 1)])
            return self.pair(half, self.up_to(element, most // 2))
        longer = [self.pair(element, self.up_to(element, most - 1))] if most else []
        return self.either([self.empty, *longer])

    def empty_or(self, step: Callable[[Table], Table]) -> Table:
        """The solution of S = 1 + step(S)."""
        solution = Either(self.empty)
        solution.options.append(step(Table(solution)))
        return self.add(solution)


def framed(table: Table, before: tuple[Item, ...], after: tuple[Item, ...] = ()) -> Table:
    return Table(*table[:3], before + table.before, table.after + after)


class TableCache:
    """Tables in a few capacities, built when first needed.

    A size always uses the same ones, so that a seed gives one object whatever came before.
    """

    def __init__(
        self, shapes: Shapes, tabulators: Mapping[str, Tabulator], x: float, colours: int = 1
    ) -> None:
        self.shapes, self.tabulators, self.x, self.colours = shapes, tabulators, x, colours
        self.built = lru_cache(maxsize=80)(self.build)
        self.serving = lru_cache(maxsize=2048)(self.find)

    def build(self, capacity: int, colours: int, x: float | None) -> Tables:
        return Tables(self.shapes, self.tabulators, capacity, colours, x)

    def reaching(self, size: int, colours: int = 0, x: float | None = None) -> Tables:
        return self.built(1 << max(4, (size - 1).bit_length()), colours or self.colours, x)

    def find(self, size: int) -> Tables:
        tables = self.reaching(size, x=self.x)
        return tables if tables.holds(tables.start.weight(size)) else self.reaching(size)

    def draw(self, rng: Random, size: int, text: bool, marks: Iterator[int] | None) -> Any:
        tables = self.serving(size)
        drawer, start = tables.drawers[text], tables.start.series
        if tables.x:
            return drawer.draw(rng.random, drawer.opening(start, size), marks)
        with localcontext(COUNTING):
            return drawer.draw(rng.random, drawer.opening(start, size), marks)
