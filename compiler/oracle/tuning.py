"""The mean and spread of the size at x, and the x that gives a mean."""

from __future__ import annotations

from dataclasses import dataclass, replace

from ..arithmetic.numbers import Diverges, Real, mp
from .roots import root_between
from .values import Oracle

# No x is tuned nearer to ρ than e^-this, which a double can still tell from it.
_NEAREST = 34


@dataclass(frozen=True)
class Moments:
    x: Real
    mean: float
    deviation: float
    # Where `tune` found it, in the coordinate that it searches.
    position: Real = 0


def moments(oracle: Oracle, rho: Real, x: Real, index: int | None = None) -> Moments:
    """The derivatives of log C in log x are the cumulants of the size (paper 1, proposition 1)."""
    step = min(mp.log(rho / x), 1) * mp.mpf(10) ** -5
    index = oracle.system.start if index is None else index
    low, middle, high = (
        mp.log(oracle.roughly_at(x * mp.exp(side * step), 16).value(index)) for side in (-1, 0, 1)
    )
    variance = max(0, (low - 2 * middle + high) / step**2)
    return Moments(x, float((high - low) / (2 * step)), float(mp.sqrt(variance)))


def tune(
    oracle: Oracle, rho: Real, size: float, start: Moments | None = None, precision: float = 1
) -> Moments:
    """The x at which the mean size is `size`, or as near to it as a mean can be.

    `start` is a point tuned to a similar size or at similar weights, from which to search.
    """
    sizes = oracle.sizes[oracle.system.start]
    if sizes.least == sizes.greatest:
        return Moments(mp.one, sizes.least, 0)
    # The lower x is, the more digits of a bounded set cancel.
    slightest = 0.25 + min(sizes.least // 32, 4) * bool(oracle.delicate_sets and not sizes.greatest)
    excess = max(min(size, (sizes.greatest or mp.inf) - 0.25) - sizes.least, slightest)
    seen: dict[Real, Moments] = {}

    def error(position: Real) -> Real:
        # In this coordinate the logarithm of the mean is nearly linear for every kind of class.
        if rho < mp.inf and position > _NEAREST:
            return mp.mpf(1000)
        x = mp.exp(position) if rho == mp.inf else rho * mp.exp(-mp.exp(-position))
        try:
            seen[position] = seen.get(position) or replace(
                moments(oracle, rho, x), position=position
            )
        except Diverges:
            return mp.mpf(1000)
        return mp.log(max(seen[position].mean - sizes.least, 1e-30) / excess)

    near, stride = mp.zero, mp.one
    if start:
        near = start.position
        stride = min(1, abs(error(near)) / 2 + 1e-6)
    stride *= 1 if error(near) < 0 else -1
    while (error(near + stride) < 0) == (stride > 0):
        # A secant step that overshoots a little, so as not to ask for a needlessly hard point.
        slope = (error(near + stride) - error(near)) / stride
        near += stride
        wanted = 1.05 * abs(error(near)) / max(slope, 1e-9) + 0.01
        stride = mp.sign(stride) * min(wanted, 2 * abs(stride) + 1)
    low, high = sorted((near, near + stride))
    position = root_between(error, low, high, min(precision, 0.01 / max(30, excess**0.5)))
    return seen.get(position) or seen[low]
