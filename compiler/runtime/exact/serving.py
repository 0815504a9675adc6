"""Serving a request with exact arithmetic."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from functools import lru_cache
from random import Random
from typing import Any

from ..drawing.run import UNLIMITED, drive
from ..drawing.sizes import SizeRefused, Sizes
from ..reading.contents import canonical_form, measure
from ..reading.readers import readers_of
from ..reading.shapes import Shapes
from .chains import Counted, Spot
from .numbers import Dice
from .tables import ExactTables, Measure

# Up to this size, one random index is quicker than a random number for each choice.
INDEXED_SIZE = 20


class NoSuchIndex(IndexError, ValueError):
    """An index is not that of an object."""


class ExactSampler:
    def __init__(
        self,
        shapes: Shapes,
        kinds: Mapping[str, Callable[..., Counted]],
        sizes: Sizes,
        reach: int,
        order_reach: int | None = None,
        beyond: str = "sample it with the ordinary module, compiled without --exact",
        colours: int | None = 1,
        scale: int = 1,
        unranked: str = "",
    ) -> None:
        """`colours` is None for as many as there are atoms. `unranked` names what has no ranks."""
        self.shapes, self.kinds, self.sizes, self.beyond = shapes, kinds, sizes, beyond
        self.reach, self.order_reach = reach, order_reach or reach
        self.colours, self.scale, self.unranked = colours, scale, unranked
        self.built = lru_cache(maxsize=2 if colours else 128)(self.build)
        # Without weights, and with them.
        self.capacities = [0, 0]

    def build(self, capacity: int, colours: int, weighted: bool) -> ExactTables:
        own = Measure(colours, self.shapes.weights, self.scale) if weighted else Measure(colours)
        return ExactTables(self.shapes, self.kinds, capacity, own)

    def tables(self, size: int, weighted: bool = False) -> ExactTables:
        """Their numbers are exact, so no result depends on how far they go."""
        if self.colours is None:
            return self.built(size, max(size, 1), weighted)
        capacity = self.capacities[weighted]
        if capacity < max(size, 1):
            capacity = max(size, min(capacity * 5 // 4 + 16, self.reach))
            self.capacities[weighted] = capacity
        return self.built(capacity, self.colours, weighted)

    def start(self, size: int) -> Counted:
        return self.tables(size).classes[self.shapes.start]

    def existing(self, low: int, high: int, reach: int, weighted: bool = False) -> list[int]:
        """The sizes in a window that have objects; if colours are by size, that have with the most."""
        if high > reach and self.sizes.between(reach + 1, UNLIMITED):
            what = "exact arithmetic" if reach == self.reach else "listing and ranking"
            limit = f"the reach of {what}, which is {reach:,} for this class"
            raise SizeRefused(f"size {high:,} is past {limit}: {self.beyond}")
        if low > reach:
            return []
        high = min(high, reach)
        return self.tables(high, weighted).classes[self.shapes.start].counts.between(low, high)

    def count(self, low: int, high: int) -> int:
        sizes = self.existing(low, high, self.reach)
        return sum([self.start(size).counts.terms[size] for size in sizes])

    def size_by_count(self, low: int, high: int, rng: Random) -> int:
        """A size of the window, in proportion to its number of objects, or their weight."""
        weighted = bool(self.shapes.weights)
        sizes = self.existing(low, high, self.reach, weighted)
        totals = [
            self.tables(n, weighted).classes[self.shapes.start].counts.terms[n] for n in sizes
        ]
        # Each atom has been weighed by the scale.
        totals = [each * self.scale ** (sizes[-1] - n) for n, each in zip(sizes, totals)]
        if not any(totals):
            raise SizeRefused(self.sizes.explain_gap(low, high))
        size: int = Dice(rng).chosen(sum(totals), zip(sizes, totals))
        return size

    def sample(self, low: int, high: int, rng: Random, marks: Iterator[int] | None = None) -> Any:
        """`marks` are to stand in place of the colours."""
        dice, weighted = Dice(rng), bool(self.shapes.weights)
        sizes = self.existing(low, high, self.reach, weighted)
        while sizes:
            size = sizes.pop(dice.below(len(sizes)))
            tables = self.tables(size, weighted)
            start = tables.classes[self.shapes.start]
            if total := start.counts.terms[size]:
                break
        else:
            raise SizeRefused(self.sizes.explain_gap(low, high))
        dice.by_place = not (marks or self.unranked or weighted)
        if dice.by_place and size <= INDEXED_SIZE:
            return self.object_at(size, dice.below(total))
        if self.shapes.labelled:
            dice.marks = dice.shuffled(size)
        else:
            dice.marks = marks or dice.colours(tables.measure.colours)
            dice.small = INDEXED_SIZE if dice.by_place else -1
        return drive(start.draw(size, dice))

    def object_at(self, size: int, index: int) -> Any:
        labels = range(1, size + 1) if self.shapes.labelled else ()
        return drive(self.start(size).unrank(Spot(size, index, labels)))

    def objects(self, low: int, high: int, reach: int = 0) -> Iterator[Any]:
        return (
            self.object_at(size, index)
            for size in self.existing(low, high, reach or self.order_reach)
            for index in range(self.start(size).counts.terms[size])
        )

    def check_ranked(self) -> None:
        if self.unranked:
            raise ValueError(
                f"this class has {self.unranked}, so ranking is out of reach:"
                " list its objects with objects(size), or sample them"
            )

    def unrank(self, size: int, index: int) -> Any:
        self.check_ranked()
        if not self.existing(size, size, self.order_reach):
            raise NoSuchIndex(self.sizes.explain_gap(size, size))
        total = self.count(size, size)
        if not 0 <= operator.index(index) < total:
            last = f"{total - 1:,}" if total < 10**30 else f"count({size}) - 1"
            raise NoSuchIndex(f"the objects of size {size:,} have the indices 0 to {last}")
        return self.object_at(size, operator.index(index))

    def canonical(self, obj: Any) -> tuple[int, ...]:
        return canonical_form(self.shapes, self.shapes.classes[self.shapes.start], obj)

    def rank(self, obj: Any) -> int:
        """Ranking trusts the object. Whether it is one shows in what stands at that place."""
        self.check_ranked()
        size, faults = -1, (LookupError, TypeError, ValueError, ArithmeticError, AttributeError)
        with suppress(*faults):
            size = operator.index(measure(readers_of(self.shapes)[self.shapes.start], obj))
        if size >= 0 and self.existing(size, size, self.order_reach):
            with suppress(*faults):
                index: int = drive(self.start(size).rank(obj)).place
                if self.canonical(self.unrank(size, index)) == self.canonical(obj):
                    return index
        raise ValueError("this is not an object of the class")
