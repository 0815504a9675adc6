"""Seq: Σ A^k."""

from __future__ import annotations

from math import log2

from .. import limits
from ..arithmetic.growth import Growth
from ..arithmetic.numbers import Real, mp
from ..model.collection import LONGEST_EXPANSION, Collection, Powers
from ..model.grammar import Kind
from ..model.stages import (
    Expr,
    Found,
    Search,
)
from ..runtime.constructions.sequence import sequence_table
from ..runtime.exact.sequences import ExactSequence


class Sequence(Collection):
    kind, labelled, greatest_bound = Kind.SEQ, None, limits.SEQUENCE_BOUND
    operator, renews = "Geometric", True
    law_name, table, components = "Geometric", sequence_table, "Components"
    exact = ExactSequence

    def symmetries(self, components: int) -> int:
        return 1

    def arrangements(self, components: int, elements: int) -> int:
        return int(elements ** min(components, 20))

    def closed_form(self, element: Expr) -> Expr | None:
        if self.most is None:
            return element**self.least / (1 - element)
        if self.most - self.least < LONGEST_EXPANSION:
            return sum(element**count for count in range(self.least, self.most + 1))
        return None

    def value(self, element: Real, powers: Powers) -> Real:
        return geometric(element, self.least, self.most)

    def singularity(self, search: Search[Found], index: int, inherited: Found) -> Found:
        return search.renewal(index, inherited, lambda order: Growth(order, branched=order < 1))

    def table_work(self, capacity: int, element_sizes: int) -> tuple[float, int]:
        return (self.most is None) + 2 * log2(self.most or self.least or 1), element_sizes


def geometric(element: Real, least: int, most: int | None) -> Real:
    if most is None:
        return element**least / (1 - element)
    if element in (0, 1):
        return element**least * (most - least + 1 if element else 1)
    return element**least * mp.powm1(element, most - least + 1) / (element - 1)
