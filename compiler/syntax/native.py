"""The front end for bsc's own language."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import Any, NamedTuple

from lark import Token, v_args
from lark.tree import Meta

from ..errors import Diagnostic, Place, Source, error, suggestion
from ..model.grammar import (
    Alternative,
    Arithmetic,
    Atom,
    Construction,
    Expression,
    Grammar,
    Kind,
    Number,
    Power,
    Product,
    Reading,
    Reference,
    Rule,
    Steering,
    Substitution,
    Union,
    Variable,
)
from .imports import Files
from .parsing import Notation
from .reading import Reader, named_reference, normal_name, start_reference
from .settings import read_colours, read_steering

Bounds = tuple[Number, Number | None]

_KINDS = {kind.value.lower(): kind for kind in Kind} | {"bracelet": Kind.UCYC}
_BUILT_IN = {"Z": 1, "ε": 0, "ϵ": 0}
_DIRECTIVES = {
    "@labelled": "@labelled",
    "@unlabelled": "@unlabelled",
    "@balanced": "@balanced",
    "@start": "@start Tree",
    "@colours": "@colours 3",
    "@weight": "@weight unary 1.5",
    "@share": "@share unary 30%",
}
_ESCAPES = {"n": "\n", "t": "\t", "r": "\r", "\\": "\\", '"': '"', "'": "'"}


class _Setting(NamedTuple):
    keyword: str
    argument: str
    place: Place


def parse_native(source: Source, reading: Reading, files: Files) -> Grammar:
    labelled, start = reading.labelled, reading.start
    reader = NativeReader(source)
    rules = reader.read()
    settings = reader.settings
    if start is None and (line := settings.get("@start")) and rules:
        first = named_reference(line.argument, line.place)
    else:
        first = start_reference(start, rules, source)
    if labelled is None:
        labelled = "@labelled" in settings and settings["@labelled"].keyword == "@labelled"
    colours = (
        read_colours(line.argument, line.place) if (line := settings.get("@colours")) else None
    )
    steering, warnings = tuple(reader.steering), tuple(reader.warnings[:1])
    balanced = "@balanced" in settings
    return Grammar(
        rules, first, labelled, source, colours, steering, warnings=warnings, balanced=balanced
    )


@v_args(meta=True)
class NativeReader(Reader):
    notation = Notation(
        "native.lark",
        example='a rule looks like: Tree = leaf: "x" | node: Z * Seq(Tree, >=1)',
        openings=r""""(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?|[“„‘][^”“’\n]*|#.*"""
        # A miswritten bound, as in Seq(A, card = 2), does not begin a rule.
        r"|(?P<opening>(?:^|(?<=;))[^\S\n]*(?:@|[^\s\[\]\"'“„‘#;:=(+|*]+(?:\[[^\[\]\n]*\])?"
        r"[^\S\n]*:{0,2}=(?!\s*\w+\s*\))))",
        quotes="\"'“„‘",
    )

    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self.settings: dict[str, _Setting] = {}
        self.steering: list[Steering] = []
        self.warnings: list[Diagnostic] = []

    def directive(self, meta: Meta, items: list[Token]) -> None:
        place = self.place(meta)
        name, *rest = items[0].rstrip(";").split(maxsplit=1)
        argument = "".join(rest).strip()
        keyword = name.lower().replace("labeled", "labelled").replace("colors", "colours")
        if keyword not in _DIRECTIVES:
            remedy = suggestion(name, _DIRECTIVES, f"use one of {', '.join(_DIRECTIVES)}")
            raise error(f"unknown directive {name}", remedy, place)
        if bool(argument) != (" " in _DIRECTIVES[keyword]):
            raise error(f"malformed {name}", f"write a line such as: {_DIRECTIVES[keyword]}", place)
        if keyword in ("@weight", "@share"):
            self.steering.append(
                read_steering(_unescape(argument, place), keyword == "@share", place)
            )
            return
        setting = _Setting(keyword, argument, place)
        earlier = self.settings.setdefault(keyword.replace("@un", "@"), setting)
        if (earlier.keyword, earlier.argument) != (keyword, argument):
            raise error(f"{name} contradicts an earlier line", "keep one of the two", place)

    def definition(self, meta: Meta, items: list[Any]) -> Rule:
        name, parameters, body = items
        place = self.place(name)
        if name in _BUILT_IN:
            raise error(f"{name} is built in", "give the rule another name", place)
        if any(isinstance(parameter, Arithmetic) for parameter in parameters or ()):
            raise error(
                "a family's parameter is a name or a number",
                "move the arithmetic to the right side, as in T[k] = Z * Seq(T[k-1])",
                place,
            )
        return Rule(normal_name(name), parameters or (), body, place, self.place(meta).text)

    def union(self, meta: Meta, items: list[Expression]) -> Union:
        return Union(tuple(map(_as_alternative, items)), self.place(meta))

    def named(self, meta: Meta, items: list[Any]) -> Union:
        label, body = items
        return Union((Alternative(normal_name(label), body, self.place(label)),), self.place(meta))

    def product(self, meta: Meta, items: list[Expression]) -> Product:
        return Product(tuple(items), self.place(meta))

    def power(self, meta: Meta, items: list[Any]) -> Power:
        return Power(items[0], items[1], self.place(meta))

    def reference(self, meta: Meta, items: list[Any]) -> Expression:
        name, indices = items
        if name in _BUILT_IN and not indices:
            return Atom(_BUILT_IN[name], None, self.place(meta))
        return Reference(normal_name(name), indices or (), self.place(meta))

    def neutral(self, meta: Meta, items: list[Token]) -> Atom:
        if items[0] != "1":
            raise error(
                "1, the neutral object, is the only number that is a class",
                'for two kinds of atom write Z + Z; for a digit, quote it: "2"',
                self.place(meta),
            )
        return Atom(0, None, self.place(meta))

    def literal(self, meta: Meta, items: list[Any]) -> Atom:
        token, size = items
        text = _unescape(token[1:-1], self.place(token))
        if not text and size is None:
            remedy = 'for the empty text write 1, which has size 0; to keep the size, write "":1'
            cause = '"" has size 1, like any literal'
            self.warnings.append(Diagnostic(cause, remedy, self.place(token), "warning"))
        return Atom(1 if size is None else size, text, self.place(meta))

    def regex(self, meta: Meta, items: list[Token]) -> Expression:
        remedy = "write the texts out, or give the pattern with --define"
        raise error("a grammar file cannot hold a /regex/", remedy, self.place(meta))

    def construction(self, meta: Meta, items: list[Any]) -> Construction:
        name, element, bounds, word, leaves = items
        if name.lower() not in _KINDS:
            known = [*(kind.value for kind in Kind), "Subst"]
            remedy = suggestion(name, known, f"use one of {', '.join(known)}, or * for a product")
            raise error(f"unknown construction {name}", remedy, self.place(name))
        least, most = bounds or (0, None)
        kind = _KINDS[name.lower()]
        if word and kind is not Kind.TREE:
            remedy = "only a free tree has, as in FreeTree(1, 3, leaves=Z)"
            raise error(f"{name} has no {word}", remedy, self.place(word))
        if bounds and kind is Kind.POINT:
            raise error("Point takes no bound", "write Point(A)", self.place(meta))
        return Construction(kind, element, least, most, self.place(meta), leaves=leaves)

    def listed(self, meta: Meta, items: list[Any]) -> Construction:
        name, element, *runs, word, leaves = items
        whole = self.construction(meta, [name, element, (0, None), word, leaves])
        return replace(whole, listed=tuple(runs))

    def substitution(self, meta: Meta, items: list[Expression]) -> Substitution:
        return Substitution(items[0], items[1], self.place(meta))

    def exactly(self, meta: Meta, items: list[Number]) -> Bounds:
        return items[0], items[0]

    def at_least(self, meta: Meta, items: list[Number]) -> Bounds:
        return items[0], None

    def at_most(self, meta: Meta, items: list[Number]) -> Bounds:
        return 0, items[0]

    def more_than(self, meta: Meta, items: list[Number]) -> Bounds:
        return Arithmetic("+", items[0], 1), None

    def fewer_than(self, meta: Meta, items: list[Number]) -> Bounds:
        return 0, Arithmetic("-", items[0], 1)

    def between(self, meta: Meta, items: list[Number]) -> Bounds:
        return items[0], items[1]

    def indices(self, meta: Meta, items: list[Number]) -> tuple[Number, ...]:
        return tuple(items)

    def add(self, meta: Meta, items: list[Number]) -> Number:
        return Arithmetic("+", *items)

    def subtract(self, meta: Meta, items: list[Number]) -> Number:
        return Arithmetic("-", *items)

    def multiply(self, meta: Meta, items: list[Number]) -> Number:
        return Arithmetic("*", *items)

    def number(self, meta: Meta, items: list[Token]) -> Number:
        return self.integer(items[0])

    def variable(self, meta: Meta, items: list[Token]) -> Number:
        return Variable(str(items[0]), self.place(meta))


def _as_alternative(expression: Expression) -> Alternative:
    if isinstance(expression, Union) and len(expression.alternatives) == 1:
        return expression.alternatives[0]
    return Alternative(None, expression, expression.place)


def _unescape(text: str, place: Place) -> str:
    def character(escape: re.Match[str]) -> str:
        code = escape[1]
        if code in _ESCAPES:
            return _ESCAPES[code]
        point = int(code[1:], 16) if len(code) > 1 else -1
        if 0 <= point < 0xD800 or 0xDFFF < point <= 0x10FFFF:
            return chr(point)
        remedy = r"use \n, \t, \r, \", \uXXXX or \UXXXXXXXX; a backslash itself is \\"
        raise error(f"unknown escape \\{code}", remedy, place)

    return re.sub(r"\\(u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8}|.)", character, text)
