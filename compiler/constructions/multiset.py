"""MSet: exp Σ A(x^j)/j."""

from __future__ import annotations

from collections.abc import Callable
from math import factorial, prod

from .. import limits
from ..arithmetic.numbers import Real, bounded_exponent, mp
from ..arithmetic.powers import ExactCounts, HigherPowers
from ..model.collection import Powers
from ..model.grammar import Kind
from ..model.stages import (
    Call,
    Expr,
    Found,
    Laws,
    Search,
)
from ..runtime.constructions.multiset import multiset_table
from ..runtime.exact.multisets import ExactMultiset
from .labelled_set import LabelledSet

_HARMLESS_CANCELLATION = 10**8
_EXTRA_DIGITS = 100


class Multiset(LabelledSet):
    kind, labelled = Kind.MSET, False
    operator, symmetric = "Exp", True
    law_name, table, macro = "Multisets", multiset_table, "multiset"
    exact = ExactMultiset
    components, small_parts = "", "MultisetParts"
    misplaced = (
        "{} is an unlabelled construction, and this grammar is labelled",
        "use Set: labelled components are always distinct",
    )
    # That of A(x^j) for an even j.
    sign = 1

    def cycle_index(self, components: int, power: Callable[[int], Expr]) -> Expr:
        from sympy.utilities.iterables import partitions

        return sum(
            prod((power(j) / (self.sign ** (j - 1) * j)) ** n / factorial(n) for j, n in p.items())
            for p in partitions(components)
        )

    def value(self, element: Real, powers: Powers) -> Real:
        least, higher = self.least, powers()
        if self.most is not None:
            most = self.last_that_counts(element, self.most, higher)
            return self.by_count(element, higher).between(least, most)
        exponent = bounded_exponent(element) + higher.multiset_sum
        if least <= 1:
            return mp.expm1(exponent) + (1 - least)
        if len(higher.tails) <= least:
            whole, exact = mp.exp(exponent), self.by_count(element, higher)
            total = whole - exact.between(0, least - 1)
            if total * _HARMLESS_CANCELLATION > whole:
                return total
            if exact[least] * 10**_EXTRA_DIGITS < whole or least > limits.SYMMETRIC_BOUND:
                # The difference is tiny, so the terms that it stands for fall fast: add them up.
                return exact.onward(least, higher.tolerance * (1 - higher.decay))
            terms = higher.terms + int(mp.log(exact[least] / whole) / mp.log(higher.decay))
            higher.find_tails(least, max(terms, least), _EXTRA_DIGITS)
        # The tails serve every step of Newton's iteration, at a cost that is linear in the bound.
        singles = LabelledSet(self.element, least, None).value(element, powers) if element else 0
        return higher.beside_copies(element, least) + singles * mp.exp(higher.multiset_sum)

    def by_count(self, element: Real, higher: HigherPowers) -> ExactCounts:
        return higher.exact(element, 1)

    def last_that_counts(self, element: Real, most: int, higher: HigherPowers) -> int:
        """Each further component multiplies the value by at most `element`."""
        if most - self.least < 8 or not 0 < element < 0.5:
            return most
        return min(most, self.least + 2 + int(mp.log(higher.tolerance) / mp.log(element)))

    def slope_at_power(self, copies: int, element: Real, higher: HigherPowers, own: Real) -> Real:
        return (
            higher.at(copies) / copies * self.without(copies).value(element, lambda: higher) / own
        )

    def singularity(self, search: Search[Found], index: int, inherited: Found) -> Found:
        return search.repetition(index, inherited) or inherited.exponential()

    def law(self, laws: Laws, index: int) -> Call:
        if self.least == 0 and self.most is None:
            return self.unbounded_law(laws, index, "self")
        return Call(
            "BoundedMultisets", (laws.at_powers(index), laws.decay(index), self.least, self.most)
        )

    def table_work(self, capacity: int, element_sizes: int) -> tuple[float, int]:
        bound = self.tabled_bound(capacity)
        if not bound:
            return 1, capacity
        return (self.most is None) + bound * (bound + 1) / 2, capacity
