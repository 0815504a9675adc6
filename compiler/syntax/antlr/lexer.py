"""ANTLR's lexer as one automaton: the longest match wins, and then the first rule."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from ..tokens.characters import CharacterSet
from ..tokens.matcher import Matcher, State
from .lexemes import Lexeme
from .statements import DEFAULT_MODE

_Runner = tuple[str, State]


class Race:
    """The lexemes that can take another character. There is one object for each such list."""

    def __init__(self, runners: Sequence[_Runner], matchers: Mapping[str, Matcher]) -> None:
        self.runners = runners
        # By the character, and by the sets that hold it.
        self.moves: dict[str | tuple[CharacterSet, ...], Position] = {}
        self.waiting: dict[CharacterSet, list[int]] = {}
        for index, (name, state) in enumerate(runners):
            for each in matchers[name].step(state, "").sets:
                self.waiting.setdefault(each, []).append(index)


class Position(NamedTuple):
    race: Race
    # The lexemes that match the text so far, the winner first.
    finishers: tuple[str, ...]


class Lexer:
    def __init__(self, lexemes: Sequence[Lexeme], matchers: Mapping[str, Matcher]) -> None:
        self.matchers = matchers
        self.races: dict[tuple[_Runner, ...], Race] = {}
        modes: dict[str, list[_Runner]] = {DEFAULT_MODE: []}
        for each in lexemes:
            modes.setdefault(each.mode, []).append((each.name, matchers[each.name].start))
        self.starts = {mode: self._position(runners).race for mode, runners in modes.items()}

    def step(self, race: Race, character: str) -> Position:
        if character not in race.moves:
            sets = tuple([each for each in race.waiting if each.matches(character)])
            if sets not in race.moves:
                indices = sorted({index for each in sets for index in race.waiting[each]})
                race.moves[sets] = self._position(
                    (name, target)
                    for name, state in map(race.runners.__getitem__, indices)
                    if (target := self.matchers[name].step(state, character).target)
                )
            race.moves[character] = race.moves[sets]
        return race.moves[character]

    def after(self, text: str, race: Race) -> Position:
        position = Position(race, ())
        for character in text:
            position = self.step(position.race, character)
        return position

    def first_token(self, text: str, mode: str) -> tuple[str, int]:
        """The lexeme that wins at the start of a text, and its length. That is 0 if none does."""
        race, found = self.starts.get(mode), ("", 0)
        for length, character in enumerate(text if race else "", 1):
            assert race
            race, finishers = self.step(race, character)
            found = (finishers[0], length) if finishers else found
        return found

    def runs_on(self, race: Race, text: str) -> bool:
        """Whether a longer match would end within the text."""
        for character in text:
            race, finishers = self.step(race, character)
            if finishers:
                return True
        return False

    def _position(self, runners: Iterable[_Runner]) -> Position:
        ends = [(runner, self.matchers[runner[0]].step(runner[1], "")) for runner in runners]
        running = tuple(runner for runner, end in ends if end.sets)
        if running not in self.races:
            self.races[running] = Race(running, self.matchers)
        return Position(self.races[running], tuple(name for (name, _), end in ends if end.matched))
