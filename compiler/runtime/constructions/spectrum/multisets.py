"""The weight of the multisets of hundreds of components, at a cost that hardly grows with that.

That of k components is the coefficient of u^k in F(u) = Π 1/(1 - u·w), over the objects' weights w.
It is Cauchy's integral through the saddle point (Flajolet and Sedgewick, chapter VIII). In log u the
path is a hyperbola. Within 45° of the vertical the integrand falls, and has no pole, so the
trapezoid rule converges geometrically there.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from functools import cache, cached_property
from itertools import count, islice
from math import exp, fsum, inf, log, sqrt
from operator import mul
from typing import Any

from ...drawing.point import Point
from ...drawing.run import Run
from ..copies import AtPower
from ..large_multiset import LargeMultisets, any_weights, from_log, next_log
from ..multiset import Multisets
from .arithmetic import Arithmetic
from .tilting import matching_tilt

# Up to so many components, Newton's identities are quick, and the path would bend too far.
NEWTON_COMPONENTS = 256
# So many objects, and the logarithm of the weight of each.
Heavy = Sequence[tuple[int, Any]]


class PeeledProduct:
    """F(u), as far as it matters for `most` components, with u in units of e^log_unit.

    The heavy objects keep their factors. The others give exp Σ r_j·u^j/j, where r_j is what is left
    of the element at x^j. Any choice of heavy objects is right: it only shortens that series.
    """

    def __init__(self, numbers: Arithmetic, element: AtPower, heavy: Heavy, most: int) -> None:
        self.numbers, depth = numbers, numbers.depth
        heavy = sorted(heavy, key=lambda each: -each[1])
        # The mean number of components is at least u·A(x), and is infinite at a pole.
        self.log_unit = min([log(most) - element(1), *[-each for _, each in heavy[:1]]])
        # The path goes no further than this past the saddle point.
        self.margin = max(1.2 * sqrt(depth / most), 3 * depth / most)
        self.factors: list[tuple[int, Any]] = []
        for objects, log_weight in heavy:
            gap = -log_weight - self.log_unit - self.margin
            if gap > 1.5 or 2 * gap * len(self.factors) > depth:
                break
            self.factors.append((objects, numbers.exp(log_weight + self.log_unit)))
        self.rest: list[Any] = []
        self.converges, terms = False, [objects for objects, _ in self.factors]
        for power in range(1, most + 1):
            # Past this, an object that is not among the heavy has its pole in the way.
            if element(power) + power * self.log_unit > log(most) + 1:
                break
            terms = [each * weight for each, (_, weight) in zip(terms, self.factors)]
            rest = whole = numbers.exp(element(power) + power * self.log_unit)
            for each in terms:
                rest -= each
            noise = whole * numbers.noise * (8 + power + abs(element(power)))
            if rest <= noise or numbers.log(rest) + power * self.margin < -depth:
                self.converges = True
                break
            self.rest.append(rest)

    def weights(self) -> Iterator[Decimal]:
        """Newton's identities, in which each heavy object adds a geometric sum."""
        objects = [Decimal(n) for n, _ in self.factors]
        ratios, rest = [Decimal(w) for _, w in self.factors], list(map(Decimal, self.rest))
        found, sums, scale = [Decimal(1)], [Decimal(0)] * len(ratios), Decimal(1)
        unit = from_log(-self.log_unit)
        for components in count(1):
            weight = found[-1]
            sums = [ratio * (weight + each) for ratio, each in zip(ratios, sums)]
            light = sum(map(mul, rest, reversed(found)), Decimal(0))
            found.append(sum(map(mul, objects, sums), light) / components)
            scale *= unit
            yield found[-1] * scale


class Hyperbola:
    """For so many components; or `at_most` so many, which one more object of weight 1 fills up."""

    def __init__(self, product: PeeledProduct, components: int, at_most: bool = False) -> None:
        self.product, self.components, numbers = product, components, product.numbers
        self.factors, self.rest, self.log_u = product.factors, product.rest, product.log_unit
        if at_most:
            self.tilt(min(0, -self.log_u))
            self.factors.append((1, numbers.exp(self.log_u)))
        factors = [(n, float(w)) for n, w in self.factors]
        rest = list(enumerate(map(float, self.rest), 1))

        def moments(tilt: float) -> tuple[float, float]:
            means = [(n, w / (exp(-tilt) - w)) for n, w in factors]
            terms = [(j, each * exp(j * tilt)) for j, each in rest]
            mean = fsum([n * m for n, m in means] + [each for _, each in terms])
            return mean, fsum([n * m * (1 + m) for n, m in means] + [j * each for j, each in terms])

        pole = min([product.margin, *[-log(w) for _, w in factors if w]])
        tilt = matching_tilt(moments, components, min(0, pole - 0.5 / components), pole)
        self.deviation = sqrt(moments(tilt)[1])
        self.tilt(tilt)

    def tilt(self, log_factor: Any) -> None:
        # The product gives a double all the digits of the arithmetic.
        log_factor += 0 * self.log_u
        self.log_u, factor = self.log_u + log_factor, self.product.numbers.exp(log_factor)
        self.factors = [(objects, weight * factor) for objects, weight in self.factors]
        self.rest = [each * factor**power for power, each in enumerate(self.rest, 1)]

    def serves(self, more: float) -> bool:
        """Whether it suits so many more components too."""
        return not more or more * (0.5 / self.deviation - float(self.log_u)) <= 2

    def log_total(self, more: float = 0) -> Any:
        numbers = self.product.numbers
        of, series = numbers.of, [each / j for j, each in enumerate(self.rest, 1)][::-1]

        def log_product(shift: Any) -> Any:
            u, total = of.exp(shift), 0
            for each in series:
                total = (total + each) * u
            for objects, weight in self.factors:
                total -= objects * of.log(1 - weight * u)
            return total

        zero, total = 0 * self.log_u, 0
        # The strip in which the integrand is small has the half-width π/8.
        peak, step = log_product(zero).real, zero + 2.4 / numbers.depth
        corner, scale = of.exp(1j * of.pi / 8), zero + 1 / self.deviation
        for place in count():
            along, across = of.cosh(place * step).real, of.sinh(place * step).real
            shift = scale * (corner.imag * (along - 1) + 1j * corner.real * across)
            height = log_product(shift) - peak - self.components * shift
            # From here on the path may go straight up, where every factor falls.
            if height.real < -numbers.depth:
                break
            term = of.exp(height) * scale * (corner.imag * across + 1j * corner.real * along)
            term *= numbers.geometric(self.log_u + shift, more + 1)
            total += term.imag if place else term.imag / 2
        return peak - self.components * self.log_u + numbers.log(total * step / of.pi)


def log_multisets(
    peeled: Callable[[int], PeeledProduct],
    least: int,
    most: int | None,
    few: Iterator[Any],
    whole: Callable[[], Any],
) -> Any:
    """None if too few heavy objects are known. The logarithms of the weights of 1, 2... components
    come slowly from `few`, and that of all multisets from `whole`."""
    if not all(peeled(each).converges for each in (least, most or 0) if each > NEWTON_COMPONENTS):
        return None
    numbers, more = peeled(most or least).numbers, (most or inf) - least
    if least > NEWTON_COMPONENTS:
        if (path := Hyperbola(peeled(least), least)).serves(more):
            return path.log_total(more)
        fewer = Hyperbola(peeled(least), least - 1, True).log_total()
    else:
        logs = [0, *islice(few, least)]
        # The weights are log-concave, so once they fall they fall faster.
        if least and logs[-1] < logs[-2] - 0.1:
            while len(logs) <= least + more and logs[-1] > logs[least] - numbers.depth - 3:
                logs.append(next(few))
            return numbers.log_total(logs[least:])
        fewer = numbers.log_total(logs[:-1]) if least else -inf
    # The weights do not fall fast from `least` on, so little cancels.
    upper = Hyperbola(peeled(most), most, True).log_total() if most else whole()
    return upper + numbers.log(1 - numbers.exp(fewer - upper))


class PeeledMultisets:
    """Each level is a number of objects, their size, and the logarithm of their own weight."""

    def __init__(
        self,
        at: Point,
        element: AtPower,
        log_decay: float,
        least: int,
        most: int | None,
        levels: Sequence[tuple[int, int, float]],
    ) -> None:
        self.element, self.log_decay, self.least, self.most = cache(element), log_decay, least, most
        self.heavy = [
            (objects * at.colours**size, size * at.log_z + at.power * log_weight)
            for objects, size, log_weight in levels
        ]
        self.peeled = cache(self.product)

    def product(self, most: int) -> PeeledProduct:
        return PeeledProduct(Arithmetic(), self.element, self.heavy, most)

    @cached_property
    def log_total(self) -> float:
        weights = any_weights(self.element, self.log_decay)
        few = (next_log(weights) for _ in count())
        found = log_multisets(self.peeled, self.least, self.most, few, self.log_whole)
        return self.by_count.log_total if found is None else float(found)

    def log_whole(self) -> float:
        return Multisets(self.element, self.log_decay).log_total

    @cached_property
    def by_count(self) -> LargeMultisets:
        # With no upper bound, its table may have a geometric tail of mean `least`.
        product = self.peeled(self.most or 60 * self.least)
        slow = any_weights(self.element, self.log_decay)
        weights = product.weights() if product.converges else slow
        return LargeMultisets(self.element, self.log_decay, self.least, self.most, weights)

    def draw(self, run: Run) -> list[int]:
        """The number of copies of each component."""
        return self.by_count.draw(run)
