"""Reading a text as the grammar's own lexer would, for the tools that parse."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple, Protocol

from ...model.grammar import Reference, Rule
from .lexicon import Lexicon
from .spellings import Spellings

# The tokens that stand for the end of the text, and for text that no token matches.
END, UNKNOWN = "<end>", "<unknown>"
# From a text and an offset, the end of a token there, or else that offset.
Match = Callable[[str, int], int]


class Token(NamedTuple):
    name: str
    start: int
    end: int
    # That of the scanner after it. At the start of a text it is ().
    state: Any = ()
    # Whether a stricter lexer might read another token here.
    is_contested: bool = False


class Scanner(Protocol):
    def __call__(self, text: str, offset: int, state: Any, /) -> list[Token]:
        """The tokens that may come next, after whatever is skipped."""


@dataclass(frozen=True)
class Parser:
    """A grammar's rules over its tokens, before anything was left out or kept apart for sampling."""

    rules: Sequence[Rule]
    start: Reference
    lexicon: Lexicon
    scanner: Callable[[], Scanner]
    # The tokens that end an indented line.
    breaks: Sequence[str] = ()

    def __reduce__(self) -> tuple[type[None], tuple[()]]:
        """A pickled grammar goes without it, since automata hold functions."""
        return type(None), ()


def is_inside_word(text: str, offset: int) -> bool:
    return 0 < offset < len(text) and text[offset - 1 : offset + 1].replace("_", "a").isalnum()


def given_match(spellings: Spellings) -> Match:
    """For a token whose texts the user gave. It never ends inside a word."""

    def match(text: str, start: int) -> int:
        end = spellings.longest_at(text, start)
        return start if is_inside_word(text, end) else end

    return match


class EveryMatch:
    """The scanner of a lexer that asks the parser what may come: it offers each token that matches."""

    def __init__(
        self,
        lexicon: Lexicon,
        matches: Mapping[str, Match],
        skipped: Collection[str],
        compete: Callable[[str, str], bool],
    ) -> None:
        self.matches, self.skipped, self.compete = matches, skipped, compete
        self.openings = {n: each.fixed[0] for n, each in lexicon.terminals.items() if each.fixed}
        self.openings = {n: c.casefold() for n, c in self.openings.items() if not c.isspace()}
        self.candidates: dict[str, list[tuple[str, Match]]] = {}

    def __call__(self, text: str, offset: int, state: Any) -> list[Token]:
        tokens, starts = [], [offset]
        for start in starts:
            if start == len(text):
                tokens.append(Token(END, start, start))
                continue
            ends = [(name, match(text, start)) for name, match in self._at(text[start].casefold())]
            ends = [(name, end) for name, end in ends if end > start]
            for name, end in ends:
                if name not in self.skipped:
                    rivals = (other for other, further in ends if further > end)
                    is_contested = any(map(partial(self.compete, name), rivals))
                    tokens.append(Token(name, start, end, (), is_contested))
                elif end not in starts:
                    starts.append(end)
        return tokens or [Token(UNKNOWN, max(starts), max(starts))]

    def _at(self, character: str) -> list[tuple[str, Match]]:
        if character not in self.candidates:
            self.candidates[character] = [
                (name, match)
                for name, match in self.matches.items()
                if self.openings.get(name, character) == character
            ]
        return self.candidates[character]
