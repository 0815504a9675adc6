"""From what a reader gives to a grammar."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial

from ... import limits
from ...errors import Diagnostic, Place, Source, error, suggestion
from ...model.grammar import Atom, Expression, Grammar, Product, Reading, Reference, Rule, Union
from ..definitions import Literal, Regex, as_plain, definitions
from ..imports import Files
from ..lengths import in_characters
from ..reading import report
from ..rewriting.expressions import Names, with_leaves
from ..rewriting.finite import finitely_ambiguous
from ..rewriting.pruning import pruned, reached
from ..settings import flag_place
from ..tokens import writable
from ..tokens.regular import Automaton
from .automata import automaton_of
from .lexicon import with_tokens
from .regularity import Patterns, all_leaves, without_differences
from .unfolding import Unfolding
from .written import Prose, Written, rule_name


def front_end(read: Callable[[Source], Written]) -> Callable[[Source, Reading, Files], Grammar]:
    return lambda source, reading, files: lowered(read(source), source, reading)


def lowered(written: Written, source: Source, reading: Reading) -> Grammar:
    notes, rules = written.notes, _joined(written.rules)
    if not rules:
        raise error("the grammar has no rules", "check the file, and --syntax", Place(source, 0, 0))
    used = [leaf for rule in rules.values() for leaf in all_leaves(rule.body)]
    known = {*rules, *(leaf.name for leaf in used if type(leaf) is Reference)}
    for rule in definitions(reading, known, written.is_abnf):
        rules[rule.name] = replace(rule, body=as_plain(rule))
    start = _start(written, rules, reading)
    needed = reached(list(rules.values()), start.name, all_leaves)
    if not (reading.start or reading.define or written.start):
        _note_unreached(written, needed, start)
    lost = _lost(needed, rules, written.is_abnf)
    names, patterns = Names([*known, *rules]), Patterns(rules, reading.alphabet)
    parser = None
    if written.tokens:
        result, parser = with_tokens(written, start, lost, patterns, reading, names)
    else:
        usable = writable(without_differences(needed, patterns, names), start, lost, notes)
        result = finitely_ambiguous(_spelled(usable, start, reading, names), start.name, names)
    grammar = Grammar(
        tuple(result),
        start,
        bool(reading.labelled),
        source,
        steering=tuple(written.steering),
        warnings=notes.warnings(),
        indented=written.indented,
        names=frozenset([*rules, *(each.name for each in written.steering)]),
        parser=parser,
    )
    return in_characters(grammar) if written.in_characters and not written.tokens else grammar


def _joined(rules: Iterable[Rule]) -> dict[str, Rule]:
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


def _start(written: Written, rules: dict[str, Rule], reading: Reading) -> Reference:
    given = reading.start or written.start
    if given is None:
        first = next(iter(rules.values()))
        return Reference(first.name, (), first.place)
    spellings = {name.lower(): name for name in rules if written.is_abnf}
    name, place = spellings.get(given.lower(), rule_name(given)), flag_place("--start", given)
    if name not in rules:
        raise error(f"undefined rule {name}", suggestion(name, rules, "name a rule"), place)
    return Reference(name, (), place if reading.start else rules[name].place)


def _note_unreached(written: Written, needed: Sequence[Rule], start: Reference) -> None:
    cause = f"sampling starts from the first rule, {start.name}, which does not reach"
    remedy = "put the main rule first, or name it with --start"
    fine = {*written.tokens, *(rule.name for rule in needed)}
    for rule in written.rules:
        if rule.name not in fine and rule.place.source is start.place.source:
            written.notes.add(cause, remedy, rule.name, rule.place)


def _lost(needed: Sequence[Rule], rules: dict[str, Rule], may_lack: bool) -> dict[str, Diagnostic]:
    """Why some leaves have no text. A name without a rule is an error, unless rules may lack."""
    lost, faults = dict[str, Diagnostic](), dict[str, Diagnostic]()
    for rule in needed:
        for use in all_leaves(rule.body):
            name, is_unknown = use.name, type(use) is Reference and use.name not in rules
            if isinstance(use, Prose):
                remedy = f"give its rule with --define '{rule.name}=...'"
                lost.setdefault(name, Diagnostic(f"{name} is only prose", remedy, use.place))
            elif is_unknown and may_lack:
                remedy = f"add its rule, or give it with --define '{name}=...'"
                remedy = ", or ".join(filter(None, [suggestion(name, rules, ""), remedy]))
                lost.setdefault(name, Diagnostic(f"{name} is an undefined rule", remedy, use.place))
            elif is_unknown and name not in faults and len(faults) < limits.REPORTED_FAULTS:
                otherwise = f'add a rule for it, give one with --define, or quote it: "{name}"'
                remedy = suggestion(name, rules, otherwise)
                faults[name] = Diagnostic(f"undefined rule {name}", remedy, use.place)
    report(list(faults.values()))
    return lost


def _spelled(rules: Sequence[Rule], start: Reference, reading: Reading, names: Names) -> list[Rule]:
    """With atoms in place of literals and patterns. Each character of a pattern has size 1."""
    parts: list[Rule] = []
    known: dict[object, Expression] = {}

    def text(leaf: Reference, owner: Rule) -> Expression:
        if isinstance(leaf, Literal):
            return Atom(1, leaf.value, leaf.place)
        if not isinstance(leaf, Regex):
            return leaf
        automaton = leaf.pattern
        key = id(automaton) if isinstance(automaton, Automaton) else leaf.value
        if key not in known:
            if not isinstance(automaton, Automaton):
                automaton = automaton_of(automaton, leaf.place, reading.alphabet)
            unfolding = Unfolding(automaton, owner, leaf.place, names)
            parts.extend(unfolding.rules)
            known[key] = unfolding.whole
        if not (word := re.fullmatch(r'(?:%i)?("[^"]+")', leaf.place.text)):
            return known[key]
        # A word in either case goes by its spelling in the file.
        return Product((Atom(0, None, leaf.place, aliases=(word[1],)), known[key]), leaf.place)

    spelled = [replace(r, body=with_leaves(r.body, partial(text, owner=r))) for r in rules]
    if not (kept := pruned([*spelled, *parts], start.name)):
        remedy = "check its classes, its lookarounds and what is taken away"
        raise error(f"{start.name} matches no text", remedy, start.place)
    return kept
