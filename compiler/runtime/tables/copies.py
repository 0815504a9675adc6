"""The series of objects that are copied, for multisets and cycles."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial
from itertools import islice
from typing import Any

from .building import Tables
from .cells import Work
from .series import Either, Number, Pieces, Table


class Repeated(Either):
    """An object of a table j times over, with a factor for each j in rising order: 1 for j = 1."""

    has_copies = True

    def __init__(self, tables: Tables, table: Table, factors: Mapping[int, int]) -> None:
        super().__init__(*[table] * (1 in factors))
        self.tables, self.table, self.factors = tables, table, factors
        self.position = len(tables.repeats)
        tables.repeats.append(self)

    def copied(self, copies: int) -> Table:
        """Weights are raised to the number of copies, which takes other tables."""
        tables, power = self.tables, self.tables.exponent * copies
        if copies == 1 or not tables.shapes.weights:
            return self.table
        # Past the capacity only empty objects are copied, and bounds limit how often.
        if power > tables.capacity and power > tables.most_empty_copies():
            return self.table
        twin: Repeated = tables.raised(power).repeats[self.position]
        return twin.table

    def outcomes(self, size: int) -> tuple[Sequence[Any], list[Number]]:
        # The compiler fills tables past their capacity, where copies are negligible.
        factors = self.factors if size <= self.tables.capacity else [1] * len(self.options)
        fitting = islice(factors, size or (None if self.table.weight(0) else 0))
        orders = [j for j in fitting if size % j == 0 and self.table.weight(size // j)]
        weights = []
        for copies in orders:
            table, own = self.copied(copies), size // copies
            scale = self.tables.scale(size - own) if table is self.table else 1
            weights.append(self.factors[copies] * table.weight(own) * scale)
        return orders, weights

    def weigh(self, size: int) -> Number:
        return sum(self.outcomes(size)[1])

    def pieces(self, size: int, outcome: int) -> Pieces:
        pieces = self.copied(outcome).pieces(size // outcome)
        return pieces if outcome == 1 else [self.begin, *pieces, partial(self.end, outcome)]

    def begin(self, work: Work) -> None:
        work.starts.append(len(work.out))

    def end(self, copies: int, work: Work) -> None:
        start = work.starts.pop()
        items = work.out[start:]
        work.out[start:] = (
            items * copies if work.marks else self.tables.shapes.repeat(items, copies)
        )


def bounds_within(least: int, most: int | None, capacity: int) -> tuple[int, int | None] | None:
    """A bound past 256 is on components that hold an atom, so small objects never meet it."""
    if (most or least) <= 256:
        return least, most
    return None if least > capacity else (least, most if most and most < capacity else None)


def with_copies(tables: Tables, table: Table, factors: Mapping[int, int]) -> Table:
    return table if factors == {1: 1} else tables.add(Repeated(tables, table, factors))
