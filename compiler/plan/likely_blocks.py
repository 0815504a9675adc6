"""The likeliest signatures of block, each a size and a number of holes.

Blocks with a symmetry are left out, so the probabilities are lower bounds. They guide the choice
of a route, and never enter a sampler.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import reduce

from ..constructions.quotient import Quotient
from ..model.system import Atom, Collection, Product, Union
from ..oracle.solution import Solution
from ..oracle.values import Level

Signatures = dict[tuple[int, int], float]

_KEPT = 4
_SWEEPS = 16
_MOST_COMPONENTS = 24


def likely_signatures(solution: Solution, cut: int, level: Level) -> Signatures:
    system = solution.system
    inside = system.below(system.children(cut), [cut]) | {cut}
    values = {index: level.value(index) for index in inside}
    signatures: dict[int, Signatures] = {index: {} for index in inside} | {cut: {(0, 1): 1.0}}

    def expanded(index: int) -> Signatures:
        match system.nodes[index]:
            case Atom(size):
                return {(size, 0): 1.0}
            case Product(factors):
                return reduce(_product, [signatures[factor] for factor in factors])
            case Quotient():
                return {}
            case Union(options):
                own = [
                    values[o.body] * solution.oracle.weights.get(o.label or "", 1) for o in options
                ]
                bodies, total = [signatures[option.body] for option in options], sum(own)
                return _mixture(zip([float(each / total) for each in own], bodies, strict=True))
            case Collection(element) as node:
                terms, power = [], {(0, 0): 1.0}
                for count in range(
                    1 if node.distinct else min(node.least + _KEPT, _MOST_COMPONENTS)
                ):
                    if node.allows(count):
                        share = values[element] ** count / node.symmetries(count) / values[index]
                        terms.append((float(share), power))
                    power = _product(power, signatures[element])
                return _mixture(terms)

    order = [index for index in system.order if index in inside and index != cut]
    for _ in range(_SWEEPS if len(order) < 300 else _SWEEPS // 4):
        before = [set(signatures[index]) for index in order]
        for index in order:
            signatures[index] = expanded(index)
        if before == [set(signatures[index]) for index in order]:
            break
    return expanded(cut)


def _product(left: Signatures, right: Signatures) -> Signatures:
    return _mixture(
        (share, {(size + s, holes + h): p for (s, h), p in right.items()})
        for (size, holes), share in left.items()
    )


def _mixture(terms: Iterable[tuple[float, Signatures]]) -> Signatures:
    """A weighted sum, cut down to the likeliest few sizes for each of the least numbers of holes."""
    by_holes: dict[int, dict[int, float]] = {}
    for share, signatures in terms:
        for (size, holes), probability in signatures.items():
            sizes = by_holes.setdefault(holes, {})
            sizes[size] = sizes.get(size, 0) + share * probability
    return {
        (size, holes): by_holes[holes][size]
        for holes in sorted(by_holes)[:_KEPT]
        for size in sorted(by_holes[holes], key=by_holes[holes].__getitem__)[-_KEPT:]
        if by_holes[holes][size] > 1e-12
    }
