"""How often large objects take each outcome of their choices, against how often they should."""

from __future__ import annotations

from bisect import bisect_left
from collections import Counter, defaultdict
from math import sqrt
from typing import Any

from .choices import Choice, ChoiceLaws
from .statistics import student_p

# Parts are tallied apart up to each of these sizes, so that the many small hide no large ones.
_BANDS = (32, 256, 1_024)
# Enough for the normal law to hold far into its tail.
_LEAST_VARIANCE = 50

# A class, or None for all together; whether the outcome is an option; the band; and the outcome.
Key = tuple[int | None, bool, int, int]


class Tallies:
    def __init__(self, laws: ChoiceLaws) -> None:
        self.laws, self.objects = laws, 0
        self.observed, self.expected = Counter[Key](), defaultdict[Key, float](float)
        # Over the objects, which are independent: the squares of their excesses over the means.
        self.squares = defaultdict[Key, float](float)
        # The variance that independent choices would have.
        self.binomial = defaultdict[Key, float](float)

    def add(self, obj: Any) -> None:
        choices, outcomes = self.laws.taken(obj)
        excess = defaultdict[Key, float](float)
        for choice, times in choices.items():
            for outcome, mean in self.laws.law(choice).items():
                for key in _keys(choice, outcome):
                    excess[key] -= times * mean
                    self.expected[key] += times * mean
                    self.binomial[key] += times * mean * (1 - mean if mean <= 1 + 1e-9 else 1)
        for (choice, outcome), times in outcomes.items():
            for key in _keys(choice, outcome):
                excess[key] += times
                self.observed[key] += times
        for key, each in excess.items():
            self.squares[key] += each**2
        self.objects += 1

    def p_values(self) -> dict[str, float]:
        """By Student's test, with no less variance than independent choices would have."""
        tests, objects = {}, self.objects
        for key, binomial in self.binomial.items():
            if binomial >= _LEAST_VARIANCE:
                excess = self.observed[key] - self.expected[key]
                variance = (self.squares[key] - excess**2 / objects) * objects / (objects - 1)
                tests[self.claim(key)] = student_p(excess / sqrt(max(variance, binomial)), objects)
        return tests

    def claim(self, key: Key) -> str:
        index, is_option, band, outcome = key
        where = "all classes" if index is None else self.laws.system.name(index)
        sizes = f"above {_BANDS[-1]:,}" if band == len(_BANDS) else f"up to {_BANDS[band]:,}"
        octave = outcome if outcome >= 0 else -1 - outcome
        atoms = f"{(1 << octave) // 2:,} to {(1 << octave) - 1:,} atoms"
        what = f"a part with {'all but ' * (outcome < 0)}{atoms}"
        what = f"alternative {outcome + 1}" if is_option else what
        times = f"{self.observed[key]:,} times, not {self.expected[key]:,.0f}"
        return f"in {where}, at sizes {sizes}, {what} comes {times}"


def _keys(choice: Choice, outcome: int) -> list[Key]:
    site, band = choice.site, bisect_left(_BANDS, choice.size)
    if isinstance(site, int):
        return [(site, True, band, outcome)]
    return [(site.place, False, band, outcome), (None, False, band, outcome)]
