"""The right sides of the equations, with their slopes, as Newton's iteration needs them.

Both are measured against the value of the equation's own unknown, so that doubles can hold them.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

from sympy import Add, Expr, Mul

from ..gf.equations import Equations, is_unknown, number
from .formulas import Environment, Formula, formula
from .numbers import Fixed, Real, Split, quotient, split, summed


class Polynomial:
    """The side of a union, or a collection's argument. Nearly all of a large grammar is these."""

    def __init__(self, expression: Expr) -> None:
        monomials = [Mul.make_args(monomial) for monomial in Add.make_args(expression)]
        self.factors = [list(map(formula, factors)) for factors in monomials]
        self.exponents = [
            [(number(base), int(exponent)) for base, exponent in powers if is_unknown(base)]
            for powers in ([factor.as_base_exp() for factor in factors] for factors in monomials)
        ]

    def _monomials(self, at: Environment) -> Iterator[Split]:
        for factors in self.factors:
            mantissa, exponent = 1, 0
            for factor in factors:
                digits, places = split(factor(at))
                mantissa *= digits
                exponent += places
            yield mantissa, exponent

    def __call__(self, at: Environment) -> Real:
        return summed(self._monomials(at))

    def ratio(self, at: Environment, own: Real) -> Fixed:
        return sum(quotient(*term, own) for term in self._monomials(at))

    def slopes(self, at: Environment, own: Real) -> Iterator[tuple[int, Fixed]]:
        """By the logarithm of an unknown, a monomial's slope is itself times the exponent."""
        for term, exponents in zip(self._monomials(at), self.exponents, strict=True):
            if exponents:
                share = quotient(*term, own)
                for unknown, exponent in exponents:
                    yield unknown, exponent * share


class Construction:
    """The side of a collection: an operator on its argument."""

    def __init__(self, equations: Equations, unknown: int) -> None:
        self.equations, self.unknown = equations, unknown
        self.argument = equations.argument(unknown)
        self.value = formula(equations.right_sides[unknown])

    @cached_property
    def derivative(self) -> Formula:
        return formula(self.equations.derivative(self.unknown, self.argument))

    def __call__(self, at: Environment) -> Real:
        return self.value(at)

    def ratio(self, at: Environment, own: Real) -> Fixed:
        return quotient(*split(self.value(at)), own)

    def slopes(self, at: Environment, own: Real) -> Iterator[tuple[int, Fixed]]:
        yield self.argument, quotient(*split(self.derivative(at) * at.values[self.argument]), own)


Side = Polynomial | Construction


def side(equations: Equations, unknown: int) -> Side:
    if equations.argument(unknown) in equations.right_sides:
        return Construction(equations, unknown)
    return Polynomial(equations.right_sides[unknown])
