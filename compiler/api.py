"""The Python interface."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from types import ModuleType
from typing import Any

from . import counts, pipeline
from . import syntax as front_ends
from .analysis.names import check_names
from .loading import module_from
from .model.grammar import Colours, Grammar
from .plan.model import Request, names_in
from .syntax.settings import overridden


def parse(
    text: str,
    *,
    labelled: bool | None = None,
    start: str | None = None,
    syntax: str | None = None,
) -> Grammar:
    """Read a grammar. `labelled` and `start` override what the text says."""
    grammar = front_ends.parse(text, "<grammar>", labelled, start, syntax)
    check_names(grammar)
    return grammar


def read(
    path: str | os.PathLike[str],
    *,
    labelled: bool | None = None,
    start: str | None = None,
    syntax: str | None = None,
) -> Grammar:
    """Read a grammar from a file, with the files that it imports. Otherwise like `parse`."""
    grammar = front_ends.read(Path(path), labelled, start, syntax)
    check_names(grammar)
    return grammar


def count(grammar: Grammar, up_to: int, *, colours: Colours = None) -> list[int]:
    """The exact numbers of objects of sizes 0 to `up_to`."""
    return counts.count(overridden(grammar, colours, (), ()), up_to)


def compile(
    grammar: Grammar,
    *,
    size: int | tuple[int, int] | None = None,
    tolerance: float | None = None,
    x: float | None = None,
    colours: Colours = None,
    infinite: bool = False,
    survival: float | None = None,
    weights: Mapping[str, float] | None = None,
    shares: Mapping[str, float] | None = None,
    balanced: bool = False,
    exact: bool = False,
    only: Iterable[str] | None = None,
) -> str:
    """The source of a sampler. Each argument does what the flag of its name does."""
    given = [[f"{name}={value}" for name, value in (m or {}).items()] for m in (weights, shares)]
    request = Request(size, tolerance or 0, x, infinite, survival, exact, names_in(only))
    steered = overridden(grammar, colours, given[0], given[1], balanced)
    return pipeline.compile(steered, request)


def load(grammar: Grammar, **arguments: Any) -> ModuleType:
    """The sampler that `compile` writes with the same arguments, as an imported module."""
    return module_from(compile(grammar, **arguments))
