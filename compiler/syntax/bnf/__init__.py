"""The front end for BNF, as textbooks write it."""

from __future__ import annotations

from dataclasses import replace

from ... import limits
from ...errors import Diagnostic, Place, Source, error, suggestion
from ...model.grammar import Grammar, Reading, Reference, Rule, Union
from ..definitions import with_definitions
from ..imports import Files
from ..notes import Notes
from ..reading import report
from ..rewriting.expressions import Names, leaves
from ..rewriting.finite import finitely_ambiguous
from ..rewriting.pruning import ending, reached
from .statements import BnfReader, rule_name


def parse_bnf(source: Source, reading: Reading, files: Files) -> Grammar:
    labelled, start = reading.labelled, reading.start
    notes = Notes()
    by_name = _joined(BnfReader(source, notes).read())
    if not by_name:
        remedy = 'write one, such as: <tree> ::= "x" | "(" <tree> <tree> ")"'
        raise error("the grammar has no rules", remedy, Place(source, 0, 0))
    rules = list(with_definitions(list(by_name.values()), reading, plain=True))
    by_name = {rule.name: rule for rule in rules}
    first = Reference(rules[0].name, (), rules[0].place)
    if start is not None:
        first = Reference(rule_name(start), (), Place(Source("--start", start), 0, len(start)))
    _check_names([first, *(leaf for rule in rules for leaf in leaves(rule.body))], by_name)
    used = {rule.name for rule in reached(rules, first.name)}
    for rule in rules if start is None and not reading.define else ():
        if rule.name not in used:
            cause = f"sampling starts from the first rule, {first.name}, which does not reach"
            notes.add(
                cause, "put the main rule first, or name it with --start", rule.name, rule.place
            )
    rules = finitely_ambiguous(ending(rules, first, notes), first.name, Names(by_name))
    warnings, names = notes.warnings(), frozenset(by_name)
    return Grammar(tuple(rules), first, bool(labelled), source, warnings=warnings, names=names)


def _joined(rules: tuple[Rule, ...]) -> dict[str, Rule]:
    """A name may have several rules, each with some of its alternatives."""
    groups: dict[str, list[Rule]] = {}
    for rule in rules:
        groups.setdefault(rule.name, []).append(rule)
    joined = {}
    for name, group in groups.items():
        bodies = [rule.body for rule in group if isinstance(rule.body, Union)]
        body = Union(tuple(each for part in bodies for each in part.alternatives), bodies[0].place)
        joined[name] = replace(group[0], body=body, text="\n".join(rule.text for rule in group))
    return joined


def _check_names(uses: list[Reference], rules: dict[str, Rule]) -> None:
    faults: dict[str, Diagnostic] = {}
    for use in uses:
        if (
            use.name not in rules
            and use.name not in faults
            and len(faults) < limits.REPORTED_FAULTS
        ):
            otherwise = f'add a rule {use.place.text} ::= ..., or quote it: "{use.name}"'
            remedy = suggestion(use.name, rules, otherwise)
            faults[use.name] = Diagnostic(f"undefined rule {use.name}", remedy, use.place)
    report(list(faults.values()))
