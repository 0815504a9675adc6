"""The front end for arbogen's specifications."""

from __future__ import annotations

from typing import Any

from lark import Token, Tree, v_args
from lark.tree import Meta

from ..errors import Diagnostic, Source, suggestion
from ..model.grammar import (
    Alternative,
    Atom,
    Construction,
    Expression,
    Grammar,
    Kind,
    Product,
    Reading,
    Reference,
    Rule,
    Union,
)
from .imports import Files
from .parsing import Notation
from .reading import Reader, start_reference

# These tune arbogen's own oracle and rejection loop, and mean nothing here.
_TUNING = ("try", "eps1", "eps2", "eps1_factor", "eps2_factor", "reject_ratio", "max_refine")
_USUAL_MIN = 10
_SETTINGS = ("min", "max", "seed", "zstart", "randgen", *_TUNING)


def parse_arbogen(source: Source, reading: Reading, files: Files) -> Grammar:
    labelled, start = reading.labelled, reading.start
    reader = _ArbogenReader(source)
    rules = reader.read()
    return Grammar(
        rules,
        start_reference(start, rules, source),
        bool(labelled),
        source,
        size=reader.size_window(reader.settings.get("min"), reader.settings.get("max"), _USUAL_MIN),
        warnings=tuple(reader.warnings),
    )


@v_args(meta=True)
class _ArbogenReader(Reader):
    notation = Notation(
        "arbogen.lark",
        example="an arbogen rule looks like: T ::= <z> + <z> * T * SEQ(T)",
        openings=r"(?:#|//).*|/\*[\s\S]*?(?:\*/|\Z)|(?P<opening>^[ \t]*(?:set[ \t]+\w|[\w-]+[ \t]*:{0,2}=))",
    )

    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self.defined: set[str] = set()
        self.settings: dict[str, Token] = {}
        self.warnings: list[Diagnostic] = []

    def survey(self, statements: list[Tree[Token]]) -> None:
        self.defined = {str(each.children[0]) for each in statements if each.data == "definition"}

    def setting(self, meta: Meta, items: list[Token]) -> None:
        name, value = items
        self.settings[str(name)] = value
        if name == "seed":
            remedy = f"give --seed {value} when you sample"
        elif name not in _SETTINGS:
            remedy = suggestion(name, _SETTINGS, "remove the line")
        else:
            return
        cause = f"the setting {name} has no effect"
        self.warnings.append(Diagnostic(cause, remedy, self.place(name), "warning"))

    def definition(self, meta: Meta, items: list[Any]) -> Rule:
        name, body = items
        return Rule(str(name), (), body, self.place(name), self.place(meta).text)

    def union(self, meta: Meta, items: list[Expression]) -> Union:
        return Union(tuple(Alternative(None, body, body.place) for body in items), self.place(meta))

    def product(self, meta: Meta, items: list[Expression]) -> Product:
        return Product(tuple(items), self.place(meta))

    def reference(self, meta: Meta, items: list[Token]) -> Expression:
        name, place = str(items[0]), self.place(meta)
        return Reference(name, (), place) if name in self.defined else Atom(0, name, place)

    def atom(self, meta: Meta, items: list[Token | None]) -> Atom:
        (power,) = items
        return Atom(1 if power is None else self.integer(power), None, self.place(meta))

    def neutral(self, meta: Meta, items: list[Token]) -> Atom:
        return Atom(0, None, self.place(meta))

    def sequence(self, meta: Meta, items: list[Expression]) -> Construction:
        return Construction(Kind.SEQ, items[0], 0, None, self.place(meta))
