"""The equations as people write them: one for each rule."""

from __future__ import annotations

from sympy import Expr, Function

from .equations import Equations, X, number
from .operators import Operator


def rule_equations(equations: Equations) -> list[tuple[Expr, Expr]]:
    system = equations.system
    rules = system.rules()

    def written(expression: Expr) -> Expr:
        if isinstance(expression, Operator):
            element = written(expression.args[0])
            return expression.written(lambda power: element.xreplace({X: X**power}))
        if expression.is_Symbol and expression != X:
            unknown = number(expression)
            if unknown in rules:
                return Function(system.name(unknown))(X)
            return written(equations.right_sides[unknown])
        return expression.func(*map(written, expression.args)) if expression.args else expression

    return [
        (Function(system.name(index))(X), written(equations.right_sides[index])) for index in rules
    ]
