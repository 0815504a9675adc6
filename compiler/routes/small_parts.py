"""Unlabelled sets and multisets whose smallest components make up the difference."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from math import sqrt

from ..analysis.counting import count_all
from ..emit.laws import written
from ..emit.layout import Code, call, literal
from ..emit.wiring import Wiring
from ..model.system import Collection
from ..oracle.solution import Solution
from ..plan.head_limits import bare_limit
from ..plan.ladder import Ladder
from ..plan.route import BakedTuning, Route
from ..plan.tables import affordable_capacity
from .components import largest_set
from .holes import HoleFacts, HoleRoute, HoleTuning

# The small parts of a set make up at most this size, which bounds the table of their law.
_SMALL_PARTS_TOTAL = 2_500
# In microseconds: to draw a set's small parts of one size; and one part from the urn, or as a copy.
_ONE_SIZE, _URN, _COPYING = 7, 0.6, 0.02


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

    def on_ladder(self, ladder: Ladder) -> HoleTuning:
        facts = HoleFacts(bare_limit(ladder, self.cuts, ladder.size_coloured))
        return BakedTuning(self, ladder.point, facts, ladder.first, wide=0, ladder=ladder)

    def gain(self, tuning: HoleTuning, ladder: Ladder, size: int) -> float:
        """The small parts' total has about this many likely values."""
        if tuning.facts.limits.bare_size is None:
            return 1
        system, x = ladder.solution.system, float(ladder.at(size).x)
        node = system.collections()[self.cuts[0]]
        counts = count_all(system, self.small)[node.element]
        if not node.distinct:
            weight = min(x**self.small, 1 - 1e-15)
            return sqrt(1 + 6 * (counts[-1] - 1) * weight) / (1 - weight)
        terms = (
            count * m**2 / (x ** (m / 2) + x ** (-m / 2)) ** 2
            for m, count in enumerate(counts)
            if count
        )
        return max(1, 2.5 * sqrt(sum(terms)))

    def attempt_cost(self, tuning: HoleTuning, ladder: Ladder, size: int) -> float:
        distinct = ladder.solution.system.collections()[self.cuts[0]].distinct
        return ladder.walk(size, size) * (1 + distinct)

    def cost(self, tuning: HoleTuning, size: int) -> float:
        assert tuning.ladder
        solution = tuning.ladder.solution
        node = solution.system.collections()[self.cuts[0]]
        if node.distinct:
            return super().cost(tuning, size) + _ONE_SIZE * self.small / size
        # Where the parts are of few sizes, the smallest are a share of the whole.
        several = count_all(solution.system, self.small)[node.element][-1] > 1
        few = solution.sizes[node.element].greatest is not None
        return super().cost(tuning, size) + few * (_URN if several else _COPYING) / self.small

    def filler(self, wiring: Wiring) -> Code:
        (cut,), names = self.cuts, wiring.names
        node = wiring.system.collections()[cut]
        return call(
            node.small_parts,
            "at",
            f"expand_{names[cut]}",
            f"draw_{names.element(cut)}",
            written(node.unbounded_law(wiring.laws, cut, "at")),
            "TABLES",
            literal(names[cut]),
            literal(self.small),
            *["weighted=True"] * (cut in wiring.system.under_weights),
            *[f"bounded=at.law_{names[cut]}"] * (node.least > 1),
        )


def _one_smallest(solution: Solution, node: Collection) -> bool:
    """The law of the smallest parts needs them all to have one weight."""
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
