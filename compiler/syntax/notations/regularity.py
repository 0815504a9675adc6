"""The parts of a grammar that are regular, and `A - B`."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from operator import is_

from ... import limits
from ...errors import error
from ...model.grammar import Atom, Construction, Expression, Product, Reference, Rule, Union, parts
from ..definitions import Literal, Regex
from ..rewriting.expressions import Names, bounds, leaves, one_of, with_leaves
from ..rewriting.intersection import intersected
from ..rewriting.machines import Machine, TooManyVariants
from ..rewriting.pruning import reached
from ..tokens.matcher import Budget, Matcher, State
from ..tokens.regexes import text_pattern
from ..tokens.regular import NOTHING, Automaton, Chain, Choice, Regular, Repeat
from .automata import automaton_of, matcher_of
from .written import Difference


class Patterns:
    """Expressions as patterns, with rules written out. A rule inside itself matches nothing."""

    def __init__(self, rules: Mapping[str, Rule], alphabet: str) -> None:
        self.rules, self.alphabet = rules, alphabet
        self.differences: dict[int, Automaton] = {}
        # How often a recursion has been cut, and a name has had no rule.
        self.cuts = 0
        self.room = limits.AUTOMATON_STEPS // 20

    def of(self, body: Expression, inside: tuple[str, ...] = ()) -> Regular:
        self.room -= 1
        if self.room < 0:
            raise error("written out, this is too long", "simplify its rules", body.place)
        match body:
            case Literal(value=text) | Atom(text=text):
                return text_pattern(text or "")
            case Regex():
                return body.pattern
            case Difference():
                return self._difference(body, inside)
            case Reference(name) if name in self.rules and name not in inside:
                return self.of(self.rules[name].body, (*inside, name))
            case Union() | Product():
                inner = tuple(self.of(part, inside) for part in parts(body))
                return Choice(inner) if isinstance(body, Union) else Chain(inner)
            case Construction(_, element):
                return Repeat(self.of(element, inside), *bounds(body))
        self.cuts += 1
        return NOTHING

    def dropped_by(self, difference: Difference, inside: tuple[str, ...] = ()) -> Matcher:
        before, pattern = self.cuts, self.of(difference.dropped, inside)
        if self.cuts > before:
            cause = "what is taken away must be regular, but this is recursive or not defined"
            remedy = "write it with repeats, or replace the rule with --define"
            raise error(cause, remedy, difference.dropped.place)
        return matcher_of(pattern, difference.place, Budget())

    def _difference(self, body: Difference, inside: tuple[str, ...]) -> Automaton:
        if id(body) in self.differences:
            return self.differences[id(body)]
        before, other, kept = self.cuts, self.dropped_by(body, inside), self.of(body.kept, inside)
        beside = other, other.start
        found = automaton_of(
            kept, body.place, self.alphabet, beside, lambda s: not other.accepts(s)
        )
        if self.cuts == before:
            self.differences[id(body)] = found
        return found


def without_differences(rules: list[Rule], patterns: Patterns, names: Names) -> list[Rule]:
    """Each becomes a pattern, or rules of its own if what it keeps is recursive."""
    added: list[Rule] = []

    def resolved(leaf: Reference, open_ones: tuple[Reference, ...] = ()) -> Expression:
        if not isinstance(leaf, Difference):
            return leaf
        if not _is_recursive(leaf.kept, patterns.rules):
            return Regex(leaf.name, (), leaf.place, leaf.name, patterns.of(leaf))
        if any(leaf is each for each in open_ones):
            cause = "this takes texts away from a rule that holds it"
            raise error(cause, "replace the rule with --define", leaf.place)
        top = Rule(names.fresh("difference"), (), leaf.kept, leaf.place, leaf.name, variant_of="")
        own = [
            replace(rule, body=with_leaves(rule.body, lambda e: resolved(e, (*open_ones, leaf))))
            for rule in reached([top, *patterns.rules.values()], top.name, all_leaves)
        ]
        start, machine = Reference(top.name, (), leaf.place), _Dropping(leaf, patterns)
        try:
            kept = intersected(reached([*own, *added], top.name), start, machine, 0, names)
        except TooManyVariants:
            raise error("this takes too many rules", "take less away", leaf.place) from None
        added.extend(renamed := _renamed(kept, names))
        first = (new for old, new in zip(kept, renamed, strict=True) if old.name == top.name)
        return one_of([replace(start, name=rule.name) for rule in first], leaf.place)

    return [*(replace(rule, body=with_leaves(rule.body, resolved)) for rule in rules), *added]


def all_leaves(body: Expression) -> list[Reference]:
    """With those on both sides of each difference."""
    found = leaves(body)
    for leaf in found:
        found += leaves(leaf.kept) + leaves(leaf.dropped) if isinstance(leaf, Difference) else []
    return found


def _is_recursive(body: Expression, rules: Mapping[str, Rule]) -> bool:
    done: set[str] = set()

    def returns(part: Expression, inside: tuple[str, ...]) -> bool:
        for name in (leaf.name for leaf in all_leaves(part) if type(leaf) is Reference):
            if name in rules and name not in done:
                if name in inside or returns(rules[name].body, (*inside, name)):
                    return True
                done.add(name)
        return False

    return returns(body, ())


def _renamed(rules: list[Rule], names: Names) -> list[Rule]:
    """As variants, since the rules of those names stay as they are for their other uses."""
    new = {rule.name: names.fresh(rule.name) for rule in rules}

    def leaf(use: Reference) -> Reference:
        return replace(use, name=new[use.name]) if use.name in new else use

    return [
        replace(r, name=new[r.name], body=with_leaves(r.body, leaf), variant_of=r.counted)
        for r in rules
    ]


class _Dropping(Machine[int]):
    """Reads a text with the matcher of what is taken away. Its states are numbered."""

    def __init__(self, difference: Difference, patterns: Patterns) -> None:
        self.patterns, self.matcher = patterns, patterns.dropped_by(difference)
        self.states: list[State | None] = [self.matcher.start]
        self.known: dict[tuple[str, int], dict[int, Expression]] = {}

    def moves(self, token: Reference, state: int) -> Mapping[int, Expression]:
        def ending(is_wanted: Callable[[State | None], bool]) -> Automaton:
            pattern, beside = self.patterns.of(token), (self.matcher, self.states[state])
            return automaton_of(pattern, token.place, self.patterns.alphabet, beside, is_wanted)

        if (token.name, state) not in self.known:
            ends: dict[State | None, bool] = {}
            ending(lambda end: ends.setdefault(end, False))
            self.states += [end for end in ends if end not in self.states]
            self.known[token.name, state] = {
                self.states.index(end): token
                if len(ends) == 1
                else Regex(
                    f"{token.name} {state} {place}", (), token.place, "", ending(partial(is_, end))
                )
                for place, end in enumerate(ends)
            }
        return self.known[token.name, state]

    def entering(self, rule: Reference, state: int) -> int:
        return state

    def leaving(self, rule: Reference, before: int, inside: int) -> int:
        return inside

    def accepts(self, state: int) -> bool:
        return not self.matcher.accepts(self.states[state])
