"""Keeping the derivations whose tokens each come when the lexer is in their mode."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence

from ...model.grammar import Expression, Reference, Rule
from ..rewriting.expressions import Names, all_of, leaves
from ..rewriting.intersection import intersected
from ..rewriting.machines import Ends, Machine
from .lexemes import Lexeme
from .lexicon import AntlrLexicon
from .statements import DEFAULT_MODE

# The current mode comes last.
Stack = tuple[str, ...]
# Of the modes that are pushed and not yet popped within one rule, or that a rule pops.
_DEEPEST = 4


def in_their_modes(
    rules: Sequence[Rule], start: Reference, lexicon: AntlrLexicon, names: Names
) -> list[Rule]:
    modes = _Modes(rules, lexicon)
    while True:
        Ends(rules, start, modes, (DEFAULT_MODE,))
        if not (starved := [name for name in modes.starved if modes.pops[name] < _DEEPEST - 1]):
            return intersected(rules, start, modes, (DEFAULT_MODE,), names)
        modes.pops.update(starved)
        modes.starved.clear()


class _Modes(Machine[Stack]):
    """A rule sees only the modes that it pops to, so nesting makes no more variants of it."""

    def __init__(self, rules: Sequence[Rule], lexicon: AntlrLexicon) -> None:
        self.lexicon = lexicon
        # One that matches the empty text changes the mode where nothing else matches.
        self.unseen = [
            each
            for each in map(lexicon.lexemes.__getitem__, lexicon.matchers)
            if each.switches and each.is_unseen
            if each.name in lexicon.spellings or lexicon.matchers[each.name].matches("")
        ]
        self.owners = {id(leaf): rule.name for rule in rules for leaf in leaves(rule.body)}
        # How many modes below the current one each rule sees, and the rules that needed more.
        self.pops: Counter[str] = Counter()
        self.starved: set[str] = set()
        self.detours: dict[tuple[int, tuple[str, ...]], Expression] = {}

    def moves(self, token: Reference, state: Stack) -> Mapping[Stack, Expression]:
        """Skipped text is written only where it is the way to the token's mode."""
        if token.name not in self.lexicon.spellings:
            return {state: token}
        lexeme = self.lexicon.lexemes[token.name]
        routes: list[tuple[Stack, tuple[str, ...]]] = [(state, ())]
        seen = {state}
        for stack, route in routes:
            if stack[-1] == lexeme.mode:
                after = self._after(lexeme, stack, token)
                return {after: self._written(route, token)} if after else {}
            for each in self.unseen if len(route) < _DEEPEST else ():
                after = self._after(each, stack, token) if each.mode == stack[-1] else ()
                if after and after not in seen and self._is_way(each, token.name):
                    seen.add(after)
                    routes.append((after, (*route, each.name)))
        return {}

    def _is_way(self, unseen: Lexeme, token: str) -> bool:
        lexer, spellings = self.lexicon.lexer, self.lexicon.spellings
        if unseen.name in spellings:
            return True
        return not lexer.runs_on(lexer.starts[unseen.mode], spellings[token].example)

    def _written(self, route: tuple[str, ...], token: Reference) -> Expression:
        skipped = [
            Reference(name, (), token.place) for name in route if name in self.lexicon.spellings
        ]
        return self.detours.setdefault((id(token), route), all_of([*skipped, token], token.place))

    def _after(self, lexeme: Lexeme, stack: Stack, use: Reference) -> Stack:
        if not (stack := lexeme.switched(stack)):
            self.starved.add(self.owners[id(use)])
        return stack[-_DEEPEST:]

    def entering(self, rule: Reference, state: Stack) -> Stack:
        if len(state) <= self.pops[rule.name] and id(rule) in self.owners:
            self.starved.add(self.owners[id(rule)])
        return state[-1 - self.pops[rule.name] :]

    def leaving(self, rule: Reference, before: Stack, inside: Stack) -> Stack:
        return (*before[: -1 - self.pops[rule.name]], *inside)[-_DEEPEST:]

    def accepts(self, state: Stack) -> bool:
        return True
