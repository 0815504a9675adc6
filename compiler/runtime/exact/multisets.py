"""Multisets: counted and drawn by their symmetries, and put in order by their layers."""

from __future__ import annotations

from collections import deque
from functools import cache, partial
from itertools import accumulate, groupby
from math import comb
from typing import Any

from ..constructions.divisors import divisors
from ..drawing.run import UNLIMITED, Steps
from .chains import Spot
from .convolution import Counts
from .layers import Layers, layers_of
from .numbers import Amount, Dice, from_both_ends, quotient, subset_at, subset_index
from .series import Algebra
from .tables import ExactCollection, fewer, last_bound

# Past this bound, counting by layers is the quicker.
SMALL_BOUND = 12


class ExactMultiset(ExactCollection):
    # That of A(x^j) for an even j.
    sign = 1
    layers: Layers | None = None

    def counted(self, algebra: Algebra) -> Counts:
        allowed = self.allowed
        most = last_bound(allowed) - (allowed.stop == UNLIMITED)
        by_layers = most > SMALL_BOUND and self.element.counts.complete
        sums = (self.sums_by_layers if by_layers else self.sums_by_symmetries)(algebra, most)
        # The counts of those with fewer than 0, 1, 2... components.
        self.under = dict(enumerate([algebra.zero, *sums]))
        if allowed.stop == UNLIMITED:
            self.under[UNLIMITED] = self.unbounded(algebra)
        return algebra.total([(1, self.under[allowed.stop]), (-1, self.under[allowed.start])])

    def sums_by_symmetries(self, algebra: Algebra, most: int) -> list[Counts]:
        """Newton's identities: k·h_k = Σ_j ±p_j·h_(k-j)."""
        exact, powers = [algebra.one], []
        for count in range(1, most + 1):
            powers.append(algebra.dilated(self.copied(count).counts, count))
            terms = [(self.sign**j, algebra.times(powers[j], exact[-1 - j])) for j in range(count)]
            exact.append(algebra.total(terms, count))
        return list(accumulate(exact[: most + 1], algebra.plus))

    def sums_by_layers(self, algebra: Algebra, most: int) -> list[Counts]:
        """Quicker for a large bound, but it needs all the counts of the element first."""
        capacity = algebra.capacity
        sizes, ways = self.element.counts.between(0, capacity), partial(self.ways, capacity)
        (layer,) = deque(layers_of(sizes, ways, range(most + 1), capacity), maxlen=1)
        return [algebra.new(row.__getitem__) for row in reversed(layer)]

    def unbounded(self, algebra: Algebra) -> Counts:
        """n·M_n = Σ_k b_k·M_(n-k), where b_n = Σ ±k·a_k over the divisors k of n."""

        def pointed(size: int) -> Amount:
            return sum([self.sign ** (j - 1) * self.pointed(size, j) for j in divisors(size)])

        def step(whole: Counts) -> Counts:
            sums = algebra.times(self.points, whole).terms
            # Only a set gets here with empty components.
            return algebra.new(lambda n: quotient(sums[n], n) if n else sum(self.ways(0, 0)))

        self.points = algebra.new(pointed)
        return algebra.solution(step)

    def pointed(self, size: int, copies: int) -> Amount:
        """The weight of so many copies that have this size together, with an atom pointed in one."""
        each = size // copies
        return each * self.copied(copies).counts.terms[each] if each >= self.smallest else 0

    def ways(self, capacity: int, size: int) -> list[Amount]:
        """The weights of 0, 1, 2... components of one size."""
        most = min(self.allowed.stop - 1, capacity // size if size else self.most_empty())
        if self.sign < 0:
            most = min(most, self.population(size))
        if not self.tables.measure.weights:
            objects = self.element.counts.terms[size]
            return [1] + [comb(objects + self.repeats(j), j + 1) for j in range(most)]
        ways: list[Amount] = [1]
        powers = [self.sign**j * self.copied(j + 1).counts.terms[size] for j in range(most)]
        for count in range(1, most + 1):
            ways.append(quotient(sum([p * h for p, h in zip(powers, reversed(ways))]), count))
        return ways

    def most_empty(self) -> int:
        return 0 if self.allowed.stop == UNLIMITED else UNLIMITED

    def population(self, size: int) -> int:
        return UNLIMITED

    def repeats(self, before: int) -> int:
        """Added to each of a rising list of indices, given how many are before it, to make them differ."""
        return before

    def within(self, allowed: range, size: int) -> Amount:
        return self.under[allowed.stop].terms[size] - self.under[allowed.start].terms[size]

    def draw(self, size: int, dice: Dice) -> Steps:
        """Pointing at an atom picks out some copies of a component (Nijenhuis and Wilf's method)."""
        allowed, items = self.allowed, []
        while size:
            taken, copies = self.pointed_copies(allowed, size, dice)
            items += [(yield self.copied(copies).draw(taken // copies, dice))] * copies
            allowed, size = fewer(allowed, copies), size - taken
        if self.element.counts.terms[0]:
            items += yield self.empty_components(allowed, dice)
        return self.value(items)

    def pointed_copies(self, allowed: range, size: int, dice: Dice) -> tuple[int, int]:
        """Their size together, and their number."""
        total, sizes = size * self.within(allowed, size), from_both_ends(range(1, size + 1))
        if self.shape.most is None and not allowed.start:
            pointed, rests = self.points.terms, self.under[UNLIMITED].terms
            taken = dice.chosen(total, ((n, pointed[n] * rests[size - n]) for n in sizes))
            outcomes = ((copies, self.pointed(taken, copies)) for copies in divisors(taken))
            return taken, dice.chosen(pointed[taken], outcomes)
        bounded = (
            ((n, copies), weight * self.within(fewer(allowed, copies), size - n))
            for n in sizes
            for copies in divisors(n)
            if copies < allowed.stop and (weight := self.pointed(n, copies))
        )
        taken, copies = dice.chosen(total, bounded)
        return taken, copies

    def empty_components(self, allowed: range, dice: Dice) -> Steps:
        """They have no atom to point at, so a component is pointed, as in Newton's identities."""
        ways, items = self.ways(0, 0), []
        count = dice.chosen(self.within(allowed, 0), [(k, ways[k]) for k in allowed])
        while count:
            numbers = range(1, count + 1)
            outcomes = [(j, self.copied(j).counts.terms[0] * ways[count - j]) for j in numbers]
            copies = dice.chosen(count * ways[count], outcomes)
            items += [(yield self.copied(copies).draw(0, dice))] * copies
            count -= copies
        return items

    def layered(self, size: int) -> Layers:
        """They take memory in the square of the size, so they go little further than is asked."""
        layers = self.layers
        if layers is None or layers.capacity < size:
            capacity = self.algebra.capacity
            while capacity * 2 // 3 >= max(size, 20):
                capacity = capacity * 2 // 3
            sizes, ways = self.element.counts.between(0, capacity), partial(self.ways, capacity)
            layers = self.layers = Layers(sizes, cache(ways), self.allowed, capacity)
        return layers

    def unrank(self, spot: Spot) -> Steps:
        items = []
        for size, taken, choice in self.layered(spot.size).groups_at(spot.size, spot.place):
            universe = self.element.counts.terms[size] + self.repeats(taken - 1)
            subset = subset_at(choice, taken, universe) if choice else range(taken)
            for place, run in groupby([each - self.repeats(i) for i, each in enumerate(subset)]):
                items += [(yield self.element.unrank(Spot(size, place)))] * len(list(run))
        return self.value(items)

    def rank(self, value: Any) -> Steps:
        spots, groups = sorted((yield from self.spots_of(value))), []
        for size, group in groupby(spots, key=lambda spot: spot.size):
            subset = [spot.place + self.repeats(i) for i, spot in enumerate(group)]
            universe = self.element.counts.terms[size] + self.repeats(len(subset) - 1)
            groups.append((size, len(subset), subset_index(subset, universe)))
        size = sum([spot.size for spot in spots])
        return Spot(size, self.layered(size).index_of(groups, size))
