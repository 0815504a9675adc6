"""The oracle's arithmetic, apart from mpmath's global settings."""

from typing import Any

import mpmath

# mpmath has no type annotations.
Real = Any

DIGITS = 70

mp = mpmath.MPContext()
mp.dps = DIGITS


class Diverges(Exception):
    """The point lies outside the disc of convergence."""


class LostDigits(Exception):
    """A subtraction cancelled more digits than were kept in reserve."""
