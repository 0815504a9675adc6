"""The recursive method at any size, in linear time: each choice of a large object takes O(1)."""

from __future__ import annotations

from bisect import bisect
from collections.abc import Callable, Iterator, Mapping
from functools import cached_property, lru_cache, partial
from math import log
from random import Random
from typing import Any, NamedTuple

from ...drawing.run import UNLIMITED
from ...drawing.slots import Marks
from ...reading.shapes import Shapes
from ...tables.building import Tables, Tabulator
from ...tables.cells import Drawer, Move, Work
from ...tables.series import Either, Pair, Series
from .bands import Branch
from .curves import Curve
from .free import BoltzmannSizes


class Fits(NamedTuple):
    x: float
    # The tables go up to this size, and the curves on from it.
    capacity: int
    period: int
    # Sizes up to the first have cells. Those up to the second are proposed by their weights.
    small: int
    listed: int
    colours: int = 1


class FittedDrawer(Drawer):
    def __init__(self, text: bool, fits: Fits, curve: Callable[[Series], Curve]) -> None:
        self.fits, self.curve = fits, curve
        super().__init__(text)

    def forget(self) -> None:
        super().forget()
        self.branches: dict[Series, Branch] = {}

    def branch(self, series: Series) -> Branch:
        branch = self.branches.get(series)
        if branch is None:
            limit = self.fits.capacity if series.has_copies else self.fits.small
            limit = limit if isinstance(series, (Either, Pair)) else UNLIMITED
            branch = self.branches[series] = Branch(self, series, self.curve(series), limit)
        return branch

    def open(self, series: Series, size: Any, depth: int) -> Move:
        if type(size) is int and size > self.fits.small:
            if pieces := series.large_pieces(size):
                return self.move(pieces)
            if size > (branch := self.branch(series)).limit:
                return (partial(descend, branch, size),)
        return super().open(series, size, depth)


def descend(branch: Branch, size: int, work: Work) -> None:
    """Follow the large part down until it is small, and leave all that lies beside it to do."""
    drawer, random, stack = work[:3]
    period = drawer.fits.period
    lefts: list[Move] = []
    while size > branch.limit:
        band = branch.bands.get((63 + size.bit_length()) * period + size % period)
        thresholds, zones = band or branch.band(size, period)
        while True:
            zone = zones[bisect(thresholds, random())]
            part, stretch = zone.shift, zone.stretch
            if stretch:
                if stretch.thresholds is None:
                    part = stretch.sizes[int(random() * len(stretch.sizes))]
                else:
                    part = stretch.sizes[bisect(stretch.thresholds, random())]
                if 2 * part + zone.is_right > size:
                    continue
            trial = random()
            if trial < zone.sure:
                break
            share = stretch.share(part) if stretch else 1
            if trial * zone.upper < share * zone.curve.at(size - part) * size**zone.tilt:
                break
        if stretch:
            beside = stretch.openings.get(part)
            if beside is None:
                beside = drawer.opening(stretch.series, part)
            if zone.is_right:
                stack += beside
            else:
                lefts.append(beside)
        stack += zone.after
        lefts.append(zone.before)
        branch, size = zone.branch, size - part - zone.skipped
    stack += drawer.opening(branch.series, size)
    for move in reversed(lefts):
        stack += move


class FittedTables:
    def __init__(
        self,
        shapes: Shapes,
        tabulators: Mapping[str, Tabulator],
        fits: Fits,
        baked: Callable[[], str],
    ) -> None:
        """`baked` gives the curve of each series between bars, or "@" and the place of its equal."""
        self.shapes, self.tabulators, self.fits, self.baked = shapes, tabulators, fits, baked
        self.curves: dict[Series, Curve] = {}
        self.fills: dict[int, tuple[Tables, dict[Series, str]]] = {}
        self.drawers = [FittedDrawer(text, fits, self.curve) for text in (False, True)]
        self.size_law = lru_cache(maxsize=8)(self.find_size_law)

    @cached_property
    def filled(self) -> tuple[Tables, dict[Series, str]]:
        fits = self.fits
        tables = Tables(self.shapes, self.tabulators, fits.capacity, fits.colours, fits.x)
        baked = self.baked().split("|")
        baked = [baked[int(each.strip()[1:])] if "@" in each else each for each in baked]
        filled = tables, dict(zip(tables.all, baked))
        # Threads that fill at once must all go on with the same tables.
        return self.fills.setdefault(0, filled)

    def curve(self, series: Series) -> Curve:
        if series not in self.curves:
            # The tables of copies, at a power of the weights, are never used past their end.
            baked = self.filled[1].get(series, "")
            self.curves[series] = Curve(series.weights, baked, self.fits.period)
        return self.curves[series]

    def draw(self, rng: Random, size: int, text: bool, marks: Iterator[int] | None) -> Any:
        drawer = self.drawers[text]
        return drawer.draw(rng.random, drawer.opening(self.filled[0].start.series, size), marks)

    def find_size_law(self, log_x: float, ceiling: int) -> BoltzmannSizes:
        curve = self.curve(self.filled[0].start.series)
        return BoltzmannSizes(curve, min(0, log_x - log(self.fits.x)), ceiling)

    def draw_free(self, rng: Random, log_x: float, ceiling: int, marks: Marks | None = None) -> Any:
        size = self.size_law(log_x, int(min(ceiling, 10**9))).draw(rng.random)
        return self.draw(rng, size, False, marks and marks(rng, size))
