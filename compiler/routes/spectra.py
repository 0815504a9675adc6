"""Sets and multisets of many components, by how many they have of each size."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from math import inf, sqrt

from ..analysis.spectra import FEW_COMPONENTS, has_spectrum, is_regular
from ..emit.layout import Code, call, literal, prefixed
from ..emit.wiring import Wiring
from ..limits import SYMMETRIC_BOUND
from ..model.system import Collection
from ..oracle.solution import Solution
from ..plan.baking import converges
from ..plan.extremes import highest, lowest
from ..plan.head_limits import bare_limit
from ..plan.ladder import Ladder
from ..plan.route import BakedTuning, Route
from ..plan.spectra import spectrum_facts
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
# In microseconds: to draw the size of a component, and to build an atom.
_SIZE, _ATOM = 0.25, 0.6
_SLOW = 25


@dataclass(frozen=True, kw_only=True)
class SpectrumRoute(HoleRoute):
    # Whether all heads have one size and one hole.
    sole: bool

    title = "components counted by size"
    facts_type = "tuple[SpectrumFacts, ...]"
    draws_length = False

    @classmethod
    def least_cost(cls, solution: Solution) -> float:
        """Other routes are kept unless they are slow, since their reach has no end."""
        nodes = solution.system.symmetric.values()
        is_finite = all(solution.sizes[node.element].greatest is not None for node in nodes)
        return 0 if is_finite or _is_alone(solution) else _SLOW

    @classmethod
    def candidates(cls, solution: Solution, with_tables: bool) -> Iterator[Route]:
        if any(GapRoute.candidates(solution, with_tables)):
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
            yield cls(cuts, sole=sole)

    def on_ladder(self, ladder: Ladder) -> HoleTuning:
        solution = ladder.solution
        certain = all(lowest(solution, solution.system.start, [cut], 0, 1) for cut in self.cuts)
        limits = bare_limit(ladder, self.cuts, ladder.size_coloured)._replace(holes=1 - certain)
        spectra = tuple(spectrum_facts(solution, cut, ladder.size_coloured) for cut in self.cuts)
        facts = HoleFacts(limits, filler=spectra)
        return BakedTuning(self, ladder.point, facts, ladder.first, wide=0, ladder=ladder)

    def reach(self, solution: Solution, share: int = 1) -> int:
        """The sizes for which this share of the longest spectrum will do."""
        system, found = solution.system, UNLIMITED
        for node in (system.symmetric[cut] for cut in self.cuts):
            if solution.sizes[node.element].greatest is None:
                longest = (_LONGEST if is_regular(system, node.element) else _LONGEST_SLOW) // share
                # With no upper bound there are at least about √n components.
                components = node.most or max(node.least, longest // _SPREAD)
                # The sizes of a cycle have a longer tail.
                inner = system.below([node.element]) & system.symmetric.keys()
                spread = _SPREAD * (1 + 15 * any(system.symmetric[i].renews for i in inner))
                found = min(found, max(longest, longest * components // spread))
        return found

    def components(self, ladder: Ladder, size: int) -> float:
        nodes = [ladder.solution.system.symmetric[cut] for cut in self.cuts]
        return max(min(size, node.most or max(node.least, sqrt(size))) for node in nodes)

    def cost(self, tuning: HoleTuning, size: int) -> float:
        """Only the last component is left to make up the size, so about √k attempts are made."""
        assert tuning.ladder
        if size > self.reach(tuning.ladder.solution):
            return tuning.ladder.attempts(size) * tuning.ladder.walk(size, size) / size
        components = self.components(tuning.ladder, size)
        return _ATOM + min(1, _SIZE * components**1.5 / size)

    def is_quadratic(self, tuning: HoleTuning) -> bool:
        """Past its reach, where rejection would draw hundreds of components for each attempt."""
        assert tuning.ladder
        return _is_alone(tuning.ladder.solution) and self.reach(tuning.ladder.solution) < UNLIMITED

    def describe(self, tunings: Sequence[HoleTuning]) -> str:
        assert tunings[-1].ladder
        reach = self.reach(tunings[-1].ladder.solution)
        rest = f"; rejection serves sizes above {reach:,}" * (reach < UNLIMITED)
        return f"x is tuned at first use; linear at an exact size, where attempts draw only sizes{rest}"

    def filler(self, wiring: Wiring) -> Code:
        cuts = (
            call(
                "SpectrumCut",
                "at",
                f"at.law_{wiring.names[cut]}",
                wiring.laws.spectrum(cut, "at.colours"),
                f"facts[{number}]",
            )
            for number, cut in enumerate(self.cuts)
        )
        return call("Spectra", *cuts)

    def definitions(self, wiring: Wiring) -> list[str]:
        return [] if self.sole else super().definitions(wiring)

    def wire(self, tuning: HoleTuning, wiring: Wiring) -> Code:
        assert tuning.ladder
        solution, facts, point = tuning.ladder.solution, tuning.facts, wiring.point(tuning.point)
        any_x = tuning.ladder.size_coloured
        route: list[Code] = []
        sole: list[Code] = []
        if self.sole:
            start = f"draw_{wiring.names[wiring.system.start]}"
            source = wiring.laws.spectrum(self.cuts[0], "colours")
            spectrum = prefixed("lambda colours: ", source)
            sole = [call("SoleSpectrum", point, start, spectrum, literal(facts.filler[0]))]
        else:
            tuned = call("tuned", "at", literal(facts.limits), literal(facts.filler))
            route = [prefixed("lambda at: ", tuned)]
        end = literal(inf if any_x else tuning.ladder.end)
        ladder = call("Ladder", point, end, *route, *["size_coloured=True"] * any_x)
        reaches = [self.reach(solution, 16 if tuning.wide < inf else 1), self.reach(solution)]
        written = ["UNLIMITED" if each == UNLIMITED else literal(each) for each in reaches]
        tunings = replace(call("SpectrumTunings", ladder, *written, *sole), closing=").tuning")
        return call("Tuning", literal(tuning.first), "BOLTZMANN", for_size=tunings)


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
