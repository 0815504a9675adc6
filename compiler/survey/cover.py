"""A small set of objects in which every usable alternative occurs."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from random import Random
from typing import Any, NamedTuple

from ..analysis.weight_atoms import Slot
from ..errors import Diagnostic, error
from ..model.system import System
from ..progress import stage
from ..syntax.notes import listed
from .derivations import Derivations
from .usage import Usage

# No size is tried that passes the least of the window by more than this.
LARGEST = 1_000


class Cover(NamedTuple):
    objects: list[Any]
    warnings: list[Diagnostic]


def check_coverable(system: System, low: int) -> None:
    for index in system.power_sets():
        cause = "--cover cannot keep the components of a PSet distinct"
        raise error(cause, "use MSet, or draw samples instead", system.origins[index].place)
    if low > LARGEST:
        raise error(f"--cover serves sizes from at most {LARGEST:,}", "leave out --size")


@stage("covering the alternatives")
def cover(system: System, samples: Iterable[Any], low: int, high: int, rng: Random) -> Cover:
    """The greedy choice among the samples, and then an object built for each alternative missed."""
    high = min(high, low + LARGEST)
    usage, derivations = Usage(system), Derivations(system, low, high)
    wanted = set(filter(derivations.sizes_with, usage.slots.values()))
    unusable = sorted(set(usage.slots.values()) - wanted)
    candidates = [(obj, usage.of(obj)) for obj in samples]
    chosen: list[tuple[Any, set[Slot]]] = []
    while wanted:
        obj, taken = max(candidates, key=lambda each: len(each[1] & wanted), default=(None, set()))
        if wanted.isdisjoint(taken):
            # The largest first, since it is the likeliest to hold others.
            slot = max(wanted, key=lambda each: (_least(derivations.sizes_with(each)), each))
            candidates, obj = [], derivations.smallest_with(slot, wanted, rng)
            taken = usage.of(obj) | {slot}
        chosen.append((obj, taken))
        wanted -= taken
    names = listed(dict.fromkeys(system.name(index).split(".")[0] for index, _ in unusable))
    cause = f"no object of size {low:,} to {high:,} has some alternatives of: {names}"
    warning = Diagnostic(cause, "give a wider range with --size", None, "warning")
    return Cover(_needed(chosen), [warning] * bool(unusable))


def _least(sizes: int) -> int:
    return sizes & -sizes


def _needed(chosen: list[tuple[Any, set[Slot]]]) -> list[Any]:
    """Without those that later ones have made redundant."""
    times, kept = Counter(slot for _, taken in chosen for slot in taken), []
    for obj, taken in chosen:
        if all(times[slot] > 1 for slot in taken):
            times.subtract(taken)
        else:
            kept.append(obj)
    return kept
