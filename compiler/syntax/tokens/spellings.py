"""The texts that are written for a terminal, as a deterministic automaton with sizes on its moves.

Being deterministic, it has one path for each text, however ambiguous the pattern is.
"""

from __future__ import annotations

from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Container, Hashable, Iterable, Iterator, KeysView, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypeVar

from ... import limits
from ...errors import Place, error
from .matcher import Matcher, State, too_intricate

Key = TypeVar("Key", bound=Hashable)

# Prefixes shared with other terminals are followed this far; texts that need more are left out.
_CONTESTED_STATES = 40
# A character picked from up to this many has size 1, 2, 3 and so on: about the logarithm to base
# 3, so that a token's variety weighs about as much as a choice between rules.
_CHOICES = (3, 9, 27, 100, 300, 1_000)
# The most that a first character adds. With more, names would be rare beside keywords.
_FIRST_SIZE = 2


class Move(NamedTuple):
    target: int
    size: int


@dataclass(frozen=True)
class Spellings:
    """State 0 is the start. With no states, there are no texts."""

    moves: tuple[dict[str, Move], ...]
    final: frozenset[int]

    @cached_property
    def reach(self) -> list[int]:
        """For each state, itself and those that it leads to, as bits."""
        targets = [{move.target for move in moves.values()} for moves in self.moves]
        reach, before = [1 << state for state in range(len(targets))], None
        while reach != before:
            before = reach.copy()
            for state in reversed(range(len(targets))):
                for target in targets[state]:
                    reach[state] |= reach[target]
        return reach

    def leads(self, state: int, target: int) -> bool:
        return bool(self.reach[state] >> target & 1)

    @cached_property
    def is_finite(self) -> bool:
        return not any(
            self.leads(m.target, s) for s, row in enumerate(self.moves) for m in row.values()
        )

    @cached_property
    def example(self) -> str:
        """One of the shortest texts."""
        return self.completion(0)

    def completion(self, first: int) -> str:
        """One of the shortest ways to end a text from a state."""
        texts, order = {first: ""}, [first]
        for state in order:
            for character, move in self.moves[state].items():
                if move.target not in texts:
                    texts[move.target] = texts[state] + character
                    order.append(move.target)
        return next(texts[state] for state in order if state in self.final)

    def longest_at(self, text: str, start: int) -> int:
        """The end of the longest of the texts that stands at this offset, or else the offset."""
        state, end = 0, start
        for at in range(start, len(text)):
            if (move := self.moves[state].get(text[at])) is None:
                break
            state = move.target
            end = at + 1 if state in self.final else end
        return end

    @property
    def only_text(self) -> str | None:
        """The text, if there is just one."""
        is_single = len(self.final) == 1 and self.is_finite and all(len(r) < 2 for r in self.moves)
        return self.example if is_single else None

    @property
    def openings(self) -> KeysView[str]:
        return self.moves[0].keys()

    def opening_with(self, characters: Container[str]) -> Spellings:
        """The texts that begin with one of the characters."""
        rows = [{c: Move(m.target + 1, m.size) for c, m in row.items()} for row in self.moves]
        first = {character: move for character, move in rows[0].items() if character in characters}
        return _minimal([first, *rows], {state + 1 for state in self.final})

    def ends(self, matcher: Matcher) -> Iterator[State]:
        """The states that a matcher can be in after one of the texts."""
        pairs = [(0, matcher.start)]
        seen = set(pairs)
        for state, at in pairs:
            if state in self.final:
                yield at
            for character, move in self.moves[state].items():
                onward = matcher.step(at, character).target
                if onward and (move.target, onward) not in seen:
                    seen.add((move.target, onward))
                    pairs.append((move.target, onward))

    @cached_property
    def endings(self) -> set[str]:
        return {c for row in self.moves for c, move in row.items() if move.target in self.final}


class Rival(NamedTuple):
    """A terminal that the lexer prefers: on the whole of a text, or on any prefix too."""

    matcher: Matcher
    takes_prefixes: bool
    is_keyword: bool


def fixed_spelling(text: str, any_case: bool = False) -> Spellings:
    moves = [
        {case: Move(index, 0) for case in (c, c.swapcase() if any_case else c) if len(case) == 1}
        for index, c in enumerate(text, 1)
    ]
    return Spellings((*moves, {}), frozenset({len(text)}))


def spellings_of(
    matcher: Matcher, note_cut: Callable[[], object], most_states: int = limits.TERMINAL_STATES
) -> Spellings:
    """The texts that a lexer would take whole, whatever follows them. It notes if there are others."""
    unclosed = []

    def is_closed(state: State) -> bool:
        # /"(\\"|[^"])*"/ matches "\" only if no other quote ever follows.
        onward = (matcher.step(state, character).target for character in " a(")
        if matcher.accepts(state) and all(s and not matcher.accepts(s) for s in onward):
            unclosed.append(state)
            return False
        return matcher.accepts(state)

    closed = _texts(matcher, is_closed, most_states)
    if unclosed:
        note_cut()
    return closed if closed.moves else _texts(matcher, matcher.accepts, most_states)


def given_spellings(matcher: Matcher, keywords: Iterable[Matcher] = ()) -> Spellings:
    """The texts of a pattern that the user gave, less the keywords unless that leaves none."""
    every = _texts(matcher, matcher.accepts, limits.TERMINAL_STATES)
    if not every.moves:
        raise error("this matches no text", "check its lookarounds and its sets", matcher.place)
    rivals = [Rival(each, False, not every.is_finite) for each in keywords]
    return others if (others := uncontested(every, matcher, rivals)).moves else every


def _texts(matcher: Matcher, is_final: Callable[[State], bool], most_states: int) -> Spellings:
    characters = matcher.characters

    def moves(state: State) -> Iterable[tuple[str, State, int]]:
        for character in characters:
            step = matcher.step(state, character)
            if step.target and step.written:
                yield character, step.target, 0

    return _sized(explored(matcher.start, moves, is_final, matcher.place, most_states))


_Contest = tuple[int, State, tuple[tuple[int, State], ...]]


def uncontested(spellings: Spellings, own: Matcher, rivals: Sequence[Rival]) -> Spellings:
    """The texts that `own` matches and no rival takes."""
    contested: set[_Contest] = set()

    def moves(contest: _Contest) -> Iterable[tuple[str, _Contest, int]]:
        state, own_state, racing = contest
        for character, move in spellings.moves[state].items():
            steps = [(index, rivals[index].matcher.step(at, character)) for index, at in racing]
            onward = own.step(own_state, character).target
            taken = (
                rivals[i].takes_prefixes for i, step in steps if step.matched or step.undecided
            )
            if not onward or any(taken):
                continue
            alive = tuple((index, step.target) for index, step in steps if step.target)
            target = move.target, onward, alive
            # Only the prefixes of keywords are many, and dropping one loses few texts.
            left = [rivals[index] for index, _ in alive]
            if any(r.is_keyword for r in left) and not any(r.takes_prefixes for r in left):
                if target not in contested and len(contested) >= _CONTESTED_STATES:
                    continue
                contested.add(target)
            yield character, target, move.size

    def is_final(contest: _Contest) -> bool:
        state, own_state, racing = contest
        lost = any(rivals[index].matcher.accepts(at) for index, at in racing)
        return state in spellings.final and own.accepts(own_state) and not lost

    if not spellings.moves:
        return spellings
    start = 0, own.start, tuple(enumerate(rival.matcher.start for rival in rivals))
    return explored(start, moves, is_final, own.place)


def untangled(spellings: Spellings, place: Place) -> Spellings:
    """Some of the texts, among which each move occurs: those that seldom turn back.

    A move turns back if it closes a loop of several characters, in a search by depth. A state is
    reached with no such move, so one more than any state needs to end is enough for every move.
    """
    back: set[tuple[int, int]] = set()
    seen, path = {0}, {0: iter(spellings.moves[0].values())}
    while path:
        state = next(reversed(path))
        for target, _ in path[state]:
            if target != state and target in path:
                back.add((state, target))
            if target not in seen:
                seen.add(target)
                path[target] = iter(spellings.moves[target].values())
                break
        else:
            del path[state]
    sources: list[set[int]] = [set() for _ in spellings.moves]
    for state, row in enumerate(spellings.moves):
        for target, _ in row.values():
            sources[target] |= set() if (state, target) in back else {state}
    most, ending = 1, _closure(set(spellings.final), sources)
    while len(ending) < len(sources):
        ending = _closure(ending | {state for state, target in back if target in ending}, sources)
        most += 1

    def moves(at: tuple[int, int]) -> Iterable[tuple[str, tuple[int, int], int]]:
        for character, (target, size) in spellings.moves[at[0]].items():
            if (turns := at[1] + ((at[0], target) in back)) <= most:
                yield character, (target, turns), size

    return explored(
        (0, 0), moves, lambda at: at[0] in spellings.final, place, len(sources) * (most + 1)
    )


def explored(
    start: Key,
    moves: Callable[[Key], Iterable[tuple[str, Key, int]]],
    is_final: Callable[[Key], bool],
    place: Place,
    most_states: int = limits.TERMINAL_STATES,
) -> Spellings:
    keys, numbers, table = [start], {start: 0}, []
    for key in keys:
        row = {}
        for character, target, size in moves(key):
            if target not in numbers:
                numbers[target] = len(keys)
                keys.append(target)
            row[character] = Move(numbers[target], size)
        table.append(row)
        if len(keys) > most_states:
            reason = f"its automaton has more than {most_states:,} states"
            raise too_intricate(reason, place)
    return _minimal(table, {number for number, key in enumerate(keys) if is_final(key)})


def _minimal(table: list[dict[str, Move]], final: set[int]) -> Spellings:
    """Without dead ends, and with equivalent states merged."""
    sources: list[set[int]] = [set() for _ in table]
    for state, row in enumerate(table):
        for move in row.values():
            sources[move.target].add(state)
    useful = _closure(final, sources)
    if 0 not in useful:
        return Spellings((), frozenset())
    rows = {s: {c: m for c, m in table[s].items() if m.target in useful} for s in sorted(useful)}
    block = _blocks(rows, final, sources)
    moves = {
        block[state]: {
            character: Move(block[move.target], move.size) for character, move in row.items()
        }
        for state, row in rows.items()
    }
    return Spellings(tuple(moves.values()), frozenset(block[state] for state in final))


def _blocks(
    rows: dict[int, dict[str, Move]], final: set[int], sources: Sequence[set[int]]
) -> dict[int, int]:
    """Numbers that equivalent states share. Moore's method, revisiting only what a split affects."""
    bundles = {state: bundled(row) for state, row in rows.items()}
    block, members, stale = dict.fromkeys(rows, 0), [len(rows)], set(rows)
    while stale:
        groups: dict[Hashable, list[int]] = {}
        for state in stale:
            merged: dict[Move, frozenset[str]] = {}
            for move, characters in bundles[state].items():
                onward = Move(block[move.target], move.size)
                merged[onward] = merged[onward] | characters if onward in merged else characters
            signature = block[state], state in final, frozenset(merged.items())
            groups.setdefault(signature, []).append(state)
        stale = set()
        for group in sorted(groups.values(), key=len):
            # What is left of a block keeps its number, and so unsettles nothing.
            if len(group) < members[block[group[0]]]:
                members[block[group[0]]] -= len(group)
                block |= dict.fromkeys(group, len(members))
                members.append(len(group))
                stale.update(*(sources[state] for state in group))
    numbers: dict[int, int] = {}
    return {state: numbers.setdefault(block[state], len(numbers)) for state in rows}


def bundled(row: dict[str, Move]) -> dict[Move, frozenset[str]]:
    """The characters that make each move."""
    bundles: dict[Move, list[str]] = {}
    for character, move in row.items():
        bundles.setdefault(move, []).append(character)
    return {move: frozenset(characters) for move, characters in bundles.items()}


def _sized(spellings: Spellings) -> Spellings:
    rows = []
    for state, row in enumerate(spellings.moves):
        choices = Counter(move.target for move in row.values())
        sizes = {target: 1 + bisect_left(_CHOICES, count) for target, count in choices.items()}
        exits = [move.target for move in row.values() if not spellings.leads(move.target, state)]
        if state == 0:
            sizes |= {target: min(sizes[target], _FIRST_SIZE) for target in exits}
        if len(exits) == 1 and state not in spellings.final:
            sizes[exits[0]] = 0  # The pattern requires it, as it does a closing quote.
        rows.append({c: Move(move.target, sizes[move.target]) for c, move in row.items()})
    return Spellings(tuple(rows), spellings.final)


def _closure(roots: set[int], neighbours: Sequence[set[int]]) -> set[int]:
    found, pending = set(roots), list(roots)
    while pending:
        fresh = neighbours[pending.pop()] - found
        found |= fresh
        pending += fresh
    return found
