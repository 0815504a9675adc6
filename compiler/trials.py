"""The cost of a plan, from a few draws.

Random numbers and the values of objects are counted in place of time, so a verdict is the same on
every machine. The prices were fitted to the times of 130 grammars.
"""

from __future__ import annotations

from contextlib import suppress
from math import inf
from random import Random
from typing import Any

from .emit import emit
from .emit.restoring import as_drawn
from .loading import module_from
from .plan.model import Plan
from .runtime.drawing.sizes import Sizes
from .syntax.model import Grammar

# In microseconds: a choice by the rules' own functions, and one from tables; a label or a colour;
# a random byte.
_CHOICE, _TABLED, _MARK, _BYTE = 1.8, 0.5, 0.3, 0.03
# A value in an object that is built in bulk, or from tables; and one that is read for its text.
_BUILT, _STACKED, _READ = 0.1, 0.25, 0.3
# A trial makes at least so many draws, and draws so many atoms.
_DRAWS, _ATOMS = 3, 3_000


class _Spent(Exception):
    pass


class _Metered(Random):
    def __init__(self, choice: float, budget: float) -> None:
        super().__init__(0)
        self.choice, self.left = choice, budget

    def spend(self, microseconds: float) -> None:
        self.left -= microseconds
        if self.left < 0:
            raise _Spent

    def random(self) -> float:
        self.spend(self.choice)
        return super().random()

    def getrandbits(self, bits: int) -> int:
        self.spend(self.choice + _BYTE * bits / 8)
        return super().getrandbits(bits)


class Trials:
    def __init__(self, grammar: Grammar, plan: Plan) -> None:
        self.plan, self.module = plan, module_from(emit(as_drawn(grammar), plan))

    def cost(self, near: int, most: float, text: bool = False) -> float:
        """The microseconds for each atom at an exact size. Infinite if above `most`, or refused."""
        plan = self.plan
        if not (served := Sizes(*plan.served).between(near, 2 * near)):
            return inf if Sizes(*plan.existing).between(near, 2 * near) else 0
        size = min(each[0] for each in served)
        tabled, draws = size <= plan.table_limit or not plan.route.waits, _DRAWS + _ATOMS // (size + 9)
        atoms, choice = max(size, 1) * draws, _TABLED if tabled else _CHOICE
        # A label takes a random number, but is no choice.
        rebate = plan.system.labelled * (choice - _MARK) * atoms
        rng = _Metered(choice, most * atoms + rebate)
        with suppress(_Spent, ValueError):
            values: list[Any] = [self.module.sample(size, rng=rng) for _ in range(draws)]
            for value in values:
                values += value if type(value) is tuple else ()
            each = _STACKED if tabled else _BUILT
            if text:
                each = 0 if tabled and plan.spells else each + _READ
            return (most * atoms - rng.left + each * len(values)) / atoms
        return inf
