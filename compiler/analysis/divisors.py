"""The number theory of rotations, as plain integers and remembered."""

from functools import cache

import sympy


@cache
def totient(number: int) -> int:
    return int(sympy.totient(number))


@cache
def divisors(number: int) -> list[int]:
    return list(map(int, sympy.divisors(number)))
