"""Analysis: a grammar, to a well-founded system with its components, counts and sizes."""

from ..syntax.model import Grammar
from .families import expand
from .heads import with_heads
from .names import check_names
from .system import System
from .wellfounded import well_founded


def analyse(grammar: Grammar, colours: int | None = None, horizon: int = 128) -> System:
    """An endless family is cut off where it loses no object below size `horizon`."""
    check_names(grammar)
    return well_founded(with_heads(expand(grammar, colours, horizon)))
