"""The layout of a system's objects, as the run-time code describes it."""

from __future__ import annotations

from collections.abc import Callable, Mapping

from ..constructions.quotient import Quotient
from ..model.system import Atom, Collection, Form, System, Union
from ..runtime.reading import shapes
from ..runtime.reading.characters import Characters


def shapes_of(
    system: System, name: Callable[[int], str], weights: Mapping[str, float] | None = None
) -> shapes.Shapes:
    def parts(body: int) -> list[shapes.Atom | str]:
        found: list[shapes.Atom | str] = []
        for factor in system.factors(body):
            node = system.nodes[factor]
            if not isinstance(node, Atom):
                found.append(name(factor))
            elif node.size or node.text:
                found.append(shapes.Atom(node.size, node.text or ""))
        return found

    def case(
        head: tuple[str, ...], body: int, bare: bool = False, named: bool = False
    ) -> shapes.Case:
        atoms = [n for f in system.factors(body) if isinstance(n := system.nodes[f], Atom)]
        counts = tuple(atom.counts for atom in atoms if atom.counts)
        weight = "".join(atom.name for atom in atoms if atom.fraction)
        return shapes.Case(head, *parts(body), bare=bare, named=named, counts=counts, weight=weight)

    classes: dict[str, shapes.OneOf | shapes.Many] = {}
    for index in system.order:
        node = system.nodes[index]
        if isinstance(node, Union):
            cases = [
                case(each.head, each.body, each.form is not Form.TUPLE, bool(each.label))
                for each in node.options
            ]
            if isinstance(node, Quotient):
                classes[name(index)] = node.shape(system, cases, name)
            elif index in system.wide:
                classes[name(index)] = Characters(cases[0], *system.wide[index].characters)
            elif node.by_length:
                runs = (
                    system.factors(each.body)[0] for each in node.options
                )  # a weight atom may follow
                leasts = [system.collections()[run].least for run in runs]
                classes[name(index)] = shapes.ByLength(*cases, leasts=leasts)
            else:
                classes[name(index)] = shapes.OneOf(*cases, rule=node.rule or "")
        elif isinstance(node, Collection):
            element = case((), node.element)
            classes[name(index)] = shapes.Many(node.kind.value, element, node.least, node.most)
    coloured = system.colours is not None
    return shapes.Shapes(name(system.start), classes, system.labelled, coloured, weights=weights)
