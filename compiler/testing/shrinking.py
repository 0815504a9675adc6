"""Making a value that fails smaller, by moves that keep it in its class.

A move is kept only if it makes the tree lighter, so shrinking ends. Quick moves go over the whole tree
first, from the top down, and then all moves do until none helps.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from hashlib import blake2b
from itertools import islice
from typing import Any, TypeVar

from ..runtime.reading.formats import to_json
from .objects import Objects
from .texts import Texts
from .trees import Node, Spot

Piece = TypeVar("Piece")
# The descendants of a node, nearest first, that may take its place; and the ways to hold each.
_DESCENDANTS, _WAYS = 200, 3


class Shrinker:
    def __init__(
        self,
        language: Objects | Texts,
        tree: Node,
        value: Any,
        still_fails: Callable[[Any], object],
    ) -> None:
        self.language, self.still_fails = language, still_fails
        # The smallest so far, which an interrupted caller may take.
        self.tree, self.value = tree, value
        self.spot = Spot(tree)
        self.verdicts = {_digest(value): True}

    def run(self) -> Any:
        self._attempt(self.language.with_leaves(self.tree, self._bare))
        for is_thorough in (False, True):
            before = None
            while before is not (before := self.tree):
                spot: Spot | None = Spot(self.tree)
                while spot:
                    self.spot = spot
                    self._shrink_here(is_thorough)
                    spot = self.spot.following()
        return self.value

    def _attempt(self, node: Node | None) -> bool:
        """Put a node at the current spot, if that is simpler and still fails."""
        if node is None or node.weight >= self.spot.node.weight or not node.is_sound:
            return False
        tree, spot = self.language.put(self.spot, node)
        value = self.language.write(tree) if tree.is_sound else None
        # Separators weigh nothing, so a lighter tree may have a longer text.
        if value is None or (isinstance(value, str) and len(value) > len(self.value)):
            return False
        if (digest := _digest(value)) not in self.verdicts:
            self.verdicts[digest] = bool(self.still_fails(value))
        if self.verdicts[digest]:
            self.tree, self.spot, self.value = tree, spot, value
        return self.verdicts[digest]

    def _shrink_here(self, is_thorough: bool) -> None:
        language, symbol = self.language, self.spot.node.symbol
        if self._attempt(language.smallest.get(symbol)):
            return
        if symbol in language.atoms:
            return self._shrink_leaf() if is_thorough else None
        if repeat := language.repeats.get(symbol):
            _thin(
                self.spot.node.children,
                lambda rest: (
                    len(rest) >= repeat.least and self._attempt(language.node(symbol, 0, rest))
                ),
            )
        moves = [self._hoisted, self._rebuilt, self._lifted][: 3 if is_thorough else 1]
        while any(self._attempt(node) for move in moves for node in move(self.spot.node)):
            pass

    def _hoisted(self, node: Node) -> Iterator[Node]:
        """Take a descendant of the same symbol: far down the heaviest path, and then the nearest.

        For example, (a + (b * c)) becomes c, or (b * c), or a.
        """
        path, lower = [], node
        while lower.children:
            lower = max(lower.children, key=lambda child: child.weight)
            path += [lower] * (lower.symbol == node.symbol)
        yield from (path[(len(path) >> halvings) - 1] for halvings in range(len(path).bit_length()))
        yield from (each for each in _descendants(node, node.symbol) if each.symbol == node.symbol)

    def _rebuilt(self, node: Node) -> Iterator[Node | None]:
        """Keep one descendant, in the lightest surroundings that some option gives it.

        For example, {"a": [1, 2]} becomes [2], and INSERT INTO t VALUES (-x) becomes SELECT -x.
        """
        language, symbol = self.language, node.symbol
        for inner in _descendants(node):
            yield inner if inner.symbol == symbol else language.recast(inner, symbol)
            if inner.symbol not in language.smallest or not (inner.children or inner.text):
                continue
            for weight, choice, position in language.ways_to_hold(symbol, inner.symbol)[:_WAYS]:
                if weight + inner.weight < node.weight:
                    yield language.around(inner, symbol, choice, position)
        for choice in language.usable[symbol][:_DESCENDANTS]:
            yield self._with_option(node, choice)

    def _with_option(self, node: Node, choice: int) -> Node:
        """Take another option, with those of the children that fit it: a + b becomes a - b."""
        spare, children = list(node.children), []
        for part in self.language.options[node.symbol][choice]:
            own = next((each for each in spare if each.symbol == part), None)
            children.append(own or self.language.smallest[part])
            spare = spare[spare.index(own) + 1 :] if own else spare
        return self.language.node(node.symbol, choice, children)

    def _lifted(self, node: Node) -> Iterator[Node]:
        """Drop the head of a list that is written x ("," x)*, and move the next item up."""
        language, children = self.language, node.children
        for at, rest in enumerate(children):
            repeat = language.repeats.get(rest.symbol)
            if not repeat or len(rest.children) <= repeat.least:
                continue
            shorter, first = language.node(rest.symbol, 0, rest.children[1:]), rest.children[0]
            for item in (first, *first.children):
                for head in (head for head in range(at) if children[head].symbol == item.symbol):
                    parts = [*children[:head], item, *children[head + 1 : at], shorter]
                    yield language.node(node.symbol, node.choice, [*parts, *children[at + 1 :]])

    def _shrink_leaf(self) -> None:
        """Drop characters from a token and from what is skipped before it, and lower colours."""
        language, symbol = self.language, self.spot.node.symbol

        def changed(**fields: Any) -> bool:
            leaf = replace(self.spot.node, **fields)
            return self._attempt(language.leaf(symbol, leaf.text, leaf.skipped, leaf.marks))

        _thin(self.spot.node.skipped, lambda rest: changed(skipped="".join(rest)))
        if isinstance(language, Texts):
            changed(text=language.plainest(symbol) or self.spot.node.text)
            may_spell = language.may_spell
            _thin(
                self.spot.node.text,
                lambda r: may_spell(symbol, t := "".join(r)) and changed(text=t),
            )
        for at, mark in enumerate(self.spot.node.marks if language.system.colours else ()):
            marks = self.spot.node.marks
            lower = range(1, min(mark, _DESCENDANTS))
            any(changed(marks=(*marks[:at], colour, *marks[at + 1 :])) for colour in lower)

    def _bare(self, leaf: Node) -> Node:
        return self.language.leaf(leaf.symbol, leaf.text) if leaf.skipped else leaf


def _thin(pieces: Sequence[Piece], attempt: Callable[[list[Piece]], bool]) -> None:
    """Drop stretches that halve in length, as in delta debugging (Zeller and Hildebrandt 2002)."""
    kept, length = list(pieces), len(pieces)
    while length:
        end = len(kept)
        while end > 0:
            first = max(0, end - length)
            if attempt(rest := kept[:first] + kept[end:]):
                kept = rest
            end = first
        length = (min(length, len(kept)) + 1) // 2 if length > 1 else 0


def _descendants(node: Node, closed: int = -1) -> Iterator[Node]:
    """The nearest, not looking inside those of the symbol `closed`."""

    def by_levels() -> Iterator[Node]:
        found = [node]
        for each in found:
            if each is node or each.symbol != closed:
                found += each.children
                yield from each.children

    return islice(by_levels(), _DESCENDANTS)


def _digest(value: Any) -> bytes:
    text = value if isinstance(value, str) else to_json(value)
    return blake2b(text.encode("utf-8", "surrogatepass"), digest_size=16).digest()
