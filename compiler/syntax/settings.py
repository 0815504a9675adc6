"""What a directive, a flag or an argument may set: how to read, colours, weights and shares."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import fields, replace
from fractions import Fraction

from .. import limits
from ..errors import Place, Source, error
from ..model.grammar import Colours, Grammar, Reading, Steering
from ..runtime.drawing.sizes import parse_count
from .reading import normal_name
from .tokens.characters import ALPHABETS, EVERY

_NAME = r"""(?:([^\s="'“‘]+\.)?["'“‘](.*)["'”’]|([^\s=]+))"""
_STEERING = re.compile(rf"{_NAME}(?:\s*=\s*|\s+)([0-9.eE+\-/]{{1,40}})\s*(%?)", re.DOTALL)
_SPACINGS = ("plain", "varied")


def flag_place(flag: str, text: str) -> Place:
    """The value of a flag, as a place that a diagnostic can show."""
    return Place(Source(flag, text), 0, len(text))


def checked(reading: Reading) -> Reading:
    """The reading with each definition on one line, as a header keeps it. Refuses wrong values."""
    for flag, value, known in (
        ("--alphabet", reading.alphabet, ALPHABETS),
        ("--spacing", reading.spacing, _SPACINGS),
        ("--size-in", "characters" if reading.size_in is None else reading.size_in, ["characters"]),
    ):
        if value not in known and (flag, value) != ("--alphabet", EVERY):
            raise error(f"{flag} cannot be {value!r}", f"use one of {', '.join(known)}")
    if reading.max_repeat not in range(1, limits.MOST_TOKEN_REPEATS + 1):
        remedy = f"give 1 to {limits.MOST_TOKEN_REPEATS:,}"
        raise error(f"--max-repeat cannot be {reading.max_repeat!r}", remedy)
    for text in reading.define:
        if "#" in "".join(text.splitlines()[:-1]):
            cause = "a definition is read as one line, so a # may only be on its last"
            raise error(cause, r"leave out comments, or write \u0023", flag_place("--define", text))
    return replace(reading, define=tuple(" ".join(text.splitlines()) for text in reading.define))


def flags_of(reading: Reading) -> tuple[str, ...]:
    """The words of a command that asks for this reading."""
    words = (
        [] if reading.labelled is None else ["--labelled" if reading.labelled else "--unlabelled"]
    )
    for field in fields(reading)[1:]:
        flag, value = f"--{field.name.replace('_', '-')}", getattr(reading, field.name)
        if value is True:
            words.append(flag)
        elif value != field.default:
            for each in value if isinstance(value, tuple) else [str(value)]:
                words += _flag_words(flag, each)
    return tuple(words)


def _flag_words(flag: str, value: str) -> list[str]:
    return [f"{flag}={value}"] if value.startswith(("-", "@")) else [flag, value]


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
        number = parts[4] if parts else ""
        value = float(Fraction(number) if "/" in number else number)
    except (ValueError, ZeroDivisionError):
        parts = None
    if not parts:
        raise error(f"cannot read {text!r}", f"give a name and a number, such as {example}", place)
    value /= 100 if parts[5] else 1
    is_zero = not is_share and not re.search("[1-9]", re.split("[eE/]", number)[0])
    if not (is_zero or 1 / limits.WEIGHT <= value <= limits.WEIGHT):
        remedy = f"give {1 / limits.WEIGHT:g} to {limits.WEIGHT:g}; for none, give a weight of 0"
        raise error(f"a {'share' if is_share else 'weight'} cannot be {value:g}", remedy, place)
    fraction = None if is_zero else Fraction(number) / (100 if parts[5] else 1)
    return Steering(_name(parts), value, is_share, place, fraction)


def exclusion(text: str) -> Steering:
    """What `--exclude` says: a weight of 0."""
    parts = re.fullmatch(_NAME, text, re.DOTALL)
    return Steering(_name(parts) if parts else text, 0, False, flag_place("--exclude", text))


def counted(flag: str, text: str) -> Steering:
    """A weight of 1 for a name, which makes its uses countable."""
    return replace(exclusion(text), value=1, place=flag_place(flag, text))


def read_number(text: str) -> tuple[Steering, int]:
    """What `--having` says."""
    name, _, number = text.rpartition("=")
    with suppress(ValueError):
        if name.strip():
            return counted("--having", name.strip()), parse_count(number)
    remedy = "give a name and a whole number, such as leaf=30"
    raise error(f"cannot read {text!r}", remedy, flag_place("--having", text))


def with_counted(grammar: Grammar, names: Sequence[Steering]) -> Grammar:
    """With these last among its weights, in place of any of the same names."""
    replaced = {each.name.strip('"') for each in names}
    kept = [each for each in grammar.steering if each.name.strip('"') not in replaced]
    return replace(grammar, steering=(*kept, *names))


def _name(parts: re.Match[str]) -> str:
    return normal_name(parts[3] or "") or f'{normal_name(parts[1] or "")}"{parts[2]}"'


def steered(grammar: Grammar, given: Sequence[Steering]) -> Grammar:
    """With these in place of what the file says of the same names. Weights of 0 become exclusions."""
    replaced = {each.name for each in given}
    kept = [
        each
        for each in (*grammar.steering, *grammar.excluded)
        if each.name not in replaced or each.place.source is not grammar.source
    ]
    steering = tuple(each for each in (*kept, *given) if each.value)
    excluded = tuple(each for each in (*kept, *given) if not each.value)
    return replace(grammar, steering=steering, excluded=excluded)


def overridden(
    grammar: Grammar,
    colours: object,
    weights: Iterable[str],
    shares: Iterable[str],
    balanced: bool = False,
) -> Grammar:
    """The grammar with what flags say in place of what its text says."""

    def flag(name: str, text: str) -> Place:
        flags.extend(_flag_words(name, text))
        return flag_place(name, text)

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
    return steered(replace(grammar, flags=tuple(flags)), given)
