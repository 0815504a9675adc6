"""What a module's header records: the grammar and the command that make it again."""

from __future__ import annotations

import ast
import re
import shlex
from pathlib import PurePath
from zlib import crc32

from ..errors import error
from ..model.grammar import Grammar
from ..plan.model import Request

_INDENT = "    "
_CHECKED = re.compile(r'checksum: (\w{8})\n\w+ = """\n([^"]*)\n"""')
_HEADER = re.compile(
    r"[^\n]*\n\nGrammar:\n\n(.*)\n\nMade by bsc [^\n]*\n\n    bsc ([^\n]*)\n", re.DOTALL
)
# Every line of a grammar is indented, so none looks like this.
_IMPORTED = re.compile(r"\n\nIt imports ([^\n]*):\n\n")


def quoted_grammar(grammar: Grammar) -> str:
    imported = (f"\n\nIt imports {each.name}:\n\n{_quoted(each.text)}" for each in grammar.imported)
    return _quoted(grammar.source.text) + "".join(imported)


def _quoted(text: str) -> str:
    return "\n".join(line and _INDENT + line for line in text.strip("\n").split("\n"))


def _unquoted(text: str) -> str:
    return "".join(line.removeprefix(_INDENT) + "\n" for line in text.split("\n"))


def read_header(module: str, name: str) -> tuple[str, dict[str, str], list[str]]:
    """The grammar, the files that it imports, and the arguments of bsc. The module is not run."""
    try:
        docstring = ast.get_docstring(ast.parse(module), clean=False)
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        docstring = None
    return read_docstring(docstring or "", name)


def read_docstring(docstring: str, name: str) -> tuple[str, dict[str, str], list[str]]:
    try:
        header = _HEADER.match(docstring)
        arguments = shlex.split(header[2]) if header else []
    except ValueError:
        header = None
    if not header or arguments[:1] != ["compile"]:
        raise error(f"{name} has no header from bsc", "compile it again from its grammar file")
    text, *rest = _IMPORTED.split(header[1])
    return _unquoted(text), dict(zip(rest[::2], map(_unquoted, rest[1::2]), strict=True)), arguments


def command_line(grammar: Grammar, request: Request) -> str:
    """Without directories, so that the same input gives the same bytes anywhere."""
    name = PurePath(grammar.source.name).name
    words = ["bsc", "compile", "-" if name.startswith(("<", "-")) else name, *grammar.flags]
    # Where the grammar has a spread of its own, that goes with its own sizes.
    if request.size is not None and request.default_spread == (request.spread or "sizes"):
        size = request.size
        words += ["--size", str(size) if isinstance(size, int) else f"{size[0]}..{size[1]}"]
    if request.tolerance:
        words += ["--tolerance", repr(float(request.tolerance))]
    if request.spread:
        words += ["--spread", request.spread]
    if request.exact:
        words.append("--exact")
    if request.infinite:
        words.append("--infinite")
    for flag, value in (("--x", request.x), ("--survival", request.survival)):
        words += [] if value is None else [flag, repr(float(value))]
    if request.only is not None:
        words += ["--only", ",".join(request.only)]
    return " ".join(shlex.join(words).splitlines())


def checksum(numbers: str) -> str:
    return f"{crc32(numbers.encode()):08x}"


def without_rounding(module: str) -> str:
    """The module less its blocks of numbers that vary between processors, where those are intact."""
    return _CHECKED.sub(lambda found: "" if checksum(found[2]) == found[1] else found[0], module)
