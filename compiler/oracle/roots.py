"""Roots of monotone functions, and the edge of a disc of convergence."""

from __future__ import annotations

from collections.abc import Callable

from .numbers import Diverges, Real, mp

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


def bracket(converges: Callable[[Real], bool], limit: Real, width: float) -> tuple[Real, Real]:
    """Points on either side of a singularity, close relative to its distance from `limit`."""

    def inside(x: Real) -> bool:
        try:
            return converges(x)
        except Diverges:
            return False

    low, high = mp.zero, limit
    while high == mp.inf:
        trial = 2 * low or mp.mpf(0.3)
        low, high = (trial, high) if inside(trial) else (low, trial)
    while high - low > width * min(low, limit - high) and limit - low > 1e-13 * low:
        middle = (low + high) / 2
        low, high = (middle, high) if inside(middle) else (low, middle)
    return low, high
