"""What cannot be coloured."""

from __future__ import annotations

from ..errors import error
from ..syntax.model import Kind
from .system import System


def check_colourable(system: System) -> None:
    """Counting needs no profiles, so only samplers are held to this."""
    for index, node in system.collections().items():
        if node.kind is Kind.PSET:
            raise error(
                "a PSet cannot be coloured afterwards: which components differ depends on their colours",
                'leave out --colours, and write the colours in place of Z, as in ("r" + "g" + "b")',
                system.origins[index].place,
            )
