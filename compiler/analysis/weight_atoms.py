"""Adding weight atoms to a system. They have no size or text, so objects keep their shapes."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from ..model.system import Atom, Collection, Node, Product, System, Union, renumbered

# A union and the position of one of its options, or a collection and 0 for its element.
Slot = tuple[int, int]


def with_weight_atoms(system: System, weights: Mapping[Slot, Atom]) -> System:
    nodes, origins = list(system.nodes), list(system.origins)
    numbers: dict[Node, int] = {}

    def added(node: Node, beside: int) -> int:
        if node not in numbers:
            numbers[node] = len(nodes)
            nodes.append(node)
            origins.append(replace(origins[beside], name=f"weight.{len(nodes)}"))
        return numbers[node]

    def weighted(body: int, slot: Slot) -> int:
        if slot not in weights:
            return body
        return added(Product((*system.factors(body), added(weights[slot], body))), body)

    for index, node in enumerate(system.nodes):
        if isinstance(node, Union):
            options = (
                replace(option, body=weighted(option.body, (index, position)))
                for position, option in enumerate(node.options)
            )
            nodes[index] = replace(node, options=tuple(options))
        elif isinstance(node, Collection):
            nodes[index] = replace(node, element=weighted(node.element, (index, 0)))
    kept = sorted(replace(system, nodes=tuple(nodes)).below([system.start]))
    number = {old: new for new, old in enumerate(kept)}
    return replace(
        system,
        nodes=tuple(renumbered(nodes[index], number.__getitem__) for index in kept),
        origins=tuple(origins[index] for index in kept),
        start=number[system.start],
    )
