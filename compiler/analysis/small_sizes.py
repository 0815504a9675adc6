"""The sizes below a family's truncation. Past it they are of no use, and their pattern may be vast."""

from __future__ import annotations

from functools import reduce
from operator import or_

from ..model.graph import settle
from ..model.system import Atom, Collection, Product, System, Union
from .sizeset import SizeSet, sums


def possible_sizes(system: System, limit: int) -> tuple[SizeSet, ...]:
    """For each class, all sizes from `limit` on, and its own below, with a PSet taken for an MSet."""
    bits, mask = [0] * len(system.nodes), (1 << limit) - 1

    def plus(left: int, right: int) -> int:
        return sums(left, right, limit)

    def times(each: int, count: int) -> int:
        total = 1
        while count:
            total = plus(total, each) if count % 2 else total
            count, each, before = count // 2, plus(each, each) if count > 1 else each, each
            count = min(count, 1) if each == before else count
        return total

    def update(index: int) -> int:
        match system.nodes[index]:
            case Atom(size):
                return 1 << size & mask
            case Product(factors):
                return reduce(plus, [bits[factor] for factor in factors])
            case Union(options):
                return reduce(or_, [bits[option.body] for option in options], 0)
            case Collection(element, least, most):
                extra = limit if most is None else most - least
                return plus(times(bits[element], least), times(bits[element] | 1, extra))

    for component in system.components:
        settle(bits, component, system.users, update)
    return tuple(SizeSet.of(each | 1 << limit, limit, 1) for each in bits)
