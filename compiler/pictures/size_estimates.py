"""The probabilities of sizes too large to count, from values of the generating function."""

from __future__ import annotations

from math import comb, factorial, sqrt, tau

from ..arithmetic.numbers import Real, mp
from ..oracle.solution import Solution
from ..oracle.tuning import Moments, tune

# Half the number of values in an inversion. A smooth law then comes to about three digits.
_HALF = 5
# Nearer than so many periods to the least size, a law is not smooth.
_SMOOTH = 10


def estimates(
    solution: Solution, x: Real, total: Real, exact: dict[int, Real], sizes: list[int]
) -> dict[int, Real]:
    """`total` is C(x), and `exact` holds the probabilities of the smaller sizes."""
    singularity, pattern = solution.singularity, solution.sizes[solution.system.start]
    # Probability is shared among the sizes that exist.
    spacing = pattern.period / ((pattern.bits >> pattern.threshold).bit_count() or pattern.period)
    found = {}
    # Below a simple pole, no x makes the law anything like normal, as a saddle point assumes.
    if singularity.rho < mp.inf and singularity.growth.order < 1:
        for size in sizes:
            smooth = size >= pattern.least + _SMOOTH * pattern.period
            if smooth and (term := _by_inversion(solution, size)):
                found[size] = spacing * term * (x / singularity.rho) ** size / total
    if rest := [size for size in sizes if size not in found]:
        found |= _by_saddle_points(solution, x, total, exact, rest, spacing)
    return {size: min(1, found[size]) for size in sizes}


def _by_inversion(solution: Solution, size: int) -> Real | None:
    """c_n·ρ^n, whose Laplace transform is C(ρ·e^-s), by the method of Gaver and Stehfest."""
    start, rho = solution.system.start, solution.singularity.rho
    least = solution.sizes[start].least
    step = mp.log(2) / (size - least)

    values = {
        k: solution.oracle.roughly_at(rho * mp.exp(-k * step), 16).value(start)
        * mp.exp(k * step * least)
        for k in range(1, 2 * _HALF + 1)
    }
    total = sum(_stehfest_weight(k) * value for k, value in values.items())
    # The weights are large and cancel, so a small total is only the noise of rounding.
    return step * total if total > 1e-8 * values[1] else None


def _stehfest_weight(k: int) -> Real:
    terms = (
        j ** (_HALF + 1) * comb(_HALF, j) * comb(2 * j, j) * comb(j, k - j)
        for j in range((k + 1) // 2, min(k, _HALF) + 1)
    )
    return mp.mpf((-1) ** (k + _HALF) * sum(terms)) / factorial(_HALF)


def _by_saddle_points(
    solution: Solution,
    x: Real,
    total: Real,
    exact: dict[int, Real],
    sizes: list[int],
    spacing: float,
) -> dict[int, Real]:
    """Scaled to meet the counts, which mends the method's constant error at a pole."""
    oracle, rho, start = solution.oracle, solution.singularity.rho, solution.system.start

    def estimate(size: int, saddle: Moments) -> Real:
        # Where the size is the mean, its law is nearly normal; a change of x only tilts that law.
        deviation = max(saddle.deviation, 0.1)
        normal = mp.exp(-(((size - saddle.mean) / deviation) ** 2) / 2) / deviation / sqrt(tau)
        return normal * oracle.roughly_at(saddle.x).value(start) * (x / saddle.x) ** size / total

    scale, saddle = spacing, None
    if joint := [size for size in list(exact)[-12:] if size > 0.8 * max(exact) > 10]:
        saddle = tune(oracle, rho, joint[-1])
        scale = sum(exact[size] / estimate(size, saddle) for size in joint) / len(joint)
    estimated = {}
    for size in sizes:
        if saddle is None or abs(size - saddle.mean) > min(saddle.deviation, size) / 50:
            saddle = tune(oracle, rho, size, saddle)
        estimated[size] = scale * estimate(size, saddle)
    return estimated
