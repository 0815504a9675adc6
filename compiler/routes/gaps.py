"""Partitions into a bounded number of parts, by the gaps between one part and the next."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from ..analysis.runs import part_facts
from ..emit.layout import Code, call, literal
from ..emit.wiring import Wiring
from ..oracle.solution import Solution
from ..plan.extremes import highest, lowest
from ..plan.ladder import Ladder
from ..plan.route import BakedTuning, Route
from ..runtime.constructions.parts import PartFacts
from ..runtime.drawing.run import UNLIMITED
from ..runtime.routes.holes import HeadLimits
from .holes import HoleFacts, HoleRoute, HoleTuning, has_one_hole

# In microseconds.
_GAP = 0.3


@dataclass(frozen=True, kw_only=True)
class GapRoute(HoleRoute):
    parts: PartFacts

    title = "largest part determined"
    draws_length = False

    @classmethod
    def candidates(cls, solution: Solution, with_tables: bool) -> Iterator[Route]:
        system = solution.system
        copied = system.below(node.element for node in system.symmetric.values())
        for index, node in system.symmetric.items():
            if (
                node.is_closed
                and index not in copied
                and (parts := part_facts(system, node, solution.sizes[node.element]))
                and lowest(solution, system.start, [index], 0, 1) == 1
                and has_one_hole(solution, (index,))
            ):
                yield cls((index,), parts=parts)

    def on_ladder(self, ladder: Ladder) -> HoleTuning:
        solution = ladder.solution
        head = min(highest(solution, solution.system.start, self.cuts, 1, 0), UNLIMITED)
        facts = HoleFacts(HeadLimits(size=int(head)))
        return BakedTuning(self, ladder.point, facts, ladder.first, wide=0, ladder=ladder)

    def gain(self, tuning: HoleTuning, ladder: Ladder, size: int) -> float:
        return float(1 / (1 - ladder.at(size).x ** self.parts.step))

    def attempt_cost(self, tuning: HoleTuning, ladder: Ladder, size: int) -> float:
        return _GAP * min(size, ladder.solution.system.symmetric[self.cuts[0]].widest)

    def filler(self, wiring: Wiring) -> Code:
        law = f"at.law_{wiring.names[self.cuts[0]]}"
        return call("Gaps", "at", law, literal(self.parts))
