"""Unlabelled sets and multisets whose smallest components make up the difference."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from ..analysis.counting import count_all
from ..model.system import Collection
from ..oracle.singularity import find_singularities
from ..oracle.solution import Solution
from ..plan.ladder import Ladder
from ..plan.route import Route
from ..plan.tables import affordable_capacity
from ..plan.trunk_limits import bare_limit
from .components import largest_set
from .holes import HoleFacts, HoleRoute, HoleTuning

# The small parts of a set make up at most this size, which bounds the table of their law.
_SMALL_PARTS_TOTAL = 2_500


@dataclass(frozen=True, kw_only=True)
class SmallPartsRoute(HoleRoute):
    # The largest size of a small part.
    small: int

    title = "smallest parts determined"
    needs_tables, draws_length = True, False

    @classmethod
    def candidates(cls, solution: Solution, with_tables: bool) -> Iterator[Route]:
        system = solution.system
        for index in largest_set(solution):
            node = system.collections()[index]
            smallest = solution.sizes[node.element].least
            if (
                node.small_parts
                and 0 < smallest <= 64
                and (index not in system.under_weights or _one_smallest(solution, node))
            ):
                small = _small_sizes(solution, node.element) if node.distinct else smallest
                if small:
                    yield cls((index,), small=small)

    def suits(self, solution: Solution) -> bool:
        """ρ is 1, and the parts of one size are bounded in number, as those of a partition are."""
        (element,) = solution.system.children(self.cuts[0])
        if solution.singularity.rho != 1:
            return False
        own = find_singularities(solution.oracle)[element]
        return bool(own.rho > 1 or own.growth.rank <= (1, 0))

    def on_ladder(self, ladder: Ladder) -> HoleTuning:
        return self.tuned(
            ladder, HoleFacts(bare_limit(ladder, self.cuts, ladder.top.size_coloured))
        )


def _one_smallest(solution: Solution, node: Collection) -> bool:
    """Whether there is one smallest part, since the law of those needs them to have one weight."""
    smallest = solution.sizes[node.element].least
    return (
        not node.distinct
        and count_all(solution.system, smallest)[node.element][-1] == 1
        and affordable_capacity(solution, 1) > 0
    )


def _small_sizes(solution: Solution, element: int) -> int:
    total = 0
    for size, count in enumerate(count_all(solution.system, 64)[element]):
        total += size * count
        if total > _SMALL_PARTS_TOTAL or count > 500:
            return size - 1
    return 64
