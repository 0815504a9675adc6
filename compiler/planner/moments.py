"""The counts at one size, and the mean and variance of the number of a label there.

Give the label the weight e^u. The derivatives in u of the logarithm of the weighted count are then the
cumulants of its number. That count comes from tables, or else its leading term or a saddle point.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace
from fractions import Fraction
from math import exp, inf, log
from typing import NamedTuple

from ..analysis.shapes import shapes_of
from ..arithmetic.numbers import Diverges, Real, mp
from ..constructions import TABULATORS
from ..gf.equations import Equations
from ..oracle.asymptotics import FARTHER, leading_term
from ..oracle.effort import Exhausted, at_most
from ..oracle.singularity import find_singularity
from ..oracle.solution import Solution
from ..oracle.tuning import tune
from ..oracle.values import Oracle
from ..plan.baking import float_weights
from ..plan.tables import affordable_capacity
from ..runtime.tables.building import Tables

Weights = Mapping[str, float]
# By the planner's model of tables in a module. The compiler's own fill some ten times sooner.
_TABLE_SECONDS = 4
# The sizes at which counts are checked for swings, and how many in a row.
_CHECKED, _ROW = 480, 60
_STEPS = 2_000_000


class Moments(NamedTuple):
    mean: float
    variance: float
    # Whether they are those of this size, and not only of large sizes.
    is_exact: bool


def _tables(solution: Solution, weights: Weights, size: int, x: float) -> Tables:
    from ..fitting import LongTables  # late, as SciPy is slow to import

    shapes = shapes_of(solution.system, str, weights)
    return LongTables(shapes, TABULATORS, size, solution.system.colours or 1, x, size)


def asymptotic_form(solution: Solution) -> tuple[float, float] | None:
    """The c and α for which the sizes that exist have counts like c·ρ^-n·n^α, over n! if labelled."""
    oracle, singularity = solution.oracle, solution.singularity
    if solution.truncated_at or not (term := leading_term(oracle, singularity)):
        return None
    other = leading_term(oracle, singularity, FARTHER)
    if not other or abs(term.constant / other.constant - 1) > 1e-3 or _swings(solution):
        return None
    sizes = solution.sizes[solution.system.start]
    residues = sum(sizes.threshold + each in sizes for each in range(sizes.period))
    simple = Fraction(float(term.exponent)).limit_denominator(64)
    exponent = float(simple if abs(float(simple) - term.exponent) < 1e-6 else term.exponent)
    return float(term.constant) * sizes.period / residues, exponent


def _swings(solution: Solution) -> bool:
    """Whether another singularity is as near as ρ, which shows in swings that do not die down."""
    if affordable_capacity(solution, _TABLE_SECONDS, [2 * _CHECKED]) < 2 * _CHECKED:
        return False
    start = _tables(
        solution, float_weights(solution), 2 * _CHECKED, float(solution.singularity.rho)
    ).start
    swings = []
    for last in (_CHECKED, 2 * _CHECKED):
        logs = [log(weight) for n in range(last - _ROW, last) if (weight := start.weight(n)) > 0]
        bends = (abs(a - 2 * b + c) for a, b, c in zip(logs, logs[1:], logs[2:], strict=False))
        swings.append(max(bends, default=0))
    return swings[1] > max(1e-5, 0.9 * swings[0])


def moments_at(solution: Solution, weights: Weights, name: str, size: int) -> Moments | None:
    """Among the objects of a size, under these weights."""
    weights = {name: 1.0, **weights}
    try:
        with at_most(_STEPS):
            log_count, step, is_exact = _log_counts(solution, weights, size)
            low, middle, high = (
                log_count({**weights, name: weights[name] * exp(j * step)}) for j in (-1, 0, 1)
            )
    except (Diverges, Exhausted):
        return None
    mean, variance = (high - low) / (2 * step), (low - 2 * middle + high) / step**2
    return Moments(max(0.0, float(mean)), max(0.0, float(variance)), is_exact)


def _log_counts(
    solution: Solution, weights: Weights, size: int
) -> tuple[Callable[[Weights], Real], float, bool]:
    """A function of weights near these, the step for its differences, and whether it is exact."""
    system = replace(solution.system, weighted=tuple(weights))
    oracle = Oracle(Equations(system), solution.sizes).with_weights(weights)
    is_steep = solution.singularity.kind in ("none", "essential")
    # Weighted copies take tables at every power of the weights, so those give way sooner.
    is_small = not system.symmetric or size <= (1_000 if is_steep else 200)
    if is_small and affordable_capacity(solution, _TABLE_SECONDS, [size]) >= size:
        x = float(tune(oracle, find_singularity(oracle).rho, size).x)

        def tabled(own: Weights) -> float:
            if not 0 < (weight := _tables(solution, own, size, x).start.weight(size)) < inf:
                raise Diverges
            return log(weight)

        return tabled, 1e-3, True
    if solution.truncated_at or any(node.is_closed for node in system.symmetric.values()):
        raise Diverges  # a closed form feels no weight

    def by_leading_term(own: Weights) -> Real:
        singularity = find_singularity(nudged := oracle.with_weights(own))
        if not (term := leading_term(nudged, singularity)):
            raise Diverges
        return mp.log(term.constant) - size * mp.log(singularity.rho) + term.exponent * log(size)

    def by_saddle_point(own: Weights) -> Real:
        at = tune(nudged := oracle.with_weights(own), find_singularity(nudged).rho, size)
        miss = (size - at.mean) / at.deviation
        return mp.log(nudged.at(at.x).value(system.start) / at.x**size / at.deviation) - miss**2 / 2

    if is_steep:
        # With copies, a weight above 1/x would put a pole before x.
        return by_saddle_point, min(0.03, 0.1 / size**0.5) if system.symmetric else 0.03, False
    return by_leading_term, 1e-3, False
