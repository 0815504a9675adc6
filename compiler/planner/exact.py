"""The plan of a module that uses exact arithmetic."""

from __future__ import annotations

from dataclasses import dataclass, replace
from fractions import Fraction
from math import gcd, lcm, prod

from .. import limits
from ..analysis import analyse
from ..analysis.counting import exact_kinds, exact_tables
from ..analysis.sizes import class_sizes
from ..analysis.steering import resolved
from ..errors import BscError, error
from ..model.grammar import Grammar
from ..model.system import System
from ..oracle.balance import balanced
from ..plan.model import Request
from ..runtime.drawing.run import UNLIMITED
from ..runtime.exact.cycles import ExactCycle
from ..runtime.exact.free_trees import ExactFreeTree
from ..runtime.exact.reflections import ExactReflections
from ..runtime.exact.tables import Measure
from .exact_reach import Reach, reach_of
from .finite import ENDLESS, check_window, requested_window

_UNRANKED = {
    ExactCycle: "an unlabelled Cyc",
    ExactFreeTree: "a FreeTree",
    ExactReflections: "a USeq or UCyc",
}
_DEFAULT_LARGEST = 100
_FIRST_HORIZON = 70
# The denominators of small sizes show how fast those of all sizes grow.
_SCALED_SIZES = 12


@dataclass(frozen=True)
class ExactPlan:
    system: System
    request: Request
    existing: tuple[range, ...]
    reach: Reach
    weights: dict[str, Fraction]
    scale: int
    size_coloured: bool
    # What keeps its objects from being ranked, if anything does.
    unranked: str
    # What to do for a size past the reach, if not to use the ordinary module.
    beyond: str = ""

    @property
    def default_size(self) -> int | tuple[int, int]:
        least = min(sizes[0] for sizes in self.existing)
        window = least, max(least, min(_DEFAULT_LARGEST, self.reach.drawn))
        return window if self.request.size is None else self.request.size


def exact_plan(grammar: Grammar, request: Request) -> ExactPlan:
    _check_flags(grammar, request)
    # An endless family is followed in a few steps, as far as is asked and within reach.
    wanted, plan = requested_window(request)[1], _plan(grammar, request, _FIRST_HORIZON)
    while (horizon := plan.system.horizon) and horizon <= min(wanted, plan.reach.drawn):
        try:
            deeper = _plan(grammar, request, min(4 * horizon, wanted, plan.reach.drawn))
        except BscError:  # it would take too many rules
            break
        if deeper.reach.drawn < horizon:
            break
        plan = deeper
    if not horizon or horizon > plan.reach.drawn:
        return plan
    beyond = f"{ENDLESS}, so compile it again with that --size" if horizon > wanted else ""
    return replace(
        plan, reach=Reach(horizon - 1, min(horizon - 1, plan.reach.ordered)), beyond=beyond
    )


def _check_flags(grammar: Grammar, request: Request) -> None:
    if request.x is not None or request.infinite:
        flag = "--infinite" if request.infinite else "--x"
        raise error(f"{flag} needs a value of x, and --exact has none", "leave out one of the two")
    for each in grammar.steering:
        if each.is_share:
            raise error(
                "--exact needs weights that are fractions, and the weight for a share seldom is one",
                "bsc explain shows that weight: round it, and give it in place of the share",
                each.place,
            )


def check_size(plan: ExactPlan) -> None:
    """Refuse a module that could not draw the size that it is compiled for."""
    if plan.request.size is None:
        return
    (low, high), reach = requested_window(plan.request), plan.reach.drawn
    if high > reach and any(sizes[-1] > reach for sizes in plan.existing):
        raise error(
            f"size {high:,} is past the reach of exact arithmetic, which is {reach:,} for this class",
            "use the ordinary module, without --exact",
        )
    check_window(plan.existing, low, high)


def _plan(grammar: Grammar, request: Request, last: int) -> ExactPlan:
    """With every object up to the size `last`."""
    size_coloured = isinstance(grammar.colours, str)
    # Only a PSet can tell how many colours there are by its sizes, and with more it has more sizes.
    colours = limits.COLOURS if isinstance(grammar.colours, str) else grammar.colours
    system = analyse(grammar, colours, last + 1)
    system = balanced(system) if grammar.balanced else system
    system, steering = resolved(system, grammar.steering, exact=True)
    weights = {each.name: each.fraction or Fraction(each.value) for each in steering}
    weights |= system.fractions
    sizes = class_sizes(system)
    own, horizon = sizes[system.start], system.horizon
    existing = own.progressions(0, horizon - 1 if horizon else UNLIMITED)
    # Past a family's truncation nothing is known, so no size may be called impossible.
    existing += [range(horizon, UNLIMITED + 1)] if horizon else []
    measure = Measure(
        1 if size_coloured else colours or 1, weights, clearing_scale(system, weights)
    )
    reach = reach_of(system, sizes, measure, size_coloured)
    kinds = exact_kinds(system).values()
    return ExactPlan(
        system=system,
        request=request,
        existing=tuple(existing),
        reach=reach,
        weights=weights,
        scale=measure.scale,
        size_coloured=size_coloured,
        unranked=" and ".join(words for kind, words in _UNRANKED.items() if kind in kinds),
    )


def clearing_scale(system: System, weights: dict[str, Fraction]) -> int:
    """A weight for each atom that makes the tables whole numbers. Any is right; this one is quick."""
    if all(weight.denominator == 1 for weight in weights.values()):
        return 1
    from sympy import factorint

    primes = lcm(*(prod(factorint(w.denominator, limit=1000)) for w in set(weights.values())))
    tables, scale = exact_tables(system, _SCALED_SIZES, Measure(weights=weights)), 1
    for size in range(1, _SCALED_SIZES + 1):
        common = lcm(*(each.counts.terms[size].denominator for each in tables.cases.values()))
        while (step := gcd(common // gcd(common, scale**size), primes)) > 1:
            scale *= step
    return scale
