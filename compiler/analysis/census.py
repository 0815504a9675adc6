"""How many objects each class has, in all and of size 0, up to a cap."""

from __future__ import annotations

from collections.abc import Callable
from math import prod

from ..constructions.quotient import Quotient
from ..model.graph import settle
from ..model.system import Atom, Collection, Product, System, Union

_MANY = 512


def object_counts(system: System) -> list[int]:
    return _census(system, lambda atom: (system.colours or 1) ** min(atom.size, 15) * atom.variety)


def null_counts(system: System) -> list[int]:
    return _census(system, lambda atom: int(atom.size == 0))


def _census(system: System, atoms: Callable[[Atom], int]) -> list[int]:
    counts = [0] * len(system.nodes)
    # It stands for "this many or more". No bound on a PSet can tell such numbers apart.
    many = max([_MANY, *(2 * node.widest for node in system.power_sets().values())])

    def update(index: int) -> int:
        match system.nodes[index]:
            case Atom() as atom:
                total = atoms(atom)
            case Product(factors):
                total = prod(counts[factor] for factor in factors)
            case Quotient() as node:
                total = node.census(system, counts)
            case Union(options):
                total = sum(counts[option.body] for option in options)
            case Collection() as collection:
                total = _arrangements(collection, counts[collection.element], many)
        return min(total, many)

    settle(counts, system.order, system.users, update)
    return counts


def _arrangements(collection: Collection, elements: int, many: int) -> int:
    """Labelled collections are counted without their labels, which is enough to tell 0 and 1."""
    least, most = collection.least, collection.most
    if collection.distinct:
        most = elements if most is None else min(most, elements)
    if elements == 0:
        return int(collection.allows(0))
    if most is None or most - least >= many:
        return many
    total = 0
    for components in range(least, most + 1):
        total += collection.arrangements(components, elements)
        if total >= many:
            break
    return total
