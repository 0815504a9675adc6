"""Merging rules that came out alike."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace

from ...model.grammar import Atom, Construction, Expression, Reference, Rule, Union, parts
from .expressions import with_leaves


def merged(rules: Sequence[Rule], origins: Mapping[str, str]) -> list[Rule]:
    """Moore's method: rules of one origin are alike until their bodies tell them apart."""
    firsts: dict[Hashable, str] = {}
    alike = {rule.name: firsts.setdefault(origins[rule.name], rule.name) for rule in rules}
    while True:
        members, firsts = Counter(alike.values()), {}
        finer = {
            rule.name: firsts.setdefault((alike[rule.name], outline(rule.body, alike)), rule.name)
            for rule in rules
            if members[alike[rule.name]] > 1
        }
        if finer.items() <= alike.items():
            break
        alike |= finer

    def leaf(reference: Reference) -> Reference:
        name = alike.get(reference.name, reference.name)
        return reference if name == reference.name else replace(reference, name=name)

    return [replace(r, body=with_leaves(r.body, leaf)) for r in rules if alike[r.name] == r.name]


def outline(body: Expression, renamed: Mapping[str, str]) -> Hashable:
    """The same for bodies that differ only in their places."""
    details: Hashable = None
    match body:
        case Atom(size, text):
            return size, text
        case Reference(name):
            return renamed.get(name, name)
        case Union(alternatives):
            details = tuple(each.label for each in alternatives)
        case Construction(_, _, least, most):
            details = least, most
    return type(body).__name__, details, tuple(outline(part, renamed) for part in parts(body))
