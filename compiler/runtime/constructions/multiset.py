"""Multisets: their laws, with bounds and without, and their table."""

from __future__ import annotations

from functools import cached_property
from math import exp, expm1, inf, log

from ..drawing.laws import NEGLIGIBLE, Choice, log_sum
from ..drawing.run import Run
from ..reading.shapes import Many
from ..tables.building import Tables
from ..tables.copies import bounds_within, with_copies
from ..tables.series import Table
from .copies import AtPower, powers_needed, sum_over_powers
from .labelled_set import Poisson


class Multisets:
    """For each j, a Poisson number of components with j copies, of mean A(x^j)/j."""

    def __init__(self, element: AtPower, log_decay: float) -> None:
        self.element, self.powers = element, powers_needed(log_decay) + 1

    @cached_property
    def log_total(self) -> float:
        return sum_over_powers(lambda j: exp(self.element(j)) / j, self.powers)

    @cached_property
    def laws(self) -> tuple[Poisson, Poisson, Choice, list[tuple[int, int, float]]]:
        """Near x = 1 there are millions of powers. The means fall with j, so a stretch of them
        is drawn at the mean of its first, and thinned."""
        stretches, first = [], 2
        while first <= self.powers:
            width = 1 + first // 32
            stretches.append((first, width, self.element(first) - log(first)))
            first += width
        stretch = Choice(*[log_mean + log(width) for _, width, log_mean in stretches])
        return Poisson(self.element(1)), Poisson(stretch.log_total), stretch, stretches

    def draw(self, run: Run) -> list[int]:
        """The number of copies of each component."""
        singles, repeats, stretch, stretches = self.laws
        groups = [1] * singles.draw(run)
        for _ in range(repeats.draw(run)):
            copies, width, log_mean = stretches[stretch.draw(run)]
            if width > 1:
                copies += int(run.random() * width)
                if run.random() * copies >= exp(self.element(copies) - log_mean):
                    continue
            groups.append(copies)
        return groups


class BoundedMultisets:
    """First the number of components, then their grouping into copies.

    The weight h_k of k components satisfies k·h_k = Σ A(x^j)·h_(k-j), where j counts the
    copies in the group of one pointed component.
    """

    def __init__(self, element: AtPower, log_decay: float, least: int, most: int | None) -> None:
        self.least = least
        self.log_weights = [0.0]
        self.groupings: list[Choice] = []
        self.unbounded: Multisets | None = None
        self.log_elements: list[float] = []
        while len(self.log_weights) < least:
            self.extend(element)
        if most is None:
            # A lower bound on the logarithm of the unbounded total, since the terms fall with j.
            powers, power, mean = powers_needed(log_decay), 0, 0.0
            while power < max(powers, 64):
                width = 1 + power // 32
                power += width
                mean += width * exp(element(power)) / power
            if powers + 10 * mean > 128 and mean > log_sum(self.log_weights) + 0.02:
                # A table would be long, and enough unbounded draws meet the bound: retry those.
                self.unbounded = Multisets(element, log_decay)
                return
        peak = -inf
        while len(self.log_weights) - 1 != most:
            self.extend(element)
            peak = max(peak, self.log_weights[-1])
            if most is None and self.log_weights[-1] < peak + log(NEGLIGIBLE):
                break
        self.count = Choice(*self.log_weights[least:], first=least)

    def extend(self, element: AtPower) -> None:
        count = len(self.log_weights)
        self.log_elements.append(element(count))
        terms = map(sum, zip(self.log_elements, reversed(self.log_weights)))
        self.groupings.append(Choice(*terms, first=1))
        self.log_weights.append(self.groupings[-1].log_total - log(count))

    def group(self, run: Run, left: int) -> int:
        """The copies of one of so many components."""
        return self.groupings[left - 1].draw(run)

    @cached_property
    def log_total(self) -> float:
        if self.unbounded is None:
            return self.count.log_total
        whole = self.unbounded.log_total
        return whole + log(-expm1(log_sum(self.log_weights) - whole))

    def draw(self, run: Run) -> list[int]:
        """The number of copies of each component."""
        while self.unbounded:
            groups = self.unbounded.draw(run)
            if sum(groups) >= self.least:
                return groups
        groups, left = [], self.count.draw(run)
        while left:
            groups.append(self.group(run, left))
            left -= groups[-1]
        return sorted(groups)


def multisets_by_count(tables: Tables, element: Table, most: int) -> list[Table]:
    """Mark a component, and split off j copies with it."""
    groups = [with_copies(tables, element, {j: 1}) for j in range(1, most + 1)]
    exact: list[Table] = [tables.empty]
    for count in range(1, most + 1):
        splits = [tables.pair(group, rest) for group, rest in zip(groups, reversed(exact))]
        exact.append(tables.divided(tables.either(splits), count))
    return exact


def multiset_table(tables: Tables, element: Table, shape: Many) -> Table:
    """With no upper bound, mark an atom in place of a component."""
    if not (bounds := bounds_within(shape.least, shape.most, tables.capacity)):
        return tables.either([])
    least, most = bounds
    if most is not None:
        return tables.either(multisets_by_count(tables, element, most)[least:])
    pointed = tables.pointed(element)

    def many_copies(fewest: int) -> Table:
        return with_copies(tables, pointed, dict.fromkeys(range(fewest, tables.capacity + 1), 1))

    at_least = [tables.empty_or(lambda rest: tables.unpointed(tables.pair(many_copies(1), rest)))]
    groups = [with_copies(tables, pointed, {j: 1}) for j in range(1, least)]
    for count in range(1, least + 1):
        splits = [tables.pair(group, rest) for group, rest in zip(groups, at_least[:0:-1])]
        splits.append(tables.pair(many_copies(count), at_least[0]))
        at_least.append(tables.unpointed(tables.either(splits)))
    return at_least[-1]
