"""The front end for Boltzmann Brain's algebraic specifications."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, replace
from typing import Any

from lark import Token, v_args
from lark.tree import Meta

from .. import limits
from ..errors import Diagnostic, Source, error
from ..model.grammar import (
    Alternative,
    Atom,
    Construction,
    Expression,
    Grammar,
    Kind,
    Product,
    Reading,
    Reference,
    Rule,
    Steering,
    Union,
)
from .imports import Files
from .parsing import Notation
from .reading import Reader, named_reference, start_reference

_ASSUMED_SIZE = 1_000


@dataclass(frozen=True)
class _Constructor:
    """A list or tuple type has one constructor, whose name is that of the type."""

    name: str | None
    weight: int
    body: Expression
    target: Token | None


def parse_brain(source: Source, reading: Reading, files: Files) -> Grammar:
    labelled, start = reading.labelled, reading.start
    reader = _BrainReader(source)
    rules = reader.read()
    generate = reader.annotations.get("@generate")
    if start is None and generate and rules:
        first = named_reference(str(generate), reader.place(generate))
    else:
        first = start_reference(start, rules, source)
    shares = reader.shares()
    return Grammar(
        rules,
        first,
        bool(labelled),
        source,
        steering=shares,
        size=reader.size(),
        warnings=tuple(reader.warnings),
    )


@v_args(meta=True)
class _BrainReader(Reader):
    notation = Notation(
        "brain.lark",
        example="a Boltzmann Brain type looks like: M = Leaf | Unary M (2) | Binary M M.",
        openings=r"--.*|\{-[\s\S]*?(?:-\}|\Z)|(?P<opening>^[ \t]*(?:@|[\w']+[ \t]*=))",
    )

    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self.annotations: dict[str, Token] = {}
        self.constructors: list[_Constructor] = []
        self.warnings: list[Diagnostic] = []

    def annotation(self, meta: Meta, items: list[Token]) -> None:
        self.annotations[str(items[0])] = items[1]

    def definition(self, meta: Meta, items: list[Any]) -> Rule:
        name, *constructors = items
        named = [replace(each, name=each.name or str(name)) for each in constructors]
        self.constructors += named
        alternatives = tuple(Alternative(each.name, each.body, each.body.place) for each in named)
        place = self.place(meta)
        return Rule(str(name), (), Union(alternatives, place), self.place(name), place.text)

    def constructor(self, meta: Meta, items: list[Any]) -> _Constructor:
        name, *arguments, written_weight, target = items
        weight = 1 if written_weight is None else self.integer(written_weight)
        body = Product((Atom(weight, None, self.place(name)), *arguments), self.place(meta))
        return _Constructor(str(name), weight, body, target)

    def synonym(self, meta: Meta, items: list[Any]) -> _Constructor:
        return _Constructor(None, 0, *items)

    def reference(self, meta: Meta, items: list[Token]) -> Reference:
        return Reference(str(items[0]), (), self.place(meta))

    def list_of(self, meta: Meta, items: list[Expression]) -> Construction:
        return Construction(Kind.SEQ, items[0], 0, None, self.place(meta))

    def tuple_of(self, meta: Meta, items: list[Expression]) -> Product:
        return Product(tuple(items), self.place(meta))

    def size(self) -> tuple[int, int] | None:
        bounds = self.annotations.get("@lowerBound"), self.annotations.get("@upperBound")
        if any(bounds) or "@size" not in self.annotations:
            return self.size_window(*bounds)
        # @size is a mean, and no object need have that very size.
        mean = self.size_value(self.annotations["@size"])
        slack = max(1, mean // 10)
        return max(0, mean - slack), mean + slack

    def shares(self) -> tuple[Steering, ...]:
        uses = Counter(each.name for each in self.constructors)
        shares = []
        for each in self.constructors:
            if each.name and each.target:
                place = self.place(each.target)
                if uses[each.name] > 1:
                    cause = f"{each.name} has a target, and names several constructors"
                    raise error(cause, "give each constructor its own name", place)
                shares.append(
                    Steering(each.name, self._share(each.weight, each.target), True, place)
                )
        return tuple(shares)

    def _share(self, weight: int, target: Token) -> float:
        """A fraction is a share. A whole number is the constructor's part of @size."""
        share, place = float(target), self.place(target)
        if target.isdigit() and "@size" in self.annotations:
            share /= max(self.size_value(self.annotations["@size"]), 1)
        elif target.isdigit():
            share /= _ASSUMED_SIZE
            cause = f"there is no @size, so this is read as a part of {_ASSUMED_SIZE:,}"
            remedy = f"add a line such as @size {_ASSUMED_SIZE}, or give a share such as [0.3]"
            self.warnings.append(Diagnostic(cause, remedy, place, "warning"))
        # Constructors of weight 0 may outnumber the atoms.
        if not 1 / limits.WEIGHT <= share <= (1 if weight else limits.WEIGHT):
            cause = f"this asks for {100 * share:g}% of the size"
            raise error(cause, "give a target above 0 that fits in the object", place)
        return share
