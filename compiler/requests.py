"""The request that a command's options make."""

from __future__ import annotations

from argparse import Namespace
from dataclasses import replace

from .plan.model import Request, names_in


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
