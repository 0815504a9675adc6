"""`@FILE`: flags that are kept in a file, one on a line."""

from __future__ import annotations

import os
import re
import shlex
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from ..errors import Place, Source, error

_FLAG = re.compile(r"(--?[\w-]+)(?:[=\s]\s*(.*))?")
# A # begins a comment at the start or after a space, but not inside quotes or a /pattern/.
_PIECE = re.compile(r""""(?:\\.|[^"\\])*"|'[^']*'|(?<![\w.])/(?:\\.|[^/\\])+/|(?:^|\s)(#.*)""")


def expanded(arguments: Sequence[str], within: tuple[Path, ...] = ()) -> Iterator[str]:
    """The arguments, with the flags of each @FILE in its place. `within` are the files being read."""
    for before, argument in zip(["", *arguments], arguments, strict=False):
        path = Path(within[-1].parent if within else "", argument[1:])
        # It may be a grammar's name, or a flag's value, as in --exclude @.
        is_plain = os.path.exists(argument) or (
            before.startswith("--") and not os.path.isfile(path)
        )
        if not argument.startswith("@") or is_plain:
            yield argument
        elif path.resolve() in map(Path.resolve, within):
            raise error(f"{path} reads itself", f"remove the line {argument}")
        else:
            yield from expanded(_words(path), (*within, path))


def _words(path: Path) -> list[str]:
    try:
        source = Source(str(path), path.read_text(encoding="utf-8-sig"))
    except (OSError, ValueError) as failure:
        reason = failure.strerror if isinstance(failure, OSError) else "it is not UTF-8"
        raise error(f"cannot read flags from {path}: {reason}", "check the file") from None
    words = []
    for start, line in zip(source.line_starts, source.text.split("\n"), strict=False):
        text = _PIECE.sub(lambda found: "" if found[1] else found[0], line).strip()
        if flag := _FLAG.fullmatch(text):
            words.append(flag[1] if flag[2] is None else f"{flag[1]}={_unquoted(flag[2])}")
        elif text.startswith("-"):
            place = Place(source, start, start + len(line))
            raise error("cannot read this flag", "write one, such as: --size 1..200", place)
        elif text:
            words.append(_unquoted(text))
    return words


def _unquoted(value: str) -> str:
    """A value stands as it is, unless it is one word in quotes, as a shell would have it."""
    with suppress(ValueError):
        if value[:1] in "'\"" and len(words := shlex.split(value)) == 1:
            return words[0]
    return value
