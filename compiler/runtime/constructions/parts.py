"""Partitions, by the gaps between one part and the next.

The gap below the i-th largest part adds to i parts, so the gaps are independent and geometric
(Euler). Parts that must differ are one further apart.
"""

from __future__ import annotations

from collections.abc import Callable
from itertools import accumulate
from math import expm1, fsum, log
from typing import Any, NamedTuple

from ..drawing.laws import NEGLIGIBLE, Choice
from ..drawing.point import Draw, Point
from ..drawing.run import Run


class PartFacts(NamedTuple):
    """A part is a run of at least `shortest`. It then has size `first`, and grows by `step`."""

    first: int
    step: int
    shortest: int
    distinct: bool = False
    # The heads of the tuples around its length, from the inside.
    heads: tuple[tuple[str, ...], ...] = ()

    def gaps(self, random: Callable[[], float], log_z: float, parts: int, last: int) -> list[int]:
        """From that below the least part to that below the `last`-th largest."""
        log_ratio = self.step * log_z
        return [int(log(1 - random()) / log_ratio / i) for i in range(parts, last - 1, -1)]

    def size(self, gaps: list[int]) -> int:
        spread = self.distinct * len(gaps) * (len(gaps) - 1) // 2
        return len(gaps) * self.first + self.step * (spread + sum(accumulate(gaps)))

    def parts(self, gaps: list[int]) -> tuple[Any, ...]:
        steps = [gap + 1 for gap in gaps] if self.distinct else gaps
        parts: list[Any] = list(accumulate(steps, initial=self.shortest - self.distinct))[1:]
        for head in self.heads:
            parts = [(*head, part) for part in parts]
        return tuple(parts)


class DistinctParts:
    """The law of a bounded set of runs."""

    unbounded = None

    def __init__(self, at: Point, least: int, most: int | None, facts: PartFacts) -> None:
        self.at, self.least, self.facts = at, least, facts

        def further(parts: int) -> float:
            """The logarithm of what the last of so many parts multiplies the weight by."""
            size = facts.first + facts.step * (parts - 1)
            return size * at.log_z - log(-expm1(facts.step * parts * at.log_z))

        weights, peak = [0.0], 0.0
        while least + len(weights) - 1 != most and weights[-1] > peak + log(NEGLIGIBLE):
            weights.append(weights[-1] + further(least + len(weights)))
            peak = max(peak, weights[-1])
        self.count = Choice(*weights, first=least)
        self.log_total = self.count.log_total + fsum(map(further, range(1, least + 1)))

    def draw(self, run: Run, element: Draw) -> tuple[Any, ...]:
        gaps = self.facts.gaps(run.random, self.at.log_z, self.count.draw(run), 1)
        run.spend(self.facts.size(gaps) * self.at.power)
        return self.facts.parts(gaps)
