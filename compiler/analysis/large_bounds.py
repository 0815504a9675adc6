"""Large bounds on the Pólya constructions: a quick form for each, or a refusal."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from .. import limits
from ..constructions.large_multiset import LargeMultiset
from ..constructions.run_set import RunSet
from ..errors import error
from ..syntax.model import Kind
from .census import object_counts
from .counting import count_all
from .runs import part_facts, run_in
from .sizes import UNLESS_A_RUN, restricted
from .sizeset import SizeSet, members
from .system import Collection, System

# Up to this bound, the cycle index is the quicker.
_MODEST = 32
# Up to this many, independent parts often differ.
_FEW_DISTINCT = 8
# For a finite element: its greatest size, and the bound times its number of sizes.
_GREATEST, _WORK = 2_000, 300_000


def with_large_bounds(system: System, sizes: Sequence[SizeSet]) -> System:
    nodes = list(system.nodes)
    for index, given in system.symmetric.items():
        nodes[index] = node = _quick_form(system, given, sizes[given.element])
        if passed := _passed_limit(system, node, sizes[node.element]):
            raise error(
                f"to be sampled, {passed}", "use a smaller number", system.origins[index].place
            )
    return replace(system, nodes=tuple(nodes))


def closed_forms(system: System) -> dict[int, Collection]:
    return {index: node for index, node in system.symmetric.items() if node.is_closed}


def _quick_form(system: System, node: Collection, sizes: SizeSet) -> Collection:
    if node.element in system.under_weights:
        return node
    if node.distinct and node.widest > _FEW_DISTINCT and (facts := part_facts(system, node, sizes)):
        return RunSet(node.element, node.least, node.most, facts)
    if node.kind is not Kind.MSET or node.widest <= _MODEST or not sizes.least:
        return node
    if (inside := system.below([node.element])) & system.recursive:
        return node
    large = LargeMultiset(node.element, node.least, node.most)
    if run_in(system, node.element) is not None:
        return replace(large, run=(sizes.least, sizes.period))
    greatest = sizes.greatest or _GREATEST
    if (
        greatest < _GREATEST
        and sizes.bits.bit_count() * node.widest <= _WORK
        and not system.colours
    ):
        counts = count_all(restricted(system, inside), greatest)[node.element]
        return replace(large, counts=tuple((n, counts[n]) for n in members(sizes.bits)))
    return large


def _passed_limit(system: System, node: Collection, sizes: SizeSet) -> str:
    if node.is_closed:
        return ""
    if node.widest <= limits.SYMMETRIC_BOUND:
        return ""
    limit, reason = _limit(system, node, sizes)
    return f"a bound on {node.kind.value} is at most {limit:,} {reason}" * (node.widest > limit)


def _limit(system: System, node: Collection, sizes: SizeSet) -> tuple[int, str]:
    inside = system.below([node.element])
    if inside & system.recursive:
        return limits.SYMMETRIC_BOUND, "if its element is recursive"
    if not sizes.least:
        return limits.SYMMETRIC_BOUND, "if a component may be empty"
    if node.distinct:
        return limits.SYMMETRIC_BOUND, UNLESS_A_RUN
    if node.kind is Kind.CYC:
        return limits.LARGE_BOUND, ""
    if not isinstance(node, LargeMultiset):
        return limits.SYMMETRIC_BOUND, "if its element has weights"
    # Where counts grow exponentially, or all objects have one size, few powers of x matter.
    objects = object_counts(system)
    loops = [each for i, each in system.collections().items() if i in inside and each.most is None]
    grows = any(each.renews and objects[each.element] > 1 for each in loops)
    if grows or sizes.least == sizes.greatest:
        return limits.LARGE_BOUND, ""
    return limits.SLOW_BOUND, "if its element has many sizes, and few objects of each"
