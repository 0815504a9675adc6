"""Drawing many independent blocks at once: a string of random bytes is a sequence of them."""

from __future__ import annotations

from bisect import bisect
from collections import deque
from collections.abc import Iterator, Mapping, Sequence
from math import fsum
from operator import itemgetter
from typing import Any, NamedTuple, Protocol

from ..drawing.laws import thresholds_of
from ..drawing.run import Run
from ..drawing.slots import fill
from .recipes import RARE, UNDECIDED, Block, is_finished, recipe_for


class Batch(NamedTuple):
    """A sequence of blocks: their bytes, and the rare ones in order."""

    codes: bytearray
    rare: list[Block]


def look_up(table: Sequence[Any], codes: bytearray) -> Any:
    return itemgetter(*codes)(table) if len(codes) > 1 else tuple(table[code] for code in codes)


class Unlisted(Protocol):
    """The blocks that are not in the list: their probability, and a way to draw one."""

    mass: float

    def rare(self, run: Run) -> Block: ...


class Blocks:
    def __init__(self, listed: Mapping[Block, float], others: Unlisted | None = None) -> None:
        self.kinds, self.others = list(listed), others
        weights = [*listed.values(), others.mass if others else 0]
        total = fsum(weights)
        masses = [weight / total for weight in weights]
        self.masses, self.rare_mass = masses[:-1], masses[-1]
        # A kind has a byte for each whole 256th, even if rounded to just under. The rest are drawn.
        self.outcomes = [*range(len(listed)), RARE]
        slots = [int(256 * mass + 1e-11) for mass in masses]
        table = b"".join(bytes([code]) * count for code, count in zip(self.outcomes, slots))
        self.table = table.ljust(256, bytes([UNDECIDED]))
        rests = [max(0, 256 * mass - count) for mass, count in zip(masses, slots)]
        self.remainders = thresholds_of(rests) if len(table) < 256 else []
        self.recipes = [recipe_for(kind.draft) for kind in listed]
        self.constants = [kind.draft for kind in listed if is_finished(kind.draft)]

    def codes(self, run: Run, count: int) -> bytearray:
        if count > 1 << 24:  # getrandbits has a limit
            return self.codes(run, count // 2) + self.codes(run, count - count // 2)
        raw = run.rng.getrandbits(8 * count).to_bytes(count, "little")
        codes = bytearray(raw.translate(self.table))
        find, random, outcomes, remainders = codes.find, run.random, self.outcomes, self.remainders
        place = find(UNDECIDED)
        while place >= 0:
            codes[place] = outcomes[bisect(remainders, random())]
            place = find(UNDECIDED, place)
        return codes

    def take(self, run: Run, count: int) -> Batch:
        codes = self.codes(run, count)
        if self.others and RARE in codes:
            return Batch(codes, [self.others.rare(run) for _ in range(codes.count(RARE))])
        return Batch(codes, [])

    def build(self, batch: Batch, marks: Iterator[int], holes: Iterator[Any]) -> Iterator[Any]:
        """The finished blocks, each made as it is asked for."""
        if self.others:
            used: list[Any] = [None] * RARE + [(fill(b.draft, marks, holes) for b in batch.rare)]
            for code in set(batch.codes) - {RARE}:
                used[code] = self.recipes[code](marks, holes)
            return map(next, look_up(used, batch.codes))
        return map(next, look_up([recipe(marks, holes) for recipe in self.recipes], batch.codes))

    def nest(self, batch: Batch, marks: Iterator[int], built: list[Any]) -> list[Any]:
        """Add the blocks to `built`, each with the earliest objects there that are not yet used."""
        deque(map(built.append, self.build(batch, marks, iter(built))), maxlen=0)
        return built
