"""What a sampler must know of a lexer. Each front end fills it in by its own tool's rules."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from ...errors import BscError, Diagnostic, Place, error
from ...model.grammar import Reading
from ..notes import Notes
from ..rewriting.neighbours import Bits
from .matcher import Budget, Matcher
from .spellings import Spellings, fixed_spelling

SEPARATORS = " \n\t"
_DEFINE = "to choose a token's texts yourself, use --define"


@dataclass(frozen=True)
class Terminal:
    name: str
    place: Place
    # Its definition, as the file has it.
    text: str
    # What is written for it, if that is always the same.
    fixed: str | None
    # What else the user may call it.
    aliases: tuple[str, ...] = ()


class Gap(NamedTuple):
    """What comes after a token."""

    separator: str = ""
    # The tokens that may not come next, since the lexer would misread the two.
    banned: int = 0
    # Whether objects show the separator, as part of a literal's text.
    is_shown: bool = True


class Lexicon(ABC):
    def __init__(self, bits: Bits, reading: Reading, notes: Notes) -> None:
        self.bits, self.reading, self.notes = bits, reading, notes
        self.budget = Budget()
        self.terminals: dict[str, Terminal] = {}
        self.matchers: dict[str, Matcher] = {}
        # For the terminals that are written.
        self.spellings: dict[str, Spellings] = {}
        # Why the others cannot be.
        self.lost: dict[str, Diagnostic] = {}
        # Tokens that no pattern matches, and their texts: the end of the file, and of a block.
        self.marks: dict[str, str] = {}
        # A text of each skipped token that can part two others where white space cannot, and its name.
        self.other_separators: dict[str, str] = {}

    @abstractmethod
    def gap(self, name: str, following: int) -> Gap:
        """For a token, given those that the grammar lets come next."""

    @abstractmethod
    def skippable(self, name: str, following: int) -> list[str]:
        """The tokens that the lexer would skip between this one and those that may come next."""

    def banned_first(self, opening: int) -> int:
        """Of these tokens, the ones that cannot begin a text."""
        return 0

    def fix(self, name: str, text: str) -> None:
        self.terminals[name] = replace(self.terminals[name], fixed=text)
        self.spellings[name] = fixed_spelling(text)

    def take(self, name: str, spellings: Spellings) -> None:
        """Write these texts for a token whose texts the user chose."""
        if 0 in spellings.final:
            remedy = "write + for *, and make its use optional, as in Seq(A, <=1)"
            raise error("a token cannot be empty", remedy, self.terminals[name].place)
        self.spellings[name] = spellings
        if text := spellings.only_text:
            self.fix(name, text)

    def vary(self, name: str, cases: Spellings) -> None:
        """Write a keyword in any of these cases."""
        terminal = self.terminals[name]
        if cases.moves and not cases.only_text:
            aliases = (f'"{terminal.fixed}"', *terminal.aliases)
            self.spellings[name] = cases
            self.terminals[name] = replace(terminal, fixed=None, aliases=aliases)

    def note_cut(self, name: str, reason: str, severity: str = "warning") -> None:
        """Warn that some texts of a token are never written."""
        cause = f"some texts of these tokens are left out, {reason}"
        self.notes.add(cause, _DEFINE, name, self.terminals[name].place, severity)

    def note_unclosed(self, name: str) -> None:
        cause = "the lexer could run on past these tokens, so some texts are left out or misread"
        self.notes.add(cause, _DEFINE, name, self.terminals[name].place, "note")

    @contextmanager
    def attempt(self, name: str) -> Iterator[None]:
        """A fault in one terminal costs only that terminal."""
        try:
            yield
        except BscError as fault:
            if self.budget.steps < 0:
                raise
            self.lost[name] = fault.diagnostics[0]

    @cached_property
    def openers(self) -> dict[str, int]:
        """For each character, the tokens that may begin with it."""
        found: dict[str, int] = {}
        for name, spellings in self.spellings.items():
            for character in spellings.openings:
                found[character] = found.get(character, 0) | self.bits.bit[name]
        return found

    @cached_property
    def alphabet(self) -> list[str]:
        """The characters that can come just after a token."""
        return sorted({*self.openers, *SEPARATORS, *(each[0] for each in self.other_separators)})

    @cached_property
    def words(self) -> int:
        return self.opened_by(filter(str.isalnum, self.alphabet))

    def opened_by(self, characters: Iterable[str]) -> int:
        tokens = 0
        for character in characters:
            tokens |= self.openers.get(character, 0)
        return tokens
