"""Cyc, unlabelled: Σ φ(j)/j · log 1/(1 - A(x^j))."""

from __future__ import annotations

from collections.abc import Callable

from ..arithmetic.numbers import Real, mp
from ..arithmetic.powers import HigherPowers
from ..limits import SYMMETRIC_BOUND
from ..model.collection import Powers
from ..model.stages import (
    Call,
    Expr,
    Laws,
)
from ..runtime.constructions.divisors import divisors, totient
from ..runtime.exact.cycles import ExactCycle
from .labelled_cycle import LabelledCycle, logarithm
from .sequence import geometric


class Cycle(LabelledCycle):
    labelled = False
    operator, symmetric, law_name, macro = "Log", True, "Cycles", "cycle"
    exact = ExactCycle

    def cycle_index(self, components: int, power: Callable[[int], Expr]) -> Expr:
        orders = divisors(components)
        return sum(totient(j) * power(j) ** (components // j) / components for j in orders)

    def value(self, element: Real, powers: Powers) -> Real:
        total, higher = logarithm(element, self.least, self.most), powers()
        if higher.symmetric_cycles is None:
            higher.symmetric_cycles = self._with_symmetries(higher)
        return total + higher.symmetric_cycles

    def _with_symmetries(self, higher: HigherPowers) -> Real:
        total, last = mp.zero, self.most or self.least + higher.terms
        for order in range(2, last + 1):
            shortest, longest = self._pattern_bounds(order)
            if longest is None or shortest <= longest:
                element = higher.at(order)
                total += logarithm(element, shortest, longest) * totient(order) / order
                # No later term has components that weigh more, copy for copy.
                later = 2 * last * element ** max(self.least // order, 1)
                if self.most and element >= 0.5:
                    # The sum of 1/length is under 10, and the longest patterns may weigh most.
                    later = 5 * max(later, 2 * last * element ** (mp.mpf(last) / order))
                if (element < 0.5 or self.most) and later < total * higher.tolerance:
                    break
                if (
                    self.most
                    and self.most > max(4 * order, SYMMETRIC_BOUND)
                    and self._is_settled(higher, order)
                ):
                    return total + self._of_one_object(element ** (mp.one / order), order)
        return total

    def _is_settled(self, higher: HigherPowers, order: int) -> bool:
        """Whether one object is all that counts at this power of x, and so at the higher ones."""
        gap = higher.at(2 * order) / higher.at(order) ** 2 - 1
        return bool(abs(gap) * self.widest < higher.tolerance)

    def _of_one_object(self, weight: Real, order: int) -> Real:
        """The terms past this order. With the others, they count one cycle of each length."""
        others = (
            logarithm(weight**j, *self._pattern_bounds(j)) * totient(j) / j
            for j in range(1, order + 1)
        )
        return geometric(weight, self.least, self.most) - mp.fsum(others)

    def slope_at_power(self, copies: int, element: Real, higher: HigherPowers, own: Real) -> Real:
        turns = geometric(higher.at(copies), *self._pattern_bounds(copies))
        return turns * totient(copies) / copies / own

    def table_work(self, capacity: int, element_sizes: int) -> tuple[float, int]:
        bound = self.tabled_bound(capacity)
        return bound + 2 * (self.most != bound), element_sizes

    def law(self, laws: Laws, index: int) -> Call:
        return Call(
            self.law_name, (laws.at_powers(index), laws.decay(index), self.least, self.most)
        )

    def _pattern_bounds(self, copies: int) -> tuple[int, int | None]:
        """On the length of a pattern that a cycle repeats so many times."""
        return -(-self.least // copies), self.most and self.most // copies
