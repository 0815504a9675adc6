"""The alternatives that an object takes."""

from __future__ import annotations

from typing import Any

from ..analysis.shapes import shapes_of
from ..analysis.weight_atoms import Slot
from ..model.system import System
from ..runtime.reading.contents import cases_in
from ..runtime.reading.shapes import Case, OneOf


class Usage:
    """The element of a collection counts as an alternative. Those inside tokens do not count."""

    def __init__(self, system: System) -> None:
        self.shapes = shapes_of(system, str)
        self.slots: dict[Case, Slot] = {}
        for name, shape in self.shapes.classes.items():
            if int(name) in system.above_tokens:
                cases = shape.cases if isinstance(shape, OneOf) else [shape.element]
                self.slots |= {case: (int(name), number) for number, case in enumerate(cases)}

    def of(self, obj: Any) -> set[Slot]:
        return {self.slots[case] for case in cases_in(self.shapes, obj) if case in self.slots}
