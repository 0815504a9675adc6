"""Regular expressions, in the one form that every front end's patterns are brought to."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import islice

from .characters import CharacterSet


@dataclass(frozen=True)
class Chain:
    parts: tuple[Regular, ...]


@dataclass(frozen=True)
class Choice:
    """The options are in order of preference."""

    options: tuple[Regular, ...]


@dataclass(frozen=True)
class Repeat:
    inner: Regular
    least: int
    most: int | None
    greedy: bool = True


@dataclass(frozen=True)
class Look:
    """A test that the text ahead or behind does, or does not, match."""

    inner: Regular
    ahead: bool
    wanted: bool


@dataclass(frozen=True)
class Automaton:
    """Deterministic. For each state, the set that leads to each other. With no states, no text."""

    moves: tuple[dict[int, CharacterSet], ...]
    final: frozenset[int]


Regular = CharacterSet | Chain | Choice | Repeat | Look | Automaton
NOTHING = Choice(())


def is_finite(pattern: Regular) -> bool:
    match pattern:
        case Chain(parts) | Choice(parts):
            return all(map(is_finite, parts))
        case Repeat(inner, _, most):
            return most is not None and is_finite(inner)
    return True


def simplified(pattern: Regular, breadth: int) -> Regular:
    """With that many options at most in each choice, and loops only over one set."""
    match pattern:
        case Chain(parts):
            chain = tuple(simplified(part, breadth) for part in parts)
            return NOTHING if NOTHING in chain else Chain(chain)
        case Choice(options):
            kept = (simplified(each, breadth) for each in options)
            return Choice(tuple(islice((each for each in kept if each != NOTHING), breadth)))
        case Repeat(inner, least, most, greedy):
            if breadth < 3 or not isinstance(inner, CharacterSet):
                most = least if breadth == 1 or most == least else least + 1
            return Repeat(simplified(inner, breadth), least, most, greedy)
    return pattern
