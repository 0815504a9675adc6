"""Reading BNF into rules."""

from __future__ import annotations

import re
from typing import Any

from lark import Token, Tree, v_args
from lark.tree import Meta

from ... import limits
from ...errors import Place, Source, error
from ...model.grammar import Alternative, Atom, Expression, Product, Reference, Rule, Union
from ..notes import Notes
from ..parsing import Notation, blank
from ..reading import Reader, normal_name
from ..rewriting.expressions import all_of, one_of, repeated

_NAME = r"<[^\W\d][^<>\n|\"]{0,200}>|⟨[^⟨⟩\n]{1,200}⟩"
# The bounds keep a scan linear where quotes are never closed.
_QUOTED = (
    r""""\\"(?![^\s|)\]}])|"(?:\\.|[^"\\\n]){0,500}"|'(?:\\.|[^'\\\n]){0,500}'"""
    r"|[“„][^”“\n]{0,500}[”“]|‘[^’\n]{0,500}’"
)
_BLOCK_COMMENT = r"/\*[\s\S]*?(?:\*/|\Z)|\(\*[\s\S]*?(?:\*\)|\Z)"
# Without quotes these signs may be literals, so a comment must begin its line.
_LINE_COMMENT = re.compile(rf"^[ \t]*(?:(?:#|//|;).*|{_BLOCK_COMMENT})", re.MULTILINE)
_COMMENT = re.compile(rf"({_NAME}|{_QUOTED})|(?:#|//).*|{_BLOCK_COMMENT}")
_QUOTES = re.compile(rf"{_NAME}|({_QUOTED})")
_HEAD = re.compile(r"(.*?)\s*(?:::=|:=|=|->|→)", re.DOTALL)
_ESCAPES = {"n": "\n", "t": "\t", "r": "\r", "\\": "\\", '"': '"', "'": "'"}
_EMPTY_WORDS = ("ε", "ϵ")
_EMPTY_NAMES = ("empty", "epsilon")


def rule_name(text: str) -> str:
    """Without its brackets, and with one _ for the spaces between its words."""
    return normal_name("_".join(text.strip("<>⟨⟩").split()))


@v_args(meta=True)
class BnfReader(Reader):
    def __init__(self, source: Source, notes: Notes) -> None:
        super().__init__(source)
        self.notes = notes
        self.defined: set[str] = set()
        text = _LINE_COMMENT.sub(lambda found: blank(found[0]), source.text)
        self.has_brackets = text.lstrip()[:1] in "<⟨"
        self.is_plain = self.has_brackets and not any(_QUOTES.findall(text))
        if not self.is_plain:
            text = _COMMENT.sub(lambda found: found[1] or blank(found[0]), text)
        self.notation = Notation(
            "bnf/plain.lark" if self.is_plain else "bnf/quoted.lark",
            example='a rule looks like: <sum> ::= <digit> | "(" <sum> "+" <sum> ")"',
            openings=rf"(?P<opening>^[ \t]*(?:{_NAME}|[\w-]+)\s*(?:::=|:=|=|->|→))",
            quotes="\"'“„‘",
            visible=lambda _: text,
        )

    def survey(self, statements: list[Tree[Token]]) -> None:
        self.defined = {self._head(str(each.children[0])) for each in statements}

    def _head(self, text: str) -> str:
        found = _HEAD.fullmatch(text.strip())
        assert found
        return rule_name(found[1])

    def rule(self, meta: Meta, items: list[Any]) -> Rule:
        head, body = items
        return Rule(self._head(head), (), body, self.place(head), self.place(meta).text.strip())

    def choice(self, meta: Meta, items: list[Expression | Place]) -> Union:
        bodies: list[Expression] = []
        for before, item, after in zip([None, *items], items, [*items[1:], None], strict=False):
            bodies += _between(before, after, item)[1:-1] if isinstance(item, Place) else [item]
        return Union(
            tuple(Alternative(None, each, each.place) for each in bodies), self.stretch(meta)
        )

    def alternative(self, meta: Meta, items: list[Any]) -> Expression | Place:
        """An ellipsis gives just its place."""
        if items and isinstance(items[0], Token):
            return self.place(meta)
        return all_of(items, self.stretch(meta))

    def repeat(self, meta: Meta, items: list[Any]) -> Expression:
        return repeated(items[0], items[1], self.place(meta))

    def optional(self, meta: Meta, items: list[Expression]) -> Expression:
        return repeated(items[0], "?", self.place(meta))

    def repeated(self, meta: Meta, items: list[Expression]) -> Expression:
        return repeated(items[0], "*", self.place(meta))

    def name(self, meta: Meta, items: list[Token]) -> Expression:
        name, place = rule_name(items[0]), self.place(meta)
        if name.lower() in _EMPTY_NAMES and name not in self.defined:
            return Product((), place)
        return Reference(name, (), place)

    def word(self, meta: Meta, items: list[Token]) -> Expression:
        word, place = str(items[0]), self.place(meta)
        if word in _EMPTY_WORDS:
            return Product((), place)
        if not self.has_brackets:
            return self.name(meta, items)
        if self.is_plain and set(word) <= set("*+?()[]{}"):
            cause = "no literal is quoted, so these signs are literals too, and not operators"
            self.notes.add(cause, 'to say which are which, quote the literals: "+"', word, place)
        return Atom(1, word, place)

    def literal(self, meta: Meta, items: list[Token]) -> Expression:
        text = re.sub(r"\\(.)", lambda escape: _ESCAPES.get(escape[1], escape[0]), items[0][1:-1])
        return Atom(1, text, self.place(meta)) if text else Product((), self.place(meta))

    def span(self, meta: Meta, items: list[Token]) -> Expression:
        first, last = (self.literal(meta, [each]) for each in items)
        return one_of(_between(first, last, self.place(meta)), self.place(meta))

    def letters(self, meta: Meta, items: list[Token]) -> Expression:
        place = self.place(meta)
        spans = [
            (Atom(1, a, place), Atom(1, b, place)) for a, b in re.findall(r"(\w)-(\w)", items[0])
        ]
        return one_of(
            list(dict.fromkeys(c for span in spans for c in _between(*span, place))), place
        )


def _between(first: object, last: object, place: Place) -> list[Expression]:
    """The characters from one literal to another."""
    low, high = (each.text or "" if isinstance(each, Atom) else "" for each in (first, last))
    if len(low) != 1 or len(high) != 1 or not 0 <= ord(high) - ord(low) < limits.RANGE_CHARACTERS:
        cause = f"a range runs from one character up to another, fewer than {limits.RANGE_CHARACTERS:,} on"
        raise error(cause, 'write "a".."z", or "a" | ... | "z"', place)
    points = (point for point in range(ord(low), ord(high) + 1) if not 0xD800 <= point <= 0xDFFF)
    return [Atom(1, chr(point), place) for point in points]
