"""Every object of the small sizes, by brute force.

This shares no logic with the counts or the samplers: it builds objects from smaller ones until
no new one appears, and tells them apart by sorting multisets, rotating cycles and trying each root
of a free tree.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import combinations, product
from math import prod
from typing import Any

from ..constructions.free_tree import FreeTree
from ..model.grammar import Kind
from ..model.system import Atom, Collection, Form, Option, Product, System, Union

Fields = tuple[Any, ...]
_ORDERED = Kind.SEQ, Kind.CYC, Kind.USEQ, Kind.UCYC


class TooMany(Exception):
    """Enumeration would pass its budget."""


class Invalid(Exception):
    """A value is not an object of the class."""


class Mark(int):
    """A label or a colour, as distinct from a length."""


def _arranged(kind: Kind, items: Fields) -> Fields:
    if kind not in _ORDERED:
        return tuple(sorted(items, key=repr))
    ways = [items, items[::-1]] if kind in (Kind.USEQ, Kind.UCYC) else [items]
    turns = range(len(items) if kind in (Kind.CYC, Kind.UCYC) else 1)
    return (
        min((way[turn:] + way[:turn] for way in ways for turn in turns), key=repr)
        if turns[1:] or ways[1:]
        else items
    )


def _unrooted(tree: Fields) -> Fields:
    """The least of its rootings. Its sets of branches are in normal form."""

    def with_branches(node: Fields, branches: Fields) -> Fields:
        return (*node[:-1], _arranged(Kind.MSET, branches))

    def rootings(node: Fields, behind: Fields) -> Iterator[Fields]:
        yield with_branches(node, node[-1] + behind)
        for place, branch in enumerate(node[-1]):
            others = node[-1][:place] + node[-1][place + 1 :] + behind
            yield from rootings(branch, (with_branches(node, others),))

    return min(rootings(tree, ()), key=repr)


class Enumeration:
    def __init__(self, system: System, budget: int = 2_000_000) -> None:
        self.system, self.budget = system, budget
        # For each class and size, the fields of each object, in normal form.
        self.found: list[list[set[Fields]]] = [[] for _ in system.nodes]

    def objects(self, size: int) -> set[Any]:
        while len(self.found[0]) <= size:
            self._add_size(len(self.found[0]))
        return {fields[0] for fields in self.found[self.system.start][size]}

    def _add_size(self, size: int) -> None:
        for sizes in self.found:
            sizes.append(set())
        stale = set(self.system.order)
        try:
            while stale:
                index = next(index for index in self.system.order if index in stale)
                stale.remove(index)
                objects = set(self._build(index, size))
                self._charge(20 + len(objects))
                if objects != self.found[index][size]:
                    self.found[index][size] = objects
                    stale.update(self.system.users[index])
        except TooMany:
            for sizes in self.found:
                sizes.pop()
            raise

    def _build(self, index: int, size: int) -> Iterator[Fields]:
        match self.system.nodes[index]:
            case Union() if size == 1 and index in self.system.wide:
                self._charge((atom := self.system.wide[index]).variety)
                yield from ((chr(point),) for points in atom.characters for point in points)
            case Atom() as atom if atom.size == size:
                yield from self._atoms(size)
            case Product(factors):
                partial: list[set[Fields]] = [{()}] + [set() for _ in range(size)]
                for factor in factors:
                    partial = [
                        set(self._joined(partial, self.found[factor], n)) for n in range(size + 1)
                    ]
                yield from partial[size]
            case FreeTree(options):
                for option in options:
                    found = self.found[option.body][size]
                    yield from ((_unrooted(option.head + fields),) for fields in found)
            case Union(options):
                for option in options:
                    yield from (
                        (_tagged(option, fields),) for fields in self.found[option.body][size]
                    )
            case Collection() as node:
                yield from self._collections(node, size)

    def _atoms(self, size: int) -> Iterator[Fields]:
        if self.system.labelled:
            words: Iterator[Sequence[int]] = (
                word for word in product(range(1, size + 1), repeat=size) if len(set(word)) == size
            )
        elif self.system.colours:
            words = product(range(1, self.system.colours + 1), repeat=size)
        else:
            words = iter([()])
        for word in words:
            self._charge(1)
            yield tuple(map(Mark, word))

    def _charge(self, work: int) -> None:
        self.budget -= work
        if self.budget < 0:
            raise TooMany

    def _joined(
        self, lefts: list[set[Fields]], rights: list[set[Fields]], size: int
    ) -> Iterator[Fields]:
        labels = range(1, size + 1)
        for split in range(size + 1):
            pairs = len(lefts[split]) * len(rights[size - split])
            for taken in combinations(labels, split) if self.system.labelled and pairs else [None]:
                self._charge(pairs * (1 + size))
                left, right = lefts[split], rights[size - split]
                if taken is not None:
                    others = [label for label in labels if label not in taken]
                    left = {_relabelled(fields, taken) for fields in left}
                    right = {_relabelled(fields, others) for fields in right}
                yield from (first + second for first, second in product(left, right))

    def _collections(self, node: Collection, size: int) -> Iterator[Fields]:
        width = self.system.fields(node.element)
        items = [{(f[0] if width == 1 else f,) for f in each} for each in self.found[node.element]]
        lists: list[set[Fields]] = [{()}] + [set() for _ in range(size)]
        length, smallest = 0, next((n for n, each in enumerate(items) if each), 0)
        while any(lists) and (node.most is None or length <= node.most):
            if length >= node.least:
                yield from (
                    (_arranged(node.kind, each) if width else length,) for each in lists[size]
                )
            length += 1
            # The components that are still needed must have room.
            last = size - smallest * max(0, node.least - length)
            lists = [
                set(self._joined(lists, items, n) if smallest * length <= n <= last else ())
                for n in range(size + 1)
            ]
            self._charge(length)
            if node.kind not in _ORDERED:
                distinct = node.kind is Kind.PSET
                lists = [
                    {_arranged(node.kind, e) for e in each if not distinct or len(set(e)) == length}
                    for each in lists
                ]


def _tagged(option: Option, fields: Fields) -> Any:
    if option.form is Form.TUPLE:
        return option.head + fields
    return option.head[0] if option.form is Form.TEXT else fields[0]


def _relabelled(value: Any, labels: Sequence[int]) -> Any:
    """Labels keep their order, and so objects keep their normal form, while they are one digit."""
    if isinstance(value, tuple):
        return tuple(_relabelled(part, labels) for part in value)
    return Mark(labels[value - 1]) if isinstance(value, Mark) else value


def normal_form(system: System, index: int, value: Any) -> Any:
    """A small object as `Enumeration` would list it."""
    match system.nodes[index]:
        case Union() if index in system.wide:
            is_one = type(value) is str and len(value) == 1
            if is_one and any(ord(value) in points for points in system.wide[index].characters):
                return value
        case Union(options) as union:
            for option in options:
                with suppress(Invalid):
                    form = _tagged(
                        option, _normal_fields(system, option.body, _untagged(option, value))
                    )
                    return _unrooted(form) if isinstance(union, FreeTree) else form
        case Collection(element, kind=kind) as node:
            width = system.fields(element)
            if type(value) is int and not width and node.allows(value):
                return value
            if type(value) is tuple and width and node.allows(len(value)):
                items = [_normal_fields(system, element, (v,) if width == 1 else v) for v in value]
                return _arranged(kind, tuple(item[0] if width == 1 else item for item in items))
    raise Invalid


def _untagged(option: Option, value: Any) -> Any:
    if option.form is Form.INNER:
        return (value,)
    if option.form is Form.TEXT and value == option.head[0]:
        return ()
    if (
        option.form is Form.TUPLE
        and type(value) is tuple
        and value[: len(option.head)] == option.head
    ):
        return value[len(option.head) :]
    raise Invalid


def _normal_fields(system: System, index: int, fields: Any) -> Fields:
    if type(fields) is not tuple or len(fields) != system.fields(index):
        raise Invalid
    normal: list[Any] = []
    for factor in system.factors(index):
        own = fields[len(normal) : len(normal) + system.fields(factor)]
        if not isinstance(system.nodes[factor], Atom):
            normal.append(normal_form(system, factor, own[0]))
        elif all(isinstance(mark, int) for mark in own):
            normal += own
        else:
            raise Invalid
    return tuple(normal)


def weight_of(system: System, index: int, value: Any, weights: Mapping[str, float]) -> float:
    """The product of the weights in a valid object."""

    def of_fields(body: int, fields: Fields) -> float:
        total, offset = 1.0, 0
        for factor in system.factors(body):
            node = system.nodes[factor]
            total *= (
                weights.get(node.name, 1)
                if isinstance(node, Atom)
                else weight_of(system, factor, fields[offset], weights)
            )
            offset += system.fields(factor)
        return total

    node = system.nodes[index]
    if not weights:
        return 1
    if index in system.wide:
        return of_fields(system.children(index)[0], ())
    if isinstance(node, Collection):
        width = system.fields(node.element)
        items = [(item,) if width == 1 else item for item in value] if width else [()] * value
        return prod(of_fields(node.element, item) for item in items)
    for option in node.options if isinstance(node, Union) else ():
        with suppress(Invalid):
            fields = _untagged(option, value)
            _normal_fields(system, option.body, fields)
            return weights.get(option.label or "", 1) * of_fields(option.body, fields)
    raise Invalid
