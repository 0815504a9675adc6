"""The regular expression of a terminal, put together as Lark does it, since its lexer runs that."""

from __future__ import annotations

import re
import sys
from collections.abc import Callable
from dataclasses import dataclass

from ... import limits
from ...errors import Place, error
from ...model.grammar import Construction, Expression, Product, Reference, Union
from ..tokens.matcher import too_long
from ..tokens.python_patterns import parse_regex

_ESCAPE = re.compile(r"\\(x[0-9a-fA-F]{2}|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8}|.)", re.DOTALL)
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
        # Lark takes one backslash from two that stand before a quote, in a pattern too.
        is_halved = is_fixed or inside.startswith('"', escape.end())
        return "\\" if is_halved and code == "\\" else _CONTROLS.get(code, escape[0])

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
