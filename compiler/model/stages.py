"""What a construction may ask of the later stages, which pass themselves in as arguments."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from enum import Enum
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol, TypeVar

if TYPE_CHECKING:
    from typing_extensions import Self

from ..arithmetic.growth import Growth
from ..arithmetic.numbers import Fixed, Real
from ..arithmetic.powers import HigherPowers
from ..errors import Place
from ..runtime.constructions.spectrum.tilting import SpectrumFacts

# One of sympy's. Counting does without sympy, so it is imported only where it is called.
Expr = Any
# A side's value, and its slope by the logarithm of each unknown.
Linearised = tuple[Fixed, list[tuple[int, Fixed]]]


class Terms(Protocol):
    """The generating functions of the classes, as `gf` writes them."""

    def term(self, index: int) -> Expr: ...

    def at_square(self, unknown: Expr) -> Expr: ...


class Values(Protocol):
    """The oracle's values of the classes at one x."""

    @property
    def values(self) -> Mapping[int, Real]: ...

    def higher_powers(self, unknown: int, /) -> HigherPowers: ...


class Side(Protocol):
    """The right side of an equation, which the oracle evaluates at its `Values`."""

    def __call__(self, at: Any) -> Real: ...

    def linearised(self, at: Any, own: Real) -> Linearised: ...


class Singular(Protocol):
    """The singularity of a class."""

    @property
    def rho(self) -> Real: ...

    def exponential(self) -> Self: ...


Found = TypeVar("Found", bound=Singular)


class Search(Protocol[Found]):
    """The oracle's search for the singularity of a collection, given that of its element."""

    def renewal(self, index: int, inherited: Found, own: Callable[[float], Growth], /) -> Found: ...

    def repetition(self, index: int, inherited: Found) -> Found | None: ...

    def is_heavy(self, index: int, inherited: Found) -> bool: ...

    def place(self, index: int) -> Place: ...


class Call(NamedTuple):
    """A call of a run-time function. An argument is a formula from `Laws`, a value or a call."""

    function: str
    arguments: tuple[object, ...]


class SetMethod(Enum):
    THINNED = "a thinned Poisson number of draws"
    RETRIED = "draws until the bounds are met, where they often are; otherwise as PROFILED"
    PROFILED = "first the number of components of each size"
    FINITE = "as PROFILED, for a finite class"
    SPECTRAL = "with a large bound, by the numbers of each size, which are drawn independently"
    CLOSED = "by the closed form of its class"
    WEIGHTED = "as THINNED, or with bounds by retrying, where components have weights"

    @property
    def needs_tables(self) -> bool:
        return self in (SetMethod.RETRIED, SetMethod.PROFILED, SetMethod.FINITE)


@dataclass(frozen=True)
class SetLaw:
    """How the planner has a PSet drawn."""

    method: SetMethod
    # A size that the tables of the components must reach. With weights, one past which no
    # component is ever dropped.
    needed: int = 0
    facts: SpectrumFacts | None = None


class Laws(Protocol):
    """The back end's formulas for the logarithms of values, and what the plan says of a class."""

    def name(self, index: int) -> str: ...

    def log_value(self, index: int, label: str | None = None) -> str: ...

    def log_class(self, index: int) -> str: ...

    def log_element(self, index: int) -> str: ...

    def at_powers(self, index: int, owner: str = ...) -> str: ...

    def decay(self, index: int, owner: str = ...) -> str: ...

    def spectrum(self, index: int, colours: str) -> object: ...

    def set_law(self, index: int) -> SetLaw: ...

    def smallest_objects(self, index: int) -> tuple[tuple[int, int, float], ...]: ...
