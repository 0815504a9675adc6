"""USeq and UCyc: half of the sequences or cycles, and half of the palindromes (Burnside's lemma)."""

from __future__ import annotations

from collections.abc import Callable
from typing import ClassVar

from .. import limits
from ..arithmetic.growth import Growth
from ..arithmetic.numbers import Diverges, Real, mp
from ..arithmetic.powers import HigherPowers
from ..model.collection import Collection, Powers
from ..model.grammar import Kind
from ..model.stages import Call, Expr, Found, Laws, Search
from ..runtime.constructions.reflections import Palindromes, palindromes, reflection_table
from ..runtime.exact.reflections import ExactReflections
from .cycle import Cycle
from .labelled_cycle import LabelledCycle
from .sequence import Sequence, geometric


class Reflected(Collection):
    greatest_bound, renews = limits.SYMMETRIC_BOUND, True
    law_name, table, exact = "Reflections", reflection_table, ExactReflections
    # The same construction without its reflections.
    oriented: ClassVar[type[Collection]]

    @property
    def plain(self) -> Collection:
        return self.without(0, self.oriented)

    def palindromes(self, least: int, most: int | None) -> list[Palindromes]:
        return palindromes(self.kind.value, least, most, bool(self.labelled))

    def symmetries(self, components: int) -> int:
        is_flipped = components > 1 + self.fewest
        return self.plain.symmetries(components) * (1 + is_flipped)

    def arrangements(self, components: int, elements: int) -> int:
        count = min(components, 20)
        fixed = palindromes(self.kind.value, count, count, False)
        quarters = sum(
            4 // each.divisor * elements ** (each.middles + each.least) for each in fixed
        )
        return int((2 * self.plain.arrangements(count, elements) + quarters) // 4)

    def unbounded(self, element: Expr) -> Expr:
        whole = self.oriented(self.element, self.fewest, None)
        plain = whole.closed_form(element) or whole.unbounded(element)
        return plain / 2 + sum(
            element**p.middles / p.divisor for p in self.palindromes(self.fewest, None)
        )

    def cycle_index(self, components: int, power: Callable[[int], Expr]) -> Expr:
        return self.plain.cycle_index(components, power) / 2 + sum(
            power(1) ** each.middles * (power(2) ** each.least if each.least else 1) / each.divisor
            for each in self.palindromes(components, components)
        )

    def value(self, element: Real, powers: Powers) -> Real:
        if self.most is None and element >= 1:
            raise Diverges
        twin = powers().at(2) if self.symmetric else mp.zero
        return self.plain.value(element, powers) / 2 + self._fixed(element, twin)

    def _fixed(self, element: Real, twin: Real) -> Real:
        return mp.fsum(
            element**each.middles * geometric(twin, each.least, each.most) / each.divisor
            for each in self.palindromes(self.least, self.most)
        )

    def slope_at_power(self, copies: int, element: Real, higher: HigherPowers, own: Real) -> Real:
        slope = (
            self.plain.slope_at_power(copies, element, higher, own) / 2
            if self.plain.symmetric
            else 0
        )
        if copies != 2:
            return slope
        return slope + mp.diff(lambda scale: self._fixed(element, scale * higher.at(2)), 1) / own

    def singularity(self, search: Search[Found], index: int, inherited: Found) -> Found:
        return search.renewal(index, inherited, self._growth)

    def _growth(self, order: float) -> Growth:
        if self.kind is Kind.USEQ:
            return Growth(order, branched=order < 1)
        return Growth(0, 1, order / 2, order < 1)

    def table_work(self, capacity: int, element_sizes: int) -> tuple[float, int]:
        return 8 + self.plain.table_work(capacity, element_sizes)[0], element_sizes

    def law(self, laws: Laws, index: int) -> Call:
        kinds = Call(
            "palindromes", (repr(self.kind.value), self.least, self.most, bool(self.labelled))
        )
        twin = [f"({laws.at_powers(index)})(2)"] if self.symmetric else []
        return Call(
            self.law_name, (self.plain.law(laws, index), kinds, laws.log_element(index), *twin)
        )


class LabelledUnorientedSequence(Reflected):
    kind, labelled, operator, oriented = Kind.USEQ, True, "USeq", Sequence


class UnorientedSequence(Reflected):
    kind, labelled, operator, oriented = Kind.USEQ, False, "USeq", Sequence
    symmetric, macro = True, "reflected"


class LabelledBracelet(Reflected):
    kind, labelled, operator, oriented, fewest = Kind.UCYC, True, "UCyc", LabelledCycle, 1


class Bracelet(Reflected):
    kind, labelled, operator, oriented, fewest = Kind.UCYC, False, "UCyc", Cycle, 1
    symmetric, macro = True, "reflected"
