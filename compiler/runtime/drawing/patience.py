"""A warning for a draw that keeps missing its size. It changes no result."""

from __future__ import annotations

from collections.abc import Iterator
from time import monotonic
from warnings import warn

from .sizes import describe_window

# In seconds.
PATIENCE = 2.0


def attempts_at(low: int, high: int, usual: int) -> Iterator[None]:
    """An endless stream, which warns once if more than the usual attempts have taken too long."""
    due = monotonic() + PATIENCE
    while usual > 0 or monotonic() < due:
        usual -= 1
        yield
    remedy = "give a tolerance such as 10%, which takes far fewer"
    if 10 * (high - low) >= high:
        remedy = "give a wider window, or a smaller size"
    cause = f"{describe_window(low, high)} takes many attempts in this class, and may take minutes"
    warn(f"{cause}: {remedy}", RuntimeWarning, stacklevel=2)
    while True:
        yield
