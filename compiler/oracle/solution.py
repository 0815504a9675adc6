"""A grammar with all that the analytic stages know of it."""

from __future__ import annotations

from dataclasses import dataclass

from ..analysis import analyse
from ..analysis.colours import check_colourable
from ..analysis.sizes import class_sizes
from ..analysis.sizeset import SizeSet
from ..analysis.system import System
from ..errors import error
from ..gf.equations import Equations
from ..syntax.model import Grammar
from .numbers import Diverges, mp
from .singularity import Singularity, find_singularity
from .values import Oracle

_HORIZONS = (128, 256, 512)


@dataclass(frozen=True)
class Solution:
    system: System
    sizes: tuple[SizeSet, ...]
    oracle: Oracle
    singularity: Singularity
    # The first size that a family's cut-off spoils, if the cut-off matters at all.
    spoilt_from: int | None = None


def solve(grammar: Grammar, largest_size: int, colours: int | None = None) -> Solution:
    """An endless family is cut off where that changes nothing, or else past `largest_size`."""
    shallow = _solved(analyse(grammar, colours, _HORIZONS[0]))
    if shallow.system.horizon is None:
        return shallow
    for horizon in _HORIZONS[1:]:
        deep = _solved(analyse(grammar, colours, horizon))
        if _agree(shallow, deep):
            return shallow
        shallow = deep
    exact = _solved(analyse(grammar, colours, largest_size + 1))
    return Solution(
        exact.system, exact.sizes, exact.oracle, exact.singularity, exact.system.horizon
    )


def _solved(system: System) -> Solution:
    if system.colours:
        check_colourable(system)
    sizes = class_sizes(system)
    oracle = Oracle(Equations(system), sizes)
    try:
        return Solution(system, sizes, oracle, find_singularity(oracle))
    except Diverges:
        raise error(
            "the singularity of this grammar could not be located",
            "it may lie too close to that of a part; try smaller exponents and bounds",
            system.origins[system.start].place,
        ) from None


def _agree(shallow: Solution, deep: Solution) -> bool:
    """Whether doubling the horizon moves neither the singularity nor the values near it.

    The share of objects of size n that the cut loses is about n times the relative change in ρ.
    """
    first, second = shallow.singularity, deep.singularity
    if first.rho == mp.inf or first.rho == 1 or first.growth.rank != second.growth.rank:
        return False
    x = min(first.rho, second.rho) * (1 - mp.mpf(10) ** -6)
    values = [each.oracle.at(x, 25).value(each.system.start) for each in (shallow, deep)]
    return bool(abs(first.rho / second.rho - 1) < 1e-32 and abs(values[0] / values[1] - 1) < 1e-22)
