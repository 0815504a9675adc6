"""The law of each random choice, as a formula in x and the baked values."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby
from math import fsum, log

from ..analysis.levels import first_objects
from ..constructions.quotient import Quotient
from ..model.stages import Call, SetLaw
from ..model.system import Atom, Collection, Option, Union
from ..plan.baking import baked_rules
from ..plan.model import Plan
from .identifiers import Names
from .layout import TABLE_OPTIONS, Code, Group, call, literal, tuple_of

_RESULTS = {
    "bounded_sets": "RetriedSets | ProfiledSets",
    "weighted_sets": "Sets | RetriedSets",
    "large_sets": "SparseSets | SpectralSets",
}


@dataclass(frozen=True)
class Property:
    name: str
    type: str
    value: Code


class Laws:
    def __init__(self, plan: Plan, names: Names) -> None:
        self.plan, self.system, self.names = plan, plan.system, names
        self.baked = frozenset(baked_rules(plan.system))
        # The logarithms that formulas refer to by name, each with its class.
        self.wanted: dict[str, tuple[int, str | None]] = {}

    def properties(self) -> list[Property]:
        laws = []
        for index, node in enumerate(self.system.nodes):
            if isinstance(node, Quotient):
                law = written(node.law(self.system, self, index))
            elif isinstance(node, Union) and len(node.options) > 1:
                law = call(
                    "Choice", *_repeats(self.log_option(index, each) for each in node.options)
                )
            elif isinstance(node, Collection):
                law = written(node.law(self, index))
            else:
                continue
            returns = _RESULTS.get(law.opening[:-1], law.opening[:-1])
            laws.append(Property(f"law_{self.names[index]}", returns, law))
        laws += self.for_tuning()
        values: dict[str, Property] = {}
        while missing := [name for name in self.wanted if name not in values]:
            for name in missing:
                values[name] = Property(name, "float", self.log_value(*self.wanted[name]))
        return laws + list(values.values())

    def for_tuning(self) -> list[Property]:
        """What a module needs to find x, and the values of its rules there."""
        plan, names, found = self.plan, self.names, []
        for index in dict.fromkeys(plan.route.loose):
            totals = f"lambda: self.law_{names[index]}.log_total", self.log_element(index)
            law = call("LooseSets", *totals, "SHAPES", literal(names[index]))
            found.append(Property(f"loose_{names[index]}", "LooseSets", law))
        for index in plan.route.held():
            whole = index in plan.route.wholes
            value = (
                self._own_value(index) if whole else self.log_value(self.system.children(index)[0])
            )
            found.append(Property(f"held_{names[index]}", "float", value))
        if any(each.ladder for each in plan.tunings):
            found.append(Property("total", "float", self.log_class(self.system.start)))
        for index in sorted(self.baked) if plan.solves else ():
            found.append(Property(f"right_{names[index]}", "float", self.log_right_side(index)))
        return found

    def name(self, index: int) -> str:
        return self.names[index]

    def set_law(self, index: int) -> SetLaw:
        return self.plan.set_laws[index]

    def smallest_objects(self, index: int) -> tuple[tuple[int, int, float], ...]:
        """The number, size and log weight of each kind of small object of a collection's element."""
        node, weights = self.system.collections()[index], self.plan.weights
        found = first_objects(self.system, node.element, self.plan.sizes[node.element], node.widest)
        return tuple(
            (number, size, fsum([times * log(weights[name]) for name, times in names]))
            for number, size, names in found
        )

    def spectrum(self, index: int, colours: str) -> Code:
        """The spectrum of a collection's element."""
        inside = self.system.below(self.system.children(index))
        nodes = [type(node) for i, node in self.system.collections().items() if i in inside]
        kinds = {node.kind.value: node.table.__name__ for node in nodes}
        pairs = (tuple_of([literal(kind), table]) for kind, table in sorted(kinds.items()))
        return call("spectrum_of", "SHAPES", literal(self.names[index]), colours, *pairs)

    def weight(self, name: str | None) -> list[str]:
        return [f"self.weight({literal(name)})"] if name in self.plan.weights else []

    def log_option(self, union: int, option: Option) -> str:
        value = self.log_value(option.body, option.label)
        return f"self.if_small({value})" if (union, option) in self.plan.skipped else value

    def log_value(self, index: int, label: str | None = None) -> str:
        size, terms = 0, self.weight(label)
        for factor, times in Counter(self.system.factors(index)).items():
            node = self.system.nodes[factor]
            if isinstance(node, Atom):
                size += node.size * times
                terms += [f"log({node.variety})"] * bool(node.characters)
                terms += [_multiple(times, weight) for weight in self.weight(node.name)]
            else:
                terms.append(_multiple(times, self.log_class(factor)))
        atom = "self.log_z" if self.system.colours is None else "self.log_atom"
        return " + ".join([_multiple(size, atom)] * bool(size) + terms) or "0.0"

    def log_class(self, index: int) -> str:
        held = index in self.plan.route.wholes
        return f"self.held_{self.names[index]}" if held else self._own_value(index)

    def _own_value(self, index: int) -> str:
        if index in self.baked:
            return f'self.baked("{self.names[index]}")'
        return self.log_right_side(index)

    def log_right_side(self, index: int) -> str:
        node, name = self.system.nodes[index], self.names[index]
        if isinstance(node, Union) and len(node.options) == 1 and not isinstance(node, Quotient):
            self.wanted[f"log_{name}"] = node.options[0].body, node.options[0].label
            return f"self.log_{name}"
        return f"self.law_{name}.log_total"

    def log_element(self, index: int) -> str:
        return self._off_pole(index, "self", self.log_value(self.system.children(index)[0]))

    def at_powers(self, index: int, owner: str = "self", off_pole: bool = True) -> str:
        name, point = f"log_{self.names.items[index]}", f"{owner}.raised(j)"
        self.wanted[name], value = (self.system.children(index)[0], None), f"{point}.{name}"
        return f"lambda j: {self._off_pole(index, point, value) if off_pole else value}"

    def _off_pole(self, index: int, point: str, element: str) -> str:
        """A collection has no law at its pole, so one from just below stands in."""
        if index in self.plan.route.held() and index not in self.plan.route.wholes:
            return f"{point}.held_{self.names[index]}"
        return f"{point}.below_pole({element})" if index in self.plan.route.poles() else element

    def decay(self, index: int, owner: str = "self") -> str:
        if index in self.system.under_weights:
            bounded = self.system.collections()[index].most is not None
            return "-inf" if bounded else f"log_decay_of({self.at_powers(index, owner, False)})"
        least = self.plan.sizes[self.system.children(index)[0]].least
        return _multiple(max(least, 1), f"{owner}.log_z")


def written(law: Call) -> Group:
    def argument(given: object) -> Code:
        if isinstance(given, Call):
            return written(given)
        return given if isinstance(given, str | Group) else literal(given)

    return call(law.function, *map(argument, law.arguments))


def _repeats(terms: Iterable[str]) -> Iterator[str]:
    for term, run in groupby(terms):
        times = len(list(run))
        yield from [term] * times if times < TABLE_OPTIONS else [f"*[{term}] * {times}"]


def _multiple(times: int, term: str) -> str:
    return term if times == 1 else f"{times} * {term}"
