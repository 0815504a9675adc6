"""The choices that a large object makes, beside their law by exact counts.

In a uniform object, a part of a given class and size is uniform too. So exact counts give the law
of each choice in it: the alternative of a union, the size of a product's next factor, and the
sizes of a collection's components. They come from `runtime/exact`, and owe nothing to the oracle,
the tables or the curves.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from math import inf, lgamma, log
from typing import Any, NamedTuple

import numpy

from ..analysis.counting import count_all
from ..constructions import construction
from ..constructions.free_tree import FreeTree
from ..model.grammar import Kind
from ..model.system import Collection, Node, Product, System, Union
from ..runtime.exact.tables import Measure
from .parts import Dissection, Part

# Of a longer product, only the first factors are tested.
_FACTORS = 4


class Split(NamedTuple):
    """An object of `whole` gives up a part of the class `part`, which leaves an object of `rest`.

    If they are of sizes m and k, that happens part(k)·rest(m - k)/whole(m) times on average. This
    counts the different components of a multiset, and those in one period of a cycle.
    """

    # The class in which it is written.
    place: int
    whole: int
    part: int
    rest: int


class Choice(NamedTuple):
    # A union by its number, or a split.
    site: int | Split
    size: int


def size_class(part: int, whole: int) -> int:
    """Sizes by their octave, counted from the nearer end."""
    return part.bit_length() if 2 * part <= whole else -1 - (whole - part).bit_length()


class ChoiceLaws:
    """For objects up to a size."""

    def __init__(self, system: System, measure: Measure, last: int) -> None:
        self.system, self.measure, self.dissection = system, measure, Dissection(system)
        self.nodes = list(system.nodes)
        self.splits = {index: list(self._splits(index)) for index in range(len(system.nodes))}
        origins = (system.origins[system.start],) * len(self.nodes)
        self.counts = count_all(
            replace(system, nodes=(*self.nodes,), origins=origins), last, measure
        )
        self.logs, self.law = cache(self._logs), cache(self._law)

    def _added(self, node: Node) -> int:
        self.nodes.append(node)
        return len(self.nodes) - 1

    def _splits(self, index: int) -> Iterator[Split]:
        """Those that take a class apart, one after another. The last of a sequence may repeat."""
        system, node = self.system, self.system.nodes[index]
        if isinstance(node, Product) and (parts := [*filter(system.children, node.factors)])[1:]:
            whole = self._added(Product(tuple(parts)))
            for place, part in enumerate(parts[:-1][:_FACTORS], 1):
                rest = self._added(Product(tuple(parts[place:])))
                yield Split(index, whole, part, rest)
                whole = rest
        elif isinstance(node, Collection) and node.most != 0 and self._has_components(index):
            kind = Kind.SEQ if node.kind is Kind.CYC else node.kind
            rest = self._added(node.without(1, construction(kind, system.labelled)))
            yield Split(index, index, node.element, rest)
            if node.kind is Kind.SEQ and _is_open(node):
                yield Split(index, rest, node.element, rest)

    def _has_components(self, index: int) -> bool:
        """Whether a collection is taken apart: its components hold a choice, or may be copies."""
        shape = self.dissection.shapes.many(str(index)).element
        if index in self.system.reflected:  # what a part leaves is no longer of its kind
            return False
        return bool(shape.classes or (shape.fields and index in self.system.symmetric))

    def _logs(self, index: int) -> Any:
        """The logarithms of a class's generating function's coefficients."""
        labels = [lgamma(n + 1) * self.system.labelled for n in range(len(self.counts[index]))]
        logs = [log(n.numerator) - log(n.denominator) if n else -inf for n in self.counts[index]]
        return numpy.subtract(logs, labels)

    def _law(self, choice: Choice) -> dict[int, float]:
        """The mean number of times that it takes each option, or each class of size."""
        site, size = choice
        if isinstance(site, int):
            union = self.system.nodes[site]
            assert isinstance(union, Union)
            shares = [self.logs(each.body)[size] - self.logs(site)[size] for each in union.options]
            weights = [self.measure.weights.get(each.label or "", 1) for each in union.options]
            return dict(enumerate((numpy.exp(shares) * list(map(float, weights))).tolist()))
        part, rest = (
            self.logs(site.part)[: size + 1] - self.logs(site.whole)[size],
            self.logs(site.rest),
        )
        means = numpy.exp(part + rest[size::-1])
        if self._has_alternating_sum(site):
            # Less the sets that hold that component already, and so on.
            for times in range(2, size + 1):
                left = rest[size::-times]
                means[1 : len(left)] -= (-1) ** times * numpy.exp(part[1 : len(left)] + left[1:])
        least, classes = self._least_tested(site, size), _size_classes(size)
        totals = numpy.bincount(classes[least:] + 64, means[least:])
        return {int(each) - 64: totals[each] for each in numpy.flatnonzero(totals)}

    def _has_alternating_sum(self, split: Split) -> bool:
        node = self.system.power_sets().get(split.place)
        return bool(node and _is_open(node) and split.place not in self.system.under_weights)

    def _least_tested(self, split: Split, size: int) -> int:
        """Empty components are left out, and in most sets those that a twin could fit beside."""
        if split.place in self.system.power_sets() and not self._has_alternating_sum(split):
            return size // 2 + 1
        return int(split.place in self.system.collections())

    def taken(self, obj: Any) -> tuple[Counter[Choice], Counter[tuple[Choice, int]]]:
        """How often an object has each choice, and how often each outcome of one."""
        choices, outcomes = Counter[Choice](), Counter[tuple[Choice, int]]()
        pending = [self.dissection.parts(obj)]
        for part in pending:
            inner = self._uniform_parts(part)
            for choice, taken in self._choices(part, inner):
                choices[choice] += 1
                outcomes.update((choice, each) for each in taken)
            pending += (each for each in inner if each.size)
        return choices, outcomes

    def _is_chosen(self, part: Part) -> bool:
        """Whether it is an object of its own class, and no component."""
        return not part.case or bool(part.case.head)

    def _uniform_parts(self, part: Part) -> list[Part]:
        """Those just inside a part that are uniform, given their class and their size."""
        node = self.system.nodes[part.index]
        if isinstance(node, FreeTree) and self._is_chosen(part):
            return self._small_branches(part, node.branch(self.system))
        if part.case or not part.inner:
            return part.inner
        components = self.dissection.without_copies(part)
        may_have_twins = (
            part.index in self.system.power_sets() or part.index in self.system.reflected
        )
        if part.index in self.system.under_weights and may_have_twins:
            return [each for each in components if 2 * each.size > part.size]
        return components

    def _small_branches(self, tree: Part, branch: int) -> list[Part]:
        """The largest branches of a free tree that have under half its size, wherever its root is."""
        found, pending = [], list(tree.inner)
        for part in pending:
            if part.index == branch and self._is_chosen(part) and 2 * part.size < tree.size:
                found.append(part)
            elif part.case:
                pending += part.inner
            elif part.inner:
                pending += self.dissection.without_copies(part)
        return found

    def _choices(self, part: Part, inner: list[Part]) -> Iterator[tuple[Choice, list[int]]]:
        """Those that a part makes itself, each with its outcomes."""
        index, node, size = part.index, self.system.nodes[part.index], part.size
        if part.case:
            if isinstance(node, Union) and self._is_chosen(part):
                if isinstance(node, FreeTree) or index in self.system.wide:
                    return
                if len(node.options) > 1:
                    yield Choice(index, size), [part.case.number]
                index = node.options[part.case.number].body
            splits = self.splits[index] if isinstance(self.system.nodes[index], Product) else []
            size -= part.case.size
        elif isinstance(node, Collection) and node.kind is not Kind.SEQ:
            for split in self.splits[index]:
                least = self._least_tested(split, size)
                sizes = [each.size for each in inner if each.size >= least]
                yield Choice(split, size), [size_class(each, size) for each in sizes]
            return
        else:
            splits = self.splits[index][:1] + self.splits[index][1:] * len(inner)
        for split, each in zip(splits, inner, strict=False):
            is_tested = each.size >= self._least_tested(split, size)
            yield Choice(split, size), [size_class(each.size, size)] * is_tested
            size -= each.size


def _is_open(node: Collection) -> bool:
    """Whether taking components out of it leaves the same bounds, after the first."""
    return node.most is None and node.least <= 1


def _size_classes(whole: int) -> Any:
    """`size_class` of every size up to the whole."""
    sizes = numpy.arange(whole + 1)
    octaves = numpy.frexp(sizes)[1]
    return numpy.where(2 * sizes <= whole, octaves, -1 - octaves[::-1])
