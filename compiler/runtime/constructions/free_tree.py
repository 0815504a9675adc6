"""Free trees: their law, and their table.

Both point at a cycle of a symmetry (Bodirsky, Fusy, Kang and Vigerske 2011). Root a tree at a node,
and count that node and the branches there that are drawn as copies. Over all the rootings of a free
tree, those make up the tree exactly once, unless it is two copies of one branch: then, half of it.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from math import exp, inf, log, log1p
from typing import Any

from ..drawing.laws import Choice, log_sum
from ..drawing.point import Draw, Point
from ..drawing.run import Run, Steps
from ..drawing.slots import Diagonal
from ..reading.shapes import Many, Shapes
from ..tables.building import Tables, framed
from ..tables.cells import Work
from ..tables.copies import Repeated, with_copies
from ..tables.series import Table
from .multiset import multiset_table, multisets_by_count

# Nodes in preorder, each with its power of x and the number of copies of each of its branches.
Skeleton = list[tuple[int, list[int]]]


class Mirror:
    """In place of a diagonal's number of copies: one more, which hangs from the root of the first."""

    def __rmul__(self, items: Sequence[Any]) -> tuple[Any]:
        (half,) = items
        return ((*half[:-1], (*half[-1], half)),)


def mirrored(shapes: Shapes, half: Any) -> Any:
    """The draft of a tree that is two copies of a branch, joined at their roots."""
    twice: Any = Mirror()
    return Diagonal((half,), twice) if shapes.marked else ((half,) * twice)[0]


class Branches:
    """The branches at a node."""

    def __init__(self, *kinds: tuple[float, Sequence[Any]]) -> None:
        """Each kind of node has the logarithm of its weight, and a law for each run of numbers."""
        self.laws, weights = list[Any](), list[float]()
        for log_weight, laws in kinds:
            self.laws += laws
            total = log_sum([law.log_total for law in laws])
            weights += [log_weight + law.log_total - total for law in laws]
        self.choice = Choice(*weights)

    def draw(self, run: Run) -> list[int]:
        """The number of copies of each, from the greatest."""
        drawn = self.laws[self.choice.draw(run)].draw(run)
        return [1] * drawn if isinstance(drawn, int) else sorted(drawn, reverse=True)


class FreeTrees:
    """A rooted tree is kept with the share of its nodes that are counted.

    That is settled on the bare tree, before any node is drawn, and in a finite mean time.
    """

    def __init__(
        self,
        raised: Callable[[int], FreeTrees],
        at_root: Branches,
        further: Branches,
        log_branch: float,
        log_twin: float = -inf,
    ) -> None:
        """`raised` gives this law at a power of x. A twin is a branch at x², if copies can be."""
        self.raised, self.at_root, self.further = raised, at_root, further
        log_rooted = at_root.choice.log_total
        # Otter's formula takes away the pairs of different branches.
        pairs = exp(2 * log_branch - log_rooted) - exp(log_twin - log_rooted)
        self.log_total = log_rooted + log1p(-pairs / 2)
        self.mirror_chance = exp(log_twin - log(2) - self.log_total)

    def grow(self, run: Run, skeleton: Skeleton, powers: list[int], room: float) -> float:
        """Add a branch at each power of x. Gives their nodes, and stops once those pass `room`."""
        pending, nodes = powers[::-1], 0
        while pending and nodes <= room:
            power = pending.pop()
            groups = (self if power == 1 else self.raised(power)).further.draw(run)
            skeleton.append((power, groups))
            pending += [power * copies for copies in reversed(groups)]
            nodes += power
        return nodes

    def rooted_skeleton(self, run: Run) -> Skeleton:
        while True:
            groups = self.at_root.draw(run)
            skeleton, singles = [(1, groups)], groups.count(1)
            counted = 1 + self.grow(run, skeleton, groups[: len(groups) - singles], inf)
            room = counted / (1 - run.random()) - counted
            if self.grow(run, skeleton, [1] * singles, room) <= room:
                return skeleton

    def draw(self, run: Run, at: Point, shapes: Shapes, *nodes: Draw) -> Steps:
        """The last of `nodes` draws a leaf, and the first any other node."""
        skeleton: Skeleton = []
        if is_mirrored := run.random() < self.mirror_chance:
            self.grow(run, skeleton, [2], inf)
        built: list[Any] = []
        skeleton = skeleton or self.rooted_skeleton(run)
        while skeleton:
            power, groups = skeleton.pop()
            node = nodes[-1 if sum(groups) + bool(skeleton or is_mirrored) <= 1 else 0]
            branches = [each for copies in groups for each in shapes.repeat([built.pop()], copies)]
            own = yield node(run, at.raised(power))
            built.append((*own, tuple(branches)))
        return mirrored(shapes, built[0]) if is_mirrored else built[0]


class Mirrored(Repeated):
    def end(self, copies: int, work: Work) -> None:
        if work.drawer.text:
            super().end(copies, work)
        else:
            half = work.out[work.starts.pop()]
            work.out[-1:] = (
                (half,) * Mirror() if work.marks else [mirrored(self.tables.shapes, half)]
            )


def free_tree_table(tables: Tables, branch: Table, shape: Any) -> Table:
    """Mark an atom of the root, or of a branch that is copied. A tree has as many ways as atoms."""
    shapes, options = tables.shapes, []
    pointed = None if shapes.labelled else tables.pointed(branch)
    for case in shape.cases:
        node, field = tables.product(case, case.parts[:-1]), case.parts[-1]
        rooted = [tables.pair(tables.pointed(node), tables.named[field])]
        sets = getattr(shapes.classes[field], "cases", ())
        degrees = [shapes.many(name) for name in [each.parts[0] for each in sets] or [field]]
        if pointed and (around := around_a_centre(tables, branch, pointed, degrees)):
            rooted.append(tables.pair(node, tables.listed(tables.either(around))))
        options.append(framed(tables.either(rooted), (case.head,), (-1 - case.fields,)))
    mirrors = [tables.add(Mirrored(tables, pointed, {2: 1}))] if pointed else []
    return tables.unpointed(tables.either([*options, *mirrors]))


def around_a_centre(
    tables: Tables, branch: Table, pointed: Table, degrees: list[Many]
) -> list[Table]:
    """Two or more copies of a pointed branch, and as many other branches as the degrees allow."""
    if (most := degrees[-1].most) is None:
        least = max(degrees[-1].least, 2)
        groups = [[j] for j in range(2, least)] + [
            list(range(least, max(least, tables.capacity) + 1))
        ]
        return [
            tables.pair(
                with_copies(tables, pointed, dict.fromkeys(copies, 1)),
                multiset_table(
                    tables, branch, Many("MSet", degrees[-1].element, least - copies[0], None)
                ),
            )
            for copies in groups
        ]
    exact = multisets_by_count(tables, branch, most - 2)
    allowed = [degree for each in degrees for degree in range(each.least, (each.most or 0) + 1)]
    return [
        tables.pair(
            with_copies(tables, pointed, {j: 1}),
            tables.either([exact[degree - j] for degree in allowed if degree >= j]),
        )
        for j in range(2, most + 1)
    ]
