"""The leading term of the counts, c·ρ^-n·n^α, from the generating function just below its singularity.

With e = 1 - x/ρ, a term b·e^β gives coefficients b·ρ^-n·n^(-β-1)/Γ(-β) (Flajolet and Sedgewick, Analytic
Combinatorics, theorem VI.1). A fourth difference in e removes the regular terms and leaves that one. Its
limit at a whole β is that of e^β·log e, so one formula serves poles, branch points and a lone logarithm.
"""

from __future__ import annotations

from math import comb
from typing import NamedTuple

from ..arithmetic.numbers import Diverges, Real, mp
from .effort import Exhausted, at_most
from .singularity import Singularity
from .values import Oracle

_ORDER = 4
# The distances from ρ, which has 33 digits, and the digits of the values there.
NEAR, FARTHER, _DIGITS = 1e-24, 1e-20, 75
_STEPS = 1_500_000


class LeadingTerm(NamedTuple):
    # The mean over all sizes, those without objects too.
    constant: Real
    exponent: Real


def leading_term(
    oracle: Oracle, singularity: Singularity, distance: float = NEAR
) -> LeadingTerm | None:
    """It is right only if the counts have that form, and then it hardly depends on the distance."""
    growth = singularity.growth
    if (
        singularity.kind in ("none", "essential")
        or singularity.blurred
        or growth.logs > (not growth.order)
    ):
        return None
    gap, steps = mp.mpf(distance), range(1, _ORDER + 2)
    try:
        with at_most(_STEPS), mp.workdps(_DIGITS + 20):
            values = {
                step: oracle.at(singularity.rho * (1 - step * gap), _DIGITS).value(
                    oracle.system.start
                )
                for step in sorted({*steps, *(2 * step for step in steps)})
            }
            near, far = (_difference([values[k * step] for step in steps]) for k in (1, 2))
            if near * far <= 0:
                return None
            # The nudge keeps it off the poles of Γ.
            power = mp.log(far / near, 2) + mp.mpf(10) ** -30
            scale = near / gap**power / _difference([step**power for step in steps])
            constant = scale * mp.rgamma(-power)
    except (Diverges, Exhausted):
        return None
    return LeadingTerm(constant, -power - 1) if constant > 0 else None


def _difference(values: list[Real]) -> Real:
    return mp.fsum((-1) ** j * comb(_ORDER, j) * value for j, value in enumerate(values))
