"""The right sides of the equations, from sympy's expressions. No source text is generated or run.

Newton's iteration takes each with its slopes, both measured against the value of the equation's
own unknown, so that doubles can hold them.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache, partial, reduce
from operator import add, mul
from typing import TYPE_CHECKING

from sympy import Add, Expr, Mul

from ..arithmetic.numbers import Diverges, Real, Split, mp, quotient, split, summed
from ..constructions.quotient import Quotient
from ..gf.equations import Equations, X, is_unknown, is_weight, number, symbol
from ..gf.operators import Slope
from ..model.collection import Powers
from ..model.stages import Linearised, Side
from .effort import spend

if TYPE_CHECKING:
    from .values import Level

# A number, a power of x, and the position and power of each weight.
Coefficient = tuple[int, int, tuple[tuple[int, int], ...]]


class Polynomial:
    """The side of a union, or a collection's argument. Nearly all of a large grammar is these."""

    def __init__(self, expression: Expr) -> None:
        self.monomials: list[tuple[Coefficient, list[tuple[int, int]]]] = []
        for monomial in Add.make_args(expression):
            count, rest = monomial.as_coeff_Mul()
            powers = dict(factor.as_base_exp() for factor in Mul.make_args(rest))
            weights, unknowns = (
                [(number(base), int(power)) for base, power in powers.items() if test(base)]
                for test in (is_weight, is_unknown)
            )
            self.monomials.append(((int(count), int(powers.get(X, 0)), (*weights,)), unknowns))

    def _terms(self, at: Level) -> list[Split]:
        spend(1)
        values, known, terms = at.values, at.coefficients, []
        for coefficient, unknowns in self.monomials:
            mantissa, exponent = known.get(coefficient) or at.coefficient(coefficient)
            for unknown, power in unknowns:
                digits, places = split(values[unknown] ** power if power > 1 else values[unknown])
                mantissa *= digits
                exponent += places
            terms.append((mantissa, exponent))
        return terms

    def __call__(self, at: Level) -> Real:
        return summed(self._terms(at))

    def linearised(self, at: Level, own: Real) -> Linearised:
        """By the logarithm of an unknown, a monomial's slope is itself times the exponent."""
        shares = [quotient(*term, own) for term in self._terms(at)]
        return sum(shares), [
            (unknown, power * share)
            for share, (_, unknowns) in zip(shares, self.monomials, strict=True)
            for unknown, power in unknowns
        ]


class Operation:
    """The side of a collection: an operator on its argument."""

    def __init__(self, expression: Expr, argument: int) -> None:
        # With one name for all arguments, equal operators are differentiated once.
        self.expression, self.argument = expression.xreplace({symbol(argument): X}), argument
        self.value = _function(self.expression)

    def __call__(self, at: Level) -> Real:
        spend(6)
        # A sequence that is always empty does not use its argument.
        return self.value(at.values.get(self.argument), partial(at.higher_powers, self.argument))

    def linearised(self, at: Level, own: Real) -> Linearised:
        element, powers = at.values[self.argument], partial(at.higher_powers, self.argument)
        value, slope = self(at), _derivative(self.expression)(element, powers) * element
        return quotient(*split(value), own), [(self.argument, quotient(*split(slope), own))]


def side(equations: Equations, unknown: int) -> Side:
    expression, argument = equations.right_sides[unknown], equations.argument(unknown)
    if isinstance(node := equations.system.rules().get(unknown), Quotient):
        return node.side(equations.system, Polynomial(equations.of_options(node)))
    is_collection = argument in equations.right_sides
    return Operation(expression, argument) if is_collection else Polynomial(expression)


@cache
def _derivative(expression: Expr) -> Callable[[Real, Powers], Real]:
    return _function(expression.diff(X))


@cache
def _function(expression: Expr) -> Callable[[Real, Powers], Real]:
    """An expression in one element, as a function of it and of its values at higher powers."""
    if expression.is_Symbol:
        return lambda element, powers: element
    if expression.is_Integer:
        constant = mp.mpf(int(expression))
        return lambda element, powers: constant
    first, *_ = parts = [*map(_function, expression.args)]
    if expression.is_Add or expression.is_Mul:
        combine = add if expression.is_Add else mul
        return lambda *at: reduce(combine, [part(*at) for part in parts])
    if expression.is_Pow:
        exponent = int(expression.exp)
        return lambda *at: _power(first(*at), exponent)
    return partial(_slope, first) if isinstance(expression, Slope) else expression.collection.value


def _slope(value: Callable[[Real, Powers], Real], element: Real, powers: Powers) -> Real:
    step = mp.mpf(10) ** (-mp.dps // 3) * (element or 1)
    return (value(element + step, powers) - value(element - step, powers)) / (2 * step)


def _power(base: Real, exponent: int) -> Real:
    # The only denominators are the 1 - A of sequences.
    if exponent < 0 and base <= 0:
        raise Diverges
    return base**exponent
