"""The files that a grammar imports: from folders, or as a module's header keeps them."""

from __future__ import annotations

import os
import posixpath
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

from .. import limits
from ..errors import BscError, Diagnostic, Place, Source, error
from .decoding import read_text, source_of


class Files:
    """A file goes by its path from a folder, with / between the parts."""

    def __init__(self, main: Source, origin: Sequence[Path] | Mapping[str, str] = ()) -> None:
        """`origin` holds the folders to look in, the grammar's first, or else the texts by path."""
        self.origin = origin
        self.warnings: list[Diagnostic] = []
        self.sources: dict[str, Source] = {}
        self.chain = [Path(main.name).name]
        self.imports = 0

    def beside(self, name: str) -> str:
        """The path of a file that is named in the one being read."""
        return posixpath.join(posixpath.dirname(self.chain[-1]), name)

    def find(self, path: str, place: Place) -> Source | None:
        if path not in self.sources:
            if isinstance(self.origin, Mapping):
                name, text = path, self.origin.get(path)
            else:
                found = (folder / path for folder in self.origin if os.path.isfile(folder / path))
                name = str(next(found, ""))
                text = self._text(Path(name), place) if name else None
            if text is None:
                return None
            self.sources[path] = source_of(text, name)
        return self.sources[path]

    def missing(self, path: str, place: Place) -> BscError:
        remedy = "check the name, and put that file beside the grammar or give --import-path"
        if isinstance(self.origin, Mapping):
            remedy = "the header does not keep it: compile the module again from its grammar file"
        elif not self.origin:
            remedy = "a text has no folder to look in: give import_path, or use bsc.read"
        return error(f"cannot find {path}", remedy, place)

    @contextmanager
    def inside(self, path: str, place: Place) -> Iterator[None]:
        """While a file is read, so that one which imports itself is found out."""
        if path in self.chain:
            circle = " imports ".join([*self.chain[self.chain.index(path) :], path])
            remedy = "move what both need to a file of its own"
            raise error(f"the imports go round in a circle: {circle}", remedy, place)
        self.imports += 1
        if self.imports > limits.IMPORTS:
            cause = f"this grammar imports files more than {limits.IMPORTS} times"
            raise error(cause, "join some of the files", place)
        self.chain.append(path)
        try:
            yield
        finally:
            self.chain.pop()

    def kept(self) -> tuple[Source, ...]:
        return tuple(Source(path, source.text) for path, source in self.sources.items())

    def _text(self, path: Path, place: Place) -> str:
        text, warnings = read_text(path, place)
        self.warnings += warnings
        return text
