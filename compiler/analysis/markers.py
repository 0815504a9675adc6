"""Markers: weight atoms beside the uses of a name that is excluded, or that nothing else can weigh.

A label, a literal or a rule carries its own weight. A token that is written as a fixed text has no
rule to carry one, and nor has a name inside one rule only.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..errors import BscError, Place, error, suggestion
from ..model import grammar as model
from ..model.grammar import Grammar, Rule, Steering
from ..model.system import Atom, System, Union
from .census import object_counts

Part = model.Expression | model.Alternative


class _Wanted(NamedTuple):
    # The name of the weight atom.
    key: str
    # The places of the rules in which it applies, or None for all.
    scope: frozenset[Place] | None
    # Whether it passes over the characters inside tokens.
    whole_tokens: bool


class Markers:
    def __init__(self, grammar: Grammar) -> None:
        self.grammar = grammar
        self.rule_names = {
            r.name: tuple(filter(None, (r.counted, *r.aliases))) for r in grammar.rules
        }
        self.wanted: dict[str, list[_Wanted]] = {}
        if grammar.steering or grammar.excluded:
            # For each name, the rules that use it, and whether as a mere character of a token.
            self.uses: dict[str, set[tuple[Place, bool]]] = {}
            # The names that some use of theirs would not carry.
            self.aliased: set[str] = {name for rule in grammar.rules for name in rule.aliases}
            for rule in grammar.rules:
                self._note_uses(rule)
            for each in (*grammar.excluded, *grammar.steering):
                self._add(each)

    def beside(self, part: Part, rule: Rule) -> list[Atom]:
        """The markers for a leaf or an alternative of a rule."""
        is_character = _is_character(part, rule)
        keys = (
            each.key
            for name in (self._names(part) if self.wanted else ())
            for each in self.wanted.get(name, ())
            if each.scope is None or rule.place in each.scope
            if not (is_character and each.whole_tokens) and each.key != _carried(part)
        )
        return [Atom(0, counts=key, unseen=True) for key in dict.fromkeys(keys)]

    def _names(self, part: Part) -> tuple[str, ...]:
        if isinstance(part, model.Reference):
            return self.rule_names.get(part.name, ())
        aliases = part.aliases if isinstance(part, model.Atom) else ()
        return aliases or tuple(filter(None, [_carried(part)]))

    def _note_uses(self, rule: Rule) -> None:
        for expression in model.subexpressions(rule.body):
            parts: Sequence[Part] = [expression]
            for part in expression.alternatives if isinstance(expression, model.Union) else parts:
                for name in self._names(part):
                    self.uses.setdefault(name, set()).add((rule.place, _is_character(part, rule)))
                    if isinstance(part, model.Atom) and name != _carried(part):
                        self.aliased.add(name)

    def _add(self, each: Steering) -> None:
        grammar, scope, name = self.grammar, None, each.name
        everywhere = {*self.uses, *self.rule_names, *grammar.names}
        if name in self.rule_names[grammar.start.name] and not each.value:
            raise error(f"nothing is left without {name}", "choose another --start", each.place)
        if not everywhere & {name, f'"{name}"'} and "." in name[1:] and name[0] != '"':
            owner, _, name = name.partition(".")
            if not (scope := self._scope(owner, each)):
                return
        uses = {
            known: [inner for place, inner in places if scope is None or place in scope]
            for known, places in self.uses.items()
        }
        known = [known for known in uses if uses[known]]
        if found := next((n for n in (name, f'"{name}"') if n in known), None):
            is_plain = scope is None and each.value
            if found in self.aliased or not is_plain:
                key = found if is_plain else _key(each)
                self.wanted.setdefault(found, []).append(_Wanted(key, scope, not all(uses[found])))
        elif scope or not everywhere & {name, f'"{name}"'} and (grammar.names or not each.value):
            raise _unknown(each, name, known if scope else sorted(everywhere), bool(scope))

    def _scope(self, owner: str, each: Steering) -> frozenset[Place]:
        """The places of a rule, which its variants and parts share. There are none if it is not in use."""
        rules = [r for r in self.grammar.rules if owner in (r.counted, r.place.text, *r.aliases)]
        if not rules and owner not in self.grammar.names:
            raise _unknown(each, owner, sorted({*self.rule_names, *self.grammar.names}), False)
        if any(rule.is_token for rule in rules):
            remedy = f"give its texts with --define, as in '{owner}=/[a-z]+/'"
            raise error(f"{owner} is a token, whose parts have no names", remedy, each.place)
        return frozenset(rule.place for rule in rules)


def _key(each: Steering) -> str:
    return each.name if each.value else f"without {each.name}"


def _carried(part: Part) -> str | None:
    """The name whose weight it has without a marker."""
    if isinstance(part, model.Atom):
        return part.text and f'"{part.text}"'
    return part.label if isinstance(part, model.Alternative) else None


def _is_character(part: Part, rule: Rule) -> bool:
    return rule.is_token and isinstance(part, model.Atom) and not part.aliases


def _unknown(each: Steering, name: str, known: list[str], is_scoped: bool) -> BscError:
    owner = each.name.partition(".")[0]
    cause = f"there is no label or literal {name}, and no such rule or token"
    cause = f"{owner} does not use {name}" if is_scoped else cause
    otherwise = f"it uses {', '.join(known[:20])}" if is_scoped else "put a literal in quotes"
    return error(cause, suggestion(name, known, otherwise, most=3), each.place)


def without_excluded(system: System, grammar: Grammar) -> System:
    """Each marker of an exclusion becomes a class with no objects, and so does what needs it."""
    keys = set(map(_key, grammar.excluded))
    if not keys:
        return system
    nodes = (Union(()) if isinstance(n, Atom) and n.counts in keys else n for n in system.nodes)
    emptied = replace(system, nodes=tuple(nodes))
    if object_counts(system)[system.start] and not object_counts(emptied)[system.start]:
        culprits = ", ".join(_needed(system, grammar)) or "all that is excluded"
        cause = f"nothing is left of {system.name(system.start)} without {culprits}"
        remedy = "exclude less, or only inside a rule, as in RULE.NAME"
        raise error(cause, remedy, grammar.excluded[0].place)
    return emptied


def _needed(system: System, grammar: Grammar) -> Iterator[str]:
    """The excluded names that every object has."""
    for each in grammar.excluded:
        marker = Atom(0, counts=_key(each), unseen=True)
        nodes = tuple(Union(()) if node == marker else node for node in system.nodes)
        if not object_counts(replace(system, nodes=nodes))[system.start]:
            yield each.name
