"""The plan of a sampler whose objects have as many colours as atoms."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import cache

from .. import limits
from ..analysis.tropical import Costs
from ..arithmetic.numbers import mp
from ..constructions.quotient import quotients
from ..errors import error
from ..gf.equations import Equations
from ..model.system import System
from ..oracle.solution import Solution
from ..oracle.tuning import tune
from ..oracle.values import Oracle
from ..plan.baking import converges
from ..plan.model import Palette, Plan, Request
from ..plan.tables import affordable_capacity
from ..routes import LAST_RESORT
from ..runtime.drawing.run import UNLIMITED
from ..runtime.drawing.sizes import Sizes
from .finite import ENDLESS, check_window, default_size, existing_sizes, make_plan, requested_window

# The filter may lose this much, as a logarithm of its probability of keeping a profile.
_LOSS = 1
_SMALL = 64
_MOST_PALETTES = 40
_PALETTES_IN_A_WINDOW = 6
# A number of colours serves sizes up to so many times itself. Below the first, all sizes would
# take too many.
_LEAST_RATIO, _MOST_RATIO = 3, 64
_SYMMETRIC = "its objects have so many symmetries that each size needs constants of its own"


def size_coloured_plan(solve: Callable[[int], Solution], request: Request) -> tuple[Solution, Plan]:
    """`solve` gives the solution for a fixed number of colours."""
    solve, (low, high) = cache(solve), requested_window(request)
    solution = solve(_SMALL + 1)
    existing, system = existing_sizes(solution), solution.system
    if request.size is not None:
        check_window(existing, low, high)
    parts, least = least_parts(system), solution.sizes[system.start].least
    ratio = _reach(solution, parts)[1] / (_SMALL + 1)
    sparse = parts is None or (ratio >= _LEAST_RATIO and solution.singularity.rho < 1)
    # Where all values have closed forms, the module can draw each size with its own colours.
    own_colours = not (sparse or converges(solution) or system.recursive)
    # Tables are filled afresh for each size, so they go far only where nothing else does.
    quick = (sparse or own_colours) and not quotients(system)
    limit = affordable_capacity(solution, 1.3)
    limit = _SMALL if quick and limit >= 0 else limit
    limit, why_limited = -1 if request.force_route else limit, ""
    wanted = low
    if (sparse or own_colours) and not request.force_route:
        low, high = 0, limits.COLOURS
    elif not request.force_route:
        high, why_limited = limit if request.size is None and limit >= 1000 else high, _SYMMETRIC
    high = min(high, max(sizes[-1] for sizes in existing))
    if solution.truncated_at:
        high, why_limited = min(high, solution.truncated_at - 1), ENDLESS
    first = max(low, limit + 1, least)
    pieces: list[tuple[Solution, int, int]] = []
    while first <= high:
        if len(pieces) == _MOST_PALETTES:
            raise error(
                f"this range needs more than {_MOST_PALETTES} numbers of colours",
                "objects of this class have many symmetries: compile it for one size",
            )
        first = min(sizes[0] for sizes in _clipped(existing, first, UNLIMITED))
        palette = solve(max(first, 2))
        if own_colours:
            below, above = first, high
        elif sparse and not request.force_route:
            below, above = first, int(min(first * ratio, limits.COLOURS))
            # The size that was asked for gets its own number of colours.
            above = wanted - 1 if first < wanted <= above else above
        else:
            below, above = _reach(palette, parts)
        pieces.append((palette, first if pieces else min(first, max(below, limit + 1)), above))
        first = above + 1
        if request.tolerance and not sparse:
            first = max(first, low + len(pieces) * (high - low) // _PALETTES_IN_A_WINDOW + 1)
    plans = _plans(pieces, replace(request, size_coloured=own_colours), high)
    palettes = tuple(
        Palette(
            0 if own_colours else plan.system.colours or 0,
            plan.tunings,
            _clipped(plan.served, start, end),
            plan.span,
        )
        for plan, (_, start, end) in zip(plans, pieces, strict=True)
    )
    base = plans[0] if plans else make_plan(solution, Request(existing[0][0]))
    served = _clipped(existing, 0, limit) + tuple(
        sizes for palette in palettes for sizes in palette.served
    )
    return pieces[0][0] if pieces else solution, replace(
        base,
        request=request,
        default_size=default_size(solution, request),
        table_limit=limit,
        served=served,
        span=range(pieces[0][1], pieces[0][2] + 1) if pieces else range(0),
        why_limited=why_limited,
        skipped=base.skipped.union(*(plan.skipped for plan in plans)),
        palettes=palettes,
        least_parts=parts,
    )


def _plans(pieces: list[tuple[Solution, int, int]], request: Request, high: int) -> list[Plan]:
    """One for each number of colours. They share their code, so they must share their route."""
    plans = []
    for route in (request.route, LAST_RESORT):
        inner = Request(
            force_route=request.force_route, route=route, size_coloured=request.size_coloured
        )
        plans = [
            make_plan(
                solution,
                replace(inner, size=(start, min(end, max(high, solution.system.colours or 0)))),
                with_tables=False,
            )
            for solution, start, end in pieces
        ]
        if len({plan.route for plan in plans}) <= 1:
            break
    return plans


def _clipped(ranges: tuple[range, ...], low: int, high: int) -> tuple[range, ...]:
    return tuple(Sizes(*ranges).between(low, high))


def _reach(solution: Solution, parts: int | None) -> tuple[int, int]:
    """The least and greatest size at which the filter keeps profiles often enough."""
    system, colours = solution.system, solution.system.colours or 0
    if parts is None:
        return colours // 2, limits.COLOURS * colours
    # With K·x held fixed, a profile's weight goes like K^(parts - size).
    x = tune(solution.oracle, solution.singularity.rho, colours).x
    more = Oracle(Equations(replace(system, colours=colours + 1)), solution.sizes).with_weights(
        solution.oracle.weights
    )
    ratio = mp.mpf(colours) / (colours + 1)
    values = (
        more.roughly_at(x * ratio).value(system.start),
        solution.oracle.roughly_at(x).value(system.start),
    )
    copies = max(float(mp.log(values[0] / values[1]) / mp.log(ratio)), 1e-9)
    # At r times the size there are r times as many copies, and each is kept with probability 1/r.
    above = 1 + _LOSS / copies
    below = _LOSS * colours / max(1, colours - copies - parts)
    return max(1, colours - int(below)), int(colours * min(above, _MOST_RATIO))


def least_parts(system: System) -> int | None:
    """The fewest parts that a profile has, or None if every atom is always a part of its own."""
    if not system.symmetric:
        return None
    # All the components of a multiset or a cycle may be copies of one.
    fewer = {i: replace(node, least=min(node.least, 1)) for i, node in system.symmetric.items()}
    nodes = tuple(fewer.get(index, node) for index, node in enumerate(system.nodes))
    return int(Costs(replace(system, nodes=nodes), 1).least[system.start])
