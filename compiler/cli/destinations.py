"""Where samples go: to lines, between NULs, or to a file each."""

from __future__ import annotations

import os
import sys
from argparse import Namespace
from collections.abc import Callable, Iterable
from contextlib import suppress
from itertools import chain, count, repeat
from pathlib import Path

from ..errors import error
from ..runtime.command.main import error_handler, remedy_for
from . import files

_SUFFIXES = {"json": "json", "text": "txt", "dot": "dot", "newick": "nwk", "tips": "nwk"}


def writer(options: Namespace, inputs: Iterable[str] = ()) -> Callable[[str], None]:
    """What to call with each sample in turn. It replaces neither the grammar nor one of `inputs`."""
    if options.output_dir is not None:
        return _to_files(options, inputs)
    if options.name is not None:
        raise error("--name is for the files of --output-dir", "give a folder with --output-dir")
    return _between_nuls() if options.null else print


def _between_nuls() -> Callable[[str], None]:
    separators = chain([""], repeat("\0"))

    def write(text: str) -> None:
        if "\0" in text:
            raise error("a text holds a NUL itself, so --null cannot part them", "use --output-dir")
        sys.stdout.write(next(separators) + text)

    return write


def _namer(options: Namespace) -> Callable[[int], str]:
    """From the position of an object, the name of its file."""
    pattern = options.name or f"{{index:06}}.{_SUFFIXES[options.format]}"
    known = {"seed": options.seed} if "seed" in options else {}
    remedy = "give a file's name with {index}, such as 'case-{seed}-{index:04}.sql'"
    try:
        first, second = (pattern.format(index=index, **known) for index in (0, 1))
    except (LookupError, ValueError, AttributeError, TypeError):
        fields = " and ".join(f"{{{field}}}" for field in ("index", *known))
        raise error(f"--name may hold only {fields}", remedy) from None
    if Path(first).name != first or first == ".." or "\0" in first:
        raise error(f"--name gives {first!r}, which is not the name of a file", remedy)
    if first == second and (str(options.count) != "1" or getattr(options, "cover", False)):
        raise error("--name would give every object the same file", remedy)
    return lambda index: pattern.format(index=index, **known)


def made_folder(name: str) -> Path:
    folder = Path(name)
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as failure:
        cause = f"cannot make the folder {folder}: {failure.strerror}"
        raise error(
            cause, remedy_for(failure, "give --output-dir a folder, or a new name")
        ) from None
    return folder


def _to_files(options: Namespace, inputs: Iterable[str]) -> Callable[[str], None]:
    numbers, name, folder = count(), _namer(options), made_folder(options.output_dir)

    def write(text: str) -> None:
        path = folder / name(next(numbers))
        for given in inputs if path.exists() else ():
            files.check_distinct(str(path), given, "input")
        files.check_distinct(str(path), options.grammar)
        # A text is written as it is, since a parser may refuse one more line break.
        text += "\n" * (options.format != "text")
        data = text.encode(options.encoding, error_handler(options.encoding))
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
