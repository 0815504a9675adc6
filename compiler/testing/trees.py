"""Derivations, and places in them. Nothing here changes a tree, or recurses."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple


@dataclass(eq=False, slots=True, repr=False)
class Node:
    # The class of a system that it derives.
    symbol: int
    # The lighter of two trees is the simpler. See `Language`.
    weight: int
    # For a union, the option taken.
    choice: int = 0
    children: tuple[Node, ...] = ()
    # Whether every set in it has distinct components.
    is_sound: bool = True
    # For an atom: its text, the text that the lexer skips before it, and its labels or colours.
    text: str = ""
    skipped: str = ""
    marks: tuple[int, ...] = ()
    # The token before it in the text that it was read from.
    follows: Node | None = None


class Spot(NamedTuple):
    """A node, as the child at some position of the node at another spot."""

    node: Node
    parent: Spot | None = None
    position: int = 0

    def child(self, position: int) -> Spot:
        return Spot(self.node.children[position], self, position)

    def ancestors(self) -> Iterator[Spot]:
        spot = self.parent
        while spot is not None:
            yield spot
            spot = spot.parent

    def following(self) -> Spot | None:
        """In preorder."""
        if self.node.children:
            return self.child(0)
        spot = self
        while spot.parent and spot.position + 1 == len(spot.parent.node.children):
            spot = spot.parent
        return spot.parent and spot.parent.child(spot.position + 1)


def spots_in(tree: Node) -> Iterator[Spot]:
    spot: Spot | None = Spot(tree)
    while spot is not None:
        yield spot
        spot = spot.following()


def nodes_in(tree: Node) -> Iterator[Node]:
    """In preorder."""
    pending = [tree]
    while pending:
        yield (node := pending.pop())
        pending += reversed(node.children)
