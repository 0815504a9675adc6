"""`--having`: weights under which the numbers that are asked for are likely, so that rejection is quick.

All objects with those numbers get the same factor from the weights, so their law does not change.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from math import ceil, exp, log, log10, sqrt

from .. import limits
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

_ROUNDS, _LONGEST_STEP = 30, 5
# A module gives up after so many times the tries that it needs. The samples that test a request.
_PATIENCE, _SAMPLES = 300, 200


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
    """By Newton's method on each weight's logarithm in turn. Also the tries that an object takes."""
    weights, widest = float_weights(solution), log(limits.WEIGHT)
    for _ in range(_ROUNDS):
        before, tries = dict(weights), 1.0
        for name, number in numbers.items():
            if not (found := moments_at(solution, weights, name, size)):
                raise error(
                    f"no weight can be tuned for {name} at this size", "ask for a smaller size"
                )
            gap, deviation = number - found.mean, sqrt(found.variance)
            tries *= 1 + 2.5 * deviation
            # A number that the size decides has no variance, and needs no weight.
            if abs(gap) > 0.2 + 0.2 * deviation and deviation > 0.01:
                # Far from its goal, the mean changes by a factor and not by a difference.
                step = gap / found.variance * (2 if abs(gap) > 10 * deviation else 1)
                position = log(weights[name]) + max(-_LONGEST_STEP, min(_LONGEST_STEP, step))
                weights[name] = float(f"{exp(max(-widest, min(widest, position))):.5g}")
        if weights == before:
            break
    return weights, tries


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
