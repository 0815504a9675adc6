"""The weight of the sets of many components, without the cancellation of Newton's identities.

That of k components is the coefficient of u^k in F(u) = Π (1 + u·w), over the objects' weights w.
Where u makes k the mean number, F(u·e^iθ)/F(u) is the Fourier transform of a narrow law, so its
values at a few roots of unity give that law.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from math import fsum, inf, sqrt
from typing import Any

from .arithmetic import Arithmetic

# Where log(u·w) is further than this from 0, a factor's logarithm is a short series.
SERIES_ODDS = 2


class SetProduct:
    """F at u = e^log_u. A level is the logarithms of a number of objects, and of the weight of each.

    `sums` are Σ (u·w)^j for j = 1, 2... over all other objects, as far as they matter.
    """

    def __init__(
        self, numbers: Arithmetic, levels: Iterable[Sequence[Any]], sums: Sequence[Any], log_u: Any
    ) -> None:
        self.numbers, self.log_u = numbers, log_u
        # 1 + u·w = u·w·(1 + 1/(u·w)): the heavy objects are all taken, and then some are dropped.
        self.taken, self.log_taken = 0, 0 * log_u
        self.added, self.dropped = dict(enumerate(sums, 1)), dict[int, Any]()
        self.factors: list[tuple[int, Any]] = []
        for log_count, log_weight in levels:
            log_odds, series = log_weight + log_u, self.added
            if log_odds > -SERIES_ODDS:
                objects = round(float(numbers.exp(log_count)))
                if log_odds < SERIES_ODDS:
                    self.factors.append((objects, numbers.exp(log_odds)))
                    continue
                self.taken += objects
                self.log_taken += objects * log_odds
                log_odds, series = -log_odds, self.dropped
            for power in range(1, 1 + int((numbers.depth + 5 + log_count) / -log_odds)):
                series[power] = series.get(power, 0) + numbers.exp(log_count + power * log_odds)

    def log_at(self, angle: Any) -> Any:
        """log F(u·e^angle), apart from the objects that are all taken. The angle is imaginary."""
        of, total = self.numbers.of, 0
        turn = of.exp(angle)
        for series, point in ((self.added, -turn), (self.dropped, -1 / turn)):
            inner = 0
            for power in range(len(series), 0, -1):
                inner = (inner + series[power] / power) * point
            total -= inner
        for objects, odds in self.factors:
            total += objects * of.log(1 + odds * turn)
        return total

    def moments(self) -> tuple[float, float]:
        """The mean number of components, and its variance."""
        terms = [(1 / (1 + float(w)), n * float(w / (1 + w))) for n, w in self.factors]
        terms += [(-j, float(each) * (-1) ** j) for j, each in self.dropped.items()]
        terms += [(j, float(each) * (-1) ** (j - 1)) for j, each in self.added.items()]
        return self.taken + fsum([m for _, m in terms]), abs(fsum([j * m for j, m in terms]))

    def log_total(self, least: int, most: int | None) -> Any:
        """u is 1, or makes the mean `least` from below, or `most` from above."""
        numbers, log_u, (mean, variance) = self.numbers, self.log_u, self.moments()
        # By Bernstein's inequality, the law is negligible further than this from its mean.
        reach = int(sqrt(2 * numbers.depth * variance) + numbers.depth)
        low, high = max(least, round(mean) - reach), int(min(most or inf, round(mean) + reach))
        # The numbers are added up from the end at which undoing u weighs most.
        first, sign = (low, 1) if log_u >= 0 else (high, -1)
        points, peak, total = 2 * reach + 1, self.log_at(0 * log_u).real, 0
        for place in range(reach + 1):
            angle = 2j * place * numbers.of.pi / points
            # Every factor shrinks as the angle grows.
            if (height := self.log_at(angle) - peak).real < -numbers.depth:
                break
            term = numbers.of.exp(height + (self.taken - first) * angle)
            term *= numbers.geometric(sign * (log_u + angle), high - low + 1)
            total += term.real * (2 if place else 1)
        return peak + self.log_taken - first * log_u + numbers.log(total / points)
