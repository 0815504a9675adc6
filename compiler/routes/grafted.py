"""Fitted curves for the top of a free tree, and the cycle lemma for its large branches."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from ..constructions.free_tree import FreeTree
from ..constructions.quotient import quotients
from ..emit.layout import call, literal, prefixed
from ..emit.wiring import Wiring
from ..oracle.solution import Solution
from ..plan.baking import critical_point
from ..plan.rare import is_lopsided
from ..plan.route import GOOD_COST, BakedTuning, Route
from .fitted import FittedFacts, FittedRoute, fitted_tables
from .trees import TreeRoute


@dataclass(frozen=True, kw_only=True)
class GraftedRoute(FittedRoute):
    # The route of the branches, as if they were the class to draw.
    trees: TreeRoute = field(compare=False)

    title = "fitted curves, then blocks and the cycle lemma"

    @classmethod
    def candidates(cls, solution: Solution, with_tables: bool) -> Iterator[Route]:
        system = solution.system
        if TreeRoute.least_cost(solution) or not any(FittedRoute.candidates(solution, with_tables)):
            return
        whole, causes = quotients(system), solution.singularity.causes
        for cut in (tree.branch(system) for tree in whole.values() if isinstance(tree, FreeTree)):
            if any(cut in cause and whole.keys().isdisjoint(cause) for cause in causes):
                alone = replace(solution, system=replace(system, start=cut))
                for trees in TreeRoute.candidates(alone, with_tables):
                    quick = trees.cuts == (cut,) and trees.blocks.cost < GOOD_COST
                    if quick and not is_lopsided(alone):
                        yield cls(trees.cuts, singular=True, trees=trees)

    def at_singularity(self, solution: Solution) -> list[BakedTuning[FittedFacts]]:
        fitted = super().at_singularity(solution)
        return [replace(each, point=critical_point(solution)) for each in fitted]

    def definitions(self, wiring: Wiring) -> list[str]:
        name, at = wiring.names[self.cuts[0]], wiring.at(wiring.plan.tunings[0])
        blocks = call("explored", call("Explorer", f"expand_{name}", at, "cutting=True"))
        forests = call("Forests", blocks, literal(self.trees.blocks.facts))
        facts, more = wiring.plan.tunings[0].facts, (literal(name), prefixed("lambda: ", forests))
        return [fitted_tables(wiring, facts, wiring.system, "SHAPES", "GraftedTables", *more)]
