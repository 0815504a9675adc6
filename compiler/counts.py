"""Exact counts, which need no stage past analysis."""

from __future__ import annotations

from dataclasses import replace

from . import limits
from .analysis import analyse
from .analysis.counting import count_start
from .errors import error
from .model.grammar import Grammar
from .progress import stage


@stage("counting")
def count(grammar: Grammar, up_to: int) -> list[int]:
    most = limits.SIZE_COLOURED_TERMS if grammar.colours == "size" else limits.COUNT_TERMS
    if not 0 <= up_to <= most:
        raise error(f"cannot count up to {up_to:,}", f"give a size from 0 to {most:,}")
    if not isinstance(grammar.colours, str):
        system = analyse(grammar, grammar.colours, up_to + 1)
        return count_start(system, up_to)
    system = analyse(grammar, max(up_to, 2), up_to + 1)
    return [count_start(replace(system, colours=n or 1), n)[n] for n in range(up_to + 1)]
