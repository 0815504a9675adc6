"""FreeTree: unrooted trees, in terms of rooted ones.

A *branch* is what hangs from an edge: an object of A, and a set of further branches. A free tree is
written as an object of A at any one of its nodes, and the set of branches there. By Otter's formula
(1948), the free trees are those rooted ones less the pairs of different branches.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import comb

from ..arithmetic.numbers import Real, quotient, split
from ..model.grammar import Kind
from ..model.stages import (
    Call,
    Expr,
    Laws,
    Linearised,
    Side,
    Terms,
    Values,
)
from ..model.system import Collection, Option, System, Union
from ..runtime.constructions.free_tree import free_tree_table
from ..runtime.exact.free_trees import ExactFreeTree
from ..runtime.reading.free_trees import Unrooted
from ..runtime.reading.shapes import Case
from .quotient import Quotient

# The label of the second option, which a tree has if its leaves differ from its other nodes.
LEAF = "leaf"


class FreeTree(Quotient):
    kind, table, exact = Kind.TREE, free_tree_table, ("Unrooted", ExactFreeTree)
    finite_only = (
        "a free tree has no root from which to grow a prefix",
        "use rooted trees, as in T = Z * MSet(T)",
    )

    def branch(self, system: System) -> int:
        """The rule of its branches."""
        return self.degrees(system)[-1].element

    def degrees(self, system: System) -> list[Collection]:
        """The branches at a root that is no special leaf: a collection for each run of numbers."""
        return [system.collections()[index] for index in _sets(system, self.options[0])]

    def skeleton(self, system: System) -> set[int]:
        options = *self.options, *system.rules()[self.branch(system)].options
        sets = {i for each in options for i in (_last_field(system, each), *_sets(system, each))}
        return sets | {self.branch(system)}

    def units(self, system: System) -> tuple[Option, ...]:
        """Every node is drawn as a branch's is, since that may be copied."""
        return system.rules()[self.branch(system)].options

    def census(self, system: System, counts: Sequence[int]) -> int:
        degrees, nodes = self.degrees(system), counts[self.branch(system)]
        if degrees[-1].most != 1:  # then free trees are as endless as rooted ones
            return max(counts[each.body] for each in self.options)
        return nodes * degrees[0].allows(0) + comb(nodes + 1, 2)

    def fault(self, system: System, nulls: Sequence[int]) -> tuple[str, str] | None:
        remedy = "make each node hold an atom, as with Z * A"
        if nulls[self.branch(system)]:
            return "a node of this FreeTree may be empty", remedy
        inner = system.factors(self.options[0].body)[:-1]
        if self.degrees(system)[0].least == 2 and all(nulls[each] for each in inner):
            return "an empty node of degree 2 could repeat without end", f"{remedy}, or write >=3"
        return None

    def shape(self, system: System, cases: Sequence[Case], name: Callable[[int], str]) -> Unrooted:
        return Unrooted(*cases, rule=self.rule or "", branch=name(self.branch(system)))

    def equation(self, system: System, terms: Terms, rooted: Expr) -> Expr:
        branch = terms.term(self.branch(system))
        twins = 0 if system.labelled else terms.at_square(branch)
        return rooted - (branch**2 - twins) / 2

    def side(self, system: System, written: Side) -> Side:
        return _Unrooting(written, self.branch(system), system.labelled)

    def table_work(self, system: System, capacity: int) -> float:
        """It has a second table of the branches at its root, and pairs those with copies."""
        return 3 + self.degrees(system)[-1].table_work(capacity, capacity)[0]

    def law(self, system: System, laws: Laws, index: int) -> Call:
        branch = self.branch(system)
        nodes = [_nodes(system, laws, rule) for rule in (self, system.rules()[branch])]
        values = [laws.log_class(branch)]
        if not system.labelled:
            values.append(values[-1].replace("self", "self.raised(2)", 1))
        at_powers = f"lambda j: self.raised(j).law_{laws.name(index)}"
        return Call("FreeTrees", (at_powers, *nodes, *values))


@dataclass(frozen=True)
class _Unrooting:
    rooted: Side
    branch: int
    labelled: bool

    def __call__(self, at: Values) -> Real:
        rooted, branch = self.rooted(at), at.values[self.branch]
        twins = 0 if self.labelled else at.higher_powers(self.branch).at(2)
        value = rooted - (branch**2 - twins) / 2
        # Early in an iteration the terms are out of step, and any small value is a safe start.
        return value if value > 0 else rooted / 1_000

    def linearised(self, at: Values, own: Real) -> Linearised:
        slope = quotient(*split(-(at.values[self.branch] ** 2)), own)
        slopes = self.rooted.linearised(at, own)[1]
        return quotient(*split(self(at)), own), [*slopes, (self.branch, slope)]


def _nodes(system: System, laws: Laws, rule: Union) -> Call:
    """The law of the branches at a node."""
    kinds = []
    for option in rule.options:
        sets = (f"self.law_{laws.name(each)}" for each in _sets(system, option))
        kinds.append(f"({laws.log_value(option.body, option.label)}, [{', '.join(sets)}])")
    return Call("Branches", tuple(kinds))


def _sets(system: System, option: Option) -> tuple[int, ...]:
    field = _last_field(system, option)
    return (field,) if field in system.collections() else system.children(field)


def _last_field(system: System, option: Option) -> int:
    """That of a node's branches. Only weight atoms may follow it."""
    factors = system.factors(option.body)
    return [factor for factor in factors if system.children(factor)][-1]
