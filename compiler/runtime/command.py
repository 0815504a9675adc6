"""A generated module as a command."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Iterable, Mapping
from random import Random
from typing import Any

from .sizes import parse_count, parse_share, parse_size


def print_lines(lines: Iterable[str]) -> int:
    """Print until done, the reader leaves or the user interrupts. Returns the exit status."""
    try:
        for line in lines:
            print(line)
        sys.stdout.flush()
    except BrokenPipeError:
        # Python would report the closed pipe again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except KeyboardInterrupt:
        return 130
    return 0


def run_command(sample: Callable[..., Any], formats: Mapping[str, Callable[[Any], str]]) -> int:
    import argparse  # here, to keep the module quick to import

    parser = argparse.ArgumentParser(description="Print uniformly random objects.")
    parser.add_argument("--size", help="a size such as 1000 or 1e6, or a range LO..HI")
    parser.add_argument("--tolerance", default="0", help="how far the size may stray, such as 10%%")
    parser.add_argument("--count", default="1", help="how many objects")
    parser.add_argument("--seed", type=int, help="the same seed gives the same objects")
    parser.add_argument("--format", choices=formats, default="json")
    options = parser.parse_args()
    rng, write = Random(options.seed), formats[options.format]
    try:
        size = None if options.size is None else parse_size(options.size)
        tolerance, count = parse_share(options.tolerance), parse_count(options.count)
        return print_lines(write(sample(size, tolerance=tolerance, rng=rng)) for _ in range(count))
    except ValueError as fault:
        print(f"error: {fault}", file=sys.stderr)
        return 2
