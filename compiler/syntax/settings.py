"""Colours, weights and shares, which a directive, a flag or an argument may set."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction

from .. import limits
from ..errors import Place, Source, error
from ..model.grammar import Colours, Grammar, Steering
from ..runtime.drawing.sizes import parse_count
from .reading import normal_name

_STEERING = re.compile(
    r"""(?:["'“‘](.*)["'”’]|([^\s=]+))(?:\s*=\s*|\s+)([0-9.eE+\-/]{1,40})\s*(%?)""", re.DOTALL
)


def read_colours(text: str, place: Place) -> Colours:
    if text.lower() == "size":
        return "size"
    try:
        if 1 <= (colours := parse_count(text)) <= limits.COLOURS:
            return colours
    except ValueError:
        pass
    raise error(
        f"cannot use {text!r} colours", f"give 1 to {limits.COLOURS:,}, or the word size", place
    )


def read_steering(text: str, is_share: bool, place: Place) -> Steering:
    """`name=value` or `name value`, where the name is a label, a rule or a quoted literal."""
    example = 'unary=30% or "a"=0.3' if is_share else 'unary=1.5 or "a"=4/3'
    parts = _STEERING.fullmatch(text.strip())
    try:
        number = parts[3] if parts else ""
        value = float(Fraction(number) if "/" in number else number)
    except (ValueError, ZeroDivisionError):
        parts = None
    if not parts:
        raise error(f"cannot read {text!r}", f"give a name and a number, such as {example}", place)
    value /= 100 if parts[4] else 1
    if not 1 / limits.WEIGHT <= value <= limits.WEIGHT:
        remedy = (
            f"give {1 / limits.WEIGHT:g} to {limits.WEIGHT:g}; for none, remove the alternative"
        )
        raise error(f"a {'share' if is_share else 'weight'} cannot be {value:g}", remedy, place)
    name = normal_name(parts[2] or "") or f'"{parts[1]}"'
    return Steering(name, value, is_share, place, Fraction(number) / (100 if parts[4] else 1))


def overridden(
    grammar: Grammar,
    colours: object,
    weights: Iterable[str],
    shares: Iterable[str],
    balanced: bool = False,
) -> Grammar:
    """The grammar with what flags say in place of what its text says."""

    def flag(name: str, text: str) -> Place:
        flags.extend((name, text))
        return Place(Source(name, text), 0, len(text))

    flags = list(grammar.flags)
    if colours is not None:
        grammar = replace(
            grammar, colours=read_colours(str(colours), flag("--colours", str(colours)))
        )
    if balanced and not grammar.balanced:
        grammar = replace(grammar, balanced=True)
        flags.append("--balanced")
    given = [read_steering(text, False, flag("--weight", text)) for text in weights]
    given += [read_steering(text, True, flag("--share", text)) for text in shares]
    replaced = {each.name for each in given}
    kept = [each for each in grammar.steering if each.name not in replaced]
    return replace(grammar, steering=(*kept, *given), flags=tuple(flags))
