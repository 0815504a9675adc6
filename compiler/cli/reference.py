"""The commands that read no grammar."""

from __future__ import annotations

from argparse import Namespace

from ..arguments import build_parser
from ..catalogue import examples
from ..errors import error, suggestion
from .completion import completion_script
from .output import print_text


def run_examples(options: Namespace) -> int:
    known = examples()
    if options.name is None:
        width = max(map(len, known))
        return print_text(
            *(f"{name:<{width}}  {known[name].splitlines()[0][2:]}" for name in known)
        )
    if options.name not in known:
        remedy = suggestion(options.name, known, "bsc examples lists them")
        raise error(f"there is no example {options.name}", remedy)
    return print_text(known[options.name].rstrip())


def run_completion(options: Namespace) -> int:
    return print_text(completion_script(build_parser(), options.shell))
