"""The constructions: all that the compiler knows of each, in one class.

What one needs of a later stage comes as an argument, whose protocol is in `model/stages.py`.
"""

from ..model.collection import Collection
from ..model.grammar import Kind
from ..runtime.constructions.characters import character_table
from ..runtime.tables.building import Tabulator
from .cycle import Cycle
from .free_tree import FreeTree
from .labelled_cycle import LabelledCycle
from .labelled_set import LabelledSet
from .multiset import Multiset
from .power_set import PowerSet
from .reflections import Bracelet, LabelledBracelet, LabelledUnorientedSequence, UnorientedSequence
from .sequence import Sequence

CONSTRUCTIONS = (
    *(Sequence, Cycle, LabelledCycle, Multiset, PowerSet, LabelledSet),
    *(UnorientedSequence, LabelledUnorientedSequence, Bracelet, LabelledBracelet),
)
# What makes the table of each, by its word.
TABULATORS: dict[str, Tabulator] = {
    each.kind.value: each.table for each in (*CONSTRUCTIONS, FreeTree)
}
TABULATORS["Characters"] = character_table


def construction(kind: Kind, labelled: bool) -> type[Collection]:
    """What a word means in this universe; failing that, in the other."""
    named = [each for each in CONSTRUCTIONS if each.kind is kind]
    return next((each for each in named if each.labelled == labelled), named[0])
