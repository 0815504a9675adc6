"""Multisets with large bounds: the weights of 1, 2, 3... components, in about linear time.

Each series of weights is worked out in the decimal context of whoever asks for its next term.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal, localcontext
from functools import cache
from itertools import count
from math import exp, inf, log
from operator import mul

from ..drawing.run import Run
from .copies import AtPower
from .multiset import BoundedMultisets

WEIGHING = Context(prec=36, Emax=MAX_EMAX, Emin=MIN_EMIN)


def newton_weights(
    element: Callable[[int], Decimal], decay: Decimal, tolerance: Decimal
) -> Iterator[Decimal]:
    """Newton's identities, k·h_k = Σ p_j·h_(k-j), where p_j is the element at x^j.

    The ratio of one p_j to the last rises to `decay`. Once it is there, the rest is a geometric sum.
    """
    powers: list[Decimal] = []
    weights, tail, settled = [Decimal(1)], Decimal(0), False
    for components in count(1):
        if settled:
            tail = (tail + powers[-1] * weights[-1 - len(powers)]) * decay
        else:
            powers.append(element(components))
            gap = components > 8 and abs(powers[-1] - powers[-2] * decay)
            settled = components > 8 and gap < tolerance * powers[-1]
        weights.append(sum(map(mul, powers, reversed(weights)), tail) / components)
        yield weights[-1]


def run_weights(x: Decimal, first: int, step: int, distinct: bool = False) -> Iterator[Decimal]:
    """For one object of each size first, first + step... These are partitions (Euler)."""
    weight, smallest, ratio, power = Decimal(1), x**first, x**step, Decimal(1)
    while True:
        weight *= smallest * power if distinct else smallest
        power *= ratio
        weight /= 1 - power
        yield weight


def from_log(logarithm: float) -> Decimal:
    return Decimal(logarithm).exp(WEIGHING)


def log_of(number: Decimal) -> float:
    """It may be out of the range of doubles."""
    digits = number.adjusted()
    return log(number.scaleb(-digits, WEIGHING)) + digits * log(10) if number > 0 else -inf


def next_log(weights: Iterator[Decimal]) -> float:
    with localcontext(WEIGHING):
        return log_of(next(weights))


def any_weights(element: AtPower, log_decay: float) -> Iterator[Decimal]:
    return newton_weights(lambda j: from_log(element(j)), from_log(log_decay), Decimal("4e-14"))


def pointed_copies(
    random: Callable[[], float], element: AtPower, log_weights: Sequence[float], left: int
) -> int:
    """The copies in the group of one pointed component among so many: a term of Newton's identity."""
    while True:
        chance = random() * left
        for copies in range(1, left + 1):
            chance -= exp(element(copies) + log_weights[left - copies] - log_weights[left])
            if chance < 0:
                return copies


class LargeMultisets(BoundedMultisets):
    """It keeps no law for each number of components, but searches for a group's number of copies."""

    def __init__(
        self,
        element: AtPower,
        log_decay: float,
        least: int,
        most: int | None,
        weights: Iterator[Decimal],
    ) -> None:
        self.element, self.weights = cache(element), weights
        super().__init__(element, log_decay, least, most)

    def extend(self, element: AtPower) -> None:
        self.log_weights.append(next_log(self.weights))

    def group(self, run: Run, left: int) -> int:
        return pointed_copies(run.random, self.element, self.log_weights, left)
