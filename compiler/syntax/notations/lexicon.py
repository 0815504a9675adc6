"""The tokens of an EBNF grammar, whose lexer takes the longest match among those that may come."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from sys import maxsize

from ...errors import Diagnostic, error
from ...model.grammar import Expression, Product, Reading, Reference, Rule
from ..definitions import Literal
from ..rewriting.expressions import Names, repeated, with_leaves
from ..rewriting.neighbours import Bits
from ..rewriting.pruning import reached
from ..tokens import spelled, writable
from ..tokens.characters import EVERY
from ..tokens.lexicon import SEPARATORS, Gap, Lexicon, Terminal
from ..tokens.matcher import Matcher
from ..tokens.scanning import EveryMatch, Parser, Scanner
from ..tokens.spellings import given_spellings
from ..tokens.token_rules import TokenRules
from .automata import automaton_of, matcher_of
from .regularity import Patterns
from .written import Prose, Written


def with_tokens(
    written: Written,
    start: Reference,
    lost: Mapping[str, Diagnostic],
    patterns: Patterns,
    reading: Reading,
    names: Names,
) -> tuple[list[Rule], Parser]:
    """Rules that spell the tokens and put separators between them, and what reads such texts."""
    rules = [rule for rule in patterns.rules.values() if rule.name not in written.tokens]
    lexicon = _EbnfLexicon(written, patterns, reading)

    def token(leaf: Reference) -> Expression:
        is_rule = type(leaf) is Reference and leaf.name not in written.tokens
        return leaf if is_rule or isinstance(leaf, Prose) else lexicon.use(leaf)

    rules = [replace(r, body=with_leaves(r.body, token)) for r in reached(rules, start.name)]
    token(start)
    lexicon.spell()
    usable = writable(rules, start, {**lost, **lexicon.lost}, written.notes)
    drawn = spelled(usable, start, lexicon, (), TokenRules(names, reading, True)).rules
    return list(drawn), Parser(rules, start, lexicon, lexicon.scanner)


class _EbnfLexicon(Lexicon):
    def __init__(self, written: Written, patterns: Patterns, reading: Reading) -> None:
        super().__init__(Bits([]), reading, written.notes)
        self.patterns, self.keywords = patterns, list[Matcher]()
        self.bodies: dict[str, Expression] = {}
        self.runs_on = cache(self._runs_on)
        self.skipped = [self._add(f"skipped {i}", each) for i, each in enumerate(written.skipped)]
        skippers = [self.matchers[name] for name in self.skipped if name in self.matchers]
        self.separators = [s for s in SEPARATORS if any(each.matches(s) for each in skippers)]

    def use(self, leaf: Reference) -> Expression:
        """What stands for a token in a rule. One that may be empty is optional."""
        name = leaf.name if leaf.name in self.terminals else self._add(leaf.name, leaf)
        token, matcher = Reference(name, (), leaf.place), self.matchers.get(name)
        if not matcher or not matcher.matches(""):
            return token
        return repeated(token, "?", leaf.place) if matcher.sets else Product((), leaf.place)

    def _add(self, name: str, body: Expression) -> str:
        rule, cuts = self.patterns.rules.get(name), self.patterns.cuts
        place, text = (rule.place, rule.text) if rule else (body.place, body.place.text)
        self.terminals[name] = Terminal(name, place, text, None)
        self.bits.add(name)
        with self.attempt(name):
            alphabet = self.reading.alphabet
            automaton = automaton_of(self.patterns.of(body), place, alphabet)
            self.bodies[name] = body
            if not automaton.moves:
                raise error(f"{name} matches no text", "give it one with --define", place)
            self.matchers[name] = Matcher(automaton, place, self.budget, True, alphabet=alphabet)
            self.keywords += [self.matchers[name]] * isinstance(body, Literal)
            if self.patterns.cuts > cuts and rule:
                self.note_cut(name, "which are recursive or hold prose")
        return name

    def spell(self) -> None:
        """Where white space is skipped, a token that is no literal never gives one."""
        for name, matcher in self.matchers.items():
            is_contested = self.separators and matcher not in self.keywords
            rivals = self.keywords if is_contested and name not in self.skipped else []
            with self.attempt(name):
                every = given_spellings(matcher)
                taken = [each for each in rivals if any(map(each.accepts, every.ends(each)))]
                every = given_spellings(matcher, taken) if taken else every
                if (filled := every.opening_with(every.openings)).moves:
                    self.take(name, filled)

    def scanner(self) -> Scanner:
        self.budget.steps = maxsize
        patterns = Patterns(self.patterns.rules, EVERY)
        matches = {
            name: matcher_of(patterns.of(body), body.place, self.budget).longest_at
            for name, body in self.bodies.items()
        }
        return EveryMatch(self, matches, self.skipped, lambda *names: bool(self.separators))

    def skippable(self, name: str, following: int) -> list[str]:
        return [each for each in self.skipped if each in self.spellings]

    def gap(self, name: str, following: int) -> Gap:
        if not self.separators:
            return Gap()
        taken = self.runs_on(name)
        # Words are kept apart even where this lexer could do without.
        words = self.words * any(map(str.isalnum, self.spellings[name].endings))
        if not following & (words | self.opened_by(taken)):
            return Gap()
        return Gap(min(self.separators, key=taken.__contains__))

    def _runs_on(self, name: str) -> set[str]:
        """The characters after a token with which the lexer might go on to a longer one."""
        ends = {
            (m, state) for m in self.matchers.values() for state in self.spellings[name].ends(m)
        }
        taken = {c for c in {*self.alphabet, "a"} if any(m.step(s, c).target for m, s in ends)}
        # An open class takes more than is written for it.
        return taken | {c for c in self.alphabet if "a" in taken and not c.isascii()}
