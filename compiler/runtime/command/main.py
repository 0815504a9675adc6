"""A generated module as a command."""

from __future__ import annotations

import os
import sys
import warnings
from codecs import lookup
from collections.abc import Callable, Iterable, Sequence
from errno import EFBIG, EINVAL, ENOSPC, EPIPE
from functools import partial
from random import Random
from time import monotonic
from typing import Any

from ..drawing.sizes import parse_count, parse_share, parse_size, size_window
from .processes import in_processes
from .streams import Worker, batches_of, stream_positions


def print_lines(
    lines: Iterable[str],
    total: int = 1,
    write: Callable[[str], None] = print,
    encoding: str = "utf-8",
) -> int:
    """Print until done, the reader leaves or the user interrupts. Returns the exit status."""
    # Progress would only garble objects that go to the terminal themselves.
    report = sys.stderr.isatty() and not sys.stdout.isatty() and total > 1
    due, shown = monotonic() + 1, False
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(encoding=encoding, errors=error_handler(encoding))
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
    except UnicodeEncodeError as failure:
        cause = f"{encoding} has no character {failure.object[failure.start]!r}"
        raise ValueError(
            f"{cause}: give another --encoding, or compile with another --alphabet"
        ) from None
    except OSError as failure:
        # Windows reports a closed pipe as an invalid argument.
        if failure.errno not in (EPIPE, EINVAL if os.name == "nt" else EPIPE):
            cause = f"the output is incomplete ({failure.strerror})"
            raise ValueError(f"{cause}: {remedy_for(failure, 'check where it goes')}") from None
    finally:
        settle_output()
        if shown:
            print("\r\033[K", end="", file=sys.stderr, flush=True)
    return 0


def error_handler(encoding: str) -> str:
    """UTF-8 lacks only lone surrogates. An escape in place of any other character would mislead."""
    return "backslashreplace" if encoding == "utf-8" else "strict"


def remedy_for(failure: OSError, otherwise: str) -> str:
    """What to do about a failure to write."""
    is_full = failure.errno in (ENOSPC, EFBIG) or "quota" in str(failure.strerror).lower()
    return "free some space on that disk, or write to another" if is_full else otherwise


def plain_warning(message: Any, *place: Any, **more: Any) -> str:
    """A warning as a command shows it, without the line of code that gave it."""
    cause, _, remedy = str(message).partition(": ")
    return f"warning: {cause}\n" + f"  help: {remedy}\n" * bool(remedy)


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
    add_encoding_option(parser)


def add_encoding_option(parser: Any) -> None:
    def encoding(name: str) -> str:
        try:
            "".encode(name)
        except LookupError:
            raise ValueError(name) from None
        return lookup(name).name

    parser.add_argument("--encoding", type=encoding, default="utf-8", help="utf-8 by default")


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
        return print_lines(stream, count, write, options.encoding)
    finally:
        stream.close()


def run_command(
    worker: Worker, formats: Sequence[str], size: Any, tolerance: float, spread: str
) -> int:
    """The last three apply if no --size is given."""
    import argparse

    parser = argparse.ArgumentParser(description="Print random objects.")
    parser.add_argument("--size", metavar="N", help="a size such as 1000 or 1e6, or a range LO..HI")
    parser.add_argument("--tolerance", metavar="T", help="how far the size may stray, such as 10%%")
    add_stream_options(parser, formats)
    options = parser.parse_args()
    warnings.formatwarning = plain_warning
    try:
        if options.size is None:
            worker = partial(worker, spread=spread)
        else:
            size, tolerance = parse_size(options.size), 0
        tolerance = tolerance if options.tolerance is None else parse_share(options.tolerance)
        return print_samples(worker, size, tolerance, options)
    except ValueError as fault:
        print(f"error: {fault}", file=sys.stderr)
        return 2
