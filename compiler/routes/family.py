"""Tables alone, for an endless family with about as many members as it serves sizes."""

from __future__ import annotations

from collections.abc import Sequence

from ..emit.layout import Code, call, laid_out, literal, prefixed
from ..emit.wiring import Wiring
from ..plan.model import Plan
from ..plan.route import BakedTuning, Route

# In microseconds for each atom. An object passes through members that add no atom.
_COST = 5


class FamilyRoute(Route):
    """Its facts are the scale of the tables. A module has no function for each member."""

    title = "tables of a family's members"
    waits = False

    def cost(self, tuning: BakedTuning[float], size: int) -> float:
        return _COST

    def definitions(self, wiring: Wiring) -> list[str]:
        plan = wiring.plan
        numbers = plan.tunings[0].facts, plan.system.colours or 1, plan.span[-1]
        cache = call("FamilyCache", "SHAPES", wiring.tabulators(), *map(literal, numbers))
        return [laid_out(prefixed("FAMILY = ", cache))]

    def wire(self, tuning: BakedTuning[float], wiring: Wiring) -> Code:
        return call("Tuning", "0", "None", tables="FAMILY.draw")

    def uses_rules(self, plan: Plan) -> bool:
        return False

    def free_draw(self, wiring: Wiring, *marks: Code) -> Code:
        log_x = literal(wiring.plan.free.log_x)
        return call("FAMILY.draw_free", "as_random(rng)", log_x, "ceiling", *marks)

    def describe(self, tunings: Sequence[BakedTuning[float]]) -> str:
        return "about linear, once the tables are filled; sample_free keeps to the sizes served"
