"""A run takes up the slack, even where it is copied: for bounded multisets and cycles at ρ = 1."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from math import inf

from ..analysis.tropical import Costs
from ..arithmetic.numbers import mp
from ..emit.layout import Code, call, literal, tuple_of
from ..emit.wiring import Wiring
from ..oracle.solution import Solution
from ..plan.ladder import Ladder
from ..plan.route import BakedTuning, Route
from ..runtime.routes.holes import HeadLimits
from ..runtime.routes.runs import RunFacts
from .holes import HoleFacts, HoleRoute, HoleTuning, loose_sets


@dataclass(frozen=True, kw_only=True)
class RunRoute(HoleRoute):
    runs: tuple[RunFacts, ...]
    bare_size: int

    title = "length of a run determined"
    draws_length, cuts_copies = False, True

    @classmethod
    def candidates(cls, solution: Solution, with_tables: bool) -> Iterator[Route]:
        system, singularity = solution.system, solution.singularity
        if system.marked or singularity.rho != 1 or singularity.kind != "pole":
            return
        copies, runs = _most_copies(solution), dict[int, RunFacts]()
        for index, node in sorted(system.collections().items()):
            if node.most is None and copies[index] < inf and _is_single(solution, node.element):
                facts = RunFacts(solution.sizes[node.element].least, node.least, int(copies[index]))
                runs |= (
                    {} if node.distinct or loose_sets(solution, [index]) is None else {index: facts}
                )
        # Where no run is copied, a renewal does as well.
        if any(each.copies > 1 for each in runs.values()):
            bare = -Costs(system, -1, holes=dict.fromkeys(runs, inf)).least[system.start]
            if bare < inf:
                loose, facts_of_runs = loose_sets(solution, list(runs)) or (), tuple(runs.values())
                yield cls(
                    tuple(runs), loose=loose, runs=facts_of_runs, bare_size=int(max(bare, -1))
                )

    def on_ladder(self, ladder: Ladder) -> HoleTuning:
        facts = HoleFacts(HeadLimits(bare_size=self.bare_size))
        return BakedTuning(self, ladder.point, facts, ladder.first, wide=0, ladder=ladder)

    def gain(self, tuning: HoleTuning, ladder: Ladder, size: int) -> float:
        step = max(each.size * each.copies for each in self.runs)
        return 1 if size <= self.bare_size else float(1 / (1 - ladder.at(size).x ** step))

    def filler(self, wiring: Wiring) -> Code:
        system, runs = wiring.system, []
        for cut, facts in zip(self.cuts, self.runs, strict=True):
            counted = cut not in system.symmetric and not system.fields(system.children(cut)[0])
            element = "None" if counted else f"draw_{wiring.names.element(cut)}"
            runs.append(tuple_of([literal(facts), element]))
        return call("Runs", "at", *runs)


def _is_single(solution: Solution, index: int) -> bool:
    """Whether a class has one object, which has no weight."""
    sizes = solution.sizes[index]
    if sizes.least != sizes.greatest or index in solution.system.under_weights:
        return False
    return bool(solution.oracle.roughly_at(mp.mpf(0.5)).value(index) * 2**sizes.least < 1.5)


def _most_copies(solution: Solution) -> dict[int, float]:
    """For each class, the most times that one of its objects is repeated."""
    system = solution.system
    copies = dict.fromkeys(system.order, 1.0) | dict.fromkeys(system.recursive, inf)
    for index in reversed(system.order):
        node = system.symmetric.get(index)
        own = copies[index] * ((node.most or inf) if node and not node.distinct else 1)
        for part in system.children(index):
            copies[part] = max(copies[part], own)
    return copies
