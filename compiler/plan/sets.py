"""Which law draws each unlabelled set."""

from __future__ import annotations

from itertools import accumulate

from ..analysis.counting import count_all
from ..oracle.solution import Solution
from ..syntax.model import Kind
from .model import SetLaw, SetMethod


def set_laws(solution: Solution) -> dict[int, SetLaw]:
    system, laws = solution.system, {}
    for index, node in system.collections().items():
        if node.kind is not Kind.PSET or not system.is_symmetric(index):
            continue
        sizes = solution.sizes[node.element]
        if sizes.greatest is not None:
            laws[index] = SetLaw(SetMethod.FINITE, sizes.greatest)
        elif sizes.least and node.least == 0 and node.most is None:
            laws[index] = SetLaw(SetMethod.THINNED)
        else:
            counts = count_all(system, max(solution.sizes[index].least, sizes.least))[node.element]
            totals = enumerate(accumulate(counts))
            needed = next(size for size, total in totals if total >= max(node.least, 1))
            # A recursion that threw large components away would take for ever.
            may_retry = sizes.least and not system.below([node.element]) & system.recursive
            laws[index] = SetLaw(SetMethod.RETRIED if may_retry else SetMethod.PROFILED, needed)
    return laws
