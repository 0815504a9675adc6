"""`Point(A)`: the objects of A with one atom marked, by differentiating the rules.

A mark breaks every symmetry that would move it, so labelled and unlabelled classes have the same rules:
those of the derivative of a species (Bergeron, Labelle and Leroux 1998, sections 1.4 and 2.1).
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..constructions import construction
from ..constructions.free_tree import FreeTree
from ..errors import error
from ..model.grammar import Kind
from ..model.system import Atom, Collection, Node, Option, Product, System, Union

MARKED = "marked"
# The places that a mark may have in one atom, or in a collection with bounds.
_PLACES = 1_000

# The factors of a product.
Way = list[int]


def pointed(system: System, points: Sequence[int]) -> tuple[System, dict[int, int]]:
    """With each of these unions holding its one option pointed; and the class that each new union points."""
    copies: dict[int, int] = {}
    # Inner ones first.
    for index in sorted(points, key=lambda each: len(system.below([each]))):
        (inner,) = system.children(index)
        if index in system.below([inner]):
            cause, remedy = "this points a class that holds it", "move Point out of the recursion"
            raise error(cause, remedy, system.origins[index].place)
        pointing = _Pointing(system, index)
        if not (ways := pointing.finished(inner)):
            raise error(
                "there is no atom here to mark", "leave out Point", system.origins[index].place
            )
        pointing.nodes[index] = Union(tuple(Option(pointing.product(way)) for way in ways))
        system = replace(system, nodes=tuple(pointing.nodes), origins=tuple(pointing.origins))
        copies |= {new: old for old, new in pointing.copies.items()}
    return system, copies


class _Pointing:
    def __init__(self, system: System, point: int) -> None:
        self.system, self.origin = system, system.origins[point]
        self.nodes, self.origins = list(system.nodes), list(system.origins)
        self.shared: dict[Node, int] = {}
        self.copies: dict[int, int] = {}
        self.pending: list[int] = []
        # A union of nothing is a member of a family that was truncated, and has atoms.
        self.solid = system.above(
            index
            for index, node in enumerate(system.nodes)
            if (node.size if isinstance(node, Atom) else not system.children(index))
        )

    def finished(self, index: int) -> list[Way]:
        ways = self.ways(index)
        for old in self.pending:
            union = self.nodes[old]
            assert isinstance(union, Union)
            options = tuple(new for each in union.options for new in self._options(each, union))
            self.nodes[self.copies[old]] = Union(options, union.rule and f"{union.rule}'")
        return ways

    def _options(self, option: Option, union: Union) -> Iterator[Option]:
        factors = self.system.factors(option.body)
        # A free tree is rooted at the node that has the mark.
        ways = self._in_product(factors, len(factors) - isinstance(union, FreeTree))
        for way in [self.one_of(ways)] if option.label and ways else ways:
            yield Option(self.product(way), option.label)

    def ways(self, index: int) -> list[Way]:
        node = self.nodes[index]
        if index not in self.solid:
            return []
        if isinstance(node, Product):
            return self._in_product(node.factors, len(node.factors))
        if isinstance(node, Collection):
            return list(self._in_collection(index, node))
        if isinstance(node, Atom) or index in self.system.wide:
            places = self._checked(node.size if isinstance(node, Atom) else 1, index)
            body = self.product([index, *self.one_of([[]] * places)])
            return [[self.added(Union((Option(body, MARKED),)))]]
        if index not in self.copies:
            self.copies[index], origin = len(self.nodes), self.origins[index]
            name, bracket, indices = origin.name.partition("[")
            self.nodes.append(Union(()))
            self.origins.append(replace(origin, name=self._fresh(f"{name}'", bracket + indices)))
            self.pending.append(index)
        return [[self.copies[index]]]

    def _in_product(self, factors: Sequence[int], among: int) -> list[Way]:
        return [
            [*factors[:at], *way, *factors[at + 1 :]]
            for at in range(among)
            for way in self.ways(factors[at])
        ]

    def _in_collection(self, index: int, node: Collection) -> Iterator[Way]:
        if node.distinct:
            remedy = "use MSet, or point a class without it"
            raise error("an atom inside a PSet cannot be marked", remedy, self.origins[index].place)
        if node.most == 0:
            return
        mark, rest = self.one_of(self.ways(node.element)), node.without(1)
        least, most = rest.least, rest.most

        def row(
            low: int, high: int | None, kind: Kind = Kind.SEQ, element: int = node.element
        ) -> Way:
            made = construction(kind, self.system.labelled)
            return [self.added(made(element, max(low, 0), high))] if high != 0 else []

        def beside(before: int, fewest: int) -> Way:
            return row(max(least - before, fewest), None if most is None else most - before)

        if node.kind is Kind.SEQ:
            for before in range(self._checked(least if most is None else most + 1, index)):
                yield [*row(before, before), *mark, *beside(before, 0)]
            if most is None:
                yield [*row(least, None), *mark, *row(0, None)]
        elif node.kind is Kind.USEQ:
            # By the length of the shorter side. Each side is read from the mark outwards.
            pair = Kind.SET if self.system.labelled else Kind.MSET
            lengths = max(1, (least + 1) // 2) if most is None else most // 2 + 1
            for short in range(lengths):
                if most is None or 2 * short < most:
                    yield [*mark, *row(short, short), *beside(short, short + 1)]
                if 2 * short >= least:
                    yield [*mark, *(row(2, 2, pair, *row(short, short)) if short else [])]
            if most is None:
                yield [*mark, *row(2, 2, pair, *row(lengths, None))]
        else:
            kind = {Kind.CYC: Kind.SEQ, Kind.UCYC: Kind.USEQ}.get(node.kind, node.kind)
            yield [*mark, *row(least, most, kind)]

    def _checked(self, places: int, index: int) -> int:
        if places > _PLACES:
            cause = f"a mark could have {places:,} places here, and at most {_PLACES:,} are listed"
            raise error(cause, "use a smaller number", self.origins[index].place)
        return places

    def one_of(self, ways: list[Way]) -> Way:
        options = tuple(Option(self.product(way)) for way in ways)
        return ways[0] if len(ways) == 1 else [self.added(Union(options))]

    def product(self, way: Way) -> int:
        return way[0] if len(way) == 1 else self.added(Product(tuple(way)) if way else Atom(0))

    def added(self, node: Node) -> int:
        if node not in self.shared:
            self.shared[node] = len(self.nodes)
            self.nodes.append(node)
            self.origins.append(replace(self.origin, name=f"{self.origin.name}.{len(self.shared)}"))
        return self.shared[node]

    def _fresh(self, stem: str, indices: str) -> str:
        """Another Point may have pointed the same class."""
        is_taken = any(each.name == stem + indices for each in self.system.origins)
        return f"{stem}.{self.origin.name}{indices}" if is_taken else stem + indices
