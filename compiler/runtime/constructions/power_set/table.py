"""The table of an unlabelled set, whose components must all differ."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import repeat
from operator import add, mul, sub
from typing import Any

from ...reading.contents import canonical_form
from ...reading.shapes import Many
from ...tables.building import Tables
from ...tables.cells import Work
from ...tables.series import Dot, Number, Pieces, Series, Table
from .weighted import WeightedSubsets, holds_weights


def subset_weights(weight: Number, unit: Number, most: int) -> Iterator[tuple[int, Number]]:
    """Each m from 1 to `most`, with the weight of m distinct objects that weigh `unit` each."""
    if weight < unit * 2**40:
        objects = round(weight / unit)
        weight, most = objects * unit, min(most, objects)
    ways = 1
    for taken in range(1, most + 1 if weight else 0):
        ways = ways * (weight - (taken - 1) * unit) / taken
        yield taken, ways


class SetSeries(Series):
    """The product over sizes k of (1 + x^k)^(a_k), taken one k at a time.

    rows[k][c][n] weighs the sets of size n with c components, all smaller than k. With no upper
    bound, the last c stands for that many or more. A set is drawn from its largest components
    down. In place of a size, the later choices have (k, c, n), and whether k is the largest size.
    """

    def __init__(self, tables: Tables, element: Table, shape: Many) -> None:
        super().__init__()
        self.tables, self.element, self.shape = tables, element, shape
        self.top = shape.least if shape.most is None else shape.most
        self.allowed = range(shape.least, self.top + 1)
        self.rows: list[list[list[Number]]] = []
        self.weighted: WeightedSubsets | None = None
        if tables.shapes.weighted and holds_weights(tables.shapes, shape.element):
            self.weighted = WeightedSubsets(tables, element)

    def ready(self, dot: Dot) -> None:
        self.rows[:] = [[[self.tables.number(0)] * len(self.weights) for _ in range(self.top + 1)]]
        self.rows[0][0][0] = self.tables.number(1)

    def needs(self) -> Iterable[Series]:
        empties = range(round(self.element.weight(0)) + 1)
        alone = any(self.after(others, 1) in self.allowed for others in empties)
        return [self.element.series] if alone and not self.element.shift else []

    def after(self, components: int, taken: int) -> int:
        total = components + taken
        return total if self.shape.most is not None else min(total, self.top)

    def ways(self, size: int, room: int) -> Iterator[tuple[int, Number]]:
        most = min(room // size if size else 1 << 30, self.shape.most or 1 << 30)
        if self.tables.shapes.weighted and self.weighted:
            if most < 2 or not size:  # the element's weight may not be final yet
                return enumerate([self.element.weight(size)][:most], 1)
            fitting = min((len(self.weights) - 1) // size, self.shape.most or 1 << 30)
            return enumerate(self.weighted.weights(size, fitting)[:most], 1)
        return subset_weights(
            self.tables.number(self.element.weight(size)), self.tables.scale(size), most
        )

    def power_sum(self, size: int, power: int) -> Number:
        """That of the weights of the components of a size."""
        if self.weighted:
            return self.weighted.power_sum(size, power)
        return self.element.weight(size) * self.tables.scale(size * (power - 1))

    def below(self, limit: int) -> list[list[Number]]:
        """The rows for a limit, which is at most one past those that are known."""
        if limit == len(self.rows):
            before, size = self.rows[-1], limit - 1
            rows = [list(row) for row in before]
            for taken, ways in self.ways(size, len(rows[0]) - 1):
                for components, row in enumerate(before):
                    if self.after(components, taken) <= self.top:
                        target, shift = rows[self.after(components, taken)], taken * size
                        target[shift:] = map(add, target[shift:], map(mul, row, repeat(ways)))
            self.rows.append(rows)
        return self.rows[limit]

    def largest(self, part: int, size: int) -> Iterator[tuple[int, int, Number]]:
        """How many components have the size `part`, how many are smaller, and the weight."""
        for taken, ways in self.ways(part, size):
            for fewer, row in enumerate(self.below(part)):
                yield taken, fewer, ways * row[size - taken * part]

    def by_components(self, size: int) -> list[Number]:
        weights = [row[size] for row in self.below(size)] + [0]
        for taken, fewer, weight in self.largest(size, size):
            weights[min(self.after(fewer, taken), self.top + 1)] += weight
        return weights[self.allowed.start : self.allowed.stop]

    def weigh(self, size: int) -> Number:
        return sum(self.by_components(size))

    def outcomes(self, size: Any) -> tuple[Sequence[Any], list[Number]]:
        if isinstance(size, int):
            return self.allowed, self.by_components(size)
        limit, components, left, is_largest = size
        if is_largest:
            found = [w for w in self.largest(limit, left) if self.after(*w[1::-1]) == components]
            return found, [weight for _, _, weight in found]
        # The rows grow with k, by the sets whose largest components have the size k.
        totals = [rows[components][left] for rows in self.rows[: min(limit, left) + 1]]
        weights = list(map(sub, totals, [0, *totals]))
        if limit > left:
            weights.append(sum(self.outcomes((left, components, left, True))[1]))
        return range(-1, len(weights) - 1), weights

    def pieces(self, size: Any, outcome: Any) -> Pieces:
        if isinstance(size, int):
            return [[self, (size + 1, outcome, size, False)]]
        part, components, left, is_largest = size
        if not is_largest:
            return [[self, (outcome, components, left, True)]] if outcome >= 0 else []
        taken, fewer, _ = outcome
        left -= taken * part
        distinct = [partial(self.distinct, part, taken, None)]
        rest = [self, (min(part, left + 1), fewer, left, False)]
        return [rest, *(distinct if taken > 1 else self.element.pieces(part))]

    def distinct(self, size: int, wanted: int, seen: Any, work: Work) -> None:
        """Drop the last component if it is a repeat, and draw another while more are wanted."""
        if seen is None:
            seen = set()
        elif (form := self.form(work.out[-1])) in seen:
            work.out.pop()
            if self.tables.shapes.weighted and self.weighted:
                # What is left to draw from would depend on what was taken, so all start again.
                del work.out[-len(seen) :]
                seen.clear()
        else:
            seen.add(form)
        if len(seen) < wanted:
            again = partial(self.distinct, size, wanted, seen)
            work.stack.extend(work.drawer.move([*self.element.pieces(size), again]))

    def form(self, component: Any) -> tuple[int, ...]:
        return canonical_form(self.tables.shapes, self.shape.element, component)


def set_table(tables: Tables, element: Table, shape: Many) -> Table:
    return tables.add(SetSeries(tables, element, shape))


def no_set_table(tables: Tables, element: Table, shape: Many) -> Table:
    """For tables from which only the components of sets are drawn."""
    return tables.either([])
