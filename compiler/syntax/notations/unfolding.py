"""From an automaton to an expression, and rules, that derive each of its texts once."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable
from itertools import chain, pairwise

from ...errors import Place
from ...model.grammar import Atom, Construction, Expression, Kind, Reference, Rule
from ..rewriting.expressions import Names, all_of, one_of
from ..tokens.characters import CharacterSet
from ..tokens.regular import Automaton
from .automata import Points, points_of, within

# A class of more characters than this is not listed.
_LISTED = 256
# Where each length of UTF-8 begins. A balanced law gives them equal shares of a wide class.
_LENGTHS = 0, 0x80, 0x800, 0x10000, 0x110000
# A longer run of one class is a repeat.
_WRITTEN_OUT = 4
# Past so many factors, a product goes on in another rule.
_FACTORS = 200


def one_character(points: Points, place: Place) -> Expression:
    def part(own: Points) -> Expression:
        if sum(map(len, own)) > _LISTED:
            return Atom(1, chr(own[0].start), place, characters=own)
        return one_of([Atom(1, chr(point), place) for point in chain(*own)], place)

    if sum(map(len, points)) <= _LISTED:
        return part(points)
    parts = (within(points, range(*bounds)) for bounds in pairwise(_LENGTHS))
    return one_of([part(each) for each in parts if each], place)


class Unfolding:
    """A state becomes a rule, unless it is on a straight path or in a repeat of one class."""

    def __init__(self, automaton: Automaton, owner: Rule, place: Place, names: Names) -> None:
        self.moves, self.final = automaton.moves, automaton.final
        self.owner, self.place, self.names = owner, place, names
        self.entries = Counter(t for s, row in enumerate(self.moves) for t in row if t != s)
        self.entries[0] += 1
        self.named: dict[int, str] = {}
        self.pending: list[int] = []
        self.whole = all_of(self._rest(0), place) if self.moves else one_of([], place)
        self.rules: list[Rule] = []
        for state in self.pending:
            body, text = all_of(self._opened(state), place), f"part of {owner.name}"
            self.rules.append(Rule(self.named[state], (), body, owner.place, text, variant_of=""))

    def _rest(self, state: int) -> list[Expression]:
        return self._opened(state) if self.entries[state] == 1 else self._reference(state)

    def _reference(self, state: int) -> list[Expression]:
        if not self.moves[state]:
            return []
        if state not in self.named:
            self.named[state] = self.names.fresh(f"{self.owner.name}_rest")
            self.pending.append(state)
        return [Reference(self.named[state], (), self.place)]

    def _opened(self, state: int) -> list[Expression]:
        """The factors for all that can follow a state."""
        factors: list[Expression] = []
        while True:
            repeat, ways = self._ways(state)
            factors += repeat
            if len(ways) > 1:
                return [*factors, one_of([self._way(*way) for way in ways], self.place)]
            step, target = ways[0]
            factors += step
            if target is None:
                return factors
            if self.entries[target] > 1 or len(factors) > _FACTORS:
                return factors + self._reference(target)
            state = target

    def _way(self, step: list[Expression], target: int | None) -> Expression:
        return all_of(step if target is None else step + self._reference(target), self.place)

    def _ways(
        self, state: int
    ) -> tuple[list[Expression], list[tuple[list[Expression], int | None]]]:
        """A loop that comes first, and each way on: its factors, and the state after them, if any."""
        row = self.moves[state]
        if state in row:
            return self._repeat(row[state], 0, None), self._exits(state, row[state])
        characters, run = max(
            ((each, self._run(state, each)) for each in row.values()),
            key=lambda pair: len(pair[1]),
            default=(None, [state]),
        )
        if not characters or len(run) == 1:
            return [], self._exits(state, None)
        # A text leaves the run by one of the exits that its states share, or else at its end.
        turns, exits = self._repeat(characters, 0, len(run) - 1), self._exits(state, characters)
        onward = [
            target
            for target, each in self.moves[run[-1]].items()
            if each.ranges == characters.ranges
        ]
        if not onward:
            return turns, exits
        leaving = one_of([self._way(*way) for way in exits], self.place)
        through = self._repeat(characters, len(run), len(run)), onward[0]
        return [], [*[([*turns, leaving], None)] * bool(exits), through]

    def _run(self, state: int, characters: CharacterSet) -> list[int]:
        """The states in a row along one class that have the same other moves."""

        def others(at: int) -> Hashable:
            moves = self.moves[at].items()
            return at in self.final, frozenset(
                (m[0], m[1].ranges) for m in moves if m[1].ranges != characters.ranges
            )

        run = [state]
        while onward := [
            t for t, each in self.moves[run[-1]].items() if each.ranges == characters.ranges
        ]:
            is_alone = self.entries[onward[0]] == 1 and onward[0] not in self.moves[onward[0]]
            if not is_alone or others(onward[0]) != others(state):
                break
            run += onward
        return run

    def _exits(
        self, state: int, but: CharacterSet | None
    ) -> list[tuple[list[Expression], int | None]]:
        ends: list[tuple[list[Expression], int | None]] = [([], None)] * (state in self.final)
        row = self.moves[state].items()
        return ends + [
            (self._repeat(each, 1, 1), target) for target, each in row if each is not but
        ]

    def _repeat(self, characters: CharacterSet, least: int, most: int | None) -> list[Expression]:
        element = one_character(points_of(characters), self.place)
        if least == most and least <= _WRITTEN_OUT:
            return [element] * least
        return [Construction(Kind.SEQ, element, least, most, self.place)]
