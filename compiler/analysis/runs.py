"""Runs: classes with one object of each size in a progression, such as the parts of a partition."""

from __future__ import annotations

from ..model.system import Atom, Collection, Form, System, Union
from ..runtime.constructions.parts import PartFacts
from .census import object_counts
from .sizeset import SizeSet


def run_in(system: System, index: int) -> int | None:
    """The endless sequence of one object that a class consists of, apart from fixed atoms."""
    parts, found = [index], []
    for part in parts:
        for factor in system.factors(part):
            node = system.nodes[factor]
            if (
                isinstance(node, Union)
                and len(node.options) == 1
                and factor not in system.recursive
            ):
                parts.append(node.options[0].body)
            elif not isinstance(node, Atom):
                found.append(factor)
    run = system.collections().get(found[0]) if len(found) == 1 else None
    is_run = run and run.most is None and object_counts(system)[run.element] == 1
    return found[0] if is_run and not system.colours else None


def part_facts(system: System, node: Collection, sizes: SizeSet) -> PartFacts | None:
    """If a component is just the length of a run, alone or under tags. `sizes` are the element's."""
    index, heads = node.element, list[tuple[str, ...]]()
    if (run := run_in(system, index)) is None or system.fields(system.children(run)[0]):
        return None
    while system.fields(index) == 1:
        (index,) = (factor for factor in system.factors(index) if system.fields(factor))
        if index == run:
            shortest = system.collections()[run].least
            return PartFacts(sizes.least, sizes.period, shortest, node.distinct, tuple(heads[::-1]))
        inner = system.nodes[index]
        assert isinstance(inner, Union)
        (option,) = inner.options
        heads += [option.head] * (option.form is Form.TUPLE)
        index = option.body
    return None
