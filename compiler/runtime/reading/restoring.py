"""Objects are drawn from rules that were rewritten for the lexer, and given back as written."""

from __future__ import annotations

from collections.abc import Container, Iterator
from random import Random
from typing import Any, NamedTuple

from ..drawing.run import Steps, drive
from .shapes import Case, OneOf, Shapes

# Alone, this tag holds the object of a rule. With a number after it, it records a choice.
TRACE = "#0"


def traces_in(value: Any) -> Iterator[Any]:
    """In the order of the text: the choices, the objects of other rules, and labels or colours."""
    pending = [value]
    while pending:
        value = pending.pop()
        if isinstance(value, int):
            yield value
        elif type(value) is tuple and value:
            if type(tag := value[0]) is str and tag.startswith(TRACE) and tag[1:].isdigit():
                yield value[1] if tag == TRACE else int(tag[1:])
            else:
                pending += reversed(value)


class Restoring(NamedTuple):
    """A sampler whose objects have the given shapes."""

    drawn: Any
    shapes: Shapes
    # The rules whose drawn objects hold traces, and the classes that can hold such a rule.
    traced: Container[str]
    holders: Container[str]

    def sample(self, low: int, high: int, rng: Random, text: bool = False) -> Any:
        obj = self.drawn.sample(low, high, rng, text)
        return obj if isinstance(obj, str) else self.restored(obj)

    def restored(self, obj: Any) -> Any:
        return drive(self.whole(self.shapes.start, obj))

    def whole(self, name: str, value: Any) -> Any:
        if value is None:  # a place in a prefix
            return None
        if name in self.traced:
            return self.replayed(name, traces_in(value))
        return self.copied(name, value) if name in self.holders else value

    def copied(self, name: str, value: Any) -> Steps:
        shape, items = self.shapes.classes[name], []
        case = shape.case_of(value) if isinstance(shape, OneOf) else shape.element
        for item in [value] if isinstance(shape, OneOf) else value:
            fields = list(case.fields_of(item))
            for part, at in case.classes:
                if part in self.holders:
                    fields[at] = yield self.whole(part, fields[at])
            items.append(assembled(case, fields))
        return items[0] if isinstance(shape, OneOf) else tuple(items)

    def replayed(self, name: str, traces: Iterator[Any]) -> Steps:
        shape, items = self.shapes.classes[name], []
        if isinstance(shape, OneOf):
            return (yield self.filled(shape.cases[len(shape.cases) > 1 and next(traces)], traces))
        while next(traces):
            items.append((yield self.filled(shape.element, traces)))
        return tuple(items) if shape.element.fields else len(items)

    def filled(self, case: Case, traces: Iterator[Any]) -> Steps:
        fields: list[Any] = []
        for part in case.parts:
            if not isinstance(part, str):
                fields += [next(traces) for _ in range(part.size * self.shapes.marked)]
            elif getattr(self.shapes.classes[part], "rule", ""):
                fields.append((yield self.whole(part, next(traces))))
            else:
                fields.append((yield self.replayed(part, traces)))
        return assembled(case, fields)


def assembled(case: Case, fields: list[Any]) -> Any:
    return (fields or case.head)[0] if case.bare else (*case.head, *fields)
