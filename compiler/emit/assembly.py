"""What all modules have in common: the header, the types, the shapes and the linking."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from ..model.grammar import Grammar
from ..model.system import System
from ..version import VERSION
from .aliases import Aliases, Shown
from .header import command_line, quoted_grammar
from .identifiers import Names
from .layout import Group, docstring_text, literal
from .linking import link
from .rendering import rendered
from .shapes import shapes

if TYPE_CHECKING:
    from ..plan.model import Plan
    from ..planner.exact import ExactPlan

_EXPORTED = (
    "canonical",
    "count_labels",
    "fold",
    "from_json",
    "sample",
    "sample_many",
    "sample_text",
    "size_of",
    "to_dot",
    "to_edges",
    "to_json",
    "to_newick",
    "to_text",
)


def module_source(
    grammar: Grammar,
    plan: Plan | ExactPlan,
    given: System,
    templates: Sequence[str],
    exported: Iterable[str],
    context: dict[str, object],
) -> str:
    """`given` has the shapes that users see. The templates: interface, rules and constants."""
    system, names, aliases = plan.system, Names(plan.system), Aliases(given)
    public = sorted([*aliases.names.values(), *_EXPORTED, *exported])
    context = context | {
        "version": VERSION,
        "start": names[system.start],
        "start_name": docstring_text(system.name(system.start)),
        "grammar": docstring_text(quoted_grammar(grammar)),
        "command": docstring_text(command_line(grammar, plan.request)),
        "plan": plan,
        "system": system,
        "shown": Shown(given).text(),
        "aliases": aliases.text(),
        "object": aliases.start,
        "indented": grammar.indented,
        "exported": Group("[", tuple(map(literal, public)), "]"),
        "default_size": literal(plan.default_size),
        "shapes": shapes(system, names),
    }
    parts = dict(
        zip(
            ("interface", "rules", "constants"),
            (rendered(each, context) for each in templates),
            strict=True,
        )
    )
    imports, runtime = link("\n".join(parts.values()))
    return rendered("module", context | parts | {"imports": imports, "runtime": runtime}) + "\n"
