"""Objects are drawn from rules that were rewritten for the lexer, and given back as written."""

from __future__ import annotations

from collections.abc import Collection
from random import Random
from typing import Any

from .readers import uncollected
from .shapes import Case, Many, Shapes

# Alone, this tag holds the object of a rule. With a number after it, it records a choice.
TRACE = "#0"
# A place in a list, with the shape or the case of what belongs there.
Place = tuple[Any, list[Any], int]


def traces_in(value: Any) -> list[Any]:
    """From the end of the text: the choices, the objects of other rules, and labels or colours."""
    found: list[Any] = []
    pending = [value]
    while pending:
        value = pending.pop()
        if isinstance(value, int):
            found.append(value)
        elif type(value) is tuple and value:
            if (tag := value[0]) == TRACE:
                found.append(value[1])
            elif type(tag) is str and tag[:2] == TRACE and tag[2:].isdigit():
                found.append(int(tag[2:]))
            else:
                pending += value
    return found


class Restoring:
    """A sampler whose objects have the given shapes. It builds them as lists, from the top down."""

    def __init__(
        self, drawn: Any, shapes: Shapes, traced: Collection[str], holders: Collection[str]
    ) -> None:
        """The rules `traced` are drawn with traces, and `holders` can hold such a rule."""
        classes = shapes.classes
        self.drawn, self.shapes, self.traced = drawn, shapes, {classes[name] for name in traced}
        self.holders = {classes[name] for name in holders}
        self.held = {
            case: [(classes[n], len(case.head) + at) for n, at in case.classes if n in holders]
            for case in shapes.cases
        }

    def sample(self, low: int, high: int, rng: Random, text: bool = False) -> Any:
        obj = self.drawn.sample(low, high, rng, text)
        return obj if isinstance(obj, str) else self.restored(obj)

    def restored(self, obj: Any) -> Any:
        return uncollected(self.rebuilt, obj)

    def rebuilt(self, obj: Any) -> Any:
        top = [obj]
        lists: list[Place] = []
        pending: list[Place] = [(self.shapes.classes[self.shapes.start], top, 0)]
        while True:
            if not pending:
                break
            shape, parent, index = place = pending.pop()
            if not (value := parent[index]):  # an empty collection, or a place in a prefix
                continue
            if shape in self.traced:
                self.replay(place, traces_in(value), pending, lists)
            elif type(shape) is Many:
                parent[index] = items = list(value)
                lists.append(place)
                pending += [(shape.element, items, at) for at in range(len(items))]
            elif held := self.held[case := shape if type(shape) is Case else shape.case_of(value)]:
                if case.bare:
                    pending.append((held[0][0], parent, index))
                    continue
                parent[index] = fields = list(value)
                lists.append(place)
                for part, at in held:
                    pending.append((part, fields, at))
        for _, parent, index in reversed(lists):
            parent[index] = tuple(parent[index])
        return top[0]

    def replay(
        self, rule: Place, traces: list[Any], later: list[Place], lists: list[Place]
    ) -> None:
        """Make the choices that the traces record. The objects of other rules are left for later."""
        classes, marked, pending = self.shapes.classes, self.shapes.marked, [rule]
        while pending:
            shape, parent, index = place = pending.pop()
            if type(shape) is Many:
                if parent[index] is None:
                    parent[index] = [] if shape.element.fields else 0
                    lists += [place] * bool(shape.element.fields)
                if traces.pop():
                    pending.append(place)
                    if shape.element.fields:
                        pending.append((shape.element, parent[index], len(parent[index])))
                        parent[index].append(None)
                    else:
                        parent[index] += 1
                continue
            if type(shape) is not Case:
                if shape is None or (shape.rule and place is not rule):
                    parent[index] = traces.pop()
                    later += [place] * (shape in self.holders)
                    continue
                shape = shape.cases[len(shape.cases) > 1 and traces.pop()]
            if shape.bare:
                parent[index] = None if shape.fields else shape.head[0]
            else:
                parent[index] = fields = [*shape.head, *[None] * shape.fields]
                lists.append(place)
                parent, index = fields, len(shape.head)
            index += shape.fields
            for part in reversed(shape.parts):
                for _ in range(1 if type(part) is str else part.size * marked):
                    index -= 1
                    pending.append((classes.get(part), parent, index))
