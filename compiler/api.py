"""The Python interface."""

from __future__ import annotations

import os
from codecs import lookup
from collections.abc import Iterable, Mapping
from dataclasses import replace
from inspect import signature
from pathlib import Path
from types import ModuleType, SimpleNamespace
from typing import Any

from . import counts, pipeline
from . import syntax as front_ends
from .analysis.names import check_names
from .errors import error
from .loading import module_from
from .model.grammar import Colours, Grammar, Reading
from .plan.model import Request, names_in
from .syntax.notations.regex import as_line
from .syntax.settings import overridden

Folder = str | os.PathLike[str]
# Expressions by the names that they define, or texts such as 'name="a" | "b"'.
Definitions = Mapping[str, str] | Iterable[str]


def parse(
    text: str,
    *,
    labelled: bool | None = None,
    start: str | None = None,
    syntax: str | None = None,
    import_path: Folder | Iterable[Folder] = (),
    define: Definitions = (),
    exclude: Iterable[str] = (),
    alphabet: str | None = None,
    max_repeat: int | None = None,
    spacing: str | None = None,
    vary_case: bool | None = None,
    size_in: str | None = None,
) -> Grammar:
    """Read a grammar. Each argument does what the flag of its name does."""
    reading = Reading(labelled, start, syntax)
    reading = _changed(reading, define, exclude, alphabet, max_repeat, spacing, vary_case, size_in)
    text = as_line(text) if syntax == "regex" else text
    return _checked(front_ends.parse(text, "<grammar>", reading, _folders(import_path)))


def read(
    path: str | os.PathLike[str],
    *,
    labelled: bool | None = None,
    start: str | None = None,
    syntax: str | None = None,
    import_path: Folder | Iterable[Folder] = (),
    define: Definitions = (),
    exclude: Iterable[str] = (),
    alphabet: str | None = None,
    max_repeat: int | None = None,
    spacing: str | None = None,
    vary_case: bool | None = None,
    size_in: str | None = None,
) -> Grammar:
    """Read a grammar from a file, with the files that it imports. Otherwise like `parse`."""
    reading = Reading(labelled, start, syntax)
    reading = _changed(reading, define, exclude, alphabet, max_repeat, spacing, vary_case, size_in)
    return _checked(front_ends.read(Path(path), reading, _folders(import_path)))


def count(
    grammar: Grammar, up_to: int, *, colours: Colours = None, by: str | None = None
) -> list[Any]:
    """The exact numbers of objects of sizes 0 to `up_to`; with `by`, a list for each."""
    grammar = overridden(grammar, colours, (), ())
    return counts.count(grammar, up_to) if by is None else counts.count_by(grammar, up_to, by)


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
    spread: str | None = None,
    having: Mapping[str, int] | None = None,
    target: str = "python",
    prefix: str | None = None,
    encoding: str = "utf-8",
    define: Definitions = (),
    exclude: Iterable[str] = (),
    alphabet: str | None = None,
    max_repeat: int | None = None,
    spacing: str | None = None,
    vary_case: bool | None = None,
    size_in: str | None = None,
) -> str:
    """The source of a sampler. Each argument does what the flag of its name does."""
    return pipeline.compile(*settled(**locals()))


def settled(grammar: Grammar, **arguments: Any) -> tuple[Grammar, Request]:
    """What the arguments of `compile` ask for."""
    bound = signature(compile).bind(grammar, **arguments)
    bound.apply_defaults()
    given = SimpleNamespace(**bound.arguments)
    texts = given.alphabet, given.max_repeat, given.spacing, given.vary_case, given.size_in
    reading = _changed(grammar.reading, given.define, given.exclude, *texts)
    if reading != grammar.reading:
        imported = {each.name: each.text for each in grammar.imported}
        source = grammar.source
        grammar = _checked(front_ends.parse(source.text, source.name, reading, imported))
    weights, shares, having = (
        tuple(f"{name}={value}" for name, value in (each or {}).items())
        for each in (given.weights, given.shares, given.having)
    )
    tuning = given.size, given.tolerance or 0, given.x, given.infinite, given.survival, given.exact
    target = given.target, given.prefix, lookup(given.encoding).name
    request = Request(*tuning, names_in(given.only), given.spread, "sizes", having, *target)
    return overridden(grammar, given.colours, weights, shares, given.balanced), request


def load(grammar: Grammar, **arguments: Any) -> ModuleType:
    """The sampler that `compile` writes with the same arguments, as an imported module."""
    if arguments.get("target", "python") != "python":
        raise error("only a sampler in Python can be loaded", "use bsc.compile")
    return module_from(compile(grammar, **arguments))


def _checked(grammar: Grammar) -> Grammar:
    check_names(grammar)
    return grammar


def _changed(
    reading: Reading,
    define: Definitions,
    exclude: Iterable[str],
    alphabet: str | None,
    max_repeat: int | None,
    spacing: str | None,
    vary_case: bool | None,
    size_in: str | None,
) -> Reading:
    """With these definitions and exclusions added, and with the settings that are not None."""
    if isinstance(define, Mapping):
        define = [f"{name}={expression}" for name, expression in define.items()]
    return replace(
        reading,
        define=(*reading.define, *([define] if isinstance(define, str) else define)),
        exclude=(*reading.exclude, *([exclude] if isinstance(exclude, str) else exclude)),
        alphabet=reading.alphabet if alphabet is None else alphabet,
        max_repeat=reading.max_repeat if max_repeat is None else max_repeat,
        spacing=reading.spacing if spacing is None else spacing,
        vary_case=reading.vary_case if vary_case is None else bool(vary_case),
        size_in=reading.size_in if size_in is None else size_in,
    )


def _folders(given: Folder | Iterable[Folder]) -> list[Path]:
    return [Path(each) for each in ([given] if isinstance(given, str | os.PathLike) else given)]
