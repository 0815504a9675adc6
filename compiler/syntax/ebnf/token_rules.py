"""From the automaton of a terminal to rules that derive each of its texts once."""

from __future__ import annotations

from collections.abc import Callable

from ... import limits
from ..model import (
    Alternative,
    Atom,
    Construction,
    Expression,
    Kind,
    Product,
    Reference,
    Rule,
    Union,
    parts,
)
from .expansion import Terminal
from .patterns import too_intricate
from .spellings import Spellings, bundled

_INLINE_BULK = 20
_END = -1

_Factors = tuple[Expression, ...]


def token_rules(
    terminal: Terminal, spellings: Spellings, fresh_name: Callable[[str], str]
) -> list[Rule]:
    """The terminal's own rule comes first. Some of the others may go unused."""
    paths = _Paths(terminal, spellings, fresh_name)
    try:
        # Later states first, which keeps the recursion shallow unless the loops are long.
        for state in sorted(
            range(1, len(spellings.moves)), key=lambda s: spellings.reach[s].bit_count()
        ):
            paths.between(state, _END, 0)
        factors = paths.written_out(0, _END, 0)
    except RecursionError:
        raise too_intricate("one of its loops has hundreds of states", terminal.place) from None
    body = Product((Atom(1, None, terminal.place), *(factors or ())), terminal.place)
    return [Rule(terminal.name, (), body, terminal.place, terminal.text), *paths.rules]


class _Paths:
    """A path from a state is some loops back to it, then a rest that never returns there.

    Sets of barred states are bits.
    """

    def __init__(
        self, terminal: Terminal, spellings: Spellings, fresh_name: Callable[[str], str]
    ) -> None:
        self.terminal, self.spellings, self.fresh_name = terminal, spellings, fresh_name
        self.place = terminal.place
        self.rules: list[Rule] = []
        self.known: dict[tuple[int, int, int], _Factors | None] = {}
        self.steps = [
            [
                (move.target, self._choice([(Atom(move.size, c, self.place),) for c in sorted(cs)]))
                for move, cs in bundled(row).items()
            ]
            for row in spellings.moves
        ]

    def between(self, state: int, goal: int, barred: int) -> _Factors | None:
        """The paths that reach `goal` without entering a barred state, if there are any."""
        if goal != _END and not self.spellings.leads(state, goal):
            return None
        key = state, goal, barred & self.spellings.reach[state]
        if key not in self.known:
            if len(self.known) > limits.TERMINAL_PATHS:
                reason = f"its loops are tangled into more than {limits.TERMINAL_PATHS:,} paths"
                raise too_intricate(reason, self.place)
            factors = self.written_out(*key)
            # Many paths may share this part, and copies of it would multiply.
            if factors and sum(map(_bulk, factors)) > _INLINE_BULK:
                name = self.fresh_name(f"{self.terminal.name}_rest")
                body = factors[0] if len(factors) == 1 else Product(factors, self.place)
                self.rules.append(Rule(name, (), body, self.place, f"part of {self.terminal.name}"))
                factors = (Reference(name, (), self.place),)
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
        bodies = [way[0] if len(way) == 1 else Product(way, self.place) for way in ways]
        return (Union(tuple(Alternative(None, body, self.place) for body in bodies), self.place),)


def _bulk(part: Expression) -> int:
    """The number of expressions in it, where a set of characters counts as one."""
    inner = parts(part)
    return 1 if all(isinstance(each, Atom) for each in inner) else 1 + sum(map(_bulk, inner))
