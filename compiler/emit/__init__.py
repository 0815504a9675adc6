"""Emit: a plan, to the source of a module."""

from __future__ import annotations

from dataclasses import astuple
from math import exp
from textwrap import fill

from ..model.grammar import Grammar
from ..plan.model import Plan
from . import routes
from .assembly import module_source
from .drawing import Drawing
from .header import checksum
from .known import fixed_thresholds
from .layout import call, dictionary, literal, prefixed
from .restoring import given_system, restoring
from .sampler import branching, sampler, size_by_count
from .wiring import Wiring

# Nobody reads these lines, and nearly all of them change with the grammar, so they are few and long.
_CURVE_WIDTH = 4_000


def emit(grammar: Grammar, plan: Plan) -> str:
    wiring = Wiring(plan)
    # A route may ask for values that the laws must then define.
    definitions = routes.definitions(wiring)
    given = given_system(grammar, plan)
    exported = [
        "sample_free",
        *["sample_profile"] * bool(plan.system.colours and not plan.having),
        *["sample_prefix"] * bool(plan.infinite),
    ]
    free_draw = routes.free_draw(wiring)
    if bounds := wiring.bounds():
        free_draw = call("BOUNDS.first_within", prefixed("lambda: ", free_draw))
    fitted = routes.curves_of(plan)
    curves = fill(fitted.curves, _CURVE_WIDTH, break_on_hyphens=False) if fitted else ""
    context: dict[str, object] = {
        "least": min(each[0] for each in plan.existing),
        "free_draw": free_draw,
        "bounds": bounds,
        "x": f"{exp(plan.free.log_x):.15g}",
        **(_rules(wiring) if plan.has_rules else {"functions": []}),
        "tables": wiring.tables(),
        "branching": branching(wiring, given is not plan.system),
        "weights": dictionary({name: literal(w) for name, w in plan.weights.items()}),
        "curves": curves,
        "checksum": checksum(curves),
        "definitions": definitions,
        "sampler": sampler(wiring),
        "size_by_count": size_by_count(wiring),
        "having": plan.having
        and call("ExactNumbers", "SHAPES", *map(literal, astuple(plan.having))),
        "restoring": given is not plan.system and restoring(grammar, given),
    }
    templates = "interface", "rules", "constants"
    return module_source(grammar, plan, given, templates, exported, context)


def _rules(wiring: Wiring) -> dict[str, object]:
    plan = wiring.plan
    return {
        "thresholds": fixed_thresholds(plan, wiring.names),
        "functions": Drawing(plan, wiring.names, routes.drawn_cuts(wiring)).functions(),
        "properties": wiring.laws.properties(),
        "solved": plan.free.solved and wiring.rules(plan.free.solved),
        "components": wiring.component_tables(),
        "free": wiring.point(plan.free),
    }
