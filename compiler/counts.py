"""Exact counts, which need no stage past analysis."""

from __future__ import annotations

from dataclasses import replace

from . import limits
from .analysis import analyse
from .analysis.counting import count_start, exact_tables
from .analysis.steering import resolved
from .errors import error
from .model.grammar import Grammar
from .progress import stage
from .runtime.exact.tables import Measure
from .syntax.settings import counted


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


@stage("counting")
def count_by(grammar: Grammar, up_to: int, name: str) -> list[list[int]]:
    """For each size, the counts by the number of a label, literal or rule, from 0 to the most that occurs.

    With a weight that is a power of 2 above every count, those are the digits of the weighted count.
    """
    if up_to > limits.COUNT_BY_TERMS or isinstance(grammar.colours, str):
        remedy = f"give a size up to {limits.COUNT_BY_TERMS:,}, and a fixed number of any colours"
        raise error(f"cannot count by {name} up to {up_to:,}", remedy)
    bits = max(count(grammar, up_to)).bit_length() or 1
    marked = replace(grammar, steering=(counted("--by", name),))
    system, (own,) = resolved(
        analyse(marked, grammar.colours, up_to + 1), marked.steering, exact=True
    )
    tables = exact_tables(system, up_to, Measure(grammar.colours or 1, {own.name: 1 << bits}))
    return [
        [total >> shift & (1 << bits) - 1 for shift in range(0, total.bit_length() or 1, bits)]
        for total in tables.classes[str(system.start)].counts.terms
    ]
