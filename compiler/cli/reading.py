"""The grammar that a command names."""

from __future__ import annotations

from argparse import Namespace
from pathlib import Path

from .. import syntax
from ..analysis.names import check_names, unreachable_rules
from ..model.grammar import Grammar
from ..progress import stage
from ..syntax.settings import overridden
from . import files


def grammar_of(options: Namespace, kept: tuple[str, dict[str, str]] | None = None) -> Grammar:
    """`kept` is what a module's header holds: the grammar, and the files that it imports."""
    text, name = (kept[0], options.grammar) if kept else files.read_grammar(options.grammar)
    imports = kept[1] if kept else Path(name).parent
    with stage("reading the grammar"):
        grammar = syntax.parse(text, name, options.labelled, options.start, options.syntax, imports)
    check_names(grammar)
    files.warn(*grammar.warnings, *unreachable_rules(grammar))
    steering = getattr(options, "weight", ()), getattr(options, "share", ())
    return overridden(grammar, options.colours, *steering, getattr(options, "balanced", False))
