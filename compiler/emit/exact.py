"""The source of a module that uses exact arithmetic."""

from __future__ import annotations

from fractions import Fraction

from ..analysis.counting import exact_kinds
from ..model.grammar import Grammar
from ..plan.model import joined
from ..planner.exact import ExactPlan
from .assembly import module_source
from .layout import Code, call, dictionary, literal


def emit_exact(grammar: Grammar, plan: ExactPlan) -> str:
    # Whether the components of a PSet differ depends on their colours, so it has no profiles.
    profiled = bool(plan.system.colours and not plan.system.power_sets())
    exported = ["count", "objects", "rank", "unrank", *["sample_profile"] * profiled]
    context: dict[str, object] = {
        "profiled": profiled,
        "weights": dictionary({name: _fraction(each) for name, each in plan.weights.items()}),
        "sampler": _sampler(plan),
    }
    templates = "exact_interface", "exact_order", "exact_constants"
    return module_source(grammar, plan, plan.system, templates, exported, context)


def _fraction(weight: Fraction) -> Code:
    terms = literal(weight.numerator), literal(weight.denominator)
    return call("Fraction", *terms) if weight.denominator > 1 else terms[0]


def _sampler(plan: ExactPlan) -> Code:
    reach, colours = plan.reach, plan.system.colours or 1
    options = {
        "order_reach": literal(reach.ordered) if reach.ordered < reach.drawn else "",
        "beyond": plan.beyond and literal(plan.beyond),
        "colours": "None" if plan.size_coloured else literal(colours) if colours > 1 else "",
        "scale": literal(plan.scale) if plan.scale > 1 else "",
        "unranked": plan.unranked and literal(plan.unranked),
    }
    return call(
        "ExactSampler",
        "SHAPES",
        dictionary({word: kind.__name__ for word, kind in exact_kinds(plan.system).items()}),
        call("Sizes", *map(literal, joined(plan.existing))),
        reach=literal(reach.drawn),
        **{name: value for name, value in options.items() if value},
    )
