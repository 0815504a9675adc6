"""Rewriting rules so that their objects can be given back in the shapes of the rules as written.

A derivation is determined by its choices. So a rule that rewriting would change first gets a *trace*
at each choice: a labelled part of size 0, which rewriting carries along like any other.
runtime/reading/restoring.py replays them.
"""

from __future__ import annotations

from collections.abc import Callable, Container, Sequence
from dataclasses import replace

from ...model.grammar import (
    Alternative,
    Construction,
    Expression,
    Product,
    Reference,
    Rule,
    Union,
    subexpressions,
)
from ...runtime.reading.restoring import TRACE
from .expressions import Names, leaves, with_parts
from .merging import outline

Rewrite = Callable[[Sequence[Rule], Names], Sequence[Rule]]


def traceable(
    rules: Sequence[Rule], rewrite: Rewrite, names: Names, classes: Container[str]
) -> tuple[Sequence[Rule], frozenset[str]]:
    """The rewritten rules, and the names of those with traces. `classes` have objects of their own."""
    traced: set[str] = set()
    outlines = {rule.name: outline(rule.body, {}) for rule in rules}
    while True:
        attempt = Names(names.taken)
        result = rewrite([_traced(r, classes) if r.name in traced else r for r in rules], attempt)
        altered = {
            rule.place for rule in result if outline(rule.body, {}) != outlines.get(rule.name)
        }
        changed = traced | {rule.name for rule in rules if rule.place in altered}
        # A choice between rules shows by their tags, which rewriting may change.
        changed |= {rule.name for rule in rules if not changed.isdisjoint(_in_choices(rule))}
        if changed == traced:
            names.taken |= attempt.taken
            return result, frozenset(traced)
        traced = changed


def _in_choices(rule: Rule) -> set[str]:
    inner = (part for part in subexpressions(rule.body)[1:] if isinstance(part, Union))
    return {leaf.name for union in inner for leaf in leaves(union)}


def _traced(rule: Rule, classes: Container[str]) -> Rule:
    def trace(said: int | str, body: Expression | None = None) -> Expression:
        held = Alternative(f"{TRACE}{said}", body or Product((), rule.place), rule.place)
        return Union((held,), rule.place)

    def marked(body: Expression) -> Expression:
        body, place = with_parts(body, marked), body.place
        match body:
            case Reference(name) if name in classes:
                return trace("", body)
            case Union(alternatives) if len(alternatives) > 1:
                numbered = (
                    replace(each, body=Product((trace(number), each.body), place))
                    for number, each in enumerate(alternatives)
                )
                return Union(tuple(numbered), place)
            case Construction(_, element):
                rounds = replace(body, element=Product((trace(1), element), place))
                return Product((rounds, trace(0)), place)
        return body

    return replace(rule, body=marked(rule.body))
