"""Syntax: text, to a grammar with source positions."""

import re
from dataclasses import replace

from .. import limits
from ..errors import Source, error
from .maple import parse_maple
from .model import Grammar
from .native import parse_native

_MAPLE_OPENING = re.compile(r"(?:\s|#[^\n]*\n)*(?:\w+\s*:=\s*)?\{")


def parse(text: str, name: str, labelled: bool | None, start: str | None) -> Grammar:
    if len(text) > limits.SOURCE_CHARACTERS:
        raise error(
            f"{name} has more than {limits.SOURCE_CHARACTERS:,} characters",
            "check that this is the grammar file",
        )
    text = text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    front_end = parse_maple if _MAPLE_OPENING.match(text) else parse_native
    flags = () if labelled is None else ("--labelled" if labelled else "--unlabelled",)
    grammar = front_end(Source(name, text), labelled, start)
    return replace(grammar, flags=flags if start is None else (*flags, "--start", start))
