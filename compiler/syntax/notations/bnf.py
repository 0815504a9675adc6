"""BNF, as textbooks write it and as PonyGE and NLTK read it."""

from __future__ import annotations

import re
from collections.abc import Iterator
from fractions import Fraction
from functools import cached_property
from pathlib import PurePath
from typing import Any, NamedTuple

from lark import Token, Tree, v_args
from lark.tree import Meta

from ... import limits
from ...errors import Place, Source, error
from ...model.grammar import (
    Alternative,
    Atom,
    Construction,
    Expression,
    Product,
    Reference,
    Rule,
    Steering,
    Union,
)
from ...runtime.reading.indentation import DEDENT_MARK, INDENT_MARK
from ..definitions import regex_leaf
from ..parsing import Notation
from ..rewriting.expressions import all_of, one_of, repeated
from .bnf_styles import NAME, SIGN, outline, style_of
from .written import NotationReader, Written, code_point, counted, rule_name

_HEAD = re.compile(rf"(.*?)\s*(?:{SIGN})", re.DOTALL)
_ESCAPE = re.compile(r"\\(?:x([0-9A-Fa-f]{2})|u([0-9A-Fa-f]{4})|U([0-9A-Fa-f]{8})|(.))")
_ESCAPES = {"n": "\n", "t": "\t", "r": "\r", "\\": "\\", '"': '"', "'": "'"}
_EMPTY_WORDS = ("ε", "ϵ")
_EMPTY_NAMES = ("empty", "epsilon")
_RANGE = r"[a-z]-[a-z]|[A-Z]-[A-Z]|[0-9]-[0-9]"
# How a .pybnf file breaks a line, opens a block and closes one.
_BLOCKS = {"{::}": "\n", "{:": "\n" + INDENT_MARK, ":}": "\n" + DEDENT_MARK}
# For each reading that is a guess: what it does, and how to get another.
_GUESSES = {
    "ponyge": (
        "this is read as PonyGE reads it, so spaces and bare signs are written",
        'to be sure of that, give --syntax ponyge; for the other reading, quote each literal: "+"',
    ),
    "nltk": (
        "this is read as NLTK reads it, so spaces are written between words",
        "to be sure of that, give --syntax nltk; for no spaces, write ::= in place of ->",
    ),
    "keywords": (
        "spaces are written beside words that have no quotes",
        "for no spaces, quote the words; to write every bare sign and space, give --syntax ponyge",
    ),
}


class _Chance(NamedTuple):
    """The probability that ends an alternative of NLTK's."""

    value: Fraction
    place: Place


class _Weighted(NamedTuple):
    body: Expression
    chance: _Chance


def read_bnf(source: Source, syntax: str | None = None) -> Written:
    reader = _BnfReader(source, syntax)
    rules, start = reader.read(), re.search(r"^[ \t]*%start\s+(\S+)", source.text, re.MULTILINE)
    steering, indented = reader.steering, reader.has_blocks
    return Written(
        rules, reader.notes, start=start[1] if start else None, steering=steering, indented=indented
    )


@v_args(meta=True)
class _BnfReader(NotationReader):
    def __init__(self, source: Source, syntax: str | None) -> None:
        super().__init__(source)
        self.style, self.steering = style_of(source, syntax), list[Steering]()
        self.has_blocks = PurePath(source.name).suffix.lower() == ".pybnf"
        self.notation = Notation(
            f"notations/bnf_{'plain' if self.style.is_plain else 'quoted'}.lark",
            example='a rule looks like: <sum> ::= <digit> | "(" <sum> "+" <sum> ")".'
            " For another notation, give --syntax abnf, ebnf or ponyge",
            openings=rf"(?P<opening>^[ \t]*(?:{NAME}|[\w-]+)\s*(?:{SIGN}))",
            quotes="\"'“„‘",
            visible=lambda _: self.style.text,
        )

    def survey(self, statements: list[Tree[Token]]) -> None:
        self.defined = {self._head(str(each.children[0])) for each in statements}

    def _head(self, text: str) -> str:
        found = _HEAD.fullmatch(text.strip())
        assert found
        return rule_name(found[1])

    def _guessed(self, place: Place) -> None:
        if not self.style.is_certain:
            self.notes.add(*_GUESSES[self.style.spacing], PurePath(self.source.name).name, place)

    def rule(self, meta: Meta, items: list[Any]) -> Rule:
        return self.definition(self._head(items[0]), items[0], items[1], meta)

    def choice(self, meta: Meta, items: list[Any]) -> Union:
        alternatives: list[Alternative] = []
        for before, item, after in zip([None, *items], items, [*items[1:], None], strict=False):
            if isinstance(item, _Weighted):
                label = f"p{len(self.steering) + 1}"
                value, place = item.chance
                self.steering.append(Steering(label, float(value), False, place, value or None))
                alternatives.append(Alternative(label, item.body, item.body.place))
            else:
                bodies = _between(before, after, item)[1:-1] if isinstance(item, Place) else item
                alternatives += (Alternative(None, each, each.place) for each in bodies)
        return Union(tuple(alternatives), self.stretch(meta))

    def alternative(self, meta: Meta, items: list[Any]) -> list[Expression] | _Weighted | Place:
        """The bodies that it stands for. An ellipsis gives just its place."""
        place = self.stretch(meta)
        if items and isinstance(items[0], Token):
            return place
        if found := re.fullmatch(r"GE_RANGE:(\w+)", place.text):
            return [Atom(1, str(number), place) for number in range(self._range(found[1], place))]
        chance = items.pop() if items and isinstance(items[-1], _Chance) else None
        body = all_of(list(self._spaced(items)), place)
        return _Weighted(body, chance) if chance and chance.value != 1 else [body]

    def _range(self, count: str, place: Place) -> int:
        if not count.isdecimal():
            cause = "a range that depends on a data set gives only 0"
            self.notes.add(
                cause, """give its numbers, as in --define 'NAME="0" | "1"'""", count, place
            )
            return 1
        if len(count) > 9 or not 0 < int(count) <= 10 * limits.RANGE_CHARACTERS:
            remedy = "write larger numbers digit by digit"
            raise error(f"GE_RANGE takes 1 to {10 * limits.RANGE_CHARACTERS:,}", remedy, place)
        return int(count)

    def _spaced(self, items: list[Any]) -> Iterator[Expression]:
        """With the white space between them, which takes no size and changes no shape."""
        spacing = self.style.spacing
        for before, item in zip([None, *items], items, strict=False):
            if isinstance(item, _Chance):
                raise error("a probability ends its alternative", "move it there", item.place)
            gap = self.style.text[before.place.end : item.place.start] if before else ""
            if before and spacing == "nltk":
                gap = " "
            elif spacing == "keywords":
                is_wanted = before and any(map(_is_bare_word, (before, item)))
                gap = " " * bool(is_wanted and gap.strip("()") and " " in gap)
            elif gap and not spacing and not self.style.has_quotes:
                cause = "no literal is quoted, and the spaces between the parts are not written"
                self.notes.add(
                    cause,
                    "to write them, give --syntax ponyge",
                    PurePath(self.source.name).name,
                    item.place,
                )
            if gap and spacing:
                self._guessed(item.place)
                yield Atom(
                    0, re.sub(r" *\n *", "\n", gap), item.place, unseen=True, aliases=('""',)
                )
            yield item

    def repeat(self, meta: Meta, items: list[Any]) -> Expression:
        place = self.place(meta)
        if self.style.has_brackets and re.match(
            r" [*+] +[<⟨]", self.source.text[place.end - 2 : place.end + 9]
        ):
            self._note_operator(str(items[1]), place)
        return repeated(items[0], items[1], place)

    def _note_operator(self, subject: str, place: Place) -> None:
        cause = "some literals are quoted, so bare signs are operators and not literals, as near"
        self.notes.add(
            cause, "to write them as they stand, quote them or give --syntax ponyge", subject, place
        )

    def count(self, meta: Meta, items: list[Any]) -> Expression:
        least, comma, most = (each.strip() for each in items[1][1:-1].partition(","))
        return counted(items[0], least, most if comma else least, self.place(meta))

    def abnf_count(self, meta: Meta, items: list[Token]) -> Expression:
        remedy = "write it as in <digit>{2,3}, or write the rules as ABNF and give --syntax abnf"
        raise error(
            "this is a repeat of ABNF's, and the file is read as BNF", remedy, self.place(meta)
        )

    def name(self, meta: Meta, items: list[Token]) -> Expression:
        return self._name(items[0], self.place(meta))

    def _name(self, text: str, place: Place) -> Expression:
        name = rule_name(text)
        if name.lower() in _EMPTY_NAMES and name not in self.defined:
            return Product((), place)
        if text[0] == "<" and name[0].isdigit() and name not in self.defined:
            return Atom(1, text, place)
        return Reference(name, (), place)

    def word(self, meta: Meta, items: list[Token]) -> Expression:
        return self._word(str(items[0]), self.place(meta))

    def _word(self, word: str, place: Place) -> Expression:
        if word in _EMPTY_WORDS:
            return Product((), place)
        if not self.style.has_brackets:
            return self._name(word, place)
        if self.style.spacing == "ponyge":
            if self.style.has_quotes and not word.isalnum():
                self._guessed(place)
            return self._text(word, place)
        if self.style.is_plain and set(word) <= set("*+?()[]{}"):
            cause = "no literal is quoted, so these signs are literals too, and not operators"
            self.notes.add(cause, 'to say which are which, quote the literals: "+"', word, place)
        elif not self.style.is_plain and re.search(r"[(\[{*+?]", self.outside_quotes):
            self._note_operator(word, place)
        return Atom(1, word, place)

    @cached_property
    def outside_quotes(self) -> str:
        return outline(self.style.text)

    def literal(self, meta: Meta, items: list[Token]) -> Expression:
        return self._text(items[0][1:-1], self.place(meta))

    def _text(self, written: str, place: Place) -> Expression:
        def character(escape: re.Match[str]) -> str:
            digits = escape[1] or escape[2] or escape[3]
            return (
                chr(code_point(digits, 16, place)) if digits else _ESCAPES.get(escape[4], escape[0])
            )

        text = _ESCAPE.sub(character, written)
        for mark, meant in _BLOCKS.items() if self.has_blocks else ():
            text = text.replace(mark, meant)
        return Atom(1, text, place) if text else Product((), place)

    def number(self, meta: Meta, items: list[Token]) -> Expression:
        return Atom(1, chr(code_point(items[0][2:], 16, self.place(meta))), self.place(meta))

    def span(self, meta: Meta, items: list[Token]) -> Expression:
        first, last = ([self._text(each[1:-1], self.place(each))] for each in items)
        return one_of(_between(first, last, self.place(meta)), self.place(meta))

    def letters(self, meta: Meta, items: list[Token]) -> Expression | _Chance:
        """Brackets with no space inside: a probability, a class of characters, or an optional word."""
        place, inside = self.place(meta), items[0][1:-1]
        if self.style.spacing == "nltk" and re.fullmatch(
            r"[0-9]{0,9}\.?[0-9]{1,30}(e-[0-9]{1,2})?", inside
        ):
            return _Chance(Fraction(inside), place)
        if re.fullmatch(r"(\w-\w)+", inside):
            spans = (
                [[Atom(1, end, place)] for end in span] for span in re.findall(r"(\w)-(\w)", inside)
            )
            return one_of(
                list(dict.fromkeys(c for a, b in spans for c in _between(a, b, place))), place
            )
        if found := re.fullmatch(r"(\w[\w-]*)([*+?]?)", inside):
            is_name = not self.style.has_brackets and found[1] in self.defined
            if is_name or not re.search(_RANGE, inside):
                if self.style.has_brackets and inside[1:]:
                    cause = "these are read as optional words, and not as classes of characters"
                    self.notes.add(
                        cause, 'for one of some characters, write ("a" | "b")', items[0], place
                    )
                word = self._word(found[1], place)
                return repeated(repeated(word, found[2], place) if found[2] else word, "?", place)
        hexadecimal = re.sub(r"#x([0-9A-Fa-f]{1,8})", lambda each: f"\\U{each[1]:0>8}", items[0])
        return regex_leaf(hexadecimal, place)


def _is_bare_word(part: Expression) -> bool:
    while isinstance(part, Construction):
        part = part.element
    return isinstance(part, Atom) and part.place.text == part.text


def _between(first: object, last: object, place: Place) -> list[Expression]:
    """The characters from one alternative to another."""

    def text(bodies: object) -> str:
        match bodies:
            case [Atom(text=str(found))]:
                return found
        return ""

    low, high = text(first), text(last)
    if len(low) != 1 or len(high) != 1 or not 0 <= ord(high) - ord(low) < limits.RANGE_CHARACTERS:
        cause = f"a range runs from one character up to another, fewer than {limits.RANGE_CHARACTERS:,} on"
        raise error(cause, 'write "a".."z", or "a" | ... | "z"', place)
    points = (point for point in range(ord(low), ord(high) + 1) if not 0xD800 <= point <= 0xDFFF)
    return [Atom(1, chr(point), place) for point in points]
