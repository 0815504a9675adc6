"""Leaving out what derives no text, and what the start does not reach."""

from __future__ import annotations

from collections.abc import Callable, Container, Sequence
from dataclasses import replace

from ...errors import error
from ...model.grammar import Construction, Expression, Product, Reference, Rule, Union
from ..notes import Notes
from .expressions import derives, deriving, leaves, users_of, with_parts


def reached(
    rules: Sequence[Rule], start: str, uses: Callable[[Expression], list[Reference]] = leaves
) -> list[Rule]:
    bodies = {rule.name: rule.body for rule in rules}
    found, pending = {start}, [start]
    while pending:
        if (name := pending.pop()) in bodies:
            fresh = {leaf.name for leaf in uses(bodies[name])} - found
            found |= fresh
            pending += fresh
    return [rule for rule in rules if rule.name in found]


def pruned(rules: Sequence[Rule], start: str, lost: Container[str] = ()) -> list[Rule]:
    """Without the alternatives that need a lost token or never end. No rules, if all do."""
    names = {rule.name for rule in rules}
    tokens = [name for name in users_of(rules) if name not in names and name not in lost]
    usable = deriving(rules, tokens, atoms=True)

    def kept(body: Expression) -> Expression:
        if isinstance(body, Union):
            alive = (each for each in body.alternatives if derives(each.body, usable, atoms=True))
            body = Union(tuple(alive), body.place)
        elif isinstance(body, Construction) and not derives(body.element, usable, atoms=True):
            return Product((), body.place)
        return with_parts(body, kept)

    return reached([replace(r, body=kept(r.body)) for r in rules if r.name in usable], start)


def ending(rules: Sequence[Rule], start: Reference, notes: Notes) -> list[Rule]:
    """Without the rules that never end, which is an error if the start is one."""
    names = {rule.name for rule in rules}
    usable = deriving(rules, users_of(rules).keys() - names, atoms=True)
    remedy = "add an alternative that ends the recursion"
    for rule in reached(rules, start.name):
        if rule.name == start.name and rule.name not in usable:
            cause = f"rule {rule.name} has no text: every alternative needs a rule that never ends"
            raise error(cause, remedy, rule.place)
        if rule.name not in usable:
            notes.add("rules that never end are left out", remedy, rule.name, rule.place)
    return pruned(rules, start.name)
