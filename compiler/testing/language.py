"""A system's classes as the symbols of derivations: making nodes, and the smallest trees."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property, lru_cache
from heapq import heappop, heappush

from ..model.system import Atom, Collection, Product, System, Union
from ..syntax.tokens.spellings import Spellings
from .trees import Node, Spot, nodes_in

# A weight counts atoms, if the values are objects; then characters; then nodes and odd choices.
ATOM, CHARACTER = 1 << 80, 1 << 40

# For each symbol that can hold a given one: the weight of the rest, the option, and the position.
Contexts = dict[int, tuple[int, int, int]]


class Language:
    """An option is a sequence of symbols. A collection has one: its least number of components."""

    def __init__(self, system: System, spellings: Mapping[str, Spellings] | None = None) -> None:
        """With `spellings`, an atom's text is the name of a token."""
        self.system, self.spellings = system, spellings
        self.atoms = {i: node for i, node in enumerate(system.nodes) if isinstance(node, Atom)}
        self.repeats = system.collections()
        self.options = list(map(self._options, range(len(system.nodes))))
        self.uses: list[list[tuple[int, int]]] = [[] for _ in system.nodes]
        for symbol, options in enumerate(self.options):
            for choice, parts in enumerate(options):
                for part in {*parts, *self._element(symbol)}:
                    self.uses[part].append((symbol, choice))
        self.contexts = lru_cache(maxsize=512)(self._contexts)

    def _options(self, symbol: int) -> list[tuple[int, ...]]:
        match self.system.nodes[symbol]:
            case Union(options):
                return [self.system.factors(option.body) for option in options]
            case Product(factors):
                return [factors]
            case Collection(element=element, least=least):
                return [(element,) * least]
        return []

    def _element(self, symbol: int) -> tuple[int, ...]:
        repeat = self.repeats.get(symbol)
        return (repeat.element,) if repeat and repeat.most != 0 else ()

    def leaf(self, symbol: int, text: str, skipped: str = "", marks: tuple[int, ...] = ()) -> Node:
        weight = CHARACTER * (len(text) + len(skipped)) + (text != self.plainest(symbol))
        return Node(symbol, weight, text=text, skipped=skipped, marks=marks)

    def node(self, symbol: int, choice: int, children: Sequence[Node]) -> Node:
        weight, is_sound = 1 + (choice != self.smallest_choices.get(symbol, choice)), True
        for child in children:
            weight, is_sound = weight + child.weight, is_sound and child.is_sound
        return Node(symbol, weight + len(children), choice, tuple(children), is_sound)

    def plainest(self, symbol: int) -> str | None:
        """The text of an atom in the smallest trees, if it has any."""
        atom = self.atoms[symbol]
        if self.spellings is not None and atom.text:
            return self.spellings[atom.text].example if atom.text in self.spellings else None
        if not atom.characters:
            return atom.text or ""
        return "a" if any(97 in each for each in atom.characters) else chr(atom.characters[0][0])

    def recast(self, tree: Node, symbol: int) -> Node | None:
        """The same value as a tree of another symbol, if it is one."""
        return None

    def put(self, spot: Spot, node: Node) -> tuple[Node, Spot]:
        """The tree with another node at a spot, and that spot in it."""
        positions = []
        while parent := spot.parent:
            old, at = parent.node, spot.position
            children = (*old.children[:at], node, *old.children[at + 1 :])
            node, spot = self.node(old.symbol, old.choice, children), parent
            positions.append(at)
        spot = Spot(node)
        for position in reversed(positions):
            spot = spot.child(position)
        return node, spot

    def with_leaves(self, tree: Node, change: Callable[[Node], Node]) -> Node:
        done: list[Node] = []
        for old in reversed(list(nodes_in(tree))):
            if old.symbol in self.atoms:
                done.append(change(old))
            else:
                done.append(self.node(old.symbol, old.choice, [done.pop() for _ in old.children]))
        return done[0]

    @cached_property
    def smallest_choices(self) -> dict[int, int]:
        """For each symbol that has a tree, the option of its lightest; parts come before their users.

        By Knuth's generalisation of Dijkstra's algorithm (1977).
        """
        lacking = {(s, c): set(p) for s, own in enumerate(self.options) for c, p in enumerate(own)}
        texts = {symbol: self.plainest(symbol) for symbol in self.atoms}
        ready = [(self.leaf(s, text).weight, s, 0) for s, text in texts.items() if text is not None]
        ready = sorted([*ready, *((1, *key) for key, parts in lacking.items() if not parts)])
        weights, choices = dict[int, int](), dict[int, int]()
        while ready:
            weight, symbol, choice = heappop(ready)
            if symbol not in choices:
                weights[symbol], choices[symbol] = weight, choice
                for user, option in self.uses[symbol]:
                    if lacking[user, option] == {symbol}:
                        parts = self.options[user][option]
                        heappush(ready, (1 + sum(weights[p] + 1 for p in parts), user, option))
                    lacking[user, option].discard(symbol)
        return choices

    @cached_property
    def smallest(self) -> dict[int, Node]:
        """That of a set which needs several components is not sound."""
        trees: dict[int, Node] = {}
        for symbol, choice in self.smallest_choices.items():
            if symbol in self.atoms:
                trees[symbol] = self.leaf(symbol, self.plainest(symbol) or "")
            else:
                parts = self.options[symbol][choice]
                trees[symbol] = self.node(symbol, choice, [trees[part] for part in parts])
        return trees

    @cached_property
    def usable(self) -> list[list[int]]:
        """For each symbol, the options that have trees, from the one with the lightest."""

        def in_order(symbol: int) -> list[int]:
            weights = {
                choice: sum(self.smallest[part].weight + 1 for part in parts)
                for choice, parts in enumerate(self.options[symbol])
                if all(part in self.smallest for part in parts)
            }
            return sorted(weights, key=lambda c: (c != self.smallest_choices[symbol], weights[c]))

        return list(map(in_order, range(len(self.options))))

    def holding(self, symbol: int, choice: int) -> tuple[int, ...]:
        """The parts of an option, which for a collection has at least one component."""
        return self.options[symbol][choice] or self._element(symbol)

    def _contexts(self, inner: int) -> Contexts:
        """The lightest way for each symbol to hold another."""
        found: Contexts = {}
        ready = [(0, inner, -1, -1)]
        while ready:
            weight, symbol, choice, position = heappop(ready)
            if symbol not in found:
                found[symbol] = weight, choice, position
                for user, option in self.uses[symbol]:
                    if (
                        user not in found
                        and option in self.usable[user]
                        and symbol in self.smallest
                    ):
                        parts = self.holding(user, option)
                        rest = 1 + sum(self.smallest[part].weight + 1 for part in parts)
                        rest -= self.smallest[symbol].weight
                        heappush(ready, (weight + rest, user, option, parts.index(symbol)))
        return found

    def ways_to_hold(self, symbol: int, inner: int) -> list[tuple[int, int, int]]:
        """The weight of the rest, the option and the position of each, from the lightest."""
        contexts, ways = self.contexts(inner), []
        for choice in self.usable[symbol]:
            parts = self.holding(symbol, choice)
            whole = sum(self.smallest[part].weight for part in parts if part in self.smallest)
            ways += [
                (whole - self.smallest[part].weight + contexts[part][0], choice, position)
                for position, part in enumerate(parts)
                if part in contexts
            ]
        return sorted(ways)

    def around(self, tree: Node, symbol: int, choice: int, position: int) -> Node:
        """The lightest tree with this option, whose part at this position holds the given tree."""
        contexts, steps = self.contexts(tree.symbol), [(symbol, choice, position)]
        while (part := self.holding(*steps[-1][:2])[steps[-1][2]]) != tree.symbol:
            steps.append((part, *contexts[part][1:]))
        for outer, option, at in reversed(steps):
            children = [self.smallest[part] for part in self.holding(outer, option)]
            children[at] = tree
            tree = self.node(outer, option, children)
        return tree
