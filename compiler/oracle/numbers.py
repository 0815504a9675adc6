"""The oracle's arithmetic, apart from mpmath's global settings."""

from typing import Any

import mpmath

# mpmath has no type annotations.
Real = Any
# A number of modest size, as a multiple of 2^-mp.prec. Integers are far quicker than mpmath's numbers.
Fixed = int

DIGITS = 70

mp = mpmath.MPContext()
mp.dps = DIGITS


def split(number: Real) -> tuple[int, int]:
    """The integers m and e with number = m·2^e."""
    negative, mantissa, exponent, _ = number._mpf_
    return -mantissa if negative else mantissa, exponent


def shifted(mantissa: int, places: int) -> int:
    return mantissa << places if places >= 0 else mantissa >> -places


def fixed(number: Real) -> Fixed:
    return quotient(*split(number), mp.one)


def real(number: Fixed) -> Real:
    return mp.mpf((number, -mp.prec))


def quotient(mantissa: int, exponent: int, divisor: Real) -> Fixed:
    """Raises `Diverges` if it is past the range of doubles."""
    below, places = split(divisor)
    if mantissa and mantissa.bit_length() + exponent - below.bit_length() - places > 900:
        raise Diverges
    return shifted(mantissa, exponent - places + mp.prec) // below


class Diverges(Exception):
    """The point lies outside the disc of convergence."""


class LostDigits(Exception):
    """A subtraction cancelled more digits than were kept in reserve."""
