"""A regular expression as a deterministic automaton that stops where a lexer does.

A state lists its threads in the order in which a backtracking matcher would try them. A thread that
matches ends the later ones that *yield*. In Python's `re` all of them do. ANTLR takes the longest
match, and only a thread that has been through a lazy repeat yields.

A thread that has passed a lookahead carries it as a condition, until later characters decide it.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from ... import limits
from ...errors import BscError, Place, error
from .characters import CharacterSet
from .regular import Automaton, Chain, Choice, Look, Regular, Repeat

_STEPS_TO_COMPILE = 10
_MATCH = 0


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


def too_intricate(reason: str, place: Place) -> BscError:
    remedy = "lower its counts of repeats, or make it a rule, with a name in lower case"
    return error(f"this terminal is too intricate: {reason}", remedy, place)


def too_long(place: Place) -> BscError:
    return too_intricate(
        f"written out, it has more than {limits.PATTERN_LENGTH:,} characters", place
    )


# An instruction, whether the thread yields, and its conditions.
_Thread = tuple[int, bool, frozenset["_Condition"]]
# Whether one of these threads must match, or none may.
_Condition = tuple[tuple[_Thread, ...], bool]
_FREE: frozenset[_Condition] = frozenset()


class _Test(NamedTuple):
    # Looking ahead, where its program begins. Looking behind, where it ends.
    instruction: int
    ahead: bool
    wanted: bool


class _Lazy:
    """The choice in a lazy repeat."""


@dataclass(eq=False, slots=True)
class State:
    """A matcher has one object for each state."""

    threads: tuple[_Thread, ...]
    # How far the programs that look behind have come, begun at each character so far.
    behind: frozenset[int]
    # By the character, and by all that the state can tell of a character.
    steps: dict[Hashable, Step] = field(default_factory=dict)


class Step(NamedTuple):
    # Whether a match ends just before the character.
    matched: bool
    # The matches that end there if the text goes on as their lookaheads ask.
    undecided: tuple[_Thread, ...]
    target: State | None
    # Whether samples may use the character here.
    written: bool
    # The sets that were tried on it.
    sets: tuple[CharacterSet, ...]


class Matcher:
    def __init__(
        self,
        pattern: Regular,
        place: Place,
        budget: Budget,
        longest: bool,
        hopeful: bool = False,
        alphabet: str = "ascii",
    ) -> None:
        """A hopeful matcher takes it that the text around the token is as the pattern asks."""
        self.place, self.budget, self.hopeful, self.alphabet = place, budget, hopeful, alphabet
        # Each instruction is a test or none, and the instructions that follow, preferred first.
        self.program: list[tuple[CharacterSet | _Test | _Lazy | None, tuple[int, ...]]] = []
        self._add(None)
        self.exits: dict[int, int] = {}
        self.sets: set[CharacterSet] = set()
        # With those of its lookarounds.
        self.tried: dict[CharacterSet, None] = {}
        self.tests: list[_Test] = []
        self.known_behind: dict[tuple[frozenset[int], str], frozenset[int]] = {}
        self.lookbehinds: list[int] = []
        self.states: dict[Hashable, State] = {}
        entry = self._compiled(pattern, _MATCH)
        granted = [t.instruction for t in self.tests if hopeful and t.wanted and not t.ahead]
        self.start = self._state(((entry, not longest, _FREE),), frozenset(granted))

    @property
    def characters(self) -> list[str]:
        """All that samples may use."""
        return sorted(
            {character for each in self.sets for character in each.written(self.alphabet)}
        )

    def accepts(self, state: State | None) -> bool:
        return state is not None and self.step(state, "").matched

    def after(self, text: str, state: State | None) -> State | None:
        for character in text:
            state = state and self.step(state, character).target
        return state

    def matches(self, text: str) -> bool:
        return self.accepts(self.after(text, self.start))

    def longest_at(self, text: str, start: int) -> int:
        """The end of the longest match that begins at this offset, or else the offset."""
        state: State | None = self.start
        end = start
        for at in range(start, len(text)):
            if (state := state and self.step(state, text[at]).target) is None:
                break
            end = at + 1 if self.accepts(state) else end
        return end

    def start_after(self, before: str) -> State:
        behind: frozenset[int] = frozenset()
        for character in before:
            behind = self._behind(behind, character)
        return self._state(self.start.threads, behind)

    def may_end(self, state: State | None, after: Iterable[str]) -> bool:
        """Whether a match can end here, as far as the characters after it tell."""
        for character in after:
            if state is None:
                break
            step = self._step(state, character, hopeful=False)
            if step.matched or not step.undecided:
                return step.matched
            state = self._state(step.undecided, self._behind(state.behind, character))
        return state is not None

    def step(self, state: State, character: str) -> Step:
        """The empty string stands for the end of the text."""
        self.budget.spend(1, self.place)
        if (step := state.steps.get(character)) is None:
            step = state.steps[character] = self._new_step(state, character)
        return step

    def _new_step(self, state: State, character: str) -> Step:
        if not character:
            return self._step(state, character, self.hopeful)
        # Characters that are in the same sets make the same step. A lookaround may try any set.
        sets = self.tried if self.tests else self.step(state, "").sets
        kind = tuple(
            [
                (each, character in each.written(self.alphabet))
                for each in sets
                if each.matches(character)
            ]
        )
        if kind not in state.steps:
            state.steps[kind] = self._step(state, character, hopeful=False)
        return state.steps[kind]

    def _state(self, threads: tuple[_Thread, ...], behind: frozenset[int]) -> State:
        if (state := self.states.get((threads, behind))) is None:
            state = self.states[threads, behind] = State(threads, behind)
        return state

    def _step(self, state: State, character: str, hopeful: bool) -> Step:
        pending: list[_Thread] = []
        for index, yields, conditions in reversed(state.threads):
            still = self._open(conditions, state, character) if conditions else _FREE
            if hopeful or still is not None:
                pending.append((index, yields, still or _FREE))
        seen: set[_Thread] = set()
        threads: list[_Thread] = []
        undecided: list[_Thread] = []
        sets: dict[CharacterSet, None] = {}
        matched = written = False
        while pending:
            index, yields, conditions = thread = pending.pop()
            test, onward = self.program[index]
            if matched and yields:
                continue
            if thread in seen:
                # A round of a repeat that took no character ends the repeat.
                if index in self.exits:
                    pending.append((self.exits[index], yields, conditions))
                continue
            seen.add(thread)
            if index == _MATCH:
                matched = matched or not conditions
                undecided += [thread] * bool(conditions)
            elif isinstance(test, CharacterSet):
                sets[test] = None
                if character and test.matches(character):
                    unless = {(tuple(undecided), False)} if undecided and yields else _FREE
                    threads.append((onward[0], yields, conditions | unless))
                    written = written or character in test.written(self.alphabet)
            elif isinstance(test, _Test):
                if (asked := self._asked(test, state, character, hopeful)) is not None:
                    pending.append((onward[0], yields, conditions | asked))
            else:
                pending += [(each, yields or bool(test), conditions) for each in reversed(onward)]
        self.budget.spend(len(seen), self.place)
        if not threads:
            return Step(matched, tuple(undecided), None, False, tuple(sets))
        target = self._state(tuple(dict.fromkeys(threads)), self._behind(state.behind, character))
        return Step(matched, tuple(undecided), target, written, tuple(sets))

    def _asked(
        self, test: _Test, state: State, character: str, hopeful: bool
    ) -> frozenset[_Condition] | None:
        if not test.ahead:
            return _FREE if (test.instruction in state.behind) == test.wanted else None
        condition = ((test.instruction, True, _FREE),), test.wanted
        return _FREE if hopeful else self._open([condition], state, character)

    def _open(
        self, conditions: Iterable[_Condition], state: State, character: str
    ) -> frozenset[_Condition] | None:
        """The conditions that the character leaves undecided, or None if one fails."""
        still = []
        for threads, wanted in conditions:
            ahead = self._state(threads, state.behind)
            step = (
                self.step(ahead, character) if character else self._step(ahead, "", hopeful=False)
            )
            alive = (*step.undecided, *(step.target.threads if step.target else ()))
            found = step.matched or (_MATCH, True, _FREE) in alive
            if alive and not found:
                still.append((alive, wanted))
            elif found != wanted:
                return None
        return frozenset(still)

    def _behind(self, behind: frozenset[int], character: str) -> frozenset[int]:
        if not self.lookbehinds:
            return behind
        if (behind, character) not in self.known_behind:
            self.known_behind[behind, character] = self._new_behind(behind, character)
        return self.known_behind[behind, character]

    def _new_behind(self, behind: frozenset[int], character: str) -> frozenset[int]:
        pending, seen = [*behind, *self.lookbehinds], set()
        onward: set[int] = set()
        while pending:
            if (index := pending.pop()) not in seen:
                seen.add(index)
                test, following = self.program[index]
                if not isinstance(test, CharacterSet):
                    pending += following
                elif test.matches(character):
                    onward.update(following)
        self.budget.spend(len(seen), self.place)
        return frozenset(onward)

    def _add(self, test: CharacterSet | _Test | _Lazy | None, *onward: int) -> int:
        if len(self.program) > limits.PATTERN_LENGTH:
            raise too_long(self.place)
        self.program.append((test, onward))
        return len(self.program) - 1

    def _compiled(self, pattern: Regular, onward: int) -> int:
        self.budget.spend(_STEPS_TO_COMPILE, self.place)
        match pattern:
            case Chain(parts):
                for part in reversed(parts):
                    onward = self._compiled(part, onward)
                return onward
            case Choice(options):
                return self._add(None, *[self._compiled(each, onward) for each in options])
            case Repeat():
                return self._repeat(pattern, onward)
            case Automaton(moves, final):
                entries = [self._add(None) for _ in moves]
                for state, row in enumerate(moves):
                    ways = [self._compiled(each, entries[target]) for target, each in row.items()]
                    self.program[entries[state]] = None, (*ways, *[onward] * (state in final))
                return entries[0] if entries else self._add(None)
            case Look(inner, ahead, wanted):
                sets, end = self.sets.copy(), _MATCH if ahead else self._add(None)
                entry, self.sets = self._compiled(inner, end), sets
                self.lookbehinds += [entry] * (not ahead)
                self.tests.append(_Test(entry if ahead else end, ahead, wanted))
                return self._add(self.tests[-1], onward)
        self.sets.add(pattern)
        self.tried[pattern] = None
        return self._add(pattern, onward)

    def _repeat(self, repeat: Repeat, onward: int) -> int:
        order, mark = (1, None) if repeat.greedy else (-1, _Lazy())
        if repeat.least > limits.PATTERN_LENGTH:
            raise too_long(self.place)
        entry = onward
        if repeat.most is None:
            entry = self._add(None)
            self.exits[entry] = onward
            self.program[entry] = mark, (self._compiled(repeat.inner, entry), onward)[::order]
        else:
            for _ in range(repeat.most - repeat.least):
                entry = self._add(mark, *(self._compiled(repeat.inner, entry), onward)[::order])
        for _ in range(repeat.least):
            entry = self._compiled(repeat.inner, entry)
        return entry
