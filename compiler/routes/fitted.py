"""Tables of counts, with curves fitted past their end: for any grammar that grows like a power."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from math import lcm
from typing import TYPE_CHECKING, NamedTuple

from .. import limits
from ..analysis.shapes import shapes_of
from ..arithmetic.numbers import Real, mp
from ..constructions import CONSTRUCTIONS, TABULATORS
from ..oracle.solution import Solution
from ..oracle.tuning import tune
from ..plan.baking import float_weights
from ..plan.points import BakedPoint
from ..plan.rare import reached_sizes
from ..plan.route import BakedTuning, Route
from ..plan.tables import TableReach, affordable_capacity
from ..progress import stage
from ..runtime.routes.fitted.curves import Curve
from ..runtime.routes.fitted.route import Fits
from ..runtime.routes.fitted.sets import PointedSet, pointed_set_table
from ..runtime.tables.building import Tables
from ..runtime.tables.series import Pair

if TYPE_CHECKING:
    from ..fitting import LongTables

FITTED_TABULATORS = TABULATORS | {
    each.kind.value: pointed_set_table for each in CONSTRUCTIONS if each.distinct
}
# Curves go on to this size, which is past any that fits in memory.
_LARGEST = 2**30
# A pole of higher order has weights that no double holds.
HIGHEST_ORDER = 16
# The time that a module's tables should take to fill, and the most that they may.
_QUICK, _BEARABLE = 0.6, 3
# A module with this many characters of curves is still better than one that stalls.
_MOST_CHARACTERS = 16_000_000


class FittedFacts(NamedTuple):
    fits: Fits
    curves: str
    # The size at which they end, if that is short of what was asked.
    cut_at: int | None = None


class FittedRoute(Route):
    title = "tables continued by fitted curves"
    is_boltzmann = False

    @classmethod
    def candidates(cls, solution: Solution, with_tables: bool) -> Iterator[Route]:
        # Tables leave out a bound that is past their end, and curves would go on without it.
        widest = solution.system.widest_symmetric
        moderate = solution.singularity.growth.order <= HIGHEST_ORDER
        endless = solution.singularity.rho < mp.inf
        if (
            horizon := solution.truncated_at
        ):  # members that grow only by a step are too alike to pay
            endless = 2 * len(solution.system.rules()) < horizon
        if with_tables and moderate and endless and widest <= limits.SYMMETRIC_BOUND:
            yield cls(singular=True)

    def at_singularity(self, solution: Solution) -> list[BakedTuning[FittedFacts]]:
        x = solution.singularity.rho
        if solution.truncated_at:  # the singularity is that of the truncation, if there is any
            x = tune(solution.oracle, x, solution.truncated_at).x
        if not (facts := fitted(solution, x, solution.truncated_at or _LARGEST)):
            return []
        return [BakedTuning(self, BakedPoint(float(mp.log(x))), facts, attempts=1)]

    def table_limit(self, tuning: BakedTuning[FittedFacts], reach: TableReach) -> int:
        return max(tuning.facts.fits.small, reach.last_missed(reach.utmost))

    def last_size(self, tuning: BakedTuning[FittedFacts]) -> int | None:
        return tuning.facts.cut_at

    def forced(self, tuning: BakedTuning[FittedFacts]) -> BakedTuning[FittedFacts]:
        fits = tuning.facts.fits._replace(small=0, listed=1)
        return replace(tuning, facts=tuning.facts._replace(fits=fits))

    def describe(self, tunings: Sequence[BakedTuning[FittedFacts]]) -> str:
        facts = tunings[-1].facts
        return f"linear at any size, once tables to size {facts.fits.capacity:,} are filled"


def listed(solution: Solution, x: float, last: int) -> FittedFacts | None:
    """Tables without curves, for a class whose sizes past `last` do not matter."""
    if affordable_capacity(solution, _BEARABLE, [last]) < last:
        return None
    sizes, colours = solution.sizes[solution.system.start], solution.system.colours or 1
    shapes = shapes_of(solution.system, str, float_weights(solution))
    tables = Tables(shapes, FITTED_TABULATORS, last, colours, x)
    weights = [tables.start.weight(n) for n in range(last + 1) if n in sizes]
    if not (weights and tables.holds(min(weights))):
        return None
    return FittedFacts(Fits(x, last, 1, last, last, colours), "")


@lru_cache(maxsize=2)
@stage("fitting curves")
def fitted(solution: Solution, x: Real, largest: int) -> FittedFacts | None:
    if affordable_capacity(solution, 1) < 0:
        return None
    # Imported here, since SciPy takes a while and most grammars never need it.
    from ..fitting import Unsettled, fitted_curves

    causes = () if solution.truncated_at else solution.singularity.causes
    decay = _decay_of_copies(solution, x)
    period = lcm(*(solution.sizes[cause[0]].period for cause in causes))
    for tables in _long_tables(solution, float(x), decay):
        names = [str(index) for cause in causes for index in cause if str(index) in tables.named]
        with suppress(Unsettled):
            step, curves, last = fitted_curves(tables, period, names, largest)
            # Longer tables may show components that are copied, and sizes that need them.
            if tables.copies_vanish(decay):
                period = step
                break
    else:
        return None
    cut_at, largest = last if last < largest else None, last
    capacity, firsts = tables.capacity, {each: i for i, each in reversed([*enumerate(curves)])}
    text = " | ".join(
        f"@{firsts[each]}" if each and firsts[each] < i else each for i, each in enumerate(curves)
    )
    # Cells are quick once made, but many series have more of them than a draw would use twice.
    small = next(
        (n for n in (256, 128, 64) if n**1.5 * len(curves) < 330_000 and n <= capacity), 32
    )
    series, reached = tables.start.series, reached_sizes(solution)
    start = Curve(list(series.weights[: capacity + 1]), curves[tables.all.index(series)], period)
    sizes = list(range(small + 1, tables.filled + period))
    while sizes[-1] < largest:
        following = min(sizes[-1] * 33 // 32, largest - period)
        sizes += range(following, following + period + 1)
    if len(text) > _MOST_CHARACTERS or not all(
        tables.holds(start.at(n)) for n in sizes if n in reached and n < largest
    ):
        return None
    fits = Fits(float(x), capacity, period, small, capacity, tables.colours)
    return FittedFacts(fits, text, cut_at)


def _long_tables(solution: Solution, x: float, decay: float) -> Iterator[LongTables]:
    """With the capacity that the module's will have. Those of sets are slow, so short ones go first."""
    from ..fitting import LongTables

    shapes = shapes_of(solution.system, str, float_weights(solution))
    colours = solution.system.colours or 1
    outline = Tables(shapes, FITTED_TABULATORS, 0, colours, x)
    least = next((each for each in (256, 128) if _filling(outline, each) < _QUICK), 64)
    lengths = [min(max(4_096, 3_000_000 // len(outline.all)), 12_288)]
    if solution.system.power_sets():
        lengths = [768, *(n for n in (2_048, 6_144) if _filling(outline, n) < 10 * _BEARABLE)]
    # Copies are left out past the tables, so those must reach until they are negligible.
    for capacity in (64, 128, 256, 384, 512, 768, 1024, 1536, 2048):
        if (
            capacity < least
            or decay ** (capacity / 2) > 2.0**-64
            or _filling(outline, capacity) > _BEARABLE
        ):
            continue
        for length in lengths:
            tables = LongTables(
                shapes, FITTED_TABULATORS, capacity, colours, x, max(length, capacity)
            )
            if tables.copies_vanish(decay):
                yield tables
            if not tables.copies_vanish(decay):
                break
        else:
            return


def _filling(outline: Tables, capacity: int) -> float:
    """Seconds to fill tables of this outline."""
    pairs = sum(isinstance(series, Pair) for series in outline.all)
    # The smaller sets that a pointed component leaves share the rows of the whole.
    tops = {id(each.rows): each.top for each in outline.all if isinstance(each, PointedSet)}
    pairs += sum(9 * (1 + top) for top in tops.values())
    return capacity * (len(outline.all) * 0.9e-6 + pairs * capacity * 1.2e-8)


def _decay_of_copies(solution: Solution, x: Real) -> float:
    """A d such that no object of size n that may be copied weighs more than d^n at x."""
    system = solution.system
    copied = [system.collections()[index].element for index in system.symmetric]
    if not copied:
        return 1e-9
    for decay in sorted([x, 0.1, 0.3, 0.5, 0.6, 0.7, 0.8, 0.85, 0.9]):
        heaviest = solution.oracle.heaviest(x / decay)
        if decay < 1 and all(heaviest[element] <= 0 for element in copied):
            return float(decay)
    return 1
