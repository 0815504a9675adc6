"""The front end for Maple's combstruct."""

from __future__ import annotations

from ...errors import Diagnostic, Place, Source, error
from ...model.grammar import Atom, Grammar, Reading, Reference, Rule
from ..imports import Files
from ..notes import listed
from ..reading import named_reference, start_reference
from ..rewriting.expressions import leaves
from .session import read_session
from .statements import MapleReader, full_name

_UNIVERSES = {"labeled": True, "labelled": True, "unlabeled": False, "unlabelled": False}


def parse_maple(source: Source, reading: Reading, files: Files) -> Grammar:
    labelled, start = reading.labelled, reading.start
    session, warnings = read_session(source), []
    if labelled is None:
        labelled = _is_labelled(session.universe)
    reader = MapleReader(source, labelled, session.visible)
    rules = reader.read()
    if start is None and session.start:
        first = named_reference(session.start.text.replace("`", ""), session.start)
    elif start is None:
        classes = tuple(rule for rule in rules if not isinstance(rule.body, Atom))
        first = start_reference(None, classes or rules, source)
        warnings += _doubts(first, classes)
    else:
        first = start_reference(start, rules, source)
    if session.another:
        cause, remedy = "only the first grammar is read", "put this one in a file of its own"
        warnings.append(Diagnostic(cause, remedy, session.another, "warning"))
    # A named atom stands in place as a literal, so its rule is needed only to start from.
    needless = reader.atoms - {_name(first)}
    kept = tuple(rule for rule in rules if _name(rule) not in needless)
    return Grammar(kept, first, labelled, source, warnings=tuple(warnings))


def _is_labelled(universe: Place | None) -> bool:
    if universe and universe.text not in _UNIVERSES:
        raise error(f"unknown universe {universe.text}", "write labeled or unlabeled", universe)
    return universe is not None and _UNIVERSES[universe.text]


def _name(named: Rule | Reference) -> str:
    return full_name(named.name, named.parameters if isinstance(named, Rule) else named.indices)


def _doubts(first: Reference, rules: tuple[Rule, ...]) -> list[Diagnostic]:
    """A rule that uses the first, however indirectly, could as well be the one meant."""
    users: dict[str, list[str]] = {}
    for rule in rules:
        for leaf in leaves(rule.body):
            users.setdefault(_name(leaf), []).append(_name(rule))
    found = [_name(first)]
    seen = set(found)
    for name in found:
        found += [user for user in dict.fromkeys(users.get(name, ())) if user not in seen]
        seen.update(users.get(name, ()))
    chosen, *others = found
    if not others:
        return []
    cause = f"no class is named, so {chosen} is taken, though {listed(others)} could be meant"
    remedy = f"name it: --start {chosen}, or [{chosen}, {{...}}, unlabeled]"
    return [Diagnostic(cause, remedy, first.place, "warning")]
