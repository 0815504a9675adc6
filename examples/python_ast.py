"""Random expressions as Python syntax trees, which can be compiled or unparsed."""

import ast
from collections.abc import Callable

import bsc

GRAMMAR = """
Expr = x: Z | number: Digit | negate: Z * Expr | add: Z * Expr^2 | multiply: Z * Expr^2
Digit = "1" | "2" | "3"
"""

BUILDERS: dict[str, Callable[..., object]] = {
    "x": lambda: ast.Name("x", ast.Load()),
    "Digit": int,
    "number": ast.Constant,
    "negate": lambda operand: ast.UnaryOp(ast.USub(), operand),
    "add": lambda left, right: ast.BinOp(left, ast.Add(), right),
    "multiply": lambda left, right: ast.BinOp(left, ast.Mult(), right),
}

expressions = bsc.load(bsc.parse(GRAMMAR))


def random_expression(nodes: int, seed: int) -> ast.Expression:
    body = expressions.fold(expressions.sample(nodes, rng=seed), BUILDERS)
    return ast.fix_missing_locations(ast.Expression(body))


if __name__ == "__main__":
    for seed in range(5):
        tree = random_expression(15, seed)
        print(ast.unparse(tree), "=", eval(compile(tree, "<random>", "eval"), {"x": 10}))
