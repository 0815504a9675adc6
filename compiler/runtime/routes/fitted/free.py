"""The Boltzmann law from tables: a size in proportion to its weight at x, then an object of it."""

from __future__ import annotations

from bisect import bisect
from collections.abc import Callable
from math import exp

from ...tables.cells import shares
from .curves import Curve


class BoltzmannSizes:
    """At exp(`tilt`) times the curve's own x, by rejection from a bound on each stretch of sizes."""

    def __init__(self, curve: Curve, tilt: float, ceiling: int) -> None:
        self.curve, self.tilt, period = curve, tilt, curve.period
        known = enumerate(curve.known[: ceiling + 1])
        self.stretches = [(range(size, size + 1), weight) for size, weight in known if weight]
        self.listed, first = [sizes[0] for sizes, _ in self.stretches], len(curve.known)
        while first <= min(ceiling, curve.last):
            end = min(first + first // 4 + period, ceiling + 1)
            residues = (range(each, end, period) for each in range(first, min(first + period, end)))
            self.stretches += [(sizes, curve.bounds(sizes)[1]) for sizes in residues]
            first = end
        self.least = self.stretches[0][0][0]
        # Tilts are measured from the size that they favour, so none overflows.
        self.anchor = self.stretches[-1 if tilt > 0 else 0][0][0]
        self.thresholds = shares(
            [bound * len(sizes) * self.tilted(sizes[0]) for sizes, bound in self.stretches]
        )

    def tilted(self, size: int) -> float:
        return exp(self.tilt * (size - self.anchor))

    def draw_many(self, random: Callable[[], float], count: int) -> list[int]:
        """A size that is listed needs no trial."""
        listed, thresholds = self.listed, self.thresholds
        places = [bisect(thresholds, random()) for _ in range(count)]
        known = len(listed)
        return [listed[i] if i < known else self.draw(random, i) for i in places]

    def draw(self, random: Callable[[], float], place: int = -1) -> int:
        """The first trial is in the stretch at `place`, if that was drawn already."""
        while True:
            sizes, bound = self.stretches[bisect(self.thresholds, random()) if place < 0 else place]
            size, place = sizes[int(random() * len(sizes))], -1
            if random() * bound < self.curve.at(size) * exp(self.tilt * (size - sizes[0])):
                return size
