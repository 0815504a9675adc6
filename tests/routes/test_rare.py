"""Sizes that need a choice which a Boltzmann sampler all but never makes."""

from collections import Counter
from random import Random

import pytest
from bsc import routes
from bsc.verify.statistics import chi_square_p
from support import LEAST_P, fit_of_route, module

TREE = "\nT = Z + Z * T * T"


@pytest.mark.parametrize(
    ("text", "size"),
    [
        ("A = Z + Z^2000 * T" + TREE, 5001),
        ("A = Z * (Z + Z^50 * T) + Z^3" + TREE, 5000),
        ("A = Z + Z^2000 * Seq(Z + Z)", 5000),
        ("A = (1 + Z^101) * T" + TREE, 5000),
        ("T = Z | Z * T * T | a: Z^30 * T * T\n@weight a 1e7", 5000),
        ("T = Z + Z * T * T + Z^300 * T * T", 5000),
        ("A = Seq(Z^2 + Z^2) * Seq(Z^101) * Z", 5000),
        ("W = Z * Seq(Z^2 | Z^2 | a: Z)\n@weight a 1e-12", 5000),
        ("A = Seq(Z^2 + Z^2 + Z^47)", 200_001),
        ("S = Z * A + Z^2 * T\nA = C[35] + Z^40 * T\nC[0] = Z\nC[k] = Z * C[k-1]" + TREE, 2000),
    ],
)
def test_sizes_behind_an_improbable_choice_are_found(text, size):
    sampler = module(text)
    assert sampler.size_of(sampler.sample(size, rng=1)) == size


@pytest.mark.parametrize(
    "text",
    [
        "A = (1 + Z^3001) * T" + TREE,
        "A = Z * Seq(Z^2 + Z^2) * (1 + Z^2999)",
    ],
)
def test_sizes_out_of_reach_are_refused_and_windows_avoid_them(text):
    sampler = module(text)
    with pytest.raises(ValueError, match="too rare"):
        sampler.sample(5000)
    assert {sampler.size_of(sampler.sample((5000, 5002), rng=seed)) for seed in range(5)} == {5001}


def test_skipping_the_choices_of_small_objects_keeps_large_ones_uniform():
    text = "A = Z^2 + Z * B + B * Z^3\nB = Z + Z^2 + Z^4 * T + Z^4 * T * T" + TREE
    plan, p = fit_of_route(text, 12, force_route=True, route=routes.TreeRoute)
    assert len(plan.skipped) == 3
    assert p > LEAST_P


def test_a_window_does_not_reach_down_to_sizes_that_lack_skipped_choices():
    sampler = module("A = small: Seq(Z + Z, 40) | big: MSet(Seq(Z, >=1), <=40)", size=(40, 80))
    objects = [sampler.sample(rng=seed) for seed in range(400)]
    assert {obj[0] for obj in objects if sampler.size_of(obj) == 40} == {"small"}


def test_a_mean_that_no_x_reaches():
    with pytest.raises(ValueError, match="too rare"):
        module("A = Seq(Z) + Seq(Z^2 + Z^2) * Z^2000", size=9000).sample()


def test_the_free_sampler_still_makes_them():
    sampler, rng = module("A = Z + Z^2 + Z^3 * T" + TREE), Random(1)
    sizes = Counter(sampler.size_of(sampler.sample_free(rng=rng, ceiling=4)) for _ in range(2000))
    assert chi_square_p(sizes, {1: 1 / 2, 2: 1 / 4, 4: 1 / 16}) > LEAST_P
