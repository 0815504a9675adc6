"""`--having`: weights under which the numbers that are asked for are likely, so that rejection is quick.

All objects with those numbers get the same factor from the weights, so their law does not change.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from math import ceil, exp, log, log10, sqrt

from ..analysis.steering import frequency_range
from ..analysis.tropical import Costs
from ..errors import BscError, error
from ..model.grammar import Grammar
from ..oracle.solution import Solution, in_full, solve
from ..plan.baking import float_weights
from ..plan.model import Having, Request
from ..progress import stage
from ..runtime.drawing.sizes import Sizes, describe_window
from ..syntax.settings import read_number, with_counted
from .finite import check_window, existing_sizes, requested_window
from .moments import moments_at

# Steps, and the logarithms of the longest and of the greatest weight.
_ROUNDS, _LONGEST_STEP, _WIDEST = 40, 5, 100.0
# A module gives up after so many times the tries that it needs. The samples that test a request.
_PATIENCE, _SAMPLES = 300, 80


@stage("tuning the weights")
def tuned_for(grammar: Grammar, request: Request) -> tuple[Grammar, Having]:
    if request.size is None:
        raise error("--having needs the size to tune for", "add --size")
    others = request.exact, request.infinite, request.target != "python", grammar.colours == "size"
    if any(others) or any(each.is_share for each in grammar.steering):
        remedy = "leave out --exact, --infinite, --target, --share and --colours size"
        raise error("--having is for an ordinary module with fixed weights", remedy)
    asked = [read_number(text) for text in request.having]
    grammar = with_counted(grammar, [each for each, _ in asked])
    window = requested_window(request)
    colours = None if isinstance(grammar.colours, str) else grammar.colours
    solution = in_full(solve(grammar, window, colours))
    check_window(existing := existing_sizes(solution), *window)
    # The names that were asked for are the last that are steered.
    names = solution.system.weighted[len(grammar.steering) - len(asked) :]
    numbers = {name: number for name, (_, number) in zip(names, asked, strict=False)}
    sizes = max(Sizes(*existing).between(*window), key=len)
    for name, number in numbers.items():
        if not _is_within_bounds(solution, name, number, window):
            raise _impossible({name: number}, window)
    weights, tries = _tuned(solution, numbers, sizes[len(sizes) // 2])
    steering = [
        replace(each, value=weights[name], fraction=None) if name in numbers else each
        for each, name in zip(grammar.steering, solution.system.weighted, strict=False)
    ]
    most_tries = 10 ** ceil(log10(_PATIENCE * tries * len(sizes)))
    return replace(grammar, steering=tuple(steering)), Having(numbers, window, most_tries)


def _is_within_bounds(solution: Solution, name: str, number: int, window: tuple[int, int]) -> bool:
    """For any f, every object has sign·(f·size - number) of at least the least such cost."""
    system = solution.system
    for sign, edge in zip((-1, 1), frequency_range(system, name), strict=True):
        frequency = max(0.0, edge + sign * 1e-4)
        least = Costs(system, sign * frequency, {name: -sign}).least[system.start]
        if sign * (frequency * window[sign > 0] - number) < least - 1e-6:
            return False
    return True


def _tuned(
    solution: Solution, numbers: Mapping[str, int], size: int
) -> tuple[dict[str, float], float]:
    """Each weight in turn, until none moves. Also the tries that an object takes."""
    weights = float_weights(solution)
    for _ in range(_ROUNDS):
        before, tries = dict(weights), 1.0
        for name, number in numbers.items():
            weights[name], deviation = _weight_for(solution, weights, name, number, size)
            tries *= 1 + 2.5 * deviation
        if weights == before or len(numbers) == 1:
            break
    return weights, tries


def _weight_for(
    solution: Solution, weights: Mapping[str, float], name: str, number: int, size: int
) -> tuple[float, float]:
    """The weight that brings the mean nearest, and the deviation there, by Newton's method."""
    weight, low, high = weights[name], -_WIDEST, _WIDEST
    found = None
    for _ in range(_ROUNDS):
        if not (moments := moments_at(solution, {**weights, name: weight}, name, size)):
            break
        gap, deviation, position = number - moments.mean, sqrt(moments.variance), log(weight)
        found = weight, deviation
        # A number that the size decides has no variance, and needs no weight.
        if abs(gap) <= 0.3 + 0.2 * deviation or deviation < 0.01:
            return found
        low, high = (position, high) if gap > 0 else (low, position)
        position += max(-_LONGEST_STEP, min(_LONGEST_STEP, gap / moments.variance))
        weight = float(f"{exp(position if low < position < high else (low + high) / 2):.6g}")
    if found and abs(gap) < 2 + deviation:  # near an end of the range, samples will tell
        return found
    cause = f"no weight was found that makes {number:,} of {name} likely at size {size:,}"
    raise error(
        cause, "see with bsc count --by NAME whether that occurs, or ask for a smaller size"
    )


def check_reachable(having: Having, samples: Iterator[tuple[int, ...]]) -> None:
    """Refuse numbers outside the range of tuned samples, or off their lattice, as with a wrong parity."""
    wanted, seen = tuple(having.numbers.values()), list[tuple[int, ...]]()
    for _, sample in zip(range(_SAMPLES), samples, strict=False):
        seen.append(tuple(got - goal for got, goal in zip(sample, wanted, strict=True)))
        is_inside = all(min(gaps) <= 0 <= max(gaps) for gaps in zip(*seen, strict=True))
        steps = ([a - b for a, b in zip(each, seen[0], strict=True)] for each in seen)
        if is_inside and _is_combination(seen[0], steps):
            return
    raise _impossible(having.numbers, having.window)


def _is_combination(target: Sequence[int], vectors: Iterable[Sequence[int]]) -> bool:
    """Whether it is a sum of whole multiples of the vectors, by Euclid's algorithm on each coordinate."""

    def reduced(vector: Sequence[int], pivot: Sequence[int], at: int) -> list[int]:
        return [a - vector[at] // pivot[at] * b for a, b in zip(vector, pivot, strict=True)]

    rows = list(vectors)
    for at in range(len(target)):
        pivot: Sequence[int] = [0] * len(target)
        for place, row in enumerate(rows):
            while row[at]:
                pivot, row = row, reduced(pivot, row, at)
            rows[place] = row
        target = reduced(target, pivot, at) if pivot[at] else target
    return not any(target)


def _impossible(numbers: Mapping[str, int], window: tuple[int, int]) -> BscError:
    listed = " and ".join(f"{number:,} of {name}" for name, number in numbers.items())
    cause = f"no object of {describe_window(*window)} can be drawn that has {listed}"
    return error(cause, "bsc count --by NAME shows the numbers that occur")
