"""The constructions as sympy functions of (element, least, most).

A Pólya operator also depends on its element at x², x³... Its derivative here is with respect
to the element at x alone, which is what Newton's iteration needs. The formulas are those of
Flajolet, Fusy and Pivoteau (2007), figure 2 and equations 2.15 to 2.18.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import sympy
from sympy import Expr, Function, Rational, oo
from sympy.utilities.iterables import partitions

# The element at x^j.
Powers = Callable[[int], Expr]

_LONGEST_EXPANSION = 6


class Operator(Function):  # type: ignore[misc]
    nargs = 3

    @property
    def bounds(self) -> tuple[int, int | None]:
        _, least, most = self.args
        return int(least), None if most == oo else int(most)

    def one_fewer(self, operator: type[Operator]) -> Expr:
        """Marking one component leaves a collection of the others."""
        element, least, most = self.args
        return operator(element, max(least - 1, 0), most - 1) if most else sympy.S.Zero

    def fdiff(self, argindex: int = 1) -> Expr:
        return self.one_fewer(type(self))

    def exactly(self, count: int, power: Powers) -> Expr:
        """The term for `count` components: the cycle index of their symmetry group."""
        raise NotImplementedError

    def unbounded(self, element: Expr) -> Expr:
        return Function(type(self).__name__)(element)

    def written(self, power: Powers) -> Expr:
        """The form for people to read: spelled out where that is short."""
        least, most = self.bounds
        if (least if most is None else most) > _LONGEST_EXPANSION:
            name = f"{type(self).__name__}_{{{least}..{'' if most is None else most}}}"
            return Function(name)(power(1))
        if most is None:
            return self.unbounded(power(1)) - sum(self.exactly(k, power) for k in range(least))
        return sympy.Add(*(self.exactly(count, power) for count in range(least, most + 1)))


class Geometric(Operator):
    """Σ A^k: sequences."""

    @classmethod
    def eval(cls, element: Expr, least: Any, most: Any) -> Expr | None:
        if most == oo:
            return element**least / (1 - element)
        if most - least < _LONGEST_EXPANSION:
            return sympy.Add(*(element**count for count in range(least, most + 1)))
        return None

    def fdiff(self, argindex: int = 1) -> Expr:
        return GeometricSlope(*self.args)


class GeometricSlope(Operator):
    """Σ k·A^(k-1)."""


class Exponential(Operator):
    """Σ A^k / k!: labelled sets."""

    @classmethod
    def eval(cls, element: Expr, least: Any, most: Any) -> Expr | None:
        return sympy.exp(element) if least == 0 and most == oo else None

    def exactly(self, count: int, power: Powers) -> Expr:
        return power(1) ** count / sympy.factorial(count)

    def unbounded(self, element: Expr) -> Expr:
        return sympy.exp(element)


class Logarithm(Operator):
    """Σ A^k / k: labelled cycles."""

    def fdiff(self, argindex: int = 1) -> Expr:
        return self.one_fewer(Geometric)

    def exactly(self, count: int, power: Powers) -> Expr:
        return power(1) ** count / count if count else sympy.S.Zero

    def unbounded(self, element: Expr) -> Expr:
        return sympy.log(1 / (1 - element))


class Log(Operator):
    """Σ φ(j)/j · log 1/(1 - A(x^j)): unlabelled cycles."""

    def fdiff(self, argindex: int = 1) -> Expr:
        return self.one_fewer(Geometric)

    def exactly(self, count: int, power: Powers) -> Expr:
        orders = sympy.divisors(count)
        return sum(sympy.totient(j) * power(j) ** (count // j) / count for j in orders)


class Exp(Operator):
    """exp Σ A(x^j)/j: multisets."""

    sign = 1

    def exactly(self, count: int, power: Powers) -> Expr:
        return sum(
            sympy.prod(
                (self.sign ** (j - 1) * Rational(1, j) * power(j)) ** n / sympy.factorial(n)
                for j, n in cycles.items()
            )
            for cycles in partitions(count)
        )


class ExpBar(Exp):
    """exp Σ (-1)^(j-1) A(x^j)/j: sets."""

    sign = -1
