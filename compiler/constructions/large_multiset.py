"""MSet with a large bound, where the cycle index would take the square of that in operations."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import TYPE_CHECKING

from ..oracle.numbers import Diverges, Real
from ..oracle.powers import ExactCounts, HigherPowers, as_decimal
from ..runtime.constructions.large_multiset import finite_weights, run_weights
from .collection import Call, Collection
from .multiset import Multiset

if TYPE_CHECKING:
    from ..emit.laws import Laws


@dataclass(frozen=True)
class LargeMultiset(Multiset):
    # The least size and the step, if the element has one object of each size in a progression.
    run: tuple[int, int] | None = None
    # Each size with its number of objects, if the element has few sizes.
    counts: tuple[tuple[int, int], ...] = ()

    @property
    def is_closed(self) -> bool:
        return bool(self.run or self.counts)

    def without(self, components: int, construction: type[Collection] | None = None) -> Collection:
        fewer = super().without(components, construction)
        return fewer if construction else replace(self, least=fewer.least, most=fewer.most)

    def by_count(self, element: Real, higher: HigherPowers) -> ExactCounts:
        def weights() -> Iterator[Decimal]:
            x = as_decimal(higher.z)
            yield from run_weights(x, *self.run) if self.run else finite_weights(x, self.counts)

        if self.run and higher.z >= 1:
            raise Diverges
        return higher.exact(element, 1, weights() if self.is_closed else None)

    def law(self, laws: Laws, index: int) -> Call:
        element, decay, x = laws.at_powers(index), laws.decay(index), "from_log(self.log_z)"
        weights = f"any_weights({element}, {decay})"
        if self.run:
            weights = f"run_weights({x}, {self.run[0]}, {self.run[1]})"
        elif self.counts:
            weights = f"finite_weights({x}, {list(self.counts)})"
        return "LargeMultisets", (element, decay, self.least, self.most, weights)
