"""Tokens: from a parser's rules and its lexer, to rules that spell texts which it reads back.

Lark's and ANTLR's front ends share this. docs/dialects.md defines size, and what is written.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from ...errors import Diagnostic, error
from ...model.grammar import Reference, Rule
from ..notes import Notes
from ..reading import report
from ..rewriting.expressions import Names, users_of, with_distinct_labels, with_leaves
from ..rewriting.finite import finitely_ambiguous
from ..rewriting.pruning import ending, pruned, reached
from ..rewriting.tracing import traceable
from .adjacency import Adjacency
from .leaves import Leaves
from .lexicon import Lexicon
from .token_rules import TokenRules


def writable(
    rules: Sequence[Rule], start: Reference, lost: Mapping[str, Diagnostic], notes: Notes
) -> list[Rule]:
    """Without the alternatives that need a lost token. An error if nothing is left."""
    rules = ending(rules, start, notes)
    used = {*users_of(rules), start.name}
    faults = {name: fault for name, fault in lost.items() if name in used}
    kept = pruned(rules, start.name, faults) if faults else rules
    if not kept:
        report(list(faults.values()))
    for name, fault in faults.items():
        cause = "what cannot be written is left out, with the alternatives that need it"
        remedy = "to have such a token in samples, give it a plain pattern with --define"
        reason = fault.cause.removeprefix(f"{name} ").removeprefix("this terminal ")
        notes.add(cause, remedy, f"{name} {reason.split(', ')[0]}", fault.place or start.place)
    return kept


class Spelled(NamedTuple):
    rules: tuple[Rule, ...]
    # As in `Grammar`.
    layout: tuple[Rule, ...] = ()
    traced: frozenset[str] = frozenset()


def spelled(
    rules: Sequence[Rule],
    start: Reference,
    lexicon: Lexicon,
    breaks: Sequence[str],
    token_rules: TokenRules,
    keeps_shapes: bool = False,
) -> Spelled:
    """The rules with a text or a rule in place of each token. `breaks` end indented lines."""
    names: Names = token_rules.names

    def finite(given: Sequence[Rule]) -> list[Rule]:
        return list(map(with_distinct_labels, finitely_ambiguous(given, start.name, names)))

    def with_texts(given: Sequence[Rule]) -> list[Rule]:
        return [replace(rule, body=with_leaves(rule.body, leaves.written)) for rule in given]

    rules = finite(rules) if keeps_shapes else rules
    adjacency = Adjacency(rules, start, lexicon, breaks)
    leaves = Leaves(adjacency, token_rules)
    if keeps_shapes:
        classes = {rule.name for rule in rules}
        classes |= {name for name, each in lexicon.terminals.items() if each.fixed is None}
        readable, traced = traceable(rules, adjacency.readable, names, classes)
        drawn = with_texts(readable)
    else:
        drawn, traced = finite(with_texts(adjacency.readable(rules, names))), frozenset()
    layout = with_texts(rules) if traced else []
    tokens = leaves.rules({*users_of([*drawn, *layout]), start.name})
    if not drawn and start.name not in lexicon.spellings:
        raise error(f"{start.name} has no text of its own", "start from a rule", start.place)
    drawn, layout = (reached([*each, *tokens], start.name) for each in (drawn, layout))
    return Spelled(tuple(drawn), tuple(layout if traced else ()), traced)
