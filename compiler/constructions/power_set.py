"""PSet: exp Σ (-1)^(j-1) A(x^j)/j."""

from __future__ import annotations

from math import comb, log

from ..arithmetic.numbers import LostDigits, Real, bounded_exponent, mp
from ..arithmetic.powers import HigherPowers
from ..errors import BscError, Place, error
from ..model.collection import Powers
from ..model.grammar import Kind
from ..model.stages import (
    Call,
    Found,
    Laws,
    Search,
    SetMethod,
)
from ..runtime.constructions.power_set.table import set_table
from ..runtime.exact.sets import ExactSet
from .multiset import Multiset


class PowerSet(Multiset):
    kind, operator, distinct, sign = Kind.PSET, "ExpBar", True, -1
    law_name, table, macro, small_parts = "Sets", set_table, "set", "SetParts"
    exact = ExactSet

    def arrangements(self, components: int, elements: int) -> int:
        return comb(elements, components)

    def value(self, element: Real, powers: Powers) -> Real:
        least, higher = self.least, powers()
        exact, nulls = higher.exact(element, -1), higher.null_objects
        if self.most is None:
            scale = mp.exp(bounded_exponent(element) - nulls + higher.set_sum) * 2**nulls
            total = scale - exact.between(0, least - 1)
        else:
            most = self.last_that_counts(element, self.most, higher)
            scale, total = higher.exact(element, 1).between(least, most), exact.between(least, most)
        if abs(total) * higher.reserve < scale:
            raise LostDigits
        return total

    def slope_at_power(self, copies: int, element: Real, higher: HigherPowers, own: Real) -> Real:
        """Without bounds."""
        return (-1) ** (copies - 1) * higher.at(copies) / copies

    def singularity(self, search: Search[Found], index: int, inherited: Found) -> Found:
        if inherited.rho < mp.inf and search.is_heavy(index, inherited):
            raise too_heavy("use weights closer to 1", search.place(index))
        return inherited.exponential()

    def law(self, laws: Laws, index: int) -> Call:
        law, name = laws.set_law(index), f'"{laws.name(index)}"'
        if law.method is SetMethod.THINNED:
            return self.unbounded_law(laws, index, "self")
        if law.method is SetMethod.WEIGHTED:
            return Call(
                "weighted_sets", ("self", laws.at_powers(index), "SHAPES", name, law.needed)
            )
        if law.method is SetMethod.SPECTRAL:
            spectrum = laws.spectrum(index, "1")
            return Call("large_sets", ("self", laws.at_powers(index), spectrum, name, law.facts))
        if law.method is SetMethod.RETRIED:
            return Call(
                "bounded_sets", ("self", laws.at_powers(index), "COMPONENTS", name, law.needed)
            )
        element, finite = laws.log_element(index), f"finite={law.method is SetMethod.FINITE}"
        return Call("ProfiledSets", ("self", element, "COMPONENTS", name, law.needed, finite))

    def unbounded_law(self, laws: Laws, index: int, point: str) -> Call:
        key = f'isomorphism_key(SHAPES, "{laws.name(index)}")'
        return Call(self.law_name, (point, laws.at_powers(index, point), key))

    def table_work(self, capacity: int, element_sizes: int) -> tuple[float, int]:
        return (1 + (self.most or self.least)) * log(capacity), element_sizes


def too_heavy(remedy: str, place: Place) -> BscError:
    cause = "at these weights a component of this PSet is likelier in than out"
    return error(f"{cause}, which is not supported", remedy, place)
