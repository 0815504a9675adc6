"""Bounds on the size and the holes of a trunk or block: certain ones, and all but certain ones."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator
from itertools import islice
from math import ceil, inf, log

from ..analysis.tropical import Costs
from ..arithmetic.numbers import Diverges, Real, mp
from ..oracle.solution import Solution

# Tails are cut at 2^-100, which leaves room for the attempts that a sample takes.
TAIL = 100 * log(2)


def lowest(
    solution: Solution,
    root: int,
    cuts: Collection[int],
    per_atom: float,
    per_hole: float,
    expand: bool = False,
) -> float:
    """A lower bound on per_atom·size + per_hole·holes. With `expand`, a cut root is not a hole."""
    system, per_copy = solution.system, {}
    for index, node in system.symmetric.items():
        if node.distinct and not system.below([node.element]).isdisjoint(cuts):
            continue
        # A component that is copied is drawn whole, without holes.
        sizes = solution.sizes[node.element]
        largest = inf if sizes.greatest is None else sizes.greatest
        per_copy[index] = per_atom and per_atom * (sizes.least if per_atom > 0 else largest)
    costs = Costs(system, per_atom, holes=dict.fromkeys(cuts, per_hole), per_copy=per_copy)
    return float(costs.expanded(root) if expand else costs.least[root])


def highest(
    solution: Solution,
    root: int,
    cuts: Collection[int],
    per_atom: float,
    per_hole: float,
    expand: bool = False,
) -> float:
    return -lowest(solution, root, cuts, -per_atom, -per_hole, expand)


def tilts(moment: Callable[[Real], Real], first: float = 1) -> Iterator[tuple[float, Real]]:
    """The tilts t = first, first/2... at which `moment`, the mean of exp(t·X), is finite."""
    tilt = first
    while tilt > 1e-13:
        try:
            yield tilt, moment(mp.mpf(tilt))
        except Diverges:
            # A tail that is this long need not be measured so closely.
            tilt /= 2 if tilt < 0.1 else 1
        tilt /= 2


def chernoff(moments: Iterator[tuple[float, Real]]) -> float:
    """A value that X exceeds only with negligible probability: P(X > v) ≤ E[exp(t·X)]·exp(-t·v)."""
    best = inf
    for tilt, moment in islice(moments, 24):
        bound = (float(mp.log(moment)) + TAIL) / tilt if moment else 0
        if bound >= best:
            break
        best = bound
    return best if best == inf else max(0, ceil(best))
