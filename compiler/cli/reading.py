"""The grammar that a command names."""

from __future__ import annotations

from argparse import Namespace
from dataclasses import fields, replace
from pathlib import Path

from .. import syntax
from ..analysis.names import check_names, unreachable_rules
from ..model.grammar import Grammar, Reading
from ..progress import stage
from ..syntax.notations.regex import as_line
from ..syntax.settings import overridden
from . import files


def grammar_of(options: Namespace, kept: tuple[str, dict[str, str]] | None = None) -> Grammar:
    """`kept` is what a module's header holds: the grammar, and the files that it imports."""
    if kept or options.regex is not None:
        text, name = kept[0] if kept else as_line(options.regex), options.grammar
    else:
        text, name = files.read_grammar(options.grammar)
    imports = kept[1] if kept else [Path(name).parent, *map(Path, options.import_path)]
    reading = Reading(*(getattr(options, field.name) for field in fields(Reading)))
    reading = replace(reading, define=tuple(options.define), exclude=tuple(options.exclude))
    with stage("reading the grammar"):
        grammar = syntax.parse(text, name, reading, imports)
    check_names(grammar)
    files.warn(*grammar.warnings, *([] if reading.define else unreachable_rules(grammar)))
    steering = getattr(options, "weight", ()), getattr(options, "share", ())
    return overridden(grammar, options.colours, *steering, getattr(options, "balanced", False))
