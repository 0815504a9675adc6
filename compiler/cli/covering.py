"""bsc sample --cover."""

from __future__ import annotations

from argparse import Namespace
from dataclasses import replace
from random import Random

from .. import pipeline
from ..analysis import analyse
from ..errors import error
from ..loading import module_from
from ..model.grammar import Grammar
from ..plan.model import Request
from ..planner.finite import requested_window
from ..runtime.command.main import print_lines
from ..survey import window_of
from ..survey.cover import LARGEST, check_coverable, cover
from .destinations import writer
from .files import warn
from .output import as_user_faults

# The atoms in all the samples that the objects are chosen from, and the most samples.
_ATOMS, _SAMPLES = 60_000, 600


def print_cover(grammar: Grammar, request: Request, options: Namespace) -> int:
    if options.count != "1" or request.infinite:
        flag = "--infinite" if request.infinite else "--count"
        raise error("--cover chooses its own finite objects, and how many", f"leave out {flag}")
    if request.having:
        raise error("--cover chooses its own objects", "leave out --having")
    if isinstance(grammar.colours, str):
        raise error("--cover needs a fixed number of colours", "give --colours a number")
    low, high = (0, LARGEST) if request.size is None else requested_window(request)
    system = analyse(grammar, grammar.colours)
    check_coverable(system, low)
    if system.horizon is not None:
        raise error("an endless family has endless alternatives", "end it with a base case")
    # Balanced samples leave fewer alternatives to be built, but are slow to compile with copies.
    balanced = grammar.balanced or not (grammar.steering or system.symmetric)
    module = module_from(pipeline.compile(replace(grammar, balanced=balanced), request))
    rng, (least, most) = Random(options.seed), window_of(module)
    if request.size is None and grammar.size is not None:
        low, high = least, most
    window = least, max(least, min(most, low + LARGEST))
    with as_user_faults("see bsc sample --help"):
        draws = min(_SAMPLES, _ATOMS // (window[1] + 1))
        # The system's objects are those that are drawn, before any shapes are restored.
        sampler = getattr(module.SAMPLER, "drawn", module.SAMPLER)
        samples = (sampler.sample(*window, rng) for _ in range(draws))
        objects, warnings = cover(system, samples, low, high, rng)
        warn(*warnings)
        if sampler is not module.SAMPLER:
            objects = list(map(module.SAMPLER.restored, objects))
        lines = map(module.FORMATS[options.format], objects)
        return print_lines(lines, len(objects), writer(options), options.encoding)
