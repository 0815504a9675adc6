"""Filling the templates."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache
from importlib.resources import files

from jinja2 import Environment, FunctionLoader, StrictUndefined

from .layout import laid_out, prefixed


def rendered(template: str, context: Mapping[str, object], language: str = "py") -> str:
    return _environment().get_template(f"{template}.{language}.jinja").render(context).strip("\n")


@cache
def _environment() -> Environment:
    folder = files("bsc.templates")
    environment = Environment(
        loader=FunctionLoader(lambda name: folder.joinpath(name).read_text(encoding="utf-8")),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["after"] = lambda code, text, depth=0: laid_out(prefixed(text, code), depth)
    return environment
