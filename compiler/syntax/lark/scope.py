"""What the names of a Lark file stand for, once its imports, overrides and extensions apply."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import cache
from importlib import resources

from ... import limits
from ...errors import Source, error, suggestion
from ...model.grammar import Alternative, Reference, Union
from ..imports import Files
from ..rewriting.expressions import leaves, with_leaves
from .patterns import Pattern, composed
from .statements import Definition, Import, is_terminal, read_statements

_LIBRARIES = ("common", "unicode", "python", "lark")


class Scope:
    def __init__(self, source: Source, files: Files) -> None:
        statements = read_statements(source)
        self.literals, self.usages = statements.literals, statements.usages
        self.ignored = statements.ignored
        self.definitions = dict(statements.definitions)
        # The terminals that come from Lark's own libraries.
        self.imports: dict[str, Import] = {}
        self.patterns: dict[tuple[str, bool], Pattern] = {}
        self.open_terminals: list[str] = []
        # What the user would have written for a rule or terminal.
        self.given: dict[str, Union] = {}
        self.extended = {each.name for each in statements.extensions}
        libraries: dict[str, dict[str, Import]] = {}
        for name, imported in statements.imports.items():
            libraries.setdefault(imported.library, {})[name] = imported
        for library, imports in libraries.items():
            self._import(library, imports, files)
        for override in statements.overrides:
            self.definition(Reference(override.name, (), override.place))
            self.definitions[override.name] = override
        for extension in statements.extensions:
            self.definitions[extension.name] = self._extended(extension)

    def _import(self, library: str, imports: dict[str, Import], files: Files) -> None:
        place, stem = next(iter(imports.values())).place, library.removeprefix(".")
        if not stem:
            raise error(
                "this imports nothing", "name a file and a rule: %import .other.rule", place
            )
        path = files.beside(stem.replace(".", "/") + ".lark")
        # Only a name without a leading dot may also start from a folder of the import path.
        if library == stem and stem not in _LIBRARIES and not files.find(path, place):
            path = stem.replace(".", "/") + ".lark"
        if library not in _LIBRARIES and (source := files.find(path, place)):
            with files.inside(path, place):
                other = Scope(source, files)
        elif stem in _LIBRARIES:
            other = _library(stem)
        else:
            raise files.missing(path, place)
        for name, imported in imports.items():
            other._check_offer(name, imported)
        # An extension also reaches the imported terminals that use the one extended.
        extended = {each.name for name, each in imports.items() if name in self.extended}
        is_reached = extended & other._used_by(each.name for each in imports.values())
        is_library = stem in _LIBRARIES and other is _library(stem)
        if is_library and all(map(is_terminal, imports)) and not is_reached:
            self.imports |= {name: replace(each, library=stem) for name, each in imports.items()}
        else:
            self._adopt(other, stem.replace(".", "__"), imports)

    def has_subset(self, name: str) -> bool:
        """Whether a terminal uses one of common.lark of which only a part is written."""
        imports = (self.imports.get(each.strip("'")) for each in {name, *self._used_by([name])})
        return any(each and _is_subset(each) for each in imports)

    def _used_by(self, names: Iterable[str]) -> set[str]:
        """The names that these definitions use, directly or not."""
        found, pending = set[str](), list(names)
        while pending:
            if (named := self.definitions.get(pending.pop())) and named.body:
                fresh = {leaf.name for leaf in leaves(named.body)} - found
                found |= fresh
                pending += fresh
        return found

    def _check_offer(self, local_name: str, imported: Import) -> None:
        name, known = imported.name, [*self.definitions, *self.imports]
        kind = "terminal" if is_terminal(name) else "rule"
        if name not in known:
            alike = (each for each in known if is_terminal(each) == is_terminal(name))
            cause = f"{imported.library.lstrip('.')} has no {kind} {name}"
            raise error(cause, suggestion(name, alike, "define it in this file"), imported.place)
        if is_terminal(local_name) != is_terminal(name):
            remedy = "name a terminal in upper case, and a rule in lower case"
            raise error(f"{local_name} is no name for a {kind}", remedy, imported.place)

    def _adopt(self, other: Scope, prefix: str, imports: dict[str, Import]) -> None:
        """As in Lark, what is not imported by name gets the file's name before its own."""
        aliases = {imported.name: name for name, imported in imports.items()}

        def renamed(name: str) -> str:
            if name in other.literals or name in aliases:
                return aliases.get(name, name)
            if name.startswith("'"):
                return f"'{renamed(name[1:-1])}'"
            start = (prefix.upper() if is_terminal(name) else prefix.lower()).lstrip("_")
            return f"{'_' * name.startswith('_')}{start}__{name.removeprefix('_')}"

        def leaf(reference: Reference) -> Reference:
            return replace(reference, name=renamed(reference.name))

        self.literals |= other.literals
        self.usages |= {renamed(n): tuple(map(leaf, parts)) for n, parts in other.usages.items()}
        self.imports |= {renamed(name): imported for name, imported in other.imports.items()}
        for name, definition in other.definitions.items():
            self.definitions.setdefault(renamed(name), _renamed(definition, renamed, leaf))
        for name, imported in imports.items():
            # One that is imported under several names.
            if (first := aliases[imported.name]) != name:
                self.definitions[name] = replace(
                    self.definition(Reference(first, (), imported.place)), name=name
                )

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
                "give it one with --define, or in place of the %declare",
                definition.place,
            )
        return definition.body

    def pattern(self, reference: Reference, to_write: bool) -> Pattern:
        """What a terminal matches or, with `to_write`, the part of that which samples use."""
        name = reference.name
        if name in self.literals:
            return self.literals[name]
        if name.startswith("'"):
            return _imported_pattern(self.imports[name.strip("'")], to_write)
        if not is_terminal(name):
            remedy = "use terminals only, or give what holds it a name in lower case"
            raise error(f"a terminal cannot use the rule {name}", remedy, reference.place)
        if (name, to_write) not in self.patterns:
            if name in self.open_terminals or len(self.open_terminals) > limits.NESTING:
                cause = f"terminal {name} contains itself, or is nested too deep"
                raise error(cause, "make it a rule, with a name in lower case", reference.place)
            body = to_write and self.given.get(name) or self.body(self.definition(reference))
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


def _renamed(
    definition: Definition, renamed: Callable[[str], str], leaf: Callable[[Reference], Reference]
) -> Definition:
    body = definition.body and with_leaves(definition.body, leaf)
    assert isinstance(body, Union | None)
    parameters = tuple(map(renamed, definition.parameters))
    return replace(definition, name=renamed(definition.name), parameters=parameters, body=body)


def _library(name: str) -> Scope:
    return _packaged("lark", f"grammars/{name}.lark")


def _common_subset() -> Scope:
    return _packaged(__package__, "common_subset.lark")


@cache
def _packaged(package: str, path: str) -> Scope:
    text = resources.files(package).joinpath(path).read_text(encoding="utf-8")
    source = Source(path.rpartition("/")[2], text)
    return Scope(source, Files(source))


def _is_subset(imported: Import) -> bool:
    return imported.library == "common" and imported.name in _common_subset().definitions


def _imported_pattern(imported: Import, to_write: bool) -> Pattern:
    library = _library(imported.library)
    if to_write and _is_subset(imported):
        library = _common_subset()
    return library.pattern(Reference(imported.name, (), imported.place), to_write)
