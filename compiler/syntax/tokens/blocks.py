"""Indented blocks: the tokens that open and close them, and the line breaks before those."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

from ...runtime.reading.indentation import DEDENT_MARK, INDENT_MARK
from ..rewriting.neighbours import Neighbours
from .lexicon import Lexicon
from .scanning import END, UNKNOWN, Parser, Scanner, Token

_NAME = re.compile(r"(?:\w*_)?(INDENT|DEDENT)")
_MARKS = {"INDENT": INDENT_MARK, "DEDENT": DEDENT_MARK}


def mark_blocks(declared: list[str], lexicon: Lexicon, neighbours: Neighbours) -> list[str]:
    """Gives the tokens that end a line, if some of those declared are for indentation."""
    marks = {name: _MARKS[found[1]] for name in declared if (found := _NAME.fullmatch(name))}
    openers = lexicon.bits.of(name for name in marks if marks[name] == INDENT_MARK)
    breaks = [
        name
        for name in lexicon.spellings
        if neighbours.follow.get(name, 0) & openers and lexicon.matchers[name].matches("\n")
    ]
    if not breaks or DEDENT_MARK not in marks.values():
        return []
    for name in breaks:
        # The margin of the next line belongs to this token, and is added to the finished text.
        lexicon.fix(name, "\n")
    lexicon.marks |= marks
    for name in marks:
        lexicon.lost.pop(name, None)
    return breaks


class Indenter:
    """A scanner that adds the tokens of blocks, as Python's does. Inside brackets, lines run on.

    A state has that of the plain scanner, the open margins, the open brackets, and tokens still due.
    """

    def __init__(self, parser: Parser, scanner: Scanner) -> None:
        self.scanner, self.breaks = scanner, parser.breaks
        self.names = {mark: name for name, mark in parser.lexicon.marks.items()}

    def __call__(self, text: str, offset: int, state: Any) -> list[Token]:
        plain, margins, depth, due = state or ((), ("",), 0, ())
        if due:
            return [Token(due[0], offset, offset, (plain, margins, depth, due[1:]))]
        line_break, tokens = self._past_breaks(text, offset, plain)
        if depth or not line_break:
            return [
                each._replace(state=(each.state, margins, _depth(depth, text, each), ()))
                for each in tokens
            ]
        # A break takes in the blank lines after it, and the margin of the next.
        line = text[text.rfind("\n", 0, tokens[0].start) + 1 : tokens[0].start]
        margin = line[: len(line) - len(line.lstrip())] * (tokens[0].start < len(text))
        if margin in margins:
            closed = len(margins) - 1 - margins.index(margin)
            margins, due = margins[: len(margins) - closed], (self.names[DEDENT_MARK],) * closed
        elif len(margin) > len(margins[-1]):
            margins, due = (*margins, margin), (self.names[INDENT_MARK],)
        else:
            due = (UNKNOWN,)
        return [line_break._replace(end=tokens[0].start, state=(line_break.state, margins, 0, due))]

    def _past_breaks(self, text: str, offset: int, plain: Any) -> tuple[Token | None, list[Token]]:
        """The first break that comes next, if any, and the tokens after the last."""
        first = None
        while True:
            tokens = self.scanner(text, offset, plain)
            if not (found := [each for each in tokens if each.name in self.breaks]):
                return first, tokens
            first, offset, plain = first or found[0], found[0].end, found[0].state


def _depth(before: int, text: str, token: Token) -> int:
    spelled = text[token.start : token.end]
    return before + (spelled in ("(", "[", "{")) - (spelled in (")", "]", "}"))


def aligned(parser: Parser, names: Sequence[str], texts: Sequence[str]) -> list[str]:
    """The texts of these tokens, with margins that open and close the blocks that they do."""
    result, margins, last_break = list(texts), [""], None
    for place, name in enumerate(names):
        mark = parser.lexicon.marks.get(name)
        if mark == INDENT_MARK:
            own = result[last_break or 0].rpartition("\n")[2]
            margins.append(own if len(own) > len(margins[-1]) else margins[-1] + "    ")
        elif mark == DEDENT_MARK:
            margins.pop()
        else:
            if last_break is not None and name != END:
                result[last_break] = result[last_break].rpartition("\n")[0] + "\n" + margins[-1]
            last_break = place if name in parser.breaks else None
    return result
