"""The values that a module carries. It derives the rest from closed forms."""

from __future__ import annotations

from collections.abc import Mapping
from functools import lru_cache

from .. import limits
from ..arithmetic.numbers import Real, mp
from ..constructions.quotient import quotients
from ..errors import error
from ..model.system import System
from ..oracle.solution import Solution
from ..oracle.values import WEIGHTED_POWERS
from ..runtime.drawing.point import Values
from .points import BakedPoint

# Closed forms call one another, so a chain of them must stay well within the call stack.
_DEEPEST_CLOSED_FORM = 60


def heights(system: System) -> list[int]:
    """For each class, the longest chain of components below it."""
    found = [0] * len(system.nodes)
    for index in system.order:
        found[index] = 1 + max((found[child] for child in system.children(index)), default=0)
    return found


def baked_rules(system: System) -> list[int]:
    height = heights(system)
    return [i for i in system.rules() if i in system.recursive or height[i] > _DEEPEST_CLOSED_FORM]


def deep_classes(system: System) -> frozenset[int]:
    """Those drawn on an explicit stack. The laws of sets and free trees drive their own drawing."""
    tall = [index for index, height in enumerate(heights(system)) if height > _DEEPEST_CLOSED_FORM]
    driven = [*system.power_sets(), *quotients(system)]
    return frozenset(system.above([*system.recursive, *tall, *driven]))


def float_weights(solution: Solution) -> dict[str, float]:
    return {name: float(weight) for name, weight in solution.oracle.weights.items()}


def converges(solution: Solution) -> bool:
    """Whether there is a singularity, and the values are finite there."""
    return bool(solution.singularity.rho < mp.inf and solution.singularity.growth.is_finite)


@lru_cache(maxsize=1)
def critical_point(solution: Solution) -> BakedPoint:
    """At a singularity where the values converge. Each route that is tried asks for it."""
    return bake(solution, solution.singularity.rho, solution.singularity.pinned)


def bake(
    solution: Solution, x: Real, fixed: Mapping[int, Real] = {}, at_pole: bool = False
) -> BakedPoint:
    system, level = solution.system, solution.oracle.at(x, 18, fixed)
    copied = system.below(system.symmetric)
    bounded = any(node.least or node.most for node in system.symmetric.values())
    values = {}
    for rule in baked_rules(system):
        weighted, logs = rule in system.under_weights, [mp.log(level.value(rule))]
        step = level.heaviest[rule] if weighted else solution.sizes[rule].least * mp.log(x)
        while rule in copied and len(logs) <= (
            WEIGHTED_POWERS if weighted else limits.BAKED_POWERS
        ):
            following = mp.log(level.raised(len(logs) + 1).value(rule))
            settled = len(logs) > 1 and abs(following - logs[-1] - step) < 2.0**-60
            # Only bounds can force a component so light to be drawn.
            if settled or (following < -70 and not bounded):
                break
            logs.append(following)
        if len(logs) > limits.BAKED_POWERS:
            raise error(
                f"at this size, rule {system.name(rule)} needs its value at too many powers of x",
                "write its recursion with Seq, which has a closed form, or ask for a smaller size",
                system.origins[rule].place,
            )
        values[rule] = Values(
            tuple(float(mp.chop(each, 1e-25)) for each in logs),
            float(step) if rule in copied else 0,
        )
    return BakedPoint(float(mp.log(x)), values, at_pole, system.colours or 1)
