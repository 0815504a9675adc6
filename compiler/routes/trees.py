"""Blocks and the cycle lemma, for a branch point."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from math import inf

from ..oracle.solution import Solution
from ..plan.baking import converges, critical_point
from ..plan.blocks import BlockLaw, cut_candidates, describe_blocks
from ..plan.extremes import highest
from ..plan.route import REJECTION_WASTE, BakedTuning, break_even
from ..plan.trunk_limits import trunk_limits
from .holes import HoleFacts, HoleRoute, HoleTuning, values_of

_CUTS_TRIED = 4
# Among so many rules, only the commonest is tried.
_MANY_RULES = 40
# A cut at the start rule needs no trunk, which is worth this factor in attempts.
_TRUNKLESS_BONUS = 3
# With as many attempts, or a trunk of more holes and atoms, curves are about as quick.
_FEW_ATTEMPTS, _SMALL_TRUNK = 6, 8
# Drawing a block from the list costs as much as rejection does for one atom in so many.
_LISTED_SAVING = 12


@dataclass(frozen=True, kw_only=True)
class TreeRoute(HoleRoute):
    # The blocks at the singularity.
    blocks: BlockLaw = field(compare=False)
    quicker_by_tables: int

    title = "blocks and the cycle lemma"

    @classmethod
    def candidates(cls, solution: Solution, with_tables: bool) -> Iterator[TreeRoute]:
        for cut, blocks in _cuts(solution) if converges(solution) else ():
            # Tables take labels one at a time, and blocks in bulk.
            tabled = 32 if solution.system.labelled else 256
            yield cls((cut,), singular=True, blocks=blocks, quicker_by_tables=tabled)

    def suits(self, solution: Solution) -> bool:
        """A small trunk stands above one recursion without a PSet, whose blocks soon add up."""
        trunk = highest(solution, solution.system.start, self.cuts, 1, 1)
        is_few = round(self.blocks.attempts, 1) < _FEW_ATTEMPTS
        return is_few and trunk <= _SMALL_TRUNK and not solution.system.power_sets()

    def at_singularity(self, solution: Solution) -> list[HoleTuning]:
        rho, blocks = solution.singularity.rho, self.blocks
        values = values_of(solution, self.cuts, rho, solution.singularity.pinned)
        if not (limits := trunk_limits(solution, self.cuts, rho, values, lambda tilt: tilt)):
            return []
        facts = HoleFacts(
            limits, blocks.facts, blocks.facts.even and blocks.exchangeable > 1 - 1e-9
        )
        atoms = blocks.attempts * min(1, blocks.mean_size / _LISTED_SAVING)
        wide = break_even(atoms) if atoms > REJECTION_WASTE else inf
        return [BakedTuning(self, critical_point(solution), facts, 0, blocks.attempts, wide)]


@lru_cache(maxsize=1)
def _cuts(solution: Solution) -> list[tuple[int, BlockLaw]]:
    """The rules to cut at, each with its blocks, from the one that takes the fewest attempts."""
    start, singularity = solution.system.start, solution.singularity
    rules = cut_candidates(solution)
    tried = rules[:_CUTS_TRIED] + [start] * (start in rules)
    found = [
        (rule, blocks)
        for rule in dict.fromkeys(tried if len(rules) < _MANY_RULES else rules[:1])
        if (blocks := describe_blocks(solution, rule, singularity.rho, singularity.pinned[rule]))
    ]
    bonus = {start: _TRUNKLESS_BONUS}
    return sorted(found, key=lambda cut: round(cut[1].attempts / bonus.get(cut[0], 1), 1))
