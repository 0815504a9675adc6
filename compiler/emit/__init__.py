"""Emit: a plan, to the source of a module."""

from __future__ import annotations

from math import exp

from ..model.grammar import Grammar
from ..plan.model import Plan
from .assembly import module_source
from .drawing import Drawing
from .known import fixed_thresholds
from .layout import call, dictionary, literal, prefixed
from .restoring import given_system, restoring
from .wiring import Wiring


def emit(grammar: Grammar, plan: Plan) -> str:
    wiring = Wiring(plan)
    # A route may ask for values that the laws must then define.
    definitions = plan.route.definitions(wiring)
    given = given_system(grammar, plan)
    exported = [
        "sample_free",
        *["sample_profile"] * bool(plan.system.colours),
        *["sample_prefix"] * bool(plan.infinite),
    ]
    free_draw = plan.route.free_draw(wiring, *filter(None, [wiring.marks()]))
    if bounds := wiring.bounds():
        free_draw = call("BOUNDS.first_within", prefixed("lambda: ", free_draw))
    context: dict[str, object] = {
        "least": min(each[0] for each in plan.existing),
        "free_draw": free_draw,
        "bounds": bounds,
        "x": f"{exp(plan.free.log_x):.15g}",
        **(_rules(wiring) if plan.route.uses_rules(plan) else {"functions": []}),
        "tables": wiring.tables(),
        "branching": wiring.branching(given is not plan.system),
        "weights": dictionary({name: literal(w) for name, w in plan.weights.items()}),
        "definitions": definitions,
        "sampler": wiring.sampler(),
        "restoring": given is not plan.system and restoring(grammar, given),
    }
    templates = "interface", "rules", "constants"
    return module_source(grammar, plan, given, templates, exported, context)


def _rules(wiring: Wiring) -> dict[str, object]:
    plan = wiring.plan
    return {
        "thresholds": fixed_thresholds(plan, wiring.names),
        "functions": Drawing(plan, wiring.names, plan.route.drawn_cuts(wiring)).functions(),
        "properties": wiring.laws.properties(),
        "solved": plan.free.solved and wiring.rules(plan.free.solved),
        "components": wiring.component_tables(),
        "free": wiring.point(plan.free),
    }
