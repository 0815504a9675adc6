"""Choosing x for a size, when that size is first asked for.

Every x gives the uniform law at a size, so x only sets the speed. Size n has a probability in
proportion to x^n / C(x), whose logarithm is concave in log x: a search on a grid climbs it. The
grid is exact in binary, and the search starts afresh for each size, so x depends neither on what
was drawn before nor on the last bits of C.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from math import exp, inf, log
from typing import Any

from .point import Point
from .sampler import Tuning

KEPT_RUNGS = 64


class Ladder:
    """The points from `first` up to the logarithm `end`, and a route at each.

    An attempt of the route is `thrift` times cheaper than one of rejection.
    """

    def __init__(
        self,
        first: Point,
        end: float,
        route: Callable[[Any], Any] | None = None,
        thrift: float = 1,
        size_coloured: bool = False,
    ) -> None:
        self.first, self.end, self.route, self.thrift = first, end, route, thrift
        self.size_coloured = size_coloured
        self.log_total = lru_cache(maxsize=4096)(self.evaluate)
        self.rung = lru_cache(maxsize=KEPT_RUNGS)(self.build)
        self.best = lru_cache(maxsize=4096)(self.search)

    def point(self, height: float, colours: int) -> Any:
        first = self.first
        return type(first)(first.log_x + height, first.values, colours=colours, large=first.large)

    def evaluate(self, height: float, colours: int) -> float:
        try:
            ended = self.first.log_x + height >= self.end
            return inf if ended else float(self.point(height, colours).total)
        except (ArithmeticError, ValueError):  # it diverges, or is past all use
            return inf

    def search(self, size: int, colours: int) -> float:
        """The height of a log x above the first, at which the size is nearly at its likeliest."""
        # A route's bounds hold from the first point up. With other colours it has none.
        floor = -inf if self.size_coloured else 0.0

        def loss(height: float) -> float:
            return self.log_total(max(floor, height), colours) - size * max(floor, height)

        height, step = 0.0, 1.0
        while self.size_coloured and loss(height) == inf:
            height -= 1
        while step > 2.0**-50:
            here = loss(height)
            if loss(height + step) < here - 0.03:
                height += step
            elif loss(height - step) < here - 0.03:
                height = max(floor, height - step)
            # At the floor there is no step down, and the step up may have leapt over a valley.
            elif max(loss(height + step), loss(height - step)) < here + 1 and (
                height - step >= floor or loss(height + step / 2) > here - 1
            ):
                break
            else:
                step /= 2
        return height

    def build(self, height: float, colours: int) -> tuple[Point, Any]:
        at = self.point(height, colours)
        return at, self.route and self.route(at)

    def tuning(self, size: int) -> Tuning:
        colours = max(size, 1) if self.size_coloured else self.first.colours
        at, route = self.rung(self.best(size, colours), colours)
        if not route:
            return Tuning(size, at)
        # A route that gains a factor g is as quick as rejection in a window of g sizes.
        width = exp(min(log(self.thrift) + route.log_gain(size), 100))
        return Tuning(size, at, route.draw, width * 1.001 / (size + 1))
