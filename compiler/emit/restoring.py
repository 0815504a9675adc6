"""The end of a module whose rules were rewritten, where it turns to the shapes as written."""

from __future__ import annotations

from dataclasses import replace

from ..analysis import analyse
from ..analysis.steering import resolved
from ..model.grammar import Grammar
from ..model.system import System, Union
from ..plan.model import Plan
from .identifiers import Names
from .layout import Code, Group, call, literal
from .shapes import shapes


def as_drawn(grammar: Grammar) -> Grammar:
    """The same law, with objects that keep the shapes of its own system."""
    return replace(grammar, layout=(), traced=frozenset())


def written_system(grammar: Grammar, colours: int | None = None) -> System:
    """The system of the rules as written."""
    if grammar.layout:  # traces number the alternatives, so none may be left out
        grammar = replace(grammar, rules=grammar.layout, excluded=())
    return analyse(grammar, colours)


def given_system(grammar: Grammar, plan: Plan) -> System:
    """That of a module's objects."""
    if not grammar.layout:
        return plan.system
    return resolved(written_system(grammar, plan.system.colours), grammar.steering)[0]


def restoring(grammar: Grammar, system: System) -> tuple[Code, Code]:
    """The shapes and the sampler that take the place of the drawn ones."""
    names, rules = Names(system), system.rules()
    traced = [index for index in rules if rules[index].rule in grammar.traced]
    named = system.collections().keys() | {
        index for index, node in enumerate(system.nodes) if isinstance(node, Union)
    }
    sets = (
        Group("{", tuple(literal(names[index]) for index in sorted(each)), "}")
        for each in (traced, system.above(traced) & named)
    )
    return shapes(system, names), call("Restoring", "SAMPLER", "SHAPES", *sets)
