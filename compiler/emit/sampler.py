"""The source of the objects that serve a module's requests."""

from __future__ import annotations

from dataclasses import replace

from ..errors import error
from ..plan.model import Plan, joined
from ..routes.fitted import FittedRoute
from .layout import Code, Group, call, dictionary, literal, tuple_of
from .routes import drawn_cuts, tuning_source
from .wiring import Wiring


def sampler(wiring: Wiring) -> Code:
    plan = wiring.plan
    if plan.palettes is None:
        return _sampler(wiring, plan, wiring.marks())
    palettes = []
    for each in plan.palettes:
        own = replace(
            plan,
            tunings=each.tunings,
            served=each.served,
            span=each.span,
            table_limit=-1,
            why_limited="",
        )
        palettes.append(tuple_of([literal(each.colours), _sampler(wiring, own, "part_numbers")]))
    return call(
        "SizeColoured",
        **_sizes(plan),
        tables="TABLES",
        small_limit=literal(plan.table_limit),
        palettes=Group("[", tuple(palettes), "]"),
        least_parts=f"lambda size: {'size' if plan.least_parts is None else plan.least_parts}",
        **{"span": literal(plan.span), "why_limited": literal(plan.why_limited)}
        if plan.why_limited
        else {},
    )


def _sampler(wiring: Wiring, plan: Plan, marks: str | None) -> Code:
    tunings = tuple(tuning_source(wiring, each) for each in plan.tunings)
    tabled, upper = plan.table_limit >= 0, plan.infinite
    options: dict[str, Code | None] = {
        **_sizes(plan),
        "draw_start": wiring.start * plan.has_rules,
        "tunings": Group("[", tunings, "]") if tunings else None,
        "small": "TABLES.draw" * tabled,
        "small_limit": literal(plan.table_limit) if tabled else None,
        "span": literal(plan.span) if plan.span else None,
        "why_limited": plan.why_limited and literal(plan.why_limited),
        "refuses_slow": "True" * plan.refuses_slow,
        "memory_limit": "LARGEST_SIZE" * plan.compact,
        "marks": marks,
        "interrupted": f"(BRANCHING.upper, {upper.interrupted_limit})" if upper else None,
        "checked": "BOUNDS.first_within" * bool(plan.checked_bounds),
    }
    return call("Sampler", **{name: value for name, value in options.items() if value})


def size_by_count(wiring: Wiring) -> Code:
    """What picks a size when samples are spread over objects."""
    plan = wiring.plan
    if reason := wiring.why_uncounted():
        if plan.request.spread == "objects":
            cause, _, remedy = reason.partition(": ")
            raise error(f"--spread objects is not possible, since {cause}", remedy)
        return call("without_counts", literal(reason))
    fitted = ["FITTED"] * isinstance(plan.route, FittedRoute)
    return call("SizesByCount", "SAMPLER.sizes", "TABLES", literal(plan.count_limit), *fitted)


def branching(wiring: Wiring, restores: bool) -> Code | None:
    system, names, cuts = wiring.system, wiring.names, drawn_cuts(wiring)
    if wiring.plan.infinite is None:
        return None
    # Where objects are restored, a level cannot end in the middle of a rule as written.
    whole = [i for i in system.rules() if system.origins[i].counts_as or not restores]
    rules = {names[i]: i in cuts for i in whole if i in system.recursive}
    options: dict[str, Code] = {"labelled": "True"} if system.labelled else {}
    if system.colours:
        options["colours"] = literal(system.colours)
    if restores:
        options["restored"] = "lambda obj: SAMPLER.restored(obj)"
    return call(
        "Branching",
        start=wiring.start,
        rules=dictionary({k: f"{'expand' if cut else 'draw'}_{k}" for k, cut in rules.items()}),
        upper=wiring.point(wiring.plan.infinite.point),
        lower="BOLTZMANN",
        **options,
    )


def _sizes(plan: Plan) -> dict[str, Code]:
    ranges = {"sizes": plan.existing, "served": plan.served}
    return {name: call("Sizes", *map(literal, joined(each))) for name, each in ranges.items()}
