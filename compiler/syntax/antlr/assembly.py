"""Putting a grammar together from its files: the parser, its lexer, and what either imports."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from pathlib import PurePath

from ...errors import Place, Source, error
from ...model.grammar import Reading, Union
from ..definitions import as_plain, definitions, patterns_among
from ..imports import Files
from ..rewriting.expressions import leaves
from .statements import DEFAULT_MODE, Definition, Statements, read_statements


@dataclass(frozen=True)
class Assembly:
    parser_rules: dict[str, Definition]
    # In the order in which the lexer prefers them.
    lexer_rules: dict[str, Definition]
    # Whether a literal that no lexer rule defines is a token of its own.
    is_combined: bool
    ignores_case: bool
    declared: dict[str, Place]
    code: dict[str, Place]
    # What the user would have written for a token or a fragment, in place of what it matches.
    given: dict[str, Union] = field(default_factory=dict)


def assemble(source: Source, files: Files) -> Assembly:
    parser = lexer = _with_imports(read_statements(source), files)
    has_lexer = any(each.is_lexical for each in parser.definitions.values())
    if (vocabulary := parser.options.get("tokenVocab")) and not has_lexer:
        lexer = _named(vocabulary.text.strip("'"), vocabulary, files)
    elif parser.kind == "parser" and not has_lexer:
        place, name = Place(source, 0, 0), PurePath(source.name).stem.replace("Parser", "Lexer")
        if name == PurePath(source.name).stem or not files.find(f"{name}.g4", place):
            remedy = "name the lexer's file, as in options { tokenVocab = MyLexer; }"
            raise error("this parser grammar has no lexer", remedy, place)
        lexer = _named(name, place, files)
    return Assembly(
        {name: each for name, each in parser.definitions.items() if not each.is_lexical},
        {name: each for name, each in lexer.definitions.items() if each.is_lexical},
        is_combined=lexer is parser,
        ignores_case=says_true(lexer.options, "caseInsensitive", otherwise=False),
        declared=parser.declared | lexer.declared,
        code=parser.code | lexer.code,
    )


def redefined(assembly: Assembly, reading: Reading) -> Assembly:
    """With the user's definitions, and without the fragments that the user excludes."""
    parser_rules, lexer_rules = dict(assembly.parser_rules), assembly.lexer_rules
    used = {leaf.name for rule in parser_rules.values() for leaf in leaves(rule.body)}
    known = {*parser_rules, *lexer_rules, *assembly.declared, *filter(str.isidentifier, used)}
    rules = definitions(reading, known)
    names = known | {rule.name for rule in rules}
    patterns = patterns_among(rules, {name for name in names if name[0].isupper()})
    given = {rule.name: as_plain(rule) for rule in rules if rule.name in patterns}
    for rule in rules:
        if rule.name not in patterns:
            parser_rules[rule.name] = Definition(
                rule.name, as_plain(rule), rule.place, rule.text, DEFAULT_MODE, False, False, {}
            )
    for name in reading.exclude:
        if name in lexer_rules and lexer_rules[name].is_fragment:
            given[name] = Union((), lexer_rules[name].place)
    return replace(assembly, parser_rules=parser_rules, given=given)


def says_true(options: dict[str, Place], name: str, otherwise: bool) -> bool:
    return options[name].text.strip("'") == "true" if name in options else otherwise


def _named(name: str, place: Place, files: Files) -> Statements:
    # A vocabulary may be named with its Java package's folders, but its file is beside this one.
    path = name.replace("\\", "/").rpartition("/")[2] + ".g4"
    with files.inside(path, place):
        if not (source := files.find(path, place)):
            raise files.missing(path, place)
        return _with_imports(read_statements(source), files)


def _with_imports(statements: Statements, files: Files) -> Statements:
    """Imported rules come after the file's own, which replace those of the same name."""
    # ANTLR passes over an import that closes a circle.
    for place in (each for each in statements.imports if f"{each.text}.g4" not in files.chain):
        other = _named(place.text, place, files)
        for name, definition in other.definitions.items():
            statements.definitions.setdefault(name, definition)
        statements.declared |= other.declared
        statements.code |= other.code
    return statements
