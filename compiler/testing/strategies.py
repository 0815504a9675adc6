"""A strategy for Hypothesis, which sees each choice of an object and so can shrink it.

The module draws a *guide*, and each choice is then drawn with nearly all its weight on the guide's.
So new objects follow the module's law. When Hypothesis shrinks, it replays edited choices whatever
their weights, and the seed of the guide no longer matters.
"""

from __future__ import annotations

import itertools
from collections.abc import Generator
from typing import Any, cast

from hypothesis import reject
from hypothesis.internal.conjecture.data import ConjectureData
from hypothesis.strategies import SearchStrategy

from .language import ATOM
from .subjects import Subject
from .trees import Node

# Hypothesis keeps 8 kB of choices. Past this many, parts are the guide's or else the smallest.
_CHOICES = 1_500
# Hypothesis now and then draws a constant that it found in source code. Few of those are near this
# number, which for that reason is not written out.
_BASE = 3**9 + 2**13
_SURE = 1 - 1e-9
# It yields each child that it needs, as a symbol with its guide, and is sent that child.
Asking = Generator[tuple[int, Node | None], Any, Node]


class ObjectStrategy(SearchStrategy[Any]):
    def __init__(self, subject: Subject, low: int, high: int) -> None:
        super().__init__()
        self.sampler, self.language, self.sizes = (
            subject.sampler,
            subject.objects_to(high),
            (low, high),
        )
        usable = self.language.usable
        self.ways = [
            (rule, choice) for rule in self.language.system.rules() for choice in usable[rule]
        ]
        self.numbers = {way: number for number, way in enumerate(self.ways, 1)}
        # Tables are filled now, outside Hypothesis's health checks.
        for seed in range(8):
            self.language.read(self.sampler.sample(self.sizes, rng=seed))

    def __repr__(self) -> str:
        return f"strategy({self.sampler.__name__}, sizes={self.sizes})"

    def do_draw(self, data: ConjectureData) -> Any:
        seed = int.from_bytes(data.draw_bytes(6, 6), "big")
        guide = self.language.read(self.sampler.sample(self.sizes, rng=seed))
        tree = _Drawing(self, data).tree(guide)
        if not (tree.is_sound and self.sizes[0] <= tree.weight // ATOM <= self.sizes[1]):
            reject()
        return self.language.write(tree)


class _Drawing:
    def __init__(self, strategy: ObjectStrategy, data: ConjectureData) -> None:
        self.language, self.data, self.left = strategy.language, data, _CHOICES
        self.ways, self.numbers = strategy.ways, strategy.numbers
        # Hypothesis spends most of its examples on copies among the like spans of a new one, so only
        # a replay, which may be shrinking, shows which are alike.
        self.serials = itertools.count(0, 0 if data.index < len(data.prefix or ()) else 1 << 32)

    def _open(self, label: int) -> None:
        self.data.start_span(label + next(self.serials))

    def _number(self, count: int, likely: int) -> int:
        """One below `count`, which shrinks toward 0."""
        if count == 1 or self.left <= 0:
            return likely
        self.left -= 1
        weights = {_BASE + likely: _SURE}
        return self.data.draw_integer(_BASE, _BASE + count - 1, weights=weights) - _BASE

    def tree(self, guide: Node) -> Node:
        """Each node is a generator that asks for its children, so that nothing recurses."""
        stack = [self._node(guide.symbol, guide)]
        made: Any = None
        while True:
            try:
                stack.append(self._node(*stack[-1].send(made)))
                made = None
            except StopIteration as finished:
                stack.pop()
                made = finished.value
                if not stack:
                    return cast(Node, made)

    def _node(self, symbol: int, guide: Node | None) -> Asking:
        language, data = self.language, self.data
        if self.left <= 0:
            return guide or language.smallest[symbol]
        if symbol in language.atoms:
            return self._leaf(guide or language.smallest[symbol])
        if symbol not in language.system.rules():
            choices = language.usable[symbol]
            self._open(1 + symbol)
            choice = choices[
                self._number(len(choices), choices.index(guide.choice) if guide else 0)
            ]
            node = yield from self._taking(symbol, choice, guide)
            data.stop_span()
            return node
        # All rules' spans have one label and name their own rule, so any may take the place of one above it.
        self._open(0)
        likely = self.numbers[symbol, guide.choice] if guide else 0
        # The number 0 stands for the smallest object.
        number = self._number(1 + len(self.ways), likely)
        inner, choice = self.ways[number - 1]
        contexts = language.contexts(inner) if number and inner != symbol else {}
        if not number or (inner != symbol and symbol not in contexts):
            node = language.smallest[symbol]
        else:
            node = yield from self._taking(inner, choice, guide if number == likely else None)
            node = node if inner == symbol else language.around(node, symbol, *contexts[symbol][1:])
        data.stop_span()
        return node

    def _taking(self, symbol: int, choice: int, guide: Node | None) -> Asking:
        language, data, children = self.language, self.data, list[Node]()
        guides = iter(guide.children if guide and guide.choice == choice else ())
        for part in language.options[symbol][choice]:
            children.append((yield part, next(guides, None)))
        repeat = language.repeats.get(symbol)
        while repeat and len(children) != repeat.most and repeat.element in language.smallest:
            self._open(1 + len(language.options) + symbol)
            if goes_on := self._number(2, int((following := next(guides, None)) is not None)):
                children.append((yield repeat.element, following))
            data.stop_span()
            if not goes_on:
                break
        return language.node(symbol, choice, children)

    def _leaf(self, likely: Node) -> Node:
        language, text = self.language, likely.text
        if points := language.atoms[likely.symbol].characters:
            plainest = ord(language.plainest(likely.symbol) or "")
            point = self._number(points[-1].stop, ord(text))
            text = chr(point if any(point in each for each in points) else plainest)
        most = _CHOICES if language.size_coloured else language.system.colours or _CHOICES
        marks = (1 + self._number(max(most, mark), mark - 1) for mark in likely.marks)
        return language.leaf(likely.symbol, text, "", tuple(marks))
