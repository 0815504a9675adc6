"""The plan of a sampler in C, which has one route: tables, and then fitted curves."""

from __future__ import annotations

from dataclasses import dataclass, replace
from math import exp, inf, log

from ..analysis.series_graph import SeriesGraph, series_graph
from ..analysis.shapes import shapes_of
from ..analysis.sizeset import SizeSet
from ..arithmetic.numbers import mp
from ..constructions import TABULATORS
from ..errors import error
from ..model.grammar import Construction, Grammar, Kind, subexpressions
from ..model.system import System
from ..oracle.solution import Solution, in_full, solve
from ..oracle.tuning import tune
from ..plan.baking import float_weights
from ..plan.model import Request
from ..plan.rare import reached_sizes
from ..routes.fitted import FittedFacts, FittedRoute
from ..runtime.drawing.sizes import Sizes, describe_window
from ..runtime.routes.fitted.route import Fits
from .finite import check_window, default_size, existing_sizes, requested_window

_LARGEST = 2**30 - 1
# Without curves, tables go to this size at most, or so far that they hold this many weights.
_LONGEST, _WEIGHTS = 16_384, 4_000_000
# Cells take memory like the series times the square of their greatest size, which is kept below this.
_CELLS = 1_000_000
_PYTHON = "use the Python module, without --target c"


@dataclass(frozen=True)
class CPlan:
    system: System
    sizes: tuple[SizeSet, ...]
    weights: dict[str, float]
    request: Request
    graph: SeriesGraph
    fits: Fits
    # One for each series, as `Curve` reads it.
    curves: tuple[str, ...]
    served: tuple[range, ...]
    default_window: tuple[int, int]


def as_texts(grammar: Grammar, request: Request) -> Grammar:
    """The grammar without labels or colours, which change no text's law. Refuses what C cannot serve."""
    flags = {"--exact": request.exact, "--infinite": request.infinite}
    for flag, is_given in (flags | {"--x": request.x is not None, "--only": request.only}).items():
        if is_given:
            raise error(f"a sampler in C has no {flag}", f"leave that out, or {_PYTHON}")
    for part in (part for rule in grammar.rules for part in subexpressions(rule.body)):
        if isinstance(part, Construction) and part.kind not in (Kind.SEQ, Kind.POINT):
            cause = f"a sampler in C has unions, products and Seq, but no {part.kind.value}"
            raise error(cause, _PYTHON, part.place)
    if request.default_spread == "objects" and (grammar.labelled or grammar.colours):
        raise error("a sampler in C cannot spread over labelled or coloured objects", _PYTHON)
    if grammar.colours and any(each.is_share for each in grammar.steering):
        raise error("a sampler in C cannot find the shares of coloured objects", _PYTHON)
    return replace(grammar, labelled=False, colours=None)


def c_plan(grammar: Grammar, request: Request) -> CPlan:
    window = requested_window(request)
    solution = in_full(solve(grammar, window))
    existing, weights = existing_sizes(solution), float_weights(solution)
    if request.size is not None:
        check_window(existing, *window)
    window = requested_window(replace(request, size=default_size(solution, request)))
    last = min(max(each[-1] for each in existing), (solution.truncated_at or _LARGEST + 1) - 1)
    routes = FittedRoute.candidates(solution, with_tables=True)
    facts: FittedFacts | None = next(
        (t.facts for r in routes for t in r.at_singularity(solution)), None
    )
    count = len(series_graph(solution.system, weights).series)
    if facts:
        fits, curves = facts.fits, [each.strip() for each in facts.curves.split("|")]
        curves = [curves[int(each[1:])] if each[:1] == "@" else each for each in curves]
        held = _held(solution, fits.x, fits.capacity)
        further = reached_sizes(solution).progressions(
            fits.capacity + 1, min(last, facts.cut_at or last)
        )
    else:
        capacity = min(last, _LONGEST, _WEIGHTS // count)
        capacity = capacity if capacity == last else min(capacity, max(2 * window[1], 2_048))
        _check_served(existing, (range(capacity + 1),), window, has_curves=False)
        held, x = max(
            ((_held(solution, x, capacity), x) for x in _scales(solution, capacity)),
            key=lambda e: len(e[0]),
        )
        fits, curves, further = Fits(x, capacity, 1, 0, capacity), [""] * count, []
    tabled = SizeSet.of(sum(1 << size for size in held), fits.capacity + 1, 1)
    served = (*tabled.progressions(0, last), *further)
    _check_served(existing, served, window, bool(facts))
    small = min(fits.capacity, int((_CELLS / count) ** 0.5))
    graph = series_graph(solution.system, weights, fits.x)
    system, sizes = solution.system, solution.sizes
    return CPlan(
        system,
        sizes,
        weights,
        request,
        graph,
        fits._replace(small=small),
        tuple(curves),
        served,
        window,
    )


def _scales(solution: Solution, capacity: int) -> list[float]:
    """Values of x that may keep the weights up to a size within doubles."""
    oracle, rho, start = solution.oracle, solution.singularity.rho, solution.system.start
    tuned = float(tune(oracle, rho, 0.7 * capacity).x)
    if rho < inf:
        return [tuned, float(rho)]
    # At a huge x the greatest size outweighs all others, and this gives it the weight 1.
    huge, greatest = 1e30, solution.sizes[start].greatest or 1
    logarithm = float(mp.log(oracle.roughly_at(mp.mpf(huge)).value(start)))
    return [exp(log(huge) - logarithm / greatest), tuned]


def _held(solution: Solution, x: float, capacity: int) -> list[int]:
    """The sizes of the tables whose weights doubles can hold."""
    from ..fitting import LongTables  # late, as SciPy is slow to import

    shapes = shapes_of(solution.system, str, float_weights(solution))
    tables = LongTables(shapes, TABULATORS, capacity, 1, x, capacity)
    return [size for size in range(capacity + 1) if tables.holds(tables.start.weight(size))]


def _check_served(
    existing: tuple[range, ...],
    served: tuple[range, ...],
    window: tuple[int, int],
    has_curves: bool,
) -> None:
    """With curves, a window may lack the sizes that are too rare to matter, as in the Python module."""
    wanted, found = (sum(map(len, Sizes(*each).between(*window))) for each in (existing, served))
    if not found or (found < wanted and not has_curves):
        last = max((each[-1] for each in served), default=0)
        why = "no curves could be fitted" if not has_curves else "its curves end"
        why = f"{why} past size {last:,}" if last < window[1] else "doubles cannot hold its weights"
        raise error(f"a sampler in C cannot serve {describe_window(*window)}, since {why}", _PYTHON)
