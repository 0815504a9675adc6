"""The plan of a sampler whose objects may be infinite."""

from __future__ import annotations

from dataclasses import replace
from math import log

from ..constructions.quotient import quotients
from ..errors import error
from ..oracle.solution import Solution
from ..oracle.upper import upper_point
from ..plan.baking import bake
from ..plan.model import Infinite, Plan, Request
from .finite import make_plan

# The interrupted sampler serves the sizes at which it takes at most about this many steps.
_INTERRUPTED_STEPS = 20_000


def infinite_plan(solution: Solution, request: Request) -> Plan:
    system = solution.system
    if (request.x is None) == (request.survival is None):
        raise error("--infinite needs either --x or --survival", "try --survival 0.5")
    if request.survival is not None and not 0 < request.survival < 1:
        raise error(
            f"survival cannot be {request.survival:g}", "give a probability above 0 and below 1"
        )
    for index in system.power_sets():
        if system.below([index]) & system.recursive:
            raise error(
                "a PSet compares its components, and no prefix can tell whether two will differ",
                "use MSet, or leave out --infinite",
                system.origins[index].place,
            )
    for index, node in quotients(system).items():
        cause, remedy = node.finite_only
        raise error(cause, f"{remedy}, or leave out --infinite", system.origins[index].place)
    point = upper_point(solution, request.x, request.survival)
    plan = make_plan(solution, replace(request, x=float(point.x)))
    # Size n has probability about (x/ρ)^n·n^(-3/2), and an attempt takes up to n steps.
    fall, limit = log(solution.singularity.rho / point.x), 0
    budget = log(_INTERRUPTED_STEPS * (1 - point.survival))
    while (limit + 1) * fall + 2.5 * log(limit + 1) < budget:
        limit += 1
    infinite = Infinite(bake(solution, point.x, point.values), point.survival, limit)
    return replace(plan, request=request, infinite=infinite)
