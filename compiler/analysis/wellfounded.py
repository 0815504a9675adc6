"""Refusing classes that are empty or have infinitely many objects of one size.

The test is that of Pivoteau, Salvy and Soria (2012), with the Jacobian at 0 read as a graph:
no class may hold an object of itself and nothing else of any size.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ..constructions.quotient import quotients, skeletons
from ..constructions.sequence import Sequence
from ..errors import BscError, Diagnostic
from ..model.graph import components, is_cyclic
from ..model.system import Atom, Collection, Node, Option, Product, System, Union, renumbered
from .census import null_counts, object_counts
from .products import SOME


def well_founded(system: System) -> System:
    """The system without its empty parts, once it has passed the checks."""
    counts = object_counts(system)
    faults = list(_empty(system, counts))
    if not faults:
        system = _pruned(system, counts)
        faults = list(_infinite(system))
    if faults:
        raise BscError(*faults)
    return system


def _empty(system: System, counts: list[int]) -> Iterator[Diagnostic]:
    """Members of a family may be empty, since its rule is written for all of them at once."""
    members = [index for index in system.rules() if system.name(index).endswith("]")]
    # In an endless product, so may a factor that had only the empty object.
    members += [index for index in system.collections() if f"{SOME}[" in system.name(index)]
    # And so may what needs something that is excluded.
    members += [index for index, node in enumerate(system.nodes) if node == Union(())]
    excused = system.above(members) if counts[system.start] else set()
    for component in system.components:
        empty = [index for index in component if not counts[index] and index not in excused]
        if not empty or _inherits_emptiness(system, counts, component):
            continue
        index = min(empty)
        node, origin = system.nodes[index], system.origins[index]
        if not isinstance(node, Collection):
            cause = f"rule {origin.name} is empty: every alternative needs another object first"
            remedy = "add an alternative that ends the recursion, such as Z"
            if _is_lost(system, index):
                cause = (
                    f"rule {origin.name.partition('[')[0]} is empty: each member needs a later one"
                )
                remedy = (
                    "let it end; a product whose factors may be empty is written as"
                    " P[k] = 1 + Q[k] and Q[k] = Seq(Z^k, 1..2) * P[k+1] + Q[k+1]"
                )
        elif node.most is not None and node.most < node.least:
            cause = "this is empty: no number of components meets its bounds"
            remedy = "raise the upper bound" + node.fewest * "; a cycle is never empty"
        else:
            cause = f"this is empty: it needs {node.least} distinct components, and has too few"
            remedy = "lower the bound, or use MSet to let components repeat"
        yield Diagnostic(cause, remedy, origin.place)


def _inherits_emptiness(system: System, counts: list[int], component: tuple[int, ...]) -> bool:
    outside = {child for index in component for child in system.children(index)} - set(component)
    return any(
        not counts[child] and (system.children(child) or _is_lost(system, child))
        for child in outside
    )


def _is_lost(system: System, index: int) -> bool:
    return index in system.rules() and not system.children(index)


def _pruned(system: System, counts: list[int]) -> System:
    # An empty collection of an empty class still needs some class to name as its element.
    filler = len(system.nodes)
    joints = skeletons(system)
    kept_as_is = {i for i, node in system.collections().items() if i in joints and node.most}
    nodes = [
        node if index in kept_as_is else _simplified(system, node, counts, filler)
        for index, node in enumerate(system.nodes)
    ]
    nodes += [Union((Option(filler + 1, head=("#1",)),)), Atom(1)]
    origin = system.origins[system.start]
    origins = [*system.origins, *(replace(origin, name=f"none.{n}", text="Z") for n in (1, 2))]
    kept = sorted(replace(system, nodes=tuple(nodes)).below([system.start]))
    number = {old: new for new, old in enumerate(kept)}
    return replace(
        system,
        nodes=tuple(renumbered(nodes[index], number.__getitem__) for index in kept),
        origins=tuple(origins[index] for index in kept),
        start=number[system.start],
    )


def _simplified(system: System, node: Node, counts: list[int], filler: int) -> Node:
    if isinstance(node, Union):
        return replace(node, options=tuple(each for each in node.options if counts[each.body]))
    if not isinstance(node, Collection):
        return node
    if node.most == 0 or not counts[node.element]:
        element = filler if system.fields(node.element) else filler + 1
        return Sequence(element, 0, 0)
    if node.most == 1 or (node.symmetric and counts[node.element] == 1):
        # With one object to choose from, only the number of components tells objects apart.
        return Sequence(node.element, node.least, 1 if node.distinct else node.most)
    return node


def _infinite(system: System) -> Iterator[Diagnostic]:
    nulls = null_counts(system)
    for index, quotient in quotients(system).items():
        if fault := quotient.fault(system, nulls):
            yield Diagnostic(*fault, system.origins[index].place)
            return
    for index, node in system.collections().items():
        if not nulls[node.element]:
            continue
        place, name = system.origins[index].place, node.kind.value
        remedy = "make each component hold an atom, as with Z * A or Seq(A, >=1)"
        if node.most is None and not node.distinct:
            cause = f"infinitely many objects of one size: a component of {name} may be empty"
            yield Diagnostic(cause, f"{remedy}, or bound their number", place)
        elif node.labelled:
            cause = f"a component of a labelled {name} may be empty, so no label tells it apart"
            yield Diagnostic(cause, remedy, place)

    def carriers(index: int) -> list[int]:
        return _carriers(system.nodes[index], nulls)

    for component in components(range(len(system.nodes)), carriers):
        if is_cyclic(component, carriers):
            rules = sorted(set(component) & set(system.rules()))
            origin = system.origins[rules[0]]
            through = ", ".join(map(system.name, rules[1:6]))
            yield Diagnostic(
                f"infinitely many objects of one size: {origin.name} can contain itself"
                f"{through and f' (through {through})'} without adding an atom",
                "put an atom on the recursive path, as in A = Z + Z*A",
                origin.place,
            )


def _carriers(node: Node, nulls: list[int]) -> list[int]:
    """The parts that can make up the whole size of an object."""
    match node:
        case Union(options):
            return [option.body for option in options]
        case Product(factors):
            solid = [factor for factor in factors if not nulls[factor]]
            return list(factors) if not solid else solid if len(solid) == 1 else []
        case Collection(element, least, most) if most != 0:
            needed = least - 1 if node.distinct else min(least - 1, 1)
            return [element] if nulls[element] >= needed else []
    return []
