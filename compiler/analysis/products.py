"""Endless products, such as P[k] = Seq(Z^k, <=2) * P[k+1].

An object of finite size takes the empty object from all factors but finitely many, as in the
product of their generating functions. So it is empty, or has a first factor that is not:

    P[k]      = 1 + P_some[k]
    P_some[k] = Seq(Z^k, 1..2) * P[k+1] + P_some[k+1]
"""

from __future__ import annotations

from dataclasses import replace

from ..model import grammar as model
from ..model.grammar import Alternative, Expression, Grammar, Kind, Rule

# It ends the name of each rule that is added.
SOME = "_some"
_MAY_BE_EMPTY = Kind.SEQ, Kind.MSET, Kind.PSET, Kind.SET, Kind.USEQ
# A power is written out, up to this one.
_LONGEST_POWER = 32


def with_ending_products(grammar: Grammar) -> Grammar:
    """Only a family with one definition is rewritten, which as written would have no object."""
    rewriting = _Rewriting(grammar)
    rules = [rewriting.ending(rule) for rule in grammar.rules]
    return replace(grammar, rules=(*rules, *rewriting.added)) if rewriting.added else grammar


class _Unclear(Exception):
    """A factor has no empty object, or one that a text or a label would tell from nothing."""


class _Rewriting:
    def __init__(self, grammar: Grammar) -> None:
        self.definitions: dict[str, list[Rule]] = {}
        for rule in grammar.rules:
            self.definitions.setdefault(rule.name, []).append(rule)
        self.added: list[Rule] = []

    def ending(self, rule: Rule) -> Rule:
        body = rule.body
        if not (isinstance(body, model.Product) and any(_is_next(f, rule) for f in body.factors)):
            return rule
        known = len(self.added)
        try:
            some = self.filled(model.Reference(rule.name, rule.parameters, rule.place), ())
        except _Unclear:
            del self.added[known:]
            return rule
        return replace(rule, body=_choice([model.Atom(0, None, rule.place), some], body))

    def filled(self, part: Expression, inside: tuple[Rule, ...]) -> Expression:
        """Its objects other than the empty one. `inside` are the rules that are being rewritten."""
        match part:
            case model.Construction(kind, least=0, listed=()) if kind in _MAY_BE_EMPTY:
                return replace(part, least=1)
            case model.Construction(kind, listed=runs) if kind in _MAY_BE_EMPTY and 0 in dict(runs):
                return replace(part, listed=tuple((least or 1, most) for least, most in runs))
            case model.Union((Alternative(None, body),)):
                return self.filled(body, inside)
            case model.Union(alternatives):
                others = tuple(each for each in alternatives if not _is_nothing(each))
                if len(others) == len(alternatives) - 1:
                    return replace(part, alternatives=others)
            case model.Power(base, int(exponent)) if 0 < exponent <= _LONGEST_POWER:
                return self.filled(model.Product((base,) * exponent, part.place), inside)
            case model.Product(factors):
                # The factor that goes on comes last, so that those before it end the recursion.
                ordered = sorted(factors, key=lambda f: any(_is_next(f, rule) for rule in inside))
                firsts = [self.filled(each, inside) for each in ordered]
                rows = [(first, *ordered[place + 1 :]) for place, first in enumerate(firsts)]
                return _choice([model.Product(row, part.place) for row in rows], part)
            case model.Reference(name) if len(self.definitions[name]) == 1:
                (rule,) = self.definitions[name]
                if rule not in inside or _is_next(part, rule):
                    return replace(part, name=self.filled_rule(rule, inside))
        raise _Unclear

    def filled_rule(self, rule: Rule, inside: tuple[Rule, ...]) -> str:
        name = rule.name + SOME
        while name in self.definitions:
            name += SOME
        if rule not in inside and all(each.name != name for each in self.added):
            body = self.filled(rule.body, (*inside, rule))
            self.added.append(replace(rule, name=name, body=body, variant_of=""))
        return name


def _is_next(part: Expression, rule: Rule) -> bool:
    """Whether it is a later member of the rule's own family."""
    return (
        isinstance(part, model.Reference)
        and part.name == rule.name
        and all(isinstance(each, model.Variable) for each in rule.parameters)
        and any(
            isinstance(each, model.Arithmetic) and each.operator != "-" for each in part.indices
        )
    )


def _is_nothing(choice: Alternative) -> bool:
    body = choice.body
    return isinstance(body, model.Atom) and (choice.label, body.size, body.text) == (None, 0, None)


def _choice(options: list[Expression], whole: Expression) -> model.Union:
    return model.Union(tuple(Alternative(None, each, each.place) for each in options), whole.place)
