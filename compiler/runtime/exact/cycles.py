"""Unlabelled cycles. A cycle with a pointed atom is some copies of a pattern that begins there."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from functools import cached_property
from typing import Any

from ..constructions.divisors import divisors, totient
from ..drawing.run import UNLIMITED, Steps
from .chains import Chain, Spot
from .convolution import Counts
from .numbers import Amount, Dice, quotient
from .sequences import ExactSequence
from .series import Algebra
from .tables import ExactCollection, fewer


class ExactCycle(ExactCollection):
    def counted(self, algebra: Algebra) -> Counts:
        """n·C_n = Σ φ(j)·P_(n/j) over the divisors j of n, where P counts the pointed patterns."""
        # For each number of copies: the counts of the patterns, and what follows their first part.
        self.patterns: dict[int, tuple[Counts, ExactSequence]] = {}
        # For a size and an index, that of the same cycle among the sequences.
        self.milestones: dict[tuple[int, int], int] = {}
        self.latest: dict[int, tuple[int, int]] = {}
        made, (least, stop) = {}, (self.allowed.start, self.allowed.stop)
        for copies in range(1, min(stop, algebra.capacity // (self.smallest or 1) + 1)):
            lengths = range(-(-least // copies), stop if stop == UNLIMITED else -(-stop // copies))
            if lengths:
                element = self.copied(copies)
                if (element, lengths) not in made:
                    alone = copies > 1 and element.counts.complete
                    own = algebra.apart(algebra.capacity // copies) if alone else algebra
                    rest = ExactSequence(self.tables, own, self.shape, element, fewer(lengths, 1))
                    made[element, lengths] = own.anchored(element.counts, rest.counts), rest
                self.patterns[copies] = made[element, lengths]

        def term(size: int) -> Amount:
            outcomes = self.repeats(size) if size else self.empty_repeats()
            return quotient(sum([weight for _, weight in outcomes]), size or 1)

        return algebra.new(term)

    def repeats(self, size: int) -> Iterator[tuple[Any, Amount]]:
        for copies in filter(self.patterns.__contains__, divisors(size)):
            yield copies, totient(copies) * self.patterns[copies][0].terms[size // copies]

    def empty_repeats(self) -> Iterator[tuple[Any, Amount]]:
        """Burnside's lemma, for cycles of empty components: the copies and the pattern's length."""
        for count in () if self.smallest or self.allowed.stop == UNLIMITED else self.allowed:
            for copies in divisors(count):
                patterns = self.copied(copies).counts.terms[0] ** (count // copies)
                yield (copies, count // copies), Fraction(totient(copies) * patterns, count)

    def draw(self, size: int, dice: Dice) -> Steps:
        total = self.counts.terms[size]
        items: list[Any] = []
        if size:
            copies = dice.chosen(size * total, self.repeats(size))
            counts, rest = self.patterns[copies]
            chain = Chain(rest.algebra, ends=False, anchored=True)
            chain.counts, chain.part, chain.rest = counts, rest.element, rest.chain
            yield chain.draw(size // copies, dice, items)
        else:
            copies, length = dice.chosen(total, self.empty_repeats())
            for _ in range(length):
                items.append((yield self.copied(copies).draw(0, dice)))
        return self.value(items * copies)

    @cached_property
    def sequences(self) -> ExactSequence:
        algebra = self.algebra.apart(self.algebra.capacity)
        return ExactSequence(self.tables, algebra, self.shape, self.element)

    def unrank(self, spot: Spot) -> Any:
        """By stepping from an earlier cycle, which is quick only for a caller that lists them."""
        size, index, labels = spot
        known = index - index % 64
        while known >= 0 and (size, known) not in self.milestones:
            known -= 64
        place, found = (known, self.milestones[size, known]) if known >= 0 else (-1, -1)
        latest = self.latest.get(size, (place, found))
        place, found = latest if place < latest[0] <= index else (place, found)
        while place < index:
            place, found = place + 1, self.representative_from(size, found + 1)
            if place % 64 == 0:
                self.milestones[size, place] = found
        self.latest[size] = place, found
        return self.sequences.unrank(Spot(size, found, labels))

    def representative_from(self, size: int, index: int) -> int:
        """The first sequence from this one on that no rotation of it precedes (Duval 1983).

        Each that it passes is a rotation of an earlier cycle, so a list never waits long.
        """
        labels = [*range(size * self.algebra.labelled)]
        while True:
            parts: list[Spot] = []
            period = 1
            for _, part, alike in self.sequences.chain.spots(Spot(size, index, labels)):
                if parts and part < parts[-period]:
                    index += alike
                    break
                period = len(parts) + 1 if parts and part > parts[-period] else period
                parts.append(part)
            else:
                if len(parts) % period == 0:
                    return index
                index += 1

    def rank(self, value: Any) -> Any:
        raise NotImplementedError
