"""The front end for Lark's grammars. docs/dialects.md defines size, and what is written."""

from __future__ import annotations

from dataclasses import replace

from ...errors import BscError, Diagnostic, Place, Source, error
from ..model import (
    Alternative,
    Atom,
    Construction,
    Expression,
    Grammar,
    Product,
    Reference,
    Rule,
    Union,
    subexpressions,
)
from .expansion import Expansion, with_leaves
from .lexicon import Lexicon
from .neighbours import Neighbours
from .scope import Scope
from .statements import is_terminal
from .token_rules import token_rules


def parse_lark(source: Source, labelled: bool | None, start: str | None) -> Grammar:
    try:
        return _grammar(source, bool(labelled), start)
    except RecursionError:
        # Groups, terminals and templates are each within a limit, but they nest in one another.
        remedy = "move the inner parts of the deepest terminal to rules of their own"
        raise error("this grammar is nested too deep", remedy, Place(source, 0, 0)) from None


def _grammar(source: Source, labelled: bool, start: str | None) -> Grammar:
    scope = Scope(source)
    expansion = Expansion(scope, _start(scope, start, source))
    neighbours = Neighbours(expansion.rules)
    _check_repeats(expansion.rules, neighbours)
    terminals = expansion.terminals
    contexts = {neighbours.follow.get(name, frozenset()) for name in terminals}
    contexts.add(neighbours.opening(expansion.start)[0])
    lexicon = Lexicon(list(terminals.values()), expansion.ignored(), contexts)

    def token(leaf: Reference) -> Expression:
        if leaf.name not in terminals:
            return leaf
        separator = lexicon.separator(leaf.name, neighbours.follow_at[id(leaf)])
        if (pattern := terminals[leaf.name].matched).is_fixed:
            return Atom(1, pattern.value + separator, leaf.place)
        return Product((leaf, Atom(0, separator, leaf.place)), leaf.place) if separator else leaf

    rules = [
        replace(rule, body=_with_distinct_labels(with_leaves(rule.body, token), rule.name))
        for rule in expansion.rules
    ]
    for name, terminal in terminals.items():
        if not terminal.matched.is_fixed or name == expansion.start.name:
            rules += token_rules(terminal, lexicon.spellings[name], expansion.fresh_name)
    warnings = tuple(lexicon.warnings.values())
    used = _reached(rules, expansion.start.name)
    return Grammar(used, expansion.start, labelled, source, warnings=warnings)


def _start(scope: Scope, name: str | None, source: Source) -> Reference:
    if name is not None:
        return Reference(name, (), Place(Source("--start", name), 0, len(name)))
    rules = [each for each in scope.definitions.values() if not is_terminal(each.name)]
    rules = [rule for rule in rules if not rule.parameters]
    if not rules:
        remedy = 'write one, such as: start: "a" | "(" start start ")"'
        raise error("the grammar has no rules", remedy, Place(source, 0, 0))
    first = scope.definitions.get("start", rules[0])
    return Reference(first.name, (), first.place)


def _check_repeats(rules: list[Rule], neighbours: Neighbours) -> None:
    faults = [
        Diagnostic(
            "what is repeated here can be empty, so one text has infinitely many derivations",
            "make it hold a token, as with (a | b)* for (a? b?)*",
            part.place,
        )
        for rule in rules
        for part in subexpressions(rule.body)
        if isinstance(part, Construction) and part.most is None
        if neighbours.opening(part.element)[1]
    ]
    if faults:
        raise BscError(*faults)


def _with_distinct_labels(body: Expression, rule: str) -> Expression:
    """Alternatives that share an alias become one. The rule's own name tags the unnamed ones."""
    if not isinstance(body, Union):
        return body
    groups: dict[str | int, list[Alternative]] = {}
    for position, each in enumerate(body.alternatives):
        label = None if each.label == rule else each.label
        groups.setdefault(label or position, []).append(replace(each, label=None))
    alternatives = []
    for key, group in groups.items():
        inner = group[0].body if len(group) == 1 else Union(tuple(group), group[0].place)
        alternatives.append(
            Alternative(key if isinstance(key, str) else None, inner, group[0].place)
        )
    return replace(body, alternatives=tuple(alternatives))


def _reached(rules: list[Rule], start: str) -> tuple[Rule, ...]:
    bodies = {rule.name: rule.body for rule in rules}
    found, pending = {start}, [start]
    while pending:
        parts = subexpressions(bodies[pending.pop()])
        fresh = {part.name for part in parts if isinstance(part, Reference)} - found
        found |= fresh
        pending += fresh
    return tuple(rule for rule in rules if rule.name in found)
