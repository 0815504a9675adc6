"""Laws of sets of many components, for an element without recursion or weights."""

from __future__ import annotations

from functools import cached_property
from math import exp, inf, log
from typing import Any

from ...drawing.point import Draw, Point
from ...drawing.run import Run
from ..copies import AtPower
from ..labelled_set import Poisson
from ..power_set.bounded import RetriedSets
from ..power_set.thinned import Sets, isomorphism_key
from .arithmetic import Arithmetic
from .components import Spectrum
from .occupancy import Occupancy
from .subsets import SetProduct
from .tilting import SpectrumFacts, tilted


class SparseSets(RetriedSets):
    """Even the most components that are allowed seldom repeat, so they are drawn independently."""

    def __init__(self, unbounded: Sets, least: int, most: int) -> None:
        self.unbounded, self.least, self.most = unbounded, least, most
        self.count = Poisson(unbounded.element(1), least, most)

    @cached_property
    def log_total(self) -> float:
        element, log_mean = self.unbounded.element, self.unbounded.element(1)
        log_least = log(self.least) if self.least else -inf
        log_u = min(max(log_least - log_mean, 0), log(self.most or 1) - log_mean)
        # No u·w is above 1/4, so 28 powers are all that a double holds.
        sums = [exp(element(j) + j * log_u) for j in range(1, 29)]
        return float(SetProduct(Arithmetic(), (), sums, log_u).log_total(self.least, self.most))


class SpectralSets:
    """First how many components have each size, and then which, from tables."""

    def __init__(self, at: Point, spectrum: Spectrum, facts: SpectrumFacts) -> None:
        self.at, self.spectrum, self.point = at, spectrum, tilted(spectrum, facts, at.log_z)[:3]

    @cached_property
    def log_total(self) -> float:
        (last, log_z, log_u), shape = self.point, self.spectrum.shape
        levels = [(each.log_count, each.size * log_z) for each in self.spectrum.levels(last)]
        return float(SetProduct(Arithmetic(), levels, (), log_u).log_total(shape.least, shape.most))

    @cached_property
    def occupancy(self) -> Occupancy:
        return Occupancy(self.spectrum, *self.point, False)

    def draw(self, run: Run, element: Draw) -> tuple[Any, ...]:
        outcome = self.occupancy.found(run.rng)
        run.spend(outcome.total_size() * self.at.power)
        return tuple(self.occupancy.drafts(run.rng, outcome))


def large_sets(
    at: Point, element: AtPower, spectrum: Spectrum, name: str, facts: SpectrumFacts
) -> SparseSets | SpectralSets:
    """Next to the element's singularity its spectrum is long, but its objects seldom repeat."""
    least, most = spectrum.shape.least, spectrum.shape.most
    if most and log(4.1 * most) + element(2) / 2 < element(1):
        return SparseSets(Sets(at, element, isomorphism_key(spectrum.shapes, name)), least, most)
    return SpectralSets(at, spectrum, facts)
