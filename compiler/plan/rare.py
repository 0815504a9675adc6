"""Choices that a Boltzmann sampler all but never makes, and the sizes that depend on them."""

from __future__ import annotations

from collections.abc import Collection as Container
from dataclasses import replace
from math import inf

from ..analysis.sizes import class_sizes, sizes_using
from ..analysis.sizeset import EMPTY, SizeSet
from ..analysis.system import Atom, Collection, Option, Product, System, Union
from ..gf.equations import Equations
from ..oracle.numbers import Real, mp
from ..oracle.solution import Solution
from ..oracle.values import Oracle
from .routes import compared

# A union, and one of its options.
Choice = tuple[int, Option]

# Waiting for a choice less likely than this would take minutes.
_IMPROBABLE = 1e-7
_SMALL = 64


def small_choices(solution: Solution) -> dict[Choice, int]:
    """Those that only small objects make, each with the greatest size of such an object.

    They can hold nearly all the weight, as the first does in `A = Z | Z^100 * Tree`.
    """
    system = solution.system
    greatest = [inf if sizes.greatest is None else sizes.greatest for sizes in solution.sizes]
    # The most atoms that an object can have beside one part of each class.
    beside = dict.fromkeys(system.order, 0.0) | dict.fromkeys(system.recursive, inf)
    found: dict[Choice, float] = {}
    for index in reversed(system.order):
        node, parts = system.nodes[index], system.children(index)
        for place, part in enumerate(parts):
            if isinstance(node, Product) and beside[index] <= _SMALL:
                others = sum(greatest[other] for other in parts[:place] + parts[place + 1 :])
            else:
                others = 0 if isinstance(node, Union) else inf
            beside[part] = max(beside[part], beside[index] + others)
        if isinstance(node, Union) and greatest[index] == inf:
            found |= {(index, each): beside[index] + greatest[each.body] for each in node.options}
    return {choice: int(size) for choice, size in found.items() if size <= _SMALL}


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


def reached_sizes(solution: Solution) -> SizeSet:
    """The sizes that a Boltzmann sampler can hit. At others, objects are exponentially rare."""
    causes = {index for cause in solution.singularity.causes for index in cause}
    if not causes:
        return solution.sizes[solution.system.start]
    return sizes_using(solution.system, solution.sizes, causes)


def likely_sizes(solution: Solution, x: Real, chance: float = _IMPROBABLE) -> SizeSet:
    """The reached sizes that need no choice less likely than `chance` at x."""
    system, sizes, inside_sets = solution.system, solution.sizes, compared(solution)
    level = solution.oracle.roughly_at(min(x, solution.singularity.rho * (1 - mp.mpf(1e-4))), 3)
    nodes, improbable = list(system.nodes), set()
    for index, node in enumerate(system.nodes):
        if index in inside_sets:
            continue
        if isinstance(node, Union) and len(node.options) > 1:
            # The option of the smallest object stays, so that no class becomes empty.
            others = sorted(node.options, key=lambda each: sizes[each.body].least)[1:]
            floor = chance * level.value(index)
            improbable |= {(index, each) for each in others if level.value(each.body) < floor}
        elif isinstance(node, Collection) and not node.least:
            nodes[index] = Atom(0) if level.value(node.element) < chance else node
    pruned = _pruned(replace(system, nodes=tuple(nodes)), improbable)
    if pruned == system:
        return reached_sizes(solution)
    causes = {index for cause in solution.singularity.causes for index in cause}
    if causes and causes.isdisjoint(pruned.below([system.start])):
        return EMPTY
    return reached_sizes(replace(solution, system=pruned, sizes=class_sizes(pruned)))
