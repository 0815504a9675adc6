"""Parsing Python's regular expressions, with the classes that the `regex` package adds."""

from __future__ import annotations

import re
import sys
import warnings
from functools import cache
from importlib import import_module
from typing import Any

from ...errors import BscError, Place, error
from .characters import PER_WIDE_RANGE, PRINTABLE
from .properties import FAMILIAR, beyond_ascii, property_pattern

# Python's own parser of regular expressions, which has no public name.
_PARSER = import_module("re._parser" if sys.version_info >= (3, 11) else "sre_parse")
_POSIX = r"\[:\^?\w+:\]"
_SET_OR_ESCAPE = re.compile(
    rf"\[\^?\]?(?:{_POSIX}|\\.|[^\]\\])*\]?|\\[pP]\{{[^{{}}]*\}}|\\.", re.DOTALL
)
_PROPERTY = re.compile(rf"(\\[pP]\{{[^{{}}]*\}}|(?<!^){_POSIX})|\\.", re.DOTALL)


def parse_regex(regex: str, place: Place) -> Any:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return _PARSER.parse(_without_properties(regex, place))
    except BscError:
        raise
    except (re.error, OverflowError, ValueError) as failure:
        cause = f"this is not a regular expression: {getattr(failure, 'msg', failure)}"
        raise error(cause, "write it as Python's re module reads it", place) from None
    except RecursionError:
        raise error("this pattern is nested too deep", "simplify it", place) from None


def _without_properties(regex: str, place: Place) -> str:
    """With characters in place of \\p{L} and [:alpha:], which `re` lacks.

    A few stand for each, except in a negated set, which must leave out all of them.
    """

    def listed(piece: str, is_negated: bool) -> str:
        if piece.startswith("["):
            piece = f"\\{'pP'['^' in piece]}{{{piece.strip('[:^]')}}}"
        pattern = property_pattern(piece, place)
        if is_negated:
            return _ranges(pattern)
        found = pattern.findall(PRINTABLE + FAMILIAR)
        found = found or pattern.findall(beyond_ascii())[:PER_WIDE_RANGE]
        return re.escape("".join(found) or "\ud800")

    def part(found: re.Match[str]) -> str:
        whole = found[0]
        text = _PROPERTY.sub(lambda e: listed(e[1], whole[:2] == "[^") if e[1] else e[0], whole)
        return text if text == whole or whole.startswith("[") else f"[{text}]"

    return _SET_OR_ESCAPE.sub(part, regex) if "\\p{" in regex.lower() or "[:" in regex else regex


@cache
def _ranges(pattern: Any) -> str:
    """All the characters that a pattern matches, as the inside of a set."""
    flags = bytearray(sys.maxunicode + 1)
    for found in pattern.finditer("".join(map(chr, range(len(flags))))):
        flags[found.start()] = 1
    runs = re.finditer(b"\x01+", flags)
    return "".join(f"\\U{run.start():08x}-\\U{run.end() - 1:08x}" for run in runs)
