"""The alternatives that Lark's LALR parser refuses, always or often, since it shifts in a conflict.

They stay in the grammar, for its Earley parser reads them. The balanced law makes them rare.

The rules are written out as Lark writes them, and get their LR(0) states (Knuth, 1965). A production
can be reduced before just the tokens that its last state does not shift.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import accumulate

from ...model.grammar import Atom, Construction, Expression, Product, Reference, Rule, Union, parts
from ..rewriting.expressions import settle, with_parts
from ..rewriting.merging import outline
from ..rewriting.neighbours import Neighbours

# Past so many productions of one part, or so many items in all states, nothing is looked for.
_MOST_PRODUCTIONS, _MOST_ITEMS = 2_000, 200_000

Symbols = tuple[str, ...]
# Its symbols, and the identities of the alternatives and repeated parts that it holds.
Production = tuple[Symbols, frozenset[int]]
# A rule, one of its bodies, and a place in that.
Item = tuple[str, Symbols, int]
# A state, and a rule that begins in it.
Call = tuple[int, str]


class _TooLarge(Exception):
    pass


def with_conflicts_marked(
    rules: list[Rule], start: Reference, neighbours: Neighbours, same: Mapping[str, str]
) -> list[Rule]:
    """Such an alternative ends in an unseen, empty text. `same` is the lexer's name for each token."""
    if not rules:
        return rules
    try:
        shunned = _Parser(_Productions(rules, neighbours, same), start.name).refused()
    except _TooLarge:
        return rules

    def marked(body: Expression) -> Expression:
        changed = with_parts(body, marked)
        if id(body) not in shunned:
            return changed
        return Product((changed, Atom(0, "", body.place, unseen=True)), body.place)

    return [replace(rule, body=marked(rule.body)) for rule in rules] if shunned else rules


class _Productions:
    """Groups and options are multiplied out. Equal repeats share one left-recursive rule."""

    def __init__(self, rules: Sequence[Rule], neighbours: Neighbours, same: Mapping[str, str]):
        self.neighbours, self.same = neighbours, same
        # The tokens that the lexer takes for each one, as bits.
        self.bits: dict[str, int] = defaultdict(int)
        for name in neighbours.bits.names:
            self.bits[same.get(name, name)] |= neighbours.bits.bit[name]
        self.openings = dict(neighbours.openings)
        self.repeats: dict[Hashable, str] = {}
        self.of_rule: dict[str, list[Production]] = {}
        for rule in rules:
            self.of_rule[rule.name] = self._of(rule.body)

    def _of(self, body: Expression) -> list[Production]:
        found: list[Production] = [((), frozenset())]
        match body:
            case Reference(name):
                return [((self.same.get(name, name),), frozenset())]
            case Union(alternatives) if len(alternatives) > 1:
                return [each for part in parts(body) for each in self._chosen(part)]
            case Construction(_, element, least, most) if most == 1:
                return found * (least == 0) + self._chosen(element)
            case Construction(_, element, least, most) if most != 0:
                name = self.repeats.setdefault(outline(element, {}), f"{len(self.repeats)}+")
                rounds = self._of(element)
                earlier: list[Production] = [((name,), frozenset())]
                self.openings[name] = self.neighbours.opening(element)
                self.of_rule.setdefault(name, []).extend([*rounds, *_joined(earlier, rounds)])
                return found * (least == 0) + [((name,), frozenset([id(element)] * (least == 0)))]
            case Union() | Product():
                for part in parts(body):
                    found = _joined(found, self._of(part))
        return found

    def _chosen(self, body: Expression) -> list[Production]:
        found = self._of(body)
        # An empty alternative would show a mark as its text.
        is_empty = not any(symbols for symbols, _ in found)
        return found if is_empty else _joined(found, [((), frozenset([id(body)]))])


def _joined(lefts: list[Production], rights: list[Production]) -> list[Production]:
    if len(lefts) * len(rights) > _MOST_PRODUCTIONS:
        raise _TooLarge
    return [(left + right, own | more) for left, own in lefts for right, more in rights]


class _Parser:
    """Sets of tokens are bits. Where it errs, it takes an alternative for possible."""

    def __init__(self, productions: _Productions, start: str) -> None:
        self.productions, rules = productions, productions.of_rule
        self.bodies = {name: sorted({symbols for symbols, _ in rules[name]}) for name in rules}
        self.kernels: list[frozenset[Item]] = [frozenset([("", (start,), 0)])]
        self.moves = self._states()
        self.shifted = [
            sum(productions.bits[n] for n in row if n not in rules) for row in self.moves
        ]
        self.calls = [
            (at, name) for at, row in enumerate(self.moves) for name in row if name in rules
        ]
        # For each call, the tokens before which it can end, and the calls that depend on that.
        self.ends = dict.fromkeys(self.calls, 0)
        self.callers: dict[Call, dict[Call, None]] = defaultdict(dict)
        settle(reversed(self.calls), self._update)

    def _states(self) -> list[dict[str, int]]:
        """For each, the state that each symbol leads to."""
        kernels = self.kernels
        numbers, moves, room = {kernels[0]: 0}, [], _MOST_ITEMS
        for kernel in kernels:
            onward: dict[str, list[Item]] = {}
            items = sorted(kernel)
            for rule, body, place in items:
                for symbol in body[place : place + 1]:
                    if symbol not in onward:
                        items += [(symbol, each, 0) for each in self.bodies.get(symbol, ())]
                    onward.setdefault(symbol, []).append((rule, body, place + 1))
            if (room := room - len(items)) < 0:
                raise _TooLarge
            targets = {symbol: frozenset(each) for symbol, each in onward.items()}
            for target in targets.values():
                if numbers.setdefault(target, len(kernels)) == len(kernels):
                    kernels.append(target)
            moves.append({symbol: numbers[target] for symbol, target in targets.items()})
        return moves

    def _update(self, call: Call) -> Iterable[Call]:
        before = self.ends[call]
        for body in self.bodies[call[1]]:
            self.ends[call] |= self._ends_of(call, body)
        return self.callers[call] if self.ends[call] != before else ()

    def _ends_of(self, call: Call, body: Symbols) -> int:
        """From the right: what may follow the rest if it is empty, and if not; and how it begins."""
        *states, last = accumulate(body, lambda at, name: self.moves[at][name], initial=call[0])
        if_empty, if_not, first = ~self.shifted[last], 0, 0
        for state, symbol in zip(reversed(states), reversed(body), strict=True):
            if symbol in self.bodies:
                self.callers[state, symbol][call] = None
                ends, (opening, optional) = (
                    self.ends[state, symbol],
                    self.productions.openings[symbol],
                )
            else:
                ends, opening, optional = -1, self.productions.bits[symbol], False
            if_not = (if_not if ends & first else 0) | if_empty & ends
            first = opening | (first & ends) * optional
            if_empty = (if_empty & ends) * optional
        return if_empty | if_not

    def _opening(self, symbols: Symbols) -> int:
        if symbols and symbols[0] in self.bodies:
            return self.productions.openings[symbols[0]][0]
        return self.productions.bits[symbols[0]] if symbols else 0

    def _robbed(self, kernel: frozenset[Item]) -> Iterator[Item]:
        """Those whose next rule can begin with a lone symbol that another item reads on from.

        Given "(" sum ")" and "(" term "+" term ")", no sum that begins with term "+" is read.
        """
        stolen: dict[str, int] = defaultdict(int)
        for _, body, place in kernel:
            for symbol in body[place : place + 1]:
                stolen[symbol] |= self._opening(body[place + 1 :])
        for item in kernel if len(stolen) > 1 else ():
            rest = item[1][item[2] :]
            # What can follow each symbol that the rule can begin with, within this item.
            after, pending = dict.fromkeys(rest[:1], self._opening(rest[1:])), list(rest[:1])
            for name in pending:
                for body in filter(None, self.bodies.get(name, ())):
                    following = self._opening(body[1:]) or after[name]
                    if not body[1:] and body[0] != rest[0] and following & stolen.get(body[0], 0):
                        yield item
                    if body[0] not in after or following & ~after[body[0]]:
                        after[body[0]] = after.get(body[0], 0) | following
                        pending.append(body[0])

    def refused(self) -> set[int]:
        follow, rules = self.productions.neighbours.follow, self.productions.of_rule
        possible: set[tuple[str, Symbols]] = set()
        for call in self.calls:
            name = call[1]
            for body in self.bodies[name]:
                if (name, body) not in possible and self._ends_of(call, body) & follow.get(
                    name, -1
                ):
                    possible.add((name, body))
        possible -= {item[:2] for kernel in self.kernels for item in self._robbed(kernel)}
        choices = [((name, body) in possible, own) for name in rules for body, own in rules[name]]
        taken = {choice for is_possible, own in choices if is_possible for choice in own}
        return {choice for _, own in choices for choice in own} - taken
