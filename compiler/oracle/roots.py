"""Roots of monotone functions."""

from __future__ import annotations

from collections.abc import Callable

from .numbers import Real

_ITERATIONS = 200


def root_between(function: Callable[[Real], Real], low: Real, high: Real, tolerance: Real) -> Real:
    """The secant method, falling back on bisection whenever it would leave the bracket."""
    (older, at_older), (newer, at_newer) = (low, function(low)), (high, function(high))
    rising = at_older < at_newer
    for _ in range(_ITERATIONS):
        if not at_newer or abs(newer - older) <= tolerance:
            break
        guess = newer - at_newer * (newer - older) / ((at_newer - at_older) or 1)
        if not low <= guess <= high or at_newer == at_older:
            guess = (low + high) / 2
        older, at_older, newer, at_newer = newer, at_newer, guess, function(guess)
        low, high = (guess, high) if (at_newer < 0) == rising else (low, guess)
    return newer
