"""ANTLR's lexer, run on a text."""

from __future__ import annotations

from contextlib import suppress
from sys import maxsize

from ...errors import BscError
from ..tokens.characters import CharacterSet
from ..tokens.matcher import Matcher
from ..tokens.scanning import END, UNKNOWN, Token, given_match
from .lexemes import Lexeme
from .lexer import Lexer
from .lexicon import AntlrLexicon
from .statements import DEFAULT_MODE, END_OF_FILE

# What a lexer rule's EOF matches. No text holds a surrogate.
_PAST_END = "\udfff"
# How deep a rule that uses itself is followed, if its pattern allows.
_DEPTHS = 8, 3, 1

Modes = tuple[str, ...]


class AntlrScanner:
    """A state is the stack of modes. Predicates count as true."""

    def __init__(self, lexicon: AntlrLexicon) -> None:
        lexicon.budget.steps = maxsize
        self.lexemes, matchers = lexicon.lexemes, dict[str, Matcher]()
        end = CharacterSet(_PAST_END.__eq__)
        for name in lexicon.matchers:
            lexeme = self.lexemes[name]
            for depth in _DEPTHS:
                with suppress(BscError):
                    pattern = lexicon.texts.matched.pattern(lexeme, depth, end)
                    matchers[name] = Matcher(pattern, lexeme.place, lexicon.budget, longest=True)
                    break
        self.lexer = Lexer([self.lexemes[name] for name in matchers], matchers)
        self.ending = {name for name, matcher in matchers.items() if end in matcher.sets}
        given = [name for name in lexicon.spellings if self.lexemes[name].given]
        self.given = [(self.lexemes[name], given_match(lexicon.spellings[name])) for name in given]
        empty = [self.lexemes[name] for name, each in matchers.items() if each.matches("")]
        self.empty = {each.mode: each for each in reversed(empty) if each.switches}

    def __call__(self, text: str, offset: int, state: Modes) -> list[Token]:
        tokens, modes = list[Token](), state or (DEFAULT_MODE,)
        # A skipped lexeme may match nothing, and switch modes for ever.
        tried = set()
        while modes and offset < len(text) and (offset, modes[-1]) not in tried:
            tried.add((offset, modes[-1]))
            for lexeme, match in self.given:
                if (
                    lexeme.token
                    and lexeme.mode == modes[-1]
                    and (end := match(text, offset)) > offset
                ):
                    tokens.append(Token(lexeme.name, offset, end, lexeme.switched(modes)))
            if not (pieces := self._pieces(text, offset, modes)):
                break
            if (last := self.lexemes[pieces[-1].name]).token:
                return tokens + pieces[:1] * (not last.given)
            offset, modes = pieces[-1].end, pieces[-1].state
        names = [UNKNOWN] if offset < len(text) else [END_OF_FILE, END]
        return tokens + [Token(name, offset, offset, modes) for name in names]

    def _pieces(self, text: str, offset: int, modes: Modes) -> list[Token]:
        """The lexemes that make up one token, all but the last of which say `more`."""
        pieces: list[Token] = []
        while modes and len(pieces) <= len(text):
            lexeme, end = self._longest(text, offset, modes[-1])
            if lexeme is None:
                break
            pieces.append(Token(lexeme.name, offset, end, modes := lexeme.switched(modes)))
            if not lexeme.is_continued:
                return pieces
            offset = end
        return []

    def _longest(self, text: str, start: int, mode: str) -> tuple[Lexeme | None, int]:
        race, winner, end = self.lexer.starts.get(mode), self.empty.get(mode), start
        for at in range(start, len(text) + 1):
            if not (race and race.runners):
                break
            character = text[at : at + 1] or _PAST_END
            race, finishers = race.moves.get(character) or self.lexer.step(race, character)
            if at == len(text):  # which an open class would match too
                finishers = tuple(filter(self.ending.__contains__, finishers))
            if finishers:
                winner, end = self.lexemes[finishers[0]], at + 1
        return winner, min(end, len(text))
