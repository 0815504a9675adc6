"""Tables alone, for an endless family with about as many members as it serves sizes."""

from __future__ import annotations

from collections.abc import Sequence

from ..plan.route import BakedTuning, Route


class FamilyRoute(Route):
    """Its facts are the scale of the tables. A module has no function for each member."""

    title = "tables of a family's members"
    is_boltzmann = False

    def describe(self, tunings: Sequence[BakedTuning[float]]) -> str:
        return "about linear, once the tables are filled; sample_free keeps to the sizes served"
