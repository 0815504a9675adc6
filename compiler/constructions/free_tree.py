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
from ..model.system import Collection, System, Union
from ..runtime.constructions.free_tree import free_tree_table
from ..runtime.exact.free_trees import ExactFreeTree
from ..runtime.reading.free_trees import Unrooted
from ..runtime.reading.shapes import Case
from .quotient import Quotient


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
        """The branches at its root: one collection for each run of numbers that is allowed."""
        return [system.collections()[index] for index in _sets(system, self)]

    def skeleton(self, system: System) -> set[int]:
        rules = self, system.rules()[self.branch(system)]
        sets = {i for rule in rules for i in (_last_field(system, rule), *_sets(system, rule))}
        return sets | {self.branch(system)}

    def unit(self, system: System) -> int:
        """Every node is drawn as a branch's is, since that may be copied."""
        (body,) = system.children(self.branch(system))
        return body

    def census(self, system: System, counts: Sequence[int]) -> int:
        degrees, nodes = self.degrees(system), counts[self.branch(system)]
        if degrees[-1].most != 1:  # then free trees are as endless as rooted ones
            return counts[self.options[0].body]
        return nodes * degrees[0].allows(0) + comb(nodes + 1, 2)

    def fault(self, system: System, nulls: Sequence[int]) -> tuple[str, str] | None:
        if not nulls[self.branch(system)]:
            return None
        return "a node of this FreeTree may be empty", "make each node hold an atom, as with Z * A"

    def shape(self, system: System, case: Case, name: Callable[[int], str]) -> Unrooted:
        return Unrooted(case, rule=self.rule or "", branch=name(self.branch(system)))

    def equation(self, system: System, terms: Terms) -> Expr:
        branch = terms.term(self.branch(system))
        twins = 0 if system.labelled else terms.at_square(branch)
        return terms.term(self.options[0].body) - (branch**2 - twins) / 2

    def side(self, system: System, written: Side) -> Side:
        return _Unrooting(written, self.branch(system), system.labelled)

    def table_work(self, system: System, capacity: int) -> float:
        """It has a second table of the branches at its root, and pairs those with copies."""
        return 3 + self.degrees(system)[-1].table_work(capacity, capacity)[0]

    def law(self, system: System, laws: Laws, index: int) -> Call:
        branch = self.branch(system)
        sets = [
            Call("Branches", tuple(f"self.law_{laws.name(each)}" for each in _sets(system, rule)))
            for rule in (self, system.rules()[branch])
        ]
        values = [laws.log_value(self.options[0].body), laws.log_class(branch)]
        if not system.labelled:
            values.append(values[-1].replace("self", "self.raised(2)", 1))
        at_powers = f"lambda j: self.raised(j).law_{laws.name(index)}"
        return Call("FreeTrees", (at_powers, *sets, *values))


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


def _sets(system: System, rule: Union) -> tuple[int, ...]:
    field = _last_field(system, rule)
    return (field,) if field in system.collections() else system.children(field)


def _last_field(system: System, rule: Union) -> int:
    """That of a node's branches. Only weight atoms may follow it."""
    factors = system.factors(rule.options[0].body)
    return [factor for factor in factors if system.children(factor)][-1]
