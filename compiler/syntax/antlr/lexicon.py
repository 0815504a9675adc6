"""Choosing texts and separators so that ANTLR's lexer cuts a sample into the tokens that made it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial, reduce
from typing import NamedTuple

from ...errors import error
from ...model.grammar import Reading, Union
from ..notes import Notes
from ..rewriting.expressions import Names
from ..rewriting.neighbours import Bits
from ..tokens.lexicon import SEPARATORS, Gap, Lexicon, Terminal
from ..tokens.spellings import Spellings, fixed_spelling
from .assembly import Assembly
from .lexemes import Lexeme
from .lexer import Lexer, Race
from .statements import DEFAULT_MODE, END_OF_FILE, Command
from .texts import Texts

# Where a pattern overlaps many keywords, this many of their prefixes stand for the rest.
_PREFIXES = 200


class Overrun(NamedTuple):
    """The characters after a token that the lexer could take with it."""

    # With more to follow.
    perhaps: set[str]
    # At once: after some of the token's texts, and after all.
    sometimes: set[str]
    always: set[str]


class AntlrLexicon(Lexicon):
    def __init__(
        self, lexemes: Sequence[Lexeme], assembly: Assembly, reading: Reading, notes: Notes
    ) -> None:
        self.lexemes = {each.name: each for each in lexemes}
        super().__init__(Bits([END_OF_FILE, *self.lexemes]), reading, notes)
        self.marks[END_OF_FILE] = ""
        self.texts = Texts(self.lexemes, assembly, reading, self.budget)
        for each in lexemes:
            with self.attempt(each.name):
                self.matchers[each.name] = self.texts.matcher(each)
        self.lexer = Lexer([each for each in lexemes if each.name in self.matchers], self.matchers)
        self.modes = {
            mode: self.bits.of(each.name for each in lexemes if each.mode == mode)
            for mode in self.lexer.starts
        }
        self.separators = {m: [s for s in SEPARATORS if self._skips(m, s)] for m in self.modes}
        self.known_ends: dict[str, set[Race]] = {}
        self.overruns: dict[str, Overrun] = {}
        # The characters that end a longer match, and those that may lead to one.
        self.takes: dict[Race, tuple[set[str], set[str]]] = {}

        self.skipped_lexemes = [
            each
            for each in map(self.lexemes.__getitem__, self.matchers)
            if each.is_unseen and not (each.switches or each.has_predicate)
        ]

    def add_given(self, name: str, body: Union, names: Names) -> list[Lexeme]:
        """Add a token that the user wrote: a lexeme for each mode in which the lexer can read it."""
        draft = Lexeme(name, body, body.place, body.place.text, name, False, given=body)
        text = self.texts.given(draft, body, self.lexer).example
        read = {mode: self._switches(text, mode) for mode in self.modes}
        usable = {mode: each for mode, each in read.items() if each is not None}
        added = [
            replace(draft, name=names.fresh(name), mode=mode, switches=switches)
            for mode, switches in (usable or {DEFAULT_MODE: ()}).items()
        ]
        for each in added:
            self.lexemes[each.name] = each
            self.bits.add(each.name)
            self.modes[each.mode] |= self.bits.bit[each.name]
        return added

    def _switches(self, text: str, mode: str) -> tuple[Command, ...] | None:
        """How the lexer changes its mode as it reads a text. None if the parser gets none of it."""
        stack: tuple[str, ...] = (mode,)
        read: list[Lexeme] = []
        while text:
            name, length = self.lexer.first_token(text, stack[-1]) if stack else ("", 0)
            if not length:
                return None
            read.append(self.lexemes[name])
            stack, text = read[-1].switched(stack), text[length:]
        switches = tuple(command for each in read for command in each.switches)
        return switches if any(each.token for each in read) else None

    def spell(self, names: Iterable[str]) -> None:
        """Find the texts of these tokens, and of the skipped ones if those may be written."""
        is_spaced = self.reading.spacing == "plain" and all(self.separators.values())
        skipped = [] if is_spaced else [each.name for each in self.skipped_lexemes]
        for name in dict.fromkeys([*names, *skipped]):
            if name not in self.lexemes or name in self.lost:
                continue
            lexeme = self.lexemes[name]
            aliases = tuple(
                e for e in dict.fromkeys([lexeme.rule, lexeme.token]) if e and e != name
            )
            self.terminals[name] = Terminal(name, lexeme.place, lexeme.text, None, aliases)
            if lexeme.given:
                self.take(name, self.texts.given(lexeme, lexeme.given, self.lexer))
            else:
                with self.attempt(name):
                    self._spell(lexeme)
        for name in filter(self.spellings.__contains__, skipped):
            self.other_separators[self.spellings[name].example] = name

    def skippable(self, name: str, following: int) -> list[str]:
        modes = self._modes_of(following) if (mode := self._mode_after(name)) is None else [mode]
        if self.lexemes[name].is_continued:
            return []
        return [
            e.name for e in self.skipped_lexemes if [e.mode] == modes and e.name in self.spellings
        ]

    def respell(self, name: str, spellings: Spellings) -> None:
        self.note_cut(name, "which the lexer could join to their neighbours")
        for character in self.spellings[name].openings - spellings.openings:
            self.openers[character] &= ~self.bits.bit[name]
        self.spellings[name] = spellings
        self.overruns.pop(name, None)
        self.known_ends.pop(name, None)

    def gap(self, name: str, following: int) -> Gap:
        overrun, spellings = self.overrun(name), self.spellings[name]
        needy = self.opened_by(overrun.perhaps)
        if len(spellings.moves) > 2 or not spellings.is_finite or self.lexemes[name].given:
            # Words are kept apart even where this lexer could do without.
            needy |= self.words * any(map(str.isalnum, spellings.endings))
        if not following & needy:
            return Gap()
        if separator := self.separator(name, following):
            return Gap(separator)
        banned = following & self.opened_by(overrun.sometimes)
        end = self.race_after(name, spellings.example)
        for other in self.bits.members(following & self.opened_by(overrun.perhaps) & ~banned):
            if self.lexer.runs_on(end, self.spellings[other].example + " "):
                banned |= self.bits.bit[other]
        for text, other in self.other_separators.items() if banned else ():
            is_apart = text[0] not in overrun.perhaps and other in self.skippable(name, following)
            # A comment is a last resort: a real program is likelier to refuse it.
            is_welcome = text.isspace() or len(text) == 1 or banned == following
            if is_apart and is_welcome and not following & self._taken_after(other, text):
                return Gap(text)
        return Gap("", banned)

    def _taken_after(self, name: str, text: str) -> int:
        """The tokens whose first character the lexer might take with this text."""
        end = self.race_after(name, text)
        return self.opened_by(c for c in self.alphabet if self._takes(end, c))

    def _takes(self, race: Race, character: str) -> bool:
        onward = self.lexer.step(race, character)
        return bool(onward.finishers or onward.race.runners)

    def separator(self, name: str, following: int) -> str:
        skipped = self.skipped(name, following) if not self.lexemes[name].is_continued else []
        usable = [s for s in skipped if s not in self.overrun(name).sometimes]
        return min(usable, key=lambda s: s in self.overrun(name).perhaps, default="")

    def skipped(self, name: str, following: int) -> list[str]:
        """The separators that may come before each of these tokens, or else in the mode after this."""
        modes = self._modes_of(following)
        shared = [s for s in SEPARATORS if modes and all(s in self.separators[m] for m in modes)]
        return shared or self.separators.get(modes and self._mode_after(name) or "", [])

    def _modes_of(self, tokens: int) -> list[str]:
        return [mode for mode, members in self.modes.items() if members & tokens]

    def _mode_after(self, name: str) -> str | None:
        """None if that depends on the stack."""
        lexeme = self.lexemes[name]
        return next(reversed(lexeme.switched((lexeme.mode,))), None)

    def onward(self, name: str, race: Race, character: str) -> Race:
        """A step within a token's text. One that the user gave may be several to the lexer."""
        is_new = self.lexemes[name].given and not self._takes(race, character)
        return self.lexer.step(self.race_after(name, "") if is_new else race, character).race

    def race_after(self, name: str, text: str) -> Race:
        return reduce(partial(self.onward, name), text, self.lexer.starts[self.lexemes[name].mode])

    def ends(self, name: str) -> set[Race]:
        """What the lexer may still match after one of the token's texts."""
        if name not in self.known_ends:
            spellings, pairs = self.spellings[name], [(0, self.race_after(name, ""))]
            seen, covered = set(pairs), {0}
            for state, race in pairs:
                for character, move in spellings.moves[state].items():
                    pair = move.target, self.onward(name, race, character)
                    if pair not in seen and (len(pairs) < _PREFIXES or pair[0] not in covered):
                        seen.add(pair)
                        covered.add(pair[0])
                        pairs.append(pair)
            self.known_ends[name] = {race for state, race in pairs if state in spellings.final}
        return self.known_ends[name]

    def overrun(self, name: str) -> Overrun:
        if name not in self.overruns:
            for race in self.ends(name) - self.takes.keys():
                onward = {c: self.lexer.step(race, c) for c in self.alphabet}
                taken = {c for c in onward if onward[c].finishers}
                self.takes[race] = taken, taken | {c for c in onward if onward[c].race.runners}
            takings, maybes = zip(*(self.takes[race] for race in self.ends(name)), strict=True)
            sets = set.union(*maybes), set.union(*takings), set.intersection(*takings)
            self.overruns[name] = Overrun(*sets)
        return self.overruns[name]

    def _skips(self, mode: str, text: str) -> bool:
        names = self.lexer.after(text, self.lexer.starts[mode]).finishers
        winner = next((e for e in map(self.lexemes.get, names) if e and not e.has_predicate), None)
        return winner is not None and winner.is_unseen and not winner.switches

    def _spell(self, lexeme: Lexeme) -> None:
        name = lexeme.name
        if word := self.texts.written.word(lexeme.body):
            if text := self.texts.keyword(lexeme, word, self.lexer):
                self.fix(name, text)
            if text and self.reading.vary_case and text.swapcase() != text:
                self.vary(name, self.texts.won(lexeme, fixed_spelling(text, True), self.lexer))
        elif (spellings := self.texts.spellings(lexeme, self.lexer)).moves:
            self.spellings[name] = spellings
            if name in self.texts.simplified and not lexeme.is_unseen:
                self.note_cut(name, "whose patterns are too intricate to write in full")
            if name in self.texts.unclosed and not lexeme.is_unseen:
                self.note_unclosed(name)
        if name not in self.spellings:
            cause = f"{name} has no text of its own, since earlier rules match all that it does"
            raise error(cause, "move it above them, or use one of them in its place", lexeme.place)
