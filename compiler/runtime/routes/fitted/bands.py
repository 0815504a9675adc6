"""The choices of a large object, by rejection from bounds that hold over a band of sizes.

A choice leaves one large part, and in a pair a smaller one too. The possibilities fall in zones,
each with bounds on their weight times size^tilt, for a tilt that makes that nearly constant. The
lower bound settles most trials with no weight evaluated.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from math import log
from typing import Any, NamedTuple

from ...tables.cells import Move, shares
from ...tables.series import Either, Pair, Series, Table
from .curves import Curve


class Stretch:
    """Sizes for the smaller part: in proportion to their weights if listed, or else evenly."""

    def __init__(self, branch: Branch, sizes: range, listed: bool) -> None:
        self.series, self.curve, self.sizes = branch.series, branch.curve, sizes
        self.openings = branch.drawer.openings[branch.series]
        self.thresholds: Sequence[float] | None = None
        if listed:
            weights = self.curve.known[sizes.start : sizes.stop : sizes.step]
            self.lower = self.mass = sum(weights)
            self.thresholds = shares(weights) if self.mass else ()
        else:
            lower, upper = self.curve.bounds(sizes)
            self.lower, self.mass = lower * len(sizes), upper * len(sizes)
        branch.drawer.hold(400 + 32 * len(self.thresholds or ()))

    def share(self, size: int) -> float:
        """The weight of a size, over what was proposed for it."""
        return self.curve.at(size) * len(self.sizes) / self.mass if self.thresholds is None else 1


class Span(NamedTuple):
    """The sizes of a band, which have one residue."""

    sizes: range
    # No tilted weight of the series is greater there.
    upper: float
    tilt: float


class Zone:
    """The large part is an object of `large`. It is smaller than the whole by one of `spent`."""

    def __init__(
        self, large: Branch, span: Span, spent: range, before: Move, after: Move, least: int = 0
    ) -> None:
        sizes, _, self.tilt = span
        rests = range(sizes[0] - spent[-1], sizes[-1] - spent[0] + 1, sizes.step)
        # A pair's trial turns smaller rests down. An option's has only the bounds to do so.
        if least:
            rests = rests[max(0, min((least - rests.start) // rests.step, len(rests) - 1)) :]
        self.curve = large.curve
        lower, upper = large.curve.bounds(rests, self.tilt)
        # The bounds tilt by the part's size, and the whole's is greater by a ratio within these.
        least_rest = sizes[0] - spent[-1]
        widest = sizes[0] / least_rest if least_rest > 0 else sizes[-1]
        ratios = 1, (min(widest, 2) if least else widest) ** self.tilt
        self.upper = upper * max(ratios)
        # A trial is kept with this probability or more.
        self.sure = lower * min(ratios) / (self.upper or 1)
        # The size that a choice spends, or else the sizes of a pair's smaller part and its side.
        self.shift = 0
        self.stretch: Any = None
        self.is_right = False
        # The large part may go on for some way with no choice, and spend atoms there.
        self.skipped = 0
        while large.passage and rests.start - self.skipped > large.passage[0] and self.upper:
            table, drawer = large.passage[1], large.drawer
            before, after = drawer.frame(table.before) + before, after + drawer.frame(table.after)
            large, self.skipped = drawer.branch(table.series), self.skipped + table.shift
            if len(before) + len(after) + self.skipped > 64:
                break
        self.branch, self.before, self.after = large, before, after


Band = tuple[Sequence[float], list[Zone]]


class Branch:
    """A series at the sizes above `limit`."""

    def __init__(self, drawer: Any, series: Series, curve: Curve, limit: int) -> None:
        self.drawer, self.series, self.curve, self.limit = drawer, series, curve, limit
        self.bands: dict[int, Band | None] = {}
        self.stretches: dict[range, Stretch] = {}

    @cached_property
    def passage(self) -> tuple[int, Table] | None:
        """A size above which only one option is left, and that option."""
        if not isinstance(self.series, Either) or not self.series.options:
            return None
        options = self.series.options
        lasts = [self.drawer.curve(option.series).last + option.shift for option in options]
        return max([self.limit, *sorted(lasts)[:-1]]), options[lasts.index(max(lasts))]

    def band(self, size: int, period: int) -> Band:
        """An octave, or less where the tilted weight changes much within that."""
        bits = size.bit_length() - 1
        while True:
            key, low = (size >> bits << 6 | bits) * period + size % period, size >> bits << bits
            if key not in self.bands:
                sizes = range(low + (size - low) % period, low + (1 << bits), period)
                ends, tilt = (self.curve.at(sizes[0]), self.curve.at(sizes[-1])), 0.0
                if len(sizes) > 1 and all(ends):
                    tilt = max(-4, min(4, log(ends[0] / ends[1]) / log(sizes[-1] / sizes[0])))
                lower, upper = self.curve.bounds(sizes, tilt)
                even = len(sizes) == 1 or 0 < upper < 1.61 * lower
                self.bands[key] = self.zones(Span(sizes, upper, tilt)) if even else None
            if band := self.bands[key]:
                return band
            bits -= 1

    def zones(self, span: Span) -> Band:
        series = self.series
        if isinstance(series, Pair):
            found = [*self.splits(series, False, span), *self.splits(series, True, span)]
        else:
            assert isinstance(series, Either)
            found = [self.option(option, span) for option in series.options]
        found = [(mass, zone) for mass, zone in found if mass]
        self.drawer.hold(400 + 330 * len(found))
        return shares([mass for mass, _ in found]), [zone for _, zone in found]

    def option(self, option: Table, span: Span) -> tuple[float, Zone]:
        drawer, spent = self.drawer, range(option.shift, option.shift + 1)
        frames = drawer.frame(option.before), drawer.frame(option.after)
        zone = Zone(drawer.branch(option.series), span, spent, *frames)
        zone.shift = option.shift
        return option.factor * zone.upper, zone

    def splits(self, pair: Pair, is_right: bool, span: Span) -> Iterator[tuple[float, Zone]]:
        """Those with the smaller part on one side. Of two equal parts, it is the left."""
        drawer, sizes = self.drawer, span.sizes
        near, large = map(drawer.branch, (pair.left, pair.right)[:: -1 if is_right else 1])
        if large.curve.last < sizes[0] // 2:
            return
        middle, listed = drawer.frame(pair.middle), drawer.fits.listed
        before, after = ((), middle) if is_right else (middle, ())
        pending = list(stretches_for(sizes, near.curve.last, listed))
        while pending:
            parts = pending.pop()
            if parts not in near.stretches:
                near.stretches[parts] = Stretch(near, parts, parts[-1] <= listed)
            stretch = near.stretches[parts]
            if not stretch.mass or 2 * parts[0] > sizes[-1]:
                continue
            zone = Zone(large, span, parts, before, after, least=(sizes[0] + 1) // 2)
            zone.stretch, zone.is_right = stretch, is_right
            zone.sure *= stretch.lower / stretch.mass
            mass = stretch.mass * zone.upper
            # Zones far narrower than the band gain little, unless a weight leaps within them.
            narrowest = 1 + len(sizes) // 8 if mass < 16 * span.upper else 1
            if mass * (1 - zone.sure) > 0.93 * span.upper and len(parts) > narrowest:
                pending += (parts[: len(parts) // 2], parts[len(parts) // 2 :])
            else:
                yield mass, zone


def stretches_for(sizes: range, last: int, listed: int) -> Iterator[range]:
    """The sizes of a smaller part, up to `last`, in stretches that grow. One ends at `listed`."""
    first, period, narrowest = 0, sizes.step, 1 << max(2, sizes[0].bit_length() - 5)
    while first <= min(last, sizes[-1] // 2):
        end = min(max(narrowest + 1, 4 * first - 3), listed + 1) if first <= listed else 2 * first
        yield from (range(start, end, period) for start in range(first, min(first + period, end)))
        first = end
