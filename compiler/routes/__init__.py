"""The routes to an exact size. Each runs in the file of the same name in `runtime/routes`."""

from ..plan.route import Route
from .components import CycleRoute, SequenceRoute, SetRoute
from .fitted import FittedRoute
from .gaps import GapRoute
from .rejection import Rejection
from .sizes_first import SizesFirstRoute
from .small_parts import SmallPartsRoute
from .spectra import SpectrumRoute
from .trees import TreeRoute

# The first of these that suits a small grammar is taken. They also serve where the general ones fail.
SPECIAL: tuple[type[Route], ...] = (
    TreeRoute,
    GapRoute,
    SpectrumRoute,
    SequenceRoute,
    CycleRoute,
    SetRoute,
    SmallPartsRoute,
)
# Tables and curves: for the whole class, or else for its parts.
GENERAL: tuple[type[Route], ...] = FittedRoute, SizesFirstRoute
# It always works.
LAST_RESORT: type[Route] = Rejection
