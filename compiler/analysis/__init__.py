"""Analysis: a grammar, to a well-founded system with its components, counts and sizes."""

from ..errors import error
from ..model.grammar import Grammar
from ..model.system import System
from ..progress import stage
from .families import expand
from .heads import with_heads
from .markers import without_excluded
from .names import check_names
from .products import with_ending_products
from .wellfounded import well_founded


@stage("analysing the grammar")
def analyse(
    grammar: Grammar, colours: int | None = None, horizon: int = 128, level: bool = False
) -> System:
    """An endless family is truncated, or levelled, where it loses no object below size `horizon`."""
    check_names(grammar)
    if colours and grammar.labelled:
        raise error(
            "colours are for unlabelled classes, where symmetries make them hard to draw",
            "sample the labelled object, and give each label a colour independently",
        )
    # Heads come first, so that objects have the same shapes whatever is excluded.
    system = with_heads(expand(with_ending_products(grammar), colours, horizon, level))
    for index in system.wide if system.marked else ():
        cause = "a class of so many characters cannot have labels or colours"
        raise error(cause, "leave out that flag", system.origins[index].place)
    return well_founded(without_excluded(system, grammar))
