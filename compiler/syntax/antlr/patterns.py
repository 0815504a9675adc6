"""From the rules of an ANTLR lexer to regular expressions."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping

from ... import limits
from ...errors import error
from ...model.grammar import Construction, Expression, Product, Reference, Union
from ..definitions import Literal, Regex
from ..rewriting.expressions import bounds
from ..tokens.characters import CharacterSet
from ..tokens.matcher import Budget, too_long
from ..tokens.regular import NOTHING, Chain, Choice, Regular, Repeat
from .assembly import says_true
from .characters import Characters, character_set, joined, single
from .lexemes import Lexeme
from .statements import END_OF_FILE, AnyBut, Definition, LazyRepeat, OneCharacter

_STEPS_TO_BUILD = 10


class Patterns:
    def __init__(self, rules: Mapping[str, Definition], budget: Budget, one_case: bool) -> None:
        """With `one_case`, letters whose case is free are as the file has them."""
        self.rules, self.budget, self.one_case = rules, budget, one_case
        self.sets: dict[tuple[Characters, bool, bool], CharacterSet] = {}
        self.characters_of_rules: dict[str, Characters | None] = {}
        self.words_of_rules: dict[str, str | None] = {}
        # Of the pattern being built.
        self.open_rules: Counter[str] = Counter()
        self.folded = False
        self.end: Regular = NOTHING
        self.depth = self.room = 0

    def pattern(self, lexeme: Lexeme, depth: int, end: Regular = NOTHING) -> Regular:
        """A rule that uses itself is written out `depth` times, and then matches nothing.

        `end` stands for EOF. Nothing can follow that, so by default other alternatives are written.
        """
        self.open_rules, self.room = Counter([lexeme.name]), limits.PATTERN_LENGTH
        self.folded, self.depth, self.end = lexeme.ignores_case, depth, end
        return self._rule(lexeme.body)

    def word(self, body: Expression) -> str | None:
        """The text, if there is just one but for the case of its letters, as in S E L E C T."""
        match body:
            case Literal():
                return body.value
            case Union((only,)):
                return self.word(only.body)
            case Product(factors):
                words = [self.word(factor) for factor in factors]
                return None if None in words else "".join(filter(None, words))
            case Reference(name) if self._is_plain(body):
                if name not in self.words_of_rules:
                    self.words_of_rules[name] = None
                    word = self.word(self.rules[name].body)
                    self.words_of_rules[name] = word if len(word or "") <= 1_000 else None
                return self.words_of_rules[name]
        characters = self._characters(body)
        return characters.letter() if characters else None

    def _characters(self, body: Expression) -> Characters | None:
        """The set, if the body is a choice of single characters."""
        match body:
            case OneCharacter():
                return body.characters
            case Literal() if len(body.value) == 1:
                return single(body.value)
            case Union(alternatives) if alternatives:
                sets = [self._characters(each.body) for each in alternatives]
                return None if None in sets else joined(filter(None, sets))
            case Reference(name) if self._is_plain(body):
                if name not in self.characters_of_rules:
                    self.characters_of_rules[name] = None
                    self.characters_of_rules[name] = self._characters(self.rules[name].body)
                return self.characters_of_rules[name]
        return None

    def _is_plain(self, use: Reference) -> bool:
        """Whether it names a rule that can be written in its place: one with no options of its own."""
        return (
            type(use) is Reference and use.name in self.rules and not self.rules[use.name].options
        )

    def _set(self, characters: Characters, negated: bool = False) -> CharacterSet:
        key = characters, self.folded and (negated or not self.one_case), negated
        if key not in self.sets:
            self.sets[key] = character_set(*key)
        return self.sets[key]

    def _text(self, text: str) -> Regular:
        return Chain(tuple(self._set(single(character)) for character in text))

    def _rule(self, body: Union) -> Regular:
        """A keyword is written in one way, whichever cases it allows."""
        words = [self.word(each.body) for each in body.alternatives] if self.one_case else [None]
        if all(words) and any(len(word or "") > 1 for word in words):
            return Choice(tuple(map(self._text, filter(None, words))))
        return self._regular(body)

    def _regular(self, body: Expression) -> Regular:
        self.budget.spend(_STEPS_TO_BUILD, body.place)
        self.room -= 1
        if self.room < 0:
            raise too_long(body.place)
        if characters := self._characters(body):
            return self._set(characters)
        match body:
            case Literal():
                return self._text(body.value)
            case Regex():
                return body.pattern
            case AnyBut():
                excluded = self._characters(body.excluded) if body.excluded else Characters()
                if excluded is None:
                    remedy = "put single characters, ranges or sets after it"
                    raise error("~ needs a set of characters", remedy, body.place)
                return self._set(excluded, negated=True)
            case Reference():
                return self._used(body)
            case Union(alternatives):
                return Choice(tuple(self._regular(each.body) for each in alternatives))
            case Construction(_, element):
                greedy = not isinstance(body, LazyRepeat)
                return Repeat(self._regular(element), *bounds(body), greedy)
        assert isinstance(body, Product)
        return Chain(tuple(map(self._regular, body.factors)))

    def _used(self, reference: Reference) -> Regular:
        name = reference.name
        if name == END_OF_FILE:
            return self.end
        if self.open_rules[name] >= self.depth:
            return NOTHING
        self.open_rules[name] += 1
        rule, outer = self.rules[name], self.folded
        self.folded = says_true(rule.options, "caseInsensitive", outer)
        pattern, self.folded = self._rule(rule.body), outer
        self.open_rules[name] -= 1
        return pattern
