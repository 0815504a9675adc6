"""Bringing the user's definitions into the scope of a Lark file."""

from __future__ import annotations

from dataclasses import replace

from ...model.grammar import Alternative, Reading, Reference, Union
from ..definitions import Literal, Regex, as_plain, definitions, patterns_among
from ..rewriting.expressions import leaves, with_leaves
from .patterns import Pattern
from .scope import Scope
from .statements import Definition, is_terminal

# It begins the name of a literal or pattern that the user wrote.
GIVEN = "given "


def redefine(scope: Scope, reading: Reading) -> set[str]:
    """Fill in `scope.given`. Returns the terminals that are now rules, since they use one."""

    def leaf(use: Reference) -> Reference:
        if not isinstance(use, Literal | Regex):
            return use
        scope.literals[GIVEN + use.name] = Pattern(use.value, isinstance(use, Literal))
        return Reference(GIVEN + use.name, (), use.place)

    own = [each for each in scope.definitions.values() if not is_terminal(each.name)]
    bodies = [each.body for each in own if each.body]
    used = {e.name for body in bodies for e in leaves(body)}
    used |= {part.name for parts in scope.usages.values() for part in parts}
    known = {*scope.definitions, *scope.imports, *filter(str.isidentifier, used)}
    rules = definitions(reading, known)
    terminals = set(filter(is_terminal, known | {rule.name for rule in rules}))
    patterns = patterns_among(rules, terminals)
    for rule in rules:
        body = with_leaves(as_plain(rule), leaf)
        assert isinstance(body, Union)
        scope.given[rule.name] = body
        old = scope.definitions.get(rule.name)
        if (old is None and rule.name not in scope.imports) or (old and not old.body):
            scope.definitions[rule.name] = Definition(rule.name, (), 0, body, rule.place, rule.text)
        elif rule.name not in patterns:
            old = scope.definition(Reference(rule.name, (), rule.place))
            scope.definitions[rule.name] = replace(old, text=rule.text)
    # A terminal that only others use is left out of their patterns.
    for name in terminals.intersection(reading.exclude) - used:
        place = scope.definition(Reference(name, (), own[0].place)).place
        scope.literals["nothing at all"] = Pattern("(?!)", False)
        nothing = Alternative(None, Reference("nothing at all", (), place), place)
        scope.given[name] = Union((nothing,), place)
    return terminals.intersection(rule.name for rule in rules) - patterns
