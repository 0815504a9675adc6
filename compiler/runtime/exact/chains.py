"""Rows of parts, such as products and sequences, as a first part and the rest.

Rows are in order of the first part's size, then its labels, then the part itself, then the rest.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from bisect import bisect, bisect_left
from collections.abc import Iterator, Sequence
from functools import partial
from math import comb
from typing import Any, NamedTuple

from ..drawing.run import Steps
from ..reading.shapes import Many
from .convolution import Counts
from .numbers import Amount, Dice, from_both_ends, located, preceding, subset_at, subset_index
from .series import Algebra


class Spot(NamedTuple):
    """An object by its size, its index in the order, and its labels in rising order."""

    size: int
    place: int
    labels: Sequence[int] = ()


class Counted(ABC):
    """A class with its counts. A method gives its result, or the steps that `drive` runs for it."""

    counts: Counts

    @abstractmethod
    def draw(self, size: int, dice: Dice) -> Any:
        """An object, as likely as its weight."""

    @abstractmethod
    def unrank(self, spot: Spot) -> Any:
        """The object at a spot."""

    @abstractmethod
    def rank(self, value: Any) -> Any:
        """The spot of an object."""

    def raised(self, power: int, inside: Many | None = None) -> Counted:
        """As the element of a collection, with its weights raised to a power."""
        return self


class Chain:
    """Rows that are an object of `part` and then a row of `rest`, or with `ends`, are empty.

    If `anchored`, the first part holds the least label; or without labels, a pointed atom.
    """

    part: Counted
    rest: Chain

    def __init__(self, algebra: Algebra, ends: bool = True, anchored: bool = False) -> None:
        self.counts, self.labelled = algebra.one, algebra.labelled
        self.ends, self.anchored = ends, anchored

    def lead(self, algebra: Algebra, part: Counted, rest: Chain) -> Counts:
        """Put a part before the rest. Returns the counts of the result."""
        self.part, self.rest = part, rest
        product = algebra.anchored if self.anchored else algebra.times
        rows = product(part.counts, rest.counts)
        self.counts = algebra.plus(algebra.one, rows) if self.ends else rows
        return self.counts

    def splits(self, size: int) -> range:
        """No larger size is looked at, so a seed's object does not depend on how far tables go."""
        left, right = self.part.counts.support, self.rest.counts.support
        low = max(left[0], size - right[bisect(right, size - left[0]) - 1])
        return range(low, left[bisect(left, size - right[0]) - 1] + 1)

    def weight(self, size: int, split: int) -> Amount:
        left, right = self.part.counts.terms[split], self.rest.counts.terms[size - split]
        if self.labelled and left and right:
            return comb(size - self.anchored, size - split) * left * right
        return left * right * split if self.anchored else left * right

    def split(self, size: int, dice: Dice) -> int:
        """The size of the first part of a random row."""
        splits = self.splits(size)
        if len(splits) == 1:
            return splits[0]
        outcomes = ((split, self.weight(size, split)) for split in from_both_ends(splits))
        return int(dice.chosen(self.counts.terms[size], outcomes))

    def draw(self, size: int, dice: Dice, values: list[Any]) -> Steps:
        """Adds the parts of a row to `values`."""
        chain = self
        while True:
            if size == 0 and chain.ends:
                total = chain.counts.terms[0]
                if total == 1 or dice.chosen(total, [(True, 1), (False, total - 1)]):
                    return values
            split = size and chain.split(size, dice)
            values.append((yield chain.part.draw(split, dice)))
            chain, size = chain.rest, size - split

    def spots(self, spot: Spot) -> Iterator[tuple[Counted, Spot, int]]:
        """Each part of a row, with the number of rows from this one on that agree with it so far."""
        size, index, labels = spot
        chain = self
        while size or index or not chain.ends:
            split = 0
            if size:
                count, total = partial(chain.weight, size), chain.counts.terms[size]
                split, index = located(count, chain.splits(size), total, index)
            else:
                index -= chain.ends
            rests, taken = chain.rest.counts.terms[size - split], labels[:split]
            place, index = divmod(index, rests)
            if labels:
                subset, place = divmod(place, chain.part.counts.terms[split])
                # The subsets that hold the least label come first, so an anchor changes no index.
                chosen = subset_at(subset, split, size) if subset else range(split)
                labels = [*labels]
                taken = [labels.pop(at) for at in reversed(chosen)][::-1]
            yield chain.part, Spot(split, place, taken), rests - index
            chain, size = chain.rest, size - split

    def unrank(self, spot: Spot) -> Steps:
        values = []
        for part, own, _ in self.spots(spot):
            values.append((yield part.unrank(own)))
        return values

    def spot_of(self, parts: list[Spot]) -> Spot:
        """The inverse of `spots`."""
        chains = [self]
        for _ in parts[1:]:
            chains.append(chains[-1].rest)
        size = index = 0
        labels: list[int] = []
        for link, (split, place, taken) in zip(reversed(chains), reversed(parts)):
            if taken:
                labels = sorted([*labels, *taken])
                subset = subset_index([bisect_left(labels, each) for each in taken], len(labels))
                place += subset * link.part.counts.terms[split]
            index += place * link.rest.counts.terms[size]
            size += split
            if size:
                count, total = partial(link.weight, size), link.counts.terms[size]
                index += preceding(count, link.splits(size), total, split)
            else:
                index += link.ends
        return Spot(size, index, labels)
