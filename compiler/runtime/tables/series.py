"""The recursive method (Flajolet, Zimmermann and Van Cutsem 1994): counts, and the choices they make.

A series holds a class's weight at each size n: its count times x^n, over n! if labelled. Weights
are doubles where those can hold them, and decimals otherwise.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from decimal import MAX_EMAX, MIN_EMIN, Context
from operator import mul
from typing import Any, NamedTuple

# A double or a decimal.
Number = Any
# Something that goes into an object. `Drawer.draw` lists the kinds.
Item = Any
# In order: tuples of fixed items, steps, and lists [series, size] for what is still to be chosen.
Pieces = list[Any]
Dot = Callable[[Any, Any], Number]

COUNTING = Context(prec=19, Emax=MAX_EMAX, Emin=MIN_EMIN)


class Series:
    """The base class has one object, which is empty."""

    # Whether objects may be copies, which a route leaves out past the tables.
    has_copies = False

    def __init__(self) -> None:
        self.weights: Any = []
        # The least and greatest sizes seen so far to have objects.
        self.low, self.high = 1, 0

    def ready(self, dot: Dot) -> None:
        """Called once every series has its list of weights."""

    def needs(self) -> Iterable[Series]:
        """Those whose weight at a size, above 0, enters this one's at the same size."""
        return ()

    def weigh(self, size: int) -> Number:
        return self.weights[0] if size == 0 else 0

    def outcomes(self, size: Any) -> tuple[Sequence[Any], list[Number]]:
        """The ways to begin an object, and their weights."""
        return [None], [1]

    def pieces(self, size: Any, outcome: Any) -> Pieces:
        return []

    def large_pieces(self, size: int) -> Pieces | None:
        """For a series that is neither a choice nor a pair: a large object, in terms of those."""
        return None


class Table(NamedTuple):
    """A series with fixed items around it. They add `shift` atoms, and weigh `factor`."""

    series: Series
    shift: int = 0
    factor: Number = 1
    before: tuple[Item, ...] = ()
    after: tuple[Item, ...] = ()

    def weight(self, size: int) -> Number:
        return self.factor * self.series.weights[size - self.shift] if size >= self.shift else 0

    def pieces(self, size: int) -> Pieces:
        return [self.before, [self.series, size - self.shift], self.after]


class Either(Series):
    """One of several tables. With `power` 1 an atom is pointed, and with -1 that is undone."""

    def __init__(self, *options: Table, power: int = 0) -> None:
        super().__init__()
        self.options, self.power = list(options), power

    def merged(self) -> dict[tuple[Series, int], Number]:
        """The factor of each series and shift. A token's many options have few of these."""
        factors: dict[tuple[Series, int], Number] = {}
        for series, shift, factor, _, _ in self.options:
            factors[series, shift] = factors.get((series, shift), 0) + factor
        return factors

    def ready(self, dot: Dot) -> None:
        self.terms = [(key[0].weights, key[1], factor) for key, factor in self.merged().items()]

    def needs(self) -> Iterable[Series]:
        return [option.series for option in self.options if not option.shift]

    def weigh(self, size: int) -> Number:
        total = 0
        for weights, shift, factor in self.terms:
            if shift <= size:
                total += factor * weights[size - shift]
        if self.power and total:
            return total * size if self.power > 0 else total / size
        return total

    def outcomes(self, size: int) -> tuple[Sequence[Any], list[Number]]:
        return self.options, [
            factor * series.weights[size - shift] if shift <= size else 0
            for series, shift, factor, _, _ in self.options
        ]

    def pieces(self, size: int, outcome: Any) -> Pieces:
        series, shift, _, before, after = outcome
        return [before, [series, size - shift], after]


class Pair(Series):
    """An object of one series, fixed items, and an object of another."""

    def __init__(self, left: Series, middle: tuple[Item, ...], right: Series) -> None:
        super().__init__()
        self.left, self.middle, self.right = left, middle, right

    def ready(self, dot: Dot) -> None:
        self.dot = dot

    def needs(self) -> Iterable[Series]:
        sides = (self.left, self.right), (self.right, self.left)
        return [side for side, other in sides if other.weights[0]]

    def splits(self, size: int) -> tuple[range, Any, Any]:
        """The sizes that the left side may have, and each side's weights, both in rising order."""
        left, right = self.left, self.right
        first, end = max(left.low, size - right.high), min(left.high, size - right.low) + 1
        if first >= end:
            return range(0), (), ()
        rights = right.weights[size - end + 1 : size - first + 1]
        return range(first, end), left.weights[first:end], rights

    def weigh(self, size: int) -> Number:
        splits, lefts, rights = self.splits(size)
        return self.dot(lefts, rights[::-1]) if splits else 0

    def outcomes(self, size: int) -> tuple[Sequence[Any], list[Number]]:
        splits, lefts, rights = self.splits(size)
        return splits, list(map(mul, lefts, reversed(rights)))

    def pieces(self, size: int, outcome: int) -> Pieces:
        return [[self.left, outcome], self.middle, [self.right, size - outcome]]
