"""Reading a Lark file into its definitions, imports and ignored terminals.

Bodies are expressions of the grammar model in which every leaf is a reference. A literal or a use
of a template goes by the text that wrote it, and a table of the file tells what that stands for.
"""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import Any

from lark import Token, v_args
from lark.tree import Meta

from ...errors import Diagnostic, Place, Source, error
from ...model.grammar import Alternative, Construction, Expression, Kind, Product, Reference, Union
from ..parsing import Notation
from ..reading import Reader, report
from ..rewriting.expressions import repeated
from .patterns import Pattern, literal_pattern, span_pattern


@dataclass(frozen=True)
class Definition:
    """A rule, a template or a terminal. One that is only declared has no body."""

    name: str
    parameters: tuple[str, ...]
    priority: int
    body: Union | None
    place: Place
    text: str


@dataclass(frozen=True)
class Import:
    library: str
    name: str
    place: Place


@dataclass
class Statements:
    definitions: dict[str, Definition] = field(default_factory=dict)
    # By the name that each has in this file.
    imports: dict[str, Import] = field(default_factory=dict)
    overrides: list[Definition] = field(default_factory=list)
    extensions: list[Definition] = field(default_factory=list)
    ignored: list[Union] = field(default_factory=list)
    literals: dict[str, Pattern] = field(default_factory=dict)
    # The template and its arguments.
    usages: dict[str, tuple[Reference, ...]] = field(default_factory=dict)


def is_terminal(name: str) -> bool:
    return re.fullmatch(r"_?[A-Z]\w*", name) is not None


def read_statements(source: Source) -> Statements:
    reader = _LarkReader(source)
    for definition in reader.read():
        reader.define(definition)
    report(reader.duplicates)
    return reader.statements


@v_args(meta=True)
class _LarkReader(Reader):
    notation = Notation(
        "lark/notation.lark",
        example='a Lark rule looks like: list: "[" [item ("," item)*] "]"',
        openings=r'"(?:\\.|[^"\\\n])*"?|(?:#|//).*|/(?:\\[\s\S]|[^/\\])*/?'
        r"|(?P<opening>^[ \t]*(?:%|[?!]{0,2}\w+(?:\{[\w, ]*\})?(?:\.-?\d+)?[ \t]*[:=]))",
        quotes='"',
    )

    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self.statements = Statements()
        self.duplicates: list[Diagnostic] = []

    def define(self, definition: Definition) -> None:
        name = definition.name
        if name in self.statements.definitions or name in self.statements.imports:
            cause = f"{name} is defined more than once"
            remedy = "rename one of the two, or use %override or %extend"
            self.duplicates.append(Diagnostic(cause, remedy, definition.place))
        self.statements.definitions[name] = definition

    def definition(self, meta: Meta, items: list[Any]) -> Definition:
        _, name, parameters, priority, body = items
        rank = self.integer(priority) if priority else 0
        text = self.place(meta).text
        return Definition(str(name), parameters or (), rank, body, self.place(name), text)

    def parameters(self, meta: Meta, items: list[Token]) -> tuple[str, ...]:
        return tuple(map(str, items))

    def override(self, meta: Meta, items: list[Definition]) -> None:
        self.statements.overrides += items

    def extend(self, meta: Meta, items: list[Definition]) -> None:
        self.statements.extensions += items

    def ignore(self, meta: Meta, items: list[Union]) -> None:
        self.statements.ignored += items

    def declare(self, meta: Meta, items: list[Token]) -> None:
        for name in items:
            self.define(Definition(str(name), (), 0, None, self.place(name), str(name)))

    def path(self, meta: Meta, items: list[Token]) -> str:
        return "".join(items)

    def import_one(self, meta: Meta, items: list[Any]) -> None:
        library, _, name = items[0].rpartition(".")
        self.statements.imports[str(items[1] or name)] = Import(library, name, self.place(meta))

    def import_many(self, meta: Meta, items: list[Any]) -> None:
        for name in items[1:]:
            self.statements.imports[str(name)] = Import(items[0], str(name), self.place(name))

    def choice(self, meta: Meta, items: list[Alternative]) -> Union:
        return Union(tuple(items), self.stretch(meta))

    def alternative(self, meta: Meta, items: list[Any]) -> Alternative:
        *terms, alias = items
        place = self.stretch(meta)
        body = terms[0] if len(terms) == 1 else Product(tuple(terms), place)
        return Alternative(alias and str(alias), body, place)

    def repeat(self, meta: Meta, items: list[Any]) -> Construction:
        return repeated(items[0], items[1], self.place(meta))

    def optional(self, meta: Meta, items: list[Expression]) -> Construction:
        return repeated(items[0], "?", self.place(meta))

    def counted(self, meta: Meta, items: list[Any]) -> Construction:
        element, low, high = items
        least, most = self.integer(low), self.integer(high or low)
        if not 0 <= least <= most:
            raise error(
                "no number of repeats is in this range", "write ~3 or ~2..5", self.place(meta)
            )
        return Construction(Kind.SEQ, element, least, most, self.place(meta))

    def reference(self, meta: Meta, items: list[Token]) -> Reference:
        return Reference(str(items[0]), (), self.place(meta))

    def literal(self, meta: Meta, items: list[Token]) -> Reference:
        place = self.place(meta)
        self.statements.literals[place.text] = literal_pattern(place)
        return Reference(place.text, (), place)

    def span(self, meta: Meta, items: list[Token]) -> Reference:
        place = self.place(meta)
        self.statements.literals[place.text] = span_pattern(*map(self.place, items))
        return Reference(place.text, (), place)

    def usage(self, meta: Meta, items: list[Any]) -> Reference:
        template, place = Reference(str(items[0]), (), self.place(items[0])), self.place(meta)
        self.statements.usages[place.text] = (template, *items[1:])
        return Reference(place.text, (), place)
