"""What the tools know of a module: its grammar, read again from its header."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache, cached_property, lru_cache
from pathlib import Path
from types import ModuleType
from typing import Any

from .. import pipeline, syntax
from ..analysis import analyse
from ..emit.header import read_docstring, read_header
from ..errors import BscError, error
from ..loading import module_from
from ..model.grammar import Grammar
from ..options import reading_of, recorded_options, steered_by
from ..plan.model import Request
from ..requests import request_of
from ..syntax.tokens.characters import EVERY
from ..syntax.tokens.scanning import Parser
from .objects import Objects
from .texts import NotParsed, Texts, Tokens
from .trees import Node

# With as many colours as atoms, fresh parts take this many.
_FRESH_COLOURS = 4
# An endless family is followed to this size at first.
_HORIZON = 128


class Subject:
    def __init__(
        self, grammar: Grammar, request: Request, module: ModuleType | None = None
    ) -> None:
        if request.having:
            raise error("no move keeps the numbers of --having", "use a module without that flag")
        self.grammar, self.request, self.module = grammar, request, module
        self.objects, self.texts = cache(self._objects), cache(self._texts)

    @cached_property
    def sampler(self) -> ModuleType:
        if self.module and {"sample", "size_of"} <= vars(self.module).keys():
            return self.module
        return module_from(pipeline.compile(self.grammar, replace(self.request, only=None)))

    def _objects(self, horizon: int) -> Objects:
        colours = self.grammar.colours
        fixed = _FRESH_COLOURS if isinstance(colours, str) else colours
        as_written = replace(self.grammar, rules=self.grammar.layout or self.grammar.rules)
        return Objects(analyse(as_written, fixed, horizon), fixed != colours)

    def objects_to(self, size: int) -> Objects:
        """With all the objects up to this size."""
        objects = self.objects(_HORIZON)
        return self.objects(1 << size.bit_length()) if size >= _reach(objects) else objects

    def object_trees(self, values: Sequence[Any]) -> tuple[Objects, list[Node]]:
        objects = self.objects(_HORIZON)
        if objects.system.horizon:
            with suppress(LookupError, TypeError):
                objects = self.objects_to(max(map(self.sampler.size_of, values)))
        return objects, list(map(objects.read, values))

    def _texts(self, is_steered: bool, alphabet: str, horizon: int) -> Texts:
        grammar, reading = self.grammar, replace(self.grammar.reading, alphabet=alphabet)
        if not is_steered:
            reading = replace(reading, define=(), exclude=())
        if reading != grammar.reading or not is_steered:
            imported = {each.name: each.text for each in grammar.imported}
            grammar = syntax.parse(grammar.source.text, grammar.source.name, reading, imported)
            grammar = replace(grammar, excluded=self.grammar.excluded if is_steered else ())
        if isinstance(grammar.parser, Parser):
            return Tokens(grammar, grammar.parser)
        system = analyse(grammar, None, horizon)
        if grammar.indented or system.power_sets():
            what = "blocks" if grammar.indented else "a PSet"
            raise error(
                f"the texts of a grammar with {what} are not parsed", "give objects instead"
            )
        return Texts(system)

    def readings(self, length: int, unsteered: bool) -> Iterator[Texts]:
        """The module's own texts; those with any characters; and those that it was steered away from."""
        own, horizon = self.grammar.reading.alphabet, _HORIZON
        if length >= _reach(self.texts(True, own, horizon)):
            horizon = 1 << length.bit_length()
        yield self.texts(True, own, horizon)
        widest = own if self.grammar.parser else EVERY
        if widest != own:
            yield self.texts(True, widest, horizon)
        if unsteered and (self.grammar.reading.define or self.grammar.excluded):
            with suppress(BscError):  # the grammar may be whole only with its definitions
                yield self.texts(False, widest, horizon)

    def accepts(self, text: str, unsteered: bool = False) -> bool:
        for reading in self.readings(len(text), unsteered):
            with suppress(NotParsed):
                return bool(reading.parse(text))
        return False

    def text_trees(self, texts: Sequence[str], name: str = "<text>") -> tuple[Texts, list[Node]]:
        """In the first reading that has them all."""
        for reading in self.readings(max(map(len, texts)), True):
            try:
                return reading, [reading.tree(text, name) for text in texts]
            except NotParsed as fault:
                last = fault
        raise last

    def trees(self, values: Sequence[Any]) -> tuple[Objects | Texts, list[Node]]:
        """All must be of the kind of the first."""
        if not isinstance(values[0], str):
            return self.object_trees(values)
        if not all(isinstance(value, str) for value in values):
            raise error("the donors of a text must be texts", "pass each through to_text")
        return self.text_trees(values)


def _reach(language: Objects | Texts) -> int:
    return language.system.horizon or 10**9


@lru_cache(maxsize=8)
def subject_of(module: ModuleType) -> Subject:
    if not isinstance(module, ModuleType):
        raise error(
            f"this {type(module).__name__} is not a module", "give one that bsc wrote or loaded"
        )
    if module.__doc__ or not getattr(module, "__file__", None):
        text, imported, arguments = read_docstring(module.__doc__ or "", module.__name__)
    else:  # python -OO drops docstrings
        source = Path(str(module.__file__)).read_text(encoding="utf-8-sig")
        text, imported, arguments = read_header(source, module.__name__)
    options = recorded_options(arguments, module.__name__)
    grammar = syntax.parse(text, options.grammar, reading_of(options), imported)
    return Subject(steered_by(options, grammar), request_of(options), module)
