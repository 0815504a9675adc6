"""A limit on the oracle's work, where there is another way. Steps are counted in place of time, so
the outcome is the same on every machine. One is the value of a polynomial: about 10 microseconds.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from math import inf

_LEFT: ContextVar[float] = ContextVar("steps left", default=inf)


class Exhausted(Exception):
    """The steps that were allowed are spent."""


@contextmanager
def at_most(steps: float) -> Iterator[None]:
    token = _LEFT.set(steps)
    try:
        yield
    finally:
        _LEFT.reset(token)


def spend(steps: int) -> None:
    if (left := _LEFT.get()) < inf:
        if left < steps:
            raise Exhausted
        _LEFT.set(left - steps)
