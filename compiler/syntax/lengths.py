"""`--size-in characters`: the size of an object is the length of its text."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from ..errors import Diagnostic, error
from ..model.grammar import Atom, Expression, Grammar, Rule, subexpressions
from ..runtime.reading.indentation import BLOCK_MARKS
from .rewriting.expressions import with_parts


def in_characters(grammar: Grammar) -> Grammar:
    """Objects keep their shapes. An atom without text takes no size."""
    warnings = grammar.warnings
    if grammar.indented:
        cause = "the margins of indented lines are not counted in the size"
        warnings += (Diagnostic(cause, "expect longer texts than asked for", None, "warning"),)
    rules, layout = _resized(grammar.rules), _resized(grammar.layout)
    return replace(grammar, rules=rules, layout=layout, warnings=warnings)


def check_has_text(grammar: Grammar) -> None:
    parts = (part for rule in grammar.rules for part in subexpressions(rule.body))
    if not any(isinstance(part, Atom) and part.text for part in parts):
        cause = "this grammar has no literals, so its objects have no characters"
        raise error(cause, "leave out --size-in characters")


def _resized(rules: Iterable[Rule]) -> tuple[Rule, ...]:
    def resized(body: Expression) -> Expression:
        if not isinstance(body, Atom):
            return with_parts(body, resized)
        return replace(body, size=len((body.text or "").strip(BLOCK_MARKS)))

    return tuple(replace(rule, body=resized(rule.body)) for rule in rules)
