"""Free trees, each from its centre: a node whose branches all have under half of the size, or else
an edge with half on each side. Every tree has just one of those (Jordan 1869).
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from ..drawing.run import Steps
from ..reading.shapes import Many, OneOf
from .chains import Counted, Spot
from .numbers import Dice
from .series import Algebra
from .tables import ExactCase, ExactChoice, ExactTables, Proxy


class Capped(Proxy):
    """The objects of a class up to a size."""

    def __init__(self, target: Counted, algebra: Algebra, largest: int) -> None:
        self.target, self.algebra, self.largest = target, algebra, largest
        last = min(largest, len(target.counts.terms) - 1)
        self.counts = algebra.new(lambda size: target.counts.terms[size] if size <= last else 0)
        self.family: dict[Counted, Counted] = {target: self}

    def raised(self, power: int, inside: Many | None = None) -> Counted:
        target = self.target.raised(power, inside)
        if target not in self.family:
            algebra = self.algebra.apart(self.algebra.capacity // power)
            self.family[target] = Capped(target, algebra, self.largest)
        return self.family[target]


class ExactFreeTree(ExactChoice):
    def __init__(
        self, tables: ExactTables, algebra: Algebra, shape: OneOf, cases: Sequence[Counted]
    ) -> None:
        """A tree has one more kind of node than it has kinds of edge whose sides differ (Otter)."""
        super().__init__(tables, algebra, shape, cases)
        self.tables, self.centres = tables, lru_cache(maxsize=256)(self.centres_of)
        branch = tables.named(shape.branch).counts
        terms = [(2, self.counts), (-1, algebra.times(branch, branch))]
        if not algebra.labelled and algebra.capacity > 1:
            terms.append((1, algebra.dilated(tables.raised(2).named(shape.branch).counts, 2)))
        self.counts = algebra.total(terms, 2)

    def centres_of(self, size: int) -> tuple[Counted, Counted]:
        """Of this size: the trees around a node, and the pairs of halves around an edge."""

        def branches(shape: Many, largest: int, allowed: range | None = None) -> Counted:
            element = Capped(tables.cases[shape.element], algebra, largest)
            return tables.kinds[shape.kind](tables, algebra, shape, element, allowed)

        tables, algebra, around = self.tables, self.tables.algebra.apart(size), []
        for case in reversed(self.shape.cases):
            field = tables.shapes.classes[case.classes[-1][0]]
            names = (
                [case.classes[-1][0]]
                if isinstance(field, Many)
                else [e.classes[0][0] for e in field.cases]
            )
            runs = list(map(tables.shapes.many, names))
            light = [branches(run, (size - 1) // 2) for run in runs]
            parts = [
                *tables.cases[case].parts[:-1],
                ExactChoice(tables, algebra, self.shape, light),
            ]
            around.append(ExactCase(tables, algebra, case, parts))
        nodes = (
            around[0]
            if len(around) == 1
            else ExactChoice(tables, algebra, self.shape, around[::-1])
        )
        return nodes, branches(runs[-1], size // 2, range(2, 3))

    def draw(self, size: int, dice: Dice) -> Steps:
        nodes, edges = self.centres(size)
        weights = [(each, each.counts.terms[size]) for each in (nodes, edges)]
        if dice.chosen(sum([weight for _, weight in weights]), weights) is nodes:
            return (yield nodes.draw(size, dice))
        return joined_halves(*(yield edges.draw(size, dice)))

    def built(self, spot: Spot) -> Steps:
        nodes, edges = self.centres(spot.size)
        place = spot.place - nodes.counts.terms[spot.size]
        if place < 0:
            return (yield nodes.unrank(spot))
        return joined_halves(*(yield edges.unrank(spot._replace(place=place))))


def joined_halves(first: Any, second: Any) -> Any:
    return (*first[:-1], (*first[-1], second))
