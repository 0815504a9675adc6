"""Checks at large sizes, against exact counts and against what the generating functions predict."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import islice
from math import sqrt
from random import Random
from statistics import fmean, stdev
from time import monotonic
from types import ModuleType
from typing import Any

from .. import pipeline
from ..analysis.steering import own_sizes
from ..emit import emit
from ..errors import BscError
from ..loading import module_from
from ..model.grammar import Grammar
from ..oracle.solution import Solution, expected_shares
from ..plan.model import Plan, Request
from ..planner.c import CPlan
from ..planner.exact import clearing_scale
from ..planner.exact_reach import reach_of
from ..runtime.drawing.sizes import Sizes, describe_window, size_window
from ..runtime.exact.tables import Measure
from .choices import ChoiceLaws
from .statistics import Check, student_p
from .tallies import Tallies

_SIZE, _TOLERANCE = 5_000, 0.1
# For a family with too many members at that size.
_FAMILY_SIZE = 1_000
# The fewest draws, and the most that are made while there is time.
_DRAWS, _MOST_DRAWS, _SECONDS = 30, 2_000, 5
# Predictions are for the limit of large sizes, which a share at this size may miss by so much.
_SLACK = 0.004


class _NotDrawn(Exception):
    """The module refuses a size, or warns that it is too slow to test."""


class _Failed(Exception):
    """The module has crashed, or given another size."""


def large_size_checks(grammar: Grammar, seed: int, wanted: int = _SIZE) -> Iterator[Check]:
    try:
        solution, plan = pipeline.plan(grammar, Request(wanted, _TOLERANCE))
    except BscError as fault:
        if wanted > _FAMILY_SIZE and any(rule.parameters for rule in grammar.rules):
            yield from large_size_checks(grammar, seed, _FAMILY_SIZE)
            return
        yield Check(f"size {wanted:,}: {fault.diagnostics[0].cause}", skipped=True)
        return
    module, rng = module_from(emit(grammar, plan)), Random(seed)
    shares = partial(_share_tests, solution, plan, module, wanted=wanted)
    yield from drawn_checks(module, plan, shares, rng, wanted, plan.palettes is not None)


def drawn_checks(
    module: Any,
    plan: Plan | CPlan,
    share_tests: Callable[[list[Any]], dict[str, float]],
    rng: Random,
    wanted: int = _SIZE,
    size_coloured: bool = False,
) -> Iterator[Check]:
    """Of anything that has a module's `sample`, `size_of` and `SizeRefused`."""
    window, served = size_window(wanted, _TOLERANCE), Sizes(*plan.served)
    exact = min((each[0] for each in served.between(wanted, window[1])), default=wanted)
    trials: list[tuple[tuple[int, int], ChoiceLaws | None]] = [
        (window, None),
        ((exact, exact), None),
    ]
    if found := _choice_laws(plan, served, wanted, size_coloured):
        size, laws = found
        trials.append(((size, size), laws))
        if not size_coloured:  # or else each size has laws of its own
            trials.append(((size - size // 5, size), laws))
    else:
        yield Check("the choices of large objects: exact counts do not reach so far", skipped=True)
    for (low, high), own in trials:
        subject = describe_window(low, high)
        objects = _drawn(module, low, high, rng)
        try:
            if own:
                yield _choice_check(subject, Tallies(own), objects)
            else:
                tests = share_tests([*islice(objects, _DRAWS)])
                shares = f", and {len(tests)} shares" * bool(tests)
                yield Check(f"{subject}, {_DRAWS} draws: sizes{shares}", tests)
        except _NotDrawn as reason:
            yield Check(f"{subject}: {reason}", skipped=True)
        except _Failed as failure:
            yield Check(subject, fault=str(failure))


def _drawn(module: Any, low: int, high: int, rng: Random) -> Iterator[Any]:
    """An endless stream of objects, each checked for its size."""
    while True:
        with warnings.catch_warnings():
            warnings.filterwarnings("error", ".* takes many attempts", RuntimeWarning)
            try:
                obj = module.sample((low, high), rng=rng)
                size = module.size_of(obj)
            except (module.SizeRefused, RuntimeWarning) as refusal:
                raise _NotDrawn(refusal) from None
            except Exception as crash:
                raise _Failed(f"the module raised {crash!r}") from crash
        if not low <= size <= high:
            raise _Failed(f"an object has size {size:,}")
        yield obj


def _choice_check(subject: str, tallies: Tallies, objects: Iterator[Any]) -> Check:
    """Objects with few choices are quick, and so more of them are drawn."""
    deadline = monotonic() + _SECONDS
    for obj in islice(objects, _MOST_DRAWS):
        tallies.add(obj)
        if tallies.objects >= 2 * _DRAWS and monotonic() > deadline:
            break
    tests = tallies.p_values()
    tested = f"{len(tests):,} tests of alternatives and sizes of parts"
    return Check(f"{subject}, {tallies.objects:,} draws: {tested}", tests, skipped=not tests)


def _choice_laws(
    plan: Plan | CPlan, served: Sizes, wanted: int, own_colours: bool
) -> tuple[int, ChoiceLaws] | None:
    """The greatest size that is served and can be counted in some seconds, and the laws up to it."""
    # Short fractions keep the counts short, and move no probability by a thousandth.
    weights = {name: Fraction(f"{weight:.4g}") for name, weight in plan.weights.items()}
    weights |= plan.system.fractions
    system = plan.system
    measure = Measure(system.colours or 1, weights, clearing_scale(system, weights))
    reach = min(wanted, reach_of(system, plan.sizes, measure, False).drawn // 2)
    if not (sizes := served.between(reach // 2, reach)):
        return None
    size = max(each[-1] for each in sizes)
    if own_colours:
        system, measure = replace(system, colours=size), measure._replace(colours=size)
    return size, ChoiceLaws(system, measure, size)


def _share_tests(
    solution: Solution, plan: Plan, module: ModuleType, objects: list[Any], wanted: int
) -> dict[str, float]:
    """The p-value of the share of the size that each label and literal has."""
    # With several poles, shares do not settle: they depend on how the size is split among them.
    singularity = solution.singularity
    uncut_pole = singularity.kind == "pole" and not plan.route.cuts
    if len(singularity.causes) > 1 or uncut_pole or plan.palettes is not None:
        return {}
    own, tests = own_sizes(plan.system), {}
    counts = [(module.count_labels(obj), module.size_of(obj)) for obj in objects]
    for name, share in (expected_shares(solution, (wanted, wanted)) or {}).items():
        observed = [each[name] * min(own[name]) / size for each, size in counts]
        slack = _SLACK + 0.02 * share * (singularity.kind in ("essential", "none"))
        miss = max(0, abs(fmean(observed) - share) - slack)
        claim = f"{name} has {fmean(observed):.1%} of the size, not {share:.1%}"
        tests[claim] = student_p(
            miss * sqrt(len(objects)) / (stdev(observed) or 1e-9), len(objects)
        )
    return tests
