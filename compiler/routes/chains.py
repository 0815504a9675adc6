"""Renewal of an automaton, for a linear recursion."""

from __future__ import annotations

from collections.abc import Iterator

from ..arithmetic.numbers import mp
from ..emit.layout import Code, call
from ..emit.wiring import Wiring
from ..oracle.solution import Solution
from ..plan.baking import bake
from ..plan.blocks import cut_candidates
from ..plan.head_limits import bare_limit, head_limits, is_seldom_small
from ..plan.ladder import Ladder
from ..plan.route import REJECTION_WASTE, BakedTuning, Route
from .holes import (
    HoleFacts,
    HoleRoute,
    HoleTuning,
    around_pole,
    has_one_hole,
    loose_sets,
    renewal_cost,
    values_of,
)

# A chain costs as much as so many plain components, and so many microseconds for each atom.
_PER_HOLE, _LINK = 4, 0.08


class ChainRoute(HoleRoute):
    title = "renewal of an automaton"

    @classmethod
    def candidates(cls, solution: Solution, with_tables: bool) -> Iterator[Route]:
        # The route needs a value of its own for the cut, and modules carry those of rules alone.
        rules = solution.system.rules()
        system, singularity = solution.system, solution.singularity
        cuts = tuple(index for index in cut_candidates(solution, linear=True) if index in rules)[:1]
        if not cuts:
            return
        if system.inside_sets.isdisjoint(cuts) and has_one_hole(solution, cuts):
            yield cls(cuts, singular=True)
        # At ρ = 1 most of the size may be in copies, which are never holes.
        if (loose := loose_sets(solution, cuts)) is not None and not (
            singularity.rho == 1 and system.symmetric
        ):
            yield cls(cuts, loose=loose)

    def at_singularity(self, solution: Solution) -> list[HoleTuning]:
        (cut,), oracle, rho = self.cuts, solution.oracle, solution.singularity.rho
        # At the pole a link weighs exactly as much as its hole. See `Chains`.
        fixed = {cut: oracle.at(rho, 20, {cut: mp.zero}).right_side(cut)}
        point, values = bake(solution, rho, fixed), values_of(solution, self.cuts, rho, fixed)
        long_ends = is_seldom_small(
            lambda x: oracle.roughly_at(x, 16, {cut: mp.zero}).right_side(cut),
            rho,
            solution.sizes[cut].least,
        )
        if long_ends or not (limits := head_limits(solution, self.cuts, rho, values)):
            return []
        step = mp.mpf(10) ** -8
        upper, lower = (oracle.roughly_at(x, 14, fixed) for x in (rho, rho * mp.exp(-step)))
        attempts = max(1, float(mp.log(upper.right_side(cut) / lower.right_side(cut)) / step))
        facts = HoleFacts(limits, renewal_cost(attempts / solution.sizes[cut].period))
        return around_pole(solution, BakedTuning(self, point, facts, attempts=attempts))

    def on_ladder(self, ladder: Ladder) -> HoleTuning:
        facts = HoleFacts(bare_limit(ladder, self.cuts, bool(self.loose)))
        return BakedTuning(self, ladder.point, facts, ladder.first, wide=0, ladder=ladder)

    def gain(self, tuning: HoleTuning, ladder: Ladder, size: int) -> float:
        (cut,), oracle, x = self.cuts, ladder.solution.oracle, ladder.at(size).x
        ends, bare = (
            oracle.roughly_at(x, 12, {cut: mp.zero}).right_side(cut),
            tuning.facts.limits.bare_size,
        )
        return 1 if bare is None or size <= bare else float(oracle.roughly_at(x).value(cut) / ends)

    def attempt_cost(self, tuning: HoleTuning, ladder: Ladder, size: int) -> float:
        return _PER_HOLE * ladder.walk(size, 0) + _LINK * size

    def thrift(self, tuning: HoleTuning) -> float:
        return REJECTION_WASTE

    def filler(self, wiring: Wiring) -> Code:
        name = wiring.names[self.cuts[0]]
        if self.singular:
            return call("Chains", "at", f"expand_{name}")
        return call("TunedChains", "at", f"expand_{name}", f'at.slope("{name}")')
