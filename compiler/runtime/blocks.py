"""Drawing many independent small pieces, called blocks, at the speed of C loops.

The likeliest blocks are listed in advance, each under a byte, by following the sampler's own
decisions. A random byte string is then a sequence of blocks. The rest share the byte RARE, and
are drawn by replaying a list of decisions that was not followed to its end, and carrying on.
"""

from __future__ import annotations

from bisect import bisect, bisect_left
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from functools import partial, reduce
from heapq import heappop, heappush
from itertools import accumulate, repeat
from operator import add, itemgetter, mul
from random import Random
from typing import Any, NamedTuple

from .laws import thresholds_of
from .run import UNLIMITED, Run, TooLarge, drive
from .slots import ATOM, HOLE, fill

RARE, UNDECIDED = 254, 255


class Block(NamedTuple):
    draft: Any
    size: int
    holes: int
    # The cut class of each hole.
    cuts: tuple[int, ...] = ()


class Batch(NamedTuple):
    """A sequence of blocks: their bytes, and the rare ones in order."""

    codes: bytearray
    rare: list[Block]


class Undecided(Exception):
    """The sampler needs a decision that is not in the script."""


class Replay(Run):
    """A run whose first decisions are given."""

    def __init__(self, rng: Random, room: int, script: Sequence[int]) -> None:
        super().__init__(rng, room)
        self.script = list(reversed(script))

    def pick(self, thresholds: Sequence[float]) -> int:
        return self.script.pop() if self.script else bisect(thresholds, self.random())


class Probe(Replay):
    """A run that stops where its script ends."""

    def __init__(self, rng: Random, script: Sequence[int]) -> None:
        super().__init__(rng, UNLIMITED, script)
        self.random = self.stop

    def pick(self, thresholds: Sequence[float]) -> int:
        if not self.script:
            raise Undecided(thresholds)
        return self.script.pop()

    def stop(self) -> float:
        raise Undecided(())


def is_shallow(draft: Any) -> bool:
    """Whether a block is safe to hash, and to take apart by recursion."""
    level = [draft]
    for _ in range(64):
        level = [part for parts in level if isinstance(parts, tuple) for part in parts]
    return not level


def look_up(table: Sequence[Any], codes: bytearray) -> tuple[Any, ...]:
    found: tuple[Any, ...] = (
        itemgetter(*codes)(table) if len(codes) > 1 else (*(table[c] for c in codes),)
    )
    return found


def is_finished(draft: Any) -> bool:
    return fill(draft, repeat(0), repeat(0)) is draft


class Blocks:
    """The law of the blocks that `draw` makes; with `holes`, of those with that many holes."""

    def __init__(
        self,
        draw: Callable[[Run], Any],
        cutting: bool,
        holes: int | None = None,
        effort: int = 3000,
    ) -> None:
        self.draw, self.cutting, self.holes = draw, cutting, holes
        listed, unfinished = self.explore(effort)
        self.kinds = list(listed)
        self.scripts = [script for _, script in unfinished]
        self.script_thresholds = thresholds_of([mass for mass, _ in unfinished])
        rare_mass = sum(mass for mass, _ in unfinished)
        total = sum(listed.values()) + rare_mass
        self.masses = [mass / total for mass in listed.values()]
        self.rare_mass = rare_mass / total
        # Each kind gets the whole 256ths of its probability as bytes. A second draw settles the rest.
        self.outcomes = [*range(len(self.kinds)), RARE]
        slots = [256 * mass for mass in (*self.masses, self.rare_mass)]
        table = b"".join(bytes([code]) * int(share) for code, share in zip(self.outcomes, slots))
        self.table = table.ljust(256, bytes([UNDECIDED]))
        self.remainders = thresholds_of([share % 1 for share in slots]) if len(table) < 256 else []
        self.recipes = [recipe_for(kind.draft) for kind in self.kinds]
        drafts = [kind.draft for kind in self.kinds]
        self.constants = drafts if all(map(is_finished, drafts)) else []

    def explore(
        self, effort: int
    ) -> tuple[dict[Block, float], list[tuple[float, tuple[int, ...]]]]:
        listed: dict[Block, float] = {}
        unfinished = []
        frontier: list[tuple[float, tuple[int, ...]]] = [(-1.0, ())]
        unused, open_mass = Random(0), 1.0
        for _ in range(effort):
            if not frontier or len(listed) == RARE or open_mass < 1e-4:
                break
            negated, script = heappop(frontier)
            try:
                block = self.block(Probe(unused, script))
            except Undecided as stop:
                (thresholds,) = stop.args
                if thresholds and len(frontier) < 30_000:
                    for index, (low, high) in enumerate(zip([0, *thresholds], [*thresholds, 1])):
                        if high > low:
                            heappush(frontier, (negated * (high - low), (*script, index)))
                    continue
                unfinished.append((-negated, script))
            else:
                if block.holes > 127 or not is_shallow(block.draft):
                    unfinished.append((-negated, script))
                elif self.holes in (None, block.holes):
                    listed[block] = listed.get(block, 0) - negated
            open_mass += negated
        return listed, unfinished + [(-negated, script) for negated, script in frontier]

    def block(self, run: Run) -> Block:
        room = run.room
        run.holes = [] if self.cutting else None
        draft = drive(self.draw(run))
        cuts = tuple([cut for cut, _ in run.holes or ()])
        return Block(draft, room - run.room, len(cuts), cuts)

    def rare(self, run: Run, room: int) -> Block | None:
        """One of the unlisted blocks, or None if it has the wrong number of holes."""
        script = self.scripts[run.pick(self.script_thresholds)]
        # A block that may yet be discarded must not abort the run.
        block = self.block(Replay(run.rng, room if self.holes is None else UNLIMITED, script))
        return block if self.holes in (None, block.holes) else None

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
        """So many blocks, of a law with no condition on holes."""
        codes = self.codes(run, count)
        if RARE not in codes:
            return Batch(codes, [])
        drawn = [self.rare(run, run.room) for _ in range(codes.count(RARE))]
        return Batch(codes, [block for block in drawn if block])

    def build(self, batch: Batch, marks: Iterator[int], holes: Iterator[Any]) -> Iterator[Any]:
        """The finished blocks, each made as it is asked for."""
        makers: list[Any] = [None] * (RARE + 1)
        for code in set(batch.codes) if len(self.kinds) > 4 else range(len(self.kinds)):
            if code != RARE:
                makers[code] = self.recipes[code](marks, holes)
        makers[RARE] = (fill(block.draft, marks, holes) for block in batch.rare)
        return map(next, look_up(makers, batch.codes))

    def nest(self, batch: Batch, marks: Iterator[int], built: list[Any]) -> list[Any]:
        """Add the blocks to `built`, each with the earliest objects there that are not yet used."""
        deque(map(built.append, self.build(batch, marks, iter(built))), maxlen=0)
        return built


def recipe_for(draft: Any) -> Callable[[Iterator[int], Iterator[Any]], Iterator[Any]]:
    """From the supplies of marks and of subtrees, an endless supply of this block, filled in."""
    if draft is ATOM or draft is HOLE:
        return lambda marks, holes: marks if draft is ATOM else holes
    if not isinstance(draft, tuple) or (type(draft) is tuple and is_finished(draft)):
        constant = repeat(draft)
        return lambda marks, holes: constant
    if type(draft) is not tuple:  # a diagonal, which gives a stretch of components
        items, copies = recipe_for(draft[0]), draft[1]
        return lambda marks, holes: map(mul, items(marks, holes), repeat(copies))
    for place, part in enumerate(draft):
        if isinstance(part, tuple) and type(part) is not tuple:
            stretches = [
                recipe_for(each) for each in (draft[:place], part, draft[place + 1 :]) if each
            ]
            return lambda marks, holes: reduce(
                partial(map, add), [each(marks, holes) for each in stretches]
            )
    parts = [recipe_for(part) for part in draft]
    return lambda marks, holes: zip(*[part(marks, holes) for part in parts])


class Renewal:
    """Blocks drawn until their steps add up to a total. No step is negative."""

    def __init__(self, blocks: Blocks, step: Callable[[Block], int], longest: int = 0) -> None:
        """No step is above `longest`, short of a negligible chance; only `pointed` needs that."""
        self.blocks, self.step, self.longest = blocks, step, longest
        self.steps = [step(kind) for kind in blocks.kinds]
        # Bytes add up several times faster than a list's entries.
        self.step_bytes = bytes(self.steps).ljust(256) if max(self.steps, default=0) < 256 else b""
        weights = [mass * each for mass, each in zip(blocks.masses, self.steps)]
        self.mean = sum(weights) / sum(blocks.masses) if any(weights) else 1
        weights.append(blocks.rare_mass * longest)
        self.envelope = sum(weights)
        self.first = thresholds_of(weights) if self.envelope else []

    def pointed(self, run: Run, total: int) -> Batch | None:
        """Like `plain`, but the first block is biased by its step, over `envelope`.

        The rotations of a sequence then have `total`/`envelope` times its probability in all,
        whatever its length: this is what gives m blocks the weight 1/m of a cycle.
        """
        code = run.pick(self.first)
        if code < len(self.steps):
            return self.extend(run, Batch(bytearray([code]), []), total - self.steps[code])
        block = self.blocks.rare(run, run.room)
        if block is None or run.random() * self.longest >= self.step(block):
            return None
        return self.extend(run, Batch(bytearray([RARE]), [block]), total - self.step(block))

    def plain(self, run: Run, total: int) -> Batch | None:
        """Independent blocks, or None if they step over the total."""
        return self.extend(run, Batch(bytearray(), []), total)

    def linger(self, run: Run, batch: Batch) -> None:
        """Go on adding blocks of step 0, until another kind comes."""
        while True:
            try:
                more = self.blocks.take(Run(run.rng, room=0), 1)
            except TooLarge:
                return
            if self.step(more.rare[0] if more.rare else self.blocks.kinds[more.codes[0]]):
                return
            batch.codes.extend(more.codes)
            batch.rare.extend(more.rare)

    def extend(self, run: Run, batch: Batch, left: int) -> Batch | None:
        codes, step_bytes = batch.codes, self.step_bytes
        while left > 0:
            chunk = self.blocks.codes(run, min(int(0.97 * left / self.mean) + 6, 1 << 15))
            for index, piece in enumerate(chunk.split(bytes([RARE]))):
                block = self.blocks.rare(run, run.room) if index else None
                if block:
                    codes.append(RARE)
                    batch.rare.append(block)
                    left -= self.step(block)
                    if left <= 0:
                        break
                steps = piece.translate(step_bytes) if step_bytes else look_up(self.steps, piece)
                stride = sum(steps)
                if stride >= left:
                    totals = list(accumulate(steps))
                    piece = piece[: bisect_left(totals, left) + 1]
                    stride = totals[len(piece) - 1]
                codes += piece
                left -= stride
                if left <= 0:
                    break
        return None if left else batch


def block_size(block: Block) -> int:
    return block.size
