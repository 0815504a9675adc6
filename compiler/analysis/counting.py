"""Exact counts, by the recurrences that the generating functions give.

The identities are in Flajolet and Sedgewick, Analytic Combinatorics, chapters I and II.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from functools import reduce
from math import factorial

from ..syntax.model import Kind
from .census import null_counts
from .divisors import divisors, totient
from .series import Convolution, Series, compute
from .system import Atom, Collection, Product, System, Union


def count_all(system: System, up_to: int) -> list[list[int]]:
    """For each class, its counts of sizes 0..up_to."""
    counter = _Counter(system, up_to)
    compute(counter.series, up_to, system.labelled)
    return [series.terms for series in counter.classes]


class _Counter:
    def __init__(self, system: System, up_to: int) -> None:
        self.system, self.up_to = system, up_to
        self.nulls = null_counts(system)
        self.series: list[Series] = []
        self.classes = [Series() for _ in system.nodes]
        self.one = self.new(lambda size: int(size == 0))
        for index in system.order:
            self.classes[index].formula = self.define(index).term
            self.series.append(self.classes[index])

    def new(self, formula: Callable[[int], int]) -> Series:
        self.series.append(Series(formula))
        return self.series[-1]

    def times(self, left: Series, right: Series, pointed: bool = False) -> Series:
        if right is self.one and not pointed:
            return left
        if left is self.one and not pointed:
            return right
        self.series.append(Convolution(left, right, pointed))
        return self.series[-1]

    def total(self, terms: Sequence[tuple[int, Series]], divisor: int = 1) -> Series:
        return self.new(lambda size: sum(c * each.terms[size] for c, each in terms) // divisor)

    def dilated(self, series: Series, power: int) -> Series:
        """A(x^power)."""
        if power == 1:
            return series
        return self.new(lambda size: 0 if size % power else series.terms[size // power])

    def power(self, series: Series, exponent: int) -> Series:
        if exponent == 0:
            return self.one
        if exponent % 2:
            return self.times(series, self.power(series, exponent - 1))
        half = self.power(series, exponent // 2)
        return self.times(half, half)

    def define(self, index: int) -> Series:
        match self.system.nodes[index]:
            case Atom(size) as atom:
                objects = 0 if size > self.up_to else self.system.atom_count(atom)
                objects *= factorial(size) if objects and self.system.labelled else 1
                return Series(lambda n: objects if n == size else 0)
            case Product(factors):
                powers = Counter(factors).items()
                return reduce(self.times, [self.power(self.classes[i], n) for i, n in powers])
            case Union(options):
                return self.total([(1, self.classes[option.body]) for option in options])
            case Collection() as collection:
                return self.collection(collection)

    def collection(self, node: Collection) -> Series:
        element, least, most = self.classes[node.element], node.least, node.most
        if not self.nulls[node.element]:
            if least > self.up_to:
                return Series()
            most = None if most is None or most >= self.up_to else most
        if node.kind is Kind.SEQ:
            return self.sequences(element, least, most)
        if node.kind is Kind.SET:
            return self.labelled_sets(element, least, most)
        if self.system.labelled:
            # C' = A'·Σ A^(k-1): a cycle is a sequence once one component is marked.
            others = self.sequences(element, least - 1, most and most - 1)
            return self.times(element, others, pointed=True)
        if most is not None:
            return self.total([(1, s) for s in self.exact(node.kind, element, most)[least:]])
        fewer = self.exact(node.kind, element, least - 1)
        return self.total([(1, self.unbounded(node.kind, element)), *((-1, s) for s in fewer)])

    def sequences(self, element: Series, least: int, most: int | None) -> Series:
        shortest = self.power(element, least)
        if most is None:
            return self.solution(shortest, lambda whole: self.times(element, whole))
        # `total` is Σ A^k over k < n, and `last` is A^n, where n is read one binary digit at a time.
        total, last = self.one, element
        digits = f"{most - least + 1:b}"[1:]
        for place, digit in enumerate(digits, 1):
            total = self.total([(1, total), (1, self.times(last, total))])
            if place < len(digits) or digit == "1":
                last = self.times(last, last)
            if digit == "1":
                total = self.total([(1, total), (1, last)])
                last = self.times(element, last) if place < len(digits) else last
        return self.times(shortest, total)

    def labelled_sets(self, element: Series, least: int, most: int | None) -> Series:
        """S' = A'·R, where R is like S with both bounds one lower, and so differs in two terms."""
        ends = [
            (sign, self.total([(1, self.power(element, count))], factorial(count)))
            for sign, count in ((1, least - 1), (-1, -1 if most is None else most))
            if count >= 0
        ]
        return self.solution(
            self.total([] if least else [(1, self.one)]),
            lambda whole: self.times(element, self.total([(1, whole), *ends]), pointed=True),
        )

    def exact(self, kind: Kind, element: Series, most: int) -> list[Series]:
        """The unlabelled collections of exactly 0, 1, ..., `most` components."""
        exact = [self.new(lambda size: 0) if kind is Kind.CYC else self.one]
        if kind in (Kind.MSET, Kind.PSET):
            # Newton's identities: k·h_k = Σ_j p_j·h_(k-j), with alternating signs for sets.
            sign = -1 if kind is Kind.PSET else 1
            sums = [self.dilated(element, power) for power in range(1, most + 1)]
            for count in range(1, most + 1):
                terms = [(sign**j, self.times(sums[j], exact[-1 - j])) for j in range(count)]
                exact.append(self.total(terms, count))
            return exact[: most + 1]
        powers = [self.one]
        for count in range(1, most + 1):
            powers.append(self.times(element, powers[-1]))
            # Burnside's lemma over the rotations.
            terms = [(totient(j), self.dilated(powers[count // j], j)) for j in divisors(count)]
            exact.append(self.total(terms, count))
        return exact[: most + 1]

    def unbounded(self, kind: Kind, element: Series) -> Series:
        if kind in (Kind.MSET, Kind.PSET):
            return self.polya_exponential(element, kind is Kind.PSET)
        # x·C'(x) = Σ_j φ(j)·B(x^j), where B = x·A' / (1 - A).
        sequences = self.sequences(element, 0, None)
        marked = self.times(self.new(lambda n: n * element.terms[n]), sequences).terms
        return self.new(lambda n: n and sum(totient(j) * marked[n // j] for j in divisors(n)) // n)

    def solution(self, constant: Series, step: Callable[[Series], Series]) -> Series:
        """The series S = constant + step(S)."""
        unknown = Series()
        stepped = step(unknown)
        unknown.formula = lambda size: constant.terms[size] + stepped.terms[size]
        self.series.append(unknown)
        return unknown

    def polya_exponential(self, element: Series, distinct: bool) -> Series:
        """n·M_n = Σ_k b_k·M_(n-k), where b_n = Σ ±k·a_k over the divisors k of n."""
        counts = element.terms

        def weight(size: int) -> int:
            parts = divisors(size) if size else []
            return sum((-k if distinct and size // k % 2 == 0 else k) * counts[k] for k in parts)

        sets = Series()
        marked = self.times(self.new(weight), sets)
        # Only a PSet gets here with components of size 0, and each doubles its counts.
        sets.formula = lambda size: marked.terms[size] // size if size else 1 << counts[0]
        self.series.append(sets)
        return sets
