"""How often each label occurs, and the weights that make it occur as often as asked.

The frequencies are the gradient of a convex function of the weights' logarithms: -log ρ at a
singularity, or the Legendre transform of log C at a mean size (Bodini and Ponty 2010). So a
quasi-Newton method finds the weights, or runs away if no weights exist.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from math import exp, log

import numpy
from numpy.typing import NDArray

from .. import limits
from ..analysis.steering import frequency_range, own_sizes
from ..arithmetic.numbers import Diverges, Real, mp
from ..errors import BscError, error
from ..model.grammar import Steering
from .singularity import Singularity, find_dominant
from .size_weights import SizeWeights
from .tuning import Moments, tune
from .values import Oracle

_STEP = mp.mpf(10) ** -12
_DIGITS = 21
_ITERATIONS = 40
_LONGEST_STEP = 1.5
_STEEP = 300

Vector = NDArray[numpy.float64]


class Frequencies:
    """Occurrences for each atom, at weights that change little from one call to the next.

    They are those of large objects where these settle, and otherwise those at the mean `size`.
    """

    def __init__(self, oracle: Oracle, size: float) -> None:
        self.oracle, self.size = oracle, size
        self.found: dict[int, Singularity] = {}
        self.tuned: Moments | None = None
        self.accuracy = 0.0
        # What made the singularity in the last call, if the frequencies were those of large objects.
        self.cause: tuple[int, ...] | None = None

    def at(self, weights: Mapping[str, Real], names: Sequence[str]) -> list[float]:
        oracle = self.oracle.with_weights(weights)
        self.found = find_dominant(oracle, self.found, _DIGITS)
        singularity = self.found[oracle.system.start]
        nudged = [
            oracle.with_weights({name: oracle.weights[name] * mp.exp(_STEP)}) for name in names
        ]
        cause = min(singularity.causes, default=(0,))
        collection = oracle.system.collections().get(cause[0])
        settles = len(singularity.causes) == 1 and singularity.kind != "essential"
        self.accuracy, self.cause = 2e-9, cause
        if settles and (curve := self.found[cause[0]].curve):
            return [float(-curve.shift(other, _DIGITS) / _STEP) for other in nudged]
        if settles and collection and collection.renews:
            x, index = singularity.rho, collection.element
        else:
            self.accuracy, self.cause = 2e-5, None
            self.tuned = tune(oracle, singularity.rho, self.size, self.tuned, precision=1e-5)
            x, index = self.tuned.x, oracle.system.start
        value = oracle.roughly_at(x, 22).value(index)
        per_atom = mp.log(value / oracle.roughly_at(x * mp.exp(-_STEP), 22).value(index))
        return [
            float(mp.log(o.roughly_at(x, 22).value(index) / value) / (per_atom or 1))
            for o in nudged
        ]


class TabledFrequencies(Frequencies):
    """For a family that is truncated: those at exactly the size, or at the nearest one that exists."""

    def at(self, weights: Mapping[str, Real], names: Sequence[str]) -> list[float]:
        system, weights = self.oracle.system, self.oracle.with_weights(weights).weights
        here, step = SizeWeights(system, self.oracle.sizes[system.start], weights), 1e-6
        place = int(abs(numpy.array(here.sizes) - self.size).argmin())
        self.accuracy, size = 2e-5, max(here.sizes[place], 1)
        nudged = (
            SizeWeights(
                system, self.oracle.sizes[system.start], weights | {name: weights[name] * exp(step)}
            )
            for name in names
        )
        return [float(each.logs[place] - here.logs[place]) / step / size for each in nudged]


class _Unreachable(Exception):
    def __init__(self, logs: Sequence[float]) -> None:
        self.logs = logs


def solve_weights(
    oracle: Oracle,
    steering: Sequence[Steering],
    size: float,
    measure: type[Frequencies] = Frequencies,
) -> dict[str, float]:
    weights = {each.name: 1.0 if each.is_share else each.value for each in steering}
    shares = [each for each in steering if each.is_share]
    if not shares:
        return weights
    own = {name: min(sizes) for name, sizes in own_sizes(oracle.system).items()}
    targets = {each.name: each.value / own[each.name] for each in shares}
    try:
        return _minimise(measure(oracle, size), weights, targets)
    except _Unreachable as failure:
        by_distance = sorted(zip(failure.logs, shares, strict=True), key=lambda pair: -abs(pair[0]))
        suspects = [share for _, share in by_distance]
        raise _refusal(measure(oracle, size), weights, targets, suspects, own) from None


def _minimise(
    frequencies: Frequencies, weights: dict[str, float], targets: dict[str, float]
) -> dict[str, float]:
    """The BFGS method, with a line search on the slope alone."""
    names, wanted = list(targets), numpy.array(list(targets.values()))

    def weights_at(logs: Sequence[float]) -> dict[str, float]:
        return weights | {
            name: float(f"{exp(u):.14g}") for name, u in zip(names, logs, strict=True)
        }

    def gradient_at(logs: Vector) -> Vector:
        return numpy.asarray(frequencies.at(weights_at(logs.tolist()), names) - wanted)

    logs, inverse = numpy.zeros(len(names)), numpy.diag(1 / wanted)
    gradient = gradient_at(logs) if names else wanted
    for _ in range(_ITERATIONS + 4 * len(names)):
        if (abs(gradient) <= frequencies.accuracy * wanted**0.5).all():
            return weights_at(logs.tolist())
        step = -inverse @ gradient
        step *= min(1, _LONGEST_STEP / abs(step).max())
        if abs(logs + step).max() > log(limits.WEIGHT) * 0.75:
            break
        cause = frequencies.cause
        try:
            for shortenings_left in reversed(range(7)):
                change = gradient_at(logs + step) - gradient
                if (
                    cause
                    and frequencies.cause not in (cause, None)
                    and _jumps(gradient, step, change)
                ):
                    raise _Unreachable(logs.tolist())
                if not shortenings_left or change @ step <= -1.8 * (gradient @ step):
                    break
                step *= -(gradient @ step) / (change @ step)
        except Diverges:
            break
        logs, gradient, curvature = logs + step, gradient + change, change @ step
        if curvature > -1e-9 * (gradient @ step) and curvature > 0:
            keep = numpy.eye(len(names)) - numpy.outer(step, change) / curvature
            inverse = keep @ inverse @ keep.T + numpy.outer(step, step) / curvature
        else:
            inverse = 4 * inverse
    raise _Unreachable(logs.tolist())


def _jumps(gradient: Vector, step: Vector, change: Vector) -> bool:
    """Whether a tiny step, in which another part became dominant, went from one side of 0 to the other."""
    if abs(change).max() < _STEEP * abs(step).max():
        return False
    part = numpy.clip(-(gradient @ change) / (change @ change), 0, 1)
    return bool(abs(gradient + part * change).max() < 1e-6 * abs(change).max())


def _refusal(
    frequencies: Frequencies,
    weights: dict[str, float],
    targets: dict[str, float],
    suspects: list[Steering],
    own: dict[str, int],
) -> BscError:
    """`suspects` begins with the share whose weight ran furthest."""

    def refuse(share: Steering, edges: Sequence[float], condition: str = "") -> BscError:
        low, high = (f"{abs(round(100 * own[share.name] * edge, 1)):g}%" for edge in sorted(edges))
        cause = f"{share.name} cannot have {100 * share.value:g}% of the size{condition}"
        if min(edges) < targets[share.name] * 0.999 and targets[share.name] * 1.001 < max(edges):
            cause += ": as its weight grows, its share jumps past that"
            return error(
                cause,
                "give it a weight instead; bsc explain shows the share that results",
                share.place,
            )
        if low == high:
            return error(f"{cause}: it always has {low}", "remove this share", share.place)
        return error(cause, f"the feasible range is strictly between {low} and {high}", share.place)

    system, first = frequencies.oracle.system, suspects[0]
    for share in suspects[:4]:
        low, high = frequency_range(system, share.name)
        if (
            not low + 1e-4 < targets[share.name] < high - 1e-4
            and abs(targets[share.name] - low) + high - low > 2e-4
        ):
            return refuse(share, (low, high))
    others = {name: target for name, target in targets.items() if name != first.name}
    listed = ", ".join(share.name for share in suspects[1:6]) + ", ..." * (len(suspects) > 6)
    try:
        extremes = [_minimise(frequencies, weights | {first.name: w}, others) for w in (1e-4, 1e4)]
        edges = [frequencies.at(each, [first.name])[0] for each in extremes]
    except (_Unreachable, Diverges):
        low, high = (100 * own[first.name] * edge for edge in frequency_range(system, first.name))
        return error(
            f"the shares of {first.name} and {listed or 'the rest'} contradict one another",
            f"remove some; on its own, {first.name} can have from {low:.3g}% to {high:.3g}%",
            first.place,
        )
    return refuse(first, edges, f" while {listed} keep their shares" if others else "")
