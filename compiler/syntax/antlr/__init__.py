"""The front end for ANTLR 4's grammars."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from ...errors import Source, error
from ...model.grammar import Grammar, Reading, Reference, Rule
from ..imports import Files
from ..notes import Notes
from ..rewriting.expressions import Names, users_of
from ..rewriting.machines import TooManyVariants
from ..rewriting.neighbours import Neighbours
from ..rewriting.pruning import pruned
from ..tokens import spelled, writable
from ..tokens.blocks import mark_blocks
from ..tokens.scanning import Parser
from ..tokens.token_rules import TokenRules
from .assembly import assemble, redefined
from .lexemes import lexemes_of
from .lexicon import AntlrLexicon
from .modes import in_their_modes
from .narrowing import narrow
from .parser_rules import ParserRules, start_of, without_early_end
from .scanner import AntlrScanner
from .statements import DEFAULT_MODE


def parse_antlr(source: Source, reading: Reading, files: Files) -> Grammar:
    written, notes = assemble(source, files), Notes()
    assembly = redefined(written, reading)
    # A definition must not move the start.
    first = start_of(written if reading.start is None else assembly, reading.start, source)
    for name, place in assembly.code.items():
        cause = "actions and predicates are skipped, so the parser may refuse some samples of"
        notes.add(cause, "filter the samples with the parser itself", name, place)
    names = Names([*assembly.parser_rules, *assembly.lexer_rules, *assembly.declared])
    lexemes, literals = lexemes_of(assembly, names)
    for each in lexemes:
        if (each.token or "").isdigit():
            cause = "tokens whose type is given as a number are never written"
            notes.add(cause, "name the type, as in type(NAME)", each.name, each.place)
    lexicon = AntlrLexicon(lexemes, assembly, reading, notes)
    parser = ParserRules(assembly, first, lexicon, literals, names)
    own = {rule.name for rule in parser.rules}
    drawn = [replace(rule, body=without_early_end(rule.body, own)) for rule in parser.rules]
    lexicon.lost |= parser.missing
    for name in parser.missing:
        lexicon.bits.add(name)
    switching = [each.name for each in lexemes if each.switches and each.is_unseen]
    lexicon.spell([first.name, *users_of(drawn), *switching])
    breaks = []
    if parser.missing:
        neighbours = Neighbours(drawn, first, lexicon.bits)
        breaks = mark_blocks(list(parser.missing), lexicon, neighbours)
    usable = writable(drawn, first, lexicon.lost, notes)
    rules = _in_modes(usable, first, lexicon, names) if len(lexicon.modes) > 1 else usable
    narrow(lexicon, Neighbours(rules, first, lexicon.bits), first)
    result = spelled(rules, first, lexicon, breaks, TokenRules(names, reading, frugal=True)).rules
    kept = {rule.place for rule in result}
    for rule in usable:
        if rule.place not in kept:
            cause = "rules are left out whose tokens the lexer never gives in that order"
            remedy = "check the lexer's modes, and for tokens that run together"
            notes.add(cause, remedy, rule.name, rule.place)
    texts = (f'"{word}"' for word in lexicon.texts.words.values() if word)
    known = [*assembly.parser_rules, *assembly.given, *lexicon.lexemes, *parser.missing, *texts]
    return Grammar(
        result,
        first,
        bool(reading.labelled),
        source,
        warnings=notes.warnings(),
        indented=bool(breaks),
        names=frozenset(known),
        parser=Parser(parser.rules, first, lexicon, partial(AntlrScanner, lexicon), breaks),
    )


def _in_modes(
    rules: list[Rule], start: Reference, lexicon: AntlrLexicon, names: Names
) -> list[Rule]:
    try:
        kept = rules and in_their_modes(rules, start, lexicon, names)
    except TooManyVariants:
        return _in_default_mode(rules, start, lexicon)
    if rules and not kept:
        cause = f"no text can be written for {start.name}, since the lexer is never in its modes"
        raise error(cause, "start from a rule that a file can begin with", start.place)
    return kept


def _in_default_mode(rules: list[Rule], start: Reference, lexicon: AntlrLexicon) -> list[Rule]:
    """Without the tokens of other modes, or that lead to one. If that leaves nothing, all the rules."""
    reason, remedy = "it takes too many rules to follow the modes", "start from a smaller rule"
    used = (lexicon.lexemes[name] for name in users_of(rules) if name in lexicon.lexemes)
    others = {each.name: each for each in used if each.switches or each.mode != DEFAULT_MODE}
    if not (kept := pruned(rules, start.name, others)):
        cause = f"some samples will be misread, since {reason} in"
        lexicon.notes.add(cause, remedy, start.name, start.place)
        return rules
    for name, each in others.items():
        lexicon.notes.add(f"{reason}, so these tokens are left out", remedy, name, each.place)
    return kept
