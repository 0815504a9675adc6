"""Upper bounds that a module draws without, and then checks."""

from collections import Counter
from random import Random

import bsc
import pytest
from bsc.loading import module_from
from bsc.planner import slack
from bsc.verify.enumeration import Invalid
from bsc.verify.statistics import chi_square_p
from support import LEAST_P, _solved, fit, grammar, planned, replacing


@pytest.fixture
def all_are_slack(monkeypatch):
    for name, value in {"_WIDE": 1, "_SHIFT": 9, "_CHANGE": 99}.items():
        monkeypatch.setattr(slack, name, value)


def fit_within_bounds(text, size, edit=lambda source: source, **request):
    plan, source = planned(text, size=size, **request)
    assert plan.checked_bounds
    sampler, system = module_from(edit(source)), _solved(text, (size, size), None).system
    return fit(system, lambda rng: sampler.sample(size, rng=rng), size, 30)


@pytest.mark.parametrize("force_route", [False, pytest.param(True, marks=pytest.mark.slow)])
@pytest.mark.parametrize(
    ("text", "size"),
    [
        ("S = FreeTree(Z, <=3)", 9),
        ("S = FreeTree(Z, {1, 3, 4, 5})", 10),
        ("T = Z * MSet(T, {0, 1, 3, 4})", 7),
        ("T = Z * MSet(T, <=2) * Seq(Z^3, <=1) + Z^2 * Cyc(T, <=2)", 5),
    ],
)
def test_the_law_is_that_of_the_bounded_class(all_are_slack, text, size, force_route):
    assert fit_within_bounds(text, size, force_route=force_route) > LEAST_P


def test_a_check_that_is_off_by_one_is_caught(all_are_slack):
    edit = replacing("if len(value) > self.most", "if len(value) - 1 > self.most")
    with pytest.raises(Invalid):
        fit_within_bounds("S = FreeTree(Z, <=3)", 9, edit)


def test_free_draws_keep_the_bounds(all_are_slack):
    text, rng = "T = Z * MSet(T, <=2)", Random(1)
    plan, source = planned(text)
    sampler, counts = module_from(source), bsc.count(grammar(text), 8)
    seen = Counter(sampler.size_of(sampler.sample_free(rng=rng, ceiling=8)) for _ in range(4_000))
    weights = {size: counts[size] * plan.table_x**size for size in range(1, 9)}
    assert plan.checked_bounds
    assert chi_square_p(seen, weights) > LEAST_P


@pytest.mark.parametrize(
    ("text", "dropped"),
    [
        ("S = FreeTree(Z, <=100)", 2),
        ("S = FreeTree(Z * (Z + Z + Z), <=16)", 0),
        ("T = Z * MSet(T, <=16)", 0),
    ],
)
@pytest.mark.slow
def test_only_bounds_that_are_seldom_met_are_dropped(text, dropped):
    assert len(planned(text)[0].checked_bounds) == dropped


@pytest.mark.slow
def test_the_check_is_in_a_compiled_module(all_are_slack):
    sampler = module_from(bsc.compile(grammar("S = FreeTree(Z, <=3)")))
    for seed in range(30):
        degrees = Counter(sum(sampler.to_edges(sampler.sample(12, rng=seed)), ()))
        assert max(degrees.values()) <= 3
