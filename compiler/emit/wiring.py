"""The source of a module's tables and points."""

from __future__ import annotations

from collections.abc import Mapping
from math import inf
from typing import Any

from ..constructions import TABULATORS
from ..constructions.quotient import quotients
from ..model.grammar import Kind
from ..model.system import System
from ..plan.model import Plan
from ..plan.points import BakedPoint, SolvedRules
from ..plan.route import BakedTuning
from ..runtime.constructions.power_set.table import no_set_table
from ..runtime.tables.building import Tabulator
from .identifiers import Names
from .laws import Laws
from .layout import Code, Group, call, dictionary, literal


class Wiring:
    """A plan, with the names of its classes and the formulas of its laws."""

    def __init__(self, plan: Plan) -> None:
        self.plan, self.system, self.names = plan, plan.system, Names(plan.system)
        self.laws, self.start = Laws(plan, self.names), f"draw_{self.names[plan.system.start]}"

    def tables(self) -> Code | None:
        plan = self.plan
        if plan.palettes is not None:
            return call("TableCache", "SHAPES", self.tabulators(), "1")
        if plan.table_limit < 0 and not plan.route.needs_tables and self.why_uncounted():
            return None
        colours = [literal(self.system.colours)] * bool(self.system.colours)
        return call("TableCache", "SHAPES", self.tabulators(), literal(plan.table_x), *colours)

    def why_uncounted(self) -> str:
        """Why the module cannot spread samples over the objects of a window, if it cannot."""
        plan, request = self.plan, self.plan.request
        if plan.count_limit < 0 or plan.palettes is not None or plan.checked_bounds:
            return "it has no table of their counts: use --exact"
        is_bare = request.only is not None and plan.table_limit < 0 and not plan.route.needs_tables
        if is_bare and "objects" not in (request.spread, request.default_spread):
            return "--only left out their counts: compile it with --spread objects"
        return ""

    def component_tables(self) -> Code | None:
        """The tables for the laws of sets. The table of a set is slow, and needed only inside another."""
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
        words |= {"Characters"} if system.wide else set()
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

    def ladder(self, tuning: BakedTuning[Any], *route: Code) -> Group:
        assert tuning.ladder
        any_x = tuning.ladder.size_coloured
        ends = self.point(tuning.point), literal(inf if any_x else tuning.ladder.end)
        return call("Ladder", *ends, *route, *["size_coloured=True"] * any_x)

    def at(self, tuning: BakedTuning[Any]) -> Code:
        return "BOLTZMANN" if tuning.point == self.plan.free else self.point(tuning.point)

    def marks(self) -> str | None:
        if self.system.colours:
            return f"uniform_colours({self.system.colours})"
        return "random_labels" if self.system.labelled else None

    def bounds(self) -> Code | None:
        most = {self.names[i]: literal(most) for i, most in self.plan.checked_bounds.items()}
        return call("Bounds", "SHAPES", dictionary(most)) if most else None
