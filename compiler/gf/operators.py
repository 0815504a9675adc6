"""A construction with its bounds, as a sympy function of its element.

A Pólya operator also depends on its element at x², x³... Its derivative here is with respect
to the element at x alone, which is what Newton's iteration needs.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import cache

from sympy import Add, Expr, Function

from ..model.collection import LONGEST_EXPANSION, Collection


class Operator(Function):  # type: ignore[misc]
    collection: Collection

    def fdiff(self, argindex: int = 1) -> Expr:
        others = self.collection.derivative()
        return applied(others, self.args[0]) if others else Slope(self)

    def written(self, power: Callable[[int], Expr]) -> Expr:
        """The form for people to read: spelled out where that is short."""
        node = self.collection
        least, most = node.least, node.most
        if (least if most is None else most) > LONGEST_EXPANSION:
            return Function(f"{node.operator}_{{{least}..{most or ''}}}")(power(1))
        if most is not None:
            return Add(*(node.cycle_index(count, power) for count in range(least, most + 1)))
        whole = (Function(node.operator) if node.symmetric else node.unbounded)(power(1))
        return whole - sum(node.cycle_index(count, power) for count in range(node.fewest, least))


class Slope(Function):  # type: ignore[misc]
    """The derivative of an operator that has no formula for it."""


class Twins(Function):  # type: ignore[misc]
    """A class at x²."""

    def written(self, power: Callable[[int], Expr]) -> Expr:
        return power(2)


def applied(collection: Collection, element: Expr) -> Expr:
    closed = collection.closed_form(element)
    return _operator(replace(collection, element=0))(element) if closed is None else closed


@cache
def _operator(collection: Collection) -> type[Operator]:
    return type(collection.operator, (Operator,), {"collection": collection})
