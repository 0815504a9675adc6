"""Sets of characters in a regular expression: what each matches, and what is written for it."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

_PRINTABLE = "".join(map(chr, range(0x20, 0x7F)))
# For a set that holds nothing else that could be written, such as [^\x00-\x7f].
_SPARE = "\n\téßλж中"
_PER_WIDE_RANGE = 26
_CATEGORIES = {
    "CATEGORY_DIGIT": r"\d",
    "CATEGORY_NOT_DIGIT": r"\D",
    "CATEGORY_SPACE": r"\s",
    "CATEGORY_NOT_SPACE": r"\S",
    "CATEGORY_WORD": r"\w",
    "CATEGORY_NOT_WORD": r"\W",
}


@dataclass(frozen=True)
class CharacterSet:
    matcher: re.Pattern[str]
    # The ranges of code points that the set lists. A lone character is a range too.
    ranges: tuple[tuple[int, int], ...] = ()

    def matches(self, character: str) -> bool:
        return self.matcher.match(character) is not None

    @cached_property
    def written(self) -> frozenset[str]:
        listed = "".join(character for span in self.ranges for character in _listed(*span))
        chosen = frozenset(filter(self.matches, _PRINTABLE + listed))
        return chosen or frozenset(filter(self.matches, _SPARE))


def character_set(operator: str, argument: Any, flags: int) -> CharacterSet | None:
    """The set for a node of Python's parser, if the node matches just one character."""
    flags &= re.IGNORECASE | re.DOTALL | re.ASCII
    if operator == "ANY":
        return CharacterSet(re.compile(".", flags))
    if operator == "IN":
        items = [(str(kind), value) for kind, value in argument]
    elif operator in ("LITERAL", "NOT_LITERAL"):
        items = [("NEGATE", None)] * (operator == "NOT_LITERAL") + [("LITERAL", argument)]
    else:
        return None
    ranges = [value for kind, value in items if kind == "RANGE"]
    ranges += [(value, value) for kind, value in items if kind == "LITERAL"]
    inside = "".join(f"\\U{low:08x}-\\U{high:08x}" for low, high in ranges)
    inside += "".join(_CATEGORIES[str(value)] for kind, value in items if kind == "CATEGORY")
    if items[0][0] == "NEGATE":
        return CharacterSet(re.compile(f"[^{inside}]", flags))
    return CharacterSet(re.compile(f"[{inside}]", flags), tuple(ranges))


def _listed(low: int, high: int) -> Iterator[str]:
    """Beyond printable ASCII, a range gives a few of its characters, evenly spaced."""
    if low < 0x20 <= high:
        low = 0x20
    if low < 0x7F <= high:
        low = 0xA1
    step = (high - low) // _PER_WIDE_RANGE + 1
    for point in range(low, high + 1, max(step, 1)):
        if not 0xD800 <= point <= 0xDFFF:
            yield chr(point)
