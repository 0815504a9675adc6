"""Weights past the end of a table.

The compiler works them out, and fits their logarithm by Chebyshev series in the logarithm of the
size. Each piece serves the sizes of one residue. Where there is none, the weight is negligible.
"""

from __future__ import annotations

from bisect import bisect
from collections.abc import Iterator, Sequence
from itertools import accumulate, cycle
from math import exp, log

# Baked numbers are whole multiples of this, written in base 36.
FIT_UNIT = 2.0**-47
# Listed logarithms are baked as differences of this order, within each parity: those are short.
DIFFERENCES = 6


class Piece:
    def __init__(self, first: int, last: int, terms: Sequence[float]) -> None:
        self.first, self.last, self.constant, self.terms = first, last, terms[0], terms[:0:-1]
        self.slope = 2 / log((last + 1) / first)
        # A bound on the second derivative in the logarithm of the size (Markov's inequality).
        bends = [abs(term) * j * j * (j * j - 1) / 3 for j, term in enumerate(terms)]
        self.bend = sum(bends) * self.slope**2

    def at(self, size: int) -> float:
        """By Clenshaw's recurrence."""
        twice, near, far = 2 * (self.slope * log(size / self.first) - 1), 0.0, 0.0
        for term in self.terms:
            near, far = term + twice * near - far, near
        return exp(self.constant + twice * near / 2 - far)

    def bounds(self, first: int, last: int, tilt: float) -> tuple[float, float]:
        """On logarithmic scales, a curve strays from its chord by at most an eighth of its bend."""
        margin, middle = self.bend * log(last / first) ** 2 / 8, (first + last) // 2
        if margin > 0.5:  # so loose a bound would stall the rejection
            halves = *self.bounds(first, middle, tilt), *self.bounds(middle + 1, last, tilt)
            return min(halves), max(halves)
        low, high = sorted((self.at(first) * first**tilt, self.at(last) * last**tilt))
        return low / exp(margin), high * exp(margin)


def listed_weights(listed: Sequence[str]) -> list[float]:
    logs: list[Iterator[int]] = [(int(n, 36) for n in listed[p::2] if n != "-") for p in range(2)]
    for _ in range(DIFFERENCES):
        logs = [accumulate(each) for each in logs]
    return [0.0 if n == "-" else exp(next(own) * FIT_UNIT) for n, own in zip(listed, cycle(logs))]


class Curve:
    """A series' weight at every size."""

    def __init__(self, known: Sequence[float], baked: str, period: int) -> None:
        """`baked` has a list that continues `known`, and then each piece, between semicolons."""
        listed, *pieces = [part.split() for part in baked.split(";")]
        self.known = [*known, *listed_weights(listed)]
        self.period = period
        self.pieces: list[list[Piece]] = [[] for _ in range(period)]
        for first, last, *terms in ([int(n, 36) for n in piece] for piece in pieces):
            self.pieces[first % period].append(Piece(first, last, [n * FIT_UNIT for n in terms]))
        ends = [piece.last for own in self.pieces for piece in own]
        # No greater size has any weight.
        self.last = max(ends or [size for size, weight in enumerate(self.known) if weight] or [-1])
        self.firsts = [[piece.first for piece in own] for own in self.pieces]

    def at(self, size: int) -> float:
        if size < len(self.known):
            return self.known[size] if size >= 0 else 0.0
        residue = size % self.period
        index = bisect(self.firsts[residue], size) - 1
        if index < 0 or size > self.pieces[residue][index].last:
            return 0.0
        return self.pieces[residue][index].at(size)

    def bounds(self, sizes: range, tilt: float = 0) -> tuple[float, float]:
        """On weight·size^tilt, with 1 for size 0, at sizes of one residue."""
        period, last, found = self.period, sizes[-1], [0.0] * (sizes.start < 0)
        first = max(sizes.start, sizes.start % period)
        if first < len(self.known):
            known = range(first, min(last + 1, len(self.known)), period)
            found += [self.known[size] * (size or 1) ** tilt for size in known]
            first += period * len(known)
        for piece in self.pieces[first % period]:
            if max(first, piece.first) <= (end := min(last, piece.last)):
                found += [0.0] * (first < piece.first)
                found += piece.bounds(max(first, piece.first), end, tilt)
                first = end + period
        if first <= last:
            found.append(0.0)
        return min(found), max(found)
