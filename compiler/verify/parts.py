"""An object taken apart, with the class and the size of each part."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from ..analysis.shapes import shapes_of
from ..model.grammar import Kind
from ..model.system import System
from ..runtime.reading.contents import canonical_form
from ..runtime.reading.shapes import Case, OneOf

# Parts up to this size are shallow enough to be hashed.
_SMALL = 12


@dataclass(eq=False)
class Part:
    """An object of a union or a collection, or one component of a collection."""

    # The number of its class; for a component, that of the element.
    index: int
    value: Any
    # For a component, and for a union once it is opened: the product that it takes.
    case: Case | None = None
    size: int = 0
    inner: list[Part] = field(default_factory=list)


class Dissection:
    def __init__(self, system: System) -> None:
        self.system, self.shapes = system, shapes_of(system, str)
        self.small_form = lru_cache(maxsize=1 << 16)(self.form)

    def parts(self, obj: Any) -> Part:
        """The part that is the whole object."""
        found = [Part(self.system.start, obj)]
        for part in found:
            self._open(part)
            found += part.inner
        for part in reversed(found):
            part.size += sum(each.size for each in part.inner)
        return found[0]

    def _open(self, part: Part) -> None:
        shape = None if part.case else self.shapes.classes[str(part.index)]
        if isinstance(shape, OneOf):
            part.case = shape.case_of(part.value)
        elif shape and type(part.value) is int:
            part.size = part.value * shape.element.size
        elif shape and not (shape.element.classes or part.index in self.system.symmetric):
            part.size = len(part.value) * shape.element.size  # no component has a choice
        elif shape:
            (element,) = self.system.children(part.index)
            part.inner = [Part(element, item, shape.element) for item in part.value]
        if part.case:
            fields, part.size = part.case.fields_of(part.value), part.case.size
            part.inner = [Part(int(name), fields[at]) for name, at in part.case.classes]

    def form(self, case: Case, value: Any) -> tuple[int, ...]:
        return canonical_form(self.shapes, case, value)

    def without_copies(self, collection: Part) -> list[Part]:
        """The different components of a multiset, one period of a cycle, or else all of them."""
        node, components = self.system.collections()[collection.index], collection.inner
        if not node.symmetric or node.distinct or collection.index in self.system.reflected:
            return components
        sizes = Counter(each.size for each in components)
        forms = [
            (self.small_form if each.size <= _SMALL else self.form)(each.case, each.value)
            if sizes[each.size] > 1
            else each.size
            for each in components
            if each.case
        ]
        if node.kind is not Kind.CYC:
            return list(dict(zip(forms, components, strict=True)).values())
        periods = (n for n in range(1, len(forms) + 1) if len(forms) % n == 0)
        return components[: next((n for n in periods if forms[n:] == forms[:-n]), 0)]
