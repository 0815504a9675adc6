"""The order in which to work out things that use one another."""

from __future__ import annotations

from collections.abc import Callable, Iterable


def components(
    vertices: Iterable[int], successors: Callable[[int], Iterable[int]]
) -> tuple[tuple[int, ...], ...]:
    """Strongly connected components, each after those it leads to (Gabow's path-based method).

    Within a component, a vertex follows its successors as far as the cycles allow.
    """
    position: dict[int, int] = {}
    finished: dict[int, int] = {}
    assigned: set[int] = set()
    path: list[int] = []
    boundaries: list[int] = []
    found = []
    calls = [(-1, iter(vertices))]
    while calls:
        vertex, onward = calls[-1]
        for successor in onward:
            if successor not in position:
                position[successor] = len(path)
                boundaries.append(len(path))
                path.append(successor)
                calls.append((successor, iter(successors(successor))))
                break
            while successor not in assigned and boundaries[-1] > position[successor]:
                boundaries.pop()
        else:
            calls.pop()
            finished[vertex] = len(finished)
            if calls and boundaries[-1] == position[vertex]:
                first = boundaries.pop()
                found.append(tuple(sorted(path[first:], key=finished.__getitem__)))
                assigned.update(path[first:])
                del path[first:]
    return tuple(found)
