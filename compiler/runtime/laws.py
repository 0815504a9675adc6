"""Laws of choices and of numbers of components. Weights come as logarithms, so none overflows."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import accumulate
from math import exp, expm1, fsum, inf, lgamma, log, log1p

from .run import Run

# A tail whose weight is below this share of the whole is left out.
NEGLIGIBLE = 2.0**-72


def log_sum(logs: Iterable[float]) -> float:
    logs = list(logs)
    top = max(logs, default=-inf)
    return top if top == -inf else top + log(fsum([exp(each - top) for each in logs]))


def log_binomial(successes: int, trials: int, chance: float) -> float:
    if not 0 <= successes <= trials:
        return -inf
    ways = lgamma(trials + 1) - lgamma(successes + 1) - lgamma(trials - successes + 1)
    return ways + successes * log(chance) + (trials - successes) * log(1 - chance)


def thresholds_of(weights: Sequence[float]) -> list[float]:
    totals = list(accumulate(weights))
    return [total / totals[-1] for total in totals[:-1]]


class Choice:
    """One of several outcomes, numbered from `first`."""

    def __init__(self, *log_weights: float, first: int = 0) -> None:
        self.first = first
        self.log_total = log_sum(log_weights)
        self.thresholds = thresholds_of([exp(each - self.log_total) for each in log_weights])

    def draw(self, run: Run) -> int:
        return self.first + run.pick(self.thresholds) if self.thresholds else self.first


class Poisson(Choice):
    """k components with weight A^k / k!: a labelled set."""

    def __init__(self, log_element: float, least: int = 0, most: int | None = None) -> None:
        self.log_element, self.least = log_element, least
        mode = max(least, int(exp(min(log_element, 40))))
        mode = mode if most is None else min(mode, most)
        # Walk outward from the mode by ratios, which keeps the weights exact at any mean.
        above, below = [0.0], [0.0]
        while above[-1] > log(NEGLIGIBLE) and mode + len(above) - 1 != most:
            above.append(above[-1] + log_element - log(mode + len(above)))
        while below[-1] > log(NEGLIGIBLE) and mode - len(below) + 1 != least:
            below.append(below[-1] - log_element + log(mode - len(below) + 1))
        super().__init__(*below[:0:-1], *above, first=mode - len(below) + 1)
        self.log_peak = self.log_weight(mode)
        self.log_total += self.log_peak

    def log_weight(self, count: int) -> float:
        return count * self.log_element - lgamma(count + 1) if count >= self.least else -inf


class Geometric:
    """k components with weight A^k: a sequence."""

    TABULATED = 48

    def __init__(self, log_element: float, least: int = 0, most: int | None = None) -> None:
        self.log_element, self.least = log_element, least
        # Count from the likeliest end, so that the weights fall.
        self.first, self.step = (most, -1) if most is not None and log_element > 0 else (least, 1)
        self.fall = -abs(log_element) or -1e-300
        self.span = inf if most is None else most - least + 1
        self.mass = -expm1(self.fall * self.span)
        self.log_total = self.first * log_element + log(self.mass / -expm1(self.fall))
        ends = range(1, int(min(self.span, self.TABULATED + 1)))
        self.thresholds = [-expm1(self.fall * end) / self.mass for end in ends]

    def log_weight(self, count: int) -> float:
        return count * self.log_element if count >= self.least else -inf

    def draw(self, run: Run) -> int:
        steps = run.pick(self.thresholds)
        if steps == self.TABULATED:
            # The tail is geometric again: invert its distribution function.
            left = self.span - steps
            steps += int(min(log1p(run.random() * expm1(self.fall * left)) / self.fall, left - 1))
        return self.first + self.step * steps


class Logarithmic:
    """k components with weight A^k / k: a labelled cycle."""

    TABULATED = 48

    def __init__(self, log_element: float, least: int = 1, most: int | None = None) -> None:
        self.log_element, self.least = log_element, least
        self.tail_start = None
        if most is None:
            most = least + int(log(NEGLIGIBLE) / log_element) + 1
            if most > 2000 + 20 * least:
                most = least + self.TABULATED
                self.tail_start = most + 1
        weights = [count * log_element - log(count) for count in range(least, most + 1)]
        if self.tail_start:
            self.log_gap = log(-expm1(log_element))
            head = fsum([exp(count * log_element) / count for count in range(1, most + 1)])
            weights.append(log(-self.log_gap - head))
        self.table = Choice(*weights, first=least)
        self.log_total = self.table.log_total

    def draw(self, run: Run) -> int:
        count = self.table.draw(run)
        if count != self.tail_start:
            return count
        while True:
            # The unbounded law is a mixture of geometric ones (Devroye 1986, X.5.2).
            log_ratio = log1p(-exp(self.log_gap * (1 - run.random())) * (1 - 2**-53))
            longer = 1 + int(log(1 - run.random()) / log_ratio)
            if longer >= count:
                return longer
