"""Choosing the route for exact sizes."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from math import inf
from typing import Any, NamedTuple

from ..arithmetic.numbers import Diverges
from ..constructions.quotient import quotients
from ..errors import error
from ..model.system import System
from ..oracle.solution import Solution
from ..plan.ladder import Ladder
from ..plan.model import Request
from ..plan.rare import is_lopsided
from ..plan.route import GOOD_COST, BakedTuning, Route
from ..routes import ROUTES
from ..routes.tables import TableRoute

# Routes are compared just past the reach of tables, where their weak spots are.
_PROBE = 1_025


class Offer(NamedTuple):
    route: Route
    tunings: tuple[BakedTuning[Any], ...] = ()
    cost: float = 0


def chosen_route(
    solution: Solution,
    large: Callable[[], Solution],
    request: Request,
    ladder: Callable[[Solution], Ladder | None],
    probe: int,
    with_tables: bool,
) -> Offer:
    """The cheapest that can run, at about the size `probe`. Tables suffice if there is no ladder.

    Routes that wait for improbable choices get `large`, which lacks those of small objects.
    """
    kinds = [kind for kind in ROUTES if request.route in (None, kind)]
    kinds.sort(key=lambda kind: kind.least_cost(solution))
    # Only where this holds may tables serve the sizes that need an improbable choice.
    rho, has_copies = solution.singularity.rho, solution.system.symmetric
    moderate = rho < (1 if has_copies else inf) and solution.singularity.kind != "essential"
    whole = _drawn_whole(solution.system)

    def offers(kind: type[Route]) -> Iterator[Offer]:
        own = large() if kind.waits else solution
        for route in kind.candidates(own, with_tables):
            if kind.waits and not whole.isdisjoint(route.cuts):
                continue
            tunings: Sequence[BakedTuning[Any] | None] = ()
            if route.singular:
                tunings = () if request.size_coloured else route.at_singularity(own)
            elif rungs := ladder(own):
                tunings = [route.on_ladder(rungs)]
            else:
                yield Offer(TableRoute())
            if tunings and all(tunings):
                usable = tuple(filter(None, tunings))
                cost = route.cost(usable[0], max(_PROBE, probe))
                stalls = (route.singular and usable[0].attempts == inf) or (
                    kind.waits and (route.singular or moderate) and is_lopsided(own)
                )
                yield Offer(route, usable, max(cost, 2 * GOOD_COST * stalls))

    best = None
    for kind in kinds:
        if best and best.cost <= max(GOOD_COST, kind.least_cost(solution)):
            break
        try:
            offer = next(offers(kind), None)
        except Diverges:  # a value that the route needs is infinite
            continue
        best = offer if offer and not (best and best.cost <= offer.cost) else best
    if best:
        return _forced(best) if request.force_route else best
    raise error("the route that was asked for cannot run here", "leave the choice to the compiler")


def _drawn_whole(system: System) -> set[int]:
    """No rooting of a free tree can stand for it in a head, and a closed form has no holes."""
    closed = [node.element for node in system.symmetric.values() if node.is_whole]
    return system.below([*quotients(system), *closed])


def _forced(offer: Offer) -> Offer:
    route, tunings, _ = offer
    tunings = (replace(tunings[-1], first=0),) if route.singular else tunings
    return Offer(route, tuple(route.forced(replace(each, wide=inf)) for each in tunings))
