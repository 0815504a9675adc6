"""Laws of unlabelled sets that have bounds, a finite class of components, or weights."""

from __future__ import annotations

from decimal import Decimal
from functools import cached_property
from itertools import accumulate
from math import exp, expm1, fsum, inf, lgamma, log
from typing import Any

from ...drawing.laws import NEGLIGIBLE, Choice, log_sum
from ...drawing.point import Draw, Point
from ...drawing.run import UNLIMITED, Run, Steps
from ...reading.contents import cases_in
from ...reading.shapes import Shapes
from ...tables.building import TableCache
from ...tables.series import COUNTING
from ..copies import AtPower
from ..labelled_set import Poisson
from .thinned import Sets, is_new, isomorphism_key


class RetriedSets:
    """Bounded sets whose bounds are met often, of a class that is not recursive."""

    def __init__(self, unbounded: Sets, least: int, most: int | None) -> None:
        self.unbounded, self.least, self.most = unbounded, least, most
        log_element = unbounded.element(1)
        # Newton's identities, with each e_k relative to A^k / k!, the weight of k free draws.
        top = least - 1 if most is None else most
        sums = [exp(unbounded.element(j) - j * log_element) for j in range(1, top + 1)]
        distinct = [1.0]
        for count in range(1, top + 1):
            total, orderings = 0.0, 1.0
            for j in range(1, count + 1):
                total += orderings * sums[j - 1] * distinct[count - j]
                orderings *= j - count
            distinct.append(total)
        self.log_weights = [
            log(share) + k * log_element - lgamma(k + 1) if share > 0 else -inf
            for k, share in enumerate(distinct)
        ]
        self.count = Poisson(log_element, least, most)

    @cached_property
    def log_total(self) -> float:
        if self.most is not None:
            return log_sum(self.log_weights[self.least :])
        whole = self.unbounded.log_total
        return whole + log(-expm1(min(log_sum(self.log_weights) - whole, -1e-300)))

    def is_quick(self) -> bool:
        tried = self.unbounded if self.most is None else self.count
        if self.most is None and self.least == 1 and self.count.log_element > 0:
            return True
        return log(0.002) < self.log_total - tried.log_total < 1e-9

    def draw(self, run: Run, element: Draw) -> Steps:
        # A draw that is thrown away must not abort the run, so the size is spent afterwards.
        room, at = run.room, self.unbounded.at
        while True:
            run.room = UNLIMITED
            if self.most is None:
                items = yield self.unbounded.draw(run, element)
                if len(items) >= self.least:
                    break
                continue
            items = []
            seen: dict[int, Any] = {}
            for _ in range(self.count.draw(run)):
                before = run.room
                items.append((yield element(run, at)))
                if not is_new(items[-1], (before - run.room) // at.power, seen, self.unbounded.key):
                    break
            else:
                break
        spent, run.room = UNLIMITED - run.room, room
        run.spend(spent)
        return tuple(items)


def log_subsets(objects: Decimal, log_weight: float, most: int) -> list[float]:
    """For 0, 1, 2... different objects among so many, each with this weight."""
    if objects < 2**40:
        whole = round(objects)
        steps = [log((whole - m) / (m + 1)) for m in range(min(most, whole))]
    else:
        log_objects, share = float(objects.ln(COUNTING)), 1 / float(objects)
        steps = [log_objects + log((1 - m * share) / (m + 1)) for m in range(most)]
    return list(accumulate([step + log_weight for step in steps], initial=0.0))


class ProfiledSets:
    """Any other set: first how many components of each size, then the components themselves.

    Small sizes come from the tables. Above them, no two components are ever equal.
    """

    def __init__(
        self,
        at: Point,
        log_element: float,
        tables: TableCache,
        name: str,
        needed: int,
        finite: bool,
    ) -> None:
        """`needed` is a size that no component of the smallest set exceeds, or of any if finite."""
        self.at, self.name, self.key = at, name, isomorphism_key(tables.shapes, name)
        shape = tables.shapes.many(name)
        self.small = needed if finite else needed + int(log(NEGLIGIBLE) / at.log_z) + 1
        log_large = self.tabulate(tables, log_element, needed, finite)
        mean = exp(min(log_element, 20))
        most = shape.most or shape.least + int(mean + 12 * mean**0.5 + 30)
        if finite:
            most = min(most, int(sum(self.counts)))
        # ways[k][m] is the weight of m distinct components of size k; the last row is the large.
        self.ways = [
            log_subsets(count, size * at.log_z, most) for size, count in enumerate(self.counts)
        ]
        self.ways.append([0.0] + [m * log_large - lgamma(m + 1) for m in range(1, most + 1)])
        # below[k][c] is the weight of c distinct components, all from the rows before k.
        self.below = [[0.0] + [-inf] * most]
        for ways in self.ways:
            last = self.below[-1]
            sums = [log_sum(map(sum, zip(ways, last[c::-1]))) for c in range(most + 1)]
            self.below.append(sums)
        self.count = Choice(*self.below[-1][shape.least :], first=shape.least)
        self.log_total = self.count.log_total
        self.choices: dict[tuple[int, int], tuple[list[tuple[int, int]], Choice]] = {}

    def tabulate(self, cache: TableCache, log_element: float, needed: int, finite: bool) -> float:
        """Settle which sizes are small, and return the logarithm of the weight of the rest."""
        while True:
            self.tables = cache.reaching(self.small)
            self.counts = list(map(Decimal, self.tables.component_weights(self.name, self.small)))
            logs = [
                float(count.ln(COUNTING)) + size * self.at.log_z
                for size, count in enumerate(self.counts)
            ]
            rest = -expm1(log_sum(logs) - log_element)
            late = log_sum(logs[(needed + self.small) // 2 + 1 :])
            # The subtraction cannot show a rest below its rounding error.
            unseen = rest < 1e-14 * (1 + abs(log_element))
            if finite or (unseen and late < log_sum(logs[needed:]) + log(NEGLIGIBLE)):
                return -inf
            # A small rest has few right digits, but a longer table may exhaust it.
            if rest > 1e-5 or self.small > 500:
                return -inf if unseen else log_element + log(rest)
            self.small *= 2

    def largest(self, run: Run, rows: int, count: int) -> tuple[int, int]:
        """The last row used by `count` components from the first `rows`, and how many it gives."""
        if (rows, count) not in self.choices:
            options = [
                (k, m) for k in range(rows) for m in range(1, len(self.ways[k][: count + 1]))
            ]
            weights = [self.ways[k][m] + self.below[k][count - m] for k, m in options]
            self.choices[rows, count] = options, Choice(*weights)
        options, choice = self.choices[rows, count]
        return options[choice.draw(run)]

    def draw(self, run: Run, element: Draw) -> Steps:
        power, items = self.at.power, []
        seen: dict[int, Any] = {}
        row, left = len(self.ways), self.count.draw(run)
        while left:
            row, taken = self.largest(run, row, left)
            left -= taken
            while taken:
                if row <= self.small:
                    item = self.tables.draft(run, self.tables.elements[self.name], row)
                    spent = row * power
                else:
                    room = run.room
                    run.room = allowed = max(room, self.small * power)
                    item = yield element(run, self.at)
                    spent, run.room = allowed - run.room, room
                    if spent <= self.small * power:
                        continue
                if is_new(item, spent // power, seen, self.key):
                    run.spend(spent)
                    items.append(item)
                    taken -= 1
        return tuple(items)


def bounded_sets(
    at: Point, element: AtPower, tables: TableCache, name: str, needed: int
) -> RetriedSets | ProfiledSets:
    """For an infinite class that is not recursive. Near x = 1 its tables would be too long."""
    shape = tables.shapes.many(name)
    unbounded = Sets(at, element, isomorphism_key(tables.shapes, name))
    retried = RetriedSets(unbounded, shape.least, shape.most)
    if retried.is_quick():
        return retried
    return ProfiledSets(at, element(1), tables, name, needed, False)


def weighted_sets(
    at: Point, element: AtPower, shapes: Shapes, name: str, certain: int
) -> Sets | RetriedSets:
    """No component of size `certain` or more has a weight that is not negligible."""

    def weigh(item: Any) -> float:
        cases = cases_in(shapes, (item,), name).items()
        logs = [
            times * log(shapes.weights.get(each, 1))
            for case, times in cases
            for each in case.weighed
        ]
        return at.power * fsum(logs)

    shape, sets = shapes.many(name), Sets(at, element, isomorphism_key(shapes, name))
    sets.weigh, sets.certain = weigh, certain * at.power
    return RetriedSets(sets, shape.least, shape.most) if shape.least or shape.most else sets
