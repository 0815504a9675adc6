"""What the routes share that draw a trunk and then fill its holes."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from ..arithmetic.numbers import Real, mp
from ..oracle.solution import Solution
from ..plan.baking import bake
from ..plan.extremes import highest
from ..plan.ladder import Ladder
from ..plan.route import SLOW_ATTEMPTS, BakedTuning, Route, break_even
from ..plan.tables import TableReach
from ..runtime.routes.holes import TrunkLimits

_MANY_ATTEMPTS = 25
# The most times that a trunk may hold one set with holes inside.
_MOST_LOOSE = 24


class HoleFacts(NamedTuple):
    limits: TrunkLimits
    # What the filler is told, if anything.
    filler: Any = ()
    # Whether all blocks take equal steps and are all alike to the route, so that it is quick at any size.
    even: bool = False
    # On a ladder: how many times cheaper an attempt is than one of rejection.
    thrift: float = 1


HoleTuning = BakedTuning[HoleFacts]


class HoleRoute(Route):
    """It draws a trunk, and then fills its holes to the exact size."""

    # The sizes that tables draw quicker, even where attempts are few.
    quicker_by_tables = 32

    def tuned(self, ladder: Ladder, facts: HoleFacts, wide: float = 0) -> HoleTuning:
        """Its tuning on a ladder. With a `wide` of 0, the module finds which windows to leave."""
        return BakedTuning(self, ladder.point, facts, ladder.first, wide=wide, ladder=ladder.top)

    def table_limit(self, tuning: HoleTuning, reach: TableReach) -> int:
        limits, missed = tuning.facts.limits, reach.last_missed(reach.capacity)
        if tuning.facts.even and limits.bare_size == -1 and limits.size < 8 and missed < 0:
            return -1
        if tuning.attempts > SLOW_ATTEMPTS or limits.size > 500:
            # The route would take seconds for each object, so tables soon pay for themselves.
            return reach.utmost
        if tuning.attempts > _MANY_ATTEMPTS or limits.size > 100:
            return reach.capacity
        bare = min(limits.bare_size or 0, 256)
        return min(reach.capacity, max(self.quicker_by_tables, missed, bare))

    def describe(self, tunings: Sequence[HoleTuning]) -> str:
        attempts, wide = tunings[-1].attempts, tunings[-1].wide
        if not self.singular:
            return super().describe(tunings)
        tries = f"{attempts:,.0f} attempts" if attempts >= 1.5 else "1 attempt"
        windows = "" if wide > 2 else f"; rejection serves windows wider than {wide:.2%}"
        return f"linear at an exact size, in about {tries}{windows}"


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
        if index in copied or index in system.recursive or times > _MOST_LOOSE or crowded:
            return None
        found += [index] * int(times)
    return tuple(found)


def around_pole(solution: Solution, tuning: HoleTuning) -> list[HoleTuning]:
    """The tunings of a renewal, which leaves windows to rejection if it rarely hits its size.

    Rejection needs an x below the pole. At ρ·e^(-1/n), the mean size is about n.
    """
    if tuning.attempts < _MANY_ATTEMPTS:
        return [tuning]
    tuning, rho = replace(tuning, wide=break_even(tuning.attempts)), solution.singularity.rho
    points = {8**power: bake(solution, rho * mp.exp(-mp.one / 8**power)) for power in range(3, 9)}
    return [
        replace(tuning, first=size // 2 * (size > 8**3), window_point=point)
        for size, point in points.items()
    ]
