"""Machines that read tokens, and the states in which they leave each part of a grammar."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from typing import Generic, TypeVar

from ... import limits
from ...model.grammar import Construction, Expression, Product, Reference, Rule, Union

# States are put in order, so that the rules do not depend on how strings are hashed.
State = TypeVar("State", bound=int | tuple[str, ...])


class TooManyVariants(Exception):
    pass


class Machine(ABC, Generic[State]):
    """Deterministic, so that each derivation that is kept is kept once."""

    @abstractmethod
    def moves(self, token: Reference, state: State) -> Mapping[State, Expression]:
        """What stands for the token, by the state after it."""

    @abstractmethod
    def entering(self, rule: Reference, state: State) -> State:
        """As much of the state as the rule depends on."""

    @abstractmethod
    def leaving(self, rule: Reference, before: State, inside: State) -> State:
        """The state after the rule, from the one before it and the one in which its body ends."""

    @abstractmethod
    def accepts(self, state: State) -> bool: ...


class Ends(Generic[State]):
    """The states in which each part may end. A few that cannot happen do no harm."""

    def __init__(
        self, rules: Sequence[Rule], start: Reference, machine: Machine[State], state: State
    ) -> None:
        self.rules = {rule.name: rule for rule in rules}
        self.machine: Machine[State] = machine
        self.most = len(rules) + limits.RULE_VARIANTS
        self.of_rules: dict[tuple[str, State], set[State]] = {}
        self.callers: dict[tuple[str, State], dict[tuple[str, State], None]] = {}
        self.pending: dict[tuple[str, State], None] = {}
        self.known: dict[tuple[int, State], frozenset[State]] = {}
        self.current: tuple[str, State] = "", state
        self.of(start, state)
        while self.pending:
            self.known = {}
            name, entry = self.current = self.pending.popitem()[0]
            if not (found := self.of(self.rules[name].body, entry)) <= self.of_rules[name, entry]:
                self.of_rules[name, entry] |= found
                self.pending |= {key: None for key in self.callers[name, entry] if key[0]}
        self.known = {}

    def of(self, body: Expression, state: State) -> frozenset[State]:
        if (id(body), state) not in self.known:
            self.known[id(body), state] = frozenset(self._of(body, state))
        return self.known[id(body), state]

    def after(self, body: Expression, states: Iterable[State]) -> set[State]:
        return {end for state in sorted(states) for end in self.of(body, state)}

    def closure(self, body: Expression, states: set[State]) -> set[State]:
        fresh = states
        while fresh := self.after(body, fresh) - states:
            states = states | fresh
        return states

    def _of(self, body: Expression, state: State) -> Iterable[State]:
        states = {state}
        match body:
            case Reference(name) if name in self.rules:
                key = name, self.machine.entering(body, state)
                if key not in self.of_rules:
                    if len(self.of_rules) > 4 * self.most:
                        raise TooManyVariants
                    self.of_rules[key], self.callers[key], self.pending[key] = set(), {}, None
                self.callers[key][self.current] = None
                return {self.machine.leaving(body, state, end) for end in self.of_rules[key]}
            case Reference():
                return self.machine.moves(body, state)
            case Union(alternatives):
                return {end for each in alternatives for end in self.of(each.body, state)}
            case Product(factors):
                for factor in factors:
                    states = self.after(factor, states)
            case Construction(_, element, least, most) if most != 0:
                once = self.after(element, states)
                more = once if most == 1 else self.closure(element, once)
                return more | states if least == 0 else more
        return states
