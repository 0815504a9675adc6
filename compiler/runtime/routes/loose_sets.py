"""Unlabelled sets with holes inside, whose components can be compared only at the end.

The trunk draws a Poisson number of independent components. If they turn out to differ, their set
had its Boltzmann probability times a constant: the share of such draws that are sets.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import Any

from ..constructions.labelled_set import Poisson
from ..constructions.power_set.thinned import is_new, isomorphism_key
from ..drawing.point import Draw, Point
from ..drawing.run import Run, Steps
from ..drawing.slots import Diagonal, fill
from ..reading.shapes import Shapes
from .holes import Holes, leave_hole


class LooseSets:
    def __init__(
        self, log_total: Callable[[], float], log_element: float, shapes: Shapes, name: str
    ) -> None:
        shape, self.key = shapes.many(name), isomorphism_key(shapes, name)
        self.log_total, self.count = log_total, Poisson(log_element, shape.least, shape.most)

    @cached_property
    def log_share(self) -> float:
        return min(0, self.log_total() - self.count.log_total)

    def cut(self, run: Run, holes: Holes, cut: int) -> tuple[Any, ...]:
        """One hole for all the components."""
        items = (Diagonal(leave_hole(holes, cut, self.count.draw(run)), 1),)
        run.unchecked = [*run.unchecked, (self, items, len(holes) - 1)]
        return items

    def draw(self, run: Run, at: Point, element: Draw) -> Steps:
        items, first_hole = [], len(run.holes or ())
        for _ in range(self.count.draw(run)):
            items.append((yield element(run, at)))
        run.unchecked = [*run.unchecked, (self, tuple(items), first_hole)]
        return tuple(items)

    def differ(self, items: tuple[Any, ...], contents: list[Any]) -> bool:
        seen: dict[int, Any] = {}
        # Keys are remembered for sizes up to 12, and an outline is no size.
        filled = fill(items, iter(()), iter(contents))
        return all(is_new(item, 13 + outline_of(item), seen, self.key) for item in filled)


def outline_of(item: Any, depth: int = 4) -> int:
    """A number that equal objects share, and that is quick to find."""
    if not isinstance(item, tuple):
        return item if isinstance(item, int) else 0
    inside = item if depth and len(item) <= 8 else ()
    return len(item) + sum([outline_of(part, depth - 1) for part in inside])
