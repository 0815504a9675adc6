"""The dominant singularity, found one component at a time, from the bottom up.

A component either inherits the least radius of what it uses, or has a smaller one of its own:
a sequence or cycle where its element reaches 1, a recursion where its Jacobian reaches spectral
radius 1, and an unlabelled multiset at 1 at the latest.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial

from ..analysis.census import object_counts
from ..arithmetic import growth
from ..arithmetic.growth import Growth
from ..arithmetic.numbers import Diverges, Real, mp
from ..errors import Place
from ..model.system import Collection, Product, System
from .ceiling import Ceiling
from .curve import Curve
from .newton import Component
from .probes import Probes
from .roots import bracket, lost_digits, root_between
from .values import Level, Oracle

_DIGITS = 36
_TIE = mp.mpf(10) ** -22


@dataclass(frozen=True)
class Singularity:
    rho: Real = mp.inf
    growth: Growth = field(default_factory=Growth)
    # The components whose own singularity this is.
    causes: frozenset[tuple[int, ...]] = frozenset()
    # The values of the unknowns that have a branch point there, which iteration cannot reach.
    pinned: dict[int, Real] = field(default_factory=dict)
    # For a recursion with a singularity of its own, the point of its solution curve there.
    curve: Curve | None = None
    # Whether the true radius is smaller, by less than the search can resolve.
    blurred: bool = False

    @property
    def kind(self) -> str:
        return "none" if self.rho == mp.inf else self.growth.kind

    def level(self, oracle: Oracle, digits: int = 20) -> Level:
        return oracle.at(self.rho, digits, self.pinned)

    def blurring(self, blown_up: Growth) -> Singularity:
        """For a class whose own singularity is a hair below this one, and so acts like it."""
        return replace(
            self, growth=blown_up if self.growth.is_finite else self.growth, blurred=True
        )

    def exponential(self) -> Singularity:
        """That of exp(A), where this is that of A."""
        finite = self.growth.is_finite
        return self if finite else replace(self, growth=growth.of_exponential(self.growth))


def find_singularity(oracle: Oracle) -> Singularity:
    return find_dominant(oracle)[oracle.system.start]


def find_singularities(oracle: Oracle) -> dict[int, Singularity]:
    """That of every class."""
    return Search(oracle, {}, _DIGITS, None).run()


def find_dominant(
    oracle: Oracle, near: Mapping[int, Singularity] = {}, digits: int = _DIGITS
) -> dict[int, Singularity]:
    """That of the start class, and of those that share it. For the rest, ρ may be a lower bound.

    `near` holds those found at similar weights, to start from.
    """
    ceiling = Ceiling(oracle)
    try:
        found = Search(oracle, near, digits, ceiling).run()
        if not ceiling.level or found[oracle.system.start].causes:
            return found
    except Diverges:
        if not ceiling.level:
            raise
    # A value too large to hold was taken for a divergent one, and set the ceiling too low.
    return Search(oracle, near, digits, None).run()


def is_linear(system: System, component: Sequence[int]) -> bool:
    """Whether no object of the component holds two others side by side."""
    members = set(component)
    for index in component:
        node = system.nodes[index]
        if isinstance(node, Product) and sum(factor in members for factor in node.factors) > 1:
            return False
        if isinstance(node, Collection) and node.most != 1:
            return False
    return True


class Search:
    def __init__(
        self, oracle: Oracle, near: Mapping[int, Singularity], digits: int, ceiling: Ceiling | None
    ) -> None:
        self.oracle, self.system, self.near, self.digits = oracle, oracle.system, near, digits
        self.ceiling, self.probes = ceiling, Probes(oracle)
        self.found: dict[int, Singularity] = {}
        self.levels: dict[Hashable, Level] = {}

    def run(self) -> dict[int, Singularity]:
        for component in self.system.components:
            inherited = self.inherited(component)
            if component[0] in self.system.recursive:
                result = self.irrelevant(component[0], inherited) or self.recursion(
                    component, inherited
                )
            elif isinstance(node := self.system.nodes[component[0]], Collection):
                result = self.collection(component[0], node, inherited)
            else:
                result = self.combination(component[0], inherited)
            if self.ceiling and component in result.causes:
                self.ceiling.note(result.rho)
            self.found.update(dict.fromkeys(component, result))
        return self.found

    def irrelevant(self, index: int, inherited: Singularity) -> Singularity | None:
        """For an infinite class that converges past the dominant singularity, a point that shows it."""
        bound = self.ceiling and self.ceiling.passed_by(index, inherited.rho)
        return Singularity(bound) if bound else None

    def level(self, at: Singularity, digits: int, rough: bool = False) -> Level:
        """Shared by all the classes that inherit one singularity, so that each is solved once."""
        key = at.rho, tuple(at.pinned.items()), digits, rough
        if key not in self.levels:
            make = self.oracle.roughly_at if rough else self.oracle.at
            self.levels[key] = make(at.rho, digits, at.pinned)
        return self.levels[key]

    def inherited(self, component: Sequence[int]) -> Singularity:
        used = {child for index in component for child in self.system.children(index)}
        parts = [self.found[index] for index in sorted(used - set(component))]
        rho = min((part.rho for part in parts), default=mp.inf)
        if rho == mp.inf:
            return Singularity()
        tied = [part for part in parts if part.rho <= rho * (1 + _TIE)]
        return Singularity(
            rho,
            growth.of_sum([part.growth for part in tied]),
            frozenset(cause for part in tied for cause in part.causes),
            {unknown: value for part in tied for unknown, value in part.pinned.items()},
            blurred=any(part.blurred for part in tied),
        )

    def is_infinite(self, index: int, at: Singularity) -> bool:
        part = self.found.get(index, Singularity())
        return bool(part.rho <= at.rho * (1 + _TIE)) and not part.growth.is_finite

    def combination(self, index: int, inherited: Singularity) -> Singularity:
        if inherited.growth.is_finite:
            return inherited
        # A finite factor scales a logarithm; under a power of 1 - x/ρ it makes no difference.
        level = self.level(inherited, 15, rough=True)
        parts = [
            self.found[part].growth
            if self.is_infinite(part, inherited)
            else Growth(scale=1 if inherited.growth.order else float(level.value(part)))
            for part in self.system.children(index)
        ]
        is_product = isinstance(self.system.nodes[index], Product)
        combined = growth.of_product(parts) if is_product else growth.of_sum(parts)
        return replace(inherited, growth=replace(combined, branched=inherited.growth.branched))

    def collection(self, index: int, node: Collection, inherited: Singularity) -> Singularity:
        if node.most is not None:
            return replace(inherited, growth=growth.of_power(inherited.growth, node.most))
        return node.singularity(self, index, inherited)

    def place(self, index: int) -> Place:
        return self.system.origins[index].place

    def heaviest(self, collection: int, x: Real) -> Real:
        return self.oracle.heaviest(x)[self.system.children(collection)[0]]

    def is_heavy(self, index: int, inherited: Singularity) -> bool:
        """Whether weights let a component of this collection weigh 1 before the inherited radius."""
        return index in self.system.under_weights and (
            inherited.rho == mp.inf or self.heaviest(index, inherited.rho * (1 - 1e-15)) >= 0
        )

    def repetition(self, index: int, inherited: Singularity) -> Singularity | None:
        """The pole where one component, which may repeat without end, weighs 1."""
        if self.is_heavy(index, inherited):
            heaviest = partial(self.heaviest, index)
            low, high = bracket(lambda x: bool(heaviest(x) < 0), inherited.rho, 1e-3)
            rho = root_between(heaviest, low, high, mp.mpf(10) ** -_DIGITS * low)
            return Singularity(rho, Growth(1), frozenset([(index,)]))
        if inherited.rho < mp.inf:
            return None
        poles = object_counts(self.system)[self.system.children(index)[0]]
        return Singularity(mp.one, Growth(poles), frozenset([(index,)]))

    def renewal(
        self, index: int, inherited: Singularity, blow_up: Callable[[float], Growth]
    ) -> Singularity:
        """Where the element A reaches 1. `blow_up` takes the order to which 1 - A vanishes."""
        if passed := self.irrelevant(index, inherited):
            return passed
        (element,) = self.system.children(index)
        if inherited.rho < mp.inf and inherited.growth.is_finite:
            # A finite value may yet be too large to hold.
            level = self.level(inherited, _DIGITS)
            excess = level.value(element) - 1 if level.converges(element) else mp.inf
            if abs(excess) < 1e-20:
                return replace(inherited, growth=blow_up(0.5))
            if excess < 0:
                return inherited

        rough = partial(self.probes.value, element, 12, inherited.rho)
        low, high = bracket(lambda x: bool(rough(x) < 1), inherited.rho, 0.02)
        if high == inherited.rho:
            return inherited.blurring(blow_up(0.5))
        value = partial(self.probes.value, element, _DIGITS, inherited.rho, rough=False)
        rho = root_between(lambda x: mp.log(value(x)), low, high, mp.mpf(10) ** -_DIGITS * low)
        # Where the root is 1, as for Seq(Z), later stages need to know it exactly.
        rho = mp.one if abs(rho - 1) < _TIE else rho
        return Singularity(rho, blow_up(1), frozenset([(index,)]))

    def recursion(self, members: tuple[int, ...], inherited: Singularity) -> Singularity:
        rule = next(index for index in members if index in self.system.rules())
        component = self.oracle.components[self.oracle.rank[rule]]
        linear = is_linear(self.system, members)
        if inherited.rho < mp.inf and inherited.growth.is_finite:
            if self.level(inherited, 20).converges(rule):
                return inherited
        elif inherited.rho < mp.inf and linear and not self.scaled_by_infinity(members, inherited):
            return self.linear_above(members, inherited)

        def located(curve: Curve) -> Singularity | None:
            try:
                curve.find_pole(self.digits) if linear else curve.find_fold(self.digits)
            except Diverges:
                return None
            rho, causes = mp.one if abs(curve.x - 1) < _TIE else curve.x, frozenset([members])
            if linear:
                return Singularity(rho, Growth(1), causes, curve=curve)
            return Singularity(rho, Growth(branched=True), causes, curve.values, curve)

        if (start := self.near.get(rule, Singularity()).curve) and (
            found := located(start.copied(self.oracle))
        ):
            # The fold that counts is the one at which every value rises together.
            tangent = found.curve.tangent if found.curve else []
            if found.rho < inherited.rho and (linear or min(tangent) > -1e-6):
                return found
        value = partial(self.probes.value, rule, 3, inherited.rho)
        for width in (1e-3, 1e-6, 1e-9, 1e-12):
            low, high = bracket(value, inherited.rho, width)
            if high == inherited.rho:
                return self.confluence(members, component, linear, inherited)
            # Bisection may land on the singularity itself, where no Jacobian can be inverted.
            x, lost = low - (high - low) / 16, lost_digits(high, inherited.rho)
            below = self.probes.level(rule, 6, inherited.rho, x, rough=False)
            found = located(Curve(self.oracle, component, below, lost))
            if found and x <= found.rho <= high + (high - low) / 16:
                return found
        raise Diverges

    def scaled_by_infinity(self, members: Sequence[int], inherited: Singularity) -> bool:
        products = [i for i in members if isinstance(self.system.nodes[i], Product)]
        factors = [factor for index in products for factor in self.system.children(index)]
        return any(self.is_infinite(factor, inherited) for factor in factors)

    def linear_above(self, members: tuple[int, ...], inherited: Singularity) -> Singularity:
        """A linear system whose constant terms alone are infinite at the inherited radius."""
        used = {child for index in members for child in self.system.children(index)}
        sources = {
            unknown: mp.one
            for index in used - set(members)
            for unknown in self.oracle.term(index)[1]
            if self.is_infinite(unknown, inherited)
        }
        fixed = sources | inherited.pinned

        def converges(x: Real) -> bool:
            return self.oracle.roughly_at(x, 6, fixed).converges(members[0])

        if not converges(inherited.rho * (1 - 1e-12)):
            return self.recursion(members, replace(inherited, growth=Growth(), pinned=fixed))
        if inherited.pinned or converges(inherited.rho * (1 + 1e-12)):
            return inherited
        higher = replace(inherited.growth, order=inherited.growth.order + 1)
        return replace(inherited, growth=higher, causes=inherited.causes | {members})

    def confluence(
        self, members: tuple[int, ...], component: Component, linear: bool, inherited: Singularity
    ) -> Singularity:
        """The recursion turns critical just at a branch point of what it uses."""
        causes, blown_up = inherited.causes | {members}, Growth(0.5, branched=True)
        if not inherited.growth.is_finite:
            return inherited.blurring(blown_up)
        if linear:
            return replace(inherited, growth=blown_up, causes=causes)
        # Iterates approach the double root from below, and a residual is its error squared.
        nudged = {
            unknown: value * (1 - mp.mpf(10) ** -24) for unknown, value in inherited.pinned.items()
        }
        level = self.oracle.at(inherited.rho * (1 - mp.mpf(10) ** -24), 12, nudged)
        if not level.converges(members[0]):
            return inherited.blurring(blown_up)
        level.compute(component.unknowns)
        values = {unknown: level.values[unknown] for unknown in component.unknowns}
        return replace(inherited, causes=causes, pinned=inherited.pinned | values)
