"""A point just past the dominant singularity, beyond which no other need be located.

In a tower of rules each may have a smaller radius than the one below, and locating each takes
many evaluations of all that is below it. Bisecting on the whole system passes over most of them.
"""

from __future__ import annotations

from functools import partial

from ..arithmetic.numbers import Real, mp
from .probes import Probes
from .roots import is_inside
from .values import Level, Oracle

# Bisection starts once the least radius has fallen this many times.
_PATIENCE = 4
_HALVINGS = 6
_NARROWEST, _WIDEST = 1e-10, 0.03
# How far past the bracket the ceiling lies, in its widths: enough that it never ties with ρ.
_MARGIN = 0.37


class Ceiling:
    def __init__(self, oracle: Oracle) -> None:
        self.oracle, self.least, self.falls = oracle, mp.inf, 0
        self.low, self.high = mp.zero, mp.inf
        self.level: Level | None = None
        self.whole = partial(Probes(oracle).value, oracle.system.start, 6, mp.inf)

    def note(self, radius: Real) -> None:
        """Some class has this radius, so the start class has no greater."""
        if radius >= self.least * (1 - _NARROWEST):
            return
        self.least, self.high, self.falls = radius, min(self.high, radius), self.falls + 1
        for _ in range(_HALVINGS if self.falls >= _PATIENCE else 0):
            if self.high - self.low > _NARROWEST * self.high:
                middle = (self.low + self.high) / 2
                inside = is_inside(self.whole, middle)
                self.low, self.high = (middle, self.high) if inside else (self.low, middle)
        width = max(min(self.high - self.low, _WIDEST * self.high), _NARROWEST * self.high)
        self.level = self.oracle.roughly_at(self.high + _MARGIN * width, 6)

    def passed_by(self, index: int, inherited: Real) -> Real | None:
        """The ceiling, if the class converges there. What it uses has the radius `inherited`."""
        if self.level and inherited >= self.level.z and self.level.converges(index):
            return self.level.z
        return None
