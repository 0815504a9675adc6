"""Syntax: text, to a grammar with source positions."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from ..errors import BscError, Diagnostic, Place, Source, error
from ..model.grammar import Grammar, Reading
from .antlr import parse_antlr
from .arbogen import parse_arbogen
from .brain import parse_brain
from .decoding import read_text, source_of
from .definitions import with_definitions
from .detection import foreign_fault, second_guess, syntax_of
from .imports import Files
from .lark import parse_lark
from .lengths import check_has_text, in_characters
from .maple import parse_maple
from .native import parse_native
from .notations.abnf import read_abnf
from .notations.bnf import read_bnf
from .notations.dictionary import read_dictionary
from .notations.ebnf import parse_ebnf
from .notations.lowering import front_end
from .notations.regex import parse_pattern
from .settings import checked, exclusion, flags_of, steered

FrontEnd = Callable[[Source, Reading, Files], Grammar]


def _without_tokens(read_rules: FrontEnd) -> FrontEnd:
    """For a syntax whose rules stay as written, so that definitions can replace them afterwards."""

    def parse_rules(source: Source, reading: Reading, files: Files) -> Grammar:
        grammar = read_rules(source, reading, files)
        return replace(grammar, rules=with_definitions(grammar.rules, reading))

    return parse_rules


FRONT_ENDS: dict[str, FrontEnd] = {
    "bsc": _without_tokens(parse_native),
    "maple": _without_tokens(parse_maple),
    "lark": parse_lark,
    "antlr": parse_antlr,
    "abnf": front_end(read_abnf),
    "ebnf": parse_ebnf,
    "regex": parse_pattern,
    "json": front_end(read_dictionary),
    **{name: front_end(partial(read_bnf, syntax=name)) for name in ("bnf", "ponyge", "nltk")},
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
    files = Files(source, imports)
    try:
        grammar, syntax = _in_its_syntax(source, reading, files)
        if reading.size_in:
            check_has_text(grammar)
            grammar = in_characters(grammar)
    except RecursionError:
        # Groups, terminals, templates and imports are each within a limit, but they nest.
        remedy = "move the inner parts of the deepest definition to rules of their own"
        raise error("this grammar is nested too deep", remedy, Place(source, 0, 0)) from None
    warnings = (*files.warnings, *grammar.warnings, *_idle_flags(grammar, reading, syntax))
    grammar = replace(
        grammar, flags=flags_of(reading), imported=files.kept(), warnings=warnings, reading=reading
    )
    return steered(grammar, list(map(exclusion, reading.exclude)))


def _in_its_syntax(source: Source, reading: Reading, files: Files) -> tuple[Grammar, str]:
    syntax = reading.syntax or syntax_of(source)
    try:
        return FRONT_ENDS[syntax](source, reading, files), syntax
    except BscError:
        if syntax != "regex" and (fault := foreign_fault(source)):
            raise fault from None
        if reading.syntax or not (syntax := second_guess(source, syntax)):
            raise
    return FRONT_ENDS[syntax](source, reading, files), syntax


def read(path: Path, reading: Reading, import_path: Sequence[Path] = ()) -> Grammar:
    text, warnings = read_text(path)
    grammar = parse(text, str(path), reading, [path.parent, *import_path])
    return replace(grammar, warnings=(*warnings, *grammar.warnings))


def _idle_flags(grammar: Grammar, reading: Reading, syntax: str) -> list[Diagnostic]:
    """A warning if flags for tokens were given to a grammar that has none."""
    has_tokens = any(rule.is_token for rule in grammar.rules)
    asked = Reading(vary_case=reading.vary_case)
    if not (has_tokens and syntax == "ebnf"):
        asked = replace(asked, spacing=reading.spacing)
    if not has_tokens:
        asked = replace(asked, max_repeat=reading.max_repeat)
    if not (has_tokens or syntax in ("ebnf", "regex", "bnf") or reading.define):
        asked = replace(asked, alphabet=reading.alphabet)
    if syntax in ("lark", "antlr") or not (flags := flags_of(asked)):
        return []
    cause = f"this grammar has no such tokens, so nothing comes of {' '.join(flags)}"
    return [Diagnostic(cause, "leave that out", None, "warning")]
