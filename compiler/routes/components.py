"""Renewal of the components of sequences, cycles and labelled sets."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from typing import ClassVar

from ..arithmetic.numbers import Real, mp
from ..constructions.labelled_cycle import logarithm
from ..limits import SYMMETRIC_BOUND
from ..model.system import Collection
from ..oracle.solution import Solution
from ..oracle.tuning import moments, tune
from ..plan.baking import bake, converges
from ..plan.extremes import chernoff, tilts
from ..plan.ladder import Ladder, nesting
from ..plan.route import REJECTION_WASTE, BakedTuning, Route
from ..plan.trunk_limits import bare_limit, trunk_limits
from ..runtime.routes.components import ElementFacts
from ..runtime.routes.holes import TrunkLimits
from . import holes
from .holes import HoleFacts, HoleRoute, HoleTuning

# Renewal is quick if the mean size of a component is at most the first of these, and its entropy at
# most the second: then nearly all components are among the 254 that are listed.
_SHORT, _FEW = 6, 5
# Past this ρ, cycles with a symmetry still matter at sizes beyond the tables.
_SYMMETRIES_FADE = 0.8


class ComponentRoute(HoleRoute):
    """Its filler is told the `ElementFacts` of each cut."""

    # The run-time class that draws the components of one cut. It cuts the collections that name it.
    components: ClassVar[str]
    # Whether the first component is biased by its size.
    pointed: ClassVar[bool] = False

    @classmethod
    def candidates(cls, solution: Solution, with_tables: bool) -> Iterator[Route]:
        system, singularity = solution.system, solution.singularity
        # At an essential singularity at 1, most of the size is in copies, which are never holes.
        copies = singularity.kind == "essential" and singularity.rho == 1 and not system.labelled
        if copies or converges(solution):
            return
        causes = {cause[0] for cause in singularity.causes if len(cause) == 1}
        own = [i for i, node in system.collections().items() if cls.cuts_at(node)]
        cuts = tuple(sorted(causes.intersection(own)))
        loose = None if cls.pointed else holes.loose_sets(solution, cuts)
        if loose is None:
            cuts = tuple(cut for cut in cuts if cut not in system.inside_sets)
        if cuts:
            whole = len(cuts) == len(singularity.causes) and not loose
            # At a pole a stand-in weighs the cut, and would make a very long one too unlikely.
            short = all(system.collections()[cut].least <= SYMMETRIC_BOUND for cut in cuts)
            if whole and (short or not system.symmetric) and holes.has_one_hole(solution, cuts):
                yield cls(cuts, singular=True)
            if not cls.pointed:
                yield cls(cuts, loose=loose or ())
        elif not cls.pointed:
            yield from cls.at_bounded(solution)

    @classmethod
    def at_bounded(cls, solution: Solution) -> Iterator[Route]:
        """The route that cuts a finite class, which has no singularity, at its largest collection."""
        system, sizes = solution.system, solution.sizes
        own = [
            index
            for index, node in system.collections().items()
            if cls.cuts_at(node) and node.most and sizes[node.element].least > 0
        ]
        if own and sizes[system.start].greatest is not None:
            cut = max(own, key=lambda index: sizes[index].greatest or 0)
            if (loose := holes.loose_sets(solution, [cut])) is not None:
                yield cls((cut,), loose=loose)

    @classmethod
    def cuts_at(cls, node: Collection) -> bool:
        return node.components == cls.components and node.renews

    def suits(self, solution: Solution) -> bool:
        """The cuts alone make the singularity, and their components are short and of few kinds."""
        system, singularity = solution.system, solution.singularity
        if singularity.rho == mp.inf:
            return False
        above = system.above(self.cuts) - set(self.cuts)
        if len(self.cuts) < len(singularity.causes) or not above.isdisjoint(system.symmetric):
            return False
        if singularity.kind == "essential" or above & system.recursive or system.power_sets():
            return False
        # At the pole, a component of size n has the probability ρ^n.
        mean = max(self._element(solution, cut, singularity.rho)[1] for cut in self.cuts)
        return bool(
            mean <= _SHORT and -mean * mp.log(singularity.rho * (system.colours or 1)) <= _FEW
        )

    def poles(self) -> tuple[int, ...]:
        return self.cuts * self.singular

    def at_singularity(self, solution: Solution) -> list[HoleTuning]:
        rho = solution.singularity.rho
        fixed = {solution.oracle.equations.argument(cut): mp.mpf(0.5) for cut in self.cuts}
        point = bake(solution, rho, fixed, at_pole=True)
        if not (limits := self.limits(solution, rho, fixed)):
            return []
        facts, attempts = self._facts(solution, limits, rho)
        return holes.around_pole(solution, BakedTuning(self, point, facts, attempts=attempts))

    def on_ladder(self, ladder: Ladder) -> HoleTuning | None:
        # The gain depends on the trunk only by whether it has a hole.
        limits = bare_limit(ladder, self.cuts, ladder.top.size_coloured or bool(self.loose))
        facts, _ = self._facts(ladder.solution, limits, ladder.at(ladder.first).x)
        return self.tuned(ladder, facts._replace(thrift=REJECTION_WASTE))

    def _facts(self, solution: Solution, limits: TrunkLimits, x: Real) -> tuple[HoleFacts, float]:
        elements, means = zip(*(self._element(solution, cut, x) for cut in self.cuts), strict=True)
        even = all(each.size for each in elements)
        return HoleFacts(limits, elements, even), max(means)

    def limits(self, solution: Solution, x: Real, fixed: dict[int, Real]) -> TrunkLimits | None:
        return trunk_limits(solution, self.cuts, x, holes.values_of(solution, self.cuts, x, fixed))

    def _element(self, solution: Solution, cut: int, x: Real) -> tuple[ElementFacts, float]:
        """The facts about a cut collection's components, and the attempts that a renewal takes."""
        oracle, (element,) = solution.oracle, solution.system.children(cut)
        sizes, least = solution.sizes[element], solution.system.collections()[cut].least
        if sizes.least == sizes.greatest:
            return ElementFacts(sizes.least, not solution.system.fields(element), least=least), 1
        total = oracle.roughly_at(x).value(element)

        def moment(tilt: Real) -> Real:
            return oracle.roughly_at(x * mp.exp(tilt)).value(element) / total

        longest = (sizes.greatest or chernoff(tilts(moment))) if self.pointed else 0
        step = mp.mpf(10) ** -12
        return ElementFacts(longest=int(longest), least=least), float(-mp.log(moment(-step)) / step)


class SequenceRoute(ComponentRoute):
    title, components = "renewal of a sequence", "Components"


class CycleRoute(ComponentRoute):
    title, components = "renewal of a pointed cycle", "CycleComponents"
    pointed = True

    def suits(self, solution: Solution) -> bool:
        """As for a sequence, if cycles with a symmetry fade within the tables."""
        fade = solution.system.labelled or solution.singularity.rho <= _SYMMETRIES_FADE
        return fade and super().suits(solution)

    def limits(self, solution: Solution, x: Real, fixed: dict[int, Real]) -> TrunkLimits | None:
        system = solution.system
        arguments = [solution.oracle.equations.argument(cut) for cut in self.cuts]
        values = holes.values_of(solution, arguments, x, fixed)

        def per_cycle(tilt: float) -> float:
            """A tilt on a cycle's components, as the tilt that it puts on each cycle."""
            ratios = []
            for cut, argument in zip(self.cuts, arguments, strict=True):
                element, least = values[argument], system.collections()[cut].least
                tilted = logarithm(element * mp.exp(tilt), least, None)
                ratios.append(tilted / logarithm(element, least, None))
            return float(mp.log(min(ratios)))

        # A cycle that has a symmetry is not cut, and so belongs to the trunk.
        return trunk_limits(solution, self.cuts, x, values, per_cycle, not system.labelled)


class SetRoute(ComponentRoute):
    title, components = "renewal of a labelled set", "Components"

    @classmethod
    def candidates(cls, solution: Solution, with_tables: bool) -> Iterator[Route]:
        for index in largest_set(solution):
            if cls.cuts_at(solution.system.collections()[index]):
                yield cls((index,))
        yield from cls.at_bounded(solution)

    @classmethod
    def cuts_at(cls, node: Collection) -> bool:
        return node.components == cls.components and not node.renews

    def suits(self, solution: Solution) -> bool:
        """There is no singularity, and no set of sets of sets."""
        system = solution.system
        return solution.singularity.rho == mp.inf and nesting(system, system.start) <= 2


@lru_cache(maxsize=1)
def largest_set(solution: Solution) -> list[int]:
    """The outermost unbounded set that is largest on average, if there is one to cut."""
    system, rho = solution.system, solution.singularity.rho
    unbounded = {i: node for i, node in system.collections().items() if node.most is None}
    outermost = system.below([system.start], unbounded).intersection(unbounded)
    sets = [
        index
        for index in sorted(outermost - system.recursive - system.inside_sets)
        if not unbounded[index].renews
        and solution.sizes[index].greatest is None
        and not converges(solution)
    ]
    if len(sets) > 1:
        x = tune(solution.oracle, rho, 1_000).x
        sets.sort(key=lambda index: -moments(solution.oracle, rho, x, index).mean)
    return sets[:1]
