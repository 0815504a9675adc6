"""What a route is, to the planner and the emitter. The routes themselves are in `bsc.routes`."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from math import inf
from typing import TYPE_CHECKING, Any, ClassVar, Generic, TypeVar

from ..oracle.solution import Solution
from .ladder import Ladder
from .model import BakedPoint, Plan
from .tables import TableReach

if TYPE_CHECKING:
    from ..emit.layout import Code
    from ..emit.wiring import Wiring

Facts = TypeVar("Facts")

# Costs are in microseconds. The rules' own functions draw an atom in about this many.
ATOM_COST = 1.5
# No search goes on for a route that is quicker than this.
GOOD_COST = 2.5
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
    # An estimate of the attempts that an exact size takes; infinite if it grows like the size.
    attempts: float = inf
    # The narrowest window, as a share of the size, that is left to rejection.
    wide: float = inf
    # Where rejection runs, if the route's own point is a pole.
    window_point: BakedPoint | None = None
    # Set if the module tunes x for each size. The point is then the lowest that it takes.
    ladder: Ladder | None = None

    def for_large_objects(self) -> BakedTuning[Facts]:
        window = self.window_point and replace(self.window_point, large=True)
        return replace(self, point=replace(self.point, large=True), window_point=window)


@dataclass(frozen=True)
class Route:
    """A way to draw an exact size. Equal routes give a module the same code."""

    # The classes that the head leaves as holes.
    cuts: tuple[int, ...] = ()
    # Whether it runs at the singularity. Any other has its x tuned by the module.
    singular: bool = False
    # The sets that have holes inside, each as many times as a head may hold it.
    loose: tuple[int, ...] = ()
    # The cuts that are one hole each, though the head draws the lengths of the others.
    wholes: tuple[int, ...] = ()

    title: ClassVar[str]
    # Whether its wiring uses the module's TABLES.
    needs_tables: ClassVar[bool] = False
    # Whether it waits for improbable choices, as a Boltzmann sampler does.
    waits: ClassVar[bool] = True
    # Whether tables make most of its choices, though it waits.
    mostly_tabled: ClassVar[bool] = False
    # Whether the head draws the length of a cut collection.
    draws_length: ClassVar[bool] = True
    # Whether the only hole is the first cut that is drawn, be it copied or not.
    cuts_copies: ClassVar[bool] = False

    @classmethod
    def candidates(cls, solution: Solution, with_tables: bool) -> Iterator[Route]:
        """The ways in which it applies to a grammar, best first."""
        raise NotImplementedError

    def at_singularity(self, solution: Solution) -> Sequence[BakedTuning[Any]]:
        """The constants of a singular route, by size; none if it turns out that it cannot run."""
        raise NotImplementedError

    def on_ladder(self, ladder: Ladder) -> BakedTuning[Any] | None:
        """The constants of any other, which must hold at every x of the ladder."""
        raise NotImplementedError

    def cost(self, tuning: BakedTuning[Any], size: int) -> float:
        """An estimate of the microseconds that each atom takes, at exactly this size."""
        raise NotImplementedError

    def wire(self, tuning: BakedTuning[Any], wiring: Wiring) -> Code:
        """The source of a run-time `Tuning`."""
        raise NotImplementedError

    def describe(self, tunings: Sequence[BakedTuning[Any]]) -> str:
        """Its cost in words, for `bsc explain`."""
        raise NotImplementedError

    @classmethod
    def least_cost(cls, solution: Solution) -> float:
        """What is known of its cost before any work is spent on it. The least is tried first."""
        return 0

    def is_quadratic(self, tuning: BakedTuning[Any]) -> bool:
        """Whether an exact size takes about as many steps as its square, or is slow at any size."""
        return self.singular and tuning.attempts > SLOW_ATTEMPTS

    def table_limit(self, tuning: BakedTuning[Any], reach: TableReach) -> int:
        """The sizes that a singular route leaves to tables: those it misses, or draws slower."""
        return reach.utmost

    def forced(self, tuning: BakedTuning[Any]) -> BakedTuning[Any]:
        """For a test: all that the route does at large sizes, it must do at small ones."""
        return tuning

    def definitions(self, wiring: Wiring) -> list[str]:
        """The top-level statements that its tunings share."""
        return []

    def drawn_cuts(self, wiring: Wiring) -> tuple[int, ...]:
        """The cuts at which the rules' own functions must leave holes."""
        return self.cuts

    def uses_rules(self, plan: Plan) -> bool:
        """Whether the module needs a function and a law for each rule."""
        return True

    def free_draw(self, wiring: Wiring, *marks: Code) -> Code:
        """The source of a Boltzmann object, given `rng` and `ceiling`."""
        return wiring.rejection(*marks)

    def held(self) -> tuple[int, ...]:
        """The cuts whose value, or whose element's, the module must be able to replace."""
        return ()

    def poles(self) -> tuple[int, ...]:
        """The cut collections that are at their pole, where they have no law."""
        return ()


def break_even(atoms: float) -> float:
    """The width of window at which rejection draws so many atoms for each one kept."""
    return float(f"{REJECTION_WASTE / atoms:.2g}")


def attempts_in_words(mean: float) -> str:
    return f"{mean:,.0f} attempts" if mean >= 1.5 else "1 attempt"
