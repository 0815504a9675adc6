"""Tools for testers, which work on any module that bsc wrote. See docs/testing.md.

A value is an object of the module or a text. A result is of the same kind, and in the class.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from random import Random
from types import ModuleType
from typing import TYPE_CHECKING, Any, TypeVar

from ..errors import error
from ..runtime.drawing.sampler import as_random
from ..runtime.drawing.sizes import size_window
from . import mutating
from .language import ATOM
from .shrinking import Shrinker
from .subjects import subject_of

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

__all__ = ["accepts", "from_bytes", "mutate", "near_miss", "shrink", "strategy"]

Value = TypeVar("Value")


def strategy(module: ModuleType, sizes: int | tuple[int, int] = (1, 200)) -> SearchStrategy[Any]:
    """A Hypothesis strategy of objects of these sizes, whose failures shrink by structure."""
    try:
        from .strategies import ObjectStrategy
    except ImportError:
        remedy = "pip install 'boltzmann-sampler-compiler[hypothesis]'"
        raise error("a strategy needs Hypothesis", remedy) from None
    return ObjectStrategy(subject_of(module), *size_window(sizes, 0))


def shrink(module: ModuleType, value: Value, still_fails: Callable[[Value], object]) -> Value:
    """A value that still fails and is no larger, which no single move makes smaller."""
    language, (tree,) = subject_of(module).trees([value])
    if not still_fails(value):
        raise error("this value does not fail", "give one for which still_fails is true")
    smallest: Value = Shrinker(language, tree, value, still_fails).run()
    return smallest


def mutate(
    module: ModuleType,
    value: Value,
    *,
    rng: Random | int | None = None,
    donors: Iterable[Value] = (),
) -> Value:
    """The value with one part drawn afresh, repeated, dropped, or taken from a donor."""
    given = [donors] if isinstance(donors, str) else list(donors)
    changed: Value = mutating.mutant(subject_of(module), value, given, as_random(rng))
    return changed


def accepts(module: ModuleType, text: str) -> bool:
    """Whether the grammar has this text."""
    return subject_of(module).accepts(_checked(text))


def near_miss(module: ModuleType, text: str, *, rng: Random | int | None = None) -> str:
    """The text with one character dropped, added or replaced, so that the grammar lacks it."""
    return mutating.near_miss(subject_of(module), _checked(text), as_random(rng))


def from_bytes(module: ModuleType, data: bytes) -> Any:
    """An object with the bytes as its choices. A small change in them is mostly a small one in it."""
    subject, data = subject_of(module), bytes(data)
    objects = subject.objects_to(0)
    tree = mutating.grower_of(objects).grown(objects.system.start, data)
    if tree.is_sound:
        return objects.write(tree)
    # Some set needs more distinct components than the bytes gave it.
    least, size = objects.smallest[objects.system.start].weight // ATOM, tree.weight // ATOM
    return subject.sampler.sample((least, max(size, 100, least**2)), rng=Random(data))


def _checked(text: str) -> str:
    if not isinstance(text, str):
        raise error(
            f"this {type(text).__name__} is not a text", "give a str, such as to_text returns"
        )
    return text
