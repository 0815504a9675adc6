"""Which tokens can come next, at each place in the rules."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from ...model.grammar import Construction, Expression, Product, Reference, Rule, Union
from .expressions import settle, users_of

# What stands before the first token of a text and after the last.
EDGE = "<edge>"


class Bits:
    """Sets of tokens as integers, since a grammar may have thousands."""

    def __init__(self, names: Iterable[str]) -> None:
        self.names = list(dict.fromkeys((EDGE, *names)))
        self.bit = {name: 1 << number for number, name in enumerate(self.names)}
        self.everything = (1 << len(self.names)) - 1

    def add(self, name: str) -> None:
        if name not in self.bit:
            self.bit[name] = 1 << len(self.names)
            self.everything |= self.bit[name]
            self.names.append(name)

    def of(self, names: Iterable[str]) -> int:
        return sum({self.bit[name] for name in names})

    def members(self, bits: int) -> Iterator[str]:
        while bits:
            lowest = bits & -bits
            yield self.names[lowest.bit_length() - 1]
            bits ^= lowest


class Neighbours:
    """The first and follow sets of LL parsing."""

    def __init__(self, rules: Sequence[Rule], start: Reference, bits: Bits) -> None:
        self.bits = bits
        self.bodies = {rule.name: rule.body for rule in rules}
        self.openings = dict.fromkeys(self.bodies, (0, False))
        self.follow = dict.fromkeys(self.bodies, 0)
        # For each part of a body, by its identity.
        self.follow_at: dict[int, int] = {}
        self.settled: dict[int, tuple[int, bool]] | None = None
        self.users = users_of(rules)
        settle(reversed(self.bodies), self._update_opening)
        self.settled = {}
        self._spread(start, bits.bit[EDGE])
        settle(self.bodies, lambda name: self._spread(self.bodies[name], self.follow[name]))

    def opening(self, body: Expression) -> tuple[int, bool]:
        """The tokens that can come first, and whether there may be none."""
        if isinstance(body, Reference):
            return self.openings.get(body.name) or (self.bits.bit[body.name], False)
        if self.settled is None:
            return self._opening(body)
        if id(body) not in self.settled:
            self.settled[id(body)] = self._opening(body)
        return self.settled[id(body)]

    def _opening(self, body: Expression) -> tuple[int, bool]:
        first = 0
        match body:
            case Union(alternatives):
                any_empty = False
                for each in alternatives:
                    tokens, may_be_empty = self.opening(each.body)
                    first, any_empty = first | tokens, any_empty or may_be_empty
                return first, any_empty
            case Construction(_, element, least):
                first, may_be_empty = self.opening(element)
                return first, may_be_empty or least == 0
        for factor in body.factors if isinstance(body, Product) else ():
            tokens, may_be_empty = self.opening(factor)
            first |= tokens
            if not may_be_empty:
                return first, False
        return first, True

    def _update_opening(self, name: str) -> Iterable[str]:
        before, self.openings[name] = self.openings[name], self.opening(self.bodies[name])
        return self.users.get(name, ()) if before != self.openings[name] else ()

    def _spread(self, body: Expression, after: int) -> list[str]:
        """Note that `after` can follow the body. Gives the rules whose follow sets grew."""
        known = self.follow_at.get(id(body))
        if known is not None and not after & ~known:
            return []
        self.follow_at[id(body)] = after | (known or 0)
        grown = []
        match body:
            case Reference(name):
                before = self.follow.get(name, 0)
                self.follow[name] = before | after
                return [name] if name in self.bodies and after & ~before else []
            case Union(alternatives):
                for each in alternatives:
                    grown += self._spread(each.body, after)
            case Construction(_, element, _, most):
                grown += self._spread(element, after | (most != 1) * self.opening(element)[0])
            case Product(factors):
                for factor in reversed(factors):
                    grown += self._spread(factor, after)
                    first, may_be_empty = self.opening(factor)
                    after = first | after if may_be_empty else first
        return grown
