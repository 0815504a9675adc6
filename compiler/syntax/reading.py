"""What the front ends share: running Lark, and turning its failures into diagnostics."""

from __future__ import annotations

import re
import unicodedata
from functools import cache
from importlib.resources import files
from typing import Any

from lark import Lark, Token, Transformer, Tree
from lark.exceptions import UnexpectedCharacters, UnexpectedToken, VisitError
from lark.tree import Meta

from .. import limits
from ..errors import BscError, Place, Source, error
from ..runtime.sizes import parse_count
from .model import Reference, Rule

_TERMINAL_NAMES = {
    "NAME": "a name",
    "RULE_NAME": "a new rule",
    "INT": "a number",
    "STRING": "a quoted text",
    "NUMBER": "a number",
    "VALUE": "a value",
    "ANNOTATION": "an annotation",
    "RULE": "a rule's name",
    "TERMINAL": "a terminal's name",
    "REGEXP": "a regular expression",
    "MODIFIERS": "'?' or '!' before a rule's name",
    "OPERATOR": "'?', '*' or '+'",
    "_BAR": "'|'",
    "_NEWLINE": "a line break",
    "<END-OF-FILE>": "the end of the file",
    "$END": "the end of the file",
    "_DEFINES": "'='",
    "_TIMES": "'*'",
    "_OR": "'+'",
    "_AT_LEAST": "'>='",
    "_AT_MOST": "'<='",
    "COMPARISON": "'=', '<=' or '>='",
}
_LONGEST_NUMBER = 30


class Reader(Transformer[Token, Any]):
    """Builds the model from a parse tree. A front end names its Lark file and adds callbacks."""

    lark_file: str
    example: str

    def __init__(self, source: Source) -> None:
        super().__init__()
        self.source = source

    def place(self, where: Meta | Token) -> Place:
        return Place(self.source, where.start_pos or 0, where.end_pos or 0)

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

    def size_window(self, low: Token | None, high: Token | None) -> tuple[int, int] | None:
        """The sizes between two bounds, either of which the file may leave out."""
        least = self.size_value(low) if low else 0
        if not high:
            return (least, 2 * least) if least else None
        if (most := self.size_value(high)) < least:
            cause = f"the greatest size is below the least, {least:,}"
            raise error(cause, "raise it, or lower the least", self.place(high))
        return least, most

    def read(self) -> Any:
        parser = _parser(self.lark_file)
        try:
            tree = self._parse(parser)
        except UnexpectedCharacters as failure:
            raise self._stray_character(failure.pos_in_stream or 0) from None
        except UnexpectedToken as failure:
            raise self._stray_token(parser, failure) from None
        self._check_nesting(tree)
        try:
            return self.transform(tree)
        except VisitError as failure:
            raise failure.orig_exc from None

    def _parse(self, parser: Lark) -> Tree[Token]:
        """Stops at the first bracket that is too deep, however many follow."""
        reading, depth, last = parser.parse_interactive(self.source.text), 0, None
        for last in reading.iter_parse():
            depth += (last in ("(", "[")) - (last in (")", "]"))
            if depth > limits.NESTING:
                raise self._too_deep(last)
        tree: Tree[Token] = reading.feed_eof(last)  # type: ignore[no-untyped-call]
        return tree

    def _too_deep(self, where: Meta | Token) -> BscError:
        cause = f"this is nested more than {limits.NESTING} deep"
        return error(cause, "move the inner parts to rules of their own", self.place(where))

    def _stray_character(self, offset: int) -> BscError:
        character = self.source.text[offset]
        place = Place(self.source, offset, offset + 1)
        if character in "\"'“”‘’":
            return error("this text is never closed", "add the closing quote on this line", place)
        return error(f"unexpected character {character!r}", self.example, place)

    def _stray_token(self, parser: Lark, failure: UnexpectedToken) -> BscError:
        token, place = failure.token, self.place(failure.token)
        found = repr(str(token)[:40])
        if token.type == "$END":
            found, place = "end of the file", Place(self.source, place.end, place.end)
        elif token.type == "RULE_NAME":
            found = f"start of rule {token}"
        accepted = set(failure.accepts or failure.expected) - {"LABEL", "DIRECTIVE"}
        expected = sorted({_describe(parser, terminal) for terminal in accepted})
        return error(f"unexpected {found}", f"write {' or '.join(expected)} here", place)

    def _check_nesting(self, tree: Tree[Token]) -> None:
        pending = [(tree, 0)]
        while pending:
            node, depth = pending.pop()
            if depth > limits.NESTING:
                raise self._too_deep(node.meta)
            pending += [(child, depth + 1) for child in node.children if isinstance(child, Tree)]


@cache
def _parser(lark_file: str) -> Lark:
    text = files(__package__).joinpath(lark_file).read_text(encoding="utf-8")
    return Lark(text, parser="lalr", propagate_positions=True, maybe_placeholders=True)


def _describe(parser: Lark, terminal: str) -> str:
    return _TERMINAL_NAMES.get(terminal) or repr(parser.get_terminal(terminal).pattern.value)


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


def composed(name: str) -> str:
    """An accent may be stored apart from its letter; the name is the same either way."""
    return unicodedata.normalize("NFC", str(name))


def named_reference(text: str, place: Place) -> Reference:
    text = composed(text)
    member = re.fullmatch(r"([^\[\]]+?)\s*\[(\s*[0-9]{1,9}\s*(?:,\s*[0-9]{1,9}\s*)*)\]", text)
    if member:
        return Reference(member[1], tuple(map(int, member[2].split(","))), place)
    return Reference(text, (), place)
