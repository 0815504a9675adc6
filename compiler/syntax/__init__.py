"""Syntax: text, to a grammar with source positions."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from ..errors import Diagnostic, Place, Source, error
from ..model.grammar import Grammar, Reading
from .antlr import parse_antlr
from .arbogen import parse_arbogen
from .bnf import parse_bnf
from .brain import parse_brain
from .decoding import read_text, source_of
from .definitions import with_definitions
from .detection import syntax_of
from .imports import Files
from .lark import parse_lark
from .maple import parse_maple
from .native import parse_native
from .settings import checked, exclusion, flags_of, steered

FrontEnd = Callable[[Source, Reading, Files], Grammar]


def _without_tokens(front_end: FrontEnd) -> FrontEnd:
    """For a syntax whose rules stay as written, so that definitions can replace them afterwards."""

    def parse_rules(source: Source, reading: Reading, files: Files) -> Grammar:
        grammar = front_end(source, reading, files)
        return replace(grammar, rules=with_definitions(grammar.rules, reading))

    return parse_rules


FRONT_ENDS: dict[str, FrontEnd] = {
    "bsc": _without_tokens(parse_native),
    "maple": _without_tokens(parse_maple),
    "lark": parse_lark,
    "antlr": parse_antlr,
    "bnf": parse_bnf,
    "arbogen": _without_tokens(parse_arbogen),
    "brain": _without_tokens(parse_brain),
}


def parse(
    text: str, name: str, reading: Reading, imports: Sequence[Path] | Mapping[str, str] = ()
) -> Grammar:
    """`imports` are the folders in which to look for imported files, or their texts by path."""
    source, reading = source_of(text, name), checked(reading)
    if reading.syntax is not None and reading.syntax not in FRONT_ENDS:
        raise error(f"unknown syntax {reading.syntax}", f"use one of {', '.join(FRONT_ENDS)}")
    files, syntax = Files(source, imports), reading.syntax or syntax_of(source)
    try:
        grammar = FRONT_ENDS[syntax](source, reading, files)
    except RecursionError:
        # Groups, terminals, templates and imports are each within a limit, but they nest.
        remedy = "move the inner parts of the deepest definition to rules of their own"
        raise error("this grammar is nested too deep", remedy, Place(source, 0, 0)) from None
    warnings = (*files.warnings, *grammar.warnings, *_idle_flags(grammar, reading, syntax))
    grammar = replace(
        grammar, flags=flags_of(reading), imported=files.kept(), warnings=warnings, reading=reading
    )
    return steered(grammar, list(map(exclusion, reading.exclude)))


def read(path: Path, reading: Reading, import_path: Sequence[Path] = ()) -> Grammar:
    text, warnings = read_text(path)
    grammar = parse(text, str(path), reading, [path.parent, *import_path])
    return replace(grammar, warnings=(*warnings, *grammar.warnings))


def _idle_flags(grammar: Grammar, reading: Reading, syntax: str) -> list[Diagnostic]:
    """A warning if flags for tokens were given to a grammar that has none."""
    asked = Reading(spacing=reading.spacing, vary_case=reading.vary_case)
    if not any(rule.is_token for rule in grammar.rules):
        asked = replace(asked, alphabet=reading.alphabet, max_repeat=reading.max_repeat)
    if syntax in ("lark", "antlr") or not (flags := flags_of(asked)):
        return []
    cause = f"this grammar has no lexer, so nothing comes of {' '.join(flags)}"
    return [Diagnostic(cause, "leave that out", None, "warning")]
