"""The spectrum of an element without recursion: its weight at each size, and its objects there."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Mapping
from copy import copy
from decimal import Decimal, localcontext
from functools import lru_cache
from itertools import islice
from math import exp, floor, inf, log
from random import Random
from typing import Any, NamedTuple

from ...reading.contents import canonical_form
from ...reading.shapes import Many, OneOf, Shapes
from ...tables.building import Tables, Tabulator
from ...tables.linear import LinearTables
from ...tables.series import COUNTING
from ..large_multiset import log_of
from ..power_set.weighted import holds_weights

# At this power of the weights, only the heaviest objects of a size count.
FAR_POWER = 1 << 20
# The heaviest objects are told from the others at so many sizes.
CLOSE_SIZES = 128


class Level(NamedTuple):
    """Objects of one size and weight."""

    size: int
    log_count: float
    log_weight: float = 0


class Spectrum:
    """That of the collection `name`. Each kind of collection inside it has its tabulator."""

    def __init__(
        self, shapes: Shapes, name: str, colours: int, tabulators: Mapping[str, Tabulator]
    ) -> None:
        self.shapes, self.tabulators, self.colours = shapes, tabulators, colours
        self.shape = shapes.many(name)
        self.weighted = shapes.weighted and holds_weights(shapes, self.shape.element)
        self.distinct = self.shape.kind == "PSet"
        used = {each for each, _ in self.shape.element.classes}
        for each, shape in reversed(list(self.shapes.classes.items())):
            cases = [shape.element] if isinstance(shape, Many) else shape.cases
            used.update([part for case in cases if each in used for part, _ in case.classes])
        self.classes = {each: shape for each, shape in self.shapes.classes.items() if each in used}
        # Without symmetries, equal objects are equal tuples.
        self.is_rigid = all(
            shape.kind == "Seq" for shape in self.classes.values() if isinstance(shape, Many)
        )
        self.built = lru_cache(maxsize=1024)(self.build)
        self.logs = lru_cache(maxsize=16)(self.find_logs)
        self.listed = lru_cache(maxsize=None)(self.list_objects)

    def build(self, capacity: int, power: int) -> Tables:
        shapes = copy(self.shapes)
        shapes.start, shapes.classes = "", {**self.classes, "": OneOf(self.shape.element)}
        if self.weighted:
            weights = self.shapes.weights.items()
            raised: Any = {name: COUNTING.power(Decimal(each), power) for name, each in weights}
            shapes.weights = raised
        return LinearTables(shapes, self.tabulators, capacity, self.colours)

    def reaching(self, size: int, power: int = 1) -> Tables:
        """With the weights raised to a power."""
        return self.built(1 << max(size - 1, 1).bit_length(), power if self.weighted else 1)

    def weight(self, size: int, power: int) -> Decimal:
        return Decimal(self.reaching(size, power).start.series.weights[size])

    def find_logs(self, last: int, power: int) -> list[float]:
        """Those of the weights of the sizes up to `last`."""
        return list(map(log_of, self.reaching(last, power).start.series.weights[: last + 1]))

    def heaviest(self, size: int) -> Decimal:
        """The greatest weight of one object of a size."""
        with localcontext(COUNTING):
            ratio = self.weight(size, 2 * FAR_POWER) / self.weight(size, FAR_POWER)
            return ratio ** (Decimal(1) / FAR_POWER)

    def levels(self, last: int) -> list[Level]:
        """With weights they only stand in for the objects, by having the same two power sums."""
        sizes = [(size, each) for size, each in enumerate(self.logs(last, 1)) if each > -inf]
        if not self.weighted:
            return [Level(*each) for each in sizes]
        levels, squares = [], self.logs(last, 2)
        for number, (size, first) in enumerate(sizes):
            second = squares[size]
            if number < CLOSE_SIZES:
                top = log_of(self.heaviest(size))
                ties = max(0, log_of(self.weight(size, FAR_POWER)) - FAR_POWER * top)
                others, squared = 1 - exp(ties + top - first), 1 - exp(ties + 2 * top - second)
                if min(others, squared) > 1e-4:
                    levels.append(Level(size, ties, top))
                    first, second = first + log(others), second + log(squared)
            levels.append(Level(size, 2 * first - second, second - first))
        return levels

    def drafts(self, rng: Random, size: int, last: int, power: int = 1) -> Iterator[Any]:
        """Independent objects of a size, without end. They are drawn in the context COUNTING."""
        tables = self.reaching(size, power) if self.weighted and power > 1 else self.reaching(last)
        drawer, random = tables.drawers[0], rng.random
        move = drawer.opening(tables.start.series, size)
        while True:
            yield drawer.draw(random, move, None)

    def different(self, rng: Random, size: int, last: int, number: int) -> list[Any]:
        """So many different objects of a size, of which there are at least as many."""
        if number == 1:
            return list(islice(self.drafts(rng, size, last), 1))
        if self.logs(last, 1)[size] > log(3.1 * number):
            return self.first_different(rng, size, last, number)
        objects = list(self.listed(size, last))
        for place in range(number if number < len(objects) else 0):
            other = place + floor(rng.random() * (len(objects) - place))
            objects[place], objects[other] = objects[other], objects[place]
        return objects[:number]

    def list_objects(self, size: int, last: int) -> list[Any]:
        return self.first_different(Random(0), size, last, round(exp(self.logs(last, 1)[size])))

    def first_different(self, rng: Random, size: int, last: int, number: int) -> list[Any]:
        found: dict[Hashable, Any] = {}
        drafts = self.drafts(rng, size, last)
        while len(found) < number:
            item = next(drafts)
            found[self.key(item)] = item
        return list(found.values())

    def key(self, item: Any) -> Any:
        return item if self.is_rigid else canonical_form(self.shapes, self.shape.element, item)


@lru_cache(maxsize=16)
def spectrum_of(shapes: Shapes, name: str, colours: int, *kinds: tuple[str, Tabulator]) -> Spectrum:
    return Spectrum(shapes, name, colours, dict(kinds))
