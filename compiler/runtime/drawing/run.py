"""One attempt at an object: its randomness, its room, and the loop that stands in for recursion."""

from __future__ import annotations

from bisect import bisect
from collections.abc import Generator, Sequence
from random import Random
from types import GeneratorType
from typing import Any

# A function that draws a recursive class yields each part that it needs, and is sent the result.
Steps = Generator[Any, Any, Any]

UNLIMITED = 1 << 62


class TooLarge(Exception):
    """The object being drawn has passed its ceiling."""


class Run:
    """The state of one call, so that threads share none."""

    # The sets of a trunk whose components are yet to be compared.
    unchecked: Sequence[Any] = ()

    def __init__(self, rng: Random, room: int = UNLIMITED) -> None:
        self.rng = rng
        self.random = rng.random
        self.room = room
        # While this is a list, the cut classes leave holes and record them here.
        self.holes: list[tuple[int, int]] | None = None

    def pick(self, thresholds: Sequence[float]) -> int:
        """A random index, from the cumulative probabilities of all but the last."""
        return bisect(thresholds, self.random())

    def spend(self, atoms: int) -> None:
        self.room -= atoms
        if self.room < 0:
            raise TooLarge


def drive(value: Any) -> Any:
    """Run a drawing function to its end on an explicit stack, however deep the object."""
    if type(value) is not GeneratorType:
        return value
    waiting: list[Any] = []
    current, value = value.send, None
    while True:
        try:
            value = current(value)
        except StopIteration as finished:
            value = finished.value
            if not waiting:
                return value
            current = waiting.pop()
        else:
            if type(value) is GeneratorType:
                waiting.append(current)
                current, value = value.send, None
