"""The range of x in which a module tunes itself, and what it needs to solve its rules there."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from math import ceil, inf, log
from typing import NamedTuple

from ..arithmetic.numbers import Real, mp
from ..model.system import System
from ..oracle.solution import Solution
from ..oracle.tuning import Moments, tune
from ..oracle.values import WEIGHTED_POWERS
from ..runtime.drawing.solving import Heaviest
from .baking import baked_rules
from .points import BakedPoint, SolvedRules

# Lighter objects are left out of a rule's value once they add less than e^-this of it.
_FAINT = 42
# With weights no such bound is known, so rules are solved up to this power of x.
_LAST_WEIGHTED = 1 << 16


class LadderTop(NamedTuple):
    """How far a module may tune x."""

    # The logarithm of an x that is never reached.
    end: float
    # Whether the module gives each size its own number of colours, so that any x may come.
    size_coloured: bool


@dataclass(frozen=True, eq=False)
class Ladder:
    """The points among which a module looks for the x of a size."""

    solution: Solution
    # The least size that is served. No x is tuned below its own.
    first: int
    top: LadderTop
    tuned: dict[int, Moments] = field(default_factory=dict)

    def at(self, size: int) -> Moments:
        """About the point that a module finds for this size."""
        if size not in self.tuned:
            nearest = min(
                self.tuned, key=lambda each: abs(log((each + 1) / (size + 1))), default=-1
            )
            oracle, rho = self.solution.oracle, self.solution.singularity.rho
            self.tuned[size] = tune(oracle, rho, size, self.tuned.get(nearest))
        return self.tuned[size]

    @cached_property
    def point(self) -> BakedPoint:
        x, colours = self.at(self.first).x, self.solution.system.colours or 1
        return BakedPoint(float(mp.log(x)), colours=colours, solved=solved_rules(self.solution, x))


def nesting(system: System, root: int) -> int:
    """How deep the unbounded collections of a class lie within one another."""
    depth = dict.fromkeys(system.order, 0)
    for index in system.order:
        own = index in system.collections() and system.collections()[index].most is None
        depth[index] = own + max((depth[part] for part in system.children(index)), default=0)
    return depth[root]


def tuning_end(solution: Solution, high: int) -> tuple[float, bool]:
    """The logarithm of the x at which tuning ends, and whether it serves only sizes to `high`.

    A set with weights has a law only while each component is likelier out than in.
    """
    system, rho = solution.system, solution.singularity.rho
    sets = [n for i, n in system.power_sets().items() if i in system.under_weights and not n.most]
    if sets and (
        rho == mp.inf or any(solution.oracle.heaviest(rho)[n.element] > 1e-20 for n in sets)
    ):
        return float(mp.log(tune(solution.oracle, rho, high).x)), True
    return (inf if rho == mp.inf else float(mp.log(rho))), False


def solved_rules(solution: Solution, x: Real) -> SolvedRules | None:
    """For the rules without a closed form. x is any point at which they converge."""
    system, oracle, rules = solution.system, solution.oracle, set(baked_rules(solution.system))
    if not rules:
        return None
    copied = system.below(node.element for node in system.symmetric.values())
    recursive = sorted(rules & system.recursive)
    heaviest = {rule: Heaviest(solution.sizes[rule].least) for rule in recursive}
    if weighted := [rule for rule in recursive if rule in system.under_weights]:
        # Which objects are heaviest depends on x, and it matters next to ρ.
        top, step = solution.singularity.rho * (1 - mp.mpf(10) ** -9), mp.mpf(10) ** -12
        upper, lower = oracle.heaviest(top), oracle.heaviest(top * mp.exp(-step))
        for rule in weighted:
            size = round(float((upper[rule] - lower[rule]) / step))
            heaviest[rule] = Heaviest(size, float(mp.chop(upper[rule] - size * mp.log(top), 1e-25)))
    repeated, level, log_x = [r for r in recursive if r in copied], oracle.at(x, 18), mp.log(x)

    def log_rest(rule: int, power: int) -> Real:
        """The value at a power of x, over that of one heaviest object."""
        size, log_weight, _ = heaviest[rule]
        return mp.log(level.raised(power).value(rule)) - power * (log_weight + size * log_x)

    # At z < x, objects above the least size add at most z/x of what they do at x.
    faint = _FAINT + max([0, *(abs(log_x) + log_rest(rule, 1) for rule in repeated)])
    last_power = _LAST_WEIGHTED if set(weighted) & copied else 1
    for rule in repeated:
        if rule in weighted:
            here = oracle.heaviest(x)[rule]
            ties = mp.log(level.raised(WEIGHTED_POWERS).value(rule)) - WEIGHTED_POWERS * here
            log_count = mp.log(max(1, mp.nint(mp.exp(ties))))
        else:
            log_count = log_rest(rule, ceil(faint / max(-log_x, 1e-30)))
        heaviest[rule] = heaviest[rule]._replace(log_count=float(mp.chop(log_count, 1e-16)))
    groups = [[rule for rule in each if rule in rules] for each in system.components]
    return SolvedRules(
        tuple(({r: heaviest.get(r) for r in each}, each[0] in copied) for each in groups if each),
        last_power,
        ceil(faint),
    )
