"""The tables of a class of characters that is too wide to list."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ..exact.chains import Counted, Spot
from ..exact.numbers import Dice
from ..exact.series import Algebra
from ..reading.characters import Characters, any_character
from ..tables.building import Tables
from ..tables.cells import Work
from ..tables.series import Table


class AnyCharacter:
    """The step that draws one."""

    def __init__(self, shape: Characters) -> None:
        self.shape = shape

    def __call__(self, work: Work) -> None:
        work.out.append(any_character(self.shape, work.random))


def character_table(tables: Tables, _: Table, shape: Characters) -> Table:
    one = tables.product(shape.cases[0], ())
    return one._replace(factor=one.factor * shape.total, before=(AnyCharacter(shape),))


class ExactCharacters(Counted):
    """In order of their code points."""

    def __init__(
        self, tables: Any, algebra: Algebra, shape: Characters, cases: Sequence[Counted]
    ) -> None:
        self.shape, self.counts = shape, algebra.shifted(cases[0].counts, 0, shape.total)

    def draw(self, size: int, dice: Dice) -> str:
        return self.shape.at(dice.below(self.shape.total))

    def unrank(self, spot: Spot) -> str:
        return self.shape.at(spot.place)

    def rank(self, value: Any) -> Spot:
        return Spot(1, self.shape.place_of(value))
