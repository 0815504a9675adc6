"""The plan: every decision about a sampler, and every constant in it, as plain data."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any

from ..analysis.series_graph import SeriesGraph, series_graph
from ..analysis.sizeset import SizeSet
from ..model.stages import SetLaw
from ..model.system import Option, System
from .points import BakedPoint
from .route import BakedTuning, Route


@dataclass(frozen=True)
class Request:
    """What the user asks of the sampler."""

    size: int | tuple[int, int] | None = None
    tolerance: float = 0
    x: float | None = None
    infinite: bool = False
    survival: float | None = None
    exact: bool = False
    # The public names that the module keeps, if not all.
    only: tuple[str, ...] | None = None
    # Whether "sizes" or "objects" of a window are equally likely, if the user says.
    spread: str | None = None
    # The same, for draws that ask for no size.
    default_spread: str = "sizes"
    # Texts such as "leaf=30".
    having: tuple[str, ...] = ()
    # The language of the sampler; and for C, how its names begin and its texts are encoded.
    target: str = "python"
    prefix: str | None = None
    encoding: str = "utf-8"
    # For tests: run the route of large sizes at small ones too, and take no route but this one.
    force_route: bool = False
    route: type[Route] | None = None
    # For a palette: each size is to be drawn with its own number of colours.
    size_coloured: bool = False


@dataclass(frozen=True)
class Having:
    """The exact numbers that objects must have, the sizes that are tuned for, and when to give up."""

    numbers: dict[str, int]
    window: tuple[int, int]
    most_tries: int


def names_in(given: Iterable[str] | None) -> tuple[str, ...] | None:
    """In one order, so that a header's command gives the same module. Commas separate names too."""
    if given is None:
        return None
    listed = given if isinstance(given, str) else ",".join(given)
    return tuple(sorted(set(listed.replace(",", " ").split())))


@dataclass(frozen=True)
class Palette:
    """For objects with as many colours as atoms: the sizes drawn with one number of colours."""

    # With 0, each size has its own.
    colours: int
    tunings: tuple[BakedTuning[Any], ...]
    served: tuple[range, ...]
    span: range


@dataclass(frozen=True)
class Infinite:
    point: BakedPoint
    survival: float
    # The interrupted sampler draws the sizes up to this one.
    interrupted_limit: int


@dataclass(frozen=True)
class Plan:
    system: System
    sizes: tuple[SizeSet, ...]
    request: Request
    route: Route
    # The point of `sample_free`, and the mean size there.
    free: BakedPoint
    free_mean: float
    tunings: tuple[BakedTuning[Any], ...]
    # Sizes up to this one are drawn from tables; -1 if none are.
    table_limit: int
    # Tables weigh their counts by the powers of this, to keep them within doubles.
    table_x: float
    existing: tuple[range, ...]
    served: tuple[range, ...]
    # The sizes that the route is made for, some of which may be too rare to serve.
    span: range
    # The options, each with its union, that points for large objects leave out.
    skipped: frozenset[tuple[int, Option]]
    default_size: int | tuple[int, int]
    set_laws: dict[int, SetLaw]
    # The classes that may nest too deep for Python's call stack.
    deep: frozenset[int]
    # Whether exact sizes are so slow that large ones are refused.
    refuses_slow: bool = False
    # Whether an object can be far smaller in memory than its size, as a partition is.
    compact: bool = False
    # Why the sizes past the span are not served, if there are any.
    why_limited: str = ""
    # The greatest size whose count the module can find in some seconds; -1 if it has no tables.
    count_limit: int = -1
    weights: dict[str, float] = field(default_factory=dict)
    infinite: Infinite | None = None
    having: Having | None = None
    # Set when an object has as many colours as atoms; they then stand in for `tunings`.
    palettes: tuple[Palette, ...] | None = None
    least_parts: int | None = None
    # The upper bounds that `system` lacks, and that the module checks once it has an object.
    checked_bounds: dict[int, int] = field(default_factory=dict)

    @property
    def bounded_system(self) -> System:
        """The system of the objects that the module gives, with the bounds that it checks."""
        nodes = list(self.system.nodes)
        for index, most in self.checked_bounds.items():
            nodes[index] = replace(self.system.collections()[index], most=most)
        return replace(self.system, nodes=tuple(nodes))

    @property
    def solves(self) -> bool:
        """Whether the module solves its recursive rules at some point."""
        return any(point.solved for point in (self.free, *(each.point for each in self.tunings)))

    @property
    def series(self) -> SeriesGraph:
        """The graph of series on which its tables run."""
        return series_graph(self.system, self.weights, self.table_x)

    @property
    def has_rules(self) -> bool:
        """Whether the module needs a function and a law for each rule, and not only tables."""
        beside_curves = self.route.singular and bool(self.infinite or self.why_limited)
        return self.route.is_boltzmann or beside_curves

    @property
    def spells(self) -> bool:
        """Whether tables can give a text without its object. Sets and mirrors need their components."""
        is_checked = self.having or self.checked_bounds
        return not (is_checked or self.system.marked or self.set_laws or self.system.reflected)


def joined(ranges: tuple[range, ...]) -> list[range]:
    """The same sizes in the same order, with each range joined to one that it continues."""
    found: list[range] = []
    for sizes in ranges:
        if found and found[-1].step == sizes.step and found[-1][-1] + sizes.step == sizes[0]:
            sizes = range(found.pop().start, sizes.stop, sizes.step)
        found.append(sizes)
    return found
