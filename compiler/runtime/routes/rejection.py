"""The Boltzmann sampler (Duchon, Flajolet, Louchard and Schaeffer 2002), with early abort."""

from __future__ import annotations

from random import Random
from typing import Any

from ..drawing.patience import attempts_at
from ..drawing.point import Draw
from ..drawing.run import Run, TooLarge, drive
from ..drawing.slots import Marks, fill


def reject(
    rng: Random, start: Draw, at: Any, low: int, high: int, marks: Marks | None = None
) -> Any:
    """Draw Boltzmann objects until one has a size from `low` to `high`."""
    # A narrow window is all but never hit at once.
    attempts = attempts_at(low, high, 1 if 100 * (high - low) < high else 100)
    while True:
        next(attempts)
        run = Run(rng, high)
        try:
            draft = drive(start(run, at))
        except TooLarge:
            continue
        if not low or high - run.room >= low:
            return fill(draft, marks(rng, high - run.room), iter(())) if marks else draft
