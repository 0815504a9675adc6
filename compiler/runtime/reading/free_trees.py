"""Free trees. Each is written from one of its nodes: a tag, that node's fields, and its branches."""

from __future__ import annotations

from typing import Any

from .shapes import Case, Many, OneOf


def centred(tree: Any) -> tuple[Any, ...]:
    """The tree from its centroid, or its two halves if an edge splits it evenly (Jordan 1869)."""
    nodes, firsts = [tree], []
    for node in nodes:
        firsts.append(len(nodes))
        nodes += node[-1]
    sizes, end = [1] * len(nodes), len(nodes)
    for index in reversed(range(len(nodes))):
        if firsts[index] < end:
            sizes[index] += sum(sizes[firsts[index] : end])
            end = firsts[index]
    index = 0
    behind: tuple[Any, ...] = ()
    while True:
        *own, branches = nodes[index]
        first = firsts[index]
        heavy = [n for n in range(len(branches)) if 2 * sizes[first + n] >= len(nodes)]
        if not heavy:
            return ((*own, branches + behind),)
        place, index = heavy[0], first + heavy[0]
        behind = ((*own, branches[:place] + branches[place + 1 :] + behind),)
        if 2 * sizes[index] == len(nodes):
            return *behind, nodes[index]


class Unrooted(OneOf):
    """Its cases lay out the root, and the rule named `branch` each other node."""

    def __init__(self, *cases: Case, rule: str, branch: str) -> None:
        super().__init__(*cases, rule=rule)
        self.branch = branch
        self.centre = Many("MSet", Case((), branch), 1, 2), centred
        self.centre[0].lay_out(False)
