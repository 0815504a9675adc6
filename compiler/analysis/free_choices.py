"""The choices in a token that take no size: the case of a keyword, and the turns of a long loop.

Their weights are probabilities, so all the texts of such a part weigh 1 together. It is then as
likely as if it had one text, under any law.
"""

from __future__ import annotations

from dataclasses import replace
from fractions import Fraction
from math import prod

from ..model.grammar import Role
from ..model.system import Atom, Collection, System, Union
from .weight_atoms import Slot, with_weight_atoms


def free_classes(system: System) -> set[int]:
    roles = Role.KEYWORD, Role.LONG
    return system.below(index for index in system.rules() if system.origins[index].role in roles)


def with_free_weights(system: System) -> System:
    """Options are equally likely. So are the lengths of a band, and a short loop goes on half of the time."""

    def ratio(loop: Collection) -> Fraction:
        return Fraction(1, 1 if loop.least else 2)

    def total(body: int) -> Fraction:
        """What the lengths of the loops in a product weigh."""
        loops = (
            node for f in system.factors(body) if isinstance(node := system.nodes[f], Collection)
        )
        totals = (sum(ratio(n) ** k for k in range((n.most or 0) - n.least + 1)) for n in loops)
        return Fraction(prod(totals))

    weights: dict[Slot, Fraction] = {}
    for index in free_classes(system):
        node = system.nodes[index]
        if isinstance(node, Union):
            for position, option in enumerate(node.options):
                weights[index, position] = 1 / (len(node.options) * total(option.body))
        elif isinstance(node, Collection):
            weights[index, 0] = ratio(node) / total(node.element)
    atoms = {slot: Atom(0, fraction=weight) for slot, weight in weights.items() if weight != 1}
    if not atoms:
        return system
    system = with_weight_atoms(system, atoms)
    return replace(system, weighted=tuple(dict.fromkeys((*system.weighted, *system.fractions))))
