"""Set, labelled: Σ A^k / k!."""

from __future__ import annotations

from dataclasses import replace
from math import comb, factorial
from typing import ClassVar

from .. import limits
from ..arithmetic.numbers import Real, bounded_exponent, mp, series_sum
from ..model.collection import Collection, Powers
from ..model.grammar import Kind
from ..model.stages import (
    Expr,
)
from ..runtime.constructions.labelled_set import labelled_set_table
from ..runtime.exact.sequences import ExactLabelledSet
from ..runtime.exact.tables import ExactCollection


class LabelledSet(Collection):
    kind, labelled, greatest_bound = Kind.SET, True, limits.LARGE_BOUND
    operator = "Exponential"
    law_name, table, components = "Poisson", labelled_set_table, "Components"
    exact: ClassVar[type[ExactCollection]] = ExactLabelledSet
    misplaced = (
        "Set is ambiguous in an unlabelled grammar",
        "use MSet if components may repeat and PSet if they may not, or add @labelled",
    )

    def symmetries(self, components: int) -> int:
        return factorial(components)

    def arrangements(self, components: int, elements: int) -> int:
        return comb(elements + components - 1, components)

    def unbounded(self, element: Expr) -> Expr:
        from sympy import exp

        return exp(element)

    def derivative(self) -> Collection:
        return self.without(1)

    def value(self, element: Real, powers: Powers) -> Real:
        least, most = self.least, self.most
        if most is None and element > least:
            fewer = replace(self, least=0, most=least - 1).value(element, powers)
            return mp.exp(bounded_exponent(element)) - fewer
        return series_sum(element**least / mp.factorial(least), lambda k: element / k, least, most)
