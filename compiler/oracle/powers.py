"""An element's values at z², z³..., and the sums of them that the Pólya operators need."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from .numbers import Diverges, Real, dot, mp, shifted, split

# A sum over powers with more terms than this is integrated, if a rough value will do.
_LONG_SUM = 500
_EXACT_TERMS = 48
_GUARD_BITS = 40


@dataclass(frozen=True)
class ShortSeries:
    """z^least · Σ counts[n]·z^n: an element's value where its larger objects no longer count."""

    least: int
    counts: Sequence[int]

    def at(self, z: Real) -> Real:
        bits = mp.prec + max(self.counts).bit_length()
        point, total = _in_units(z, bits), 0
        for count in reversed(self.counts):
            total = (total * point >> bits) + (count << bits)
        return mp.mpf((total, -bits)) * z**self.least

    def sum_from(self, first: int, z: Real, sign: int, tolerance: Real) -> Real:
        """Σ sign^(j-1)·A(z^j)/j over j ≥ first, one size at a time, leaving out size 0."""
        kept = _GUARD_BITS - mp.mag(tolerance)
        bits = kept + max(self.counts).bit_length()
        # For the size least + n, `ratio` is z^(least + n) and `lead` is z^(n·first).
        ratio, lead, total = _in_units(z**self.least, bits), 1 << bits, 0
        ratio_step, lead_step = _in_units(z, bits), _in_units(z**first, bits)
        for size, count in enumerate(self.counts, self.least):
            term, power, factor = count * lead >> bits - kept, first, ratio >> bits - kept
            while term and size:
                total += term // power if sign > 0 or power % 2 else -(term // power)
                term, power = term * factor >> kept, power + 1
            ratio, lead = ratio * ratio_step >> bits, lead * lead_step >> bits
        return mp.mpf((total, -kept)) * z ** (self.least * first)


def _in_units(number: Real, bits: int) -> int:
    mantissa, exponent = split(number)
    return shifted(mantissa, exponent + bits)


@dataclass
class HigherPowers:
    """These stay fixed while Newton's iteration works at z."""

    z: Real
    at: Callable[[int], Real]
    # The series that gives the values from a power on, if there is one.
    series_from: Callable[[int], ShortSeries | None]
    # Each value is at most this times the one before it, apart from the objects of size 0.
    decay: Real
    null_objects: int
    tolerance: Real
    # The factor by which the tolerance is finer than the caller needs.
    reserve: Real
    rough: bool
    symmetric_cycles: Real = None
    _exact: dict[int, ExactCounts] = field(default_factory=dict)

    @cached_property
    def terms(self) -> int:
        """Past this power, the geometric tail is below the tolerance, relative to the first."""
        if self.decay >= 1:
            raise Diverges
        return int(mp.log(self.tolerance * (1 - self.decay)) / mp.log(self.decay)) + 3

    @cached_property
    def multiset_sum(self) -> Real:
        if self.rough and self.terms >= _LONG_SUM:
            return _integrated(lambda j: self.at(j) / j, 2, self.terms + 1)
        return self._sum(1)

    @cached_property
    def set_sum(self) -> Real:
        if self.rough and self.terms >= 2 * _LONG_SUM:
            return _integrated(
                lambda j: self._solid(2 * j + 1) - self._solid(2 * j), 1, self.terms // 2 + 1
            )
        return self._sum(-1)

    def _solid(self, power: int) -> Real:
        return (self.at(power) - self.null_objects) / power

    def _sum(self, sign: int) -> Real:
        terms = []
        for power in range(2, self.terms + 2):
            if series := self.series_from(power):
                terms.append(series.sum_from(power, self.z, sign, self.tolerance))
                break
            terms.append(self._solid(power) * sign ** (power - 1))
        return mp.fsum(terms)

    def exact(self, element: Real, sign: int) -> ExactCounts:
        """The last is kept, since a value and its slope are asked for at the same point."""
        if sign not in self._exact or self._exact[sign].element != element:
            self._exact[sign] = ExactCounts(element, self.at, sign)
        return self._exact[sign]


class ExactCounts:
    """The multisets of exactly k components, or with sign -1 the sets, found as they are needed."""

    def __init__(self, element: Real, at: Callable[[int], Real], sign: int) -> None:
        self.element, self._at, self._sign = element, at, sign
        self._values = [mp.one]
        self._split, self._sums = [split(mp.one)], [split(element)]

    def __getitem__(self, components: int) -> Real:
        """Newton's identities: k·h_k = Σ p_j·h_(k-j), with alternating signs for sets."""
        for count in range(len(self._values), components + 1):
            if count > 1:
                mantissa, exponent = split(self._at(count))
                self._sums.append((self._sign ** (count - 1) * mantissa, exponent))
            self._values.append(dot(self._sums, reversed(self._split)) / count)
            self._split.append(split(self._values[-1]))
        return self._values[components]

    def between(self, least: int, most: int) -> Real:
        return mp.fsum(self[components] for components in range(least, most + 1))


def _integrated(term: Callable[[int], Real], first: int, last: int) -> Real:
    total, left = mp.fsum(map(term, range(first, _EXACT_TERMS))), _EXACT_TERMS
    while left < last:
        # The sum over [left, left + 2·half) of the parabola through three of its terms.
        half = left // 6
        low, middle, high = term(left), term(left + half), term(left + 2 * half)
        bend = (low - 2 * middle + high) * (2 * half * half + 1) / (6 * half)
        total += 2 * half * middle + bend - (high - low) / 2
        left += 2 * half
    return total
