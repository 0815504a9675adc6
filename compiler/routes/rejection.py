"""Rejection. Every module has it, for windows, so it runs in `runtime/drawing/sampler.py`."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..constructions.quotient import quotients
from ..limits import SYMMETRIC_BOUND
from ..oracle.solution import Solution
from ..plan.baking import converges, critical_point
from ..plan.ladder import Ladder
from ..plan.route import BakedTuning, Route


class Rejection(Route):
    title = "rejection with early abort"

    @classmethod
    def candidates(cls, solution: Solution, with_tables: bool) -> Iterator[Route]:
        yield cls(singular=converges(solution))

    def at_singularity(self, solution: Solution) -> list[BakedTuning[None]]:
        return [BakedTuning(self, critical_point(solution), None)]

    def on_ladder(self, ladder: Ladder) -> BakedTuning[None]:
        return BakedTuning(self, ladder.point, None, ladder.first, ladder=ladder.top)

    def is_quadratic(self, solution: Solution, tuning: BakedTuning[None]) -> bool:
        """On a ladder, only where sizes spread as widely as their mean, and each attempt is slow."""
        system, singularity = solution.system, solution.singularity
        is_heavy = system.widest_symmetric > SYMMETRIC_BOUND or bool(quotients(system))
        return self.singular or (is_heavy and singularity.kind not in ("none", "essential"))

    def describe(self, tunings: Sequence[BakedTuning[None]]) -> str:
        if not self.singular:
            return super().describe(tunings)
        waste = "2/tolerance atoms drawn for each kept"
        return f"linear in a window, with {waste}; quadratic at an exact size"
