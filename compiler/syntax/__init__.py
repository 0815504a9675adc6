"""Syntax: text, to a grammar with source positions."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace
from pathlib import Path

from ..errors import Place, Source, error
from ..model.grammar import Grammar
from .antlr import parse_antlr
from .arbogen import parse_arbogen
from .bnf import parse_bnf
from .brain import parse_brain
from .decoding import read_text, source_of
from .detection import syntax_of
from .imports import Files
from .lark import parse_lark
from .maple import parse_maple
from .native import parse_native

# Each takes the source, the universe and start rule if the user gave them, and the other files.
FRONT_ENDS: dict[str, Callable[[Source, bool | None, str | None, Files], Grammar]] = {
    "bsc": parse_native,
    "maple": parse_maple,
    "lark": parse_lark,
    "antlr": parse_antlr,
    "bnf": parse_bnf,
    "arbogen": parse_arbogen,
    "brain": parse_brain,
}


def parse(
    text: str,
    name: str,
    labelled: bool | None,
    start: str | None,
    syntax: str | None = None,
    imports: Path | Mapping[str, str] | None = None,
) -> Grammar:
    """`imports` is the folder in which to look for imported files, or their texts by their paths."""
    source = source_of(text, name)
    if syntax is not None and syntax not in FRONT_ENDS:
        raise error(f"unknown syntax {syntax}", f"use one of {', '.join(FRONT_ENDS)}")
    flags = [] if labelled is None else ["--labelled" if labelled else "--unlabelled"]
    for flag, value in (("--start", start), ("--syntax", syntax)):
        flags += [] if value is None else [flag, value]
    files = Files(source, imports)
    try:
        grammar = FRONT_ENDS[syntax or syntax_of(source)](source, labelled, start, files)
    except RecursionError:
        # Groups, terminals, templates and imports are each within a limit, but they nest.
        remedy = "move the inner parts of the deepest definition to rules of their own"
        raise error("this grammar is nested too deep", remedy, Place(source, 0, 0)) from None
    warnings = (*files.warnings, *grammar.warnings)
    return replace(grammar, flags=tuple(flags), imported=files.kept(), warnings=warnings)


def read(path: Path, labelled: bool | None, start: str | None, syntax: str | None) -> Grammar:
    text, warnings = read_text(path)
    grammar = parse(text, str(path), labelled, start, syntax, path.parent)
    return replace(grammar, warnings=(*warnings, *grammar.warnings))
