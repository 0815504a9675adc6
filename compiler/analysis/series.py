"""Power series with integer coefficients, computed one size at a time.

A coefficient is an `interior` part, which needs only smaller sizes, plus what the same size
of other series adds. In a well-founded system those same-size needs have no cycle, so
recomputing the cheap second part until nothing changes gives the right values.
"""

from __future__ import annotations

from collections.abc import Callable
from operator import add, mul


class Series:
    def __init__(self, formula: Callable[[int], int] = lambda size: 0) -> None:
        self.formula = formula
        self.terms: list[int] = []
        # The sizes whose term is not 0, among those that are final.
        self.support: list[int] = []

    def begin(self, size: int, binomials: list[int] | None) -> None:
        """Called before any term of this size is asked for."""

    def term(self, size: int) -> int:
        return self.formula(size)


class Convolution(Series):
    """The product of two series; with binomials, the labelled product.

    With `pointed`, the size-n term is Σ k·a_k·b_(n-k) / n: the series whose derivative is a'·b.
    """

    def __init__(self, left: Series, right: Series, pointed: bool = False) -> None:
        super().__init__()
        self.left, self.right, self.pointed = left, right, pointed
        self.interior = 0

    def begin(self, size: int, binomials: list[int] | None) -> None:
        if len(self.left.support) <= len(self.right.support):
            splits = [k for k in self.left.support if k]
        else:
            splits = [size - k for k in self.right.support if k]
        lefts = [self.left.terms[k] for k in splits]
        if self.pointed:
            lefts = list(map(mul, splits, lefts))
        if binomials:
            lefts = [binomials[k] * left for k, left in zip(splits, lefts, strict=True)]
        self.interior = sum(map(mul, lefts, [self.right.terms[size - k] for k in splits]))

    def term(self, size: int) -> int:
        left, right = self.left.terms, self.right.terms
        if self.pointed:
            return size and self.interior // size + left[size] * right[0]
        return self.interior + left[0] * right[size] + (size and left[size] * right[0])


def compute(series: list[Series], up_to: int, labelled: bool) -> None:
    binomials = [1] if labelled else None
    for size in range(up_to + 1):
        if binomials and size:
            binomials = [1, *map(add, binomials, binomials[1:]), 1]
        for each in series:
            each.begin(size, binomials)
            each.terms.append(0)
        changed = True
        while changed:
            changed = False
            for each in series:
                term = each.term(size)
                changed |= term != each.terms[size]
                each.terms[size] = term
        for each in series:
            if each.terms[size]:
                each.support.append(size)
