"""The texts that each lexeme wins from the others."""

from __future__ import annotations

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import takewhile

from ... import limits
from ...errors import BscError, Place
from ...model.grammar import Reading, Union
from ..definitions import Literal
from ..rewriting.expressions import leaves
from ..tokens.characters import WIDENED
from ..tokens.matcher import Budget, Matcher
from ..tokens.regular import NOTHING, Chain, Regular, is_finite, simplified
from ..tokens.spellings import Rival, Spellings, given_spellings, spellings_of, uncontested
from .assembly import Assembly
from .lexemes import Lexeme
from .lexer import Lexer
from .patterns import Patterns
from .statements import DEFAULT_MODE, Definition

# How often a rule that uses itself, such as a nested comment, is written out.
_MATCHED_DEPTH, _WRITTEN_DEPTH = 3, 2
_SURROGATE = re.compile("[\ud800-\udfff]")


class Texts:
    """A lexeme with a predicate may not match, so it never takes another's last text."""

    def __init__(
        self, lexemes: Mapping[str, Lexeme], assembly: Assembly, reading: Reading, budget: Budget
    ) -> None:
        self.lexemes, self.reading, self.budget = lexemes, reading, budget
        given = {
            name: Definition(name, body, body.place, name, DEFAULT_MODE, True, False, {})
            for name, body in assembly.given.items()
        }
        self.matched = Patterns(assembly.lexer_rules, budget, one_case=False)
        self.written = Patterns(assembly.lexer_rules | given, budget, not reading.vary_case)
        self.words = {name: self.matched.word(each.body) for name, each in lexemes.items()}
        self.finite: set[str] = set()
        # The lexemes of which only the simpler texts are written.
        self.simplified: set[str] = set()
        # Those that have texts whose end the lexer could miss.
        self.unclosed: set[str] = set()

    def matcher(self, lexeme: Lexeme, depth: int = _MATCHED_DEPTH) -> Matcher:
        try:
            # A comment that the end of the file may close is one as soon as it opens.
            end = Chain(()) if lexeme.is_unseen and not lexeme.switches else NOTHING
            pattern = self.matched.pattern(lexeme, depth, end)
            if is_finite(pattern):
                self.finite.add(lexeme.name)
            return Matcher(pattern, lexeme.place, self.budget, longest=True)
        except BscError:
            if depth == 1:
                raise
            return self.matcher(lexeme, depth - 1)

    def given(self, lexeme: Lexeme, body: Union, lexer: Lexer) -> Spellings:
        """The texts that the user gave. Only those of a /pattern/ give way to keywords."""
        pattern = self.written.pattern(
            replace(lexeme, body=body, ignores_case=False), _WRITTEN_DEPTH
        )
        matcher = self._writer(pattern, body.place)
        rivals = [] if all(isinstance(e, Literal) for e in leaves(body)) else self.words.items()
        keywords = (
            lexer.matchers[name]
            for name, word in rivals
            if word and word.isidentifier() and self._is_rival(name, lexeme, lexer)
            if any(map(matcher.matches, _cases(word)))
        )
        return given_spellings(matcher, keywords)

    def _is_rival(self, name: str, lexeme: Lexeme, lexer: Lexer) -> bool:
        other = self.lexemes[name]
        return name in lexer.matchers and other.mode == lexeme.mode and other.token != lexeme.token

    def keyword(self, lexeme: Lexeme, word: str, lexer: Lexer) -> str | None:
        """The word, or else its other case, if the lexeme wins that."""
        for text in () if _SURROGATE.search(word) else (word, word.swapcase()):
            for name in lexer.after(text, lexer.starts[lexeme.mode]).finishers:
                if name == lexeme.name:
                    return text
                if not self.lexemes[name].has_predicate:
                    break
        return None

    def spellings(self, lexeme: Lexeme, lexer: Lexer) -> Spellings:
        usual = self.won(lexeme, self._every_text(lexeme, self.reading.alphabet), lexer)
        return usual if usual.moves else self.won(lexeme, self._every_text(lexeme, WIDENED), lexer)

    def won(self, lexeme: Lexeme, every: Spellings, lexer: Lexer) -> Spellings:
        """Those of the texts that the lexeme matches, and no earlier one does."""
        own = lexer.matchers[lexeme.name]
        if 0 in every.final:
            every = every.opening_with(every.openings)
        if not every.moves:
            return every
        order = takewhile(
            lexeme.name.__ne__, (name for name, _ in lexer.starts[lexeme.mode].runners)
        )
        earlier = [name for name in order if self._overlaps(every, own, name, lexer)]
        certain = [name for name in earlier if not self.lexemes[name].has_predicate]
        # Only a pattern with endlessly many texts can spare those that begin like keywords.
        for names, spare in ((earlier, not every.is_finite), (earlier, False), (certain, True)):
            rivals = [Rival(lexer.matchers[n], False, spare and n in self.finite) for n in names]
            if (spellings := uncontested(every, own, rivals)).moves:
                break
        return spellings

    def _every_text(self, lexeme: Lexeme, alphabet: str) -> Spellings:
        """Or fewer and fewer of them, until their automaton is small."""
        few = limits.TERMINAL_STATES if lexeme.name in self.finite else limits.FRUGAL_STATES
        tried, cut = None, partial(self.unclosed.add, lexeme.name)
        for depth, breadth in ((_WRITTEN_DEPTH, None), (1, None), (1, 3), (1, 2)):
            with suppress(BscError):
                pattern = self.written.pattern(lexeme, depth)
                pattern = pattern if breadth is None else simplified(pattern, breadth)
                if pattern != tried:
                    tried = pattern
                    return spellings_of(self._writer(pattern, lexeme.place, alphabet), cut, few)
            self.simplified.add(lexeme.name)
        simplest = simplified(self.written.pattern(lexeme, 1), 1)
        return spellings_of(self._writer(simplest, lexeme.place, alphabet), cut)

    def _writer(self, pattern: Regular, place: Place, alphabet: str = "") -> Matcher:
        return Matcher(
            pattern, place, self.budget, True, alphabet=alphabet or self.reading.alphabet
        )

    def _overlaps(self, spellings: Spellings, own: Matcher, other: str, lexer: Lexer) -> bool:
        if word := self.words[other]:
            return any(map(own.matches, _cases(word)))
        matcher = lexer.matchers[other]
        return any(map(matcher.accepts, spellings.ends(matcher)))


def _cases(word: str) -> tuple[str, ...]:
    return word, word.lower(), word.upper(), word.capitalize()
