"""Upper bounds that are all but never met. Tables of k components take k² series, so a module
draws without such a bound, and draws again if the object breaks it. That leaves the law as it is.
"""

from __future__ import annotations

from dataclasses import replace

from ..analysis.sizes import class_sizes
from ..arithmetic.numbers import Diverges, mp
from ..constructions.quotient import quotients
from ..errors import BscError
from ..gf.equations import Equations
from ..model.system import Union
from ..oracle.singularity import find_singularity
from ..oracle.solution import Solution
from ..oracle.values import Oracle

# Tables of fewer components are quick.
_WIDE = 16
# An object of size n breaks the bounds with about n times the relative change in ρ.
_SHIFT = 1e-8
# Values are compared so far below ρ, and may differ by so much.
_MARGIN, _CHANGE = 1e-4, 1e-5


def without_slack_bounds(solution: Solution) -> tuple[Solution, dict[int, int]]:
    """The class to draw from, and the bounds that it lacks."""
    system, singularity = solution.system, solution.singularity
    if solution.truncated_at or not (bounds := _wide_bounds(solution)):
        return solution, {}
    nodes = list(system.nodes)
    for index in bounds:
        nodes[index] = replace(system.collections()[index], most=None)
    system = replace(system, nodes=tuple(nodes))
    try:
        sizes = class_sizes(system)
        oracle = Oracle(Equations(system), sizes).with_weights(solution.oracle.weights)
        wider = Solution(system, sizes, oracle, find_singularity(oracle))
        x = wider.singularity.rho * (1 - mp.mpf(_MARGIN))
        old, new = (each.oracle.roughly_at(x, 14) for each in (solution, wider))
        alike = (
            sizes[system.start] == solution.sizes[system.start]
            and wider.singularity.growth.rank == singularity.growth.rank
            and singularity.rho / wider.singularity.rho < 1 + _SHIFT
            and all(new.value(i) / old.value(i) < 1 + _CHANGE for i in (system.start, *bounds))
        )
    except (BscError, Diverges):
        alike = False
    return (wider, bounds) if alike else (solution, {})


def _wide_bounds(solution: Solution) -> dict[int, int]:
    """Of several runs of numbers only the last may go on, or it would overlap the next."""
    system, sizes = solution.system, solution.sizes
    runs = (
        each.options[:-1] for each in system.nodes if isinstance(each, Union) and each.by_length
    )
    inner = {system.factors(option.body)[0] for options in runs for option in options}
    wide = {
        index: node.most
        for index, node in system.symmetric.items()
        if node.most and node.most >= node.least + _WIDE and index not in inner
        if system.below([node.element]) & system.recursive and sizes[node.element].least
    }
    # The degrees at a free tree's root must stay those of its other nodes.
    for tree in quotients(system).values():
        if not (lasts := tree.skeleton(system) & system.symmetric.keys() - inner) <= wide.keys():
            wide = {index: most for index, most in wide.items() if index not in lasts}
    return wide
