"""The names that hooks go by, as source."""

from __future__ import annotations

from ..model.grammar import Atom, Role, Rule, subexpressions
from ..model.system import System
from .layout import Code, call, literal


def naming(rules: tuple[Rule, ...], system: System) -> Code:
    """For those of the rules that the system uses."""
    tags = {node.rule for node in system.rules().values()}
    used = [rule for rule in rules if rule.name in tags]
    called = {rule.name: tuple(filter(None, (rule.counted, *rule.aliases))) for rule in used}
    texts: dict[object, tuple[str, ...]] = {}
    for part in (part for rule in used for part in subexpressions(rule.body)):
        if isinstance(part, Atom) and part.text and part.aliases not in ((), (f'"{part.text}"',)):
            # Tokens of different modes may have the same text.
            text, *names = texts.get((part.size, part.text), [part.aliases[0][1:-1]])
            texts[part.size, part.text] = text, *dict.fromkeys([*names, *part.aliases[1:]])
    tokens = [rule for rule in used if rule.is_token]
    given = {
        "rules": {name: names for name, names in called.items() if names != (name,)},
        "texts": texts,
        "tokens": tuple(rule.name for rule in tokens if rule.counted and texts),
        "spacing": tuple(rule.name for rule in tokens if rule.role is Role.SPACING),
    }
    return call("Naming", **{name: literal(value) for name, value in given.items() if value})
