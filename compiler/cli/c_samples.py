"""bsc sample --target c."""

from __future__ import annotations

import signal
import subprocess
import sys
from argparse import Namespace

from .. import pipeline
from ..building import built
from ..errors import error
from ..model.grammar import Grammar
from ..plan.model import Request
from ..runtime.drawing.sizes import parse_count
from .output import as_user_faults


def print_c_samples(grammar: Grammar, request: Request, options: Namespace) -> int:
    """It takes one process whatever --jobs says, as that gives the same texts."""
    for flag in ("cover", "distinct", "invalid", "name"):
        if getattr(options, flag):
            raise error(f"a sampler in C has no --{flag}", "leave out that, or --target c")
    if options.format != "text":
        raise error(f"a sampler in C gives texts, and no {options.format}", "leave out --format")
    with as_user_faults("see bsc sample --help"):
        flags = [
            "--count",
            str(min(parse_count(options.count), 2**63)),
            "--seed",
            str(options.seed % 2**64),
        ]
    flags += ["--null"] * options.null + ["--output-dir", options.output_dir] * bool(
        options.output_dir
    )
    with built(pipeline.compile(grammar, request), "-DBSC_MAIN") as program:
        sys.stdout.flush()
        status = subprocess.run([program, *flags], check=False).returncode
    if status < 0 and (name := signal.Signals(-status).name) != "SIGPIPE":
        raise error(f"the sampler was ended by {name}", "if memory ran out, ask for a smaller size")
    return max(status, 0)
