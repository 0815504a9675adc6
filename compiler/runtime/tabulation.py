"""Each construction in terms of tables."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from decimal import Context, Decimal, localcontext
from functools import lru_cache, partial
from itertools import groupby
from math import factorial
from typing import Any, TypeVar

from .polya import totient
from .run import Run
from .shapes import Case, Many, OneOf, Shapes
from .slots import ATOM
from .tables import (
    COUNTING,
    ZERO,
    Either,
    Packed,
    Pair,
    Repeated,
    Scaled,
    Single,
    Table,
    carry_out,
    tabulate,
)

AnyTable = TypeVar("AnyTable", bound=Table)
# Makes the table of a collection from that of its element.
Tabulator = Callable[["Tables", Table, Many], Table]


class Tables:
    """The tables of a grammar, for sizes up to `capacity`."""

    def __init__(
        self,
        shapes: Shapes,
        tabulators: Mapping[str, Tabulator],
        capacity: int,
        colours: int,
        context: Context = COUNTING,
        power: int = 1,
        family: dict[int, Tables] | None = None,
    ) -> None:
        self.shapes, self.capacity, self.colours = shapes, capacity, colours
        self.tabulators, self.exponent, self.family = tabulators, power, family or {1: self}
        self.context = context
        self.all: list[Table] = []
        self.empty = self.add(Single(0))
        self.named = {name: Table() for name in shapes.classes}
        self.elements: dict[str, Table] = {}
        with localcontext(context):
            for name, shape in shapes.classes.items():
                if isinstance(shape, OneOf):
                    table = self.either([self.case(case) for case in shape.cases])
                else:
                    element = self.elements[name] = self.case(shape.element)
                    items = tabulators[shape.kind](self, element, shape)
                    table = self.add(Packed(items, tuple if shape.element.fields else len))
                self.named[name].inner = [table]
                self.add(self.named[name])
            tabulate(self.all, capacity // power)

    def draw(self, run: Run, table: Table, size: int) -> Any:
        return carry_out(run, [(table.expand, size)])

    def add(self, table: AnyTable) -> AnyTable:
        self.all.append(table)
        return table

    def either(self, options: list[Table]) -> Table:
        return options[0] if len(options) == 1 else self.add(Either(*options))

    def pair(self, left: Table, right: Table) -> Table:
        if left is self.empty or right is self.empty:
            return right if left is self.empty else left
        return self.add(Pair(left, right))

    def case(self, case: Case) -> Table:
        weight = Decimal(self.colours) ** case.size
        for name in case.names:
            weight *= Decimal(self.shapes.weights.get(name, 1)) ** self.exponent
        if not case.classes:
            marks = (ATOM,) * case.fields
            value = (case.head or marks)[0] if case.bare else case.head + marks
            return self.add(Single(case.size, (value,), weight))
        table: Table = self.empty
        for part, run in groupby(reversed(case.parts)):
            times = len(list(run))
            if isinstance(part, str):
                table = self.pair(self.power(self.named[part], times), table)
            elif self.shapes.marked and part.size:
                table = self.pair(self.add(Single(0, (ATOM,) * part.size * times)), table)
        if case.size or weight != 1:
            table = self.pair(self.add(Single(case.size, (), weight)), table)
        return table if case.bare else self.add(Packed(table, partial(headed, case.head)))

    def divided(self, table: Table, divisor: int) -> Table:
        return self.add(Scaled(table, lambda count, size: count / divisor))

    def pointed(self, table: Table) -> Table:
        """With one atom marked."""
        return self.add(Scaled(table, lambda count, size: count * size))

    def unpointed(self, table: Table) -> Table:
        return self.add(Scaled(table, lambda count, size: count / size if size else ZERO))

    def repeated(self, table: Table, weights: dict[int, int]) -> Table:
        def at_power(copies: int) -> Table:
            power = self.exponent * copies
            # Past the second bound only size 0 is asked for, and nothing depends on the answer.
            if copies == 1 or not self.shapes.weights or power > 4 * self.capacity:
                return table
            if power not in self.family:
                arguments = self.shapes, self.tabulators, self.capacity, self.colours
                self.family[power] = Tables(*arguments, self.context, power, self.family)
            # Tables are made in the same order at every power.
            twin = self.family[power].all[position]
            assert isinstance(twin, Repeated)
            return twin.inner[0]

        position = len(self.all)
        return self.add(Repeated(table, weights, self.shapes.repeat, at_power))

    def power(self, element: Table, count: int) -> Table:
        if count == 0:
            return self.empty
        half = self.power(element, count // 2)
        return self.pair(element if count % 2 else self.empty, self.pair(half, half))

    def powers(self, element: Table, most: int) -> list[Table]:
        powers: list[Table] = [self.empty]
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
        solution.inner.append(step(solution))
        return self.add(solution)


def headed(head: tuple[str, ...], fields: list[Any]) -> tuple[Any, ...]:
    return (*head, *fields)


def sequence_table(tables: Tables, element: Table, shape: Many) -> Table:
    optional = None if shape.most is None else shape.most - shape.least
    return tables.pair(tables.power(element, shape.least), tables.up_to(element, optional))


def labelled_set_table(tables: Tables, element: Table, shape: Many) -> Table:
    if shape.most is not None:
        powers = list(enumerate(tables.powers(element, shape.most)))[shape.least :]
        return tables.either([tables.divided(table, factorial(k)) for k, table in powers])
    pointed = tables.pointed(element)

    def one_more(others: Table) -> Table:
        return tables.unpointed(tables.pair(pointed, others))

    table = tables.empty_or(one_more)
    for _ in range(shape.least):
        table = one_more(table)
    return table


def multiset_table(tables: Tables, element: Table, shape: Many) -> Table:
    """Mark a component, or an atom if there is no upper bound, and split off j copies with it."""
    if shape.most is not None:
        groups = [tables.repeated(element, {j: 1}) for j in range(1, shape.most + 1)]
        exact: list[Table] = [tables.empty]
        for count in range(1, shape.most + 1):
            splits = [tables.pair(group, rest) for group, rest in zip(groups, reversed(exact))]
            exact.append(tables.divided(tables.either(splits), count))
        return tables.either(exact[shape.least :])
    pointed = tables.pointed(element)

    def many_copies(least: int) -> Table:
        return tables.repeated(pointed, dict.fromkeys(range(least, tables.capacity + 1), 1))

    at_least = [tables.empty_or(lambda rest: tables.unpointed(tables.pair(many_copies(1), rest)))]
    groups = [tables.repeated(pointed, {j: 1}) for j in range(1, shape.least)]
    for count in range(1, shape.least + 1):
        splits = [tables.pair(group, rest) for group, rest in zip(groups, at_least[:0:-1])]
        splits.append(tables.pair(many_copies(count), at_least[0]))
        at_least.append(tables.unpointed(tables.either(splits)))
    return at_least[-1]


def cycle_table(tables: Tables, element: Table, shape: Many) -> Table:
    """A pattern that starts at a marked place, repeated j times with weight φ(j)."""
    orders = range(1, 2 if tables.shapes.labelled else 1 + (shape.most or tables.capacity))
    totients = {j: totient(j) for j in orders}
    options = []
    if shape.most is not None:
        powers = tables.powers(element, shape.most)
        for count in range(shape.least, shape.most + 1):
            divisors = [j for j in orders if count % j == 0]
            turns = [tables.repeated(powers[count // j], {j: totients[j]}) for j in divisors]
            options.append(tables.divided(tables.either(turns), count))
        return tables.either(options)
    by_length: dict[int, dict[int, int]] = {}
    for copies, weight in totients.items():
        by_length.setdefault(-(-shape.least // copies), {})[copies] = weight
    pattern = tables.pair(tables.pointed(element), tables.up_to(element, None))
    for length, weights in by_length.items():
        options.append(
            tables.repeated(tables.pair(pattern, tables.power(element, length - 1)), weights)
        )
    return tables.unpointed(tables.either(options))


class TableCache:
    """Tables in a few capacities, built when first needed.

    A size always uses the same capacity, so that a seed gives one object whatever came before.
    """

    def __init__(
        self, shapes: Shapes, tabulators: Mapping[str, Tabulator], colours: int = 1
    ) -> None:
        self.shapes, self.colours = shapes, colours
        self.built = lru_cache(maxsize=80)(partial(Tables, shapes, tabulators))

    def reaching(self, size: int, colours: int = 0) -> Tables:
        return self.built(1 << max(4, (size - 1).bit_length()), colours or self.colours)

    def draw(self, run: Run, size: int, colours: int = 0) -> Any:
        tables = self.reaching(size, colours)
        return tables.draw(run, tables.named[self.shapes.start], size)
