"""Serving a request: choosing a size, and the route that draws it."""

from __future__ import annotations

import gc
from collections.abc import Callable, Iterator, Sequence
from math import inf
from random import Random
from typing import Any, NamedTuple

from ..routes.rejection import reject
from .run import Run
from .sizes import SizeRefused, Sizes, describe_window
from .slots import Marks

LARGEST_SIZE = 10**12
# Rejection at the singularity takes size² / window steps. More than this are refused.
MOST_STEPS = 3e7

# Draws an object of exactly a size from tables, or its text alone.
TableDraw = Callable[[Random, int, bool, Any], Any]


class Tuning(NamedTuple):
    """How a stretch of sizes is drawn."""

    # It ends where the next begins.
    first: int
    at: Any
    # Draws an object of exactly a size, with its labels or colours.
    route: Callable[[Run, int, Iterator[int]], Any] | None = None
    # The narrowest window, as a share of the size, for which rejection is quicker than that.
    wide: float = inf
    # A route of tables, which leaves nothing to rejection.
    tables: TableDraw | None = None
    # What stands in for this tuning, where x depends on the size.
    for_size: Callable[[int], Tuning] | None = None


class Sampler(NamedTuple):
    sizes: Sizes
    served: Sizes
    draw_start: Any = None
    tunings: Sequence[Tuning] = ()
    # The route for every size up to `small_limit`.
    small: TableDraw | None = None
    small_limit: int = -1
    # The sizes that the tunings are made for. At smaller ones they may leave out objects.
    span: range = range(0)
    # Why no larger ones are served, if any exist.
    why_limited: str = ""
    # Whether the route is so slow that sizes must be refused.
    refuses_slow: bool = False
    marks: Marks | None = None
    memory_limit: int = 10**9
    # A point at which objects may be infinite, and the largest size to draw there by rejection.
    interrupted: tuple[Any, int] | None = None
    # Given a way to draw, gives its first object within the bounds that the routes ignore.
    checked: Callable[[Callable[[], Any]], Any] | None = None

    def sample(
        self,
        low: int,
        high: int,
        rng: Random,
        # Whether a route that can skip the object should give its text instead.
        text: bool = False,
    ) -> Any:
        if self.checked:
            unchecked = self._replace(checked=None)
            return self.checked(lambda: unchecked.sample(low, high, rng))
        choices = self.served.between(low, high)
        if not choices:
            raise SizeRefused(refusal(self.sizes, self.span, self.why_limited, low, high))
        size = low if low == high else choose_size(choices, rng)
        if size > self.memory_limit:
            most = f"ask for at most {self.memory_limit:,}"
            raise SizeRefused(f"size {size:,} would not fit in memory: {most}")
        # The collector would walk the growing object again and again, and find no garbage.
        pause = size > 500 and gc.isenabled()
        if pause:
            gc.disable()
        try:
            if self.interrupted and size <= self.interrupted[1]:
                return reject(rng, self.draw_start, self.interrupted[0], size, size, self.marks)
            if self.small and size <= self.small_limit:
                return self.small(rng, size, text, self.marks and self.marks(rng, size))
            tuning: Tuning = self.tunings[-1]
            if tuning.first and size < tuning.first:
                tuning = self.tunings[sum(each.first <= size for each in self.tunings) - 1]
            if tuning.for_size:
                tuning = tuning.for_size(size)
            if tuning.tables:
                return tuning.tables(rng, size, text, self.marks and self.marks(rng, size))
            if not tuning.route or tuning.wide < inf or self.refuses_slow:
                low = max(low, size // 2, min(size, self.span.start))
                high = max(sizes[-1] for sizes in self.served.between(low, min(high, 2 * size)))
                # The route costs about as much as rejection does in a window of this width.
                break_even = tuning.wide * (size + 1) if tuning.route else 0
                if self.refuses_slow:
                    refuse_if_slow(size, max(high - low + 1, break_even))
                if not tuning.route or high - low + 1 > break_even:
                    return reject(rng, self.draw_start, tuning.at, low, high, self.marks)
            return tuning.route(Run(rng), size, self.marks(rng, size) if self.marks else iter(()))
        finally:
            if pause:
                gc.enable()


def refuse_if_slow(size: int, width: float) -> None:
    """Refuse a draw that costs too much: as much as rejection in a window of this width."""
    if size * size > MOST_STEPS * width:
        raise SizeRefused(
            f"size {size:,} is too slow to hit so exactly in this class: "
            f"give a tolerance of {min(1, 1.1 * size / MOST_STEPS):.2g} or more"
        )


def choose_size(choices: list[range], rng: Random) -> int:
    place = int(rng.random() * sum(map(len, choices)))
    for sizes in choices:
        if place < len(sizes):
            break
        place -= len(sizes)
    return sizes[place]


def refusal(existing: Sizes, span: range, why: str, low: int, high: int) -> str:
    if not existing.between(low, high):
        return existing.explain_gap(low, high)
    if low > (last := span[-1] if span and not why else LARGEST_SIZE):
        return f"sizes above {last:,} are not served"
    if why and low not in span:
        remedy = f"recompile it with --size {low}" + f"..{high}" * (low < high)
        return f"this module does not serve {describe_window(low, high)}, since {why}: {remedy}"
    return f"objects of {describe_window(low, high)} are too rare to find: give a wider window"


def as_random(rng: Random | int | None) -> Random:
    if isinstance(rng, Random):
        return rng
    if rng is None or hasattr(rng, "__index__"):
        return Random(None if rng is None else int(rng))
    raise TypeError(f"rng must be a random.Random or an integer seed, not {rng!r}")
