"""Telling which syntax a file is in, from its name and its text."""

from __future__ import annotations

import re
from pathlib import PurePath

from ..errors import Source

_BY_SUFFIX = {".lark": "lark", ".g4": "antlr", ".bnf": "bnf", ".alg": "brain"}
# An unclosed text or comment runs to its end, which keeps the scan linear.
_TEXT_OR_COMMENT = re.compile(
    r"""(?P<text>"(?:\\.|[^"\\\n])*"?|(?<!\w)'(?:\\.|[^'\\\n])*'?|[“„‘`][^”“’`\n]*.?)"""
    r"|(?:#|//|--)[^\n]*|/\*[\s\S]*?(?:\*/|\Z)|\{-[\s\S]*?(?:-\}|\Z)"
)
_MAPLE_SIGN = re.compile(
    r"\A(?:\w+\s*:=\s*)?\{|\{\s*(?:\w+|\"\")\s*(?:\[[\d, ]*\]\s*)?=\s*"
    r"(?:(?:Union|Prod|Sequence|Set|PowerSet|Cycle)\s*\(|(?:Atom|Epsilon|Z)\s*[,}])"
)
_BNF_OPENING = re.compile(r"(?:;.*\n\s*|\(\*[^*]*\*\)\s*)*[<⟨][^<>⟨⟩\n]+[>⟩]\s*(?::{0,2}=|->|→)")
_ANTLR_OPENING = re.compile(r"(?:(?:lexer|parser)\s+)?grammar\s+\w+\s*;")
_LARK_OPENING = re.compile(r"%[a-z]|[?!]{0,2}\w+(?:\{[\w, ]*\})?(?:\.-?\d+)?[ \t]*:(?![:=])")
_ARBOGEN_SIGN = re.compile(r"<z>|<z\^|<1>|\Aset[ \t]+\w")
_BRAIN_SIGN = re.compile(r"^[^@\n]*(?<![.\d])\.$|^[^@\n]*[A-Za-z_]\d{1,9}\.$", re.MULTILINE)
_NATIVE_SIGN = re.compile(r'\bZ\b|["@|]')


def syntax_of(source: Source) -> str:
    """Each sign is something that the native syntax never has, so that is the default."""
    suffix = PurePath(source.name).suffix.lower()
    if suffix in _BY_SUFFIX:
        return _BY_SUFFIX[suffix]
    bare = _TEXT_OR_COMMENT.sub(lambda found: '""' if found["text"] else "", source.text)
    bare = "\n".join(line.strip() for line in bare.replace("\u200b", "").split("\n")).strip()
    if _BNF_OPENING.match(bare):
        return "bnf"
    if _MAPLE_SIGN.search(bare):
        return "maple"
    if _ANTLR_OPENING.match(bare):
        return "antlr"
    if _LARK_OPENING.match(bare):
        return "lark"
    if _ARBOGEN_SIGN.search(bare):
        return "arbogen"
    if suffix == ".spec" and "::=" in bare and not _NATIVE_SIGN.search(bare):
        return "arbogen"
    return "brain" if _BRAIN_SIGN.search(bare) else "bsc"
