"""Where samples go: to lines, between NULs, or to a file each."""

from __future__ import annotations

import os
import sys
from argparse import Namespace
from collections.abc import Callable
from contextlib import suppress
from itertools import chain, count, repeat
from pathlib import Path

from ..errors import error
from ..runtime.command.main import remedy_for
from . import files

_SUFFIXES = {"json": "json", "text": "txt", "dot": "dot", "newick": "nwk"}


def writer(options: Namespace) -> Callable[[str], None]:
    """What to call with each sample in turn."""
    if options.output_dir is not None:
        return _to_files(options)
    return _between_nuls() if options.null else print


def _between_nuls() -> Callable[[str], None]:
    separators = chain([""], repeat("\0"))

    def write(text: str) -> None:
        if "\0" in text:
            raise error("a text holds a NUL itself, so --null cannot part them", "use --output-dir")
        sys.stdout.write(next(separators) + text)

    return write


def _to_files(options: Namespace) -> Callable[[str], None]:
    folder, numbers = Path(options.output_dir), count()
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as failure:
        cause = f"cannot make the folder {folder}: {failure.strerror}"
        raise error(
            cause, remedy_for(failure, "give --output-dir a folder, or a new name")
        ) from None

    def write(text: str) -> None:
        path = folder / f"{next(numbers):06}.{_SUFFIXES[options.format]}"
        files.check_distinct(str(path), options.grammar)
        # A text is written as it is, since a parser may refuse one more line break.
        data = (text + "\n" * (options.format != "text")).encode(errors="backslashreplace")
        draft = folder / f".{path.name}.{os.getpid()}"
        try:
            draft.write_bytes(data)
            draft.replace(path)
        except OSError as failure:
            raise files.cannot_write(path, failure) from None
        finally:
            with suppress(OSError):
                draft.unlink()

    return write
