"""Building and walking the bodies of rules."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Container, Iterable, Sequence
from dataclasses import replace
from typing import TypeVar

from ...errors import Place
from ...model.grammar import (
    Alternative,
    Atom,
    Construction,
    Expression,
    Kind,
    Power,
    Product,
    Reference,
    Rule,
    Substitution,
    Union,
    subexpressions,
)

Name = TypeVar("Name")

_REPEATS = {"?": (0, 1), "*": (0, None), "+": (1, None)}


class Names:
    """The names that are taken."""

    def __init__(self, taken: Iterable[str]) -> None:
        self.taken = set(taken)
        self.serials: dict[str, int] = {}

    def fresh(self, stem: str) -> str:
        name = stem
        while name in self.taken:
            self.serials[stem] = self.serials.get(stem, 1) + 1
            name = f"{stem}_{self.serials[stem]}"
        self.taken.add(name)
        return name


def all_of(factors: Sequence[Expression], place: Place) -> Expression:
    return factors[0] if len(factors) == 1 else Product(tuple(factors), place)


def one_of(bodies: Sequence[Expression], place: Place) -> Expression:
    """With no bodies, this derives nothing."""
    if len(bodies) == 1:
        return bodies[0]
    return Union(tuple(Alternative(None, body, place) for body in bodies), place)


def repeated(element: Expression, operator: str, place: Place) -> Construction:
    return Construction(Kind.SEQ, element, *_REPEATS[operator], place)


def bounds(repeat: Construction) -> tuple[int, int | None]:
    assert isinstance(repeat.least, int)
    assert isinstance(repeat.most, int | None)
    return repeat.least, repeat.most


def with_parts(body: Expression, change: Callable[[Expression], Expression]) -> Expression:
    match body:
        case Union(alternatives, place):
            changed = (Alternative(a.label, change(a.body), a.place) for a in alternatives)
            return Union(tuple(changed), place)
        case Product(factors, place):
            return Product(tuple(map(change, factors)), place)
        case Construction(leaves=leaves):
            return replace(body, element=change(body.element), leaves=leaves and change(leaves))
        case Power(base):
            return replace(body, base=change(base))
        case Substitution(atom, inner, place):
            return Substitution(change(atom), change(inner), place)
    return body


def with_leaves(body: Expression, leaf: Callable[[Reference], Expression]) -> Expression:
    if isinstance(body, Reference):
        return leaf(body)
    return with_parts(body, lambda part: with_leaves(part, leaf))


def leaves(body: Expression) -> list[Reference]:
    return [part for part in subexpressions(body) if isinstance(part, Reference)]


def users_of(rules: Iterable[Rule]) -> dict[str, dict[str, None]]:
    """For each name, the rules that use it, in order."""
    users: dict[str, dict[str, None]] = {}
    for rule in rules:
        for leaf in leaves(rule.body):
            users.setdefault(leaf.name, {})[rule.name] = None
    return users


def settle(names: Iterable[Name], update: Callable[[Name], Iterable[Name]]) -> None:
    """Update each name, and again whenever an update gives it as stale."""
    queue = deque(names)
    queued = set(queue)
    while queue:
        queued.remove(queue[0])
        for stale in update(queue.popleft()):
            if stale not in queued:
                queued.add(stale)
                queue.append(stale)


def derives(body: Expression, names: Container[str], atoms: bool) -> bool:
    """Whether the body can do with these names alone and, if allowed, atoms of some size."""
    match body:
        case Reference(name):
            return name in names
        case Union(alternatives):
            return any(derives(each.body, names, atoms) for each in alternatives)
        case Product(factors):
            return all(derives(factor, names, atoms) for factor in factors)
        case Construction(_, element, least):
            return least == 0 or derives(element, names, atoms)
    return atoms or isinstance(body, Atom) and body.size == 0


def deriving(rules: Sequence[Rule], tokens: Iterable[str], atoms: bool) -> set[str]:
    """The tokens, and the rules that can do with them alone."""
    bodies, users, found = {rule.name: rule.body for rule in rules}, users_of(rules), set(tokens)

    def update(name: str) -> Iterable[str]:
        if name in found or not derives(bodies[name], found, atoms):
            return ()
        found.add(name)
        return users.get(name, ())

    settle(reversed(bodies), update)
    return found


def with_distinct_labels(rule: Rule) -> Rule:
    """Alternatives that share a label become one. The rule's own name tags the unnamed ones."""
    if not isinstance(rule.body, Union):
        return rule
    groups: dict[str | int, list[Alternative]] = {}
    for position, each in enumerate(rule.body.alternatives):
        label = None if each.label == rule.name else each.label
        groups.setdefault(label or position, []).append(replace(each, label=None))
    alternatives = []
    for key, group in groups.items():
        inner = group[0].body if len(group) == 1 else Union(tuple(group), group[0].place)
        alternatives.append(
            Alternative(key if isinstance(key, str) else None, inner, group[0].place)
        )
    return replace(rule, body=Union(tuple(alternatives), rule.body.place))
