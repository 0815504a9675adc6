"""From the automaton of a terminal to rules that derive each of its texts once."""

from __future__ import annotations

from collections.abc import Hashable

from ... import limits
from ...errors import BscError
from ...model.grammar import Atom, Construction, Expression, Kind, Product, Reference, Rule, parts
from ..rewriting.expressions import Names, all_of, one_of
from ..rewriting.merging import outline
from .lexicon import Terminal
from .matcher import too_intricate
from .spellings import Spellings, bundled, untangled

_INLINE_BULK = 20
_END = -1

_Factors = tuple[Expression, ...]


class TokenRules:
    """Rules for the tokens of one grammar. Some may go unused."""

    def __init__(self, names: Names, frugal: bool) -> None:
        """Frugal rules share their equal parts, and leave out tangled loops sooner."""
        self.names = names
        self.rules: list[Rule] = []
        self.shared: dict[Hashable, str] | None = {} if frugal else None
        self.most_paths = limits.FRUGAL_PATHS if frugal else limits.TERMINAL_PATHS

    def add(self, terminal: Terminal, spellings: Spellings) -> None:
        position = len(self.rules)
        try:
            factors = _Paths(terminal, spellings, self, self.most_paths).whole()
        except BscError:
            factors = _Paths(terminal, untangled(spellings), self, limits.TERMINAL_PATHS).whole()
        body = Product((Atom(1, None, terminal.place), *factors), terminal.place)
        rule = Rule(terminal.name, (), body, terminal.place, terminal.text, is_token=True)
        self.rules.insert(position, rule)

    def part(self, terminal: Terminal, body: Expression) -> Reference:
        shared, key = ({}, None) if self.shared is None else (self.shared, outline(body, {}))
        if key not in shared:
            shared[key] = self.names.fresh(f"{terminal.name}_rest")
            self.rules.append(
                Rule(shared[key], (), body, body.place, f"part of {terminal.name}", "")
            )
        return Reference(shared[key], (), body.place)


class _Paths:
    """A path from a state is some loops back to it, then a rest that never returns there.

    Sets of barred states are bits.
    """

    def __init__(
        self, terminal: Terminal, spellings: Spellings, rules: TokenRules, spare_paths: int
    ) -> None:
        self.terminal, self.spellings, self.rules = terminal, spellings, rules
        self.place = terminal.place
        self.most_paths = len(spellings.moves) + spare_paths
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
                self.between(state, _END, 0)
            return self.written_out(0, _END, 0) or ()
        except RecursionError:
            raise too_intricate("one of its loops has hundreds of states", self.place) from None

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
        element = Product(self._choice(loops), self.place)
        return Construction(Kind.SEQ, element, 0, limits.TOKEN_REPEATS, self.place), *self._choice(
            ways
        )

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
