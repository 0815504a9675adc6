"""The oracle's arithmetic, apart from mpmath's global settings."""

from collections.abc import Iterable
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

mp = mpmath.MPContext()
mp.dps = DIGITS


def split(number: Real) -> Split:
    negative, mantissa, exponent, _ = number._mpf_
    return -mantissa if negative else mantissa, exponent


def shifted(mantissa: int, places: int) -> int:
    return mantissa << places if places >= 0 else mantissa >> -places


def summed(terms: Iterable[Split]) -> Real:
    """Good to the working precision, relative to the largest term."""
    present = [term for term in terms if term[0]]
    top = max([mantissa.bit_length() + exponent for mantissa, exponent in present], default=0)
    last = top - mp.prec - _GUARD_BITS
    return mp.mpf((sum([shifted(mantissa, places - last) for mantissa, places in present]), last))


def dot(left: Iterable[Split], right: Iterable[Split]) -> Real:
    return summed([(a * b, i + j) for (a, i), (b, j) in zip(left, right, strict=True)])


def fixed(number: Real) -> Fixed:
    return quotient(*split(number), mp.one)


def real(number: Fixed) -> Real:
    return mp.mpf((number, -mp.prec))


def quotient(mantissa: int, exponent: int, divisor: Real) -> Fixed:
    below, places = split(divisor)
    if mantissa and mantissa.bit_length() + exponent - below.bit_length() - places > 900:
        raise OutOfRange
    return shifted(mantissa, exponent - places + mp.prec) // below


class Diverges(Exception):
    """The point lies outside the disc of convergence."""


class OutOfRange(Diverges):
    """A ratio is too large for a double."""


class LostDigits(Exception):
    """A subtraction cancelled more digits than were kept in reserve."""
