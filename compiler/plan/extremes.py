"""Bounds on the size and the holes of a head or block: certain ones, and all but certain ones."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Collection, Iterator
from itertools import islice
from math import ceil, inf, log

from ..analysis import system as model
from ..analysis.graph import settle
from ..oracle.numbers import Diverges, Real, mp
from ..oracle.solution import Solution

# Tails are cut at 2^-100, which leaves room for the attempts that a sample takes.
_TAIL = 100 * log(2)
_IMPROVEMENTS = 60


def lowest(
    solution: Solution,
    root: int,
    cuts: Collection[int],
    per_atom: float,
    per_hole: float,
    expand: bool = False,
) -> float:
    """A lower bound on per_atom·size + per_hole·holes. With `expand`, a cut root is not a hole."""
    system = solution.system
    costs = [per_hole if index in cuts else inf for index in range(len(system.nodes))]
    improvements: Counter[int] = Counter()

    def cost(index: int) -> float:
        match system.nodes[index]:
            case model.Atom(size):
                return per_atom * size
            case model.Product(factors):
                parts = [costs[factor] for factor in factors]
                return inf if inf in parts else sum(parts)
            case model.Union(options):
                return min(costs[option.body] for option in options)
            case model.Collection(_, element, least, most):
                each = costs[element]
                if system.is_symmetric(index):
                    # A component that is copied is drawn whole, without holes.
                    sizes = solution.sizes[element]
                    largest = inf if sizes.greatest is None else sizes.greatest
                    each = min(
                        each, per_atom and per_atom * (sizes.least if per_atom > 0 else largest)
                    )
                count = least if each >= 0 else inf if most is None else most
                return count and count * each

    def update(index: int) -> float:
        new = min(cost(index), costs[index])
        improvements[index] += new < costs[index]
        return -inf if improvements[index] > _IMPROVEMENTS else new

    inside = system.below(system.children(root) if expand else [root], cuts).difference(cuts)
    settle(costs, [index for index in system.order if index in inside], system.users, update)
    return cost(root) if expand else costs[root]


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
    for halvings in range(44):
        tilt = first / 2**halvings
        try:
            yield tilt, moment(mp.mpf(tilt))
        except Diverges:
            continue


def chernoff(moments: Iterator[tuple[float, Real]]) -> float:
    """A value that X exceeds only with negligible probability: P(X > v) ≤ E[exp(t·X)]·exp(-t·v)."""
    best = inf
    for tilt, moment in islice(moments, 24):
        bound = (float(mp.log(moment)) + _TAIL) / tilt if moment else 0
        if bound >= best:
            break
        best = bound
    return best if best == inf else max(0, ceil(best))
