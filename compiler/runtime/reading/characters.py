"""Classes of characters that are too wide to list."""

from __future__ import annotations

from bisect import bisect
from collections.abc import Callable
from functools import lru_cache
from itertools import accumulate
from typing import Any

from .shapes import Atom, Case, OneOf


class OnDemand(dict[Any, Any]):
    def __init__(self, make: Callable[[Any], Any]) -> None:
        self.make = lru_cache(maxsize=1024)(make)

    def __missing__(self, key: Any) -> Any:
        return self.make(key)


class Characters(OneOf):
    """Any one of these code points, as a bare string. Its one case stands for them all."""

    def __init__(self, case: Case, *ranges: range) -> None:
        super().__init__(case)
        self.ranges = ranges
        *self.before, self.total = accumulate(map(len, ranges), initial=0)

    def lay_out(self, marked: bool) -> None:
        self.cases[0].lay_out(0, marked)

    def at(self, place: int) -> str:
        index = bisect(self.before, place) - 1
        return chr(self.ranges[index][place - self.before[index]])

    def place_of(self, character: str) -> int:
        for before, points in zip(self.before, self.ranges):
            if ord(character) in points:
                return before + points.index(ord(character))
        raise KeyError(character)

    def case_of(self, value: Any) -> Case:
        case = Case((value,), Atom(1, value), bare=True)
        case.number, case.names, case.weighed = self.place_of(value), [], self.cases[0].weighed
        return case

    def by_tag(self, make: Callable[[Case], Any]) -> dict[Any, Any]:
        return OnDemand(lambda tag: make(self.case_of(tag)))


def any_character(shape: Any, random: Callable[[], float]) -> str:
    character: str = shape.at(int(random() * shape.total))
    return character
