"""A geometric gap makes up the size: the length of a run, or what parts the two largest parts."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from math import inf

from ..analysis.runs import part_facts
from ..analysis.tropical import Costs
from ..arithmetic.numbers import mp
from ..oracle.solution import Solution
from ..plan.extremes import highest, lowest
from ..plan.ladder import Ladder
from ..runtime.constructions.parts import PartFacts
from ..runtime.drawing.run import UNLIMITED
from ..runtime.routes.holes import TrunkLimits
from .holes import HoleFacts, HoleRoute, HoleTuning, has_one_hole, loose_sets


@dataclass(frozen=True, kw_only=True)
class GapRoute(HoleRoute):
    """It cuts one partition that has a closed form, or else the runs of bounded multisets and cycles."""

    is_partition: bool
    # For each cut, what its parts are, and the most times that it is copied. A run is one part.
    parts: tuple[tuple[PartFacts, int], ...]
    limits: TrunkLimits

    title = "length of a run determined"
    draws_length, cuts_copies = False, True

    @classmethod
    def candidates(cls, solution: Solution, with_tables: bool) -> Iterator[GapRoute]:
        system, copies = solution.system, _most_copies(solution)
        copied = system.below(node.element for node in system.symmetric.values())
        for index, node in system.symmetric.items():
            if (
                node.is_closed
                and index not in copied
                and (parts := part_facts(system, node, solution.sizes[node.element]))
                and lowest(solution, system.start, [index], 0, 1) == 1
                and has_one_hole(solution, (index,))
            ):
                trunk = min(highest(solution, system.start, [index], 1, 0), UNLIMITED)
                limits = TrunkLimits(size=int(trunk))
                yield cls((index,), is_partition=True, parts=((parts, 1),), limits=limits)
        runs = _runs(solution, copies)
        # Where no run is copied, a renewal does as well.
        if any(copies[index] > 1 for index in runs):
            bare = -Costs(system, -1, holes=dict.fromkeys(runs, inf)).least[system.start]
            if bare < inf:
                yield cls(
                    tuple(runs),
                    loose=loose_sets(solution, list(runs)) or (),
                    is_partition=False,
                    parts=tuple((facts, int(copies[index])) for index, facts in runs.items()),
                    limits=TrunkLimits(bare_size=int(max(bare, -1))),
                )

    def suits(self, solution: Solution) -> bool:
        """Wherever it applies, since copies then matter at every size, and there are no curves."""
        return True

    def on_ladder(self, ladder: Ladder) -> HoleTuning:
        return self.tuned(ladder, HoleFacts(self.limits))


def _runs(solution: Solution, copies: dict[int, float]) -> dict[int, PartFacts]:
    """At a pole at 1, the unbounded collections of one object that are copied only so often."""
    system, singularity, found = solution.system, solution.singularity, {}
    if system.marked or singularity.rho != 1 or singularity.kind != "pole":
        return {}
    for index, node in sorted(system.collections().items()):
        is_run = node.most is None and not node.distinct and _is_single(solution, node.element)
        if is_run and copies[index] < inf and loose_sets(solution, [index]) is not None:
            size = solution.sizes[node.element].least
            found[index] = PartFacts(size * node.least, size, node.least)
    return found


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
