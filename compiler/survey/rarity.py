"""The rules that a sample will hardly ever hold, found from seeded samples."""

from __future__ import annotations

from collections import Counter
from random import Random
from types import ModuleType
from typing import NamedTuple

from ..model.system import System
from ..progress import stage
from .derivations import Derivations
from .usage import Usage


class Rarity(NamedTuple):
    # The sizes and the number of the samples.
    low: int
    high: int
    samples: int
    # The rules of the file that some object of those sizes holds, and those that samples lack.
    usable: int
    rare: list[str]
    # The rules that no object of those sizes holds.
    impossible: list[str]

    @property
    def sizes(self) -> str:
        return f"{self.low:,}" + f" to {self.high:,}" * (self.high > self.low)


def rule_names(system: System) -> dict[int, str]:
    """The classes that count as rules of the file, tokens aside."""
    names = {index: system.origins[index].counts_as for index in system.rules()}
    return {index: name for index, name in names.items() if name and index in system.above_tokens}


@stage("looking for rare rules")
def rarity(
    system: System, sampler: ModuleType, window: tuple[int, int], largest: int, samples: int
) -> Rarity | None:
    """A rule is rare if at most 1 sample in 100 holds it. None if those sizes are not served.

    A window that passes `largest` is cut there, or moved to just below it.
    """
    low, high = window
    low, high = window if high <= largest else (min(low, largest * 9 // 10), largest)
    names, usage, rng = rule_names(system), Usage(system), Random(0)
    held: Counter[str] = Counter()
    try:
        for _ in range(samples):
            taken = usage.of(sampler.sample((low, high), rng=rng))
            held.update({names[index] for index, _ in taken if index in names})
    except sampler.SizeRefused:
        return None
    every, usable = dict.fromkeys(names.values()), set(held)
    if len(usable) < len(every):
        derivations = Derivations(system, low, high)
        slots = filter(derivations.sizes_with, usage.slots.values())
        usable |= {names[index] for index, _ in slots if index in names}
    rare = [name for name in every if name in usable and 100 * held[name] <= samples]
    return Rarity(low, high, samples, len(usable), rare, [n for n in every if n not in usable])
