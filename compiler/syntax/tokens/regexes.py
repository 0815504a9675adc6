"""From Python's regular expressions to the common form."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import Any

from ...errors import Place
from .characters import CharacterSet, spread
from .python_patterns import parse_regex
from .regular import NOTHING, Chain, Choice, Look, Regular, Repeat

_UNBOUNDED = 2**31 - 1
_CATEGORIES = {
    "CATEGORY_DIGIT": r"\d",
    "CATEGORY_NOT_DIGIT": r"\D",
    "CATEGORY_SPACE": r"\s",
    "CATEGORY_NOT_SPACE": r"\S",
    "CATEGORY_WORD": r"\w",
    "CATEGORY_NOT_WORD": r"\W",
}
# Each anchor as lookarounds: without the flag m, and with it.
_ANCHORS = {
    "AT_BEGINNING": (r"(?<![\s\S])", r"(?<![^\n])"),
    "AT_BEGINNING_STRING": (r"(?<![\s\S])",),
    "AT_END": (r"(?![^\n]|\n[\s\S])", r"(?![^\n])"),
    "AT_END_STRING": (r"(?![\s\S])",),
    "AT_BOUNDARY": (r"(?<=\w)(?!\w)|(?<!\w)(?=\w)",),
    "AT_NON_BOUNDARY": (r"(?<=\w)(?=\w)|(?<!\w)(?!\w)",),
}
_UNSUPPORTED = {
    "GROUPREF": "a backreference",
    "GROUPREF_EXISTS": "a conditional group",
    "ATOMIC_GROUP": "an atomic group",
    "POSSESSIVE_REPEAT": "a possessive repeat",
}


class Translation:
    """A part that no automaton can follow matches nothing, and is listed in `lacking`."""

    def __init__(self, regex: str, place: Place) -> None:
        self.place = place
        self.lacking: list[str] = []
        parsed = parse_regex(regex, place)
        self.pattern = self._chain(parsed, parsed.state.flags)

    def _chain(self, nodes: Any, flags: int) -> Regular:
        parts = tuple(self._node(str(operator), argument, flags) for operator, argument in nodes)
        return parts[0] if len(parts) == 1 else Chain(parts)

    def _node(self, operator: str, argument: Any, flags: int) -> Regular:
        match operator:
            case "ANY" | "IN" | "LITERAL" | "NOT_LITERAL":
                return _characters(operator, argument, flags)
            case "SUBPATTERN":
                _, added, removed, inner = argument
                return self._chain(inner, (flags | added) & ~removed)
            case "BRANCH":
                return Choice(tuple(self._chain(each, flags) for each in argument[1]))
            case "MAX_REPEAT" | "MIN_REPEAT":
                least, most, inner = argument
                most = None if most >= _UNBOUNDED else most
                return Repeat(self._chain(inner, flags), least, most, operator == "MAX_REPEAT")
            case "AT":
                anchor = _ANCHORS[str(argument)][-1 if flags & re.MULTILINE else 0]
                return self._chain(parse_regex(anchor, self.place), flags & re.ASCII)
            case "ASSERT" | "ASSERT_NOT":
                known, wanted = len(self.lacking), operator == "ASSERT"
                inner = self._chain(argument[1], flags)
                if len(self.lacking) > known:
                    return NOTHING
                if isinstance(inner, Look):
                    return Look(inner.inner, inner.ahead, inner.wanted == wanted)
                return Look(inner, argument[0] > 0, wanted)
        self.lacking += [_UNSUPPORTED[operator]] if operator in _UNSUPPORTED else []
        return NOTHING


def text_pattern(text: str) -> Regular:
    return Chain(tuple(_characters("LITERAL", ord(character), 0) for character in text))


def _characters(operator: str, argument: Any, flags: int) -> CharacterSet:
    flags &= re.IGNORECASE | re.DOTALL | re.ASCII
    if operator == "ANY":
        return _character_set(".", flags, ())
    if operator == "IN":
        items = [(str(kind), value) for kind, value in argument]
    else:
        items = [("NEGATE", None)] * (operator == "NOT_LITERAL") + [("LITERAL", argument)]
    ranges = [value for kind, value in items if kind == "RANGE"]
    ranges += [(value, value) for kind, value in items if kind == "LITERAL"]
    inside = "".join(f"\\U{low:08x}-\\U{high:08x}" for low, high in ranges)
    inside += "".join(_CATEGORIES[str(value)] for kind, value in items if kind == "CATEGORY")
    return _character_set(f"[{'^' * (items[0][0] == 'NEGATE')}{inside}]", flags, tuple(ranges))


@lru_cache(maxsize=4096)
def _character_set(regex: str, flags: int, ranges: tuple[tuple[int, int], ...]) -> CharacterSet:
    held = () if regex.startswith("[^") else ranges
    is_ranges = not (flags & re.IGNORECASE or re.search(r"\\[dswDSW]|^\.", regex))
    matches = re.compile(regex, flags).match
    return CharacterSet(matches, lambda: (c for s in held for c in spread(*s)), ranges, is_ranges)
