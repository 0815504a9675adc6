"""Each branch of each token's pattern can occur, or a warning names the token.

BSC_REAL names a folder that holds antlr/grammars-v4, for the grammars that ../shared/real lists.
"""

import os
import re
from pathlib import Path

import bsc
import pytest
from bsc.errors import Source
from bsc.model.grammar import Atom, Construction, Product, Reference, Union, parts
from bsc.syntax import notes
from bsc.syntax.antlr.assembly import assemble
from bsc.syntax.antlr.narrowing import narrow
from bsc.syntax.antlr.statements import AnyBut, OneCharacter
from bsc.syntax.definitions import Literal
from bsc.syntax.imports import Files
from bsc.syntax.tokens.spellings import Spellings
from bsc.syntax.tokens.token_rules import TokenRules
from support import ROOT

LIST = ROOT.parent / "shared" / "real" / "antlr.tsv"
REAL = os.environ.get("BSC_REAL")
ROWS = [line.split("\t") for line in LIST.read_text().splitlines()[1:]] if REAL else []


def witnesses(body, rules, inside=()):
    """Short texts of a pattern, a shortest first, among which every branch is taken."""
    match body:
        case Literal(value=value):
            return [value]
        case OneCharacter(characters=characters):
            return list(filter(characters.holds, "qQ7" + "".join(map(chr, range(0x7E, 8, -1)))))[:1]
        case AnyBut(excluded=excluded):
            banned = characters_in(excluded, rules) if excluded else lambda _: False
            return [each for each in "qQ7~" if not banned(each)][:1]
        case Reference(name) if name in rules and name not in inside:
            return witnesses(rules[name].body, rules, (*inside, name))
        case Union():
            found = [each for part in parts(body) for each in witnesses(part, rules, inside)]
            return sorted(set(found), key=lambda each: (len(each), each))
        case Construction(_, element, least):
            return [""] * (least == 0) + witnesses(element, rules, inside)
        case Product(factors):
            each = [witnesses(factor, rules, inside) for factor in factors]
            usual = [texts[0] for texts in each if texts]
            varied = (
                [*usual[:i], t, *usual[i + 1 :]] for i, texts in enumerate(each) for t in texts
            )
            return list(dict.fromkeys(map("".join, [usual, *varied]))) if all(each) else []
    return []


def characters_in(body, rules):
    match body:
        case Literal(value=value):
            return value.__eq__
        case OneCharacter(characters=characters):
            return characters.holds
        case Reference(name):
            return characters_in(rules[name].body, rules)
    tests = [characters_in(part, rules) for part in parts(body)]
    return lambda character: any(test(character) for test in tests)


def ends(body, text, starts, rules):
    """Where the rules that bsc made can stop in a text, from these places."""
    match body:
        case Atom(text=own):
            own = (own or "").lower()
            return {at + len(own) for at in starts if text.startswith(own, at)}
        case Reference(name):
            return ends(rules[name], text, starts, rules) if starts else set()
        case Union():
            return {at for part in parts(body) for at in ends(part, text, starts, rules)}
        case Product(factors):
            for factor in factors:
                starts = starts and ends(factor, text, starts, rules)
            return starts
    found = set(starts)
    while starts := ends(body.element, text, starts, rules) - found:
        found |= starts
    return found


def lost_branches(path, start, monkeypatch):
    """For each token that no warning names, the witnesses that it wins but never gives."""
    lexicons = []
    monkeypatch.setattr(notes, "_NAMED", 10_000)
    monkeypatch.setattr("bsc.syntax.antlr.narrow", spying(lexicons))
    grammar = bsc.read(path, start=start)
    source, lexicon = Source(str(path), grammar.source.text), lexicons[0]
    written = assemble(source, Files(source, [path.parent])).lexer_rules
    warned = {word for each in grammar.warnings for word in re.findall(r"\w+", each.cause)}
    rules, lost, tried = {rule.name: rule.body for rule in grammar.rules}, {}, 0
    for name in rules.keys() & lexicon.lexemes.keys() - warned:
        lexeme = lexicon.lexemes[name]
        # Beyond ASCII, a set gives only a few characters.
        for text in filter(str.isascii, witnesses(lexeme.body, written, (name,))):
            if text and lexicon.lexer.first_token(text, lexeme.mode) == (name, len(text)):
                tried += 1
                if len(text) not in ends(rules[name], text.lower(), {0}, rules):
                    lost.setdefault(name, []).append(text)
    return lost, tried


def spying(lexicons):
    def spy(lexicon, *arguments):
        lexicons.append(lexicon)
        narrow(lexicon, *arguments)

    return spy


def test_the_example_has_every_branch_and_a_silent_loss_is_found(monkeypatch):
    path, add = ROOT / "examples" / "json.g4", TokenRules.add
    lost, tried = lost_branches(path, None, monkeypatch)
    assert not lost and tried >= 6

    def without_backslashes(self, terminal, spellings):
        rows = tuple({c: m for c, m in row.items() if c != "\\"} for row in spellings.moves)
        return add(self, terminal, Spellings(rows, spellings.final))

    monkeypatch.setattr(TokenRules, "add", without_backslashes)
    assert list(lost_branches(path, None, monkeypatch)[0]) == ["STRING"]


@pytest.mark.parametrize("row", ROWS, ids=[row[0] for row in ROWS])
def test_a_real_grammar_has_every_branch(row, monkeypatch):
    path = Path(REAL, "antlr", "grammars-v4", row[0])
    assert not lost_branches(path, row[1], monkeypatch)[0]
