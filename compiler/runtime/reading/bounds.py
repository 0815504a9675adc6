"""Checking the upper bounds that a module draws without."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from itertools import chain
from typing import Any, NamedTuple

from .shapes import Case, Many, Shapes


class Bounds(NamedTuple):
    shapes: Shapes
    # The most components, by the name of the collection.
    most: Mapping[str, int]

    def first_within(self, draw: Callable[[], Any]) -> Any:
        while True:
            obj = draw()
            if not self.has_long_tuple(obj) or self.hold_in(obj):
                return obj

    def has_long_tuple(self, obj: Any) -> bool:
        level, safe = [obj], min(self.most.values())
        while tuples := [value for value in level if type(value) is tuple]:
            if max(map(len, tuples)) > safe:
                return True
            level = list(chain.from_iterable(tuples))
        return False

    def hold_in(self, obj: Any) -> bool:
        classes = self.shapes.classes
        pending: list[tuple[str | Case, Any]] = [(self.shapes.start, obj)]
        while pending:
            key, value = pending.pop()
            shape = classes[key] if isinstance(key, str) else key
            if not isinstance(value, tuple):
                continue
            if isinstance(shape, Many):
                if len(value) > self.most.get(str(key), len(value)):
                    return False
                pending += [(shape.element, item) for item in value]
            else:
                case = shape if isinstance(shape, Case) else shape.case_of(value)
                fields = case.fields_of(value)
                pending += [(name, fields[offset]) for name, offset in case.classes]
        return True
