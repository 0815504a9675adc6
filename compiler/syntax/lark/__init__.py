"""The front end for Lark's grammars."""

from __future__ import annotations

from ...errors import Diagnostic, Place, Source, error
from ...model.grammar import Grammar, Reference
from ..imports import Files
from ..notes import Notes
from ..rewriting.neighbours import Bits, Neighbours
from ..tokens import spelled, writable
from ..tokens.blocks import mark_blocks
from ..tokens.token_rules import TokenRules
from .conflicts import with_conflicts_marked
from .expansion import Expansion
from .lexicon import LarkLexicon
from .patterns import Pattern
from .scope import Scope
from .statements import is_terminal


def parse_lark(source: Source, labelled: bool | None, start: str | None, files: Files) -> Grammar:
    scope, notes = Scope(source, files), Notes()
    expansion = Expansion(scope, _start(scope, start, source))
    first, terminals = expansion.start, expansion.terminals
    neighbours = Neighbours(expansion.rules, first, Bits([*terminals, *expansion.declared]))
    opening = neighbours.opening(first)[0]
    lexicon = LarkLexicon(list(terminals.values()), expansion.ignored(), neighbours, opening, notes)
    for name, place in expansion.declared.items():
        remedy = f'define it in place of the %declare, as {name}: "..."'
        cause = f"{name} is only declared, so it has no text to write"
        lexicon.lost[name] = Diagnostic(cause, remedy, place)
    breaks = mark_blocks(list(expansion.declared), lexicon, neighbours)
    usable = writable(expansion.rules, first, lexicon.lost, notes)
    firsts: dict[Pattern, str] = {}
    same = {name: firsts.setdefault(each.matched, name) for name, each in terminals.items()}
    usable = with_conflicts_marked(usable, first, neighbours, same)
    token_rules = TokenRules(expansion.names, frugal=False)
    rules, layout, traced = spelled(usable, first, lexicon, breaks, token_rules, keeps_shapes=True)
    return Grammar(
        rules,
        first,
        bool(labelled),
        source,
        warnings=notes.warnings(),
        indented=bool(breaks),
        layout=layout,
        traced=traced,
    )


def _start(scope: Scope, name: str | None, source: Source) -> Reference:
    if name is not None:
        return Reference(name, (), Place(Source("--start", name), 0, len(name)))
    rules = [each for each in scope.definitions.values() if not is_terminal(each.name)]
    rules = [rule for rule in rules if not rule.parameters]
    if not rules:
        remedy = 'write one, such as: start: "a" | "(" start start ")"'
        raise error("the grammar has no rules", remedy, Place(source, 0, 0))
    own = [rule for rule in rules if rule.place.source is source]
    first = scope.definitions.get("start", (own or rules)[0])
    return Reference(first.name, (), first.place)
