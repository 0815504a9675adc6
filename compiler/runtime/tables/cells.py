"""Drawing from tables, at one bisection for each choice.

A series has a cell for each size, made when first needed. Each outcome of a cell has a move: all
that follows from it without a further choice, with neighbouring fixed items joined.
"""

from __future__ import annotations

from array import array
from bisect import bisect
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import partial, reduce
from itertools import accumulate, compress, groupby, repeat
from operator import add, truediv
from typing import Any, NamedTuple

from ..drawing.slots import ATOM
from .series import Item, Number, Pieces, Series

# A collection begins, and ends as the tuple of its components or as their number.
OPEN, CLOSE, COUNT = 0, 1, 2
# A drawer forgets its cells when they take about this many bytes.
CELL_BYTES = 128 << 20
# Steps that need no choice are joined up to this many, and this deep.
JOINED = 24

# Items in reverse, as a stack takes them.
Move = tuple[Item, ...]


class Cell:
    __slots__ = ("moves", "outcomes", "series", "size", "thresholds")

    def __init__(self, series: Series, size: Any, outcomes: Any, weights: list[Number]) -> None:
        self.series, self.size, self.outcomes = series, size, outcomes
        self.thresholds = shares(weights)
        self.moves: list[Move] = [()] * len(weights)


class Work(NamedTuple):
    """A draw under way, for the steps that a construction or a route adds."""

    drawer: Any
    random: Callable[[], float]
    stack: list[Item]
    out: list[Any]
    # Where in `out` each unfinished collection began.
    starts: list[int]
    marks: Iterator[int] | None


def shares(weights: Sequence[Number]) -> Sequence[float]:
    """The cumulative probabilities of all but the last. Lists are quicker, and arrays smaller."""
    totals = list(accumulate(weights))
    found = list(map(truediv, totals, repeat(totals.pop())))
    return list(map(float, found)) if len(found) < 24 else array("d", found)


def finished(move: Move) -> Move:
    """A tuple whose parts are all known is made once, and shared."""
    parts = move[1] if type(move[1]) is tuple else ()
    rest = move[:1] + move[2:] if parts else move
    return ((parts,),) if rest == (CLOSE, OPEN) or (parts and rest == (-len(parts),)) else move


class Drawer:
    """Draws objects, or with `text` only their text. The same random numbers give the same one."""

    def __init__(self, text: bool) -> None:
        self.text = text
        self.joinable: Any = str if text else tuple
        self.frames: dict[tuple[Item, ...], Move] = {}
        self.forget()

    def forget(self) -> None:
        """Cells follow from the weights alone, so this changes no object."""
        self.openings: dict[Series, dict[Any, Move]] = defaultdict(dict)
        self.bytes = 0

    def hold(self, more: int) -> None:
        self.bytes += more
        if self.bytes > CELL_BYTES:
            self.forget()

    def opening(self, series: Series, size: Any, depth: int = 0) -> Move:
        """The move that draws an object of a series."""
        known = self.openings[series]
        move = known.get(size)
        if move is None and depth <= JOINED:
            move = known[size] = self.open(series, size, depth)
            self.hold(160 + 16 * len(move))
        if move is None or (depth and len(move) > JOINED):
            return (partial(put_off, series, size),)
        return move

    def open(self, series: Series, size: Any, depth: int) -> Move:
        outcomes, weights = series.outcomes(size)
        if weights.count(0) < len(weights) - 1:
            self.hold(300 + len(weights) * (40 if len(weights) <= 24 else 16))
            return (Cell(series, size, outcomes, weights),)
        return self.move(series.pieces(size, *compress(outcomes, weights)), depth)

    def move(self, pieces: Pieces, depth: int = 0) -> Move:
        done: Any = ()
        move: Any
        for piece in pieces:
            if type(piece) is list:
                move = self.opening(piece[0], piece[1], depth + 1)
            elif type(piece) is tuple:
                move = piece and (self.frames.get(piece) or self.frame(piece))
            else:
                move = (piece,)
            if done and move and type(done[0]) is type(move[-1]) is self.joinable:
                done = (*move[:-1], done[0] + move[-1], *done[1:])
            else:
                done = move + done
        return finished(done) if 1 < len(done) < 4 else tuple(done)

    def frame(self, items: tuple[Item, ...]) -> Move:
        """A text needs only the pieces of text, and an object all the rest. Both need the steps."""
        if items not in self.frames:
            done: list[Item] = []
            needed = [i for i in items if (type(i) is str) == self.text or callable(i)]
            for kind, run in groupby(needed, type):
                alike = list(run)
                done += [reduce(add, alike)] if kind is self.joinable else alike
            self.frames[items] = tuple(reversed(done))
        return self.frames[items]

    def draw(self, random: Callable[[], float], move: Move, marks: Iterator[int] | None) -> Any:
        """Without marks, the result is a draft."""
        out: list[Any] = []
        starts: list[int] = []
        stack, work = [*move], None
        while stack:
            item = stack.pop()
            kind = type(item)
            if kind is Cell:
                index = bisect(item.thresholds, random())
                stack += item.moves[index] or self.make_move(item, index)
            elif kind is str:  # a piece of text
                out.append(item)
            elif kind is tuple:  # finished fields
                out += item
            elif kind is int:
                if item < 0:  # the last so many fields make one
                    out[item:] = (tuple(out[item:]),)
                elif item == OPEN:
                    starts.append(len(out))
                else:
                    start = starts.pop()
                    out[start:] = (tuple(out[start:]) if item == CLOSE else len(out) - start,)
            elif item is ATOM:
                out.append(next(marks) if marks else ATOM)
            else:  # a step
                item(work := work or Work(self, random, stack, out, starts, marks))
        return "".join(out) if self.text else out[0]

    def make_move(self, cell: Cell, index: int) -> Move:
        move = self.move(cell.series.pieces(cell.size, cell.outcomes[index]))
        # An empty move would pass for one that is not yet made.
        cell.moves[index] = move or ((),)
        self.hold(80 + 16 * len(move))
        return move


def put_off(series: Series, size: Any, work: Work) -> None:
    work.stack.extend(work.drawer.opening(series, size))
