"""Prefixes of objects that may be infinite (Bodini, Moroz and Tafat-Bouzid 2012).

The ordinary drawing functions run at a solution of the equations above the combinatorial one.
Each call of a recursive rule is put off as a place, and places are expanded a level at a time.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from inspect import getgeneratorlocals
from itertools import repeat
from math import exp
from random import Random
from types import GeneratorType
from typing import Any, NamedTuple

from .point import Draw, Point
from .run import UNLIMITED, Run
from .slots import fill, replace_leaves


class Branching(NamedTuple):
    start: Draw
    # The recursive rules, each with its function.
    rules: Mapping[str, Draw]
    # The solution above the combinatorial one, and the combinatorial one, at the same x.
    upper: Point
    lower: Point
    labelled: bool = False
    colours: int = 0
    # Turns an object as drawn into the shapes as written, if they differ.
    restored: Callable[[Any], Any] | None = None


class Position:
    """An expansion that is put off. With `endless`, it must lead to an infinite object."""

    def __init__(self, rule: str, function: Draw, at: Point, endless: bool = False) -> None:
        self.rule, self.function, self.at, self.endless = rule, function, at, endless
        self.draft: Any = None


class Rank(float):
    """A labelled atom. Its label is the rank of this number among those of the prefix."""


class Prefix:
    """The top of an object, which can be deepened.

    `height` levels are expanded, holding `size` atoms. `frontier` counts the places that are not,
    and is 0 once the object has ended. `truncated` tells whether `max_atoms` stopped the growth.
    """

    def __init__(self, branching: Branching, rng: Random, surviving: bool, max_atoms: int) -> None:
        self.max_atoms, self.truncated, self.height = max_atoms, False, 0
        self._branching, self._run = branching, Run(rng)
        self._rules = {function.__name__: rule for rule, function in branching.rules.items()}
        self._marks: Iterator[Any] = repeat(None)
        if branching.labelled:
            self._marks = map(Rank, iter(rng.random, None))
        elif branching.colours:
            self._marks = (1 + int(draw * branching.colours) for draw in iter(rng.random, None))
        self._ranks: list[float] = []
        # Every place in order of level; those before `_done` are expanded.
        self._places = [Position("", branching.start, branching.upper, surviving)]
        self._done, self._level_end, self.frontier = 0, 1, 1
        self._built: tuple[int, Any] | None = None
        self._expand_next()
        self._level_end = len(self._places)

    @property
    def size(self) -> int:
        return UNLIMITED - self._run.room

    @property
    def object(self) -> Any:
        """The prefix as an object, with None at each place that is not yet expanded."""
        if self._built is None or self._built[0] != self._done:
            values: dict[Any, Any] = {rank: n for n, rank in enumerate(sorted(self._ranks), 1)}
            for place in reversed(self._places[: self._done]):
                values[place] = replace_leaves(place.draft, (Position, Rank), values.get)
            top, restored = values[self._places[0]], self._branching.restored
            self._built = self._done, restored(top) if restored else top
        return self._built[1]

    def grow(self, height: int) -> Prefix:
        """Deepen this same object to a height, and return it."""
        if height < 0:
            raise ValueError(f"height must be 0 or more, not {height}")
        self.truncated = False
        while self.height < height and self.frontier:
            while self._done < self._level_end:
                # Places count too, since a rule may branch without making an atom.
                if max(self.size, self.frontier) >= self.max_atoms:
                    self.truncated = True
                    return self
                self._expand_next()
            self.height, self._level_end = self.height + 1, len(self._places)
        return self

    def _expand_next(self) -> None:
        place, room = self._places[self._done], self._run.room
        draft, children = self._expansion(place)
        while place.endless and not self._choose_survivors(children):
            self._run.room = room
            draft, children = self._expansion(place)
        place.draft = fill(draft, self._new_marks(), iter(()))
        self._places += children
        self._done += 1
        self.frontier += sum(child.at.power for child in children) - place.at.power

    def _new_marks(self) -> Iterator[Any]:
        while True:
            mark = next(self._marks)
            if self._branching.labelled:
                self._ranks.append(mark)
            yield mark

    def _expansion(self, place: Position) -> tuple[Any, list[Position]]:
        """Like `drive`, but a recursive rule below the top becomes a place."""
        children: list[Position] = []
        waiting: list[Any] = []
        value, is_top = place.function(self._run, place.at), bool(place.rule)
        while True:
            if type(value) is GeneratorType:
                rule = None if is_top else self._rules.get(value.__name__)
                if rule is None:
                    waiting.append(value)
                    value, is_top = None, False
                else:
                    children.append(
                        Position(rule, self._branching.rules[rule], getgeneratorlocals(value)["at"])
                    )
                    value = children[-1]
            if not waiting:
                return value, children
            try:
                value = waiting[-1].send(value)
            except StopIteration as finished:
                waiting.pop()
                value = finished.value

    def _choose_survivors(self, children: list[Position]) -> bool:
        """Decide now which children are infinite. A finite one has the law of the lower solution."""
        upper, lower = self._branching.upper, self._branching.lower
        for child in children:
            if child.at is upper:
                child.endless = self._run.random() >= exp(
                    lower.baked(child.rule) - upper.baked(child.rule)
                )
                child.at = upper if child.endless else lower
        return any(child.endless for child in children)
