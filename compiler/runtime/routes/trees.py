"""Trees of an exact size in linear time, by the cycle lemma (Devroye 2012; Sportiello 2021).

A block is one expansion of the cut rule, as far as its next occurrences, which are holes. Of the
m rotations of m blocks that have r holes too few, exactly r spell a forest of r trees.

The blocks must meet two conditions, on size and on holes. Two signatures of block, `few` and `more`,
take care of the second. Blocks are measured by a step that mixes size and holes so as to be
equal on those two; once the steps add up, exchanging one signature for the other mends the holes.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from itertools import accumulate
from math import exp, fsum, gcd, log
from typing import Any, NamedTuple

from ..blocks.bulk import Batch, Blocks
from ..blocks.recipes import RARE, Block
from ..blocks.renewal import Renewal
from ..drawing.laws import log_binomial, thresholds_of
from ..drawing.run import Run
from .holes import Contents, Filler, Holes


class BlockFacts(NamedTuple):
    # The size and number of holes of each signature that can be exchanged.
    few: tuple[int, int]
    more: tuple[int, int]
    longest_step: int
    # Whether all steps are equal.
    even: bool
    # Pairs of t and the mean of exp(t·size).
    size_moments: tuple[tuple[float, float], ...] = ()
    # The probability of a step of 0, which only a block of size 0 may have.
    standstill: float = 0


def step_weights(few: tuple[int, int], more: tuple[int, int]) -> tuple[int, int]:
    """The weights of an atom and of a hole that make the two signatures equal."""
    per_atom, per_hole = more[1] - few[1], few[0] - more[0]
    unit = gcd(per_atom, per_hole)
    return per_atom // unit, per_hole // unit


class Forests(Filler):
    """Of blocks that all take the same step, so that the size gives their number."""

    def __init__(self, blocks: Blocks, facts: BlockFacts) -> None:
        self.blocks, self.facts, self.hole_gap = blocks, facts, facts.more[1] - facts.few[1]
        self.per_atom, self.per_hole = step_weights(facts.few, facts.more)
        self.envelope: float = facts.longest_step
        self.hole_counts = bytes([holes for _, _, holes in blocks.kinds]).ljust(256, b"\0")
        self.surplus = bytes([(holes - 1) % 256 for holes in self.hole_counts])
        signatures = [kind[1:] for kind in blocks.kinds]
        groups = [
            [c for c, s in enumerate(signatures) if s == own] for own in (facts.few, facts.more)
        ]
        self.groups = groups if all(groups) else [[], []]
        masses = [[blocks.masses[code] for code in group] for group in self.groups]
        self.within = [thresholds_of(group) for group in masses]
        self.masses = [fsum(group) for group in masses]
        self.chance = self.masses[1] / fsum(self.masses) if all(groups) else 0.5
        # Translates a block's byte to 0 for `few`, 1 for `more` and 2 for any other.
        self.roles = bytes(
            [2 - 2 * (c in self.groups[0]) - (c in self.groups[1]) for c in range(256)]
        )
        self.log_peak = lru_cache(maxsize=1024)(self.find_log_peak)

    def find_log_peak(self, size: int) -> float:
        """A bound on the binomial probability in `mend`. It falls with more blocks to swap."""
        least, signatures = 0, (self.facts.few, self.facts.more)
        if not self.blocks.rare_mass and sum(map(len, self.groups)) == len(self.blocks.kinds):
            least = size // max(
                signature[0] for signature in signatures
            )  # there are no other blocks
        # By Chernoff's bound they number fewer than `least` with probability below 2^-90.
        for tilt, moment in self.facts.size_moments:
            share = fsum(
                mass * exp(tilt * signature[0]) for mass, signature in zip(self.masses, signatures)
            )
            slack = tilt / 100
            if 0 < moment - 1 + slack < share:
                cost = -log(1 - (moment - 1 + slack) / share)
                least = max(least, int((tilt * size + log(slack) - 90 * log(2)) / cost))
        return log_binomial(int((least + 1) * self.chance), least, self.chance)

    def log_gain(self, holes: Holes, size: int) -> float:
        return self.least_log_gain(len(holes), size)

    def least_log_gain(self, most_holes: int, least_size: int) -> float:
        per_tree = max(1, self.per_atom * least_size / most_holes - self.per_hole)
        return log(per_tree * (1 - self.facts.standstill) / self.envelope) - self.log_peak(
            least_size
        )

    def attempt(self, run: Run, holes: Holes) -> Contents | None:
        trees = len(holes)
        total = self.per_atom * run.room - self.per_hole * trees
        batch = self.with_steps(run, total) if total > 0 else None
        if batch is None or not self.mend(run, batch, trees):
            return None
        return lambda marks: self.assemble(run, batch, trees, marks)

    def with_steps(self, run: Run, total: int) -> Batch | None:
        """Blocks whose steps add up to the total, or None if they miss it."""
        count, left_over = divmod(total, self.facts.longest_step)
        return None if left_over else self.blocks.take(run, count)

    def mend(self, run: Run, batch: Batch, trees: int) -> bool:
        """Accept with the binomial probability, then swap blocks until the holes balance."""
        codes = batch.codes
        holes = sum(codes.translate(self.hole_counts))
        if self.blocks.others:
            holes += sum([block.holes for block in batch.rare])
        excess, stuck = divmod(holes + trees - len(codes), self.hole_gap)
        if stuck:
            return False
        roles = codes.translate(self.roles)
        few, more = roles.count(0), roles.count(1)
        chance = log_binomial(more - excess, few + more, self.chance) - self.log_peak(run.room)
        if run.random() >= exp(chance):
            return False
        source, target, left = int(excess > 0), int(excess < 0), abs(excess)
        while left:
            place = int(run.random() * len(codes))
            if roles[place] == source:
                roles[place] = target
                codes[place] = self.groups[target][run.pick(self.within[target])]
                left -= 1
        return True

    def assemble(self, run: Run, batch: Batch, trees: int, marks: Iterator[int]) -> list[Any]:
        codes, rare = batch
        # A block adds its holes, and fills one. A rotation lists a forest, level by level, if
        # it starts where that walk first reaches one of its `trees` lowest heights.
        steps, place = memoryview(codes.translate(self.surplus)).cast("b").tolist(), -1
        if self.blocks.others:
            for block in rare:
                place = codes.find(RARE, place + 1)
                steps[place] = block.holes - 1
        heights = list(accumulate(steps))
        start = heights.index(min(heights) + int(run.random() * trees)) + 1
        del steps, heights
        if self.blocks.others:
            skipped = codes.count(RARE, 0, start)
            rare = (rare[skipped:] + rare[:skipped])[::-1]
        rotated = Batch((codes[start:] + codes[:start])[::-1], rare)
        return self.blocks.nest(rotated, marks, [])[-trees:]


class UnevenForests(Forests):
    """Of blocks whose steps differ, which are drawn until they reach the total."""

    def __init__(self, blocks: Blocks, facts: BlockFacts) -> None:
        super().__init__(blocks, facts)
        self.renewal = Renewal(blocks, self.step_of, facts.longest_step)
        self.envelope = self.renewal.envelope

    def step_of(self, block: Block) -> int:
        return self.per_atom * block.size + self.per_hole * (block.holes - 1)

    def with_steps(self, run: Run, total: int) -> Batch | None:
        batch = self.renewal.pointed(run, total)
        if batch and self.facts.standstill:
            self.renewal.linger(run, batch)
        return batch
