"""Keeping the sequences of tokens that a machine accepts, such as a lexer with modes.

This is the product of a grammar and an automaton (Bar-Hillel, Perles and Shamir, 1961). A rule gets
a variant for each state that it is entered in and each set of states that it must end in. Only the
variants that are needed are made, and a part to which states make no difference keeps its form.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import Generic

from ... import limits
from ...model.grammar import (
    Alternative,
    Construction,
    Expression,
    Product,
    Reference,
    Rule,
    Union,
    parts,
)
from .expressions import Names, all_of, bounds, one_of
from .machines import Ends, Machine, State, TooManyVariants
from .merging import merged
from .pruning import pruned

_Factors = tuple[Expression, ...]
# The parts in a tail that is written in place, and those that each variant may add on average.
_INLINE_BULK, _VARIANT_BULK = 200, 40


def intersected(
    rules: Sequence[Rule], start: Reference, machine: Machine[State], state: State, names: Names
) -> list[Rule]:
    """The start rule keeps its name. There are no rules if the machine accepts no derivation."""
    ends = Ends(rules, start, machine, state)
    # A failed attempt takes no names.
    variants = _Variants(ends, Names(names.taken))
    wanted = frozenset(filter(machine.accepts, ends.of(start, state)))
    if variants.part(start, state, wanted) is None:
        return []
    result = variants.finished()
    names.taken |= variants.origins.keys()
    # Variants come in the order of their names, so a rule's own name outlasts the others.
    return merged(pruned(result, start.name), variants.origins)


class _Variants(Generic[State]):
    """Equal results are one object, so that comparing them is quick."""

    def __init__(self, ends: Ends[State], names: Names) -> None:
        self.ends: Ends[State] = ends
        self.names = names
        self.objects: dict[Hashable, Expression] = {}
        self.parts: dict[tuple[int, State, frozenset[State]], Expression | None] = {}
        self.variants: dict[Hashable, str] = {}
        self.origins: dict[str, str] = {}
        self.pending: list[tuple[str, Rule, Expression, State, frozenset[State]]] = []
        self.repeats: dict[tuple[int, int, int | None], Construction] = {}
        self.rules: list[Rule] = []
        self.bulks: dict[int, int] = {}
        self.room = sum(self._bulk(rule.body) for rule in ends.rules.values())
        self.room += _VARIANT_BULK * limits.RULE_VARIANTS
        self.owner = next(iter(ends.rules.values()))

    def finished(self) -> list[Rule]:
        for name, owner, body, state, wanted in self.pending:
            self.owner = owner
            made: Expression | None
            if body is not self.owner.body and isinstance(body, Construction):
                made = self._unrolled(body, state, wanted)
            else:
                made = self.part(body, state, wanted)
            self._add(name, made or one_of([], body.place))
        return self.rules

    def _add(self, name: str, body: Expression) -> None:
        counted = self.owner.counted if self.origins[name] == self.owner.name else ""
        self.rules.append(replace(self.owner, name=name, body=body, variant_of=counted))
        self.room -= self._bulk(body)
        if self.room < 0:
            raise TooManyVariants

    def _bulk(self, body: Expression) -> int:
        if id(body) not in self.bulks:
            self.bulks[id(body)] = 1 + sum(map(self._bulk, parts(body)))
        return self.bulks[id(body)]

    def part(self, body: Expression, state: State, wanted: frozenset[State]) -> Expression | None:
        """The derivations that lead from the state to a wanted one."""
        wanted &= self.ends.of(body, state)
        key = id(body), state, wanted
        if key not in self.parts:
            self.parts[key] = self._part(body, state, wanted) if wanted else None
        return self.parts[key]

    def _part(self, body: Expression, state: State, wanted: frozenset[State]) -> Expression | None:
        machine = self.ends.machine
        match body:
            case Reference(name) if name in self.ends.rules:
                rule, entry = self.ends.rules[name], machine.entering(body, state)
                ends = self.ends.of_rules[name, entry]
                inside = frozenset(e for e in ends if machine.leaving(body, state, e) in wanted)
                return self._variant(rule, rule.body, entry, inside, body)
            case Reference():
                moves = machine.moves(body, state)
                return self._choice([(moves[end],) for end in sorted(wanted)], body)
            case Union(alternatives):
                made = [self.part(each.body, state, wanted) for each in alternatives]
                pairs = zip(alternatives, made, strict=True)
                kept = tuple(Alternative(old.label, new, old.place) for old, new in pairs if new)
                return self._one((id(body), *map(id, made)), Union(kept, body.place))
            case Product(factors):
                return self._product(factors, state, wanted, body)
            case Construction():
                return self._repeat(body, state, wanted)
        return body

    def _one(self, key: Hashable, made: Expression) -> Expression:
        return self.objects.setdefault(key, made)

    def _choice(self, ways: list[_Factors], origin: Expression) -> Expression:
        bodies = [self._one((0, *map(id, way)), all_of(way, origin.place)) for way in ways]
        return self._one((1, *map(id, bodies)), one_of(bodies, origin.place))

    def _variant(
        self, owner: Rule, body: Expression, state: State, wanted: frozenset[State], use: Expression
    ) -> Expression:
        key = owner.name, id(body), state, wanted
        if key not in self.variants:
            self.variants[key] = self._name(owner.name, body is owner.body)
            self.pending.append((self.variants[key], owner, body, state, wanted))
        name = self.variants[key]
        return self._one((id(use), name), Reference(name, (), use.place))

    def _name(self, stem: str, is_whole: bool) -> str:
        if len(self.origins) > self.ends.most:
            raise TooManyVariants
        name = stem = stem if is_whole else f"{stem}_rest"
        if not is_whole or name in self.origins:
            name = self.names.fresh(stem)
        self.origins[name] = stem if is_whole else f"part of {stem}"
        return name

    def _product(
        self, factors: _Factors, state: State, wanted: frozenset[State], origin: Expression
    ) -> Expression | None:
        entries = [{state}]
        for factor in factors[:-1]:
            entries.append(self.ends.after(factor, entries[-1]))
        tails: dict[State, _Factors] = dict.fromkeys(wanted, ())
        for factor, states in reversed(list(zip(factors, entries, strict=False))):
            tails = self._preceded(factor, states, tails)
        return self._choice([tails[state]], origin) if state in tails else None

    def _preceded(
        self, factor: Expression, states: set[State], tails: dict[State, _Factors]
    ) -> dict[State, _Factors]:
        """From each of the states: the factor, and then the tail for the state that it ends in."""
        # What all the tails end with is written once, after the choice between them.
        columns = zip(*map(reversed, tails.values()), strict=False)
        shared: list[Expression] = []
        for column in columns:
            if len(set(map(id, column))) > 1:
                break
            shared.insert(0, column[0])
        groups: dict[tuple[int, ...], tuple[_Factors, set[State]]] = {}
        for end in sorted(tails):
            tail = tails[end][: len(tails[end]) - len(shared)]
            groups.setdefault(tuple(map(id, tail)), (tail, set()))[1].add(end)
        ways = {
            state: [
                (head, key)
                for key, (_, ends) in groups.items()
                if (head := self.part(factor, state, frozenset(ends)))
            ]
            for state in sorted(states)
        }
        uses = Counter(key for _, key in {(id(h), key) for row in ways.values() for h, key in row})
        rests = {key: self._once(groups[key][0], count) for key, count in uses.items()}
        result = {}
        for state, row in ways.items():
            options = [(head, *rests[key]) for head, key in row]
            if len(options) > 1:
                options = [(self._choice(options, factor),)]
            if options:
                result[state] = (*options[0], *shared)
        return result

    def _once(self, tail: _Factors, uses: int) -> _Factors:
        """Copies of a tail would multiply along a product, so it gets a rule."""
        is_small = uses == 1 and sum(map(self._bulk, tail)) <= _INLINE_BULK
        if is_small or all(isinstance(factor, Reference) for factor in tail):
            return tail
        key = 2, *map(id, tail)
        if key not in self.objects:
            name, place = self._name(self.owner.name, is_whole=False), tail[0].place
            self._add(name, all_of(tail, place))
            self.objects[key] = Reference(name, (), place)
        return (self.objects[key],)

    def _repeat(
        self, body: Construction, state: State, wanted: frozenset[State]
    ) -> Expression | None:
        element, (least, most) = body.element, bounds(body)
        if most == 0:
            return self._choice([()], body)
        states, goals = {state}, wanted
        if most != 1:
            # Rounds after which no wanted state can be reached are left out.
            reach = self.ends.closure(element, states)
            states = {s for s in reach if not wanted.isdisjoint(self.ends.closure(element, {s}))}
            goals = frozenset(states)
        rounds = [self.part(element, each, goals) for each in sorted(states)]
        stops = self.ends.after(element, states) & goals
        if len(set(map(id, rounds))) > 1 or not stops <= wanted:
            return self._variant(self.owner, self._rounds(body, least, most), state, wanted, body)
        if state not in wanted:
            least = max(least, 1)
        if rounds[0] is None:
            return None if least else self._choice([()], body)
        made = replace(body, element=rounds[0], least=least)
        return self._one(
            (id(body), id(rounds[0]), least), rounds[0] if least == most == 1 else made
        )

    def _rounds(self, body: Construction, least: int, most: int | None) -> Construction:
        key = id(body.element), least, most
        return self.repeats.setdefault(key, replace(body, least=least, most=most))

    def _unrolled(self, body: Construction, state: State, wanted: frozenset[State]) -> Expression:
        """A sequence whose rounds depend on each other: nothing, or one round and the rest."""
        least, most = bounds(body)
        ways: list[_Factors] = [()] * (least == 0 and state in wanted)
        rest = self._rounds(body, max(least - 1, 0), most and most - 1)
        if onward := self._product((body.element, rest), state, wanted, body):
            ways.append((onward,))
        return self._choice(ways, body)
