"""An element's values at z², z³..., and the sums of them that the Pólya operators need."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal, Overflow, localcontext
from functools import cached_property
from itertools import accumulate, islice
from operator import sub, truediv

from ..runtime.constructions.large_multiset import newton_weights
from .numbers import Diverges, Real, mp, shifted, split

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
    # For so many components, some of the heaviest objects: their number and logarithmic weight.
    heavy: Callable[[int], list[tuple[int, Real]]]
    symmetric_cycles: Real = None
    _exact: dict[int, ExactCounts] = field(default_factory=dict)
    _decimals: dict[int, Decimal] = field(default_factory=dict)
    # For each k, the multisets of k or more components in which all are copies.
    tails: list[Decimal] = field(default_factory=list)
    _terms: list[tuple[int, Decimal]] = field(default_factory=list)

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

    @cached_property
    def _decimal_z(self) -> Decimal:
        return as_decimal(self.z)

    def decimal(self, power: int) -> Decimal:
        """Asked for in rising order. A series that serves one power serves those above it."""
        if power not in self._decimals:
            if not self._terms and (series := self.series_from(power)):
                sizes = enumerate(series.counts, series.least)
                self._terms = [(size, Decimal(count)) for size, count in sizes if count]
            if self._terms:
                with _decimals():
                    z = self._decimal_z**power
                    above, total = self._terms[-1]
                    for size, count in self._terms[-2::-1]:  # by Horner's rule
                        total, above = total * z ** (above - size) + count, size
                    self._decimals[power] = total * z**above if above else total
            else:
                self._decimals[power] = as_decimal(self.at(power))
        return self._decimals[power]

    def exact(
        self, element: Real, sign: int, weights: Iterator[Decimal] | None = None
    ) -> ExactCounts:
        """The last is kept, since a value and its slope are asked for at the same point."""
        if sign not in self._exact or self._exact[sign].element != element:
            # The terms of sets cancel, so none may be approximated.
            tolerance = as_decimal(self.tolerance / 10**4 * (sign > 0))
            weights = weights or self._newton(element, sign, tolerance)
            self._exact[sign] = ExactCounts(element, weights)
        return self._exact[sign]

    def find_tails(self, last: int, terms: int, extra_digits: int) -> None:
        """From so many powers. Both sides of each difference are made of the same values, whose
        own errors therefore cancel as well."""
        powers = range(2, terms + 1)
        copies = list(map(self.decimal, powers))
        by_count = islice(self._newton(mp.zero, 1, Decimal(0)), last - 1)
        with _decimals(extra_digits):
            whole = sum(map(truediv, copies, powers), Decimal(0)).exp()
            self.tails = list(accumulate([Decimal(1), *by_count], sub, initial=whole))

    def beside_copies(self, element: Real, least: int) -> Real:
        """The multisets of at least so many components, in which fewer than that are single."""
        single, singles, total = as_decimal(element), Decimal(1), Decimal(0)
        with _decimals():
            for count in range(least):
                total += singles * self.tails[least - count]
                singles *= single / (count + 1)
            return _as_real(total)

    def _newton(self, element: Real, sign: int, tolerance: Decimal) -> Iterator[Decimal]:
        first = as_decimal(element)

        def signed(power: int) -> Decimal:
            return first if power == 1 else self.decimal(power) * sign ** (power - 1)

        return newton_weights(signed, as_decimal(min(self.decay, mp.one)), tolerance)


class ExactCounts:
    """The multisets or the sets of exactly k components, found as they are needed.

    They are decimals, whose sums of products are many times quicker than mpmath's.
    """

    def __init__(self, element: Real, weights: Iterator[Decimal]) -> None:
        self.element, self._weights, self._values = element, weights, [Decimal(1)]

    def __getitem__(self, components: int) -> Real:
        return self.between(components, components)

    def between(self, least: int, most: int) -> Real:
        with _decimals():
            self._values += islice(self._weights, max(0, most + 1 - len(self._values)))
            return _as_real(sum(self._values[least : most + 1], Decimal(0)))

    def onward(self, least: int, tolerance: Real) -> Real:
        """The sum from `least` on, until a term is so small a share of it."""
        most = least + 8
        while self[most] > (total := self.between(least, most)) * tolerance:
            most += 8 + (most - least) // 4
        return total


@contextmanager
def _decimals(extra_digits: int = 0) -> Iterator[None]:
    try:
        with localcontext(Context(mp.dps + 3 + extra_digits, Emax=MAX_EMAX, Emin=MIN_EMIN)):
            yield
    except Overflow:
        raise Diverges from None


def as_decimal(number: Real) -> Decimal:
    mantissa, exponent = split(number)
    with _decimals():
        return int(mantissa) * Decimal(2) ** exponent


def _as_real(number: Decimal) -> Real:
    shift = mp.dps + 3 - number.adjusted()
    return int(number.scaleb(shift)) * mp.mpf(10) ** -shift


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
