"""Values of the generating functions at x and its powers."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from copy import copy
from functools import cache, cached_property, partial
from itertools import accumulate, repeat
from math import inf, log, prod
from typing import TypeVar

from ..analysis.census import null_counts
from ..analysis.counting import count_all
from ..analysis.levels import first_objects
from ..analysis.sizeset import SizeSet
from ..analysis.tropical import Costs
from ..arithmetic.numbers import (
    DIGITS,
    Diverges,
    LostDigits,
    Real,
    Split,
    mp,
    product,
    split,
    summed,
)
from ..arithmetic.powers import HigherPowers, ShortSeries
from ..gf.equations import Equations, unknowns_in
from ..model.graph import components, is_cyclic, reachable
from ..model.stages import Side
from . import newton
from .sides import Coefficient, Polynomial, side

Result = TypeVar("Result")

# Digits computed beyond those asked for.
_RESERVE = 9
_SERIES_TERMS = 48
# With weights, the power past which only the heaviest objects are taken to count.
WEIGHTED_POWERS = 256
_MOST_RESERVE = 2_000


class Oracle:
    """The equations made ready for evaluation."""

    def __init__(self, equations: Equations, sizes: Sequence[SizeSet]) -> None:
        self.equations, self.system, self.sizes = equations, equations.system, sizes
        self.null_objects = null_counts(self.system)
        # Copies at other weights share these.
        self._graph = cache(self._find_graph)
        self.term, self._counts = cache(self._term), cache(partial(count_all, self.system))
        self.objects = cache(partial(first_objects, self.system))
        self.weights: dict[str, Real] = dict.fromkeys(self.system.weighted, mp.one)

    def _find_graph(self) -> tuple[dict[int, list[int]], list[newton.Component], dict[int, int]]:
        """It waits until it is needed, as it seldom is for a family with thousands of members."""
        equations = self.equations
        uses = {unknown: equations.uses(unknown) for unknown in equations.right_sides}
        found = [
            newton.Component(
                group, {u: side(equations, u) for u in group}, is_cyclic(group, uses.__getitem__)
            )
            for group in components(uses, uses.__getitem__)
        ]
        return uses, found, {u: rank for rank, each in enumerate(found) for u in each.unknowns}

    @cached_property
    def uses(self) -> dict[int, list[int]]:
        return self._graph()[0]

    @cached_property
    def components(self) -> list[newton.Component]:
        return self._graph()[1]

    @cached_property
    def rank(self) -> dict[int, int]:
        return self._graph()[2]

    def with_weights(self, weights: Mapping[str, Real]) -> Oracle:
        other = copy(self)
        other.weights = self.weights | {name: mp.mpf(value) for name, value in weights.items()}
        return other

    def heaviest(self, x: Real) -> list[Real]:
        """For each class, the logarithm of the greatest weight of one object at x."""
        costs = {name: -mp.log(weight) for name, weight in self.weights.items()}
        return [-cost for cost in Costs(self.system, -mp.log(x), costs).least]

    def side(self, unknown: int) -> Side:
        return self.components[self.rank[unknown]].sides[unknown]

    def _term(self, index: int) -> tuple[Polynomial, list[int]]:
        term = self.equations.term(index)
        return Polynomial(term), unknowns_in(term)

    def at(self, x: Real, digits: int = 20, fixed: Mapping[int, Real] = {}) -> Level:
        """The values at x. Unknowns in `fixed` take the given values at x, but not at its powers."""
        return Level(self, mp.mpf(x), digits, False, fixed)

    def roughly_at(self, x: Real, digits: int = 12, fixed: Mapping[int, Real] = {}) -> Level:
        """Like `at`, but near x = 1 the sums over powers are good to only about six digits."""
        return Level(self, mp.mpf(x), digits, True, fixed)

    @cached_property
    def weighted_copies(self) -> tuple[list[int], int]:
        """If copies have weights: every element that is copied, and the power that bounds can force."""
        copied = self.system.symmetric.values()
        if self.delicate_sets or self.system.under_weights.isdisjoint(self.system.symmetric):
            return [], 0
        return [node.element for node in copied], prod(n.most or n.least or 1 for n in copied)

    @cached_property
    def delicate_sets(self) -> list[int]:
        """The PSets whose formula cancels at small x, or fails from x = 1 on."""
        return [
            index
            for index, node in self.system.power_sets().items()
            if (node.widest or self.sizes[index].greatest is not None) and not node.is_closed
        ]

    @cached_property
    def series(self) -> list[list[int]]:
        """Counts, which stand in for the equations wherever their sum converges fast enough."""
        return self._counts(self.series_terms)

    @cached_property
    def series_terms(self) -> int:
        """Below a large lower bound, counting is quick; and solving for a power of x is slow."""
        bounded = (i for i in self.system.symmetric if i in self.system.recursive)
        leasts = [self.sizes[index].least - 1 for index in bounded]
        return min(max(_SERIES_TERMS, min(leasts, default=0)), 8 * _SERIES_TERMS)

    @cached_property
    def long_series(self) -> list[list[int]]:
        """Counts that go well past the first objects of every delicate set."""
        patterns = [self.sizes[index] for index in self.delicate_sets]
        terms = [s.greatest or 96 + 3 * s.threshold + 8 * s.period for s in patterns]
        return self._counts(max(terms))


class Level:
    """The values at z = x^power, each computed when it is first asked for."""

    def __init__(
        self,
        oracle: Oracle,
        x: Real,
        digits: int,
        rough: bool,
        fixed: Mapping[int, Real],
        power: int = 1,
        family: dict[int, Level] | None = None,
    ) -> None:
        self.oracle, self.z, self.digits, self.rough = oracle, x, digits, rough
        self.fixed, self.power = dict(fixed), power
        self.family = {1: self} if family is None else family
        # For each power of x, where Newton's iteration starts.
        self.starts: dict[int, Mapping[int, Real]] = {}
        self.reserve: int = self.family[1].reserve if family else _RESERVE
        self._reset()

    def above(self, lower: Level) -> Level:
        """Start Newton's iteration from the values at a lower point, not from 0."""
        self.powers_near(lower).starts[self.power] = lower.values
        return self

    def powers_near(self, other: Level) -> Level:
        """At x², x³... the iteration is far from any singularity, so it may start on either side."""
        self.starts = {power: level.values for power, level in other.family.items() if power > 1}
        return self

    def _reset(self) -> None:
        if self.power > 1:
            # Terms at different powers cancel, so z must be as precise as any of them.
            with mp.workdps(self._working_digits):
                self.z = self.family[1].z ** self.power
        self.values: dict[int, Real] = dict(self.fixed)
        self.coefficients: dict[Coefficient, Split] = {}
        self._powers_of_z: dict[int, Split] = {}
        self._factors: dict[tuple[int, int], Split] = {}
        self._decays: dict[int, Real] = {}
        self.higher: dict[int, HigherPowers] = {}
        self.tolerance = _tolerance(self.digits + self.reserve - self._spare_digits())

    @property
    def _working_digits(self) -> int:
        return max(DIGITS, self.digits + 2 * self.reserve)

    def _spare_digits(self) -> int:
        """Without a series, each power is solved for; but one that adds little needs few digits."""
        elements, forced = self.oracle.weighted_copies
        if not elements or self.power <= forced:
            return 0
        fall = -float(max(self.family[1].heaviest[element] for element in elements)) / log(10)
        return int(max(0, min((self.power - forced) * fall, self.digits + self.reserve - 5)))

    def raised(self, power: int) -> Level:
        power *= self.power
        if power not in self.family:
            self.family[power] = Level(
                self.oracle, self.family[1].z, self.digits, self.rough, {}, power, self.family
            )
            self.family[power].starts = self.starts
        return self.family[power]

    def with_fixed(self, fixed: Mapping[int, Real]) -> Level:
        """The same x with other fixed values; what is known at the higher powers is shared."""
        return Level(self.oracle, self.z, self.digits, self.rough, fixed, self.power, self.family)

    def value(self, index: int) -> Real:
        """The generating function of a class."""
        term, unknowns = self.oracle.term(index)
        return self.evaluate(unknowns, term)

    def converges(self, index: int) -> bool:
        try:
            self.value(index)
        except Diverges:
            return False
        return True

    def right_side(self, unknown: int) -> Real:
        """What the equation gives for an unknown, which differs from its value if that is fixed."""
        return self.evaluate(self.oracle.uses[unknown], self.oracle.side(unknown))

    def compute(self, unknowns: Iterable[int]) -> None:
        """Make these unknowns available in `values`."""
        self.evaluate(list(unknowns), lambda at: None)

    def evaluate(self, unknowns: Sequence[int], expression: Callable[[Level], Result]) -> Result:
        """An expression in these unknowns, with more digits in reserve if some cancel."""
        while True:
            try:
                with mp.workdps(self._working_digits):
                    self._compute(unknowns)
                    return expression(self)
            except LostDigits:
                if self.reserve > _MOST_RESERVE:
                    raise Diverges from None
                # The terms that cancel come from all the powers of x.
                reserve = 2 * self.reserve
                for level in {self, *self.family.values()}:
                    level.reserve = reserve
                    level._reset()

    def _compute(self, unknowns: Iterable[int]) -> None:
        oracle, values = self.oracle, self.values
        needed = reachable(
            unknowns, lambda unknown: () if unknown in values else oracle.uses[unknown]
        )
        for rank in sorted({oracle.rank[unknown] for unknown in needed if unknown not in values}):
            component = oracle.components[rank]
            free = [u for u in component.unknowns if u in needed and u not in values]
            if not free:
                continue
            try:
                self._solve(component, free)
            except BaseException:
                for unknown in free:
                    values.pop(unknown, None)
                raise

    def _solve(self, component: newton.Component, free: list[int]) -> None:
        oracle, values = self.oracle, self.values
        if not component.recursive and free[0] not in oracle.delicate_sets:
            values[free[0]] = component.sides[free[0]](self)
            return
        plain = oracle.equations.class_of(free[0]) not in oracle.system.under_weights
        if (
            component.recursive
            and plain
            and self.z >= 1
            and not (oracle.system.labelled or self.fixed)
        ):
            raise Diverges
        start = self.starts.get(self.power, {})
        values.update({unknown: start.get(unknown, mp.zero) for unknown in free})
        delicate = set(free).intersection(oracle.delicate_sets)
        if delicate and (component.recursive or plain and self._series_suffices(free[0])):
            # From 0, the formula of a bounded PSet is negative. Partial sums are a safe start.
            for unknown in free:
                values[unknown] = self._partial_sum(oracle.equations.class_of(unknown))
            exact = set(filter(self._series_suffices, delicate)) if plain else set()
            free = [unknown for unknown in free if unknown not in exact]
        if component.recursive and free:
            newton.solve(component, free, self, self.tolerance)
        elif free:
            values[free[0]] = component.sides[free[0]](self)

    def _series_suffices(self, index: int) -> bool:
        sizes = self.oracle.sizes[index]
        if sizes.greatest is not None:
            return True
        needed = sizes.least + self._terms_needed(self.power)
        return needed < inf and needed < len(self.oracle.long_series[index])

    def _terms_needed(self, power: int) -> float:
        """A series converges at x, so at z = x^power its terms fall at least like those of z/x."""
        fall = (1 - power) * self.family[1].log_z
        return 1 + (self.digits + self.reserve + 3) * log(10) / fall if fall > 0 else inf

    def _partial_sum(self, index: int) -> Real:
        powers = accumulate(repeat(split(self.z)), product, initial=(1, 0))
        terms = zip(self.oracle.long_series[index], powers, strict=False)
        return summed((count * mantissa, exponent) for count, (mantissa, exponent) in terms)

    def higher_powers(self, unknown: int) -> HigherPowers:
        if unknown not in self.higher:
            element = self.oracle.equations.class_of(unknown)
            self.higher[unknown] = HigherPowers(
                self.z,
                partial(self._at_power, unknown),
                partial(self._series_from, element),
                self._decay(element),
                self.oracle.null_objects[element],
                self.tolerance,
                10**self.reserve,
                self.rough,
                partial(self._heavy, element),
            )
        return self.higher[unknown]

    def _heavy(self, element: int, components: int) -> list[tuple[int, Real]]:
        oracle, log_z = self.oracle, mp.log(self.z)
        logs = {name: self.power * mp.log(weight) for name, weight in oracle.weights.items()}
        return [
            (
                number * (oracle.system.colours or 1) ** size,
                size * log_z + sum(times * logs[name] for name, times in names),
            )
            for number, size, names in oracle.objects(element, oracle.sizes[element], components)
        ]

    def _at_power(self, unknown: int, power: int) -> Real:
        level, element = self.raised(power), self.oracle.equations.class_of(unknown)
        if unknown in level.values:
            return level.values[unknown]
        if element in self.oracle.system.under_weights:
            if self._decay(element) == mp.inf:
                raise Diverges
            if self.power >= WEIGHTED_POWERS or self._decay(element) < self.tolerance:
                return self.values[unknown] * self._decay(element) ** (power - 1)
            level._compute([unknown])
            return level.values[unknown]
        least = self.oracle.sizes[element].least
        if self.z < self.tolerance:
            # Only the smallest objects still count, so this is where the powers end.
            return self.values[unknown] * self.z ** (least * (power - 1))
        if series := self._series_from(element, power):
            level.values[unknown] = series.at(level.z)
        else:
            level._compute([unknown])
        return level.values[unknown]

    def _series_from(self, element: int, power: int) -> ShortSeries | None:
        power *= self.power
        least = self.oracle.sizes[element].least
        terms = least + self._terms_needed(power)
        if terms > self.oracle.series_terms or element in self.oracle.system.under_weights:
            return None
        counts = self.oracle.series[element][least : int(terms) + 1]
        # While ρ is being sought x may lie beyond it, so see that the terms do fall.
        last, log_x = max(n for n, count in enumerate(counts) if count), self.family[1].log_z
        size = log(counts[last]) - log(counts[0]) + last * power * log_x
        falls = 2 * last < len(counts) or size < last * (power - 1) * log_x / 2
        return ShortSeries(least, counts) if falls else None

    def _decay(self, element: int) -> Real:
        if element not in self._decays:
            if element in self.oracle.system.under_weights:
                self._decays[element] = mp.exp(self.power * self.family[1].heaviest[element])
            else:
                self._decays[element] = self.z ** max(self.oracle.sizes[element].least, 1)
        return self._decays[element]

    @cached_property
    def heaviest(self) -> list[Real]:
        return self.oracle.heaviest(self.z)

    def coefficient(self, key: Coefficient) -> Split:
        """Like x, a weight is raised to this level's power."""
        (count, size, weights), oracle = key, self.oracle
        mantissa, exponent = self._z_to(size)
        for weight in weights:
            if weight not in self._factors:
                name, times = oracle.system.weighted[weight[0]], weight[1] * self.power
                self._factors[weight] = split(oracle.weights[name] ** times)
            mantissa, exponent = product((mantissa, exponent), self._factors[weight])
        return self.coefficients.setdefault(key, (count * mantissa, exponent))

    def _z_to(self, size: int) -> Split:
        """By squaring, from the powers that are known: a family asks for all of them."""
        known = self._powers_of_z
        if size not in known:
            half = size // 2
            known[size] = (
                product(self._z_to(half), self._z_to(size - half)) if half else split(self.z**size)
            )
        return known[size]

    @cached_property
    def log_z(self) -> float:
        return float(mp.log(self.z))


@cache
def _tolerance(digits: int) -> Real:
    return mp.mpf(10) ** -digits
