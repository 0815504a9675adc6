"""The stages, in order."""

from __future__ import annotations

from dataclasses import replace

from . import limits
from .analysis import analyse
from .analysis.counting import count_all
from .emit import emit
from .errors import error
from .oracle.solution import Solution, solve
from .plan import make_plan, requested_window
from .plan.model import Plan, Request
from .syntax.model import Grammar


def count(grammar: Grammar, up_to: int) -> list[int]:
    if not 0 <= up_to <= limits.COUNT_TERMS:
        raise error(
            f"cannot count up to {up_to:,}", f"give a size from 0 to {limits.COUNT_TERMS:,}"
        )
    system = analyse(grammar, horizon=up_to + 1)
    return count_all(system, up_to)[system.start]


def plan(grammar: Grammar, request: Request) -> tuple[Solution, Plan]:
    if request.size is None:
        request = replace(request, size=grammar.size)
    solution = solve(grammar, requested_window(request)[1])
    return solution, make_plan(solution, request)


def compile(grammar: Grammar, request: Request) -> str:
    return emit(grammar, plan(grammar, request)[1])
