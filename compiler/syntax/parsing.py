"""Running Lark: from text to the trees of its statements, and a diagnostic for each faulty one."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from itertools import pairwise

from lark import Lark, Token, Tree
from lark.exceptions import UnexpectedCharacters, UnexpectedToken
from lark.tree import Meta

from .. import limits
from ..errors import BscError, Diagnostic, Place, Source, error

_TERMINAL_NAMES = {
    "NAME": "a name",
    "RULE_NAME": "a new rule (Name = ...)",
    "INT": "a number",
    "STRING": "a quoted text",
    "NUMBER": "a number",
    "VALUE": "a value",
    "ANNOTATION": "an annotation",
    "RULE": "a rule's name",
    "TERMINAL": "a terminal's name",
    "REGEXP": "a regular expression",
    "HEAD": "a new rule",
    "WORD": "a word",
    "LITERAL": "a quoted text",
    "PROSE": "prose",
    "SET": "a set of characters",
    "ACTION": "code in braces",
    "_OPTIONS": "'options'",
    "_TOKENS": "'tokens'",
    "_CHANNELS": "'channels'",
    "OPERATOR": "'?', '*' or '+'",
    "_BAR": "'|'",
    "_NEWLINE": "a line break",
    "_DEFINES": "'='",
    "_TIMES": "'*'",
    "_OR": "'+'",
    "_AT_LEAST": "'>='",
    "_AT_MOST": "'<='",
    "COMPARISON": "'=', '<=' or '>='",
}
# Allowed in many places, and seldom what is missing.
_UNMENTIONED = {
    "REGEX",
    "LABEL",
    "DIRECTIVE",
    "MODIFIERS",
    "PREDICATE",
    "LETTERS",
    "COUNT",
    "ABNF_COUNT",
    "SPACING",
    "SECTION",
    "_FILLED",
    "_TO",
    "ELLIPSIS",
    "$END",
}


@dataclass(frozen=True)
class Notation:
    lark_file: str
    # The remedy for a character that the language does not have.
    example: str
    # A pattern whose group `opening` matches where a statement begins. Its other alternatives pass
    # over texts and comments, closed or not, which keeps the scan linear.
    openings: str
    # The characters that open a text.
    quotes: str = ""
    # The rule of the Lark file that reads from one opening to another.
    stretch: str = "start"
    # The text to read, with spaces in place of what the Lark file does not describe.
    visible: Callable[[Source], str] = lambda source: source.text


def blank(text: str) -> str:
    return re.sub(r"[^\n]", " ", text)


def place_of(where: Meta | Token, source: Source) -> Place:
    return Place(source, where.start_pos or 0, where.end_pos or 0)


def parse_statements(source: Source, notation: Notation) -> Iterator[Tree[Token] | Diagnostic]:
    """A faulty file is read again a statement at a time, so that no fault hides or causes another."""
    text = notation.visible(source)
    try:
        yield from _parse(source, text, notation, "start", 0, len(source.text))
        return
    except BscError as fault:
        unexplained = fault.diagnostics
    matches = re.finditer(notation.openings, text, re.MULTILINE)
    openings = [found.start() for found in matches if found["opening"] is not None]
    for start, end in pairwise([0, *openings, len(source.text)]):
        try:
            yield from _parse(source, text, notation, notation.stretch, start, end)
        except BscError as fault:
            unexplained = ()
            yield from fault.diagnostics
    yield from unexplained


def _parse(
    source: Source, text: str, notation: Notation, rule: str, start: int, end: int
) -> list[Tree[Token]]:
    parser = _parser(notation.lark_file, rule)
    reading = parser.parse_interactive(text[start:end])
    depth, reached, last = 0, start, None
    try:
        for last in reading.iter_parse():
            last.start_pos = start + (last.start_pos or 0)
            last.end_pos = reached = start + (last.end_pos or 0)
            # Stop at the first bracket that is too deep, however many follow.
            if last.type != "WORD":
                depth += (last in ("(", "[")) - (last in (")", "]"))
            if depth > limits.NESTING:
                raise _too_deep(place_of(last, source))
        tree: Tree[Token] = reading.feed_eof(last)  # type: ignore[no-untyped-call]
    except UnexpectedCharacters as failure:
        raise _stray_character(source, notation, start + (failure.pos_in_stream or 0)) from None
    except UnexpectedToken as failure:
        token = failure.token
        if token.type == "$END":
            found = "end of the file" if end == len(source.text) else "end of the rule"
            place = Place(source, reached, reached)
        else:
            # A token that the lexer refused has not been through the loop.
            offset = (token.start_pos or 0) + (0 if token is last else start)
            found, place = _found(token), Place(source, offset, offset + len(token))
        accepted: set[str] = reading.accepts()  # type: ignore[no-untyped-call]
        expected = sorted({_describe(parser, terminal) for terminal in accepted - _UNMENTIONED})
        remedy = f"write {' or '.join(expected)} here" if expected else "remove it"
        raise error(f"unexpected {found}", remedy, place) from None
    _check_nesting(tree, source)
    return [child for child in tree.children if isinstance(child, Tree)]


@cache
def _parser(lark_file: str, rule: str) -> Lark:
    text = files(__package__).joinpath(lark_file).read_text(encoding="utf-8")
    return Lark(text, parser="lalr", start=rule, propagate_positions=True, maybe_placeholders=True)


def _found(token: Token) -> str:
    named = {"RULE_NAME": f"start of rule {token}", "_NEWLINE": "end of the line"}
    return named.get(token.type) or repr(token[:40])


def _describe(parser: Lark, terminal: str) -> str:
    if terminal in _TERMINAL_NAMES:
        return _TERMINAL_NAMES[terminal]
    text = parser.get_terminal(terminal).pattern.value
    return "a directive" if text.startswith("%") else repr(text)


def _stray_character(source: Source, notation: Notation, offset: int) -> BscError:
    place = Place(source, offset, offset + 1)
    if place.text in notation.quotes:
        return error("this text is never closed", "add the closing quote on this line", place)
    return error(f"unexpected character {place.text!r}", notation.example, place)


def _check_nesting(tree: Tree[Token], source: Source) -> None:
    pending = [(tree, 0)]
    while pending:
        node, depth = pending.pop()
        if depth > limits.NESTING and not node.meta.empty:
            raise _too_deep(place_of(node.meta, source))
        pending += [(child, depth + 1) for child in node.children if isinstance(child, Tree)]


def _too_deep(place: Place) -> BscError:
    cause = f"this is nested more than {limits.NESTING} deep"
    return error(cause, "move the inner parts to rules of their own", place)
