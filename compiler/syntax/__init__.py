"""Syntax: text, to a grammar with source positions."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from .. import limits
from ..errors import Source, error
from .arbogen import parse_arbogen
from .brain import parse_brain
from .detection import syntax_of
from .ebnf import parse_lark
from .maple import parse_maple
from .model import Grammar
from .native import parse_native

# Each takes the source, and the universe and start rule if the user gave them.
FRONT_ENDS: dict[str, Callable[[Source, bool | None, str | None], Grammar]] = {
    "bsc": parse_native,
    "maple": parse_maple,
    "lark": parse_lark,
    "arbogen": parse_arbogen,
    "brain": parse_brain,
}


def parse(
    text: str, name: str, labelled: bool | None, start: str | None, syntax: str | None = None
) -> Grammar:
    if len(text) > limits.SOURCE_CHARACTERS:
        raise error(
            f"{name} has more than {limits.SOURCE_CHARACTERS:,} characters",
            "check that this is the grammar file",
        )
    if syntax is not None and syntax not in FRONT_ENDS:
        raise error(f"unknown syntax {syntax}", f"use one of {', '.join(FRONT_ENDS)}")
    source = Source(name, text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n"))
    flags = [] if labelled is None else ["--labelled" if labelled else "--unlabelled"]
    for flag, value in (("--start", start), ("--syntax", syntax)):
        flags += [] if value is None else [flag, value]
    grammar = FRONT_ENDS[syntax or syntax_of(source)](source, labelled, start)
    return replace(grammar, flags=tuple(flags))
