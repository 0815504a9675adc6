"""A point: a value of x, with what a module needs to know the values of its rules there."""

from __future__ import annotations

from dataclasses import dataclass, field

from ..runtime.drawing.point import Values
from ..runtime.drawing.solving import Heaviest


@dataclass(frozen=True)
class SolvedRules:
    """The run time's `Rules`, with each rule by its number."""

    groups: tuple[tuple[dict[int, Heaviest | None], bool], ...]
    last_power: int
    faint: int


@dataclass(frozen=True)
class BakedPoint:
    log_x: float
    values: dict[int, Values] = field(default_factory=dict)
    at_pole: bool = False
    colours: int = 1
    # Whether the choices that only small objects make are left out.
    large: bool = False
    # In place of the values, if the module is to solve for them.
    solved: SolvedRules | None = None
