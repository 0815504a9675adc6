"""Multisets and sets of an exact size: the smallest components make up the difference.

They are independent of the larger ones, and the law of their total size is known. So the larger
ones are drawn freely, and kept with the probability that the small ones complete them, over the
most that this probability can be (Arratia and DeSalvo 2016).
"""

from __future__ import annotations

from functools import cached_property
from math import comb, exp, expm1, fsum, inf, log, log1p
from typing import Any

from ..constructions.power_set.thinned import Sets, is_new
from ..drawing.laws import thresholds_of
from ..drawing.point import Draw, Point
from ..drawing.run import UNLIMITED, Run, drive
from ..drawing.slots import Diagonal, fill
from ..tables.building import TableCache
from .holes import Contents, Filler, Holes


class SmallParts(Filler):
    """Components up to size `small` take up the slack in the last hole."""

    def __init__(
        self,
        at: Point,
        whole: Draw,
        element: Draw,
        law: Any,
        cache: TableCache,
        name: str,
        small: int,
        weighted: bool = False,
        bounded: Any = None,
    ) -> None:
        self.at, self.whole, self.element, self.law, self.small = at, whole, element, law, small
        self.tables, self.least = cache.reaching(small, at.colours), cache.shapes.many(name).least
        self.table = self.tables.elements[name]
        self.counts = [round(count) for count in self.tables.component_weights(name, small)]
        self.log_extra = 0.0
        if weighted:  # then there is only one smallest component
            self.counts[-1], self.log_extra = 1, log(self.table.weight(small))
        # The share of unbounded collections that meet a lower bound, whose law is `bounded`.
        self.log_share = bounded.log_total - law.log_total if bounded else 0.0

    def log_gain(self, holes: Holes, size: int) -> float:
        return self.log_spread + self.log_share

    def least_log_gain(self, most_holes: int, least_size: int) -> float:
        return self.log_gain([], least_size)

    def attempt(self, run: Run, holes: Holes) -> Contents | None:
        drafts = [drive(self.whole(run, self.at)) for _ in holes[1:]]
        # Small components are drawn and dropped, so the ceiling applies only afterwards.
        free = Run(run.rng)
        large = self.large_components(free)
        run.spend(UNLIMITED - free.room)
        if run.random() >= exp(self.log_chance(run.room)):
            return None
        drafts.append((*large, *self.small_components(run, run.room)))
        copies = (item.copies if type(item) is Diagonal else 1 for item in drafts[-1])
        if len(drafts[-1]) < self.least and sum(copies) < self.least:
            return None
        if self.tables.shapes.marked:
            return lambda marks: [fill(draft, marks, iter(())) for draft in drafts]
        return lambda marks: drafts

    @property
    def log_spread(self) -> float:
        """Of 1 over the greatest probability that the small components' total has."""
        raise NotImplementedError

    def large_components(self, run: Run) -> list[Any]:
        raise NotImplementedError

    def log_chance(self, total: int) -> float:
        raise NotImplementedError

    def small_components(self, run: Run, total: int) -> list[Any]:
        raise NotImplementedError


class MultisetParts(SmallParts):
    """The components of the least size number m with weight C(a + m - 1, m)·w^m."""

    @cached_property
    def log_spread(self) -> float:
        log_weight = self.small * self.at.log_x + self.log_extra
        small = log_weight < -1
        log_none = log1p(-exp(log_weight)) if small else log(-expm1(log_weight))
        return float(self.log_chance(0) - self.counts[-1] * log_none)

    def large_components(self, run: Run) -> list[Any]:
        items: list[Any] = []
        for copies in self.law.draw(run):
            room = run.room
            item = drive(self.element(run, self.at.raised(copies)))
            if room - run.room == copies * self.small:
                run.room = room
            else:
                items += self.tables.shapes.repeat((item,), copies)
        return items

    def log_chance(self, total: int) -> float:
        objects, log_weight = self.counts[-1], self.small * self.at.log_x + self.log_extra
        count, left_over = divmod(total, self.small)
        mode = int((objects - 1) / expm1(-log_weight))
        if left_over:
            return -inf
        if objects == 1:
            return count * log_weight
        # Term by term: differences of lgamma would cancel when the objects are very many.
        between = range(min(count, mode), max(count, mode))
        return -abs(fsum([log((objects + m) / (m + 1)) + log_weight for m in between]))

    def small_components(self, run: Run, total: int) -> list[Any]:
        # Pólya's urn gives a uniform multiset: each component is new, or copies an earlier one.
        count, single = total // self.small, self.counts[-1] == 1
        copies = [count] if single and count else []
        origins: list[int] = []
        for index in range(0 if single else count):
            earlier = int(run.random() * (self.counts[-1] + index))
            origins.append(origins[earlier] if earlier < index else len(copies))
            copies += [0] * (earlier >= index)
            copies[origins[-1]] += 1
        items: list[Any] = []
        for count in copies:
            items += self.tables.shapes.repeat(
                (self.tables.draft(run, self.table, self.small),), count
            )
        return items


class SetParts(SmallParts):
    """The law of the small components' total comes from adding one size at a time."""

    law: Sets

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self.ways = [
            [comb(objects, m) * exp(m * size * self.at.log_x) for m in range(objects + 1)]
            for size, objects in enumerate(self.counts)
        ]
        self.rows = [{0: 1.0}]
        for size, ways in enumerate(self.ways):
            row: dict[int, float] = {}
            for total, weight in self.rows[-1].items():
                for taken, way in enumerate(ways):
                    row[total + taken * size] = row.get(total + taken * size, 0) + weight * way
            self.rows.append(row)
        self.peak = max(self.rows[-1].values())
        self.total = fsum(self.rows[-1].values())

    @property
    def log_spread(self) -> float:
        return log(self.total / self.peak)

    def large_components(self, run: Run) -> list[Any]:
        return list(drive(self.law.draw(run, self.element, above=self.small)))

    def log_chance(self, total: int) -> float:
        weight = self.rows[-1].get(total)
        return log(weight / self.peak) if weight else -inf

    def small_components(self, run: Run, total: int) -> list[Any]:
        items = []
        seen: dict[int, Any] = {}
        for size in reversed(range(1, self.small + 1)):
            row = self.rows[size]
            weights = [way * row.get(total - m * size, 0) for m, way in enumerate(self.ways[size])]
            taken = run.pick(thresholds_of(weights))
            total -= taken * size
            while taken:
                item = self.tables.draft(run, self.table, size)
                if is_new(item, size, seen, self.law.key):
                    items.append(item)
                    taken -= 1
        return items
