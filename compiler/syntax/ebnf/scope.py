"""What the names of a Lark file stand for, once its imports, overrides and extensions apply."""

from __future__ import annotations

from dataclasses import replace
from functools import cache
from importlib.resources import files

from ... import limits
from ...errors import BscError, Source, error, suggestion
from ..model import Alternative, Reference, Union
from .patterns import Pattern, composed
from .statements import Definition, Import, is_terminal, read_statements

_LIBRARIES = ("common", "unicode", "python", "lark")


class Scope:
    def __init__(self, source: Source) -> None:
        self.statements = statements = read_statements(source)
        self.definitions = dict(statements.definitions)
        self.imports = dict(statements.imports)
        self.patterns: dict[tuple[str, bool], Pattern] = {}
        self.open_terminals: list[str] = []
        for name, imported in self.imports.items():
            _check_import(name, imported)
        for override in statements.overrides:
            self.definition(Reference(override.name, (), override.place))
            self.definitions[override.name] = override
        for extension in statements.extensions:
            self.definitions[extension.name] = self._extended(extension)

    def definition(self, reference: Reference) -> Definition:
        name = reference.name
        if name in self.definitions:
            return self.definitions[name]
        if name in self.imports:
            # The quotes keep this name apart from the one that an extension redefines.
            place = self.imports[name].place
            body = Union((Alternative(None, Reference(f"'{name}'", (), place), place),), place)
            priority = (
                _library(self.imports[name].library).definitions[self.imports[name].name].priority
            )
            return Definition(name, (), priority, body, place, place.text)
        otherwise = f"add a line {name}: ..."
        if name in _library("common").definitions:
            raise error(f"undefined terminal {name}", f"add %import common.{name}", reference.place)
        remedy = suggestion(name, [*self.definitions, *self.imports], otherwise)
        kind = "terminal" if is_terminal(name) else "rule"
        raise error(f"undefined {kind} {name}", remedy, reference.place)

    def body(self, definition: Definition) -> Union:
        if definition.body is None:
            raise error(
                f"{definition.name} is only declared, so it has no text to write",
                f'define it in place of the %declare, as {definition.name}: "..."',
                definition.place,
            )
        return definition.body

    def pattern(self, reference: Reference, to_write: bool) -> Pattern:
        """What a terminal matches or, with `to_write`, the part of that which samples use."""
        name = reference.name
        if name in self.statements.literals:
            return self.statements.literals[name]
        if name.startswith("'"):
            return _imported_pattern(self.imports[name.strip("'")], to_write)
        if not is_terminal(name):
            remedy = "use terminals only, or give what holds it a name in lower case"
            raise error(f"a terminal cannot use the rule {name}", remedy, reference.place)
        if (name, to_write) not in self.patterns:
            if name in self.open_terminals or len(self.open_terminals) > limits.NESTING:
                cause = f"terminal {name} contains itself, or is nested too deep"
                raise error(cause, "make it a rule, with a name in lower case", reference.place)
            body = self.body(self.definition(reference))
            self.open_terminals.append(name)
            try:
                pattern = composed(body, lambda leaf: self.pattern(leaf, to_write))
            finally:
                self.open_terminals.pop()
            self.patterns[name, to_write] = pattern
        return self.patterns[name, to_write]

    def _extended(self, extension: Definition) -> Definition:
        base = self.definition(Reference(extension.name, (), extension.place))
        old, new = self.body(base), self.body(extension)
        body = replace(old, alternatives=old.alternatives + new.alternatives)
        return replace(base, body=body, text=f"{base.text}\n%extend {extension.text}")


@cache
def _library(name: str) -> Scope:
    text = files("lark").joinpath(f"grammars/{name}.lark").read_text(encoding="utf-8")
    return Scope(Source(f"{name}.lark", text))


@cache
def _common_subset() -> Scope:
    text = files(__package__).joinpath("common_subset.lark").read_text(encoding="utf-8")
    return Scope(Source("common_subset.lark", text))


def _check_import(local_name: str, imported: Import) -> None:
    if imported.library not in _LIBRARIES:
        cause = f"only Lark's own libraries can be imported: {', '.join(_LIBRARIES)}"
        raise _import_fault(cause, imported)
    if not is_terminal(imported.name) or not is_terminal(local_name):
        raise _import_fault("only terminals can be imported", imported)
    known = _library(imported.library).definitions
    if imported.name not in known:
        remedy = suggestion(imported.name, filter(is_terminal, known), "define it in this file")
        raise error(f"{imported.library} has no terminal {imported.name}", remedy, imported.place)


def _import_fault(cause: str, imported: Import) -> BscError:
    return error(cause, f"copy the definition of {imported.name} into this file", imported.place)


def _imported_pattern(imported: Import, to_write: bool) -> Pattern:
    library = _library(imported.library)
    if to_write and imported.library == "common" and imported.name in _common_subset().definitions:
        library = _common_subset()
    return library.pattern(Reference(imported.name, (), imported.place), to_write)
