"""The base class of the constructions: what each tells the stages.

The counts are those of Flajolet and Sedgewick, Analytic Combinatorics, chapters I and II. The
operators are those of paper 2, figure 2 and equations 2.15 to 2.18.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar

from ..arithmetic.numbers import Real
from ..arithmetic.powers import HigherPowers
from ..runtime.exact.tables import ExactCollection
from ..runtime.tables.building import Tabulator
from ..runtime.tables.copies import bounds_within
from .grammar import Kind
from .stages import Call, Expr, Found, Laws, Search

Powers = Callable[[], HigherPowers]
# An operator with more terms than this is not spelled out.
LONGEST_EXPANSION = 6


@dataclass(frozen=True)
class Collection(ABC):
    """From `least` to `most` objects of the class `element`. Each construction is a subclass."""

    element: int
    least: int
    most: int | None

    kind: ClassVar[Kind]
    # Its universe, or None for both; and the cause and remedy of using it in the other.
    labelled: ClassVar[bool | None]
    misplaced: ClassVar[tuple[str, str]]
    # The number of components that it has at the least, and the limit on a bound.
    fewest: ClassVar[int] = 0
    greatest_bound: ClassVar[int]
    # Whether it is a Pólya construction, which needs its element at x², x³...
    symmetric: ClassVar[bool] = False
    # Whether its components must differ, so that drawing it compares them.
    distinct: ClassVar[bool] = False
    # Whether a singularity of its own lies where its element reaches 1.
    renews: ClassVar[bool] = False
    # The name of its operator in the equations.
    operator: ClassVar[str]
    # In the module: its law, its table, and the macro of rules.py.jinja that draws it.
    law_name: ClassVar[str]
    table: ClassVar[Tabulator]
    macro: ClassVar[str] = "sequence"
    # What counts it exactly, for the compiler and for a module made with --exact.
    exact: ClassVar[type[ExactCollection]]
    # The run-time classes, if any, with which the routes of these names draw its components.
    components: ClassVar[str] = ""
    small_parts: ClassVar[str] = ""

    @property
    def widest(self) -> int:
        """Its greater bound."""
        return self.most or self.least

    @property
    def is_closed(self) -> bool:
        """Whether its value follows from x alone, and feels no weight."""
        return False

    @property
    def is_whole(self) -> bool:
        """Whether it needs its element's true value, so that no route can leave a hole in that."""
        return self.is_closed

    def tabled_bound(self, capacity: int) -> int:
        """If symmetric, what is left of that in tables of this capacity."""
        least, most = bounds_within(self.least, self.most, capacity) or (0, 0)
        return most or least

    def allows(self, components: int) -> bool:
        return self.least <= components and (self.most is None or components <= self.most)

    def without(self, components: int, construction: type[Collection] | None = None) -> Collection:
        """The same element with both bounds lower by so many."""
        bounds = max(self.least - components, 0), self.most and self.most - components
        return (construction or type(self))(self.element, *bounds)

    @abstractmethod
    def symmetries(self, components: int) -> int:
        """In how many orders so many different components are the same object."""

    @abstractmethod
    def arrangements(self, components: int, elements: int) -> int:
        """Its objects of so many components, labels aside. Past 50,000, any such number will do."""

    def closed_form(self, element: Expr) -> Expr | None:
        """A rational function to take the place of its operator."""
        return None

    def unbounded(self, element: Expr) -> Expr:
        """Its operator with no bounds, as people write it. A symmetric one is written by name."""
        raise NotImplementedError

    def cycle_index(self, components: int, power: Callable[[int], Expr]) -> Expr:
        """The operator's term for so many components. `power(j)` is the element at x^j."""
        return power(1) ** components / self.symmetries(components)

    def derivative(self) -> Collection | None:
        """What pointing at one component leaves, if that is a collection."""
        return None

    @abstractmethod
    def value(self, element: Real, powers: Powers) -> Real:
        """Its generating function, given that of its element."""

    def slope_at_power(self, copies: int, element: Real, higher: HigherPowers, own: Real) -> Real:
        """If symmetric, the mean number of components with so many copies. Its value is `own`."""
        raise NotImplementedError

    def singularity(self, search: Search[Found], index: int, inherited: Found) -> Found:
        """With no upper bound, given that of its element. By default, that of an exponential."""
        return inherited.exponential()

    def law(self, laws: Laws, index: int) -> Call:
        """By default, a law of the number of components, which are independent."""
        bounds = (self.least, self.most)[: 2 if self.most is not None else self.least > 0]
        return Call(self.law_name, (laws.log_element(index), *bounds))

    def unbounded_law(self, laws: Laws, index: int, point: str) -> Call:
        """If symmetric, its law without its bounds, at the point of this name."""
        return Call(self.law_name, (laws.at_powers(index, point), laws.decay(index, point)))

    def table_work(self, capacity: int, element_sizes: int) -> tuple[float, int]:
        """The products of series in its table, and the terms that each has for one size."""
        return (2 + self.least if self.most is None else self.most), element_sizes
