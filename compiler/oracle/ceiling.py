"""A point just past the dominant singularity, beyond which no other need be located.

In a tower of rules each may have a smaller radius than the one below, and locating each takes
many evaluations of all that is below it. Bisecting on the whole system passes over most of them.
"""

from __future__ import annotations

from .numbers import Real, mp
from .values import Level, Oracle

# Bisection starts once the least radius has fallen this many times.
_PATIENCE = 4
_HALVINGS = 6
_NARROWEST = 1e-10
# How far past the bracket the ceiling lies, in its widths: enough that it never ties with ρ.
_MARGIN = 0.37


class Ceiling:
    def __init__(self, oracle: Oracle) -> None:
        self.oracle, self.least, self.falls = oracle, mp.inf, 0
        self.low, self.high = mp.zero, mp.inf
        self.level: Level | None = None

    def note(self, radius: Real) -> None:
        """Some class has this radius, so the start class has no greater."""
        if radius >= self.least * (1 - _NARROWEST):
            return
        self.least, self.high, self.falls = radius, min(self.high, radius), self.falls + 1
        if self.falls < _PATIENCE:
            return
        for _ in range(_HALVINGS):
            if self.high - self.low > _NARROWEST * self.high:
                middle = (self.low + self.high) / 2
                inside = self.oracle.roughly_at(middle, 6).converges(self.oracle.system.start)
                self.low, self.high = (middle, self.high) if inside else (self.low, middle)
        width = max(self.high - self.low, _NARROWEST * self.high)
        self.level = self.oracle.roughly_at(self.high + _MARGIN * width, 6)

    def passed_by(self, index: int, inherited: Real) -> Real | None:
        """The ceiling, if the class converges there. What it uses has the radius `inherited`."""
        if self.level and inherited >= self.level.z and self.level.converges(index):
            return self.level.z
        return None
