"""Modules that tune x, and solve their rules, at first use; and the routes that only they take."""

from collections import Counter
from dataclasses import replace
from math import exp, expm1, fsum, log, pi
from random import Random

import bsc
import pytest
from bsc import pipeline, routes
from bsc.arithmetic.numbers import mp
from bsc.loading import module_from
from bsc.oracle.tuning import moments
from bsc.plan.model import Request
from bsc.runtime.constructions.copies import sum_over_powers
from bsc.runtime.drawing.ladder import KEPT_RUNGS
from support import LEAST_P, fit, fit_of_route, grammar, module, planned, replacing, same_law

L, RUN = "@labelled\n", "Seq(Z, >=1)"
FORESTS = "A = MSet(Seq(T + T + T, >=1))\nT = Z * MSet(T)"
TWO_SETS = f"A = PSet({RUN}, 2) + Z * PSet({RUN}, <=1) * PSet(Z * Seq(Z^2), 1..2)"
AUTOMATON = "\nW = Z + Z * W + Z * V\nV = Z^2 + Z * W + Z^2 * V"
RECURSIVE_PARTS = "A = MSet(B)\nB = Z + Z * B"


@pytest.mark.parametrize(
    ("route", "text", "size"),
    [
        (routes.GapRoute, f"A = MSet({RUN}, <=4)", 8),
        (routes.GapRoute, f"A = Cyc({RUN}, 4)", 8),
        (routes.GapRoute, "A = B * B\nB = MSet(Z + Seq(Z^2, >=1), <=2)", 4),
        (routes.GapRoute, "A = MSet(MSet(Cyc(B), 2), 2)\nB = Z", 8),
        (routes.GapRoute, f"A = PSet(MSet({RUN}, 1..2), 2)", 5),
        (routes.SequenceRoute, "dictionaries", 3),
        (routes.SequenceRoute, "A = PSet(1 + Seq(Z + Z) * Seq(Z + Z, >=1), >=2)", 2),
        (routes.SequenceRoute, TWO_SETS, 7),
        (routes.SequenceRoute, FORESTS, 2),
        (routes.SequenceRoute, "A = Seq(Z + Z + Z^2, 2..3)", 4),
        (routes.SizesFirstRoute, "A = MSet(W)" + AUTOMATON, 4),
        (routes.SizesFirstRoute, "A = PSet(W, >=2)" + AUTOMATON, 5),
        (routes.SizesFirstRoute, f"{L}A = Set(W)\nW = Z + Z * W", 3),
        (routes.SetRoute, f"{L}A = Set(Z + Cyc(Z, 2), <=3)", 4),
        (routes.SmallPartsRoute, f"A = MSet({RUN}, >=4)", 9),
        (routes.SmallPartsRoute, f"A = PSet({RUN}, >=3)", 12),
        (routes.SmallPartsRoute, "@colours 2\nA = MSet(Z + Z^2, >=3)", 4),
        (routes.SmallPartsRoute, RECURSIVE_PARTS, 7),
    ],
)
def test_route_forced_at_a_small_size(route, text, size):
    plan, p = fit_of_route(text, size, 40, force_route=True, route=route)
    assert (type(plan.route), plan.table_limit) == (route, -1)
    assert plan.tunings[0].ladder
    assert p > LEAST_P


@pytest.mark.parametrize(
    ("route", "text", "size", "each", "old", "new"),
    [
        (routes.GapRoute, f"A = MSet({RUN}, 2)", 4, 1500, ".step * copies * self", ".step * self"),
        (
            routes.GapRoute,
            f"A = MSet({RUN}, 2)",
            5,
            600,
            "exp(left * log_x",
            "exp(left * left * log_x / 2",
        ),
        (
            routes.SequenceRoute,
            TWO_SETS,
            4,
            500,
            "[law.log_share",
            "[law.log_share / 4",
        ),
        (
            routes.SequenceRoute,
            "A = Seq(Z + Z^2, 2..4)",
            4,
            500,
            "log_weight(count) -",
            "log_weight(count) - count / 4 -",
        ),
        (
            routes.SmallPartsRoute,
            RECURSIVE_PARTS,
            4,
            400,
            "return self.solved[rule]",
            "return self.solved[rule] + 0.3",
        ),
    ],
)
def test_a_slightly_wrong_probability_is_caught(route, text, size, each, old, new):
    edit = replacing(old, new)
    assert fit_of_route(text, size, each, edit, force_route=True, route=route)[1] < LEAST_P


def test_no_size_is_left_at_the_foot_of_the_ladder():
    """The first step up may leap over the best x, and land as high as it began."""
    for_size = module("partitions").SAMPLER.tunings[0].for_size
    for size in range(1_100, 20_000, 11):
        assert abs(for_size(size).at.log_x * (6 * size) ** 0.5 / -pi - 1) < 0.25


def test_a_point_tuned_at_first_use_gives_the_uniform_law():
    """Sizes above the first get an x that the compiler never saw."""
    plan, source = planned("partitions", size=(2, 9), force_route=True)
    sampler = module_from(source)
    assert sampler.SAMPLER.tunings[0].for_size(9).at.log_x > plan.tunings[0].point.log_x + 0.1
    assert fit(plan.system, lambda rng: sampler.sample(9, rng=rng), 9, 40) > LEAST_P


@pytest.mark.parametrize(
    ("text", "size"),
    [
        ("partitions", 10**9),
        ("set_partitions", 10**8),
        ("filaments", 10**9),
        (f"{L}A = Set(Set(Set(Z, >=1), >=1))", 10**6),
        (FORESTS, 10**7),
    ],
)
def test_the_size_is_within_a_deviation_of_the_mean(text, size):
    solution = pipeline.plan(grammar(text), Request())[0]
    at = module(text).SAMPLER.tunings[0].for_size(size).at
    point = moments(solution.oracle, solution.singularity.rho, mp.exp(at.log_x))
    assert abs(point.mean - size) < point.deviation


@pytest.mark.parametrize(
    "text",
    [
        FORESTS,
        "A = MSet(Seq(U, >=1))\nU = MSet(T, 2) + Z^3 * U\nT = Z + Z + Z^4 * MSet(T + U, 2)",
        "A = MSet(W)\nW = a: Z | b: Z | c: Z * W | d: Z^2 * W\n@weight a 1.5\n@weight c 9",
        f"{L}A = Set(C[70])\nC[0] = Z\nC[k] = C[k-1] + Z^2",
    ],
)
@pytest.mark.slow
def test_solved_values_are_those_of_the_oracle(text):
    solution = pipeline.plan(grammar(text), Request())[0]
    at, system = module(text).SAMPLER.tunings[0].for_size(3000).at, solution.system
    level = solution.oracle.at(mp.exp(at.log_x), 18)
    assert at.total == pytest.approx(float(mp.log(level.value(system.start))), rel=1e-11)
    for rule in system.recursive & set(system.rules()):
        for power in (2, 7, 300):
            value = float(mp.log(level.raised(power).value(rule)))
            assert at.raised(power).baked(system.name(rule)) == pytest.approx(value, rel=1e-11)


@pytest.mark.parametrize(("gap", "order"), [(0.3, 1), (1e-3, 1), (1e-3, 4)])
def test_a_sum_over_powers_skips_terms_and_loses_nothing(gap, order):
    asked = []

    def term(j):
        asked.append(j)
        return exp(-gap * j) / (-expm1(-gap * j)) ** order / j

    last = int(50 / gap)
    total = sum_over_powers(term, last)
    assert len(asked) < 42 * log(last)
    assert total == pytest.approx(fsum(map(term, range(1, last + 1))), rel=1e-15)


@pytest.mark.parametrize(
    ("text", "size"),
    [
        ("plane_partitions", 5000),
        ("distinct_partitions", 50_000),
        ("dictionaries", 20_000),
        ("three_coloured_multisets", 20_000),
        ("A = MSet(Z + Z^2)", 10**5),
        (f"A = MSet({RUN}, 10)", 10**11),
        (f"A = PSet({RUN}, 10)", 10**11),
        (f"A = MSet({RUN}, >=5)", 10**5),
        ("A = PSet(B)\nB = a: Z * Seq(Z)\n@weight a 0.5", 1500),
        ("size_coloured_trees", 5000),
        ("@colours size\nA = MSet(Z + Z^2)", 5001),
    ],
)
def test_a_module_compiled_for_no_size_serves_any(text, size):
    sampler = module(text)
    assert sampler.size_of(sampler.sample(size, rng=1)) == size


def test_a_module_compiled_for_one_size_serves_others():
    sampler = module("partitions", size=10**8)
    assert sum(sampler.sample(1500, rng=1)[1]) == 1500
    assert abs(sum(sampler.sample(10**9, tolerance=0.01, rng=1)[1]) - 10**9) <= 10**7


def test_earlier_draws_change_nothing_and_few_tunings_are_kept():
    source = bsc.compile(grammar("set_partitions"))
    used, fresh = module_from(source), module_from(source)
    ladder = used.SAMPLER.tunings[0].for_size.__self__
    for size in range(2000, 200_000, 1000):
        ladder.tuning(size)
    assert ladder.rung.cache_info().misses > ladder.rung.cache_info().currsize == KEPT_RUNGS
    assert used.sample(3001, rng=1) == fresh.sample(3001, rng=1)


@pytest.mark.parametrize(
    ("text", "statistic"),
    [
        (f"A = MSet({RUN}, 6)", lambda obj: max(obj[1]) // 12),
        ("dictionaries", lambda obj: len(obj[1])),
    ],
)
def test_routes_agree_with_tables_beyond_enumeration(text, statistic):
    plan, source = planned(text, size=120, force_route=True)
    tables = module_from(bsc.emit.emit(grammar(text), replace(plan, table_limit=128)))
    counts = [
        Counter(statistic(each.sample(120, rng=rng)) for rng in [Random(1)] * 400)
        for each in (module_from(source), tables)
    ]
    assert same_law(*counts) > LEAST_P


@pytest.mark.parametrize(
    ("text", "size", "words"),
    [
        ("A = PSet(B)\nB = a: Seq(Z + Z, 1..9)\n@weight a 0.5", 5000, "weighted PSet"),
        ("@colours size\nT = Z + Z * MSet(T, 12)", 9997, "so many symmetries"),
    ],
)
def test_a_refusal_gives_its_reason(text, size, words):
    with pytest.raises(ValueError, match=f"{words}.*recompile it with --size {size}"):
        module(text, size=25).sample(size)


@pytest.mark.parametrize(
    "text",
    ["A = Z * A + Z + MSet(Z + Z + Z^2 * Seq(Z))", "A = Seq(Z + Z^2, <=5) + PSet(Seq(Z, >=1))"],
)
def test_small_parts_beside_objects_that_have_none(text):
    forced = {"force_route": True, "route": routes.SmallPartsRoute}
    assert fit_of_route(text, 5, 60, **forced)[1] > LEAST_P
    wrong = replacing("self.log_spread + self.log_share", "self.log_spread + self.log_share - 0.3")
    assert fit_of_route(text, 5, 400, wrong, **forced)[1] < LEAST_P


def test_objects_without_the_set_are_negligible_where_they_are_given_up():
    text = "A = Z + Z * MSet(Z * Seq(Z)) + Z * A"  # one object of each size has no multiset
    plan = planned(text, route=routes.SmallPartsRoute)[0]
    size = plan.tunings[0].facts.limits.bare_size
    assert size < 5_000
    assert bsc.count(grammar(text), size + 1)[-1] > 2**90


@pytest.mark.slow
def test_objects_without_the_set_are_kept_if_they_begin_late_and_grow_faster():
    late = "Z^20000 * MSet((Z + Z) * Seq(Z)) * MSet((Z + Z) * Seq(Z))"
    plan = planned(f"A = MSet((Z + Z + Z) * Seq(Z)) + {late}", route=routes.SmallPartsRoute)[0]
    assert plan.tunings[0].facts.limits.bare_size is None


@pytest.mark.parametrize(
    "text", ["A = Seq(Z + Z, <=300) * Seq(Z)", "A = Z * A + Seq(Z + Z, <=300)"]
)
def test_no_route_waits_at_a_pole_for_a_head_that_is_seldom_small(text):
    plan, source = planned(text)
    assert not (plan.route.singular and plan.route.is_boltzmann)
    sampler = module_from(source)
    assert sampler.size_of(sampler.sample(100, rng=1)) == 100
