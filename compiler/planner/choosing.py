"""Choosing the route for exact sizes, from the structure of the grammar."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cache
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
from ..plan.route import BakedTuning, Route
from ..routes import GENERAL, LAST_RESORT, SPECIAL
from ..routes.fitted import FittedRoute
from ..routes.tables import TableRoute

# Among more rules and collections than this, trunks and blocks are large, and slow to analyse.
_MANY_CLASSES = 24


class Chosen(NamedTuple):
    route: Route
    tunings: tuple[BakedTuning[Any], ...] = ()


def chosen_route(
    solution: Solution,
    large: Callable[[], Solution],
    request: Request,
    ladder: Callable[[Solution], Ladder | None],
    with_tables: bool,
) -> Chosen:
    """The first that can run of: a special route that suits, the general ones, and any other.

    Boltzmann routes get `large`, which lacks the choices that only small objects make.
    """
    whole = _drawn_whole(solution.system)

    def tuned(route: Route, own: Solution) -> Chosen | None:
        if route.singular:
            tunings = () if request.size_coloured else tuple(route.at_singularity(own))
            return Chosen(route, tunings) if tunings else None
        if not (rungs := ladder(own)):  # tables reach all the sizes
            return Chosen(TableRoute())
        tuning = route.on_ladder(rungs)
        return Chosen(route, (tuning,)) if tuning else None

    @cache
    def is_even(own: Solution) -> bool:
        """Whether no large size hangs on an unlikely choice that curves would make at once."""
        singularity = own.singularity
        has_curves = singularity.rho < (1 if own.system.symmetric else inf)
        return not (has_curves and singularity.kind != "essential" and is_lopsided(own))

    def first_of(kind: type[Route], must_suit: bool) -> Chosen | None:
        own = large() if kind.is_boltzmann else solution
        with suppress(Diverges):  # a value that the route needs is infinite
            for route in kind.candidates(own, with_tables):
                if must_suit and not (route.suits(own) and is_even(own)):
                    continue
                if whole.isdisjoint(route.cuts) and (chosen := tuned(route, own)):
                    return chosen
        return None

    for kind, must_suit in [(request.route, False)] if request.route else _order(solution):
        if chosen := first_of(kind, must_suit):
            return _forced(chosen) if request.force_route else chosen
    raise error("the route that was asked for cannot run here", "leave the choice to the compiler")


def _order(solution: Solution) -> Iterator[tuple[type[Route], bool]]:
    """The routes to try, each with whether it must suit the grammar."""
    system, causes = solution.system, solution.singularity.causes
    # The other routes list the small objects of a class, and know no mirrors.
    if system.wide or system.reflected:
        yield from ((FittedRoute, False), (LAST_RESORT, False))
        return
    whole = [index for cause in causes for index in cause if index not in system.recursive]
    classes = system.below([system.start], whole) & {*system.rules(), *system.collections()}
    if len(classes) <= _MANY_CLASSES:
        yield from ((kind, True) for kind in SPECIAL)
    yield from ((kind, False) for kind in (*GENERAL, *SPECIAL, LAST_RESORT))


def _drawn_whole(system: System) -> set[int]:
    """The classes that cannot be holes: those inside a free tree or a closed form."""
    closed = [node.element for node in system.symmetric.values() if node.is_whole]
    return system.below([*quotients(system), *closed])


def _forced(chosen: Chosen) -> Chosen:
    route, tunings = chosen
    tunings = (replace(tunings[-1], first=0),) if route.singular else tunings
    return Chosen(route, tuple(route.forced(replace(each, wide=inf)) for each in tunings))
