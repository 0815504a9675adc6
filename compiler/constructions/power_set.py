"""PSet: exp Σ (-1)^(j-1) A(x^j)/j."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum
from math import comb, log
from typing import TYPE_CHECKING

from ..errors import BscError, Place, error
from ..oracle.numbers import LostDigits, Real, bounded_exponent, mp
from ..oracle.powers import HigherPowers
from ..runtime.constructions.power_set.table import set_table
from ..runtime.constructions.spectrum.tilting import SpectrumFacts
from ..runtime.exact.sets import ExactSet
from ..syntax.model import Kind
from .collection import Call, Powers
from .multiset import Multiset

if TYPE_CHECKING:
    from ..emit.laws import Laws
    from ..oracle.singularity import Search, Singularity


class SetMethod(Enum):
    THINNED = "a thinned Poisson number of draws"
    RETRIED = "draws until the bounds are met, where they often are; otherwise as PROFILED"
    PROFILED = "first the number of components of each size"
    FINITE = "as PROFILED, for a finite class"
    SPECTRAL = "with a large bound, by the numbers of each size, which are drawn independently"
    CLOSED = "by the closed form of its class"
    WEIGHTED = "as THINNED, or with bounds by retrying, where components have weights"

    @property
    def needs_tables(self) -> bool:
        return self in (SetMethod.RETRIED, SetMethod.PROFILED, SetMethod.FINITE)


@dataclass(frozen=True)
class SetLaw:
    method: SetMethod
    # A size that the tables of the components must reach. With weights, one past which no
    # component is ever dropped.
    needed: int = 0
    facts: SpectrumFacts | None = None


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

    def singularity(self, search: Search, index: int, inherited: Singularity) -> Singularity:
        if inherited.rho < mp.inf and search.is_heavy(index, inherited):
            raise too_heavy("use weights closer to 1", search.system.origins[index].place)
        return inherited.exponential()

    def law(self, laws: Laws, index: int) -> Call:
        law, name = laws.plan.set_laws[index], f'"{laws.names[index]}"'
        if law.method is SetMethod.THINNED:
            return self.unbounded_law(laws, index, "self")
        if law.method is SetMethod.WEIGHTED:
            return "weighted_sets", ("self", laws.at_powers(index), "SHAPES", name, law.needed)
        if law.method is SetMethod.SPECTRAL:
            from ..emit.spectra import spectrum_source

            spectrum = spectrum_source(laws, index, "1")
            return "large_sets", ("self", laws.at_powers(index), spectrum, name, law.facts)
        if law.method is SetMethod.RETRIED:
            return "bounded_sets", ("self", laws.at_powers(index), "COMPONENTS", name, law.needed)
        element, finite = laws.log_element(index), f"finite={law.method is SetMethod.FINITE}"
        return "ProfiledSets", ("self", element, "COMPONENTS", name, law.needed, finite)

    def unbounded_law(self, laws: Laws, index: int, point: str) -> Call:
        key = f'isomorphism_key(SHAPES, "{laws.names[index]}")'
        return self.law_name, (point, laws.at_powers(index, point), key)

    def table_work(self, capacity: int, element_sizes: int) -> tuple[float, int]:
        return (1 + (self.most or self.least)) * log(capacity), element_sizes


def too_heavy(remedy: str, place: Place) -> BscError:
    cause = "at these weights a component of this PSet is likelier in than out"
    return error(f"{cause}, which is not supported", remedy, place)
