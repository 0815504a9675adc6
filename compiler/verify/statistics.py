"""Tests of fit."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from math import erfc, sqrt

from ..arithmetic.numbers import mp


def chi_square_p(observed: Mapping[Hashable, int], weights: Mapping[Hashable, float]) -> float:
    """The probability of a fit this bad or worse, if outcomes come in proportion to `weights`."""
    if len(weights) < 2:
        return 1.0
    scale = sum(observed.values()) / sum(weights.values())
    statistic = sum(
        (observed.get(key, 0) - w * scale) ** 2 / (w * scale) for key, w in weights.items()
    )
    return float(mp.gammainc((len(weights) - 1) / 2, statistic / 2, regularized=True))


def normal_p(deviations: float) -> float:
    return erfc(abs(deviations) / sqrt(2))


def student_p(deviations: float, samples: int) -> float:
    freedom = samples - 1
    return float(
        mp.betainc(freedom / 2, 0.5, 0, freedom / (freedom + deviations**2), regularized=True)
    )


@dataclass(frozen=True)
class Check:
    """One line of a report."""

    subject: str
    p_values: dict[str, float] = field(default_factory=dict)
    # A failure that needs no statistics.
    fault: str = ""
    skipped: bool = False
