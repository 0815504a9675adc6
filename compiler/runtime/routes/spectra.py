"""Sets and multisets of many components at an exact size: first how many of each size, then which.

An attempt draws only numbers, and tables then give objects of those sizes.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cached_property, lru_cache, partial
from math import inf
from typing import Any, NamedTuple

from ..constructions.spectrum.components import Spectrum
from ..constructions.spectrum.occupancy import Occupancy, Outcome
from ..constructions.spectrum.tilting import SpectrumFacts, Tilted, tilted
from ..drawing.ladder import Ladder
from ..drawing.point import Draw, Point
from ..drawing.run import Run, drive
from ..drawing.sampler import MOST_STEPS, Tuning
from ..drawing.slots import fill
from .holes import Contents, Filler, Holes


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
        """`most_holes` is 0 if every trunk has a hole of each cut."""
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
    """All trunks have one size and one hole, so x is tuned on the spectrum, and no value is needed."""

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
        trunk, size = drive(self.start(run, self.at)), run.room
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
        return fill(trunk, marks, iter([contents]))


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
        # Any narrower window is too slow for rejection.
        wide = max(0.01, 1.1 * size / MOST_STEPS) if size > self.windows else inf
        return Tuning(size, at, route or holes.draw, wide)
