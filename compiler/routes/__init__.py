"""The routes to an exact size. Each runs in the file of the same name in `runtime/routes`."""

from ..plan.route import Route
from .chains import ChainRoute
from .components import CycleRoute, SequenceRoute, SetRoute
from .fitted import FittedRoute
from .gaps import GapRoute
from .grafted import GraftedRoute
from .rejection import Rejection
from .runs import RunRoute
from .sizes_first import SizesFirstRoute
from .small_parts import SmallPartsRoute
from .spectra import SpectrumRoute
from .trees import TreeRoute

# Of two that cost the same, the earlier is tried first. The last always works.
ROUTES: tuple[type[Route], ...] = (
    TreeRoute,
    ChainRoute,
    GapRoute,
    RunRoute,
    SpectrumRoute,
    SequenceRoute,
    CycleRoute,
    SetRoute,
    SmallPartsRoute,
    GraftedRoute,
    FittedRoute,
    SizesFirstRoute,
    Rejection,
)
