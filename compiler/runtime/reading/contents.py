"""Reading an object: its size, labels, text and form. A place not yet expanded, None, is empty."""

from __future__ import annotations

from collections import Counter
from functools import lru_cache
from typing import Any

from .canonical import listed_by_height
from .readers import Reader, readers_of, uncollected
from .shapes import Case, Many, OneOf, Shapes


def measure(
    reader: Reader,
    obj: Any,
    # This gains how often so many copies of the object take each case.
    times: dict[Case, int] | None = None,
    copies: int = 1,
) -> int:
    size = 0
    pending: Any = reader, obj, None
    while True:
        if pending is None:
            return size
        reader, value, pending = pending
        while value is not None:
            if reader.choices is not None:
                reader = reader.choices[value if type(value) is str else value[0]]
                if reader.further is not None:
                    reader = reader.further.get(len(value)) or reader.further[value[1]]
            elif reader.element is not None:
                if not value:
                    break
                element, component = reader.element, reader.component
                if (element.size or times is not None) and component is not element:
                    count = value if type(value) is int else len(value)
                    size += element.size * count
                    if times is not None:
                        times[element.case] = times.get(element.case, 0) + count * copies
                if component is None:
                    break
                if reader.flat and len(value) > 20:
                    for item, count in Counter(value).items():
                        size += count * measure(component, item, times, count)
                else:
                    for item in value:
                        pending = component, item, pending
                break
            size += reader.size
            if times is not None:
                times[reader.case] = times.get(reader.case, 0) + copies
            if reader.first is None:
                break
            others = reader.others
            while others is not None:
                _, at, other, others = others
                pending = other, value[at], pending
            if not reader.bare:
                value = value[reader.first_at]
            reader = reader.first


def cases_in(shapes: Shapes, obj: Any, root: str = "") -> dict[Case, int]:
    """How often the object takes each case."""
    times: dict[Case, int] = {}
    measure(readers_of(shapes)[root or shapes.start], obj, times)
    return times


@lru_cache(maxsize=1)
def zero_counts(shapes: Shapes) -> dict[str, int]:
    return {name: 0 for case in shapes.cases for name in case.names}


def tally(shapes: Shapes, obj: Any) -> dict[str, int]:
    counts = zero_counts(shapes).copy()
    for case, times in cases_in(shapes, obj).items() if counts else ():
        for name in case.names:
            counts[name] += times
    return counts


def spell(shapes: Shapes, obj: Any) -> str:
    pieces: list[str] = []
    pending: Any = "", readers_of(shapes)[shapes.start], obj, None
    while True:
        if pending is None:
            return "".join(pieces)
        text, reader, value, pending = pending
        pieces.append(text)
        while value is not None:
            if reader.choices is not None:
                reader = reader.choices[value if type(value) is str else value[0]]
                if reader.further is not None:
                    reader = reader.further.get(len(value)) or reader.further[value[1]]
            elif reader.element is not None:
                if not value:
                    break
                element, component = reader.element, reader.component
                if component is None:
                    pieces.append(element.opening * (value if type(value) is int else len(value)))
                    break
                # A bare component is read as its class, so the text around it is written here.
                opening, closing = (element.opening, element.closing) if element.bare else ("", "")
                if reader.flat and component.texts:
                    texts = map(component.texts.__getitem__, value)
                    pieces += (opening, (closing + opening).join(texts), closing)
                    break
                for item in reversed(value):
                    if closing:
                        pending = closing, None, None, pending
                    pending = opening, component, item, pending
                break
            if reader.opening:
                pieces.append(reader.opening)
            if reader.first is None:
                break
            if reader.closing:
                pending = reader.closing, None, None, pending
            others = reader.others
            while others is not None:
                text, at, other, others = others
                pending = text, other, value[at], pending
            if not reader.bare:
                value = value[reader.first_at]
            reader = reader.first


def canonical_form(shapes: Shapes, root: Case | OneOf | Many, obj: Any) -> tuple[int, ...]:
    return uncollected(listed_by_height, readers_of(shapes)[root], obj)
