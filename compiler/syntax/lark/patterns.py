"""The regular expression of a terminal, put together as Lark does it, since its lexer runs that."""

from __future__ import annotations

import re
import sys
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from typing import Any

from ... import limits
from ...errors import BscError, Place, error
from ...model.grammar import Construction, Expression, Product, Reference, Union
from ..tokens.characters import PER_WIDE_RANGE, PRINTABLE
from ..tokens.matcher import too_long
from ..tokens.properties import FAMILIAR, beyond_ascii, property_pattern

# Python's own parser of regular expressions, which has no public name.
_PARSER = import_module("re._parser" if sys.version_info >= (3, 11) else "sre_parse")
_ESCAPE = re.compile(r"\\(x[0-9a-fA-F]{2}|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8}|.)", re.DOTALL)
_SET_OR_ESCAPE = re.compile(r"\[\^?\]?(?:\\.|[^\]\\])*\]?|\\[pP]\{[^{}]*\}|\\.", re.DOTALL)
_PROPERTY = re.compile(r"(\\[pP]\{[^{}]*\})|\\.", re.DOTALL)
_CONTROLS = {"n": "\n", "f": "\f", "t": "\t", "r": "\r", '"': '"'}
_OPERATORS = {(0, 1): "?", (0, None): "*", (1, None): "+"}


@dataclass(frozen=True)
class Pattern:
    """A fixed text or a regular expression, with flags such as `i`."""

    value: str
    is_fixed: bool
    flags: str = ""

    @property
    def regex(self) -> str:
        regex = re.escape(self.value) if self.is_fixed else self.value
        for flag in self.flags:
            regex = f"(?{flag}:{regex})"
        return regex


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
    """Lark's option regex=True allows \\p{L}, which `re` lacks. Some of its characters stand for it."""

    def listed(escape: re.Match[str]) -> str:
        if not escape[1]:
            return escape[0]
        pattern = property_pattern(escape[1], place)
        found = pattern.findall(PRINTABLE + FAMILIAR)
        found = found or pattern.findall(beyond_ascii())[:PER_WIDE_RANGE]
        return re.escape("".join(found) or "\ud800")

    def part(found: re.Match[str]) -> str:
        text = _PROPERTY.sub(listed, found[0])
        return text if text == found[0] or found[0].startswith("[") else f"[{text}]"

    return _SET_OR_ESCAPE.sub(part, regex) if "\\p{" in regex.lower() else regex


def precedence(pattern: Pattern, place: Place) -> tuple[int, int, int]:
    """Lark tries the patterns that can match more first."""
    least, most = parse_regex(pattern.regex, place).getwidth()
    return -most, -least, -len(pattern.value)


def literal_pattern(place: Place) -> Pattern:
    delimiter = place.text[0]
    inside, _, flags = place.text[1:].rpartition(delimiter)
    is_fixed = delimiter == '"'

    def character(escape: re.Match[str]) -> str:
        code = escape[1]
        if len(code) > 1 and int(code[1:], 16) <= sys.maxunicode:
            return chr(int(code[1:], 16))
        if code[0] in "xuU":
            raise error(f"malformed escape \\{code}", r"write \xXX, \uXXXX or \UXXXXXXXX", place)
        return "\\" if is_fixed and code == "\\" else _CONTROLS.get(code, escape[0])

    if not inside:
        raise error(
            "a terminal cannot be empty", "remove it, or leave the alternative blank", place
        )
    if "\n" in inside and "x" not in flags:
        raise error("this pattern is never closed", "add the closing / on this line", place)
    value = _ESCAPE.sub(character, inside)
    if is_fixed and re.search("[\ud800-\udfff]", value):
        raise error("a lone surrogate is not text", r"write the character as \UXXXXXXXX", place)
    return _bounded(Pattern(value, is_fixed, "".join(sorted(set(flags)))), place)


def span_pattern(first: Place, last: Place) -> Pattern:
    low, high = literal_pattern(first).value, literal_pattern(last).value
    if len(low) != 1 or len(high) != 1 or low > high:
        raise error("a range runs from one character up to another", 'write "a".."z"', first)
    return Pattern(f"[{re.escape(low)}-{re.escape(high)}]", False)


def composed(body: Expression, leaf: Callable[[Reference], Pattern]) -> Pattern:
    match body:
        case Reference():
            return leaf(body)
        case Union((only,)):
            return composed(only.body, leaf)
        case Union(alternatives):
            options = [composed(each.body, leaf) for each in alternatives]
            _bounded(Pattern("".join(option.value for option in options), False), body.place)
            options.sort(key=lambda option: precedence(option, body.place))
            regex = f"(?:{'|'.join(option.regex for option in options)})"
        case Product(factors):
            regex = "".join(composed(factor, leaf).regex for factor in factors)
        case Construction(_, element, int(least), int() | None as most):
            counts = f"{{{least}}}" if least == most else f"{{{least},{most}}}"
            inner = composed(element, leaf)
            regex = f"(?:{inner.regex}){_OPERATORS.get((least, most), counts)}"
            return _bounded(Pattern(regex, False, inner.flags), body.place)
        case _:
            raise AssertionError(body)
    return _bounded(Pattern(regex, False), body.place)


def _bounded(pattern: Pattern, place: Place) -> Pattern:
    if len(pattern.value) > limits.PATTERN_LENGTH:
        raise too_long(place)
    return pattern
