"""What a construction tells the stages, if it takes a rule's objects up to a symmetry.

Its options have an object for each way to write one of its own. So sizes, shapes and readers
take it for a plain rule. It is no branching process: its law draws it whole, and leaves no holes.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import ClassVar

from ..model.grammar import Kind
from ..model.stages import (
    Call,
    Expr,
    Laws,
    Side,
    Terms,
)
from ..model.system import Option, System, Union
from ..runtime.exact.chains import Counted
from ..runtime.reading.shapes import Case, OneOf
from ..runtime.tables.building import Tabulator


@dataclass(frozen=True)
class Quotient(Union, ABC):
    kind: ClassVar[Kind]
    # In the module: its table, and what counts it exactly, with the word by which shapes ask for that.
    table: ClassVar[Tabulator]
    exact: ClassVar[tuple[str, Callable[..., Counted]]]
    # Why its objects cannot be infinite, and the remedy.
    finite_only: ClassVar[tuple[str, str]]

    @abstractmethod
    def skeleton(self, system: System) -> set[int]:
        """The other classes that join its units. They are not simplified, and take no weights."""

    @abstractmethod
    def units(self, system: System) -> tuple[Option, ...]:
        """The products whose fields, but for the last, its law draws again and again."""

    @abstractmethod
    def census(self, system: System, counts: Sequence[int]) -> int:
        """Its number of objects, given those of other classes. Any large number will do for another."""

    @abstractmethod
    def fault(self, system: System, nulls: Sequence[int]) -> tuple[str, str] | None:
        """A cause and a remedy, given how many objects of size 0 each class has."""

    @abstractmethod
    def shape(self, system: System, cases: Sequence[Case], name: Callable[[int], str]) -> OneOf:
        """Its layout, given those of its options."""

    @abstractmethod
    def equation(self, system: System, terms: Terms, rooted: Expr) -> Expr:
        """Its generating function, given that of its options."""

    @abstractmethod
    def side(self, system: System, written: Side) -> Side:
        """The same for the oracle, given that of its options."""

    @abstractmethod
    def table_work(self, system: System, capacity: int) -> float:
        """The products of series in its table."""

    @abstractmethod
    def law(self, system: System, laws: Laws, index: int) -> Call:
        """Its law in a module."""


def quotients(system: System) -> dict[int, Quotient]:
    return {index: node for index, node in system.rules().items() if isinstance(node, Quotient)}


def skeletons(system: System) -> set[int]:
    return {i for index, node in quotients(system).items() for i in (index, *node.skeleton(system))}
