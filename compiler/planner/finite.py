"""The plan of a sampler of finite objects: its route, its tables and the sizes that each serves."""

from __future__ import annotations

from dataclasses import replace
from functools import cache
from math import exp, inf, log

from .. import limits
from ..arithmetic.numbers import Diverges, Real, mp
from ..constructions.quotient import quotients
from ..errors import BscError, error
from ..model.stages import SetLaw, SetMethod
from ..oracle.size_weights import SizeWeights
from ..oracle.solution import DEFAULT_REACH, Solution, in_full
from ..oracle.tuning import moments, tune
from ..plan.baking import bake, converges, critical_point, deep_classes, float_weights
from ..plan.extremes import highest
from ..plan.ladder import Ladder, LadderTop, tuning_end
from ..plan.model import Plan, Request
from ..plan.points import BakedPoint
from ..plan.rare import Choice, reached_sizes, served_sizes, small_choices, without
from ..plan.route import BakedTuning
from ..plan.sets import set_laws
from ..plan.tables import TABLE_SECONDS, TableReach, affordable_capacity, long_capacity
from ..routes import LAST_RESORT
from ..routes.family import FamilyRoute
from ..routes.fitted import FittedRoute
from ..runtime.drawing.run import UNLIMITED
from ..runtime.drawing.sampler import LARGEST_SIZE
from ..runtime.drawing.sizes import Sizes, size_window
from .choosing import chosen_route

_DEFAULT_MEAN = 100
ENDLESS = "larger objects need more members of an endless family of rules"
_HEAVY = "in larger objects a weighted PSet may hold a component more often than not"


def requested_window(request: Request) -> tuple[int, int]:
    if request.size is None:
        return 0, DEFAULT_REACH
    try:
        return size_window(request.size, request.tolerance)
    except (TypeError, ValueError) as fault:
        raise error(
            str(fault), "ask for a size such as 1000, or a range such as 10..1000"
        ) from None


def make_plan(solution: Solution, request: Request, with_tables: bool = True) -> Plan:
    if request.route is FamilyRoute or (
        solution.tabled and not (request.route or request.force_route)
    ):
        return _family_plan(solution, request)
    solution = in_full(solution)
    system, sizes = solution.system, solution.sizes[solution.system.start]
    existing = existing_sizes(solution)
    greatest = max(each[-1] for each in existing)
    low, high = requested_window(request)
    if request.size is not None:
        check_window(existing, low, high)
    elif sizes.least > high:
        low = high = sizes.least
    low, high = max(low, sizes.least), int(min(high, greatest, LARGEST_SIZE))
    tabled = with_tables and not request.force_route
    capacity = affordable_capacity(solution, TABLE_SECONDS) if tabled else -1
    known = (solution.truncated_at or UNLIMITED) - 1
    # A test or a palette wants the route for its window alone.
    first = max(sizes.least, capacity + 1) if tabled else low
    last = int(min(greatest, known, LARGEST_SIZE)) if tabled else high
    why_limited, end = ENDLESS if solution.truncated_at else "", inf
    if not converges(solution):
        end, heavy = tuning_end(solution, high)
        last, why_limited = (high, _HEAVY) if heavy else (last, why_limited)

    @cache
    def ladder(own: Solution) -> Ladder | None:
        return Ladder(own, first, LadderTop(end, request.size_coloured)) if first <= last else None

    @cache
    def pruned() -> tuple[Solution, dict[Choice, int]]:
        small = small_choices(solution)
        if not small or max(small.values()) > (capacity if tabled else low - 1):
            return solution, {}
        return without(solution, small), small

    route, tunings = chosen_route(solution, lambda: pruned()[0], request, ladder, with_tables)
    large, skipped = pruned() if route.is_boltzmann else (solution, {})
    if skipped:
        tunings = tuple(each.for_large_objects() for each in tunings)
    reached, skipped_to = reached_sizes(large), max(skipped.values(), default=-1)
    rungs = ladder(large) if tunings and tunings[0].ladder else None
    compact = route.is_boltzmann and _is_compact(solution)
    limit = capacity
    if route.singular and capacity >= 0:
        limit = tunings[0].route.table_limit(tunings[0], TableReach.of(solution, reached, capacity))
    # Plain rejection is so slow at an exact size that long tables pay, unless it draws only runs.
    is_quick = compact and solution.singularity.rho == 1
    has_long_tables = type(route) is LAST_RESORT and capacity >= 0 and not is_quick
    if has_long_tables:
        limit = max(limit, long_capacity(solution))
    limit = int(min(greatest, max(limit, min(skipped_to, capacity))))
    served = sizes.progressions(0, min(limit, known))
    span = range(0)
    if tunings:
        last = min(known, route.last_size(tunings[-1]) or LARGEST_SIZE) if route.singular else last
        span = range(max(tunings[0].first, limit + 1, skipped_to + 1), last + 1)
        served += served_sizes(large, tunings, rungs, reached, span)
    if rungs and not with_tables:  # a palette has no use for a free point
        free, free_mean = rungs.point, rungs.at(first).mean
    else:
        free, free_mean = _free_point(solution, request if with_tables else Request(), rungs)
    reach = [
        free.log_x,
        *(each.ladder.end if each.ladder else each.point.log_x for each in tunings),
    ]
    scaled_at = tunings[0].point if route.singular or has_long_tables else free
    return Plan(
        system=system,
        sizes=solution.sizes,
        request=request,
        route=route,
        free=free,
        free_mean=free_mean,
        tunings=tunings,
        table_limit=limit,
        table_x=float(f"{exp(scaled_at.log_x):.6g}"),
        existing=existing,
        served=tuple(served),
        span=span,
        skipped=frozenset(skipped),
        default_size=default_size(solution, request),
        set_laws=set_laws(solution, max(reach), rungs is not None),
        deep=deep_classes(system),
        refuses_slow=bool(tunings) and route.is_quadratic(large, tunings[-1]) and not compact,
        compact=compact,
        why_limited=why_limited,
        count_limit=_count_limit(
            solution, max(limit, (span.stop - 1) * isinstance(route, FittedRoute))
        ),
        weights=float_weights(solution),
    )


def _family_plan(solution: Solution, request: Request) -> Plan:
    """The plan of a family that tables alone serve. It needs no value of a generating function."""
    system, sizes, existing = (
        solution.system,
        solution.sizes[solution.system.start],
        existing_sizes(solution),
    )
    if request.size is not None:
        check_window(existing, *requested_window(request))
    weights = solution.tabled or SizeWeights(system, sizes, solution.oracle.weights)
    if request.x is not None and not 0 < request.x < inf:
        raise _no_value(solution, request.x)
    log_x = log(request.x) if request.x else weights.tuned(_free_size(solution, request))
    route, free = FamilyRoute(), BakedPoint(log_x)
    return Plan(
        system=system,
        sizes=solution.sizes,
        request=request,
        route=route,
        free=free,
        free_mean=weights.mean(log_x),
        tunings=(BakedTuning(route, free, weights.x),),
        table_limit=-1,
        table_x=weights.x or 1,
        existing=existing,
        served=tuple(sizes.progressions(0, weights.last)),
        span=range(weights.last + 1),
        skipped=frozenset(),
        default_size=default_size(solution, request),
        set_laws=dict.fromkeys(system.power_sets(), SetLaw(SetMethod.THINNED)),
        deep=frozenset(),
        why_limited=ENDLESS,
        count_limit=_count_limit(solution, -1),
        weights=float_weights(solution),
    )


def _count_limit(solution: Solution, served: int) -> int:
    """Counts are known as far as tables or curves serve, and as far as more tables can be filled."""
    reach = min(max(served, long_capacity(solution)), limits.LEAST_SIZE)
    return min(reach, (solution.truncated_at or UNLIMITED) - 1)


def _is_compact(solution: Solution) -> bool:
    """Whether the growth comes from runs of bare atoms, each of which is stored as its length."""
    system, collections = solution.system, solution.system.collections()
    causes = [cause[0] for cause in solution.singularity.causes]
    return (
        all(
            index in collections and not system.fields(collections[index].element)
            for index in causes
        )
        and not system.marked
    )


def existing_sizes(solution: Solution) -> tuple[range, ...]:
    start = solution.system.start
    greatest = min(highest(solution, start, (), 1, 0), UNLIMITED)
    if horizon := solution.truncated_at:
        # Past a family's truncation nothing is known, so no size may be called impossible.
        return (*solution.sizes[start].progressions(0, horizon - 1), range(horizon, UNLIMITED + 1))
    return tuple(solution.sizes[start].progressions(0, int(greatest)))


def default_size(solution: Solution, request: Request) -> int | tuple[int, int]:
    least = solution.sizes[solution.system.start].least
    return (least, max(least, _DEFAULT_MEAN)) if request.size is None else request.size


def check_window(existing: tuple[range, ...], low: int, high: int) -> None:
    sizes = Sizes(*existing)
    if not sizes.between(low, high):
        raise error(sizes.explain_gap(low, high), "ask for one of those, or give a tolerance")
    if low > LARGEST_SIZE:
        raise error(f"sizes above {LARGEST_SIZE:,} are not served", "ask for a smaller one")


def _critical_mean(solution: Solution) -> float:
    """The mean size at ρ: infinite at a square root; for free trees finite, and neared like a root."""
    if not quotients(solution.system):
        return inf
    oracle, rho = solution.oracle, solution.singularity.rho
    try:
        far, near = (moments(oracle, rho, rho * (1 - mp.mpf(gap))).mean for gap in (1e-7, 1e-9))
    except Diverges:
        return inf
    return near + (near - far) / 9 if near < 1.1 * far else inf


def _free_point(
    solution: Solution, request: Request, ladder: Ladder | None
) -> tuple[BakedPoint, float]:
    singularity = solution.singularity

    def point(x: Real) -> BakedPoint:
        return replace(ladder.point, log_x=float(mp.log(x))) if ladder else bake(solution, x)

    if converges(solution) and (request.x is None or abs(request.x / singularity.rho - 1) < 1e-15):
        return critical_point(solution), _critical_mean(solution)
    if request.x is None:
        tuned = tune(solution.oracle, singularity.rho, _free_size(solution, request))
        return point(tuned.x), tuned.mean
    try:
        if 0 < request.x < singularity.rho:
            x = mp.mpf(request.x)
            return point(x), moments(solution.oracle, singularity.rho, x).mean
    except Diverges:
        pass
    raise _no_value(solution, request.x)


def _free_size(solution: Solution, request: Request) -> float:
    if request.size is not None:
        return sum(size_window(request.size, 0)) / 2
    # A mean at the least size would leave only the smallest objects.
    return max(_DEFAULT_MEAN, 1.25 * solution.sizes[solution.system.start].least)


def _no_value(solution: Solution, x: float) -> BscError:
    return error(
        f"the generating function has no value at x = {x}",
        f"give an x above 0 and below the singularity, {mp.nstr(solution.singularity.rho, 15)}",
    )
