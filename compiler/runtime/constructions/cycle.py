"""Cycles: their laws, labelled and unlabelled, and their table."""

from __future__ import annotations

from math import exp, expm1, fsum, log, log1p

from ..drawing.laws import NEGLIGIBLE, Choice
from ..drawing.run import Run
from ..reading.shapes import Many
from ..tables.building import Tables
from ..tables.copies import bounds_within, with_copies
from ..tables.series import Table
from .copies import AtPower, powers_needed
from .divisors import totient


class Logarithmic:
    """k components with weight A^k / k: a labelled cycle."""

    TABULATED = 48

    def __init__(self, log_element: float, least: int = 1, most: int | None = None) -> None:
        if most is None and log_element > 0:
            raise OverflowError("x is past the singularity")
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
            first = fsum([exp(count * log_element) / count for count in range(1, most + 1)])
            weights.append(log(-self.log_gap - first))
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
                # No later term has components that weigh more, copy for copy.
                later = law.log_element * max(least / copies, 1)
                if len(weights) > 2 and law.log_element < -1 and later < weights[1] - 70:
                    break
        self.choice = Choice(*weights)
        self.log_total = self.choice.log_total

    def draw(self, run: Run) -> tuple[int, int]:
        """The length of the pattern, and its number of copies."""
        law, copies = self.patterns[self.choice.draw(run)]
        return law.draw(run), copies


def cycle_table(tables: Tables, element: Table, shape: Many) -> Table:
    """A pattern that starts at a pointed place, repeated j times with weight φ(j)."""
    most: int | None = shape.most
    least, options = shape.least, []
    if not tables.shapes.labelled:
        if not (bounds := bounds_within(least, most, tables.capacity)):
            return tables.either([])
        least, most = bounds
    orders = range(1, 2 if tables.shapes.labelled else 1 + (most or tables.capacity))
    totients = {j: totient(j) for j in orders}
    if most is not None:
        powers = tables.powers(element, most)
        for count in range(least, most + 1):
            divisors = [j for j in orders if count % j == 0]
            turns = [with_copies(tables, powers[count // j], {j: totients[j]}) for j in divisors]
            options.append(tables.divided(tables.either(turns), count))
        return tables.either(options)
    by_length: dict[int, dict[int, int]] = {}
    for copies, weight in totients.items():
        by_length.setdefault(-(-least // copies), {})[copies] = weight
    pattern = tables.pair(tables.pointed(element), tables.up_to(element, None))
    for length, weights in by_length.items():
        options.append(
            with_copies(tables, tables.pair(pattern, tables.power(element, length - 1)), weights)
        )
    return tables.unpointed(tables.either(options))
