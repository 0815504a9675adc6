"""What a module's header records: the grammar and the command that make it again."""

from __future__ import annotations

import ast
import re
import shlex
from pathlib import PurePath

from ..errors import error
from ..plan.model import Request
from ..syntax.model import Grammar

_INDENT = "    "
_HEADER = re.compile(
    r"[^\n]*\n\nGrammar:\n\n(.*)\n\nMade by bsc [^\n]*\n\n    bsc ([^\n]*)\n", re.DOTALL
)


def quoted_grammar(grammar: Grammar) -> str:
    return "\n".join(
        line and _INDENT + line for line in grammar.source.text.strip("\n").split("\n")
    )


def read_header(module: str, name: str) -> tuple[str, list[str]]:
    """The grammar and the arguments of bsc that a module was made from. It is parsed, not run."""
    try:
        header = _HEADER.match(ast.get_docstring(ast.parse(module), clean=False) or "")
        arguments = shlex.split(header[2]) if header else []
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        header = None
    if not header or arguments[:1] != ["compile"]:
        raise error(f"{name} has no header from bsc", "compile it again from its grammar file")
    return "".join(line.removeprefix(_INDENT) + "\n" for line in header[1].split("\n")), arguments


def command_line(grammar: Grammar, request: Request) -> str:
    """Without directories, so that the same input gives the same bytes anywhere."""
    name = PurePath(grammar.source.name).name
    words = ["bsc", "compile", "-" if name.startswith(("<", "-")) else name, *grammar.flags]
    if request.size is not None:
        size = request.size
        words += ["--size", str(size) if isinstance(size, int) else f"{size[0]}..{size[1]}"]
    if request.tolerance:
        words += ["--tolerance", repr(float(request.tolerance))]
    if request.infinite:
        words.append("--infinite")
    for flag, value in (("--x", request.x), ("--survival", request.survival)):
        words += [] if value is None else [flag, repr(float(value))]
    return " ".join(shlex.join(words).splitlines())
