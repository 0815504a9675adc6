"""Sequences, cycles and labelled sets of an exact size, by renewal.

Components are drawn until they reach the size (Duchon, Flajolet, Louchard and Schaeffer 2002,
theorem 4). If m of them hit it, they are kept with the weight that the collection gives to m.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from math import exp, log
from typing import Any, NamedTuple

from ..blocks.bulk import Batch, Blocks, look_up
from ..blocks.renewal import Renewal, block_size
from ..constructions.cycle import Logarithmic
from ..drawing.run import Run, TooLarge
from .holes import Contents, Filler, Holes

Build = Callable[[Iterator[int]], Any]


class ElementFacts(NamedTuple):
    # The size of every component, or 0 if it varies.
    size: int = 0
    # Whether components have no fields, so that the collection is its length.
    counted: bool = False
    # A size that a component exceeds only with negligible probability, where that is needed.
    longest: int = 0
    # The fewest components.
    least: int = 0


class Components:
    """A cut sequence or labelled set: m components have the weight A^m, or A^m / m!."""

    def __init__(
        self, blocks: Blocks, law: Any, facts: ElementFacts, at_pole: bool = False
    ) -> None:
        self.blocks, self.law, self.facts, self.at_pole = blocks, law, facts, at_pole
        self.renewal = Renewal(blocks, block_size, facts.longest)

    def log_gain(self, size: int) -> float:
        return float(self.law.log_total - (0 if self.at_pole else self.law.log_peak))

    def log_chance(self, count: int) -> float:
        return float(self.law.log_weight(count) - self.law.log_peak)

    def keeps(self, run: Run, count: int) -> bool:
        if self.at_pole:
            return count >= self.facts.least
        return run.random() < exp(self.log_chance(count))

    def reach(self, run: Run) -> Batch | None:
        return self.renewal.plain(run, run.room)

    def free(self, run: Run, count: int) -> Build:
        """So many independent components."""
        if count * max(1, self.facts.size) > run.room:
            raise TooLarge
        if self.facts.size:
            run.spend(count * self.facts.size)
            return lambda marks: self.of_equal_size(run, count, marks)
        batch = self.blocks.take(run, count)
        run.spend(self.renewal.total(batch))
        return lambda marks: self.build(batch, marks)

    def exact(self, run: Run) -> Build | None:
        """Components that take up all the room left."""
        if self.facts.size:
            count, left_over = divmod(run.room, self.facts.size)
            if left_over or not self.keeps(run, count):
                return None
            return lambda marks: self.of_equal_size(run, count, marks)
        batch = self.reach(run)
        if batch is None or not self.keeps(run, len(batch.codes)):
            return None
        return lambda marks: self.build(batch, marks)

    def attempt(self, run: Run, holes: Holes) -> Contents | None:
        """As the filler of a sole trunk."""
        build = self.exact(run)
        return (lambda marks: [build(marks)]) if build else None

    def of_equal_size(self, run: Run, count: int, marks: Iterator[int]) -> Any:
        if self.facts.counted:
            return count
        return self.build(self.blocks.take(Run(run.rng), count), marks)

    def build(self, batch: Batch, marks: Iterator[int]) -> Any:
        if len(self.blocks.constants) == len(self.blocks.kinds) and not batch.rare:
            return look_up(self.blocks.constants, batch.codes)
        return tuple(self.blocks.build(batch, marks, iter(())))


class CycleComponents(Components):
    """A cut cycle without symmetry: m components have the weight A^m / m."""

    law: Logarithmic

    def log_gain(self, size: int) -> float:
        envelope = self.facts.size or self.renewal.envelope
        return self.law.log_total + log(max(1, size) / envelope)

    def reach(self, run: Run) -> Batch | None:
        return self.renewal.pointed(run, run.room)


class Collections(Filler):
    """The last hole takes up the slack, and the others are drawn freely. A cycle is the only hole."""

    def __init__(self, *cuts: Components) -> None:
        self.cuts = cuts

    def log_gain(self, holes: Holes, size: int) -> float:
        return self.cuts[holes[-1][0]].log_gain(size)

    def least_log_gain(self, most_holes: int, least_size: int) -> float:
        return min(cut.log_gain(least_size) for cut in self.cuts)

    def attempt(self, run: Run, holes: Holes) -> Contents | None:
        builds = [self.cuts[cut].free(run, length) for cut, length in holes[:-1]]
        slack = self.cuts[holes[-1][0]].exact(run)
        if slack is None:
            return None
        builds.append(slack)
        return lambda marks: [build(marks) for build in builds]
