"""What a command's options ask for, whether they were typed or a module's header kept them."""

from __future__ import annotations

from argparse import Namespace
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import fields, replace
from io import StringIO

from .arguments import build_parser
from .errors import error
from .model.grammar import Grammar, Reading
from .plan.model import Request, names_in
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


def request_of(options: Namespace) -> Request:
    exact = getattr(options, "exact", False) or getattr(options, "distinct", False)
    tuning = options.size, options.tolerance, options.x, options.infinite, options.survival
    only = names_in(getattr(options, "only", None))
    request = Request(*tuning, exact=exact, only=only, spread=options.spread)
    target, prefix = getattr(options, "target", "python"), getattr(options, "prefix", None)
    # Other commands encode what a Python module gives them.
    encoding = options.encoding if options.command == "compile" or target == "c" else "utf-8"
    having = tuple(getattr(options, "having", ()))
    return replace(request, having=having, target=target, prefix=prefix, encoding=encoding)
