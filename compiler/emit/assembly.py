"""What all modules have in common: the header, the types, the shapes and the linking."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ..errors import error, suggestion
from ..model.grammar import Grammar
from ..model.system import System
from ..plan.model import Plan
from ..planner.exact import ExactPlan
from ..version import VERSION
from .aliases import Aliases, Shown
from .header import command_line, quoted_grammar
from .identifiers import Names
from .layout import Group, docstring_text, literal
from .linking import global_names, link, pruned
from .naming import naming
from .rendering import rendered
from .shapes import shapes

# What `--only` calls the part that runs the module as a script.
_COMMAND = "command"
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
    """Render the templates of the interface, the rules and the constants, and link the result.

    `given` has the shapes that users see.
    """
    system, names, aliases = plan.system, Names(plan.system), Aliases(given)
    only = plan.request.only
    # Classes and types cost a module next to nothing, so it keeps them all.
    types = [*aliases.names.values(), "SizeRefused"]
    public = sorted([*types, *_chosen([*_EXPORTED, *exported], types, only)])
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
        "naming": naming(grammar.rules if given is system else grammar.layout, given),
    }
    titles = "interface", "rules", "constants"
    parts = {title: rendered(each, context) for title, each in zip(titles, templates, strict=True)}
    command = rendered("command", {}) if only is None or _COMMAND in only else ""
    if only is not None:
        parts = pruned(parts, [*public, "__all__", *global_names(command)])
    imports, runtime = link("\n".join([*parts.values(), command]), public)
    linked = {"imports": imports, "runtime": runtime, "script": command}
    return rendered("module", context | parts | linked) + "\n"


def _chosen(functions: list[str], types: list[str], only: tuple[str, ...] | None) -> list[str]:
    """The functions that `--only` names, or all."""
    if only is None:
        return functions
    known = [*sorted(functions), _COMMAND]
    for name in sorted(set(only).difference(known, types)) if only else [""]:
        remedy = suggestion(name, known, f"choose among {', '.join(known)}")
        raise error(f"--only names {name!r}, which this module does not have", remedy)
    return [name for name in functions if name in only]
