"""Earley's parser (1970), with one token of lookahead.

Lookahead keeps a large grammar from predicting all its rules at each token, and makes most right
recursion linear. A rule that may be empty is stepped over at once (Aycock and Horspool 2002).
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from heapq import heappop, heappush
from typing import Any

from .. import limits
from ..errors import error
from ..model.graph import settle
from ..syntax.tokens.scanning import END, Scanner, Token
from .language import Language
from .trees import Node

# Tokens that take no text may follow each other this often.
_STALLS = 200


@dataclass(eq=False, slots=True)
class Dot:
    """A position in an option, or a number of components."""

    symbol: int
    choice: int
    count: int
    # The symbol that may come next, or -1; and whether it may end here.
    wants: int
    may_end: bool
    # The tokens that may come next, as bits.
    viable: int
    after: Dot | None = None


# A dot, the column where its symbol began, the item before it, and what that stepped over: an item
# that ended, a token with the offset before what was skipped, or None for an empty tree.
Item = tuple[Dot, "Column", Any, Any]


@dataclass(eq=False, slots=True)
class Column:
    arrivals: list[Item] = field(default_factory=list)
    waiting: dict[int, list[Item]] = field(default_factory=dict)


class Stuck(Exception):
    def __init__(self, token: Token, expected: list[int]) -> None:
        self.token, self.expected = token, expected


class Earley:
    def __init__(self, language: Language, name_of: Callable[[int], Any]) -> None:
        """`name_of` gives the name of the token that an atom is, or None if it takes no text."""
        self.language, system = language, language.system
        self.names = {s: name for s in language.atoms if (name := name_of(s)) is not None}
        self.bits = {name: 1 << n for n, name in enumerate(dict.fromkeys(self.names.values()))}
        self.empties = self._empty_trees()
        self.first = [self.bits.get(self.names.get(s), 0) for s in range(len(system.nodes))]
        inner = [symbol for symbol in system.order if symbol not in language.atoms]
        users = [{user for user, _ in uses} for uses in language.uses]
        settle(self.first, inner, users, self._first)
        self.dots: dict[tuple[int, int, int], Dot] = {}
        self.predictions: dict[tuple[int, int], list[Dot]] = {}
        self.follow = self._follow()

    def _empty_trees(self) -> dict[int, Node]:
        language = self.language
        trees = {s: language.leaf(s, "") for s in language.atoms if s not in self.names}
        pending = [(s, c) for s, own in enumerate(language.options) for c in range(len(own))]
        for symbol, choice in pending:
            parts = language.options[symbol][choice]
            if symbol not in trees and all(part in trees for part in parts):
                trees[symbol] = language.node(symbol, choice, [trees[part] for part in parts])
                pending += language.uses[symbol]
        return trees

    def _opening(self, parts: Iterable[int], afterwards: int) -> int:
        """The tokens that can begin these symbols, with `afterwards` if all may be empty."""
        tokens = 0
        for part in parts:
            tokens |= self.first[part]
            if part not in self.empties:
                return tokens
        return tokens | afterwards

    def _first(self, symbol: int) -> int:
        tokens = 0
        for choice in range(len(self.language.options[symbol])):
            tokens |= self._opening(self.language.holding(symbol, choice), 0)
        return tokens

    def _follow(self) -> list[int]:
        language = self.language
        follow = [0] * len(language.options)

        def after(symbol: int) -> int:
            tokens = 0
            for user, choice in language.uses[symbol]:
                if repeat := language.repeats.get(user):
                    tokens |= follow[user] | self.first[symbol] * (repeat.most != 1)
                    continue
                parts = language.options[user][choice]
                for at in (at for at, part in enumerate(parts, 1) if part == symbol):
                    tokens |= self._opening(parts[at:], follow[user])
            return tokens

        parts = [
            {part for choice in range(len(own)) for part in language.holding(symbol, choice)}
            for symbol, own in enumerate(language.options)
        ]
        settle(follow, reversed(language.system.order), parts, after)
        return follow

    def _dot(self, symbol: int, choice: int, count: int) -> Dot:
        if repeat := self.language.repeats.get(symbol):
            least = 0 if repeat.element in self.empties else repeat.least
            count = min(count, least) if repeat.most is None else count
            wants, may_end = -1 if count == repeat.most else repeat.element, count >= least
            viable = self.first[wants] * (wants >= 0) | self.follow[symbol] * may_end
        else:
            rest = self.language.options[symbol][choice][count:]
            wants, may_end = rest[0] if rest else -1, not rest
            viable = self._opening(rest, self.follow[symbol])
        made = Dot(symbol, choice, count, wants, may_end, viable)
        return self.dots.setdefault((symbol, choice, count), made)

    def _after(self, dot: Dot) -> Dot:
        dot.after = self._dot(dot.symbol, dot.choice, dot.count + 1)
        return dot.after

    def _predicted(self, symbol: int, ahead: int) -> list[Dot]:
        language = self.language
        choices = range(len(language.options[symbol]))
        openings = ((c, self._opening(language.holding(symbol, c), 0)) for c in choices)
        found = [self._dot(symbol, choice, 0) for choice, tokens in openings if tokens & ahead]
        return self.predictions.setdefault((symbol, ahead), found)

    def _close(self, column: Column, ahead: int) -> int:
        """Find the items that wait for something that one of these tokens begins. Gives the steps."""
        first, follow, empties, repeats = (
            self.first,
            self.follow,
            self.empties,
            self.language.repeats,
        )
        waiting, predictions, steps = column.waiting, self.predictions, 0
        items = [item for item in column.arrivals if item[0].viable & ahead]
        seen: set[Any] = {item[:2] for item in items}
        for item in items:
            dot, origin = item[0], item[1]
            symbol, wants = dot.symbol, dot.wants
            ends = dot.may_end and origin is not column and follow[symbol] & ahead
            if ends and (symbol, origin) not in seen:
                seen.add((symbol, origin))
                parents = origin.waiting.get(symbol, ())
                steps += len(parents)
                for parent in parents:
                    key = parent[0].after or self._after(parent[0]), parent[1]
                    if key[0].viable & ahead and key not in seen:
                        seen.add(key)
                        items.append((*key, parent, item))
            if wants < 0:
                continue
            if wants in waiting:
                waiting[wants].append(item)
            elif first[wants] & ahead:
                waiting[wants] = [item]
                for start in predictions.get((wants, ahead)) or self._predicted(wants, ahead):
                    items.append((start, column, None, None))
            if wants in empties and symbol not in repeats:
                key = dot.after or self._after(dot), origin
                if key[0].viable & ahead and key not in seen:
                    seen.add(key)
                    items.append((*key, item, None))
        return steps + len(items)

    def parse(self, text: str, scan: Scanner) -> Item:
        """The item of the start, whose last part is the end of the text. Or raises Stuck."""
        start, origin = self.language.system.start, Column()
        origin.arrivals.append((self._dot(start, 0, 0), origin, None, None))
        # A column is known by its offset, the empty tokens just before it, and the scanner's state.
        pending: list[tuple[int, int, Any]] = [(0, 0, ())]
        columns, steps = {pending[0]: origin}, limits.PARSER_STEPS
        while pending:
            offset, stalls, state = key = heappop(pending)
            column, tokens, ahead = columns.pop(key), scan(text, offset, state), 0
            for token in tokens:
                ahead |= self.bits.get(token.name, 0)
            if (steps := steps - self._close(column, ahead)) < 0:
                cause = f"the grammar is too ambiguous to parse a text of {len(text):,} characters"
                raise error(cause, "use a shorter text")
            wanted = [
                (self.names[s], items) for s, items in column.waiting.items() if s in self.names
            ]
            for token in tokens if stalls < _STALLS else ():
                for item in (item for name, own in wanted if name == token.name for item in own):
                    dot = item[0].after or self._after(item[0])
                    if token.name == END:
                        return dot, item[1], item, (token, offset)
                    key = token.end, (stalls + 1) * (token.end == offset), token.state
                    if key not in columns:
                        columns[key] = Column()
                        heappush(pending, key)
                    columns[key].arrivals.append((dot, item[1], item, (token, offset)))
        column.waiting.clear()
        self._close(column, -1)
        raise Stuck(tokens[-1], [symbol for symbol in column.waiting if symbol in self.names])

    def tree(self, text: str, whole: Item) -> Node:
        """The derivation that was found first."""
        language, done = self.language, list[Node]()
        last_token: Node | None = None
        # Each is a symbol and what was stepped over for it, or else a dot and its number of children.
        pending: list[tuple[Any, Any]] = [(language.system.start, whole)]
        while pending:
            symbol, over = pending.pop()
            if type(symbol) is Dot:
                children = done[len(done) - over :]
                if (repeat := language.repeats.get(symbol.symbol)) and over < repeat.least:
                    children += [self.empties[repeat.element]] * (repeat.least - over)
                done[len(done) - over :] = [language.node(symbol.symbol, symbol.choice, children)]
            elif over is None:
                done.append(self.empties[symbol])
            elif symbol in self.names:
                (_, start, end, _, _), offset = over
                done.append(language.leaf(symbol, text[start:end], text[offset:start]))
                done[-1].follows, last_token = last_token, done[-1]
            else:
                parts, dot = [], over[0]
                while over[2] is not None:
                    parts.append((over[2][0].wants, over[3]))
                    over = over[2]
                pending += [(dot, len(parts)), *parts]
        return done[0]
