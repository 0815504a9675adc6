"""A regular expression as an automaton that stops where Python's `re.match` does.

A state lists its threads in the order in which a backtracking matcher would try them, and a thread
that matches ends all those after it. So lazy repeats and the order of alternatives are honoured.
"""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Any, NamedTuple

from ... import limits
from ...errors import Place, error
from .characters import CharacterSet, character_set
from .patterns import parse_regex, too_long

_STEPS_TO_COMPILE = 10
_UNBOUNDED = 2**31 - 1
_MATCH = 0
_WORD = CharacterSet(re.compile(r"\w"))
_UNSUPPORTED = {
    "ASSERT": "a lookaround of more than one character",
    "ASSERT_NOT": "a lookaround of more than one character",
    "AT": "an anchor",
    "GROUPREF": "a backreference",
    "GROUPREF_EXISTS": "a conditional group",
    "ATOMIC_GROUP": "an atomic group",
    "POSSESSIVE_REPEAT": "a possessive repeat",
}


class Budget:
    """The work left for all the terminals of a grammar."""

    def __init__(self) -> None:
        self.steps = limits.AUTOMATON_STEPS

    def spend(self, steps: int, place: Place) -> None:
        self.steps -= steps
        if self.steps < 0:
            raise error(
                f"the terminals take more than {limits.AUTOMATON_STEPS:,} steps to tell apart",
                "simplify this one, or use fewer patterns that begin alike",
                place,
            )


@dataclass(frozen=True)
class _Look:
    """A test of the character "behind" or "ahead", or of a "boundary" between the two."""

    side: str
    characters: CharacterSet
    wanted: bool

    def passes(self, behind: frozenset[CharacterSet], character: str) -> bool:
        before = self.characters in behind
        after = bool(character) and self.characters.matches(character)
        found = {"behind": before, "ahead": after, "boundary": before != after}[self.side]
        return found == self.wanted


class State(NamedTuple):
    threads: tuple[int, ...]
    # Of the sets that the pattern looks behind for, those that hold the last character.
    behind: frozenset[CharacterSet]


class Step(NamedTuple):
    # Whether a match can end just before the character.
    matched: bool
    target: State | None
    # Whether samples may use the character here.
    written: bool


class Matcher:
    def __init__(self, regex: str, place: Place, budget: Budget) -> None:
        self.place, self.budget = place, budget
        # Each instruction is a test or none, and the instructions that follow, preferred first.
        self.program: list[tuple[CharacterSet | _Look | None, tuple[int, ...]]] = [(None, ())]
        self.exits: dict[int, tuple[int]] = {}
        self.sets: dict[CharacterSet, CharacterSet] = {}
        self.watched: set[CharacterSet] = set()
        self.steps: dict[tuple[State, str], Step] = {}
        parsed = parse_regex(regex, place)
        self.start = State((self._sequence(parsed, parsed.state.flags, _MATCH),), frozenset())
        self.alphabet = sorted({character for each in self.sets for character in each.written})

    def accepts(self, state: State) -> bool:
        return self.step(state, "").matched

    def behind(self, character: str) -> frozenset[CharacterSet]:
        return frozenset(each for each in self.watched if each.matches(character))

    def matches(self, text: str) -> bool:
        state: State | None = self.start
        for character in text:
            state = state and self.step(state, character).target
        return state is not None and self.accepts(state)

    def step(self, state: State, character: str) -> Step:
        """The empty string stands for the end of the text."""
        self.budget.spend(1, self.place)
        if (state, character) not in self.steps:
            self.steps[state, character] = self._step(state, character)
        return self.steps[state, character]

    def _step(self, state: State, character: str) -> Step:
        pending, seen = list(reversed(state.threads)), set()
        threads: list[int] = []
        written = False
        while pending and _MATCH not in seen:
            index = pending.pop()
            if index in seen:
                # A round of a repeat that took no character ends the repeat.
                pending += self.exits.get(index, ())
                continue
            seen.add(index)
            test, onward = self.program[index]
            if isinstance(test, CharacterSet):
                if character and test.matches(character):
                    threads += onward
                    written = written or character in test.written
            elif test is None or test.passes(state.behind, character):
                pending += reversed(onward)
        self.budget.spend(len(seen), self.place)
        target = State(tuple(dict.fromkeys(threads)), self.behind(character)) if threads else None
        return Step(_MATCH in seen, target, written)

    def _add(self, test: CharacterSet | _Look | None, *onward: int) -> int:
        if len(self.program) > limits.PATTERN_LENGTH:
            raise too_long(self.place)
        self.program.append((test, onward))
        return len(self.program) - 1

    def _sequence(self, nodes: Any, flags: int, onward: int) -> int:
        self.budget.spend(_STEPS_TO_COMPILE * (1 + len(nodes)), self.place)
        for operator, argument in reversed(list(nodes)):
            onward = self._node(str(operator), argument, flags, onward)
        return onward

    def _node(self, operator: str, argument: Any, flags: int, onward: int) -> int:
        if characters := character_set(operator, argument, flags):
            return self._add(self.sets.setdefault(characters, characters), onward)
        if operator == "SUBPATTERN":
            _, added, removed, inner = argument
            return self._sequence(inner, (flags | added) & ~removed, onward)
        if operator == "BRANCH":
            return self._add(None, *[self._sequence(each, flags, onward) for each in argument[1]])
        if operator in ("MAX_REPEAT", "MIN_REPEAT"):
            return self._repeat(argument, operator == "MAX_REPEAT", flags, onward)
        if look := _look(operator, argument, flags):
            if look.side != "ahead":
                self.watched.add(look.characters)
            return self._add(look, onward)
        what = _UNSUPPORTED.get(operator, "a test that never passes")
        remedy = "write the texts that it should match without one"
        raise error(f"this terminal has {what}, which cannot be sampled", remedy, self.place)

    def _repeat(self, argument: Any, greedy: bool, flags: int, onward: int) -> int:
        least, most, inner = argument
        order = 1 if greedy else -1
        if least > limits.PATTERN_LENGTH:
            raise too_long(self.place)
        entry = onward
        if most >= _UNBOUNDED:
            entry = self._add(None)
            self.exits[entry] = (onward,)
            self.program[entry] = None, (self._sequence(inner, flags, entry), onward)[::order]
        else:
            for _ in range(most - least):
                entry = self._add(None, *(self._sequence(inner, flags, entry), onward)[::order])
        for _ in range(least):
            entry = self._sequence(inner, flags, entry)
        return entry


def _look(operator: str, argument: Any, flags: int) -> _Look | None:
    if operator == "AT" and str(argument) in ("AT_BOUNDARY", "AT_NON_BOUNDARY"):
        return _Look("boundary", _WORD, str(argument) == "AT_BOUNDARY")
    if operator in ("ASSERT", "ASSERT_NOT") and len(argument[1]) == 1:
        direction, ((kind, value),) = argument
        if characters := character_set(str(kind), value, flags):
            return _Look("ahead" if direction > 0 else "behind", characters, operator == "ASSERT")
    return None
