"""The constants of a module: its tables, its points and its sampler."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from math import inf
from typing import Any

from ..constructions.quotient import quotients
from ..model.grammar import Kind
from ..model.system import System
from ..plan.model import BakedPoint, Plan, SolvedRules, joined
from ..plan.route import BakedTuning
from ..plan.tables import TABULATORS
from ..runtime.constructions.power_set.table import no_set_table
from ..runtime.tables.building import Tabulator
from .identifiers import Names
from .laws import Laws
from .layout import Code, Group, call, dictionary, literal, tuple_of
from .rendering import rendered


class Wiring:
    """Routes write their own part with its help."""

    def __init__(self, plan: Plan) -> None:
        self.plan, self.system, self.names = plan, plan.system, Names(plan.system)
        self.laws = Laws(plan, self.names)

    def render(self, template: str, **context: object) -> str:
        return rendered(template, context | {"plan": self.plan})

    def tables(self) -> Code | None:
        plan = self.plan
        if plan.palettes is not None:
            return call("TableCache", "SHAPES", self.tabulators(), "1")
        if plan.table_limit < 0 and not plan.route.needs_tables:
            return None
        colours = [literal(self.system.colours)] * bool(self.system.colours)
        return call("TableCache", "SHAPES", self.tabulators(), literal(plan.table_x), *colours)

    def component_tables(self) -> Code | None:
        """For the laws of sets. The table of a set is slow, and needed only inside another."""
        if not any(law.method.needs_tables for law in self.plan.set_laws.values()):
            return None
        nested = not self.system.inside_sets.isdisjoint(self.system.power_sets())
        tabulators = TABULATORS if nested else TABULATORS | {Kind.PSET.value: no_set_table}
        return call("TableCache", "SHAPES", self.tabulators(tabulators), "1")

    def tabulators(
        self, tabulators: Mapping[str, Tabulator] = TABULATORS, system: System | None = None
    ) -> Code:
        system = system or self.system
        words = {node.kind.value for node in system.collections().values()}
        words |= {node.kind.value for node in quotients(system).values()}
        return dictionary({k: each.__name__ for k, each in tabulators.items() if k in words})

    def point(self, at: BakedPoint) -> Code:
        values: Code = dictionary(
            {self.names[rule]: literal(logs) for rule, logs in at.values.items()}
        )
        if at.solved:
            values = "RULES" if at.solved == self.plan.free.solved else self.rules(at.solved)
        flags = ["at_pole=True"] * at.at_pole + ["large=True"] * at.large
        flags += [f"colours={literal(at.colours)}"] * (at.colours > 1)
        return call("Laws", literal(at.log_x), values, *flags)

    def rules(self, solved: SolvedRules) -> Code:
        groups = []
        for rules, copied in solved.groups:
            named = dictionary({self.names[rule]: literal(each) for rule, each in rules.items()})
            groups.append(call("Group", named, *["copied=True"] * copied))
        listed = Group("[", tuple(groups), "]")
        return call("Rules", listed, literal(solved.last_power), literal(solved.faint))

    def ladder(self, tuning: BakedTuning[Any], *route: Code) -> Code:
        assert tuning.ladder
        any_x = tuning.ladder.size_coloured
        ends = self.point(tuning.point), literal(inf if any_x else tuning.ladder.end)
        ladder = call("Ladder", *ends, *route, *["size_coloured=True"] * any_x)
        for_size = replace(ladder, closing=").tuning")
        return call("Tuning", literal(tuning.first), "BOLTZMANN", for_size=for_size)

    def at(self, tuning: BakedTuning[Any]) -> Code:
        return "BOLTZMANN" if tuning.point == self.plan.free else self.point(tuning.point)

    def tuning(self, tuning: BakedTuning[Any], *arguments: Code, **keywords: Code) -> Code:
        return call("Tuning", literal(tuning.first), self.at(tuning), *arguments, **keywords)

    def marks(self) -> str | None:
        if self.system.colours:
            return f"uniform_colours({self.system.colours})"
        return "random_labels" if self.system.labelled else None

    def rejection(self, *marks: Code) -> Code:
        start = f"draw_{self.names[self.system.start]}"
        return call("reject", "as_random(rng)", start, "BOLTZMANN", "0", "ceiling", *marks)

    def bounds(self) -> Code | None:
        most = {self.names[i]: literal(most) for i, most in self.plan.checked_bounds.items()}
        return call("Bounds", "SHAPES", dictionary(most)) if most else None

    def sampler(self) -> Code:
        plan = self.plan
        if plan.palettes is None:
            return self._sampler(plan, self.marks())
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
            palettes.append(tuple_of([literal(each.colours), self._sampler(own, "part_numbers")]))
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

    def _sampler(self, plan: Plan, marks: str | None) -> Code:
        tunings = tuple(each.route.wire(each, self) for each in plan.tunings)
        tabled, upper = plan.table_limit >= 0, plan.infinite
        options: dict[str, Code | None] = {
            **_sizes(plan),
            "draw_start": f"draw_{self.names[self.system.start]}" * plan.route.uses_rules(plan),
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

    def branching(self, restores: bool) -> Code | None:
        system, names, cuts = self.system, self.names, self.plan.route.drawn_cuts(self)
        if self.plan.infinite is None:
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
            start=f"draw_{names[system.start]}",
            rules=dictionary({k: f"{'expand' if cut else 'draw'}_{k}" for k, cut in rules.items()}),
            upper=self.point(self.plan.infinite.point),
            lower="BOLTZMANN",
            **options,
        )


def _sizes(plan: Plan) -> dict[str, Code]:
    ranges = {"sizes": plan.existing, "served": plan.served}
    return {name: call("Sizes", *map(literal, joined(each))) for name, each in ranges.items()}
