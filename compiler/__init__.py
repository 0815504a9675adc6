"""bsc, the Boltzmann sampler compiler."""

from importlib import import_module
from typing import TYPE_CHECKING

from .errors import BscError
from .version import VERSION as __version__

if TYPE_CHECKING:
    from .api import compile, count, load, parse, read
    from .model.grammar import Grammar
    from .notebook import draw, explain

__all__ = [
    "BscError",
    "Grammar",
    "__version__",
    "compile",
    "count",
    "draw",
    "explain",
    "load",
    "parse",
    "read",
]


def __getattr__(name: str) -> object:
    """The stages take a second to import, so that waits until one is wanted."""
    if name == "testing":
        return import_module(".testing", __name__)
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(
        import_module(".notebook" if name in ("draw", "explain") else ".api", __name__), name
    )


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
