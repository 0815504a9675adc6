"""From the automaton of a terminal to rules that derive each of its texts once."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import replace

from ... import limits
from ...errors import BscError
from ...model.grammar import (
    Atom,
    Construction,
    Expression,
    Kind,
    Product,
    Reading,
    Reference,
    Role,
    Rule,
    parts,
)
from ..rewriting.expressions import Names, all_of, one_of
from ..rewriting.merging import outline
from .lexicon import Terminal
from .matcher import too_intricate
from .spellings import Spellings, bundled, untangled

_INLINE_BULK = 20
_END = -1
# A token that can begin with so many letters is a name. A hexadecimal number begins with 12.
_NAME_OPENINGS = 13

_Factors = tuple[Expression, ...]


class TokenRules:
    """Rules for the tokens of one grammar. Some may go unused."""

    def __init__(self, names: Names, reading: Reading, frugal: bool) -> None:
        """Frugal rules share their equal parts, and leave out tangled loops sooner."""
        self.names, self.turns = names, _bands(reading.max_repeat)
        self.rules: list[Rule] = []
        self.shared: dict[Hashable, str] | None = {} if frugal else None
        self.most_paths = limits.FRUGAL_PATHS if frugal else limits.TERMINAL_PATHS

    def add(self, terminal: Terminal, spellings: Spellings) -> bool:
        """Add the rules of a token. Returns whether they have all its texts."""
        position, is_whole = len(self.rules), True
        try:
            factors = _Paths(terminal, spellings, self, self.most_paths).whole()
        except BscError:
            simpler, is_whole = untangled(spellings, terminal.place), False
            factors = _Paths(terminal, simpler, self, limits.TERMINAL_PATHS).whole()
        body = Product((Atom(1, None, terminal.place), *factors), terminal.place)
        rule = Rule(terminal.name, (), body, terminal.place, terminal.text, is_token=True)
        self.rules.insert(position, replace(rule, role=_role(spellings), aliases=terminal.aliases))
        return is_whole

    def loop(self, element: Expression) -> Expression:
        place = element.place
        return one_of([Construction(Kind.SEQ, element, *band, place) for band in self.turns], place)

    def part(self, terminal: Terminal, body: Expression) -> Reference:
        shared, key = ({}, None) if self.shared is None else (self.shared, outline(body, {}))
        if key not in shared:
            shared[key] = self.names.fresh(f"{terminal.name}_rest")
            self.rules.append(
                Rule(
                    shared[key], (), body, body.place, f"part of {terminal.name}", "", is_token=True
                )
            )
        return Reference(shared[key], (), body.place)


def _bands(most: int) -> list[tuple[int, int]]:
    """The numbers of turns, in bands that each reach four times as far, for a law to choose from."""
    bands = [(0, min(most, limits.TOKEN_REPEATS))]
    while (last := bands[-1][1]) < most:
        bands.append((last + 1, min(most, 4 * last)))
    return bands


def _role(spellings: Spellings) -> Role | None:
    if not spellings.is_finite:
        return Role.NAME if sum(map(str.isalpha, spellings.openings)) >= _NAME_OPENINGS else None
    is_word = not any(move.size for row in spellings.moves for move in row.values())
    return Role.KEYWORD if is_word and not spellings.only_text else None


class _Paths:
    """A path from a state is some loops back to it, then a rest that never returns there.

    Sets of barred states are bits.
    """

    def __init__(
        self, terminal: Terminal, spellings: Spellings, rules: TokenRules, spare_paths: int
    ) -> None:
        self.terminal, self.spellings, self.rules = terminal, spellings, rules
        self.place = terminal.place
        self.spare_paths, self.most_paths = len(spellings.moves) + spare_paths, 0
        self.known: dict[tuple[int, int, int], _Factors | None] = {}
        self.steps = [
            [
                (move.target, self._choice([(Atom(move.size, c, self.place),) for c in sorted(cs)]))
                for move, cs in bundled(row).items()
            ]
            for row in spellings.moves
        ]

    def whole(self) -> _Factors:
        reach = self.spellings.reach
        try:
            # Later states first, which keeps the recursion shallow unless the loops are long.
            for state in sorted(range(1, len(reach)), key=lambda s: reach[s].bit_count()):
                self.allow_more()
                self.between(state, _END, 0)
            self.allow_more()
            return self.written_out(0, _END, 0) or ()
        except RecursionError:
            raise too_intricate("one of its loops has hundreds of states", self.place) from None

    def allow_more(self) -> None:
        """Paths that were found from other states may go unused, so they count only in all."""
        in_all = len(self.spellings.moves) + limits.TERMINAL_PATHS
        self.most_paths = min(len(self.known) + self.spare_paths, in_all)

    def between(self, state: int, goal: int, barred: int) -> _Factors | None:
        """The paths that reach `goal` without entering a barred state, if there are any."""
        if goal != _END and not self.spellings.leads(state, goal):
            return None
        key = state, goal, barred & self.spellings.reach[state]
        if key not in self.known:
            if len(self.known) > self.most_paths:
                raise too_intricate("its loops are tangled", self.place)
            factors = self.written_out(*key)
            # Many paths may share this part, and copies of it would multiply.
            if factors and sum(map(_bulk, factors)) > _INLINE_BULK:
                factors = (self.rules.part(self.terminal, all_of(factors, self.place)),)
            self.known[key] = factors
        return self.known[key]

    def written_out(self, state: int, goal: int, barred: int) -> _Factors | None:
        ways = self._ways(state, goal, barred | 1 << state)
        if goal == _END and state in self.spellings.final:
            ways.insert(0, ())
        if not ways:
            return None
        loops = self._ways(state, state, barred | 1 << state)
        if not loops:
            return self._choice(ways)
        return self.rules.loop(Product(self._choice(loops), self.place)), *self._choice(ways)

    def _ways(self, state: int, goal: int, barred: int) -> list[_Factors]:
        ways = []
        for target, step in self.steps[state]:
            if target == goal:
                ways.append(step)
            elif (
                not barred >> target & 1
                and (rest := self.between(target, goal, barred)) is not None
            ):
                ways.append(step + rest)
        return ways

    def _choice(self, ways: list[_Factors]) -> _Factors:
        if len(ways) == 1:
            return ways[0]
        return (one_of([all_of(way, self.place) for way in ways], self.place),)


def _bulk(part: Expression) -> int:
    """The number of expressions in it, where a set of characters counts as one."""
    inner = parts(part)
    return 1 if all(isinstance(each, Atom) for each in inner) else 1 + sum(map(_bulk, inner))
