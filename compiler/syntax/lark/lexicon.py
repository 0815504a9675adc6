"""Choosing texts and separators so that Lark's lexer cuts a sample into the tokens that made it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property, partial

from ...errors import BscError, Diagnostic, error
from ...model.grammar import Reading
from ..notes import Notes
from ..reading import report
from ..rewriting.neighbours import EDGE, Neighbours
from ..tokens.characters import PRINTABLE, WIDENED
from ..tokens.lexicon import SEPARATORS, Gap, Lexicon, Terminal
from ..tokens.matcher import Matcher, State
from ..tokens.regexes import Translation
from ..tokens.spellings import (
    Rival,
    Spellings,
    explored,
    fixed_spelling,
    given_spellings,
    spellings_of,
    uncontested,
)
from .expansion import LarkTerminal
from .patterns import Pattern, precedence
from .redefining import GIVEN

# This much of a keyword rules out most other terminals.
_PREFIX = 8


class LarkLexicon(Lexicon):
    def __init__(
        self,
        used: Sequence[LarkTerminal],
        ignored: Sequence[LarkTerminal],
        neighbours: Neighbours,
        opening: int,
        reading: Reading,
        notes: Notes,
    ) -> None:
        """`opening` holds the tokens that can begin a text."""
        super().__init__(neighbours.bits, reading, notes)
        self.definitions = {terminal.name: terminal for terminal in (*used, *ignored)}
        self.lacking: dict[str, list[str]] = {}
        self._add_matchers(used, ignored)
        self.ignored = {each.name for each in ignored if each.name in self.matchers}
        self.separators = [
            s for s in SEPARATORS if any(self.matchers[name].matches(s) for name in self.ignored)
        ]
        self.ranks = {name: _rank(self.definitions[name]) for name in self.matchers}
        # The lexer looks only for the terminals that the parser's state allows. At most these are
        # all that can follow one terminal, and at least all that can follow one place in a rule.
        tokens = (name for name in self.bits.names if name in neighbours.follow)
        self.may_meet = self._meetings({opening, *(neighbours.follow[name] for name in tokens)})
        self.must_meet = self._meetings({opening, *neighbours.follow_at.values()})
        self.prefixes = {"": [(name, each.start) for name, each in self.matchers.items()]}
        self.overruns: dict[str, tuple[set[str], ...]] = {}
        for each in used:
            if each.name in self.matchers:
                self._spell(each)
        if reading.spacing == "varied" or not self.separators:
            for each in ignored:
                if each.name in self.matchers:
                    self._spell(each)
        if not self.separators:
            skipped = {self.spellings[name].example: name for name in self.skippable("", 0)}
            self.other_separators = {t: n for t, n in skipped.items() if self._is_closed(t, n)}
            self.separators = list(self.other_separators)

    def _spell(self, terminal: LarkTerminal) -> None:
        name, text = terminal.name, terminal.text.removeprefix(GIVEN)
        aliases = (text,) * (name in self.ignored and text.isidentifier())
        self.terminals[name] = Terminal(name, terminal.place, text, None, aliases)
        if terminal.is_given:
            self.take(name, self._given_spellings(terminal))
            return
        with self.attempt(name):
            self.spellings[name] = self._without_open_comments(name, self._spellings(terminal))
            if terminal.is_subset:
                self.note_cut(name, "which JSON or Python would not read", "note")
            if terminal.matched.is_fixed:
                self.terminals[name] = replace(self.terminals[name], fixed=terminal.matched.value)
                if self.reading.vary_case and "i" in terminal.matched.flags:
                    cases = fixed_spelling(terminal.matched.value, any_case=True)
                    rivals = self._preferred(terminal, self.must_meet)
                    self.vary(name, uncontested(cases, self.matchers[name], rivals))

    def _is_closed(self, text: str, name: str) -> bool:
        """Whether a terminal that has matched the text takes no first character of another."""
        matcher = self.matchers[name]
        end = matcher.after(text, matcher.start)
        used = (each for other, each in self.spellings.items() if other not in self.ignored)
        return not any(matcher.after(c, end) for each in used for c in each.openings)

    def skippable(self, name: str, following: int) -> list[str]:
        return [other for other in self.spellings if other in self.ignored]

    def gap(self, name: str, following: int) -> Gap:
        anywhere, here, surely = self._overruns(name)
        looking = self.bits.members(following & self.looking_back)
        sensitive = self.bits.of(other for other in looking if self._looks_back(name, other))
        usable = [separator for separator in self.separators if separator[0] not in here]
        is_safe = bool(usable)
        if is_safe:
            needy = self.opened_by(anywhere) | self.words * self._ends_word(name)
        else:
            usable = [s for s in self.separators if s not in self._own_overrun(name)]
            # A terminal that takes anything, but may not be looked for here, must cost no spaces.
            needy = self.opened_by(surely | set(filter(str.isalnum, anywhere if usable else ())))
        needy = following & (needy | sensitive)
        choices = [*usable[:1], ""] if needy else ["", *usable[:1]]
        gaps = [Gap(separator, self._misfits(name, separator, following)) for separator in choices]
        gap = min(gaps, key=lambda each: each.banned.bit_count())
        gap = gap._replace(is_shown=is_safe and bool(needy) and not self.other_separators)
        if not usable and (name in self.ignored or following & self.bits.of(self.ignored)):
            # Skipped text is a luxury, and is written only where it is safe.
            return gap._replace(banned=gap.banned | following & self.opened_by(here) | needy)
        for other in self.bits.members(0 if usable else needy & ~gap.banned):
            remedy = "put a delimiter between the two" + ', or add %ignore " "' * (
                not self.separators
            )
            cause = "Lark may read some samples differently, since a token can run into the next"
            self.notes.add(cause, remedy, f"{name} into {other}", self.terminals[name].place)
            break
        return gap

    def banned_first(self, opening: int) -> int:
        looking = self.bits.members(opening & self.looking_back)
        return self.bits.of(name for name in looking if not self._can_follow("", name))

    @cached_property
    def looking_back(self) -> int:
        return self.bits.of(name for name in self.spellings if self.matchers[name].lookbehinds)

    def _meetings(self, contexts: Iterable[int]) -> dict[str, int]:
        """For each terminal, those that share a context with it."""
        met = dict.fromkeys(self.bits.names, 0)
        for context in contexts:
            for name in self.bits.members(context):
                met[name] |= context
        return met

    def compete(self, name: str, other: str, meetings: dict[str, int]) -> bool:
        return (
            name in self.ignored
            or other in self.ignored
            or bool(meetings[name] & self.bits.bit[other])
        )

    def _matcher(
        self, name: str, pattern: Pattern, hopeful: bool = False, alphabet: str = ""
    ) -> Matcher:
        place = self.definitions[name].place
        translation = Translation(pattern.regex, place)
        self.lacking[name] = translation.lacking
        return Matcher(
            translation.pattern,
            place,
            self.budget,
            False,
            hopeful,
            alphabet or self.reading.alphabet,
        )

    def _add_matchers(self, used: Sequence[LarkTerminal], ignored: Sequence[LarkTerminal]) -> None:
        faults: list[Diagnostic] = []
        for terminal in used:
            # What Lark itself refuses is an error wherever it stands.
            try:
                if not precedence(terminal.matched, terminal.place)[1]:
                    cause = f"{terminal.name} matches the empty text, which Lark forbids"
                    raise error(cause, "use + for *, and put ? after its uses", terminal.place)
            except BscError as fault:
                faults += fault.diagnostics
                continue
            with self.attempt(terminal.name):
                self.matchers[terminal.name] = self._matcher(terminal.name, terminal.matched)
        report(faults)
        for terminal in ignored:
            # Ignored text need not be written, so a pattern that cannot be followed does no harm.
            with suppress(BscError):
                self.matchers[terminal.name] = self._matcher(terminal.name, terminal.matched)

    def _given_spellings(self, terminal: LarkTerminal) -> Spellings:
        """Only the texts of a /pattern/ give way to keywords."""
        pattern = Translation(terminal.written.regex, terminal.place).pattern
        matcher = Matcher(
            pattern, terminal.place, self.budget, True, alphabet=self.reading.alphabet
        )
        keywords = self._keywords(matcher, terminal.name) if terminal.has_regex else []
        return given_spellings(matcher, keywords)

    def _keywords(self, own: Matcher, name: str) -> list[Matcher]:
        """Those of the fixed texts that a pattern matches."""
        return [
            matcher
            for other, matcher in self.matchers.items()
            if other != name and not (each := self.definitions[other]).is_foreign
            if each.matched.is_fixed and own.matches(each.matched.value)
        ]

    def _without_open_comments(self, name: str, spellings: Spellings) -> Spellings:
        """If only some texts end inside a comment, and no separator can end that, the others."""
        matcher = self.matchers[name]

        def is_open(state: State) -> bool:
            return matcher.accepts(matcher.after(PRINTABLE, state))

        def moves(pair: tuple[int, State]) -> Iterable[tuple[str, tuple[int, State], int]]:
            for character, move in spellings.moves[pair[0]].items():
                if onward := matcher.step(pair[1], character).target:
                    yield character, (move.target, onward), move.size

        def is_final(pair: tuple[int, State]) -> bool:
            return pair[0] in spellings.final and not is_open(pair[1])

        if "\n" in self.separators or len(set(map(is_open, spellings.ends(matcher)))) < 2:
            return spellings
        self.note_cut(name, "which end inside a comment that would take the next token")
        return explored((0, matcher.start), moves, is_final, matcher.place)

    def _spellings(self, terminal: LarkTerminal) -> Spellings:
        name, own = terminal.name, self.matchers[terminal.name]
        if terminal.matched.is_fixed:
            every, keywords = fixed_spelling(terminal.matched.value), []
        else:
            cut = partial(self.note_unclosed, name)
            every = spellings_of(self._matcher(name, terminal.written), cut)
            if not every.moves and own.tests:
                own = self.matchers[name] = self._matcher(name, terminal.matched, hopeful=True)
                every = spellings_of(self._matcher(name, terminal.written, hopeful=True), cut)
            if not every.moves:
                every = spellings_of(self._matcher(name, terminal.written, alphabet=WIDENED), cut)
            keywords = [Rival(each, False, is_keyword=True) for each in self._keywords(own, name)]
        likely, sure = (self._preferred(terminal, m) for m in (self.may_meet, self.must_meet))
        if terminal.matched.is_fixed and not likely:
            return every
        for stage, rivals in enumerate((keywords + likely, keywords + sure, keywords, [])):
            if (spellings := uncontested(every, own, rivals)).moves:
                if stage and name in self.ignored:
                    break
                if stage > 1:
                    cause = "Lark may misread a terminal whose texts all go to others"
                    remedy = "give it a higher priority, as in NAME.2: ..."
                    self.notes.add(cause, remedy, name, terminal.place)
                return spellings
        if lacking := self.lacking[name]:
            remedy = "write the texts that it should match without one"
            raise error(f"{name} has {lacking[0]}, which cannot be sampled", remedy, terminal.place)
        raise error(f"{name} matches no text", "check its lookarounds and its sets", terminal.place)

    def _preferred(self, terminal: LarkTerminal, meetings: dict[str, int]) -> list[Rival]:
        """The terminals that the lexer tries first, and whose match it then keeps."""
        pattern = terminal.matched

        def gives_way(other: LarkTerminal) -> bool:
            # Lark hands a keyword back from a pattern of its priority that matches all of it.
            # Among fixed texts of one priority, the longest comes first and so takes no prefix.
            if not pattern.is_fixed or other.priority != terminal.priority:
                return False
            return other.matched.is_fixed or self.matchers[other.name].matches(pattern.value)

        return [
            Rival(self.matchers[name], takes_prefixes=True, is_keyword=False)
            for name, _ in self._begun_by(pattern.value[:1] if pattern.is_fixed else "")
            if self.ranks[name] < self.ranks[terminal.name]
            if self.compete(terminal.name, name, meetings)
            if not terminal.is_same(other := self.definitions[name])
            if not (other.is_foreign or gives_way(other))
        ]

    def _ends_word(self, name: str) -> bool:
        # Lark reads 1or 2, but few other parsers do.
        endings = self.spellings[name].endings
        is_open = self.terminals[name].fixed is None or self.definitions[name].is_given
        return is_open and any(map(str.isalnum, endings))

    def _looks_back(self, before: str, name: str) -> bool:
        """Whether the end of the token before it can decide if this one matches."""
        matcher = self.matchers[name]
        return any(
            matcher.step(state, character)[:-1] != matcher.step(matcher.start, character)[:-1]
            for state in set(map(matcher.start_after, self.spellings[before].endings))
            for character in self.spellings[name].openings
        )

    def _can_follow(self, before: str, name: str) -> bool:
        matcher = self.matchers[name]
        return matcher.accepts(
            matcher.after(self.spellings[name].example, matcher.start_after(before))
        )

    def _misfits(self, name: str, separator: str, following: int) -> int:
        """The tokens that this one swallows, or for which a lookaround fails on short examples."""
        matcher, text = self.matchers[name], self.spellings[name].example
        looking = self.bits.members(following & self.looking_back)
        misfits = {other for other in looking if not self._can_follow(text + separator, other)}
        if matcher.tests:
            end = matcher.after(text, matcher.start)
            for other in self.bits.members(following):
                after = self.spellings[other].example if other in self.spellings else [""]
                if not matcher.may_end(end, (*separator, *after)):
                    misfits.add(other)
        if self._is_comment(name) and separator != "\n":
            swallowed = ~(self.bits.of((name, EDGE)) | self.opened_by("\n"))
            return self.bits.of(misfits) | following & swallowed
        return self.bits.of(misfits)

    def _is_comment(self, name: str) -> bool:
        """Whether it goes on to the end of the line."""
        matcher, text = self.matchers[name], self.spellings[name].example
        return matcher.matches(text + PRINTABLE) and not matcher.matches(text + "\n")

    def _own_overrun(self, name: str) -> set[str]:
        matcher = self.matchers[name]
        return {
            separator
            for state in set(self.spellings[name].ends(matcher))
            for separator in self.separators
            if matcher.step(state, separator[0]).target or not matcher.may_end(state, separator)
        }

    def _overruns(self, name: str) -> tuple[set[str], ...]:
        """The characters that may upset the lexer after this token.

        In any context, in those that it may be in, and in those that it must be in.
        """
        if name not in self.overruns:
            anywhere, here, surely = self.overruns[name] = set[str](), set[str](), set[str]()
            fixed = self.terminals[name].fixed
            openings = self.spellings[name].openings if fixed is None else [fixed[:_PREFIX]]
            for other in dict.fromkeys(o for text in openings for o, _ in self._begun_by(text)):
                matcher = self.matchers[other]
                characters = {
                    character
                    for state in set(self.spellings[name].ends(matcher))
                    for character in self.alphabet
                    if (step := matcher.step(state, character)).target
                    or (other == name and not step.matched)
                }
                anywhere |= characters
                if self.compete(name, other, self.may_meet):
                    here |= characters
                if self.compete(name, other, self.must_meet):
                    surely |= characters
        return self.overruns[name]

    def _begun_by(self, text: str) -> list[tuple[str, State]]:
        """The terminals that can begin with the text, and their states after it."""
        if text not in self.prefixes:
            self.prefixes[text] = [
                (name, onward)
                for name, state in self._begun_by(text[:-1])
                if (onward := self.matchers[name].step(state, text[-1]).target)
            ]
        return self.prefixes[text]


def _rank(terminal: LarkTerminal) -> tuple[int, int, int, str]:
    """Lark's lexer takes the first terminal that matches, in this order, and not the longest."""
    widest, _, longest = precedence(terminal.matched, terminal.place)
    return -terminal.priority, widest, longest, terminal.name
