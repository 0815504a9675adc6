"""The frequency of every label and literal in large objects, all at once.

A Boltzmann sampler is a branching process, so the mean numbers of calls to each class solve a
linear system. At a singularity its matrix has the eigenvalue 1, and large objects call classes in
the proportions of the eigenvector. A call at x^j makes j copies of what it draws.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence

from ..arithmetic.numbers import real
from ..constructions.quotient import quotients
from ..model.system import Atom, Collection, Product, Union
from .linear import Solver
from .singularity import find_dominant
from .values import Level, Oracle

_DIGITS = 21
_NEGLIGIBLE = 1e-14


def large_frequencies(oracle: Oracle) -> dict[str, float] | None:
    """Occurrences for each atom. None unless one recursion, sequence or cycle sets them.

    Also None where the terms of a PSet would cancel, which doubles cannot follow, and where
    they hold free trees, which no branching process draws.
    """
    system = oracle.system
    sets = system.power_sets().values()
    if oracle.delicate_sets or any(n.is_closed or oracle.null_objects[n.element] for n in sets):
        return None
    found = find_dominant(oracle, digits=_DIGITS)
    singularity = found[system.start]
    if len(singularity.causes) != 1 or singularity.kind == "essential":
        return None
    ((cause, *_),) = singularity.causes
    if not system.below([cause]).isdisjoint(quotients(system)):
        return None
    if curve := found[cause].curve:
        pinned = oracle.equations.class_of(curve.unknowns[curve.pinned])
        return _Calls(oracle.at(curve.x, 10, curve.values), pinned, critical=True).frequencies()
    node = system.nodes[cause]
    if isinstance(node, Collection) and node.renews:
        return _Calls(oracle.at(singularity.rho, 10), node.element, critical=False).frequencies()
    return None


class _Calls:
    """All that follows from one call to `root`; if it is `critical`, until the next calls to it."""

    def __init__(self, top: Level, root: int, critical: bool) -> None:
        self.top, self.oracle, self.system = top, top.oracle, top.oracle.system
        self.held = root if critical else None
        # By the power of x and then the class: the calls that are yet to be followed.
        self.waiting: dict[int, dict[int, float]] = {1: defaultdict(float, {root: 1.0})}
        self.atoms = 0.0
        self.occurrences: dict[str, float] = defaultdict(float)

    def frequencies(self) -> dict[str, float]:
        while self.waiting:
            level = self.top.raised(min(self.waiting))
            calls = self.waiting[level.power]
            for component in reversed(self.system.components):
                if any(calls.get(index) for index in component):
                    self.follow(level, component, calls)
            del self.waiting[level.power]
        return {name: count / self.atoms for name, count in self.occurrences.items()}

    def follow(self, level: Level, component: Sequence[int], calls: dict[int, float]) -> None:
        steps = {index: list(self.steps(level, index)) for index in component}
        position = {index: place for place, index in enumerate(component)}
        totals = [calls[index] for index in component]
        if component[0] in self.system.recursive:
            entries = defaultdict(float, {(place, place): 1.0 for place in position.values()})
            for index, place in position.items():
                for child, mean, _ in steps[index]:
                    if child in position and (child, level.power) != (self.held, 1):
                        entries[position[child], place] -= mean
            totals = Solver(entries, len(component)).solve(totals)
        for index, total in zip(component, totals, strict=True):
            node = self.system.nodes[index]
            if isinstance(node, Atom):
                self.atoms += level.power * total * node.size
                self.occurrences[node.name] += level.power * total
            for child, mean, label in steps[index]:
                calls[child] += total * mean
                self.occurrences[label or ""] += level.power * total * mean
            if isinstance(node, Collection) and node.symmetric:
                for copies, mean in self.copied(level, index, node):
                    if abs(total * mean) * copies * level.power > _NEGLIGIBLE:
                        later = self.waiting.setdefault(copies * level.power, defaultdict(float))
                        later[node.element] += total * mean

    def steps(self, level: Level, index: int) -> Iterator[tuple[int, float, str | None]]:
        """The classes that one call leads to at the same power, how often, and under what label."""
        match self.system.nodes[index]:
            case Product(factors):
                yield from ((factor, 1.0, None) for factor in factors)
            case Union(options):
                weights = [self.oracle.weights.get(o.label or "", 1) for o in options]
                values = [
                    level.value(option.body) * weight**level.power
                    for option, weight in zip(options, weights, strict=True)
                ]
                total = sum(values)
                for option, value in zip(options, values, strict=True):
                    yield option.body, float(value / total), option.label
            case Collection(element=element):
                side, own = self.oracle.side(index), level.value(index)
                mean = level.evaluate(
                    [self.oracle.equations.argument(index)],
                    lambda at: real(sum(slope for _, slope in side.linearised(at, own)[1])),
                )
                yield element, float(mean), None

    def copied(self, level: Level, index: int, node: Collection) -> list[tuple[int, float]]:
        """The mean number of components with j copies: the slope of log value by log A(z^j)."""
        argument, own = self.oracle.equations.argument(index), level.value(index)

        def means(at: Level) -> list[tuple[int, float]]:
            element, higher = at.values[argument], at.higher_powers(argument)
            return [
                (copies, float(node.slope_at_power(copies, element, higher, own)))
                for copies in range(2, 1 + (node.most or node.least + higher.terms))
            ]

        return level.evaluate([argument], means)
