"""Elements whose objects can be counted size by size, far enough to draw many of them together."""

from __future__ import annotations

from collections.abc import Sequence

from .. import limits
from ..constructions.quotient import quotients
from ..model.grammar import Kind
from ..model.system import Collection, System, restricted
from .counting import count_all
from .sizeset import SizeSet
from .tropical import Costs

# Up to this many, independent components often differ, and soon add up to a size.
FEW_COMPONENTS = 8
# Up to this bound the cycle index of a set is quick enough, and allows more routes.
_MODEST_SET = 64
# Up to this many objects of a finite class, its sets are counted at every size.
FEW_OBJECTS = 4_096


def has_spectrum(system: System, node: Collection) -> bool:
    """The table of a set takes memory in the square of its sizes, and that of a bound time."""
    inside = system.below([node.element])
    return (
        node.kind in (Kind.MSET, Kind.PSET)
        and inside.isdisjoint([*system.recursive, *quotients(system)])
        and all(
            each.widest <= FEW_COMPONENTS and (each.most or not each.distinct)
            for index, each in system.symmetric.items()
            if index in inside
        )
    )


def is_regular(system: System, element: int) -> bool:
    """Whether its tables fill in linear time."""
    return system.below([element]).isdisjoint(system.symmetric)


def is_large_set(system: System, index: int, modest: int = _MODEST_SET) -> bool:
    """Whether a PSet may have many components, and counts of its element stand in for its own."""
    node = system.power_sets()[index]
    return (
        index not in system.inside_sets
        and is_regular(system, node.element)
        and has_spectrum(system, node)
        and (node.widest > modest or _takes_from_many(system, node))
    )


def _takes_from_many(system: System, node: Collection) -> bool:
    """Whether a set without bounds or weights is of a finite class with many objects."""
    if node.widest or system.horizon or node.element in system.under_weights:
        return False
    if (greatest := -Costs(system, -1).least[node.element]) > FEW_OBJECTS // 4:
        return False
    inside = restricted(system, system.below([node.element]))
    counts = count_all(inside, int(greatest))[node.element]
    total = sum(size * count for size, count in enumerate(counts))
    return sum(counts) > FEW_OBJECTS and total < limits.SIZE_PATTERN // 4


def regular_from(system: System, sizes: Sequence[SizeSet], element: int) -> int:
    """A size well past the start of every part of a class; its greatest, if it has one."""
    if (greatest := sizes[element].greatest) is not None:
        return greatest
    inside = [sizes[index] for index in system.below([element])]
    return 16 + max(2 * each.threshold + 8 * each.period for each in inside)
