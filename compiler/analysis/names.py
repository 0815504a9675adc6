"""Checks on the names in a grammar, all reported in one run."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from .. import limits
from ..constructions import construction
from ..errors import BscError, Diagnostic, suggestion
from ..model import grammar as model
from ..model.grammar import Grammar, Reference, Rule, subexpressions
from ..model.graph import reachable


def check_names(grammar: Grammar) -> None:
    arities = {rule.name: len(rule.parameters) for rule in reversed(grammar.rules)}
    if faults := list(islice(_faults(grammar, arities), limits.REPORTED_FAULTS)):
        raise BscError(*faults)


def _faults(grammar: Grammar, arities: dict[str, int]) -> Iterator[Diagnostic]:
    yield from _duplicates(grammar, arities)
    yield from _reference_faults(grammar.start, arities)
    for rule in grammar.rules:
        for expression in subexpressions(rule.body):
            yield from _variable_faults(expression, rule)
            match expression:
                case model.Reference():
                    yield from _reference_faults(expression, arities)
                case model.Union():
                    yield from _label_faults(expression)
                case model.Construction(kind) if kind not in (model.Kind.TREE, model.Kind.POINT):
                    yield from _universe_faults(expression, grammar.labelled)


def unreachable_rules(grammar: Grammar) -> list[Diagnostic]:
    number = {rule.name: index for index, rule in enumerate(grammar.rules)}
    uses: dict[int, list[int]] = {}
    for rule in grammar.rules:
        names = [part.name for part in subexpressions(rule.body) if isinstance(part, Reference)]
        uses.setdefault(number[rule.name], []).extend(number[name] for name in names)
    used = reachable([number[grammar.start.name]], uses.__getitem__)
    return [
        Diagnostic(
            f"rule {rule.name} is unreachable from {grammar.start.name}",
            f"use it, remove it, or sample it with --start {rule.name}",
            rule.place,
            "warning",
        )
        for rule in grammar.rules
        if number[rule.name] not in used
    ]


def _duplicates(grammar: Grammar, arities: dict[str, int]) -> Iterator[Diagnostic]:
    seen: dict[tuple[str, tuple[int | str, ...]], Rule] = {}
    for rule in grammar.rules:
        # Parameters are compared by where each first occurs, so T[i, j] and T[k, l] are the same.
        names = [index if isinstance(index, int) else index.name for index in rule.parameters]
        pattern = tuple(name if isinstance(name, int) else str(names.index(name)) for name in names)
        first = seen.setdefault((rule.name, pattern), rule)
        if first is not rule:
            cause = f"duplicate rule: {rule.name} is already defined on line {first.place.line}"
            yield Diagnostic(cause, "join the two with +, or rename one", rule.place)
        elif len(pattern) != arities[rule.name]:
            cause = f"{rule.name} is already defined with {_indices(arities[rule.name])}"
            yield Diagnostic(cause, "rename one of the two", rule.place)


def _reference_faults(reference: Reference, arities: dict[str, int]) -> Iterator[Diagnostic]:
    name = reference.name
    if name not in arities:
        remedy = suggestion(
            name, [*arities, "Z"], f'add a rule {name} = ..., or quote it: "{name}"'
        )
        yield Diagnostic(f"undefined rule {name}", remedy, reference.place)
    elif len(reference.indices) != arities[name]:
        usage = f"{name}[{', '.join('1' * arities[name])}]" if arities[name] else name
        cause = f"{name} takes {_indices(arities[name])}"
        yield Diagnostic(cause, f"write it like {usage}", reference.place)


def _indices(count: int) -> str:
    return {0: "no index", 1: "one index"}.get(count, f"{count} indices")


def _label_faults(union: model.Union) -> Iterator[Diagnostic]:
    seen = set()
    for alternative in union.alternatives:
        if alternative.label is not None and alternative.label in seen:
            cause = f"duplicate label {alternative.label}"
            yield Diagnostic(cause, "give each alternative its own label", alternative.place)
        seen.add(alternative.label)


def _universe_faults(written: model.Construction, labelled: bool) -> Iterator[Diagnostic]:
    made = construction(written.kind, labelled)
    if made.labelled not in (labelled, None):
        cause, remedy = made.misplaced
        yield Diagnostic(cause.format(written.kind.value), remedy, written.place)


def _variable_faults(expression: model.Expression, rule: Rule) -> Iterator[Diagnostic]:
    known = [index.name for index in rule.parameters if isinstance(index, model.Variable)]
    for number in model.numbers(expression):
        for variable in model.variables(number):
            if (name := variable.name) not in known:
                otherwise = f"write a number, or make the rule a family: {rule.name}[{name}] = ..."
                cause = f"{name} is not a parameter of this rule"
                yield Diagnostic(cause, suggestion(name, known, otherwise), variable.place)
