"""Choosing texts and separators so that Lark's lexer cuts a sample into the tokens that made it."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress

from ...errors import BscError, Diagnostic, error
from .expansion import Terminal
from .matcher import Budget, Matcher, State
from .patterns import precedence
from .spellings import Rival, Spellings, fixed_spelling, spellings_of, uncontested

_SEPARATORS = " \n\t"
# This much of a keyword rules out most other terminals.
_PREFIX = 8


class Lexicon:
    def __init__(
        self, used: Sequence[Terminal], ignored: Sequence[Terminal], contexts: set[frozenset[str]]
    ) -> None:
        """Each context holds the terminals that the lexer may have to tell apart at one point."""
        self.budget = Budget()
        self.warnings: dict[tuple[str, str], Diagnostic] = {}
        self.terminals = {terminal.name: terminal for terminal in (*used, *ignored)}
        self.matchers = self._matchers(used)
        self.ignored = self._ignored_matchers(ignored)
        self.matchers |= self.ignored
        self.ranks = {name: _rank(self.terminals[name]) for name in self.matchers}
        # The contexts that hold each terminal, as bits.
        self.contexts = dict.fromkeys(self.matchers, 0)
        for number, context in enumerate(contexts):
            for name in (*context, *self.ignored):
                self.contexts[name] |= 1 << number
        self.openers = {"": [(name, each.start) for name, each in self.matchers.items()]}
        self.spellings = {terminal.name: self._spellings(terminal) for terminal in used}
        self.alphabet = sorted({c for each in self.spellings.values() for c in each.moves[0]})
        self.alphabet += _SEPARATORS
        self.separators = [
            s for s in _SEPARATORS if any(m.matches(s) for m in self.ignored.values())
        ]
        self.representatives: dict[frozenset[str], list[str]] = {}
        self.overruns = {terminal.name: self._overruns(terminal.name) for terminal in used}

    def separator(self, name: str, following: frozenset[str]) -> str:
        """What to write after a token, given the terminals that may come next."""
        anywhere, here = self.overruns[name]
        usable = [separator for separator in self.separators if separator not in here]
        for other in self._representatives(following):
            opening = self.spellings[other].moves[0].keys()
            if usable and (not anywhere.isdisjoint(opening) or self._looks_back(name, other)):
                return usable[0]
            if not here.isdisjoint(opening) or self._looks_back(name, other):
                self._warn(
                    name,
                    "fusing",
                    f"{name} can run into a {other} after it, so Lark may read some samples differently",
                    'put a delimiter between the two, or add %ignore " "',
                )
        return ""

    def _representatives(self, names: frozenset[str]) -> list[str]:
        """One of each group that begins alike, so that n words in a loop do not take n² tests."""
        if names not in self.representatives:
            groups: dict[str | frozenset[str], str] = {}
            for name in sorted(names):
                opening = frozenset(self.spellings[name].moves[0])
                groups.setdefault(name if self.matchers[name].watched else opening, name)
            self.representatives[names] = list(groups.values())
        return self.representatives[names]

    def _compete(self, name: str, other: str) -> bool:
        return bool(self.contexts[name] & self.contexts[other])

    def _warn(self, name: str, topic: str, cause: str, remedy: str) -> None:
        warning = Diagnostic(cause, remedy, self.terminals[name].place, "warning")
        self.warnings.setdefault((name, topic), warning)

    def _matcher(self, terminal: Terminal) -> Matcher:
        return Matcher(terminal.matched.regex, terminal.place, self.budget)

    def _matchers(self, terminals: Sequence[Terminal]) -> dict[str, Matcher]:
        matchers = {}
        faults: list[Diagnostic] = []
        for terminal in terminals:
            try:
                matcher = matchers[terminal.name] = self._matcher(terminal)
                if matcher.accepts(matcher.start):
                    cause = f"{terminal.name} matches the empty text, which Lark forbids"
                    raise error(cause, "use + for *, and put ? after its uses", terminal.place)
            except BscError as fault:
                if self.budget.steps < 0:
                    raise
                faults += fault.diagnostics
        if faults:
            raise BscError(*faults)
        return matchers

    def _ignored_matchers(self, terminals: Sequence[Terminal]) -> dict[str, Matcher]:
        """Ignored text is never written, so a pattern that cannot be followed does no harm."""
        matchers = {}
        for terminal in terminals:
            with suppress(BscError):
                matchers[terminal.name] = self._matcher(terminal)
        return matchers

    def _spellings(self, terminal: Terminal) -> Spellings:
        own = self.matchers[terminal.name]
        if terminal.matched.is_fixed:
            every, keywords = fixed_spelling(terminal.matched.value), []
        else:
            every = spellings_of(Matcher(terminal.written.regex, terminal.place, self.budget))
            keywords = [
                Rival(matcher, takes_prefixes=False)
                for other, matcher in self.matchers.items()
                if (fixed := self.terminals[other].matched).is_fixed and own.matches(fixed.value)
            ]
        preferred = [
            Rival(self.matchers[name], takes_prefixes=True) for name in self._preferred(terminal)
        ]
        if terminal.matched.is_fixed and not preferred:
            return every
        for rivals in (keywords + preferred, keywords, []):
            if (spellings := uncontested(every, own, rivals)).moves:
                if len(rivals) < len(keywords + preferred):
                    cause = f"other terminals take all of {terminal.name}, so Lark may misread it"
                    self._warn(
                        terminal.name,
                        "hidden",
                        cause,
                        "give it a higher priority, as in NAME.2: ...",
                    )
                return spellings
        remedy = "remove any lookaround that tests what is outside the token"
        raise error(
            f"no text can be written for {terminal.name} on its own", remedy, terminal.place
        )

    def _preferred(self, terminal: Terminal) -> list[str]:
        """The terminals that the lexer tries first, and whose match it then keeps."""

        def gives_way(other: Terminal) -> bool:
            # Lark hands a keyword back from a pattern of its priority that matches all of it.
            # Among fixed texts of one priority, the longest comes first and so takes no prefix.
            if not terminal.matched.is_fixed or other.priority != terminal.priority:
                return False
            return other.matched.is_fixed or self.matchers[other.name].matches(
                terminal.matched.value
            )

        return [
            name
            for name, _ in self._opened_by(
                terminal.matched.value[:1] if terminal.matched.is_fixed else ""
            )
            if self._compete(terminal.name, name) and self.ranks[name] < self.ranks[terminal.name]
            if not terminal.is_same(self.terminals[name]) and not gives_way(self.terminals[name])
        ]

    def _looks_back(self, before: str, name: str) -> bool:
        """Whether the end of the token before it can decide if this one matches."""
        matcher = self.matchers[name]
        ends = self.spellings[before].endings if matcher.watched else ()
        return any(
            matcher.step(state, character) != matcher.step(matcher.start, character)
            for state in {matcher.start._replace(behind=matcher.behind(end)) for end in ends}
            for character in self.spellings[name].moves[0]
        )

    def _overruns(self, name: str) -> tuple[set[str], set[str]]:
        """The characters that may upset the lexer after this token: in any context, and in its own."""
        anywhere: set[str] = set()
        here: set[str] = set()
        if not self.terminals[name].matched.is_fixed and any(
            map(str.isalnum, self.spellings[name].endings)
        ):
            # Lark reads 1or 2, but few other parsers do.
            anywhere.update(filter(str.isalnum, self.alphabet))
        pattern = self.terminals[name].matched
        openings = [pattern.value[:_PREFIX]] if pattern.is_fixed else self.spellings[name].moves[0]
        for other in dict.fromkeys(
            other for text in openings for other, _ in self._opened_by(text)
        ):
            characters = self._overrun(self.spellings[name], self.matchers[other], other == name)
            anywhere |= characters
            if self._compete(name, other):
                here |= characters
        return anywhere, here

    def _opened_by(self, text: str) -> list[tuple[str, State]]:
        """The terminals that can begin with the text, and their states after it."""
        if text not in self.openers:
            self.openers[text] = [
                (name, onward)
                for name, state in self._opened_by(text[:-1])
                if (onward := self.matchers[name].step(state, text[-1]).target)
            ]
        return self.openers[text]

    def _overrun(self, spellings: Spellings, matcher: Matcher, is_own: bool) -> set[str]:
        """The characters that the matcher could take after one of the texts, or that spoil it."""
        pairs = [(0, matcher.start)]
        seen = set(pairs)
        for state, at in pairs:
            for character, move in spellings.moves[state].items():
                onward = matcher.step(at, character).target
                if onward and (move.target, onward) not in seen:
                    seen.add((move.target, onward))
                    pairs.append((move.target, onward))
        return {
            character
            for at in {at for state, at in pairs if state in spellings.final}
            for character in self.alphabet
            if (step := matcher.step(at, character)).target or is_own and not step.matched
        }


def _rank(terminal: Terminal) -> tuple[int, int, int, str]:
    """Lark's lexer takes the first terminal that matches, in this order, and not the longest."""
    widest, _, longest = precedence(terminal.matched, terminal.place)
    return -terminal.priority, widest, longest, terminal.name
