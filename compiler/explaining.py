"""What the compiler found out about a grammar, for people and for programs."""

from __future__ import annotations

from fractions import Fraction
from math import exp, inf
from textwrap import wrap
from types import ModuleType
from typing import Any

import sympy

from .analysis.steering import own_sizes
from .arithmetic.numbers import mp
from .emit import emit
from .emit.restoring import as_drawn
from .gf.display import cycle_index_equations, rule_equations
from .loading import module_from
from .model.grammar import Grammar
from .oracle.solution import Solution, expected_shares
from .plan.model import Plan, joined
from .planner.finite import requested_window
from .planner.moments import asymptotic_form, moments_at
from .progress import stage
from .runtime.drawing.sampler import LARGEST_SIZE
from .runtime.drawing.sizes import Sizes, describe_window
from .runtime.reading.formats import printable
from .survey import window_of
from .survey.rarity import Rarity, rarity, rule_names
from .survey.timing import seconds_of_a_draw

_LISTED, _MEMBERS = 8, 12
# The least size that is timed, and the one whose cost is stated if none is asked for.
_SMALL, _LARGE = 64, 10_000
# Rare rules are looked for in so many samples, of at most this size.
_SAMPLES, _SURVEYED = 200, 1_000
# The most rules for which asymptotics are sought, and the most names whose numbers are given.
_SOLVED, _COUNTED = 40, 10


def report(solution: Solution, plan: Plan) -> dict[str, Any]:
    """Plain data, which `bsc explain --json` prints."""
    system, singularity = solution.system, solution.singularity
    equations, sizes = rule_equations(solution.oracle.equations), solution.sizes[system.start]
    digits = 11 if singularity.blurred else 33
    return {
        "start": system.name(system.start),
        "labelled": system.labelled,
        "equations": _plain(equations),
        "latex": [f"{sympy.latex(left)} = {sympy.latex(right)}" for left, right in equations],
        "rho": None
        if singularity.rho == mp.inf
        else mp.nstr(singularity.rho, digits, strip_zeros=False, min_fixed=-inf, max_fixed=inf),
        "singularity": "not sought" if solution.tabled else singularity.kind,
        "least_size": sizes.least,
        "finite": all(each.stop <= LARGEST_SIZE for each in plan.existing),
        "period": sizes.period,
        "sizes": _ranges(plan.existing),
        "served": _ranges(plan.served),
        "x": exp(plan.free.log_x),
        "mean_size": None if plan.free_mean == inf else plan.free_mean,
        "route": plan.route.title,
        "cut": [
            system.origins[cut].text if cut not in system.rules() else system.name(cut)
            for cut in plan.route.cuts
        ],
        "tables_up_to": plan.table_limit if plan.table_limit >= 0 else None,
        "cost": plan.route.describe(plan.tunings),
        "family_horizon": system.horizon,
        "colours": system.colours if plan.palettes is None else "size",
        "cycle_index": _plain(cycle_index_equations(solution.oracle.equations))
        if system.colours
        else None,
        "colours_used": None
        if plan.palettes is None
        else [palette.colours or system.colours for palette in plan.palettes] or [system.colours],
        "balanced": bool(system.fractions),
        "weights": {name: w for name, w in plan.weights.items() if name not in system.fractions},
        "shares": expected_shares(solution, requested_window(plan.request)),
        "survival": plan.infinite and plan.infinite.survival,
    }


def sampled_facts(grammar: Grammar, plan: Plan) -> dict[str, Any]:
    """More facts, which take samples. A PSet or a palette of colours may make many of those slow."""
    system, sampler, found = plan.system, module_from(emit(as_drawn(grammar), plan)), None
    slow = system.power_sets() or plan.palettes is not None or plan.infinite
    if len(set(rule_names(system).values())) > 1 and not slow:
        found = rarity(system, sampler, window_of(sampler), _SURVEYED, _SAMPLES)
    return cost_of_a_draw(sampler, plan) | {"rules": found and found._asdict()}


@stage("finding the asymptotics")
def asymptotic_facts(solution: Solution, plan: Plan) -> dict[str, Any]:
    """The leading term of the counts, and the numbers of labels and literals at the size asked for."""
    is_sought = (
        len(solution.system.rules()) <= _SOLVED and plan.palettes is None and not solution.tabled
    )
    constant, exponent = is_sought and asymptotic_form(solution) or (None, None)
    facts = {
        "constant": constant and float(f"{constant:.5g}"),
        "exponent": exponent,
        "form_sought": is_sought,
    }
    sizes = max(
        Sizes(*plan.existing).between(*requested_window(plan.request)), key=len, default=None
    )
    if not (sizes and is_sought) or plan.request.size is None:
        return facts | {"moments_size": None, "moments": None}
    names = sorted(own_sizes(solution.system), key=lambda name: name[0] == '"')[:_COUNTED]
    size = sizes[len(sizes) // 2]
    found = {name: moments_at(solution, plan.weights, name, size) for name in names}
    moments = {
        name: {
            "mean": round(each.mean, 6),
            "variance": round(each.variance, 5),
            "exact": each.is_exact,
        }
        for name, each in found.items()
        if each
    }
    return facts | {"moments_size": size, "moments": moments}


def all_facts(grammar: Grammar, solution: Solution, plan: Plan) -> dict[str, Any]:
    return report(solution, plan) | asymptotic_facts(solution, plan) | sampled_facts(grammar, plan)


@stage("timing some draws")
def cost_of_a_draw(sampler: ModuleType, plan: Plan) -> dict[str, Any]:
    """The time of a draw at the size that was asked for, or else at a large exact one."""
    served = Sizes(*plan.served)
    low, high = requested_window(plan.request)
    if plan.request.size is None or not served.between(low, high):
        below = [each[-1] for each in served.between(0, _LARGE)]
        low = high = max(below or [min(each[0] for each in served.ranges)])
    seconds = seconds_of_a_draw(sampler, served, (low, high), max(_SMALL, plan.table_limit + 1))
    return {
        "timed_sizes": [low, high],
        "seconds_per_draw": float(f"{seconds:.2g}"),
        "microseconds_per_atom": float(f"{2e6 * seconds / max(low + high, 1):.2g}"),
    }


def _plain(equations: list[tuple[sympy.Expr, sympy.Expr]]) -> list[str]:
    return [f"{left} = {right}".replace("**", "^") for left, right in equations]


def _ranges(ranges: tuple[range, ...]) -> list[dict[str, int | None]]:
    return [
        {
            "first": each[0],
            "last": None if each.stop > LARGEST_SIZE else each[-1],
            "step": each.step,
        }
        for each in joined(ranges)
    ]


def as_text(facts: dict[str, Any], latex: bool) -> str:
    mean = "infinite" if facts["mean_size"] is None else f"{facts['mean_size']:,.6g}"
    rows = {
        "class": f"{facts['start']}, {'labelled' if facts['labelled'] else 'unlabelled'}",
        "colours": facts["colours"] and _colours(facts),
        "cycle index": _shortened(facts["cycle_index"] or [], facts),
        "equations": _shortened(facts["latex" if latex else "equations"], facts),
        "singularity": f"{facts['singularity']} at rho = {facts['rho']}"
        if facts["rho"]
        else facts["singularity"],
        "counts": _counts(facts),
        "sizes": _sizes(facts["sizes"]) + facts["finite"] * " (a finite class)",
        "x": f"{facts['x']:.15g}, where the mean size is {mean}",
        "infinite": facts["survival"]
        and f"with probability {facts['survival']:.9g}, on the upper solution",
        "law": facts["balanced"] and "balanced: the fractions in the equations are its weights",
        "shares": _shares(facts),
        "numbers": _numbers(facts),
        "rare rules": facts.get("rules") and _rare(Rarity(**facts["rules"]), facts["balanced"]),
        "route": facts["route"] + (f", cut at {', '.join(facts['cut'])}" if facts["cut"] else ""),
        "cost": [facts["cost"], _cost(facts)],
        "tables": facts["tables_up_to"] and f"for sizes up to {facts['tables_up_to']:,}",
        "serves": _sizes(facts["served"]),
        "family": facts["family_horizon"]
        and f"cut off; no object below size {facts['family_horizon']:,} is lost",
    }
    lines = []
    for title, value in rows.items():
        for number, line in enumerate(value if isinstance(value, list) else [value] * bool(value)):
            lines.append(f"{'' if number else title:<13}{line}")
    return "\n".join(lines)


def _counts(facts: dict[str, Any]) -> str:
    if facts["constant"] is None:
        why = (
            "not found to be of"
            if facts["form_sought"]
            else "too many rules to tell whether they are of"
        )
        return "" if facts["finite"] else f"{why} the form c * rho^-n * n^a"
    simple = Fraction(facts["exponent"]).limit_denominator(64)
    exponent = simple if float(simple) == facts["exponent"] else f"{facts['exponent']:.6g}"
    power = f" * n^({exponent})" * bool(facts["exponent"])
    weighted = ", with their weights" * bool(facts["weights"] or facts["balanced"])
    return f"about {'n! * ' * facts['labelled']}{facts['constant']:#.5g} * rho^-n{power}{weighted}"


def _numbers(facts: dict[str, Any]) -> list[str]:
    return [
        f"{printable(name)} at size {facts['moments_size']:,}: {'' if each['exact'] else 'about '}"
        f"mean {each['mean']:,.3f}, variance {each['variance']:,.3f}"
        for name, each in (facts["moments"] or {}).items()
    ]


def _cost(facts: dict[str, Any]) -> str:
    seconds = facts["seconds_per_draw"]
    draw = f"{seconds:,g} s" if seconds >= 1 else f"{1000 * seconds:g} ms"
    return (
        f"here, {describe_window(*facts['timed_sizes'])} takes about {draw},"
        f" or {facts['microseconds_per_atom']:,g} microseconds an atom"
    )


def _shortened(equations: list[str], facts: dict[str, Any]) -> list[str]:
    """The members of an endless family are all alike."""
    if not facts["family_horizon"] or len(equations) <= 2 * _MEMBERS:
        return equations
    return [*equations[:_MEMBERS], f"and {len(equations) - _MEMBERS:,} more, which --json lists"]


def _shares(facts: dict[str, Any]) -> list[str]:
    shares, weights = facts["shares"] or {}, facts["weights"]
    names = {name: printable(name) for name in shares | weights}
    width = max(map(len, names.values()), default=0)
    return [
        f"{shown:<{width}}"
        + (f" {shares[name]:8.2%}" if name in shares else "")
        + (f"  weight {weights[name]:.8g}" if name in weights else "")
        for name, shown in names.items()
    ]


def _rare(found: Rarity, balanced: bool) -> list[str]:
    lines = []
    if found.rare:
        lines.append(
            f"{len(found.rare):,} of {found.usable:,} are in at most 1% of {found.samples} samples "
            f"of size {found.sizes}{'' if balanced else '; try --balanced'}"
        )
        lines += wrap(", ".join(found.rare), 86)
    if found.impossible:
        lines += wrap(f"in no object of size {found.sizes}: {', '.join(found.impossible)}", 86)
    return lines


def _colours(facts: dict[str, Any]) -> str:
    if facts["colours"] != "size":
        return f"{facts['colours']:,}, so s_i = {facts['colours']}*x^i"
    return f"as many as the size; the figures below are for {facts['colours_used'][0]:,} colours"


def _sizes(ranges: list[dict[str, int | None]]) -> str:
    def words(first: Any, last: Any, step: Any) -> str:
        if last is not None and last - first <= step:
            return ", ".join(map(str, sorted({first, last})))
        ending = "..." if last is None else f"..., {last}"
        return f"{first}, {first + step}, {ending}"

    listed = ", ".join(words(**each) for each in ranges[:_LISTED])
    return listed + (f" and {len(ranges) - _LISTED} more progressions" if ranges[_LISTED:] else "")
