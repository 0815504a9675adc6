"""How far exact arithmetic reaches, from a model of the time and memory that its tables take.

The model is fixed, and not measured as it runs, so that the same input gives the same module.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import takewhile
from math import isqrt, log, log2
from typing import NamedTuple

from ..analysis.counting import exact_tables
from ..analysis.sizeset import SizeSet
from ..model.system import Atom, Collection, Product, System
from ..runtime.exact.multisets import SMALL_BOUND, ExactMultiset
from ..runtime.exact.tables import Measure

RUNGS = (10, *(n * 10**k for k in range(4) for n in (15, 20, 30, 50, 70, 100)))
_SECONDS, _BYTES = 40, 1.2e9
# In seconds: a term of a series, a step of a sum of products, and that step for each pair of digits.
_TERM, _STEP, _DIGITS = 2e-6, 8e-8, 1.6e-9
_DIGIT_BITS = 30


class Reach(NamedTuple):
    # The greatest size that is counted and drawn, and that is listed and ranked.
    drawn: int
    ordered: int


def reach_of(
    system: System, sizes: Sequence[SizeSet], measure: Measure, size_coloured: bool
) -> Reach:
    growth = _Growth.of(system, measure, size_coloured)

    def last(ordered: bool) -> int:
        def fits(size: int) -> bool:
            return _Cost(system, sizes, size, growth.digits(size)).affordable(ordered)

        return max([RUNGS[0], *takewhile(fits, RUNGS)])

    return Reach(last(False), last(True))


class _Growth(NamedTuple):
    """The length of the numbers, from that at a small size and at half of it."""

    size: int
    bits: int
    half: int
    # Whether they grow as n! does.
    factorial: bool

    @classmethod
    def of(cls, system: System, measure: Measure, size_coloured: bool) -> _Growth:
        size = 64 if len(system.nodes) < 100 else 24
        probe = measure._replace(colours=size) if size_coloured else measure
        cases = exact_tables(system, size, probe).cases.values()

        def bits(last: int) -> int:
            terms = (term for case in cases for term in case.counts.terms[: last + 1])
            return int(max((t.numerator * t.denominator).bit_length() for t in terms)) or 1

        return cls(size, bits(size), bits(size // 2), system.labelled or size_coloured)

    def digits(self, size: int) -> float:
        times = max(1, size / self.size)
        linear = self.bits + 2 * (self.bits - self.half) * (times - 1)
        bits = min(linear, self.bits * times ** log2(self.bits / self.half))
        return 1 + (bits + self.factorial * size * log2(times)) / _DIGIT_BITS


@dataclass
class _Cost:
    """Of the tables up to `size`, whose longest numbers have so many digits."""

    system: System
    sizes: Sequence[SizeSet]
    size: int
    digits: float
    seconds: float = 0
    numbers: float = 0

    def affordable(self, ordered: bool) -> bool:
        """With or without what the order of objects needs."""
        system = self.system
        for index, node in enumerate(system.nodes):
            if isinstance(node, Product):
                parts = [part for part in node.factors if not isinstance(system.nodes[part], Atom)]
                for span in sorted(map(self.span, parts))[:-1]:
                    self.products(1, span)
            elif isinstance(node, Collection):
                if issubclass(node.exact, ExactMultiset):
                    self.multisets(index, node, ordered or node.distinct)
                else:
                    self.sequences(node)
            self.series(not isinstance(node, Atom))
        # With weights, copies need the tables again at each power.
        copied = system.under_weights.intersection(system.symmetric)
        seconds = self.seconds * (3 if copied else 1)
        return seconds <= _SECONDS and self.numbers * (40 + 2 * self.digits) <= _BYTES

    def span(self, index: int) -> int:
        """How many sizes a class has."""
        return self.sizes[index].below(self.size + 1).bit_count()

    def bound(self, node: Collection) -> int:
        """The greatest number of components that its bounds tell from the next."""
        smallest = self.sizes[node.element].least
        return max(each for each in (0, node.least, node.most or 0) if each * smallest <= self.size)

    def series(self, count: float) -> None:
        self.seconds += count * self.size * (_TERM + 2 * _DIGITS * self.digits)
        self.numbers += count * self.size

    def step(self) -> float:
        """On average, the lengths of two factors multiply to a twelfth of the longest squared."""
        return _STEP + _DIGITS * (self.digits + min(self.digits**2, 9 * self.digits**1.6) / 12)

    def products(self, count: float, span: float) -> None:
        """With a factor that has so many sizes."""
        size, width = self.size, min(max(16, isqrt(self.size)), 64)
        short = _STEP + _DIGITS * self.digits * (1 + min(span, width) / size * self.digits / 4)
        direct = span * (self.step() / 2 if span > width else short)
        blocks = size / width * self.step() * 1.5 + 10 * width * (_STEP + _DIGITS * self.digits)
        self.seconds += count * size * min(direct, blocks + 2 * width * short)
        self.series(count)

    def sequences(self, node: Collection) -> None:
        if self.system.fields(node.element) or not self.sizes[node.element].least:
            self.products(self.bound(node) + (node.most is None), self.span(node.element))
        else:
            self.products(2 * log2(self.bound(node) + 1) + 1, 1)
        self.products(node.symmetric * 4 * isqrt(self.bound(node)), self.span(node.element))

    def multisets(self, index: int, node: Collection, layered: bool) -> None:
        bound, span = self.bound(node), self.span(node.element)
        self.products(node.most is None, self.size)
        self.numbers += 2 * bound * self.size
        if bound > SMALL_BOUND and index not in self.system.recursive:
            self.layers(node, kept=False)
        else:
            for power in range(1, bound + 1):
                self.products(bound + 1 - power - (power == 1), min(span, self.size / power))
        if layered:
            self.layers(node, kept=True)

    def layers(self, node: Collection, kept: bool) -> None:
        bound, bits = self.bound(node), self.sizes[node.element].below(self.size + 1)
        # With few objects of each size, a row follows from the next in a few steps.
        few = not self.system.fields(node.element) or self.digits < 2 + log(self.size) ** 2
        for each in (size for size in range(1, self.size + 1) if bits >> size & 1):
            fit, left = self.size // each, self.size - each
            rows = min(bound, fit) + 1
            taken: float = fit if node.most is None else 0
            taken += rows if few else rows * min(bound, fit) / 2
            self.seconds += taken * left * 0.6 * self.step()
            self.numbers += kept * rows * left
