"""The EBNF of ISO 14977."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import Any

from lark import Token, Tree, v_args
from lark.tree import Meta

from ...errors import Place, Source, error
from ...model.grammar import Construction, Expression, Product, Reference, Rule
from ..parsing import Notation, blank
from ..rewriting.expressions import all_of
from .written import (
    Difference,
    NotationReader,
    Prose,
    Written,
    character_class,
    counted,
    literal,
    rule_name,
)

QUOTED = r""""[^"\n]*"|'[^'\n]*'|`[^`\n]*`|“[^”\n]*”|‘[^’\n]*’"""
_PIECE = re.compile(
    rf"{QUOTED}|\?[^?]*\?|(\(\*|/\*[\s\S]*?(?:\*/|\Z)|//.*|^[ \t]*#.*)", re.MULTILINE
)
_BRACKET = re.compile(r"\(\*|\*\)")


def without_comments(source: Source) -> str:
    """Those in (* *) may nest."""
    text, pieces, done = source.text, list[str](), 0
    while found := _PIECE.search(text, done):
        end, depth = found.end(), int(found[0] == "(*")
        while depth:
            if not (bracket := _BRACKET.search(text, end)):
                raise error("this comment is never closed", "add *)", Place(source, *found.span()))
            end, depth = bracket.end(), depth + (1 if bracket[0] == "(*" else -1)
        piece = text[found.start() : end]
        pieces += text[done : found.start()], blank(piece) if found[1] else piece
        done = end
    return "".join(pieces) + text[done:]


def read_iso(source: Source) -> Written:
    reader = _IsoReader(source)
    return Written(reader.read(), reader.notes, in_characters=True)


@v_args(meta=True)
class _IsoReader(NotationReader):
    notation = Notation(
        "notations/iso.lark",
        example='a rule looks like: list = "[", [item, {",", item}], "]" ;',
        openings=rf"(?P<opening>^[ \t]*[^\W\d][\w -]*\s*=)|{QUOTED}",
        quotes="\"'`“‘",
        visible=without_comments,
    )

    def survey(self, statements: list[Tree[Token]]) -> None:
        self.defined = {rule_name(str(each.children[0])[:-1]) for each in statements}

    def rule(self, meta: Meta, items: list[Any]) -> Rule:
        return self.definition(rule_name(items[0][:-1]), items[0], items[1], meta)

    def name(self, meta: Meta, items: list[Token]) -> Expression:
        """A name may have several words. Without commas, they may also be several names."""
        place, words = self.place(meta), items[0].split()
        if rule_name(items[0]) in self.defined or self.defined.isdisjoint(words):
            words = [items[0]]
        return all_of([Reference(rule_name(word), (), place) for word in words], place)

    def string(self, meta: Meta, items: list[Token]) -> Expression:
        text, place = items[0][1:-1], self.place(meta)
        if re.search(r"\\[nrt]", text):
            cause = "this notation has no escapes, so the backslash is written, in"
            self.notes.add(cause, "for a control character, use --define", items[0], place)
        return literal(text, place)

    def span(self, meta: Meta, items: list[Token]) -> Expression:
        if any(len(each) != 3 for each in items):
            raise error(
                "a range runs from one character up to another", 'write "a".."z"', self.place(meta)
            )
        return character_class([(ord(items[0][1]), ord(items[1][1]))], self.place(meta))

    def count(self, meta: Meta, items: list[Any]) -> Expression:
        return counted(items[1], items[0], items[0], self.place(meta))

    def filled(self, meta: Meta, items: list[Expression]) -> Expression:
        """{a}- is one or more."""
        if isinstance(items[0], Construction) and items[0].least == 0:
            return replace(items[0], least=1)
        place = self.place(meta)
        return Difference(place.text, (), place, items[0], Product((), place))

    def prose(self, meta: Meta, items: list[Token]) -> Expression:
        return Prose(" ".join(items[0].split()), (), self.place(meta))
