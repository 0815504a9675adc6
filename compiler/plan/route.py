"""What a route is. The routes themselves are in `bsc.routes`."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from math import inf
from typing import Any, ClassVar, Generic, TypeVar

from ..oracle.solution import Solution
from .ladder import Ladder, LadderTop
from .points import BakedPoint
from .tables import TableReach

Facts = TypeVar("Facts")

# Rejection at a branch point draws about this many atoms for each one kept, over the window's
# relative width (paper 1, theorem 5).
REJECTION_WASTE = 4
# A route that takes more attempts than this is slow at any size.
SLOW_ATTEMPTS = 200


@dataclass(frozen=True)
class BakedTuning(Generic[Facts]):
    """A route's constants for the sizes from `first` on."""

    route: Route
    point: BakedPoint
    facts: Facts
    first: int = 0
    # An estimate of the attempts that an exact size takes; infinite if it grows with the size.
    attempts: float = inf
    # The narrowest window, as a share of the size, that is left to rejection.
    wide: float = inf
    # Where rejection runs, if the route's own point is a pole.
    window_point: BakedPoint | None = None
    # Set if the module tunes x for each size. The point is then the lowest that it takes.
    ladder: LadderTop | None = None

    def for_large_objects(self) -> BakedTuning[Facts]:
        window = self.window_point and replace(self.window_point, large=True)
        return replace(self, point=replace(self.point, large=True), window_point=window)


@dataclass(frozen=True)
class Route:
    """A way to draw an exact size. Its fields are plain data, and equal routes share their code."""

    # The classes that the trunk leaves as holes.
    cuts: tuple[int, ...] = ()
    # Whether it runs at the singularity. Any other has its x tuned by the module.
    singular: bool = False
    # The sets that have holes inside, each as many times as a trunk may hold it.
    loose: tuple[int, ...] = ()
    # The cuts that are one hole each, though the trunk draws the lengths of the others.
    wholes: tuple[int, ...] = ()

    title: ClassVar[str]
    # Whether it draws small parts from the module's tables.
    needs_tables: ClassVar[bool] = False
    # Whether it makes choices by their Boltzmann law, and so is slow to make an improbable one.
    is_boltzmann: ClassVar[bool] = True
    # Whether the trunk draws the length of a cut collection.
    draws_length: ClassVar[bool] = True
    # Whether the only hole is the first cut that is drawn, be it copied or not.
    cuts_copies: ClassVar[bool] = False

    @classmethod
    def candidates(cls, solution: Solution, with_tables: bool) -> Iterator[Route]:
        """The ways in which it applies to a grammar, best first."""
        raise NotImplementedError

    def suits(self, solution: Solution) -> bool:
        """Whether the grammar has the structure for which it is tried before the general routes."""
        return False

    def at_singularity(self, solution: Solution) -> Sequence[BakedTuning[Any]]:
        """The constants of a singular route, by size; none if it turns out that it cannot run."""
        raise NotImplementedError

    def on_ladder(self, ladder: Ladder) -> BakedTuning[Any] | None:
        """The constants of any other, which must hold at every x of the ladder."""
        raise NotImplementedError

    def describe(self, tunings: Sequence[BakedTuning[Any]]) -> str:
        """Its cost in words, for `bsc explain`."""
        return "x is tuned at first use; the attempts at an exact size are at most linear in number"

    def is_quadratic(self, solution: Solution, tuning: BakedTuning[Any]) -> bool:
        """Whether an exact size takes about as many steps as its square, or is slow at any size."""
        return self.singular and tuning.attempts > SLOW_ATTEMPTS

    def table_limit(self, tuning: BakedTuning[Any], reach: TableReach) -> int:
        """The sizes that a singular route leaves to tables: those it misses, or draws slower."""
        return reach.utmost

    def last_size(self, tuning: BakedTuning[Any]) -> int | None:
        """The greatest that a singular route serves, if it does not serve all."""
        return None

    def forced(self, tuning: BakedTuning[Any]) -> BakedTuning[Any]:
        """The tuning with which, in a test, it does at small sizes all that it does at large ones."""
        return tuning

    def held(self) -> tuple[int, ...]:
        """The cuts whose value, or whose element's, the module must be able to replace."""
        return ()

    def poles(self) -> tuple[int, ...]:
        """The cut collections that are at their pole, where they have no law."""
        return ()


def break_even(atoms: float) -> float:
    """The width of window at which rejection draws so many atoms for each one kept."""
    return float(f"{REJECTION_WASTE / atoms:.2g}")
