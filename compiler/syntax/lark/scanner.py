"""Lark's dynamic lexer, which takes every text that its other lexers do."""

from __future__ import annotations

import re
import warnings
from functools import partial

import regex

from ..tokens.scanning import EveryMatch, Match, Scanner, given_match
from .lexicon import LarkLexicon


def lark_scanner(lexicon: LarkLexicon) -> Scanner:
    matches = {
        name: given_match(lexicon.spellings[name]) if each.is_given else _match(each.matched.regex)
        for name, each in lexicon.definitions.items()
    }
    skipped = {name for name in matches if name.startswith("%ignore")}
    compete = partial(lexicon.compete, meetings=lexicon.may_meet)
    return EveryMatch(lexicon, matches, skipped, compete)


def _match(pattern: str) -> Match:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        match = (
            (regex if "\\p{" in pattern.lower() or "[:" in pattern else re).compile(pattern).match
        )
    return lambda text, start: found.end() if (found := match(text, start)) else start
