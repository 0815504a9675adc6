"""Telling which syntax a file is in, from its name and its text."""

from __future__ import annotations

import re
from pathlib import PurePath

from ..errors import BscError, Place, Source, error
from .notations.rfc import is_document

_BY_SUFFIX = {".lark": "lark", ".g4": "antlr", ".bnf": "bnf", ".alg": "brain"}
# These count only if the text does not open like one of the above.
_BY_LATER_SUFFIX = {".abnf": "abnf", ".ebnf": "ebnf", ".iso-ebnf": "ebnf", ".json": "json"}
_BY_LATER_SUFFIX |= {".pybnf": "bnf", ".cfg": "bnf", ".pcfg": "bnf"}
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

_OUR_SIGN = re.compile(
    r"^[^;\n]*(?:(?<![\w-])Z\b|\b(?:Seq|MSet|PSet|Set|Cyc)\()|^@(?!terminals|pass)[a-z]",
    re.MULTILINE,
)
_SECOND_SIGNS = {
    "json": r'\A(?:\w+ *= *)?\{\s*""\s*:',
    "bnf": r"\A(?:%start.*\s*)?[\w-]+ *->",
    "ebnf": r"""^(?:\[\w+\]\s*)?[\w-]+\s*::=.*(?:[\w")][?+*](?!\s*[\w"(])|[\w")] +[\w"(\[{]|\[)"""
    r"""|\A\(\*|^[\w -]+=[^;]*[,{\[][^;]*[;.]$""",
    "abnf": r"""^[\w-]+ *=(?:/|.*(?:%[xdsi]|[ (]\d*\*\d*[A-Za-z(]| / |[\w")] +[\w"(\[]|\d[A-Z]{3}))""",
}


def syntax_of(source: Source) -> str:
    """Each sign is something that the native syntax never has, so that is the default."""
    suffix = PurePath(source.name).suffix.lower()
    if suffix in _BY_SUFFIX:
        return _BY_SUFFIX[suffix]
    bare = _bare(source)
    if suffix == ".regex":
        return "regex"
    if _BNF_OPENING.match(bare):
        return "bnf"
    if _MAPLE_SIGN.search(bare):
        return "maple"
    if _ANTLR_OPENING.match(bare):
        return "antlr"
    if _LARK_OPENING.match(bare):
        return "lark"
    if suffix in _BY_LATER_SUFFIX:
        return _BY_LATER_SUFFIX[suffix]
    if _ARBOGEN_SIGN.search(bare):
        return "arbogen"
    if suffix == ".spec" and "::=" in bare and not _NATIVE_SIGN.search(bare):
        return "arbogen"
    return "brain" if _BRAIN_SIGN.search(bare) else "bsc"


def _bare(source: Source) -> str:
    """Without comments, margins, or anything between quotes."""
    bare = _TEXT_OR_COMMENT.sub(lambda found: '""' if found["text"] else "", source.text)
    return "\n".join(line.strip() for line in bare.replace("\u200b", "").split("\n")).strip()


def second_guess(source: Source, failed: str) -> str:
    """The notation of a text that the first guess cannot read, if it has the signs of one."""
    suffix = PurePath(source.name).suffix.lower()
    if suffix in _BY_SUFFIX or suffix == ".grammar":
        return ""
    if suffix in _BY_LATER_SUFFIX:
        own = _BY_LATER_SUFFIX[suffix]
        return (
            "bsc" * bool(_OUR_SIGN.search(_bare(source)))
            if failed == own
            else own * (failed != "bnf")
        )
    if is_document(source.text):
        return "abnf"
    if _OUR_SIGN.search(bare := _bare(source)):
        return ""
    signs = _SECOND_SIGNS if failed in ("bsc", "brain", "maple") or bare[:6] == "%start" else {}
    return next(
        (syntax for syntax, sign in signs.items() if re.search(sign, bare, re.MULTILINE)), ""
    )


def foreign_fault(source: Source) -> BscError | None:
    """For a file of a kind that people often try, and that bsc does not read."""
    suffix, bare = PurePath(source.name).suffix.lower(), _bare(source)
    if bare[:1] == "{" and re.search(
        r'"(?:\$schema|\$ref|properties)"\s*:|"type"\s*:\s*"', source.text
    ):
        kind, remedy = (
            "a JSON Schema",
            "write a grammar of its texts, or use a generator for schemas",
        )
    elif suffix in (".y", ".yy") or re.search(
        r"^%%$|^%(?:token|left|right|union)\b", bare, re.MULTILINE
    ):
        kind, remedy = (
            "a yacc or Bison grammar",
            "write its rules for Lark or ANTLR, with a pattern for each token",
        )
    elif suffix in (".peg", ".pegjs", ".peggy", ".pest") or re.search(
        r"^\w+\s*(?:<-|←)", bare, re.MULTILINE
    ):
        kind = "a parsing expression grammar (PEG)"
        remedy = "write it as EBNF or for Lark: its ordered choices and predicates have no uniform law here"
    else:
        return None
    return error(f"this is {kind}, which bsc does not read", remedy, Place(source, 0, 0))
