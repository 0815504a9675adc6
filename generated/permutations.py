"""Uniformly random objects of the class Permutation.

Grammar:

    # Permutations of 1..n, as sets of cycles.
    # Duchon, Flajolet, Louchard and Schaeffer 2002, example 6.
    @labelled
    Permutation = Set(Cyc(Z))

Made by bsc 0.1.0 with this command; edit the grammar, not this file:

    bsc compile permutations.grammar

The objects of each rule:

    Permutation: ("Permutation", ((int, ...), ...))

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
from itertools import accumulate, compress, cycle, groupby, islice, repeat
from json import dumps, loads
from math import exp, floor, isqrt, log, prod
from operator import add, mul, truediv
from random import Random
from time import monotonic
from typing import Any, Literal, NamedTuple, TypeVar

__all__ = [
    "PermutationTuple", "canonical", "count_labels", "fold", "from_json", "sample", "sample_free",
    "sample_many", "sample_text", "size_of", "to_dot", "to_edges", "to_json", "to_newick",
    "to_text",
]

PermutationTuple = tuple[Literal["Permutation"], tuple[tuple[int, ...], ...]]

DEFAULT_SIZE = (0, 100)
DEFAULT_TOLERANCE = 0


def sample(
    size: int | tuple[int, int] | None = None,
    *,
    tolerance: float = 0,
    rng: Random | int | None = None,
) -> PermutationTuple:
    """One object. All objects of one size are equally likely.

    `size` is an integer, exact unless a tolerance such as 0.1 is given, or a pair (low, high).
    `rng` is a random.Random or an integer seed. Raises ValueError if no such size is served.
    """
    low, high = requested(size, tolerance)
    drawn: PermutationTuple = SAMPLER.sample(low, high, as_random(rng))
    return drawn


def sample_text(
    size: int | tuple[int, int] | None = None,
    *,
    tolerance: float = 0,
    rng: Random | int | None = None,
) -> str:
    """The text of the object that `sample` gives with the same arguments."""
    return to_text(sample(size, tolerance=tolerance, rng=rng))


def sample_free(*, rng: Random | int | None = None, ceiling: int = 1_000_000) -> PermutationTuple:
    """One object under the Boltzmann law at x = 0.990099009897596, of size `ceiling` or less."""
    if ceiling < 0:
        raise ValueError(f"no object has a size up to {ceiling}; the nearest that exist: 0")
    drawn: PermutationTuple = FITTED.draw_free(
        as_random(rng),
        -0.009950330856595685,
        ceiling,
        random_labels,
    )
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
) -> Iterator[PermutationTuple]:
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


# --------------------------------------------------------------------------------------------------
# Drafts: objects whose labels, colours or subtrees are not yet filled in.

# Where a label or a colour will go.
ATOM = object()

# Gives the labels or colours for an object of a size.
Marks = Callable[[Random, int], Iterator[int]]


def repeated(items: Sequence[Any], copies: int) -> tuple[Any, ...]:
    return tuple(items) * copies


def random_labels(rng: Random, size: int) -> Iterator[int]:
    """1..size in uniformly random order (Fisher and Yates)."""
    random, labels = rng.random, [0] * size
    for label in range(1, size + 1):
        place = floor(random() * label)
        labels[label - 1] = labels[place]
        labels[place] = label
    return iter(labels)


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
        return (value,)[: self.fields] if self.bare else value[len(self.head) :]


class OneOf:
    """A rule or a union."""

    # For a free tree: the rule of its branches; and the shape of its centre, with what finds that.
    branch = ""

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
        labelled: bool,
        repeat: Callable[[Sequence[Any], int], tuple[Any, ...]] = repeated,
    ) -> None:
        self.start, self.classes = start, classes
        self.repeat = repeat
        self.weights: Mapping[str, float] = {}
        self.marked = labelled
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

    def pointed(self, table: Table) -> Table:
        return self.add(Either(table, power=1))

    def unpointed(self, table: Table) -> Table:
        return self.add(Either(table, power=-1))

    def power(self, element: Table, count: int) -> Table:
        if count <= 1:
            return element if count else self.empty
        half = self.power(element, count // 2)
        return self.pair(element if count % 2 else self.empty, self.pair(half, half))

    def up_to(self, element: Table) -> Table:
        """Sequences of at most `most` components, in few tables."""
        return self.empty_or(lambda sequences: self.pair(element, sequences))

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


def with_copies(tables: Tables, table: Table, factors: Mapping[int, int]) -> Table:
    return table if factors == {1: 1} else tables.add(Repeated(tables, table, factors))


# --------------------------------------------------------------------------------------------------
# The number theory of rotations.


@cache
def totient(number: int) -> int:
    return number - sum(map(totient, divisors(number)[:-1]))


@cache
def divisors(number: int) -> list[int]:
    small = [each for each in range(1, isqrt(number) + 1) if number % each == 0]
    return sorted({*small, *(number // each for each in small)})


# --------------------------------------------------------------------------------------------------
# Cycles: their laws, labelled and unlabelled, and their table.


def cycle_table(tables: Tables, element: Table, shape: Many) -> Table:
    """A pattern that starts at a marked place, repeated j times with weight φ(j)."""
    least, options = shape.least, []
    orders = range(1, 2)
    totients = {j: totient(j) for j in orders}
    by_length: dict[int, dict[int, int]] = {}
    for copies, weight in totients.items():
        by_length.setdefault(-(-least // copies), {})[copies] = weight
    pattern = tables.pair(tables.pointed(element), tables.up_to(element))
    for length, weights in by_length.items():
        options.append(
            with_copies(tables, tables.pair(pattern, tables.power(element, length - 1)), weights)
        )
    return tables.unpointed(tables.either(options))


# --------------------------------------------------------------------------------------------------
# Labelled sets: the law of their number of components, and their table.


def labelled_set_table(tables: Tables, element: Table, shape: Many) -> Table:
    pointed = tables.pointed(element)

    def one_more(others: Table) -> Table:
        return tables.unpointed(tables.pair(pointed, others))

    table = tables.empty_or(one_more)
    for _ in range(shape.least):
        table = one_more(table)
    return table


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


def least_rotation(items: list[int]) -> list[int]:
    """In linear time: after a mismatch, no start within the matched stretch can be least."""
    length, doubled = len(items), items + items
    first, second, matched = 0, 1, 0
    while second < length and matched < length:
        if doubled[first + matched] == doubled[second + matched]:
            matched += 1
        elif doubled[first + matched] < doubled[second + matched]:
            second, matched = second + matched + 1, 0
        else:
            first = max(first + matched + 1, second)
            second, matched = first + 1, 0
    return doubled[first : first + length]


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
                    if reader.kind == "Cyc":
                        content = least_rotation(content)
                    elif reader.kind != "Seq":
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
    marks: Marks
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
                return self.small(rng, size, text, self.marks(rng, size))
            tuning: Tuning = self.tunings[-1]
            return tuning.tables(rng, size, text, self.marks(rng, size))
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

    def draw_free(self, rng: Random, log_x: float, ceiling: int, marks: Marks) -> Any:
        size = self.size_law(log_x, int(min(ceiling, 10**9))).draw(rng.random)
        return self.draw(rng, size, False, marks(rng, size))


SHAPES = Shapes(
    "Permutation",
    {
        "Permutation_cyc": Many("Cyc", Case((), Atom(1)), 1, None),
        "Permutation_set": Many("Set", Case((), "Permutation_cyc"), 0, None),
        "Permutation": OneOf(Case(("Permutation",), "Permutation_set"), rule="Permutation"),
    },
    labelled=True,
)
TABLES = TableCache(SHAPES, {"Cyc": cycle_table, "Set": labelled_set_table}, 1.0)


# The weights of each table past its end, as `Curve` reads them. Their last digits depend on
# the processor that compiled them, so `bsc compile --check` goes by this checksum: f7abc1d9
CURVES = """
 | ; 257 1610612735 -1882290482938783 -1101327450788811 1910085 846559 237771 32105 | ; 257
1610612735 7 | @2 |  | ; 257 1610612735 1754511 3022752 1908598 845844 237545 32069 | @5 | ; 257
1610612735 -1882290482939054 -1101327450789282 1909779 846417 237728 32099 | ; 257 1610612735
1754856 3023357 1909005 846043 237610 32080 | ; 257 1610612735 1882290484694581 1101327453813804 |
@2 | @2
"""
FITTED = FittedTables(
    SHAPES,
    {"Cyc": cycle_table, "Set": labelled_set_table},
    Fits(x=1.0, capacity=256, period=1, small=256, listed=256),
    CURVES,
)


SAMPLER = Sampler(
    sizes=Sizes(range(UNLIMITED)),
    served=Sizes(range(1_000_000_000_001)),
    tunings=[Tuning(0, None, tables=FITTED.draw)],
    small=TABLES.draw,
    small_limit=256,
    marks=random_labels,
)
FORMATS = {"json": to_json, "text": to_text, "dot": to_dot, "newick": to_newick}
# What other processes are asked to call.
WORKER: Worker = write_items

if __name__ == "__main__":
    sys.exit(run_command(WORKER, list(FORMATS), (DEFAULT_SIZE, DEFAULT_TOLERANCE)))
