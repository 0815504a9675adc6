"""Patterns as deterministic automata over classes of characters, which are never listed.

Characters that no set of a pattern tells apart make one class, and the first stands for it. Being
deterministic, the automaton has one path for each text, however ambiguous the pattern is.
"""

from __future__ import annotations

from bisect import bisect
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import chain, groupby, pairwise
from sys import maxunicode

from ... import limits
from ...errors import BscError, Place, error
from ..antlr.characters import Characters, character_set
from ..tokens.characters import EVERY, CharacterSet
from ..tokens.matcher import Budget, Matcher, State
from ..tokens.regular import Automaton, Chain, Choice, Look, Regular, Repeat
from ..tokens.spellings import bundled, explored

# Code points, as ranges in rising order with gaps between them.
Points = tuple[range, ...]
# Those that a text can hold: all but the surrogates.
_WRITABLE = range(0xD800), range(0xE000, 0x110000)
# Only a range up to this long is searched for letters of the other case.
_CASED = 5_000


def joined(ranges: Iterable[range]) -> Points:
    found: list[range] = []
    for each in sorted(filter(None, ranges), key=lambda each: each.start):
        if found and each.start <= found[-1].stop:
            each = range(found[-1].start, max(found.pop().stop, each.stop))
        found.append(each)
    return tuple(found)


def within(points: Iterable[range], *bounds: range) -> Points:
    return joined(range(max(a.start, b.start), min(a.stop, b.stop)) for a in points for b in bounds)


def points_of(characters: CharacterSet) -> Points:
    """Those of a set in an automaton."""
    return tuple(range(low, high + 1) for low, high in characters.ranges)


@lru_cache(maxsize=4096)
def _as_set(points: Points) -> CharacterSet:
    named = tuple((each[0], each[-1]) for each in points)
    return character_set(Characters(named), folded=False, negated=False)


@lru_cache(maxsize=4096)
def _written(characters: CharacterSet, alphabet: str) -> CharacterSet:
    """All that the set names, and what the alphabet gives for the rest of it."""
    if alphabet == EVERY:
        return _as_set(within(_matched(characters), *_WRITABLE))
    named = [each for each in points_of(characters) if characters.matches(chr(each.start))]
    cased = (chr(p).swapcase() for r in named if len(r) <= _CASED for p in r)
    others = [*characters.written(alphabet), *(() if characters.is_ranges else cased)]
    single = (range(ord(c), ord(c) + 1) for c in others if len(c) == 1 and characters.matches(c))
    return _as_set(within(joined([*named, *single]), *_WRITABLE))


def _matched(characters: CharacterSet) -> Points:
    """All that a set matches. If its ranges tell all, that changes only at their ends."""
    ends = (end for each in points_of(characters) for end in (each.start, each.stop))
    cuts = sorted({0, *ends, maxunicode + 1}) if characters.is_ranges else range(maxunicode + 2)
    return joined(range(a, b) for a, b in pairwise(cuts) if characters.matches(chr(a)))


def _whole(pattern: Regular, change: Callable[[CharacterSet], CharacterSet]) -> Regular:
    """The pattern for a match of a whole text, to which laziness makes no difference."""
    match pattern:
        case CharacterSet():
            return change(pattern)
        case Chain(parts) | Choice(parts):
            return type(pattern)(tuple(_whole(part, change) for part in parts))
        case Repeat(inner):
            return replace(pattern, inner=_whole(inner, change), greedy=True)
    assert isinstance(pattern, Look | Automaton)
    return pattern


def matcher_of(pattern: Regular, place: Place, budget: Budget) -> Matcher:
    """It accepts just the texts that the pattern matches in full."""
    return Matcher(_whole(pattern, lambda each: each), place, budget, longest=True)


def _classes(written: Iterable[CharacterSet], tried: list[CharacterSet]) -> dict[str, Points]:
    """The written characters, in the classes that the sets which are tried on them tell apart."""
    universe = joined(chain(*map(points_of, written)))
    cuts = {end for each in tried for span in points_of(each) for end in (span.start, span.stop)}
    for each in (each for each in tried if not each.is_ranges):
        runs = groupby(chain(*universe), lambda point: bool(each.matches(chr(point))))  # noqa: B023
        cuts.update(next(run) for _, run in runs)
    ordered, classes = sorted(cuts), dict[tuple[bool, ...], list[range]]()
    for span in universe:
        inner = ordered[bisect(ordered, span.start) : bisect(ordered, span.stop - 1)]
        for start, stop in pairwise([span.start, *inner, span.stop]):
            kind = tuple(bool(each.matches(chr(start))) for each in tried)
            classes.setdefault(kind, []).append(range(start, stop))
    return {chr(ranges[0].start): joined(ranges) for ranges in classes.values()}


def automaton_of(
    pattern: Regular,
    place: Place,
    alphabet: str,
    beside: tuple[Matcher, State | None] | None = None,
    is_wanted: Callable[[State | None], bool] = lambda state: True,
) -> Automaton:
    """The texts that are written for a pattern.

    `beside` is another matcher and its state. It reads each text too, and must end as is wanted.
    """
    other, entry = beside or (None, None)

    def moves(
        at: tuple[State, State | None],
    ) -> Iterator[tuple[str, tuple[State, State | None], int]]:
        for character in classes:
            if target := own.step(at[0], character).target:
                yield character, (target, other.after(character, at[1]) if other else None), 0

    def is_final(at: tuple[State, State | None]) -> bool:
        return own.accepts(at[0]) and is_wanted(at[1])

    try:
        own = Matcher(_whole(pattern, lambda s: _written(s, alphabet)), place, Budget(), True)
        classes = _classes(own.sets, [*own.tried, *(other.tried if other else ())])
        found = explored((own.start, entry), moves, is_final, place, limits.PATTERN_STATES)
    except BscError:
        cause = (
            f"this is too intricate: it takes an automaton of over {limits.PATTERN_STATES:,} states"
        )
        raise error(cause, "lower its counts of repeats, or write it as rules", place) from None
    rows = (
        {
            move.target: _as_set(joined(chain(*map(classes.__getitem__, characters))))
            for move, characters in bundled(row).items()
        }
        for row in found.moves
    )
    return Automaton(tuple(rows), found.final)
