"""What the routes share that draw a head and then fill its holes."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from math import inf
from typing import Any, ClassVar, NamedTuple

from ..arithmetic.numbers import Real, mp
from ..emit.known import Draft, all_drafts, listed_blocks
from ..emit.layout import Code, call, literal, prefixed, tuple_of
from ..emit.wiring import Wiring
from ..oracle.solution import Solution
from ..plan.baking import bake
from ..plan.extremes import highest
from ..plan.ladder import Ladder
from ..plan.route import (
    ATOM_COST,
    GOOD_COST,
    SLOW_ATTEMPTS,
    BakedTuning,
    Route,
    attempts_in_words,
    break_even,
)
from ..plan.tables import TableReach
from ..runtime.routes.holes import HeadLimits

_MANY_ATTEMPTS, _MANY_CLASSES = 25, 24
# In microseconds for each atom: to build an object from blocks, and for one attempt at a renewal.
_BUILDING, _RENEWAL = 0.3, ATOM_COST / 20
# And for one head.
_HEAD = 20
# In microseconds for each atom, to compare the components of a set.
_COMPARING = 2.5


class HoleFacts(NamedTuple):
    limits: HeadLimits
    # The microseconds that each atom takes until the size is hit.
    search: float = 0
    # What the filler is told, of the route's `facts_type`.
    filler: Any = ()
    # Whether all blocks take equal steps and are all alike to the route, so that it is quick at any size.
    even: bool = False


HoleTuning = BakedTuning[HoleFacts]


class HoleRoute(Route):
    facts_type: ClassVar[str] = ""
    # The sizes that tables draw quicker, even where attempts are few.
    quicker_by_tables = 32

    def filler(self, wiring: Wiring) -> Code:
        """What fills the holes, in terms of the point `at` and the tuning's `facts`."""
        raise NotImplementedError

    @classmethod
    def least_cost(cls, solution: Solution) -> float:
        """Among many classes, heads and blocks are large, and slow to analyse.

        A block that holds a set is never in the list of likely ones, and so is drawn slowly.
        """
        system, causes = solution.system, solution.singularity.causes
        whole = [index for cause in causes for index in cause if index not in system.recursive]
        classes = system.below([system.start], whole) & {*system.rules(), *system.collections()}
        return 2 * GOOD_COST * (len(classes) > _MANY_CLASSES or bool(system.power_sets()))

    def gain(self, tuning: HoleTuning, ladder: Ladder, size: int) -> float:
        """On a ladder: how many times more often an attempt succeeds than one of rejection."""
        raise NotImplementedError

    def attempt_cost(self, tuning: HoleTuning, ladder: Ladder, size: int) -> float:
        """On a ladder: the microseconds that one attempt takes."""
        return ladder.walk(size, size)

    def thrift(self, tuning: HoleTuning) -> float:
        """On a ladder: how many times cheaper an attempt is than one of rejection."""
        return 1

    def cost(self, tuning: HoleTuning, size: int) -> float:
        if ladder := tuning.ladder:
            attempts = ladder.attempts(size, self.gain(tuning, ladder, size))
            finishing = ladder.finishing + _COMPARING * bool(self.loose and ladder.finishing)
            return finishing + attempts * self.attempt_cost(tuning, ladder, size) / size
        limits = tuning.facts.limits
        # While a head may take up most of the size, its bounds turn nearly all attempts down.
        crowded = max(2 * limits.size, limits.bare_size or 0) > size
        # A head is kept in proportion to its holes.
        heads = tuning.attempts * (limits.holes - 1) * _HEAD / size if limits.holes > 1 else 0
        return _BUILDING + heads + tuning.facts.search * (size / 10 if crowded else 1)

    def table_limit(self, tuning: HoleTuning, reach: TableReach) -> int:
        limits, missed = tuning.facts.limits, reach.last_missed(reach.capacity)
        if tuning.facts.even and limits.bare_size == -1 and limits.size < 8 and missed < 0:
            return -1
        if tuning.attempts > SLOW_ATTEMPTS or limits.size > 500:
            # The route would take seconds for each object, so tables soon pay for themselves.
            return reach.utmost
        if tuning.attempts > _MANY_ATTEMPTS or limits.size > 100:
            return reach.capacity
        quicker = 256 if tuning.attempts > 10 else self.quicker_by_tables
        return min(reach.capacity, max(quicker, missed, min(limits.bare_size or 0, 256)))

    def sole_head(self, wiring: Wiring) -> Draft | None:
        """A symmetric cycle is no hole, so it makes for other heads."""
        if not self.singular or wiring.system.symmetric.keys() & set(self.cuts):
            return None
        heads = all_drafts(wiring.plan, wiring.system.start, self.cuts)
        return heads[0] if len(heads) == 1 and heads[0].holes == 1 else None

    def blocks_of(self, wiring: Wiring, index: int, expand: str, cutting: bool = False) -> Code:
        """Those of a class that the function `expand` draws."""
        plan, cuts = wiring.plan, self.cuts * cutting
        if self.singular and (drafts := all_drafts(plan, index, cuts, expand=True)):
            return listed_blocks(plan, plan.tunings[0].point, drafts, index)
        return call("explored", call("Explorer", expand, "at", *["cutting=True"] * cutting))

    def definitions(self, wiring: Wiring) -> list[str]:
        loose = tuple_of(f"at.loose_{wiring.names[index]}" for index in self.loose)
        start = f"draw_{wiring.names[wiring.system.start]}"
        filler, first = prefixed("lambda: ", self.filler(wiring)), wiring.plan.tunings[0]
        result = call("HoleSampler", "at", start, filler, "limits", *[loose] * bool(self.loose))
        if head := self.sole_head(wiring):
            result = call("SoleHead", head.block, filler)
        if not first.ladder:
            at = "window_at" if first.window_point else "at"
            result = call("Tuning", "first", at, replace(result, closing=").draw"), "wide")
        return [wiring.render("holes", route=self, result=result)]

    def wire(self, tuning: HoleTuning, wiring: Wiring) -> Code:
        facts = [tuning.facts.limits, *[tuning.facts.filler] * bool(self.facts_type)]
        if tuning.ladder:
            route = prefixed("lambda at: ", call("tuned", "at", *map(literal, facts)))
            return wiring.ladder(
                tuning, route, literal(inf if tuning.wide == inf else self.thrift(tuning))
            )
        options: dict[str, Code] = {} if tuning.wide == inf else {"wide": literal(tuning.wide)}
        if tuning.window_point:
            options["window_at"] = wiring.point(tuning.window_point)
        return call(
            "tuned", literal(tuning.first), wiring.at(tuning), *map(literal, facts), **options
        )

    def describe(self, tunings: Sequence[HoleTuning]) -> str:
        attempts, wide = tunings[-1].attempts, tunings[-1].wide
        if ladder := tunings[-1].ladder:
            return ladder.describe(self.gain(tunings[-1], ladder, ladder.first))
        windows = "" if wide > 2 else f"; rejection serves windows wider than {wide:.2%}"
        return f"linear at an exact size, in about {attempts_in_words(attempts)}{windows}"


def renewal_cost(mean: float) -> float:
    """A size is hit once in the mean size of a block, and large blocks are seldom in the list."""
    return _RENEWAL * mean * max(1, mean / 1.5)


def has_one_hole(solution: Solution, cuts: tuple[int, ...]) -> bool:
    return highest(solution, solution.system.start, cuts, 0, 1) <= 1


def values_of(
    solution: Solution, unknowns: Sequence[int], x: Real, fixed: Mapping[int, Real]
) -> dict[int, Real]:
    level = solution.oracle.roughly_at(x, 14, fixed)
    return level.evaluate(unknowns, lambda at: {each: at.values[each] for each in unknowns})


def loose_sets(
    solution: Solution, cuts: Sequence[int], tabled: bool = False
) -> tuple[int, ...] | None:
    """The sets around the cuts, as `Route.loose`; None if one can hold no holes.

    Few independent components may be equal, which fails in an unbounded set at ρ = 1. Cuts that
    are `tabled` leave no holes in one another.
    """
    system, found = solution.system, []
    copied = system.below(node.element for node in system.symmetric.values())
    around = system.above(cuts) & system.below([system.start], cuts if tabled else ())
    for index in sorted(around.intersection(system.power_sets())):
        times = highest(solution, system.start, [index], 0, 1)
        crowded = system.collections()[index].most is None and solution.singularity.rho >= 1
        if index in copied or index in system.recursive or times > _MANY_CLASSES or crowded:
            return None
        found += [index] * int(times)
    return tuple(found)


def with_windows(tuning: HoleTuning) -> HoleTuning:
    """A renewal with large components rarely hits its size, so it leaves windows to rejection."""
    return (
        tuning
        if tuning.attempts < _MANY_ATTEMPTS
        else replace(tuning, wide=break_even(tuning.attempts))
    )


def around_pole(solution: Solution, tuning: HoleTuning) -> list[HoleTuning]:
    """Rejection needs an x below the pole. At ρ·e^(-1/n), the mean size is about n."""
    tuning, rho = with_windows(tuning), solution.singularity.rho
    if tuning.wide == inf:
        return [tuning]
    points = {8**power: bake(solution, rho * mp.exp(-mp.one / 8**power)) for power in range(3, 9)}
    return [
        replace(tuning, first=size // 2 * (size > 8**3), window_point=point)
        for size, point in points.items()
    ]
