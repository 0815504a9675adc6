"""The leading term of the counts, c·ρ^-n·n^α, from the generating function just below its singularity.

With e = 1 - x/ρ, a term b·e^β gives coefficients b·ρ^-n·n^(-β-1)/Γ(-β) (Flajolet and Sedgewick, Analytic
Combinatorics, theorem VI.1). A fourth difference in e removes the regular terms and leaves that one. Its
limit at a whole β is that of e^β·log e, so one formula serves poles, branch points and a lone logarithm.
"""

from __future__ import annotations

from contextlib import suppress
from math import comb
from typing import NamedTuple

from ..arithmetic.numbers import Diverges, Real, mp
from .effort import Exhausted, at_most
from .singularity import Singularity
from .values import Oracle

_ORDER = 4
# The distances from ρ, nearer than which Newton's iteration stalls, and the digits of the values there.
NEAR, FARTHER, _DIGITS = 1e-17, 1e-15, 55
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
    if singularity.rho == 1 and oracle.system.symmetric:
        return _at_pole(oracle, growth.order, distance**0.14)
    # At a plain pole the iteration stalls sooner, but the error is less: e, and not its root.
    distance **= 0.55 if growth.order and not growth.branched else 1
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


def _at_pole(oracle: Oracle, order: float, distance: float) -> LeadingTerm | None:
    """Near 1, sums over the powers of x are long. At a pole, values from farther off can be extrapolated."""
    with suppress(Diverges, Exhausted), at_most(_STEPS):
        gaps = [mp.mpf(distance) / 2**halvings for halvings in range(3 if order else 0)]
        if scales := [oracle.at(1 - gap).value(oracle.system.start) * gap**order for gap in gaps]:
            return LeadingTerm(
                (scales[0] - 6 * scales[1] + 8 * scales[2]) / 3 / mp.gamma(order), order - 1
            )
    return None


def _difference(values: list[Real]) -> Real:
    return mp.fsum((-1) ** j * comb(_ORDER, j) * value for j, value in enumerate(values))
