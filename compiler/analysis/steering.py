"""The labels, literals and rules that weights and shares refer to."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import inf

from ..errors import BscError, Diagnostic, suggestion
from ..model.grammar import Steering
from ..model.system import Atom, Collection, Option, System, Union
from ..runtime.reading.restoring import TRACE
from .census import null_counts
from .free_choices import with_free_weights
from .tropical import Costs
from .weight_atoms import with_weight_atoms


def own_sizes(system: System) -> dict[str, set[int]]:
    """For each name, what one occurrence adds to its share: its own atoms, or 1 if it has none."""
    sizes: dict[str, set[int]] = {}
    for node in system.nodes:
        if isinstance(node, Atom) and node.text:
            sizes.setdefault(node.name, set()).add(node.size or 1)
        held = [Option(node.element)] if isinstance(node, Collection) else []
        for option in node.options if isinstance(node, Union) else held:
            factors = [system.nodes[factor] for factor in system.factors(option.body)]
            atoms = [factor for factor in factors if isinstance(factor, Atom)]
            own = sum(atom.size for atom in atoms) or 1
            if option.label and not option.label.startswith(TRACE):
                sizes.setdefault(option.label, set()).add(own)
            for rule in (atom.counts for atom in atoms if atom.counts):
                # A rule whose alternatives differ in their own atoms counts for 1.
                sizes[rule] = {own} if sizes.get(rule, {own}) == {own} else {1}
    return sizes


def resolved(
    system: System, steering: Sequence[Steering], exact: bool = False
) -> tuple[System, tuple[Steering, ...]]:
    """The system with a weight for each name steered.

    A name is a label's, or else a literal's without its quotes, or else a rule's.
    With exact arithmetic, any PSet may hold weights.
    """
    system = with_free_weights(system)
    sizes, faults = own_sizes(system), []
    rules = {index: system.origins[index].counts_as for index in system.rules()}
    known = dict.fromkeys([*sizes, *filter(None, rules.values())])
    found: dict[str, Steering] = {}
    for each in steering:
        name = next((n for n in (each.name, f'"{each.name}"') if n in sizes), each.name)
        if name not in known:
            remedy = suggestion(each.name, known, "name an alternative first, as in unary: Z * T")
            cause = f"there is no label or literal {each.name}, and no such rule in use"
            faults.append(Diagnostic(cause, remedy, each.place))
        elif name in found:
            faults.append(
                Diagnostic(f"{name} is steered twice", "keep one weight or one share", each.place)
            )
        elif each.is_share and len(sizes.get(name, ())) > 1:
            cause = f"{name} stands for pieces of different sizes, so it has no one share"
            faults.append(Diagnostic(cause, "give each its own label", each.place))
        found[name] = replace(each, name=name)
    atoms = {
        (index, position): Atom(0, counts=name)
        for index, name in rules.items()
        if name in found and name not in sizes
        for position in range(len(system.children(index)))
    }
    system = with_weight_atoms(system, atoms) if atoms else system
    system = replace(system, weighted=(*found, *system.weighted))
    if faults := faults or ([] if exact else list(unsupported_sets(system))):
        raise BscError(*faults)
    return system, tuple(found.values())


def unsupported_sets(system: System) -> Iterator[Diagnostic]:
    """These sets are drawn size by size, which takes all objects of one size to be alike."""
    nulls = null_counts(system)
    for index, node in system.power_sets().items():
        if index in system.under_weights and (
            nulls[node.element]
            or ((node.least or node.most) and system.below([index]) & system.recursive)
        ):
            yield Diagnostic(
                "this PSet cannot hold weights: it has bounds over a recursion, or an empty component",
                "remove its bounds, use MSet, or move the weight outside it",
                system.origins[index].place,
            )


def frequency_range(system: System, name: str) -> tuple[float, float]:
    """The least and greatest number of occurrences for each atom, in large objects."""
    endless = Costs(system, -1).least[system.start] == -inf

    def edge(sign: int) -> float:
        # Objects pass the frequency f when sign·(f·size - occurrences) can be negative.
        low, high = 0.0, 1024.0
        for _ in range(24):
            middle = (low + high) / 2
            cost = Costs(system, sign * middle, {name: -sign}).least[system.start]
            passes = cost == -inf if endless else cost < 0
            low, high = (middle, high) if passes == (sign > 0) else (low, middle)
        return (low + high) / 2

    return edge(-1), edge(1)
