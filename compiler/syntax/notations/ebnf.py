"""EBNF: telling its three spellings apart, and what any of them may leave to a lexer."""

from __future__ import annotations

import re
from dataclasses import replace
from itertools import pairwise

from ...errors import Source
from ...model.grammar import (
    Alternative,
    Atom,
    Grammar,
    Product,
    Reading,
    Reference,
    Rule,
    Union,
    subexpressions,
)
from ..definitions import Literal, definitions
from ..imports import Files
from . import iso, w3c
from .bnf import read_bnf
from .lowering import lowered
from .regularity import all_leaves
from .written import Written, literal


def parse_ebnf(source: Source, reading: Reading, files: Files) -> Grammar:
    written = _read(source)
    if not written.tokens:
        _note_joined_words(written)
    return lowered(_with_named_tokens(written, reading), source, reading)


def _read(source: Source) -> Written:
    """ISO's has =, and the W3C's ::=. Textbooks mix the brackets of one with the signs of the other."""
    bare = re.sub(
        rf"\(\*[\s\S]*?(?:\*\)|\Z)|^\s*(?:#|//).*|/\*[\s\S]*?(?:\*/|\Z)|{iso.QUOTED}",
        "()",
        source.text,
        flags=re.MULTILINE,
    )
    sign = re.search(r"[>⟩]?\s?:{0,2}=", bare)
    if not sign or sign[0].strip() == "=":
        is_textbook = bool(
            re.search(r"[^\s\d,|=(\[{][*+]|\w\?", re.sub(r"(?<=[\s=])\?[^?]*\?", "", bare))
        )
    elif sign[0].strip() == "::=":
        text = w3c.without_comments(source)
        names = set(re.findall(r"([\w-]{2,})\s*::=", text))
        pieces = re.findall(r""""[^"\n]*"|'[^'\n]*'|\[[^\]\n]+\]|[{;]""", text)
        is_textbook = any(each in "{;" or _is_option(each, names) for each in pieces)
        if not is_textbook:
            return w3c.read_w3c(source)
    else:
        is_textbook = True
    return replace(read_bnf(source), in_characters=True) if is_textbook else iso.read_iso(source)


def _is_option(piece: str, names: set[str]) -> bool:
    """Whether brackets hold a rule or a quoted text, and so are no class of characters."""
    found = re.match(r"""\[\s*(?:([\w-]+)|"[^"]+"|'[^']+')""", piece)
    return bool(found and (not found[1] or found[1] in names))


def _with_named_tokens(written: Written, reading: Reading) -> Written:
    """A name in capitals that has no rule is a lexer's token, and is written as its name."""
    rules = {rule.name: rule for rule in written.rules}
    uses = [
        leaf for rule in written.rules for leaf in all_leaves(rule.body) if type(leaf) is Reference
    ]
    given = {rule.name for rule in definitions(reading, {*rules, *(use.name for use in uses)})}
    added: dict[str, Rule] = {}
    for use in uses:
        if use.name.isupper() and use.name[1:] and use.name not in {*rules, *given, *added}:
            place = use.place
            cause = "these tokens have no rule, so each is written as its name"
            written.notes.add(
                cause, f"give their texts, as in --define '{use.name}=/[0-9]+/'", use.name, place
            )
            body = Union((Alternative(None, literal(use.name, place), place),), place)
            added[use.name] = Rule(use.name, (), body, place, use.name)
    return replace(written, rules=[*written.rules, *added.values()])


def _note_joined_words(written: Written) -> None:
    """A keyword beside a name or another is a sign that white space was left to a lexer."""

    def is_word(part: object) -> bool:
        text = (
            part.value if isinstance(part, Literal) else part.text if isinstance(part, Atom) else ""
        )
        return bool(text and text.isalpha() and text[1:])

    texts = " ".join(rule.text for rule in written.rules)
    if re.search(r"""#x0*20\b|" "|' '|\[ """, texts):
        return
    for rule in written.rules:
        for product in (part for part in subexpressions(rule.body) if isinstance(part, Product)):
            for first, second in pairwise(product.factors):
                if is_word(first) and (is_word(second) or type(second) is Reference):
                    cause = (
                        "the grammar has no white space, so nothing is written after the words in"
                    )
                    remedy = 'add " " where it belongs, or with ::= put @terminals above the tokens'
                    written.notes.add(cause, remedy, rule.name, first.place)
