"""bsc count, which needs none of the later stages."""

from __future__ import annotations

import json
from argparse import Namespace
from typing import Any

from ..counts import count, count_by
from .output import print_text
from .reading import grammar_of


def run_count(options: Namespace) -> int:
    grammar = grammar_of(options)
    counts: list[Any] = (
        count_by(grammar, options.up_to, options.by)
        if options.by
        else count(grammar, options.up_to)
    )
    if options.json:
        return print_text(json.dumps(counts))
    width = len(str(options.up_to))
    rows = [" ".join(map(str, row)) for row in counts] if options.by else counts
    return print_text(*(f"{size:>{width}} {row}" for size, row in enumerate(rows)))
