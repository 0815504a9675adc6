"""Roots of monotone functions, and the edge of a disc of convergence."""

from __future__ import annotations

from collections.abc import Callable
from math import log10

from ..arithmetic.numbers import Diverges, Real, mp

_ITERATIONS = 200
# A singularity is not told from a pole nearer than this, relatively. Newton's steps are solved in
# doubles, and could not follow; nor could any size that fits in memory show the difference.
RESOLUTION = 1e-12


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


def lost_digits(x: Real, limit: Real) -> int:
    """About how many cancel at x, beside a singularity at `limit`."""
    return max(0, int(-log10(max(1 - x / limit, RESOLUTION))))


def is_inside(converges: Callable[[Real], object], x: Real) -> bool:
    """`converges` says no with False, or by diverging."""
    try:
        return converges(x) is not False
    except Diverges:
        return False


def bracket(converges: Callable[[Real], object], limit: Real, width: float) -> tuple[Real, Real]:
    """Points on either side of a singularity, close relative to its distance from `limit`.

    The second is `limit` itself if the singularity is not to be told from it.
    """
    low, high = mp.zero, limit
    while high == mp.inf:
        trial = 2 * low or mp.mpf(0.3)
        low, high = (trial, high) if is_inside(converges, trial) else (low, trial)
    nearest = limit * (1 - mp.mpf(RESOLUTION))
    while high - low > width * min(low, limit - high) and low < nearest:
        # A class around a pole, if it uses it rarely, has its own singularity very near. So the
        # distance falls ever faster, and is then bisected by its logarithm.
        far, near = limit - low, limit - high
        if limit == mp.inf or 8 * far > limit or far < 4 * near:
            middle = (low + high) / 2
        else:
            middle = limit - (mp.sqrt(far * near) or far / (8 if 1000 * far > limit else 1000))
        middle = min(middle, nearest)
        low, high = (middle, high) if is_inside(converges, middle) else (low, middle)
    return low, high
