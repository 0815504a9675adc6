"""Curves for the parts of a class that has none: sets at an essential singularity, and long collections."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from math import sqrt

from ..analysis.sizes import class_sizes, restricted
from ..analysis.system import Atom, Collection, Option, Product, Union
from ..constructions.quotient import quotients
from ..constructions.sequence import Sequence
from ..emit.identifiers import Names
from ..emit.layout import Code, call, literal
from ..emit.shapes import shapes
from ..emit.wiring import Wiring
from ..gf.equations import Equations
from ..oracle.numbers import mp
from ..oracle.singularity import find_dominant, find_singularity
from ..oracle.solution import Solution
from ..oracle.values import Oracle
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
# In microseconds: to draw the size of one part, to leave a hole, and to build an atom.
_SIZE, _HOLE, _BUILDING = 0.5, 4, 1.2


@dataclass(frozen=True, kw_only=True)
class SizesFirstRoute(HoleRoute):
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
        system = solution.system
        if not with_tables or solution.spoilt_from:
            return
        upper, wholes, collections = system.above(_steep(solution)), set(), set()
        for index in upper:
            lower = [child for child in system.children(index) if child not in upper]
            factors = [each for child in lower for each in system.factors(child)]
            factors = [each for each in factors if not isinstance(system.nodes[each], Atom)]
            if factors and isinstance(system.nodes[index], Collection):
                collections.add(index)
            else:
                wholes.update(factors)
        cuts = tuple(sorted(wholes | collections))
        loose = holes.loose_sets(solution, cuts)
        closed = any(node.is_closed for i, node in system.collections().items() if i in upper)
        alike = any(system.collections()[index].least > _DISTINCT for index in loose or ())
        unrooted = quotients(system).keys() & {*upper, *cuts}
        if cuts and loose is not None and not (closed or alike or unrooted):
            bodies = [cut if cut in wholes else system.children(cut)[0] for cut in cuts]
            parts, holders = _parts(solution, bodies)
            yield cls(cuts, loose=loose, wholes=tuple(sorted(wholes)), parts=parts, holders=holders)

    def held(self) -> tuple[int, ...]:
        return self.cuts

    def curves(self) -> FittedFacts | None:
        rho = self.parts.singularity.rho
        if rho == mp.inf:
            return listed(self.parts)
        return (
            fitted(self.parts, rho, _FARTHEST)
            if any(FittedRoute.candidates(self.parts, True))
            else None
        )

    def on_ladder(self, ladder: Ladder) -> HoleTuning | None:
        if ladder.size_coloured or not self.curves():
            return None
        end = min(ladder.end, float(mp.log(self.parts.singularity.rho)) - _NEAREST)
        ladder = replace(ladder, end=end)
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
        facts, system = self.curves(), self.parts.system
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
        return call(
            "SizesFirst", "at", "FITTED", literal(tuple(cuts)), *[literal(loose)] * bool(loose)
        )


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
