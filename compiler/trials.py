"""The cost of a plan, from a few draws, and the choice of a better plan by that.

Random numbers and the values of objects are counted in place of time, so a verdict is the same on
every machine. The prices are rough: they were set from the times of about 100 grammars.
"""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from functools import cache, cached_property
from math import inf
from random import Random
from types import ModuleType
from typing import Any

from .emit import emit
from .emit.restoring import as_drawn
from .errors import BscError
from .loading import module_from
from .model.grammar import Grammar
from .model.system import Atom
from .oracle.solution import Solution
from .plan.model import Plan, Request
from .plan.route import GOOD_COST
from .plan.tables import long_capacity
from .planner.finite import make_plan, with_long_tables
from .planner.infinite import infinite_plan
from .planner.slack import without_slack_bounds
from .routes.fitted import FittedRoute
from .routes.sizes_first import SizesFirstRoute
from .runtime.drawing.sizes import Sizes

# In microseconds: a choice by the rules' own functions, and one from tables; a label or a colour;
# a random byte.
_CHOICE, _TABLED, _MARK, _BYTE = 1.8, 0.5, 0.3, 0.03
# A value in an object that is built in bulk, or from tables; and one that is read for its text.
_BUILT, _STACKED, _READ = 0.1, 0.25, 0.3
# A trial makes at least so many draws, and draws so many atoms.
_DRAWS, _ATOMS = 3, 3_000
_TRIED_SIZES = (100, 1_100, 3_000)
# In microseconds for each atom: a route that curves surely beat, and one that long tables do.
_POOR, _HOPELESS = 10, 25


class _Spent(Exception):
    pass


class _Metered(Random):
    def __init__(self, price: float, budget: float) -> None:
        super().__init__(0)
        self.price, self.left = price, budget

    def spend(self, microseconds: float) -> None:
        self.left -= microseconds
        if self.left < 0:
            raise _Spent

    def random(self) -> float:
        self.spend(self.price)
        return super().random()

    def getrandbits(self, bits: int) -> int:
        self.spend(self.price + _BYTE * bits / 8)
        return super().getrandbits(bits)


class Trials:
    def __init__(self, grammar: Grammar, plan: Plan) -> None:
        self.grammar, self.plan = grammar, plan

    @cached_property
    def module(self) -> ModuleType:
        return module_from(emit(as_drawn(self.grammar), self.plan))

    def cost(self, near: int, most: float, text: bool = False) -> float:
        """The microseconds for each atom at an exact size. Infinite if above `most`, or refused."""
        plan = self.plan
        if not (served := Sizes(*plan.served).between(near, 2 * near)):
            return inf if Sizes(*plan.existing).between(near, 2 * near) else 0
        size = min(each[0] for each in served)
        tabled = size <= plan.table_limit or not plan.route.waits
        draws = _DRAWS + _ATOMS // (size + 9)
        atoms = max(size, 1) * draws
        choice = _TABLED if tabled or plan.route.mostly_tabled else _CHOICE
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


def tried_plan(grammar: Grammar, solution: Solution, request: Request) -> Plan:
    if request.infinite or request.x is not None:
        return _quickest_plan(grammar, solution, request)
    wider, bounds = without_slack_bounds(solution)
    return replace(_quickest_plan(grammar, wider, request), checked_bounds=bounds)


def _quickest_plan(grammar: Grammar, solution: Solution, request: Request) -> Plan:
    """The planner's estimates are rough, so a route that waits for luck must prove itself."""
    planner = infinite_plan if request.infinite else make_plan
    plan = planner(solution, request)
    if not (plan.span and plan.route.waits) or request.route or request.force_route:
        return plan
    text = any(isinstance(node, Atom) and node.text for node in solution.system.nodes)
    least, trials = plan.table_limit + 1, Trials(grammar, plan)

    @cache
    def worst(own: Trials) -> float:
        """A small object may cost more for each atom, and still be quick."""
        small, *large = (max(size, least) for size in _TRIED_SIZES)
        if own.cost(small, _POOR, text) == inf:
            return inf
        return max(own.cost(size, _POOR, text) for size in large)

    for kind in (FittedRoute, SizesFirstRoute):
        if type(plan.route) is kind or not any(kind.candidates(solution, True)):
            continue
        # Curves skip the object, and so give a text in half the time.
        if (cost := worst(trials)) <= GOOD_COST / (1 + (text and not kind.waits)):
            return plan
        with suppress(BscError):
            rival = replace(planner(solution, replace(request, route=kind)), request=request)
            if (cost == inf and not kind.waits) or worst(Trials(grammar, rival)) < cost:
                return rival
    last = plan.tunings[-1]
    if long_capacity(solution) > least and last.route.cost(last, max(least, 1_025)) > _POOR:
        is_slow = trials.cost(max(least, 100), _HOPELESS) == inf
        return with_long_tables(solution, plan) if is_slow else plan
    return plan
