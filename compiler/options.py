"""How a command's options read a grammar, whether they were typed or a module's header kept them."""

from __future__ import annotations

from argparse import Namespace
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import fields, replace
from io import StringIO

from .arguments import build_parser
from .errors import error
from .model.grammar import Grammar, Reading
from .syntax.settings import overridden


def recorded_options(arguments: list[str], name: str) -> Namespace:
    """Those of the command in the header of a module."""
    try:
        with redirect_stdout(StringIO()), redirect_stderr(StringIO()):
            return build_parser().parse_args(arguments)
    except SystemExit:
        raise error(
            f"the command in the header of {name} is not one that this version of bsc knows",
            "compile it again from its grammar file",
        ) from None


def reading_of(options: Namespace) -> Reading:
    reading = Reading(*(getattr(options, field.name) for field in fields(Reading)))
    return replace(reading, define=tuple(options.define), exclude=tuple(options.exclude))


def steered_by(options: Namespace, grammar: Grammar) -> Grammar:
    steering = getattr(options, "weight", ()), getattr(options, "share", ())
    return overridden(grammar, options.colours, *steering, getattr(options, "balanced", False))
