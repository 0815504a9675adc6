"""Where a tree's nodes go. Nodes are numbered in preorder, so no layout needs recursion."""

from __future__ import annotations

from collections.abc import Sequence
from math import tau


def depths_of(parents: Sequence[int]) -> list[int]:
    depths = [0] * len(parents)
    for node in range(1, len(parents)):
        depths[node] = depths[parents[node]] + 1
    return depths


def subtree_sizes(parents: Sequence[int]) -> list[int]:
    sizes = [1] * len(parents)
    for node in range(len(parents) - 1, 0, -1):
        sizes[parents[node]] += sizes[node]
    return sizes


def radial_angles(parents: Sequence[int]) -> list[float]:
    """The leaves are evenly spaced, and a node faces the middle of its own leaves."""
    leaves = [0] * len(parents)
    for node in range(len(parents) - 1, 0, -1):
        leaves[node] = leaves[node] or 1
        leaves[parents[node]] += leaves[node]
    angles, passed = [], 0
    for node, below in enumerate(leaves):
        angles.append(tau * (passed + below / 2) / max(leaves[0], 1))
        passed += node + 1 < len(parents) and parents[node + 1] != node
    return angles


def tidy_positions(parents: Sequence[int], widths: Sequence[float]) -> list[float]:
    """Subtrees as close as their outlines allow, under their parent (Reingold and Tilford)."""
    children: list[list[int]] = [[] for _ in parents]
    for node in range(1, len(parents)):
        children[parents[node]].append(node)
    offsets = [0.0] * len(parents)
    # For each level of a subtree, its left and right edge, measured from its root.
    outlines: dict[int, list[tuple[float, float]]] = {}
    for node in reversed(range(len(parents))):
        joined: list[tuple[float, float]] = []
        for child in children[node]:
            own = outlines.pop(child)
            overlaps = (old[1] - new[0] for old, new in zip(joined, own, strict=False))
            shift = offsets[child] = max(overlaps, default=0)
            joined[: len(own)] = [
                (joined[level][0] if level < len(joined) else left + shift, right + shift)
                for level, (left, right) in enumerate(own)
            ]
        middle = offsets[children[node][-1]] / 2 if children[node] else 0
        for child in children[node]:
            offsets[child] -= middle
        half = widths[node] / 2
        outlines[node] = [(-half, half), *((a - middle, b - middle) for a, b in joined)]
    for node in range(1, len(parents)):
        offsets[node] += offsets[parents[node]]
    return offsets
