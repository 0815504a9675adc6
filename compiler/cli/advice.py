"""Warnings about samples that are right, but not what the user is likely to want."""

from __future__ import annotations

from collections.abc import Callable
from types import ModuleType

from ..emit.restoring import written_system
from ..errors import Diagnostic
from ..model.grammar import Atom, Construction, Expression, Grammar, Kind, subexpressions
from ..plan.model import Request
from ..survey import window_of
from ..survey.rarity import rarity
from ..syntax.notes import listed
from .files import warn

# Few and small, since every run pays for these samples.
_LARGEST, _SAMPLES = 128, 100


def _parts(grammar: Grammar) -> list[Expression]:
    return [part for rule in grammar.rules for part in subexpressions(rule.body)]


def _has_literals(grammar: Grammar) -> bool:
    return any(isinstance(part, Atom) and part.text for part in _parts(grammar))


def check_text_format(grammar: Grammar, form: str) -> None:
    if form == "text" and not _has_literals(grammar):
        cause = "this grammar has no literals, so every text is empty"
        remedy = 'use --format json or newick, or write literals such as "(" in place of Z'
        warn(Diagnostic(cause, remedy, None, "warning"))


def suggest_balance(grammar: Grammar, request: Request, sampler: Callable[[], ModuleType]) -> None:
    """For a grammar of texts under the uniform law, if samples lack a quarter of its rules."""
    kinds = {part.kind for part in _parts(grammar) if isinstance(part, Construction)}
    is_steered = grammar.balanced or grammar.steering or grammar.excluded
    if is_steered or grammar.colours or request.infinite or request.exact or request.having:
        return
    if kinds - {Kind.SEQ} or len(grammar.rules) < 3 or not _has_literals(grammar):
        return
    if (system := written_system(grammar)).horizon is not None:
        return
    module = sampler()
    found = rarity(system, module, window_of(module), _LARGEST, _SAMPLES)
    if found and 4 * len(found.rare) >= found.usable:
        cause = (
            f"uniform samples of size {found.sizes} hardly ever hold "
            f"{len(found.rare):,} of the {found.usable:,} rules: {listed(found.rare)}"
        )
        remedy = "add --balanced for samples that show the whole language"
        warn(Diagnostic(cause, remedy, None, "note"))
