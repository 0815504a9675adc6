"""The least cost of an object, where atoms, labels, literals and holes each have a cost."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from math import inf
from typing import Any

from ..model.graph import settle
from ..model.system import Atom, Collection, Product, System, Union

# A cost that has fallen this many times is taken to fall for ever, which errs on the low side.
_IMPROVEMENTS = 60


@dataclass
class Costs:
    """Numbers may be floats or mpmath's."""

    system: System
    per_atom: Any
    per_name: Mapping[str, Any] = field(default_factory=dict)
    # Classes that are left as holes, with the cost of each.
    holes: Mapping[int, Any] = field(default_factory=dict)
    # For a collection, another way to pay for one component.
    per_copy: Mapping[int, Any] = field(default_factory=dict)

    def __post_init__(self) -> None:
        system = self.system
        self.least = [self.holes.get(index, inf) for index in range(len(system.nodes))]
        improvements: Counter[int] = Counter()
        costs = (
            self.per_atom,
            *self.per_name.values(),
            *self.holes.values(),
            *self.per_copy.values(),
        )
        may_fall = min(costs) < 0

        def update(index: int) -> Any:
            new = min(self.expanded(index), self.least[index])
            improvements[index] += may_fall and new < self.least[index]
            return -inf if improvements[index] > _IMPROVEMENTS else new

        for component in system.components:
            settle(self.least, [i for i in component if i not in self.holes], system.users, update)

    def expanded(self, index: int) -> Any:
        """The least cost of a class, looking inside it even if it is a hole."""
        match self.system.nodes[index]:
            case Atom(size) as atom:
                return self.per_atom * size + self.per_name.get(atom.name, 0)
            case Product(factors):
                parts = [self.least[factor] for factor in factors]
                return inf if inf in parts else sum(parts)
            case Union(options):
                return min(
                    self.least[o.body] + self.per_name.get(o.label or "", 0) for o in options
                )
            case Collection(element, least, most):
                each = min(self.least[element], self.per_copy.get(index, inf))
                count = least if each >= 0 else inf if most is None else most
                return count and count * each
