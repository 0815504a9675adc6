"""The components of one size in a set's table, where objects of a size differ in weight."""

from __future__ import annotations

from decimal import Context, Decimal, localcontext
from functools import cache
from operator import mul

from ...reading.shapes import Case, Many, Shapes
from ...tables.building import Tables
from ...tables.copies import Repeated
from ...tables.series import Number, Table

# Power sums are good to about 2^-50. What is left of them below this share is taken for nothing.
NOISE = Decimal(2) ** -45


def holds_weights(shapes: Shapes, case: Case) -> bool:
    cases = [case]
    seen: set[str] = set()
    for each in cases:
        for name in {name for name, _ in each.classes} - seen:
            seen.add(name)
            shape = shapes.classes[name]
            cases += [shape.element] if isinstance(shape, Many) else shape.cases
    return any(name in shapes.weights for each in cases for name in each.weighed)


class WeightedSubsets:
    def __init__(self, tables: Tables, element: Table) -> None:
        self.tables, self.copies = tables, Repeated(tables, element, {1: 1})
        tables.add(self.copies)
        self.weights = cache(self.find_weights)

    def power_sum(self, size: int, power: int) -> Number:
        """That of the weights of the objects of a size. Past the tables it is negligible."""
        is_known = power == 1 or size * power * self.tables.exponent <= self.tables.capacity
        return self.copies.copied(power).weight(size) if is_known else 0

    def find_weights(self, size: int, most: int) -> list[Number]:
        """Those of 1, 2... different objects, by Newton's identities."""
        sums: list[Decimal] = []
        found = [Decimal(1)]
        for count in range(1, most + 1):
            sums.append(Decimal(self.power_sum(size, count)))
            with localcontext(Context(60, Emax=10**9, Emin=-(10**9))):
                terms = list(map(mul, sums, reversed(found)))
                weight = sum(terms[::2]) - sum(terms[1::2], Decimal(0))
                if weight <= NOISE * sum(terms):
                    break
                found.append(weight / count)
        return list(map(self.tables.number, found[1:]))
