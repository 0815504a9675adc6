"""Laws of unlabelled multisets and cycles (Flajolet, Fusy and Pivoteau 2007, section 2).

Both draw components together with a number of copies; one that is copied j times is drawn at x^j.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache, cached_property
from math import exp, expm1, fsum, gcd, log

from .laws import NEGLIGIBLE, Choice, Logarithmic, Poisson, log_sum
from .run import Run

# The logarithm of an element's generating function at x^j.
AtPower = Callable[[int], float]


def powers_needed(log_decay: float) -> int:
    """How many powers matter, when each term is at most exp(log_decay) times the one before."""
    return int(log(NEGLIGIBLE * -expm1(log_decay)) / log_decay) + 1


@cache
def totient(number: int) -> int:
    return sum(gcd(turn, number) == 1 for turn in range(number))


def log_decay_of(element: AtPower) -> float:
    """With weights: no one object weighs more than the k-th root of the element at x^k."""
    power = 1
    while element(power) > -2:
        power *= 2
    return element(power) / power


class Cycles:
    """A pattern of some length, repeated j times with weight φ(j)/j."""

    def __init__(self, element: AtPower, log_decay: float, least: int, most: int | None) -> None:
        self.patterns: list[tuple[Logarithmic, int]] = []
        weights = []
        for copies in range(1, 1 + (most or least + powers_needed(log_decay))):
            shortest, longest = -(-least // copies), most and most // copies
            if longest is None or shortest <= longest:
                law = Logarithmic(element(copies), shortest, longest)
                self.patterns.append((law, copies))
                weights.append(law.log_total + log(totient(copies) / copies))
        self.choice = Choice(*weights)
        self.log_total = self.choice.log_total

    def draw(self, run: Run) -> tuple[int, int]:
        """The length of the pattern, and its number of copies."""
        law, copies = self.patterns[self.choice.draw(run)]
        return law.draw(run), copies


class Multisets:
    """For each j, a Poisson number of components with j copies, of mean A(x^j)/j."""

    def __init__(self, element: AtPower, log_decay: float) -> None:
        self.element, self.powers = element, powers_needed(log_decay) + 1
        self.singles = Poisson(element(1))
        # Near x = 1 there are millions of powers. The means fall with j, so a stretch of them
        # is drawn at the mean of its first, and thinned.
        self.stretches: list[tuple[int, int, float]] = []
        first = 2
        while first <= self.powers:
            width = 1 + first // 32
            self.stretches.append((first, width, element(first) - log(first)))
            first += width
        self.stretch = Choice(*[log_mean + log(width) for _, width, log_mean in self.stretches])
        self.repeats = Poisson(self.stretch.log_total)

    @cached_property
    def log_total(self) -> float:
        return fsum(exp(self.element(j)) / j for j in range(1, self.powers + 1))

    def draw(self, run: Run) -> list[int]:
        """The number of copies of each component."""
        groups = [1] * self.singles.draw(run)
        for _ in range(self.repeats.draw(run)):
            copies, width, log_mean = self.stretches[self.stretch.draw(run)]
            if width > 1:
                copies += int(run.random() * width)
                if run.random() * copies >= exp(self.element(copies) - log_mean):
                    continue
            groups.append(copies)
        return groups


class BoundedMultisets:
    """First the number of components, then their grouping into copies.

    The weight h_k of k components satisfies k·h_k = Σ A(x^j)·h_(k-j), where j counts the
    copies in the group of one marked component.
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
        while len(self.log_weights) - 1 != most and (most is not None or not self.exhausted()):
            self.extend(element)
        self.count = Choice(*self.log_weights[least:], first=least)

    def extend(self, element: AtPower) -> None:
        count = len(self.log_weights)
        self.log_elements.append(element(count))
        terms = map(sum, zip(self.log_elements, reversed(self.log_weights)))
        self.groupings.append(Choice(*terms, first=1))
        self.log_weights.append(self.groupings[-1].log_total - log(count))

    def exhausted(self) -> bool:
        allowed = self.log_weights[self.least :]
        return len(allowed) > 1 and allowed[-1] < max(allowed) + log(NEGLIGIBLE)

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
            groups.append(self.groupings[left - 1].draw(run))
            left -= groups[-1]
        return sorted(groups)
