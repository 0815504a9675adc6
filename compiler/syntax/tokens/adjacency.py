"""What stands between tokens: a separator, or else a ban on those that would be misread."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from ...errors import error
from ...model.grammar import Expression, Reference, Rule
from ..rewriting.expressions import Names, leaves
from ..rewriting.intersection import intersected
from ..rewriting.machines import Machine, TooManyVariants
from ..rewriting.neighbours import EDGE, Neighbours
from .lexicon import Gap, Lexicon


class Adjacency(Machine[int]):
    """A state is the set of tokens that may not come next."""

    def __init__(
        self, rules: Sequence[Rule], start: Reference, lexicon: Lexicon, breaks: Sequence[str]
    ) -> None:
        self.start, self.lexicon, self.breaks = start, lexicon, breaks
        self.bits = lexicon.bits
        self.neighbours = Neighbours(rules, start, self.bits)
        # Set in a state until the rule that was entered has a token.
        self.untouched = self.bits.everything + 1
        self.ends = self.bits.of(
            [EDGE, *(name for name, text in lexicon.marks.items() if not text)]
        )
        self.tokens = [
            leaf
            for body in (start, *(rule.body for rule in rules))
            for leaf in leaves(body)
            if leaf.name not in self.neighbours.bodies
        ]
        known: dict[tuple[str, int], Gap] = {}
        # By the identity of each use of a token.
        self.gaps: dict[int, Gap] = {}
        for token in self.tokens:
            key = token.name, self.neighbours.follow_at[id(token)]
            if key not in known:
                known[key] = self._gap(*key)
            self.gaps[id(token)] = known[key]

    def _gap(self, name: str, following: int) -> Gap:
        if self.lexicon.marks.get(name) == "":
            return Gap("", following & ~self.ends)
        if name in self.lexicon.marks or name in self.breaks:
            joined = (each for each in self.breaks if self.lexicon.matchers[each].matches("\n\n"))
            return Gap("", following & self.bits.of(joined))
        return self.lexicon.gap(name, following)

    def readable(self, given: Sequence[Rule], names: Names) -> Sequence[Rule]:
        """Rules with these uses of tokens, less the derivations in which one bans the next."""
        state = self.lexicon.banned_first(self.neighbours.opening(self.start)[0])
        groups = self._groups()
        if not groups and not state:
            return given
        while True:
            try:
                rules = intersected(given, self.start, self, state, names)
                break
            except TooManyVariants:
                if not groups:
                    return given
                kept = dict(list(groups.items())[: len(groups) // 2])
                for token in (token for ban in groups if ban not in kept for token in groups[ban]):
                    self._relax(token, kept)
                groups = kept
        if not rules and self.start.name in self.neighbours.bodies:
            culprit = next((group[0] for group in groups.values()), self.start)
            pair = self._pair(culprit) if groups else f"{self._first(state)} first"
            remedy = "put a delimiter there, or change what the tokens match"
            raise error(
                f"no text can be written, since the lexer never reads {pair}", remedy, culprit.place
            )
        return rules

    def _groups(self) -> dict[int, list[Reference]]:
        """The uses of tokens that ban alike, by their ban. Those that ban most come first."""
        uses: dict[str, list[Reference]] = {}
        bans: dict[str, int] = {}
        for token in self.tokens:
            if banned := self.gaps[id(token)].banned:
                uses.setdefault(token.name, []).append(token)
                bans[token.name] = bans.get(token.name, 0) | banned
        groups: dict[int, list[Reference]] = {}
        for name in sorted(uses, key=lambda n: (n not in self.lexicon.marks, -bans[n].bit_count())):
            alike = (ban for ban in groups if ban & self.neighbours.follow[name] == bans[name])
            groups.setdefault(next(alike, bans[name]), []).extend(uses[name])
        return groups

    def _relax(self, token: Reference, kept: dict[int, list[Reference]]) -> None:
        """Give it the greatest part of its ban that another group has, which costs no more rules."""
        cause = "some samples may be misread, since it takes too many rules to avoid"
        gap, following = self.gaps[id(token)], self.neighbours.follow_at[id(token)]
        ban = next(
            (ban for ban in kept if ban & following and not ban & following & ~gap.banned), 0
        )
        if allowed := gap.banned & ~ban:
            pair = f"{self._first(allowed)} after {token.name}"
            self.lexicon.notes.add(cause, "put a delimiter between such tokens", pair, token.place)
        self.gaps[id(token)] = gap._replace(banned=ban & following)
        kept.get(ban, []).append(token)

    def _pair(self, token: Reference) -> str:
        return f"{self._first(self.gaps[id(token)].banned)} after {token.name}"

    def _first(self, tokens: int) -> str:
        name = next(self.bits.members(tokens))
        return "the end of the text" if name == EDGE else name

    def moves(self, token: Reference, state: int) -> Mapping[int, Expression]:
        return {} if state & self.bits.bit[token.name] else {self.gaps[id(token)].banned: token}

    def entering(self, rule: Reference, state: int) -> int:
        first, may_be_empty = self.neighbours.opening(rule)
        return state & first | may_be_empty * self.untouched

    def leaving(self, rule: Reference, before: int, inside: int) -> int:
        state = before if inside & self.untouched else inside
        return state & (self.neighbours.follow_at[id(rule)] | self.untouched)

    def accepts(self, state: int) -> bool:
        return not state & self.bits.bit[EDGE]
