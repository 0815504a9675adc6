"""Contour integrals run in doubles, or for the compiler with more digits."""

from __future__ import annotations

import cmath
from typing import Any, NamedTuple


class Arithmetic(NamedTuple):
    # What has the complex functions.
    of: Any = cmath
    # Terms below e^-this of the whole are left out.
    depth: float = 38
    # The relative error of the numbers that are given.
    noise: float = 4e-16

    def exp(self, real: Any) -> Any:
        return self.of.exp(real).real

    def log(self, real: Any) -> Any:
        return self.of.log(real).real

    def log_total(self, logs: list[Any]) -> Any:
        top, total = max(logs), 0
        for each in logs:
            total += self.exp(each - top)
        return top + self.log(total)

    def fall(self, exponent: Any) -> Any:
        """1 - e^-exponent."""
        if abs(exponent) < 1:
            return 2 * self.of.exp(-exponent / 2) * self.of.sinh(exponent / 2)
        return 1 - self.of.exp(-exponent)

    def geometric(self, exponent: Any, terms: float) -> Any:
        """1 + e^-exponent + e^-2·exponent..."""
        if terms == 1 or not exponent:
            return terms
        return (1 if terms == cmath.inf else self.fall(terms * exponent)) / self.fall(exponent)
