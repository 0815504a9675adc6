"""The layout of a module's objects, as source."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby

from ..analysis.shapes import shapes_of
from ..model.system import System
from ..runtime.reading.characters import Characters
from ..runtime.reading.shapes import Atom, ByLength, Case, Many, OneOf
from .identifiers import Names
from .layout import TABLE_OPTIONS, Code, call, dictionary, literal


def shapes(system: System, names: Names) -> Code:
    def part(each: Atom | str) -> Code:
        if isinstance(each, str):
            return literal(each)
        return call("Atom", literal(each.size), *[literal(each.text)] * bool(each.text))

    def case(each: Case) -> Code:
        flags = {"bare": each.bare and each.head, "named": each.label}
        given: dict[str, Code] = {flag: "True" for flag in flags if flags[flag]}
        weights: dict[str, object] = {"counts": each.counts, "weight": each.weight}
        given |= {name: literal(weights[name]) for name in weights if weights[name]}
        return call("Case", literal(each.head), *map(part, each.parts), **given)

    def cases(choice: OneOf) -> Iterator[Code]:
        for size, run in groupby(choice.cases, _size_of_literal):
            alike = list(run)
            if size is None or len(alike) < TABLE_OPTIONS:
                yield from map(case, alike)
            else:
                yield call("*literals", literal(size), *(literal(each.head[0]) for each in alike))

    def shape(each: OneOf | Many) -> Code:
        if isinstance(each, Many):
            bounds = literal(each.least), literal(each.most)
            return call("Many", literal(each.kind), case(each.element), *bounds)
        rule: dict[str, Code] = {"rule": literal(each.rule)} if each.rule else {}
        if isinstance(each, ByLength):
            rule["leasts"] = literal(tuple(each.leasts))
        if each.branch:
            rule["branch"] = literal(each.branch)
        ranges = map(literal, each.ranges if isinstance(each, Characters) else ())
        return call(type(each).__name__, *cases(each), *ranges, **rule)

    layout = shapes_of(system, names.__getitem__)
    classes = {name: shape(each) for name, each in layout.classes.items()}
    options: dict[str, Code] = {"labelled": "True"} if system.labelled else {}
    if system.colours:
        options |= {"coloured": "True", "repeat": "diagonal"}
    if system.weighted:
        options["weights"] = "WEIGHTS"
    return call("Shapes", literal(names[system.start]), dictionary(classes), **options)


def _size_of_literal(case: Case) -> int | None:
    """If it is bare, and nothing but its text."""
    match case.parts:
        case (Atom(size, text),) if case.bare and case.head == (text,):
            return None if case.label or case.counts or case.weight else size
    return None
