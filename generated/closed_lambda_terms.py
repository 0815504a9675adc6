"""Uniformly random objects of the class Term[0].

Grammar:

    # Closed lambda terms. Term[k] lies under k binders, and a variable is its de Bruijn index.
    # The natural size of Bendkowski, Grygiel, Lescanne and Zaionc 2016: an index counts as its value.
    Term[0] = lam: Z * Term[1]
            | app: Z * Term[0] * Term[0]
    Term[k] = var: Seq(Z, 1..k)
            | lam: Z * Term[k+1]
            | app: Z * Term[k] * Term[k]

Made by bsc 0.1.0 with this command; edit the grammar, not this file:

    bsc compile closed_lambda_terms.grammar

The objects of each rule:

    Term: ("lam", Term) | ("app", Term, Term) | ("var", int)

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
    "TermTuple", "canonical", "count_labels", "fold", "from_json", "sample", "sample_free",
    "sample_many", "sample_text", "size_of", "to_dot", "to_edges", "to_json", "to_newick",
    "to_text",
]

# ruff: noqa: UP007 (PyPy 3.9 has no | for types)
TermTuple = Union[
    tuple[Literal["lam"], "TermTuple"],
    tuple[Literal["app"], "TermTuple", "TermTuple"],
    tuple[Literal["var"], int],
]

DEFAULT_SIZE = (2, 100)
DEFAULT_TOLERANCE = 0


def sample(
    size: int | tuple[int, int] | None = None,
    *,
    tolerance: float = 0,
    rng: Random | int | None = None,
) -> TermTuple:
    """One object. All objects of one size are equally likely.

    `size` is an integer, exact unless a tolerance such as 0.1 is given, or a pair (low, high).
    `rng` is a random.Random or an integer seed. Raises ValueError if no such size is served.
    """
    low, high = requested(size, tolerance)
    drawn: TermTuple = SAMPLER.sample(low, high, as_random(rng))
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


def sample_free(*, rng: Random | int | None = None, ceiling: int = 1_000_000) -> TermTuple:
    """One object under the Boltzmann law at x = 0.295597742522085, of size `ceiling` or less."""
    if ceiling < 2:
        raise ValueError(f"no object has a size up to {ceiling}; the nearest that exist: 2")
    drawn: TermTuple = FITTED.draw_free(as_random(rng), -1.2187557268720124, ceiling)
    return drawn


def size_of(obj: Any) -> int:
    """The number of atoms in an object."""
    return measure(readers_of(SHAPES)[SHAPES.start], obj)


def count_labels(obj: Any) -> dict[str, int]:
    """How often each label occurs in an object, and each literal, which is listed in quotes."""
    return tally(SHAPES, obj)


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
) -> Iterator[TermTuple]:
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
        named: bool = False,
        counts: str = "",
        weight: str = "",
    ) -> None:
        self.head, self.parts, self.bare = head, parts, bare
        self.weight = weight
        self.label = head[0] if named else ""
        # What weights and shares refer to: the label, a steered rule, and each literal in quotes.
        self.names = [self.label] * named + [counts] * bool(counts)
        self.names += [f'"{part.text}"' for part in parts if isinstance(part, Atom) and part.text]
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

    def texts(self) -> list[str]:
        """What stands before, between and after its classes."""
        texts = [""]
        for part in self.parts:
            if isinstance(part, Atom):
                texts[-1] += part.text
            else:
                texts.append("")
        return texts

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
        coloured: bool = False,
    ) -> None:
        self.start, self.classes = start, classes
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
            for name, shape in shapes.classes.items():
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

    def power(self, element: Table, count: int) -> Table:
        if count <= 1:
            return element if count else self.empty
        half = self.power(element, count // 2)
        return self.pair(element if count % 2 else self.empty, self.pair(half, half))

    def up_to(self, element: Table, most: int | None) -> Table:
        """Sequences of at most `most` components, in few tables."""
        if most is None:
            return self.empty_or(lambda sequences: self.pair(element, sequences))
        if most % 2:
            half = self.either([self.empty, self.power(element, most // 2 + 1)])
            return self.pair(half, self.up_to(element, most // 2))
        longer = [self.pair(element, self.up_to(element, most - 1))] if most else []
        return self.either([self.empty, *longer])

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
        self.case, self.name, self.rule = case, case.label or rule, rule
        self.size, self.bare, self.number = case.size, case.bare, (case.number,)
        texts = case.texts()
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
            if not reader.bare:
                value = value[reader.first_at]
            reader = reader.first
        else:
            leaves.setdefault((-1,), []).append(link)


# --------------------------------------------------------------------------------------------------
# Reading an object: its size, labels, text and form. A place not yet expanded, None, is empty.


def measure(
    reader: Reader,
    obj: Any,
    # This gains how often so many copies of the object take each case.
    times: dict[Case, int] | None = None,
    copies: int = 1,
) -> int:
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
                if (element.size or times is not None) and component is not element:
                    count = value if type(value) is int else len(value)
                    size += element.size * count
                    if times is not None:
                        times[element.case] = times.get(element.case, 0) + count * copies
                if component is None:
                    break
                for item in value:
                    pending = component, item, pending
                break
            size += reader.size
            if times is not None:
                times[reader.case] = times.get(reader.case, 0) + copies
            if reader.first is None:
                break
            others = reader.others
            while others is not None:
                _, at, other, others = others
                pending = other, value[at], pending
            if not reader.bare:
                value = value[reader.first_at]
            reader = reader.first


def cases_in(shapes: Shapes, obj: Any) -> dict[Case, int]:
    """How often the object takes each case."""
    times: dict[Case, int] = {}
    measure(readers_of(shapes)[shapes.start], obj, times)
    return times


@lru_cache(maxsize=1)
def zero_counts(shapes: Shapes) -> dict[str, int]:
    return {name: 0 for case in shapes.cases for name in case.names}


def tally(shapes: Shapes, obj: Any) -> dict[str, int]:
    counts = zero_counts(shapes).copy()
    for case, times in cases_in(shapes, obj).items():
        for name in case.names:
            counts[name] += times
    return counts


def canonical_form(shapes: Shapes, root: Case | OneOf | Many, obj: Any) -> tuple[int, ...]:
    return uncollected(listed_by_height, readers_of(shapes)[root], obj)


# --------------------------------------------------------------------------------------------------
# Sequences: the law of their length, and their table.


def sequence_table(tables: Tables, element: Table, shape: Many) -> Table:
    optional = None if shape.most is None else shape.most - shape.least
    return tables.pair(tables.power(element, shape.least), tables.up_to(element, optional))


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
        first = len(curve.known)
        while first <= min(ceiling, curve.last):
            end = min(first + first // 4 + period, ceiling + 1)
            residues = (range(each, end, period) for each in range(first, min(first + period, end)))
            self.stretches += [(sizes, curve.bounds(sizes)[1]) for sizes in residues]
            first = end
        least = self.stretches[0][0][0]
        self.thresholds = shares(
            [bound * len(sizes) * exp(tilt * (sizes[0] - least)) for sizes, bound in self.stretches]
        )

    def draw(self, random: Callable[[], float]) -> int:
        while True:
            sizes, bound = self.stretches[bisect(self.thresholds, random())]
            size = sizes[int(random() * len(sizes))]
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
    "Term_0",
    {
        "Term_1_seq": Many("Seq", Case((), Atom(1)), 1, 1),
        "Term_2_seq": Many("Seq", Case((), Atom(1)), 1, 2),
        "Term_3_seq": Many("Seq", Case((), Atom(1)), 1, 3),
        "Term_4_seq": Many("Seq", Case((), Atom(1)), 1, 4),
        "Term_5_seq": Many("Seq", Case((), Atom(1)), 1, 5),
        "Term_6_seq": Many("Seq", Case((), Atom(1)), 1, 6),
        "Term_7_seq": Many("Seq", Case((), Atom(1)), 1, 7),
        "Term_8_seq": Many("Seq", Case((), Atom(1)), 1, 8),
        "Term_9_seq": Many("Seq", Case((), Atom(1)), 1, 9),
        "Term_10_seq": Many("Seq", Case((), Atom(1)), 1, 10),
        "Term_11_seq": Many("Seq", Case((), Atom(1)), 1, 11),
        "Term_12_seq": Many("Seq", Case((), Atom(1)), 1, 12),
        "Term_13_seq": Many("Seq", Case((), Atom(1)), 1, 13),
        "Term_14_seq": Many("Seq", Case((), Atom(1)), 1, 14),
        "Term_15_seq": Many("Seq", Case((), Atom(1)), 1, 15),
        "Term_16_seq": Many("Seq", Case((), Atom(1)), 1, 16),
        "Term_17_seq": Many("Seq", Case((), Atom(1)), 1, 17),
        "Term_18_seq": Many("Seq", Case((), Atom(1)), 1, 18),
        "Term_19_seq": Many("Seq", Case((), Atom(1)), 1, 19),
        "Term_20_seq": Many("Seq", Case((), Atom(1)), 1, 20),
        "Term_21_seq": Many("Seq", Case((), Atom(1)), 1, 21),
        "Term_22_seq": Many("Seq", Case((), Atom(1)), 1, 22),
        "Term_23_seq": Many("Seq", Case((), Atom(1)), 1, 23),
        "Term_24_seq": Many("Seq", Case((), Atom(1)), 1, 24),
        "Term_25_seq": Many("Seq", Case((), Atom(1)), 1, 25),
        "Term_26_seq": Many("Seq", Case((), Atom(1)), 1, 26),
        "Term_27_seq": Many("Seq", Case((), Atom(1)), 1, 27),
        "Term_28_seq": Many("Seq", Case((), Atom(1)), 1, 28),
        "Term_29_seq": Many("Seq", Case((), Atom(1)), 1, 29),
        "Term_30_seq": Many("Seq", Case((), Atom(1)), 1, 30),
        "Term_31_seq": Many("Seq", Case((), Atom(1)), 1, 31),
        "Term_32_seq": Many("Seq", Case((), Atom(1)), 1, 32),
        "Term_33_seq": Many("Seq", Case((), Atom(1)), 1, 33),
        "Term_34_seq": Many("Seq", Case((), Atom(1)), 1, 34),
        "Term_35_seq": Many("Seq", Case((), Atom(1)), 1, 35),
        "Term_36_seq": Many("Seq", Case((), Atom(1)), 1, 36),
        "Term_37_seq": Many("Seq", Case((), Atom(1)), 1, 37),
        "Term_38_seq": Many("Seq", Case((), Atom(1)), 1, 38),
        "Term_39_seq": Many("Seq", Case((), Atom(1)), 1, 39),
        "Term_40_seq": Many("Seq", Case((), Atom(1)), 1, 40),
        "Term_41_seq": Many("Seq", Case((), Atom(1)), 1, 41),
        "Term_42_seq": Many("Seq", Case((), Atom(1)), 1, 42),
        "Term_43_seq": Many("Seq", Case((), Atom(1)), 1, 43),
        "Term_44_seq": Many("Seq", Case((), Atom(1)), 1, 44),
        "Term_45_seq": Many("Seq", Case((), Atom(1)), 1, 45),
        "Term_46_seq": Many("Seq", Case((), Atom(1)), 1, 46),
        "Term_47_seq": Many("Seq", Case((), Atom(1)), 1, 47),
        "Term_48_seq": Many("Seq", Case((), Atom(1)), 1, 48),
        "Term_49_seq": Many("Seq", Case((), Atom(1)), 1, 49),
        "Term_50_seq": Many("Seq", Case((), Atom(1)), 1, 50),
        "Term_51_seq": Many("Seq", Case((), Atom(1)), 1, 51),
        "Term_52_seq": Many("Seq", Case((), Atom(1)), 1, 52),
        "Term_53_seq": Many("Seq", Case((), Atom(1)), 1, 53),
        "Term_54_seq": Many("Seq", Case((), Atom(1)), 1, 54),
        "Term_55_seq": Many("Seq", Case((), Atom(1)), 1, 55),
        "Term_56_seq": Many("Seq", Case((), Atom(1)), 1, 56),
        "Term_57_seq": Many("Seq", Case((), Atom(1)), 1, 57),
        "Term_58_seq": Many("Seq", Case((), Atom(1)), 1, 58),
        "Term_59_seq": Many("Seq", Case((), Atom(1)), 1, 59),
        "Term_60_seq": Many("Seq", Case((), Atom(1)), 1, 60),
        "Term_61_seq": Many("Seq", Case((), Atom(1)), 1, 61),
        "Term_62_seq": Many("Seq", Case((), Atom(1)), 1, 62),
        "Term_63_seq": Many("Seq", Case((), Atom(1)), 1, 63),
        "Term_64_seq": Many("Seq", Case((), Atom(1)), 1, 64),
        "Term_64": OneOf(
            Case(("var",), "Term_64_seq", named=True),
            Case(("lam",), Atom(1), "Term_64", named=True),
            Case(("app",), Atom(1), "Term_64", "Term_64", named=True),
            rule="Term",
        ),
        "Term_63": OneOf(
            Case(("var",), "Term_63_seq", named=True),
            Case(("lam",), Atom(1), "Term_64", named=True),
            Case(("app",), Atom(1), "Term_63", "Term_63", named=True),
            rule="Term",
        ),
        "Term_62": OneOf(
            Case(("var",), "Term_62_seq", named=True),
            Case(("lam",), Atom(1), "Term_63", named=True),
            Case(("app",), Atom(1), "Term_62", "Term_62", named=True),
            rule="Term",
        ),
        "Term_61": OneOf(
            Case(("var",), "Term_61_seq", named=True),
            Case(("lam",), Atom(1), "Term_62", named=True),
            Case(("app",), Atom(1), "Term_61", "Term_61", named=True),
            rule="Term",
        ),
        "Term_60": OneOf(
            Case(("var",), "Term_60_seq", named=True),
            Case(("lam",), Atom(1), "Term_61", named=True),
            Case(("app",), Atom(1), "Term_60", "Term_60", named=True),
            rule="Term",
        ),
        "Term_59": OneOf(
            Case(("var",), "Term_59_seq", named=True),
            Case(("lam",), Atom(1), "Term_60", named=True),
            Case(("app",), Atom(1), "Term_59", "Term_59", named=True),
            rule="Term",
        ),
        "Term_58": OneOf(
            Case(("var",), "Term_58_seq", named=True),
            Case(("lam",), Atom(1), "Term_59", named=True),
            Case(("app",), Atom(1), "Term_58", "Term_58", named=True),
            rule="Term",
        ),
        "Term_57": OneOf(
            Case(("var",), "Term_57_seq", named=True),
            Case(("lam",), Atom(1), "Term_58", named=True),
            Case(("app",), Atom(1), "Term_57", "Term_57", named=True),
            rule="Term",
        ),
        "Term_56": OneOf(
            Case(("var",), "Term_56_seq", named=True),
            Case(("lam",), Atom(1), "Term_57", named=True),
            Case(("app",), Atom(1), "Term_56", "Term_56", named=True),
            rule="Term",
        ),
        "Term_55": OneOf(
            Case(("var",), "Term_55_seq", named=True),
            Case(("lam",), Atom(1), "Term_56", named=True),
            Case(("app",), Atom(1), "Term_55", "Term_55", named=True),
            rule="Term",
        ),
        "Term_54": OneOf(
            Case(("var",), "Term_54_seq", named=True),
            Case(("lam",), Atom(1), "Term_55", named=True),
            Case(("app",), Atom(1), "Term_54", "Term_54", named=True),
            rule="Term",
        ),
        "Term_53": OneOf(
            Case(("var",), "Term_53_seq", named=True),
            Case(("lam",), Atom(1), "Term_54", named=True),
            Case(("app",), Atom(1), "Term_53", "Term_53", named=True),
            rule="Term",
        ),
        "Term_52": OneOf(
            Case(("var",), "Term_52_seq", named=True),
            Case(("lam",), Atom(1), "Term_53", named=True),
            Case(("app",), Atom(1), "Term_52", "Term_52", named=True),
            rule="Term",
        ),
        "Term_51": OneOf(
            Case(("var",), "Term_51_seq", named=True),
            Case(("lam",), Atom(1), "Term_52", named=True),
            Case(("app",), Atom(1), "Term_51", "Term_51", named=True),
            rule="Term",
        ),
        "Term_50": OneOf(
            Case(("var",), "Term_50_seq", named=True),
            Case(("lam",), Atom(1), "Term_51", named=True),
            Case(("app",), Atom(1), "Term_50", "Term_50", named=True),
            rule="Term",
        ),
        "Term_49": OneOf(
            Case(("var",), "Term_49_seq", named=True),
            Case(("lam",), Atom(1), "Term_50", named=True),
            Case(("app",), Atom(1), "Term_49", "Term_49", named=True),
            rule="Term",
        ),
        "Term_48": OneOf(
            Case(("var",), "Term_48_seq", named=True),
            Case(("lam",), Atom(1), "Term_49", named=True),
            Case(("app",), Atom(1), "Term_48", "Term_48", named=True),
            rule="Term",
        ),
        "Term_47": OneOf(
            Case(("var",), "Term_47_seq", named=True),
            Case(("lam",), Atom(1), "Term_48", named=True),
            Case(("app",), Atom(1), "Term_47", "Term_47", named=True),
            rule="Term",
        ),
        "Term_46": OneOf(
            Case(("var",), "Term_46_seq", named=True),
            Case(("lam",), Atom(1), "Term_47", named=True),
            Case(("app",), Atom(1), "Term_46", "Term_46", named=True),
            rule="Term",
        ),
        "Term_45": OneOf(
            Case(("var",), "Term_45_seq", named=True),
            Case(("lam",), Atom(1), "Term_46", named=True),
            Case(("app",), Atom(1), "Term_45", "Term_45", named=True),
            rule="Term",
        ),
        "Term_44": OneOf(
            Case(("var",), "Term_44_seq", named=True),
            Case(("lam",), Atom(1), "Term_45", named=True),
            Case(("app",), Atom(1), "Term_44", "Term_44", named=True),
            rule="Term",
        ),
        "Term_43": OneOf(
            Case(("var",), "Term_43_seq", named=True),
            Case(("lam",), Atom(1), "Term_44", named=True),
            Case(("app",), Atom(1), "Term_43", "Term_43", named=True),
            rule="Term",
        ),
        "Term_42": OneOf(
            Case(("var",), "Term_42_seq", named=True),
            Case(("lam",), Atom(1), "Term_43", named=True),
            Case(("app",), Atom(1), "Term_42", "Term_42", named=True),
            rule="Term",
        ),
        "Term_41": OneOf(
            Case(("var",), "Term_41_seq", named=True),
            Case(("lam",), Atom(1), "Term_42", named=True),
            Case(("app",), Atom(1), "Term_41", "Term_41", named=True),
            rule="Term",
        ),
        "Term_40": OneOf(
            Case(("var",), "Term_40_seq", named=True),
            Case(("lam",), Atom(1), "Term_41", named=True),
            Case(("app",), Atom(1), "Term_40", "Term_40", named=True),
            rule="Term",
        ),
        "Term_39": OneOf(
            Case(("var",), "Term_39_seq", named=True),
            Case(("lam",), Atom(1), "Term_40", named=True),
            Case(("app",), Atom(1), "Term_39", "Term_39", named=True),
            rule="Term",
        ),
        "Term_38": OneOf(
            Case(("var",), "Term_38_seq", named=True),
            Case(("lam",), Atom(1), "Term_39", named=True),
            Case(("app",), Atom(1), "Term_38", "Term_38", named=True),
            rule="Term",
        ),
        "Term_37": OneOf(
            Case(("var",), "Term_37_seq", named=True),
            Case(("lam",), Atom(1), "Term_38", named=True),
            Case(("app",), Atom(1), "Term_37", "Term_37", named=True),
            rule="Term",
        ),
        "Term_36": OneOf(
            Case(("var",), "Term_36_seq", named=True),
            Case(("lam",), Atom(1), "Term_37", named=True),
            Case(("app",), Atom(1), "Term_36", "Term_36", named=True),
            rule="Term",
        ),
        "Term_35": OneOf(
            Case(("var",), "Term_35_seq", named=True),
            Case(("lam",), Atom(1), "Term_36", named=True),
            Case(("app",), Atom(1), "Term_35", "Term_35", named=True),
            rule="Term",
        ),
        "Term_34": OneOf(
            Case(("var",), "Term_34_seq", named=True),
            Case(("lam",), Atom(1), "Term_35", named=True),
            Case(("app",), Atom(1), "Term_34", "Term_34", named=True),
            rule="Term",
        ),
        "Term_33": OneOf(
            Case(("var",), "Term_33_seq", named=True),
            Case(("lam",), Atom(1), "Term_34", named=True),
            Case(("app",), Atom(1), "Term_33", "Term_33", named=True),
            rule="Term",
        ),
        "Term_32": OneOf(
            Case(("var",), "Term_32_seq", named=True),
            Case(("lam",), Atom(1), "Term_33", named=True),
            Case(("app",), Atom(1), "Term_32", "Term_32", named=True),
            rule="Term",
        ),
        "Term_31": OneOf(
            Case(("var",), "Term_31_seq", named=True),
            Case(("lam",), Atom(1), "Term_32", named=True),
            Case(("app",), Atom(1), "Term_31", "Term_31", named=True),
            rule="Term",
        ),
        "Term_30": OneOf(
            Case(("var",), "Term_30_seq", named=True),
            Case(("lam",), Atom(1), "Term_31", named=True),
            Case(("app",), Atom(1), "Term_30", "Term_30", named=True),
            rule="Term",
        ),
        "Term_29": OneOf(
            Case(("var",), "Term_29_seq", named=True),
            Case(("lam",), Atom(1), "Term_30", named=True),
            Case(("app",), Atom(1), "Term_29", "Term_29", named=True),
            rule="Term",
        ),
        "Term_28": OneOf(
            Case(("var",), "Term_28_seq", named=True),
            Case(("lam",), Atom(1), "Term_29", named=True),
            Case(("app",), Atom(1), "Term_28", "Term_28", named=True),
            rule="Term",
        ),
        "Term_27": OneOf(
            Case(("var",), "Term_27_seq", named=True),
            Case(("lam",), Atom(1), "Term_28", named=True),
            Case(("app",), Atom(1), "Term_27", "Term_27", named=True),
            rule="Term",
        ),
        "Term_26": OneOf(
            Case(("var",), "Term_26_seq", named=True),
            Case(("lam",), Atom(1), "Term_27", named=True),
            Case(("app",), Atom(1), "Term_26", "Term_26", named=True),
            rule="Term",
        ),
        "Term_25": OneOf(
            Case(("var",), "Term_25_seq", named=True),
            Case(("lam",), Atom(1), "Term_26", named=True),
            Case(("app",), Atom(1), "Term_25", "Term_25", named=True),
            rule="Term",
        ),
        "Term_24": OneOf(
            Case(("var",), "Term_24_seq", named=True),
            Case(("lam",), Atom(1), "Term_25", named=True),
            Case(("app",), Atom(1), "Term_24", "Term_24", named=True),
            rule="Term",
        ),
        "Term_23": OneOf(
            Case(("var",), "Term_23_seq", named=True),
            Case(("lam",), Atom(1), "Term_24", named=True),
            Case(("app",), Atom(1), "Term_23", "Term_23", named=True),
            rule="Term",
        ),
        "Term_22": OneOf(
            Case(("var",), "Term_22_seq", named=True),
            Case(("lam",), Atom(1), "Term_23", named=True),
            Case(("app",), Atom(1), "Term_22", "Term_22", named=True),
            rule="Term",
        ),
        "Term_21": OneOf(
            Case(("var",), "Term_21_seq", named=True),
            Case(("lam",), Atom(1), "Term_22", named=True),
            Case(("app",), Atom(1), "Term_21", "Term_21", named=True),
            rule="Term",
        ),
        "Term_20": OneOf(
            Case(("var",), "Term_20_seq", named=True),
            Case(("lam",), Atom(1), "Term_21", named=True),
            Case(("app",), Atom(1), "Term_20", "Term_20", named=True),
            rule="Term",
        ),
        "Term_19": OneOf(
            Case(("var",), "Term_19_seq", named=True),
            Case(("lam",), Atom(1), "Term_20", named=True),
            Case(("app",), Atom(1), "Term_19", "Term_19", named=True),
            rule="Term",
        ),
        "Term_18": OneOf(
            Case(("var",), "Term_18_seq", named=True),
            Case(("lam",), Atom(1), "Term_19", named=True),
            Case(("app",), Atom(1), "Term_18", "Term_18", named=True),
            rule="Term",
        ),
        "Term_17": OneOf(
            Case(("var",), "Term_17_seq", named=True),
            Case(("lam",), Atom(1), "Term_18", named=True),
            Case(("app",), Atom(1), "Term_17", "Term_17", named=True),
            rule="Term",
        ),
        "Term_16": OneOf(
            Case(("var",), "Term_16_seq", named=True),
            Case(("lam",), Atom(1), "Term_17", named=True),
            Case(("app",), Atom(1), "Term_16", "Term_16", named=True),
            rule="Term",
        ),
        "Term_15": OneOf(
            Case(("var",), "Term_15_seq", named=True),
            Case(("lam",), Atom(1), "Term_16", named=True),
            Case(("app",), Atom(1), "Term_15", "Term_15", named=True),
            rule="Term",
        ),
        "Term_14": OneOf(
            Case(("var",), "Term_14_seq", named=True),
            Case(("lam",), Atom(1), "Term_15", named=True),
            Case(("app",), Atom(1), "Term_14", "Term_14", named=True),
            rule="Term",
        ),
        "Term_13": OneOf(
            Case(("var",), "Term_13_seq", named=True),
            Case(("lam",), Atom(1), "Term_14", named=True),
            Case(("app",), Atom(1), "Term_13", "Term_13", named=True),
            rule="Term",
        ),
        "Term_12": OneOf(
            Case(("var",), "Term_12_seq", named=True),
            Case(("lam",), Atom(1), "Term_13", named=True),
            Case(("app",), Atom(1), "Term_12", "Term_12", named=True),
            rule="Term",
        ),
        "Term_11": OneOf(
            Case(("var",), "Term_11_seq", named=True),
            Case(("lam",), Atom(1), "Term_12", named=True),
            Case(("app",), Atom(1), "Term_11", "Term_11", named=True),
            rule="Term",
        ),
        "Term_10": OneOf(
            Case(("var",), "Term_10_seq", named=True),
            Case(("lam",), Atom(1), "Term_11", named=True),
            Case(("app",), Atom(1), "Term_10", "Term_10", named=True),
            rule="Term",
        ),
        "Term_9": OneOf(
            Case(("var",), "Term_9_seq", named=True),
            Case(("lam",), Atom(1), "Term_10", named=True),
            Case(("app",), Atom(1), "Term_9", "Term_9", named=True),
            rule="Term",
        ),
        "Term_8": OneOf(
            Case(("var",), "Term_8_seq", named=True),
            Case(("lam",), Atom(1), "Term_9", named=True),
            Case(("app",), Atom(1), "Term_8", "Term_8", named=True),
            rule="Term",
        ),
        "Term_7": OneOf(
            Case(("var",), "Term_7_seq", named=True),
            Case(("lam",), Atom(1), "Term_8", named=True),
            Case(("app",), Atom(1), "Term_7", "Term_7", named=True),
            rule="Term",
        ),
        "Term_6": OneOf(
            Case(("var",), "Term_6_seq", named=True),
            Case(("lam",), Atom(1), "Term_7", named=True),
            Case(("app",), Atom(1), "Term_6", "Term_6", named=True),
            rule="Term",
        ),
        "Term_5": OneOf(
            Case(("var",), "Term_5_seq", named=True),
            Case(("lam",), Atom(1), "Term_6", named=True),
            Case(("app",), Atom(1), "Term_5", "Term_5", named=True),
            rule="Term",
        ),
        "Term_4": OneOf(
            Case(("var",), "Term_4_seq", named=True),
            Case(("lam",), Atom(1), "Term_5", named=True),
            Case(("app",), Atom(1), "Term_4", "Term_4", named=True),
            rule="Term",
        ),
        "Term_3": OneOf(
            Case(("var",), "Term_3_seq", named=True),
            Case(("lam",), Atom(1), "Term_4", named=True),
            Case(("app",), Atom(1), "Term_3", "Term_3", named=True),
            rule="Term",
        ),
        "Term_2": OneOf(
            Case(("var",), "Term_2_seq", named=True),
            Case(("lam",), Atom(1), "Term_3", named=True),
            Case(("app",), Atom(1), "Term_2", "Term_2", named=True),
            rule="Term",
        ),
        "Term_1": OneOf(
            Case(("var",), "Term_1_seq", named=True),
            Case(("lam",), Atom(1), "Term_2", named=True),
            Case(("app",), Atom(1), "Term_1", "Term_1", named=True),
            rule="Term",
        ),
        "Term_0": OneOf(
            Case(("lam",), Atom(1), "Term_1", named=True),
            Case(("app",), Atom(1), "Term_0", "Term_0", named=True),
            rule="Term",
        ),
    },
)
TABLES = TableCache(SHAPES, {"Seq": sequence_table}, 0.295598)


# The weights of each table past its end, as `Curve` reads them. Their last digits depend on
# the processor that compiled them, so `bsc compile --check` goes by this checksum: 543b9059
CURVES = """
 |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |
|  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  | ; 257
1610612735 -2893805094990386 -1651887468653220 -84524521160 60410508198 -38090112150 21341731531
-10701921830 4831078411 -1981399923 729960238 -257309316 66570350 -32351397 -6197119 -10558770
-7035981 -4178867 -2022220 -628162 -128865 | ; 257 1610612735 -2893805094990855 -1651887468654056
-84524521735 60410507933 -38090112182 21341731584 -10701921826 4831078308 -1981400110 729960034
-257309472 66570269 -32351427 -6197144 -10558821 -7036053 -4178931 -2022258 -628176 -128867 | ; 257
1610612735 -2893805094989798 -1651887468651935 -84524519621 60410509970 -38090110326 21341733166
-10701920569 4831079231 -1981399507 729960337 -257309442 66570074 -32351761 -6197510 -10559123
-7036246 -4179026 -2022292 -628184 -128868 | ; 257 1610612735 -2893805094990562 -1651887468653488
-84524521205 60410508453 -38090111597 21341732326 -10701920880 4831079435 -1981398877 729961297
-257308223 66571490 -32350254 -6196074 -10557937 -7035426 -4178570 -2022101 -628130 -128861 | ; 257
1610612735 -2893805094989562 -1651887468651540 -84524519435 60410509883 -38090110658 21341732702
-10701921017 4831078931 -1981399573 729960546 -257308953 66570810 -32350859 -6196570 -10558292
-7035636 -4178669 -2022135 -628139 -128862 | ; 257 1610612735 -2893805094990773 -1651887468653869
-84524521499 60410508211 -38090111893 21341731844 -10701921642 4831078354 -1981400262 729959657
-257310041 66569608 -32352046 -6197608 -10559086 -7036154 -4178946 -2022249 -628170 -128866 | ; 257
1610612735 -2893805094990615 -1651887468653440 -84524520774 60410509313 -38090110457 21341733489
-10701919922 4831080079 -1981398525 729961453 -257308166 66571508 -32350255 -6196090 -10557965
-7035454 -4178589 -2022109 -628133 -128861 | ; 257 1610612735 -2893805094989525 -1651887468651462
-84524519343 60410510002 -38090110515 21341732847 -10701920891 4831079043 -1981399438 729960746
-257308670 66571156 -32350510 -6196285 -10558114 -7035559 -4178652 -2022139 -628142 -128862 | ; 257
1610612735 -2893805094989299 -1651887468650965 -84524518735 60410510728 -38090109707 21341733683
-10701920083 4831079767 -1981398852 729961158 -257308448 66571194 -32350620 -6196483 -10558323
-7035721 -4178746 -2022178 -628153 -128864 | ; 257 1610612735 -2893805094989567 -1651887468651591
-84524519566 60410509727 -38090110712 21341732868 -10701920610 4831079457 -1981399145 729960672
-257309209 66570247 -32351559 -6197233 -10558811 -7035976 -4178851 -2022210 -628159 -128865 | ; 257
1610612735 -2893805094989709 -1651887468651737 -84524519372 60410510288 -38090109950 21341733555
-10701920241 4831079433 -1981399443 729960339 -257309360 66570368 -32351224 -6196825 -10558460
-7035746 -4178735 -2022167 -628149 -128863 | ; 257 1610612735 -2893805094990395 -1651887468653182
-84524520967 60410508620 -38090111480 21341732394 -10701920899 4831079253 -1981399291 729960641
-257309048 66570634 -32350997 -6196616 -10558267 -7035590 -4178634 -2022119 -628134 -128861 | ; 257
1610612735 -2893805094990275 -1651887468652843 -84524520397 60410509404 -38090110616 21341733192
-10701920241 4831079782 -1981398847 729961020 -257308748 66570829 -32350913 -6196612 -10558298
-7035621 -4178651 -2022125 -628135 -128861 | ; 257 1610612735 -2893805094988740 -1651887468649979
-84524518097 60410510927 -38090109906 21341733214 -10701920679 4831079159 -1981399389 729960765
-257308616 66571320 -32350195 -6195849 -10557649 -7035172 -4178404 -2022022 -628106 -128857 | ; 257
1610612735 -2893805094988215 -1651887468648867 -84524516832 60410512352 -38090108405 21341734643
-10701919476 4831080019 -1981398915 729960886 -257308755 66571038 -32350514 -6196135 -10557867
-7035314 -4178481 -2022054 -628115 -128858 | ; 257 1610612735 -2893805094988493 -1651887468649420
-84524517370 60410511857 -38090108810 21341734399 -10701919476 4831080333 -1981398278 729961791
-257307684 66572160 -32349447 -6195213 -10557162 -7034854 -4178237 -2021956 -628088 -128854 | ; 257
1610612735 -2893805094989154 -1651887468650732 -84524518655 60410510613 -38090110008 21341733229
-10701920656 4831079116 -1981399504 729960628 -257308709 66571307 -32350140 -6195775 -10557600
-7035160 -4178414 -2022034 -628111 -128858 | ; 257 1610612735 -2893805094989708 -1651887468651822
-84524519681 60410509721 -38090110675 21341732865 -10701920691 4831079345 -1981399158 729960910
-257308640 66571108 -32350552 -6196267 -10558032 -7035452 -4178564 -2022090 -628125 -128859 | ; 257
1610612735 -2893805094989744 -1651887468651881 -84524519692 60410509791 -38090110520 21341733071
-10701920497 4831079469 -1981399149 729960776 -257308922 66570696 -32351045 -6196769 -10558467
-7035767 -4178748 -2022171 -628149 -128863 | ; 257 1610612735 -2893805094989852 -1651887468652111
-84524519971 60410509433 -38090110965 21341732572 -10701920979 4831079082 -1981399383 729960717
-257308812 66570950 -32350689 -6196372 -10558101 -7035492 -4178584 -2022099 -628128 -128860 | ; 257
1610612735 -2893805094989673 -1651887468651718 -84524519493 60410510000 -38090110355 21341733139
-10701920556 4831079273 -1981399470 729960370 -257309346 66570339 -32351270 -6196844 -10558431
-7035688 -4178680 -2022135 -628137 -128861 | ; 257 1610612735 -2893805094988506 -1651887468649440
-84524517364 60410511921 -38090108667 21341734593 -10701919317 4831080342 -1981398492 729961351
-257308296 66571450 -32350180 -6195893 -10557711 -7035225 -4178438 -2022038 -628111 -128858 | ; 257
1610612735 -2893805094989733 -1651887468651703 -84524519104 60410510893 -38090108966 21341734902
-10701918590 4831081301 -1981397463 729962312 -257307515 66571982 -32349906 -6195825 -10557761
-7035309 -4178501 -2022069 -628120 -128859 | ; 257 1610612735 -2893805094989800 -1651887468651986
-84524519773 60410509776 -38090110408 21341733372 -10701919965 4831080239 -1981398158 729961959
-257307586 66572121 -32349635 -6195506 -10557471 -7035097 -4178380 -2022017 -628106 -128857 | ; 257
1610612735 -2893805094990462 -1651887468653289 -84524521031 60410508534 -38090111698 21341731977
-10701921471 4831078689 -1981399634 729960676 -257308610 66571351 -32350205 -6195932 -10557787
-7035315 -4178508 -2022074 -628123 -128859 | ; 257 1610612735 -2893805094990064 -1651887468652495
-84524520238 60410509343 -38090110861 21341732826 -10701920663 4831079368 -1981399184 729960817
-257308788 66570930 -32350727 -6196412 -10558138 -7035522 -4178606 -2022110 -628132 -128861 | ; 257
1610612735 -2893805094989564 -1651887468651514 -84524519295 60410510268 -38090109907 21341733840
-10701919610 4831080388 -1981398290 729961509 -257308348 66571109 -32350778 -6196616 -10558392
-7035736 -4178737 -2022167 -628148 -128863 | ; 257 1610612735 -2893805094990156 -1651887468652636
-84524520263 60410509470 -38090110584 21341733214 -10701920230 4831079770 -1981398874 729961004
-257308734 66570859 -32350898 -6196637 -10558355 -7035682 -4178694 -2022146 -628141 -128862 | ; 257
1610612735 -2893805094989788 -1651887468651949 -84524519720 60410509792 -38090110526 21341733019
-10701920623 4831079250 -1981399476 729960335 -257309465 66570092 -32351644 -6197288 -10558853
-7036008 -4178870 -2022219 -628162 -128865 | ; 257 1610612735 -2893805094989467 -1651887468651344
-84524519204 60410510220 -38090110132 21341733452 -10701920108 4831079834 -1981398884 729960855
-257309085 66570297 -32351609 -6197380 -10559004 -7036150 -4178964 -2022262 -628175 -128867 | ; 257
1610612735 -2893805094989485 -1651887468651400 -84524519317 60410510011 -38090110479 21341732934
-10701920796 4831079037 -1981399674 729960204 -257309502 66570135 -32351562 -6197208 -10558798
-7035979 -4178857 -2022214 -628161 -128865 | ; 257 1610612735 -2893805094988700 -1651887468649926
-84524518083 60410510987 -38090109663 21341733733 -10701919900 4831080070 -1981398531 729961395
-257308330 66571236 -32350584 -6196409 -10558218 -7035618 -4178675 -2022144 -628142 -128862 | ; 257
1610612735 -2893805094989267 -1651887468651071 -84524519265 60410509720 -38090111055 21341732216
-10701921488 4831078497 -1981400004 729960094 -257309404 66570418 -32351145 -6196741 -10558378
-7035675 -4178685 -2022141 -628140 -128862 | ; 257 1610612735 -2893805094989620 -1651887468651722
-84524519759 60410509478 -38090110968 21341732679 -10701920650 4831079654 -1981398620 729961593
-257307892 66571852 -32349871 -6195705 -10557632 -7035218 -4178457 -2022055 -628118 -128859 | ; 257
1610612735 -2893805094989224 -1651887468650870 -84524518785 60410510497 -38090110099 21341733186
-10701920600 4831079325 -1981399141 729961057 -257308369 66571419 -32350296 -6196109 -10557961
-7035428 -4178557 -2022087 -628124 -128859 | ; 257 1610612735 -2893805094989062 -1651887468650542
-84524518433 60410510931 -38090109520 21341733928 -10701919757 4831080149 -1981398446 729961580
-257307986 66571729 -32350011 -6195848 -10557752 -7035295 -4178492 -2022065 -628119 -128859 | ; 257
1610612735 -2893805094989931 -1651887468652286 -84524520195 60410509150 -38090111291 21341732235
-10701921294 4831078823 -1981399549 729960694 -257308645 66571328 -32350135 -6195731 -10557498
-7035030 -4178306 -2021974 -628091 -128855 | ; 257 1610612735 -2893805094989450 -1651887468651421
-84524519605 60410509363 -38090111480 21341731672 -10701922168 4831077728 -1981400738 729959557
-257309603 66570611 -32350622 -6196053 -10557718 -7035185 -4178405 -2022024 -628108 -128857 | ; 257
1610612735 -2893805094989698 -1651887468651772 -84524519600 60410509890 -38090110361 21341733339
-10701920097 4831079991 -1981398522 729961509 -257308070 66571658 -32350032 -6195811 -10557680
-7035223 -4178445 -2022044 -628113 -128858 | ; 257 1610612735 -2893805094988838 -1651887468650052
-84524518061 60410511173 -38090109340 21341734155 -10701919400 4831080626 -1981397955 729961943
-257307848 66571628 -32350286 -6196197 -10558078 -7035535 -4178630 -2022124 -628136 -128861 | ; 257
1610612735 -2893805094990196 -1651887468652496 -84524520373 60410509015 -38090111393 21341732102
-10701921532 4831078437 -1981400060 729960121 -257309216 66570794 -32350620 -6196160 -10557849
-7035279 -4178448 -2022034 -628107 -128857 | ; 257 1610612735 -2893805094991217 -1651887468653539
-84524520742 60410509505 -38090110058 21341734099 -10701919110 4831081053 -1981397448 729962565
-257307079 66572521 -32349347 -6195311 -10557341 -7035011 -4178328 -2021992 -628097 -128856 | ; 257
1610612735 -2893805094990386 -1651887468649658 -84524517647 60410511503 -38090109072 21341734277
-10701919455 4831080396 -1981398280 729961667 -257307926 66571841 -32349796 -6195544 -10557426
-7035022 -4178317 -2021982 -628093 -128855 | ; 257 1610612735 -2893805094994743 -1651887468649918
-84524518026 60410510611 -38090110424 21341732362 -10701921771 4831077886 -1981400733 729959475
-257309747 66570434 -32350797 -6196185 -10557784 -7035193 -4178384 -2022002 -628097 -128855 | ; 257
1610612735 -2893805095011154 -1651887468653662 -84524520619 60410508608 -38090111095 21341732615
-10701920663 4831079451 -1981399032 729961060 -257308446 66571387 -32350195 -6195872 -10557668
-7035176 -4178399 -2022015 -628102 -128856 | ; 257 1610612735 -2893805095059545 -1651887468653042
-84524518267 60410509484 -38090109520 21341733579 -10701919760 4831079941 -1981399036 729960518
-257309502 66570010 -32351661 -6197188 -10558675 -7035824 -4178737 -2022150 -628138 -128861 | ; 257
1610612735 -2893805095225223 -1651887468655327 -84524514097 60410508488 -38090107753 21341733441
-10701919371 4831080146 -1981398650 729961205 -257308672 66570877 -32350990 -6196807 -10558573
-7035887 -4178839 -2022219 -628165 -128866 | ; 257 1610612735 -2893805095788053 -1651887468669289
-84524504253 60410500476 -38090104747 21341730434 -10701919822 4831078949 -1981399783 729960204
-257309859 66569762 -32352070 -6197685 -10559190 -7036237 -4178990 -2022264 -628172 -128866 | ; 257
1610612735 -2893805097690064 -1651887468717933 -84524466707 60410474664 -38090090060 21341723670
-10701917155 4831078649 -1981399740 729960880 -257309391 66570793 -32350987 -6196542 -10558233
-7035573 -4178619 -2022109 -628127 -128859 | ; 257 1610612735 -2893805104119257 -1651887468891436
-84524332463 60410381170 -38090038584 21341697508 -10701908737 4831076175 -1981400507 729961877
-257309622 66571816 -32350189 -6195471 -10557256 -7034810 -4178133 -2021882 -628052 -128846 | ; 257
1610612735 -2893805125848237 -1651887469501649 -84523845952 60410053640 -38089848333 21341607821
-10701873843 4831069883 -1981400222 729967149 -257308889 66576267 -32347003 -6191845 -10554267
-7032650 -4176812 -2021280 -627850 -128810 | ; 257 1610612735 -2893805199303246 -1651887471675828
-84522120062 60408883472 -38089171036 21341283834 -10701748720 4831043069 -1981400888 729981606
-257309454 66588646 -32338280 -6180982 -10544960 -7025746 -4172494 -2019289 -627173 -128688 | ; 257
1610612735 -2893805447610802 -1651887479384218 -84516000104 60404724811 -38086762469 21340122507
-10701297341 4830942853 -1981395644 730035753 -257304462 66637094 -32303460 -6140491 -10511136
-7001174 -4157324 -2012361 -624833 -128271 | ; 257 1610612735 -2893806286989907 -1651887506644035
-84494346089 60389993708 -38078213891 21335982129 -10699678536 4830562535 -1981374616 730207745
-257297415 66792101 -32193445 -6009358 -10400529 -6920374 -4107080 -1989355 -617017 -126872 | ; 257
1610612735 -2893809124410433 -1651887602832453 -84417903112 60337938802 -38047956204 21321274856
-10693889821 4829159069 -1981269010 730786346 -257271414 67322485 -31816026 -5559746 -10020590
-6642947 -3934368 -1910318 -590145 -122070 | ; 257 1610612735 -2893818715680302 -1651887941524149
-84148623413 60154424805 -37941126445 21269202961 -10673268360 4824042558 -1980793734 732749175
-257167249 69149265 -30512813 -4011352 -8711564 -5688176 -3339700 -1638358 -497623 -105553 | ; 257
1610612735 -2893851133087956 -1651889131150106 -83201829789 59509638042 -37563855639 21087287369
-10596856269 4810812206 -1970822325 750589171 -242538278 91790340 -9298136 16298294 7311184 4981919
2501098 761206 198164 | ; 257 1610612735 -2893960658893288 -1651893299162341 -79886398883
57246280425 -36244556603 20438803156 -10341619739 4738994098 -1971017303 762020432 -255326823
97093665 -10499047 19726798 11380549 8955869 5788417 2533374 922586 147519 | ; 257 1610612735
-2894330215251210 -1651907807244540 -68341555559 49359841330 -31640778897 18172105328 -9442952013
4484514274 -1967541531 797233035 -307350993 98288174 -41205283 -3000397 -12179702 -11344358 -7974480
-5943756 -2862738 -1133683 -252713 | ; 257 1610612735 -2895571648784791 -1651957465877008
-28799034780 22317328276 -15817568299 10357123123 -6310452731 3594476673 -1913318499 944329790
-429787980 169591034 -64874116 6007531 -12524337 -17336259 -15158042 -17585149 -14038919 -10411122
-6129823 -2725812 -871554 -131197 | ; 257 1610612735 -2899681677498262 -1652118996616867
100025762528 -66047542024 36154732007 -15549272692 4261628987 440180922 -1594881355 1348633388
-809120410 391489044 -144680240 47743514 9672179 9670782 25572570 20218087 23811404 19552412
14386855 8719354 3928454 1298364 213678 | ; 257 655359 -2088504171970633 -828708002010474
471485042438 -216258353533 72286473970 -15090938931 -229699926 1877413726 -979518782 310701904
-57004979 -2917884 7037827 -3054858 739364 -34009 -53471 36922 -2915 4980 2438; 655360 1610612735
-3740946531039973 -824047249322577 268277535 -93353691 79518964 1875571 14208062 | ; 257 655359
-2124919709479421 -829836283837002 1189503485357 -567120289930 206090521251 -54287273844 7658438910
1495316885 -1517839761 618436784 -162937180 22296205 4022329 -3858885 1400574 -322512 -2158 4412
-16594; 655360 1610612735 -3778022474546375 -824047761767664 553848237 -295662925 105867092
-55142656 2620106 -7757185 | ; 257 1610612735 -3032492294234932 -1654229918160983 1805312500535
-1264664001862 771293249303 -409321562732 187638585817 -72547057126 21999327091 -3775806723
-1027423820 1416682643 -859358194 394200573 -126646594 44046857 14874651 11376862 19973171 11969927
10240332 5409664 2326792 696328 57309 | ; 257 1610612735 -3181211446981832 -1654625324893385
2127853365842 -1495517466984 917200629789 -491355303229 228974316008 -91343951327 29756643344
-6689747540 -34029873 1114146262 -781928356 380391253 -128759698 46110254 11732444 11114721 18314690
11108489 9481598 5021995 2161204 649615 53288 |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |
|  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |
|  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |
|  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |
|  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |
|  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |
|  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |
|  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |
|  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |
|  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |
|  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |
|  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |
|  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |
|  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |
|  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |
|  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |
|  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |
|  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  | ;
257 1610612735 -2771764578449047 -1651572101964048 -341621312129 244227306893 -154078750709
86402324699 -43382949081 19635847017 -8068151404 3013243701 -1041867016 313950011 -103805147
12549880 -14922633 -6192801 -4281736 -2034843 -612960 -135942 2668 -697 266 | ; 257 1610612735
-2771764578449516 -1651572101964884 -341621312703 244227306629 -154078750740 86402324752
-43382949077 19635846914 -8068151591 3013243497 -1041867172 313949930 -103805177 12549855 -14922683
-6192873 -4281799 -2034881 -612974 -135944 2668 -697 266 | ; 257 1610612735 -2771764578448460
-1651572101962764 -341621310590 244227308665 -154078748885 86402326333 -43382947820 19635847837
-8068150988 3013243800 -1041867142 313949736 -103805511 12549489 -14922985 -6193065 -4281894
-2034915 -612982 -135945 2668 -697 266 | ; 257 1610612735 -2771764578449223 -1651572101964316
-341621312174 244227307147 -154078750157 86402325493 -43382948132 19635848040 -8068150359 3013244760
-1041865923 313951152 -103804003 12550926 -14921799 -6192246 -4281438 -2034724 -612927 -135938 2668
-697 266 | ; 257 1610612735 -2771764578448224 -1651572101962368 -341621310403 244227308579
-154078749216 86402325870 -43382948268 19635847537 -8068151054 3013244009 -1041866653 313950471
-103804609 12550429 -14922154 -6192455 -4281537 -2034758 -612936 -135938 2669 -696 266 | ; 257
1610612735 -2771764578449434 -1651572101964696 -341621312466 244227306907 -154078750452 86402325012
-43382948893 19635846960 -8068151743 3013243120 -1041867741 313949269 -103805796 12549391 -14922948
-6192973 -4281814 -2034871 -612967 -135942 2669 -696 266 | ; 257 1610612735 -2771764578449277
-1651572101964269 -341621311743 244227308007 -154078749016 86402326656 -43382947173 19635848684
-8068150006 3013244916 -1041865865 313951170 -103804004 12550910 -14921826 -6192273 -4281456
-2034731 -612930 -135937 2669 -696 266 | ; 257 1610612735 -2771764578448186 -1651572101962290
-341621310312 244227308696 -154078749075 86402326014 -43382948143 19635847648 -8068150920 3013244209
-1041866370 313950818 -103804259 12550715 -14921975 -6192378 -4281519 -2034761 -612938 -135938 2669
-696 266 | ; 257 1610612735 -2771764578447961 -1651572101961794 -341621309704 244227309423
-154078748265 86402326851 -43382947334 19635848373 -8068150333 3013244622 -1041866147 313950857
-103804369 12550517 -14922184 -6192540 -4281613 -2034800 -612950 -135940 2669 -696 266 | ; 257
1610612735 -2771764578448229 -1651572101962420 -341621310535 244227308421 -154078749272 86402326035
-43382947861 19635848063 -8068150626 3013244135 -1041866909 313949909 -103805308 12549767 -14922673
-6192795 -4281719 -2034833 -612957 -135942 2668 -697 266 | ; 257 1610612735 -2771764578448371
-1651572101962566 -341621310341 244227308982 -154078748510 86402326722 -43382947493 19635848038
-8068150925 3013243801 -1041867060 313950030 -103804973 12550175 -14922321 -6192565 -4281602
-2034788 -612945 -135938 2670 -696 267 | ; 257 1610612735 -2771764578449056 -1651572101964010
-341621311936 244227307314 -154078750039 86402325562 -43382948149 19635847860 -8068150771 3013244105
-1041866747 313950296 -103804747 12550383 -14922129 -6192410 -4281502 -2034741 -612931 -135937 2669
-696 267 | ; 257 1610612735 -2771764578448937 -1651572101963673 -341621311367 244227308098
-154078749176 86402326359 -43382947492 19635848388 -8068150328 3013244484 -1041866447 313950492
-103804662 12550388 -14922159 -6192440 -4281519 -2034747 -612932 -135936 2670 -696 267 | ; 257
1610612735 -2771764578447401 -1651572101960807 -341621309066 244227309621 -154078748466 86402326381
-43382947930 19635847765 -8068150870 3013244229 -1041866316 313950982 -103803945 12551150 -14921511
-6191992 -4281272 -2034645 -612903 -135933 2669 -696 266 | ; 257 1610612735 -2771764578446876
-1651572101959695 -341621307801 244227311046 -154078746965 86402327810 -43382946727 19635848625
-8068150396 3013244349 -1041866455 313950700 -103804264 12550864 -14921729 -6192133 -4281349
-2034677 -612912 -135934 2668 -697 266 | ; 257 1610612735 -2771764578447156 -1651572101960250
-341621308340 244227310550 -154078747370 86402327565 -43382946728 19635848938 -8068149760 3013245254
-1041865384 313951822 -103803196 12551787 -14921024 -6191673 -4281105 -2034578 -612885 -135930 2669
-696 267 | ; 257 1610612735 -2771764578447818 -1651572101961564 -341621309626 244227309307
-154078748567 86402326397 -43382947907 19635847722 -8068150985 3013244091 -1041866409 313950969
-103803890 12551224 -14921462 -6191980 -4281282 -2034657 -612908 -135934 2669 -697 266 | ; 257
1610612735 -2771764578448370 -1651572101962650 -341621310650 244227308415 -154078749235 86402326032
-43382947943 19635847950 -8068150640 3013244372 -1041866341 313950768 -103804303 12550731 -14921895
-6192272 -4281432 -2034712 -612922 -135935 2669 -696 266 | ; 257 1610612735 -2771764578448405
-1651572101962709 -341621310661 244227308485 -154078749080 86402326238 -43382947748 19635848075
-8068150630 3013244239 -1041866622 313950358 -103804795 12550231 -14922329 -6192586 -4281616
-2034794 -612947 -135940 2668 -697 266 | ; 257 1610612735 -2771764578448514 -1651572101962940
-341621310940 244227308127 -154078749524 86402325739 -43382948230 19635847688 -8068150864 3013244180
-1041866512 313950611 -103804439 12550627 -14921963 -6192311 -4281451 -2034721 -612924 -135935 2670
-696 267 | ; 257 1610612735 -2771764578448334 -1651572101962547 -341621310463 244227308694
-154078748915 86402326306 -43382947808 19635847878 -8068150951 3013243833 -1041867046 313950000
-103805020 12550155 -14922293 -6192507 -4281547 -2034757 -612934 -135937 2669 -696 266 | ; 257
1610612735 -2771764578447168 -1651572101960270 -341621308334 244227310615 -154078747227 86402327760
-43382946568 19635848948 -8068149973 3013244814 -1041865996 313951112 -103803929 12551107 -14921573
-6192044 -4281306 -2034661 -612909 -135936 2668 -697 266 | ; 257 1610612735 -2771764578448394
-1651572101962532 -341621310074 244227309587 -154078747526 86402328069 -43382945841 19635849907
-8068148944 3013245775 -1041865215 313951643 -103803656 12551174 -14921624 -6192129 -4281369
-2034692 -612917 -135935 2669 -696 267 | ; 257 1610612735 -2771764578448463 -1651572101962817
-341621310743 244227308470 -154078748968 86402326539 -43382947216 19635848845 -8068149639 3013245422
-1041865286 313951782 -103803386 12551492 -14921334 -6191917 -4281248 -2034640 -612904 -135934 2668
-697 266 | ; 257 1610612735 -2771764578449124 -1651572101964118 -341621312000 244227307229
-154078750257 86402325145 -43382948722 19635847295 -8068151115 3013244140 -1041866310 313951013
-103803954 12551068 -14921649 -6192134 -4281376 -2034696 -612920 -135935 2669 -696 266 | ; 257
1610612735 -2771764578448726 -1651572101963324 -341621311208 244227308037 -154078749420 86402325994
-43382947914 19635847974 -8068150664 3013244281 -1041866487 313950592 -103804476 12550588 -14922000
-6192342 -4281474 -2034733 -612929 -135937 2669 -696 266 | ; 257 1610612735 -2771764578448226
-1651572101962342 -341621310263 244227308963 -154078748467 86402327007 -43382946862 19635848993
-8068149772 3013244972 -1041866047 313950771 -103804527 12550384 -14922253 -6192555 -4281605
-2034789 -612945 -135939 2669 -696 266 | ; 257 1610612735 -2771764578448818 -1651572101963465
-341621311232 244227308164 -154078749143 86402326381 -43382947481 19635848376 -8068150355 3013244468
-1041866433 313950521 -103804647 12550363 -14922216 -6192501 -4281561 -2034768 -612938 -135938 2669
-697 266 | ; 257 1610612735 -2771764578448450 -1651572101962778 -341621310690 244227308486
-154078749086 86402326186 -43382947874 19635847856 -8068150957 3013243798 -1041867165 313949754
-103805394 12549711 -14922715 -6192827 -4281738 -2034841 -612959 -135941 2669 -696 266 | ; 257
1610612735 -2771764578448130 -1651572101962174 -341621310174 244227308913 -154078748692 86402326618
-43382947360 19635848439 -8068150365 3013244318 -1041866785 313949959 -103805358 12549620 -14922865
-6192969 -4281831 -2034884 -612972 -135944 2668 -697 266 | ; 257 1610612735 -2771764578448147
-1651572101962229 -341621310286 244227308706 -154078749038 86402326102 -43382948047 19635847643
-8068151155 3013243667 -1041867202 313949797 -103805312 12549792 -14922660 -6192798 -4281725
-2034836 -612958 -135941 2669 -696 267 | ; 257 1610612735 -2771764578447361 -1651572101960754
-341621309051 244227309682 -154078748222 86402326901 -43382947151 19635848676 -8068150012 3013244859
-1041866029 313950898 -103804334 12550590 -14922080 -6192438 -4281543 -2034767 -612939 -135938 2669
-697 266 | ; 257 1610612735 -2771764578447930 -1651572101961901 -341621310235 244227308413
-154078749615 86402325382 -43382948740 19635847102 -8068151486 3013243557 -1041867104 313950080
-103804895 12550258 -14922240 -6192494 -4281553 -2034763 -612937 -135938 2669 -696 266 | ; 257
1610612735 -2771764578448282 -1651572101962551 -341621310728 244227308172 -154078749528 86402325846
-43382947902 19635848259 -8068150101 3013245056 -1041865591 313951514 -103803620 12551295 -14921494
-6192037 -4281325 -2034678 -612915 -135935 2669 -696 266 | ; 257 1610612735 -2771764578447887
-1651572101961701 -341621309756 244227309190 -154078748660 86402326352 -43382947853 19635847929
-8068150623 3013244520 -1041866069 313951081 -103804046 12550890 -14921823 -6192247 -4281424
-2034709 -612921 -135935 2669 -696 266 | ; 257 1610612735 -2771764578447725 -1651572101961372
-341621309402 244227309625 -154078748079 86402327095 -43382947008 19635848755 -8068149927 3013245043
-1041865686 313951391 -103803761 12551151 -14921614 -6192114 -4281360 -2034687 -612916 -135935 2669
-697 266 | ; 257 1610612735 -2771764578448593 -1651572101963114 -341621311164 244227307844
-154078749850 86402325402 -43382948546 19635847428 -8068151031 3013244156 -1041866346 313950989
-103803885 12551268 -14921360 -6191850 -4281174 -2034597 -612888 -135931 2669 -696 267 | ; 257
1610612735 -2771764578448114 -1651572101962250 -341621310575 244227308057 -154078750040 86402324839
-43382949420 19635846333 -8068152220 3013243020 -1041867303 313950273 -103804372 12550946 -14921580
-6192005 -4281273 -2034647 -612905 -135933 2669 -696 267 | ; 257 1610612735 -2771764578448366
-1651572101962602 -341621310570 244227308584 -154078748920 86402326506 -43382947348 19635848596
-8068150003 3013244972 -1041865770 313951320 -103803781 12551189 -14921541 -6192042 -4281312
-2034666 -612910 -135934 2669 -697 266 | ; 257 1610612735 -2771764578447512 -1651572101960879
-341621309029 244227309867 -154078747900 86402327322 -43382946651 19635849232 -8068149436 3013245406
-1041865548 313951289 -103804036 12550802 -14921940 -6192355 -4281498 -2034747 -612933 -135937 2669
-696 266 | ; 257 1610612735 -2771764578448906 -1651572101963327 -341621311343 244227307709
-154078749952 86402325270 -43382948782 19635847044 -8068151540 3013243585 -1041866915 313950457
-103804369 12550840 -14921711 -6192098 -4281316 -2034657 -612904 -135933 2669 -696 267 | ; 257
1610612735 -2771764578450039 -1651572101964372 -341621311711 244227308197 -154078748618 86402327265
-43382946362 19635849658 -8068148929 3013246028 -1041864779 313952183 -103803096 12551689 -14921203
-6191830 -4281196 -2034615 -612894 -135933 2668 -697 266 | ; 257 1610612735 -2771764578449583
-1651572101960494 -341621308611 244227310193 -154078747630 86402327443 -43382946706 19635849002
-8068149761 3013245131 -1041865625 313951503 -103803545 12551456 -14921288 -6191841 -4281185
-2034604 -612890 -135931 2669 -696 266 | ; 257 1610612735 -2771764578455215 -1651572101960774
-341621308973 244227309291 -154078748976 86402325526 -43382949022 19635846491 -8068152215 3013242938
-1041867447 313950096 -103804546 12550815 -14921645 -6192011 -4281251 -2034624 -612893 -135930 2670
-696 267 | ; 257 1610612735 -2771764578475936 -1651572101964596 -341621311508 244227307248
-154078749626 86402325770 -43382947911 19635848057 -8068150514 3013244524 -1041866146 313951049
-103803945 12551127 -14921530 -6191996 -4281267 -2034638 -612900 -135933 2668 -697 266 | ; 257
1610612735 -2771764578538894 -1651572101964254 -341621308938 244227307979 -154078747971 86402326698
-43382946997 19635848547 -8068150521 3013243985 -1041867204 313949673 -103805411 12549811 -14922537
-6192644 -4281605 -2034773 -612936 -135938 2668 -697 266 | ; 257 1610612735 -2771764578753810
-1651572101967549 -341621303972 244227306453 -154078745907 86402326427 -43382946565 19635848750
-8068150143 3013244680 -1041866379 313950542 -103804741 12550193 -14922435 -6192706 -4281706
-2034841 -612962 -135942 2669 -696 266 | ; 257 1610612735 -2771764579483087 -1651572101985172
-341621291242 244227296511 -154078741815 86402322924 -43382946853 19635847534 -8068151303 3013243706
-1041867583 313949436 -103805824 12549315 -14923053 -6193057 -4281858 -2034887 -612969 -135942 2669
-696 266 | ; 257 1610612735 -2771764581947752 -1651572102047015 -341621243287 244227263709
-154078723177 86402314335 -43382943560 19635847145 -8068151336 3013244473 -1041867172 313950497
-103804751 12550462 -14922095 -6192393 -4281486 -2034732 -612924 -135935 2669 -696 266 | ; 257
1610612735 -2771764590278926 -1651572102267878 -341621071635 244227145041 -154078657399 86402281501
-43382932799 19635844279 -8068152336 3013245763 -1041867598 313951614 -103803990 12551541 -14921118
-6191632 -4280999 -2034505 -612848 -135922 2669 -696 266 | ; 257 1610612735 -2771764618437358
-1651572103047444 -341620451228 244226727210 -154078415645 86402167594 -43382889225 19635836361
-8068152748 3013252006 -1041867520 313956390 -103800926 12555197 -14918127 -6189480 -4279673
-2033906 -612646 -135886 2668 -696 266 | ; 257 1610612735 -2771764713626540 -1651572105825204
-341618247686 244225234344 -154077553678 86401756181 -43382732241 19635803098 -8068155470 3013269687
-1041870299 313969870 -103792618 12566158 -14908812 -6182602 -4275337 -2031923 -611967 -135765 2668
-696 266 | ; 257 1610612735 -2771765035404794 -1651572115678596 -341610428983 244219926267
-154074485480 86400280805 -43382164845 19635677953 -8068156257 3013334575 -1041872807 314022073
-103759207 12606979 -14874954 -6158122 -4260103 -2025025 -609619 -135349 2665 -696 265 | ; 257
1610612735 -2771766123146646 -1651572150541280 -341582749908 244201113189 -154063588675 86395017137
-43380126371 19635203203 -8068152759 3013542464 -1041891256 314189901 -103654001 12739220 -14764218
-6077650 -4209637 -2002124 -601775 -133957 2655 -696 259 | ; 257 1610612735 -2771769800140917
-1651572273613261 -341484990623 244134600553 -154024996936 86376307242 -43372828205 19633447507
-8068097553 3014241480 -1041952142 314764175 -103293038 13192586 -14383788 -5801377 -4036144
-1923451 -574802 -129176 2621 -695 243 | ; 257 1610612735 -2771782229507995 -1651572707150032
-341140471273 243900007334 -153888671666 86310021438 -43346804459 19627033157 -8067765267 3016609600
-1042144777 316741525 -102046283 14753751 -13072957 -4850658 -3438749 -1652765 -481931 -112735 2505
-691 184 | ; 257 1610612735 -2771824240435518 -1651574230611221 -339928739995 243075210910
-153407298817 86077793366 -43251143398 19609067372 -8058191983 3035817493 -1028531492 339900029
-81025742 35107076 2956309 5805298 2411597 742426 215170 -7344 2191 -624 | ; 257 655359
-1948016752837715 -827397191362038 -356978213223 183373766724 -76786441307 26967405942 -8120604967
2130224764 -490900412 98983322 -16943432 2216300 -121214 -40107 14175 -1633 -191 101; 655360
1610612735 -3599690195089350 -824046683439039 -136136929 73758889 -27343855 14635200 4986036
14505187 18917968 20415381 15851487 8935425 3662919 1098606 240337 37504 3656 | ; 257 655359
-1948491362809794 -827421712265069 -341898083240 176506475934 -74519665586 26505610763 -8130416979
2185765496 -517635686 106228803 -17630144 1784501 153682 -123674 23249 3410 -3329 945 -128 -27;
655360 1610612735 -3600179309439956 -824046695867103 -128755322 68726422 -28029946 8669215 -6037183
-5607505 -11203388 -15518970 -16552189 -12754392 -7112460 -2892902 -863843 -188967 -29616 -2911 | ;
257 655359 -1950086828349413 -827505758065699 -290129677328 152853181302 -66654296856 24866146606
-8138857777 2367937790 -607661341 131150556 -20226528 399116 1079007 -411644 61313 17818 -14633 4193
-266 -207 113; 655360 1610612735 -3601824464756234 -824046736997594 -101758919 55161494 -21809728
7768955 -3080402 -1628700 -5709224 -11200195 -18838746 -24518795 -23514978 -16487773 -8549008
-3320958 -974640 -216211 -35556 -3774 | ; 257 655359 -1955385503656413 -827780139025899
-120468056521 74703896171 -40214215203 19072577711 -7978380844 2907100009 -894720173 216202319
-31696282 -2960980 3899641 -1397940 231353 41865 -45392 16048 -2136 -633 397 -120; 655360 1610612735
-3607285168122854 -824046869821829 -15534164 10960523 -3365157 1519022 -107823 1309248 3815640
9190869 17852326 28288873 33995977 29969265 19445587 9419420 3450147 962607 204481 32426 3347 | ;
257 655359 -1972337133043183 -828554265895428 363083865266 -152745088003 40156102158 -672055064
-6035384373 3963264697 -1632294044 479082368 -87576702 -2092460 9210188 -4111566 1016918 -57343
-71463 48169 -6479 5517 2561 -110 51; 655360 1610612735 -3624692502612505 -824047210345458 242908501
-80368450 74104638 3768447 13640122 148733 -35027 6715 -1916 | ; 257 655359 -2021614352077913
-830049104070079 1315427970446 -619071409074 218608669361 -53245912731 4652330127 3419431090
-2368379730 911714298 -241821363 36787616 3730063 -5016570 2005339 -518124 39713 1589 -19060 1517
-523 158; 655360 1610612735 -3674844363885435 -824047878050019 629525149 -334390709 122009097
-60782453 4310025 -8199464 102468 -21472 3773 -917 | ; 257 655359 -2143955809974685 -831482981644161
2248032030727 -1094911976798 415224942467 -120472995070 23787234261 -995357947 -1650770261 903492002
-298323836 67722875 -7909655 -1512023 1201839 -384369 68208 -516 -3683 1242 -297 77 -35; 655360
1610612735 -3798019394373283 -824048441102680 1007152387 -512366319 214838945 -74656813 22736477
-4891146 4391247 6796866 13615715 21052916 24567787 20873049 12991392 6010925 2093357 552283 110208
16308 1570 | ; 257 655359 -2453043078840847 -832385679129293 2837821314284 -1398555690778
542770756306 -165414251455 37326257687 -4503983446 -885909438 778794570 -293306065 75133545
-12261726 178131 675263 -249817 41667 2521 -3349 926 -185 48 -29; 655360 1610612735
-4107630700512325 -824048792501315 1235856807 -629411580 263631352 -91706460 27827720 -6307562
4461219 6174585 12568091 19424879 22701772 19313335 12035836 5575137 1943559 513219 102491 15176
1461
"""
FITTED = FittedTables(
    SHAPES,
    {"Seq": sequence_table},
    Fits(x=0.29559774252208476, capacity=256, period=1, small=32, listed=256),
    CURVES,
)


SAMPLER = Sampler(
    sizes=Sizes(range(2, UNLIMITED)),
    served=Sizes(range(2, 1_000_000_000_001)),
    tunings=[Tuning(0, None, tables=FITTED.draw)],
    small=TABLES.draw,
    small_limit=64,
)
FORMATS = {"json": to_json, "text": to_text, "dot": to_dot, "newick": to_newick}
# What other processes are asked to call.
WORKER: Worker = write_items

if __name__ == "__main__":
    sys.exit(run_command(WORKER, list(FORMATS), (DEFAULT_SIZE, DEFAULT_TOLERANCE)))
