"""Exact counts, from the tables that an exact module keeps."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from itertools import islice

from ..constructions.quotient import quotients
from ..model.graph import settle
from ..model.system import Atom, Option, Product, System, Union, children
from ..runtime.constructions.characters import ExactCharacters
from ..runtime.drawing.run import UNLIMITED
from ..runtime.exact.chains import Counted
from ..runtime.exact.convolution import Counts
from ..runtime.exact.sequences import ExactSequence
from ..runtime.exact.series import Algebra
from ..runtime.exact.tables import ExactTables, Measure
from ..runtime.reading.shapes import Many, OneOf
from .shapes import shapes_of
from .tropical import Costs


def exact_kinds(system: System) -> dict[str, Callable[..., Counted]]:
    """The run-time class of each construction that the system has, by its word."""
    kinds: dict[str, Callable[..., Counted]]
    kinds = {node.kind.value: node.exact for node in system.collections().values()}
    kinds.update(node.exact for node in quotients(system).values())
    if system.wide:
        kinds["Characters"] = ExactCharacters
    return dict(sorted(kinds.items()))


def exact_tables(system: System, up_to: int, measure: Measure | None = None) -> ExactTables:
    """In them a class is named by its number."""
    measure = measure or Measure(system.colours or 1)
    return ExactTables(shapes_of(system, str), exact_kinds(system), up_to, measure)


def count_start(system: System, up_to: int) -> list[int]:
    is_family = system.horizon and not quotients(system)
    tables = _FamilyCounts(system, up_to) if is_family else exact_tables(system, up_to)
    return tables.classes[str(system.start)].counts.terms


class _FamilyCounts(ExactTables):
    """A deep member has many atoms around it, so only its small objects are counted."""

    def __init__(self, system: System, up_to: int) -> None:
        shapes, around = shapes_of(system, str), _atoms_around(system)
        self.rooms = {
            shapes.classes[str(index)]: max(0, up_to - min(around[each] for each in component))
            for component in system.components
            for index in component
            if str(index) in shapes.classes
        }
        kinds = exact_kinds(system) | ({} if system.labelled else {"Seq": _Runs})
        self.padded = 0
        super().__init__(shapes, kinds, up_to, Measure(system.colours or 1))

    def made(self, shape: OneOf | Many) -> Counted:
        """The room changes only between recursions. What lies past it is never part of a count."""
        if self.rooms[shape] != self.algebra.capacity:
            for each in islice(self.classes.values(), self.padded, None):
                each.counts.terms += [0] * (self.capacity + 1 - len(each.counts.terms))
            self.padded, self.algebra.capacity = len(self.classes), self.rooms[shape]
            self.algebra.made.clear()
        return super().made(shape)


class _Runs(ExactSequence):
    """Each member may have a sequence of its own. Components of one size need no products."""

    def counted(self, algebra: Algebra) -> Counts:
        element, allowed = self.element.counts, self.allowed
        if not element.complete or len(element.support) != 1 or not (step := element.support[0]):
            return super().counted(algebra)
        each = element.terms[step]
        return algebra.new(
            lambda n: each ** (n // step) if not n % step and n // step in allowed else 0
        )


def _atoms_around(system: System) -> list[int]:
    """For each class, a lower bound on the rest of any object that holds it."""
    least, around = Costs(system, 1).least, [UNLIMITED] * len(system.nodes)

    def update(index: int) -> int:
        beside = [
            around[user] + (least[user] - least[index]) * isinstance(system.nodes[user], Product)
            for user in system.users[index]
        ]
        return 0 if index == system.start else int(min([UNLIMITED, *beside]))

    settle(around, system.order[::-1], [set(children(node)) for node in system.nodes], update)
    return around


def count_all(system: System, up_to: int, measure: Measure | None = None) -> list[list[int]]:
    """For each class, its counts of sizes 0..up_to."""
    # An atom or a product has no table of its own, but a union that holds it does.
    bare = [i for i, node in enumerate(system.nodes) if isinstance(node, Atom | Product)]
    holders = {index: len(system.nodes) + offset for offset, index in enumerate(bare)}
    nodes = (*system.nodes, *(Union((Option(index, head=("#1",)),)) for index in bare))
    classes = exact_tables(replace(system, nodes=nodes), up_to, measure).classes
    return [classes[str(holders.get(i, i))].counts.terms for i in range(len(system.nodes))]
