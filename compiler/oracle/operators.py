"""Numerical values of the operators."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import count

from sympy import totient

from ..gf import operators
from .numbers import Diverges, LostDigits, Real, mp

# A sum over powers with more terms than this is integrated, if a rough value will do.
_LONG_SUM = 500
_EXACT_TERMS = 48
_HARMLESS_CANCELLATION = 10**8


@dataclass
class HigherPowers:
    """An element's values at z², z³..., which stay fixed while Newton's iteration works at z."""

    at: Callable[[int], Real]
    # Each value is at most this times the one before it, apart from the objects of size 0.
    decay: Real
    null_objects: int
    tolerance: Real
    # The factor by which the tolerance is finer than the caller needs.
    reserve: Real
    rough: bool
    symmetric_cycles: Real = None

    @cached_property
    def terms(self) -> int:
        """Past this power, the geometric tail is below the tolerance, relative to the first."""
        if self.decay >= 1:
            raise Diverges
        return int(mp.log(self.tolerance * (1 - self.decay)) / mp.log(self.decay)) + 3

    @cached_property
    def multiset_sum(self) -> Real:
        return self._sum(lambda j: self.at(j) / j, 2)

    @cached_property
    def set_sum(self) -> Real:
        def solid(power: int) -> Real:
            return (self.at(power) - self.null_objects) / power

        return self._sum(lambda j: solid(2 * j + 1) - solid(2 * j), 1, 2)

    def _sum(self, term: Callable[[int], Real], first: int, stride: int = 1) -> Real:
        last = self.terms // stride + 1
        if not self.rough or last < _LONG_SUM:
            return mp.fsum(map(term, range(first, last)))
        total, left = mp.fsum(map(term, range(first, _EXACT_TERMS))), _EXACT_TERMS
        while left < last:
            # The sum over [left, left + 2·half) of the parabola through three of its terms.
            half = left // 6
            low, middle, high = term(left), term(left + half), term(left + 2 * half)
            bend = (low - 2 * middle + high) * (2 * half * half + 1) / (6 * half)
            total += 2 * half * middle + bend - (high - low) / 2
            left += 2 * half
        return total


def geometric(element: Real, least: int, most: int | None) -> Real:
    assert most is not None
    if element in (0, 1):
        return element**least * (most - least + 1 if element else 1)
    return element**least * mp.powm1(element, most - least + 1) / (element - 1)


def geometric_slope(element: Real, least: int, most: int | None) -> Real:
    step = mp.mpf(10) ** (-mp.dps // 3) * (element or 1)
    rise = geometric(element + step, least, most) - geometric(element - step, least, most)
    return rise / (2 * step)


def exponential(element: Real, least: int, most: int | None) -> Real:
    if most is None and element > least:
        if element > 10**30:
            raise Diverges
        return mp.exp(element) - (exponential(element, 0, least - 1) if least else 0)
    return _series(element**least / mp.factorial(least), lambda k: element / k, least, most)


def logarithm(element: Real, least: int, most: int | None) -> Real:
    if most is None and element >= 1:
        raise Diverges
    if most is None and element**least > 1e-20:
        return -mp.log(1 - element) - (logarithm(element, 1, least - 1) if least > 1 else 0)
    return _series(element**least / least, lambda k: element * (k - 1) / k, least, most)


def _series(term: Real, ratio: Callable[[int], Real], least: int, most: int | None) -> Real:
    """Terms `least`..`most` of a series whose terms rise, if at all, and then fall."""
    if most is not None and most < least:
        return mp.zero
    total = term
    for index in count(least + 1) if most is None else range(least + 1, most + 1):
        term *= ratio(index)
        total += term
        if most is None and term <= total * mp.eps:
            break
    return total


@cache
def _totient(number: int) -> int:
    return int(totient(number))


def cycles(element: Real, least: int, most: int | None, higher: HigherPowers) -> Real:
    total = logarithm(element, least, most)
    if higher.symmetric_cycles is None:
        terms = []
        for order in range(2, 1 + (most or least + higher.terms)):
            shortest, longest = -(-least // order), most and most // order
            if longest is None or shortest <= longest:
                terms.append(
                    logarithm(higher.at(order), shortest, longest) * _totient(order) / order
                )
        higher.symmetric_cycles = mp.fsum(terms)
    return total + higher.symmetric_cycles


def multisets(element: Real, least: int, most: int | None, higher: HigherPowers) -> Real:
    exact = [mp.one]
    if most is not None:
        return mp.fsum(_extended(exact, most, element, higher, 1)[least:])
    if element > 10**30:
        raise Diverges
    if least <= 1:
        return mp.expm1(element + higher.multiset_sum) + (1 - least)
    whole = mp.exp(element + higher.multiset_sum)
    total = whole - mp.fsum(_extended(exact, least - 1, element, higher, 1))
    if total * _HARMLESS_CANCELLATION > whole:
        return total
    # The difference is small, so the terms that it stands for fall fast: add them up instead.
    total = mp.zero
    while True:
        total += _extended(exact, len(exact), element, higher, 1)[-1]
        if exact[-1] <= total * higher.tolerance * (1 - higher.decay):
            return total


def sets(element: Real, least: int, most: int | None, higher: HigherPowers) -> Real:
    if most is None:
        if element > 10**30:
            raise Diverges
        nulls = higher.null_objects
        scale = mp.exp(element - nulls + higher.set_sum) * 2**nulls
        total = scale - mp.fsum(_extended([mp.one], least - 1, element, higher, -1)[:least])
    else:
        scale = mp.fsum(_extended([mp.one], most, element, higher, 1)[least:])
        total = mp.fsum(_extended([mp.one], most, element, higher, -1)[least:])
    if abs(total) * higher.reserve < scale:
        raise LostDigits
    return total


def _extended(
    exact: list[Real], most: int, first: Real, higher: HigherPowers, sign: int
) -> list[Real]:
    """Newton's identities: k·h_k = Σ p_j·h_(k-j); with alternating signs, the same for sets."""
    sums = [first] + [sign ** (j - 1) * higher.at(j) for j in range(2, most + 1)]
    for components in range(len(exact), most + 1):
        exact.append(mp.fdot(sums[:components], exact[::-1]) / components)
    return exact


PLAIN: dict[type, Callable[[Real, int, int | None], Real]] = {
    operators.Geometric: geometric,
    operators.GeometricSlope: geometric_slope,
    operators.Exponential: exponential,
    operators.Logarithm: logarithm,
}
SYMMETRIC: dict[type, Callable[[Real, int, int | None, HigherPowers], Real]] = {
    operators.Log: cycles,
    operators.Exp: multisets,
    operators.ExpBar: sets,
}
