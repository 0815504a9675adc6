"""Holes whose sizes are drawn before their contents, from the curves of their classes.

One part, picked at random, takes the size that is left. It is kept in proportion to its
*reach*: one more than its excess over its least size. The parts' reaches add up to a known total,
so the choice of that part biases nothing, and reach times probability is small at every size.

Where parts have a finite mean, one takes nearly all the size, and it is kept by the square of its
reach. The squares of k reaches add up to at least 1/k of their total's, and the object is then
kept with the ratio of those two.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache, partial
from math import exp, inf, log, log2
from typing import Any, NamedTuple

from ..drawing.run import Run, TooLarge
from ..drawing.solving import SolvedPoint
from ..tables.cells import CLOSE, OPEN
from .fitted.free import BoltzmannSizes
from .fitted.route import FittedTables
from .holes import Contents, Filler, Holes

# Trunks that break the bound on the gain have a probability below e^-this.
GAIN_TAIL = 100 * log(2)


class Cut(NamedTuple):
    # What follows `held_` in the name of a part's value.
    name: str
    # The collection of one part, in the tables.
    holder: str
    # Whether a hole is one part. Otherwise it is a collection of them.
    whole: bool = False


class PartLaw:
    """The law of the size of one of a cut's parts."""

    def __init__(self, at: Any, tables: FittedTables, cut: Cut, power: int) -> None:
        self.cut, self.table, self.power = cut, tables.filled[0].elements[cut.holder], power
        tilt, curve = at.log_x - log(tables.fits.x), tables.curve(self.table.series)
        self.sizes = BoltzmannSizes(curve, tilt, curve.last)
        self.least = self.table.shift + self.sizes.least
        self.log_value = getattr(at, f"held_{cut.name}")
        # The probability of a size, over its tilted weight.
        anchor = self.table.shift + self.sizes.anchor
        self.scale = exp(log(self.table.factor) + tilt * anchor - self.log_value)
        # No size has a greater reach times probability.
        self.peak: float = self.scale * max(
            (sizes[-1] - self.sizes.least + 1) ** power * bound * self.sizes.tilted(sizes[0])
            for sizes, bound in self.sizes.stretches
        )

    def chance(self, size: int) -> float:
        """That it is kept with this size, if it takes what is left."""
        own = size - self.table.shift
        if size < self.least or not (weight := self.sizes.curve.at(own)):
            return 0
        reach: int = (size - self.least + 1) ** self.power
        return reach * weight * self.sizes.tilted(own) * self.scale / self.peak


def loose_count(name: str, at: Any) -> Any:
    return getattr(at, f"loose_{name}").count


class SizesFirst(Filler):
    def __init__(
        self,
        at: Any,
        tables: FittedTables,
        cuts: Sequence[Cut],
        loose: Sequence[str] = (),
        squared: bool = False,
    ) -> None:
        self.at, self.tables, self.loose, self.squared = at, tables, loose, squared
        self.parts = [PartLaw(at, tables, cut, 1 + squared) for cut in cuts]
        self.safe_gain = lru_cache(maxsize=16)(self.find_gain)

    def counts(self, holes: Holes) -> list[int]:
        counts = [0] * len(self.parts)
        for cut, length in holes:
            counts[cut] += length + self.parts[cut].cut.whole
        return counts

    def log_gain(self, holes: Holes, size: int) -> float:
        reach, peaks = size, 0.0
        for part, count in zip(self.parts, self.counts(holes)):
            reach, peaks = reach - count * (part.least - 1), peaks + count * part.peak
            size -= count * part.least
        if size < 0 or (size and not peaks):
            raise TooLarge
        if self.squared and peaks:
            return log(reach**2 / sum(self.counts(holes)) / peaks)
        return log(reach / peaks) if peaks else 0

    def least_log_gain(self, most_holes: int, least_size: int) -> float:
        rounded = max(0, least_size.bit_length() - 6)
        gain = self.safe_gain(least_size >> rounded << rounded)
        if self.squared:  # the mean reach is at least g times the least peak
            gain *= max(1, gain * min(part.peak for part in self.parts))
        return log(gain)

    @cached_property
    def peak(self) -> float:
        return max(part.peak for part in self.parts)

    def find_gain(self, size: int) -> float:
        """A g such that the reach of all parts is at least g times the sum of their peaks.

        Where that fails, the trunk's atoms, with g·peak + least - 1 for each part, add up to
        `size` or more. Chernoff's bound, with the tilts t on that sum and g·t on the peaks, makes
        it negligible. Every part has a reach of 1 or more, which gives a g that is certain.
        """
        best, push = 0.0, 4.0
        while push > 2.0**-12:
            tilt, gain = 0.0, 0.0
            for _ in range(8):
                needed = (self.log_moment(push / self.peak, tilt) + GAIN_TAIL) / max(size, 1)
                if needed <= tilt or needed > 8:
                    gain = push / self.peak / tilt if needed <= tilt else 0
                    break
                tilt = 2 ** (round(8 * log2(needed) + 1.3) / 8)
            if best and gain <= best:
                break
            best, push = gain, push / 2
        return max(best, min(1, 1 / self.peak))

    def log_moment(self, push: float, tilt: float) -> float:
        """The total at x·e^tilt, with each part's value held at x and then raised, over that at x."""
        at = self.at
        arguments = at.log_x + tilt, at.values, 1, False, at.colours, at.large
        plain = type(at)(*arguments)
        held: dict[str, Any] = {
            f"held_{part.cut.name}": part.log_value + push * part.peak + tilt * (part.least - 1)
            for part in self.parts
        }
        # Independent components outweigh those that must differ.
        for name in self.loose:
            held[f"law_{name}"] = property(partial(loose_count, name))
        held["raised"] = lambda point, copies: plain.raised(copies) if copies > 1 else point
        point = type("Held", (type(at),), held)(*arguments)
        if isinstance(at, SolvedPoint):
            inside = self.tables.shapes.classes
            point.solved = {rule: value for rule, value in at.solved.items() if rule in inside}
        try:
            return float(point.total - at.total)
        except (ArithmeticError, ValueError):  # it diverges
            return inf

    def attempt(self, run: Run, holes: Holes) -> Contents | None:
        counts, random = self.counts(holes), run.random
        peaks = [count * part.peak for part, count in zip(self.parts, counts)]
        slack = run.rng.choices(self.parts, peaks)[0] if any(counts) else None
        sizes = []
        for part, count in zip(self.parts, counts):
            sizes.append(part.sizes.draw_many(random, count - (part is slack)))
            run.spend(sum(sizes[-1]) + part.table.shift * len(sizes[-1]))
        if slack:
            if random() >= slack.chance(run.room):
                return None
            own = sizes[self.parts.index(slack)]
            own.insert(int(random() * (len(own) + 1)), run.room - slack.table.shift)
            if self.squared:
                laws = zip(self.parts, sizes)
                reaches = [size - part.sizes.least + 1 for part, own in laws for size in own]
                if random() * len(reaches) * sum(r * r for r in reaches) >= sum(reaches) ** 2:
                    return None
        return lambda marks: [self.build(run, hole, sizes[hole[0]], marks) for hole in holes]

    def build(self, run: Run, hole: tuple[int, int], sizes: list[int], marks: Iterator[int]) -> Any:
        part, drawer = self.parts[hole[0]], self.tables.drawers[0]
        before, after = drawer.frame(part.table.before), drawer.frame(part.table.after)
        stack: list[Any] = []
        for _ in range(hole[1] + part.cut.whole):
            stack += after + drawer.opening(part.table.series, sizes.pop()) + before
        move = stack if part.cut.whole else [CLOSE, *stack, OPEN]
        return drawer.draw(run.random, tuple(move), marks)
