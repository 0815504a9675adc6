"""The grammar that a command names."""

from __future__ import annotations

from argparse import Namespace
from pathlib import Path

from .. import syntax
from ..analysis.names import check_names, unreachable_rules
from ..model.grammar import Grammar
from ..options import reading_of, steered_by
from ..progress import stage
from ..syntax.notations.regex import as_line
from . import files


def grammar_of(options: Namespace, kept: tuple[str, dict[str, str]] | None = None) -> Grammar:
    """`kept` is what a module's header holds: the grammar, and the files that it imports."""
    if kept or options.regex is not None:
        text, name = kept[0] if kept else as_line(options.regex), options.grammar
    else:
        text, name = files.read_grammar(options.grammar)
    imports = kept[1] if kept else [Path(name).parent, *map(Path, options.import_path)]
    reading = reading_of(options)
    with stage("reading the grammar"):
        grammar = syntax.parse(text, name, reading, imports)
    check_names(grammar)
    files.warn(*grammar.warnings, *([] if reading.define else unreachable_rules(grammar)))
    return steered_by(options, grammar)
