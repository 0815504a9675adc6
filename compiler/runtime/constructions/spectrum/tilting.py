"""The point at which a collection has the right mean number of components, and mean size.

With a weight u for each component, objects are taken independently: one of weight w = u·x^size
a geometric number of times in a multiset, and with odds w to 1 in a set. Any u and x give the
same law once the number and the size are fixed, so they only set the speed.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import groupby
from math import exp, expm1, fsum, inf, log, sqrt
from typing import NamedTuple

from ...drawing.laws import log_sum
from ...drawing.run import UNLIMITED
from .components import Level, Spectrum

# So many of the first levels are never merged, and the others come down to about so many.
KEPT_LEVELS, MERGED_LEVELS = 48, 256
# The spectrum ends where its last eighth holds fewer than e^-this components.
LOG_TAIL = 56


def matching_tilt(
    moments: Callable[[float], tuple[float, float]], target: float, tilt: float, high: float = inf
) -> float:
    """Where a mean, whose slope is its variance, is near the target. It is the last tilt tried."""
    low, stride = -inf, 1.0
    for _ in range(200):
        mean, variance = moments(tilt)
        if abs(mean - target) < 0.05 * sqrt(variance) + 0.02 and mean < 2 * target + 1:
            break
        low, high = (tilt, high) if mean < target else (low, tilt)
        step = inf
        if 0 < mean < inf and variance:
            step = abs(log((target + 0.001) / mean)) * mean / variance
        step, stride = (stride, 2 * stride) if step > stride else (step, stride)
        following = tilt + step if mean < target else tilt - step
        following = following if low < following < high else (low + high) / 2
        if not low < following < high:
            break
        tilt = following
    return tilt


class Tilts:
    def __init__(self, levels: Sequence[Level], distinct: bool, least: int, most: float) -> None:
        self.levels, self.distinct, self.least, self.most = levels, distinct, least, most
        self.log_x = self.log_u = self.mean_size = self.variance = 0.0
        # The moments at the last point tried. Each size comes with a variance.
        self.mean, self.spreads = 0.0, [(0, 0.0)]

    def of_number(self, log_u: float) -> tuple[float, float]:
        self.log_u, log_x = log_u, self.log_x
        self.mean, self.mean_size, self.spreads = 0.0, 0.0, []
        for size, log_count, log_weight in self.levels:
            log_odds = log_u + size * log_x + log_weight
            if not self.distinct:
                if log_odds >= 0:
                    self.mean = inf
                    return inf, 1
                scale = -1 / expm1(log_odds)
                mean = exp(min(log_count + log_odds, 200)) * scale
            elif log_odds < 0:
                scale = 1 / (1 + exp(log_odds))
                mean = exp(min(log_count + log_odds, 200)) * scale
            else:
                scale = exp(-log_odds) / (1 + exp(-log_odds))
                mean = exp(min(log_count, 200)) * (1 - scale)
            self.mean += mean
            self.mean_size += mean * size
            self.spreads.append((size, mean * scale))
        return self.mean, fsum([spread for _, spread in self.spreads])

    def fit_number(self, log_x: float) -> float:
        """u is 1 if the mean number is then within the bounds. Returns the bound that holds it."""
        self.log_x, start = log_x, self.log_u
        free = self.of_number(0)[0] if self.least < self.most else inf
        if self.least <= free <= self.most:
            return 0
        target = self.least if free < self.least else self.most
        if self.distinct:
            matching_tilt(self.of_number, target, start)
            # A rough u may fall on the wrong side of 1, and would then favour the other bound.
            if self.least < self.most and (self.log_u > 0) != (target == self.least):
                self.of_number(0)
        elif self.levels:
            pole = -max([size * log_x + log_weight for size, _, log_weight in self.levels])
            matching_tilt(self.of_number, target, min(start, pole - 0.5 / target), pole)
        return target

    def of_size(self, log_x: float) -> tuple[float, float]:
        """Where a bound holds the number, the size is regressed on that."""
        self.log_u -= (log_x - self.log_x) * self.typical_size()
        target = self.fit_number(log_x)
        if self.mean == inf:
            return inf, 1
        centre = self.typical_size() if target else 0
        self.variance = fsum([spread * (size - centre) ** 2 for size, spread in self.spreads])
        return self.mean_size + centre * (target - self.mean), self.variance

    def typical_size(self) -> float:
        total = fsum([spread for _, spread in self.spreads])
        return total and fsum([size * spread for size, spread in self.spreads]) / total


def merged_levels(levels: list[Level], log_x: float, log_u: float) -> list[Level]:
    """Fewer levels, with the same means near this point. Only thinly filled ones are merged."""
    width = len(levels) // MERGED_LEVELS
    if width < 2:
        return levels
    found = levels[:KEPT_LEVELS]
    for _, run in groupby(enumerate(levels[KEPT_LEVELS:]), lambda each: each[0] // width):
        block = [level for _, level in run]
        if log_u + block[0].size * log_x + block[0].log_weight > -4:
            found += block
            continue
        logs = [log_count + log_weight + size * log_x for size, log_count, log_weight in block]
        log_total, log_count = log_sum(logs), log_sum([level.log_count for level in block])
        size = fsum([level.size * exp(each - log_total) for level, each in zip(block, logs)])
        found.append(Level(round(size), log_count, log_total - log_count - round(size) * log_x))
    return found


class SpectrumFacts(NamedTuple):
    # The element's counts are regular from this size on, which is past them all if it is finite.
    regular: int
    # The logarithm of the element's singularity.
    end: float
    # The least and greatest size of the collection.
    least: int
    greatest: int = UNLIMITED


class Tilted(NamedTuple):
    # How far the spectrum must go.
    last: int
    log_x: float
    log_u: float
    # That of the total size.
    deviation: float


def tilted(
    spectrum: Spectrum,
    facts: SpectrumFacts,
    log_x: float,
    size: int | None = None,
    cap: int = UNLIMITED,
) -> Tilted:
    """At this x, or else at one that is tuned for a size. No component is above `cap`."""
    shape, log_u, variance = spectrum.shape, -inf, 0.0
    cap = min(cap, facts.regular) if facts.end == inf else cap
    last = max(facts.regular, 32 * size // shape.most if size and shape.most else 0)
    while True:
        last = min(1 << (last - 1).bit_length(), cap)
        levels = spectrum.levels(last)
        if spectrum.distinct and last < cap and not has_enough(levels, shape.least, size or 0):
            last *= 2
            continue
        # A spectrum that was too short has pushed x too far.
        if size is not None and (log_u == -inf or log_x > facts.end):
            log_x, log_u = flat_point(levels), -inf
        for _ in range(3 if len(levels) > 500 else 1):
            merged = merged_levels(levels, log_x, log_u)
            tilts = Tilts(merged, spectrum.distinct, shape.least, shape.most or inf)
            tilts.log_x, tilts.log_u = log_x, log_u if log_u > -inf else 0
            if size is None:
                tilts.fit_number(log_x)
            else:
                matching_tilt(tilts.of_size, size, log_x)
            moved, log_x, log_u, variance = (
                log_u - tilts.log_u,
                tilts.log_x,
                tilts.log_u,
                tilts.variance,
            )
            if abs(moved) < 0.3:
                break
        late = levels[-1 - len(levels) // 8 :]
        log_late = log_u + log_sum([n + w + each * log_x for each, n, w in late])
        # Counts are sums of terms n^d/ρ^n. This far out, all of them fall.
        if last >= cap or (log_late < -LOG_TAIL and last * (facts.end - log_x) > 12):
            return Tilted(last, log_x, log_u, sqrt(variance))
        last *= 2 if log_late < -LOG_TAIL / 3 else 4


def has_enough(levels: list[Level], components: int, size: int) -> bool:
    """Whether the objects are enough for a set of so many, and for one of twice the size."""
    log_objects = log_sum([level.log_count for level in levels])
    log_atoms = log_sum([level.log_count + log(level.size + 0.01) for level in levels])
    return log_objects > log(max(components, 1) - 0.5) and log_atoms > log(2 * size + 0.001)


def flat_point(levels: list[Level]) -> float:
    """The logarithm of an x at which the late sizes weigh a little less than the middle ones."""
    if not levels or (middle := levels[len(levels) // 2]).size == levels[-1].size:
        return -0.01
    rise = sum(levels[-1][1:]) - sum(middle[1:])
    return -(rise + 3) / (levels[-1].size - middle.size)
