"""Large bounds on the Pólya constructions: a quick form for each, or a refusal."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from .. import limits
from ..constructions.large_multiset import LargeMultiset
from ..constructions.large_set import LargeSet
from ..constructions.run_set import RunSet
from ..model.grammar import Kind
from ..model.system import Collection, System
from .levels import first_objects
from .runs import part_facts, run_in
from .sizes import too_wide
from .sizeset import SizeSet
from .spectra import FEW_COMPONENTS, is_large_set, is_regular

# Up to this bound, the cycle index of a multiset is the quicker.
_MODEST = 32
# Past the first so many objects for each component of a set, any other is seldom taken.
_SPARE = 8


def with_large_bounds(system: System, sizes: Sequence[SizeSet]) -> System:
    nodes = list(system.nodes)
    for index, given in system.symmetric.items():
        nodes[index] = node = _quick_form(system, index, given, sizes[given.element])
        is_wide = node.widest > limits.SYMMETRIC_BOUND and not node.is_closed
        if is_wide and (reason := _obstacle(system, index, node, sizes[node.element])):
            raise too_wide(system, index, reason)
    return replace(system, nodes=tuple(nodes))


def closed_forms(system: System) -> dict[int, Collection]:
    return {index: node for index, node in system.symmetric.items() if node.is_closed}


def lacks_tables(system: System, sizes: Sequence[SizeSet]) -> bool:
    """Tables leave out a large bound that their sizes cannot meet, but empty components meet any."""
    return any(
        node.widest > limits.SYMMETRIC_BOUND and not (node.distinct or sizes[node.element].least)
        for node in system.symmetric.values()
    )


def _quick_form(system: System, index: int, node: Collection, sizes: SizeSet) -> Collection:
    plain, bounds = node.element not in system.under_weights, (node.element, node.least, node.most)
    if plain and node.distinct:
        if node.widest > FEW_COMPONENTS and (facts := part_facts(system, node, sizes)):
            return RunSet(*bounds, facts)
        if is_large_set(system, index):
            objects = first_objects(system, node.element, sizes, node.widest)
            first = tuple((each.size, each.number) for each in objects)
            is_all = sizes.greatest is not None and len(first) == sizes.bits.bit_count()
            if is_all or (not sizes.greatest and sum(n for _, n in first) > _SPARE * node.widest):
                return LargeSet(*bounds, first, is_all)
    if node.kind is not Kind.MSET or node.widest <= _MODEST:
        return node
    if system.below([node.element]) & system.recursive:
        return node
    if plain and sizes.least and run_in(system, node.element) is not None:
        return LargeMultiset(*bounds, (sizes.least, sizes.period))
    return LargeMultiset(*bounds)


def _obstacle(system: System, index: int, node: Collection, sizes: SizeSet) -> str:
    """What keeps a collection to the cycle index. The sizes of a PSet have obstacles of their own."""
    is_weighted = node.element in system.under_weights
    if system.below([node.element]) & system.recursive:
        return "if its element is recursive"
    if node.distinct:
        return "if its element has " + ("weights" if is_weighted else "so few objects of each size")
    if is_weighted and not is_regular(system, node.element):
        return "if its element has weights, and holds an MSet, PSet or Cyc"
    if not sizes.least and index in system.below(n.element for n in system.symmetric.values()):
        return "inside an MSet, PSet or Cyc, if a component may be empty"
    return ""
