"""Keeping only the objects that have exactly so many of some labels, literals or rules."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from ..reading.contents import tally
from ..reading.shapes import Shapes
from .sizes import SizeRefused, describe_window


class ExactNumbers(NamedTuple):
    shapes: Shapes
    numbers: Mapping[str, int]
    # The weights make those numbers likely at these sizes.
    window: tuple[int, int]
    most_tries: int

    def first(self, draw: Callable[[], Any], low: int, high: int) -> Any:
        if low < self.window[0] or high > self.window[1]:
            tuned = describe_window(*self.window)
            raise SizeRefused(
                f"this module's numbers are tuned for {tuned}: recompile it with that --size"
            )
        for _ in range(self.most_tries):
            obj = draw()
            counts = tally(self.shapes, obj)
            if all(counts[name] == number for name, number in self.numbers.items()):
                return obj
        raise SizeRefused(f"none of {self.most_tries:,} objects has those numbers: ask for others")
