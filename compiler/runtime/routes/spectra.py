"""Sets and multisets of many components at an exact size: first how many of each size, then which.

An attempt draws only numbers, and tables then give objects of those sizes.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cached_property, lru_cache, partial
from math import inf, log, sqrt
from typing import Any, NamedTuple

from ..constructions.spectrum.components import Level, Spectrum
from ..constructions.spectrum.occupancy import Occupancy, Outcome
from ..constructions.spectrum.tilting import Tilts, matching_tilt, merged_levels
from ..drawing.ladder import Ladder
from ..drawing.laws import log_sum
from ..drawing.point import Draw, Point
from ..drawing.run import UNLIMITED, Run, drive
from ..drawing.sampler import Tuning
from ..drawing.slots import fill
from .holes import Contents, Filler, Holes

# The spectrum ends where its last eighth holds fewer than e^-this components.
LOG_TAIL = 56


class SpectrumFacts(NamedTuple):
    # The element's counts are regular from this size on, which is past them all if it is finite.
    regular: int
    # The logarithm of the element's singularity.
    end: float
    # The least and greatest size of the collection.
    least: int
    greatest: int = UNLIMITED


class Tilted(NamedTuple):
    # How far the spectrum must go.
    last: int
    log_x: float
    log_u: float
    # That of the total size.
    deviation: float


def tilted(
    spectrum: Spectrum,
    facts: SpectrumFacts,
    log_x: float,
    size: int | None = None,
    cap: int = UNLIMITED,
) -> Tilted:
    """At this x, or else at one that is tuned for a size. No component is above `cap`."""
    shape, log_u, variance = spectrum.shape, -inf, 0.0
    cap = min(cap, facts.regular) if facts.end == inf else cap
    last = max(facts.regular, 32 * size // shape.most if size and shape.most else 0)
    while True:
        last = min(1 << (last - 1).bit_length(), cap)
        levels = spectrum.levels(last)
        log_objects = log_sum([level.log_count for level in levels])
        if spectrum.distinct and last < cap and log_objects < log(max(shape.least, 1) - 0.5):
            last *= 2
            continue
        if size is not None and log_u == -inf:
            log_x = flat_point(levels)
        for _ in range(3 if len(levels) > 500 else 1):
            merged = merged_levels(levels, log_x, log_u)
            tilts = Tilts(merged, spectrum.distinct, shape.least, shape.most or inf)
            tilts.log_x, tilts.log_u = log_x, log_u if log_u > -inf else 0
            if size is None:
                tilts.fit_number(log_x)
            else:
                matching_tilt(tilts.of_size, size, log_x)
            moved, log_x, log_u, variance = (
                log_u - tilts.log_u,
                tilts.log_x,
                tilts.log_u,
                tilts.variance,
            )
            if abs(moved) < 0.3:
                break
        late = levels[-1 - len(levels) // 8 :]
        log_late = log_u + log_sum([n + w + each * log_x for each, n, w in late])
        # Counts are sums of terms n^d/ρ^n. This far out, all of them fall.
        if last >= cap or (log_late < -LOG_TAIL and last * (facts.end - log_x) > 12):
            return Tilted(last, log_x, log_u, sqrt(variance))
        last *= 2 if log_late < -LOG_TAIL / 3 else 4


def flat_point(levels: list[Level]) -> float:
    """The logarithm of an x at which the late sizes weigh a little less than the middle ones."""
    if not levels or (middle := levels[len(levels) // 2]).size == levels[-1].size:
        return -0.01
    rise = sum(levels[-1][1:]) - sum(middle[1:])
    return -(rise + 3) / (levels[-1].size - middle.size)


def contents_of(occupancy: Occupancy, run: Run, outcome: Outcome, marks: Iterator[int]) -> Any:
    draft = tuple(occupancy.drafts(run.rng, outcome))
    return fill(draft, marks, iter(())) if occupancy.spectrum.shapes.marked else draft


class SpectrumCut:
    """One collection, at a given x."""

    def __init__(self, at: Point, law: Any, spectrum: Spectrum, facts: SpectrumFacts) -> None:
        self.spectrum, self.point = spectrum, tilted(spectrum, facts, at.log_x)[:3]
        self.sized = Occupancy(spectrum, *self.point, True)
        self.log_gain: float = law.log_total - self.sized.log_scale

    @cached_property
    def free(self) -> Occupancy:
        return Occupancy(self.spectrum, *self.point, False)


class Spectra(Filler):
    """The hole with the greatest gain makes up the size. The others are drawn freely."""

    def __init__(self, *cuts: SpectrumCut) -> None:
        self.cuts = cuts

    def chosen(self, holes: Holes) -> int:
        gains = [round(self.cuts[cut].log_gain, 4) for cut, _ in holes]
        return gains.index(max(gains))

    def log_gain(self, holes: Holes, size: int) -> float:
        return self.cuts[holes[self.chosen(holes)][0]].log_gain

    def least_log_gain(self, most_holes: int, least_size: int) -> float:
        """`most_holes` is 0 if every head has a hole of each cut."""
        gains = [cut.log_gain for cut in self.cuts]
        return min(gains) if most_holes else max(gains) - 1e-3

    def attempt(self, run: Run, holes: Holes) -> Contents | None:
        cuts, best, drawn = [self.cuts[cut] for cut, _ in holes], self.chosen(holes), []
        for cut in cuts[:best] + cuts[best + 1 :]:
            drawn.append((cut.free, cut.free.found(run.rng)))
            run.spend(drawn[-1][1].total_size())
        if not (outcome := cuts[best].sized.attempt(run.rng, run.room)):
            return None
        drawn.insert(best, (cuts[best].sized, outcome))
        return lambda marks: [contents_of(each, run, found, marks) for each, found in drawn]


class SoleSpectrum:
    """All heads have one size and one hole, so x is tuned on the spectrum, and no value is needed."""

    def __init__(
        self, at: Point, start: Draw, spectrum: Callable[[int], Spectrum], facts: SpectrumFacts
    ) -> None:
        self.at, self.start, self.spectrum, self.facts = at, start, spectrum, facts
        self.tilted = lru_cache(maxsize=4096)(self.tune)
        self.occupancy = lru_cache(maxsize=16)(self.build)

    def tune(self, first: int, step: int, colours: int) -> Tilted:
        """For the sizes from `first` on, and so many."""
        spectrum, facts = self.spectrum(colours), self.facts
        return tilted(spectrum, facts, 0, first + step // 2, first + step - 1)

    def build(self, point: Tilted, colours: int) -> Occupancy:
        return Occupancy(self.spectrum(colours), *point[:3], True)

    def draw(self, colours: int, run: Run, size: int, marks: Iterator[int]) -> Any:
        run.room, run.holes = size, []
        head, size = drive(self.start(run, self.at)), run.room
        # Sizes within a deviation of one another share an x.
        least, greatest = self.facts.least, self.facts.greatest
        step = 1 << (min(size - least, greatest - size) // 16).bit_length()
        while True:
            point = self.tilted(size - (size - least) % step, step, colours)
            if step <= (spread := 1 + int(2 * point.deviation)):
                break
            step = 1 << (spread // 2).bit_length()
        occupancy = self.occupancy(point, colours)
        contents = contents_of(occupancy, run, occupancy.found(run.rng, size), marks)
        return fill(head, marks, iter([contents]))


class SpectrumTunings(NamedTuple):
    ladder: Ladder
    # The sizes past which rejection serves windows, and past which it serves all.
    windows: int
    reach: int
    sole: SoleSpectrum | None = None

    def tuning(self, size: int) -> Tuning:
        ladder = self.ladder
        colours = max(size, 1) if ladder.size_coloured else ladder.first.colours
        route = self.sole and partial(self.sole.draw, colours)
        if route and size <= self.windows:
            return Tuning(size, ladder.first, route)
        at, holes = ladder.rung(ladder.best(size, colours), colours)
        if size > self.reach:
            return Tuning(size, at)
        return Tuning(size, at, route or holes.draw, 0.01 if size > self.windows else inf)
