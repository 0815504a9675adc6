"""Sets of characters in a pattern: what each matches, and what is written for it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice
from sys import maxunicode

from ...runtime.reading.indentation import BLOCK_MARKS
from .properties import FAMILIAR, beyond_ascii

ALPHABETS = ("ascii", "unicode", "bytes")
# Not the user's to choose: for a token that loses all its ASCII texts to others.
WIDENED = "ascii and a few more"
# Nor is this: for reading texts, a pattern that is no token has all its characters.
EVERY = "every character"
PRINTABLE = "".join(map(chr, range(0x20, 0x7F)))
PER_WIDE_RANGE = 26
# For a set that holds nothing else that could be written, such as [^\x00-\x7f].
_SPARE = "\n\téßλж中"
# Controls, the ends of each length of UTF-8 and of the gap for surrogates, and familiar characters.
_ROUGH = (
    "".join(map(chr, range(0x20)))
    + "\x7f\x80\x85\xa0\xff\u0301\u07ff\u0800\u2028\ud7ff\ue000\ufeff\ufffd\uffff"
    + "\U00010000\U0001f600\U00020000\U0010ffff"
    + FAMILIAR
)
# Of a set with more ranges than this, only some give their ends.
_RANGES = 32


@dataclass(frozen=True, eq=False)
class CharacterSet:
    matches: Callable[[str], object]
    # What may be written for it besides printable ASCII.
    listed: Callable[[], Iterable[str]] = str
    # Those that its pattern names, whether it holds or lacks them.
    ranges: Sequence[tuple[int, int]] = ()
    # Whether those tell all about it, as they do not with \w or with free case.
    is_ranges: bool = True
    known: dict[str, frozenset[str]] = field(default_factory=dict)

    def written(self, alphabet: str) -> frozenset[str]:
        """The characters that samples use."""
        if alphabet not in self.known:
            choices = (frozenset(filter(self.matches, each)) for each in self._offers(alphabet))
            self.known[alphabet] = next(filter(None, choices), frozenset())
        return self.known[alphabet]

    def _offers(self, alphabet: str) -> Iterator[Iterable[str]]:
        """Characters to choose from. Each offer serves if the set has none of those before."""
        usual = [*PRINTABLE, *self.listed()]
        if alphabet == "bytes":
            yield map(chr, range(256))
        elif alphabet == "unicode":
            ranges = self.ranges[:: len(self.ranges) // _RANGES + 1]
            ends = (end for low, high in ranges for end in (low - 1, low, high, high + 1))
            yield [*usual, *_ROUGH, *map(chr, filter(_is_writable, ends))]
        yield [*usual, *_SPARE * (alphabet == WIDENED)]
        yield _SPARE
        if all(_is_writable(low) for low, _ in self.ranges):  # surrogates are not worth a search
            yield islice(filter(self.matches, beyond_ascii()), PER_WIDE_RANGE)


def _is_writable(point: int) -> bool:
    is_text = 0 <= point < 0xD800 or 0xDFFF < point <= maxunicode
    return is_text and chr(point) not in BLOCK_MARKS


def spread(low: int, high: int) -> Iterator[str]:
    """Beyond printable ASCII, a range gives a few of its characters, evenly spaced."""
    if low < 0x20 <= high:
        low = 0x20
    if low < 0x7F <= high:
        low = 0xA1
    step = (high - low) // PER_WIDE_RANGE + 1
    return map(chr, filter(_is_writable, range(low, high + 1, max(step, 1))))
