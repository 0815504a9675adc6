"""Curves or tables for the parts of a class that has no curves: steep sets, and long collections."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import ceil, exp, inf

from ..analysis.sizes import class_sizes
from ..arithmetic.numbers import Real, mp
from ..constructions.quotient import quotients
from ..constructions.sequence import Sequence
from ..gf.equations import Equations
from ..model.system import Atom, Collection, Option, Product, System, Union, restricted
from ..oracle.singularity import find_dominant, find_singularity
from ..oracle.solution import Solution
from ..oracle.tuning import moments, tune
from ..oracle.values import Oracle
from ..plan.baking import converges
from ..plan.ladder import Ladder
from ..plan.route import Route
from ..runtime.routes.holes import TrunkLimits
from . import holes
from .fitted import HIGHEST_ORDER, FittedFacts, FittedRoute, fitted, listed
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


@dataclass(frozen=True, kw_only=True)
class SizesFirstRoute(HoleRoute):
    # A class with one object of each cut's parts, and the collections that hold those.
    parts: System
    holders: tuple[int, ...]
    # The curves of the parts, and the logarithm of the x up to which they serve.
    curves: FittedFacts
    end: float
    # Whether the parts have a finite mean size at their singularity, as free trees do.
    squared: bool

    title = "sizes of the parts first"

    @classmethod
    def candidates(cls, solution: Solution, with_tables: bool) -> Iterator[Route]:
        if not with_tables or solution.truncated_at:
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
            curves, end = _curves(solution, parts)
            if curves:
                yield cls(
                    cuts,
                    loose=loose,
                    wholes=tuple(sorted(wholes)),
                    parts=parts.system,
                    holders=holders,
                    curves=curves,
                    end=end,
                    squared=converges(parts) and bool(quotients(parts.system)),
                )

    def held(self) -> tuple[int, ...]:
        return self.cuts

    def on_ladder(self, ladder: Ladder) -> HoleTuning | None:
        if ladder.top.size_coloured:
            return None
        solution, top = ladder.solution, ladder.top._replace(end=min(ladder.top.end, self.end))
        # At ρ = 1 the size is in runs and copies, which rejection draws without building them.
        wide = 0 if solution.singularity.rho == 1 and not solution.system.marked else inf
        return self.tuned(replace(ladder, top=top), HoleFacts(TrunkLimits()), wide)


def _curves(whole: Solution, parts: Solution) -> tuple[FittedFacts | None, float]:
    """The curves of the parts, and the logarithm of the x up to which they serve."""
    system = parts.system
    rho, greatest = parts.singularity.rho, parts.sizes[system.start].greatest
    if greatest is not None:
        x = 1 / (system.colours or 1)
        return listed(parts, x, greatest) if greatest <= _FINITE else None, inf
    if any(FittedRoute.candidates(parts, True)):
        found = fitted(parts, rho, _FARTHEST)
        return found if found and not found.cut_at else None, float(mp.log(rho)) - _NEAREST
    if converges(parts):
        return None, inf
    log_x, last = _reach_of_tables(parts)
    if last > _LONGEST or not _is_past_all_sizes(whole, mp.exp(log_x)):
        return None, inf
    return listed(parts, exp(log_x), ceil(last)), log_x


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

    Those past size L weigh at most A(y)·(x/y)^L at x, for any y above it (Chernoff). A trunk may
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
    """Whether the mean size at x is past any in use. It is not if each part must grow with the whole."""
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
