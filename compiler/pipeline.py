"""The stages, in order."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace

from threadpoolctl import threadpool_limits

from .analysis.system import Atom
from .emit import emit
from .emit.exact import emit_exact
from .errors import BscError, error
from .oracle.solution import Solution, solve
from .plan.exact import ExactPlan, check_size, exact_plan
from .plan.finite import make_plan, requested_window
from .plan.infinite import infinite_plan
from .plan.model import Plan, Request
from .plan.route import GOOD_COST
from .plan.size_coloured import size_coloured_plan
from .progress import stage
from .routes import FittedRoute
from .syntax.model import Grammar
from .trials import Trials

_TRIED_SIZES = (100, 1_100, 3_000)


def plan(grammar: Grammar, request: Request) -> tuple[Solution, Plan]:
    # The matrices are small: threads would only contend, and could change a result's last bits.
    with threadpool_limits(limits=1):
        return _plan(grammar, _settled(grammar, request))


def _settled(grammar: Grammar, request: Request) -> Request:
    if request.size is None:
        request = replace(request, size=grammar.size)
    if request.size is not None:
        # One spelling of the size, so that the header's command gives the same module.
        low, high = requested_window(Request(request.size))
        request = replace(
            request, size=(low, high) if isinstance(request.size, tuple | list) else low
        )
    if request.survival is not None and not request.infinite:
        raise error("--survival is the probability of an infinite object", "add --infinite")
    return request


def _plan(grammar: Grammar, request: Request) -> tuple[Solution, Plan]:
    window = requested_window(request)
    if not isinstance(grammar.colours, str):
        solution = solve(grammar, window, grammar.colours)
        with stage("planning the sampler"):
            return solution, _tried_plan(grammar, solution, request)
    if request.infinite or request.x is not None:
        raise error(
            "with as many colours as atoms, the generating function has no value at any x",
            "give a fixed number of colours, or leave out --x and --infinite",
        )
    if any(each.is_share for each in grammar.steering):
        raise error(
            "with as many colours as atoms, shares change with the size", "give weights instead"
        )
    with stage("planning the sampler"):
        return size_coloured_plan(lambda colours: solve(grammar, window, colours), request)


def _tried_plan(grammar: Grammar, solution: Solution, request: Request) -> Plan:
    """The planner's estimates are rough, so a route that curves could replace must prove itself."""
    planner = infinite_plan if request.infinite else make_plan
    first = planner(solution, request)
    free_choice = first.tunings and first.route.waits and not (request.route or request.force_route)
    if not free_choice or not any(FittedRoute.candidates(solution, True)):
        return first
    text = any(isinstance(node, Atom) and node.text for node in solution.system.nodes)

    def worst(plan: Plan) -> float:
        trials, least = Trials(grammar, plan), first.table_limit + 1
        sizes = {max(size, least) for size in _TRIED_SIZES}
        return max(trials.cost(size, 4 * GOOD_COST, text) for size in sizes)

    if (cost := worst(first)) > GOOD_COST:
        with suppress(BscError):
            rival = replace(planner(solution, replace(request, route=FittedRoute)), request=request)
            return rival if cost > 4 * GOOD_COST or worst(rival) < cost else first
    return first


def compile(grammar: Grammar, request: Request) -> str:
    if request.exact:
        exact = _exact_plan(grammar, request)
        check_size(exact)
        with stage("writing the module"):
            return emit_exact(grammar, exact)
    _, planned = plan(grammar, request)
    with stage("writing the module"):
        return emit(grammar, planned)


def lister(grammar: Grammar, size: int | tuple[int, int]) -> str:
    """An exact module to list objects with. Weights play no part, and the size need not exist."""
    plain = replace(grammar, steering=(), balanced=False)
    return emit_exact(plain, _exact_plan(plain, Request(size, exact=True)))


@stage("planning the sampler")
def _exact_plan(grammar: Grammar, request: Request) -> ExactPlan:
    with threadpool_limits(limits=1):
        return exact_plan(grammar, _settled(grammar, request))
