"""Where only some texts of a token would be misread, dropping those and keeping the token."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial

from ...errors import BscError
from ...model.grammar import Reference
from ..rewriting.expressions import leaves
from ..rewriting.neighbours import Neighbours
from ..tokens.spellings import explored
from .lexer import Race
from .lexicon import AntlrLexicon

# Only a string, a comment or the like takes all of this.
_FILLER = " a 1 b"

_Pair = tuple[int, Race]


def narrow(lexicon: AntlrLexicon, neighbours: Neighbours, start: Reference) -> None:
    """The clashes that are left become bans on neighbours."""
    narrowing, bits = _Narrowing(lexicon), lexicon.bits
    following = {name: neighbours.follow.get(name, 0) for name in lexicon.spellings}
    if lexicon.reading.spacing == "plain":
        following = {name: each for name, each in following.items() if each}
    for name in following:
        narrowing.keep_ends(name, partial(narrowing.is_closed, name), at_any_cost=True)
    clashes = {name: narrowing.clashes(name, following[name]) for name in following}
    # A ban must not cost a token its every use, or a use its every follower.
    welcome = neighbours.opening(start)[0]
    for name, clashing in clashes.items():
        welcome |= following[name] & ~clashing
    cornered = {
        leaf.name
        for body in neighbours.bodies.values()
        for leaf in leaves(body)
        if leaf.name in clashes and not neighbours.follow_at[id(leaf)] & ~clashes[leaf.name]
    }
    for name, clashing in clashes.items():
        for other in bits.members(clashing):
            narrowing.part(name, other, name in cornered or not welcome & bits.bit[other])


class _Narrowing:
    """Short of any cost, a token keeps its shortest text and most of its first characters."""

    def __init__(self, lexicon: AntlrLexicon) -> None:
        self.lexicon, self.lexer = lexicon, lexicon.lexer

    def is_closed(self, name: str, race: Race) -> bool:
        """Whether the text so far leaves nothing open that runs on, such as a string."""
        onward, finishers = self.lexer.after(_FILLER, race)
        return all(other == name and name in finishers for other, _ in onward.runners)

    def stops_before(self, characters: Iterable[str], race: Race) -> bool:
        return not any(self.lexer.runs_on(race, character) for character in characters)

    def clashes(self, name: str, following: int) -> int:
        """The tokens that may run together with it, once it has been made fit for a separator."""
        lexicon = self.lexicon
        if not lexicon.separator(name, following) and (skipped := lexicon.skipped(name, following)):
            self.keep_ends(name, partial(self.stops_before, skipped[0]), at_any_cost=False)
        if not following or lexicon.separator(name, following):
            return 0
        return following & lexicon.opened_by(lexicon.overrun(name).sometimes)

    def part(self, name: str, following: str, at_any_cost: bool) -> None:
        overrun, spellings = self.lexicon.overrun(name), self.lexicon.spellings[following]
        safe = spellings.openings - overrun.always
        if not safe or not at_any_cost and len(safe) <= len(spellings.openings) / 2:
            return
        if len(safe) < len(spellings.openings):
            self.lexicon.respell(following, spellings.opening_with(safe))
        if doubtful := safe & overrun.sometimes:
            self.keep_ends(name, partial(self.stops_before, doubtful), at_any_cost)

    def keep_ends(self, name: str, wanted: Callable[[Race], bool], at_any_cost: bool) -> None:
        lexicon, spellings = self.lexicon, self.lexicon.spellings[name]

        def moves(pair: _Pair) -> Iterable[tuple[str, _Pair, int]]:
            for character, move in spellings.moves[pair[0]].items():
                yield character, (move.target, lexicon.onward(name, pair[1], character)), move.size

        def is_final(pair: _Pair) -> bool:
            return pair[0] in spellings.final and wanted(pair[1])

        is_mixed = set(map(wanted, lexicon.ends(name))) == {True, False}
        if is_mixed and (at_any_cost or wanted(lexicon.race_after(name, spellings.example))):
            start, place = (0, lexicon.race_after(name, "")), lexicon.terminals[name].place
            with suppress(BscError):
                lexicon.respell(name, explored(start, moves, is_final, place))
