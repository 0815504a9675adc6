"""An exact size from one geometric gap: that between the two largest parts of a partition.

A run, which is any number of copies of one object, is a partition into one part. The first cut that
is drawn is the only hole, even in a component that is copied. The gap that makes up the size is
kept with its probability over that of no gap.
"""

from __future__ import annotations

from math import exp, expm1, log
from typing import Any, NamedTuple

from ..constructions.parts import PartFacts
from ..drawing.point import Draw, Point
from ..drawing.run import Run, drive
from .holes import Contents, Filler, Holes


class GapCut(NamedTuple):
    facts: PartFacts
    most_copies: int
    # The law of a partition. A run has none.
    law: Any = None
    # What draws the object of a run, unless the run is just its length.
    element: Draw | None = None


class Gaps(Filler):
    """A hole records its number of copies."""

    def __init__(self, at: Point, *cuts: GapCut) -> None:
        self.at, self.cuts = at, cuts

    def log_gain(self, holes: Holes, size: int) -> float:
        ((cut, copies),) = holes
        facts, _, law, _ = self.cuts[cut]
        if law and not law.least and not size:  # the empty partition has no gap to gain by
            return 0
        return -log(-expm1(facts.step * copies * self.at.log_x))

    def least_log_gain(self, most_holes: int, least_size: int) -> float:
        cuts = enumerate(self.cuts)
        return min(self.log_gain([(cut, each.most_copies)], least_size) for cut, each in cuts)

    def attempt(self, run: Run, holes: Holes) -> Contents | None:
        ((cut, copies),), log_x = holes, self.at.log_x
        (facts, _, law, element), parts = self.cuts[cut], 1
        if law:
            parts = sum(law.draw(run)) if law.unbounded else law.count.draw(run)
        if not parts:
            return None if run.room else lambda marks: [()]
        gaps = facts.gaps(run.random, log_x, parts, 2)
        left, step = run.room - copies * facts.size([*gaps, 0]), copies * facts.step
        if left < 0 or left % step or run.random() >= exp(left * log_x):
            return None
        value: Any = facts.parts([*gaps, left // step])
        if not law:
            value = (drive(element(Run(run.rng), self.at)),) * value[0] if element else value[0]
        return lambda marks: [value] * copies
