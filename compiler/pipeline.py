"""The stages, in order."""

from __future__ import annotations

from dataclasses import replace

from threadpoolctl import threadpool_limits

from .emit import emit
from .emit.c import emit_c
from .emit.exact import emit_exact
from .errors import error
from .loading import module_from
from .model.grammar import Grammar
from .oracle.solution import Solution, in_full, solve
from .plan.model import Plan, Request
from .planner.c import CPlan, as_texts, c_plan
from .planner.exact import ExactPlan, check_size, exact_plan
from .planner.finite import make_plan, requested_window
from .planner.having import check_reachable, tuned_for
from .planner.infinite import infinite_plan
from .planner.size_coloured import size_coloured_plan
from .planner.slack import without_slack_bounds
from .progress import stage


def plan(grammar: Grammar, request: Request) -> tuple[Solution, Plan]:
    # The matrices are small: threads would only contend, and could change a result's last bits.
    with threadpool_limits(limits=1):
        return _plan(grammar, _settled(grammar, request))


def _settled(grammar: Grammar, request: Request) -> Request:
    if request.spread not in (None, "sizes", "objects"):
        raise error(f"--spread cannot be {request.spread!r}", "use sizes or objects")
    request = replace(request, default_spread=request.spread or "sizes")
    if request.size is None:
        request = replace(
            request, size=grammar.size, default_spread=request.spread or grammar.spread
        )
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
        solution = in_full(solution) if request.infinite else solution
        with stage("planning the sampler"):
            return solution, _plan_at_fixed_colours(solution, request)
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
        return size_coloured_plan(lambda colours: in_full(solve(grammar, window, colours)), request)


def _plan_at_fixed_colours(solution: Solution, request: Request) -> Plan:
    if request.infinite:
        return infinite_plan(solution, request)
    wider, bounds = without_slack_bounds(solution) if request.x is None else (solution, {})
    return replace(make_plan(wider, request), checked_bounds=bounds)


def compile(grammar: Grammar, request: Request) -> str:
    if request.having:
        return _with_exact_numbers(grammar, request)
    if request.target != "python":
        with stage("writing the sampler"):
            return emit_c(grammar, plan_in_c(grammar, request))
    if request.prefix is not None or request.encoding != "utf-8":
        raise error(
            "--prefix and --encoding are for a sampler in C", "add --target c, or leave them out"
        )
    if request.exact:
        exact = _exact_plan(grammar, request)
        check_size(exact)
        with stage("writing the module"):
            return emit_exact(grammar, exact)
    _, planned = plan(grammar, request)
    with stage("writing the module"):
        return emit(grammar, planned)


def _with_exact_numbers(grammar: Grammar, request: Request) -> str:
    with threadpool_limits(limits=1):
        tuned, having = tuned_for(grammar, _settled(grammar, request))
    planned = plan(tuned, request)[1]
    with stage("trying the numbers"):
        module = module_from(
            emit(tuned, replace(planned, request=replace(planned.request, only=None)))
        )
        counts = map(module.count_labels, module.sample_many(seed=0))
        check_reachable(having, (tuple(each[name] for name in having.numbers) for each in counts))
    return emit(tuned, replace(planned, having=having))


@stage("planning the sampler")
def plan_in_c(grammar: Grammar, request: Request) -> CPlan:
    if request.target != "c":
        raise error(f"--target cannot be {request.target!r}", "use python or c")
    request = _settled(grammar, request)
    with threadpool_limits(limits=1):
        return c_plan(as_texts(grammar, request), request)


def lister(grammar: Grammar, size: int | tuple[int, int]) -> str:
    """An exact module to list objects with. Weights play no part, and the size need not exist."""
    plain = replace(grammar, steering=(), balanced=False)
    return emit_exact(plain, _exact_plan(plain, Request(size, exact=True)))


@stage("planning the sampler")
def _exact_plan(grammar: Grammar, request: Request) -> ExactPlan:
    with threadpool_limits(limits=1):
        return exact_plan(grammar, _settled(grammar, request))
