"""Testing a generated module against exact enumeration."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from random import Random
from typing import Any

from .. import pipeline
from ..analysis.system import System
from ..emit import emit
from ..errors import error
from ..loading import module_from
from ..plan.model import Plan, Request
from ..syntax.model import Grammar
from .enumeration import Enumeration, Invalid, TooMany, normal_form
from .statistics import chi_square_p


@dataclass(frozen=True)
class Findings:
    passed: bool
    report: str


def verify(grammar: Grammar, seed: int = 0) -> Findings:
    raise NotImplementedError
