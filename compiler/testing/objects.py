"""Objects as derivations, and back."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from itertools import islice
from typing import Any

from ..analysis.shapes import shapes_of
from ..errors import error
from ..model.system import Product, System, Union
from ..runtime.reading.contents import canonical_form
from ..runtime.reading.shapes import OneOf
from ..survey.derivations import component, tagged
from .language import ATOM, Language
from .trees import Node, nodes_in


class Objects(Language):
    def __init__(self, system: System, size_coloured: bool = False) -> None:
        super().__init__(system)
        self.shapes, self.size_coloured = shapes_of(system, str), size_coloured

    def leaf(self, symbol: int, text: str, skipped: str = "", marks: tuple[int, ...] = ()) -> Node:
        size = self.atoms[symbol].size
        leaf = super().leaf(symbol, text, "", marks or (1,) * (size * self.system.marked))
        leaf.weight += ATOM * size + (sum(leaf.marks) - size if self.system.colours else 0)
        return leaf

    def node(self, symbol: int, choice: int, children: Sequence[Node]) -> Node:
        node = super().node(symbol, choice, children)
        if node.is_sound and symbol in self.repeats and self.repeats[symbol].distinct:
            node.is_sound = len(self.distinct(symbol, children)) == len(children)
        return node

    def distinct(self, symbol: int, components: Sequence[Node]) -> list[Node]:
        """One of each. Only those of one size need be compared."""
        by_size: dict[int, list[Node]] = {}
        for each in components:
            by_size.setdefault(each.weight // ATOM, []).append(each)
        element, kept = self.shapes.many(str(symbol)).element, list[Node]()
        for alike in by_size.values():
            values = (component(self._fields(each)) for each in alike)
            forms = (canonical_form(self.shapes, element, value) for value in values)
            kept += dict(zip(forms, alike, strict=True)).values() if alike[1:] else alike
        return kept

    def recast(self, tree: Node, symbol: int) -> Node | None:
        """Members of a family share their tags, and so do a free tree and its branches."""
        rules = self.system.rules()
        if (
            symbol in rules
            and tree.symbol in rules
            and rules[symbol].rule == rules[tree.symbol].rule
        ):
            with suppress(ValueError):
                return self.read(self._fields(tree)[0], symbol)
        return None

    def write(self, tree: Node) -> Any:
        """Labels are numbered from 1 in the order that they have. So are colours, if they must be."""
        if not (self.system.labelled or self.size_coloured):
            return self._fields(tree)[0]
        marks = [mark for node in nodes_in(tree) for mark in node.marks]
        if self.system.labelled:
            order = sorted(range(len(marks)), key=marks.__getitem__)
            for label, place in enumerate(order, 1):
                marks[place] = label
        elif max(marks, default=0) > len(marks):
            numbers = {colour: number for number, colour in enumerate(sorted(set(marks)), 1)}
            marks = [numbers[colour] for colour in marks]
        return self._fields(tree, marks)[0]

    def _fields(self, tree: Node, marks: list[int] | None = None) -> list[Any]:
        """Those that it takes up in a product. It uses up `marks` in place of its own."""
        done: list[list[Any]] = []
        for node in reversed(list(nodes_in(tree))):
            made, parts = self.system.nodes[node.symbol], [done.pop() for _ in node.children]
            fields = [field for part in parts for field in part]
            if node.symbol in self.atoms:
                fields = [marks.pop() if marks else mark for mark in reversed(node.marks)][::-1]
            elif node.symbol in self.system.wide:
                fields = [node.children[0].text]
            elif isinstance(made, Union):
                fields = [tagged(made.options[node.choice], fields)]
            elif not isinstance(made, Product):
                has_fields = self.shapes.many(str(node.symbol)).element.fields
                fields = [tuple(map(component, parts)) if has_fields else len(parts)]
            done.append(fields)
        return done[0]

    def read(self, obj: Any, symbol: int | None = None) -> Node:
        with suppress(LookupError, TypeError, ValueError, StopIteration):
            tree = self._read(obj, self.system.start if symbol is None else symbol)
            if tree.is_sound:
                return tree
        shown = f"{obj!r:.60}" if isinstance(obj, str | int) else f"this {type(obj).__name__}"
        raise error(
            f"{shown} is not an object of this grammar", "give what sample or from_json returns"
        )

    def _read(self, obj: Any, start: int) -> Node:
        # In preorder: leaves, and for other nodes their symbol, choice and number of children.
        found: list[Node | tuple[int, int, int]] = []
        pending: list[tuple[int, Sequence[Any]]] = [(start, (obj,))]
        while pending:
            symbol, fields = pending.pop()
            if symbol in self.atoms:
                if any(type(mark) is not int or mark < 1 for mark in fields):
                    raise ValueError
                found.append(self.leaf(symbol, self.plainest(symbol) or "", "", tuple(fields)))
                continue
            choice, parts = self._parts(symbol, fields)
            found.append((symbol, choice, len(parts)))
            if symbol in self.system.wide:
                found.append(self.leaf(parts.pop(0)[0], fields[0]))
            pending += reversed(parts)
        done: list[Node] = []
        for each in reversed(found):
            if not isinstance(each, Node):
                each = self.node(each[0], each[1], [done.pop() for _ in range(each[2])])
            done.append(each)
        return done[0]

    def _parts(
        self, symbol: int, fields: Sequence[Any]
    ) -> tuple[int, list[tuple[int, Sequence[Any]]]]:
        """The option that a value takes, and each of its symbols with its fields."""
        choice, shape = 0, self.shapes.classes.get(str(symbol))
        value: Any = fields and fields[0]
        if repeat := self.repeats.get(symbol):
            element = self.shapes.many(str(symbol)).element
            items = [()] * value if not element.fields else value
            if type(value) is not (tuple if element.fields else int) or not repeat.allows(
                len(items)
            ):
                raise ValueError
            return 0, [(repeat.element, element.fields_of(item)) for item in items]
        if isinstance(shape, OneOf):
            case = shape.case_of(value)
            if not case.bare and (type(value) is not tuple or value[: len(case.head)] != case.head):
                raise ValueError
            choice, fields = case.number * (symbol not in self.system.wide), case.fields_of(value)
        symbols, rest = self.options[symbol][choice], iter(fields)
        widths = list(map(self.system.fields, symbols))
        if sum(widths) != len(fields):
            raise ValueError
        return choice, [
            (each, tuple(islice(rest, n))) for each, n in zip(symbols, widths, strict=True)
        ]
