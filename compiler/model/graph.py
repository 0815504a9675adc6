"""Algorithms on directed graphs. None of them recurses: a grammar may be thousands deep."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

from ..runtime.tables.order import components as components  # noqa: PLC0414

Successors = Callable[[int], Iterable[int]]
Value = TypeVar("Value")


def reachable(roots: Iterable[Value], successors: Callable[[Value], Iterable[Value]]) -> set[Value]:
    found = set(roots)
    pending = list(found)
    while pending:
        fresh = set(successors(pending.pop())) - found
        found |= fresh
        pending += fresh
    return found


def is_cyclic(component: Sequence[int], successors: Successors) -> bool:
    return len(component) > 1 or component[0] in successors(component[0])


def settle(
    values: list[Value],
    order: Iterable[int],
    users: Sequence[Iterable[int]],
    update: Callable[[int], Value],
) -> None:
    """Apply `update` to the vertices in `order` until none of their values changes."""
    queue = deque(order)
    members, queued = set(queue), set(queue)
    while queue:
        vertex = queue.popleft()
        queued.remove(vertex)
        value = update(vertex)
        if value != values[vertex]:
            values[vertex] = value
            stale = [user for user in users[vertex] if user in members and user not in queued]
            queue += stale
            queued.update(stale)
