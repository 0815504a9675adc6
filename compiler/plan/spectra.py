"""What a module must know to find how far an element's spectrum goes."""

from __future__ import annotations

from dataclasses import replace
from math import inf

from ..analysis.spectra import regular_from
from ..arithmetic.numbers import mp
from ..gf.equations import Equations
from ..model.system import restricted
from ..oracle.singularity import find_singularity
from ..oracle.solution import Solution
from ..oracle.values import Oracle
from ..runtime.constructions.spectrum.tilting import SpectrumFacts
from ..runtime.drawing.run import UNLIMITED

# Stands for a singularity that moves with the number of colours.
_FAR_END = 100.0


def spectrum_facts(solution: Solution, cut: int, any_colours: bool = False) -> SpectrumFacts:
    system, sizes = solution.system, solution.sizes
    element, end = system.symmetric[cut].element, inf
    if sizes[element].greatest is None and any_colours:
        end = _FAR_END
    elif sizes[element].greatest is None:
        alone = replace(restricted(system, system.below([element])), start=element)
        oracle = Oracle(Equations(alone), sizes).with_weights(solution.oracle.weights)
        end = float(mp.log(find_singularity(oracle).rho))
    regular, greatest = regular_from(system, sizes, element), sizes[cut].greatest
    return SpectrumFacts(
        regular, end, sizes[cut].least, UNLIMITED if greatest is None else greatest
    )
