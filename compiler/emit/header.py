"""What a module's header records: the command that makes it again."""

from __future__ import annotations

import shlex
from pathlib import PurePath

from ..plan.model import Request
from ..syntax.model import Grammar


def command_line(grammar: Grammar, request: Request) -> str:
    """Without directories, so that the same input gives the same bytes anywhere."""
    name = PurePath(grammar.source.name).name
    words = ["bsc", "compile", "-" if name.startswith(("<", "-")) else name, *grammar.flags]
    if request.size is not None:
        size = request.size
        words += ["--size", str(size) if isinstance(size, int) else f"{size[0]}..{size[1]}"]
    if request.tolerance:
        words += ["--tolerance", repr(request.tolerance)]
    if request.x is not None:
        words += ["--x", repr(request.x)]
    return " ".join(shlex.join(words).splitlines())
