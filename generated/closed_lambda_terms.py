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
# the processor that compiled them, so `bsc compile --check` goes by this checksum: 53166541
CURVES = """
 |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |
|  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  | ; 257
1610612735 -2893805095005528 -1651887468681292 -84524543519 60410492919 -38090121034 21341727273
-10701923306 4831078347 -1981399398 729960931 -257308646 66570913 -32350979 -6196855 -10558636
-7035935 -4178862 -2022226 -628166 -128866 | ; 257 1610612735 -2893805095005483 -1651887468681348
-84524543972 60410491931 -38090122567 21341725304 -10701925538 4831076027 -1981401678 729958756
-257310696 66569004 -32352700 -6198301 -10559727 -7036643 -4179239 -2022379 -628209 -128872 | ; 257
1610612735 -2893805095005822 -1651887468682008 -84524544551 60410491556 -38090122585 21341725757
-10701924591 4831077377 -1981400099 729960355 -257309258 66570168 -32351849 -6197739 -10559392
-7036463 -4179154 -2022346 -628199 -128870 | ; 257 1610612735 -2893805095005946 -1651887468682156
-84524544464 60410491861 -38090122220 21341725974 -10701924677 4831076959 -1981400746 729959676
-257309752 66570017 -32351619 -6197233 -10558805 -7035978 -4178857 -2022215 -628161 -128865 | ; 257
1610612735 -2893805095005084 -1651887468680487 -84524542928 60410493250 -38090120940 21341727181
-10701923534 4831078018 -1981399786 729960545 -257308959 66570727 -32351032 -6196814 -10558559
-7035867 -4178820 -2022206 -628160 -128865 | ; 257 1610612735 -2893805095005197 -1651887468680725
-84524543214 60410492862 -38090121482 21341726478 -10701924344 4831077194 -1981400557 729959817
-257309717 66569875 -32351960 -6197712 -10559297 -7036365 -4179087 -2022314 -628189 -128869 | ; 257
1610612735 -2893805095006533 -1651887468683431 -84524545980 60410490115 -38090124039 21341724294
-10701926049 4831075975 -1981401340 729959434 -257309704 66570266 -32351282 -6196914 -10558568
-7035837 -4178790 -2022191 -628155 -128864 | ; 257 1610612735 -2893805095006511 -1651887468683275
-84524545545 60410490846 -38090123145 21341725135 -10701925462 4831076179 -1981401558 729958818
-257310645 66569120 -32352468 -6197970 -10559369 -7036346 -4179051 -2022293 -628183 -128868 | ; 257
1610612735 -2893805095006718 -1651887468683734 -84524546109 60410490183 -38090123815 21341724611
-10701925691 4831076329 -1981401044 729959598 -257309734 66570033 -32351658 -6197335 -10558939
-7036103 -4178942 -2022256 -628174 -128867 | ; 257 1610612735 -2893805095006417 -1651887468683136
-84524545537 60410490679 -38090123485 21341724669 -10701925971 4831075735 -1981401823 729958817
-257310362 66569617 -32351901 -6197485 -10559056 -7036199 -4179008 -2022289 -628184 -128868 | ; 257
1610612735 -2893805095006140 -1651887468682634 -84524545162 60410490931 -38090123264 21341725009
-10701925384 4831076601 -1981400783 729959840 -257309550 66570117 -32351690 -6197453 -10559085
-7036220 -4179009 -2022283 -628181 -128868 | ; 257 1610612735 -2893805095006606 -1651887468683577
-84524546130 60410489936 -38090124287 21341723937 -10701926538 4831075350 -1981402093 729958560
-257310687 66569221 -32352297 -6197787 -10559217 -7036242 -4178993 -2022267 -628174 -128866 | ; 257
1610612735 -2893805095007080 -1651887468684468 -84524546857 60410489470 -38090124437 21341724089
-10701926159 4831075850 -1981401565 729959058 -257310238 66569617 -32351957 -6197513 -10559018
-7036116 -4178929 -2022242 -628168 -128866 | ; 257 1610612735 -2893805095005892 -1651887468682060
-84524544381 60410491964 -38090122045 21341726256 -10701924290 4831077417 -1981400255 729960182
-257309232 66570549 -32351100 -6196776 -10558455 -7035751 -4178736 -2022164 -628146 -128863 | ; 257
1610612735 -2893805095005708 -1651887468681698 -84524544060 60410492183 -38090121995 21341726103
-10701924627 4831076945 -1981400816 729959552 -257309919 66569834 -32351784 -6197356 -10558879
-7036012 -4178866 -2022213 -628159 -128864 | ; 257 1610612735 -2893805095006935 -1651887468684148
-84524546479 60410489850 -38090124173 21341724138 -10701926326 4831075599 -1981401686 729959262
-257309629 66570565 -32350846 -6196448 -10558165 -7035551 -4178626 -2022119 -628133 -128861 | ; 257
1610612735 -2893805095006594 -1651887468683494 -84524545877 60410490443 -38090123492 21341724984
-10701925339 4831076578 -1981400933 729959609 -257309747 66570059 -32351576 -6197215 -10558813
-7035996 -4178869 -2022218 -628161 -128865 | ; 257 1610612735 -2893805095005638 -1651887468681644
-84524544228 60410491738 -38090122691 21341725222 -10701925623 4831075908 -1981401793 729958759
-257310434 66569614 -32351784 -6197254 -10558774 -7035948 -4178842 -2022209 -628160 -128865 | ; 257
1610612735 -2893805095006796 -1651887468683800 -84524545939 60410490660 -38090123070 21341725505
-10701924788 4831077140 -1981400369 729960139 -257309314 66570338 -32351465 -6197238 -10558910
-7036105 -4178949 -2022260 -628175 -128867 | ; 257 1610612735 -2893805095005399 -1651887468681095
-84524543485 60410492738 -38090121438 21341726659 -10701924116 4831077357 -1981400519 729959783
-257309670 66570157 -32351404 -6196989 -10558595 -7035839 -4178785 -2022187 -628154 -128864 | ; 257
1610612735 -2893805095005446 -1651887468681252 -84524543816 60410492181 -38090122202 21341725765
-10701925038 4831076492 -1981401286 729959106 -257310294 66569554 -32351982 -6197501 -10558990
-7036091 -4178913 -2022235 -628166 -128865 | ; 257 1610612735 -2893805095006098 -1651887468682463
-84524544754 60410491650 -38090122267 21341726153 -10701924258 4831077583 -1981399977 729960523
-257308900 66570805 -32350957 -6196732 -10558464 -7035771 -4178749 -2022170 -628148 -128863 | ; 257
1610612735 -2893805095004141 -1651887468678653 -84524541238 60410494740 -38090119650 21341728328
-10701922447 4831079104 -1981398715 729961505 -257308239 66571135 -32350904 -6196853 -10558648
-7035935 -4178852 -2022216 -628162 -128865 | ; 257 1610612735 -2893805095005314 -1651887468680945
-84524543406 60410492689 -38090121657 21341726287 -10701924545 4831077014 -1981400663 729959846
-257309506 66570275 -32351420 -6197128 -10558778 -7035987 -4178868 -2022218 -628161 -128864 | ; 257
1610612735 -2893805095005112 -1651887468680499 -84524542836 60410493454 -38090120664 21341727471
-10701923286 4831078186 -1981399728 729960462 -257309208 66570321 -32351535 -6197314 -10558965
-7036133 -4178957 -2022259 -628173 -128866 | ; 257 1610612735 -2893805095005190 -1651887468680706
-84524543184 60410492887 -38090121494 21341726377 -10701924594 4831076755 -1981401171 729959112
-257310389 66569347 -32352295 -6197868 -10559333 -7036345 -4179059 -2022297 -628183 -128868 | ; 257
1610612735 -2893805095004892 -1651887468680143 -84524542723 60410493204 -38090121312 21341726501
-10701924403 4831077130 -1981400562 729959913 -257309509 66570175 -32351620 -6197396 -10559059
-7036221 -4179020 -2022291 -628184 -128868 | ; 257 1610612735 -2893805095005278 -1651887468680917
-84524543494 60410492449 -38090122053 21341725737 -10701925262 4831076108 -1981401754 729958635
-257310719 66569187 -32352297 -6197765 -10559198 -7036238 -4179001 -2022276 -628179 -128868 | ; 257
1610612735 -2893805095005812 -1651887468681838 -84524544017 60410492457 -38090121513 21341726715
-10701923982 4831077549 -1981400288 729959984 -257309628 66569912 -32351965 -6197756 -10559368
-7036440 -4179144 -2022345 -628200 -128871 | ; 257 1610612735 -2893805095005772 -1651887468681858
-84524544318 60410491768 -38090122601 21341725306 -10701925582 4831075890 -1981401912 729958441
-257311072 66568590 -32353118 -6198677 -10560016 -7036827 -4179332 -2022414 -628217 -128873 | ; 257
1610612735 -2893805095007008 -1651887468684269 -84524546516 60410489969 -38090123824 21341724741
-10701925548 4831076349 -1981401231 729959198 -257310293 66569399 -32352284 -6197881 -10559359
-7036379 -4179090 -2022317 -628191 -128869 | ; 257 1610612735 -2893805095005965 -1651887468682236
-84524544667 60410491472 -38090122824 21341725169 -10701925618 4831075977 -1981401664 729958895
-257310380 66569506 -32352070 -6197653 -10559176 -7036260 -4179027 -2022291 -628184 -128868 | ; 257
1610612735 -2893805095005032 -1651887468680427 -84524542989 60410493017 -38090121357 21341726619
-10701924163 4831077410 -1981400321 729960063 -257309459 66570148 -32351677 -6197440 -10559069
-7036207 -4179004 -2022283 -628182 -128868 | ; 257 1610612735 -2893805095006832 -1651887468683808
-84524545789 60410490995 -38090122574 21341726107 -10701924139 4831077781 -1981399765 729960700
-257308782 66570851 -32350979 -6196812 -10558579 -7035888 -4178835 -2022215 -628164 -128866 | ; 257
1610612735 -2893805095005280 -1651887468680902 -84524543412 60410492659 -38090121650 21341726382
-10701924353 4831077272 -1981400371 729960169 -257309124 66570738 -32350898 -6196620 -10558370
-7035726 -4178742 -2022176 -628153 -128864 | ; 257 1610612735 -2893805095006420 -1651887468683120
-84524545461 60410490859 -38090123163 21341725164 -10701925290 4831076578 -1981400894 729959725
-257309568 66570263 -32351381 -6197050 -10558691 -7035921 -4178835 -2022210 -628161 -128865 | ; 257
1610612735 -2893805095007001 -1651887468684203 -84524546337 60410490246 -38090123529 21341724980
-10701925366 4831076562 -1981400858 729959836 -257309355 66570580 -32350987 -6196637 -10558325
-7035652 -4178676 -2022138 -628139 -128862 | ; 257 1610612735 -2893805095006143 -1651887468682528
-84524544778 60410491675 -38090122210 21341726191 -10701924301 4831077426 -1981400227 729960252
-257309100 66570733 -32350904 -6196612 -10558351 -7035707 -4178731 -2022173 -628153 -128864 | ; 257
1610612735 -2893805095006146 -1651887468682505 -84524544745 60410491681 -38090122260 21341726124
-10701924281 4831077645 -1981399761 729960917 -257308357 66571414 -32350384 -6196286 -10558186
-7035641 -4178710 -2022167 -628151 -128864 | ; 257 1610612735 -2893805095005384 -1651887468681034
-84524543592 60410492403 -38090121983 21341725996 -10701924781 4831076752 -1981401103 729959109
-257310533 66569106 -32352522 -6198000 -10559362 -7036319 -4179027 -2022280 -628178 -128867 | ; 257
1610612735 -2893805095006328 -1651887468682483 -84524544457 60410492303 -38090121336 21341727228
-10701923152 4831078655 -1981398966 729961466 -257308023 66571611 -32350241 -6196143 -10558038
-7035513 -4178625 -2022126 -628138 -128862 | ; 257 1610612735 -2893805095005961 -1651887468681246
-84524543850 60410492115 -38090122219 21341725855 -10701924793 4831076911 -1981400693 729959859
-257309406 66570543 -32350949 -6196516 -10558166 -7035514 -4178590 -2022101 -628129 -128860 | ; 257
1610612735 -2893805095008041 -1651887468682709 -84524544850 60410491586 -38090122333 21341725957
-10701924606 4831077106 -1981400514 729960016 -257309280 66570638 -32350870 -6196438 -10558085
-7035441 -4178538 -2022074 -628120 -128859 | ; 257 1610612735 -2893805095011183 -1651887468680579
-84524542920 60410492967 -38090121332 21341726577 -10701924194 4831077429 -1981400157 729960488
-257308691 66571263 -32350340 -6196094 -10557932 -7035411 -4178555 -2022091 -628127 -128860 | ; 257
1610612735 -2893805095026520 -1651887468682343 -84524544016 60410491723 -38090122130 21341725848
-10701924724 4831077009 -1981400481 729960247 -257308878 66571127 -32350431 -6196143 -10557953
-7035417 -4178556 -2022090 -628126 -128860 | ; 257 1610612735 -2893805095075570 -1651887468683016
-84524542910 60410491374 -38090121816 21341725467 -10701925207 4831076219 -1981401471 729959124
-257310144 66569762 -32351827 -6197425 -10558973 -7036097 -4178919 -2022237 -628166 -128865 | ; 257
1610612735 -2893805095241644 -1651887468686071 -84524539439 60410489797 -38090120472 21341725064
-10701925024 4831076072 -1981401810 729958603 -257310913 66568901 -32352713 -6198227 -10559628
-7036564 -4179196 -2022364 -628205 -128871 | ; 257 1610612735 -2893805095804800 -1651887468700599
-84524529915 60410481850 -38090116940 21341723034 -10701924153 4831076369 -1981401473 729958872
-257311147 66568381 -32353519 -6199059 -10560317 -7037013 -4179420 -2022445 -628223 -128873 | ; 257
1610612735 -2893805097705827 -1651887468747294 -84524490477 60410457814 -38090100687 21341717501
-10701920678 4831076456 -1981401345 729959515 -257310667 66569547 -32352199 -6197646 -10559126
-7036184 -4178958 -2022252 -628168 -128865 | ; 257 1610612735 -2893805104134384 -1651887468919726
-84524355669 60410364297 -38090049687 21341690645 -10701912959 4831073422 -1981402451 729960434
-257310724 66570927 -32350968 -6196183 -10557871 -7035269 -4178409 -2022006 -628089 -128851 | ; 257
1610612735 -2893805125864679 -1651887469532264 -84523870669 60410036317 -38089858858 21341602332
-10701876201 4831069194 -1981400149 729967480 -257308583 66576386 -32347132 -6192180 -10554684
-7033017 -4177050 -2021392 -627884 -128815 | ; 257 1610612735 -2893805199318887 -1651887471705092
-84522144111 60408865909 -38089182635 21341276803 -10701752561 4831041434 -1981400963 729982572
-257307967 66590156 -32337111 -6180294 -10544686 -7025713 -4172541 -2019330 -627190 -128691 | ; 257
1610612735 -2893805447626189 -1651887479412946 -84516023536 60404707967 -38086773315 21340116089
-10701300944 4830940902 -1981396617 730035399 -257304432 66637307 -32303241 -6140372 -10511137
-7001247 -4157405 -2012412 -624852 -128274 | ; 257 1610612735 -2893806287006951 -1651887506675996
-84494372551 60389974072 -38078227335 21335973232 -10699684576 4830558121 -1981378113 730204834
-257299861 66790095 -32195017 -6010516 -10401317 -6920858 -4107335 -1989463 -617049 -126877 | ; 257
1610612735 -2893809124426102 -1651887602861718 -84417927021 60337921534 -38047967441 21321268074
-10693893750 4829156828 -1981270269 730785650 -257271841 67322100 -31816510 -5560347 -10021211
-6643455 -3934688 -1910464 -590189 -122076 | ; 257 1610612735 -2893818715695603 -1651887941552688
-84148646630 60154408174 -37941137111 21269196688 -10673271850 4824040639 -1980794875 732748318
-257168104 69148304 -30513843 -4012328 -8712355 -5688711 -3339991 -1638479 -497657 -105558 | ; 257
1610612735 -2893851133103709 -1651889131179562 -83201853910 59509620621 -37563866862 21087280819
-10596859790 4810810455 -1970823080 750589007 -242538058 91790804 -9297564 16298839 7311603 4982174
2501214 761241 198169 | ; 257 1610612735 -2893960658908817 -1651893299191248 -79886422244
57246263894 -36244567040 20438797027 -10341623376 4738991654 -1971019259 762018679 -255328441
97092191 -10500351 19725699 11379693 8955281 5788081 2533227 922543 147513 | ; 257 1610612735
-2894330215266868 -1651907807273792 -68341579468 49359824081 -31640790041 18172098782 -9442955482
4484512817 -1967541582 797234031 -307349253 98290332 -41203048 -2998380 -12178101 -11343248 -7973820
-5943430 -2862613 -1133649 -252709 | ; 257 1610612735 -2895571648800152 -1651957465905672
-28799058139 22317311468 -15817579215 10357116455 -6310456826 3594473945 -1913320529 944328142
-429789427 169589631 -64875601 6005947 -12525900 -17337598 -15158989 -17585660 -14039086 -10411104
-6129758 -2725767 -871538 -131195 | ; 257 1610612735 -2899681677513601 -1652118996645441
100025739356 -66047558579 36154721340 -15549279137 4261625141 440178533 -1594882963 1348632166
-809121507 391487888 -144681565 47741992 9670505 9669051 25570904 20216605 23810204 19551542
14386306 8719064 3928335 1298330 213673 | ; 257 655359 -2088504171970643 -828708002010492
471485042426 -216258353540 72286473967 -15090938932 -229699925 1877413728 -979518781 310701905
-57004978 -2917884 7037826 -3054859 739363 -34009 -53471 36922 -2915 4980 2438; 655360 1610612735
-3740946531063857 -824047249363550 268251123 -93366810 79513948 1874192 14207853 | ; 257 655359
-2124919709479431 -829836283837020 1189503485345 -567120289937 206090521248 -54287273846 7658438909
1495316886 -1517839759 618436785 -162937179 22296206 4022330 -3858884 1400574 -322512 -2158 4412
-16594; 655360 1610612735 -3778022474570375 -824047761808900 553821485 -295676455 105861663
-55144349 2619737 -7757226 | ; 257 1610612735 -3032492294251086 -1654229918191249 1805312475561
-1264664020229 771293237017 -409321570419 187638581196 -72547059812 21999325641 -3775807368
-1027423997 1416682602 -859358420 394199935 -126647708 44045383 14873042 11375355 19971933 11969029
10239763 5409361 2326665 696292 57303 | ; 257 1610612735 -3181211446997776 -1654625324923168
2127853341488 -1495517484613 917200618267 -491355310223 228974311945 -91343953625 29756642088
-6689748202 -34030267 1114145861 -781928978 380390283 -128761034 46108634 11730692 11113023 18313224
11107381 9480883 5021617 2161050 649572 53282 |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |  |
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
257 1610612735 -2771764578464189 -1651572101992119 -341621334487 244227291614 -154078759593
86402320440 -43382950558 19635846952 -8068150880 3013244394 -1041866346 313950575 -103804729
12550145 -14922497 -6192754 -4281729 -2034848 -612962 -135941 2670 -696 267 | ; 257 1610612735
-2771764578464144 -1651572101992176 -341621334940 244227290627 -154078761125 86402318472
-43382952790 19635844632 -8068153160 3013242219 -1041868395 313948666 -103806449 12548699 -14923588
-6193462 -4282107 -2035002 -613006 -135949 2668 -697 266 | ; 257 1610612735 -2771764578464485
-1651572101992839 -341621335521 244227290249 -154078761146 86402318922 -43382951844 19635845981
-8068151581 3013243818 -1041866957 313949831 -103805598 12549261 -14923253 -6193282 -4282022
-2034968 -612996 -135945 2670 -696 267 | ; 257 1610612735 -2771764578464609 -1651572101992986
-341621335433 244227290555 -154078760780 86402319140 -43382951930 19635845563 -8068152228 3013243139
-1041867451 313949680 -103805368 12549767 -14922666 -6192797 -4281725 -2034837 -612958 -135941 2669
-696 266 | ; 257 1610612735 -2771764578463748 -1651572101991318 -341621333898 244227291944
-154078759499 86402320348 -43382950785 19635846623 -8068151267 3013244009 -1041866658 313950390
-103804781 12550186 -14922420 -6192686 -4281688 -2034828 -612957 -135941 2668 -697 266 | ; 257
1610612735 -2771764578463859 -1651572101991554 -341621334182 244227291557 -154078760041 86402319645
-43382951596 19635845798 -8068152039 3013243280 -1041867416 313949538 -103805709 12549288 -14923159
-6193185 -4281955 -2034937 -612986 -135945 2669 -696 266 | ; 257 1610612735 -2771764578465196
-1651572101994262 -341621336950 244227288808 -154078762600 86402317459 -43382953302 19635844579
-8068152822 3013242897 -1041867404 313949928 -103805031 12550086 -14922430 -6192656 -4281658
-2034814 -612952 -135940 2669 -697 266 | ; 257 1610612735 -2771764578465173 -1651572101994104
-341621336513 244227289541 -154078761704 86402318302 -43382952714 19635844783 -8068153040 3013242281
-1041868345 313948782 -103806217 12549029 -14923231 -6193166 -4281919 -2034916 -612980 -135944 2669
-696 267 | ; 257 1610612735 -2771764578465379 -1651572101994562 -341621337076 244227288879
-154078762373 86402317779 -43382952943 19635844933 -8068152526 3013243061 -1041867434 313949695
-103805407 12549665 -14922800 -6192922 -4281809 -2034878 -612970 -135943 2669 -696 267 | ; 257
1610612735 -2771764578465080 -1651572101993966 -341621336506 244227289373 -154078762044 86402317836
-43382953222 19635844340 -8068153304 3013242281 -1041868061 313949280 -103805649 12549516 -14922917
-6193018 -4281876 -2034911 -612981 -135944 2669 -696 266 | ; 257 1610612735 -2771764578464802
-1651572101993463 -341621336131 244227289626 -154078761822 86402318177 -43382952635 19635845207
-8068152264 3013243304 -1041867249 313949779 -103805439 12549547 -14922946 -6193039 -4281876
-2034905 -612977 -135944 2669 -696 266 | ; 257 1610612735 -2771764578465268 -1651572101994406
-341621337099 244227288631 -154078762846 86402317104 -43382953789 19635843956 -8068153574 3013242024
-1041868386 313948883 -103806046 12549213 -14923078 -6193061 -4281860 -2034889 -612970 -135941 2669
-696 267 | ; 257 1610612735 -2771764578465741 -1651572101995296 -341621337825 244227288165
-154078762996 86402317256 -43382953411 19635844455 -8068153047 3013242521 -1041867938 313949279
-103805706 12549487 -14922879 -6192935 -4281796 -2034864 -612965 -135942 2669 -697 266 | ; 257
1610612735 -2771764578464555 -1651572101992891 -341621335351 244227290658 -154078760605 86402319422
-43382951542 19635846022 -8068151736 3013243645 -1041866931 313950212 -103804849 12550224 -14922317
-6192570 -4281604 -2034786 -612943 -135939 2669 -696 266 | ; 257 1610612735 -2771764578464370
-1651572101992528 -341621335029 244227290877 -154078760554 86402319270 -43382951879 19635845550
-8068152297 3013243016 -1041867618 313949497 -103805533 12549644 -14922740 -6192831 -4281733
-2034835 -612955 -135940 2669 -696 266 | ; 257 1610612735 -2771764578465597 -1651572101994977
-341621337448 244227288544 -154078762733 86402317305 -43382953578 19635844204 -8068153167 3013242725
-1041867328 313950228 -103804595 12550553 -14922026 -6192369 -4281493 -2034741 -612929 -135936 2670
-696 267 | ; 257 1610612735 -2771764578465257 -1651572101994324 -341621336846 244227289138
-154078762051 86402318151 -43382952591 19635845183 -8068152414 3013243073 -1041867446 313949722
-103805325 12549785 -14922675 -6192815 -4281737 -2034841 -612959 -135942 2668 -697 266 | ; 257
1610612735 -2771764578464301 -1651572101992474 -341621335197 244227290433 -154078761250 86402318390
-43382952874 19635844514 -8068153273 3013242223 -1041868133 313949276 -103805533 12549746 -14922636
-6192767 -4281710 -2034831 -612956 -135940 2670 -696 267 | ; 257 1610612735 -2771764578465458
-1651572101994629 -341621336908 244227289355 -154078761629 86402318672 -43382952040 19635845745
-8068151851 3013243602 -1041867013 313950001 -103805214 12549762 -14922772 -6192924 -4281817
-2034882 -612972 -135943 2669 -696 267 | ; 257 1610612735 -2771764578464061 -1651572101991924
-341621334453 244227291433 -154078759997 86402319827 -43382951367 19635845963 -8068151999 3013243247
-1041867369 313949820 -103805153 12550011 -14922457 -6192658 -4281653 -2034809 -612951 -135940 2669
-696 266 | ; 257 1610612735 -2771764578464108 -1651572101992081 -341621334785 244227290876
-154078760761 86402318933 -43382952289 19635845098 -8068152767 3013242570 -1041867993 313949217
-103805731 12549499 -14922852 -6192911 -4281781 -2034858 -612964 -135942 2668 -697 266 | ; 257
1610612735 -2771764578464760 -1651572101993291 -341621335722 244227290345 -154078760826 86402319320
-43382951510 19635846188 -8068151458 3013243987 -1041866598 313950469 -103804705 12550269 -14922325
-6192590 -4281617 -2034793 -612945 -135939 2669 -696 266 | ; 257 1610612735 -2771764578462804
-1651572101989483 -341621332208 244227293435 -154078758209 86402321496 -43382949698 19635847710
-8068150196 3013244969 -1041865938 313950798 -103804653 12550147 -14922509 -6192754 -4281719
-2034838 -612958 -135940 2670 -696 267 | ; 257 1610612735 -2771764578463977 -1651572101991775
-341621334376 244227291383 -154078760216 86402319455 -43382951796 19635845620 -8068152144 3013243310
-1041867205 313949937 -103805169 12549871 -14922640 -6192807 -4281736 -2034840 -612957 -135939 2669
-696 267 | ; 257 1610612735 -2771764578463774 -1651572101991329 -341621333805 244227292148
-154078759223 86402320638 -43382950538 19635846791 -8068151210 3013243925 -1041866908 313949983
-103805284 12549685 -14922827 -6192952 -4281825 -2034882 -612970 -135942 2669 -697 266 | ; 257
1610612735 -2771764578463852 -1651572101991534 -341621334153 244227291582 -154078760053 86402319544
-43382951846 19635845360 -8068152652 3013242576 -1041868088 313949009 -103806044 12549132 -14923195
-6193164 -4281927 -2034919 -612980 -135944 2669 -696 266 | ; 257 1610612735 -2771764578463554
-1651572101990972 -341621333692 244227291899 -154078759871 86402319668 -43382951655 19635845735
-8068152044 3013243376 -1041867208 313949838 -103805369 12549604 -14922920 -6193040 -4281888
-2034913 -612981 -135944 2669 -696 267 | ; 257 1610612735 -2771764578463940 -1651572101991746
-341621334463 244227291144 -154078760613 86402318904 -43382952514 19635844713 -8068153235 3013242098
-1041868418 313948850 -103806046 12549236 -14923059 -6193056 -4281868 -2034898 -612976 -135945 2668
-697 266 | ; 257 1610612735 -2771764578464474 -1651572101992666 -341621334984 244227291152
-154078760072 86402319882 -43382951234 19635846153 -8068151770 3013243447 -1041867328 313949574
-103805714 12549244 -14923229 -6193259 -4282011 -2034967 -612997 -135947 2669 -696 266 | ; 257
1610612735 -2771764578464434 -1651572101992688 -341621335288 244227290462 -154078761161 86402318473
-43382952834 19635844495 -8068153393 3013241905 -1041868770 313948253 -103806866 12548324 -14923877
-6193645 -4282199 -2035036 -613013 -135948 2669 -696 266 | ; 257 1610612735 -2771764578465669
-1651572101995096 -341621337484 244227288664 -154078762383 86402317908 -43382952800 19635844954
-8068152713 3013242661 -1041867992 313949062 -103806032 12549120 -14923220 -6193198 -4281958
-2034939 -612988 -135945 2669 -696 266 | ; 257 1610612735 -2771764578464628 -1651572101993067
-341621335637 244227290166 -154078761384 86402318335 -43382952870 19635844581 -8068153146 3013242358
-1041868080 313949168 -103805819 12549347 -14923038 -6193079 -4281895 -2034914 -612982 -135945 2668
-697 266 | ; 257 1610612735 -2771764578463695 -1651572101991257 -341621333958 244227291711
-154078759917 86402319786 -43382951415 19635846015 -8068151802 3013243527 -1041867158 313949811
-103805426 12549560 -14922931 -6193026 -4281872 -2034905 -612979 -135944 2669 -696 267 | ; 257
1610612735 -2771764578465494 -1651572101994637 -341621336756 244227289691 -154078761132 86402319275
-43382951390 19635846386 -8068151246 3013244163 -1041866482 313950513 -103804728 12550187 -14922441
-6192707 -4281703 -2034837 -612961 -135942 2669 -696 266 | ; 257 1610612735 -2771764578463942
-1651572101991731 -341621334380 244227291354 -154078760209 86402319549 -43382951606 19635845876
-8068151854 3013243631 -1041866824 313950400 -103804647 12550380 -14922232 -6192545 -4281610
-2034798 -612950 -135940 2669 -696 266 | ; 257 1610612735 -2771764578465082 -1651572101993950
-341621336430 244227289554 -154078761722 86402318331 -43382952542 19635845183 -8068152375 3013243189
-1041867267 313949926 -103805130 12549950 -14922552 -6192740 -4281703 -2034833 -612959 -135942 2668
-697 266 | ; 257 1610612735 -2771764578465664 -1651572101995034 -341621337307 244227288940
-154078762089 86402318147 -43382952618 19635845167 -8068152339 3013243300 -1041867054 313950243
-103804736 12550363 -14922187 -6192471 -4281544 -2034761 -612936 -135939 2668 -697 266 | ; 257
1610612735 -2771764578464806 -1651572101993356 -341621335746 244227290371 -154078760769 86402319358
-43382951553 19635846030 -8068151709 3013243715 -1041866799 313950396 -103804652 12550389 -14922212
-6192525 -4281598 -2034795 -612950 -135940 2669 -696 266 | ; 257 1610612735 -2771764578464812
-1651572101993334 -341621335713 244227290376 -154078760819 86402319291 -43382951533 19635846250
-8068151243 3013244380 -1041866056 313951077 -103804132 12550714 -14922047 -6192459 -4281577
-2034789 -612948 -135940 2669 -696 267 | ; 257 1610612735 -2771764578464059 -1651572101991863
-341621334562 244227291096 -154078760544 86402319162 -43382952034 19635845356 -8068152585 3013242572
-1041868232 313948769 -103806271 12549000 -14923224 -6193139 -4281895 -2034903 -612975 -135943 2669
-696 266 | ; 257 1610612735 -2771764578465036 -1651572101993311 -341621335424 244227290999
-154078759894 86402320395 -43382950404 19635847260 -8068150447 3013244929 -1041865722 313951273
-103803991 12550856 -14921900 -6192333 -4281493 -2034749 -612935 -135939 2668 -697 266 | ; 257
1610612735 -2771764578464782 -1651572101992078 -341621334818 244227290809 -154078760777 86402319022
-43382952045 19635845516 -8068152175 3013243322 -1041867105 313950206 -103804697 12550484 -14922027
-6192333 -4281458 -2034724 -612926 -135936 2669 -696 266 | ; 257 1610612735 -2771764578467238
-1651572101993544 -341621335812 244227290278 -154078760890 86402319123 -43382951858 19635845710
-8068151996 3013243480 -1041866979 313950301 -103804619 12550562 -14921947 -6192261 -4281406
-2034697 -612917 -135935 2669 -697 266 | ; 257 1610612735 -2771764578471655 -1651572101991435
-341621333866 244227291648 -154078759884 86402319741 -43382951445 19635846034 -8068151639 3013243952
-1041866390 313950926 -103804088 12550907 -14921793 -6192230 -4281422 -2034713 -612923 -135936 2669
-696 267 | ; 257 1610612735 -2771764578491302 -1651572101993276 -341621334903 244227290364
-154078760661 86402319002 -43382951974 19635845613 -8068151964 3013243711 -1041866578 313950790
-103804180 12550857 -14921815 -6192236 -4281424 -2034713 -612923 -135936 2669 -697 266 | ; 257
1610612735 -2771764578554918 -1651572101994226 -341621333579 244227289871 -154078760265 86402318587
-43382952444 19635844825 -8068152956 3013242591 -1041867845 313949426 -103805576 12549575 -14922835
-6192917 -4281787 -2034860 -612963 -135941 2668 -697 266 | ; 257 1610612735 -2771764578770234
-1651572101998296 -341621329315 244227287762 -154078758626 86402318050 -43382952219 19635844675
-8068153304 3013242078 -1041868620 313948566 -103806464 12548773 -14923490 -6193383 -4282064
-2034986 -613002 -135947 2669 -696 266 | ; 257 1610612735 -2771764579499836 -1651572102016484
-341621316905 244227277885 -154078754008 86402315524 -43382951184 19635844953 -8068152992 3013242375
-1041868870 313948056 -103807272 12547943 -14924178 -6193832 -4282287 -2035067 -613020 -135950 2668
-697 266 | ; 257 1610612735 -2771764581963515 -1651572102076375 -341621267056 244227246860
-154078733803 86402308166 -43382947084 19635844951 -8068152942 3013243107 -1041868448 313949250
-103805963 12549358 -14922987 -6193004 -4281825 -2034875 -612965 -135941 2669 -696 266 | ; 257
1610612735 -2771764590294053 -1651572102296168 -341621094840 244227128169 -154078668501 86402274638
-43382937022 19635841523 -8068154283 3013244319 -1041868701 313950725 -103804768 12550830 -14921732
-6192091 -4281275 -2034629 -612886 -135927 2669 -696 267 | ; 257 1610612735 -2771764618453800
-1651572103078058 -341620475943 244226709888 -154078426170 86402162105 -43382891583 19635835672
-8068152675 3013252336 -1041867214 313956509 -103801055 12554862 -14918544 -6189846 -4279911
-2034018 -612680 -135892 2668 -697 266 | ; 257 1610612735 -2771764713642184 -1651572105854472
-341618271737 244225216780 -154077565278 86401749149 -43382736083 19635801462 -8068155545 3013270653
-1041868811 313971381 -103791447 12566847 -14908536 -6182568 -4275383 -2031964 -611984 -135768 2667
-696 266 | ; 257 1610612735 -2771765035420181 -1651572115707322 -341610452413 244219909426
-154074496324 86400274388 -43382168447 19635676003 -8068157229 3013334221 -1041872776 314022287
-103758987 12607098 -14874955 -6158194 -4260184 -2025075 -609637 -135352 2665 -696 265 | ; 257
1610612735 -2771766123163692 -1651572150573242 -341582776371 244201093553 -154063602120 86395008239
-43380132413 19635198787 -8068156257 3013539553 -1041893702 314187895 -103655572 12738063 -14765005
-6078133 -4209891 -2002231 -601806 -133962 2655 -696 260 | ; 257 1610612735 -2771769800156586
-1651572273642525 -341485014531 244134583286 -154025008173 86376300459 -43372832135 19633445265
-8068098813 3014240783 -1041952570 314763790 -103293522 13191986 -14384409 -5801885 -4036463
-1923597 -574846 -129182 2621 -695 243 | ; 257 1610612735 -2771782229523295 -1651572707178568
-341140494488 243899990703 -153888682332 86310015164 -43346807950 19627031237 -8067766409 3016608743
-1042145631 316740565 -102047312 14752776 -13073748 -4851193 -3439041 -1652887 -481966 -112740 2504
-691 184 | ; 257 1610612735 -2771824240451272 -1651574230640677 -339928764115 243075193490
-153407310040 86077786816 -43251146920 19609065620 -8058192739 3035817329 -1028531272 339900493
-81025170 35107621 2956728 5805553 2411712 742460 215174 -7345 2191 -624 | ; 257 655359
-1948016752837725 -827397191362056 -356978213235 183373766717 -76786441309 26967405941 -8120604966
2130224765 -490900412 98983322 -16943433 2216300 -121214 -40107 14175 -1633 -191 100; 655360
1610612735 -3599690195111834 -824046683477385 -136161445 73746270 -27349914 14631709 4983361
14502869 18915931 20413728 15850383 8934861 3662704 1098546 240324 37502 3656 | ; 257 655359
-1948491362809803 -827421712265084 -341898083250 176506475929 -74519665588 26505610762 -8130416980
2185765497 -517635687 106228803 -17630144 1784501 153681 -123674 23249 3410 -3329 944 -128 -27;
655360 1610612735 -3600179309462599 -824046695906050 -128780885 68712796 -28036117 8667287 -6036418
-5605030 -11200209 -15516054 -16550142 -12753281 -7111997 -2892754 -863807 -188961 -29615 -2911 | ;
257 655359 -1950086828349425 -827505758065719 -290129677342 152853181293 -66654296858 24866146604
-8138857778 2367937790 -607661342 131150556 -20226528 399115 1079007 -411643 61313 17818 -14633 4193
-266 -207 113; 655360 1610612735 -3601824464778460 -824046737035703 -101783808 55148132 -21816499
7765098 -3082968 -1630718 -5711313 -11202569 -18840942 -24520237 -23515594 -16487904 -8548986
-3320929 -974627 -216207 -35555 -3774 | ; 257 655359 -1955385503656422 -827780139025915
-120468056533 74703896163 -40214215206 19072577709 -7978380845 2907100009 -894720173 216202320
-31696281 -2960980 3899641 -1397941 231353 41865 -45392 16048 -2136 -633 397 -120; 655360 1610612735
-3607285168145064 -824046869859746 -15558677 10947460 -3371606 1515720 -109771 1307681 3813891
9188725 17849885 28286427 33993901 29967829 19444799 9419082 3450034 962578 204475 32425 3347 | ;
257 655359 -1972337133043194 -828554265895446 363083865255 -152745088010 40156102155 -672055065
-6035384372 3963264699 -1632294043 479082369 -87576701 -2092460 9210187 -4111567 1016917 -57343
-71463 48169 -6479 5517 2561 -110 51; 655360 1610612735 -3624692502636389 -824047210386431 242882089
-80381569 74099621 3767068 13639913 148732 -35027 6715 -1916 | ; 257 655359 -2021614352077924
-830049104070097 1315427970434 -619071409081 218608669358 -53245912733 4652330126 3419431091
-2368379729 911714299 -241821362 36787617 3730064 -5016569 2005339 -518124 39713 1589 -19060 1517
-523 158; 655360 1610612735 -3674844363909435 -824047878091254 629498397 -334404239 122003668
-60784146 4309656 -8199505 102468 -21472 3773 -917 | ; 257 655359 -2143955809974693 -831482981644177
2248032030716 -1094911976805 415224942462 -120472995072 23787234259 -995357947 -1650770261 903492003
-298323836 67722875 -7909655 -1512023 1201839 -384369 68208 -516 -3683 1242 -298 77 -35; 655360
1610612735 -3798019394396626 -824048441143085 1007125235 -512381557 214831193 -74660488 22735086
-4891343 4391142 6795974 13613896 21050655 24565716 20871579 12990576 6010571 2093238 552252 110201
16307 1569 | ; 257 655359 -2453043078840857 -832385679129310 2837821314272 -1398555690785
542770756303 -165414251456 37326257687 -4503983447 -885909438 778794570 -293306065 75133545
-12261726 178132 675263 -249817 41667 2521 -3349 926 -185 48 -29; 655360 1610612735
-4107630700535387 -824048792540955 1235830710 -629425748 263624460 -91709596 27826446 -6308107
4460543 6173269 12566038 19422369 22699374 19311566 12034835 5574702 1943413 513181 102483 15174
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
