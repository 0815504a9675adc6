"""Uniformly random objects of the class Carbon.

Grammar:

    # Alkanes, by their carbon skeletons: free trees in which no node has more than four neighbours.
    # Cayley 1875.
    Carbon = FreeTree(Z, <=4)

Made by bsc 0.1.0 with this command; edit the grammar, not this file:

    bsc compile alkanes.grammar

The objects of each rule:

    Carbon: ("Carbon", (Carbon, ...))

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
from itertools import accumulate, compress, cycle, groupby, islice, repeat
from json import dumps, loads
from math import exp, floor, fsum, gcd, inf, lgamma, log, prod
from operator import add, itemgetter, mul, truediv
from random import Random
from time import monotonic
from types import GeneratorType
from typing import Any, Literal, NamedTuple, TypeVar

__all__ = [
    "CarbonTuple", "canonical", "count_labels", "fold", "from_json", "sample", "sample_free",
    "sample_many", "sample_text", "size_of", "to_dot", "to_edges", "to_json", "to_newick",
    "to_text",
]

CarbonTuple = tuple[Literal["Carbon"], tuple["CarbonTuple", ...]]

DEFAULT_SIZE = (1, 100)
DEFAULT_TOLERANCE = 0


def sample(
    size: int | tuple[int, int] | None = None,
    *,
    tolerance: float = 0,
    rng: Random | int | None = None,
) -> CarbonTuple:
    """One object. All objects of one size are equally likely.

    `size` is an integer, exact unless a tolerance such as 0.1 is given, or a pair (low, high).
    `rng` is a random.Random or an integer seed. Raises ValueError if no such size is served.
    """
    low, high = requested(size, tolerance)
    drawn: CarbonTuple = SAMPLER.sample(low, high, as_random(rng))
    return drawn


def sample_text(
    size: int | tuple[int, int] | None = None,
    *,
    tolerance: float = 0,
    rng: Random | int | None = None,
) -> str:
    """The text of the object that `sample` gives with the same arguments."""
    low, high = requested(size, tolerance)
    drawn = SAMPLER.sample(low, high, as_random(rng), text=True)
    return drawn if isinstance(drawn, str) else to_text(drawn)


def sample_free(*, rng: Random | int | None = None, ceiling: int = 1_000_000) -> CarbonTuple:
    """One object under the Boltzmann law at x = 0.355181742314377, of size `ceiling` or less."""
    if ceiling < 1:
        raise ValueError(f"no object has a size up to {ceiling}; the nearest that exist: 1")
    drawn: CarbonTuple = FITTED.draw_free(as_random(rng), -1.0351256703271616, ceiling)
    return drawn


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
) -> Iterator[CarbonTuple]:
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


def draw_Carbon_branch(run: Run, at: Laws) -> Any:
    """The route for exact sizes cuts objects here."""
    if run.holes is not None and at.power == 1:
        return leave_hole(run.holes)
    return expand_Carbon_branch(run, at)


def expand_Carbon_branch(run: Run, at: Laws) -> Steps:
    """Carbon = FreeTree(Z, <=4)"""
    run.spend(at.power)
    return ("Carbon", (yield draw_Carbon_mset(run, at)))


def draw_Carbon_mset(run: Run, at: Laws) -> Steps:
    """FreeTree(Z, <=4)"""
    items: list[Any] = []
    for copies in at.law_Carbon_mset.draw(run):
        item = yield draw_Carbon_branch(run, at.raised(copies))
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


def repeated(items: Sequence[Any], copies: int) -> tuple[Any, ...]:
    return tuple(items) * copies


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
            done.append(tuple(inner) if inner_changed else part)
            changed = changed or inner_changed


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
        return all(map(is_finished, draft))
    return draft is not ATOM and draft is not HOLE


def recipe_for(draft: Any) -> Recipe:
    if is_finished(draft):
        return lambda marks, holes: repeat(draft)
    if not isinstance(draft, tuple):
        return lambda marks, holes: marks if draft is ATOM else holes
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


# The logarithm of an element's generating function at x^j.
AtPower = Callable[[int], float]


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

    # For a free tree: the rule of its branches; and the shape of its centre, with what finds that.
    branch = ""
    centre: tuple[Many, Callable[[Any], Any]] | None = None

    def __init__(self, *cases: Case, rule: str = "") -> None:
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
        labelled: bool = False,
        coloured: bool = False,
        repeat: Callable[[Sequence[Any], int], tuple[Any, ...]] = repeated,
        named: bool = True,
    ) -> None:
        self.named = named
        self.start, self.classes, self.labelled = start, classes, labelled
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

    # Whether objects may be copies, which a route leaves out past the tables.
    has_copies = False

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

    def large_pieces(self) -> Pieces | None:
        """For a series that is neither a choice nor a pair: a large object, in terms of those."""
        return None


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
                if isinstance(shape, OneOf) and shape.branch:
                    branch = self.named[shape.branch]
                    choices[name].options.append(tabulators["FreeTree"](self, branch, shape))
                elif isinstance(shape, OneOf):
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

    def listed(self, items: Table, counted: bool = False) -> Table:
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

    def reaching(self, size: int, x: float | None = None) -> Tables:
        return self.built(1 << max(4, (size - 1).bit_length()), self.colours, x)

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

    has_copies = True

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
# Multisets: their laws, with bounds and without, and their table.


class BoundedMultisets:
    """First the number of components, then their grouping into copies.

    The weight h_k of k components satisfies k·h_k = Σ A(x^j)·h_(k-j), where j counts the
    copies in the group of one marked component.
    """

    def __init__(self, element: AtPower, least: int, most: int) -> None:
        self.least = least
        self.log_weights = [0.0]
        self.groupings: list[Choice] = []
        self.log_elements: list[float] = []
        while len(self.log_weights) < least:
            self.extend(element)
        while len(self.log_weights) - 1 != most:
            self.extend(element)
        self.count = Choice(*self.log_weights[least:], first=least)

    def extend(self, element: AtPower) -> None:
        count = len(self.log_weights)
        self.log_elements.append(element(count))
        terms = map(sum, zip(self.log_elements, reversed(self.log_weights)))
        self.groupings.append(Choice(*terms, first=1))
        self.log_weights.append(self.groupings[-1].log_total - log(count))

    def group(self, run: Run, left: int) -> int:
        """The copies of one of so many components."""
        return self.groupings[left - 1].draw(run)

    @cached_property
    def log_total(self) -> float:
        return self.count.log_total

    def draw(self, run: Run) -> list[int]:
        """The number of copies of each component."""
        groups, left = [], self.count.draw(run)
        while left:
            groups.append(self.group(run, left))
            left -= groups[-1]
        return sorted(groups)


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
# Free trees: their law, and their table.
#
# Both point at a cycle of a symmetry (Bodirsky, Fusy, Kang and Vigerske 2011). Root a tree at a node,
# and count that node and the branches there that are drawn as copies. Over all the rootings of a free
# tree, those make up the tree exactly once, unless it is two copies of one branch: then, half of it.


class Mirror:
    """In place of a diagonal's number of copies: one more, which hangs from the root of the first."""

    def __rmul__(self, items: Sequence[Any]) -> tuple[Any]:
        (half,) = items
        return ((*half[:-1], (*half[-1], half)),)


def mirrored(half: Any) -> Any:
    """The draft of a tree that is two copies of a branch, joined at their roots."""
    twice: Any = Mirror()
    return ((half,) * twice)[0]


class Mirrored(Repeated):
    def end(self, copies: int, work: Work) -> None:
        if work.drawer.text:
            super().end(copies, work)
        else:
            half = work.out[work.starts.pop()]
            work.out[-1:] = (
                (half,) * Mirror() if work.marks else [mirrored(half)]
            )


def free_tree_table(tables: Tables, branch: Table, shape: Any) -> Table:
    """Mark an atom of the root, or of a branch that is copied. A tree has as many ways as atoms."""
    (case,), shapes = shape.cases, tables.shapes
    node, field = tables.product(case, case.parts[:-1]), case.parts[-1]
    rooted = [tables.pair(tables.pointed(node), tables.named[field])]
    mirrors = []
    if not shapes.labelled:
        sets = getattr(shapes.classes[field], "cases", ())
        degrees = [shapes.many(name) for name in [each.parts[0] for each in sets] or [field]]
        marked = tables.pointed(branch)
        if around := around_a_centre(tables, branch, marked, degrees):
            rooted.append(tables.pair(node, tables.listed(tables.either(around))))
        mirrors.append(tables.add(Mirrored(tables, marked, {2: 1})))
    whole = framed(tables.either(rooted), (case.head,), (-1 - case.fields,))
    return tables.unpointed(tables.either([whole, *mirrors]))


def around_a_centre(
    tables: Tables, branch: Table, marked: Table, degrees: list[Many]
) -> list[Table]:
    """Two or more copies of a marked branch, and as many other branches as the degrees allow."""
    if (most := degrees[-1].most) is None:
        copies = with_copies(tables, marked, dict.fromkeys(range(2, tables.capacity + 1), 1))
        others = multiset_table(tables, branch, Many("MSet", degrees[-1].element, 0, None))
        return [tables.pair(copies, others)]
    exact = multisets_by_count(tables, branch, most - 2)
    allowed = [degree for each in degrees for degree in range(each.least, (each.most or 0) + 1)]
    return [
        tables.pair(
            with_copies(tables, marked, {j: 1}),
            tables.either([exact[degree - j] for degree in allowed if degree >= j]),
        )
        for j in range(2, most + 1)
    ]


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
        # For a free tree: the reader of its centre, and what finds that.
        self.centre: tuple[Reader, Callable[[Any], Any]] | None = None

    def as_choice(self, shape: OneOf, readers: dict[Any, Reader]) -> None:
        self.choices = {}
        for key, case in shape.by_key.items():
            product = Reader().as_product(case, shape.rule, readers)
            self.choices[key] = product
        if shape.centre:
            self.centre = Reader(), shape.centre[1]
            self.centre[0].as_collection(shape.centre[0], readers)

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
                if reader.centre is not None:
                    reader, value = reader.centre[0], reader.centre[1](value)
                    continue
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

# Draws an object of exactly a size from tables, or its text alone.
TableDraw = Callable[[Random, int, bool, Any], Any]


class Tuning(NamedTuple):
    """How a stretch of sizes is drawn."""

    # It ends where the next begins.
    first: int
    at: Any
    # A route of tables, which leaves nothing to rejection.
    tables: TableDraw


class Sampler(NamedTuple):
    sizes: Sizes
    served: Sizes
    tunings: Sequence[Tuning]
    # The route for every size up to `small_limit`.
    small: TableDraw
    small_limit: int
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
            if size <= self.small_limit:
                return self.small(rng, size, text, None)
            tuning: Tuning = self.tunings[-1]
            return tuning.tables(rng, size, text, None)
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
    shape, value = shapes.classes[shapes.start], obj
    while isinstance(shape, OneOf):
        case = shape.case_of(value)
        if shape.branch:
            return preorder_edges(free_tree_nodes(value))
        if case.size or len(case.classes) != 1:
            break
        shape, (value,) = shapes.classes[case.classes[0][0]], case.fields_of(value)
    return preorder_edges(enumerate(children for _, children in tree_nodes(shapes, obj)))


def free_tree_nodes(tree: Any) -> Iterator[tuple[int, int]]:
    pending, number = [tree], 0
    while pending:
        node = pending.pop()
        yield number, len(node[-1])
        pending += reversed(node[-1])
        number += 1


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
# Free trees. Each is written from one of its nodes: a tag, that node's fields, and its branches.


def centred(tree: Any) -> tuple[Any, ...]:
    """The tree from its centroid, or its two halves if an edge splits it evenly (Jordan 1869)."""
    nodes, firsts = [tree], []
    for node in nodes:
        firsts.append(len(nodes))
        nodes += node[-1]
    sizes, end = [1] * len(nodes), len(nodes)
    for index in reversed(range(len(nodes))):
        if firsts[index] < end:
            sizes[index] += sum(sizes[firsts[index] : end])
            end = firsts[index]
    index = 0
    behind: tuple[Any, ...] = ()
    while True:
        *own, branches = nodes[index]
        first = firsts[index]
        heavy = [n for n in range(len(branches)) if 2 * sizes[first + n] >= len(nodes)]
        if not heavy:
            return ((*own, branches + behind),)
        place, index = heavy[0], first + heavy[0]
        behind = ((*own, branches[:place] + branches[place + 1 :] + behind),)
        if 2 * sizes[index] == len(nodes):
            return *behind, nodes[index]


class Unrooted(OneOf):
    """Its one case lays out the root, and the rule named `branch` each other node."""

    def __init__(self, *cases: Case, rule: str, branch: str) -> None:
        super().__init__(*cases, rule=rule)
        self.branch = branch
        self.centre = Many("MSet", Case((), branch), 1, 2), centred
        self.centre[0].lay_out(False)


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
# Weights past the end of a table.
#
# The compiler works them out, and fits their logarithm by Chebyshev series in the logarithm of the
# size. Each piece serves the sizes of one residue. Where there is none, the weight is negligible.

# Baked numbers are whole multiples of this.
FIT_UNIT = 2.0**-47

# Listed logarithms are baked as differences of this order, within each parity: those are short.
DIFFERENCES = 6


class Piece:
    def __init__(self, first: int, last: int, terms: Sequence[float]) -> None:
        self.first, self.last, self.constant, self.terms = first, last, terms[0], terms[:0:-1]
        self.slope = 2 / log((last + 1) / first)
        # A bound on the second derivative in the logarithm of the size (Markov's inequality).
        bends = [abs(term) * j * j * (j * j - 1) / 3 for j, term in enumerate(terms)]
        self.bend = sum(bends) * self.slope**2

    def at(self, size: int) -> float:
        """By Clenshaw's recurrence."""
        twice, near, far = 2 * (self.slope * log(size / self.first) - 1), 0.0, 0.0
        for term in self.terms:
            near, far = term + twice * near - far, near
        return exp(self.constant + twice * near / 2 - far)

    def bounds(self, first: int, last: int, tilt: float) -> tuple[float, float]:
        """On logarithmic scales, a curve strays from its chord by at most an eighth of its bend."""
        margin, middle = self.bend * log(last / first) ** 2 / 8, (first + last) // 2
        if margin > 0.5:  # so loose a bound would stall the rejection
            halves = *self.bounds(first, middle, tilt), *self.bounds(middle + 1, last, tilt)
            return min(halves), max(halves)
        low, high = sorted((self.at(first) * first**tilt, self.at(last) * last**tilt))
        return low / exp(margin), high * exp(margin)


def listed_weights(listed: Sequence[str]) -> list[float]:
    logs: list[Iterator[int]] = [(int(n) for n in listed[p::2] if n != "-") for p in range(2)]
    for _ in range(DIFFERENCES):
        logs = [accumulate(each) for each in logs]
    return [0.0 if n == "-" else exp(next(own) * FIT_UNIT) for n, own in zip(listed, cycle(logs))]


class Curve:
    """A series' weight at every size."""

    def __init__(self, known: Sequence[float], baked: str, period: int) -> None:
        """`baked` has a list that continues `known`, and then each piece, between semicolons."""
        listed, *pieces = [part.split() for part in baked.split(";")]
        self.known = [*known, *listed_weights(listed)]
        self.period = period
        self.pieces: list[list[Piece]] = [[] for _ in range(period)]
        for first, last, *terms in (map(int, piece) for piece in pieces):
            self.pieces[first % period].append(Piece(first, last, [n * FIT_UNIT for n in terms]))
        ends = [piece.last for own in self.pieces for piece in own]
        # No greater size has any weight.
        self.last = max(ends or [size for size, weight in enumerate(self.known) if weight] or [-1])
        self.firsts = [[piece.first for piece in own] for own in self.pieces]

    def at(self, size: int) -> float:
        if size < len(self.known):
            return self.known[size] if size >= 0 else 0.0
        residue = size % self.period
        index = bisect(self.firsts[residue], size) - 1
        if index < 0 or size > self.pieces[residue][index].last:
            return 0.0
        return self.pieces[residue][index].at(size)

    def bounds(self, sizes: range, tilt: float = 0) -> tuple[float, float]:
        """On weight·size^tilt, with 1 for size 0, at sizes of one residue."""
        period, last, found = self.period, sizes[-1], [0.0] * (sizes.start < 0)
        first = max(sizes.start, sizes.start % period)
        if first < len(self.known):
            known = range(first, min(last + 1, len(self.known)), period)
            found += [self.known[size] * (size or 1) ** tilt for size in known]
            first += period * len(known)
        for piece in self.pieces[first % period]:
            if max(first, piece.first) <= (end := min(last, piece.last)):
                found += [0.0] * (first < piece.first)
                found += piece.bounds(max(first, piece.first), end, tilt)
                first = end + period
        if first <= last:
            found.append(0.0)
        return min(found), max(found)


# --------------------------------------------------------------------------------------------------
# The choices of a large object, by rejection from bounds that hold over a band of sizes.
#
# A choice leaves one large part, and in a pair a smaller one too. The possibilities fall in zones,
# each with bounds on their weight times size^tilt, for a tilt that makes that nearly constant. The
# lower bound settles most trials with no weight evaluated.


class Stretch:
    """Sizes for the smaller part: in proportion to their weights if listed, or else evenly."""

    def __init__(self, branch: Branch, sizes: range, listed: bool) -> None:
        self.series, self.curve, self.sizes = branch.series, branch.curve, sizes
        self.openings = branch.drawer.openings[branch.series]
        self.thresholds: Sequence[float] | None = None
        if listed:
            weights = self.curve.known[sizes.start : sizes.stop : sizes.step]
            self.lower = self.mass = sum(weights)
            self.thresholds = shares(weights) if self.mass else ()
        else:
            lower, upper = self.curve.bounds(sizes)
            self.lower, self.mass = lower * len(sizes), upper * len(sizes)
        branch.drawer.hold(400 + 32 * len(self.thresholds or ()))

    def share(self, size: int) -> float:
        """The weight of a size, over what was proposed for it."""
        return self.curve.at(size) * len(self.sizes) / self.mass if self.thresholds is None else 1


class Span(NamedTuple):
    """The sizes of a band, which have one residue."""

    sizes: range
    # No tilted weight of the series is greater there.
    upper: float
    tilt: float


class Zone:
    """The large part is an object of `large`. It is smaller than the whole by one of `spent`."""

    def __init__(
        self, large: Branch, span: Span, spent: range, before: Move, after: Move, least: int = 0
    ) -> None:
        sizes, _, self.tilt = span
        rests = range(sizes[0] - spent[-1], sizes[-1] - spent[0] + 1, sizes.step)
        rests = rests[max(0, min((least - rests.start) // rests.step, len(rests) - 1)) :]
        self.curve = large.curve
        lower, upper = large.curve.bounds(rests, self.tilt)
        # The bounds tilt by the part's size, and the whole's is greater by a ratio within these.
        least_rest = sizes[0] - spent[-1]
        widest = sizes[0] / least_rest if least_rest > 0 else sizes[-1]
        ratios = 1, (min(widest, 2) if least else widest) ** self.tilt
        self.upper = upper * max(ratios)
        # A trial is kept with this probability or more.
        self.sure = lower * min(ratios) / (self.upper or 1)
        # The size that a choice spends, or else the sizes of a pair's smaller part and its side.
        self.shift = 0
        self.stretch: Any = None
        self.is_right = False
        # The large part may go on for some way with no choice, and spend atoms there.
        self.skipped = 0
        while large.passage and rests.start - self.skipped > large.passage[0] and self.upper:
            table, drawer = large.passage[1], large.drawer
            before, after = drawer.frame(table.before) + before, after + drawer.frame(table.after)
            large, self.skipped = drawer.branch(table.series), self.skipped + table.shift
            if len(before) + len(after) + self.skipped > 64:
                break
        self.branch, self.before, self.after = large, before, after


Band = tuple[Sequence[float], list[Zone]]


class Branch:
    """A series at the sizes above `limit`."""

    def __init__(self, drawer: Any, series: Series, curve: Curve, limit: int) -> None:
        self.drawer, self.series, self.curve, self.limit = drawer, series, curve, limit
        self.bands: dict[int, Band | None] = {}
        self.stretches: dict[range, Stretch] = {}

    @cached_property
    def passage(self) -> tuple[int, Table] | None:
        """A size above which only one option is left, and that option."""
        if not isinstance(self.series, Either) or not self.series.options:
            return None
        options = self.series.options
        lasts = [self.drawer.curve(option.series).last + option.shift for option in options]
        return max([self.limit, *sorted(lasts)[:-1]]), options[lasts.index(max(lasts))]

    def band(self, size: int, period: int) -> Band:
        """An octave, or less where the tilted weight changes much within that."""
        bits = size.bit_length() - 1
        while True:
            key, low = (size >> bits << 6 | bits) * period + size % period, size >> bits << bits
            if key not in self.bands:
                sizes = range(low + (size - low) % period, low + (1 << bits), period)
                ends, tilt = (self.curve.at(sizes[0]), self.curve.at(sizes[-1])), 0.0
                if len(sizes) > 1 and all(ends):
                    tilt = max(-4, min(4, log(ends[0] / ends[1]) / log(sizes[-1] / sizes[0])))
                lower, upper = self.curve.bounds(sizes, tilt)
                even = len(sizes) == 1 or 0 < upper < 1.61 * lower
                self.bands[key] = self.zones(Span(sizes, upper, tilt)) if even else None
            if band := self.bands[key]:
                return band
            bits -= 1

    def zones(self, span: Span) -> Band:
        series = self.series
        if isinstance(series, Pair):
            found = [*self.splits(series, False, span), *self.splits(series, True, span)]
        else:
            assert isinstance(series, Either)
            found = [self.option(option, span) for option in series.options]
        found = [(mass, zone) for mass, zone in found if mass]
        self.drawer.hold(400 + 330 * len(found))
        return shares([mass for mass, _ in found]), [zone for _, zone in found]

    def option(self, option: Table, span: Span) -> tuple[float, Zone]:
        drawer, spent = self.drawer, range(option.shift, option.shift + 1)
        frames = drawer.frame(option.before), drawer.frame(option.after)
        zone = Zone(drawer.branch(option.series), span, spent, *frames)
        zone.shift = option.shift
        return option.factor * zone.upper, zone

    def splits(self, pair: Pair, is_right: bool, span: Span) -> Iterator[tuple[float, Zone]]:
        """Those with the smaller part on one side. Of two equal parts, it is the left."""
        drawer, sizes = self.drawer, span.sizes
        near, large = map(drawer.branch, (pair.left, pair.right)[:: -1 if is_right else 1])
        if large.curve.last < sizes[0] // 2:
            return
        middle, listed = drawer.frame(pair.middle), drawer.fits.listed
        before, after = ((), middle) if is_right else (middle, ())
        pending = list(stretches_for(sizes, near.curve.last, listed))
        while pending:
            parts = pending.pop()
            if parts not in near.stretches:
                near.stretches[parts] = Stretch(near, parts, parts[-1] <= listed)
            stretch = near.stretches[parts]
            if not stretch.mass or 2 * parts[0] > sizes[-1]:
                continue
            zone = Zone(large, span, parts, before, after, least=(sizes[0] + 1) // 2)
            zone.stretch, zone.is_right = stretch, is_right
            zone.sure *= stretch.lower / stretch.mass
            mass = stretch.mass * zone.upper
            # Zones far narrower than the band gain little, unless a weight leaps within them.
            narrowest = 1 + len(sizes) // 8 if mass < 16 * span.upper else 1
            if mass * (1 - zone.sure) > 0.93 * span.upper and len(parts) > narrowest:
                pending += (parts[: len(parts) // 2], parts[len(parts) // 2 :])
            else:
                yield mass, zone


def stretches_for(sizes: range, last: int, listed: int) -> Iterator[range]:
    """The sizes of a smaller part, up to `last`, in stretches that grow. One ends at `listed`."""
    first, period, narrowest = 0, sizes.step, 1 << max(2, sizes[0].bit_length() - 5)
    while first <= min(last, sizes[-1] // 2):
        end = min(max(narrowest + 1, 4 * first - 3), listed + 1) if first <= listed else 2 * first
        yield from (range(start, end, period) for start in range(first, min(first + period, end)))
        first = end


# --------------------------------------------------------------------------------------------------
# The Boltzmann law from tables: a size in proportion to its weight at x, then an object of it.


class BoltzmannSizes:
    """At exp(`tilt`) times the curve's own x, by rejection from a bound on each stretch of sizes."""

    def __init__(self, curve: Curve, tilt: float, ceiling: int) -> None:
        self.curve, self.tilt, period = curve, tilt, curve.period
        known = enumerate(curve.known[: ceiling + 1])
        self.stretches = [(range(size, size + 1), weight) for size, weight in known if weight]
        self.listed, first = [sizes[0] for sizes, _ in self.stretches], len(curve.known)
        while first <= min(ceiling, curve.last):
            end = min(first + first // 4 + period, ceiling + 1)
            residues = (range(each, end, period) for each in range(first, min(first + period, end)))
            self.stretches += [(sizes, curve.bounds(sizes)[1]) for sizes in residues]
            first = end
        self.least = self.stretches[0][0][0]
        # Tilts are measured from the size that they favour, so none overflows.
        self.anchor = self.stretches[-1 if tilt > 0 else 0][0][0]
        self.thresholds = shares(
            [bound * len(sizes) * self.tilted(sizes[0]) for sizes, bound in self.stretches]
        )

    def tilted(self, size: int) -> float:
        return exp(self.tilt * (size - self.anchor))

    def draw(self, random: Callable[[], float], place: int = -1) -> int:
        """The first trial is in the stretch at `place`, if that was drawn already."""
        while True:
            sizes, bound = self.stretches[bisect(self.thresholds, random()) if place < 0 else place]
            size, place = sizes[int(random() * len(sizes))], -1
            if random() * bound < self.curve.at(size) * exp(self.tilt * (size - sizes[0])):
                return size


# --------------------------------------------------------------------------------------------------
# The recursive method at any size, in linear time: each choice of a large object takes O(1).


class Fits(NamedTuple):
    x: float
    # The tables go up to this size, and the curves on from it.
    capacity: int
    period: int
    # Sizes up to the first have cells. Those up to the second are proposed by their weights.
    small: int
    listed: int
    colours: int = 1


class FittedDrawer(Drawer):
    def __init__(self, text: bool, fits: Fits, curve: Callable[[Series], Curve]) -> None:
        self.fits, self.curve = fits, curve
        super().__init__(text)

    def forget(self) -> None:
        super().forget()
        self.branches: dict[Series, Branch] = {}

    def branch(self, series: Series) -> Branch:
        branch = self.branches.get(series)
        if branch is None:
            limit = self.fits.capacity if series.has_copies else self.fits.small
            limit = limit if isinstance(series, (Either, Pair)) else UNLIMITED
            branch = self.branches[series] = Branch(self, series, self.curve(series), limit)
        return branch

    def open(self, series: Series, size: Any, depth: int) -> Move:
        if type(size) is int and size > self.fits.small:
            if pieces := series.large_pieces():
                return self.move(pieces)
            if size > (branch := self.branch(series)).limit:
                return (partial(descend, branch, size),)
        return super().open(series, size, depth)


def descend(branch: Branch, size: int, work: Work) -> None:
    """Follow the large part down until it is small, and leave all that lies beside it to do."""
    drawer, random, stack = work[:3]
    period = drawer.fits.period
    lefts: list[Move] = []
    while size > branch.limit:
        band = branch.bands.get((63 + size.bit_length()) * period + size % period)
        thresholds, zones = band or branch.band(size, period)
        while True:
            zone = zones[bisect(thresholds, random())]
            part, stretch = zone.shift, zone.stretch
            if stretch:
                if stretch.thresholds is None:
                    part = stretch.sizes[int(random() * len(stretch.sizes))]
                else:
                    part = stretch.sizes[bisect(stretch.thresholds, random())]
                if 2 * part + zone.is_right > size:
                    continue
            trial = random()
            if trial < zone.sure:
                break
            share = stretch.share(part) if stretch else 1
            if trial * zone.upper < share * zone.curve.at(size - part) * size**zone.tilt:
                break
        if stretch:
            beside = stretch.openings.get(part)
            if beside is None:
                beside = drawer.opening(stretch.series, part)
            if zone.is_right:
                stack += beside
            else:
                lefts.append(beside)
        stack += zone.after
        lefts.append(zone.before)
        branch, size = zone.branch, size - part - zone.skipped
    stack += drawer.opening(branch.series, size)
    for move in reversed(lefts):
        stack += move


class FittedTables:
    def __init__(
        self, shapes: Shapes, tabulators: Mapping[str, Tabulator], fits: Fits, baked: str
    ) -> None:
        """`baked` has the curve of each series between bars, or "@" and the place of its equal."""
        self.shapes, self.tabulators, self.fits, self.baked = shapes, tabulators, fits, baked
        self.curves: dict[Series, Curve] = {}
        self.fills: dict[int, tuple[Tables, dict[Series, str]]] = {}
        self.drawers = [FittedDrawer(text, fits, self.curve) for text in (False, True)]
        self.size_law = lru_cache(maxsize=8)(self.find_size_law)

    @cached_property
    def filled(self) -> tuple[Tables, dict[Series, str]]:
        fits = self.fits
        tables = Tables(self.shapes, self.tabulators, fits.capacity, fits.colours, fits.x)
        baked = self.baked.split("|")
        baked = [baked[int(each.strip()[1:])] if "@" in each else each for each in baked]
        filled = tables, dict(zip(tables.all, baked))
        # Threads that fill at once must all go on with the same tables.
        return self.fills.setdefault(0, filled)

    def curve(self, series: Series) -> Curve:
        if series not in self.curves:
            # The tables of copies, at a power of the weights, are never used past their end.
            baked = self.filled[1].get(series, "")
            self.curves[series] = Curve(series.weights, baked, self.fits.period)
        return self.curves[series]

    def draw(self, rng: Random, size: int, text: bool, marks: Iterator[int] | None) -> Any:
        drawer = self.drawers[text]
        return drawer.draw(rng.random, drawer.opening(self.filled[0].start.series, size), marks)

    def find_size_law(self, log_x: float, ceiling: int) -> BoltzmannSizes:
        curve = self.curve(self.filled[0].start.series)
        return BoltzmannSizes(curve, min(0, log_x - log(self.fits.x)), ceiling)

    def draw_free(self, rng: Random, log_x: float, ceiling: int) -> Any:
        size = self.size_law(log_x, int(min(ceiling, 10**9))).draw(rng.random)
        return self.draw(rng, size, False, None)


# --------------------------------------------------------------------------------------------------
# Fitted curves for the top of an object, and the cycle lemma for the large trees below it.


class GraftingDrawer(FittedDrawer):
    """It follows no large object of the rule `cut`, but leaves that to `trees`."""

    def __init__(self, tables: FittedTables, cut: str, trees: SoleHead) -> None:
        self.tables, self.cut, self.trees = tables, cut, trees
        super().__init__(False, tables.fits, tables.curve)

    def is_cut(self, series: Series) -> bool:
        return series is self.tables.filled[0].named[self.cut].series

    def branch(self, series: Series) -> Branch:
        if series not in self.branches and self.is_cut(series):
            self.branches[series] = Branch(self, series, self.curve(series), UNLIMITED)
        return super().branch(series)

    def open(self, series: Series, size: Any, depth: int) -> Move:
        if self.is_cut(series) and size > self.fits.small:
            return (partial(self.graft, size),)
        return super().open(series, size, depth)

    def graft(self, size: int, work: Work) -> None:
        random: Any = work.random
        work.out.append(self.trees.draw(Run(random.__self__), size, work.marks or iter(())))


class GraftedTables(FittedTables):
    def __init__(
        self,
        shapes: Shapes,
        tabulators: Mapping[str, Tabulator],
        fits: Fits,
        baked: str,
        cut: str,
        forests: Callable[[], Filler],
    ) -> None:
        super().__init__(shapes, tabulators, fits, baked)
        self.drawers = [GraftingDrawer(self, cut, SoleHead(Block(HOLE, 0, 1), forests))]

    def draw(self, rng: Random, size: int, text: bool, marks: Iterator[int] | None) -> Any:
        """Always the object, since the cycle lemma cannot skip it."""
        return super().draw(rng, size, False, marks)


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
    def law_Carbon_mset(self) -> BoundedMultisets:
        return BoundedMultisets(lambda j: self.raised(j).log_Carbon_mset_item, 0, 3)

    @cached_property
    def log_Carbon_mset_item(self) -> float:
        return self.baked("Carbon_branch")


SHAPES = Shapes(
    "Carbon",
    {
        "Carbon_mset": Many("MSet", Case((), "Carbon_branch"), 0, 3),
        "Carbon_branch": OneOf(Case(("Carbon",), Atom(1), "Carbon_mset"), rule="Carbon"),
        "Carbon_mset2": Many("MSet", Case((), "Carbon_branch"), 0, 4),
        "Carbon": Unrooted(
            Case(("Carbon",), Atom(1), "Carbon_mset2"),
            rule="Carbon",
            branch="Carbon_branch",
        ),
    },
    named=False,
)
TABLES = TableCache(SHAPES, {"MSet": multiset_table, "FreeTree": free_tree_table}, 0.355182)
# x = 0.355181742314377
BOLTZMANN = Laws(
    -1.0351256703271616,
    {
        "Carbon_branch": Values(
            logs=(
                0.11102308387240879, -1.9142685748846389, -3.057331330065097, -4.124198254513031,
                -5.169927333473001, -6.208740233564505, -7.245165822099137, -8.280751983920078,
                -9.316041059507956, -10.351224749130498, -11.38637102442203, -12.421504012949816,
                -13.45663228252956, -14.491758876058904, -15.52688487429001, -16.56201066108259,
                -17.59713637277613, -18.632262057795874, -19.66738773334157, -20.70251340552226,
                -21.73763907650776, -22.772764747068756, -23.80789041747897, -24.84301608783563,
                -25.878141758173268, -26.913267428504152, -27.948393098832636, -28.983518769160266,
                -30.018644439487595, -31.053770109814813, -32.088895780141996, -33.124021450469165,
                -34.15914712079633, -35.194272791123495, -36.22939846145066, -37.26452413177782,
                -38.29964980210498, -39.33477547243214, -40.3699011427593, -41.405026813086465,
            ),
            step=-1.0351256703271616,
        ),
    },
)


# The weights of each table past its end, as `Curve` reads them. Their last digits depend on
# the processor that compiled them, so `bsc compile --check` goes by this checksum: 988ec0ad
CURVES = """
 | ; 257 1610612735 -2770499278713924 -1651736277873296 -207776740818 148523157339 -93682934428
52516745565 -26357565058 11916814745 -4895256595 1816109367 -636475217 176747406 -73734081 -5380480
-19223752 -11652381 -7161812 -3427233 -1070151 -219598 | ; 257 1610612735 -2916061301077802
-1651958425222194 -26675073017 19040419664 -11978890037 6686905431 -3336287615 1487866622 -607478935
207620129 -83761691 2461543 -23389831 -18589546 -16149396 -12245854 -7089884 -3417969 -1081080
-214509 -1936 504 -199 | ; 257 1610612735 -2754906147864333 -1651676577496446 -256404133661
183235659425 -115527286508 64719968468 -32441888312 14649484895 -5987460438 2229696677 -747874236
237670318 -54432665 24545251 7159684 8471834 6400482 3575409 1805550 549614 117719 | ; 257
1610612735 -4764988562348866 -2753325131127035 5486131904 -4168600021 2892403649 -1855459087
1120586659 -644637499 358540452 -191890583 102212845 -48623364 28639893 -6758518 11713869 4755742
8068554 5668803 4597362 2573138 1239761 381985 73784 |  |  | ; 257 1610612735 -2803006876121872
-1651729695558821 -213197545611 152471898506 -96250892589 54025653743 -27170369770 12325031286
-5089997969 1906001067 -677238853 195065362 -81899125 -1787656 -20773353 -11001527 -7426854 -3322865
-1110003 -205038 -5473 1585 -918 -8 -194 | @7 | ; 257 655359 -1901195805865726 -827086000186678
-559875393490 287471386377 -120315668987 42246364758 -12737096367 3360397457 -788381400 166935065
-32406907 5878809 -1027073 181446 -33614 6805 -1723 537 -152 55; 655360 1610612735 -3552688467974181
-824046563225698 -217869024 112085629 -48986951 10627826 -16468709 -18176815 -26959560 -27692435
-21126972 -11677678 -4728986 -1408952 -308335 -48468 -4789 | ; 257 655359 -2361019390995629
-828610258188836 435015319050 -223948450417 94174469180 -33346908006 10205704387 -2765450786
680321982 -156436059 34821019 -7798452 1810464 -440200 112188 -29470 7672 -1961 517 -132 50; 655360
1610612735 -4013397233124725 -824047160251891 170690152 -86772907 33908300 -18340594 -7785246
-20450748 -26431622 -27802422 -21106204 -11681262 -4728417 -1409036 -308324 -48470 -4789 | ; 257
1610612735 -2812322240134035 -1651426986519004 -459976773043 328913659902 -207587548450 116478190979
-58542229759 26537227167 -10933304121 4097955209 -1430318363 432399838 -150343345 16086093 -24874888
-10248691 -7491758 -3353940 -1085233 -216825 -183 58 231 66 84 | ; 257 1610612735 -2770499278713924
-1651736277873296 -207776740818 148523157339 -93682934428 52516745565 -26357565058 11916814745
-4895256595 1816109368 -636475216 176747407 -73734081 -5380480 -19223752 -11652382 -7161813 -3427234
-1070152 -219598 |  |  |  | ; 257 1610612735 -2803006876435651 -1651729696319052 -213198737251
152469886619 -96254221657 54020468619 -27177795212 12315463861 -5100771988 1895938329 -684032790
193809327 -76822045 8235203 -8936650 -706889 -628883 | ; 257 1610612735 -2803006876435652
-1651729696319054 -213198737252 152469886620 -96254221654 54020468624 -27177795206 12315463868
-5100771982 1895938334 -684032787 193809329 -76822045 8235204 -8936650 -706889 -628883 | ; 257
1610612735 -2725089785196144 -1651345415973059 -526584468691 376682376657 -237881468665 133608770671
-67255278613 30567644149 -12639962133 4778613671 -1676155321 530151837 -175791033 32592281 -26436865
-8533643 -9506216 -4902639 -2433512 -741249 -144121 | ; 257 1610612735 -3185184887190390
-1652492167529446 408765644433 -292709558769 185179192067 -104298922484 52735744836 -24140392536
10095189159 -3891825386 1402290822 -472980533 161039185 -43313572 25124707 4365079 11684499 7725789
6388876 3556549 1718340 529058 102445 | ; 257 1610612735 -2812322239997667 -1651426986227311
-459976408883 328914200767 -207586629609 116479846975 -58539252316 26542378548 -10924897913
4110729100 -1412426619 455270064 -123953576 43223386 -397172 8725479 4802927 3045121 1427151 446836
88960 | ; 257 1610612735 -2747229756942867 -1650936157256659 -860204762856 615184031011
-388347850880 217982541530 -109616924567 49741691550 -20512863617 7724580222 -2684054856 846768923
-262952796 59550419 -26002216 -2109065 -4538883 -1571967 -575615 -104575 | ; 257 1610612735
-3072131269648857 -1652261875343703 220827087884 -158075806214 99949649060 -56244827001 28398272969
-12971563820 5403267255 -2074304661 735102510 -252548562 72309106 -33401255 -2022583 -12109227
-7490963 -6342125 -3508317 -1702869 -524048 -102015 | ; 257 1610612735 -3345964788775551
-1652663775967147 548764706034 -392936303533 248559648428 -139973509287 70754149037 -32374579044
13528651332 -5209839788 1872680619 -631006271 211656525 -59213026 29940891 2721320 12093300 7491664
6401162 3518541 1719114 527437 103726 | ; 257 1610612735 -2877160030726026 -1651165383808849
-673040465716 480977824985 -303256338342 169887798735 -85164304202 38451732826 -15725315768
5840296880 -1981753608 596200050 -177279256 23150699 -23529576 -17013797 -13971395 -11158042
-6214865 -3059622 -938314 -189248 | @3 |  | ; 257 1610612735 -2900468256642038 -1651898557653668
-75453794780 53881190866 -33925055310 18965985291 -9473537854 4255470024 -1721003990 634063350
-201583358 67584473 -5080941 12970689 10661612 8662788 6848256 3836738 1877666 576964 115845 | ; 257
1610612735 -1033770816366425 -550630971372430 -26675028042 19040486595 -11978776345 6687109798
-3335921719 1488496310 -606458031 209159178 -81627069 5157239 -20325947 -15498573 -13429698
-10206796 -5829360 -2807029 -868528 -170993 |  | @16 | @16 |  | ; 257 1610612735 -2810544791523408
-1651837842438462 -124995438829 89360574005 -56375268537 31612750819 -15873399234 7182472092
-2953859476 1098597665 -385764365 108652211 -44623682 -2182423 -11195942 -6510814 -4080262 -1922872
-603607 -121391 | ; 257 1610612735 -3054716345150748 -1652480303068100 399194405802 -286001587686
181088051824 -102132013156 51749943950 -23770050098 9993379845 -3888180103 1417111219 -494435566
164233965 -60102210 13991661 -13617094 -5010114 -8455359 -6064849 -4828501 -2725990 -1299950 -401679
-76311 |  | ; 257 1610612735 -2916061301061531 -1651958425187150 -26675028580 19040486520
-11978775983 6687110559 -3335920523 1488498059 -606455575 209162449 -81623008 5161862 -20321199
-15494244 -13426265 -10204488 -5828095 -2806496 -868375 -170970 | ; 257 1610612735 -3338872973522005
-1652702088835022 580081250010 -415437254125 262873583365 -148106685513 74923562423 -34324651569
14372489084 -5551980409 2007180412 -680102838 233747079 -63051651 37577993 6715784 17754044 11727480
9713667 5402889 2613061 804303 155992 |  | ; 257 1610612735 -3037169787022115 -1652506329262556
420425571310 -301199592831 190697339668 -107538995896 54480155757 -25015940609 10513937080
-4084499362 1492465540 -510362899 183608550 -45610756 36268505 11119580 20681205 14562375 11698055
6584294 3150812 972895 185854 |  | ; 257 1610612735 -2882698077651808 -1651997677308502 5486136010
-4168596703 2892406283 -1855456831 1120588894 -644635033 358543232 -191887524 102216135 -48619834
28643730 -6754308 11718418 4760404 8072905 5672361 4599815 2574500 1240332 382146 73807 | @41 | @4
"""
FITTED = GraftedTables(
    SHAPES,
    {"MSet": multiset_table, "FreeTree": free_tree_table},
    Fits(x=0.3551817423143774, capacity=256, period=1, small=256, listed=256),
    CURVES,
    "Carbon_branch",
    lambda: Forests(
        explored(Explorer(expand_Carbon_branch, BOLTZMANN)),
        BlockFacts(
            few=(1, 0),
            more=(1, 1),
            longest_step=141,
            size_moments=(
                (0.5, 2.05611449549161),
                (0.25, 1.3504036477811978),
                (0.125, 1.156285456787527),
                (0.0625, 1.0743060603538275),
                (0.03125, 1.0362746107758591),
                (0.015625, 1.0179265065045155),
                (0.0078125, 1.0089115865385045),
            ),
        ),
    ),
)


SAMPLER = Sampler(
    sizes=Sizes(range(1, UNLIMITED)),
    served=Sizes(range(1, 1_000_000_000_001)),
    tunings=[Tuning(0, None, tables=FITTED.draw)],
    small=TABLES.draw,
    small_limit=256,
)
FORMATS = {"json": to_json, "text": to_text, "dot": to_dot, "newick": to_newick}
# What other processes are asked to call.
WORKER: Worker = write_items

if __name__ == "__main__":
    sys.exit(run_command(WORKER, list(FORMATS), (DEFAULT_SIZE, DEFAULT_TOLERANCE)))
