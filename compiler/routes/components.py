"""Renewal of the components of sequences, cycles and labelled sets."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from math import exp, log
from typing import Any, ClassVar

from ..arithmetic.numbers import Real, mp
from ..constructions.labelled_cycle import logarithm
from ..emit.layout import Code, call
from ..emit.wiring import Wiring
from ..limits import SYMMETRIC_BOUND
from ..model.system import Collection
from ..oracle.solution import Solution
from ..oracle.tuning import moments, tune
from ..plan.baking import bake, converges
from ..plan.extremes import chernoff, tilts
from ..plan.head_limits import bare_limit, head_limits
from ..plan.ladder import Ladder, nesting
from ..plan.route import REJECTION_WASTE, BakedTuning, Route
from ..runtime.constructions.labelled_set import Poisson
from ..runtime.constructions.sequence import Geometric
from ..runtime.routes.components import ElementFacts
from ..runtime.routes.holes import HeadLimits
from . import holes
from .holes import HoleFacts, HoleRoute, HoleTuning

# In microseconds for each atom: of the components that an attempt draws in bulk, and of those that
# recurse or nest and so are often too rare for that.
_BULK, _RECURSING, _NESTED = 0.04, 0.25, 0.9
_COUNTS: dict[str, Any] = {"Geometric": Geometric, "Poisson": Poisson}
# Cycles are tuned no nearer to ρ than this, in log x, so that their number has a bound.
_NEAREST = 2.0**-30


class ComponentRoute(HoleRoute):
    facts_type = "tuple[ElementFacts, ...]"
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
            yield cls(cuts, loose=loose or ())
        elif not cls.pointed:
            yield from cls.at_bounded(solution)

    @classmethod
    def at_bounded(cls, solution: Solution) -> Iterator[Route]:
        """A finite class has no singularity, so it is cut at its largest collection."""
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
        """The gain depends on the head only by whether it has a hole."""
        limits = bare_limit(ladder, self.cuts, ladder.size_coloured or bool(self.loose))
        facts, _ = self._facts(ladder.solution, limits, ladder.at(ladder.first).x)
        return BakedTuning(self, ladder.point, facts, ladder.first, wide=0, ladder=ladder)

    def _facts(self, solution: Solution, limits: HeadLimits, x: Real) -> tuple[HoleFacts, float]:
        elements, means = zip(*(self._element(solution, cut, x) for cut in self.cuts), strict=True)
        even = all(each.size for each in elements)
        return HoleFacts(limits, holes.renewal_cost(max(means)), elements, even), max(means)

    def limits(self, solution: Solution, x: Real, fixed: dict[int, Real]) -> HeadLimits | None:
        return head_limits(solution, self.cuts, x, holes.values_of(solution, self.cuts, x, fixed))

    def gain(self, tuning: HoleTuning, ladder: Ladder, size: int) -> float:
        bare, system = tuning.facts.limits.bare_size, ladder.solution.system
        level = ladder.solution.oracle.roughly_at(ladder.at(size).x)
        laws = [
            _COUNTS[node.law_name](float(mp.log(level.value(node.element))), node.least, node.most)
            for node in (system.collections()[cut] for cut in self.cuts)
        ]
        gain = exp(min(law.log_total - law.log_peak for law in laws))
        return 1 if bare is None or size <= bare else gain

    def attempt_cost(self, tuning: HoleTuning, ladder: Ladder, size: int) -> float:
        solution, x, step = ladder.solution, ladder.at(size).x, mp.mpf(10) ** -7
        # With the cuts' values held, the slope of the total is the mean size of the head.
        held = holes.values_of(solution, self.cuts, x, {})
        levels = (solution.oracle.roughly_at(z, 14, held) for z in (x, x * mp.exp(-step)))
        upper, lower = (level.value(solution.system.start) for level in levels)
        head = min(size, max(0, float(mp.log(upper / lower) / step))) if lower > 0 else 0
        system = solution.system
        recurses = system.below(self.cuts) & system.recursive
        bulk = _RECURSING if recurses else 0 if tuning.facts.even else _BULK
        # Collections of collections are too various for any list.
        inner = max(nesting(system, cut, system.collections()) for cut in self.cuts) - 2
        bulk = max(bulk, _NESTED * inner)
        return ladder.walk(size, head) + bulk * (size - head)

    def thrift(self, tuning: HoleTuning) -> float:
        return REJECTION_WASTE * tuning.facts.limits.holes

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

    def filler(self, wiring: Wiring) -> Code:
        names, cuts = wiring.names, []
        for position, cut in enumerate(self.cuts):
            law = f"at.law_{names[cut]}" + ".patterns[0][0]" * (cut in wiring.system.symmetric)
            (element,) = wiring.system.children(cut)
            blocks = self.blocks_of(wiring, element, f"draw_{names.element(cut)}")
            pole = ["at_pole=True"] * self.singular
            cuts.append(call(self.components, blocks, law, f"facts[{position}]", *pole))
        if len(cuts) == 1 and self.sole_head(wiring):
            return cuts[0]
        return call("Collections", *cuts, *["cycles=True"] * self.pointed)


class SequenceRoute(ComponentRoute):
    title, components = "renewal of a sequence", "Components"


class CycleRoute(ComponentRoute):
    title, components = "renewal of a pointed cycle", "CycleComponents"
    pointed = True

    def on_ladder(self, ladder: Ladder) -> HoleTuning | None:
        solution = ladder.solution
        if ladder.size_coloured or (solution.singularity.rho == 1 and not solution.system.labelled):
            return None
        ladder = replace(
            ladder, end=min(ladder.end, float(mp.log(solution.singularity.rho)) - _NEAREST)
        )
        x = mp.exp(ladder.end)
        if not (limits := self.limits(solution, x, {}, ladder.at(ladder.first).x)):
            return None
        facts, mean = self._facts(solution, limits, x)
        return BakedTuning(self, ladder.point, facts, ladder.first, mean, wide=0, ladder=ladder)

    def gain(self, tuning: HoleTuning, ladder: Ladder, size: int) -> float:
        limits, mean = tuning.facts.limits, tuning.attempts
        gain = max(1, (size - limits.size) / max(limits.holes, 1)) * log(size + 2) / mean
        return min(gain, 1) if limits.bare_size is None or size <= limits.bare_size else gain

    def attempt_cost(self, tuning: HoleTuning, ladder: Ladder, size: int) -> float:
        """Most heads are turned down before their holes are filled."""
        filled = min(1, log(size + 2) / max(tuning.facts.limits.holes, 1))
        return ladder.walk(size, log(size + 2)) + (
            0 if tuning.facts.even else _BULK * size * filled
        )

    def limits(
        self, solution: Solution, x: Real, fixed: dict[int, Real], lowest_x: Real | None = None
    ) -> HeadLimits | None:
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

        # A cycle that has a symmetry is not cut, and so belongs to the head.
        return head_limits(solution, self.cuts, x, values, per_cycle, not system.labelled, lowest_x)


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
