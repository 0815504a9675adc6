"""What the front ends share in building the model from parse trees."""

from __future__ import annotations

import re
import unicodedata
from typing import Any

from lark import Token, Transformer, Tree
from lark.exceptions import VisitError
from lark.tree import Meta

from .. import limits
from ..errors import BscError, Diagnostic, Place, Source, error
from ..model.grammar import Reference, Rule
from ..runtime.drawing.sizes import parse_count
from .parsing import Notation, parse_statements, place_of

_LONGEST_NUMBER = 30


class Reader(Transformer[Token, Any]):
    """A front end gives its notation, and a callback for each rule of its Lark file."""

    notation: Notation

    def __init__(self, source: Source) -> None:
        super().__init__()
        self.source = source

    def place(self, where: Meta | Token) -> Place:
        return place_of(where, self.source)

    def stretch(self, meta: Meta) -> Place:
        """The place of what may be empty."""
        return Place(self.source, 0, 0) if meta.empty else self.place(meta)

    def integer(self, token: Token) -> int:
        if len(token) > _LONGEST_NUMBER:
            raise error("this number is too long", "use a smaller one", self.place(token))
        return int(token.replace("_", ""))

    def size_value(self, token: Token) -> int:
        try:
            return parse_count(token)
        except ValueError:
            remedy = "give a whole number, such as 1000"
            raise error("this is not a size", remedy, self.place(token)) from None

    def size_window(
        self, low: Token | None, high: Token | None, usual_least: int = 0
    ) -> tuple[int, int] | None:
        """The sizes between two bounds, either of which the file may leave out."""
        least = self.size_value(low) if low else 0
        if not high:
            return (least, 2 * least) if least else None
        if (most := self.size_value(high)) < least:
            cause = f"the greatest size is below the least, {least:,}"
            raise error(cause, "raise it, or lower the least", self.place(high))
        return usual_least if not low and usual_least <= most else least, most

    def survey(self, statements: list[Tree[Token]]) -> None:
        """Note what the callbacks must know of the whole file."""

    def read(self) -> tuple[Any, ...]:
        """What the callbacks make of the statements. Reports the first fault of each."""
        statements: list[Tree[Token]] = []
        faults: list[Diagnostic] = []
        for item in parse_statements(self.source, self.notation):
            if isinstance(item, Tree):
                statements.append(item)
            else:
                faults.append(item)
            if len(faults) == limits.REPORTED_FAULTS:
                break
        self.survey(statements)
        results = []
        for statement in statements:
            try:
                results.append(self.transform(statement))
            except VisitError as failure:
                if not isinstance(failure.orig_exc, BscError):
                    raise failure.orig_exc from None
                faults += failure.orig_exc.diagnostics
        report(faults)
        return tuple(filter(None, results))


def report(faults: list[Diagnostic]) -> None:
    """Raise the earliest in the file, if there are any."""
    if faults:
        ordered = sorted(faults, key=lambda fault: fault.place.start if fault.place else 0)
        raise BscError(*ordered[: limits.REPORTED_FAULTS])


def start_reference(name: str | None, rules: tuple[Rule, ...], source: Source) -> Reference:
    """The class to sample: the one named, such as `Tree` or `T[5]`, or else the first rule."""
    if not rules:
        raise error(
            "the grammar has no rules",
            "write one, such as: Tree = Z * Seq(Tree)",
            Place(source, 0, 0),
        )
    if name is None:
        first = rules[0]
        indices = tuple(index for index in first.parameters if isinstance(index, int))
        if len(indices) < len(first.parameters):
            raise error(
                f"the first rule is the family {first.name}, and no member is named to start from",
                f"add a line such as: @start {first.name}[5]",
                first.place,
            )
        return Reference(first.name, indices, first.place)
    return named_reference(name, Place(Source("--start", name), 0, len(name)))


def normal_name(name: str) -> str:
    """An accent may be stored apart from its letter; the name is the same either way."""
    return unicodedata.normalize("NFC", str(name))


def named_reference(text: str, place: Place) -> Reference:
    text = normal_name(text)
    member = re.fullmatch(r"([^\[\]]+?)\s*\[(\s*[0-9]{1,100}\s*(?:,\s*[0-9]{1,100}\s*)*)\]", text)
    if member:
        return Reference(member[1], tuple(map(int, member[2].split(","))), place)
    return Reference(text, (), place)
