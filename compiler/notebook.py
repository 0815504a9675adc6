"""`bsc.explain` and `bsc.draw`, whose results display in a notebook."""

from __future__ import annotations

import os
from functools import cache, partial
from html import escape
from pathlib import Path
from random import Random
from types import ModuleType
from typing import Any

from . import api, explaining, pipeline
from .errors import error
from .model.grammar import Grammar
from .pictures.canvas import picture_format, render
from .pictures.tree import Tree, tree_of


class Explanation(dict[str, Any]):
    """The facts that `bsc explain --json` prints. As text, it is what the command prints otherwise."""

    def __repr__(self) -> str:
        return explaining.as_text(self, latex=False)

    def _repr_html_(self) -> str:
        return f"<pre>{escape(str(self))}</pre>"


class Picture:
    """A drawing of `object`."""

    def __init__(self, obj: Any, tree: Tree) -> None:
        picture_format("any.svg")  # says so if matplotlib is missing
        from .pictures.objects import paint_tree

        self.object, self.rendered = obj, cache(partial(render, partial(paint_tree, tree)))

    def save(self, path: str | os.PathLike[str]) -> None:
        """To a file whose name ends in .svg or .png."""
        Path(path).write_bytes(self.rendered(picture_format(str(path))))

    def _repr_svg_(self) -> str:
        return self.rendered("svg").decode()

    def _repr_png_(self) -> bytes:
        return self.rendered("png")


def explain(grammar: Grammar, **arguments: Any) -> Explanation:
    """What the compiler finds out about a grammar. It takes the arguments of `compile`."""
    steered, request = api.settled(grammar, **arguments)
    if request.having or request.exact or request.target != "python":
        raise error("explain is for an ordinary module", "leave out having, exact and target")
    return Explanation(explaining.all_facts(steered, *pipeline.plan(steered, request)))


def draw(
    source: Grammar | ModuleType,
    obj: Any = None,
    *,
    rng: Random | int | None = None,
    **arguments: Any,
) -> Picture:
    """A picture of an object, or else of a sample.

    With a grammar, the other arguments are those of `compile`; with a module, those of its `sample`.
    """
    if isinstance(source, Grammar):
        source, arguments = api.load(source, **arguments), {}
    obj = source.sample(rng=rng, **arguments) if obj is None else obj
    source.to_text(obj)  # refuses what is not an object
    return Picture(obj, tree_of(source, obj))
