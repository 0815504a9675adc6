"""PSet with a large bound, where Newton's identities would lose hundreds of digits."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import count
from math import inf, log

from ..arithmetic.numbers import Diverges, LostDigits, Real, mp
from ..arithmetic.powers import HigherPowers
from ..model.collection import Powers
from ..runtime.constructions.spectrum.components import Level
from ..runtime.constructions.spectrum.subsets import SetProduct
from ..runtime.constructions.spectrum.tilting import Tilts
from .large_multiset import arithmetic_for
from .power_set import PowerSet

# The logarithm of a number of objects so great that none of them is taken twice.
_COUNTLESS = 10_000


@dataclass(frozen=True)
class LargeSet(PowerSet):
    # The element's first sizes, each with its number of objects. Unless they are all, they hold so
    # many more objects than the bound that any other is seldom taken.
    first: tuple[tuple[int, int], ...]
    is_finite: bool

    is_closed = True

    def value(self, element: Real, powers: Powers) -> Real:
        higher = powers()
        if higher.z >= 1 and not self.is_finite:
            raise Diverges
        numbers, number = arithmetic_for(higher)
        log_u = self._tilt(higher, self._rest(higher, element, 1))
        u, sums = mp.exp(log_u), []
        for power in () if self.is_finite else count(1):
            whole = higher.at(power) if power > 1 else element
            if whole * u**power > higher.reserve:
                raise LostDigits
            sums.append(self._rest(higher, whole, power) * u**power)
            # No other object weighs as much as the last that is listed.
            if sums[-1] * u * higher.z ** self.first[-1][0] < mp.exp(-numbers.depth):
                break
        # Only those differences needed the digits in reserve.
        with mp.workdps(int(numbers.depth / 2) + 15):
            log_z = mp.log(higher.z)
            levels = [(number(mp.log(n)), number(size * log_z)) for size, n in self.first]
            product = SetProduct(numbers, levels, list(map(number, sums)), number(log_u))
            return mp.exp(product.log_total(self.least, self.most))

    def _tilt(self, higher: HigherPowers, rest: Real) -> float:
        levels = [Level(size, log(objects)) for size, objects in self.first]
        with mp.workdps(20):
            if rest > 0:
                levels.append(Level(0, float(mp.log(rest)) + _COUNTLESS, -_COUNTLESS))
            tilts = Tilts(levels, True, self.least, self.most or inf)
            tilts.fit_number(float(mp.log(higher.z)))
        return tilts.log_u

    def _rest(self, higher: HigherPowers, whole: Real, power: int) -> Real:
        """What the objects that are not listed add to the element at a power of x."""
        if self.is_finite:
            return 0
        z, (above, total) = higher.z**power, self.first[-1]
        for size, objects in self.first[-2::-1]:  # by Horner's rule
            total, above = total * z ** (above - size) + objects, size
        return whole - total * z**above
