"""What a draw costs: timed on this machine, at its own size or at smaller ones."""

from __future__ import annotations

import warnings
from math import log
from random import Random
from time import process_time
from types import ModuleType

from ..runtime.drawing.patience import PATIENCE
from ..runtime.drawing.sizes import Sizes

# Each size that is timed is so many times the last.
_STEP = 4
# In seconds: no larger size is timed after a draw of the first, and each size gets the second.
_SLOW, _SPENT = 0.1, 0.2
_MOST_DRAWS = 20


def seconds_of_a_draw(
    sampler: ModuleType, served: Sizes, window: tuple[int, int], least: int
) -> float:
    """The mean time of a draw in the window, once its tables are filled.

    Windows of the same proportions are timed, from about the size `least` up. If they turn slow, the
    power of the size by which their times grew gives the rest.
    """
    windows = [window]
    while smaller := _scaled_down(served, windows[-1], least):
        windows.append(smaller)
    size, seconds, power = 0, 0.0, 2.0
    for low, high in reversed(windows):
        taken = _timed(sampler, low, high)
        if size and taken < PATIENCE:
            power = min(2, max(0, round(2 * log(taken / seconds) / log(high / size)) / 2))
        size, seconds = high, taken
        if seconds > _SLOW:
            break
    return float(seconds * (window[1] / size) ** power) if size else seconds


def _scaled_down(served: Sizes, window: tuple[int, int], least: int) -> tuple[int, int] | None:
    low, high = (end // _STEP for end in window)
    if high < least or not (sizes := served.between(low, 2 * high)):
        return None
    low = min(each[0] for each in sizes)
    return low, max(low, high)


def _timed(sampler: ModuleType, low: int, high: int) -> float:
    """The mean of some draws. One that is refused or warned of counts as long as a warning takes."""
    rng, draws = Random(0), 0
    with warnings.catch_warnings():
        warnings.simplefilter("error", RuntimeWarning)
        try:
            sampler.sample((low, high), rng=rng)
            started = process_time()
            while not draws or (draws < _MOST_DRAWS and process_time() < started + _SPENT):
                sampler.sample((low, high), rng=rng)
                draws += 1
        except (RuntimeWarning, sampler.SizeRefused):
            return PATIENCE
    return max(process_time() - started, 1e-6) / draws
