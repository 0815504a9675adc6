"""Numerical values of the operators."""

from __future__ import annotations

from collections.abc import Callable
from itertools import count

from ..analysis.divisors import totient
from ..gf import operators
from .numbers import Diverges, LostDigits, Real, mp
from .powers import ExactCounts, HigherPowers

_HARMLESS_CANCELLATION = 10**8
_EXTRA_DIGITS = 100
# Past this argument an exponential is taken to diverge, long before its exponent fills the memory.
_HUGE = 10**30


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
        if element > _HUGE:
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
    total, negligible = term, +mp.eps
    for index in count(least + 1) if most is None else range(least + 1, most + 1):
        term *= ratio(index)
        total += term
        if term <= total * negligible:
            break
    return total


def cycles(element: Real, least: int, most: int | None, higher: HigherPowers) -> Real:
    total = logarithm(element, least, most)
    if higher.symmetric_cycles is None:
        terms = []
        for order in range(2, 1 + (most or least + higher.terms)):
            shortest, longest = -(-least // order), most and most // order
            if longest is None or shortest <= longest:
                terms.append(
                    logarithm(higher.at(order), shortest, longest) * totient(order) / order
                )
        higher.symmetric_cycles = mp.fsum(terms)
    return total + higher.symmetric_cycles


def multisets(element: Real, least: int, most: int | None, higher: HigherPowers) -> Real:
    if most is not None:
        return higher.exact(element, 1).between(least, _last(element, least, most, higher))
    if element > _HUGE:
        raise Diverges
    if least <= 1:
        return mp.expm1(element + higher.multiset_sum) + (1 - least)
    whole, exact = mp.exp(element + higher.multiset_sum), higher.exact(element, 1)
    total = whole - exact.between(0, least - 1)
    if total * _HARMLESS_CANCELLATION > whole:
        return total
    if exact[least] * 10**_EXTRA_DIGITS > whole:
        # Both sides are made of the same values, whose own errors therefore cancel as well.
        terms = higher.terms + int(mp.log(exact[least] / whole) / mp.log(higher.decay))
        powers = {1: element} | {j: higher.at(j) for j in range(2, max(terms, least) + 1)}
        with mp.extradps(_EXTRA_DIGITS):
            whole = mp.exp(mp.fsum(value / power for power, value in powers.items()))
            return whole - ExactCounts(element, powers.__getitem__, 1).between(0, least - 1)
    # The difference is tiny, so the terms that it stands for fall fast: add them up instead.
    total, components = exact[least], least
    while exact[components] > total * higher.tolerance * (1 - higher.decay):
        components += 1
        total += exact[components]
    return total


def sets(element: Real, least: int, most: int | None, higher: HigherPowers) -> Real:
    exact = higher.exact(element, -1)
    if most is None:
        if element > _HUGE:
            raise Diverges
        nulls = higher.null_objects
        scale = mp.exp(element - nulls + higher.set_sum) * 2**nulls
        total = scale - exact.between(0, least - 1)
    else:
        most = _last(element, least, most, higher)
        scale, total = higher.exact(element, 1).between(least, most), exact.between(least, most)
    if abs(total) * higher.reserve < scale:
        raise LostDigits
    return total


def _last(element: Real, least: int, most: int, higher: HigherPowers) -> int:
    """The most components that count: each one more multiplies the value by at most `element`."""
    if most - least < 8 or not 0 < element < 0.5:
        return most
    return min(most, least + 2 + int(mp.log(higher.tolerance) / mp.log(element)))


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
