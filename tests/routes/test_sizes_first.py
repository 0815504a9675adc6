"""The route that draws the sizes of parts first, against enumeration and against counts."""

from bisect import bisect
from collections import Counter
from math import comb, exp, factorial, lgamma, log, prod
from random import Random

import bsc
import pytest
from bsc.loading import module_from
from bsc.oracle.solution import solve
from bsc.routes import SizesFirstRoute, sizes_first
from bsc.verify.statistics import chi_square_p
from support import LEAST_P, fit, fit_of_route, grammar, module, planned, replacing

L = "@labelled\n"
FORCED = {"force_route": True, "route": SizesFirstRoute}
TREE = "\nT = Z * MSet(T)"
MOTZKIN = "\nM = Z + Z * M + Z * M * M"


@pytest.fixture
def few_are_many(monkeypatch):
    monkeypatch.setattr(sizes_first, "_MANY", 2)


@pytest.mark.parametrize(
    ("text", "size"),
    [
        (f"S = MSet(Seq(T, >=1)){TREE}", 5),
        (f"S = PSet(Seq(T, >=1)){TREE}", 5),
        (f"{L}S = Set(Seq(T, >=1))\nT = Z * Set(T)", 3),
        (f"S = Seq(M, 3){MOTZKIN}", 7),
        (f"S = Cyc(M, 4){MOTZKIN}", 8),
        (f"S = MSet(M, 2..4){MOTZKIN}", 6),
        (f"S = PSet(M, 3){MOTZKIN}", 9),
        (f"S = M * Seq(T, 3..4) + Z^3 * T + Z^6{TREE}{MOTZKIN}", 6),
        (f"S = Seq(M + 1, 3){MOTZKIN}", 4),
        (f"S = Z + Z * S + Seq(M, 3) * S{MOTZKIN}", 7),
        (f"S = PSet(M * Seq(M, 3), 2){MOTZKIN}", 10),
        ("S = Seq(Z + Z^2 + Z^3, 4)", 10),
        ("S = Cyc(B, 2..6)\nB = Z + Z * B * B", 9),
        ("@colours 2\nS = Cyc(Seq(Z, >=1), 3)", 5),
        (f"{L}S = Set(Cyc(Z), 3)", 5),
        (f"{L}S = Cyc(T, 3)\nT = Z * Set(T)", 4),
        (f"S = M * MSet(Z * PSet(M), 3){MOTZKIN}", 8),
        ("S = MSet(FreeTree(Z), 3)", 8),
        ("S = Seq(FreeTree(Z + Z^2), 3)", 6),
        ("S = MSet(MSet(Seq(Z, >=1), >=1))", 5),
        (f"{L}S = Set(Set(Set(Z, >=1), >=1))", 4),
    ],
)
def test_forced_at_a_small_size(few_are_many, text, size):
    assert fit_of_route(text, size, 25, **FORCED)[1] > LEAST_P


def test_weights(few_are_many):
    text = "S = MSet(T, 2..3)\nT = Z | a: Z * T | b: Z * T * T\n@weight a 1.2\n@weight b 0.8"
    plan, source = planned(text, size=6, **FORCED)
    sampler = module_from(source)

    def weight(obj):
        return prod(each ** repr(obj).count(repr(name)) for name, each in plan.weights.items())

    assert fit(plan.system, lambda rng: sampler.sample(rng=rng), 6, 60, weight) > LEAST_P


@pytest.mark.parametrize(
    "edit",
    [
        replacing("(size - self.least + 1) **", "(size - self.least + 1.5) **"),
        replacing("log(reach / peaks)", "log(reach / peaks**0.8)"),
    ],
    ids=["reach", "gain"],
)
@pytest.mark.slow
def test_a_slightly_wrong_probability_is_caught(few_are_many, edit):
    assert fit_of_route("S = Seq(Seq(Z, >=1), 3..5)", 6, 2_500, edit, **FORCED)[1] < LEAST_P


@pytest.mark.slow
def test_a_wrong_sum_of_squares_is_caught(few_are_many):
    text, edit = "S = Seq(FreeTree(Z), 3)", replacing("sum(r * r for", "sum(r**2.4 for")
    assert fit_of_route(text, 7, 1_000, **FORCED)[1] > LEAST_P
    assert fit_of_route(text, 7, 1_000, edit, **FORCED)[1] < LEAST_P


def number_of_components(edit=lambda source: source):
    """Its p-value, at a size where the gain rests on Chernoff's bound. These are Lah numbers."""
    size, rng, bins = 1_500, Random(1), (34, 39, 44)
    sampler = module_from(edit(planned(f"{L}S = Set(Seq(Z, >=1))", size=size, **FORCED)[1]))
    counts = Counter()
    for k in range(1, 90):
        counts[bisect(bins, k)] += comb(size - 1, k - 1) / factorial(k)
    seen = Counter(bisect(bins, len(sampler.sample(rng=rng)[1])) for _ in range(6_000))
    return chi_square_p(seen, counts)


@pytest.mark.slow
def test_a_large_object_has_as_many_components_as_the_counts_say():
    assert number_of_components() > LEAST_P
    assert number_of_components(replacing("return log(gain)", "return log(9 * gain)")) < LEAST_P


def test_parts_that_grow_with_the_whole_get_no_tables():
    with pytest.raises(bsc.BscError, match="cannot run here"):
        planned(f"{L}S = Set(Set(Z, >=1), 40)", **FORCED)


def test_tables_reach_past_a_light_part_that_every_object_has(monkeypatch):
    text = "S = MSet(MSet(Seq(Z, >=1), >=1)) * Seq(Z, >=2400)"
    tried = []
    monkeypatch.setattr(sizes_first, "_curves", lambda _, parts: (tried.append(parts), 0))
    assert not any(SizesFirstRoute.candidates(solve(grammar(text), (0, 1_100)), True))
    log_x, last = sizes_first._reach_of_tables(tried[0])
    # The length of that sequence is geometric.
    assert -1_000 < (last - 2_400) * log_x < -50


def test_tables_of_small_parts_reach_past_every_part_of_the_largest_object():
    route = planned(f"{L}S = Set(Set(Set(Z, >=1), >=1))", **FORCED)[0].route
    facts, log_x = route.curves, route.end
    last = facts.fits.capacity
    bell = bsc.count(grammar(f"{L}S = Set(Set(Z, >=1), >=1)"), last + 100)
    # The mean number of parts of each size.
    means = [exp(log(bell[n]) + n * log_x - lgamma(n + 1)) for n in range(1, len(bell))]
    assert sum(n * mean for n, mean in enumerate(means, 1)) > 10**9
    assert sum(means[last:]) < 1e-21 < sum(means[last // 2 :])


@pytest.mark.parametrize(
    "text",
    [
        f"S = MSet(Seq(T, >=1)){TREE}",
        f"S = Seq(T, 1000){TREE}",
        "S = MSet(MSet(Seq(Z, >=1), >=1))",
    ],
)
@pytest.mark.slow
def test_steep_classes_take_this_route(text):
    assert type(planned(text)[0].route) is SizesFirstRoute
    sampler = module(text)
    for size, tolerance in ((1_100, 0), (20_000, 0), (20_000, 0.1)):
        obj = sampler.sample(size, tolerance=tolerance, rng=1)
        assert abs(sampler.size_of(obj) - size) <= tolerance * size
