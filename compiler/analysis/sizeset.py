"""Sets of sizes. Those of a specifiable class are periodic from some point on."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from math import gcd, lcm
from operator import add, and_, or_

import numpy

from .. import limits

_EXACT_BELOW = limits.SIZE_PATTERN // 4


class PatternTooLong(Exception):
    """The sizes do not become periodic within the limit."""


@dataclass(frozen=True)
class SizeSet:
    """Bit n of `bits` is size n, below threshold + period. The last `period` bits repeat."""

    bits: int
    threshold: int
    period: int

    @staticmethod
    def of(bits: int, threshold: int, period: int) -> SizeSet:
        """The same set with the least period and threshold, so that equal sets compare equal."""
        cycle = format(bits >> threshold & _ones(period), f"0{period}b")
        period = (cycle + cycle).find(cycle, 1)
        threshold = ((bits ^ bits >> period) & _ones(threshold)).bit_length()
        return SizeSet(bits & _ones(threshold + period), threshold, period)

    @staticmethod
    def single(size: int) -> SizeSet:
        return SizeSet(1 << size, _checked(size + 1), 1)

    @staticmethod
    def guess(bits: int, known: int) -> SizeSet | None:
        """The set whose first `known` bits these are, if their second half repeats four times."""
        late = format(bits >> known // 2, f"0{known - known // 2}b")
        period = late.find(late[: len(late) // 2], 1)
        if not 0 < period <= len(late) // 4 or late[period:] != late[:-period]:
            return None
        return SizeSet.of(bits, known // 2, period)

    def __bool__(self) -> bool:
        return bool(self.bits)

    def __contains__(self, size: int) -> bool:
        if size >= self.threshold:
            size = self.threshold + (size - self.threshold) % self.period
        return bool(self.bits >> size & 1)

    @property
    def least(self) -> int:
        return (self.bits & -self.bits).bit_length() - 1

    @property
    def greatest(self) -> int | None:
        return None if self.bits >> self.threshold else self.threshold - 1

    def progressions(self, low: int, high: int) -> list[range]:
        """The members from `low` to `high`, as few arithmetic progressions, in order of start."""
        early = [size for size in members(self.bits & _ones(self.threshold)) if low <= size <= high]
        found, first = [], 0
        while first < len(early):
            last = min(first + 1, len(early) - 1)
            step = early[last] - early[first] or 1
            while last + 1 < len(early) and early[last + 1] - early[last] == step:
                last += 1
            found.append(range(early[first], early[last] + 1, step))
            first = last + 1
        start = max(low, self.threshold)
        firsts = [size for size in range(start, min(start + self.period, high + 1)) if size in self]
        return found + [range(first, high + 1, self.period) for first in firsts]

    def __and__(self, other: SizeSet) -> SizeSet:
        return self._merged(other, and_)

    def below(self, limit: int) -> int:
        """The sizes under `limit`, as bits."""
        cycle, length = self.bits >> self.threshold, self.period
        while cycle and self.threshold + length < _checked(limit):
            cycle |= cycle << length
            length *= 2
        return (self.bits | cycle << self.threshold) & _ones(limit)

    def __or__(self, other: SizeSet) -> SizeSet:
        return self._merged(other, or_)

    def _merged(self, other: SizeSet, merge: Callable[[int, int], int]) -> SizeSet:
        threshold, period = max(self.threshold, other.threshold), lcm(self.period, other.period)
        limit = threshold + period
        return SizeSet.of(merge(self.below(limit), other.below(limit)), threshold, period)

    def __add__(self, other: SizeSet) -> SizeSet:
        # Past this threshold one summand of any sum is in its periodic part, a period deep.
        period = lcm(self.period, other.period)
        threshold = self.threshold + other.threshold + period
        limit = threshold + period
        total = SizeSet.of(sums(self.below(limit), other.below(limit), limit), threshold, period)
        if total.threshold <= _EXACT_BELOW:
            return total
        # Trees of bounded height have a greatest size too large to reach: treat it as endless.
        return SizeSet.guess(total.below(_EXACT_BELOW), _EXACT_BELOW) or total

    def times(self, count: int, plus: Plus = add) -> SizeSet:
        """The sums of `count` members."""
        if count <= 1:
            return self if count else SizeSet.single(0)
        half = self.times(count // 2, plus)
        return plus(plus(half, half), self) if count % 2 else plus(half, half)

    def star(self) -> SizeSet:
        """The sums of any number of members."""
        generators = members(self.below(self.threshold + 2 * self.period + 1))
        step, first = gcd(*generators), min(filter(None, generators), default=0)
        limit = 4 * first + 4
        while step:
            bits, before = self.below(_checked(limit)) | 1, 0
            while bits != before:
                bits, before = sums(bits, bits, limit), bits
            # Once `first` sizes in a row hold every multiple of the step, so do all later ones.
            if (bits >> limit - first).bit_count() == first // step:
                return SizeSet.of(bits, limit - step, step)
            limit *= 2
        return SizeSet.single(0)


EMPTY = SizeSet(0, 0, 1)
Plus = Callable[[SizeSet, SizeSet], SizeSet]


def members(bits: int) -> list[int]:
    least = max(0, (bits & -bits).bit_length() - 1)
    return [size for size, digit in enumerate(reversed(bin(bits >> least)), least) if digit == "1"]


def sums(left: int, right: int, limit: int) -> int:
    """The sums below `limit` of two sets given as bits."""
    if _runs(left) > _runs(right):
        left, right = right, left
    if _runs(left) > 2_000:
        return _sums_by_fourier(left, right) & _ones(limit)
    total = 0
    while left:
        # The highest run of consecutive sizes, whose sums are found by doubling.
        first = (left ^ _ones(end := left.bit_length())).bit_length()
        spread, covered = right, 1
        while step := min(covered, end - first - covered):
            spread |= spread << step
            covered += step
        total |= spread << first
        left &= _ones(first)
    return total & _ones(limit)


def _runs(bits: int) -> int:
    return (bits & ~(bits << 1)).bit_count()


def _sums_by_fourier(left: int, right: int) -> int:
    length = 1 << (left.bit_length() + right.bit_length()).bit_length()
    spectrum = numpy.ones(length // 2 + 1, complex)
    for bits in (left, right):
        packed = numpy.frombuffer(bits.to_bytes(length // 8, "little"), numpy.uint8)
        spectrum *= numpy.fft.rfft(numpy.unpackbits(packed, bitorder="little").astype(float))
    present = numpy.fft.irfft(spectrum) > 0.5
    return int.from_bytes(numpy.packbits(present, bitorder="little").tobytes(), "little")


def _ones(count: int) -> int:
    return (1 << count) - 1


def _checked(size: int) -> int:
    if size > limits.SIZE_PATTERN:
        raise PatternTooLong
    return size
