"""The sizes of a PSet with a large bound, by how a set differs from the smallest one."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import accumulate

from ..model.system import Collection
from .sizeset import EMPTY, PatternTooLong, SizeSet

# The longest stretch of sizes that is worked out, and the largest component of the smallest set.
_STRETCH, _LARGEST = 1 << 15, 1 << 12


def large_set_sizes(
    node: Collection, element: SizeSet, counts_to: Callable[[int], list[int]]
) -> SizeSet:
    """Those of an endless class are taken from the last half of a stretch, as for other sets."""
    if not element:
        return EMPTY if node.least else SizeSet.single(0)
    last = element.greatest if element.greatest is not None else element.least + 16
    while sum(counts := counts_to(_within(last, _LARGEST + element.least))) < node.least:
        if element.greatest is not None:
            return EMPTY
        last *= 2
    objects = sum(counts)
    edge = next(size for size, n in enumerate(accumulate(counts)) if n >= max(node.least, 1))
    least = _first_total(counts, range(len(counts)), node.least)
    lowest = SizeSet.single(least)
    if element.greatest is not None:
        greatest = _first_total(counts, range(last, -1, -1), node.most or objects)
        stretch = _within(greatest - least + 1, 8 * _STRETCH)
        return lowest + SizeSet.of(_excesses(node, counts, edge, stretch), stretch, 1)
    stretch = 32 + 8 * (edge + element.threshold + element.period) * element.period
    while True:
        counts = counts_to(edge + _within(stretch, _STRETCH))
        guess = SizeSet.guess(_excesses(node, counts, edge, stretch), stretch)
        if guess and guess.greatest is None and 4 * guess.threshold < stretch:
            return lowest + guess
        stretch *= 2


def subset_sums(counts: list[int]) -> SizeSet:
    """The sizes of all sets of objects of a finite class, given its counts."""
    bits = 1
    for size, count in enumerate(counts):
        for taken in _doublings(count if size else 0):
            bits |= bits << taken * size
    return SizeSet.of(bits, bits.bit_length(), 1)


def _within(number: int, limit: int) -> int:
    if number > limit:
        raise PatternTooLong
    return number


def _first_total(counts: list[int], sizes: range, components: int) -> int:
    total = 0
    for size in sizes:
        taken = min(counts[size], components)
        total, components = total + taken * size, components - taken
    return total


def _excesses(node: Collection, counts: list[int], edge: int, stretch: int) -> int:
    """As bits, by how much a set can exceed the smallest, whose largest components have size `edge`.

    To trade one of those for a larger object, or a smaller component for one of those, adds the
    difference of their sizes. Each further component adds `edge` as well.
    """
    mask, spare = (1 << stretch) - 1, node.least - sum(counts[:edge])
    # By the larger objects that are taken, less the smaller that are left out.
    reached = {0: 1}
    for size in sorted(range(len(counts)), key=lambda size: -abs(size - edge))[:-1]:
        sign, step = 1 if size > edge else -1, abs(size - edge)
        for taken in _doublings(min(counts[size], stretch // step)):
            for balance, bits in list(reached.items()):
                moved = balance + sign * taken
                if more := (bits << taken * step) & mask:
                    reached[moved] = reached.get(moved, 0) | more
    total = 0
    for balance, bits in reached.items():
        # The components of size `edge` make up the number, if there are enough.
        fewest, most = max(0, balance - spare), balance - spare + counts[edge]
        most = most if node.most is None else min(most, node.most - node.least)
        if fewest <= most:
            found = bits << fewest * edge
            for further in _doublings(min(most - fewest, stretch // edge) if edge else 0):
                found |= (found << further * edge) & mask
            total |= found & mask
    return total


def _doublings(number: int) -> Iterator[int]:
    """Few numbers, whose subsets add up to each of 0..number."""
    part = 1
    while number:
        yield (part := min(part, number))
        number, part = number - part, 2 * part
