"""The spectrum of a collection's element, as a module asks for it."""

from __future__ import annotations

from typing import TYPE_CHECKING

from .layout import Code, call, literal, tuple_of

if TYPE_CHECKING:
    from .laws import Laws


def spectrum_source(laws: Laws, index: int, colours: str) -> Code:
    system = laws.system
    inside = system.below(system.children(index))
    nodes = [type(node) for i, node in system.collections().items() if i in inside]
    kinds = {node.kind.value: node.table.__name__ for node in nodes}
    pairs = (tuple_of([literal(kind), table]) for kind, table in sorted(kinds.items()))
    return call("spectrum_of", "SHAPES", literal(laws.names[index]), colours, *pairs)
