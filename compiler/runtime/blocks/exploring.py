"""Listing the likeliest blocks, by following the sampler's own decisions.

The others are drawn by replaying decisions that were not followed to their end, and carrying on.
"""

from __future__ import annotations

from bisect import bisect
from collections.abc import Callable, Sequence
from heapq import heappop, heappush
from math import floor, fsum, log
from random import Random
from typing import Any

from ..drawing.laws import thresholds_of
from ..drawing.run import UNLIMITED, Run, drive
from .bulk import Blocks
from .recipes import RARE, Block

Script = tuple[int, ...]


class Undecided(Exception):
    """The sampler needs a decision that is not in the script."""


class Replay(Run):
    """A run whose first decisions are given."""

    def __init__(self, rng: Random, room: int, script: Script) -> None:
        super().__init__(rng, room)
        self.script = list(reversed(script))

    def pick(self, thresholds: Sequence[float]) -> int:
        return self.script.pop() if self.script else bisect(thresholds, self.random())


class Probe(Replay):
    """A run that stops where its script ends."""

    def __init__(self, rng: Random, script: Script) -> None:
        super().__init__(rng, UNLIMITED, script)
        self.random = lambda: self.pick(())

    def pick(self, thresholds: Sequence[float]) -> int:
        if not self.script:
            raise Undecided(thresholds)
        return self.script.pop()


def grade(mass: float) -> int:
    """Likelier is lower. Masses that differ by rounding get one grade, so platforms agree."""
    return floor(0.381966 - 37 * log(mass))


def is_shallow(draft: Any) -> bool:
    """Whether a block is safe to hash, and to take apart by recursion."""
    level = [draft]
    for _ in range(64):
        level = [part for parts in level if isinstance(parts, tuple) for part in parts]
    return not level


class Explorer:
    def __init__(
        self,
        expand: Callable[[Run, Any], Any],
        at: Any,
        # Whether the cut classes leave holes.
        cutting: bool = False,
    ) -> None:
        self.expand, self.at, self.cutting = expand, at, cutting
        self.listed: dict[Block, float] = {}
        unfinished = sorted(self.explore())
        self.scripts = [script for script, _ in unfinished]
        self.thresholds = thresholds_of([mass for _, mass in unfinished])
        self.mass = fsum([mass for _, mass in unfinished])

    def explore(self) -> list[tuple[Script, float]]:
        """Fills the list, and gives the scripts of all other blocks."""
        unfinished = []
        frontier: list[tuple[int, Script, float]] = [(0, (), 1.0)]
        unused, open_mass = Random(0), 1.0
        for _ in range(3000):
            if not frontier or len(self.listed) == RARE or open_mass < 1.01e-4:
                break
            _, script, mass = heappop(frontier)
            try:
                block = self.block(Probe(unused, script))
            except Undecided as stop:
                (thresholds,) = stop.args
                if thresholds and len(frontier) < 30_000:
                    for index, (low, high) in enumerate(zip([0, *thresholds], [*thresholds, 1])):
                        if (part := mass * (high - low)) > 0:
                            heappush(frontier, (grade(part), (*script, index), part))
                    continue
                unfinished.append((script, mass))
            else:
                if block.holes > 127 or not is_shallow(block.draft):
                    unfinished.append((script, mass))
                else:
                    self.listed[block] = self.listed.get(block, 0) + mass
            open_mass -= mass
        return unfinished + [(script, mass) for _, script, mass in frontier]

    def block(self, run: Run) -> Block:
        room = run.room
        run.holes = [] if self.cutting else None
        draft = drive(self.expand(run, self.at))
        return Block(draft, room - run.room, len(run.holes or ()))

    def rare(self, run: Run) -> Block:
        """One of the unlisted blocks."""
        return self.block(Replay(run.rng, run.room, self.scripts[run.pick(self.thresholds)]))


def explored(explorer: Explorer) -> Blocks:
    return Blocks(explorer.listed, explorer)
