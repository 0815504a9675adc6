"""Faults in the user's input, each with its place, its cause and a remedy."""

from __future__ import annotations

import difflib
import re
from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property

_EXCERPT_WIDTH = 100


@dataclass(frozen=True)
class Source:
    name: str
    text: str = field(repr=False)

    @cached_property
    def line_starts(self) -> list[int]:
        """With one more, for the line that would follow the last."""
        return [0, *(found.end() for found in re.finditer("\n", self.text + "\n"))]


@dataclass(frozen=True)
class Place:
    """A stretch of a source, as offsets into its text."""

    source: Source = field(repr=False)
    start: int
    end: int

    @property
    def line(self) -> int:
        return bisect_right(self.source.line_starts, self.start)

    @property
    def column(self) -> int:
        return self.start - self.source.line_starts[self.line - 1] + 1

    @property
    def text(self) -> str:
        return self.source.text[self.start : self.end]

    def excerpt(self) -> str:
        """The line, cut to a readable width, with carets under the stretch."""
        first, following = self.source.line_starts[self.line - 1 : self.line + 1]
        line = self.source.text[first : following - 1]
        skipped = max(0, self.column - 1 - _EXCERPT_WIDTH // 2) if len(line) > _EXCERPT_WIDTH else 0
        shown = "".join(c if c.isprintable() else " " for c in line[skipped:][:_EXCERPT_WIDTH])
        indent = self.column - 1 - skipped
        carets = max(1, min(self.end - self.start, len(shown) - indent))
        return f"    {shown}\n    {' ' * indent}{'^' * carets}"


@dataclass(frozen=True)
class Diagnostic:
    cause: str
    remedy: str
    place: Place | None = None
    severity: str = "error"

    def __str__(self) -> str:
        message = f"{self.severity}: {self.cause}"
        if place := self.place:
            where = f"{place.source.name}:{place.line}:{place.column}"
            message = f"{where}: {message}\n{place.excerpt()}"
        return f"{message}\n  help: {self.remedy}"


class BscError(ValueError):
    """Something that the user can mend. Holds one diagnostic or several."""

    def __init__(self, *diagnostics: Diagnostic) -> None:
        super().__init__(*diagnostics)
        self.diagnostics = tuple(dict.fromkeys(diagnostics))

    def __str__(self) -> str:
        return "\n".join(map(str, self.diagnostics))


def error(cause: str, remedy: str, place: Place | None = None) -> BscError:
    return BscError(Diagnostic(cause, remedy, place))


def suggestion(name: str, known: Iterable[str], otherwise: str, most: int = 1) -> str:
    """A remedy for a mistyped name: the nearest that are known, at `most` so many."""
    by_folded = {candidate.casefold(): candidate for candidate in known}
    close = difflib.get_close_matches(name.casefold(), by_folded, n=most)
    return f"did you mean {' or '.join(by_folded[each] for each in close)}?" if close else otherwise
