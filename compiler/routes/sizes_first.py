"""Curves or tables for the parts of a class that has no curves: steep sets, and long collections."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from math import ceil, exp, inf, sqrt

from ..analysis.sizes import class_sizes, restricted
from ..arithmetic.numbers import Real, mp
from ..constructions.quotient import quotients
from ..constructions.sequence import Sequence
from ..emit.identifiers import Names
from ..emit.layout import Code, call, literal
from ..emit.shapes import shapes
from ..emit.wiring import Wiring
from ..gf.equations import Equations
from ..model.system import Atom, Collection, Option, Product, Union
from ..oracle.singularity import find_dominant, find_singularity
from ..oracle.solution import Solution
from ..oracle.tuning import moments, tune
from ..oracle.values import Oracle
from ..plan.baking import converges
from ..plan.ladder import Ladder
from ..plan.route import GOOD_COST, BakedTuning, Route
from ..runtime.routes.holes import HeadLimits
from ..runtime.routes.sizes_first import GAIN_TAIL, Cut
from . import holes
from .fitted import HIGHEST_ORDER, FittedFacts, FittedRoute, fitted, fitted_tables, listed
from .holes import HoleFacts, HoleRoute, HoleTuning

# With more components than this, the weights of a collection are too steep for curves.
_MANY = 32
# Of more independent components than this, some are all but sure to be equal.
_DISTINCT = 8
# The curves go to the first size, and log x stays the second below their singularity. Larger
# parts are then negligible.
_FARTHEST, _NEAREST = 2**36, 2.0**-29
# Parts may stay small even in an object of the first size. Tables up to the second at most then
# hold them all, but for a probability of e to minus the third.
_LARGEST, _LONGEST, _TAIL = 10**9, 4_096, 50
# The greatest size of a finite class of parts.
_FINITE = 256
# In microseconds: to draw the size of one part, to leave a hole, and to build an atom.
_SIZE, _HOLE, _BUILDING = 0.5, 4, 1.2


@dataclass(frozen=True, kw_only=True)
class SizesFirstRoute(HoleRoute):
    whole: Solution = field(compare=False)
    # A class with one object of each cut's parts, and the collections that hold those.
    parts: Solution = field(compare=False)
    holders: tuple[int, ...]

    title = "sizes of the parts first"
    mostly_tabled = True

    @classmethod
    def least_cost(cls, solution: Solution) -> float:
        return GOOD_COST

    @classmethod
    def candidates(cls, solution: Solution, with_tables: bool) -> Iterator[Route]:
        if not with_tables or solution.spoilt_from:
            return
        for steep in (_nests(solution), _steep(solution)):
            yield from cls.cut_below(solution, solution.system.above(steep))

    @classmethod
    def cut_below(cls, solution: Solution, upper: set[int]) -> Iterator[Route]:
        system, wholes, collections = solution.system, set(), set()
        for index in upper:
            lower = [child for child in system.children(index) if child not in upper]
            factors = [each for child in lower for each in system.factors(child)]
            factors = [each for each in factors if not isinstance(system.nodes[each], Atom)]
            if factors and isinstance(system.nodes[index], Collection):
                collections.add(index)
            else:
                wholes.update(factors)
        cuts = tuple(sorted(wholes | collections))
        loose = holes.loose_sets(solution, cuts, tabled=True)
        closed = any(node.is_whole for i, node in system.collections().items() if i in upper)
        alike = any(system.collections()[index].least > _DISTINCT for index in loose or ())
        unrooted = quotients(system).keys() & {*upper, *cuts}
        if cuts and loose is not None and not (closed or alike or unrooted):
            bodies = [cut if cut in wholes else system.children(cut)[0] for cut in cuts]
            parts, holders = _parts(solution, bodies)
            yield cls(
                cuts,
                loose=loose,
                wholes=tuple(sorted(wholes)),
                whole=solution,
                parts=parts,
                holders=holders,
            )

    def held(self) -> tuple[int, ...]:
        return self.cuts

    @cached_property
    def curves(self) -> tuple[FittedFacts | None, float]:
        """Those of the parts, and the logarithm of the x up to which they serve."""
        parts, system = self.parts, self.parts.system
        rho, greatest = parts.singularity.rho, parts.sizes[system.start].greatest
        if greatest is not None:
            x = 1 / (system.colours or 1)
            return listed(parts, x, greatest) if greatest <= _FINITE else None, inf
        if any(FittedRoute.candidates(parts, True)):
            return fitted(parts, rho, _FARTHEST), float(mp.log(rho)) - _NEAREST
        if converges(parts):
            return None, inf
        log_x, last = _reach_of_tables(parts)
        if last > _LONGEST or not _is_past_all_sizes(self.whole, mp.exp(log_x)):
            return None, inf
        return listed(parts, exp(log_x), ceil(last)), log_x

    def on_ladder(self, ladder: Ladder) -> HoleTuning | None:
        if ladder.size_coloured or not self.curves[0]:
            return None
        ladder = replace(ladder, end=min(ladder.end, self.curves[1]))
        return BakedTuning(self, ladder.point, HoleFacts(HeadLimits()), ladder.first, ladder=ladder)

    def head(self, ladder: Ladder, size: int) -> tuple[float, float, float]:
        """Its mean numbers of atoms, of parts and of holes: the slopes of the total."""
        solution, x, step = ladder.solution, ladder.at(size).x, mp.mpf(10) ** -7
        argument = solution.oracle.equations.argument
        unknowns = [cut if cut in self.wholes else argument(cut) for cut in self.cuts]

        def slope(held: list[int], of_x: bool = False) -> float:
            values = holes.values_of(solution, held, x, {})
            lowered = {each: value * mp.exp(-step * (not of_x)) for each, value in values.items()}
            upper, lower = (
                solution.oracle.roughly_at(z, 14, fixed).value(solution.system.start)
                for z, fixed in ((x, values), (x * mp.exp(-step * of_x), lowered))
            )
            return min(size, max(0, float(mp.log(upper / lower) / step))) if lower > 0 else 0

        return slope(unknowns, of_x=True), slope(unknowns), slope(list(self.cuts))

    def gain(self, tuning: HoleTuning, ladder: Ladder, size: int) -> float:
        atoms, parts, _ = self.head(ladder, size)
        return max(1, (size - atoms) / (parts + sqrt(2 * GAIN_TAIL * parts) + GAIN_TAIL / 3))

    def attempt_cost(self, tuning: HoleTuning, ladder: Ladder, size: int) -> float:
        atoms, parts, hole_count = self.head(ladder, size)
        return _HOLE * (2 + hole_count + atoms / 2) + _SIZE * parts

    def cost(self, tuning: HoleTuning, size: int) -> float:
        return _BUILDING + super().cost(tuning, size)

    def part_names(self, wiring: Wiring) -> Names:
        """A rule keeps its name, since the route looks its value up by that."""
        return Names(self.parts.system, wiring.names)

    def definitions(self, wiring: Wiring) -> list[str]:
        facts, system = self.curves[0], self.parts.system
        assert facts
        tables = fitted_tables(wiring, facts, system, shapes(system, self.part_names(wiring)))
        return [tables, *super().definitions(wiring)]

    def filler(self, wiring: Wiring) -> Code:
        names, own = wiring.names, self.part_names(wiring)
        cuts = [
            Cut(names[cut], own[holder], cut in self.wholes)
            for cut, holder in zip(self.cuts, self.holders, strict=True)
        ]
        loose = tuple(names[index] for index in dict.fromkeys(self.loose))
        # Free trees have a finite mean size at their singularity.
        squared = converges(self.parts) and bool(quotients(self.parts.system))
        options = [literal(loose)] * bool(loose) + ["squared=True"] * squared
        return call("SizesFirst", "at", "FITTED", literal(tuple(cuts)), *options)


def _steep(solution: Solution) -> set[int]:
    """The classes whose weights rise or fall too fast for curves."""
    system, found = solution.system, set()
    for index, node in enumerate(system.nodes):
        if isinstance(node, Collection):
            count = node.widest if node.symmetric else node.least
        else:
            factors = node.factors if isinstance(node, Product) else ()
            count = sum(not isinstance(system.nodes[each], Atom) for each in factors)
        if count > _MANY:
            found.add(index)
    if solution.singularity.growth.order > HIGHEST_ORDER:
        singularities = find_dominant(solution.oracle).items()
        found.update(index for index, each in singularities if each.growth.order > HIGHEST_ORDER)
    return found


def _nests(solution: Solution) -> set[int]:
    """The outermost unbounded sets, if each holds another: their components are many and small."""
    system = solution.system
    sets = {i for i, node in system.collections().items() if node.most is None and not node.renews}
    outermost = system.below([system.start], sets) & sets
    nested = all(system.below(system.children(index)) & sets for index in outermost)
    steep = solution.singularity.kind == "essential" or solution.singularity.rho == mp.inf
    return outermost if nested and steep else set()


def _reach_of_tables(parts: Solution) -> tuple[float, float]:
    """A log x at which the parts add up to the largest size, and a size that none passes there.

    Those past size L weigh at most A(y)·(x/y)^L at x, for any y above it (Chernoff). A head may
    need a part of the lightest class, so that weight must be slight beside this class's too.
    """
    start, rho = parts.system.start, parts.singularity.rho
    least, log_rho = parts.sizes[start].least, float(mp.log(rho))

    def log_total(log_y: float, index: int = start) -> float:
        return float(mp.log(parts.oracle.roughly_at(mp.exp(log_y), 14).value(index)))

    log_y, mean = float(mp.log(tune(parts.oracle, rho, least + 1).x)), least + 1.0
    total, log_x, last, lightest = log_total(log_y), inf, inf, 0.0
    while mean < min(last, _LONGEST) and _LONGEST * (log_rho - min(log_x, log_y)) > _TAIL:
        step = min(0.25, 3 / (mean - least + 1), (log_rho - log_y) / 4)
        log_y, before, total = log_y + step, total, log_total(log_y + step)
        mean = max(least, (total - before) / step)
        if log_x < inf:
            last = min(last, (total + _TAIL - lightest) / (log_y - log_x))
        elif exp(min(total, 99)) * mean > _LARGEST:
            log_x = log_y
            lightest = min(0, *(log_total(log_x, each) for each in parts.system.children(start)))
    return log_x, last


def _is_past_all_sizes(solution: Solution, x: Real) -> bool:
    """It is not where the parts are too few, so that each must grow with the whole."""
    rho = solution.singularity.rho
    return x >= rho or moments(solution.oracle, rho, x).mean > _LARGEST / 2


def _parts(solution: Solution, bodies: list[int]) -> tuple[Solution, tuple[int, ...]]:
    """The union of these classes, each inside a collection of one component."""
    system = restricted(solution.system, solution.system.below(bodies))
    holders = tuple(range(len(system.nodes), len(system.nodes) + len(bodies)))
    start = Union(tuple(Option(each, head=(str(each),)) for each in holders), "parts")
    origin = replace(system.origins[system.start], name="part")
    system = replace(
        system,
        nodes=(*system.nodes, *(Sequence(body, 1, 1) for body in bodies), start),
        origins=(*system.origins, *[origin] * (len(bodies) + 1)),
        start=holders[-1] + 1,
    )
    sizes = class_sizes(system)
    oracle = Oracle(Equations(system), sizes).with_weights(solution.oracle.weights)
    return Solution(system, sizes, oracle, find_singularity(oracle)), holders
