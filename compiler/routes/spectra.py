"""Sets and multisets of many components, by how many they have of each size."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from ..analysis.spectra import FEW_COMPONENTS, has_spectrum, is_regular
from ..limits import SYMMETRIC_BOUND
from ..model.system import Collection
from ..oracle.solution import Solution
from ..plan.baking import converges
from ..plan.extremes import highest, lowest
from ..plan.ladder import Ladder
from ..plan.route import Route
from ..plan.spectra import spectrum_facts
from ..plan.trunk_limits import bare_limit
from ..runtime.drawing.run import UNLIMITED
from .gaps import GapRoute
from .holes import HoleFacts, HoleRoute, HoleTuning

# The longest spectrum: of an element whose tables fill in linear time, and of any other.
_LONGEST, _LONGEST_SLOW = 1 << 20, 1 << 12
# A spectrum goes to about so many times the mean size of a component.
_SPREAD = 64
_MOST_HOLES = 8
# Tables serve the sizes up to this.
_TABLED = 1_024


@dataclass(frozen=True, kw_only=True)
class SpectrumRoute(HoleRoute):
    # Whether all trunks have one size and one hole.
    sole: bool
    # The sizes past which it leaves windows to rejection, and past which it leaves all.
    windows: int = field(compare=False)
    reach: int = field(compare=False)

    title = "components counted by size"
    draws_length = False

    @classmethod
    def candidates(cls, solution: Solution, with_tables: bool) -> Iterator[Route]:
        if any(each.is_partition for each in GapRoute.candidates(solution, with_tables)):
            return
        system, start = solution.system, solution.system.start
        copied = system.below(node.element for node in system.symmetric.values())
        cuts = tuple(
            index
            for index, node in system.symmetric.items()
            if index not in copied and _is_served(solution, index, node)
        )
        causes = {index for cause in solution.singularity.causes for index in cause}
        if not cuts or converges(solution) or (causes and causes.isdisjoint(system.below(cuts))):
            return
        if (holes := highest(solution, start, cuts, 0, 1)) <= _MOST_HOLES:
            sole = (
                len(cuts) == holes == lowest(solution, start, cuts, 0, 1) == 1
                and highest(solution, start, cuts, 1, 0) == lowest(solution, start, cuts, 1, 0)
                and system.below([start], cuts).intersection(system.symmetric) == set(cuts)
            )
            windows, reach = (_reach(solution, cuts, share) for share in (16, 1))
            yield cls(cuts, sole=sole, windows=windows, reach=reach)

    def suits(self, solution: Solution) -> bool:
        """The components come from a finite class, or a bound is too large for the other routes."""
        nodes = solution.system.symmetric.values()
        is_finite = all(solution.sizes[node.element].greatest is not None for node in nodes)
        return is_finite or _is_alone(solution)

    def on_ladder(self, ladder: Ladder) -> HoleTuning:
        solution = ladder.solution
        certain = all(lowest(solution, solution.system.start, [cut], 0, 1) for cut in self.cuts)
        limits = bare_limit(ladder, self.cuts, ladder.top.size_coloured)._replace(holes=1 - certain)
        spectra = tuple(
            spectrum_facts(solution, cut, ladder.top.size_coloured) for cut in self.cuts
        )
        return self.tuned(ladder, HoleFacts(limits, spectra))

    def is_quadratic(self, solution: Solution, tuning: HoleTuning) -> bool:
        """Past its reach, where rejection would draw hundreds of components for each attempt."""
        return _is_alone(solution) and self.reach < UNLIMITED

    def describe(self, tunings: Sequence[HoleTuning]) -> str:
        rest = f"; rejection serves sizes above {self.reach:,}" * (self.reach < UNLIMITED)
        return f"x is tuned at first use; linear at an exact size, where attempts draw only sizes{rest}"


def _reach(solution: Solution, cuts: Sequence[int], share: int) -> int:
    """The sizes for which this share of the longest spectrum will do."""
    system, found = solution.system, UNLIMITED
    for node in (system.symmetric[cut] for cut in cuts):
        if solution.sizes[node.element].greatest is None:
            longest = (_LONGEST if is_regular(system, node.element) else _LONGEST_SLOW) // share
            # With no upper bound there are at least about √n components.
            components = node.most or max(node.least, longest // _SPREAD)
            # The sizes of a cycle have a longer tail.
            inner = system.below([node.element]) & system.symmetric.keys()
            spread = _SPREAD * (1 + 15 * any(system.symmetric[i].renews for i in inner))
            found = min(found, max(longest, longest * components // spread))
    return found


def _is_alone(solution: Solution) -> bool:
    """Whether a bound rules out the routes that need tables, or holes in the components."""
    nodes = solution.system.symmetric.values()
    return any(node.is_whole or node.widest > SYMMETRIC_BOUND for node in nodes)


def _is_served(solution: Solution, index: int, node: Collection) -> bool:
    system = solution.system
    # With no bound, a set may hold most of a finite class.
    greatest = solution.sizes[index].greatest if node.most is None else 0
    if (node.widest <= FEW_COMPONENTS and (greatest or 0) <= _TABLED) or not has_spectrum(
        system, node
    ):
        return False
    if node.distinct and index in system.under_weights:
        return False
    # At its own pole, one object repeats so often that the law of its number would be too long.
    has_pole = (index,) in solution.singularity.causes
    return node.most is not None or (is_regular(system, node.element) and not has_pole)
