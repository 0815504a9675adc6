"""Choosing a size so that all the objects of a window are equally likely."""

from __future__ import annotations

from bisect import bisect
from collections.abc import Callable, Sequence
from decimal import Decimal
from functools import lru_cache
from math import exp, lgamma, log
from random import Random
from typing import Any

from ..tables.building import TableCache
from ..tables.cells import shares
from .sizes import SizeRefused, Sizes

# Weights times x^n stay within doubles, so a size whose x^-n is this much less, in logarithms, is nothing.
NEGLIGIBLE_LOG = 850
MOST_SIZES = 10**6


class SizesByCount:
    """Picks a size in proportion to its number of objects, or their weight."""

    def __init__(self, sizes: Sizes, tables: TableCache, reach: int, fitted: Any = None) -> None:
        """Tables give the counts up to `reach`. The curves of `fitted` go on from its own tables."""
        self.sizes, self.tables, self.reach, self.fitted = sizes, tables, reach, fitted
        self.law = lru_cache(maxsize=16)(self.find_law)

    def __call__(self, low: int, high: int, rng: Random) -> int:
        sizes, thresholds = self.law(low, high)
        return sizes[bisect(thresholds, rng.random())]

    def find_law(self, low: int, high: int) -> tuple[list[int], Sequence[float]]:
        if not (found := self.sizes.between(low, high)):
            raise SizeRefused(self.sizes.explain_gap(low, high))
        top = max(each[-1] for each in found)
        if self.fitted and self.fitted.fits.x < 1:
            found = self.sizes.between(
                max(low, top + int(NEGLIGIBLE_LOG / log(self.fitted.fits.x))), top
            )
        if top > self.reach or sum(map(len, found)) > MOST_SIZES:
            most = f"to size {self.reach:,}" if top > self.reach else f"{MOST_SIZES:,} sizes"
            raise SizeRefused(
                f"spreading over objects needs their counts, and this module has those of {most}:"
                " ask for less, or spread over sizes"
            )
        sizes = [size for each in found for size in each]
        logs = [self.log_count(size) for size in sizes]
        peak = max(logs)
        return sizes, shares([exp(each - peak) for each in logs])

    def log_count(self, size: int) -> float:
        if self.fitted and size > self.fitted.fits.small:
            tables = self.fitted.filled[0]
            weight = self.fitted.curve(tables.start.series).at(size)
        else:
            tables = self.tables.serving(size)
            weight = tables.start.weight(size)
        labellings: float = lgamma(size + 1) * tables.shapes.labelled
        return float(Decimal(weight).ln()) - size * log(tables.x or 1) + labellings


def without_counts(reason: str) -> Callable[[int, int, Random], int]:
    def refuse(low: int, high: int, rng: Random) -> int:
        raise SizeRefused(f"this module cannot spread samples over objects, since {reason}")

    return refuse
