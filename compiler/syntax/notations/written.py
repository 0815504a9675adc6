"""What the reader of each notation gives, and the callbacks that the readers share."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from sys import maxunicode
from typing import Any

from lark import v_args
from lark.tree import Meta

from ... import limits
from ...errors import Place, Source, error
from ...model.grammar import (
    Alternative,
    Construction,
    Expression,
    Kind,
    Product,
    Reference,
    Rule,
    Steering,
    Union,
)
from ..definitions import Literal, Regex, regex_leaf
from ..notes import Notes
from ..parsing import blank
from ..reading import Reader, normal_name
from ..rewriting.expressions import all_of, repeated

_IN_CLASS = r"#x[0-9A-Fa-f]+|[^\n]"


@dataclass(frozen=True)
class Prose(Reference):
    """Words that describe some texts."""


@dataclass(frozen=True)
class Difference(Reference):
    """The texts of one expression that another lacks."""

    kept: Expression
    dropped: Expression


@dataclass(frozen=True)
class Written:
    """Leaves are atoms, names, and the kinds of reference here and in `definitions.py`."""

    # A name may have several.
    rules: Sequence[Rule]
    notes: Notes
    # Whether sizes are lengths. If not, each literal has size 1.
    in_characters: bool = False
    # The rule that the file itself names to start from.
    start: str | None = None
    # Whether names are the same in either case, and one without a rule may be another document's.
    is_abnf: bool = False
    # If it has a section of tokens: their names, and what is skipped between them.
    tokens: frozenset[str] = frozenset()
    skipped: Sequence[Expression] = ()
    steering: Sequence[Steering] = ()
    indented: bool = False


def rule_name(text: str) -> str:
    """Without its brackets, and with one _ for the spaces between its words."""
    return normal_name("_".join(text.strip("<>⟨⟩").split()))


def literal(text: str, place: Place) -> Expression:
    return Literal(f'"{text}"', (), place, text) if text else Product((), place)


def code_point(digits: str, base: int, place: Place) -> int:
    try:
        if len(digits) < 30 and (point := int(digits, base)) <= maxunicode:
            return point
    except ValueError:
        pass
    raise error(f"{digits} is not the number of a character", "give 0 to 10FFFF in hex", place)


def character_class(spans: Iterable[tuple[int, int]], place: Place, negated: bool = False) -> Regex:
    inside = ""
    for low, high in spans:
        if low > high:
            raise error("a range runs from one character up to another", "swap its ends", place)
        inside += f"\\U{low:08x}-\\U{high:08x}"
    return regex_leaf(f"[{'^' * negated}{inside}]", place)


def bracketed_class(text: str, place: Place) -> Regex:
    """A class as the W3C writes it, such as [^a-z#x20]. A backslash stands for itself."""

    def point(piece: str) -> int:
        return code_point(piece[2:], 16, place) if piece[1:] else ord(piece)

    negated = text[1] == "^" and len(text) > 3
    spans = re.findall(f"({_IN_CLASS})(?:-({_IN_CLASS}))?", text[1 + negated : -1])
    return character_class([(point(a), point(b or a)) for a, b in spans], place, negated)


def counted(element: Expression, least: str, most: str, place: Place) -> Expression:
    """A repeat with bounds in digits, of which either may be missing."""
    if any(len(each) > 9 or int(each or 0) > limits.SEQUENCE_BOUND for each in (least, most)):
        raise error(f"a repeat is at most {limits.SEQUENCE_BOUND:,}", "use a smaller one", place)
    low, high = int(least or 0), int(most) if most else None
    if high is not None and high < low:
        raise error("this repeat has its bounds the wrong way round", "swap them", place)
    return Product((), place) if high == 0 else Construction(Kind.SEQ, element, low, high, place)


def comments_blanked(text: str, pieces: re.Pattern[str]) -> str:
    """`pieces` matches each comment in its group `comment`, and otherwise what may look like one."""
    return pieces.sub(lambda found: blank(found[0]) if found["comment"] else found[0], text)


@v_args(meta=True)
class NotationReader(Reader):
    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self.notes = Notes()

    def definition(self, name: str, head: Any, body: Expression, meta: Meta) -> Rule:
        return Rule(name, (), body, self.place(head), self.place(meta).text.strip())

    def choice(self, meta: Meta, items: list[Any]) -> Union:
        alternatives = (Alternative(None, each, each.place) for each in items)
        return Union(tuple(alternatives), self.stretch(meta))

    def sequence(self, meta: Meta, items: list[Any]) -> Expression:
        return all_of(items, self.stretch(meta))

    def repeat(self, meta: Meta, items: list[Any]) -> Expression:
        return repeated(items[0], items[1][0], self.place(meta))

    def optional(self, meta: Meta, items: list[Expression]) -> Expression:
        return repeated(items[0], "?", self.place(meta))

    def repeated(self, meta: Meta, items: list[Expression]) -> Expression:
        return repeated(items[0], "*", self.place(meta))

    def difference(self, meta: Meta, items: list[Expression]) -> Expression:
        place = self.place(meta)
        return Difference(place.text, (), place, *items)
