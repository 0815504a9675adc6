"""Choices that a Boltzmann sampler all but never makes, and the sizes that depend on them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Container, Iterable, Sequence
from dataclasses import replace
from functools import lru_cache
from math import inf
from typing import Any

from ..analysis.sizes import class_sizes, sizes_using
from ..analysis.sizeset import EMPTY, SizeSet
from ..analysis.tropical import Costs
from ..arithmetic.numbers import Real, mp
from ..gf.equations import Equations
from ..model.system import Atom, Collection, Option, Product, System, Union
from ..oracle.solution import Solution
from ..oracle.values import Level, Oracle
from .baking import baked_rules, converges
from .ladder import Ladder
from .route import BakedTuning

# A union, and one of its options.
Choice = tuple[int, Option]

# Waiting for a choice less likely than the first would take minutes. Waiting for one less likely
# than the second is slower than tables.
_IMPROBABLE, _UNLIKELY = 1e-7, 1e-4
# A choice that every atom may make costs this much less for each try.
_REPEATED = 0.01
_SMALL = 64
# Choices are as likely at any larger size as at this one, near enough.
_FAR = 10**6


def near_the_top(solution: Solution) -> dict[int, float]:
    """The classes that have few atoms beside them in any object, each with the most."""
    system, greatest = solution.system, _greatest_sizes(solution)
    beside = dict.fromkeys(system.order, 0.0) | dict.fromkeys(system.recursive, inf)
    for index in reversed(system.order):
        node, parts = system.nodes[index], system.children(index)
        for place, part in enumerate(parts):
            if isinstance(node, Product) and beside[index] <= _SMALL:
                others = sum(greatest[other] for other in parts[:place] + parts[place + 1 :])
            else:
                others = 0 if isinstance(node, Union) else inf
            beside[part] = max(beside[part], beside[index] + others)
    return {
        index: atoms
        for index, atoms in beside.items()
        if atoms <= _SMALL and greatest[index] == inf
    }


def _greatest_sizes(solution: Solution) -> list[float]:
    return [inf if sizes.greatest is None else sizes.greatest for sizes in solution.sizes]


def small_choices(solution: Solution) -> dict[Choice, int]:
    """The choices that only small objects make, each with the greatest size of such an object.

    They can hold nearly all the weight, as the first does in `A = Z | Z^100 * Tree`.
    """
    system, greatest = solution.system, _greatest_sizes(solution)
    found = {
        (index, option): int(atoms + greatest[option.body])
        for index, atoms in near_the_top(solution).items()
        if isinstance(node := system.nodes[index], Union)
        for option in node.options
        if atoms + greatest[option.body] <= _SMALL
    }
    if not found or not _worth_skipping(solution, found):
        return {}
    # Points with and without the choices share their code, so they must bake the same rules.
    return found if baked_rules(_pruned(system, found)) == baked_rules(system) else {}


def _worth_skipping(solution: Solution, choices: Iterable[Choice]) -> bool:
    """At a branch point, skipping costs a second set of constants, so they must weigh a lot."""
    if not converges(solution):
        return True
    level, shares = solution.singularity.level(solution.oracle, 3), defaultdict[int, Real](int)
    for union, option in choices:
        shares[union] += _weight(solution, level, option) / level.value(union)
    return bool(max(shares.values()) > 0.8)


def _weight(solution: Solution, level: Level, option: Option) -> Real:
    return level.value(option.body) * solution.oracle.weights.get(option.label or "", 1)


def without(solution: Solution, choices: Container[Choice]) -> Solution:
    """The same large objects, if the choices are small ones."""
    system = _pruned(solution.system, choices)
    sizes = class_sizes(system)
    oracle = Oracle(Equations(system), sizes).with_weights(solution.oracle.weights)
    return replace(solution, system=system, sizes=sizes, oracle=oracle)


def _pruned(system: System, choices: Container[Choice]) -> System:
    nodes = [
        replace(node, options=tuple(each for each in node.options if (index, each) not in choices))
        if isinstance(node, Union)
        else node
        for index, node in enumerate(system.nodes)
    ]
    return replace(system, nodes=tuple(nodes))


def _causes(solution: Solution) -> set[int]:
    return {index for cause in solution.singularity.causes for index in cause}


@lru_cache(maxsize=2)
def reached_sizes(solution: Solution) -> SizeSet:
    """The sizes that a Boltzmann sampler can hit. At others, objects are exponentially rare."""
    if not (causes := _causes(solution)):
        return solution.sizes[solution.system.start]
    return sizes_using(solution.system, solution.sizes, causes)


@lru_cache(maxsize=1)
def is_lopsided(solution: Solution) -> bool:
    """Whether some large sizes need an unlikely choice, which only tables make in good time."""
    return likely_sizes(solution, solution.singularity.rho, _UNLIKELY) != reached_sizes(solution)


def likely_sizes(solution: Solution, x: Real, chance: float = _IMPROBABLE) -> SizeSet:
    """The reached sizes that need no choice less likely than `chance` at x."""
    system = solution.system
    level = solution.oracle.roughly_at(min(x, solution.singularity.rho * (1 - mp.mpf(1e-4))), 3)
    nodes, improbable = list(system.nodes), set()
    unbounded = [node.element for node in system.collections().values() if node.most is None]
    repeated = system.below([*system.recursive, *unbounded])
    for index, node in enumerate(system.nodes):
        if index in system.inside_sets:
            continue
        least = chance * (_REPEATED if index in repeated else 1)
        if isinstance(node, Union) and len(node.options) > 1:
            floor = least * level.value(index)
            improbable |= {
                (index, each) for each in node.options if _weight(solution, level, each) < floor
            }
        elif isinstance(node, Collection) and not node.least:
            nodes[index] = Atom(0) if level.value(node.element) < least else node
    pruned = _pruned(replace(system, nodes=tuple(nodes)), improbable)
    # A recursion whose every way out is improbable takes one all the same.
    if pruned == system or inf in Costs(pruned, 1).least:
        return reached_sizes(solution)
    if (causes := _causes(solution)) and causes.isdisjoint(pruned.below([system.start])):
        return EMPTY
    return reached_sizes(replace(solution, system=pruned, sizes=class_sizes(pruned)))


def served_sizes(
    solution: Solution,
    tunings: Sequence[BakedTuning[Any]],
    ladder: Ladder | None,
    reached: SizeSet,
    span: range,
) -> list[range]:
    """The sizes of the span that the route finds in good time. Tables wait for no choice."""

    def likely(tuning: BakedTuning[Any]) -> SizeSet:
        return likely_sizes(solution, mp.exp(tuning.point.log_x))

    if ladder:
        return _served_by_ladder(ladder, reached, span)
    if not tunings[0].route.is_boltzmann or likely(tunings[-1]) == reached:
        return reached.progressions(span.start, span.stop - 1)
    ends = [each.first for each in tunings[1:]] + [span.stop]
    return [
        sizes
        for tuning, end in zip(tunings, ends, strict=True)
        for sizes in likely(tuning).progressions(
            max(span.start, tuning.first), min(end, span.stop) - 1
        )
    ]


def _served_by_ladder(ladder: Ladder, reached: SizeSet, span: range) -> list[range]:
    def likely(size: int) -> SizeSet:
        return likely_sizes(ladder.solution, ladder.at(size).x)

    # Only an option of a union can grow rarer with x.
    nodes, far = ladder.solution.system.nodes, max(ladder.first, min(span.stop - 1, _FAR))
    has_choices = any(isinstance(node, Union) and len(node.options) > 1 for node in nodes)
    whole = reached.progressions(span.start, span.stop - 1)
    probes = [ladder.first, *[far] * has_choices]
    if all(likely(size).progressions(span.start, span.stop - 1) == whole for size in probes):
        return whole
    starts = [span.start]
    while 2 * starts[-1] + 1 < far:
        starts.append(2 * starts[-1] + 1)
    return [
        sizes
        for start, end in zip(starts, [*starts[1:], span.stop], strict=True)
        for sizes in likely(min(3 * start // 2, far)).progressions(start, end - 1)
    ]
