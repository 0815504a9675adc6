"""The `bsc` command."""

from __future__ import annotations

import gc
import sys
import warnings
from argparse import Namespace
from collections.abc import Sequence
from importlib import import_module

from ..arguments import build_parser
from ..errors import BscError, error
from ..progress import shown_on
from ..runtime.command.main import plain_warning
from .flag_files import expanded

# A command's file is imported when it runs, and with it just the stages that it needs.
_FILES = {"count": ".counting", "examples": ".reference", "completion": ".reference"}
_FILES |= {"fuzz": ".fuzzing", **dict.fromkeys(["shrink", "mutate", "coverage"], ".testing")}


def _settle_grammar(options: Namespace) -> None:
    """A command takes either a grammar or a pattern."""
    if options.regex is not None and options.grammar is not None and "files" in options:
        options.grammar, options.files = None, [options.grammar, *options.files]
    if (options.grammar is None) == (options.regex is None):
        raise error("give one grammar", "name a file or an example, or else use --regex PATTERN")
    if options.regex is not None:
        if options.syntax not in (None, "regex"):
            raise error("--regex has a syntax of its own", "leave out --syntax")
        options.grammar, options.syntax = "<regex>", "regex"


def main(arguments: Sequence[str] | None = None) -> int:
    """Exit status: 0 done, 1 a check failed, 2 a fault in the input, 130 interrupted."""
    warnings.formatwarning = plain_warning
    # The stages make many objects and few cycles.
    gc.set_threshold(max(50_000, gc.get_threshold()[0]))
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)  # counts have thousands of digits
    try:
        words = expanded(sys.argv[1:] if arguments is None else arguments)
        options = build_parser().parse_args(list(words))
        if "regex" in options:
            _settle_grammar(options)
        with shown_on(sys.stderr):
            file = import_module(_FILES.get(options.command, ".commands"), __name__)
            return int(getattr(file, f"run_{options.command}")(options))
    except BscError as fault:
        print(fault, file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except MemoryError:
        print("error: out of memory\n  help: ask for a smaller size", file=sys.stderr)
        return 2
