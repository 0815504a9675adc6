"""The spectrum of a collection's element, as a module asks for it."""

from __future__ import annotations

from typing import TYPE_CHECKING

from .layout import Code, call, literal, tuple_of

if TYPE_CHECKING:
    from .laws import Laws


def spectrum_source(laws: Laws, index: int, colours: str) -> Code:
    system = laws.system
    inside = system.below(system.children(index))
    kinds = {n.kind.value: n.table.__name__ for i, n in system.collections().items() if i in inside}
    pairs = (tuple_of([literal(kind), table]) for kind, table in sorted(kinds.items()))
    return call("spectrum_of", "SHAPES", literal(laws.names[index]), colours, *pairs)
