"""Telling how a BNF file is meant: as textbooks write it, or for PonyGE or NLTK."""

from __future__ import annotations

import re
from pathlib import PurePath
from typing import NamedTuple

from ...errors import Source
from ..parsing import blank
from .written import comments_blanked

NAME = r"<(?:[^\W\d][^<>\n|\"]{0,200}|\d\w{0,200})>|⟨[^⟨⟩\n]{1,200}⟩"
SIGN = r"::=|:=|=|->|→"
# The bounds keep a scan linear where quotes are never closed.
_QUOTED = (
    r""""\\"(?![^\s|)\]}])|"(?:\\.|[^"\\\n]){0,500}"|'(?:\\.|[^'\\\n]){0,500}'"""
    r"|[“„][^”“\n]{0,500}[”“]|‘[^’\n]{0,500}’"
)
# As in bnf_quoted.lark.
_CLASS = r"""\[\^(?:\\.|[^\]\n]){1,200}\]|\[\w-\w(?:\\.|[^\s\]]){0,200}\]"""
_CLASS += r"""|\[(?:\\.|[^\s\[\]"'<⟨|(){}]){1,200}\]"""
_NUMBER = r"#x[0-9A-Fa-f]+\b"
_BLOCK_COMMENT = r"/\*[\s\S]*?(?:\*/|\Z)|\(\*[\s\S]*?(?:\*\)|\Z)"
# Without quotes these signs may be literals, so a comment must begin its line.
_LINE_COMMENT = re.compile(rf"^[ \t]*(?:(?!{_NUMBER})(?:#|//|;).*|{_BLOCK_COMMENT})", re.MULTILINE)
_COMMENT = re.compile(
    rf"{NAME}|{_QUOTED}|{_CLASS}|{_NUMBER}|(?P<comment>(?:#|//).*|{_BLOCK_COMMENT})"
)
_PONYGE_COMMENT = re.compile(rf"{NAME}|{_QUOTED}|(?P<comment>#.*)")
_PIECE = re.compile(
    rf"(^[ \t]*(?:{NAME}|[\w-]+)\s*(?:{SIGN})|(?:{NAME})\s*::=)|({NAME})|({_QUOTED})", re.MULTILINE
)
# What stands for a name, and for a quoted text, in an outline.
_N, _Q = "\x01", "\x02"
_SPACED_WORD = re.compile(
    rf"[^\W\d]{{2}}[^\s|{_N}{_Q}]{{0,50}}[ \t]+[^\s|{_Q}]|[^\s|{_Q}][ \t]+[^\s|{_N}{_Q}]{{0,50}}?[^\W\d]{{2}}"
)


class Style(NamedTuple):
    # The file with spaces in place of its comments.
    text: str
    # Whether names are in brackets, so that bare words are literals.
    has_brackets: bool
    # Whether every sign but | is a literal.
    is_plain: bool = False
    # "ponyge", "nltk", "keywords" for spaces beside bare words only, or "" for no spaces.
    spacing: str = ""
    # Whether the file, or the user, leaves no doubt of that.
    is_certain: bool = False
    has_quotes: bool = True


def style_of(source: Source, syntax: str | None) -> Style:
    suffix = PurePath(source.name).suffix.lower()
    text = _LINE_COMMENT.sub(lambda found: blank(found[0]), source.text)
    has_brackets, uncommented = text.lstrip()[:1] in "<⟨", comments_blanked(text, _COMMENT)
    if syntax == "nltk" or not (has_brackets or syntax == "ponyge"):
        return _bare_style(uncommented, syntax == "nltk" or suffix in (".cfg", ".pcfg"))
    ponyge = comments_blanked(text, _PONYGE_COMMENT)
    has_quotes = _Q in outline(text)
    is_certain = syntax == "ponyge" or suffix == ".pybnf" or "GE_RANGE:" in ponyge
    if is_certain or (_has_bare_signs(uncommented) if has_quotes else _is_typed_out(text)):
        return Style(ponyge, True, True, "ponyge", is_certain, has_quotes)
    if not has_quotes:
        return Style(text, True, is_plain=True, has_quotes=False)
    return Style(
        uncommented, True, spacing="keywords" * bool(_SPACED_WORD.search(outline(uncommented)))
    )


def outline(text: str) -> str:
    """With one character for each name and each quoted text, and a bar for each rule's head."""
    return _PIECE.sub(lambda found: "|" if found[1] else _N if found[2] else _Q, text)


def _is_typed_out(text: str) -> bool:
    """Whether its spaces are meant: it has keywords, or leaves spaces out where none are wanted."""
    bare = outline(text)
    return bool(_SPACED_WORD.search(bare) or re.search(rf"{_N}[{_N}\w]|\w[(\[{_N}]", bare))


def _has_bare_signs(text: str) -> bool:
    """Whether a file with quotes also has literals that only PonyGE would leave without them."""
    bare = outline(
        re.sub(rf"({NAME}|{_QUOTED})|(?<!\w)(?:{_CLASS})|{_NUMBER}", lambda f: f[1] or '""', text)
    )
    bare = re.sub(r"\{[\d\s,]+\}|(?<=\w)-", "", bare)
    is_stray = re.search(rf"""[^\s\w{_N}{_Q}|()\[\]{{}}*+?.;…"'“„‘\u200b]|[^\W\d][(\[]""", bare)
    # PonyGE's own files put nothing between the parts of a line, and a line break is then meant.
    part = f"[{_N}{_Q}]"
    is_tight = re.search(part * 2, bare) and not re.search(rf"{part}[ \t]+{part}", bare)
    return bool(is_stray or (is_tight and re.search(rf"{part} *\n{part}", bare)))


def _bare_style(text: str, is_nltk: bool) -> Style:
    """NLTK's files have arrows, no operators, and words that are quoted."""
    start = re.search(r"^[ \t]*%start\b.*", text, re.MULTILINE)
    has_chances = re.search(r"\[[0-9]*\.[0-9]+\]", re.sub(_QUOTED, "", text))
    words = [each[1:-1] for each in re.findall(_QUOTED, text)]
    is_alike = re.match(r"\s*[\w-]+\s*->", text) and not re.search(r"[(\[{*+?]", outline(text))
    has_words = any(word[1:].isalpha() for word in words) and not any(" " in word for word in words)
    is_certain = bool(is_nltk or start or has_chances)
    text = text.replace(start[0], blank(start[0])) if start else text
    return Style(
        text, False, False, "nltk" * bool(is_certain or (is_alike and has_words)), is_certain
    )
