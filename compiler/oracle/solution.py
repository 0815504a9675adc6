"""A grammar with all that the analytic stages know of it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache, partial

from ..analysis import analyse
from ..analysis.families import loosening
from ..analysis.large_bounds import closed_forms, with_large_bounds
from ..analysis.sizes import class_sizes
from ..analysis.sizeset import SizeSet
from ..analysis.small_sizes import possible_sizes
from ..analysis.steering import own_sizes, resolved, unsupported_sets
from ..analysis.tropical import Costs
from ..arithmetic.numbers import Diverges, mp
from ..errors import BscError, error
from ..gf.equations import Equations
from ..model.grammar import Grammar, Steering
from ..model.system import System
from ..progress import stage
from .balance import balanced
from .effort import Exhausted, at_most
from .occurrences import large_frequencies
from .shares import Frequencies, TabledFrequencies, solve_weights
from .singularity import Singularity, find_singularity
from .size_weights import SizeWeights, Unaffordable
from .values import Oracle

# With no size asked for, a module that cannot serve them all serves up to 1,000 ± 10%.
DEFAULT_REACH = 1_100
_HORIZONS = (128, 256, 512)
# A family serves sizes up to this one unasked, where that takes few members.
_FAR = 1_100_000
_LEVELS = (64, 128, 256)
_MOST_SHARES = 300
# Equations to evaluate for one value: up to the first the oracle is quick, and past the second it
# takes a minute. Near x = 1, what is copied is needed at about so many powers.
_QUICK, _BEARABLE, _POWERS = 600, 6_000, 100
# Tables go past the size that is asked for only up to the first size, and never past the second.
_SPARE, _LONGEST = 1_200, 100_000
# The oracle's steps on an endless family: before tables are tried, and before it gives up.
_BRIEF, _PATIENT = 400_000, 2_000_000


@dataclass(frozen=True, eq=False)
class Solution:
    system: System
    sizes: tuple[SizeSet, ...]
    oracle: Oracle
    singularity: Singularity
    # The first size that a family's truncation spoils, if the truncation matters at all.
    truncated_at: int | None = None
    # Set if tables are to serve every size below that. No singularity was then sought.
    tabled: SizeWeights | None = None


def solve(grammar: Grammar, window: tuple[int, int], colours: int | None = None) -> Solution:
    """An endless family is levelled or truncated where that changes nothing, or else past the window."""
    depths, asked = _Truncations(grammar, colours, _typical(window)), window != (0, DEFAULT_REACH)
    if asked:
        with suppress(Exhausted):
            found = depths.for_all_sizes(window[1], _BRIEF)
            if not (found and _is_slow_to_tune(found)):
                return found or depths.past(window[1])
        # Every size would be slow to serve, and only this one is wanted.
        with suppress(BscError, Unaffordable):
            return depths.tabled(window[1])
    with suppress(Exhausted):
        if found := depths.for_all_sizes(window[1], _PATIENT):
            return found
    return depths.past(window[1], may_halve=not asked)


class _Truncations:
    """A grammar, with its endless families truncated at one depth or another."""

    def __init__(self, grammar: Grammar, colours: int | None, size: float) -> None:
        self.grammar, self.colours, self.size = grammar, colours, size
        self.truncated, self.solved = cache(partial(steered, grammar, colours)), cache(self._solved)

    def _solved(self, horizon: int, level: bool) -> Solution:
        return _solved(*self.truncated(horizon, level), self.size)

    def for_all_sizes(self, last: int, steps: float) -> Solution | None:
        """Or for those up to a million. Raises `Exhausted` only if the family is endless."""
        # A fault is reported of the family as it was written.
        with suppress(BscError):
            if loosening(self.grammar, _LEVELS[0]) and (found := self.settled(True, steps)):
                return found
        first = self.truncated(_HORIZONS[0], False)[0]
        if not first.horizon:
            return self.solved(_HORIZONS[0], False)
        if _has_heavy_recursions(first):
            return None
        # The sizes or the singularity of a truncation may be beyond the oracle, and tables need neither.
        with suppress(BscError):
            if found := self.settled(False, steps):
                return found
            few = analyse(self.grammar, self.colours, 32)
            grows_by_a_factor = len(first.rules()) < 1.7 * len(few.rules())
            # Nested copies need the values at ever more powers of x.
            if grows_by_a_factor and not first.symmetric and last < _FAR:
                far = self.solved(_FAR + 1, False)
                return replace(far, truncated_at=far.system.horizon)
        return None

    def settled(self, level: bool, steps: float) -> Solution | None:
        """The first truncation with which a deeper one agrees."""
        first, *deeper = _LEVELS if level else _HORIZONS
        if not self.truncated(first, level)[0].horizon:
            return self.solved(first, level)
        with at_most(steps):
            shallow = self.solved(first, level)
            for horizon in deeper if shallow.singularity.rho not in (1, mp.inf) else ():
                oracle = _oracle(self.truncated(horizon, level)[0]).with_weights(
                    shallow.oracle.weights
                )
                # Each doubling squares the loss at best, and the last may leave only 10^-22.
                if not level and _loss(shallow, oracle, 0.03) > 1e-6:
                    break
                deep = _located(oracle)
                if _agree(shallow, deep):
                    return shallow
                shallow = self.solved(horizon, level) if self.grammar.steering else deep
        return None

    def past(self, last: int, may_halve: bool = False) -> Solution:
        """Tables take time in the square of the size, and the oracle in the number of members."""
        with suppress(Unaffordable):
            return self.tabled(last)
        system = self.truncated(last + 1, False)[0]
        equations = _equations(system)
        if may_halve and equations > _QUICK and last > _HORIZONS[0] // 2:
            return self.past(last // 2, may_halve)
        if equations <= _BEARABLE:
            with suppress(BscError, Exhausted), at_most(_PATIENT):
                return replace(self.solved(last + 1, False), truncated_at=system.horizon)
        raise _too_long(system, "their tables would take too long")

    @stage("filling the tables of a family")
    def tabled(self, last: int) -> Solution:
        system, steering = self.truncated(last + 1, False)
        if not system.horizon or last > _LONGEST:
            raise Unaffordable
        horizon = min(system.horizon, max(last, _SPARE) + 1)
        oracle = _oracle(replace(system, horizon=horizon), partial(possible_sizes, limit=horizon))
        oracle = oracle.with_weights(solve_weights(oracle, steering, self.size, TabledFrequencies))
        system, sizes = oracle.system, list(oracle.sizes)
        weights = SizeWeights(system, sizes[system.start], oracle.weights)
        sizes[system.start] = weights.pattern
        return Solution(system, tuple(sizes), oracle, Singularity(), horizon, weights)


def _has_heavy_recursions(system: System) -> bool:
    """Whether a deep member recurses through an unbounded Pólya construction, with no small objects.

    Its singularity is then next to 1, and takes its values at thousands of powers of x.
    """
    least = Costs(system, 1).least
    return any(
        index in system.recursive and node.most is None and least[node.element] >= _HORIZONS[0] // 2
        for index, node in system.symmetric.items()
    )


def _is_slow_to_tune(solution: Solution) -> bool:
    """Near the pole of a heavy component's copies, each member is needed at very many powers."""
    system, causes = solution.system, solution.singularity.causes
    heavy = system.under_weights.intersection(system.symmetric)
    return bool(system.horizon) and any((index,) in causes for index in heavy)


def steered(
    grammar: Grammar, colours: int | None, horizon: int, level: bool = False
) -> tuple[System, tuple[Steering, ...]]:
    """The system with the weight atoms of all its weights, and what the user asks of those."""
    system = analyse(grammar, colours, horizon, level)
    return resolved(balanced(system) if grammar.balanced else system, grammar.steering)


def _typical(window: tuple[int, int]) -> float:
    """The size at which shares hold, for the classes in which they depend on it."""
    return sum(window) / 2 if window[0] else window[1]


def _equations(system: System) -> int:
    """Those that one value takes. Colours make x small, so that few of its powers matter."""
    copied = system.below(node.element for node in system.symmetric.values())
    unknowns = {*system.rules(), *system.collections()}
    return len(unknowns) + _POWERS // (system.colours or 1) * len(unknowns & copied)


def _too_long(system: System, why: str) -> BscError:
    return error(
        f"objects of this size need {len(system.rules()):,} rules of an endless family, and {why}",
        "ask for a smaller size, or write a choice among all sizes as Seq(Z, >=1)",
        system.origins[system.start].place,
    )


def _oracle(
    system: System, find_sizes: Callable[[System], Sequence[SizeSet]] = class_sizes
) -> Oracle:
    if system.colours and system.power_sets():
        raise error(
            "a PSet cannot be coloured afterwards: which components differ depends on their colours",
            'leave out --colours, and write the colours in place of Z, as in ("r" + "g" + "b")',
            system.origins[min(system.power_sets())].place,
        )
    sizes = find_sizes(system)
    system = with_large_bounds(system, sizes)
    return Oracle(Equations(system), sizes).with_weights(
        {name: float(fraction) for name, fraction in system.fractions.items()}
    )


@stage("solving the equations")
def _solved(system: System, steering: Sequence[Steering], size: float) -> Solution:
    return _located(_oracle(system), steering, size)


def _located(oracle: Oracle, steering: Sequence[Steering] = (), size: float = 0) -> Solution:
    system = oracle.system
    try:
        oracle = oracle.with_weights(solve_weights(oracle, steering, size))
        return Solution(system, tuple(oracle.sizes), oracle, find_singularity(oracle))
    except Diverges:
        raise error(
            "the singularity of this grammar could not be located",
            "it may lie too close to that of a part; try smaller exponents, bounds and weights",
            system.origins[system.start].place,
        ) from None


def in_full(solution: Solution) -> Solution:
    """For a plan that needs values of the generating functions."""
    if not solution.tabled:
        return solution
    if _equations(solution.system) > _BEARABLE:
        raise _too_long(solution.system, "their values would take too long")
    oracle = _oracle(solution.system).with_weights(solution.oracle.weights)
    return replace(_located(oracle), truncated_at=solution.truncated_at)


@stage("finding the shares")
def expected_shares(solution: Solution, window: tuple[int, int]) -> dict[str, float] | None:
    """The share of the size that each label and literal has; None if that cannot be found."""
    own = own_sizes(solution.system)
    names = sorted(own, key=lambda name: (name not in solution.oracle.weights, name[0] == '"'))[
        :_MOST_SHARES
    ]
    system = replace(
        solution.system, weighted=tuple(dict.fromkeys([*names, *solution.system.weighted]))
    )
    if any(unsupported_sets(system)):
        return None
    if not names:
        return {}
    try:
        found = None if solution.tabled else large_frequencies(solution.oracle)
        if found is None and not closed_forms(system).keys().isdisjoint(system.under_weights):
            return None  # they would not feel a nudge
        if found is None:
            # Slower, and right for every class: give each name a weight, and nudge it.
            measure = TabledFrequencies if solution.tabled else Frequencies
            nudged = measure(Oracle(Equations(system), solution.sizes), _typical(window))
            found = dict(zip(names, nudged.at(solution.oracle.weights, names), strict=True))
    except (Diverges, BscError, Unaffordable):
        return None
    return {name: round(max(0, found.get(name, 0)) * min(own[name]), 9) for name in names}


def _agree(shallow: Solution, deep: Solution) -> bool:
    """Whether doubling the horizon moves neither the singularity nor the values near it.

    The share of objects of size n that the truncation loses is about n times the relative change in ρ.
    """
    first, second = shallow.singularity, deep.singularity
    if first.growth.rank != second.growth.rank:
        return False
    return bool(
        abs(first.rho / second.rho - 1) < 1e-32 and _loss(shallow, deep.oracle, 1e-6) < 1e-22
    )


def _loss(shallow: Solution, deep: Oracle, margin: float) -> float:
    """The share of the value that the shallower truncation loses, so far below its singularity."""
    x = shallow.singularity.rho * (1 - mp.mpf(margin))
    try:
        # Rough sums over the powers of x err alike for both.
        first, second = (
            each.roughly_at(x, 25).value(each.system.start) for each in (shallow.oracle, deep)
        )
    except Diverges:
        return 1
    return float(abs(first / second - 1))
