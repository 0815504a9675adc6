"""Linking: a module gets the definitions that its public names use, and no others."""

from __future__ import annotations

import ast
import re
import textwrap
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from symtable import SymbolTable, symtable
from typing import Any

from .. import runtime
from ..model.graph import reachable
from .layout import WIDTH

# The name of a module within `runtime`.
Dotted = tuple[str, ...]


@dataclass(frozen=True)
class Snippet:
    names: frozenset[str]
    source: str
    uses: frozenset[str]
    # Functions and classes are set off by two blank lines.
    is_block: bool
    # Whether a blank line stands before it.
    is_set_off: bool


@dataclass(frozen=True)
class RuntimeFile:
    summary: str
    definitions: tuple[Snippet, ...]
    # For each name imported from the standard library, its module; "" for a plain import.
    imports: dict[str, str]
    needs: tuple[Dotted, ...]


def link(body: str, public: Iterable[str]) -> tuple[str, str]:
    """The import statements and the run-time code that this generated source needs."""
    library = _runtime_files()
    roots = global_names(body).union(public)
    # The body may define a name that the run time has too, as an exact module does `count`.
    own = set(re.findall(r"^def (\w+)", body, re.MULTILINE))
    used = _reached(roots, [each for file in library for each in file.definitions]) - own
    sections = []
    for file in library:
        if kept := [each for each in file.definitions if each.names & used]:
            sections.append(_section(file.summary, kept))
    imports = {
        name: module for file in library for name, module in file.imports.items() if name in used
    }
    imports |= {name: "typing" for name in ("Literal", "Union") if name in used}
    return import_statements(imports), "\n\n\n".join(sections)


def pruned(parts: Mapping[str, str], roots: Iterable[str]) -> dict[str, str]:
    """These parts of a module's own source, with only the definitions that the roots need."""
    read = {title: _read(source, ()).definitions for title, source in parts.items()}
    used = _reached(roots, [each for definitions in read.values() for each in definitions])
    return {
        title: _joined([each for each in definitions if each.names & used]).strip("\n")
        for title, definitions in read.items()
    }


def _reached(roots: Iterable[str], definitions: Iterable[Snippet]) -> set[str]:
    """The roots, and every name that their definitions lead to."""
    uses: dict[str, set[str]] = {}
    for each in definitions:
        for name in each.names:
            uses.setdefault(name, set()).update(each.uses)
    return reachable(roots, lambda name: uses.get(name, ()))


def _section(summary: str, definitions: list[Snippet]) -> str:
    comment = textwrap.indent(summary, "# ", lambda line: True).replace("# \n", "#\n")
    return f"# {'-' * (WIDTH - 2)}\n{comment}\n" + _joined(definitions)


def _joined(definitions: list[Snippet]) -> str:
    text, after_block = "", False
    for each in definitions:
        gap = 2 if after_block or each.is_block else int(each.is_set_off or not text)
        text += "\n" * (1 + gap) + each.source
        after_block = each.is_block
    return text[1:]


def import_statements(imports: dict[str, str]) -> str:
    lines = [f"import {name}" for name in sorted(imports) if not imports[name]]
    for module in sorted(set(imports.values()) - {""}):
        names = [name for name in imports if imports[name] == module]
        names.sort(key=lambda name: (not name.isupper(), not name[0].isupper(), name.lower()))
        line = f"from {module} import {', '.join(names)}"
        if len(line) > 88:  # ruff's default width
            line = "\n".join([f"from {module} import (", *(f"    {name}," for name in names), ")"])
        lines.append(line)
    return "\n".join(lines)


@cache
def _runtime_files() -> list[RuntimeFile]:
    """Each after the files that it imports."""
    read = dict(_read_folder(files(runtime), ()))
    ordered: dict[Dotted, RuntimeFile] = {}

    def visit(name: Dotted) -> None:
        for needed in read[name].needs:
            visit(needed)
        ordered.setdefault(name, read[name])

    for name in sorted(read):
        visit(name)
    return list(ordered.values())


def _read_folder(folder: Any, package: Dotted) -> Iterator[tuple[Dotted, RuntimeFile]]:
    for path in folder.iterdir():
        if path.is_dir():
            yield from _read_folder(path, (*package, path.name))
        elif path.name.endswith(".py"):
            name = (*package, path.name[:-3])
            yield name, _read(path.read_text(encoding="utf-8"), name)


def _read(source: str, own: Dotted) -> RuntimeFile:
    tree, lines = ast.parse(source), source.split("\n")
    definitions, needs, end = [], [], 0
    imports: dict[str, str] = {}
    for statement in tree.body:
        start, end = end, statement.end_lineno or 0
        text = "\n".join(lines[start:end])
        match statement:
            case ast.Import(aliases):
                imports |= {alias.name: "" for alias in aliases}
            case ast.ImportFrom(str(module), _, level) if level:
                needs.append((*own[:-level], *module.split(".")))
            case ast.ImportFrom(str(module), aliases) if module != "__future__":
                imports |= {alias.name: module for alias in aliases}
            case ast.FunctionDef(name) | ast.ClassDef(name):
                names, uses = frozenset([name]), _free_names(statement)
                definitions.append(Snippet(names, text.strip("\n"), uses, True, True))
            case ast.Assign([target]) | ast.AnnAssign(target):
                names, uses = _free_names(target), _free_names(statement)
                definitions.append(Snippet(names, text.strip("\n"), uses, False, text[0] == "\n"))
    return RuntimeFile(ast.get_docstring(tree) or "", tuple(definitions), imports, tuple(needs))


def global_names(source: str) -> set[str]:
    """For a large grammar, this is several times quicker than walking its syntax tree."""
    return set(_global_names(symtable(source, "<module>", "exec")))


def _global_names(scope: SymbolTable) -> Iterator[str]:
    # Each lookup goes through all the functions of its scope, so their own names are spared it.
    children = scope.get_children()
    defined = {inner.get_name() for inner in children}
    yield from (n for n in set(scope.get_identifiers()) - defined if scope.lookup(n).is_global())
    yield from defined.intersection(scope.get_identifiers()) if scope.get_name() == "top" else ()
    for inner in children:
        yield from _global_names(inner)


def _free_names(node: ast.AST) -> frozenset[str]:
    """The names in a piece of code, less those that are local to one of its functions."""
    if isinstance(node, ast.Name):
        return frozenset([node.id])
    if not isinstance(node, ast.FunctionDef | ast.Lambda):
        return frozenset().union(*map(_free_names, ast.iter_child_nodes(node)))
    body = node.body if isinstance(node.body, list) else [node.body]
    inside = frozenset().union(*map(_free_names, body)) - set(_local_names(node))
    outside = [child for child in ast.iter_child_nodes(node) if child not in body]
    return inside.union(*map(_free_names, outside))


def _local_names(function: ast.AST) -> Iterator[str]:
    for node in ast.walk(function):
        if isinstance(node, ast.arg):
            yield node.arg
        elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            yield node.id
        elif isinstance(node, ast.ExceptHandler) and node.name:
            yield node.name
