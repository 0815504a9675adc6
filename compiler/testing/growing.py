"""Trees whose choices are bytes.

Each node takes its choice from the front of its own stretch of the bytes, and cuts the rest among its
parts at the least bytes there. So a byte that is changed, added or dropped mostly alters a small
subtree, as in a treap, where reading the bytes in a row would shift every later choice.
"""

from __future__ import annotations

from collections.abc import Sequence
from heapq import nsmallest
from itertools import pairwise
from math import inf

from ..model.graph import is_cyclic
from .language import Language
from .objects import Objects
from .trees import Node

# With this many bytes in hand, a choice nearly always takes an option that can use them.
_PLENTY, _SELDOM = 6, 16
# The most components, past the least, that a collection of large ones gets.
_SPREAD = 6


class Grower:
    def __init__(self, language: Language) -> None:
        self.language, system = language, language.system
        # The most bytes that a tree of each symbol uses.
        self.widths = [inf] * len(system.nodes)
        for group in system.components:
            if not is_cyclic(group, system.children):
                self.widths[group[0]] = self._width(group[0])

    def _width(self, symbol: int) -> float:
        language = self.language
        if atom := language.atoms.get(symbol):
            if spellings := (language.spellings or {}).get(atom.text or ""):
                return 0 if spellings.only_text is not None else inf
            return 3 if atom.characters else atom.size * language.system.marked
        if (repeat := language.repeats.get(symbol)) and repeat.most != repeat.least:
            return 1 + (repeat.most or inf) * (self.widths[repeat.element] or 1)
        options = [language.options[symbol][choice] for choice in language.usable[symbol]]
        return _digits(len(options)) + max(map(self._needs, options), default=0)

    def _needs(self, parts: Sequence[int]) -> float:
        return sum(self.widths[part] for part in parts)

    def grown(self, start: int, data: bytes) -> Node:
        """Parts that get no bytes are the smallest."""
        language, done = self.language, list[Node]()
        # Each is a symbol with its bytes; or else with its choice and its number of children.
        pending: list[tuple[int, bytes | tuple[int, int]]] = [(start, data)]
        while pending:
            symbol, given = pending.pop()
            if isinstance(given, tuple):
                children = [done.pop() for _ in range(given[1])]
                node = language.node(symbol, given[0], children)
                if (
                    not node.is_sound
                    and isinstance(language, Objects)
                    and symbol in language.repeats
                ):
                    kept = language.distinct(symbol, children)
                    node = (
                        language.node(symbol, 0, kept)
                        if len(kept) >= language.repeats[symbol].least
                        else node
                    )
                done.append(node)
            elif not given:
                done.append(language.smallest[symbol])
            elif symbol in language.atoms:
                done.append(self._leaf(symbol, given))
            else:
                choice, parts, rest = self._chosen(symbol, given)
                pending.append((symbol, (choice, len(parts))))
                pending += zip(parts, self._shared(parts, rest), strict=True)
        return done[0]

    def _chosen(self, symbol: int, data: bytes) -> tuple[int, Sequence[int], bytes]:
        """An option, its parts, and the bytes that are left for them."""
        language = self.language
        choices, options = language.usable[symbol], language.options[symbol]
        repeat = language.repeats.get(symbol)
        if repeat and repeat.most != repeat.least and repeat.element in language.smallest:
            width, most = self.widths[repeat.element], repeat.most or repeat.least + len(data)
            if width <= _PLENTY and most > 1:
                count = -(-len(data) // int(width or 1))
                return 0, [repeat.element] * max(repeat.least, min(count, most)), data
            span = _SPREAD if repeat.most is None else min(_SPREAD, most - repeat.least)
            is_due = len(data) >= _PLENTY and data[0] >= _SELDOM and width == inf
            count = repeat.least + min(data[0] % (span + 1), 1 + len(data) // _PLENTY)
            return 0, [repeat.element] * (count or is_due), data[1:]
        digits = _digits(len(choices))
        number = int.from_bytes(data[:digits], "little")
        if len(data) >= _PLENTY and data[0] >= _SELDOM:
            choices = [c for c in choices if self._needs(options[c]) == inf] or choices
        choice = choices[number % len(choices)]
        return choice, options[choice], data[digits:]

    def _shared(self, parts: Sequence[int], data: bytes) -> list[bytes]:
        """Parts that need few bytes take them from the front, and the others share the rest."""
        widths, shares, at = [self.widths[part] for part in parts], list[bytes](), 0
        large = [i for i, width in enumerate(widths) if width == inf]
        large = large or [i for i, width in enumerate(widths) if width > _PLENTY]
        skipped = set(large)
        for index, width in enumerate(widths):
            if index in skipped:
                width = 0
            elif width > _PLENTY:  # a byte says how many, so that one long token starves no others
                width, at = sum(data[at : at + 1]) % _SELDOM, at + 1
            shares.append(data[at : (at := at + int(width))])
        rest = data[at:]
        cuts = nsmallest(len(large) - 1, range(len(rest)), key=lambda i: _rank(rest, i))
        for index, (first, last) in zip(
            large, pairwise([-1, *sorted(cuts), len(rest)]), strict=False
        ):
            shares[index] = rest[first + 1 : last]
        return shares

    def _leaf(self, symbol: int, data: bytes) -> Node:
        language = self.language
        atom, text, marks = (
            language.atoms[symbol],
            language.plainest(symbol) or "",
            tuple[int, ...](),
        )
        if spellings := (language.spellings or {}).get(atom.text or ""):
            text, state = "", 0
            for byte in data:
                if moves := list(spellings.moves[state].items()):
                    character, (state, _) = moves[byte % len(moves)]
                    text += character
            text += spellings.completion(state)
        elif atom.characters:
            points = atom.characters[data[0] % len(atom.characters)]
            text = chr(points[int.from_bytes(data[1:], "little") % len(points)])
        elif language.system.marked:
            colours = language.system.colours or 256
            marks = tuple(1 + byte % colours for byte in data[: atom.size].ljust(atom.size, b"\0"))
        return language.leaf(symbol, text, "", marks)


def _digits(choices: int) -> int:
    return ((choices - 1).bit_length() + 7) // 8 if choices else 0


def _rank(data: bytes, at: int) -> tuple[int, int]:
    """Of equal bytes the middle one is the least, so that a run of them makes no deep chain."""
    return data[at], abs(2 * at - len(data))
