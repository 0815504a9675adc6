"""Values at the many points that a search for a singularity tries."""

from __future__ import annotations

from collections import defaultdict

from ..arithmetic.numbers import Real
from .roots import lost_digits
from .values import Level, Oracle


class Probes:
    """Searches below one radius try the same points, and so share what lies below their classes."""

    def __init__(self, oracle: Oracle) -> None:
        self.oracle = oracle
        self.levels: dict[tuple[Real, int, bool], Level] = {}
        self.solved: dict[int, list[Level]] = defaultdict(list)

    def level(self, index: int, digits: int, limit: Real, x: Real, rough: bool = True) -> Level:
        """Ready to solve for a class, whose parts have the radius `limit`, from a lower x."""
        key = x, digits + lost_digits(x, limit), rough
        level = self.levels.setdefault(key, Level(self.oracle, *key, {}))
        lower = [other for other in self.solved[index] if other.z < x]
        return level.above(max(lower, key=lambda other: other.z)) if lower else level

    def value(self, index: int, digits: int, limit: Real, x: Real, rough: bool = True) -> Real:
        level = self.level(index, digits, limit, x, rough)
        value = level.value(index)
        self.solved[index].append(level)
        return value
