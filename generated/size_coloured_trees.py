"""Uniformly random objects of the class Tree.

Grammar:

    # Rooted unordered trees of n nodes in n colours.
    # Bodini and Jacquot 2008, section 4.2.
    @colours size
    Tree = Z * MSet(Tree)

Made by bsc 0.1.0 with this command; edit the grammar, not this file:

    bsc compile size_coloured_trees.grammar

The objects of each rule:

    Tree: ("Tree", int, (Tree, ...))

You may use, change and distribute this file under any terms, with no notice or attribution.
It comes with no warranty.
"""

from __future__ import annotations

import gc
import operator
import os
import re
import sys
from array import array
from bisect import bisect, bisect_left
from collections import Counter, defaultdict, deque
from collections.abc import Callable, Generator, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal, localcontext
from errno import EINVAL, EPIPE
from functools import cache, cached_property, lru_cache, partial, reduce
from graphlib import TopologicalSorter
from heapq import heappop, heappush
from itertools import accumulate, chain, compress, groupby, islice, repeat
from json import dumps, loads
from math import erfc, exp, expm1, floor, fsum, gcd, inf, lgamma, log, prod
from operator import add, itemgetter, mul, truediv
from random import Random
from time import monotonic
from types import GeneratorType
from typing import Any, Literal, NamedTuple, TypeVar

__all__ = [
    "TreeTuple", "canonical", "count_labels", "fold", "from_json", "sample", "sample_free",
    "sample_many", "sample_profile", "sample_text", "size_of", "to_dot", "to_edges", "to_json",
    "to_newick", "to_text",
]

TreeTuple = tuple[Literal["Tree"], int, tuple["TreeTuple", ...]]

DEFAULT_SIZE = (1, 100)
DEFAULT_TOLERANCE = 0


def sample(
    size: int | tuple[int, int] | None = None,
    *,
    tolerance: float = 0,
    rng: Random | int | None = None,
) -> TreeTuple:
    """One object. All objects of one size are equally likely.

    `size` is an integer, exact unless a tolerance such as 0.1 is given, or a pair (low, high).
    `rng` is a random.Random or an integer seed. Raises ValueError if no such size is served.
    """
    low, high = requested(size, tolerance)
    drawn: TreeTuple = SAMPLER.sample(low, high, as_random(rng))
    return drawn


def sample_text(
    size: int | tuple[int, int] | None = None,
    *,
    tolerance: float = 0,
    rng: Random | int | None = None,
) -> str:
    """The text of the object that `sample` gives with the same arguments."""
    return to_text(sample(size, tolerance=tolerance, rng=rng))


def sample_free(*, rng: Random | int | None = None, ceiling: int = 1_000_000) -> TreeTuple:
    """Raises ValueError: this class has no Boltzmann law."""
    raise ValueError("with as many colours as atoms there is no Boltzmann law: use sample(size)")


def sample_profile(
    size: int | tuple[int, int] | None = None,
    *,
    tolerance: float = 0,
    rng: Random | int | None = None,
) -> Profile:
    """An object before its colours are chosen. `colour()` then gives what `sample` gives."""
    profile: Profile = SAMPLER.profile(*requested(size, tolerance), as_random(rng))
    return profile


def size_of(obj: Any) -> int:
    """The number of atoms in an object."""
    return measure(readers_of(SHAPES)[SHAPES.start], obj)


def count_labels(obj: Any) -> dict[str, int]:
    """How often each label occurs in an object, and each literal, which is listed in quotes."""
    return tally()


def canonical(obj: Any) -> tuple[int, ...]:
    """A flat, hashable value, equal for two objects exactly when they are the same object."""
    return canonical_form(SHAPES, SHAPES.classes[SHAPES.start], obj)


def fold(obj: Any, builders: Builders) -> Any:
    """The object rebuilt from the leaves up, by a function for each label or rule name.

    A function gets what follows its name in the tuple, already rebuilt. A rule's function also
    serves its labels that have none, and then gets the label first. Other tuples stay as they are.
    """
    return fold_object(SHAPES, obj, builders)


def to_text(obj: Any) -> str:
    """The text of the object's literals, in order."""
    return ""  # this grammar has none


def to_edges(obj: Any) -> list[tuple[int, int]]:
    """Pairs of node numbers: the edges of a free tree, or else of the tree that `to_dot` shows."""
    return edges_of(SHAPES, obj)


def to_dot(obj: Any) -> str:
    """The object as a tree, in Graphviz's language."""
    return dot_of(outline(SHAPES, obj))


def to_newick(obj: Any) -> str:
    """The object as a tree, in Newick's format."""
    return newick_of(outline(SHAPES, obj))


def sample_many(
    size: int | tuple[int, int] | None = None,
    *,
    count: int | None = None,
    tolerance: float = 0,
    seed: int | None = None,
    start: int = 0,
    executor: Any = None,
) -> Iterator[TreeTuple]:
    """A lazy stream of `count` objects, or an endless one. Item i depends only on the seed and i.

    It begins at item `start`. With a concurrent.futures `executor`, the objects are the same.
    """
    window, positions = requested(size, tolerance), stream_positions(start, count)
    stream = Random().getrandbits(64) if seed is None else seed
    if executor is None:
        return (sample(window, rng=item_random(stream, position)) for position in positions)
    # Pickle recurses on depth, so objects travel as JSON. Dask merges equal tasks, so calls differ.
    work = partial(WORKER, window, 0, stream, "json", call=Random().getrandbits(64))
    return map(from_json, in_order(executor, work, positions, window[1]))


def requested(size: int | tuple[int, int] | None, tolerance: float) -> tuple[int, int]:
    if size is None:
        return size_window(DEFAULT_SIZE, tolerance or DEFAULT_TOLERANCE)
    return size_window(size, tolerance)


def write_items(
    size: Any, tolerance: float, seed: int, form: str, positions: range, call: int = 0
) -> list[str]:
    rngs = (item_random(seed, position) for position in positions)
    if form == "text":
        return [sample_text(size, tolerance=tolerance, rng=rng) for rng in rngs]
    return [FORMATS[form](sample(size, tolerance=tolerance, rng=rng)) for rng in rngs]


# --------------------------------------------------------------------------------------------------
# The grammar, one function for each rule and collection. `at` holds the laws of their choices.


def draw_Tree(run: Run, at: Laws) -> Any:
    """The route for exact sizes cuts objects here."""
    if run.holes is not None and at.power == 1:
        return leave_hole(run.holes)
    return expand_Tree(run, at)


def expand_Tree(run: Run, at: Laws) -> Steps:
    """Tree = Z * MSet(Tree)"""
    run.spend(at.power)
    return ("Tree", ATOM, (yield draw_Tree_mset(run, at)))


def draw_Tree_mset(run: Run, at: Laws) -> Steps:
    """MSet(Tree)"""
    items: list[Any] = []
    for copies in at.law_Tree_mset.draw(run):
        item = yield draw_Tree(run, at.raised(copies))
        items += SHAPES.repeat((item,), copies)
    return tuple(items)


# --------------------------------------------------------------------------------------------------
# One attempt at an object: its randomness, its room, and the loop that stands in for recursion.

# A function that draws a recursive class yields each part that it needs, and is sent the result.
Steps = Generator[Any, Any, Any]

UNLIMITED = 1 << 62


class TooLarge(Exception):
    """The object being drawn has passed its ceiling."""


class Run:
    """The state of one call, so that threads share none."""

    def __init__(self, rng: Random, room: int = UNLIMITED) -> None:
        self.rng = rng
        self.random = rng.random
        self.room = room
        # While this is a list, the cut classes leave holes and record them here.
        self.holes: list[tuple[int, int]] | None = None

    def pick(self, thresholds: Sequence[float]) -> int:
        """A random index, from the cumulative probabilities of all but the last."""
        return bisect(thresholds, self.random())

    def spend(self, atoms: int) -> None:
        self.room -= atoms
        if self.room < 0:
            raise TooLarge


def drive(value: Any) -> Any:
    """Run a drawing function to its end on an explicit stack, however deep the object."""
    if type(value) is not GeneratorType:
        return value
    waiting: list[Any] = []
    current, value = value.send, None
    while True:
        try:
            value = current(value)
        except StopIteration as finished:
            value = finished.value
            if not waiting:
                return value
            current = waiting.pop()
        else:
            if type(value) is GeneratorType:
                waiting.append(current)
                current, value = value.send, None


# --------------------------------------------------------------------------------------------------
# Laws of choices. Weights come as logarithms, so none overflows.

# A tail whose weight is below this share of the whole is left out.
NEGLIGIBLE = 2.0**-72


def log_sum(logs: Iterable[float]) -> float:
    logs = list(logs)
    top = max(logs, default=-inf)
    return top if top == -inf else top + log(fsum([exp(each - top) for each in logs]))


def log_binomial(successes: int, trials: int, chance: float) -> float:
    if not 0 <= successes <= trials:
        return -inf
    ways = lgamma(trials + 1) - lgamma(successes + 1) - lgamma(trials - successes + 1)
    return ways + successes * log(chance) + (trials - successes) * log(1 - chance)


def thresholds_of(weights: Sequence[float]) -> list[float]:
    totals = list(accumulate(weights))
    return [total / totals[-1] for total in totals[:-1]]


class Choice:
    """One of several outcomes, numbered from `first`."""

    def __init__(self, *log_weights: float, first: int = 0) -> None:
        self.first = first
        self.log_total = log_sum(log_weights)
        self.thresholds = thresholds_of([exp(each - self.log_total) for each in log_weights])

    def draw(self, run: Run) -> int:
        return self.first + run.pick(self.thresholds) if self.thresholds else self.first


# --------------------------------------------------------------------------------------------------
# Drafts: objects whose labels, colours or subtrees are not yet filled in.

# Where a label or a colour will go.
ATOM = object()

# Where an object of a cut class will go.
HOLE = object()

# Gives the labels or colours for an object of a size.
Marks = Callable[[Random, int], Iterator[int]]


class Diagonal(NamedTuple):
    """Components that repeat, and so are coloured once."""

    items: tuple[Any, ...]
    copies: int


def diagonal(items: Sequence[Any], copies: int) -> tuple[Any, ...]:
    return (Diagonal(tuple(items), copies),) if copies > 1 else tuple(items)


def fill(draft: Any, marks: Iterator[int], holes: Iterator[Any]) -> Any:
    """The draft with its slots filled from left to right. Parts without slots stay shared."""
    waiting: list[Any] = []
    done: list[Any] = []
    parts, changed = iter((draft,)), False
    while True:
        for part in parts:
            if part is ATOM or part is HOLE:
                done.append(next(marks if part is ATOM else holes))
                changed = True
            elif not isinstance(part, tuple):
                done.append(part)
            elif part and part[0] is ATOM and part.count(ATOM) == len(part):
                done.append(tuple(islice(marks, len(part))))
                changed = True
            else:
                waiting.append((part, done, parts, changed))
                done, parts, changed = [], iter(part), False
                break
        else:
            if not waiting:
                return done[0]
            inner, inner_changed = done, changed
            part, done, parts, changed = waiting.pop()
            if isinstance(part, Diagonal):
                done += inner[0] * inner[1]
                changed = True
            else:
                done.append(tuple(inner) if inner_changed else part)
                changed = changed or inner_changed


def replace_leaves(obj: Any, kinds: Any, replacement: Callable[[Any], Any]) -> Any:
    """The object with each leaf of the given types replaced."""
    waiting: list[Any] = []
    done: list[Any] = []
    parts = iter((obj,))
    while True:
        for part in parts:
            if isinstance(part, tuple):
                waiting.append((done, parts))
                done, parts = [], iter(part)
                break
            done.append(replacement(part) if isinstance(part, kinds) else part)
        else:
            if not waiting:
                return done[0]
            inner = tuple(done)
            done, parts = waiting.pop()
            done.append(inner)


# --------------------------------------------------------------------------------------------------
# Small pieces, called blocks, and how to build many copies of one at the speed of C loops.

# Blocks are numbered by bytes. These stand for one that is not listed, and one not yet chosen.
RARE, UNDECIDED = 254, 255

# From the supplies of marks and of subtrees, an endless supply of one draft, filled in.
Recipe = Callable[[Iterator[int], Iterator[Any]], Iterator[Any]]


class Block(NamedTuple):
    draft: Any
    size: int
    holes: int


def is_finished(draft: Any) -> bool:
    if isinstance(draft, tuple):
        return not isinstance(draft, Diagonal) and all(map(is_finished, draft))
    return draft is not ATOM and draft is not HOLE


def recipe_for(draft: Any) -> Recipe:
    if is_finished(draft):
        return lambda marks, holes: repeat(draft)
    if not isinstance(draft, tuple):
        return lambda marks, holes: marks if draft is ATOM else holes
    if isinstance(draft, Diagonal):  # it gives a stretch of components
        items, copies = recipe_for(draft.items), draft.copies
        return lambda marks, holes: map(mul, items(marks, holes), repeat(copies))
    for place in range(len(draft)):
        if isinstance(draft[place], Diagonal):
            around = draft[:place], draft[place], draft[place + 1 :]
            stretches = [recipe_for(each) for each in around if each]
            return lambda marks, holes: reduce(
                partial(map, add), [each(marks, holes) for each in stretches]
            )
    parts = [recipe_for(part) for part in draft]
    return lambda marks, holes: zip(*[part(marks, holes) for part in parts])


# --------------------------------------------------------------------------------------------------
# Listing the likeliest blocks, by following the sampler's own decisions.
#
# The others are drawn by replaying decisions that were not followed to their end, and carrying on.

Script = tuple[int, ...]


class Undecided(Exception):
    """The sampler needs a decision that is not in the script."""


class Replay(Run):
    """A run whose first decisions are given."""

    def __init__(self, rng: Random, room: int, script: Script) -> None:
        super().__init__(rng, room)
        self.script = list(reversed(script))

    def pick(self, thresholds: Sequence[float]) -> int:
        return self.script.pop() if self.script else bisect(thresholds, self.random())


class Probe(Replay):
    """A run that stops where its script ends."""

    def __init__(self, rng: Random, script: Script) -> None:
        super().__init__(rng, UNLIMITED, script)
        self.random = lambda: self.pick(())

    def pick(self, thresholds: Sequence[float]) -> int:
        if not self.script:
            raise Undecided(thresholds)
        return self.script.pop()


def grade(mass: float) -> int:
    """Likelier is lower. Masses that differ by rounding get one grade, so platforms agree."""
    return floor(0.381966 - 37 * log(mass))


def is_shallow(draft: Any) -> bool:
    """Whether a block is safe to hash, and to take apart by recursion."""
    level = [draft]
    for _ in range(64):
        level = [part for parts in level if isinstance(parts, tuple) for part in parts]
    return not level


class Explorer:
    def __init__(self, expand: Callable[[Run, Any], Any], at: Any) -> None:
        self.expand, self.at = expand, at
        self.listed: dict[Block, float] = {}
        unfinished = sorted(self.explore())
        self.scripts = [script for script, _ in unfinished]
        self.thresholds = thresholds_of([mass for _, mass in unfinished])
        self.mass = fsum([mass for _, mass in unfinished])

    def explore(self) -> list[tuple[Script, float]]:
        """Fills the list, and gives the scripts of all other blocks."""
        unfinished = []
        frontier: list[tuple[int, Script, float]] = [(0, (), 1.0)]
        unused, open_mass = Random(0), 1.0
        for _ in range(3000):
            if not frontier or len(self.listed) == RARE or open_mass < 1.01e-4:
                break
            _, script, mass = heappop(frontier)
            try:
                block = self.block(Probe(unused, script))
            except Undecided as stop:
                (thresholds,) = stop.args
                if thresholds and len(frontier) < 30_000:
                    for index, (low, high) in enumerate(zip([0, *thresholds], [*thresholds, 1])):
                        if (part := mass * (high - low)) > 0:
                            heappush(frontier, (grade(part), (*script, index), part))
                    continue
                unfinished.append((script, mass))
            else:
                if block.holes > 127 or not is_shallow(block.draft):
                    unfinished.append((script, mass))
                else:
                    self.listed[block] = self.listed.get(block, 0) + mass
            open_mass -= mass
        return unfinished + [(script, mass) for _, script, mass in frontier]

    def block(self, run: Run) -> Block:
        room = run.room
        run.holes = []
        draft = drive(self.expand(run, self.at))
        return Block(draft, room - run.room, len(run.holes or ()))

    def rare(self, run: Run) -> Block | None:
        """One of the unlisted blocks, or None if it does not count."""
        script = self.scripts[run.pick(self.thresholds)]
        # A block that may yet be discarded must not abort the run.
        block = self.block(Replay(run.rng, run.room, script))
        return block


# --------------------------------------------------------------------------------------------------
# Drawing many independent blocks at once: a string of random bytes is a sequence of them.


class Batch(NamedTuple):
    """A sequence of blocks: their bytes, and the rare ones in order."""

    codes: bytearray
    rare: list[Block]


def look_up(table: Sequence[Any], codes: bytearray) -> Any:
    return itemgetter(*codes)(table) if len(codes) > 1 else tuple(table[code] for code in codes)


def explored(explorer: Explorer) -> Blocks:
    return Blocks(explorer.listed, explorer)


class Blocks:
    def __init__(self, listed: Mapping[Block, float], others: Explorer) -> None:
        self.kinds, self.others = list(listed), others
        weights = [*listed.values(), others.mass]
        total = fsum(weights)
        masses = [weight / total for weight in weights]
        self.masses, self.rare_mass = masses[:-1], masses[-1]
        # A kind has a byte for each whole 256th, even if rounded to just under. The rest are drawn.
        self.outcomes = [*range(len(listed)), RARE]
        slots = [int(256 * mass + 1e-11) for mass in masses]
        table = b"".join(bytes([code]) * count for code, count in zip(self.outcomes, slots))
        self.table = table.ljust(256, bytes([UNDECIDED]))
        rests = [max(0, 256 * mass - count) for mass, count in zip(masses, slots)]
        self.remainders = thresholds_of(rests) if len(table) < 256 else []
        self.recipes = [recipe_for(kind.draft) for kind in listed]

    def codes(self, run: Run, count: int) -> bytearray:
        if count > 1 << 24:  # getrandbits has a limit
            return self.codes(run, count // 2) + self.codes(run, count - count // 2)
        raw = run.rng.getrandbits(8 * count).to_bytes(count, "little")
        codes = bytearray(raw.translate(self.table))
        find, random, outcomes, remainders = codes.find, run.random, self.outcomes, self.remainders
        place = find(UNDECIDED)
        while place >= 0:
            codes[place] = outcomes[bisect(remainders, random())]
            place = find(UNDECIDED, place)
        return codes

    def build(self, batch: Batch, marks: Iterator[int], holes: Iterator[Any]) -> Iterator[Any]:
        """The finished blocks, each made as it is asked for."""
        used: list[Any] = [None] * RARE + [(fill(b.draft, marks, holes) for b in batch.rare)]
        for code in set(batch.codes) - {RARE}:
            used[code] = self.recipes[code](marks, holes)
        return map(next, look_up(used, batch.codes))

    def nest(self, batch: Batch, marks: Iterator[int], built: list[Any]) -> list[Any]:
        """Add the blocks to `built`, each with the earliest objects there that are not yet used."""
        deque(map(built.append, self.build(batch, marks, iter(built))), maxlen=0)
        return built


# --------------------------------------------------------------------------------------------------
# Blocks drawn until they reach a total, which they may hit or step over.


class Renewal:
    """Blocks drawn until their steps add up to a total. No step is negative."""

    def __init__(self, blocks: Blocks, step: Callable[[Block], int], longest: int) -> None:
        """No step is above `longest`, short of a negligible chance; only `pointed` needs that."""
        self.blocks, self.step_of, self.longest = blocks, step, longest
        self.steps = [step(kind) for kind in blocks.kinds]
        # Bytes add up several times faster than a list's entries.
        self.step_bytes = bytes(self.steps).ljust(256) if max(self.steps, default=0) < 256 else b""
        weights = [mass * each for mass, each in zip(blocks.masses, self.steps)]
        self.mean = fsum(weights) / fsum(blocks.masses) if any(weights) else 1
        weights.append(blocks.rare_mass * longest)
        self.envelope = fsum(weights)
        self.first = thresholds_of(weights) if self.envelope else []

    def pointed(self, run: Run, total: int) -> Batch | None:
        """Like `plain`, but the first block is biased by its step, over `envelope`.

        The rotations of a sequence then have `total`/`envelope` times its probability in all,
        whatever its length: this is what gives m blocks the weight 1/m of a cycle.
        """
        code = run.pick(self.first)
        if code == len(self.steps):
            block = self.blocks.others.rare(run)
            if block is None or run.random() * self.longest >= self.step_of(block):
                return None
            return self.extend(run, Batch(bytearray([RARE]), [block]), total - self.step_of(block))
        return self.extend(run, Batch(bytearray([code]), []), total - self.steps[code])

    def extend(self, run: Run, batch: Batch, left: int) -> Batch | None:
        codes, step_bytes, others = batch.codes, self.step_bytes, self.blocks.others
        while left > 0:
            # With a round factor, the last bit of the mean would change the length.
            chunk = self.blocks.codes(run, min(int(0.9707107 * left / self.mean + 6.318), 1 << 15))
            for index, piece in enumerate(chunk.split(bytes([RARE]))):
                block = others.rare(run) if index else None
                if block:
                    codes.append(RARE)
                    batch.rare.append(block)
                    left -= self.step_of(block)
                    if left <= 0:
                        break
                steps = piece.translate(step_bytes) if step_bytes else look_up(self.steps, piece)
                stride = sum(steps)
                if stride >= left:
                    totals = list(accumulate(steps))
                    piece = piece[: bisect_left(totals, left) + 1]
                    stride = totals[len(piece) - 1]
                codes += piece
                left -= stride
                if left <= 0:
                    break
        return None if left else batch


# --------------------------------------------------------------------------------------------------
# Sizes: which exist, and which a caller asks for.


class Sizes:
    """A set of sizes, as arithmetic progressions."""

    def __init__(self, *ranges: range) -> None:
        self.ranges, self.between = ranges, lru_cache(maxsize=256)(self.cut_to)

    def cut_to(self, low: int, high: int) -> list[range]:
        """The progressions that meet a window, cut down to it."""
        cut = []
        for sizes in self.ranges:
            skipped = max(0, -((sizes.start - low) // sizes.step))
            cut.append(range(sizes.start, min(sizes.stop, high + 1), sizes.step)[skipped:])
        return [sizes for sizes in cut if sizes]

    def explain_gap(self, low: int, high: int) -> str:
        below = sorted(sizes[-1] for sizes in self.between(0, low))[-1:]
        above = sorted(sizes[0] for sizes in self.between(high, UNLIMITED))[:1]
        nearest = " and ".join(f"{size:,}" for size in below + above)
        return f"no object has {describe_window(low, high)}; the nearest that exist: {nearest}"


def describe_window(low: int, high: int) -> str:
    return f"size {low:,}" if low == high else f"a size from {low:,} to {high:,}"


def whole(number: Any) -> int:
    return operator.index(int(number) if isinstance(number, float) and not number % 1 else number)


def size_window(size: Any, tolerance: float) -> tuple[int, int]:
    """The least and greatest size that a request allows."""
    if type(size) is int and size >= 0 == tolerance:
        return size, size
    try:
        low, high = map(whole, size if isinstance(size, (tuple, list)) else (size, size))
    except (TypeError, ValueError):
        raise TypeError(f"size must be an integer or a pair of integers, not {size!r}") from None
    if not 0 <= low <= high:
        raise ValueError(f"size must be 0 or more, and a pair must be (low, high), not {size!r}")
    if not 0 <= tolerance <= 1:
        raise ValueError(f"tolerance is a share from 0 to 1, such as 0.1, not {tolerance!r}")
    # The nudge keeps 10% of 100 from rounding to 9.
    slack = min(tolerance * (1 + 1e-12), 1)
    return (low - floor(low * slack), high + floor(high * slack)) if tolerance else (low, high)


def parse_count(text: str) -> int:
    """A whole number as people type it: 1000000, 1_000_000, 1e6 or 10^6."""
    plain = text.strip().replace("_", "").replace("**", "^").lower()
    if re.fullmatch(r"[0-9]{1,3}(,[0-9]{3}){1,9}|[0-9]{1,30}", plain):
        return int(plain.replace(",", ""))
    power = re.fullmatch(r"([0-9]{1,9})\^([0-9]{1,2})", plain)
    if power:
        return int(int(power[1]) ** int(power[2]))
    scaled = re.fullmatch(r"([0-9]{1,9})\.?([0-9]{0,9})e\+?([0-9]{1,2})", plain)
    if scaled and len(scaled[2]) <= int(scaled[3]):
        return int(int(scaled[1] + scaled[2]) * 10 ** (int(scaled[3]) - len(scaled[2])))
    raise ValueError(f"{text!r} is not a whole number such as 1000, 1e6 or 10^6")


def parse_size(text: str) -> int | tuple[int, int]:
    low, dots, high = text.partition("..")
    return (parse_count(low), parse_count(high)) if dots else parse_count(low)


def parse_share(text: str) -> float:
    """A share as people type it: 0.1 or 10%."""
    try:
        share = float(text.strip().rstrip("%")) / (100 if text.strip().endswith("%") else 1)
    except ValueError:
        share = -1
    if not 0 <= share <= 1:
        raise ValueError(f"{text!r} is not a share from 0 to 1, such as 0.1 or 10%")
    return share


# --------------------------------------------------------------------------------------------------
# Work shared among processes. Unlike a pool's, each has its own pipe, and so can be stopped.


def serve_batches(work: Callable[[range], list[str]], pipe: Any, parent_end: Any) -> None:
    # With this copy open, the pipe would not close if the parent were killed.
    parent_end.close()
    with suppress(KeyboardInterrupt, EOFError, OSError):
        while True:
            try:
                pipe.send(work(pipe.recv()))
            except (ValueError, MemoryError) as fault:
                pipe.send(fault)


def in_processes(
    work: Callable[[range], list[str]], batches: Iterator[range], jobs: int
) -> Generator[str, None, None]:
    from multiprocessing import Pipe, Process  # late, as it is slow

    processes, pipes = [], []
    try:
        for _ in range(jobs):
            near, far = Pipe()
            process = Process(target=serve_batches, args=(work, far, near), daemon=True)
            process.start()
            far.close()
            processes.append(process)
            pipes.append(near)
        yield from gather_batches(pipes, batches)
    except (EOFError, ConnectionError):
        raise ValueError("a worker was killed: if memory ran out, use fewer --jobs") from None
    except OSError as failure:
        raise ValueError(f"cannot start {jobs} workers ({failure}): use fewer --jobs") from None
    finally:
        for process in processes:
            process.terminate()
            process.join()


def gather_batches(idle: list[Any], batches: Iterator[range]) -> Iterator[str]:
    """Hand each batch to an idle process, and give the results in order."""
    from multiprocessing.connection import wait

    busy: dict[Any, int] = {}
    ready: dict[int, Any] = {}
    sent, read, lead = 0, 0, 4 * len(idle)
    while True:
        while idle and sent < read + lead and (batch := next(batches, None)):
            idle[-1].send(batch)
            busy[idle.pop()] = sent
            sent += 1
        if read == sent:
            return
        if read in ready:
            if isinstance(ready[read], Exception):
                raise ready[read]
            yield from ready.pop(read)
            read += 1
        pipes: list[Any] = wait(list(busy), None if read < sent and read not in ready else 0)
        for pipe in pipes:
            ready[busy.pop(pipe)] = pipe.recv()
        idle += pipes


# --------------------------------------------------------------------------------------------------
# Many objects, each from its own seed, so that they can be made anywhere and in any order.

# From a size, a tolerance, a seed, a format and some positions, those objects as text.
Worker = Callable[..., list[str]]


def item_random(seed: int, position: int) -> Random:
    """The first item is the object that the seed itself gives."""
    own = int(seed) if hasattr(seed, "__index__") else seed
    return Random(f"{seed}/{position}" if position else own)


def stream_positions(start: int, count: int | None) -> range:
    if start < 0 or (count or 0) < 0:
        raise ValueError("start and count must be 0 or more")
    return range(start, start + (UNLIMITED if count is None else min(count, UNLIMITED)))


def batches_of(positions: range, high: int) -> Iterator[range]:
    """Long enough to be worth sending, and enough to share out. `high` bounds an object's size."""
    length = max(1, min(20_000 // (high + 20), len(positions) // 32))
    return (positions[first : first + length] for first in range(0, len(positions), length))


def in_order(
    executor: Any, work: Callable[[range], list[str]], positions: range, high: int
) -> Iterator[str]:
    """The work's results in order, a little ahead of the reader."""
    running: deque[Any] = deque()
    try:
        for number, batch in enumerate(batches_of(positions, high)):
            running.append(executor.submit(work, batch))
            # The lead grows with what has been read, so that a reader who stops early wastes little.
            if len(running) >= min(8 + number // 2, 256):
                yield from running.popleft().result()
        while running:
            yield from running.popleft().result()
    finally:
        for future in running:
            future.cancel()


# --------------------------------------------------------------------------------------------------
# A generated module as a command.


def print_lines(lines: Iterable[str], total: int, write: Callable[[str], None]) -> int:
    """Print until done, the reader leaves or the user interrupts. Returns the exit status."""
    # Progress would only garble objects that go to the terminal themselves.
    report = sys.stderr.isatty() and not sys.stdout.isatty() and total > 1
    due, shown = monotonic() + 1, False
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        for done, line in enumerate(lines, 1):
            write(line)
            if monotonic() > due:
                sys.stdout.flush()
                due, shown = monotonic() + 0.2, report
                if report:
                    print(f"\r{done:,} of {total:,}", end="", file=sys.stderr, flush=True)
        sys.stdout.flush()
    except KeyboardInterrupt:
        return 130
    except OSError as failure:
        # Windows reports a closed pipe as an invalid argument.
        if failure.errno not in (EPIPE, EINVAL if os.name == "nt" else EPIPE):
            raise ValueError(f"the output is incomplete ({failure.strerror})") from None
    finally:
        settle_output()
        if shown:
            print("\r\033[K", end="", file=sys.stderr, flush=True)
    return 0


def settle_output() -> None:
    """Write out what can be written. Python would otherwise report a failure again as it exits."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def add_stream_options(parser: Any, formats: Sequence[str]) -> None:
    parser.add_argument("--count", default="1", metavar="C", help="how many objects (default: 1)")
    parser.add_argument("--seed", type=int, metavar="S", help="one seed gives one output")
    parser.add_argument("--format", choices=formats, default="json", help="json by default")
    parser.add_argument("--jobs", default="1", metavar="N", help="processes to use (default: 1)")


def print_samples(
    worker: Worker, size: Any, tolerance: float, options: Any, write: Any = print
) -> int:
    count, jobs = parse_count(options.count), parse_count(options.jobs)
    if not 1 <= jobs <= 1024:
        raise ValueError(f"--jobs is a number from 1 to 1024, not {jobs}")
    seed = Random().getrandbits(64) if options.seed is None else options.seed
    work = partial(worker, size, tolerance, seed, options.format)
    positions, high = stream_positions(0, count), size_window(size, tolerance)[1]
    if jobs == 1:
        stream = (work(range(position, position + 1))[0] for position in positions)
    else:
        stream = in_processes(work, batches_of(positions, high), min(jobs, count))
    try:
        return print_lines(stream, count, write)
    finally:
        stream.close()


def run_command(worker: Worker, formats: Sequence[str], default: tuple[Any, float]) -> int:
    import argparse

    parser = argparse.ArgumentParser(description="Print random objects.")
    parser.add_argument("--size", metavar="N", help="a size such as 1000 or 1e6, or a range LO..HI")
    parser.add_argument("--tolerance", metavar="T", help="how far the size may stray, such as 10%%")
    add_stream_options(parser, formats)
    options = parser.parse_args()
    try:
        size, tolerance = default if options.size is None else (parse_size(options.size), 0)
        tolerance = tolerance if options.tolerance is None else parse_share(options.tolerance)
        return print_samples(worker, size, tolerance, options)
    except ValueError as fault:
        print(f"error: {fault}", file=sys.stderr)
        return 2


# --------------------------------------------------------------------------------------------------
# Symmetries of unlabelled collections (Flajolet, Fusy and Pivoteau 2007, section 2).
#
# A component is drawn together with a number of copies; one that is copied j times is drawn at x^j.

# The logarithm of an element's generating function at x^j.
AtPower = Callable[[int], float]


def powers_needed(log_decay: float) -> int:
    """How many powers matter, when each term is at most exp(log_decay) times the one before."""
    return int(log(NEGLIGIBLE * -expm1(log_decay)) / log_decay) + 1


def sum_over_powers(term: Callable[[int], float], last: int) -> float:
    """The sum from 1 to `last` of terms like A(x^j)/j, in 28 of them for each doubling of j.

    Smooth steps split the sum into pieces, and piece k varies only over many times 2^k. So its
    every 2^k-th term gives its sum, to e^-39 (by Poisson's summation formula).
    """
    terms, power = [], 1
    while power <= last:
        terms.append(term(power) * (weight_of_power(power) if last > 56 else 1))
        power += 1 << (power // 56).bit_length()
    return fsum(terms)


@cache
def weight_of_power(power: int) -> float:
    def step(stride: int) -> float:
        return erfc(8 - power / stride / 2) / 2 if stride > 1 else 1

    strides = [1 << k for k in range((power & -power).bit_length())]
    return fsum([stride * (step(stride) - step(2 * stride)) for stride in strides])


# --------------------------------------------------------------------------------------------------
# The layout of objects, for the functions that read or build them without drawing.


class Atom(NamedTuple):
    size: int
    text: str = ""


class Case:
    """A product: a head of fixed strings, then its parts, which are atoms and named classes."""

    def __init__(
        self,
        head: tuple[str, ...],
        *parts: Atom | str,
        bare: bool = False,
        weight: str = "",
    ) -> None:
        self.head, self.parts, self.bare = head, parts, bare
        self.weight = weight
        self.label = ""
        self.size = sum(part.size for part in parts if isinstance(part, Atom))
        self.number = self.fields = 0
        # Each with its field.
        self.classes: list[tuple[str, int]] = []

    def lay_out(self, number: int, marked: bool) -> None:
        self.number = number
        for part in self.parts:
            if isinstance(part, str):
                self.classes.append((part, self.fields))
            self.fields += part.size * marked if isinstance(part, Atom) else 1

    def fields_of(self, value: Any) -> Any:
        return (value,)[: self.fields] if self.bare else value[len(self.head) :]


class OneOf:
    """A rule or a union."""

    def __init__(self, *cases: Case, rule: str) -> None:
        self.cases, self.rule = cases, rule
        self.by_key: dict[Any, Case] = {}

    def lay_out(self, marked: bool) -> None:
        tags = Counter(case.head[0] for case in self.cases)
        for number, case in enumerate(self.cases):
            case.lay_out(number, marked)
            if case.bare or len(case.head) == tags[case.head[0]] == 1:
                self.by_key.update(dict.fromkeys(case.head, case))
            else:
                key = case.head if len(case.head) > 1 else (case.head[0], 1 + case.fields)
                self.by_key[key] = case

    def case_of(self, value: Any) -> Case:
        tag, cases = value if isinstance(value, str) else value[0], self.by_key
        return cases.get(tag) or cases.get((tag, len(value))) or cases[tag, value[1]]


class Many:
    """A collection. If its components have no fields, its value is their number."""

    def __init__(self, kind: str, element: Case, least: int, most: int | None) -> None:
        self.kind, self.element, self.least, self.most = kind, element, least, most

    def lay_out(self, marked: bool) -> None:
        self.element.lay_out(0, marked)
        self.element.bare = self.element.fields == 1  # a lone field is the whole component


class Shapes:
    """The classes of a grammar by name, each after those it uses where recursion allows."""

    def __init__(
        self,
        start: str,
        classes: Mapping[str, OneOf | Many],
        coloured: bool,
        repeat: Callable[[Sequence[Any], int], tuple[Any, ...]],
    ) -> None:
        self.start, self.classes = start, classes
        self.repeat = repeat
        self.weights: Mapping[str, float] = {}
        self.marked = coloured
        self.cases: list[Case] = []
        for shape in classes.values():
            shape.lay_out(self.marked)
            self.cases += [shape.element] if isinstance(shape, Many) else shape.cases

    def reading(self, name: str) -> OneOf | Many:
        """The shape by which to read an object of a class."""
        shape = self.classes[name]
        return shape

    def many(self, name: str) -> Many:
        shape = self.classes[name]
        assert isinstance(shape, Many)
        return shape


# --------------------------------------------------------------------------------------------------
# The recursive method (Flajolet, Zimmermann and Van Cutsem 1994): counts, and the choices they make.
#
# A series holds a class's weight at each size n: its count times x^n, over n! if labelled. Weights
# are doubles where those can hold them, and decimals otherwise.

# A double or a decimal.
Number = Any

# Something that goes into an object. `Drawer.draw` lists the kinds.
Item = Any

# In order: tuples of fixed items, steps, and lists [series, size] for what is still to be chosen.
Pieces = list[Any]

Dot = Callable[[Any, Any], Number]

COUNTING = Context(prec=19, Emax=MAX_EMAX, Emin=MIN_EMIN)


class Series:
    """The base class has one object, which is empty."""

    def __init__(self) -> None:
        self.weights: Any = []
        # The least and greatest sizes seen so far to have objects.
        self.low, self.high = 1, 0

    def ready(self, dot: Dot) -> None:
        """Called once every series has its list of weights."""

    def needs(self) -> Iterable[Series]:
        """Those whose weight at a size, above 0, enters this one's at the same size."""
        return ()

    def weigh(self, size: int) -> Number:
        return self.weights[0] if size == 0 else 0

    def outcomes(self, size: Any) -> tuple[Sequence[Any], list[Number]]:
        """The ways to begin an object, and their weights."""
        return [None], [1]

    def pieces(self, size: Any, outcome: Any) -> Pieces:
        return []


class Table(NamedTuple):
    """A series with fixed items around it. They add `shift` atoms, and weigh `factor`."""

    series: Series
    shift: int = 0
    factor: Number = 1
    before: tuple[Item, ...] = ()
    after: tuple[Item, ...] = ()

    def weight(self, size: int) -> Number:
        return self.factor * self.series.weights[size - self.shift] if size >= self.shift else 0

    def pieces(self, size: int) -> Pieces:
        return [self.before, [self.series, size - self.shift], self.after]


class Either(Series):
    """One of several tables. With `power` 1 an atom is marked, and with -1 the mark is forgotten."""

    def __init__(self, *options: Table, power: int = 0) -> None:
        super().__init__()
        self.options, self.power = list(options), power

    def merged(self) -> dict[tuple[Series, int], Number]:
        """The factor of each series and shift. A token's many options have few of these."""
        factors: dict[tuple[Series, int], Number] = {}
        for series, shift, factor, _, _ in self.options:
            factors[series, shift] = factors.get((series, shift), 0) + factor
        return factors

    def ready(self, dot: Dot) -> None:
        self.terms = [(key[0].weights, key[1], factor) for key, factor in self.merged().items()]

    def needs(self) -> Iterable[Series]:
        return [option.series for option in self.options if not option.shift]

    def weigh(self, size: int) -> Number:
        total = 0
        for weights, shift, factor in self.terms:
            if shift <= size:
                total += factor * weights[size - shift]
        if self.power and total:
            return total * size if self.power > 0 else total / size
        return total

    def outcomes(self, size: int) -> tuple[Sequence[Any], list[Number]]:
        return self.options, [
            factor * series.weights[size - shift] if shift <= size else 0
            for series, shift, factor, _, _ in self.options
        ]

    def pieces(self, size: int, outcome: Any) -> Pieces:
        series, shift, _, before, after = outcome
        return [before, [series, size - shift], after]


class Pair(Series):
    """An object of one series, fixed items, and an object of another."""

    def __init__(self, left: Series, middle: tuple[Item, ...], right: Series) -> None:
        super().__init__()
        self.left, self.middle, self.right = left, middle, right

    def ready(self, dot: Dot) -> None:
        self.dot = dot

    def needs(self) -> Iterable[Series]:
        sides = (self.left, self.right), (self.right, self.left)
        return [side for side, other in sides if other.weights[0]]

    def splits(self, size: int) -> tuple[range, Any, Any]:
        """The sizes that the left side may have, and each side's weights, both in rising order."""
        left, right = self.left, self.right
        first, end = max(left.low, size - right.high), min(left.high, size - right.low) + 1
        if first >= end:
            return range(0), (), ()
        rights = right.weights[size - end + 1 : size - first + 1]
        return range(first, end), left.weights[first:end], rights

    def weigh(self, size: int) -> Number:
        splits, lefts, rights = self.splits(size)
        return self.dot(lefts, rights[::-1]) if splits else 0

    def outcomes(self, size: int) -> tuple[Sequence[Any], list[Number]]:
        splits, lefts, rights = self.splits(size)
        return splits, list(map(mul, lefts, reversed(rights)))

    def pieces(self, size: int, outcome: int) -> Pieces:
        return [[self.left, outcome], self.middle, [self.right, size - outcome]]


# --------------------------------------------------------------------------------------------------
# Drawing from tables, at one bisection for each choice.
#
# A series has a cell for each size, made when first needed. Each outcome of a cell has a move: all
# that follows from it without a further choice, with neighbouring fixed items joined.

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
        """A text needs only the pieces of text, and an object all the rest."""
        if items not in self.frames:
            done: list[Item] = []
            for kind, run in groupby([i for i in items if (type(i) is str) == self.text], type):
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


# --------------------------------------------------------------------------------------------------
# The tables of a grammar, built from its shapes.

# Makes the table of a collection from that of its element.
Tabulator = Callable[["Tables", Table, Any], Table]


class Tables:
    """For sizes up to `capacity`. With an x they hold doubles, and without one, decimal counts."""

    def __init__(
        self,
        shapes: Shapes,
        tabulators: Mapping[str, Tabulator],
        capacity: int,
        colours: int = 1,
        x: float | None = None,
        exponent: int = 1,
        family: dict[int, Tables] | None = None,
        only: Mapping[str, OneOf | Many] | None = None,
    ) -> None:
        self.shapes, self.tabulators, self.capacity = shapes, tabulators, capacity
        self.colours, self.x, self.exponent, self.family = colours, x, exponent, family or {1: self}
        self.number: Callable[[Any], Number] = Decimal if x is None else float
        self.scale = cache(lambda size: self.atoms(size, 1))
        self.all: list[Series] = []
        self.empty, self.repeats = self.add(Series()), list[Any]()
        choices = {name: Either() for name in only or shapes.classes}
        self.named = {name: self.add(choice) for name, choice in choices.items()}
        self.start, self.drawers = self.named[shapes.start], (Drawer(False), Drawer(True))
        self.elements: dict[str, Table] = {}
        with localcontext(COUNTING):
            for name, shape in (only or shapes.classes).items():
                if isinstance(shape, OneOf):
                    choices[name].options += map(self.case, shape.cases)
                else:
                    self.elements[name] = self.case(shape.element)
                    items = tabulators[shape.kind](self, self.elements[name], shape)
                    choices[name].options.append(self.listed(items, not shape.element.fields))
            self.fill_size_zero()
            self.fill(range(1, capacity // exponent + 1))

    def zeros(self) -> Any:
        return [self.number(0)] * (self.capacity // self.exponent + 1)

    def dot(self, left: Any, right: Any) -> Number:
        return sum(map(mul, left, right))

    def fill_size_zero(self) -> None:
        """Nothing holds itself without an atom, so repeating until nothing changes is enough."""
        for series in self.all:
            series.weights = self.zeros()
        for series in self.all:
            series.ready(self.dot)
        self.empty.series.weights[0], before = self.number(1), None
        self.order = self.all
        while before != (before := [series.weights[0] for series in self.all]):
            self.fill(range(1))
        needs = {series: series.needs() for series in self.all}
        self.order = list(TopologicalSorter(needs).static_order())

    def fill(self, sizes: range) -> None:
        for size in sizes:
            for series in self.order:
                if weight := series.weigh(size):
                    series.weights[size] = weight
                    series.low = series.low if series.low <= series.high else size
                    series.high = size

    @cached_property
    def total(self) -> Number:
        return sum([sum(series.weights) for series in self.all])

    def holds(self, weight: Number) -> bool:
        """Whether nothing has overflowed, and what has underflowed is nothing beside this weight."""
        return bool(self.total < 1e60 and weight > 1e-270 * self.total**3)

    def raised(self, exponent: int) -> Tables:
        """The same tables, in the same order, with x and the weights raised to a power."""
        if exponent not in self.family:
            arguments = self.shapes, self.tabulators, self.capacity, self.colours, self.x
            self.family[exponent] = Tables(*arguments, exponent, self.family)
        return self.family[exponent]

    def most_empty_copies(self) -> int:
        shapes = [self.shapes.many(name) for name, each in self.elements.items() if each.weight(0)]
        return prod(shape.most or 1 for shape in shapes if shape.kind in ("MSet", "Cyc"))

    def draft(self, run: Run, table: Table, size: int) -> Any:
        drawer = self.drawers[0]
        with localcontext(COUNTING):
            return drawer.draw(run.random, drawer.move(table.pieces(size)), None)

    def add(self, series: Series) -> Table:
        self.all.append(series)
        return Table(series)

    def atoms(self, size: int, weight: Decimal | int) -> Number:
        """The weight of so many atoms, with a factor, rounded once."""
        with localcontext(COUNTING):
            return self.number(Decimal(self.x or 1) ** (self.exponent * size) * weight)

    def listed(self, items: Table, counted: bool) -> Table:
        """Components, as their tuple or their number."""
        return framed(items, (OPEN,), (COUNT if counted else CLOSE,))

    def product(self, case: Case, parts: Sequence[Atom | str]) -> Table:
        """These parts of a case, among which are all its atoms, with its weight."""
        table = self.empty
        for part, run in groupby(reversed(parts)):
            times = len(list(run))
            if isinstance(part, str):
                table = self.pair(self.power(self.named[part], times), table)
            else:
                marks = (ATOM,) * (part.size * times * self.shapes.marked)
                table = framed(table, (part.text * times,) * bool(part.text) + marks)
        factor = self.scale(case.size)
        if self.colours > 1:
            weight = Decimal(self.colours) ** case.size
            factor = self.atoms(case.size, weight)
        return table._replace(shift=case.size, factor=factor)

    def case(self, case: Case) -> Table:
        table = self.product(case, case.parts)
        if not case.fields:
            return framed(table, ((case.head[0] if case.bare else case.head,),))
        if case.bare:
            return table
        return framed(table, (case.head,) * bool(case.head), (-len(case.head) - case.fields,))

    def either(self, options: list[Table]) -> Table:
        return options[0] if len(options) == 1 else self.add(Either(*options))

    def pair(self, left: Table, right: Table) -> Table:
        shift, factor = left.shift + right.shift, left.factor * right.factor
        middle, empty = left.after + right.before, self.empty.series
        # The bound keeps the powers of an atom from holding all their items.
        if left.series is empty and len(left.before + middle) < 64:
            return Table(right.series, shift, factor, left.before + middle, right.after)
        if right.series is empty and len(middle + right.after) < 64:
            return Table(left.series, shift, factor, left.before, middle + right.after)
        series = self.add(Pair(left.series, middle, right.series)).series
        return Table(series, shift, factor, left.before, right.after)

    def divided(self, table: Table, divisor: int) -> Table:
        return table._replace(factor=self.number(Decimal(table.factor) / divisor))

    def pointed(self, table: Table) -> Table:
        return self.add(Either(table, power=1))

    def unpointed(self, table: Table) -> Table:
        return self.add(Either(table, power=-1))

    def power(self, element: Table, count: int) -> Table:
        if count <= 1:
            return element if count else self.empty
        half = self.power(element, count // 2)
        return self.pair(element if count % 2 else self.empty, self.pair(half, half))

    def empty_or(self, step: Callable[[Table], Table]) -> Table:
        """The solution of S = 1 + step(S)."""
        solution = Either(self.empty)
        solution.options.append(step(Table(solution)))
        return self.add(solution)


def framed(table: Table, before: tuple[Item, ...], after: tuple[Item, ...] = ()) -> Table:
    return Table(*table[:3], before + table.before, table.after + after)


class TableCache:
    """Tables in a few capacities, built when first needed.

    A size always uses the same ones, so that a seed gives one object whatever came before.
    """

    def __init__(
        self, shapes: Shapes, tabulators: Mapping[str, Tabulator], x: float, colours: int = 1
    ) -> None:
        self.shapes, self.tabulators, self.x, self.colours = shapes, tabulators, x, colours
        self.built = lru_cache(maxsize=80)(self.build)
        self.serving = lru_cache(maxsize=2048)(self.find)

    def build(self, capacity: int, colours: int, x: float | None) -> Tables:
        return Tables(self.shapes, self.tabulators, capacity, colours, x)

    def reaching(self, size: int, colours: int = 0, x: float | None = None) -> Tables:
        return self.built(1 << max(4, (size - 1).bit_length()), colours or self.colours, x)

    def find(self, size: int) -> Tables:
        tables = self.reaching(size, x=self.x)
        return tables if tables.holds(tables.start.weight(size)) else self.reaching(size)

    def draw(self, rng: Random, size: int, text: bool, marks: Iterator[int] | None) -> Any:
        tables = self.serving(size)
        drawer, start = tables.drawers[text], tables.start.series
        if tables.x:
            return drawer.draw(rng.random, drawer.opening(start, size), marks)
        with localcontext(COUNTING):
            return drawer.draw(rng.random, drawer.opening(start, size), marks)


# --------------------------------------------------------------------------------------------------
# The series of objects that are copied, for multisets and cycles.


class Repeated(Either):
    """An object of a table j times over, with a factor for each j in rising order: 1 for j = 1."""

    def __init__(self, tables: Tables, table: Table, factors: Mapping[int, int]) -> None:
        super().__init__(*[table] * (1 in factors))
        self.tables, self.table, self.factors = tables, table, factors
        self.position = len(tables.repeats)
        tables.repeats.append(self)

    def copied(self, copies: int) -> Table:
        """Weights are raised to the number of copies, which takes other tables."""
        tables, power = self.tables, self.tables.exponent * copies
        if copies == 1 or not tables.shapes.weights:
            return self.table
        # Past the capacity only empty objects are copied, and bounds limit how often.
        if power > tables.capacity and power > tables.most_empty_copies():
            return self.table
        twin: Repeated = tables.raised(power).repeats[self.position]
        return twin.table

    def outcomes(self, size: int) -> tuple[Sequence[Any], list[Number]]:
        # The compiler fills tables past their capacity, where copies are negligible.
        factors = self.factors if size <= self.tables.capacity else [1] * len(self.options)
        fitting = islice(factors, size or (None if self.table.weight(0) else 0))
        orders = [j for j in fitting if size % j == 0 and self.table.weight(size // j)]
        weights = []
        for copies in orders:
            table, own = self.copied(copies), size // copies
            scale = self.tables.scale(size - own) if table is self.table else 1
            weights.append(self.factors[copies] * table.weight(own) * scale)
        return orders, weights

    def weigh(self, size: int) -> Number:
        return sum(self.outcomes(size)[1])

    def pieces(self, size: int, outcome: int) -> Pieces:
        pieces = self.copied(outcome).pieces(size // outcome)
        return pieces if outcome == 1 else [self.begin, *pieces, partial(self.end, outcome)]

    def begin(self, work: Work) -> None:
        work.starts.append(len(work.out))

    def end(self, copies: int, work: Work) -> None:
        start = work.starts.pop()
        items = work.out[start:]
        work.out[start:] = (
            items * copies if work.marks else self.tables.shapes.repeat(items, copies)
        )


def bounds_within(least: int, most: int | None) -> tuple[int, int | None] | None:
    """A bound past 256 is on components that hold an atom, so small objects never meet it."""
    return least, most


def with_copies(tables: Tables, table: Table, factors: Mapping[int, int]) -> Table:
    return table if factors == {1: 1} else tables.add(Repeated(tables, table, factors))


# --------------------------------------------------------------------------------------------------
# The constants of a sampler, at one value of x.


class Values(NamedTuple):
    """The logarithm of a rule's generating function at x, x², x³...

    Past the last power listed, each adds `step`: only the rule's heaviest objects still count.
    """

    logs: tuple[float, ...]
    step: float


class Point:
    """A power of x. The grammar's subclass adds the law of each random choice there."""

    def __init__(
        self,
        log_x: float,
        values: Mapping[str, Values] | Any,
        power: int = 1,
        at_pole: bool = False,
        colours: int = 1,
        large: bool = False,
    ) -> None:
        self.values: Any = values
        self.log_x, self.power = log_x, power
        self.colours = colours
        self.log_z = power * log_x
        # The points at the higher powers of x, which they all share.
        self.family: dict[int, Any] = {}

    def raised(self, copies: int) -> Any:
        """The point at which to draw a component that will be copied."""
        if copies == 1:
            return self
        power = self.power * copies
        if power not in self.family:
            point = type(self)(self.log_x, self.values, power, colours=self.colours)
            point.family, self.family[power] = self.family, point
        return self.family[power]

    def baked(self, rule: str) -> float:
        logs, step = self.values[rule]
        known = min(self.power, len(logs))
        return float(logs[known - 1] + (self.power - known) * step)


# --------------------------------------------------------------------------------------------------
# Labelled sets: the law of their number of components, and their table.


class Poisson:
    """k components with weight A^k / k!: a labelled set."""

    def __init__(self, log_element: float, least: int = 0, most: int | None = None) -> None:
        self.log_element, self.least, self.most = log_element, least, most
        mode = max(least, int(exp(min(log_element, 40))))
        self.mode = mode

    @cached_property
    def log_total(self) -> float:
        # The search for x meets means that no table could hold.
        return exp(self.log_element)

    @cached_property
    def table(self) -> Choice:
        """Walk outward from the mode by ratios, which keeps the weights exact at any mean."""
        log_element, mode = self.log_element, self.mode
        above, below = [0.0], [0.0]
        while above[-1] > log(NEGLIGIBLE) and mode + len(above) - 1 != self.most:
            above.append(above[-1] + log_element - log(mode + len(above)))
        while below[-1] > log(NEGLIGIBLE) and mode - len(below) + 1 != self.least:
            below.append(below[-1] - log_element + log(mode - len(below) + 1))
        return Choice(*below[:0:-1], *above, first=mode - len(below) + 1)

    @cached_property
    def draw(self) -> Callable[[Run], int]:
        return self.table.draw


# --------------------------------------------------------------------------------------------------
# Multisets: their laws, with bounds and without, and their table.


class Multisets:
    """For each j, a Poisson number of components with j copies, of mean A(x^j)/j."""

    def __init__(self, element: AtPower, log_decay: float) -> None:
        self.element, self.powers = element, powers_needed(log_decay) + 1

    @cached_property
    def log_total(self) -> float:
        return sum_over_powers(lambda j: exp(self.element(j)) / j, self.powers)

    @cached_property
    def laws(self) -> tuple[Poisson, Poisson, Choice, list[tuple[int, int, float]]]:
        """Near x = 1 there are millions of powers. The means fall with j, so a stretch of them
        is drawn at the mean of its first, and thinned."""
        stretches, first = [], 2
        while first <= self.powers:
            width = 1 + first // 32
            stretches.append((first, width, self.element(first) - log(first)))
            first += width
        stretch = Choice(*[log_mean + log(width) for _, width, log_mean in stretches])
        return Poisson(self.element(1)), Poisson(stretch.log_total), stretch, stretches

    def draw(self, run: Run) -> list[int]:
        """The number of copies of each component."""
        singles, repeats, stretch, stretches = self.laws
        groups = [1] * singles.draw(run)
        for _ in range(repeats.draw(run)):
            copies, width, log_mean = stretches[stretch.draw(run)]
            if width > 1:
                copies += int(run.random() * width)
                if run.random() * copies >= exp(self.element(copies) - log_mean):
                    continue
            groups.append(copies)
        return groups


def multisets_by_count(tables: Tables, element: Table, most: int) -> list[Table]:
    """Mark a component, and split off j copies with it."""
    groups = [with_copies(tables, element, {j: 1}) for j in range(1, most + 1)]
    exact: list[Table] = [tables.empty]
    for count in range(1, most + 1):
        splits = [tables.pair(group, rest) for group, rest in zip(groups, reversed(exact))]
        exact.append(tables.divided(tables.either(splits), count))
    return exact


def multiset_table(tables: Tables, element: Table, shape: Many) -> Table:
    """With no upper bound, mark an atom in place of a component."""
    if not (bounds := bounds_within(shape.least, shape.most)):
        return tables.either([])
    least, most = bounds
    if most is not None:
        return tables.either(multisets_by_count(tables, element, most)[least:])
    pointed = tables.pointed(element)

    def many_copies(fewest: int) -> Table:
        return with_copies(tables, pointed, dict.fromkeys(range(fewest, tables.capacity + 1), 1))

    at_least = [tables.empty_or(lambda rest: tables.unpointed(tables.pair(many_copies(1), rest)))]
    groups = [with_copies(tables, pointed, {j: 1}) for j in range(1, least)]
    for count in range(1, least + 1):
        splits = [tables.pair(group, rest) for group, rest in zip(groups, at_least[:0:-1])]
        splits.append(tables.pair(many_copies(count), at_least[0]))
        at_least.append(tables.unpointed(tables.either(splits)))
    return at_least[-1]


# --------------------------------------------------------------------------------------------------
# The shapes, linked at first use into the tables that the reading functions follow.

Result = TypeVar("Result")


class Reader:
    """How to read a choice, a collection or a product. One class for the three is the quickest."""

    def __init__(self) -> None:
        self.kind = "Seq"
        # By the tag; and among the cases that share one, by length or by their second string.
        self.choices: dict[Any, Reader] | None = None
        self.element: Reader | None = None
        # What `fold` looks for among the builders, in this order.
        self.name = self.rule = ""

    def as_choice(self, shape: OneOf, readers: dict[Any, Reader]) -> None:
        self.choices = {}
        for key, case in shape.by_key.items():
            product = Reader().as_product(case, shape.rule, readers)
            self.choices[key] = product

    def as_collection(self, shape: Many, readers: dict[Any, Reader]) -> None:
        element = Reader().as_product(shape.element, "", readers)
        self.element = readers[shape.element] = element
        self.kind, first = shape.kind, element.first
        # What reads each component, if it holds a class. A bare one is just that class.
        self.component = first if first is None or element.bare else element

    def as_product(self, case: Case, rule: str, readers: dict[Any, Reader]) -> Reader:
        self.name, self.rule = rule, rule
        self.size, self.bare, self.number = case.size, case.bare, (case.number,)
        texts = [""] * (len(case.classes) + 1)
        parts = [(len(case.head) + offset, readers[name]) for name, offset in case.classes]
        self.opening = texts[0]
        # A walk goes straight on to the first class. It stacks the others from the last, each with
        # the text before it and its index in the tuple.
        self.first: Reader | None
        self.first_at, self.first = parts[0] if parts else (0, None)
        return self


@lru_cache(maxsize=4)
def readers_of(shapes: Shapes) -> dict[Any, Reader]:
    """The reader of each class, by its name or its shape, and of each collection's element."""
    readers: dict[Any, Reader] = {}
    for name, shape in shapes.classes.items():
        readers[name] = readers[shape] = Reader()
    for shape in shapes.classes.values():
        if isinstance(shape, Many):
            readers[shape].as_collection(shape, readers)
        else:
            readers[shape].as_choice(shape, readers)
    return readers


def uncollected(walk: Callable[..., Result], *arguments: Any) -> Result:
    """Pause the garbage collector, which would search what the walk builds again and again."""
    if not gc.isenabled():
        return walk(*arguments)
    try:
        gc.disable()
        return walk(*arguments)
    finally:
        gc.enable()


# --------------------------------------------------------------------------------------------------
# The canonical form of an object.

# For each content that parts of one height have, a link from each of them to its parent.
# An only child's link is the parent's own link and the numbers that begin the parent's content.
# Any other is a parent, [places lacking, content, link, reader, items], and an index in that content.
Links = dict[tuple[int, ...], list[Any]]


def listed_by_height(reader: Reader, obj: Any) -> tuple[int, ...]:
    """The distinct parts of an object, listed by height and then by content.

    A part names its own parts by their places in that list, so the list depends on nothing but
    the object's isomorphism class (Aho, Hopcroft and Ullman 1974, section 3.2). A parent is one
    level above the last of its parts to get a place.
    """
    form: list[int] = []
    level = leaves_of(reader, obj)
    while level:
        above: Links = {}
        for key in sorted(level) if len(level) > 1 else level:
            place = len(form)
            form.append(len(key))
            form += key
            for parent, index in level[key]:
                if type(index) is tuple:
                    above.setdefault(index + (place,), []).append(parent)
                    continue
                parent[1][index] = place
                parent[0] -= 1
                if parent[0] == 0:
                    _, content, link, reader, _ = parent
                    if reader.kind != "Seq":
                        content = sorted(content)
                    above.setdefault(tuple(content), []).append(link)
        level = above
    return tuple(form)


def leaves_of(reader: Reader, obj: Any) -> Links:
    leaves: Links = {}
    # The root's parent is never complete.
    pending: Any = reader, obj, ([2, [0]], 0), None
    while True:
        if pending is None:
            return leaves
        reader, value, link, pending = pending
        while value is not None:
            if reader.choices is not None:
                reader = reader.choices[value if type(value) is str else value[0]]
            elif reader.element is not None:
                if type(value) is int or not value:
                    leaves.setdefault((value,) if type(value) is int else (), []).append(link)
                elif len(value) == 1:
                    reader, value, link = reader.element, value[0], (link, ())
                    continue
                else:
                    parent = [len(value), [0] * len(value), link, reader, None]
                    for index, item in enumerate(value):
                        pending = reader.element, item, (parent, index), pending
                break
            own: tuple[int, ...] = reader.number
            numbers = [*own]
            for field in (value,) if reader.bare else value:
                if type(field) is int:
                    numbers.append(field)
            own = tuple(numbers)
            if reader.first is None:
                leaves.setdefault(own, []).append(link)
                break
            link = link, own
            if not reader.bare:
                value = value[reader.first_at]
            reader = reader.first
        else:
            leaves.setdefault((-1,), []).append(link)


# --------------------------------------------------------------------------------------------------
# Reading an object: its size, labels, text and form. A place not yet expanded, None, is empty.


def measure(reader: Reader, obj: Any) -> int:
    size = 0
    pending: Any = reader, obj, None
    while True:
        if pending is None:
            return size
        reader, value, pending = pending
        while value is not None:
            if reader.choices is not None:
                reader = reader.choices[value if type(value) is str else value[0]]
            elif reader.element is not None:
                if not value:
                    break
                element, component = reader.element, reader.component
                if element.size and component is not element:
                    count = value if type(value) is int else len(value)
                    size += element.size * count
                if component is None:
                    break
                for item in value:
                    pending = component, item, pending
                break
            size += reader.size
            if reader.first is None:
                break
            if not reader.bare:
                value = value[reader.first_at]
            reader = reader.first


def tally() -> dict[str, int]:
    return {}


def canonical_form(shapes: Shapes, root: Case | OneOf | Many, obj: Any) -> tuple[int, ...]:
    return uncollected(listed_by_height, readers_of(shapes)[root], obj)


# --------------------------------------------------------------------------------------------------
# Serving a request: choosing a size, and the route that draws it.

LARGEST_SIZE = 10**12


class Tuning(NamedTuple):
    """How a stretch of sizes is drawn."""

    # It ends where the next begins.
    first: int
    # Draws an object of exactly a size, with its labels or colours.
    route: Callable[[Run, int, Iterator[int]], Any]


class Sampler(NamedTuple):
    sizes: Sizes
    served: Sizes
    tunings: Sequence[Tuning]
    marks: Marks | None
    memory_limit: int = 10**9

    def sample(
        self,
        low: int,
        high: int,
        rng: Random,
        # Whether a route that can skip the object should give its text instead.
        text: bool = False,
    ) -> Any:
        choices = self.served.between(low, high)
        if not choices:
            raise ValueError(refusal(self.sizes, low, high))
        size = low if low == high else choose_size(choices, rng)
        if size > self.memory_limit:
            most = f"ask for at most {self.memory_limit:,}"
            raise ValueError(f"size {size:,} would not fit in memory: {most}")
        # The collector would walk the growing object again and again, and find no garbage.
        pause = size > 500 and gc.isenabled()
        if pause:
            gc.disable()
        try:
            tuning: Tuning = self.tunings[-1]
            return tuning.route(Run(rng), size, self.marks(rng, size) if self.marks else iter(()))
        finally:
            if pause:
                gc.enable()


def choose_size(choices: list[range], rng: Random) -> int:
    place = int(rng.random() * sum(map(len, choices)))
    for sizes in choices:
        if place < len(sizes):
            break
        place -= len(sizes)
    return sizes[place]


def refusal(existing: Sizes, low: int, high: int) -> str:
    if not existing.between(low, high):
        return existing.explain_gap(low, high)
    if low > LARGEST_SIZE:
        return f"sizes above {LARGEST_SIZE:,} are not served"
    return f"objects of {describe_window(low, high)} are too rare to find: give a wider window"


def as_random(rng: Random | int | None) -> Random:
    if isinstance(rng, Random):
        return rng
    if rng is None or hasattr(rng, "__index__"):
        return Random(None if rng is None else int(rng))
    raise TypeError(f"rng must be a random.Random or an integer seed, not {rng!r}")


# --------------------------------------------------------------------------------------------------
# Coloured objects, by way of their profiles (Bodini and Jacquot 2008).
#
# With each atom weighted by the number of colours, the sampler draws a profiled object: copies of
# one atom form a part. A uniform colour for each part then gives a uniform coloured object.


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
            raise ValueError(f"size {low:,} would not fit in memory: ask for at most {10**9:,}")
        if not (choices := self.served.between(low, high)):
            raise ValueError(refusal(self.sizes, low, high))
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


# --------------------------------------------------------------------------------------------------
# Turning an object into the user's own types.

Builders = Mapping[str, Callable[..., Any]]


@lru_cache(maxsize=1)
def builder_names(shapes: Shapes) -> set[str]:
    rules = {shape.rule for shape in shapes.classes.values() if isinstance(shape, OneOf)}
    return (rules | {case.label for case in shapes.cases}) - {""}


def fold_object(shapes: Shapes, obj: Any, builders: Builders) -> Any:
    names = builder_names(shapes)
    for name in builders:
        if name not in names:
            known = ", ".join(sorted(names))
            raise ValueError(f"there is no rule or label {name!r}; the names are: {known}")
    return uncollected(rebuilt, readers_of(shapes)[shapes.start], obj, builders)


def rebuilt(reader: Reader, obj: Any, builders: Builders) -> Any:
    """A task replaces `holder[at]`. It has `whole` once the parts in that copy are replaced."""
    top = [obj]
    pending: Any = reader, top, 0, None, None
    while True:
        if pending is None:
            return top[0]
        reader, holder, at, whole, pending = pending
        while whole is None:
            value = holder[at]
            if not isinstance(value, tuple):
                break
            if reader.choices is not None:
                reader = reader.choices[value[0]]
            elif reader.element is not None:
                if not value or reader.component is None:
                    break
                copy = [*value]
                pending = reader, holder, at, copy, pending
                reader, holder, at = reader.component, copy, len(copy)
                while at := at - 1:
                    pending = reader, copy, at, None, pending
                continue
            if reader.first is None:
                whole = value
                continue
            if not reader.bare:
                copy = [*value]
                pending = reader, holder, at, copy, pending
                holder, at = copy, reader.first_at
            reader = reader.first
        else:
            if reader.name in builders:
                holder[at] = builders[reader.name](*whole[1:])
            elif reader.rule in builders:
                holder[at] = builders[reader.rule](*whole)
            else:
                holder[at] = tuple(whole)


# --------------------------------------------------------------------------------------------------
# Objects as JSON, DOT, Newick and lists of edges.


def to_json(obj: Any) -> str:
    """The object as one line of JSON, in which each tuple is an array."""
    pieces: list[str] = []
    written: dict[str | None, str] = {}
    pending = [iter((obj,))]
    while pending:
        for value in pending[-1]:
            if isinstance(value, tuple):
                pieces.append("[")
                pending.append(iter(value))
                break
            if not isinstance(value, int):
                value = written.get(value) or written.setdefault(value, dumps(value))
            pieces += (str(value), ",")
        else:
            pending.pop()
            if pieces[-1] == ",":
                pieces.pop()
            pieces += ("]", ",")
    return "".join(pieces[:-2])


def from_json(text: str) -> Any:
    """The object that `to_json` wrote, however deep. Raises ValueError on any other text."""
    open_arrays: list[list[Any]] = []
    items: list[Any] = []
    read: dict[str, Any] = {}
    previous = "["
    for found in re.finditer(r'"[^"\\]*(?:\\.[^"\\]*)*"|[0-9]+|null|\S', text):
        token, after_value = found[0], previous not in "[,"
        if token == "]" and open_arrays and previous != ",":
            open_arrays[-1].append(tuple(items))
            items = open_arrays.pop()
        elif after_value != (token == ",") or (len(token) == 1 and token not in "[,0123456789"):
            raise ValueError(f"this is not an object's JSON: unexpected {token[:20]!r}")
        elif token == "[":
            open_arrays.append(items)
            items = []
        elif token.isdigit():
            items.append(int(token))
        elif token != ",":
            items.append(read[token] if token in read else read.setdefault(token, loads(token)))
        previous = token
    if open_arrays or len(items) != 1 or previous == ",":
        raise ValueError("this is not an object's JSON: it does not hold one whole value")
    return items[0]


def tree_nodes(shapes: Shapes, obj: Any) -> Iterator[tuple[list[Any], int]]:
    """The object as a tree: each node's names and numbers, and how many children, in preorder.

    A collection that is a node's only part gives its components straight to that node.
    """
    pending: list[tuple[Any, Any]] = [(shapes.classes[shapes.start], obj)]
    while pending:
        shape, value = pending.pop()
        if not isinstance(value, tuple):
            yield [value], 0
            continue
        if isinstance(shape, Many):
            yield [shape.kind], len(value)
            pending += [(shape.element, item) for item in reversed(value)]
            continue
        case: Case = shape if isinstance(shape, Case) else shape.case_of(value)
        fields = case.fields_of(value)
        parts: list[Any] = [(shapes.reading(name), fields[offset]) for name, offset in case.classes]
        if case.bare:
            pending += parts
            continue
        words = [*case.head, *[field for field in fields if isinstance(field, int)]]
        parts = [part for part in parts if not isinstance(part[1], int)]
        if len(parts) == 1 and isinstance(parts[0][0], Many):
            parts = [(parts[0][0].element, item) for item in parts[0][1]]
        yield words, len(parts)
        pending += reversed(parts)


def caption_of(words: list[Any]) -> str:
    return "..." if words == [None] else " ".join(map(str, words))


def outline(shapes: Shapes, obj: Any) -> Iterator[tuple[str, int]]:
    """Each node's caption and number of children, in preorder."""
    return ((caption_of(words), children) for words, children in tree_nodes(shapes, obj))


def printable(text: str) -> str:
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def dot_of(nodes: Iterator[tuple[str, int]]) -> str:
    lines = ["digraph {", "  ordering=out;"]
    parents: list[int] = []
    for number, (caption, children) in enumerate(nodes):
        escaped = printable(caption).replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;")
        lines.append(f'  {number} [label="{escaped}"];')
        if number:
            lines.append(f"  {parents.pop()} -> {number};")
        parents += [number] * children
    return "\n".join([*lines, "}"])


def newick_of(nodes: Iterator[tuple[str, int]]) -> str:
    pieces: list[str] = []
    # For each open node, its name and how many children are still to come.
    unfinished: list[list[Any]] = []
    for caption, children in nodes:
        name = caption
        if not (caption.isascii() and caption.isalnum()):
            name = "'" + printable(caption).replace("'", "''") + "'"
        if children:
            pieces.append("(")
            unfinished.append([name, children])
            continue
        pieces.append(name)
        while unfinished and unfinished[-1][1] == 1:
            pieces += (")", unfinished.pop()[0])
        if unfinished:
            unfinished[-1][1] -= 1
            pieces.append(",")
    return "".join(pieces) + ";"


def edges_of(shapes: Shapes, obj: Any) -> list[tuple[int, int]]:
    return preorder_edges(enumerate(children for _, children in tree_nodes(shapes, obj)))


def preorder_edges(nodes: Iterable[tuple[int, int]]) -> list[tuple[int, int]]:
    """From each node's number, and how many children it has."""
    edges = []
    parents: list[int] = []
    for number, children in nodes:
        if parents:
            edges.append((parents.pop(), number))
        parents += [number] * children
    return edges


# --------------------------------------------------------------------------------------------------
# Exact size by leaving holes: draw the top of the object, its head, then fill in what is missing.
#
# This is probabilistic divide and conquer (Arratia and DeSalvo 2016).

# Each hole's cut class, and the number of components that the head drew for it.
Holes = list[tuple[int, int]]

# Builds the contents of the holes, in order, from a supply of labels or colours.
Contents = Callable[[Iterator[int]], list[Any]]


def leave_hole(holes: Holes, cut: int = 0, length: int = 0) -> Any:
    holes.append((cut, length))
    return HOLE


class Filler:
    """Gives contents with their Boltzmann probability times a gain, which depends on the head."""

    def attempt(self, run: Run, holes: Holes) -> Contents | None:
        """Contents whose size is exactly the room left in the run, or None."""
        raise NotImplementedError


class SoleHead:
    """There is just one head, with one hole, so its gain does not matter."""

    def __init__(self, head: Block, filler: Callable[[], Any]) -> None:
        self.size, self.recipe, self.filler = head.size, recipe_for(head.draft), cache(filler)

    def draw(self, run: Run, size: int, marks: Iterator[int]) -> Any:
        while True:
            run.room = size - self.size
            try:
                contents = self.filler().attempt(run, [(0, 0)])
            except TooLarge:
                continue
            if contents:
                return next(self.recipe(marks, iter(contents(marks))))


# --------------------------------------------------------------------------------------------------
# Trees of an exact size in linear time, by the cycle lemma (Devroye 2012; Sportiello 2021).
#
# A block is one expansion of the cut rule, as far as its next occurrences, which are holes. Of the
# m rotations of m blocks that have r holes too few, exactly r spell a forest of r trees.
#
# The blocks must meet two conditions, on size and on holes. Two shapes of block, `few` and `more`,
# take care of the second. Blocks are measured by a step that mixes size and holes so as to be
# equal on those two; once the steps add up, exchanging one shape for the other mends the holes.


class BlockFacts(NamedTuple):
    # The size and number of holes of each shape that can be exchanged.
    few: tuple[int, int]
    more: tuple[int, int]
    longest_step: int
    # Pairs of t and the mean of exp(t·size).
    size_moments: tuple[tuple[float, float], ...]


def step_weights(few: tuple[int, int], more: tuple[int, int]) -> tuple[int, int]:
    """The weights of an atom and of a hole that make the two shapes equal."""
    per_atom, per_hole = more[1] - few[1], few[0] - more[0]
    unit = gcd(per_atom, per_hole)
    return per_atom // unit, per_hole // unit


class Forests(Filler):
    def __init__(self, blocks: Blocks, facts: BlockFacts) -> None:
        self.blocks, self.facts, self.hole_gap = blocks, facts, facts.more[1] - facts.few[1]
        self.per_atom, self.per_hole = step_weights(facts.few, facts.more)
        self.renewal = Renewal(blocks, self.step_of, facts.longest_step)
        self.hole_counts = bytes([holes for _, _, holes in blocks.kinds]).ljust(256, b"\0")
        self.surplus = bytes([(holes - 1) % 256 for holes in self.hole_counts])
        shapes = [kind[1:] for kind in blocks.kinds]
        groups = [[c for c, s in enumerate(shapes) if s == own] for own in (facts.few, facts.more)]
        self.groups = groups if all(groups) else [[], []]
        masses = [[blocks.masses[code] for code in group] for group in self.groups]
        self.within = [thresholds_of(group) for group in masses]
        self.masses = [fsum(group) for group in masses]
        self.chance = self.masses[1] / fsum(self.masses) if all(groups) else 0.5
        # Translates a block's byte to 0 for `few`, 1 for `more` and 2 for any other.
        self.roles = bytes(
            [2 - 2 * (c in self.groups[0]) - (c in self.groups[1]) for c in range(256)]
        )
        self.log_peak = lru_cache(maxsize=1024)(self.find_log_peak)

    def step_of(self, block: Block) -> int:
        return self.per_atom * block.size + self.per_hole * (block.holes - 1)

    def find_log_peak(self, size: int) -> float:
        """The most that a mended count's probability can be. It falls with more such blocks."""
        least, shapes = 0, (self.facts.few, self.facts.more)
        if not self.blocks.rare_mass and sum(map(len, self.groups)) == len(self.blocks.kinds):
            least = size // max(shape[0] for shape in shapes)  # there are no other blocks
        # By Chernoff's bound they number fewer than `least` with probability below 2^-90.
        for tilt, moment in self.facts.size_moments:
            share = fsum(mass * exp(tilt * shape[0]) for mass, shape in zip(self.masses, shapes))
            slack = tilt / 100
            if 0 < moment - 1 + slack < share:
                cost = -log(1 - (moment - 1 + slack) / share)
                least = max(least, int((tilt * size + log(slack) - 90 * log(2)) / cost))
        return log_binomial(int((least + 1) * self.chance), least, self.chance)

    def attempt(self, run: Run, holes: Holes) -> Contents | None:
        trees = len(holes)
        total = self.per_atom * run.room - self.per_hole * trees
        if total <= 0:
            return None
        batch = self.renewal.pointed(run, total)
        if batch is None or not self.mend(run, batch, trees):
            return None
        return lambda marks: self.assemble(run, batch, trees, marks)

    def mend(self, run: Run, batch: Batch, trees: int) -> bool:
        """Accept the count of `more` that the holes need by its probability, and bring it about."""
        codes = batch.codes
        holes = sum(codes.translate(self.hole_counts))
        holes += sum([block.holes for block in batch.rare])
        excess, stuck = divmod(holes + trees - len(codes), self.hole_gap)
        if stuck:
            return False
        roles = codes.translate(self.roles)
        few, more = roles.count(0), roles.count(1)
        chance = log_binomial(more - excess, few + more, self.chance) - self.log_peak(run.room)
        if run.random() >= exp(chance):
            return False
        source, target, left = int(excess > 0), int(excess < 0), abs(excess)
        while left:
            place = int(run.random() * len(codes))
            if roles[place] == source:
                roles[place] = target
                codes[place] = self.groups[target][run.pick(self.within[target])]
                left -= 1
        return True

    def assemble(self, run: Run, batch: Batch, trees: int, marks: Iterator[int]) -> list[Any]:
        codes, rare = batch
        # A block adds its holes, and fills one. A rotation lists a forest, level by level, if
        # it starts where that walk first reaches one of its `trees` lowest heights.
        steps, place = memoryview(codes.translate(self.surplus)).cast("b").tolist(), -1
        for block in rare:
            place = codes.find(RARE, place + 1)
            steps[place] = block.holes - 1
        heights = list(accumulate(steps))
        start = heights.index(min(heights) + int(run.random() * trees)) + 1
        del steps, heights
        skipped = codes.count(RARE, 0, start)
        rare = (rare[skipped:] + rare[:skipped])[::-1]
        rotated = Batch((codes[start:] + codes[:start])[::-1], rare)
        return self.blocks.nest(rotated, marks, [])[-trees:]


# --------------------------------------------------------------------------------------------------
# The grammar's constants.


class Laws(Point):
    """The law of each random choice at z, a power of x. Weights are given as logarithms."""

    @cached_property
    def law_Tree_mset(self) -> Multisets:
        return Multisets(lambda j: self.raised(j).log_Tree_mset_item, self.log_z)

    @cached_property
    def log_Tree_mset_item(self) -> float:
        return self.baked("Tree")


SHAPES = Shapes(
    "Tree",
    {
        "Tree_mset": Many("MSet", Case((), "Tree"), 0, None),
        "Tree": OneOf(Case(("Tree",), Atom(1), "Tree_mset"), rule="Tree"),
    },
    coloured=True,
    repeat=diagonal,
)
TABLES = TableCache(SHAPES, {"MSet": multiset_table}, 1)
# x = 0.00565377262852794
BOLTZMANN = Laws(
    -5.175432234787493,
    {
        "Tree": Values(
            logs=(
                0.0, -6.174395101496501, -11.351897687289789, -16.52734160283925,
                -21.702773903666333, -26.8782061388272, -32.053638373616806, -37.22907060840431,
                -42.4045028431918,
            ),
            step=-5.175432234787493,
        ),
    },
    colours=65,
)


def tuned(first: int, at: Laws, facts: BlockFacts) -> Tuning:
    """Exact sizes by blocks and the cycle lemma."""
    return Tuning(
        first,
        SoleHead(
            Block(HOLE, 0, 1),
            lambda: Forests(explored(Explorer(expand_Tree, at)), facts),
        ).draw,
    )


SAMPLER = SizeColoured(
    sizes=Sizes(range(1, UNLIMITED)),
    served=Sizes(range(1, 1_000_000_001)),
    tables=TABLES,
    small_limit=64,
    palettes=[
        (
            65,
            Sampler(
                sizes=Sizes(range(1, UNLIMITED)),
                served=Sizes(range(65, 1057)),
                tunings=[
                    tuned(
                        0,
                        BOLTZMANN,
                        BlockFacts(
                            few=(1, 0),
                            more=(1, 1),
                            longest_step=71,
                            size_moments=(
                                (1.0, 2.7369154068959474),
                                (0.5, 1.6517126656294647),
                                (0.25, 1.2849015113503701),
                                (0.125, 1.133486482038947),
                                (0.0625, 1.0646432345611074),
                                (0.03125, 1.0318132352285876),
                                (0.015625, 1.0157815397068934),
                            ),
                        ),
                    ),
                ],
                marks=part_numbers,
            ),
        ),
        (
            1057,
            Sampler(
                sizes=Sizes(range(1, UNLIMITED)),
                served=Sizes(range(1057, 17173)),
                tunings=[
                    tuned(
                        0,
                        Laws(
                            -7.963254019305847,
                            {
                                "Tree": Values(
                                    logs=(
                                        0.0,
                                        -8.963190015572666,
                                        -16.926572027493663,
                                        -24.889826091337643,
                                        -32.853080110658986,
                                        -40.816334129964844,
                                        -48.77958814927069,
                                    ),
                                    step=-7.963254019305847,
                                ),
                            },
                            colours=1057,
                        ),
                        BlockFacts(
                            few=(1, 0),
                            more=(1, 1),
                            longest_step=71,
                            size_moments=(
                                (1.0, 2.7193957079778963),
                                (0.5, 1.6489027917115124),
                                (0.25, 1.2840787762167325),
                                (0.125, 1.1331690682315954),
                                (0.0625, 1.0645035372588256),
                                (0.03125, 1.0317476695023908),
                                (0.015625, 1.0157497737555807),
                            ),
                        ),
                    ),
                ],
                marks=part_numbers,
            ),
        ),
        (
            17173,
            Sampler(
                sizes=Sizes(range(1, UNLIMITED)),
                served=Sizes(range(17173, 278_996)),
                tunings=[
                    tuned(
                        0,
                        Laws(
                            -10.75109760239078,
                            {
                                "Tree": Values(
                                    logs=(
                                        0.0,
                                        -11.751093662096407,
                                        -22.50219914501966,
                                        -33.253296747579256,
                                        -44.004394349970035,
                                    ),
                                    step=-10.75109760239078,
                                ),
                            },
                            colours=17173,
                        ),
                        BlockFacts(
                            few=(1, 0),
                            more=(1, 1),
                            longest_step=71,
                            size_moments=(
                                (1.0, 2.7183502693002377),
                                (0.5, 1.6487324341865874),
                                (0.25, 1.2840286990272962),
                                (0.125, 1.133149721283503),
                                (0.0625, 1.0644950174240606),
                                (0.03125, 1.0317436697048017),
                                (0.015625, 1.015747835640352),
                            ),
                        ),
                    ),
                ],
                marks=part_numbers,
            ),
        ),
        (
            278_996,
            Sampler(
                sizes=Sizes(range(1, UNLIMITED)),
                served=Sizes(range(278_996, 4_532_612)),
                tunings=[
                    tuned(
                        0,
                        Laws(
                            -13.538952966323206,
                            {
                                "Tree": Values(
                                    logs=(
                                        0.0,
                                        -14.538952723783591,
                                        -28.077906175185813,
                                        -41.61685914150966,
                                    ),
                                    step=-13.538952966323206,
                                ),
                            },
                            colours=278_996,
                        ),
                        BlockFacts(
                            few=(1, 0),
                            more=(1, 1),
                            longest_step=71,
                            size_moments=(
                                (1.0, 2.718286040739517),
                                (0.5, 1.6487219578099217),
                                (0.25, 1.2840256187177403),
                                (0.125, 1.1331485311267238),
                                (0.0625, 1.0644944932944997),
                                (0.03125, 1.031743423638153),
                                (0.015625, 1.0157477164069828),
                            ),
                        ),
                    ),
                ],
                marks=part_numbers,
            ),
        ),
        (
            4_532_612,
            Sampler(
                sizes=Sizes(range(1, UNLIMITED)),
                served=Sizes(range(4_532_612, 73_637_512)),
                tunings=[
                    tuned(
                        0,
                        Laws(
                            -16.326808946659618,
                            {
                                "Tree": Values(
                                    logs=(
                                        0.0,
                                        -17.326808931730557,
                                        -33.65361790824829,
                                        -49.98042685490792,
                                    ),
                                    step=-16.326808946659618,
                                ),
                            },
                            colours=4_532_612,
                        ),
                        BlockFacts(
                            few=(1, 0),
                            more=(1, 1),
                            longest_step=71,
                            size_moments=(
                                (1.0, 2.7182820877359695),
                                (0.5, 1.6487213129936862),
                                (0.25, 1.284025429123272),
                                (0.125, 1.1331484578716402),
                                (0.0625, 1.064494461033842),
                                (0.03125, 1.0317434084925083),
                                (0.015625, 1.015747709068048),
                            ),
                        ),
                    ),
                ],
                marks=part_numbers,
            ),
        ),
        (
            73_637_512,
            Sampler(
                sizes=Sizes(range(1, UNLIMITED)),
                served=Sizes(range(73_637_512, 1_000_000_001)),
                tunings=[
                    tuned(
                        0,
                        Laws(
                            -19.114665128691442,
                            {
                                "Tree": Values(
                                    logs=(
                                        0.0,
                                        -20.114665127772515,
                                        -39.229330258301815,
                                        -58.34399538699326,
                                    ),
                                    step=-19.114665128691442,
                                ),
                            },
                            colours=73_637_512,
                        ),
                        BlockFacts(
                            few=(1, 0),
                            more=(1, 1),
                            longest_step=71,
                            size_moments=(
                                (1.0, 2.718281844418319),
                                (0.5, 1.6487212733034242),
                                (0.25, 1.284025417453186),
                                (0.125, 1.133148453362577),
                                (0.0625, 1.0644944590481045),
                                (0.03125, 1.0317434075602498),
                                (0.015625, 1.0157477086163151),
                            ),
                        ),
                    ),
                ],
                marks=part_numbers,
            ),
        ),
    ],
    least_parts=lambda size: 1,
)
FORMATS = {"json": to_json, "text": to_text, "dot": to_dot, "newick": to_newick}
# What other processes are asked to call.
WORKER: Worker = write_items

if __name__ == "__main__":
    sys.exit(run_command(WORKER, list(FORMATS), (DEFAULT_SIZE, DEFAULT_TOLERANCE)))
