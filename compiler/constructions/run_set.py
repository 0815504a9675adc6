"""PSet of a run with a large bound: partitions into distinct parts, whose value has a closed form."""

from __future__ import annotations

from dataclasses import dataclass

from ..arithmetic.numbers import Diverges, Real
from ..arithmetic.powers import as_decimal
from ..model.collection import Powers
from ..model.stages import (
    Call,
    Laws,
)
from ..runtime.constructions.large_multiset import run_weights
from ..runtime.constructions.parts import PartFacts
from .power_set import PowerSet


@dataclass(frozen=True)
class RunSet(PowerSet):
    facts: PartFacts

    is_closed = True

    def value(self, element: Real, powers: Powers) -> Real:
        higher, (first, step, *_) = powers(), self.facts
        if higher.z >= 1:
            raise Diverges
        exact = higher.exact(element, 1, run_weights(as_decimal(higher.z), first, step, True))
        if self.most is None:
            return exact.onward(self.least, higher.tolerance * (1 - higher.z))
        return exact.between(self.least, self.most)

    def law(self, laws: Laws, index: int) -> Call:
        return Call("DistinctParts", ("self", self.least, self.most, self.facts))
