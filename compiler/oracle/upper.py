"""The solution of the equations above the combinatorial one (paper 4, section 2).

It is the other side of the fold at a branch point. Only the values at x itself change: a
component that is copied is drawn at a higher power of x, and stays finite.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass

from ..arithmetic.numbers import Diverges, Real, mp
from ..errors import error
from .curve import Curve
from .roots import root_between
from .singularity import Singularity, find_singularities
from .solution import Solution

_DIGITS = 22
_STEPS = 300


@dataclass(frozen=True)
class UpperPoint:
    x: Real
    values: dict[int, Real]
    survival: float


def upper_point(solution: Solution, x: float | None, survival: float | None) -> UpperPoint:
    """The point at this x, or the one at which an object is infinite with this probability."""
    place = solution.system.origins[solution.system.start].place
    folds = list(_folds(solution))
    if not folds:
        raise error(
            "this grammar has no infinite objects to draw: no rule branches into itself",
            "--infinite needs a recursion such as T = Z + Z*T*T, in which an object can hold two others",
            place,
        )
    rho = solution.singularity.rho
    if x is not None and not 0 < x < rho:
        raise error(
            f"there is no upper solution at x = {x}",
            f"give an x above 0 and below {mp.nstr(rho, 15)}",
        )

    def excess(curve: Curve) -> Real:
        if x is not None:
            return mp.log(x / curve.x)
        try:
            return _survival(solution, curve) - survival
        except Diverges:
            # Short of the singularity it is a class above that diverges: the point is too far.
            return mp.one if curve.x < rho else -mp.one

    for fold in folds:
        with suppress(Diverges):
            curve = _follow(solution, fold, excess)
            if abs(excess(curve)) < 1e-9:
                return UpperPoint(curve.x, dict(curve.values), float(_survival(solution, curve)))
    raise error(
        f"there is no upper solution {f'at x = {x}' if x else f'with survival {survival}'}:"
        " a sequence or cycle above the recursion diverges there",
        "try an x closer to the singularity, or a smaller --survival; or start from the recursive rule",
        place,
    )


def _folds(solution: Solution) -> Iterator[Singularity]:
    """The branch points that components have of their own, the dominant one first."""
    found = find_singularities(solution.oracle)
    own = [
        found[members[0]]
        for members in solution.system.components
        if found[members[0]].causes == {members}
        and found[members[0]].curve
        and found[members[0]].pinned
    ]
    yield from sorted(own, key=lambda fold: fold.rho)


def _survival(solution: Solution, curve: Curve) -> Real:
    oracle, start = solution.oracle, solution.system.start
    upper = oracle.at(curve.x, _DIGITS, curve.values).value(start)
    if curve.x >= solution.singularity.rho * (1 - 1e-20):
        return mp.zero
    return 1 - oracle.at(curve.x, _DIGITS).value(start) / upper


def _follow(solution: Solution, fold: Singularity, excess: Callable[[Curve], Real]) -> Curve:
    """Go up the curve from the fold until `excess`, which rises along it, is 0."""
    assert fold.curve
    oracle, curve = solution.oracle, fold.curve

    def moved(step: Real) -> Curve:
        ahead = curve.copied(oracle)
        ahead.advance(step, _DIGITS)
        return ahead

    step = mp.mpf(0.05)
    for _ in range(_STEPS):
        try:
            ahead = moved(step)
        except Diverges:
            step /= 2
            continue
        if excess(ahead) >= 0:
            return moved(
                root_between(lambda part: excess(moved(part)), mp.zero, step, step * 1e-18)
            )
        curve, step = ahead, min(1.5 * step, 0.4 / max(1, *map(abs, ahead.tangent)))
    raise Diverges
