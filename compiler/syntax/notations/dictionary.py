"""Grammars as dictionaries: the Fuzzing Book's, and the lists of lists of F1, fzero and AFL++."""

from __future__ import annotations

import ast
import json
import re
import warnings
from collections import Counter
from contextlib import suppress
from typing import Any

from ...errors import Place, Source, error
from ...model.grammar import Alternative, Atom, Expression, Reference, Rule, Union
from ..notes import Notes
from ..rewriting.expressions import Names, all_of
from .written import Written, rule_name

_NAME = re.compile(r"(<[^<> ]*>)")
# As the Fuzzing Book's extended grammars have them, and where a plain one seldom would.
_OPERATOR = re.compile(r"[>)](?:\?|[*+]$)")
_EXAMPLE = 'write one like {"<start>": ["<digit><start>", "<digit>"], "<digit>": ["0", "1"]}'


def read_dictionary(source: Source) -> Written:
    return _Dictionary(source).written()


def _loaded(source: Source) -> Any:
    """As JSON, or else as Python writes a dictionary, with any name for it in front."""

    def joined(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        for key, times in Counter(key for key, _ in pairs).items():
            if times > 1:
                raise error(f"{key} is defined twice", "join the two lists", _place_of(key, source))
        return dict(pairs)

    try:
        return json.loads(source.text, object_pairs_hook=joined, parse_int=float)
    except json.JSONDecodeError as failure:
        with suppress(SyntaxError, ValueError, TypeError, MemoryError), warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return ast.literal_eval(re.sub(r"(?m)^\w+(?:: *\w+)? *= *", "", source.text, count=1))
        place = Place(source, failure.pos, failure.pos + 1)
        raise error(f"this is not JSON: {failure.msg}", _EXAMPLE, place) from None


def _place_of(key: str, source: Source) -> Place:
    found = re.search(rf"""["']{re.escape(key)}["'](?=\s*:)""", source.text)
    return Place(source, *(found.span() if found else (0, 0)))


class _Dictionary:
    def __init__(self, source: Source) -> None:
        self.source, self.notes, self.entries = source, Notes(), _loaded(source)
        if not isinstance(self.entries, dict) or not all(type(k) is str for k in self.entries):
            raise error("this is not a dictionary of rules", _EXAMPLE, Place(source, 0, 1))
        names = Names([])
        self.names = {key: names.fresh(rule_name(key) or "rule") for key in self.entries}

    def written(self) -> Written:
        starts = [name for name in self.names.values() if name.lower() == "start"]
        rules = [self.rule(key, value) for key, value in self.entries.items()]
        return Written(rules, self.notes, start=next(iter(starts), None))

    def rule(self, key: str, expansions: Any) -> Rule:
        place = _place_of(key, self.source)
        if not isinstance(expansions, list) or not expansions:
            raise error(f"{key} has no list of alternatives", _EXAMPLE, place)
        bodies = (all_of(self.factors(each, key, place), place) for each in expansions)
        body = Union(tuple(Alternative(None, each, place) for each in bodies), place)
        return Rule(self.names[key], (), body, place, f"{key}: {expansions!r}")

    def factors(self, expansion: Any, key: str, place: Place) -> list[Expression]:
        match expansion:
            case str():
                if _OPERATOR.search(expansion):
                    cause = "signs such as ? and * are read as literals, and not as operators, in"
                    self.notes.add(
                        cause, "for repeats, apply convert_ebnf_grammar first", key, place
                    )
                return [
                    Reference(self.names.get(piece, piece), (), place)
                    if i % 2
                    else Atom(1, piece, place)
                    for i, piece in enumerate(_NAME.split(expansion))
                    if piece
                ]
            case [plain, dict()]:
                cause = "options such as prob are left out, in"
                self.notes.add(cause, "steer with --weight, or with hooks", key, place)
                return self.factors(plain, key, place)
            case [*pieces] if all(isinstance(each, str) for each in pieces):
                return [self.piece(each, place) for each in pieces if each]
        raise error(
            f"an alternative of {key} is neither a text nor a list of texts", _EXAMPLE, place
        )

    def piece(self, text: str, place: Place) -> Expression:
        if text in self.names:
            return Reference(self.names[text], (), place)
        if re.fullmatch(r"<[\w-]+>", text):
            cause = "these have no rule, so they are written as they stand"
            self.notes.add(cause, "if they are names, add their rules", text, place)
        return Atom(1, text, place)
