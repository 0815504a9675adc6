"""The source that sets a route up in a module."""

from __future__ import annotations

from dataclasses import replace
from math import inf
from typing import Any

from ..model.system import System
from ..plan.model import Plan
from ..plan.route import BakedTuning
from ..routes.components import ComponentRoute
from ..routes.family import FamilyRoute
from ..routes.fitted import FITTED_TABULATORS, FittedFacts, FittedRoute
from ..routes.holes import HoleRoute, HoleTuning
from ..routes.sizes_first import SizesFirstRoute
from ..routes.spectra import SpectrumRoute
from ..routes.trees import TreeRoute
from ..runtime.drawing.run import UNLIMITED
from .fillers import filler, sole_trunk
from .identifiers import Names
from .known import all_drafts
from .layout import Code, Group, call, laid_out, literal, prefixed, tuple_of
from .rendering import rendered
from .shapes import shapes
from .wiring import Wiring

# The type of the `facts` that a filler is told.
_FACTS = {
    TreeRoute: "BlockFacts",
    ComponentRoute: "tuple[ElementFacts, ...]",
    SpectrumRoute: "tuple[SpectrumFacts, ...]",
}


def curves_of(plan: Plan) -> FittedFacts | None:
    if isinstance(plan.route, FittedRoute):
        facts: FittedFacts = plan.tunings[0].facts
        return facts
    return plan.route.curves if isinstance(plan.route, SizesFirstRoute) else None


def definitions(wiring: Wiring) -> list[str]:
    """The top-level statements that the route's tunings share."""
    plan = wiring.plan
    match route := plan.route:
        case FamilyRoute():
            numbers = plan.tunings[0].facts, plan.system.colours or 1, plan.span[-1]
            cache = call("FamilyCache", "SHAPES", wiring.tabulators(), *map(literal, numbers))
            return [laid_out(prefixed("FAMILY = ", cache))]
        case FittedRoute():
            return [_fitted_tables(wiring, plan.tunings[0].facts, plan.system, "SHAPES")]
        case SizesFirstRoute(parts=parts):
            own = shapes(parts, Names(parts, wiring.names))
            return [_fitted_tables(wiring, route.curves, parts, own), _tuned(wiring)]
        case SpectrumRoute(sole=True):
            return []
    return [_tuned(wiring)] if isinstance(route, HoleRoute) else []


def _fitted_tables(wiring: Wiring, facts: FittedFacts, system: System, layout: Code) -> str:
    tabulators = wiring.tabulators(FITTED_TABULATORS, system)
    curves = "lambda: CURVES" if facts.curves else 'lambda: ""'
    tables = call("FittedTables", layout, tabulators, literal(facts.fits), curves)
    return laid_out(prefixed("FITTED = ", tables))


def _tuned(wiring: Wiring) -> str:
    """The function that sets a route with holes up at a point."""
    route, first = wiring.plan.route, wiring.plan.tunings[0]
    loose = tuple_of(f"at.loose_{wiring.names[index]}" for index in route.loose)
    filling = prefixed("lambda: ", filler(wiring))
    result = call(
        "HoleSampler", "at", wiring.start, filling, "limits", *[loose] * bool(route.loose)
    )
    if trunk := sole_trunk(wiring):
        result = call("SoleTrunk", trunk.block, filling)
    if not first.ladder:
        at = "window_at" if first.window_point else "at"
        result = call("Tuning", "first", at, replace(result, closing=").draw"), "wide")
    facts = next((name for kind, name in _FACTS.items() if isinstance(route, kind)), "")
    return rendered("holes", {"first": first, "facts_type": facts, "result": result})


def tuning_source(wiring: Wiring, tuning: BakedTuning[Any]) -> Code:
    """A run-time `Tuning`."""
    match tuning.route:
        case FamilyRoute():
            return call("Tuning", "0", "None", tables="FAMILY.draw")
        case FittedRoute():
            return call("Tuning", literal(tuning.first), "None", tables="FITTED.draw")
        case SpectrumRoute() as route:
            return _by_size(tuning, _spectrum_tunings(wiring, route, tuning))
        case HoleRoute():
            return _hole_tuning(wiring, tuning)
    if tuning.ladder:
        return _by_size(tuning, wiring.ladder(tuning))
    return call("Tuning", literal(tuning.first), wiring.at(tuning))


def _by_size(tuning: BakedTuning[Any], tuner: Group) -> Code:
    for_size = replace(tuner, closing=").tuning")
    return call("Tuning", literal(tuning.first), "BOLTZMANN", for_size=for_size)


def _tuned_arguments(wiring: Wiring, tuning: HoleTuning) -> list[Code]:
    limits, facts = tuning.facts[:2]
    if isinstance(route := tuning.route, TreeRoute):
        listed = all_drafts(wiring.plan, route.cuts[0], route.cuts, expand=True)
        if {(each.size, each.holes) for each in listed} == {facts.few, facts.more}:
            facts = facts._replace(size_moments=())  # with no other blocks, they need no bound
    return [literal(limits), *[literal(facts)] * bool(facts)]


def _hole_tuning(wiring: Wiring, tuning: HoleTuning) -> Code:
    arguments = _tuned_arguments(wiring, tuning)
    if tuning.ladder:
        route = prefixed("lambda at: ", call("tuned", "at", *arguments))
        thrift = literal(inf if tuning.wide == inf else tuning.facts.thrift)
        return _by_size(tuning, wiring.ladder(tuning, route, thrift))
    options: dict[str, Code] = {} if tuning.wide == inf else {"wide": literal(tuning.wide)}
    if tuning.window_point:
        options["window_at"] = wiring.point(tuning.window_point)
    return call("tuned", literal(tuning.first), wiring.at(tuning), *arguments, **options)


def _spectrum_tunings(wiring: Wiring, route: SpectrumRoute, tuning: HoleTuning) -> Group:
    sizes = route.windows if tuning.wide < inf else route.reach, route.reach
    reaches = ["UNLIMITED" if each == UNLIMITED else literal(each) for each in sizes]
    if not route.sole:
        tuned = prefixed("lambda at: ", call("tuned", "at", *_tuned_arguments(wiring, tuning)))
        return call("SpectrumTunings", wiring.ladder(tuning, tuned), *reaches)
    spectrum = prefixed("lambda colours: ", wiring.laws.spectrum(route.cuts[0], "colours"))
    facts = literal(tuning.facts.filler[0])
    sole = call("SoleSpectrum", wiring.point(tuning.point), wiring.start, spectrum, facts)
    return call("SpectrumTunings", wiring.ladder(tuning), *reaches, sole)


def drawn_cuts(wiring: Wiring) -> tuple[int, ...]:
    """The cuts at which the rules' own functions must leave holes."""
    plan, cuts = wiring.plan, wiring.plan.route.cuts
    is_listed = isinstance(plan.route, TreeRoute) and all_drafts(plan, cuts[0], cuts, expand=True)
    return () if is_listed and sole_trunk(wiring) else cuts


def free_draw(wiring: Wiring) -> Code:
    """A Boltzmann object, given `rng` and `ceiling`."""
    plan, marks = wiring.plan, [*filter(None, [wiring.marks()])]
    # The curves of a family that is truncated serve no greater x than their own.
    has_curves = isinstance(plan.route, FittedRoute) and not plan.why_limited
    if has_curves or isinstance(plan.route, FamilyRoute):
        function = "FITTED.draw_free" if has_curves else "FAMILY.draw_free"
        return call(function, "as_random(rng)", literal(plan.free.log_x), "ceiling", *marks)
    return call("reject", "as_random(rng)", wiring.start, "BOLTZMANN", "0", "ceiling", *marks)
