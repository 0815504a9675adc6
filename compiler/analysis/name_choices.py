"""The choices in a parser's grammar at which a keyword may stand for a name."""

from __future__ import annotations

from enum import IntEnum

from ..model.grammar import Role
from ..model.system import Atom, Collection, System, Union


class _Lone(IntEnum):
    """What a class is that has one token. A choice among these is the greatest of its options."""

    TOKEN = 1
    KEYWORD = 2
    NAME = 3


def name_choices(system: System) -> dict[int, dict[int, bool]]:
    """For each such union, its options that are one token, by position, and whether they are names."""
    known: dict[int, _Lone] = {}
    choices = {}
    for index in system.order:
        node, origin = system.nodes[index], system.origins[index]
        if origin.is_token and origin.role is not Role.SPACING:
            roles: dict[Role | None, _Lone] = {Role.NAME: _Lone.NAME, Role.KEYWORD: _Lone.KEYWORD}
            known[index] = roles.get(origin.role, _Lone.TOKEN)
        elif isinstance(node, Atom) and node.size and node.text:
            known[index] = _Lone.KEYWORD if node.text.strip().isidentifier() else _Lone.TOKEN
        elif isinstance(node, Union) and index in system.above_tokens:
            needed = [_needed(system, option.body) for option in node.options]
            lone = {i: known[n[0]] for i, n in enumerate(needed) if len(n) == 1 and n[0] in known}
            if {_Lone.NAME, _Lone.KEYWORD} <= set(lone.values()):
                choices[index] = {position: each is _Lone.NAME for position, each in lone.items()}
            # Long lists of keywords often have a few phrases among them.
            is_lone = 2 * len(lone) > len(needed) or _Lone.NAME in lone.values()
            if is_lone and index not in system.recursive:
                known[index] = max(lone.values())
    return choices


def _needed(system: System, body: int) -> list[int]:
    """Its factors, less separators, weights and optional parts."""

    def is_needed(index: int) -> bool:
        node = system.nodes[index]
        if isinstance(node, Atom | Collection):
            return bool(node.size if isinstance(node, Atom) else node.least)
        return system.origins[index].role is not Role.SPACING

    return list(filter(is_needed, system.factors(body)))
