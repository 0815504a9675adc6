"""The shapes, linked at first use into the tables that the reading functions follow."""

# Each function repeats the few lines that choose a case, since a call would cost as much as all the
# rest. Its stack is a chain of tuples, which is quicker than a list. CPython 3.11 speeds up a
# `while True` loop during its first call, but not a loop with a condition.

from __future__ import annotations

import gc
from collections.abc import Callable
from functools import lru_cache
from typing import Any, TypeVar

from .shapes import ByLength, Case, Many, OneOf, Shapes

Result = TypeVar("Result")


class Reader:
    """How to read a choice, a collection or a product. One class for the three is the quickest."""

    def __init__(self, shapes: Shapes, scalar: bool = False) -> None:
        self.shapes, self.marked, self.kind, self.flat = shapes, shapes.marked, "Seq", False
        # By the tag; and among the cases that share one, by length or by their second string.
        self.choices: dict[Any, Reader] | None = None
        self.further: dict[Any, Reader] | None = None
        self.element: Reader | None = None
        # Whether every value is a bare string or a number.
        self.scalar = scalar
        self.texts: dict[str | None, str] | None = None
        # What `fold` looks for among the builders, in this order.
        self.name = self.rule = ""
        # For a free tree: the reader of its centre, and what finds that.
        self.centre: tuple[Reader, Callable[[Any], Any]] | None = None

    def as_choice(self, shape: OneOf, readers: dict[Any, Reader]) -> None:
        def reader_of(case: Case) -> Reader:
            return Reader(self.shapes).as_product(case, shape.rule, readers)

        self.choices = shape.by_tag(reader_of)
        for key, case in shape.by_key.items():
            product = reader_of(case)
            if isinstance(key, str):
                self.choices[key] = product
            elif key[0] not in shape.by_key:
                shared: Reader = self.choices.setdefault(key[0], Reader(self.shapes))
                shared.further = shared.further or {}
                shared.further[key[1]] = product
        if shape.centre:
            self.centre = Reader(self.shapes), shape.centre[1]
            self.centre[0].as_collection(shape.centre[0], readers)
        if self.scalar:
            self.texts = shape.by_tag(lambda case: case.head[0])
            self.texts.update({None: ""} | {tag: r.opening for tag, r in self.choices.items()})

    def as_collection(self, shape: Many, readers: dict[Any, Reader]) -> None:
        element = Reader(self.shapes).as_product(shape.element, "", readers)
        self.element = readers[shape.element] = element
        self.kind, first = shape.kind, element.first
        # What reads each component, if it holds a class. A bare one is just that class.
        self.component = first if first is None or element.bare else element
        self.flat = self.component is not None and self.component.scalar

    def as_product(self, case: Case, rule: str, readers: dict[Any, Reader]) -> Reader:
        self.case, self.name, self.rule = case, case.label or rule, rule
        self.size, self.bare, self.number = case.size, case.bare, (case.number,)
        texts = case.texts()
        parts = [(len(case.head) + offset, readers[name]) for name, offset in case.classes]
        self.opening, self.closing = texts[0], texts[-1] if parts else ""
        # A walk goes straight on to the first class. It stacks the others from the last, each with
        # the text before it and its index in the tuple.
        self.first: Reader | None
        self.first_at, self.first = parts[0] if parts else (0, None)
        self.others: Any = None
        for text, (at, reader) in zip(texts[1:], parts[1:]):
            self.others = text, at, reader, self.others
        return self


def is_scalar(shape: OneOf | Many) -> bool:
    if isinstance(shape, Many):
        return not shape.element.fields
    return all(case.bare and not case.fields for case in shape.cases)


@lru_cache(maxsize=4)
def readers_of(shapes: Shapes) -> dict[Any, Reader]:
    """The reader of each class, by its name or its shape, and of each collection's element."""
    readers: dict[Any, Reader] = {}
    for name, shape in shapes.classes.items():
        readers[name] = readers[shape] = Reader(shapes, is_scalar(shape))
    for name, shape in shapes.classes.items():
        if isinstance(shape, ByLength):
            readers[name] = readers[shape.read_as]
    for shape in shapes.classes.values():
        if isinstance(shape, Many):
            readers[shape].as_collection(shape, readers)
        elif not isinstance(shape, ByLength):
            readers[shape].as_choice(shape, readers)
    return readers


def uncollected(walk: Callable[..., Result], *arguments: Any) -> Result:
    """Pause the garbage collector, which would search what the walk builds again and again."""
    if not gc.isenabled():
        return walk(*arguments)
    try:
        gc.disable()
        return walk(*arguments)
    finally:
        gc.enable()
