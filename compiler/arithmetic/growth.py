"""How a generating function behaves at its singularity, and how the constructions change that.

With e = 1 - x/ρ, the leading term is c · e^-order · log(1/e)^logs. See Flajolet and Sedgewick,
Analytic Combinatorics, VI.9, on the composition of singularities.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import inf, prod


@dataclass(frozen=True)
class Growth:
    order: float = 0
    logs: int = 0
    # The constant c. It matters only while the order is 0, since exp turns c·log into a power.
    scale: float = 1
    # Whether a square root is among the lower terms.
    branched: bool = False

    @property
    def is_finite(self) -> bool:
        return not self.order and not self.logs

    @property
    def rank(self) -> tuple[float, int]:
        return round(self.order, 9), self.logs

    @property
    def kind(self) -> str:
        if self.order == inf:
            return "essential"
        if self.logs:
            return "logarithmic"
        return "pole" if self.order and self.rank[0] % 1 == 0 else "branch point"


ESSENTIAL = Growth(inf)


def of_product(factors: Sequence[Growth]) -> Growth:
    return Growth(
        sum(factor.order for factor in factors),
        sum(factor.logs for factor in factors),
        prod(factor.scale for factor in factors),
        any(factor.branched for factor in factors),
    )


def of_sum(terms: Sequence[Growth]) -> Growth:
    leading = max(terms, key=lambda term: term.rank)
    scale = sum(term.scale for term in terms if term.rank == leading.rank)
    return replace(leading, scale=scale, branched=any(term.branched for term in terms))


def of_power(base: Growth, exponent: int) -> Growth:
    scale = base.scale if exponent == 1 else 1
    return Growth(base.order * exponent, base.logs * exponent, scale, base.branched)


def of_exponential(element: Growth) -> Growth:
    if element.order or element.logs > 1:
        return ESSENTIAL
    return Growth(element.scale, branched=element.branched)
