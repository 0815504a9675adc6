"""A lower bound on the size of a family's member, without expanding the endless rest.

An index that grows along a chain of references is widened to a range with no end, which stands for
all those members at once (Cousot and Cousot 1977). The chain then closes on itself.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from math import inf
from typing import NamedTuple

from .. import limits
from ..model import grammar as model
from ..model.grammar import Rule
from ..model.graph import settle

# Far past every horizon.
_HUGE = 1e18


class Span(NamedTuple):
    low: float
    high: float


Members = tuple[str, tuple[Span, ...]]
Bindings = Mapping[str, Span]


def least_sizes(
    rules: Sequence[Rule], members: Sequence[tuple[str, tuple[int, ...]]]
) -> list[float]:
    """For each name with its indices. Infinite if the member has no object."""
    search = _Search(rules)
    asked = [search.find(name, [Span(i, i) for i in indices], {}) for name, indices in members]
    search.explore()
    order = reversed(range(len(search.least)))
    settle(search.least, order, search.users, lambda number: search.formulas[number]())
    return [search.least[number] for number in asked]


class _Search:
    def __init__(self, rules: Sequence[Rule]) -> None:
        self.rules: dict[str, list[Rule]] = {}
        for rule in rules:
            self.rules.setdefault(rule.name, []).append(rule)
        self.numbers: dict[Members, int] = {}
        # For each set of members: the last indices of each name on the way to it.
        self.found: list[tuple[Members, dict[str, tuple[Span, ...]]]] = []
        self.least: list[float] = []
        self.users: list[set[int]] = []
        self.formulas: list[Callable[[], float]] = []

    def find(self, name: str, indices: Sequence[Span], way: dict[str, tuple[Span, ...]]) -> int:
        members = name, tuple(map(_widened, indices, way.get(name, indices)))
        if members not in self.numbers:
            self.numbers[members] = len(self.found)
            self.found.append((members, way | {name: members[1]}))
            self.least.append(inf)
            self.users.append(set())
        return self.numbers[members]

    def explore(self) -> None:
        for number, ((name, indices), _) in enumerate(self.found):
            options: list[Callable[[], float]] = [float]  # 0 is a bound, if a poor one
            if number < 4 * limits.RULES:
                matches = _matches(self.rules[name], indices)
                options = [self.formula(rule.body, bindings, number) for rule, bindings in matches]
            self.formulas.append(partial(_least_of, options))

    def formula(self, part: model.Expression, known: Bindings, user: int) -> Callable[[], float]:
        def low(number: model.Number) -> float:
            return max(0, _span(number, known).low)

        inner = [self.formula(each, known, user) for each in model.parts(part)]
        match part:
            case model.Atom(size):
                return partial(float, low(size))
            case model.Reference(name, indices):
                number = self.find(name, [_span(i, known) for i in indices], self.found[user][1])
                self.users[number].add(user)
                return partial(self.least.__getitem__, number)
            case model.Union():
                return partial(_least_of, inner)
            case model.Product():
                return lambda: sum(each() for each in inner)
            case model.Substitution():
                return lambda: _times(inner[0](), inner[1]())
            case model.Power(_, exponent):
                times = low(exponent)
            case model.Construction(kind):
                times = min(low(least) for least, _ in part.runs)
                if kind in (model.Kind.TREE, model.Kind.POINT):
                    return inner[-1]
                times = max(times, kind in (model.Kind.CYC, model.Kind.UCYC))
        return lambda: _times(times, inner[0]())


def _least_of(options: Sequence[Callable[[], float]]) -> float:
    least = min((each() for each in options), default=inf)
    return _HUGE if _HUGE < least < inf else least


def _widened(index: Span, before: Span) -> Span:
    low = max(0, min(index.low, before.low))
    return index if index.high <= before.low or index == before else Span(low, inf)


def _matches(rules: Sequence[Rule], indices: Sequence[Span]) -> Iterator[tuple[Rule, Bindings]]:
    """The definitions that some of these members may take."""
    exact = [low if low == high else None for low, high in indices]
    for rule in [rule for rule in rules if list(rule.parameters) == exact] or rules:
        pairs = list(zip(rule.parameters, indices, strict=True))
        if all(i.low <= p <= i.high if isinstance(p, int) else i.high >= 0 for p, i in pairs):
            yield rule, {p.name: i for p, i in pairs if isinstance(p, model.Variable)}


def _span(number: model.Number, known: Bindings) -> Span:
    if not isinstance(number, model.Arithmetic):
        return Span(number, number) if isinstance(number, int) else known[number.name]
    left, right = _span(number.left, known), _span(number.right, known)
    if number.operator == "+":
        return Span(left.low + right.low, left.high + right.high)
    if number.operator == "-":
        return Span(left.low - right.high, left.high - right.low)
    corners = [_times(first, second) for first in left for second in right]
    return Span(min(*corners, _HUGE), max(corners) if max(corners) <= _HUGE else inf)


def _times(first: float, second: float) -> float:
    return first and second and first * second
