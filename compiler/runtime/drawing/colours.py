"""Coloured objects, by way of their profiles (Bodini and Jacquot 2008).

With each atom weighted by the number of colours, the sampler draws a profiled object: copies of
one atom form a part. A uniform colour for each part then gives a uniform coloured object.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain, islice
from math import floor
from random import Random
from typing import Any, NamedTuple

from ..tables.building import TableCache
from .run import Run
from .sampler import Sampler, as_random, choose_size, refusal
from .sizes import SizeRefused, Sizes
from .slots import Marks, fill, replace_leaves


class Part(int):
    """An atom of a profiled object: the number of its part."""


def part_numbers(rng: Random, size: int) -> Iterator[int]:
    return map(Part, range(1, size + 1))


def uniform_colours(colours: int) -> Marks:
    # Bytes past the last whole round of colours are dropped, which leaves the rest uniform.
    table = bytes([1 + byte % min(colours, 255) for byte in range(256)])
    dropped = bytes(range(256 - 256 % colours, 256))

    def batches(rng: Random, size: int) -> Iterator[Iterable[int]]:
        while True:
            if colours < 256:
                yield rng.getrandbits(8 * size).to_bytes(size, "little").translate(table, dropped)
            else:
                random, scale = rng.random, float(colours)
                yield [floor(random() * scale) + 1 for _ in range(size)]

    return lambda rng, size: chain.from_iterable(batches(rng, min(size + 4, 4096)))


class Profile:
    """An object whose atoms are grouped into parts, each to be given one colour.

    `object` has the shape of a coloured object, with the number of its part for each atom.
    """

    def __init__(self, obj: Any, colours: int, parts: int = 0) -> None:
        self.object, self.colours, self.parts = obj, colours, parts

    @cached_property
    def partition(self) -> tuple[tuple[int, ...], ...]:
        """For each part, the positions of its atoms, counted from 0 and from the left."""
        parts: dict[int, list[int]] = {}
        position, pending = 0, [self.object]
        while pending:
            value = pending.pop()
            if isinstance(value, tuple):
                pending += reversed(value)
            elif isinstance(value, Part):
                parts.setdefault(value, []).append(position)
                position += 1
        return tuple(tuple(parts[number]) for number in sorted(parts))

    def colour(self, *, rng: Random | int | None = None) -> Any:
        """The object with a uniformly random colour for each part."""
        parts = self.parts or len(self.partition)
        chosen = [0, *islice(uniform_colours(self.colours or 1)(as_random(rng), parts), parts)]
        return replace_leaves(self.object, Part, chosen.__getitem__)


class CountedParts:
    """Numbers the parts of one profile, and so learns its size and how many they are."""

    def supply(self, rng: Random, size: int) -> Iterator[int]:
        self.size, self.numbers = size, part_numbers(rng, size + 1)
        return self.numbers


class SizeColoured(NamedTuple):
    """An object of size n has n colours.

    A profile with p parts, drawn for K colours, has the weight K^p where it should have n^p. So
    it is kept with probability (n/K)^p over the most that this can be (algorithm 5): p is at most
    n, and at least `least_parts`. Few parts are rare, so each K mostly serves sizes above it.
    A sampler listed with K = 0 draws each size with its own number of colours.
    """

    sizes: Sizes
    served: Sizes
    tables: TableCache
    small_limit: int
    # Samplers of profiles, each with its number of colours.
    palettes: Sequence[tuple[int, Sampler]]
    least_parts: Callable[[int], int]
    span: range = range(0)
    why_limited: str = ""

    def profile(self, low: int, high: int, rng: Random) -> Profile:
        if low > 10**9:
            raise SizeRefused(f"size {low:,} would not fit in memory: ask for at most {10**9:,}")
        if not (choices := self.served.between(low, high)):
            raise SizeRefused(refusal(self.sizes, self.span, self.why_limited, low, high))
        while True:
            size = choose_size(choices, rng)
            if size <= self.small_limit:
                tables = self.tables.reaching(size, max(size, 1))
                draft = tables.draft(Run(rng), tables.start, size)
                return Profile(fill(draft, part_numbers(rng, size), iter(())), size)
            colours, sampler = next(
                each for each in self.palettes if each[1].served.between(size, size)
            )
            parts, window = CountedParts(), (low, high) if colours else (size, size)
            drawn = sampler._replace(marks=parts.supply).sample(*window, rng)
            size, count = parts.size, next(parts.numbers) - 1
            likeliest = size if size > colours else self.least_parts(size)
            if not colours or rng.random() < (size / colours) ** (count - likeliest):
                return Profile(drawn, size, count)

    def sample(self, low: int, high: int, rng: Random, text: bool = False) -> Any:
        return self.profile(low, high, rng).colour(rng=rng)
