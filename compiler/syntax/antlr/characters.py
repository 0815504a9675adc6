"""ANTLR's literals and sets of characters."""

from __future__ import annotations

import re
import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

from ...errors import Place, error
from ..tokens.characters import PER_WIDE_RANGE, PRINTABLE, CharacterSet, spread
from ..tokens.properties import FAMILIAR, beyond_ascii, property_pattern

_CHARACTER = re.compile(
    r"\\[pP]\{[^}]*\}|\\u\{[0-9a-fA-F]{1,8}\}|\\u[0-9a-fA-F]{4}|\\?.", re.DOTALL
)
_CONTROLS = {"n": "\n", "r": "\r", "t": "\t", "b": "\b", "f": "\f"}
# The characters beyond ASCII that are written for a large set that has ASCII too.
_BESIDE_ASCII = 3


@dataclass(frozen=True)
class Characters:
    ranges: tuple[tuple[int, int], ...] = ()
    # Patterns that each match one character of a Unicode property.
    properties: tuple[Any, ...] = ()

    def holds(self, character: str) -> bool:
        point = ord(character)
        return any(low <= point <= high for low, high in self.ranges) or any(
            each.match(character) for each in self.properties
        )

    def letter(self) -> str | None:
        """The character, if the set is just that or its two cases."""
        if self.properties or any(low != high for low, high in self.ranges[:3]):
            return None
        listed = [chr(low) for low, _ in self.ranges[:3]]
        return listed[0] if listed and listed[1:] in ([], [listed[0].swapcase()]) else None


def single(character: str) -> Characters:
    return Characters(((ord(character), ord(character)),))


def joined(sets: Iterable[Characters]) -> Characters:
    parts = list(sets)
    ranges = dict.fromkeys(span for part in parts for span in part.ranges)
    return Characters(tuple(ranges), tuple(each for part in parts for each in part.properties))


def literal_text(place: Place) -> str:
    if len(place.text) == 2:
        raise error("a literal cannot be empty", "remove it, or leave the alternative blank", place)
    return "".join(_character(each, place) for each in _CHARACTER.findall(place.text[1:-1]))


def span_characters(low: str, high: str, place: Place) -> Characters:
    if len(low) != 1 or len(high) != 1 or low > high:
        remedy = "write 'a'..'z' or [a-z]"
        raise error("a range runs from one character up to another", remedy, place)
    return Characters(((ord(low), ord(high)),))


def set_characters(place: Place) -> Characters:
    pieces, parts = _CHARACTER.findall(place.text[1:-1])[::-1], []
    if not pieces:
        raise error("a set cannot be empty", "list its characters, as in [a-z_]", place)
    while pieces:
        piece = pieces.pop()
        if piece[:3] in ("\\p{", "\\P{"):
            parts.append(Characters((), (property_pattern(piece, place),)))
        elif len(pieces) > 1 and pieces[-1] == "-":
            _, last = pieces.pop(), pieces.pop()
            parts.append(span_characters(_character(piece, place), _character(last, place), place))
        else:
            parts.append(single(_character(piece, place)))
    return joined(parts)


def _character(piece: str, place: Place) -> str:
    if len(piece) <= 2 and piece != "\\u":
        return _CONTROLS.get(piece[1:], piece[-1])
    digits = piece[2:].strip("{}")
    if piece[1] != "u" or not digits or int(digits, 16) > sys.maxunicode:
        raise error(f"malformed escape {piece}", r"write \uXXXX or \u{XXXXXX}", place)
    return chr(int(digits, 16))


def character_set(characters: Characters, folded: bool, negated: bool) -> CharacterSet:
    @cache
    def matches(character: str) -> bool:
        cases = (character, character.swapcase()) if folded else (character,)
        return negated != any(len(case) == 1 and characters.holds(case) for case in cases)

    return CharacterSet(matches, lambda: () if negated else _listed(characters), characters.ranges)


def _listed(characters: Characters) -> Iterator[str]:
    """Besides printable ASCII. A set of all the world's letters gives only a few more."""
    others = sorted({c for span in characters.ranges for c in spread(*span)} - set(PRINTABLE))
    wide = [c for c in others if c.isprintable()]
    wide += [c for each in characters.properties for c in each.findall(beyond_ascii())]
    has_ascii = any(map(characters.holds, PRINTABLE))
    beyond = sum(high - max(low, 0x80) + 1 for low, high in characters.ranges if high >= 0x80)
    if has_ascii and (characters.properties or beyond > PER_WIDE_RANGE):
        wide = [*filter(characters.holds, FAMILIAR), *wide][:_BESIDE_ASCII]
    spaces = [c for c in "\t\n\r" if c in others]
    yield from (*wide[:: len(wide) // (PER_WIDE_RANGE + 1) + 1], *spaces)
    if not (has_ascii or wide or spaces):
        yield from [c for c in others if c != "\0"][:PER_WIDE_RANGE] or others
