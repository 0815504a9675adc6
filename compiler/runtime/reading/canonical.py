"""The canonical form of an object."""

from __future__ import annotations

from typing import Any

from .readers import Reader

# For each content that parts of one height have, a link from each of them to its parent.
# An only child's link is the parent's own link and the numbers that begin the parent's content.
# Any other is a parent, [places lacking, content, link, reader, items], and an index in that content.
Links = dict[tuple[int, ...], list[Any]]


def least_rotation(items: list[int]) -> list[int]:
    """In linear time: after a mismatch, no start within the matched stretch can be least."""
    length, doubled = len(items), items + items
    first, second, matched = 0, 1, 0
    while second < length and matched < length:
        if doubled[first + matched] == doubled[second + matched]:
            matched += 1
        elif doubled[first + matched] < doubled[second + matched]:
            second, matched = second + matched + 1, 0
        else:
            first = max(first + matched + 1, second)
            second, matched = first + 1, 0
    return doubled[first : first + length]


def listed_by_height(reader: Reader, obj: Any) -> tuple[int, ...]:
    """The distinct parts of an object, listed by height and then by content.

    A part names its own parts by their places in that list, so the list depends on nothing but
    the object's isomorphism class (Aho, Hopcroft and Ullman 1974, section 3.2). A parent is one
    level above the last of its parts to get a place.
    """
    form: list[int] = []
    level = leaves_of(reader, obj)
    while level:
        above: Links = {}
        for key in sorted(level) if len(level) > 1 else level:
            place = len(form)
            form.append(len(key))
            form += key
            for parent, index in level[key]:
                if type(index) is tuple:
                    above.setdefault(index + (place,), []).append(parent)
                    continue
                parent[1][index] = place
                parent[0] -= 1
                if parent[0] == 0:
                    _, content, link, reader, items = parent
                    if reader.flat:
                        content = list(map(content.__getitem__, items))
                    if reader.kind == "Cyc":
                        content = least_rotation(content)
                    elif reader.kind == "UCyc":
                        content = min(least_rotation(content), least_rotation(content[::-1]))
                    elif reader.kind == "USeq":
                        content = min(content, content[::-1])
                    elif reader.kind != "Seq":
                        content = sorted(content)
                    above.setdefault(tuple(content), []).append(link)
        level = above
    return tuple(form)


def leaves_of(reader: Reader, obj: Any) -> Links:
    leaves: Links = {}
    # The root's parent is never complete.
    pending: Any = reader, obj, ([2, [0]], 0), None
    while True:
        if pending is None:
            return leaves
        reader, value, link, pending = pending
        while value is not None:
            if reader.choices is not None:
                if reader.centre is not None:
                    reader, value = reader.centre[0], reader.centre[1](value)
                    continue
                reader = reader.choices[value if type(value) is str else value[0]]
                if reader.further is not None:
                    reader = reader.further.get(len(value)) or reader.further[value[1]]
            elif reader.element is not None:
                if type(value) is int or not value:
                    leaves.setdefault((value,) if type(value) is int else (), []).append(link)
                elif len(value) == 1:
                    reader, value, link = reader.element, value[0], (link, ())
                    continue
                elif reader.flat:
                    # Each distinct item is read once, and its place is looked up for the others.
                    places = dict.fromkeys(value)
                    parent = [len(places), places, link, reader, value]
                    for item in places:
                        pending = reader.element, item, (parent, item), pending
                else:
                    parent = [len(value), [0] * len(value), link, reader, None]
                    for index, item in enumerate(value):
                        pending = reader.element, item, (parent, index), pending
                break
            own: tuple[int, ...] = reader.number
            if reader.marked:
                numbers = [*own]
                for field in (value,) if reader.bare else value:
                    if type(field) is int:
                        numbers.append(field)
                own = tuple(numbers)
            if reader.first is None:
                leaves.setdefault(own, []).append(link)
                break
            if reader.others is None:
                link = link, own
            else:
                count, others = len(reader.case.classes), reader.others
                parent = [count, [*own] + [0] * count, link, reader, None]
                link, index = (parent, -count), 0
                while others is not None:
                    _, at, other, others = others
                    index -= 1
                    pending = other, value[at], (parent, index), pending
            if not reader.bare:
                value = value[reader.first_at]
            reader = reader.first
        else:
            leaves.setdefault((-1,), []).append(link)
