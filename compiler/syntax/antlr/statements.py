"""Reading one ANTLR file into its rules, options and imports.

Bodies are expressions of the grammar model, with kinds of reference for the leaves that it lacks.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from lark import Token, v_args
from lark.tree import Meta

from ...errors import Diagnostic, Place, Source, error, suggestion
from ...model.grammar import Alternative, Construction, Expression, Reference, Union
from ..definitions import Literal
from ..parsing import Notation
from ..reading import Reader, report
from ..rewriting.expressions import all_of, repeated
from .blanking import blanked
from .characters import Characters, literal_text, set_characters, span_characters

DEFAULT_MODE = "DEFAULT_MODE"
END_OF_FILE = "EOF"
# Whether each takes an argument.
_COMMANDS = {"skip": False, "more": False, "popMode": False} | dict.fromkeys(
    ("mode", "pushMode", "type", "channel"), True
)


@dataclass(frozen=True)
class OneCharacter(Reference):
    characters: Characters


@dataclass(frozen=True)
class AnyBut(Reference):
    """`~`, or `.` if it excludes nothing: of characters in the lexer, of tokens in the parser."""

    excluded: Expression | None


@dataclass(frozen=True)
class LazyRepeat(Construction):
    pass


class Command(NamedTuple):
    name: str
    argument: str
    place: Place


@dataclass(frozen=True)
class Commanded(Alternative):
    commands: tuple[Command, ...]


@dataclass(frozen=True)
class Definition:
    name: str
    body: Union
    place: Place
    text: str
    mode: str
    is_fragment: bool
    has_predicate: bool
    options: dict[str, Place]

    @property
    def is_lexical(self) -> bool:
        return self.name[0].isupper()


@dataclass
class Statements:
    source: Source
    # "lexer", "parser", or "" for both in one.
    kind: str = ""
    definitions: dict[str, Definition] = field(default_factory=dict)
    # The place of an option is that of its value.
    options: dict[str, Place] = field(default_factory=dict)
    imports: list[Place] = field(default_factory=list)
    declared: dict[str, Place] = field(default_factory=dict)
    # The rules that have actions or predicates, and where the first of each is.
    code: dict[str, Place] = field(default_factory=dict)


def read_statements(source: Source) -> Statements:
    reader = _AntlrReader(source)
    for options in reader.read():
        reader.statements.options |= options
    report(reader.duplicates)
    return reader.statements


@v_args(meta=True)
class _AntlrReader(Reader):
    notation = Notation(
        "antlr/notation.lark",
        example="an ANTLR rule looks like: list : '[' (item (',' item)*)? ']' ;",
        openings=r"'(?:\\.|[^'\\\n])*'?|\[(?:\\.|[^\]\\\n])*\]?"
        r"|(?P<opening>^[ \t]*(?:fragment\s+)?\w+\s*:(?!:))",
        quotes="'",
        visible=blanked,
    )

    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self.statements = Statements(source)
        self.duplicates: list[Diagnostic] = []
        self.current_mode = DEFAULT_MODE
        # Of the rule being read.
        self.pieces_of_code: list[Token] = []

    def header(self, meta: Meta, items: list[Token | None]) -> None:
        self.statements.kind = str(items[0] or "")

    def options(self, meta: Meta, items: list[tuple[str, Place]]) -> dict[str, Place]:
        return dict(items)

    def option(self, meta: Meta, items: list[Token]) -> tuple[str, Place]:
        return str(items[0]), self.place(items[-1])

    def imported(self, meta: Meta, items: list[Token]) -> None:
        self.statements.imports.append(self.place(items[-1]))

    def tokens(self, meta: Meta, items: list[Token]) -> None:
        self.statements.declared |= {str(name): self.place(name) for name in items}

    def mode(self, meta: Meta, items: list[Token]) -> None:
        self.current_mode = str(items[0])

    def imports(self, meta: Meta, items: list[Any]) -> None:
        pass

    channels = named_action = throws = handlers = imports

    def prequel(self, meta: Meta, items: list[dict[str, Place] | None]) -> dict[str, Place]:
        return {name: value for each in items for name, value in (each or {}).items()}

    def rule(self, meta: Meta, items: list[Any]) -> None:
        fragment, token, options, body, _ = items
        name, place = str(token), self.place(token)
        code, self.pieces_of_code = self.pieces_of_code, []
        if code:
            self.statements.code[name] = self.place(code[0])
        if name in self.statements.definitions:
            cause = f"{name} is defined more than once"
            self.duplicates.append(Diagnostic(cause, "join the two with |, or rename one", place))
        guarded = any(each.type == "PREDICATE" for each in code)
        text = self.place(meta).text
        self.statements.definitions[name] = Definition(
            name, body, place, text, self.current_mode, bool(fragment), guarded, options
        )

    def choice(self, meta: Meta, items: list[Alternative]) -> Union:
        return Union(tuple(items), self.stretch(meta))

    def alternative(self, meta: Meta, items: list[Any]) -> Alternative:
        *elements, commands, label = items
        place = self.stretch(meta)
        body = all_of([each for each in elements if each is not None], place)
        return Commanded(label and str(label), body, place, commands or ())

    def commands(self, meta: Meta, items: list[Command]) -> tuple[Command, ...]:
        return tuple(items)

    def command(self, meta: Meta, items: list[Any]) -> Command:
        name, argument = items
        if name not in _COMMANDS:
            remedy = suggestion(name, _COMMANDS, f"use one of {', '.join(_COMMANDS)}")
            raise error(f"unknown lexer command {name}", remedy, self.place(name))
        if _COMMANDS[name] != bool(argument):
            remedy = f"write {name}{'(NAME)' * _COMMANDS[name]}"
            raise error(f"wrong number of arguments for {name}", remedy, self.place(meta))
        return Command(str(name), str(argument or ""), self.place(meta))

    def code(self, meta: Meta, items: list[Token]) -> None:
        self.pieces_of_code += items

    def labelled(self, meta: Meta, items: list[Expression]) -> Expression:
        return items[-1]

    group = labelled

    def repeat(self, meta: Meta, items: list[Any]) -> Construction:
        element, operator = items
        greedy = repeated(element, operator[0], self.place(meta))
        return LazyRepeat(**vars(greedy)) if operator[1:] else greedy

    def reference(self, meta: Meta, items: list[Token]) -> Reference:
        return Reference(str(items[0]), (), self.place(meta))

    def literal(self, meta: Meta, items: list[Token]) -> Literal:
        place = self.place(meta)
        return Literal(place.text, (), place, literal_text(place))

    def span(self, meta: Meta, items: list[Token]) -> OneCharacter:
        low, high = (literal_text(self.place(each)) for each in items)
        place = self.place(meta)
        return OneCharacter(place.text, (), place, span_characters(low, high, place))

    def set(self, meta: Meta, items: list[Token]) -> OneCharacter:
        place = self.place(meta)
        return OneCharacter(place.text, (), place, set_characters(place))

    def negation(self, meta: Meta, items: list[Expression]) -> AnyBut:
        return AnyBut(self.place(meta).text, (), self.place(meta), items[0])

    def wildcard(self, meta: Meta, items: list[Token]) -> AnyBut:
        return AnyBut(".", (), self.place(meta), None)
