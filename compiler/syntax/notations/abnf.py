"""ABNF, as RFC 5234 and RFC 7405 define it."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import Any

from lark import Token, Tree, v_args
from lark.tree import Meta

from ...errors import Place, Source
from ...model.grammar import Expression, Product, Reference, Rule, parts
from ..definitions import regex_leaf
from ..parsing import Notation
from ..rewriting.expressions import one_of, repeated
from ..rewriting.merging import outline
from .rfc import is_document, rules_only
from .written import (
    Difference,
    NotationReader,
    Prose,
    Written,
    character_class,
    code_point,
    counted,
    literal,
)

_NOTATION = Notation(
    "notations/abnf.lark",
    example='an ABNF rule looks like: pair = 1*ALPHA "=" (1*3DIGIT / %x2A)',
    openings=r'"[^"\n]*"?|;.*|(?P<opening>^[ \t]*[A-Za-z][\w-]*\s*=)',
    quotes='"',
)
# Appendix B.1 of RFC 5234.
_CORE_RULES = """
ALPHA = %x41-5A / %x61-7A    BIT = %x30-31    CHAR = %x01-7F    CR = %x0D    CRLF = CR LF
CTL = %x00-1F / %x7F    DIGIT = %x30-39    DQUOTE = %x22    HEXDIG = DIGIT / %x41-46 / %x61-66
HTAB = %x09    LF = %x0A    LWSP = *(WSP / CRLF WSP)    OCTET = %x00-FF    SP = %x20
VCHAR = %x21-7E    WSP = SP / HTAB
"""
_BASES = {"b": 2, "d": 10, "x": 16}
_EXCEPTION = re.compile(r"any\s+(\S+)\s+except\s+(.*)", re.DOTALL)


def read_abnf(source: Source) -> Written:
    reader = _AbnfReader(source)
    if is_document(source.text):
        text = rules_only(source, _NOTATION, reader.notes)
        reader.notation = replace(_NOTATION, visible=lambda _: text)
    rules: dict[Any, Rule] = {}
    own: dict[str, Rule] = {}
    for rule in reader.read():
        is_added = rule.place.text.endswith("/")
        # An RFC often gives its rules again, in an appendix.
        is_new = rules.setdefault((rule.name, outline(rule.body, {})), rule) is rule
        if is_new and not is_added and own.setdefault(rule.name, rule) is not rule:
            cause = "these are defined twice, and get the alternatives of both rules"
            reader.notes.add(cause, "remove one, or use --define", rule.name, rule.place)
    core = _AbnfReader(Source("the core rules", _CORE_RULES), reader.spellings).read()
    # The file's own rule takes the place of a core rule, unless it only points to that.
    pointers = [r for r in core if r.name in own and _is_prose(own[r.name])]
    kept = [rule for rule in rules.values() if all(rule.name != each.name for each in pointers)]
    added = [rule for rule in core if rule.name not in own or rule in pointers] if rules else []
    return Written([*kept, *added], reader.notes, in_characters=True, is_abnf=True)


def _is_prose(rule: Rule) -> bool:
    return all(isinstance(part, Prose) for part in parts(rule.body))


@v_args(meta=True)
class _AbnfReader(NotationReader):
    notation = _NOTATION

    def __init__(self, source: Source, spellings: dict[str, str] | None = None) -> None:
        super().__init__(source)
        # Of each name, by its small letters. That of its first rule wins.
        self.spellings = {} if spellings is None else spellings

    def survey(self, statements: list[Tree[Token]]) -> None:
        heads = [str(each.children[0]) for each in statements] + re.findall(r"\w+ =", _CORE_RULES)
        for head in heads:
            self._spelled(head)
        self.defined = set(self.spellings)

    def _spelled(self, text: str) -> str:
        name = text.partition("=")[0].strip()
        return self.spellings.setdefault(name.lower(), name)

    def rule(self, meta: Meta, items: list[Any]) -> Rule:
        return self.definition(self._spelled(items[0]), items[0], items[1], meta)

    def name(self, meta: Meta, items: list[Token]) -> Expression:
        return Reference(self._spelled(items[0]), (), self.place(meta))

    def count(self, meta: Meta, items: list[Any]) -> Expression:
        (bounds, element), place = items, self.place(meta)
        least, sign, most = bounds.partition("#" if "#" in bounds else "*")
        if sign != "#":
            return counted(element, least, most if sign else least, place)
        # HTTP's lists, as section 5.6.1.1 of RFC 9110 has senders write them.
        counted(element, least, most, place)
        fewer = (each and str(max(int(each) - 1, 0)) for each in (least, most))
        onward = Product((regex_leaf(r"[ \t]*,[ \t]*", place), element), place)
        filled = Product((element, counted(onward, next(fewer), next(fewer), place)), place)
        return filled if int(least or 0) else repeated(filled, "?", place)

    def string(self, meta: Meta, items: list[Token]) -> Expression:
        return _string(items[0], self.place(meta))

    def number(self, meta: Meta, items: list[Token]) -> Expression:
        place, base = self.place(meta), _BASES[items[0][1].lower()]
        points = [code_point(each, base, place) for each in re.split("[-.]", items[0][2:])]
        if "-" in items[0]:
            return character_class([(points[0], points[1])], place)
        return literal("".join(map(chr, points)), place)

    def prose(self, meta: Meta, items: list[Token]) -> Expression:
        """Two kinds have a plain meaning: <name>, and <any name except name, name and "text">."""
        place, text = self.place(meta), items[0][1:-1].strip()

        def known(word: str) -> Expression | None:
            if word.lower() in self.defined:
                return Reference(self._spelled(word), (), place)
            return _string(word, place) if re.fullmatch(r'"[^"]+"', word) else None

        is_own = self.source.text[: place.start].rstrip(" =").lower().endswith(text.lower())
        if found := _EXCEPTION.fullmatch(text):
            words = [found[1], *re.findall(r'"[^"]+"|[^\s,]+', found[2])]
            named = [known(word) for word in words if word not in ("and", "or")]
            if all(named) and named[1:]:
                kept, *dropped = filter(None, named)
                cause = "prose that takes some rules away from another is read as just that"
                self.notes.add(cause, "to say otherwise, use --define", place.text, place, "note")
                return Difference(place.text, (), place, kept, one_of(dropped, place))
        elif not is_own and (meant := known(text)):
            return meant
        return Prose(" ".join(place.text.split()), (), place)


def _string(quoted: str, place: Place) -> Expression:
    """Its letters are in either case, unless %s comes first."""
    text = quoted[quoted.index('"') + 1 : -1]
    if quoted[:2].lower() == "%s" or not re.search("[A-Za-z]", text):
        return literal(text, place)
    return regex_leaf(f"(?ai:{re.escape(text)})", place)
