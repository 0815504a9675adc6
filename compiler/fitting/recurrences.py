"""The recurrences of the tables, with a sequence of its own for each residue of each series.

Entry j of a sequence is the weight at the size period·j + residue.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from functools import cache
from itertools import product, repeat
from math import inf, prod
from typing import Any

import numpy

from ..model.graph import components, reachable
from ..runtime.routes.fitted.sets import PointedSet
from ..runtime.tables.building import Tables
from ..runtime.tables.series import Either, Pair, Series
from .panels import Array
from .sets import large_sets, power_sums, small_size

# The share of a class's weight that may be lost at one size.
_SLIGHT = 2.0**-58


class Unsettled(Exception):
    """The weights that are known do not yet tell how they go on."""


class Recurrences:
    """Each sequence is size^power times a sum of other sequences and of convolutions of two."""

    def __init__(
        self, tables: Tables, period: int, length: int, causes: Collection[Series]
    ) -> None:
        """`length` entries are known. The `causes` are those of the singularity.

        Without any, the start is a family whose members come and go, each a hump of weights.
        """
        self.period, self.length = period, length
        self.known: list[Array] = []
        self.residues: list[int] = []
        self.powers: list[int] = []
        # The sequence that a term adds to, its factor, and its one or two sequences.
        self.sums: list[tuple[int, float, int]] = []
        self.products: list[tuple[int, float, int, int]] = []
        self.delay, self.delayed = cache(self._delay), cache(self._delayed)
        self.rows = {series: self._split(series.weights, not causes) for series in tables.all}
        for series in tables.all:
            self._define(series)
        self.uses: list[list[int]] = [[] for _ in self.known]
        users: list[list[int]] = [[] for _ in self.known]
        terms: list[tuple[Any, ...]] = [*self.sums, *self.products]
        for target, _, *parts in terms:
            self.uses[target] += parts
            for part in parts:
                users[part].append(target)
        known = numpy.array(self.known)
        late: Any = known[:, length // 2 :].any(axis=1)
        own = causes or [tables.start.series]
        seeds = [row for cause in own for row in self.rows[cause].values() if late[row]]
        # These fall like a power of the size at most. The others die out.
        self.lasting = numpy.zeros(len(known), bool)
        self.lasting[list(reachable(seeds, users.__getitem__))] = True
        self.starts = [row for row in self.rows[tables.start.series].values() if self.lasting[row]]
        if not self.starts:
            raise Unsettled
        self.totals = abs(known).sum(axis=1)
        # Up to this place, a sequence that is slight may yet rise.
        self.awaited = numpy.zeros(len(known))
        if not causes:
            self._foresee(terms)

    def _foresee(self, terms: list[tuple[Any, ...]]) -> None:
        """Each sequence's total and last place. Those of a convolution follow from its two sides'."""
        own: dict[int, list[list[Any]]] = defaultdict(list)
        for target, *term in terms:
            own[target].append(term)
        for component in self.components():
            # Enough rounds for each in a recursion to hear of the others.
            for row in component * len(component):
                found = [(f * prod(self.totals[p]), sum(self.awaited[p])) for f, *p in own[row]]
                # Unpointing divides by the size, which is less than this.
                total = sum(total for total, _ in found) / 2 ** (30 * (self.powers[row] < 0))
                self.totals[row] = max(self.totals[row], total)
                lasts = [last for total, last in found if total]
                last = numpy.flatnonzero(self.known[row]).max(initial=0)
                self.awaited[row] = inf if lasts and len(component) > 1 else max([last, *lasts])

    def negligible(self, start_weights: Array) -> Array:
        """By sequence and place, given the start's weights there, a weight too small to matter.

        A class is drawn at a size in proportion to its weight there, over its total; at worst
        that is magnified by the rarity of the whole object's size.
        """
        rarity = abs(start_weights).min(axis=0) / self.totals[self.starts].sum()
        totals = _SLIGHT * self.totals * ~self.lasting
        return numpy.asarray(numpy.multiply.outer(totals, numpy.minimum(rarity, 1)))

    def components(self) -> tuple[tuple[int, ...], ...]:
        return components(range(len(self.known)), self.uses.__getitem__)

    def _new(self, entries: Array, residue: int = 0) -> int:
        self.known.append(entries)
        self.residues.append(residue)
        self.powers.append(0)
        return len(self.known) - 1

    def _split(self, weights: Array, every: bool = False) -> dict[int, int]:
        """The sequence of each residue that has objects, or of `every` one."""
        table = weights[: self.period * self.length].reshape(self.length, self.period).T
        return {r: self._new(own, r) for r, own in enumerate(table) if every or own.any()}

    def _delay(self, lag: int) -> int:
        if lag >= self.length:
            raise Unsettled
        return self._new(numpy.eye(1, self.length, lag)[0])

    def _delayed(self, row: int) -> int:
        later = self._new(numpy.append(0, self.known[row][:-1]))
        self.products.append((later, 1, self.delay(1), row))
        return later

    def _target(self, series: Series, size: int) -> int:
        """Where a term has no objects yet, they may be still to come."""
        rows, residue = self.rows[series], size % self.period
        if residue not in rows:
            rows[residue] = self._new(numpy.zeros(self.length), residue)
        return rows[residue]

    def _define(self, series: Series) -> None:
        if isinstance(series, Pair):
            self._convolve(series, 1, self.rows[series.left], self.rows[series.right])
        elif isinstance(series, Either):
            for (inner, shift), factor in series.merged().items():
                for residue, row in [*self.rows[inner].items()] if factor else ():
                    target, lag = (
                        self._target(series, residue + shift),
                        (residue + shift) // self.period,
                    )
                    if lag:
                        self.products.append((target, factor, self.delay(lag), row))
                    else:
                        self.sums.append((target, factor, row))
            self._scale(series, series.power)
        elif isinstance(series, PointedSet) and series.split and _is_whole(series):
            self._define_sets(series)

    def _convolve(
        self, series: Series, factor: float, lefts: dict[int, int], rights: dict[int, int]
    ) -> None:
        for (first, left), (second, right) in product(lefts.items(), rights.items()):
            carried = self.delayed(left) if first + second >= self.period else left
            self.products.append((self._target(series, first + second), factor, carried, right))

    def _scale(self, series: Series, power: int) -> None:
        for row in self.rows[series].values():
            self.powers[row] = power

    def _define_sets(self, whole: PointedSet) -> None:
        """A set, and those that are left as its components are taken out one by one."""
        chain, end = [whole], self.period * self.length
        while chain[-1].split and chain[-1].split.right is not chain[-1]:
            chain.append(chain[-1].split.right)
        if not (small := small_size(whole, end)):
            self._define_by_pointing(whole, chain, whole.split.left, 0)
            return
        pointed, large, by_count = (
            Series(),
            [Series() for _ in chain],
            large_sets(whole, small, end),
        )
        self.rows[pointed] = self._split(numpy.arange(end) * power_sums(whole, 1, small, end))
        for residue, row in self.rows[whole.split.left].items():
            self.sums.append((self._target(pointed, residue), 1, row))
        for sets, twin in zip(chain, large, strict=True):
            counts = slice(sets.allowed.start, whole.shape.most and sets.allowed.stop)
            self.rows[twin] = self._split(sum(by_count[counts], numpy.zeros(end)))
        self._define_by_pointing(whole, large, pointed, small)
        smalls = [self._split(numpy.array(row)) for row in whole.below(small + 1)]
        for taken, sets in enumerate(chain):
            for rows, rest in zip(smalls, _rests(whole, large, taken), strict=False):
                self._convolve(sets, 1, rows, self.rows[rest])
        for helper in (pointed, *large):  # they need no curves
            del self.rows[helper]

    def _define_by_pointing(
        self, whole: PointedSet, chain: Sequence[Series], pointed: Series, small: int
    ) -> None:
        """n·S(n) counts a pointed component beside j - 1 copies of itself, with the sign (-1)^(j-1).

        This is the derivative of Π(1 + u·x^size) over the objects; the j leave j fewer to the rest.
        """
        end = self.period * self.length
        for taken, sets in enumerate(chain[: whole.shape.most]):
            rests = _rests(whole, chain, taken + 1)
            copied: dict[Series, Array] = defaultdict(lambda: numpy.zeros(end))
            self._convolve(sets, 1, self.rows[pointed], self.rows[next(rests)])
            for copies, rest in zip(range(2, end), rests, strict=False):
                for size in range(small + 1, (end - 1) // copies + 1):
                    weight = size * whole.power_sum(size, copies)
                    copied[rest][size * copies] -= (-1) ** copies * weight
            for rest, weights in copied.items():
                self._convolve(sets, 1, self._split(weights), self.rows[rest])
            self._scale(sets, -1)


def _is_whole(sets: PointedSet) -> bool:
    return sets.allowed == range(sets.shape.least, sets.top + 1)


def _rests(whole: PointedSet, chain: Sequence[Series], taken: int) -> Iterator[Series]:
    """What is left of a set without so many components, then without one more, and so on."""
    yield from chain[taken:]
    if whole.shape.most is None:
        yield from repeat(chain[-1])
