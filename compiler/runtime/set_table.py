"""The table of an unlabelled set, whose components must all differ."""

from __future__ import annotations

from collections.abc import Iterator
from decimal import Decimal
from itertools import repeat
from operator import add, mul
from typing import Any

from .reading import canonical_form
from .run import Run
from .shapes import Many
from .tables import ONE, ZERO, Agenda, Table, shares
from .tabulation import Tables


def subset_counts(objects: Decimal, most: int) -> Iterator[tuple[int, Decimal]]:
    """Each m from 1 to `most`, with the number of ways to take m of the objects, while any."""
    objects, ways = objects.to_integral_value(), ONE
    for taken in range(1, int(min(objects, Decimal(most))) + 1):
        ways = ways * (objects - taken + 1) / taken
        yield taken, ways


class SetTable(Table):
    """The product over sizes k of (1 + x^k)^(a_k), taken one k at a time.

    rows[k][c][n] counts the sets of size n with c components, all smaller than k. With no upper
    bound, the last c stands for that many or more.
    """

    def __init__(self, tables: Tables, element: Table, shape: Many) -> None:
        super().__init__(element)
        self.tables, self.element, self.shape = tables, element, shape
        self.top = shape.least if shape.most is None else shape.most
        self.allowed = range(shape.least, self.top + 1)
        self.rows = [[[ZERO] * (tables.capacity + 1) for _ in range(self.top + 1)]]
        self.rows[0][0][0] = ONE

    def after(self, components: int, taken: int) -> int:
        return (
            components + taken if self.shape.most is not None else min(components + taken, self.top)
        )

    def ways(self, size: int) -> Iterator[tuple[int, Decimal]]:
        most = self.tables.capacity // size if size else 1 << 30
        return subset_counts(self.element.counts[size], min(most, self.shape.most or most))

    def prepare(self, size: int) -> None:
        if size:
            before, smaller = self.rows[-1], size - 1
            rows = [list(row) for row in before]
            for taken, ways in self.ways(smaller):
                for components, row in enumerate(before):
                    if self.after(components, taken) <= self.top:
                        target, shift = rows[self.after(components, taken)], taken * smaller
                        target[shift:] = map(add, target[shift:], map(mul, row, repeat(ways)))
            self.rows.append(rows)

    def count(self, size: int) -> Decimal:
        rows = self.rows[size]
        total = sum([rows[components][size] for components in self.allowed], ZERO)
        for taken, ways in self.ways(size):
            for components, row in enumerate(rows):
                if taken * size == size and self.after(components, taken) in self.allowed:
                    total += ways * row[0]
            if size:
                break
        return total

    def expand(self, size: int, run: Run, out: list[Any], agenda: Agenda) -> None:
        limit = size + 1
        weights = [self.rows[limit][components][size] for components in self.allowed]
        components = self.allowed[run.pick(shares(weights))]
        while True:
            # The rows grow with k, so bisection finds the size of the largest component.
            target, low = self.rows[limit][components][size] * Decimal(run.random()), 0
            while low < limit:
                middle = (low + limit) // 2
                if self.rows[middle][components][size] > target:
                    limit = middle
                else:
                    low = middle + 1
            if limit == 0:
                return
            limit -= 1
            options = [
                (taken, fewer, ways * row[size - taken * limit])
                for taken, ways in self.ways(limit)
                for fewer, row in enumerate(self.rows[limit])
                if taken * limit <= size and self.after(fewer, taken) == components
            ]
            taken, components, _ = options[run.pick(shares([option[2] for option in options]))]
            agenda.append((self.begin, (limit, taken)))
            size -= taken * limit

    def begin(self, task: tuple[int, int], run: Run, out: list[Any], agenda: Agenda) -> None:
        size, wanted = task
        if wanted > 1:
            agenda.append((self.keep_if_new, (size, wanted, set())))
        agenda.append((self.element.expand, size))

    def keep_if_new(self, task: Any, run: Run, out: list[Any], agenda: Agenda) -> None:
        size, wanted, seen = task
        form = canonical_form(self.tables.shapes, self.shape.element, out[-1])
        if form in seen:
            out.pop()
        seen.add(form)
        if len(seen) < wanted:
            agenda += ((self.keep_if_new, task), (self.element.expand, size))


def set_table(tables: Tables, element: Table, shape: Many) -> Table:
    return tables.add(SetTable(tables, element, shape))
