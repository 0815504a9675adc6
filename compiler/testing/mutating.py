"""Random changes to a value: within its class, or just outside it."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from random import Random
from typing import Any

from ..errors import error
from ..syntax.tokens.characters import PRINTABLE
from .growing import Grower
from .language import Language
from .subjects import Subject
from .texts import Texts
from .trees import Node, Spot, nodes_in, spots_in

_TRIES = 300
# The numbers of bytes from which a fresh part is grown.
_FRESH_BYTES = 1, 2, 4, 8, 16, 32

grower_of = lru_cache(maxsize=8)(Grower)


def mutant(subject: Subject, value: Any, donors: Sequence[Any], rng: Random) -> Any:
    """The value itself if no move changes it, as in a class of one object."""
    language, (tree, *given) = subject.trees([value, *([rng.choice(donors)] if donors else [])])
    moves = _Moves(language, tree, given, rng)
    for _ in range(_TRIES):
        spot, node = rng.choice(moves.kinds)()
        if node is None or _outline(node) == _outline(spot.node):
            continue
        changed = language.put(spot, moves.after_skipped(spot.node, node))[0]
        result = language.write(changed) if changed.is_sound else None
        if result is not None and not (isinstance(result, str) and result == value):
            return result
    return value


def _outline(tree: Node) -> list[tuple[object, ...]]:
    return [(n.symbol, n.choice, len(n.children), n.text, n.marks) for n in nodes_in(tree)]


class _Moves:
    """Each gives a spot, and a node for it or None."""

    def __init__(self, language: Language, tree: Node, donors: Sequence[Node], rng: Random) -> None:
        self.language, self.rng, self.grower = language, rng, grower_of(language)
        self.spots = [spot for spot in spots_in(tree) if self.grower.widths[spot.node.symbol]]
        # The root of a text also holds what is skipped at its end.
        self.spots = self.spots[isinstance(language, Texts) :] or [Spot(tree)]
        self.lists = [spot for spot in self.spots if spot.node.symbol in language.repeats]
        self.parts: dict[int, list[Node]] = {}
        for node in (node for donor in donors for node in nodes_in(donor)):
            self.parts.setdefault(node.symbol, []).append(node)
        self.kinds = [self.fresh, self.renested, *[self.relisted] * bool(self.lists)]
        self.kinds += [self.donated] * len(self.kinds) * bool(donors)

    def fresh(self) -> tuple[Spot, Node | None]:
        spot = self.rng.choice(self.spots)
        return spot, self._grown(spot.node.symbol)

    def _grown(self, symbol: int) -> Node | None:
        data = self.rng.randbytes(self.rng.choice(_FRESH_BYTES))
        return self.grower.grown(symbol, data) if symbol in self.language.smallest else None

    def donated(self) -> tuple[Spot, Node | None]:
        spot = self.rng.choice(self.spots)
        parts = self.parts.get(spot.node.symbol)
        return spot, self.rng.choice(parts) if parts else None

    def relisted(self) -> tuple[Spot, Node | None]:
        """Drop a component of a collection, or repeat one. An empty collection gets a fresh one."""
        spot = self.rng.choice(self.lists)
        repeat, items = self.language.repeats[spot.node.symbol], list(spot.node.children)
        at = self.rng.randrange(len(items) or 1)
        if items and self.rng.random() < 0.5:
            del items[at]
        elif added := items[at] if items and not repeat.distinct else self._grown(repeat.element):
            items.insert(at, added)
        return spot, self.language.node(spot.node.symbol, 0, items) if repeat.allows(
            len(items)
        ) else None

    def renested(self) -> tuple[Spot, Node | None]:
        """Drop or repeat what lies between a node and the nearest ancestor of its symbol."""
        inner = self.rng.choice(self.spots)
        outer = next((e for e in inner.ancestors() if e.node.symbol == inner.node.symbol), None)
        if outer is None:
            return inner, None
        return (outer, inner.node) if self.rng.random() < 0.5 else (inner, outer.node)

    def after_skipped(self, old: Node, new: Node) -> Node:
        """The new node, after the comments and spaces that came before the old one."""
        skipped = next((node.skipped for node in nodes_in(old) if node.text), "")
        first = next((spot for spot in spots_in(new) if spot.node.text), None)
        if not first or first.node.skipped == skipped:
            return new
        leaf = self.language.leaf(first.node.symbol, first.node.text, skipped)
        return self.language.put(first, leaf)[0]


def near_miss(subject: Subject, text: str, rng: Random) -> str:
    """Half of the characters that it writes are the text's own, which mean the most to a parser."""
    for _ in range(_TRIES):
        at = rng.randrange(len(text) + 1)
        character = rng.choice(text if text and rng.random() < 0.5 else PRINTABLE + "\n\x01é")
        dropped, added = rng.choice([(1, ""), (0, character), (1, character)])
        edited = text[:at] + added + text[at + dropped :]
        if edited != text and not subject.accepts(edited, unsteered=True):
            return edited
    raise error(f"all {_TRIES} edits of {text[:30]!r} are in the language too", "try another text")
