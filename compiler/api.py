"""The Python interface: the stages of the pipeline, in order."""

from __future__ import annotations

from types import ModuleType

from . import limits, syntax
from .analysis import analyse
from .analysis.counting import count_all
from .analysis.names import check_names
from .emit import emit
from .errors import error
from .oracle.solution import Solution, solve
from .plan import make_plan, requested_window
from .plan.model import Plan, Request
from .syntax.model import Grammar

Size = int | tuple[int, int]


def parse(text: str, *, labelled: bool | None = None, start: str | None = None) -> Grammar:
    """Read a grammar in any of the syntaxes. The arguments override what the text says."""
    grammar = syntax.parse(text, "<grammar>", labelled, start)
    check_names(grammar)
    return grammar


def count(grammar: Grammar, up_to: int) -> list[int]:
    """The exact numbers of objects of sizes 0 to `up_to`."""
    if not 0 <= up_to <= limits.COUNT_TERMS:
        raise error(f"cannot count up to {up_to:,}", f"give a size from 0 to {limits.COUNT_TERMS:,}")
    system = analyse(grammar, horizon=up_to + 1)
    return count_all(system, up_to)[system.start]


def planned(grammar: Grammar, request: Request) -> tuple[Solution, Plan]:
    solution = solve(grammar, requested_window(request)[1])
    return solution, make_plan(solution, request)


def compile_request(grammar: Grammar, request: Request) -> str:
    return emit(grammar, planned(grammar, request)[1])


def compile(
    grammar: Grammar,
    *,
    size: Size | None = None,
    tolerance: float | None = None,
    x: float | None = None,
) -> str:
    """The source of a sampler. `size` is an integer or a pair, and becomes its default size."""
    return compile_request(grammar, Request(size, tolerance or 0, x))


def load(
    grammar: Grammar,
    *,
    size: Size | None = None,
    tolerance: float | None = None,
    x: float | None = None,
) -> ModuleType:
    """The sampler that `compile` writes, as an imported module."""
    return module_from(compile(grammar, size=size, tolerance=tolerance, x=x))


def module_from(source: str) -> ModuleType:
    module = ModuleType("sampler")
    exec(source, vars(module))
    return module
