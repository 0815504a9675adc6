"""The front end for Lark's grammars."""

from __future__ import annotations

from functools import partial

from ...errors import Diagnostic, Place, Source, error
from ...model.grammar import Grammar, Reading, Reference
from ..imports import Files
from ..notes import Notes
from ..rewriting.neighbours import Bits, Neighbours
from ..tokens import spelled, writable
from ..tokens.blocks import mark_blocks
from ..tokens.scanning import Parser
from ..tokens.token_rules import TokenRules
from .conflicts import with_conflicts_marked
from .expansion import Expansion
from .lexicon import LarkLexicon
from .patterns import Pattern
from .redefining import redefine
from .scanner import lark_scanner
from .scope import Scope
from .statements import is_terminal


def parse_lark(source: Source, reading: Reading, files: Files) -> Grammar:
    scope, notes = Scope(source, files), Notes()
    first = _start(scope, reading.start, source)
    expansion = Expansion(scope, first, redefine(scope, reading))
    first, terminals = expansion.start, expansion.terminals
    ignored = expansion.ignored()
    bits = Bits([*terminals, *expansion.declared, *(each.name for each in ignored)])
    neighbours = Neighbours(expansion.rules, first, bits)
    opening = neighbours.opening(first)[0]
    lexicon = LarkLexicon(list(terminals.values()), ignored, neighbours, opening, reading, notes)
    for name, place in expansion.declared.items():
        remedy = "give it one with --define, or in place of the %declare"
        cause = f"{name} is only declared, so it has no text to write"
        lexicon.lost[name] = Diagnostic(cause, remedy, place)
    breaks = mark_blocks(list(expansion.declared), lexicon, neighbours)
    usable = writable(expansion.rules, first, lexicon.lost, notes)
    firsts: dict[Pattern, str] = {}
    same = {name: firsts.setdefault(each.matched, name) for name, each in terminals.items()}
    usable = with_conflicts_marked(usable, first, neighbours, same)
    token_rules = TokenRules(expansion.names, reading, frugal=False)
    # These flags put parts into objects that the rules as written lack.
    keeps_shapes = reading.spacing == "plain" and not reading.vary_case
    rules, layout, traced = spelled(usable, first, lexicon, breaks, token_rules, keeps_shapes)
    texts = (f'"{each.value}"' for each in scope.literals.values() if each.is_fixed)
    inner = {name for name in scope.definitions if is_terminal(name)} - {*terminals, *scope.given}
    return Grammar(
        rules,
        first,
        bool(reading.labelled),
        source,
        warnings=notes.warnings(),
        indented=bool(breaks),
        layout=layout,
        traced=traced,
        parser=Parser(expansion.rules, first, lexicon, partial(lark_scanner, lexicon), breaks),
        names=frozenset([*scope.definitions.keys() - inner, *terminals, *texts]),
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
