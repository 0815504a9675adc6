"""Exact counts, from the tables that an exact module keeps."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from ..constructions.quotient import quotients
from ..runtime.exact.chains import Counted
from ..runtime.exact.tables import ExactTables, Measure
from .shapes import shapes_of
from .system import Atom, Option, Product, System, Union


def exact_kinds(system: System) -> dict[str, Callable[..., Counted]]:
    """The run-time class of each construction that the system has, by its word."""
    kinds: dict[str, Callable[..., Counted]]
    kinds = {node.kind.value: node.exact for node in system.collections().values()}
    kinds.update(node.exact for node in quotients(system).values())
    return dict(sorted(kinds.items()))


def exact_tables(system: System, up_to: int, measure: Measure | None = None) -> ExactTables:
    """In them a class is named by its number."""
    measure = measure or Measure(system.colours or 1)
    return ExactTables(shapes_of(system, str), exact_kinds(system), up_to, measure)


def count_start(system: System, up_to: int) -> list[int]:
    return exact_tables(system, up_to).classes[str(system.start)].counts.terms


def count_all(system: System, up_to: int) -> list[list[int]]:
    """For each class, its counts of sizes 0..up_to."""
    # An atom or a product has no table of its own, but a union that holds it does.
    bare = [i for i, node in enumerate(system.nodes) if isinstance(node, Atom | Product)]
    holders = {index: len(system.nodes) + offset for offset, index in enumerate(bare)}
    nodes = (*system.nodes, *(Union((Option(index, head=("#1",)),)) for index in bare))
    classes = exact_tables(replace(system, nodes=nodes), up_to).classes
    return [classes[str(holders.get(i, i))].counts.terms for i in range(len(system.nodes))]
