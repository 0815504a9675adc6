"""What a small grammar's module need not work out for itself: its blocks, its trunk and its laws."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from itertools import product
from math import exp, fsum, log, prod
from typing import NamedTuple

from ..model.system import Atom, Form, Product, Union
from ..plan.model import Plan
from ..plan.points import BakedPoint
from ..runtime.drawing.laws import Choice, log_sum
from .identifiers import Names
from .layout import Code, Group, call, literal, tuple_of

_MOST_DRAFTS = 32


class Draft(NamedTuple):
    fields: tuple[Code, ...]
    size: int
    holes: int

    @property
    def block(self) -> Code:
        """A lone field stands bare."""
        value = self.fields[0] if len(self.fields) == 1 else tuple_of(self.fields)
        return call("Block", value, literal(self.size), literal(self.holes))


class Unlisted(Exception):
    """There are many drafts, or they hold a collection."""


def is_plain(plan: Plan) -> bool:
    """Whether objects of one size are alike to every point, and the points' values are baked."""
    return not (plan.weights or plan.skipped or plan.solves or plan.system.wide)


def all_drafts(plan: Plan, index: int, cuts: Sequence[int], expand: bool = False) -> list[Draft]:
    """The objects of a class as far as the cuts, or none if they cannot be listed."""
    system = plan.system

    def drafts(index: int, above: tuple[int, ...]) -> list[Draft]:
        node = system.nodes[index]
        if index in cuts and (above or not expand):
            return [Draft(("HOLE",), 0, 1)]
        if isinstance(node, Atom):
            return [Draft(("ATOM",) * system.fields(index), node.size, 0)]
        if type(node) not in (Union, Product) or index in above or len(above) > _MOST_DRAFTS:
            raise Unlisted
        parts = [drafts(child, (*above, index)) for child in system.children(index)]
        if (sum if isinstance(node, Union) else prod)(map(len, parts)) > _MOST_DRAFTS:
            raise Unlisted
        if not isinstance(node, Union):
            return [
                Draft(sum(f, ()), sum(s), sum(h))
                for f, s, h in (zip(*p, strict=True) for p in product(*parts))
            ]
        found = []
        for option, inner in zip(node.options, parts, strict=True):
            head = tuple(map(literal, option.head))
            for each in inner:
                forms = {Form.TEXT: head, Form.INNER: each.fields}
                found.append(
                    each._replace(fields=forms.get(option.form, (tuple_of(head + each.fields),)))
                )
        return found

    try:
        listed = drafts(index, ()) if is_plain(plan) else []
    except Unlisted:
        return []
    return listed if all(len(str(each.block)) < 400 for each in listed) else []


def listed_blocks(plan: Plan, at: BakedPoint, drafts: Sequence[Draft], cut: int) -> Code:
    """A block weighs x for each atom, and the cut's value for each hole."""
    hole = log_value(plan, at, cut) if any(each.holes for each in drafts) else 0
    logs = [each.size * (at.log_x + log(at.colours)) + each.holes * hole for each in drafts]
    masses = [f"{exp(each - log_sum(logs)):.16g}" for each in logs]
    entries = (f"{each.block}: {mass}" for each, mass in zip(drafts, masses, strict=True))
    return call("Blocks", Group("{", tuple(entries), "}"))


def fixed_thresholds(plan: Plan, names: Names) -> dict[str, Code] | None:
    """For each union, if the module has one point and no law but theirs."""
    system, at = plan.system, plan.free
    moves = any(each.point != at or each.ladder or each.window_point for each in plan.tunings)
    if moves or plan.infinite or system.collections() or not is_plain(plan):
        return None
    if plan.palettes is not None or len(system.nodes) > 4 * _MOST_DRAFTS:
        return None
    laws = {
        names[index]: Choice(*(log_value(plan, at, each.body) for each in node.options))
        for index, node in enumerate(system.nodes)
        if isinstance(node, Union) and len(node.options) > 1
    }
    return {name: tuple_of(f"{each:.16g}" for each in law.thresholds) for name, law in laws.items()}


def log_value(plan: Plan, at: BakedPoint, index: int) -> float:
    """Of a class without collections or weights."""
    system = plan.system

    @cache
    def value(index: int) -> float:
        node = system.nodes[index]
        if index in at.values:
            return at.values[index].logs[0]
        if isinstance(node, Atom):
            return node.size * (at.log_x + log(at.colours))
        return (log_sum if isinstance(node, Union) else fsum)(map(value, system.children(index)))

    return value(index)
