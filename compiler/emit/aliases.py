"""The shape of each rule's objects: as a type, and as it is shown in the module's docstring."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from functools import cache
from textwrap import fill

from ..model.system import Atom, Form, Option, System, Union
from .identifiers import plain_name
from .layout import WIDTH, Code, Group, docstring_text, laid_out, literal, prefixed, tuple_of

# Past these, a shape is too long to help a reader, and is left vague.
_MOST_TEXTS, _MOST_MEMBERS, _LONGEST = 12, 8, 400
_NO_BARS = "# ruff: noqa: UP007 (PyPy 3.9 has no | for types)\n"


class Shown:
    """As the objects themselves would be written."""

    anything = "..."
    constant: Callable[[str], Code] = staticmethod(literal)

    def __init__(self, system: System) -> None:
        self.system, self.field = system, cache(self.find_field)
        self.members: dict[str, list[Union]] = {}
        above = system.above_tokens
        written = system.below([system.start], system.rules().keys() - above)
        for index in sorted(written.intersection(system.rules())):
            rule = system.rules()[index]
            self.members.setdefault(rule.rule or "", []).extend([rule] * (index in above))

    def rule(self, name: str) -> Code:
        return name

    def product(self, fields: Sequence[Code]) -> Code:
        return tuple_of(fields)

    def one_of(self, options: Sequence[Code]) -> Code:
        return " | ".join(map(str, options))

    def options(self, name: str) -> list[Code]:
        """The members of a family share a name. The inside of a token is left vague."""
        members = self.members[name]
        found = [*dict.fromkeys(self.option(each) for rule in members for each in rule.options)]
        if not found or (len(members) > 1 and len(found) > _MOST_MEMBERS):
            return [self.product([self.anything, "..."][self.anything == "..." :])]
        return found

    def option(self, option: Option) -> Code:
        head, fields = [*map(self.constant, option.head)], self.fields(option.body)
        if option.form is Form.TUPLE:
            return self.product(head + fields)
        return (head if option.form is Form.TEXT else fields)[0]

    def fields(self, index: int) -> list[Code]:
        found: list[Code] = []
        for factor in self.system.factors(index):
            if isinstance(self.system.nodes[factor], Atom):
                found += ["int"] * self.system.fields(factor)
            else:
                found.append(self.field(factor))
        return found

    def find_field(self, index: int) -> Code:
        node = self.system.nodes[index]
        if not isinstance(node, Union):
            fields = self.fields(*self.system.children(index))
            item = fields[0] if len(fields) == 1 else self.product(fields)
            found = self.product([item, "..."]) if fields else "int"
        elif node.rule:
            return self.rule(node.rule)
        elif index in self.system.wide:
            return "str"
        else:
            texts = [each for each in node.options if each.form is Form.TEXT]
            vague = len(texts) > _MOST_TEXTS
            options = (
                ("str" if vague and each in texts else self.option(each)) for each in node.options
            )
            found = self.one_of([*dict.fromkeys(options)])
        return found if len(str(found)) <= _LONGEST else self.anything

    def text(self) -> str:
        lines = (f"{name}: {self.one_of(self.options(name))}" for name in self.members)
        margins = {"initial_indent": " " * 4, "subsequent_indent": " " * 8}
        return docstring_text("\n".join(fill(line, WIDTH, **margins) for line in lines))  # type: ignore[arg-type]


class Aliases(Shown):
    """The names end alike, so that none can be one that the module, or Python, has a use for."""

    anything = "Any"

    def __init__(self, system: System) -> None:
        super().__init__(system)
        self.constant = lambda text: f"Literal[{literal(text)}]"
        self.names: dict[str, str] = {}
        taken = {"Named"}
        for rule in self.members:
            words = re.split("_+", plain_name(rule))
            name = stem = "".join(w.title() if w.isupper() else w[0].upper() + w[1:] for w in words)
            name = stem = stem if stem[0].isalpha() else f"Rule{stem}"
            serial = 1
            while name in taken:
                serial += 1
                name = f"{stem}{serial}"
            taken.add(name)
            self.names[rule] = f"{name}Tuple"
        self.start = self.names[system.rules()[system.start].rule or ""]

    def rule(self, name: str) -> Code:
        return literal(self.names[name])

    def product(self, fields: Sequence[Code]) -> Code:
        return Group("tuple[", tuple(fields), "]")

    def one_of(self, options: Sequence[Code]) -> Code:
        texts = [each[8:-1] for each in map(str, options) if each.startswith("Literal[")]
        others = [each for each in options if not str(each).startswith("Literal[")]
        merged = (*[Group("Literal[", tuple(texts), "]")] * bool(texts), *others)
        return Group("Union[", merged, "]") if len(merged) > 1 else merged[0]

    def text(self) -> str:
        types = ((name, self.one_of(self.options(rule))) for rule, name in self.names.items())
        lines = "\n".join(laid_out(prefixed(f"{name} = ", each)) for name, each in types)
        return _NO_BARS * ("Union[" in lines) + lines
