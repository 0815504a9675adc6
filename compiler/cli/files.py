"""Reading grammars and writing results, without ever damaging a file."""

from __future__ import annotations

import os
import stat
import sys
import tempfile
from pathlib import Path

from ..catalogue import examples
from ..errors import BscError, Diagnostic, error, suggestion
from ..runtime.command.main import remedy_for
from ..syntax.decoding import MOST_BYTES, decoded


def read_grammar(argument: str) -> tuple[str, str]:
    """The text and the name of a file, of standard input, or of an example."""
    if argument == "-":
        return _decoded(sys.stdin.buffer.read(MOST_BYTES), "<stdin>"), "<stdin>"
    example = argument.removesuffix(".grammar").replace("-", "_")
    if not os.path.isfile(argument) and example in examples():
        return examples()[example], f"{example}.grammar"
    try:
        with open(argument, "rb") as file:
            return _decoded(file.read(MOST_BYTES), argument), argument
    except OSError as failure:
        remedy = suggestion(example, examples(), "give a grammar file, or a name from bsc examples")
        raise error(f"cannot read {argument}: {failure.strerror}", remedy) from None


def _decoded(data: bytes, name: str) -> str:
    text, warnings = decoded(data, name)
    warn(*warnings)
    return text


def warn(*diagnostics: Diagnostic) -> None:
    for diagnostic in diagnostics:
        print(diagnostic, file=sys.stderr)


def read_module(path: str) -> str | None:
    """None if there is no such file. Line endings are as Python reads them, whatever git did."""
    try:
        return Path(path).read_text(encoding="utf-8-sig", errors="replace")
    except FileNotFoundError:
        return None
    except OSError as failure:
        raise error(f"cannot read {path}: {failure.strerror}", "check the path") from None


def check_distinct(output: str, given: str, role: str = "grammar") -> None:
    """Refuse an output that is an input, under any name."""
    try:
        source = os.fstat(sys.stdin.fileno()) if given == "-" else os.stat(given)
        same = stat.S_ISREG(source.st_mode) and os.path.samestat(source, os.stat(output))
    except (OSError, ValueError):
        return
    if same:
        raise error(f"{output} is the {role} itself", "choose another name for the output")


def write_atomically(path: str, data: bytes) -> None:
    """A reader sees the old file or the new one, and a failure leaves the old one."""
    try:
        if path.endswith(os.sep) or (os.path.exists(path) and not os.path.isfile(path)):
            # A device or a pipe must not be replaced, and a folder is refused.
            with open(path, "wb") as file:
                file.write(data)
            return
        target = Path(os.path.realpath(path))
        with tempfile.TemporaryDirectory(dir=target.parent, prefix=".bsc-") as folder:
            draft = Path(folder, "draft")
            with draft.open("wb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                draft.chmod(target.stat().st_mode)
            draft.replace(target)
    except OSError as failure:
        raise cannot_write(path, failure) from None


def cannot_write(path: str | Path, failure: OSError) -> BscError:
    remedy = remedy_for(failure, "check the folder and its permissions")
    return error(f"cannot write {path}: {failure.strerror}", remedy)
