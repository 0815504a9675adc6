"""MSet with a large bound, where the cycle index would take the square of that in operations."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, partial
from itertools import count
from typing import Any

from ..arithmetic.numbers import Diverges, Real, bounded_exponent, mp
from ..arithmetic.powers import ExactCounts, HigherPowers, as_decimal
from ..model.collection import Collection, Powers
from ..model.stages import (
    Call,
    Laws,
)
from ..runtime.constructions.large_multiset import run_weights
from ..runtime.constructions.spectrum.arithmetic import Arithmetic
from ..runtime.constructions.spectrum.multisets import (
    NEWTON_COMPONENTS,
    PeeledProduct,
    log_multisets,
)
from .multiset import Multiset


def arithmetic_for(higher: HigherPowers) -> tuple[Arithmetic, Callable[[Real], Any]]:
    """With what makes its numbers. Doubles are many times quicker, and will do to tune x."""
    wanted = higher.tolerance * higher.reserve
    if higher.rough and wanted > 1e-17:
        return Arithmetic(), float
    return Arithmetic(mp, max(20, 9 - float(mp.log(wanted))), higher.tolerance * 10), mp.mpf


@dataclass(frozen=True)
class LargeMultiset(Multiset):
    # The least size and the step, if the element has one object of each size in a progression.
    run: tuple[int, int] | None = None

    @property
    def is_closed(self) -> bool:
        return bool(self.run)

    @property
    def is_peeled(self) -> bool:
        return self.widest > NEWTON_COMPONENTS and not self.run

    @property
    def is_whole(self) -> bool:
        return self.is_closed or self.is_peeled

    def without(self, components: int, construction: type[Collection] | None = None) -> Collection:
        fewer = super().without(components, construction)
        return fewer if construction else replace(self, least=fewer.least, most=fewer.most)

    def value(self, element: Real, powers: Powers) -> Real:
        if not (self.is_peeled and element):
            return super().value(element, powers)
        higher = powers()
        if self.most is None and higher.decay >= 1:
            raise Diverges
        numbers, number = arithmetic_for(higher)
        at_power = cache(lambda j: number(mp.log(higher.at(j) if j > 1 else element)))
        heavy = [(n, number(each)) for n, each in higher.heavy(1 << self.widest.bit_length())]
        found = log_multisets(
            cache(partial(PeeledProduct, numbers, at_power, heavy)),
            self.least,
            self.most,
            (number(mp.log(self.by_count(element, higher)[k])) for k in count(1)),
            lambda: bounded_exponent(element) + higher.multiset_sum,
        )
        return super().value(element, powers) if found is None else mp.exp(found)

    def by_count(self, element: Real, higher: HigherPowers) -> ExactCounts:
        if self.run and higher.z >= 1:
            raise Diverges
        return higher.exact(element, 1, self.run and run_weights(as_decimal(higher.z), *self.run))

    def law(self, laws: Laws, index: int) -> Call:
        given = laws.at_powers(index), laws.decay(index), self.least, self.most
        if self.is_peeled:
            return Call("PeeledMultisets", ("self", *given, laws.smallest_objects(index)))
        weights = f"any_weights({given[0]}, {given[1]})"
        if self.run:
            weights = f"run_weights(from_log(self.log_z), {self.run[0]}, {self.run[1]})"
        return Call("LargeMultisets", (*given, weights))
