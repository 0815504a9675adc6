"""How many components a collection has of each size, given their number and perhaps their total size.

At a tilted point those numbers are independent. Two are left to make up the number and the size,
and are kept with their probabilities over the most that those can be (probabilistic divide and
conquer, Arratia and DeSalvo 2016). The thinly filled sizes are pooled: a Poisson number of
independent components, the last of which may be one of the two.
"""

from __future__ import annotations

from bisect import bisect
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal, localcontext
from functools import cache, cached_property, partial
from itertools import accumulate, count, islice, repeat
from math import exp, fsum, inf, lgamma, log, log1p
from operator import mul
from random import Random
from struct import unpack
from typing import Any, NamedTuple

from ...drawing.laws import NEGLIGIBLE, log_sum, thresholds_of
from ...tables.series import COUNTING
from ..large_multiset import log_of, newton_weights, next_log, pointed_copies
from .components import Spectrum

# A size with a greater mean than this is quicker to draw by itself.
POOLED_MEAN = 2.3
# The mean number of repeats in the pool: in a set they end an attempt, and in a multiset slow it.
SET_REPEATS, MULTISET_REPEATS = 0.43, 1.7


def random_words(rng: Random, number: int) -> tuple[int, ...]:
    bits = rng.getrandbits(64 * number) if number else 0
    return unpack(f"<{number}Q", bits.to_bytes(8 * number, "little"))


def word_thresholds(weights: Sequence[float]) -> list[int]:
    return [int(each * 2.0**64) for each in thresholds_of(weights)]


class NumberLaw:
    """A number of components of one size. Its weights are logarithms, from `first` on."""

    def __init__(self, size: int, logs: Iterable[float], first: int = 0) -> None:
        self.size, self.origin, self.log_peak = size, first, -inf
        self.logs: list[float] = []
        # All such laws are log-concave, apart from a first weight.
        for each in logs:
            if each < self.log_peak + log(NEGLIGIBLE) - 20 and each < self.logs[-1]:
                break
            self.logs.append(each)
            self.log_peak = max(self.log_peak, each)
        self.log_total = log_sum(self.logs)
        self.end = first + len(self.logs)

    def chance(self, number: int) -> float:
        """Its probability, over the greatest."""
        if not self.origin <= number < self.end:
            return 0
        return exp(self.logs[number - self.origin] - self.log_peak)

    @cached_property
    def thresholds(self) -> list[int]:
        return word_thresholds([exp(each - self.log_peak) for each in self.logs])

    @property
    def gain(self) -> float:
        """Rounded, so that no last bit decides between two laws."""
        return round(self.log_total - self.log_peak, 6)


def poisson_logs(log_mean: float, log_factor: float = 0) -> Iterator[float]:
    """All but the first have the factor."""
    yield 0.0
    for number in count(1) if log_mean > -inf else ():
        yield number * log_mean - lgamma(number + 1) + log_factor


class Pool:
    """A Poisson number of independent entries."""

    def __init__(self, logs: dict[Any, float]) -> None:
        self.entries, self.log_mean = list(logs), log_sum(logs.values())
        top = max(logs.values(), default=0.0)
        self.chances = {entry: exp(each - top) for entry, each in logs.items()}
        self.log_likeliest = top - self.log_mean if logs else 0.0
        self.thresholds = word_thresholds(list(self.chances.values()))

    def draw(self, rng: Random, number: int) -> list[Any]:
        places = map(bisect, repeat(self.thresholds), random_words(rng, number))
        return list(map(self.entries.__getitem__, places))


class Outcome(NamedTuple):
    numbers: list[tuple[NumberLaw, int]]
    # From the pool: the sizes of single components, and of groups with their numbers of copies.
    singles: list[int]
    repeats: list[tuple[int, int]]

    def total_size(self) -> int:
        own = sum([law.size * number for law, number in self.numbers])
        return own + sum(self.singles) + sum([size * copies for size, copies in self.repeats])


class Occupancy:
    """For components up to size `last`. Unless it is `sized`, the total size is left free."""

    def __init__(
        self, spectrum: Spectrum, last: int, log_x: float, log_u: float, sized: bool
    ) -> None:
        self.spectrum, self.last, self.log_x, self.log_u = spectrum, last, log_x, log_u
        self.sized = sized
        # With weights, for each size: the power sums that were needed, and the ratio of the later.
        self.sums: dict[int, tuple[list[float], float]] = {}
        means, squares = self.log_means(1), self.log_means(2)
        pooled = self.pooled(means, squares)
        self.laws = [
            NumberLaw(size, self.weights_of(size))
            for size, mean in enumerate(means)
            if mean > -inf and size not in pooled
        ]
        self.pool = Pool(pooled)
        self.repeats = Pool({} if spectrum.distinct else self.copied(pooled, squares))
        self.repeat_law = NumberLaw(0, poisson_logs(self.repeats.log_mean))
        self.settle_roles()

    def log_means(self, power: int) -> list[float]:
        """For each size, the logarithm of the sum of the tilted weights to a power."""
        logs = self.spectrum.logs(self.last, power if self.spectrum.weighted else 1)
        log_u, log_x = power * self.log_u, power * self.log_x
        return [each + log_u + size * log_x for size, each in enumerate(logs)]

    def log_mean(self, size: int, power: int) -> float:
        tilt = power * (self.log_u + size * self.log_x)
        if not self.spectrum.weighted:
            return self.spectrum.logs(self.last, 1)[size] + tilt
        if size not in self.sums:
            return log_of(self.spectrum.weight(size, power)) + tilt
        sums, log_ratio = self.sums[size]
        return sums[min(power, len(sums)) - 1] + max(0, power - len(sums)) * log_ratio + tilt

    def pooled(self, means: list[float], squares: list[float]) -> dict[int, float]:
        """The sizes that are least likely to hold a repeat."""
        sizes = [size for size, mean in enumerate(means) if -inf < mean < log(POOLED_MEAN)]
        sizes.sort(key=lambda size: round(squares[size] - means[size], 6))
        room, found = SET_REPEATS if self.spectrum.distinct else MULTISET_REPEATS, {}
        for size in sizes:
            if squares[size] < -2 and (left := room - exp(squares[size]) / 2) > 0:
                room, found[size] = left, means[size]
        return dict(sorted(found.items()))

    def copied(self, sizes: Iterable[int], squares: list[float]) -> dict[tuple[int, int], float]:
        """A multiset has a Poisson number of groups of each size and number of copies (paper 2)."""
        found, floor = {}, log(NEGLIGIBLE / (self.last + 1))
        for size in sizes:
            copies, log_mean = 2, squares[size]
            while log_mean > floor:
                found[size, copies] = log_mean - log(copies)
                copies += 1
                log_mean = self.log_mean(size, copies)
        return found

    def weights_of(self, size: int) -> Iterator[float]:
        """The logarithms of the tilted weights of 0, 1, 2... components of a size."""
        spectrum, tilt = self.spectrum, self.log_u + size * self.log_x
        if spectrum.weighted:
            logs = (each + tilt * number for number, each in enumerate(self.by_newton(size)))
        else:
            log_count = spectrum.logs(self.last, 1)[size]
            share, numbers = exp(-log_count), range(1 << 60)
            if spectrum.distinct:
                share, numbers = -share, range(round(exp(min(log_count, 40))))
            steps = (log_count + tilt + log1p(m * share) - log(m + 1) for m in numbers)
            logs = (each for each in accumulate(steps, initial=0.0))
        return islice(logs, spectrum.shape.most and spectrum.shape.most + 1)

    def by_newton(self, size: int) -> Iterator[float]:
        heaviest = self.spectrum.heaviest(size)
        sums, _ = self.sums[size] = [], log_of(heaviest)

        def power_sum(power: int) -> Decimal:
            weight = self.spectrum.weight(size, power)
            sums.append(log_of(weight))
            return weight

        weights = newton_weights(power_sum, heaviest, Decimal("3e-16"))
        yield 0.0
        while True:
            yield next_log(weights)

    def settle_roles(self) -> None:
        """Which law makes up the number, and which the size, if the pool's last entry does not."""
        shape, pool, log_u = self.spectrum.shape, self.pool, self.log_u
        plain = NumberLaw(0, poisson_logs(pool.log_mean))
        most = sum([law.end for law in (*self.laws, plain)]) + 100 * self.repeat_law.end
        most = max(shape.least, min(most, shape.most or most))
        if log_u:
            span = int(-2 * log(NEGLIGIBLE) / abs(log_u))
            least, most = (
                (shape.least, min(most, shape.least + span))
                if log_u > 0
                else (max(shape.least, most - span), most)
            )
        else:
            least = shape.least
        # Minus the number of components is one more term in a sum that must be 0. It undoes u.
        laws = [*self.laws, NumberLaw(0, [log_u * m for m in range(-most, 1 - least)], -most)]
        laws.sort(key=lambda law: -law.gain)
        self.pool_law = plain
        if self.sized:
            self.pool_law = NumberLaw(0, poisson_logs(pool.log_mean, pool.log_likeliest))
        self.for_number = max(laws[0], self.pool_law, key=lambda law: law.gain)
        self.for_size = next((law for law in laws if law.size != laws[0].size), None)
        by_last = self.for_number.gain + plain.log_total - self.pool_law.log_total
        if self.sized and self.for_size and laws[0].gain + self.for_size.gain > by_last + 1e-3:
            self.for_number, self.pool_law = laws[0], plain
        else:
            self.for_size = None
        laws.insert(0, self.pool_law)
        self.free = [law for law in laws if law not in (self.for_number, self.for_size)]
        self.thresholds = [law.thresholds for law in (*self.free, self.repeat_law)]
        self.sizes = [law.size for law in self.free]
        self.spare = -sum([law.origin for law in self.free])
        # An attempt gives each outcome with its weight at x over this.
        self.log_scale = fsum(
            [law.log_peak for law in (self.for_number, self.for_size) if law]
            + [law.log_total for law in (*self.free, self.repeat_law)]
        )

    def attempt(self, rng: Random, size: int) -> Outcome | None:
        numbers = list(map(bisect, self.thresholds, random_words(rng, len(self.thresholds))))
        repeats = self.repeats.draw(rng, number) if (number := numbers.pop()) else []
        missing, left = self.spare - sum(numbers), size - sum(map(mul, numbers, self.sizes))
        for each, copies in repeats:
            missing, left = missing - copies, left - each * copies
        first, second = self.for_number, self.for_size
        pooled, left = (
            missing if first is self.pool_law else numbers[0],
            left - missing * first.size,
        )
        if second:
            singles = self.pool.draw(rng, pooled) if pooled else []
            other, left = divmod(left - sum(singles), second.size - first.size)
            missing -= other
            if left or not (chance := first.chance(missing) * second.chance(other)):
                return None
        else:
            if not (chance := first.chance(missing)) or not is_kept(rng, chance):
                return None
            chance, singles = 1, self.pool.draw(rng, pooled - (self.sized and pooled > 0))
            if self.sized and pooled:
                singles.append(left - sum(singles))
                chance = self.pool.chances.get(singles[-1], 0)
            elif self.sized and left:
                return None
        if not is_kept(rng, chance) or self.spectrum.distinct and not self.differ(rng, singles):
            return None
        taken = [*zip(self.free, numbers), (first, missing), *([(second, other)] if second else ())]
        return Outcome(taken, singles, repeats)

    def found(self, rng: Random, size: int = 0) -> Outcome:
        while not (outcome := self.attempt(rng, size)):
            pass
        return outcome

    def differ(self, rng: Random, sizes: list[int]) -> bool:
        """Whether independent objects of these sizes would."""
        logs, chance = self.spectrum.logs(self.last, 1), 1.0
        for size, number in Counter(sizes).items():
            for earlier in range(1, number):
                chance *= 1 - earlier * exp(-logs[size])
                if chance < 1e-9 and earlier + 0.5 > exp(min(logs[size], 40)):
                    return False
        return is_kept(rng, chance)

    def groups(self, rng: Random, outcome: Outcome) -> Counter[tuple[int, int]]:
        """How many there are of each size and number of copies."""
        taken, singles, repeats = outcome
        groups, own = Counter([*zip(singles, repeat(1)), *repeats]), set(self.laws)
        for law, number in taken:
            if number <= 0 or law not in own:
                continue
            if self.spectrum.distinct:
                groups[law.size, 1] = number
                continue
            log_mean = cache(partial(self.log_mean, law.size))
            while number:
                copies = pointed_copies(rng.random, log_mean, law.logs, number) if number > 1 else 1
                groups[law.size, copies] += 1
                number -= copies
        return groups

    def drafts(self, rng: Random, outcome: Outcome) -> list[Any]:
        """The components themselves."""
        spectrum, items = self.spectrum, []
        with localcontext(COUNTING):
            for (size, copies), number in sorted(self.groups(rng, outcome).items()):
                if spectrum.distinct:
                    items += spectrum.different(rng, size, self.last, number)
                    continue
                for item in islice(spectrum.drafts(rng, size, self.last, copies), number):
                    items += spectrum.shapes.repeat((item,), copies)
        return items


def is_kept(rng: Random, chance: float) -> bool:
    return chance > 0 and rng.getrandbits(64) < chance * 2.0**64
