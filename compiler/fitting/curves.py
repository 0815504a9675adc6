"""The weights that marching gives, as the pieces of Chebyshev series that a module carries."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import compress
from math import log
from operator import sub

import numpy
from numpy.polynomial.chebyshev import chebvander

from ..runtime.routes.fitted.curves import DIFFERENCES, FIT_UNIT
from ..runtime.tables.series import Series
from .marching import Unresolved, rounding
from .panels import Array
from .recurrences import Recurrences

_DEGREE = 24
# In the logarithm of a weight, beside those of its own recursion.
_TOLERANCE = 2.0**-43
# A stretch of so few known sizes is listed if no curve fits it.
_LISTED = 32
_SAMPLED = -numpy.cos(numpy.linspace(0, numpy.pi, 5 * _DEGREE))


class Curves:
    def __init__(
        self, recurrences: Recurrences, panels: Sequence[tuple[int, Array, Array]], capacity: int
    ) -> None:
        self.recurrences = recurrences
        self.period, self.capacity, length = recurrences.period, capacity, recurrences.length
        first = (capacity + 1) // self.period
        ends, nodes, values = zip(*panels, strict=True) if panels else ((), (), ())
        self.edges = [first, *(e for e in (*range(0, length + 1, _LISTED), *ends) if e > first)]
        self.places = numpy.concatenate([numpy.arange(length), *nodes])
        self.values = numpy.concatenate([recurrences.known, *values], axis=1)
        self.slack = 4 * recurrences.negligible(self.values[recurrences.starts])
        self.present = self.values > 2 * self.slack
        # Where this holds, a sequence needs a fit of its own.
        self.fading = self.slack >= _TOLERANCE * self.values / 8
        self.pieces: dict[int, list[list[int]]] = defaultdict(list)
        # For each sequence, the place up to which it is listed.
        self.listed = self.rough_ends()
        self.fitted = self.values.copy()
        self.fit_all()

    def rough_ends(self) -> Array:
        """Where the differences of the logarithms are this large, no piece need be tried."""
        known, order = slice(self.recurrences.length), _LISTED // 3 + 1
        values, present = self.values[:, known], self.present[:, known]
        allowed = numpy.where(present, 2 * _TOLERANCE + self.slack[:, known] / values, numpy.inf)
        swings = abs(numpy.diff(numpy.log(numpy.maximum(values, 1e-300)), order))
        rough = swings > 2**order * numpy.maximum(allowed[:, order:], allowed[:, :-order])
        last = (rough * numpy.arange(1, rough.shape[1] + 1)).max(axis=1)
        return numpy.asarray(-(-last // _LISTED) * _LISTED)

    def fit_all(self) -> None:
        """Rounding grows with the size, but is the same throughout a recursion, where it cancels.

        So one sequence of each is fitted loosely, and its error is then given to the others too.
        """
        wanted = {row for rows in self.recurrences.rows.values() for row in rows.values()}
        lengths = self.present.sum(axis=1)
        groups = [
            sorted(wanted.intersection(group), key=lambda row: (-lengths[row], row))
            for group in self.recurrences.components()
        ]
        self.fit([group[0] for group in groups if group], self.edges, loosely=True)
        for first, *others in filter(None, groups):
            present = self.values[first] > 2**40 * self.slack[first]
            self.values[numpy.ix_(others, present)] *= (
                self.fitted[first, present] / self.values[first, present]
            )
        self.fit([row for group in groups for row in group[1:]], self.edges, loosely=False)

    def fit(self, rows: list[int], edges: Sequence[int], loosely: bool) -> None:
        """Fit what one piece can, and halve the stretch, on a logarithmic scale, for the rest."""
        low, high = edges[0], edges[-1]
        lows, alike = numpy.maximum(self.listed[rows], low), defaultdict(list)
        for start in set(lows[lows < high].tolist()):
            own, inside = numpy.array(rows)[lows == start], self.between(start, high)
            own = own[self.present[own, inside].any(axis=1)].tolist()
            for row, alone in zip(own, self.fading[own, inside].any(axis=1), strict=True):
                alike[start, self.recurrences.residues[row], row if alone else -1].append(row)
        left = [
            row
            for (start, *_), group in sorted(alike.items())
            for row in self.misfits(group, start, high, loosely)
        ]
        if not left:
            return
        if len(edges) > 2:
            middle = min(
                range(1, len(edges) - 1), key=lambda i: abs(log(edges[i] ** 2 / low / high))
            )
            # The upper half goes first, since all is listed below a stretch that is.
            self.fit(left, edges[middle:], loosely)
            self.fit(left, edges[: middle + 1], loosely)
        elif high <= self.recurrences.length:
            self.listed[left] = high
        elif not loosely:
            self.fit(left, edges, loosely=True)
        else:
            raise Unresolved

    def between(self, low: int, high: int) -> slice:
        return slice(*numpy.searchsorted(self.places, [low - 0.5, high - 0.5]))

    def misfits(self, rows: list[int], low: int, high: int, loosely: bool) -> Iterator[int]:
        """Give a piece to each of these sequences that has one, and yield the others."""
        residue, inside = self.recurrences.residues[rows[0]], self.between(low, high)
        # A piece need not reach to where the weights are negligible.
        present = self.present[rows[0], inside]
        wanted = self.places[inside][present]
        low = low if present[0] else int(wanted[0] + 0.5)
        high = high if present[-1] else int(wanted[-1] + 1)
        inside = self.between(low, high)
        places, positive = self.places[inside], self.values[rows, inside].min(axis=1, initial=1) > 0
        yield from compress(rows, ~positive)
        if not (rows := list(compress(rows, positive))) or not len(places):
            return
        allowed = _TOLERANCE * (1 + places**0.5 / 128) + loosely * rounding(places)
        allowed += self.slack[rows[0], inside] / self.values[rows[0], inside]
        first, last = low * self.period + residue, (high - 1) * self.period + residue
        sizes = places * self.period + residue
        most = len(places) // 3 if high <= self.recurrences.length else len(places) - 1
        points = 2 * numpy.log(sizes / first) / log((last + 1) / first) - 1
        # Taking out the level first keeps it from swamping the rest in rounding.
        levels = numpy.round(numpy.log(self.values[rows, inside.start]))
        logs = numpy.log(self.values[rows, inside] / numpy.exp(levels)[:, None])
        fits = _shortest_fits(points, min(_DEGREE, most), logs, allowed)
        for row, level, fit in zip(rows, levels, fits, strict=True):
            if fit is None:
                yield row
                continue
            terms, fitted = fit
            self.fitted[row, inside] = numpy.exp(fitted + level)
            constant = int(terms[0]) + int(level / FIT_UNIT)
            self.pieces[row].append([first, last, constant, *map(int, terms[1:])])

    def baked(self, series: Series) -> str:
        """In the form that `Curve` reads."""
        rows = self.recurrences.rows[series].values()
        end = self.period * max([self.listed[row] for row in rows], default=0)
        weights: Array = series.weights[self.capacity + 1 : end]
        listed = ["-"] * len(weights)
        for parity in range(min(2, len(weights))):
            places = (2 * numpy.flatnonzero(weights[parity::2] > 0) + parity).tolist()
            numbers = list(map(round, (numpy.log(weights[places]) / FIT_UNIT).tolist()))
            for _ in range(DIFFERENCES):
                numbers = list(map(sub, numbers, [0, *numbers]))
            for place, number in zip(places, numbers, strict=True):
                listed[place] = _in_base_36(number)
        pieces = sorted(piece for row in rows for piece in self.pieces[row] if piece[1] >= end)
        return "; ".join(map(" ".join, [listed, *(map(_in_base_36, each) for each in pieces)]))


def _in_base_36(number: int) -> str:
    return numpy.base_repr(number, 36).lower()


def _shortest_fits(
    points: Array, degree: int, logs: Array, allowed: Array
) -> Iterator[tuple[Array, Array] | None]:
    """For each row, the fewest terms whose least squares stay within what is allowed.

    They are in baked units, and come with their values. They are fitted to some points, and
    checked at all.
    """
    some = numpy.arange(len(points))
    if len(points) > len(_SAMPLED):
        some = numpy.unique(numpy.searchsorted(points[:-1], _SAMPLED))
    basis = cache(lambda: chebvander(points, degree))
    angles = numpy.arccos(points[some].clip(-1, 1))
    sampled = numpy.cos(angles[:, None] * numpy.arange(degree + 1)) / allowed[some, None]
    orthogonal, triangle = numpy.linalg.qr(sampled)
    for own in logs:
        wanted = own[some] / allowed[some]
        parts = wanted @ orthogonal
        errors = abs((orthogonal * parts).cumsum(axis=1) - wanted[:, None]).max(axis=0)
        count = 1 + int(numpy.argmax(errors < 0.7))
        if not errors[count - 1] < 0.7:
            yield None
            continue
        terms = numpy.round(numpy.linalg.solve(triangle[:count, :count], parts[:count]) / FIT_UNIT)
        fitted = basis()[:, :count] @ terms * FIT_UNIT
        yield (terms, fitted) if (abs(fitted - own) <= allowed).all() else None
