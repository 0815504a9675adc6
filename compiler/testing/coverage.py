"""The rules and alternatives that some texts use and lack."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from ..model.system import Union
from .texts import Texts
from .trees import Node, nodes_in


def coverage(language: Texts, trees: Iterable[Node]) -> dict[str, Any]:
    """For "rules" and "alternatives", the names of those that are "used" and "lacking"."""
    system = language.system
    taken = {(node.symbol, node.choice) for tree in trees for node in nodes_in(tree)}
    rules, alternatives = dict[str, bool](), dict[str, bool]()
    for symbol in sorted(system.above_tokens):
        origin, choices = system.origins[symbol], sorted(language.usable[symbol])
        if not isinstance(node := system.nodes[symbol], Union) or not choices:
            continue
        if origin.counts_as:
            is_used = any((symbol, choice) in taken for choice in choices)
            rules[origin.counts_as] = rules.get(origin.counts_as, False) or is_used
        if len(choices) > 1 and (origin.counts_as or not _is_class(language, symbol)):
            owner = origin.counts_as or origin.name.split(".")[0]
            for choice in choices:
                name = f"{owner}: {node.options[choice].label or _option(language, symbol, choice)}"
                alternatives[name] = alternatives.get(name, False) or (symbol, choice) in taken
    return {
        kind: {
            "used": [name for name in found if found[name]],
            "lacking": [name for name in found if not found[name]],
        }
        for kind, found in (("rules", rules), ("alternatives", alternatives))
    }


def _is_class(language: Texts, symbol: int) -> bool:
    """Whether it is a choice of single characters, which the file may not spell out."""
    atoms = [language.atoms.get(parts[0]) for parts in language.options[symbol]]
    is_single = all(len(parts) == 1 for parts in language.options[symbol])
    return not language.spellings and is_single and all(a and len(a.text or "") < 2 for a in atoms)


def _option(language: Texts, symbol: int, choice: int) -> str:
    parts = (_part(language, part) for part in language.options[symbol][choice])
    return " ".join(filter(None, parts)) or "nothing"


def _part(language: Texts, symbol: int) -> str:
    system = language.system
    if symbol in language.atoms:
        return language.shown(symbol) if symbol in language.earley.names else ""
    if symbol in system.rules():
        return system.name(symbol)
    if repeat := language.repeats.get(symbol):
        signs = {(0, 1): "?", (0, None): "*", (1, None): "+"}
        bounds = f"{{{repeat.least},{repeat.most or ''}}}"
        return _part(language, repeat.element) + signs.get((repeat.least, repeat.most), bounds)
    options = [_option(language, symbol, c) for c in range(len(language.options[symbol]))]
    return f"({' | '.join([*options[:3], '...'] if options[4:] else options)})"
