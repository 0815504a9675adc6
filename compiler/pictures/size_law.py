"""The law of a free object's size: P(N = n) = c_n·x^n / C(x), over n! if labelled.

Small sizes come from their counts, and large ones are estimated.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from math import exp, inf

import numpy as np

from ..arithmetic.numbers import Real, mp
from ..emit import emit
from ..errors import error
from ..loading import module_from
from ..model.grammar import Grammar
from ..oracle.size_weights import SizeWeights
from ..oracle.solution import Solution
from ..oracle.tuning import moments
from ..plan.model import Plan
from ..plan.tables import affordable_capacity
from .size_estimates import estimates

# Where a heavy tail is cut: by then it is a straight line on logarithmic axes.
_FARTHEST = 100_000


@dataclass(frozen=True)
class SizeLaw:
    name: str
    x: float
    mean: float
    # The probability of an infinite object.
    survival: float
    # Whether it needs logarithmic axes.
    heavy_tailed: bool
    # Probabilities by size. The estimates are for a few of the larger sizes.
    exact: dict[int, float]
    estimated: dict[int, float]


def size_law(grammar: Grammar, solution: Solution, plan: Plan) -> SizeLaw:
    if plan.palettes is not None:
        raise error(
            "with as many colours as atoms, there is no law of sizes to plot",
            "give a fixed number of colours",
        )
    system, sizes = solution.system, solution.sizes[solution.system.start]
    if solution.tabled:
        return _tabled_law(solution.tabled, plan)
    singular, survival = plan.free_mean == inf, plan.infinite.survival if plan.infinite else 0
    x = solution.singularity.rho if singular else mp.exp(plan.free.log_x)
    level = (
        solution.singularity.level(solution.oracle) if singular else solution.oracle.roughly_at(x)
    )
    total = level.value(system.start) / (1 - survival)
    low, high, heavy_tailed = _span(solution, x, singular)
    last = min(high, affordable_capacity(solution, 1))
    counts = _counts(grammar, plan, last) if low <= last else []
    exact = {n: count * x**n / total for n, count in enumerate(counts) if count and n >= low}
    first = max(low, last, 1)
    spaced = np.geomspace(first, max(high, 1), 11) if heavy_tailed else np.linspace(first, high, 61)
    later = {
        min(each[0] for each in found)
        for size in map(round, spaced)
        if size > last and (found := sizes.progressions(size, high + sizes.period))
    }
    estimated = estimates(solution, x, total, exact, sorted(later))
    return SizeLaw(
        system.name(system.start),
        float(x),
        plan.free_mean,
        survival,
        heavy_tailed,
        *({size: float(p) for size, p in part.items()} for part in (exact, estimated)),
    )


def _tabled_law(weights: SizeWeights, plan: Plan) -> SizeLaw:
    """Such a module keeps to the sizes that it serves, whose weights are all known."""
    law, name = weights.law(plan.free.log_x), plan.system.name(plan.system.start)
    exact = {n: float(p) for n, p in zip(weights.sizes, law, strict=True) if p > law.max() / 1e4}
    return SizeLaw(name, exp(plan.free.log_x), plan.free_mean, 0, False, exact, {})


def _counts(grammar: Grammar, plan: Plan, last: int) -> list[Real]:
    """From the sampler's own tables, which unlike `bsc count` hold weights, and divide by n!."""
    module = module_from(emit(grammar, replace(plan, table_limit=last)))
    counts = module.TABLES.reaching(last).start.series.weights
    return [mp.mpf(str(count)) for count in counts[: last + 1]]


def _span(solution: Solution, x: Real, singular: bool) -> tuple[int, int, bool]:
    """The least and greatest size worth showing, and whether the tail is heavy."""
    sizes, rho = solution.sizes[solution.system.start], solution.singularity.rho
    if singular:
        return sizes.least, _FARTHEST + 10 * sizes.least, True
    if sizes.least == sizes.greatest:
        return sizes.least, sizes.least, False
    at = moments(solution.oracle, rho, x)
    low = max(sizes.least, int(at.mean - 4 * at.deviation))
    high = at.mean + 5 * at.deviation + 3 * sizes.period
    heavy_tailed = rho < mp.inf and at.deviation > 1.3 * (at.mean - sizes.least) + 1
    if heavy_tailed:
        # The tail falls like (x/ρ)^n.
        high = max(high, 6 / float(mp.log(rho / x)))
    if solution.singularity.growth.is_finite and rho < mp.inf:
        high = min(high, _FARTHEST + 10 * sizes.least)
    return low, int(min(high, sizes.greatest or inf)), heavy_tailed
