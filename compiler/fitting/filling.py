"""Filling all the series of a grammar at one size, in a few operations on arrays."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy

from ..runtime.tables.series import Either, Pair, Series
from .panels import Array

# The series that a term adds to, its factor, the series that it takes, and from how far back.
Term = tuple[int, float, int, int]


class Stage(NamedTuple):
    """Series whose weights at a size need those of earlier stages at that same size."""

    rows: Array
    # As terms are, but with the place of a target among `rows`.
    targets: Array
    factors: Array
    sources: Array
    # The rows in which an atom is pointed or unpointed, and their powers of the size.
    scaled: Array
    powers: Array
    # Those that are neither a choice nor a pair weigh themselves.
    others: list[tuple[int, Series]]


class Filling:
    def __init__(self, order: Sequence[Series], weights: Array) -> None:
        """`weights` has a column for each series, which is known at size 0."""
        self.weights, self.number = weights, {series: row for row, series in enumerate(order)}
        pairs = [series for series in order if type(series) is Pair]
        self.pairs, self.lefts, self.rights = (
            numpy.array([self.number[each] for each in sides], int)
            for sides in (pairs, [p.left for p in pairs], [p.right for p in pairs])
        )
        # The right sides are kept backwards, so that a convolution reads both in order.
        self.rising, self.falling = numpy.zeros((2, len(pairs), len(weights)))
        depths: dict[Series, int] = {}
        stages: dict[int, list[Series]] = defaultdict(list)
        for series in order:
            depths[series] = 1 + max((depths[each] for each in series.needs()), default=0)
            stages[depths[series]].append(series)
        terms = {series: self.terms(series) for series in order}
        self.earlier = columns([term for own in terms.values() for term in own if term[3]], 4)
        self.stages = [self.stage(stages[depth], terms) for depth in sorted(stages)]

    def terms(self, series: Series) -> list[Term]:
        """All of a choice. Of a pair, the splits in which one side has size 0."""
        number, row = self.number, self.number[series]
        if type(series) is Either:
            return [(row, f, number[inner], shift) for (inner, shift), f in series.merged().items()]
        if type(series) is not Pair:
            return []
        sides = (series.left, series.right), (series.right, series.left)
        return [(row, other.weights[0], number[own], 0) for own, other in sides if other.weights[0]]

    def stage(self, members: list[Series], terms: dict[Series, list[Term]]) -> Stage:
        level = [
            (place, factor, source)
            for place, series in enumerate(members)
            for _, factor, source, shift in terms[series]
            if not shift
        ]
        pointed = [(self.number[s], s.power) for s in members if type(s) is Either and s.power]
        others = [(self.number[s], s) for s in members if type(s) not in (Either, Pair)]
        rows = numpy.array([self.number[series] for series in members])
        return Stage._make([rows, *columns(level, 3), *columns(pointed, 2), others])

    def fill(self, size: int) -> None:
        weights, found, end = self.weights, self.weights[size], len(self.weights)
        targets, factors, sources, shifts = self.earlier
        earlier = weights[numpy.maximum(size - shifts, 0), sources] * (shifts <= size)
        found[:] = numpy.bincount(targets, factors * earlier, len(found))
        lefts, rights = self.rising[:, None, 1:size], self.falling[:, end - size : end - 1, None]
        found[self.pairs] = (lefts @ rights).ravel()
        for rows, targets, factors, sources, scaled, powers, others in self.stages:
            found[rows] += numpy.bincount(targets, factors * found[sources], len(rows))
            if len(scaled):
                found[scaled] *= size**powers
            for row, series in others:
                found[row] = series.weigh(size)
        self.rising[:, size] = found[self.lefts]
        self.falling[:, end - 1 - size] = found[self.rights]


def columns(terms: Sequence[tuple[float, ...]], count: int) -> list[Array]:
    """The second holds factors, and the others whole numbers."""
    table = numpy.array(terms, float).reshape(-1, count).T
    return [column if place == 1 else column.astype(int) for place, column in enumerate(table)]
