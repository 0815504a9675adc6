"""Python's regular expressions."""

from __future__ import annotations

import re
import warnings
from dataclasses import replace
from math import inf

from ...errors import Place, Source, error
from ...model.grammar import (
    Alternative,
    Atom,
    Construction,
    Expression,
    Grammar,
    Reading,
    Reference,
    Rule,
    Union,
    parts,
)
from ...model.graph import components, is_cyclic
from ..definitions import regex_leaf
from ..imports import Files
from ..notes import Notes
from ..rewriting.expressions import bounds, leaves
from .lowering import lowered
from .written import Written

_VERBOSE = re.compile(r"\s*\(\?[aiLmsu]*x")


def as_line(pattern: str) -> str:
    """A pattern as a file would hold it, in which a last line break is no part of it."""
    breaks = {"\n": r"\n", "\r": r"\r", "\ufeff": r"\ufeff"}
    if _VERBOSE.match(pattern):
        return pattern
    return re.sub(r"(?s)\\?(.)", lambda found: breaks.get(found[1], found[0]), pattern)


def parse_pattern(source: Source, reading: Reading, files: Files) -> Grammar:
    """All the texts of a finite language are equally likely, unless a size is asked for."""
    first = len(source.text) - len(source.text.lstrip("\n"))
    place, notes = Place(source, first, max(first, len(source.text.rstrip("\n")))), Notes()
    _check(place)
    if "\n" in place.text and not _VERBOSE.match(place.text):
        cause, remedy = "line breaks are part of the pattern", "to ignore them, begin it with (?x)"
        notes.add(cause, remedy, source.name, place)
    elif not source.name.startswith("<") and (not place.text or place.text[-1].isspace()):
        cause = "the pattern is empty or ends in white space, which is part of it, in"
        notes.add(cause, "to be sure of that, write (?:) or [ ]", source.name, place)
    body = Union((Alternative(None, regex_leaf(place.text, place), place),), place)
    written = Written([Rule("pattern", (), body, place, place.text)], notes, in_characters=True)
    grammar = lowered(written, source, reading)
    longest = _longest(grammar)
    return grammar if longest is None else replace(grammar, size=(0, longest), spread="objects")


def _check(place: Place) -> None:
    """Refuse what `re` refuses, or reads in another way than other tools do."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            re.compile(place.text)
    except re.error as failure:
        at = place.start + (failure.pos or 0)
        cause = f"this is not a regular expression: {failure.msg}"
        remedy = "write it as Python's re module reads it"
        raise error(cause, remedy, Place(place.source, at, min(at + 1, place.end))) from None
    except (OverflowError, ValueError):
        return  # the translation says why
    if re.search(r"(?<!\\)\[:\^?\w+:\]", place.text):
        cause = "Python has no classes such as [:alpha:], and would read this as some characters"
        raise error(cause, "list the characters, as in [A-Za-z]", place)


def _longest(grammar: Grammar) -> int | None:
    """The length of the longest text, if there is one."""

    def longest(body: Expression) -> float:
        match body:
            case Atom(text=text):
                return len(text or "")
            case Reference(name):
                return lengths[name]
            case Construction(_, element):
                return longest(element) * (bounds(body)[1] or inf)
        return (max if isinstance(body, Union) else sum)(map(longest, parts(body)))

    rules, lengths = grammar.rules, dict[str, float]()
    numbers = {rule.name: number for number, rule in enumerate(rules)}
    uses = [[numbers[leaf.name] for leaf in leaves(rule.body)] for rule in rules].__getitem__
    for group in components(range(len(rules)), uses):
        if is_cyclic(group, uses):
            return None
        lengths[rules[group[0]].name] = longest(rules[group[0]].body)
    return int(most) if (most := lengths[grammar.start.name]) < inf else None
