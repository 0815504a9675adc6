"""Exact size by leaving holes: draw the top of the object, its trunk, then fill in what is missing.

This is probabilistic divide and conquer (Arratia and DeSalvo 2016).
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cache, cached_property
from math import exp, fsum
from typing import Any, NamedTuple

from ..blocks.recipes import Block, recipe_for
from ..drawing.patience import attempts_at
from ..drawing.point import Draw
from ..drawing.run import Run, TooLarge, drive
from ..drawing.slots import HOLE, fill

# Each hole's cut class, and the number of components that the trunk drew for it.
Holes = list[tuple[int, int]]
# Builds the contents of the holes, in order, from a supply of labels or colours.
Contents = Callable[[Iterator[int]], list[Any]]


class TrunkLimits(NamedTuple):
    """What a trunk exceeds only with negligible probability."""

    holes: int = 1
    size: int = 0
    # The size of a trunk without holes: -1 if there is none, None if it has no limit.
    bare_size: int | None = -1


def leave_hole(holes: Holes, cut: int = 0, length: int = 0) -> Any:
    holes.append((cut, length))
    return HOLE


class Filler:
    """Gives contents with their Boltzmann probability times a gain, which depends on the trunk."""

    def log_gain(self, holes: Holes, size: int) -> float:
        return 0.0

    def least_log_gain(self, most_holes: int, least_size: int) -> float:
        return 0.0

    def attempt(self, run: Run, holes: Holes) -> Contents | None:
        """Contents whose size is exactly the room left in the run, or None."""
        raise NotImplementedError


class HoleSampler:
    """A trunk is a Boltzmann object in which the classes that carry the size are left as holes.

    Keeping it in inverse proportion to its gain leaves all objects of one size equally likely.
    """

    def __init__(
        self,
        at: Any,
        start: Draw,
        filler: Callable[[], Filler],
        limits: TrunkLimits,
        # Each set with holes inside, as many times as a trunk may hold it.
        loose: Sequence[Any] = (),
    ) -> None:
        self.at, self.start, self.make_filler, self.limits = at, start, filler, limits
        self.loose = loose

    @cached_property
    def filler(self) -> Filler:
        return self.make_filler()

    def log_gain(self, size: int) -> float:
        """The least over all trunks. An attempt succeeds so much more often than plain rejection."""
        floor = self.filler.least_log_gain(self.limits.holes, max(0, size - self.limits.size))
        if self.limits.bare_size is None or size <= self.limits.bare_size:
            floor = min(floor, 0)
        return floor + fsum([each.log_share for each in self.loose]) if self.loose else floor

    def draw(self, run: Run, size: int, marks: Iterator[int]) -> Any:
        filler, floor = self.filler, self.log_gain(size)
        attempts = attempts_at(size, size, 20)
        while True:
            next(attempts)
            holes: Holes = []
            run.room, run.holes, run.unchecked = size, holes, []
            try:
                trunk = drive(self.start(run, self.at))
                run.holes, gain = None, filler.log_gain(holes, run.room) if holes else 0
                if self.loose:
                    gain += fsum([law.log_share for law, _, _ in run.unchecked])
                if (run.room and not holes) or run.random() >= exp(min(0, floor - gain)):
                    continue
                contents = filler.attempt(run, holes) if holes else lambda marks: []
            except TooLarge:
                continue
            if contents:
                values = contents(marks)
                if not self.loose or all(
                    law.differ(items, values[first:]) for law, items, first in run.unchecked
                ):
                    return values[0] if trunk is HOLE else fill(trunk, marks, iter(values))


class SoleTrunk:
    """There is just one trunk, with one hole, so its gain does not matter."""

    def __init__(self, trunk: Block, filler: Callable[[], Any]) -> None:
        self.size, self.recipe, self.filler = trunk.size, recipe_for(trunk.draft), cache(filler)

    def draw(self, run: Run, size: int, marks: Iterator[int]) -> Any:
        while True:
            run.room = size - self.size
            try:
                contents = self.filler().attempt(run, [(0, 0)])
            except TooLarge:
                continue
            if contents:
                return next(self.recipe(marks, iter(contents(marks))))
