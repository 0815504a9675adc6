"""The limits of a trunk: the top of an object, as far as its cut classes."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from math import inf

from ..arithmetic.numbers import Real, mp
from ..oracle.solution import Solution
from ..runtime.drawing.sampler import LARGEST_SIZE
from ..runtime.routes.holes import TrunkLimits
from .extremes import TAIL, chernoff, highest, lowest, tilts
from .ladder import Ladder

_SMALL = 64
# A size that exceeds its least by this much, and by its root in deviations, is seldom near it.
_EXCESS = 12


def trunk_limits(
    solution: Solution,
    cuts: tuple[int, ...],
    x: Real,
    fixed: Mapping[int, Real],
    per_hole: Callable[[float], float] | None = None,
    symmetric: bool = False,
) -> TrunkLimits | None:
    """The limits of a trunk at x, or None if no route can do with them.

    Holes and size are limited only with `per_hole`; without it, None means that trunks are seldom small.
    `per_hole` turns a tilt on the values in `fixed`, one for each cut, into that on each hole.
    With `symmetric`, some objects of a cut class stay in the trunk.
    """
    start = solution.system.start
    level = solution.oracle.roughly_at(x, 6, fixed)
    total = level.value(start)

    def size_limit(values: Mapping[int, Real]) -> float:
        def moment(tilt: Real) -> Real:
            tilted = solution.oracle.roughly_at(x * mp.exp(tilt), 4, values)
            return (tilted.above(level) if values is fixed else tilted).value(start) / total

        return chernoff(tilts(moment))

    def more_holes(tilt: Real) -> Real:
        return (
            level.with_fixed({u: value * mp.exp(tilt) for u, value in fixed.items()})
            .above(level)
            .value(start)
            / total
        )

    size = inf if symmetric else highest(solution, start, cuts, 1, 0)
    bare: float = -1
    if symmetric or lowest(solution, start, cuts, 0, 1) <= 0:
        bare = size if size < _SMALL else min(size, size_limit(dict.fromkeys(fixed, mp.zero)))
    bare_size = None if bare == inf else int(bare)
    if per_hole is None:
        crowded = size > _EXCESS and _is_seldom_small(
            lambda z: solution.oracle.roughly_at(z, 16, fixed).value(start),
            x,
            lowest(solution, start, cuts, 1, 0),
        )
        return None if crowded else TrunkLimits(bare_size=bare_size)
    holes = highest(solution, start, cuts, 0, 1)
    if holes > _SMALL:
        holes = min(holes, chernoff((per_hole(t), mean) for t, mean in tilts(more_holes)))
    if size > _SMALL:
        size = min(size, size_limit(fixed))
    return None if max(holes, size) > 1e9 else TrunkLimits(int(holes), int(size), bare_size)


def _is_seldom_small(value: Callable[[Real], Real], x: Real, least: float) -> bool:
    """Whether the size of what has this value keeps far above its least, as in Seq(Z + Z, <=300).

    A route that stays at x would wait for it at every size below its mean.
    """
    step = mp.mpf(10) ** -5
    high, middle, low = (value(x * mp.exp(-step * k)) for k in range(3))
    if not low > 0:
        return False
    excess = mp.log(high / middle) / step - least
    return bool(excess > _EXCESS and excess**2 > _EXCESS * mp.log(high * low / middle**2) / step**2)


def bare_limit(ladder: Ladder, cuts: tuple[int, ...], certain: bool) -> TrunkLimits:
    """The size of a trunk without holes, at any x of a ladder; with `certain`, at any x at all."""
    solution = ladder.solution
    start, rho = solution.system.start, solution.singularity.rho
    bare, empty = highest(solution, start, cuts, 1, -inf), dict.fromkeys(cuts, mp.zero)
    if bare < _SMALL:
        return TrunkLimits(bare_size=int(max(bare, -1)))
    may_fade = not certain and rho < mp.inf and (solution.system.labelled or rho != 1)
    if may_fade and solution.oracle.roughly_at(rho * (1 + 1e-4), 4, empty).converges(start):
        total = solution.oracle.roughly_at(ladder.at(ladder.first).x).value(start)

        def moment(tilt: Real) -> Real:
            return solution.oracle.roughly_at(rho * mp.exp(tilt), 4, empty).value(start) / total

        bare = min(bare, chernoff(tilts(moment)))
    if bare == inf and not certain and solution.singularity.kind == "essential":
        bare = _outgrown_at(ladder, empty)
    return TrunkLimits(bare_size=None if bare == inf else int(bare))


def _outgrown_at(ladder: Ladder, empty: Mapping[int, Real]) -> float:
    """The size from which trunks without holes are negligible beside a total that grows like e^√n.

    They may begin late and then grow faster, so the search comes down from the largest size.
    """
    oracle, start = ladder.solution.oracle, ladder.solution.system.start
    sizes, found = [max(ladder.first, 1)], inf
    while sizes[-1] < LARGEST_SIZE:
        sizes.append(4 * sizes[-1])
    for size, x in reversed([(size, ladder.at(size).x) for size in sizes]):
        share = oracle.roughly_at(x, 6, empty).value(start) / oracle.roughly_at(x).value(start)
        if share >= mp.exp(-TAIL):
            break
        found = size
    return found
