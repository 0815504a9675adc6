"""The oracle's arithmetic, apart from mpmath's global settings."""

from collections.abc import Callable, Iterable
from itertools import count
from typing import Any

import mpmath

# mpmath has no type annotations.
Real = Any
# A number of modest size, as a multiple of 2^-mp.prec. Integers are far quicker than mpmath's numbers.
Fixed = int
# The integers m and e of a number m·2^e.
Split = tuple[int, int]

DIGITS = 70
_GUARD_BITS = 32
# Past this argument an exponential is taken to diverge, long before its exponent fills the memory.
_HUGE = 10**30

mp = mpmath.MPContext()
mp.dps = DIGITS


def split(number: Real) -> Split:
    negative, mantissa, exponent, _ = number._mpf_
    return -mantissa if negative else mantissa, exponent


def shifted(mantissa: int, places: int) -> int:
    return mantissa << places if places >= 0 else mantissa >> -places


def product(left: Split, right: Split) -> Split:
    mantissa = left[0] * right[0]
    spare = max(0, mantissa.bit_length() - mp.prec - _GUARD_BITS)
    return mantissa >> spare, left[1] + right[1] + spare


def summed(terms: Iterable[Split]) -> Real:
    """Good to the working precision, relative to the largest term."""
    present = [term for term in terms if term[0]]
    top = max([mantissa.bit_length() + exponent for mantissa, exponent in present], default=0)
    last = top - mp.prec - _GUARD_BITS
    return mp.mpf((sum([shifted(mantissa, places - last) for mantissa, places in present]), last))


def fixed(number: Real) -> Fixed:
    return quotient(*split(number), mp.one)


def real(number: Fixed) -> Real:
    return mp.mpf((number, -mp.prec))


def quotient(mantissa: int, exponent: int, divisor: Real) -> Fixed:
    below, places = split(divisor)
    if mantissa and mantissa.bit_length() + exponent - below.bit_length() - places > 900:
        raise OutOfRange
    return shifted(mantissa, exponent - places + mp.prec) // below


def bounded_exponent(exponent: Real) -> Real:
    if exponent > _HUGE:
        raise Diverges
    return exponent


def series_sum(term: Real, ratio: Callable[[int], Real], least: int, most: int | None) -> Real:
    """Terms `least`..`most` of a series whose terms rise, if at all, and then fall."""
    if most is not None and most < least:
        return mp.zero
    total, negligible = term, +mp.eps
    for index in count(least + 1) if most is None else range(least + 1, most + 1):
        term *= ratio(index)
        total += term
        if term <= total * negligible:
            break
    return total


class Diverges(Exception):
    """The point lies outside the disc of convergence."""


class OutOfRange(Diverges):
    """A ratio is too large for a double."""


class LostDigits(Exception):
    """A subtraction cancelled more digits than were kept in reserve."""
