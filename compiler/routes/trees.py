"""Blocks and the cycle lemma, for a branch point."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import lru_cache
from math import inf

from ..arithmetic.numbers import Real
from ..emit.known import all_drafts
from ..emit.layout import Code, call
from ..emit.wiring import Wiring
from ..oracle.solution import Solution
from ..plan.baking import converges, critical_point
from ..plan.blocks import BlockLaw, cut_candidates, describe_blocks
from ..plan.head_limits import head_limits
from ..plan.model import BakedPoint
from ..plan.route import ATOM_COST, REJECTION_WASTE, BakedTuning, break_even
from .holes import HoleFacts, HoleRoute, HoleTuning, values_of

_CUTS_TRIED = 4
# Among so many rules, only the commonest is tried.
_MANY_RULES = 40
# A cut at the start rule needs no head, which is worth this factor in attempts.
_HEADLESS_BONUS = 3


@dataclass(frozen=True, kw_only=True)
class TreeRoute(HoleRoute):
    # The blocks at the singularity.
    blocks: BlockLaw = field(compare=False)
    quicker_by_tables: int

    title = "blocks and the cycle lemma"
    facts_type = "BlockFacts"

    @classmethod
    def candidates(cls, solution: Solution, with_tables: bool) -> Iterator[TreeRoute]:
        for cut, blocks in _cuts(solution) if converges(solution) else ():
            # Tables take labels one at a time, and blocks in bulk.
            tabled = 32 if solution.system.labelled else 256
            yield cls((cut,), singular=True, blocks=blocks, quicker_by_tables=tabled)

    def cost(self, tuning: HoleTuning, size: int) -> float:
        # Below the singularity a head has many holes, and few heads are kept.
        return super().cost(tuning, size) * (1 if self.singular else 20)

    def at_singularity(self, solution: Solution) -> list[HoleTuning]:
        rho = solution.singularity.rho
        values = values_of(solution, self.cuts, rho, solution.singularity.pinned)
        if not (
            tuning := self._tuning(solution, critical_point(solution), rho, values, self.blocks)
        ):
            return []
        size = tuning.facts.limits.size
        if size > 500 and tuning.attempts > 50:
            # Until the size is well past that of a head, most heads are drawn only to be turned down.
            return [replace(tuning, wide=0), replace(tuning, first=2 * size)]
        return [tuning]

    def _tuning(
        self, solution: Solution, at: BakedPoint, x: Real, values: dict[int, Real], blocks: BlockLaw
    ) -> HoleTuning | None:
        if not (limits := head_limits(solution, self.cuts, x, values, lambda tilt: tilt)):
            return None
        even = blocks.facts.even and blocks.exchangeable > 1 - 1e-9
        facts = HoleFacts(limits, ATOM_COST * blocks.cost, blocks.facts, even)
        wide = break_even(blocks.cost) if blocks.cost > REJECTION_WASTE else inf
        return BakedTuning(self, at, facts, attempts=blocks.attempts, wide=wide)

    def filler(self, wiring: Wiring) -> Code:
        (cut,) = self.cuts
        return call(
            "Forests", self.blocks_of(wiring, cut, f"expand_{wiring.names[cut]}", True), "facts"
        )

    def wire(self, tuning: HoleTuning, wiring: Wiring) -> Code:
        facts = tuning.facts.filler
        listed = all_drafts(wiring.plan, self.cuts[0], self.cuts, expand=True)
        if {(each.size, each.holes) for each in listed} == {facts.few, facts.more}:
            # With no other blocks, their number needs no bound.
            tuning = replace(
                tuning, facts=tuning.facts._replace(filler=facts._replace(size_moments=()))
            )
        return super().wire(tuning, wiring)

    def drawn_cuts(self, wiring: Wiring) -> tuple[int, ...]:
        listed = all_drafts(wiring.plan, self.cuts[0], self.cuts, expand=True)
        return () if listed and self.sole_head(wiring) else self.cuts


@lru_cache(maxsize=1)
def _cuts(solution: Solution) -> list[tuple[int, BlockLaw]]:
    """Each with its blocks, from the one that takes the fewest attempts."""
    start, singularity = solution.system.start, solution.singularity
    rules = cut_candidates(solution, linear=False)
    tried = rules[:_CUTS_TRIED] + [start] * (start in rules)
    found = [
        (rule, blocks)
        for rule in dict.fromkeys(tried if len(rules) < _MANY_RULES else rules[:1])
        if (blocks := describe_blocks(solution, rule, singularity.rho, singularity.pinned[rule]))
    ]
    bonus = {start: _HEADLESS_BONUS}
    return sorted(found, key=lambda cut: round(cut[1].attempts / bonus.get(cut[0], 1), 1))
