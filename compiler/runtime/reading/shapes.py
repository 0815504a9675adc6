"""The layout of objects, for the functions that read or build them without drawing."""

from __future__ import annotations

from bisect import bisect
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from ..drawing.slots import repeated


class Atom(NamedTuple):
    size: int
    text: str = ""


class Case:
    """A product: a head of fixed strings, then its parts, which are atoms and named classes."""

    def __init__(
        self,
        head: tuple[str, ...],
        *parts: Atom | str,
        bare: bool = False,
        named: bool = False,
        counts: tuple[str, ...] = (),
        weight: str = "",
    ) -> None:
        self.head, self.parts, self.bare = head, parts, bare
        self.counts, self.weight = counts, weight
        self.label = head[0] if named else ""
        # What weights and shares refer to: the label, other steered names, and literals in quotes.
        self.names = [self.label] * named + list(counts)
        self.names += [f'"{part.text}"' for part in parts if isinstance(part, Atom) and part.text]
        # In a balanced law it has a weight of its own too, which is named by its exact fraction.
        self.weighed = self.names + [weight] * bool(weight)
        self.size = sum(part.size for part in parts if isinstance(part, Atom))
        self.number = self.fields = 0
        # Each with its field.
        self.classes: list[tuple[str, int]] = []

    def lay_out(self, number: int, marked: bool) -> None:
        self.number = number
        for part in self.parts:
            if isinstance(part, str):
                self.classes.append((part, self.fields))
            self.fields += part.size * marked if isinstance(part, Atom) else 1

    def texts(self) -> list[str]:
        """What stands before, between and after its classes."""
        texts = [""]
        for part in self.parts:
            if isinstance(part, Atom):
                texts[-1] += part.text
            else:
                texts.append("")
        return texts

    def fields_of(self, value: Any) -> Any:
        return (value,)[: self.fields] if self.bare else value[len(self.head) :]


def literals(size: int, *texts: str) -> list[Case]:
    return [Case((text,), Atom(size, text), bare=True) for text in texts]


class OneOf:
    """A rule or a union."""

    # For a free tree: the rule of its branches; and the shape of its centre, with what finds that.
    branch = ""
    centre: tuple[Many, Callable[[Any], Any]] | None = None

    def __init__(self, *cases: Case, rule: str = "") -> None:
        self.cases, self.rule = cases, rule
        self.by_key: dict[Any, Case] = {}

    def lay_out(self, marked: bool) -> None:
        tags = Counter(case.head[0] for case in self.cases)
        for number, case in enumerate(self.cases):
            case.lay_out(number, marked)
            if case.bare or len(case.head) == tags[case.head[0]] == 1:
                self.by_key.update(dict.fromkeys(case.head, case))
            else:
                key = case.head if len(case.head) > 1 else (case.head[0], 1 + case.fields)
                self.by_key[key] = case

    def case_of(self, value: Any) -> Case:
        tag, cases = value if isinstance(value, str) else value[0], self.by_key
        return cases.get(tag) or cases.get((tag, len(value))) or cases[tag, value[1]]

    def by_tag(self, make: Callable[[Case], Any]) -> dict[Any, Any]:
        """A dictionary to fill. For a case that is not listed, `make` gives the entry."""
        return {}


class ByLength(OneOf):
    """Collections of one element, each with its least length. The last can read them all."""

    def __init__(self, *cases: Case, leasts: Sequence[int]) -> None:
        super().__init__(*cases)
        self.leasts, self.read_as = leasts, str(cases[-1].parts[0])

    def lay_out(self, marked: bool) -> None:
        for number, case in enumerate(self.cases):
            case.lay_out(number, marked)
            case.bare = True

    def case_of(self, value: Any) -> Case:
        return self.cases[bisect(self.leasts, value if type(value) is int else len(value)) - 1]


class Many:
    """A collection. If its components have no fields, its value is their number."""

    def __init__(self, kind: str, element: Case, least: int, most: int | None) -> None:
        self.kind, self.element, self.least, self.most = kind, element, least, most

    def lay_out(self, marked: bool) -> None:
        self.element.lay_out(0, marked)
        self.element.bare = self.element.fields == 1  # a lone field is the whole component


class Shapes:
    """The classes of a grammar by name, each after those it uses where recursion allows."""

    def __init__(
        self,
        start: str,
        classes: Mapping[str, OneOf | Many],
        labelled: bool = False,
        coloured: bool = False,
        repeat: Callable[[Sequence[Any], int], tuple[Any, ...]] = repeated,
        weights: Mapping[str, float] | None = None,
    ) -> None:
        self.start, self.classes, self.labelled = start, classes, labelled
        self.repeat, self.weighted = repeat, weights is not None
        self.weights: Mapping[str, float] = weights or {}
        self.marked = labelled or coloured
        self.cases: list[Case] = []
        for shape in classes.values():
            shape.lay_out(self.marked)
            self.cases += [shape.element] if isinstance(shape, Many) else shape.cases

    def reading(self, name: str) -> OneOf | Many:
        """The shape by which to read an object of a class."""
        shape = self.classes[name]
        return self.classes[shape.read_as] if isinstance(shape, ByLength) else shape

    def many(self, name: str) -> Many:
        shape = self.classes[name]
        assert isinstance(shape, Many)
        return shape
