"""Power series with exact coefficients, up to a capacity.

A series is computed as soon as it is made, unless it may rest on one that is not yet defined.
Those of a recursion are then computed together, one size at a time. In a well-founded system, what
they need of each other at one size has no cycle, so repeating until nothing changes is enough.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable
from math import perm
from typing import Any

from .convolution import Convolution, Counts
from .numbers import Amount, quotient

# Gives a series' term of a size.
Formula = Callable[[int], Amount]


class Algebra:
    """Makes series from others. If labelled, a term is n! times that of the generating function."""

    def __init__(self, capacity: int, labelled: bool) -> None:
        self.capacity, self.labelled = capacity, labelled
        self.waiting: dict[Counts, Formula] = {}
        self.unknowns: list[Counts] = []
        self.undefined = 0
        self.made: dict[Any, Counts] = {}
        self.zero, self.one = self.new(lambda size: 0), self.new(lambda size: int(size == 0))

    def apart(self, capacity: int) -> Algebra:
        """For series made later from complete ones, perhaps by several threads at once."""
        other = Algebra(capacity, self.labelled)
        if capacity == self.capacity:
            other.made, other.zero, other.one = self.made, self.zero, self.one
        return other

    def new(self, formula: Formula) -> Counts:
        series = Counts()
        if self.undefined:
            self.waiting[series] = formula
            return series
        terms = map(formula, range(self.capacity + 1))
        series.terms = [term if type(term) is int else quotient(term, 1) for term in terms]
        series.support = [size for size, term in enumerate(series.terms) if term]
        series.complete = True
        return series

    def unknown(self) -> Counts:
        self.undefined += 1
        self.unknowns.append(Counts())
        return self.unknowns[-1]

    def define(self, unknown: Counts, formula: Formula) -> None:
        self.waiting[unknown] = formula
        self.undefined -= 1
        if not self.undefined:
            for size in range(self.capacity + 1):
                self.settle(size)
            for series in self.waiting:
                series.complete = True
            self.waiting, self.unknowns = {}, []

    def settle(self, size: int) -> None:
        for series in self.waiting:
            series.terms.append(0)
        guesses, found = None, [0] * len(self.unknowns)
        while guesses != found:
            for series, formula in self.waiting.items():
                term = formula(size)
                series.terms[size] = term if type(term) is int else quotient(term, 1)
            guesses, found = found, [series.terms[size] for series in self.unknowns]
        for series in self.waiting:
            if series.terms[size]:
                series.support.append(size)

    def solution(self, step: Callable[[Counts], Counts]) -> Counts:
        """The series S = step(S)."""
        unknown = self.unknown()
        self.define(unknown, step(unknown).terms.__getitem__)
        return unknown

    def total(self, terms: Iterable[tuple[int, Counts]], divisor: int = 1) -> Counts:
        lists = [(factor, each.terms) for factor, each in terms if each is not self.zero]

        def term(size: int) -> Amount:
            amount = sum([factor * each[size] for factor, each in lists])
            return amount if divisor == 1 else quotient(amount, divisor)

        return self.new(term) if lists else self.zero

    def plus(self, *terms: Counts) -> Counts:
        if len(terms) == 1:
            return terms[0]
        return self.total((times, each) for each, times in Counter(terms).items())

    def times(self, left: Counts, right: Counts) -> Counts:
        if left is self.one or right is self.zero:
            return right
        if right is self.one or left is self.zero:
            return left
        if (left, right) not in self.made:
            product = Convolution(left, right, self.labelled, self.capacity)
            self.made[left, right] = self.new(product.term)
        return self.made[left, right]

    def power(self, series: Counts, exponent: int) -> Counts:
        if exponent <= 1:
            return series if exponent else self.one
        if exponent % 2:
            return self.times(series, self.power(series, exponent - 1))
        half = self.power(series, exponent // 2)
        return self.times(half, half)

    def shifted(self, series: Counts, atoms: int, factor: Amount) -> Counts:
        """The product with so many atoms, which weigh `factor` together."""

        def term(size: int) -> Amount:
            rest = series.terms[size - atoms] if size >= atoms else 0
            if self.labelled:
                rest *= perm(size, atoms)
            return rest if factor == 1 else rest * factor

        if atoms == 0 and factor == 1:
            return series
        if (series, atoms, factor) not in self.made:
            self.made[series, atoms, factor] = self.new(term)
        return self.made[series, atoms, factor]

    def dilated(self, series: Counts, power: int) -> Counts:
        """A(x^power)."""
        if power == 1:
            return series
        return self.new(lambda size: 0 if size % power else series.terms[size // power])

    def anchored(self, left: Counts, right: Counts) -> Counts:
        """Pairs with a pointed atom on the left. If labelled, it is the one with the least label."""
        if left not in self.made:
            self.made[left] = self.new(lambda size: size * left.terms[size])
        pairs = self.times(self.made[left], right)
        if self.labelled:
            return self.new(lambda size: size and quotient(pairs.terms[size], size))
        return pairs
