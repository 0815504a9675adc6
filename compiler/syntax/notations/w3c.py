"""The EBNF of the W3C's recommendations, with what REx and Ruby's ebnf add to it for tokens."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import Any

from lark import Token, v_args
from lark.tree import Meta

from ...errors import Source
from ...model.grammar import Alternative, Expression, Product, Reference, Rule, Union, parts
from ..definitions import regex_leaf
from ..parsing import Notation
from ..rewriting.expressions import with_leaves
from ..rewriting.merging import outline
from .written import (
    Difference,
    NotationReader,
    Written,
    bracketed_class,
    code_point,
    comments_blanked,
    literal,
)

_NAME = r"[^\W\d][\w.-]*"
_COMMENTS = (
    r"/\*(?!\s*ws:\s*(?:definition|explicit)\s*\*/)[\s\S]*?(?:\*/|\Z)|//.*|#(?!x[0-9A-Fa-f]).*",
    r"\(\*[\s\S]*?(?:\*\)|\Z)",
    # The number of a rule, and a constraint.
    rf"^[^\S\n]*\[[0-9]+[a-z]*\](?=[^\S\n]*{_NAME}\s*::=)|\[\s*(?i:WFC|VC|NSC):[^\]]*\]",
    # REx's code, and its hints to a lexer: a line with <<, >>, \\ or ==, and those that continue it.
    r"<\?(?!TOKENS\?>)(?:ENCORE\?>[\s\S]*|[\s\S]*?(?:\?>|\Z))",
    r"""^(?:[\w^.-]+|'[^'\n]*'|"[^"\n]*"|\[[^\]\n]*\])\s*(?:<<|>>|\\\\|==).*(?:\n[ \t].*)*""",
)
_PIECES = re.compile(
    rf"""(?P<comment>{"|".join(_COMMENTS)})|"[^"\n]*"|'[^'\n]*'|\[[^\]\n]+\]""", re.MULTILINE
)


def without_comments(source: Source) -> str:
    return comments_blanked(source.text, _PIECES)


def read_w3c(source: Source) -> Written:
    reader = _W3cReader(source)
    reader.read()
    # A name may have a rule in each section. Among rules, it means the token only with a ^ after it.
    shared = {rule.name for rule in reader.rules} & {rule.name for rule in reader.tokens}

    def renamed(body: Expression, is_lexical: bool) -> Expression:
        def leaf(use: Reference) -> Reference:
            if isinstance(use, Difference):
                kept, dropped = (renamed(each, is_lexical) for each in (use.kept, use.dropped))
                return replace(use, kept=kept, dropped=dropped)
            is_token = type(use) is Reference and (is_lexical or "^" in use.place.text)
            return replace(use, name=token_name(use.name)) if is_token else use

        return with_leaves(body, leaf)

    def token_name(name: str) -> str:
        return f"{name}_token" if name in shared else name

    tokens = [
        replace(r, name=token_name(r.name), body=renamed(r.body, True)) for r in reader.tokens
    ]
    rules = [replace(rule, body=renamed(rule.body, False)) for rule in reader.rules]
    distinct = {(rule.name, outline(rule.body, {})): rule for rule in (*rules, *tokens)}
    names = [*(rule.name for rule in tokens), *reader.unspaced] if tokens else []
    skipped = [renamed(each, is_lexical) for each, is_lexical in reader.skipped or reader.spaces]
    return Written(
        [*distinct.values()], reader.notes, True, tokens=frozenset(names), skipped=skipped
    )


@v_args(meta=True)
class _W3cReader(NotationReader):
    notation = Notation(
        "notations/w3c.lark",
        example="a rule looks like: list ::= '[' (item (',' item)*)? ']'",
        openings=rf"""(?P<opening>^[ \t]*{_NAME}\??\s*::=)|"[^"\n]*"?|'[^'\n]*'?""",
        quotes="\"'",
        visible=without_comments,
    )

    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self.rules, self.tokens = list[Rule](), list[Rule]()
        self.current = self.rules
        # What the file says is skipped, and what is if it says nothing. Each with whether it is lexical.
        self.skipped, self.spaces = list[tuple[Expression, bool]](), list[tuple[Expression, bool]]()
        # The rules in which nothing is skipped, and which are therefore tokens.
        self.unspaced: list[str] = []

    def section(self, meta: Meta, items: list[Token]) -> None:
        self.current = self.tokens
        if not items[0].startswith("<"):
            self.spaces = [(regex_leaf(r"[ \t\r\n]+", self.place(meta)), True)]

    def skipping(self, meta: Meta, items: list[Expression]) -> None:
        self.skipped += [(each, self.current is self.tokens) for each in parts(items[0])]

    def rule(self, meta: Meta, items: list[Any]) -> None:
        head, body, spacing = items
        name = head.partition("::=")[0].strip().rstrip("?")
        if "?" in head:  # REx ends such a token at its first match
            body = _shortest(body)
        self.current.append(self.definition(name, head, body, meta))
        if spacing and "definition" in spacing:
            self.skipping(meta, [body])
        self.unspaced += [name] * bool(spacing and self.current is self.rules)

    def lookahead(self, meta: Meta, items: list[Expression]) -> Expression:
        cause = "what must follow a token is not checked, in"
        place = self.place(meta)
        self.notes.add(
            cause, "filter the samples with a parser", f"line {place.line}", place, "note"
        )
        return items[0]

    def fallback(self, meta: Meta, items: list[Expression]) -> Expression:
        cause = "an ordered choice is read as a plain one, so a parser may refuse some samples of"
        place = self.place(meta)
        self.notes.add(cause, "filter the samples with that parser", f"line {place.line}", place)
        return items[0]

    def name(self, meta: Meta, items: list[Token]) -> Expression:
        return Reference(items[0].partition("^")[0], (), self.place(meta))

    def string(self, meta: Meta, items: list[Token]) -> Expression:
        return literal(items[0][1 : items[0].rindex(items[0][0])], self.place(meta))

    def character(self, meta: Meta, items: list[Token]) -> Expression:
        return literal(chr(code_point(items[0][2:], 16, self.place(meta))), self.place(meta))

    def characters(self, meta: Meta, items: list[Token]) -> Expression:
        return bracketed_class(items[0], self.place(meta))

    def anything(self, meta: Meta, items: list[Token]) -> Expression:
        return regex_leaf("(?s:.)", self.place(meta))

    def end(self, meta: Meta, items: list[Token]) -> Expression:
        return Product((), self.place(meta))


def _shortest(body: Expression) -> Expression:
    """Its texts that do not begin with a shorter one."""
    place = body.place
    longer = Product((body, regex_leaf("(?s:.+)", place)), place)
    only = Difference(place.text, (), place, body, longer)
    return Union((Alternative(None, only, place),), place)
