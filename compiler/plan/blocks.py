"""Where to cut a recursive component, and the facts about its blocks."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import combinations, islice
from math import gcd, inf, sqrt

import numpy

from ..arithmetic.numbers import Diverges, Real, mp
from ..model.system import Union
from ..oracle import newton
from ..oracle.linear import dense
from ..oracle.singularity import is_linear
from ..oracle.solution import Solution
from ..runtime.routes.trees import BlockFacts, step_weights
from .extremes import chernoff, highest, lowest, tilts
from .likely_blocks import likely_signatures

Signature = tuple[int, int]

_CANDIDATES = 48


@dataclass(frozen=True)
class BlockLaw:
    facts: BlockFacts
    attempts: float
    mean_size: float
    # The probability that a block has one of the two signatures that can be exchanged.
    exchangeable: float


def cut_candidates(solution: Solution) -> list[int]:
    """The unions of the one recursion that causes the singularity, if it branches.

    They start from the one that large objects use most, whose blocks are smallest.
    Near the singularity, the diagonal of (I - J)^-1 is proportional to those frequencies.
    """
    oracle, system, causes = solution.oracle, solution.system, solution.singularity.causes
    members = min(causes, default=())
    if len(causes) != 1 or members[0] not in system.recursive:
        return []
    if system.inside_sets.intersection(members) or is_linear(system, members):
        return []
    rules = [index for index in members if isinstance(system.nodes[index], Union)]
    if len(rules) == 1:
        return rules
    component = oracle.components[oracle.rank[rules[0]]]
    unknowns = component.unknowns
    level = oracle.roughly_at(solution.singularity.rho * (1 - mp.mpf(10) ** -7), 6)
    entries = level.evaluate(
        unknowns, lambda at: newton.in_doubles(newton.linearised(component, unknowns, at)[1])
    )
    visits = numpy.linalg.inv(dense(entries, len(unknowns))).diagonal()
    frequency = dict(zip(unknowns, visits / visits.max(), strict=True))
    return sorted(rules, key=lambda rule: (-round(frequency[rule], 2), rule))


def describe_blocks(solution: Solution, cut: int, x: Real, value: Real) -> BlockLaw | None:
    """None if the cut is too rare to tell from none, or no pair of signatures suits it."""
    try:
        return _describe_blocks(solution, cut, x, value)
    except Diverges:
        return None


def _describe_blocks(solution: Solution, cut: int, x: Real, value: Real) -> BlockLaw | None:
    """The two signatures of block must give a step that is never negative."""
    level = solution.oracle.roughly_at(x, 10, {cut: value})
    total = level.right_side(cut)

    def size_moment(tilt: Real) -> Real:
        return (
            solution.oracle.roughly_at(x * mp.exp(tilt), 10, {cut: value})
            .above(level)
            .right_side(cut)
            / total
        )

    def hole_moment(tilt: Real) -> Real:
        return level.with_fixed({cut: value * mp.exp(tilt)}).above(level).right_side(cut) / total

    step = mp.mpf(10) ** -7
    mean_size = float(-mp.log(size_moment(-step)) / step)
    hole_variance = float(
        (mp.log(hole_moment(-2 * step)) - 2 * mp.log(hole_moment(-step))) / step**2
    )
    signatures = likely_signatures(solution, cut, level)

    def attempts(few: Signature, more: Signature) -> float:
        """One in so many renewals hits the total, and one in so many of those can be mended."""
        per_atom, per_hole = step_weights(few, more)
        lattice = (
            gcd(*(per_atom * size + per_hole * (holes - 1) for size, holes in signatures)) or 1
        )
        spread = signatures[few] * signatures[more] / (signatures[few] + signatures[more])
        return max(1, per_atom * mean_size / lattice) * max(1, sqrt(abs(hole_variance) / spread))

    ordered = sorted(signatures, key=lambda signature: signature[::-1])
    pairs = [(few, more) for few, more in combinations(ordered, 2) if few[1] < more[1]]
    for few, more in sorted(pairs, key=lambda pair: attempts(*pair))[:_CANDIDATES]:
        per_atom, per_hole = step_weights(few, more)
        shortest = lowest(solution, cut, [cut], per_atom, per_hole, expand=True) - per_hole
        standstill = 0.0
        if shortest == per_hole == 0 and solution.sizes[cut].least:
            standstill = float(
                solution.oracle.at(x * 1e-40, 18, {cut: value}).right_side(cut) / total
            )
        elif shortest <= 0:
            continue
        longest = highest(solution, cut, [cut], per_atom, per_hole, expand=True) - per_hole
        moments = list(
            islice(tilts(size_moment, min(1 / max(few[0], more[0], 1), 4 / mean_size)), 7)
        )
        if longest == inf:
            holes = (
                chernoff(tilts(hole_moment, min(1, 8 / max(hole_variance, 1))))
                if per_hole > 0
                else 0
            )
            longest = per_atom * chernoff(iter(moments)) + per_hole * (holes - 1)
        if longest > 1e9:
            return None
        kept = tuple((tilt, float(moment)) for tilt, moment in moments if moment < 100)
        facts = BlockFacts(few, more, int(longest), shortest == longest, kept, standstill)
        return BlockLaw(facts, attempts(few, more), mean_size, signatures[few] + signatures[more])
    return None
