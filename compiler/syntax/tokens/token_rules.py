"""From the automaton of a terminal to rules that derive each of its texts once."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import replace

from ... import limits
from ...errors import BscError
from ...model.grammar import (
    Alternative,
    Atom,
    Construction,
    Expression,
    Kind,
    Product,
    Reading,
    Reference,
    Role,
    Rule,
    Union,
    parts,
)
from ..rewriting.expressions import Names, all_of, one_of, with_parts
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
        self.names, self.most_turns = names, reading.max_repeat
        # The turns of a loop that add to the size.
        self.sized_turns = reading.max_repeat if reading.size_in else limits.TOKEN_REPEATS
        self.rules: list[Rule] = []
        # The body of each part, those that are long loops, and the name of each one's copy of size 0.
        self.bodies: dict[str, Expression] = {}
        self.long_loops: set[str] = set()
        self.copies: dict[str, str] = {}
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

    def loop(self, terminal: Terminal, element: Expression) -> Expression:
        """A long loop has size 1, so that it fits in a text of any size, and counts stay smooth."""
        place, usual = element.place, min(self.most_turns, self.sized_turns)
        short = Construction(Kind.SEQ, element, 0, usual, place)
        if self.most_turns == usual:
            return short
        # Each band of lengths reaches four times as far as the one before.
        free, bands, last = self._sizeless(terminal, element), [], usual
        while last < self.most_turns:
            bands.append(
                Construction(Kind.SEQ, free, last + 1, min(4 * last, self.most_turns), place)
            )
            last *= 4
        body = Product((Atom(1, None, place), one_of(bands, place)), place)
        self.long_loops.add(name := self._added(terminal, "long", body, Role.LONG))
        return one_of([short, Reference(name, (), place)], place)

    def _sizeless(self, terminal: Terminal, body: Expression) -> Expression:
        """The same texts with size 0, less those of the long loops inside."""
        match body:
            case Atom():
                return replace(body, size=0)
            case Union((short, Alternative(body=Reference(name)))) if name in self.long_loops:
                return self._sizeless(terminal, short.body)
            case Reference(name):
                if name not in self.copies:
                    copy = self._sizeless(terminal, self.bodies[name])
                    self.copies[name] = self._added(terminal, "rest", copy)
                return replace(body, name=self.copies[name])
        return with_parts(body, lambda part: self._sizeless(terminal, part))

    def part(self, terminal: Terminal, body: Expression) -> Reference:
        shared, key = ({}, None) if self.shared is None else (self.shared, outline(body, {}))
        if key not in shared:
            shared[key] = self._added(terminal, "rest", body)
        return Reference(shared[key], (), body.place)

    def _added(
        self, terminal: Terminal, kind: str, body: Expression, role: Role | None = None
    ) -> str:
        name, text = self.names.fresh(f"{terminal.name}_{kind}"), f"part of {terminal.name}"
        self.rules.append(Rule(name, (), body, body.place, text, "", is_token=True, role=role))
        self.bodies[name] = body
        return name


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
        return self.rules.loop(
            self.terminal, Product(self._choice(loops), self.place)
        ), *self._choice(ways)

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
