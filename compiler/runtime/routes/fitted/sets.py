"""A large unlabelled set with a pointed atom is that atom's component, and a set that lacks it."""

from __future__ import annotations

from copy import copy
from functools import partial
from typing import Any

from ...constructions.power_set.table import SetSeries
from ...reading.shapes import Many
from ...tables.building import Tables
from ...tables.cells import Work
from ...tables.series import Pair, Pieces, Table


class PointedSet(SetSeries):
    # The pointed component and the others; None if there can be no component.
    split: Any = None

    def with_fewer(self) -> PointedSet:
        """The sets that are left when one component is taken out. They share these rows."""
        fewer = copy(self)
        most = self.allowed[-1] - (self.shape.most is not None)
        fewer.allowed = range(max(0, self.allowed[0] - 1), most + 1)
        return fewer

    def large_pieces(self, size: int) -> Pieces:
        return [partial(self.begin, size)]

    def begin(self, size: int, work: Work) -> None:
        work.stack.append(partial(self.redraw_if_repeated, size, len(work.out)))
        work.stack.extend(work.drawer.opening(self.split, size))

    def redraw_if_repeated(self, size: int, start: int, work: Work) -> None:
        first, *others = work.out[start:]
        forms = [self.form(other) for other in others if same_bulk(first, other)]
        if forms and self.form(first) in forms:
            del work.out[start:]
            self.begin(size, work)


def same_bulk(first: Any, second: Any) -> bool:
    """Whether two objects hold equally many values, in time linear in the smaller."""
    firsts, seconds = [first], [second]
    for one, other in zip(firsts, seconds):
        if type(one) is tuple:
            firsts += one
        if type(other) is tuple:
            seconds += other
    return len(firsts) == len(seconds)


def pointed_set_table(tables: Tables, element: Table, shape: Many) -> Table:
    """The table of a set, with those of the smaller sets that a pointed component leaves."""
    pointed, sets = tables.pointed(element).series, PointedSet(tables, element, shape)
    table = tables.add(sets)
    while not sets.split and (rest := sets.with_fewer()).allowed:
        if rest.allowed == sets.allowed:
            rest = sets
        else:
            tables.add(rest)
        sets.split = tables.add(Pair(pointed, (), rest)).series
        sets = rest
    return table
