"""Partitions into a bounded number of parts: the top gap between parts makes up the size.

It is kept with its probability over that of no gap.
"""

from __future__ import annotations

from math import exp, expm1, log
from typing import Any

from ..constructions.parts import PartFacts
from ..drawing.point import Point
from ..drawing.run import Run
from .holes import Contents, Filler, Holes


class Gaps(Filler):
    def __init__(self, at: Point, law: Any, facts: PartFacts) -> None:
        self.law, self.facts, self.log_x = law, facts, at.log_x

    def log_gain(self, holes: Holes, size: int) -> float:
        return self.least_log_gain(1, size)

    def least_log_gain(self, most_holes: int, least_size: int) -> float:
        """The empty partition has no gap to gain by."""
        return -log(-expm1(self.facts.step * self.log_x)) if least_size or self.law.least else 0

    def attempt(self, run: Run, holes: Holes) -> Contents | None:
        law, facts = self.law, self.facts
        parts = sum(law.draw(run)) if law.unbounded else law.count.draw(run)
        if not parts:
            return None if run.room else lambda marks: [()]
        gaps = facts.gaps(run.random, self.log_x, parts, 2)
        left = run.room - facts.size([*gaps, 0])
        if left < 0 or left % facts.step or run.random() >= exp(left * self.log_x):
            return None
        return lambda marks: [facts.parts([*gaps, left // facts.step])]
