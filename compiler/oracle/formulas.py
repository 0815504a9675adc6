"""A sympy expression, to a function that evaluates it. No source text is generated or run."""

from __future__ import annotations

from collections.abc import Callable
from typing import Protocol

import sympy
from sympy import Expr

from ..gf.equations import X, is_weight, number
from .numbers import Diverges, Real, mp
from .operators import PLAIN, SYMMETRIC, exponential
from .powers import HigherPowers


class Environment(Protocol):
    z: Real
    values: dict[int, Real]

    def weight(self, position: int) -> Real: ...

    def higher_powers(self, unknown: int) -> HigherPowers: ...


Formula = Callable[[Environment], Real]


def formula(expression: Expr) -> Formula:
    if expression == X:
        return lambda at: at.z
    if is_weight(expression):
        position = number(expression)
        return lambda at: at.weight(position)
    if expression.is_Symbol:
        unknown = number(expression)
        return lambda at: at.values[unknown]
    if expression.is_Rational:
        constant = mp.mpf(expression.p) / expression.q
        return lambda at: constant
    if expression.is_Add or expression.is_Mul:
        combine, parts = (
            mp.fsum if expression.is_Add else _product,
            [*map(formula, expression.args)],
        )
        return lambda at: combine([part(at) for part in parts])
    first = formula(expression.args[0])
    if expression.is_Pow:
        exponent = int(expression.exp)
        return lambda at: _power(first(at), exponent)
    if isinstance(expression, sympy.exp):
        return lambda at: exponential(first(at), 0, None)
    least, most = expression.bounds
    if type(expression) in PLAIN:
        plain = PLAIN[type(expression)]
        return lambda at: plain(first(at), least, most)
    symmetric, argument = SYMMETRIC[type(expression)], number(expression.args[0])
    return lambda at: symmetric(first(at), least, most, at.higher_powers(argument))


def _product(factors: list[Real]) -> Real:
    total = factors[0]
    for factor in factors[1:]:
        total *= factor
    return total


def _power(base: Real, exponent: int) -> Real:
    # The only denominators are the 1 - A of sequences.
    if exponent < 0 and base <= 0:
        raise Diverges
    return base**exponent
