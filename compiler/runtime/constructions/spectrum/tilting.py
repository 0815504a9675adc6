"""The point at which a collection has the right mean number of components, and mean size.

With a weight u for each component, objects are taken independently: one of weight w = u·x^size
a geometric number of times in a multiset, and with odds w to 1 in a set. Any u and x give the
same law once the number and the size are fixed, so they only set the speed.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import groupby
from math import exp, expm1, fsum, inf, log, sqrt

from ...drawing.laws import log_sum
from .components import Level

# So many of the first levels are never merged, and the others come down to about so many.
KEPT_LEVELS, MERGED_LEVELS = 48, 256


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
