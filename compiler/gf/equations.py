"""The equations that a system's generating functions satisfy."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import sympy
from sympy import Expr, Symbol

from ..constructions.quotient import Quotient
from ..model.system import Atom, Collection, Product, System, Union
from .operators import Twins, applied

X = Symbol("x")


@dataclass(frozen=True)
class Equations:
    """One unknown for each union and collection, and one for each collection's argument.

    An unknown has the number of its class; an argument's is `argument(collection)`.
    """

    system: System

    def argument(self, collection: int) -> int:
        return len(self.system.nodes) + collection

    def class_of(self, unknown: int) -> int:
        nodes = len(self.system.nodes)
        return unknown if unknown < nodes else self.system.children(unknown - nodes)[0]

    def term(self, index: int) -> Expr:
        """The generating function of a class, in terms of x and the unknowns."""
        match self.system.nodes[index]:
            case Atom(size) as atom:
                return self.system.atom_count(atom) * X**size * self.weight(atom.name)
            case Product(factors):
                return sympy.Mul(*map(self.term, factors))
        return symbol(index)

    @cached_property
    def right_sides(self) -> dict[int, Expr]:
        sides = {}
        for index in self.system.order:
            match self.system.nodes[index]:
                case Quotient() as quotient:
                    sides[index] = quotient.equation(self.system, self, self.of_options(quotient))
                case Union() as union:
                    sides[index] = self.of_options(union)
                case Collection(element) as node:
                    sides[self.argument(index)] = self.term(element)
                    sides[index] = applied(node, symbol(self.argument(index)))
        return sides

    def of_options(self, union: Union) -> Expr:
        return sympy.Add(*(self.term(o.body) * self.weight(o.label) for o in union.options))

    def at_square(self, unknown: Expr) -> Expr:
        return Twins(unknown)

    def weight(self, name: str | None) -> Expr:
        """Like x, a weight is raised to the power j in a component that has j copies."""
        return self._weights.get(name, sympy.S.One)

    @cached_property
    def _weights(self) -> dict[str | None, Expr]:
        return {name: Symbol(f"w{number}") for number, name in enumerate(self.system.weighted)}

    def uses(self, unknown: int) -> list[int]:
        return unknowns_in(self.right_sides[unknown])


def symbol(unknown: int) -> Symbol:
    """Symbols are numbered, so that no text of the user's reaches sympy's evaluation."""
    return Symbol(f"y{unknown}")


def is_weight(expression: Expr) -> bool:
    return bool(expression.is_Symbol and expression.name.startswith("w"))


def is_unknown(expression: Expr) -> bool:
    return bool(expression.is_Symbol and expression.name.startswith("y"))


def unknowns_in(expression: Expr) -> list[int]:
    return sorted(number(each) for each in expression.free_symbols if is_unknown(each))


def number(unknown: Symbol) -> int:
    return int(unknown.name[1:])
