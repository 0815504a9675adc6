"""Sequences and cycles up to reversal, which are half of all plus half of the palindromes."""

from __future__ import annotations

from typing import Any

from ..constructions.reflections import Reflection, palindromes
from ..drawing.run import UNLIMITED, Steps
from .chains import Chain, Counted, Spot
from .convolution import Counts
from .cycles import ExactCycle
from .numbers import Dice
from .sequences import ExactLabelledCycle, ExactSequence
from .series import Algebra
from .tables import ExactCollection, Proxy


class Doubled(Proxy):
    """The objects of a class, at twice their size."""

    def __init__(self, target: Counted, algebra: Algebra) -> None:
        self.target, self.counts = target, algebra.dilated(target.counts, 2)

    def draw(self, size: int, dice: Dice) -> Any:
        return self.target.draw(size // 2, dice)


class ExactReflections(ExactCycle):
    """As for cycles, the order is that of the sequences that stand for the classes."""

    def counted(self, algebra: Algebra) -> Counts:
        kind, allowed = self.shape.kind, self.allowed
        cycles: type[ExactCollection] = ExactLabelledCycle if algebra.labelled else ExactCycle
        made = cycles if kind == "UCyc" else ExactSequence
        self.plain = made(self.tables, algebra, self.shape, self.element, allowed)
        self.milestones, self.latest = {}, {}
        # Each kind of palindrome: four times its weight, its parts, and how many are on the axis.
        self.kinds: list[tuple[int, Chain, int]] = []
        widest = None if allowed.stop == UNLIMITED else allowed.stop - 1
        for middles, divisor, least, most in palindromes(
            kind, allowed.start, widest, algebra.labelled
        ):
            chain, parts = Chain(algebra), [self.element] * middles
            if most != 0:
                twin, lengths = (
                    self.copied(2),
                    range(least, UNLIMITED if most is None else most + 1),
                )
                own = algebra.apart(algebra.capacity // 2) if twin.counts.complete else algebra
                parts.append(
                    Doubled(ExactSequence(self.tables, own, self.shape, twin, lengths), algebra)
                )
            for part in reversed(parts):
                chain, rest = Chain(algebra, ends=False), chain
                chain.lead(algebra, part, rest)
            self.kinds.append((4 // divisor, chain, middles))
        terms = [(factor, chain.counts) for factor, chain, _ in self.kinds]
        return algebra.total([(2, self.plain.counts), *terms], 4)

    def draw(self, size: int, dice: Dice) -> Steps:
        outcomes = [(each, each[0] * each[1].counts.terms[size]) for each in self.kinds]
        plain = None, 2 * self.plain.counts.terms[size]
        if (chosen := dice.chosen(4 * self.counts.terms[size], [plain, *outcomes])) is None:
            return (yield self.plain.draw(size, dice))
        _, chain, middles = chosen
        parts = yield from chain.draw(size, dice, [])
        items = *parts[:middles], *sum(parts[middles:], ())
        return self.value([*Reflection(middles).__rmul__(items)])

    def representative_from(self, size: int, index: int) -> int:
        """The first sequence from this one on that no image of it precedes."""
        is_cycle, labels = self.shape.kind == "UCyc", range(size * self.algebra.labelled)
        while True:
            index = super().representative_from(size, index) if is_cycle else index
            parts = [
                part for _, part, _ in self.sequences.chain.spots(Spot(size, index, [*labels]))
            ]
            back = parts[::-1]
            if all(
                parts <= back[turn:] + back[:turn] for turn in range(len(back) if is_cycle else 1)
            ):
                return index
            index += 1
