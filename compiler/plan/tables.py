"""How far tables of counts can go, from a model of the time that it takes to fill them."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from ..analysis.large_bounds import lacks_tables
from ..analysis.shapes import shapes_of
from ..analysis.sizeset import SizeSet
from ..arithmetic.numbers import mp
from ..constructions import TABULATORS
from ..constructions.quotient import Quotient
from ..model.system import Collection, Product
from ..oracle.solution import Solution
from ..runtime.tables.building import Tables
from .baking import float_weights

# In seconds: for one entry of one table, and for one multiplication within a convolution.
_ENTRY, _TERM = 2.5e-6, 1.8e-7
TABLE_SECONDS = 1.2
# The most that the squares of the weights in a set may add up to, and the sizes that are checked.
_REPEATS, _CHECKED = 4, 48
_CAPACITIES = (1024, 512, 256, 128, 64, 32)


def long_capacity(solution: Solution) -> int:
    """For a class whose route is very slow. The table of a set takes memory in the square of this."""
    usual = affordable_capacity(solution, TABLE_SECONDS)
    if usual < 0 or solution.system.power_sets():
        return usual
    return affordable_capacity(solution, 10 * TABLE_SECONDS, (8192, 4096, 2048, *_CAPACITIES))


def affordable_capacity(
    solution: Solution, seconds: float, capacities: Sequence[int] = _CAPACITIES
) -> int:
    system = solution.system
    if lacks_tables(system, solution.sizes):
        return -1
    weighted = system.under_weights.intersection(system.symmetric)
    if weighted.intersection(system.power_sets()) and not _sets_are_light(solution):
        return -1
    seconds /= 6 if weighted else 1  # copies need tables at the powers of the weights
    affordable = (size for size in capacities if _seconds(solution, size) <= seconds)
    return next(affordable, 16)


@lru_cache(maxsize=1)
def _sets_are_light(solution: Solution) -> bool:
    """Whether the components of weighted sets seldom repeat, and no small size needs them to differ.

    A table draws those of one size until all differ, and loses as many digits as that takes tries.
    """
    system, rho = solution.system, solution.singularity.rho
    sets = [node for i, node in system.power_sets().items() if i in system.under_weights]
    if rho == mp.inf or any(solution.oracle.heaviest(rho)[node.element] >= 0 for node in sets):
        return False
    squares = solution.oracle.roughly_at(rho).raised(2)
    if not all(squares.converges(n.element) and squares.value(n.element) < _REPEATS for n in sets):
        return False
    shapes = shapes_of(system, str, float_weights(solution))
    start = Tables(shapes, TABULATORS, _CHECKED, system.colours or 1).start
    return all(
        bool(start.weight(n)) == (n in solution.sizes[system.start]) for n in range(_CHECKED)
    )


class TableReach(NamedTuple):
    # The sizes up to which tables fill in about a second, and in about ten.
    capacity: int
    utmost: int
    # A bit for each size that exists, but that a Boltzmann sampler does not reach.
    missed: int

    @classmethod
    def of(cls, solution: Solution, reached: SizeSet, capacity: int) -> TableReach:
        utmost = affordable_capacity(solution, 10 * TABLE_SECONDS)
        existing = solution.sizes[solution.system.start].below(utmost + 1)
        return cls(capacity, utmost, existing & ~reached.below(utmost + 1))

    def last_missed(self, limit: int) -> int:
        return (self.missed % (2 << limit)).bit_length() - 1


def _seconds(solution: Solution, capacity: int) -> float:
    def span(index: int) -> int:
        sizes = solution.sizes[index]
        return max(0, min(sizes.greatest or capacity, capacity) - sizes.least + 1)

    tables, terms = 0.0, 0.0
    for node in solution.system.nodes:
        if isinstance(node, Product):
            runs = [(span(factor), len(list(run))) for factor, run in groupby(node.factors)]
            # A run of equal factors is a power, which takes few products.
            spans = [
                each
                for each, times in runs
                for _ in range(times.bit_length() + times.bit_count() - 1)
            ]
            tables += len(spans)
            terms += sum(sorted(spans)[:-1])
        elif isinstance(node, Collection):
            products, each = node.table_work(capacity, span(node.element))
            tables += 3 + 2 * products
            terms += products * each
        elif isinstance(node, Quotient):
            products = node.table_work(solution.system, capacity)
            tables += 5 + 2 * products
            terms += products * capacity
        else:
            tables += 1
    return capacity * (tables * _ENTRY + terms * _TERM / 2)
