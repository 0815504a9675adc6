"""Which terminals can come next, at each place in the rules."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterable, Sequence

from ..model import Construction, Expression, Product, Reference, Rule, Union, subexpressions

Names = frozenset[str]


class Neighbours:
    """The first and follow sets of LL parsing. A name without a rule is a terminal."""

    def __init__(self, rules: Sequence[Rule]) -> None:
        self.bodies = {rule.name: rule.body for rule in rules}
        self.openings = dict.fromkeys(self.bodies, (Names(), False))
        self.follow = dict.fromkeys(self.bodies, Names())
        # For each use of a name, by the identity of its reference.
        self.follow_at: dict[int, Names] = {}
        self.users: dict[str, dict[str, None]] = {}
        for rule in rules:
            for part in subexpressions(rule.body):
                if isinstance(part, Reference):
                    self.users.setdefault(part.name, {})[rule.name] = None
        _settle(reversed(self.bodies), self._update_opening)
        _settle(self.bodies, lambda name: self._spread(self.bodies[name], self.follow[name]))

    def opening(self, body: Expression) -> tuple[Names, bool]:
        """The terminals that can come first, and whether there may be none."""
        match body:
            case Reference(name):
                return self.openings.get(name) or (Names({name}), False)
            case Union(alternatives):
                firsts, empties = zip(
                    *(self.opening(each.body) for each in alternatives), strict=True
                )
                return Names().union(*firsts), any(empties)
            case Construction(_, element, least):
                first, may_be_empty = self.opening(element)
                return first, may_be_empty or least == 0
        first = Names()
        for factor in body.factors if isinstance(body, Product) else ():
            names, may_be_empty = self.opening(factor)
            first |= names
            if not may_be_empty:
                return first, False
        return first, True

    def _update_opening(self, name: str) -> Iterable[str]:
        before, self.openings[name] = self.openings[name], self.opening(self.bodies[name])
        return self.users.get(name, ()) if before != self.openings[name] else ()

    def _spread(self, body: Expression, after: Names) -> list[str]:
        """Note that `after` can follow the body. Gives the rules whose follow sets grew."""
        grown = []
        match body:
            case Reference(name):
                self.follow_at[id(body)] = after
                known = self.follow.get(name, Names())
                self.follow[name] = known | after if known else after
                return [name] if name in self.bodies and not after <= known else []
            case Union(alternatives):
                for each in alternatives:
                    grown += self._spread(each.body, after)
            case Construction(_, element, _, most):
                again = Names() if most == 1 else self.opening(element)[0]
                grown += self._spread(element, after | again)
            case Product(factors):
                for factor in reversed(factors):
                    grown += self._spread(factor, after)
                    first, may_be_empty = self.opening(factor)
                    after = first | after if may_be_empty else first
        return grown


def _settle(names: Iterable[str], update: Callable[[str], Iterable[str]]) -> None:
    queue = deque(names)
    queued = set(queue)
    while queue:
        queued.remove(queue[0])
        for stale in update(queue.popleft()):
            if stale not in queued:
                queued.add(stale)
                queue.append(stale)
