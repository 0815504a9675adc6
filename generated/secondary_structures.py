"""Uniformly random objects of the class S.

Grammar:

    # RNA secondary structures: edges hold 2 or 3 atoms, and loops 4 or 5.
    # Duchon, Flajolet, Louchard and Schaeffer 2002, example 3.
    S = Z^4 + Z^5 + (Z^2 + Z^3)^2 * S^2

Made by bsc 0.1.0 with this command; edit the grammar, not this file:

    bsc compile secondary_structures.grammar

The objects of each rule:

    S: ("S", "#1") | ("S", "#2") | ("S", "#3", ("#1",) | ("#2",), ("#1",) | ("#2",), S, S)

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
from bisect import bisect
from collections import Counter, defaultdict, deque
from collections.abc import Callable, Generator, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal, localcontext
from errno import EINVAL, EPIPE
from functools import cache, cached_property, lru_cache, partial, reduce
from graphlib import TopologicalSorter
from itertools import accumulate, compress, cycle, groupby, repeat
from json import dumps, loads
from math import exp, floor, log
from operator import add, mul, truediv
from random import Random
from time import monotonic
from typing import Any, Literal, NamedTuple, TypeVar, Union

__all__ = [
    "STuple", "canonical", "count_labels", "fold", "from_json", "sample", "sample_free",
    "sample_many", "sample_text", "size_of", "to_dot", "to_edges", "to_json", "to_newick",
    "to_text",
]

# ruff: noqa: UP007 (PyPy 3.9 has no | for types)
STuple = Union[
    tuple[Literal["S"], Literal["#1"]],
    tuple[Literal["S"], Literal["#2"]],
    tuple[
        Literal["S"],
        Literal["#3"],
        Union[tuple[Literal["#1"]], tuple[Literal["#2"]]],
        Union[tuple[Literal["#1"]], tuple[Literal["#2"]]],
        "STuple",
        "STuple",
    ],
]

DEFAULT_SIZE = (4, 100)
DEFAULT_TOLERANCE = 0


def sample(
    size: int | tuple[int, int] | None = None,
    *,
    tolerance: float = 0,
    rng: Random | int | None = None,
) -> STuple:
    """One object. All objects of one size are equally likely.

    `size` is an integer, exact unless a tolerance such as 0.1 is given, or a pair (low, high).
    `rng` is a random.Random or an integer seed. Raises ValueError if no such size is served.
    """
    low, high = requested(size, tolerance)
    drawn: STuple = SAMPLER.sample(low, high, as_random(rng))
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


def sample_free(*, rng: Random | int | None = None, ceiling: int = 1_000_000) -> STuple:
    """One object under the Boltzmann law at x = 0.690600831263646, of size `ceiling` or less."""
    if ceiling < 4:
        raise ValueError(f"no object has a size up to {ceiling}; the nearest that exist: 4")
    drawn: STuple = FITTED.draw_free(as_random(rng), -0.3701932903437295, ceiling)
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
) -> Iterator[STuple]:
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


UNLIMITED = 1 << 62


# Where a label or a colour will go.
ATOM = object()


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
        return value[len(self.head) :]


class OneOf:
    """A rule or a union."""

    # For a free tree: the rule of its branches; and the shape of its centre, with what finds that.
    branch = ""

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


class Shapes:
    """The classes of a grammar by name, each after those it uses where recursion allows."""

    def __init__(self, start: str, classes: Mapping[str, OneOf], coloured: bool = False) -> None:
        self.start, self.classes = start, classes
        self.weights: Mapping[str, float] = {}
        self.marked = coloured
        self.cases: list[Case] = []
        for shape in classes.values():
            shape.lay_out(self.marked)
            self.cases += shape.cases

    def reading(self, name: str) -> OneOf:
        """The shape by which to read an object of a class."""
        shape = self.classes[name]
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
        colours: int,
        x: float | None,
        exponent: int = 1,
    ) -> None:
        self.shapes, self.capacity = shapes, capacity
        self.colours, self.x, self.exponent = colours, x, exponent
        self.number: Callable[[Any], Number] = Decimal if x is None else float
        self.scale = cache(lambda size: self.atoms(size, 1))
        self.all: list[Series] = []
        self.empty = self.add(Series())
        choices = {name: Either() for name in shapes.classes}
        self.named = {name: self.add(choice) for name, choice in choices.items()}
        self.start, self.drawers = self.named[shapes.start], (Drawer(False), Drawer(True))
        self.elements: dict[str, Table] = {}
        with localcontext(COUNTING):
            for name, shape in (shapes.classes).items():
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
            return framed(table, ((case.head,),))
        return framed(table, (case.head,) * bool(case.head), (-len(case.head) - case.fields,))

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

    def power(self, element: Table, count: int) -> Table:
        if count <= 1:
            return element if count else self.empty
        half = self.power(element, count // 2)
        return self.pair(element if count % 2 else self.empty, self.pair(half, half))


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
# The shapes, linked at first use into the tables that the reading functions follow.

Result = TypeVar("Result")


class Reader:
    """How to read a choice, a collection or a product. One class for the three is the quickest."""

    def __init__(self) -> None:
        self.kind = "Seq"
        # By the tag; and among the cases that share one, by length or by their second string.
        self.choices: dict[Any, Reader] | None = None
        self.further: dict[Any, Reader] | None = None
        self.element: Reader | None = None
        # What `fold` looks for among the builders, in this order.
        self.name = self.rule = ""

    def as_choice(self, shape: OneOf, readers: dict[Any, Reader]) -> None:
        self.choices = {}
        for key, case in shape.by_key.items():
            product = Reader().as_product(case, shape.rule, readers)
            if isinstance(key, str):
                self.choices[key] = product
            elif key[0] not in shape.by_key:
                shared: Reader = self.choices.setdefault(key[0], Reader())
                shared.further = shared.further or {}
                shared.further[key[1]] = product

    def as_product(self, case: Case, rule: str, readers: dict[Any, Reader]) -> Reader:
        self.case, self.name, self.rule = case, rule, rule
        self.size, self.bare, self.number = case.size, case.bare, (case.number,)
        texts = [""] * (len(case.classes) + 1)
        parts = [(len(case.head) + offset, readers[name]) for name, offset in case.classes]
        self.opening = texts[0]
        # A walk goes straight on to the first class. It stacks the others from the last, each with
        # the text before it and its index in the tuple.
        self.first: Reader | None
        self.first_at, self.first = parts[0] if parts else (0, None)
        self.others: Any = None
        for text, (at, reader) in zip(texts[1:], parts[1:]):
            self.others = text, at, reader, self.others
        return self


@lru_cache(maxsize=4)
def readers_of(shapes: Shapes) -> dict[Any, Reader]:
    """The reader of each class, by its name or its shape, and of each collection's element."""
    readers: dict[Any, Reader] = {}
    for name, shape in shapes.classes.items():
        readers[name] = readers[shape] = Reader()
    for shape in shapes.classes.values():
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
                if reader.further is not None:
                    reader = reader.further.get(len(value)) or reader.further[value[1]]
            own: tuple[int, ...] = reader.number
            if reader.first is None:
                leaves.setdefault(own, []).append(link)
                break
            if reader.others is None:
                link = link, own
            else:
                count, others = len(reader.case.classes), reader.others
                parent = [count, [*own] + [0] * count, link, reader, None]
                link, index = (parent, -count), 0
                while others is not None:
                    _, at, other, others = others
                    index -= 1
                    pending = other, value[at], (parent, index), pending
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
                if reader.further is not None:
                    reader = reader.further.get(len(value)) or reader.further[value[1]]
            size += reader.size
            if reader.first is None:
                break
            others = reader.others
            while others is not None:
                _, at, other, others = others
                pending = other, value[at], pending
            value = value[reader.first_at]
            reader = reader.first


def tally() -> dict[str, int]:
    return {}


def canonical_form(shapes: Shapes, root: Case | OneOf, obj: Any) -> tuple[int, ...]:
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
                if reader.further is not None:
                    reader = reader.further.get(len(value)) or reader.further[value[1]]
            if reader.first is None:
                whole = value
                continue
            copy = [*value]
            pending = reader, holder, at, copy, pending
            others = reader.others
            while others is not None:
                _, at, other, others = others
                pending = other, copy, at, None, pending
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
        case: Case = shape if isinstance(shape, Case) else shape.case_of(value)
        fields = case.fields_of(value)
        parts: list[Any] = [(shapes.reading(name), fields[offset]) for name, offset in case.classes]
        words = [*case.head, *[field for field in fields if isinstance(field, int)]]
        parts = [part for part in parts if not isinstance(part[1], int)]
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
            limit = self.fits.small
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


SHAPES = Shapes(
    "S",
    {
        "S_union": OneOf(Case(("#1",), Atom(2)), Case(("#2",), Atom(3))),
        "S": OneOf(
            Case(("S", "#1"), Atom(4)),
            Case(("S", "#2"), Atom(5)),
            Case(("S", "#3"), "S_union", "S_union", "S", "S"),
            rule="S",
        ),
    },
)
TABLES = TableCache(SHAPES, {}, 0.690601)


# The weights of each table past its end, as `Curve` reads them. Their last digits depend on
# the processor that compiled them, so `bsc compile --check` goes by this checksum: 2c77d284
CURVES = """
 |  | -1233789775460010 -1235350874754202 6166903232027637 6176675002140568 -12326545444490026
-12352037989110444 12311686780584794 12345424403781668 -6140083032656629 -6159818387604073
1224758749004589 1223700154095645 -7973298219451 -5186912514627 -196867748083 5181809741688
8258995577578 7218683073065 2748254898823 -2523615607515 -6120827313172 -6976021481109
-5120483201019 -1177533181702 3451798720950 6609367339202 6546400460967 3340075515111 -1126614240824
-4645820285445 -5964939606294 -4877058932385 -1829450684813 2088813154176 5149780786438
5755195013591 3595573458403 -65979157663 -3361733841434 -4978584581410 -4508965477627 -2223075244795
1038136649793 3891898362759 4924267346983 3602058069894 698608919116 -2277088930928 -4048204900419
-4060189353926 -2416232818961 249438371587 2832424609549 4108503381331 3434187502809 1212810716767
-1388785407678 -3196935839016 -3567454778135 -2456847031946 -322347501395 1959072645748
3343669354335 3153071014503 1522988294855 -684879461624 -2439816893352 -3060751247913 -2384848080396
-716954058383 1254635954117 2651056218419 2806814737662 1672996225556 -147442255712 -1784481090451
-2563704959132 -2233466991976 -969073624501 699671357750 2041365444450 2431879126900 1702214762386
244855205146 -1232281673257 -2094001458824 -2030123293481 -1108764231030 274211249391 1517811292977
2054797249068 1644564158976 514614619700 -779629624449 -1663937446847 -1797078213090 -1161857249958
-41176704355 1078512408561 1693958747940 1528233348767 684099179950 -419357975112 -1281100008783
-1551975747081 -1150328653817 -264755466022 718286584866 1361285161843 1375886571297 774116568859
-141983213702 -949130808673 -1308345926047 -1092633851015 -413257132641 429969284024 1063708518517
1205157463019 803329238864 63213523561 -668519137626 -1076106008374 -1004019739761 -501695785175
205365189965 804421855289 1029288424144 787906510367 207319563064 -437370782385 -862068406227
-896828291859 -543294008655 35923396861 583904302531 857816424368 741431830586 301140540062
-252111302121 -670448155062 -780800909930 -549486392612 -86792891375 400741257414 697241649539
674987320697 354748961126 -108096788261 -503355451919 -663386432473 -529977504305 -170788803748
252267552399 551641949243 597351133686 377202340612 -119002782 -361257582791 -550050322807
-492839557341 -223433119970 135062649130 423214767354 515257587447 376397623526 77196884089
-243397020986 -444579170088 -444638875267 -251337754781 45324737676 312740597980 433683440770
359029146875 129095556400 -148156675541 -349373213685 -390582111511 -260300228010 -20852893191
219969578147 356135033774 330620709013 160484283649 -73367851516 -265719789110 -334674194094
-255293143074 -67283618071 143937030189 284920014776 295606960956 175801027343 -16560611089
-194041854859 -279880773078 -240488259076 -97551229518 83215742452 221394131086 257444317225
178943211526 24840522358 -134117576663 -228288849780 -219305232716 -114922482632 36113378583
166178396000 218736296718 173243150579 53370322714 -85268903115 -181260336250 -194476941775
-122297618699 823221980 119345239375 181362324446 161477626080 71419579205 -46518873169
-139574485140 -168124762227 -122189980297 -24464120479 80574383866 146602427829 145900984392
81167750152 -16718885939 -103556354668 -141838413836 -116727381989 -41481186997 49280480340
115252951958 128293098041 84544601688 5351736132 -73189636250 -116756100443 -107669178928
-51830229271 24715243122 87730464087 110015408680 83214359754 20910846820 -48213199204 -93641678035
-96434055808 -56950582800 6047140504 64162517909 92069941397 78576628437 31119828089 -28201556008
-72956490488 -84134488802 -58102267190 -7578246554 44465011127 75157604188 71779164401 37047697520
-12630098750 -54924309556 -71614650358 -56361913364 -16994186062 28406589741 59733252950 63738456457
39649598379 -926411389 -39588495355 -59489243750 -52627724647 -22982264371 15661012760 46055928240
55164876993 39756564834 7490760529 -26861047585 -48181381992 -47630735652 -26252803530 5848661541
34233382393 46589909934 38073806446 13183171699 -16563652749 -37958165274 -41950133205 -27433947405
-1431492209 24260547225 38393600766 35185145716 16673648463 -8461151359 -28963068731 -36030853241
-27067424581 -6578113513 16051975049 30830913178 31561637339 18433920912 -2288066963 -21244625939
-30202064431 -25609281436 -9970615106 9468549217 24056115106 27572774662 18878200201 2231029965
-14781192796 -24695494189 -23434150246 -11957922517 4338930422 18144665776 23499031509 18361153242
5366490150 -9501805780 -19662847260 -20841869936 -12851772480 476302161 13112343717 19544790346
17179110457 7373046765 -5303314451 -15191813810 -18065509510 -12923547914 -2308975676 8931555883
15850964319 15573528530 8482965712 -2064082532 -11320363799 -15280048880 -12403784303 -4200193563
5544912203 12506836700 13735907877 8902142031 345379368 -8049183960 -12611153321 -11483611044
-5368009308 2876246352 9560812784 11813529342 8808478651 2054451569 -5352234491 -10143630827
-10317516907 -5966508992 839325757 7029917749 9915519353 8351969317 3186709933 -3185491751
-7929291378 -9026943243 -6131117723 -655474244 4907976551 8118879245 7655996672 3856106551
-1494004348 -5994031860 -7704313053 -5977926531 -1696246186 3172489929 6474220851 6819441218
4164662868 -217428959 -4344053975 -6417195059 -5604062717 -2366095213 1790274086 5011037578
5919276064 4201347358 705768208 -2971186402 -5212382093 -5088791473 -2740886154 721967416 3742408765
5013393608 4041851294 1335251242 -1857331052 -4119727892 -4495091891 -2887951330 -74472789
2669091667 4143472908 3749015803 1726706958 -978084445 -3155642172 -3871504383 -2865541965
-641149627 1782993230 3337748476 3373706910 1930512671 -305609216 -2326186590 -3254090243
-2722836626 -1018348834 1070045543 2613586058 2955971448 1991017886 189158890 -1629748333
-2668385550 -2500347722 -1243275414 512527052 1979806552 2526343260 1946296718 534876880 -1059292903
-2131264622 -2230595256 -1349285440 90885067 1438726223 2107198510 1828248882 758643212 -604216564
-1652656658 -1938942013 -1365506461 -214879164 987904515 1714086362 1662944748 885242617 -251829852
-1237081196 -1644507437 -1316752610 -424199751 621604752 1356983109 1471130357 936708206 11488424
-884986511 -1361097747 -1223654250 -555247691 331985126 1041436079 1268824219 932129503 199424008
-593887087 -1098106248 -1102935932 -624486934 110044108 769577907 1067953455 887645533 325103793
-359307760 -861352844 -967787578 -646432070 -53652012 541003383 876990118 816570213 400674270
-175547215 -653842753 -828286595 -633561057 -168429028 353509037 701558972 729607121 437043420
-36278720 -476434013 -691837347 -596342774 -243123417 203701951 544998699 635118514 443750486
64992389 -328409971 -563603928 -543345601 -285830835 87488002 408864348 539421456 428933475
134593782 -207958725 -446918849 -481399048 -303758914 452245 293365761 447090089 399367918 178453944
-112564757 -343656595 -415786243 -303161109 -61854698 197740840 361249059 360554655 201953506
-39320080 -254565188 -350450137 -289331751 -103710221 120565716 283847608 316839112 209843230
14835599 -179553607 -288200356 -266644533 -129079394 60005738 215907533 271547815 206213043 52936202
-117934223 -230911089 -238621121 -141528729 14013469 157741927 227131051 194499097 77862679
-68622900 -179704332 -208017704 -144181649 -19520260 109142623 185303600 177517956 92259272
-30299779 -135114234 -176920721 -139706491 -42655703 69537858 147178281 157517977 98483708 -1534437
-97230488 -146845196 -130327948 -57326929 38120754 113387785 136241752 98584604 19119254 -65820840
-118830206 -117854912 -65292166 13951994 84193233 114992701 94298725 33054870 -40432848 -93528309
-103718697 -68106146 -3961112 59578328 94702475 87062965 41566619 -20476597 -71286494 -89017132
-67109263 -16605484 39328986 75995375 78035973 45820517 -5289737 -52217843 -74560881 -63429224
-24920322 23099007 59248166 68126143 46839305 5812548 -36263079 -60919216 -57991621 -29769221
10462921 44643949 58022583 45497786 13500953 -23242002 -48463599 -51536633 -31923327 957387 32218918
48227062 42526447 18406289 -12896041 -37407331 -44638910 -32053741 -5887532 21902718 39084952
38520074 21103143 -4921887 -27841328 -37729248 -30730064 -10525831 13551678 30814636 33950120
22100233 1002367 -19764650 -31116485 -28424344 -13379923 6976221 23533796 29178822 21836859 5197752
-13110904 -25008540 -25517703 -14830975 1962100 17282942 24474375 20683042 7970397 -7769560
-19531869 -22309549 -15213796 -1712982 12045519 20025739 18942988 9602284 -3603563 -14749063
-19027423 -14815219 -4267325 7764871 15956812 16860338 10345677 -462877 -10674265 -15837457
-13875056 -5906680 4358174 12339493 14624574 10420344 1805206 -7286265 -12854450 -12588890 -6818775
1727548 9205287 12378039 10013146 3348552 -4539574 -10151407 -11111909 -7170089 -231456 6555366
10223140 9279088 4305026 -2373210 -7768230 -9563728 -7104563 -1623157 4369199 8229060 8343549
4799204 -717948 -5719297 -8032980 -6743600 -2547395 2611503 6438234 7305223 4940724 498365 -4000187
-6582406 -6187138 -3096191 1238154 4871998 6239201 4823606 1346808 -2593070 -5253335 -5515412
-3352075 200587 3535779 5200509 4526529 1894437 -1471417 -4069944 -4790897 -3387012 -550794 2423184
4227261 4113868 2202610 -603694 -3043138 -4060595 -3262296 -1064184 1519861 3343903 3636660 2325768
43994 -2173760 -3358447 -3028853 -1384562 806227 2563914 3134379 2311106 505576 -1455531 -2707514
-2727852 -1552605 259841 1892348 2636378 2198462 813556 -877175 -2121986 -2391888 -1604235 -142635
1328096 2163430 2020664 997994 -424512 -1609144 -2045700 -1570273 -424376 865593 1729332 1804075
1085872 -81771 -1170994 -1707539 -1476556 -607241 496338 1342236 1569326 1100746 167124 -805661
-1390055 -1344215 -711249 210131 1005853 1331977 1062751 337829 -508605 -1101373 -1190087 -754265
-3964 720677 1103211 988567 445084 -273531 -846107 -1027164 -751697 -157031 484728 890747 891781
502162 -93212 -626028 -865168 -716630 -259615 294451 699310 783083 520807 39965 -440845 -710994
-659853 -321561 145245 531409 670701 511115 133488 -288819 -569225 -590066 -351668 32060 387741
560617 481608 194518 -167278 -442601 -514028 -357674 -50342 267792 457016 439189 229633 -72889
-332441 -436884 -346151 -107125 170107 362730 389428 244562 -2130 -238886 -362364 -322607 -143003
92683 279185 336590 244457 48616 -161369 -293021 -291515 -162362 33186 207065 283904 233572 82778
-98778 -230451 -256343 -169021 -10890 146279 233663 215472 103558 -49615 -175469 -219870 -166335
-41906 96327 187336 192981 113881 -12229 -128379 -184047 -157058 -62266 56324 145926 168358 116210
15050 -88990 -150248 -143478 -74112 25203 109862 143294 112729 33917 -56864 -119441 -127421 -79280
1823 79162 119019 105279 45916 -31376 -92098 -110276 -79500 -15016 53718 96406 95275 52468 -11730
-68470 -93162 -76125 -26360 33124 75920 83906 54859 2842 -48530 -76781 -70356 -33330 16919 57912
72076 54155 13132 -32144 -61654 -63089 -36863 4567 42495 60416 51221 19921 -18962 -48106 -55126
-37754 -4458 29575 49390 46856 23908 -8679 -36290 -46998 -36718 -10729 19010 39337 41686 25688 -972
-26224 -39072 -34355 -14755 10617 30398 36121 25837 4621 -17868 -31708 -31143 -16958 4140 22644
30548 24802 8407 -11090 -25024 -27474 -17791 -683 16089 25224 22985 10729 -5779 -19123 -23609 -17614
-4115 10716 20297 20620 11925 -1672 -14066 -19835 -16689 -6364 6360 15849 18065 12272 1301 -9825
-16236 -15309 -7710 2993 11994 15404 11948 3397 -6340 -12953 -13649 -8331 454 8698 12819 11206 4741
-3592 -10030 -11825 -8395 -1419 5940 10433 10179 5474 -1446 -7481 -10027 -8088 -2667 3724 8239 8988
5774 136 -5337 -8266 -7498 -3470 1958 6320 7743 5734 1278 -3578 -6668 -6734 -3866 600 4652 6522 5454
2026 -2151 -5227 -5909 -3975 -367 3255 5320 5001 2500 -1019 -3965 -5064 -3898 -1059 2135 4256 4446
2710 -176 -2899 -4215 -3632 -1515 1195 3306 3876 2724 443 -1966 -3442 -3330 -1766 501 2483 3292 2620
854 -1233; 1440 1503 -1598892579596931 -4582249678648 -41905065 149627 -1542 -945 -1090 -833 -975
-733 -752 -664 -464 -576 -305 -379 -401 -163 -358 -136; 1504 1599 -1609995481713841 -6520691623265
-80523308 412126 -1584; 1600 1791 -1628460654425416 -11944650982607 -247667702 2322951 -16237; 1792
12287 -1843472440827928 -203099789001329 -27940064795 4386710515 -519023756 49048723 -3829437 250461
-14348; 12288 655359 -2466305180705170 -419720025671070 -7948874370 2441659819 -578886058 111427259
-18015221 2513739 -298343 40024; 655360 1610612735 -3710077470318303 -824046625056464 -205190925
75149330 -61340933 -1258010 -11082322 | -1173559666815015 -1173822035377354 5866202627902953
5865638815924617 -11732091881135780 -11725043983890744 11739269462655699 11723587494132301
-5882192093425260 -5870945273828982 1179876722080795 1183169772438969 8691461025399 4119441708383
-1902594078057 -6360930882304 -7840262599301 -6289880347825 -2255423884505 2958820181074
7024670420112 7683465292764 4565391009513 -422017160540 -4677824169245 -6600003533838 -5845625885111
-2793254183687 1539991729538 5328176624690 6602145853603 4652646732778 663046089986 -3236217432991
-5414756372632 -5294719943964 -3070376185600 473996686964 3900306774354 5528679062640 4485944355432
1408106287869 -2040743605083 -4316885267669 -4681277658315 -3148425862267 -302162812809
2723608658683 4515837357505 4151765443025 1872623440631 -1082287886200 -3329356035891 -4042547910980
-3078122177566 -842742602953 1773905170044 3595037154948 3718517297124 2114606346597 -341848310140
-2465721739140 -3408944582349 -2901559587702 -1194205481957 1024276924776 2782239283615
3238177194768 2187154997703 205743548120 -1731040510526 -2804111911058 -2653646980929 -1396237235521
447480031878 2082626638418 2748631470784 2136577084349 588630072880 -1123345560396 -2245215813784
-2363030098600 -1482643025997 17341910268 1494163348238 2276199539648 2001672715388 835428789890
-635341392612 -1743498012976 -2052747321663 -1482074851790 -290479851498 1010217543803 1838038124876
1813814883615 973442522402 -256083197043 -1305043901314 -1740781227317 -1418609175545 -498119798820
621445497864 1444268974016 1597519572934 1027505380948 27518031336 -931679027929 -1440595249879
-1312218657523 -625348574593 317117395093 1099771362533 1371274259988 1019349621236 229448235688
-621905183026 -1161691380635 -1179182347041 -689545257796 86033482205 805639658976 1148462897055
967368173680 363628261787 -371800948825 -910190700081 -1032467866565 -705746821676 -82854608925
560337277354 938282739462 886656371033 443226315598 -175832899182 -689420337649 -882105305467
-686747836573 -200032949486 360591078863 746591882721 789234582347 480211817583 -27545665898
-500483892515 -735560218999 -643236147219 -275164775064 202072102196 576657098638 684374673536
485107292991 79881883186 -342793258184 -598104219190 -583955751778 -316938388221 79904625648
429791756141 578973573025 466893064709 153212674039 -214544734292 -473176470197 -515889849232
-332994222145 -10960628893 305885844900 477934740468 433022818769 198848333549 -113128763240
-362727425827 -444457184727 -329910207426 -75479875316 203836749715 384532306349 389514107238
222630193932 -35468964031 -267536488860 -373714665784 -313230015521 -118332837336 121892386672
300743131455 341084792216 229725449468 21708557048 -187497026602 -306559351949 -287522230863
-143803991062 57919046853 227539483651 291313221730 224579666866 61670726201 -121864570611
-244923518629 -256460818143 -155713770481 9605806236 165140045408 242805954925 210918450927
87530461774 -69466501330 -189957512609 -222918929012 -157387960724 -25383705620 113220153888
197361863030 191783431718 102148421116 -28873707151 -142196400011 -189069455807 -151655743952
-49302651058 71084052920 156125392128 169590378565 108074585058 1463569339 -101707779490
-156486955558 -140868609476 -64247177303 37802923615 119724769910 146199829692 107521120080
23112287741 -68219446530 -126246704272 -126933746108 -72110355212 12322865771 88393120434
122992966884 102358779666 37581455185 -41226743051 -99017704864 -111356708939 -74557805236
-6452956192 62071978613 100947470459 94130155259 46270864403 -20080349925 -75147447364 -95289165579
-73019874730 -19603963238 40497719920 80709738704 84074210163 50439369220 -4055957638 -54737081874
-79578417908 -68696047182 -28149860117 23272067594 62661160093 73157625902 51188613601 7592303048
-37706393812 -64816175986 -62567990779 -33022993006 9918214389 46977131239 62109492027 49458544229
15592552143 -23848558806 -51384747891 -55418301133 -35052355114 -75723562 33678257218 51456747581
46031526356 20627783159 -12875101833 -39499394671 -47852569018 -34956613854 -7224157711 22673706607
41558522166 41542393445 23318284652 -4451800434 -29246091130 -40322914689 -33343906066 -12020663838
13797061538 32638128242 36492257262 24211874460 1773527789 -20614331880 -33151576007 -30716500902
-14922190067 6835240084 24811936953 31264363530 23780161743 6150308692 -13524931629 -26553520611
-27478760383 -16339362413 1551208988 18114739371 26140682515 22419284311 9010495210 -7853001355
-20657376471 -23947125972 -16631574774 -2298731863 12521472546 21318273880 20453807053 10658809180
-3446442495 -15524241181 -20361129250 -16105718726 -4952298628 7965388092 16924754318 18142701209
11366970060 -140404713 -11164143397 -16894659937 -15017577271 -6632438658 4352878513 13032433151
15686539392 11371034081 2231793194 -7550094751 -13666927487 -13575067512 -7541695173 1575261933
9670866753 13235236094 10871077233 3830762400 -4629793963 -10752723451 -11942667204 -7859072405
-482125761 6837726306 10895831363 10032567243 4805657488 -2335129472 -8191731935 -10246497070
-7738828025 -1933163610 4507978497 8739957779 8988882267 5290829714 -589684589 -5996748060
-8579649871 -7310698845 -2886139264 2641455046 6810749511 7844535840 5404088238 685521805
-4160751270 -7007463140 -6681142704 -3440556343 1188934983 5129044854 6678764208 5246190103
1567811723 -2662846494 -5572519249 -5935253815 -3685237383 96895837 3698809515 5549211956 4901230651
2129898821 -1473130837 -4299230118 -5139076492 -3697437539 -688897391 2511762158 4495525065
4437661442 2437981498 -556576334 -3197922370 -4342101942 -3542720401 -1220792910 1551224662
3542717865 3909711554 2550666907 123964032 -2268384219 -3579786582 -3275385507 -1547475355 795248291
2704229168 3359033925 2518537058 605511150 -1502870404 -2875974629 -2939271406 -1712856183 219083047
1984620904 2816440223 2384193483 923358232 -888586124 -2245145044 -2568792483 -1755490541 -202931600
1381901466 2303621827 2182642560 1110001175 -409688350 -1694433950 -2190097327 -1708396278
-495973489 889477713 1834784624 1941907319 1194496863 -48852973 -1225406678 -1822263015 -1599169186
-683762130 497755262 1418149824 1683774165 1202156129 211538047 -835572375 -1478462331 -1450304984
-787925055 195416168 1057292718 1424603181 1154489522 388534062 -519647208 -1167060201 -1279655204
-827636581 -29590491 752305695 1176147817 1069337041 498023641 -270582284 -892610871 -1100958461
-819467960 -189307563 500784857 946345436 961122919 554361932 -80377054 -656739959 -924402650
-777395049 -295239691 298646163 740051518 841189213 570172077 59296381 -458905354 -757184230
-712918481 -357997740 140783740 559701421 718170873 556279566 156631885 -297037546 -604040533
-635259102 -387084013 21586233 405891008 598383729 521744768 219365180 -168065441 -467739645
-551598575 -390787326 -64671387 277873375 486204688 473964207 254562205 -68336784 -349518063
-467341864 -376161592 -123542402 173973642 384429747 418816841 268496924 6054872 -249461285
-386383283 -349065338 -160211730 91927068 294599816 360835478 266599352 59025405 -166827529
-311364069 -314242436 -179371392 29146757 217289542 303389285 253455376 94324225 -100315665
-243911846 -275429415 -185153306 -17070349 152356706 248865768 232844031 115415792 -48281775
-184856873 -235476768 -181105854 -49390827 99152287 198844225 207799941 125407593 -8909392
-134422130 -196474746 -170202957 -70337443 56693346 154255921 180690741 127014132 19661226 -92386032
-159877258 -154876027 -82218360 23801451 115527058 153302077 122548777 39238561 -58218763 -126618492
-137060592 -87086221 -789786 82703648 126924291 113935495 51514353 -31193289 -97219369 -118251854
-86719995 -18353522 55557488 102436012 102734572 58022166 -10473585 -71882097 -99563755 -82624190
-30111595 33674316 80382558 90176985 60114403 4817425 -50571748 -81788133 -76040419 -37195088
16525016 61046513 77203631 58954211 15547462 -33085414 -65451409 -67967158 -40620033 3521619
44509977 64506279 55517669 22539064 -19108688 -50866594 -59184913 -41275387 -5939883 30707976
52567752 50603995 26546193 -8261534 -38180302 -50283453 -39919705 -12448446 19473068 41700113
44850467 28240318 -133575 -27413515 -41690244 -37184758 -16555942 10571976 32079227 38750219
28204281 5689109 -18496389 -33697523 -33583667 -18763561 3734583 23775917 32671525 26931659 9604598
-11297213 -26487851 -29521871 -19513959 -1323709 16782596 26877024 24830329 11982085 -5645705
-20157285 -25309987 -19188320 -4885125 11035925 21542010 22228822 13153857 -1351621 -14735738
-21176874 -18107019 -7217896 6435480 16771719 19384370 13410922 1781177 -10204392 -17282833
-16532706 -8568258 2858658 12616429 16491839 13002037 3944399 -6510438 -13732042 -14675186 -9155845
172548 9084942 13692725 12134650 5318158 -3579060 -10583885 -12697112 -9171598 -1757383 6156040
11084228 10977441 6066171 -1322988 -7863001 -10720205 -8777454 -3060852 3787864 8727466 9663989
6333320 350055 -5568230 -8831525 -8107309 -3858364 1925574 6655036 8296852 6244522 1531857 -3679806
-7089466 -7269362 -4258527 507763 4877691 6951629 5904927 2309925 -2165682 -5529364 -6348325
-4356662 -529361 3390128 5681646 5400852 2764608 -986380 -4168440 -5408518 -4234283 -1248192 2175671
4521610 4801369 2967806 -98813 -3010243 -4496862 -3959502 -1707425 1210357 3491531 4160099 2982028
540745 -2048293 -3645650 -3587847 -1960596 466062 2600022 3517239 2860355 974551 -1269304 -2875309
-3163273 -2055120 -87206 1847074 2901716 2646859 1241901 -655752 -2196906 -2719550 -2031905 -479313
1226576 2332935 2377036 1378345 -187635 -1614301 -2281813 -1925459 -738717 728281 1822751 2078881
1415062 155635 -1126003 -1867648 -1764158 -891718 339484 1377069 1773597 1378771 394423 -726754
-1488687 -1570765 -961799 46261 997241 1476695 1291863 547905 -408932 -1151720 -1362895 -969392
-165650 681319 1198950 1172543 633508 -163380 -859631 -1153901 -931998 -309982 425122 947200 1035324
666736 19557 -612574 -953312 -864043 -399573 222975 725152 891364 661064 149610 -408710 -767628
-777207 -446009 68461 534179 748918 627774 236084 -244734 -600820 -680710 -459514 -45149 373877
613880 576224 287522 -116586 -454873 -581553 -448882 -124459 242657 490106 513828 311613 -19701
-330297 -484896 -421456 -175702 138040 379847 446456 315091 50503 -226560 -394279 -383170 -204626
57040 284168 378524 303648 98503 -142320 -312005 -338813 -216255 -3466 203107 313194 282040 128478
-75723 -239308 -292120 -215045 -46582 136136 252557 254109 144294 -24731 -176740 -245769 -204658
-75406 82199 198032 222866 149199 12880 -124130 -201768 -188170 -92653 39936 150208 190687 146147
39201 -81001 -161332 -168066 -100934 7952 109377 159202 137477 56323 -46543 -125273 -146248 -102394
-15300 75324 129648 125189 66069 -19821 -93909 -124172 -98931 -31261 47628 102762 110875 70133 160
-67331 -102874 -92056 -41303 25688 78982 95727 69930 14464 -45325 -83093 -83062 -46660 8836 58465
80670 66708 24047 -27579 -65248 -72975 -48441 -3572 41198 66288 61453 29873 -13657 -49620 -62522
-47557 -12320 27018 53095 54976 32703 -3103 -36234 -52260 -44827 -18043 15684 41307 47892 33274 4616
-25036 -42632 -40902 -21329 6875 31043 40723 32211 9913 -15912 -33840 -36289 -22747 265 22332 33800
30029 13258 -8699 -26048 -31361 -22752 -4480 15099 27333 27141 15092 -3127 -19342 -26486 -21740
-7655 9254 21498 23884 15724 969 -13677 -21784 -20054 -9626 4651 16395 20506 15467 3863 -9001 -17477
-17991 -10584 1193 11998 17144 14610 5780 -5270 -13615 -15688 -10817 -1385 8330 14032 13346 6866
-2355 -10244 -13374 -10503 -3124 5336 11132 11860 7382 -187 -7399 -11099 -9807 -4256 2949 8587 10282
7407 1368 -5027 -8976 -8876 -4889 1114 6401 8681 7088 2452 -3105 -7102 -7819 -5082 -247 4525 7159
6550 3095 -1584 -5404 -6719 -5045 -1214 3014 5756 5872 3419 -431 -3959 -5640 -4775 -1839 1776 4482
5148 3522 390 -2778 -4592 -4349 -2228 807 3391 4388 3418 986 -1783 -3665 -3874 -2387 85 2443 3655
3209 1364 -1007 -2840 -3355 -2395 -431 1665 2954 2897 1590 -379 -2131 -2862 -2294 -763 1025 2317
2571 1672 56 -1514 -2355 -2133 -995 532 1792 2214 1628 375 -993 -1903 -1926 -1089 164 1293 1846 1573
590 -611 -1474 -1674 -1149 -121 927 1513 1416 719 -270 -1120 -1445 -1115 -311 598 1212 1268 769 -43
-809 -1193 -1042 -443 333 938 1105 777 131 -544 -975 -963 -506 152 694 918 761 265 -360 -780 -822
-537 -27 505 782 694 320 -179 -596 -731 -522 -109 322 621 639 355 -65 -426 -605 -521 -187 217 487
537 370 48 -303 -514 -470 -214 103 357 469 371 92 -206 -384 -405 -264 3 277 411 338 123 -116 -291
-352 -273 -54 205 337 292 147 -33 -216 -320 -251 -63 111 235 284 195 -3 -186 -254 -211 -103 54 193
234 183 49 -125 -222 -198 -97 23 126 195 179 63 -76 -162 -175 -122 -13 106 167 148 72 -28 -124 -165
-108 -16 48 121 160 79 -31 -76 -110 -127 -57 49 107 119 83 3 -61 -98 -110 -51 33 67 87 92 30 -52 -87
-75 -44; 1632 1695 -1564751683262872 -4042487944159 -84914570 269561 -567 49 59 48 49 47 37 44 27 31
22 14 21 12 10 20; 1696 1791 -1574581570137146 -5787481150040 -166108289 754892 -2574; 1792 12287
-1783139564386189 -202866715863569 -81861278133 12837270979 -1515282904 142522192 -11020468 707123
-37552 806; 12288 655359 -2405728503101122 -419684380145793 -23317220468 7161726798 -1697667972
326665731 -52788440 7345165 -885314 103017 -5987 498 -36; 655360 1610612735 -3649475503347465
-824046065364269 -569451625 261571669 -139051632 25898334 -19222457 2131566 -494882 103024 -19573
3187 -701 |  | @2
"""
FITTED = FittedTables(
    SHAPES,
    {},
    Fits(x=0.6906008312636456, capacity=256, period=1, small=256, listed=256),
    CURVES,
)


SAMPLER = Sampler(
    sizes=Sizes(range(4, 6), range(12, 17), range(20, UNLIMITED)),
    served=Sizes(range(4, 6), range(12, 17), range(20, 1_000_000_000_001)),
    tunings=[Tuning(0, None, tables=FITTED.draw)],
    small=TABLES.draw,
    small_limit=256,
)
FORMATS = {"json": to_json, "text": to_text, "dot": to_dot, "newick": to_newick}
# What other processes are asked to call.
WORKER: Worker = write_items

if __name__ == "__main__":
    sys.exit(run_command(WORKER, list(FORMATS), (DEFAULT_SIZE, DEFAULT_TOLERANCE)))
