"""Rejection. Every module has it, for windows, so it runs in `runtime/drawing/sampler.py`."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import inf

from ..constructions.quotient import quotients
from ..emit.layout import Code
from ..emit.wiring import Wiring
from ..limits import SYMMETRIC_BOUND
from ..oracle.solution import Solution
from ..plan.baking import converges, critical_point
from ..plan.ladder import Ladder
from ..plan.route import ATOM_COST, REJECTION_WASTE, BakedTuning, Route


class Rejection(Route):
    title = "rejection with early abort"

    @classmethod
    def candidates(cls, solution: Solution, with_tables: bool) -> Iterator[Route]:
        yield cls(singular=converges(solution))

    def at_singularity(self, solution: Solution) -> list[BakedTuning[None]]:
        return [BakedTuning(self, critical_point(solution), None)]

    def on_ladder(self, ladder: Ladder) -> BakedTuning[None]:
        return BakedTuning(self, ladder.point, None, ladder.first, ladder=ladder)

    @classmethod
    def least_cost(cls, solution: Solution) -> float:
        return inf

    def cost(self, tuning: BakedTuning[None], size: int) -> float:
        if ladder := tuning.ladder:
            return ladder.finishing + ladder.attempts(size) * ladder.walk(size, size) / size
        return ATOM_COST * REJECTION_WASTE * size

    def is_quadratic(self, tuning: BakedTuning[None]) -> bool:
        """On a ladder, only where each attempt is slow as well."""
        if not (ladder := tuning.ladder):
            return True
        system, size = ladder.solution.system, 2 * ladder.first
        is_heavy = system.widest_symmetric > SYMMETRIC_BOUND or quotients(system)
        return bool(is_heavy) and 8 * ladder.attempts(size) > size

    def wire(self, tuning: BakedTuning[None], wiring: Wiring) -> Code:
        return wiring.ladder(tuning) if tuning.ladder else wiring.tuning(tuning)

    def describe(self, tunings: Sequence[BakedTuning[None]]) -> str:
        if ladder := tunings[-1].ladder:
            return ladder.describe()
        waste = "2/tolerance atoms drawn for each kept"
        return f"linear in a window, with {waste}; quadratic at an exact size"
