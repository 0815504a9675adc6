"""What the templates need to write one drawing function for each rule, union and collection."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from ..constructions.quotient import Quotient
from ..model.system import Atom, Collection, Form, Option, Union
from ..plan.model import Plan
from .identifiers import Names
from .layout import TABLE_OPTIONS, Code, literal, one_line, tuple_of


@dataclass(frozen=True)
class Branch:
    spent: Code
    result: Code


@dataclass(frozen=True)
class Function:
    """`template` names the macro that writes it."""

    template: str
    name: str
    class_name: str
    quote: str
    yields: bool = False
    branches: list[Branch] = field(default_factory=list)
    element: str = ""
    # The test for leaving a hole, and the arguments that describe the hole.
    cut: str = ""
    hole: str = ""


class Drawing:
    def __init__(self, plan: Plan, names: Names, cuts: Sequence[int]) -> None:
        self.plan, self.system, self.names = plan, plan.system, names
        # The number by which a hole names its class.
        self.cuts = {cut: number for number, cut in enumerate(cuts)}
        self.copied = self.system.below(self.system.symmetric)

    def functions(self) -> list[Function]:
        functions = []
        for index in self.system.below([self.system.start]):
            node = self.system.nodes[index]
            if isinstance(node, Quotient):
                functions += [(index, each) for each in self.quotient(index, node)]
            elif isinstance(node, Union):
                functions += [(index, each) for each in self.union(index, node)]
            elif isinstance(node, Collection):
                functions += [(index, each) for each in self.collection(index, node)]
        functions.sort(key=lambda pair: (self.system.origins[pair[0]].place.start, pair[0]))
        return [function for _, function in functions]

    def quote(self, index: int) -> str:
        name, text = self.system.name(index), self.system.origins[index].text
        return one_line(f"{name}, of {text}" if name.endswith("]") else text)

    def cut_test(self, index: int) -> str:
        if index not in self.cuts:
            return ""
        if self.plan.route.cuts_copies:
            return "run.holes == []"
        tests = ["run.holes is not None"]
        return " and ".join(tests + ["at.power == 1"] * (index in self.copied))

    def spent(self, index: int) -> str:
        """The size that the atoms of a product add, with their copies."""
        factors = [self.system.nodes[factor] for factor in self.system.factors(index)]
        size = sum(factor.size for factor in factors if isinstance(factor, Atom))
        if size and index in self.copied:
            return "at.power" if size == 1 else f"{size} * at.power"
        return str(size or "")

    def fields(self, index: int) -> list[str]:
        fields = []
        for factor in self.system.factors(index):
            if isinstance(self.system.nodes[factor], Atom):
                marks = self.system.fields(factor)
                fields += ["ATOM"] * marks if marks < 8 else [f"*[ATOM] * {marks}"]
            else:
                drawn = f"draw_{self.names[factor]}(run, at)"
                fields.append(f"(yield {drawn})" if factor in self.plan.deep else drawn)
        return fields

    def branch(self, option: Option) -> Branch:
        head, fields = [literal(text) for text in option.head], self.fields(option.body)
        results: dict[Form, Sequence[Code]] = {
            Form.TUPLE: [tuple_of([*head, *fields])],
            Form.TEXT: head,
            Form.INNER: fields,
        }
        return Branch(self.spent(option.body), results[option.form][0])

    def union(self, index: int, union: Union) -> list[Function]:
        name, cut = self.names[index], self.cut_test(index)
        yields = any(option.body in self.plan.deep for option in union.options)
        branches = [self.branch(option) for option in union.options]
        if index in self.system.wide:
            drawn = f"any_character(SHAPES.classes[{literal(name)}], run.random)"
            branches = [replace(branches[0], result=drawn)]
        constant = not any(self.system.fields(option.body) for option in union.options)
        if constant and not cut and len(branches) >= TABLE_OPTIONS:
            return [
                Function(
                    "table", f"draw_{name}", name, self.quote(index), False, [_table(branches)]
                )
            ]
        if not cut:
            return [Function("union", f"draw_{name}", name, self.quote(index), yields, branches)]
        return [
            Function("cut", f"draw_{name}", name, "", cut=cut, hole=str(self.cuts[index] or "")),
            Function("union", f"expand_{name}", name, self.quote(index), yields, branches),
        ]

    def quotient(self, index: int, node: Quotient) -> list[Function]:
        name, units = self.names[index], []
        for option in node.units(self.system):
            own, title = self.fields(option.body)[:-1], f"{option.label or 'unit'}_of_{name}"
            unit = Branch(self.spent(option.body), tuple_of([literal(option.head[0]), *own]))
            yields = any("(yield " in each for each in own)
            units.append(Function("union", title, name, "One unit, by itself.", yields, [unit]))
        drawn = ", ".join(each.name for each in units)
        return [
            Function("quotient", f"draw_{name}", name, self.quote(index), element=drawn),
            *units,
        ]

    def collection(self, index: int, node: Collection) -> list[Function]:
        name, element, cut = self.names[index], self.names.element(index), self.cut_test(index)
        yields, spent = node.element in self.plan.deep, self.spent(node.element)
        fields = self.fields(node.element)
        route = self.plan.route
        whole = bool(cut) and (not route.draws_length or index in route.wholes)
        template = node.macro
        if not node.symmetric and fields in ([], ["ATOM"]):
            template = "atoms" if fields else "length"
        template = "loose_set" if index in route.loose and not whole else template
        hole = f"{self.cuts[index]}, length" if cut else ""
        branch = Branch(
            spent, fields[0] if self.system.fields(node.element) == 1 else tuple_of(fields)
        )
        functions = [
            Function(
                template,
                f"expand_{name}" if whole else f"draw_{name}",
                name,
                self.quote(index),
                yields,
                [branch],
                f"draw_{element}",
                "" if whole else cut,
                hole,
            )
        ]
        if whole:
            hole = (
                f"{self.cuts[index]}, at.power"
                if route.cuts_copies
                else str(self.cuts[index] or "")
            )
            functions.insert(0, Function("cut", f"draw_{name}", name, "", cut=cut, hole=hole))
        if element == self.names.items[index] and (cut or template not in ("length", "atoms")):
            quote = one_line(f"A component of {self.system.origins[index].text}")
            functions.append(Function("union", f"draw_{element}", element, quote, yields, [branch]))
        return functions


def _table(branches: Sequence[Branch]) -> Branch:
    def chosen(items: Sequence[Code]) -> Code:
        return replace(tuple_of(items), closing=")[choice]") if len(set(items)) > 1 else items[0]

    return Branch(chosen([b.spent or "0" for b in branches]), chosen([b.result for b in branches]))
