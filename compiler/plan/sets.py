"""Which law draws each unlabelled set."""

from __future__ import annotations

from itertools import accumulate
from math import ceil, inf, log

from ..analysis.counting import count_all
from ..analysis.spectra import is_large_set
from ..arithmetic.numbers import mp
from ..constructions.power_set import too_heavy
from ..constructions.run_set import RunSet
from ..model.stages import SetLaw, SetMethod
from ..model.system import Collection
from ..oracle.solution import Solution
from ..runtime.drawing.laws import NEGLIGIBLE
from ..runtime.drawing.run import UNLIMITED
from .spectra import spectrum_facts

# A profile takes time in the square of the bound, so it serves only up to this one.
_PROFILED = 16


def set_laws(solution: Solution, log_x: float, tuned: bool) -> dict[int, SetLaw]:
    """For every x up to e^log_x, which is never reached if the module is `tuned`."""
    system, laws = solution.system, {}
    for index, node in system.power_sets().items():
        sizes = solution.sizes[node.element]
        if index in system.under_weights:
            laws[index] = _weighted(solution, index, node, log_x, tuned)
        elif isinstance(node, RunSet):
            laws[index] = SetLaw(SetMethod.CLOSED)
        elif is_large_set(system, index, _PROFILED):
            laws[index] = SetLaw(SetMethod.SPECTRAL, facts=spectrum_facts(solution, index))
        elif sizes.greatest is not None:
            laws[index] = SetLaw(SetMethod.FINITE, sizes.greatest)
        elif node.least == 0 and node.most is None:
            laws[index] = SetLaw(SetMethod.THINNED)
        else:
            counts = count_all(system, max(solution.sizes[index].least, sizes.least))[node.element]
            totals = enumerate(accumulate(counts))
            needed = next(size for size, total in totals if total >= max(node.least, 1))
            # At its singularity, a recursion that threw large components away would take for ever.
            may_retry = not ({index} if tuned else system.below([node.element])) & system.recursive
            laws[index] = SetLaw(SetMethod.RETRIED if may_retry else SetMethod.PROFILED, needed)
    return laws


def _weighted(
    solution: Solution, index: int, node: Collection, log_x: float, tuned: bool
) -> SetLaw:
    system = solution.system
    if log_x == inf:
        return SetLaw(SetMethod.WEIGHTED, UNLIMITED)
    # An object of size n weighs at most e^(-t·n) times the heaviest at x·e^t.
    tilts = [2.0**-halvings for halvings in range(40)]
    heaviest = (solution.oracle.heaviest(mp.exp(log_x + tilt))[node.element] for tilt in tilts)
    certain = min(
        (max(top, 0) - log(NEGLIGIBLE)) / tilt for tilt, top in zip(tilts, heaviest, strict=True)
    )
    heavy = (
        node.most is None
        and solution.oracle.heaviest(mp.exp(log_x - 1e-12 * tuned))[node.element] >= 0
    )
    if (certain == inf and not tuned) or heavy:
        raise too_heavy("use weights closer to 1, or a smaller size", system.origins[index].place)
    return SetLaw(SetMethod.WEIGHTED, ceil(min(certain, UNLIMITED)))
