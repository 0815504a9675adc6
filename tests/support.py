"""Helpers that the tests share."""

import subprocess
import sys
from collections import Counter
from functools import cache
from pathlib import Path
from random import Random
from unittest.mock import patch

import bsc
from bsc import pipeline
from bsc.catalogue import examples
from bsc.emit import emit
from bsc.loading import module_from
from bsc.oracle.solution import solve
from bsc.plan.model import Request
from bsc.verify.enumeration import Enumeration, normal_form, weight_of
from bsc.verify.statistics import chi_square_p
from mpmath import gammainc

ROOT = Path(__file__).resolve().parent.parent
# The tests are seeded, so this only bounds how often a change of seed would raise a false alarm.
LEAST_P = 1e-4


def grammar(text):
    """A grammar from its text, or an example by name."""
    return bsc.parse(examples().get(text, text))


@cache
def module(text, **arguments):
    return bsc.load(grammar(text), **arguments)


@cache
def _solved(text, window, colours):
    return solve(grammar(text), window, colours)


def planned(text, **request):
    """The plan, and the source of its module. Tests of one grammar share its slowest stage."""
    parsed = grammar(text)
    with patch("bsc.pipeline.solve", lambda _, window, colours: _solved(text, window, colours)):
        plan = pipeline.plan(parsed, Request(**request))[1]
    return plan, emit(parsed, plan)


def fit(system, draw, size, each=60, weight=lambda obj: 1, seed=1):
    """The p-value of `draw` against exact enumeration. Fails if it misses or invents an object."""
    weights = {obj: weight(obj) for obj in Enumeration(system).objects(size)}
    assert len(weights) > 1, "a size with one object tests nothing"
    rng, draws = Random(seed), int(each * sum(weights.values()) / min(weights.values()))
    seen = Counter()
    for obj, times in Counter(draw(rng) for _ in range(draws)).items():
        seen[normal_form(system, system.start, obj)] += times
    assert set(seen) == set(weights)
    return chi_square_p(seen, weights)


def fit_of_route(text, size, each=60, edit=lambda source: source, **request):
    """The plan for this size and request, and the p-value of its module, after an edit."""
    plan, source = planned(text, size=size, **request)
    sampler = module_from(edit(source))
    return plan, fit(plan.system, lambda rng: sampler.sample(size, rng=rng), size, each)


def fit_with_weights(text, size, each, edit=lambda source: source, **request):
    plan, source = planned(text, size=size, **request)
    sampler, system = module_from(edit(source)), plan.system
    return fit(
        system,
        lambda rng: sampler.sample(size, rng=rng),
        size,
        each,
        lambda obj: weight_of(system, system.start, obj, plan.weights),
    )


def replacing(old, new):
    def edit(source):
        assert old in source
        return source.replace(old, new)

    return edit


def same_law(first, second):
    """The p-value of two counters of equal totals, over their commoner keys."""
    common = [key for key, total in (first + second).items() if total >= 20]
    assert len(common) > 2
    statistic = sum((first[k] - second[k]) ** 2 / (first[k] + second[k]) for k in common)
    return gammainc(len(common) / 2, statistic / 2, regularized=True)


def run_bsc(*arguments, **options):
    command = [sys.executable, "-m", "bsc", *map(str, arguments)]
    return subprocess.run(
        command, capture_output=True, text=True, timeout=120, check=False, **options
    )
