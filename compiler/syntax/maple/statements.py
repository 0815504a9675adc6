"""Reading the definitions of a combstruct grammar."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

from lark import Token, Tree, v_args
from lark.tree import Meta

from ...errors import Place, Source, error, suggestion
from ...model.grammar import (
    Alternative,
    Atom,
    Construction,
    Expression,
    Kind,
    Product,
    Reference,
    Rule,
    Substitution,
    Union,
)
from ..parsing import Notation
from ..reading import Reader

_UNLABELLED = {"sequence": Kind.SEQ, "cycle": Kind.CYC, "set": Kind.MSET, "powerset": Kind.PSET}
# Labelled components are always distinct, so the two kinds of set coincide.
_LABELLED = _UNLABELLED | {"set": Kind.SET, "powerset": Kind.SET}
_CONSTRUCTORS = ("Union", "Prod", "Sequence", "Set", "PowerSet", "Cycle", "Subst")
_MIRRORED = str.maketrans("<>≤≥", "><≥≤")


@dataclass(frozen=True)
class _Cardinality:
    least: int
    most: int | None
    place: Place


def full_name(name: str, indices: Iterable[object]) -> str:
    inside = ",".join(map(str, indices))
    return f"{name}[{inside}]" if inside else name


@v_args(meta=True)
class MapleReader(Reader):
    notation = Notation(
        "maple/notation.lark",
        example="a combstruct grammar looks like: {T = Union(Z, Prod(Z, Set(T, card = 2)))}",
        # A bound, as in Set(A, card = 2), does not begin a rule.
        openings=r"(?P<opening>(?:^|(?<=[{,)]))[ \t]*(?!card\b)(?:[^\W\d]\w*|`[^`\n]+`)(?:\[[\d, ]*\])?"
        r"\s*=(?!\s*\w+\s*\)))|`[^`\n]*`?",
        stretch="stretch",
    )

    def __init__(self, source: Source, labelled: bool, visible: str) -> None:
        super().__init__(source)
        self.notation = replace(self.notation, visible=lambda _: visible)
        self.kinds = _LABELLED if labelled else _UNLABELLED
        self.atoms: set[str] = set()

    def survey(self, statements: list[Tree[Token]]) -> None:
        bodies: dict[str, list[Any]] = {}
        for definition in statements:
            name, body = definition.children
            assert isinstance(name, Tree)
            assert isinstance(body, Tree)
            words = [str(token) for token in body.scan_values(lambda _: True)]
            stem, *indices = map(str, name.children)
            key = full_name(stem.strip("`"), (index.lstrip("0") or 0 for index in indices))
            bodies.setdefault(key, []).append(words)
        bodies.setdefault("Z", [["Atom"]])
        self.atoms = {name for name, words in bodies.items() if words == [["Atom"]]}

    def name(self, meta: Meta, items: list[Token]) -> Reference:
        return Reference(items[0].strip("`"), tuple(map(self.integer, items[1:])), self.place(meta))

    def definition(self, meta: Meta, items: list[Any]) -> Rule:
        name, body = items
        if full_name(name.name, name.indices) in self.atoms:
            body = self.reference(meta, [replace(name, place=body.place)])
        return Rule(name.name, name.indices, body, name.place, self.place(meta).text)

    def reference(self, meta: Meta, items: list[Reference]) -> Expression:
        (name,) = items
        text = full_name(name.name, name.indices)
        if text in ("Atom", "Epsilon"):
            return Atom(int(text == "Atom"), None, name.place)
        if text in self.atoms:
            return Atom(1, None if text == "Z" else text, name.place)
        return name

    def call(self, meta: Meta, items: list[Any]) -> Expression:
        name, *arguments = items
        place, constructor = self.place(meta), name.lower()
        bounds = _Cardinality(0, None, place)
        if constructor in self.kinds and isinstance(arguments[-1], _Cardinality):
            bounds = arguments.pop()
        for argument in arguments:
            if isinstance(argument, _Cardinality):
                remedy = "give one, as the last argument of Sequence, Set, PowerSet or Cycle"
                raise error("a bound cannot stand here", remedy, argument.place)
        if constructor == "union":
            return Union(tuple(Alternative(None, body, body.place) for body in arguments), place)
        if constructor == "prod":
            return Product(tuple(arguments), place)
        if constructor == "subst":
            if len(arguments) != 2:
                remedy = "write Subst(A, B) for B with an object of A in place of each atom"
                raise error(f"{name} takes two classes", remedy, place)
            return Substitution(arguments[0], arguments[1], place)
        if constructor not in self.kinds:
            remedy = suggestion(name, _CONSTRUCTORS, f"use one of {', '.join(_CONSTRUCTORS)}")
            raise error(f"unknown construction {name}", remedy, self.place(name))
        if len(arguments) != 1:
            raise error(f"{name} takes one class", f"write {name}(A) or {name}(A, card = 2)", place)
        return Construction(self.kinds[constructor], arguments[0], bounds.least, bounds.most, place)

    def card_first(self, meta: Meta, items: list[Token]) -> _Cardinality:
        return self._cardinality(meta, items[0], items[1], items[2])

    def card_last(self, meta: Meta, items: list[Token]) -> _Cardinality:
        return self._cardinality(meta, items[2], items[1].translate(_MIRRORED), items[0])

    def _cardinality(self, meta: Meta, word: Token, relation: str, limit: Token) -> _Cardinality:
        if word != "card":
            remedy = "a bound looks like card >= 2; if this starts a rule, close the ( before it"
            raise error(f"expected card, not {word}", remedy, self.place(word))
        count = self.integer(limit)
        least, most = {
            "=": (count, count),
            ">": (count + 1, None),
            "<": (0, count - 1),
            ">=": (count, None),
            "<=": (0, count),
        }[relation.replace("≥", ">=").replace("≤", "<=")]
        return _Cardinality(least, most, self.place(meta))
