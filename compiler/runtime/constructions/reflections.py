"""Sequences and cycles up to reversal: their law and their table.

By Burnside's lemma, the classes weigh half of all the objects plus half of those that a reflection fixes.
Such a *palindrome* has some components on its axis, and a half that is drawn at x² and mirrored. A cycle of
even length has two kinds of axis, each of which counts for half.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from math import log
from typing import Any, NamedTuple

from ..drawing.laws import Choice
from ..drawing.run import Run
from ..reading.shapes import Many, Shapes
from ..tables.building import Tables, framed
from ..tables.cells import Work
from ..tables.copies import Repeated
from ..tables.series import Pieces, Table
from .cycle import cycle_table
from .sequence import Geometric, sequence_table


class Palindromes(NamedTuple):
    """Those with so many components on the axis. They weigh 1/divisor, and the bounds are on a half."""

    middles: int
    divisor: int
    least: int
    most: int | None


def palindromes(kind: str, least: int, most: int | None, labelled: bool) -> list[Palindromes]:
    """Labelled components have no twins, so their halves are empty."""
    found = []
    for middles, divisor in ((0, 4), (1, 2), (2, 4)) if kind == "UCyc" else ((0, 2), (1, 2)):
        shortest = max(0, (least - middles + 1) // 2)
        longest = None if most is None else (most - middles) // 2
        longest = min(longest or 0, 0) if labelled else longest
        if longest is None or shortest <= longest:
            found.append(Palindromes(middles, divisor, shortest, longest))
    return found


class Reflection:
    """In place of a number of copies: the components on the axis and then a half become the whole."""

    def __init__(self, middles: int) -> None:
        self.middles = middles

    def __rmul__(self, items: Sequence[Any]) -> tuple[Any, ...]:
        axis, half = items[: self.middles], items[self.middles :]
        return (*axis[1:], *half, *axis[:1], *reversed(half))

    def __gt__(self, copies: int) -> bool:
        return copies < 2


class Reflections:
    def __init__(
        self, plain: Any, kinds: Sequence[Palindromes], log_element: float, log_twin: float = 0
    ) -> None:
        """`plain` is the law of the sequences or cycles, and a twin is the element at x²."""
        self.plain, self.kinds = plain, kinds
        self.halves = [Geometric(log_twin, each.least, each.most) for each in kinds]
        weights = [
            half.log_total + each.middles * log_element - log(each.divisor)
            for each, half in zip(kinds, self.halves)
        ]
        self.choice = Choice(*weights, plain.log_total - log(2))
        self.log_total = self.choice.log_total

    def draw_powers(self, run: Run) -> tuple[list[int], Any]:
        """The power of x for each component to draw, and what to multiply their list by."""
        if (choice := self.choice.draw(run)) < len(self.kinds):
            middles = self.kinds[choice].middles
            return [1] * middles + [2] * self.halves[choice].draw(run), Reflection(middles)
        drawn = self.plain.draw(run)
        length, copies = drawn if isinstance(drawn, tuple) else (drawn, 1)
        return [copies] * length, copies

    def draw(self, run: Run) -> int:
        """The number of labelled components."""
        return len(self.draw_powers(run)[0])


class Half(Repeated):
    """It weighs as two copies do, but gives one, which a later step mirrors."""

    def pieces(self, size: int, outcome: int) -> Pieces:
        return self.copied(2).pieces(size // 2)


def begin_palindrome(work: Work) -> None:
    work.starts.append(len(work.out))


def end_palindrome(shapes: Shapes, reflection: Any, work: Work) -> None:
    start = work.starts.pop()
    items = work.out[start:]
    work.out[start:] = items * reflection if work.marks else shapes.repeat(items, reflection)


def reflection_table(tables: Tables, element: Table, shape: Many) -> Table:
    shapes, plain = tables.shapes, cycle_table if shape.kind == "UCyc" else sequence_table
    options = [tables.divided(plain(tables, element, shape), 2)]
    for middles, divisor, least, most in palindromes(
        shape.kind, shape.least, shape.most, shapes.labelled
    ):
        whole = tables.power(element, middles)
        if most != 0:
            half = sequence_table(tables, element, Many("Seq", shape.element, least, most))
            whole = tables.pair(whole, tables.add(Half(tables, half, {2: 1})))
            end = partial(end_palindrome, shapes, Reflection(middles))
            whole = framed(whole, (begin_palindrome,), (end,))
        options.append(tables.divided(whole, divisor))
    return tables.either(options)
