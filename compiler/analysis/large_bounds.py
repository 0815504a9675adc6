"""Large bounds on the Pólya constructions: a quick form for each, or a refusal."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from .. import limits
from ..constructions.large_multiset import LargeMultiset
from ..constructions.run_set import RunSet
from ..errors import error
from ..syntax.model import Kind
from .runs import part_facts, run_in
from .sizes import UNLESS_A_RUN
from .sizeset import SizeSet
from .spectra import FEW_COMPONENTS, is_regular
from .system import Collection, System

# Up to this bound, the cycle index is the quicker.
_MODEST = 32


def with_large_bounds(system: System, sizes: Sequence[SizeSet]) -> System:
    nodes = list(system.nodes)
    for index, given in system.symmetric.items():
        nodes[index] = node = _quick_form(system, given, sizes[given.element])
        is_wide = node.widest > limits.SYMMETRIC_BOUND and not node.is_closed
        if is_wide and (reason := _obstacle(system, index, node, sizes[node.element])):
            raise error(
                f"to be sampled, a bound on {node.kind.value} is at most"
                f" {limits.SYMMETRIC_BOUND} {reason}",
                "use a smaller number",
                system.origins[index].place,
            )
    return replace(system, nodes=tuple(nodes))


def closed_forms(system: System) -> dict[int, Collection]:
    return {index: node for index, node in system.symmetric.items() if node.is_closed}


def lacks_tables(system: System, sizes: Sequence[SizeSet]) -> bool:
    """Tables leave out a large bound that their sizes cannot meet, but empty components meet any."""
    return any(
        node.widest > limits.SYMMETRIC_BOUND and not (node.is_closed or sizes[node.element].least)
        for node in system.symmetric.values()
    )


def _quick_form(system: System, node: Collection, sizes: SizeSet) -> Collection:
    plain = node.element not in system.under_weights
    is_set = plain and node.distinct and node.widest > FEW_COMPONENTS
    if is_set and (facts := part_facts(system, node, sizes)):
        return RunSet(node.element, node.least, node.most, facts)
    if node.kind is not Kind.MSET or node.widest <= _MODEST:
        return node
    if system.below([node.element]) & system.recursive:
        return node
    if plain and sizes.least and run_in(system, node.element) is not None:
        return LargeMultiset(node.element, node.least, node.most, (sizes.least, sizes.period))
    return LargeMultiset(node.element, node.least, node.most)


def _obstacle(system: System, index: int, node: Collection, sizes: SizeSet) -> str:
    """What keeps a collection to the cycle index."""
    if system.below([node.element]) & system.recursive:
        return "if its element is recursive"
    if node.distinct:
        return UNLESS_A_RUN
    if node.element in system.under_weights and not is_regular(system, node.element):
        return "if its element has weights, and holds an MSet, PSet or Cyc"
    if not sizes.least and index in system.below(n.element for n in system.symmetric.values()):
        return "inside an MSet, PSet or Cyc, if a component may be empty"
    return ""
