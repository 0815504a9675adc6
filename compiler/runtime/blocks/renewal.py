"""Blocks drawn until they reach a total, which they may hit or step over."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable
from itertools import accumulate
from math import fsum

from ..drawing.laws import thresholds_of
from ..drawing.run import Run, TooLarge
from .bulk import Batch, Blocks, look_up
from .recipes import RARE, Block


class Renewal:
    """Blocks drawn until their steps add up to a total. No step is negative."""

    def __init__(self, blocks: Blocks, step: Callable[[Block], int], longest: int = 0) -> None:
        """No step is above `longest`, short of a negligible chance; only `pointed` needs that."""
        self.blocks, self.step_of, self.longest = blocks, step, longest
        self.steps = [step(kind) for kind in blocks.kinds]
        # Bytes add up several times faster than a list's entries.
        self.step_bytes = bytes(self.steps).ljust(256) if max(self.steps, default=0) < 256 else b""
        weights = [mass * each for mass, each in zip(blocks.masses, self.steps)]
        self.mean = fsum(weights) / fsum(blocks.masses) if any(weights) else 1
        weights.append(blocks.rare_mass * longest)
        self.envelope = fsum(weights)
        self.first = thresholds_of(weights) if self.envelope else []

    def pointed(self, run: Run, total: int) -> Batch | None:
        """Like `plain`, but the first block is biased by its step, over `envelope`.

        The rotations of a sequence then have `total`/`envelope` times its probability in all,
        whatever its length: this is what gives m blocks the weight 1/m of a cycle.
        """
        code = run.pick(self.first)
        if self.blocks.others and code == len(self.steps):
            block = self.blocks.others.rare(run)
            if run.random() * self.longest >= self.step_of(block):
                return None
            return self.extend(run, Batch(bytearray([RARE]), [block]), total - self.step_of(block))
        return self.extend(run, Batch(bytearray([code]), []), total - self.steps[code])

    def plain(self, run: Run, total: int) -> Batch | None:
        """Independent blocks, or None if they step over the total."""
        return self.extend(run, Batch(bytearray(), []), total)

    def total(self, batch: Batch) -> int:
        listed = batch.codes.replace(bytes([RARE]), b"")
        steps = (
            listed.translate(self.step_bytes) if self.step_bytes else look_up(self.steps, listed)
        )
        return sum(steps) + sum(map(self.step_of, batch.rare))

    def linger(self, run: Run, batch: Batch) -> None:
        """Go on adding blocks of step 0, until another kind comes."""
        while True:
            try:
                more = self.blocks.take(Run(run.rng, room=0), 1)
            except TooLarge:
                return
            if self.step_of(more.rare[0] if more.rare else self.blocks.kinds[more.codes[0]]):
                return
            batch.codes.extend(more.codes)
            batch.rare.extend(more.rare)

    def extend(self, run: Run, batch: Batch, left: int) -> Batch | None:
        codes, step_bytes, others = batch.codes, self.step_bytes, self.blocks.others
        while left > 0:
            # With a round factor, the last bit of the mean would change the length.
            chunk = self.blocks.codes(run, min(int(0.9707107 * left / self.mean + 6.318), 1 << 15))
            for index, piece in enumerate(chunk.split(bytes([RARE]))):
                if others and index:
                    block = others.rare(run)
                    codes.append(RARE)
                    batch.rare.append(block)
                    left -= self.step_of(block)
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
