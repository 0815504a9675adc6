"""Giving each text finitely many derivations, with the same texts.

There are infinitely many only if something empty can be repeated, as in (a?)*, or a rule can
derive just itself, as in a: a | b. Rules with neither fault are left as they are.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ...model.grammar import (
    Atom,
    Construction,
    Expression,
    Kind,
    Product,
    Reference,
    Rule,
    Union,
    parts,
)
from ...model.graph import components, is_cyclic
from .expressions import Names, all_of, bounds, derives, deriving, one_of, repeated, with_parts
from .pruning import pruned


def finitely_ambiguous(rules: Sequence[Rule], start: str, names: Names) -> list[Rule]:
    mending = _Mending(rules, names)
    for cycle in mending.cycles():
        mending.open_cycle(cycle)
    return pruned(mending.finished(), start)


class _Mending:
    def __init__(self, rules: Sequence[Rule], names: Names) -> None:
        self.rules = {rule.name: rule for rule in rules}
        self.names = names
        self.may_be_empty = deriving(rules, (), atoms=False)
        # For a rule that may be empty, the rule for its other derivations.
        self.filled_names: dict[str, str] = {}
        self.pending: list[str] = []

    def is_optional(self, body: Expression) -> bool:
        return derives(body, self.may_be_empty, atoms=False)

    def cycles(self) -> list[list[str]]:
        names = list(self.rules)
        numbers = {name: number for number, name in enumerate(names)}
        onward = [
            [numbers[name] for name in self._alone(rule.body) if name in numbers]
            for rule in self.rules.values()
        ].__getitem__
        groups = components(range(len(names)), onward)
        return [[names[n] for n in sorted(group)] for group in groups if is_cyclic(group, onward)]

    def open_cycle(self, cycle: list[str]) -> None:
        """Its rules have the same texts: those that one of them derives without going round."""
        exits = [self._leaving(self.rules[name].body, set(cycle)) for name in cycle]
        if len(cycle) > 1:
            exits = [
                self._add(self.names.fresh(f"{name}_proper"), name, body, is_part=True)
                for name, body in zip(cycle, exits, strict=True)
            ]
        first, *others = (self.rules[name] for name in cycle)
        empty = [Product((), first.place)] * (first.name in self.may_be_empty)
        whole = self._add(first.name, first.name, one_of([*exits, *empty], first.place))
        for rule in others:
            self._add(rule.name, rule.name, whole)

    def finished(self) -> list[Rule]:
        def mended(body: Expression) -> Expression:
            body = with_parts(body, mended)
            endless = isinstance(body, Construction) and body.most is None
            if endless and isinstance(body, Construction) and self.is_optional(body.element):
                return repeated(one_of(self._pieces(body.element), body.place), "*", body.place)
            return body

        self.rules = {name: replace(r, body=mended(r.body)) for name, r in self.rules.items()}
        for name in self.pending:
            self._add(self.filled_names[name], name, self._filled(self.rules[name].body))
        return list(self.rules.values())

    def _add(self, name: str, origin: str, body: Expression, is_part: bool = False) -> Reference:
        counted = "" if is_part else self.rules[origin].counted
        self.rules[name] = replace(self.rules[origin], name=name, body=body, variant_of=counted)
        return Reference(name, (), body.place)

    def _alone(self, body: Expression) -> list[str]:
        """The names that can make up all of the body's text."""
        match body:
            case Reference(name):
                return [name]
            case Union(alternatives):
                return [name for each in alternatives for name in self._alone(each.body)]
            case Product(factors):
                needed = [factor for factor in factors if not self.is_optional(factor)]
                if len(needed) <= 1:
                    return [name for factor in needed or factors for name in self._alone(factor)]
            case Construction(_, element, int(least), most) if most != 0:
                if least <= 1 or self.is_optional(element):
                    return self._alone(element)
        return []

    def _pieces(self, body: Expression) -> list[Expression]:
        """Parts, none of them empty, with the same repeats: (a? b*)* is (a | b)*."""
        if isinstance(body, Reference) or not self.is_optional(body):
            return [self._filled(body)]
        if isinstance(body, Construction) and body.most == 0:
            return []
        return [piece for part in parts(body) for piece in self._pieces(part)]

    def _filled(self, body: Expression) -> Expression:
        """The derivations that are not empty."""
        place = body.place
        if not self.is_optional(body):
            return body
        match body:
            case Reference(name):
                if name not in self.filled_names:
                    self.filled_names[name] = self.names.fresh(f"{name}_nonempty")
                    self.pending.append(name)
                return Reference(self.filled_names[name], (), place)
            case Union():
                return with_parts(body, self._filled)
            case Product((only,)):
                return self._filled(only)
            case Product(factors) if factors:
                # By halves, which keeps a long product from growing with its square.
                left, right = factors[: len(factors) // 2], factors[len(factors) // 2 :]
                early = Product((self._filled(all_of(left, place)), *right), place)
                return one_of([early, self._filled(all_of(right, place))], place)
            case Construction(_, element, _, most) if most != 0:
                filled = self._filled(element)
                return filled if most == 1 else Construction(Kind.SEQ, filled, 1, most, place)
        return one_of([], place)

    def _leaving(self, body: Expression, cycle: set[str]) -> Expression:
        """The derivations that are neither empty nor just one rule of the cycle."""
        place = body.place
        if cycle.isdisjoint(self._alone(body)) or isinstance(body, Atom):
            return self._filled(body)
        ways: list[Expression] = []
        match body:
            case Union():
                return with_parts(body, lambda part: self._leaving(part, cycle))
            case Product(factors):
                # By the first factor that is not empty, and whether any other is not.
                for index, factor in enumerate(factors):
                    rest = all_of(factors[index + 1 :], place)
                    ways.append(Product((self._filled(factor), self._filled(rest)), place))
                    if self.is_optional(rest):
                        ways.append(self._leaving(factor, cycle))
                    if not self.is_optional(factor):
                        break
            case Construction(_, element):
                ways.append(self._leaving(element, cycle))
                if (most := bounds(body)[1]) != 1:
                    ways.append(Construction(Kind.SEQ, self._filled(element), 2, most, place))
        return one_of(ways, place)
