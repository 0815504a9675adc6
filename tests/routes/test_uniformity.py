"""Every construction and every route, against exact enumeration."""

from collections import Counter
from dataclasses import replace
from math import comb, exp, log
from random import Random

import bsc
import pytest
from bsc import routes
from bsc.loading import module_from
from bsc.verify.enumeration import Enumeration, normal_form
from bsc.verify.statistics import chi_square_p
from support import LEAST_P, fit, fit_of_route, grammar, module, planned, replacing, same_law

L = "@labelled\n"
BOUNDS = ["", ", 2", ", 3", ", >=2", ", >=3", ", <=2", ", 2..3"]
UNLABELLED = [
    (f"A = {kind}(Z + Z + Z^2 * Seq(Z){bound})", 5)
    for kind in ("Seq", "Cyc", "MSet", "PSet")
    for bound in BOUNDS
]
UNLABELLED = [
    (text, 4 if "= Seq" in text else 6 if "PSet" in text else size) for text, size in UNLABELLED
]
LABELLED = [
    (f"{L}A = {kind}(Z + Set(Z, >=2){bound})", 4)
    for kind in ("Seq", "Cyc", "Set")
    for bound in BOUNDS
]
NESTED = [
    ("A = MSet(MSet(Z + Z, >=2), >=2)", 6),
    ("A = Cyc(MSet(Z + Z^2, 1..2), >=2)", 6),
    ("A = MSet(PSet(Seq(Z, >=1), 2))", 10),
    ("A = PSet(Cyc(Z + Z), >=1)", 4),
    ("A = MSet(1 + Z + Seq(Z, >=2), 4)", 6),
    ("A = Cyc(1 + Z + Z^2, 4)", 4),
    ("A = PSet(1 + 1 + Seq(Z, >=1))", 5),
    ("A = PSet(Z + Z + Z + Z^2 + Z^3)", 4),
    ("A = Seq(1 + Z, <=4) * Seq(Z)", 1),
    ("T = Z + Z + Z * PSet(T, 2)", 5),
    ("T = Z + Z + Z + Z^2 + PSet(T, 3)", 4),
    ("T = Z * PSet(T, <=2)", 5),
    ("T = Z + Z^2 + PSet(T, >=2)", 6),
    ("identity_trees", 7),
    ("T[0] = Z\nT[k] = Z + Z * MSet(T[k-1], 1..2)\n@start T[3]", 7),
    (f'{L}A = Set(Cyc("a" + "bb":2), 2)', 3),
]
ROUTES = [
    (routes.TreeRoute, "binary_trees", 9),
    (routes.TreeRoute, "unary_binary_trees", 6),
    (routes.TreeRoute, "plane_trees", 6),
    (routes.TreeRoute, "two_three_trees", 5),
    (routes.TreeRoute, "cayley_trees", 4),
    (routes.TreeRoute, "secondary_structures", 14),
    (routes.TreeRoute, "unordered_trees", 7),
    (routes.TreeRoute, "otter_trees", 13),
    (routes.TreeRoute, "alcohols", 19),
    (routes.TreeRoute, "series_parallel", 4),
    (routes.FittedRoute, "functional_graphs", 4),
    (routes.TreeRoute, "T = 1 + Z * T * T", 4),
    (routes.TreeRoute, "T = Z + Z * Seq(T, 1..3) + Seq(T, 2..3)", 3),
    (routes.TreeRoute, "T = Z + Cyc(T, >=2)", 5),
    (routes.TreeRoute, "T = Z + Z^3 * Seq(T, >=2)", 12),
    (routes.TreeRoute, "F = Seq(T, <=3)\nT = Z + Z * T * T", 7),
    (routes.TreeRoute, "F = MSet(T)\nT = Z * MSet(T)", 5),
    (routes.TreeRoute, "A = Z + Z * B * A\nB = Z^2 + Z * Seq(A, 1..2)", 9),
    (routes.TreeRoute, "T = Z * PSet(Z + Z^2) * Seq(T)", 4),
    (routes.FittedRoute, f"{L}F = Set(Cyc(T))\nT = Z * Set(T)", 3),
    (routes.TreeRoute, f"{L}T = Z + Set(T, >=2)", 4),
    (routes.SequenceRoute, "binary_words", 5),
    (routes.SequenceRoute, "words_without_long_runs", 6),
    (routes.SequenceRoute, "surjections", 4),
    (routes.SequenceRoute, "fountains", 8),
    (routes.SequenceRoute, "filaments", 3),
    (routes.SequenceRoute, "A = Seq(Z) * Seq(Z^2) * Seq(Z^3, >=1)", 12),
    (routes.SequenceRoute, "A = Seq(Z + Z^2) * Seq(Z + Z^2, >=1)", 5),
    (routes.SequenceRoute, "A = Seq(Z + Z, >=2) + Seq(Z * Seq(Z)) + Seq(Z)", 4),
    (routes.SequenceRoute, "A = MSet(Seq(Z, >=1), <=3)", 9),
    (routes.SequenceRoute, "A = MSet(Seq(Z + Z, >=1))", 3),
    (routes.CycleRoute, "necklaces", 6),
    (routes.CycleRoute, "cyclic_compositions", 8),
    (routes.FittedRoute, "permutations", 4),
    (routes.CycleRoute, "A = Cyc(Z + Z^2, >=2) + Cyc(Z + Z^2)", 6),
    (routes.CycleRoute, f"{L}A = Cyc(Set(Z, >=1))", 4),
    (routes.CycleRoute, f"{L}A = Cyc(Z, >=2) + Z * Cyc(Z)", 4),
    (routes.FittedRoute, "polyominoes", 4),
    (routes.FittedRoute, 'A = 1 + "a" * A + "b" * B\nB = 1 + "a" * A', 6),
    (routes.FittedRoute, f"{L}A = Z + Set(Z, >=1) * A", 3),
    (
        routes.FittedRoute,
        "A = Z + Z * ((B + B) + (A + B))\nB = Z + Z * C\nC = Z + Z * ((A + B) + (A + B))",
        4,
    ),
    (routes.SetRoute, "set_partitions", 5),
    (routes.SetRoute, f"{L}A = Set(Z + Cyc(Z, 2), >=2) * Set(Z) + Z^4", 4),
    (routes.SmallPartsRoute, "partitions", 9),
    (routes.SmallPartsRoute, "plane_partitions", 5),
    (routes.SmallPartsRoute, "distinct_partitions", 14),
    (routes.SmallPartsRoute, "dictionaries", 4),
    (routes.SmallPartsRoute, "A = MSet(Z + Z + Z + Z^2, >=1)", 4),
]


@pytest.mark.parametrize(("text", "size"), UNLABELLED + LABELLED + NESTED)
@pytest.mark.parametrize(
    "request_", [{}, {"force_route": True, "route": routes.Rejection}], ids=["tables", "rejection"]
)
def test_construction(text, size, request_):
    plan, p = fit_of_route(text, size, each=30, **request_)
    assert (plan.table_limit < 0) == bool(request_) or plan.route.singular
    assert p > LEAST_P


@pytest.mark.parametrize(("route", "text", "size"), ROUTES)
def test_route_forced_at_a_small_size(route, text, size):
    plan, p = fit_of_route(text, size, force_route=True, route=route)
    assert (type(plan.route), plan.table_limit) == (route, -1)
    assert p > LEAST_P


FAULTS = [
    (
        "unordered_trees",
        5,
        1500,
        replacing("element(first) - log(first)", "element(first) - log(first) + 0.15"),
    ),
    ("unordered_trees", 6, 100, replacing("self.renewal.pointed(", "self.renewal.plain(")),
    (
        "T = Z + Z * Seq(T, 1..3) + Seq(T, 2..3)",
        3,
        300,
        replacing("self.renewal.linger(run, batch)", "pass"),
    ),
    (
        "necklaces",
        4,
        2500,
        replacing(
            "log(totient(copies) / copies)", "log(totient(copies) / copies) + (copies > 1) * 0.25"
        ),
    ),
    ("surjections", 3, 1500, replacing("log(mode + len(above))", "log(mode + len(above)) + 0.1")),
    (
        "set_partitions",
        3,
        4000,
        replacing(
            "count * self.log_element - lgamma", "count * (self.log_element + 0.05) - lgamma"
        ),
    ),
    (
        "partitions",
        6,
        600,
        replacing("return count * log_weight", "return count * (log_weight - 0.05)"),
    ),
]


@pytest.mark.parametrize(("text", "size", "each", "edit"), FAULTS)
def test_a_slightly_wrong_probability_is_caught(text, size, each, edit):
    assert fit_of_route(text, size, each, edit, force_route=True)[1] < LEAST_P


def test_a_set_thinned_by_the_wrong_probability_is_caught():
    edit = replacing("> log1p(weight)", "> log1p(weight) * (1 - 0.1 * (spent == 1))")
    request = {"force_route": True, "route": routes.Rejection}
    assert fit_of_route("A = PSet(Seq(Z, >=1))", 5, 4000, edit, **request)[1] < LEAST_P


@pytest.mark.parametrize(
    ("text", "size"), [("unary_binary_trees", 7), ("unordered_trees", 7), ("cayley_trees", 4)]
)
def test_trees_when_mending_is_accepted_more_often(text, size):
    """Large sizes raise the acceptance, from a lower bound on the exchangeable blocks: here, 1."""
    plan, source = planned(text, size=size, force_route=True)
    sampler = module_from(replacing("least, signatures = 0,", "least, signatures = 1,")(source))
    assert fit(plan.system, lambda rng: sampler.sample(size, rng=rng), size) > LEAST_P


@pytest.mark.parametrize(
    ("text", "size"),
    [("unordered_trees", 7), ("surjections", 4), ("cyclic_compositions", 7), ("cayley_trees", 4)],
)
def test_blocks_that_are_not_listed(text, size):
    """With a short list, most blocks are drawn by replaying decisions."""
    edit = replacing("open_mass < 1.01e-4", "open_mass < 0.3")
    assert fit_of_route(text, size, edit=edit, force_route=True)[1] > LEAST_P


def test_small_parts_of_a_set_beside_large_ones(monkeypatch):
    monkeypatch.setattr("bsc.routes.small_parts._SMALL_PARTS_TOTAL", 6)
    plan, p = fit_of_route("distinct_partitions", 14, force_route=True)
    assert plan.route.small == 3
    assert p > LEAST_P


def test_windows_near_a_pole_with_large_components():
    text = "S = Seq(T + Z^8)\nT = Z + Z * T * T"
    plan, source = planned(text, route=routes.SequenceRoute)
    assert plan.route.singular
    assert plan.tunings[0].window_point
    sampler = module_from(source).SAMPLER._replace(small=None)
    assert fit(plan.system, lambda rng: sampler.sample(5, 5, rng), 5) > LEAST_P


@pytest.mark.parametrize("text", ["unordered_trees", "partitions", "identity_trees"])
@pytest.mark.parametrize("forced", [False, True])
def test_every_size_of_a_window(text, forced):
    plan, source = planned(text, size=(4, 6), force_route=forced)
    sampler, rng, enumeration = module_from(source), Random(1), Enumeration(plan.system)
    seen = {size: Counter() for size in (4, 5, 6)}
    for _ in range(4000):
        obj = sampler.sample(rng=rng)
        seen[sampler.size_of(obj)][normal_form(plan.system, plan.system.start, obj)] += 1
    for size, counts in seen.items():
        assert counts.total() > 400
        assert chi_square_p(counts, dict.fromkeys(enumeration.objects(size), 1)) > LEAST_P


@pytest.mark.parametrize(
    ("text", "x"),
    [
        ("unordered_trees", 0.3),
        ("identity_trees", 0.39),
        ("partitions", 0.6),
        ("necklaces", 0.45),
        ("A = PSet(Seq(Z, >=1), >=2)", 0.6),
    ],
)
def test_the_free_sampler_follows_the_boltzmann_law(text, x):
    sampler, rng = module(text, x=x), Random(1)
    sizes = Counter(sampler.size_of(sampler.sample_free(rng=rng, ceiling=8)) for _ in range(10_000))
    weights = {
        size: count * x**size for size, count in enumerate(bsc.count(grammar(text), 8)) if count
    }
    assert set(sizes) == set(weights)
    assert chi_square_p(sizes, weights) > LEAST_P
    assert chi_square_p(sizes, {size: w * 1.05**size for size, w in weights.items()}) < LEAST_P


@pytest.mark.parametrize(
    ("text", "statistic"),
    [
        ("unordered_trees", lambda obj: len(obj[1])),
        ("functional_graphs", lambda obj: sum(map(len, obj[1])) // 8),
        ("partitions", lambda obj: len(obj[1]) // 12),
        ("distinct_partitions", lambda obj: len(obj[1])),
        ("permutations", lambda obj: len(obj[1])),
    ],
)
@pytest.mark.slow
def test_routes_agree_with_tables_beyond_enumeration(text, statistic):
    """At this size the routes use their tail bounds, which enumeration cannot reach."""
    plan, source = planned(text, size=300, force_route=True)
    route = module_from(source)
    tables = module_from(bsc.emit.emit(grammar(text), replace(plan, table_limit=512)))
    counts = [
        Counter(statistic(each.sample(300, rng=seed)) for seed in range(350))
        for each in (route, tables)
    ]
    assert same_law(*counts) > LEAST_P


def test_a_set_keeps_its_components_past_a_gap_in_the_counts():
    sampler = module('S = Seq(PSet(A, 2))\nA = "a" | "b" | long: L^100 * A\nL = "0" | "1"')
    objects = [sampler.sample(2000, tolerance=0.2, rng=seed) for seed in range(3)]
    assert all(sampler.count_labels(obj)["long"] > 10 for obj in objects)


def test_a_late_jump_in_the_counts_of_a_set_moves_the_pole():
    plan = planned("S = Seq(PSet(A, 2))\nA = Seq(Z, >=1) | L^200\nL = " + " + ".join("Z" * 8))[0]
    assert 0.12 < exp(plan.free.log_x) < 0.127


def test_smallest_parts_when_there_are_very_many():
    text = "S = MSet(Seq(L, 13..14))\nL = " + " + ".join("Z" * 26)
    sampler = module_from(planned(text, size=2000, route=routes.SmallPartsRoute)[1])
    filler, objects = sampler.SAMPLER.tunings[0].for_size(2000).route.__self__.filler, 26**13
    weights = [log(comb(objects + m - 1, m)) + 13 * m * filler.at.log_x for m in range(150)]
    chances = [filler.log_chance(13 * m) for m in range(150)]
    assert chances == pytest.approx([weight - max(weights) for weight in weights], abs=1e-9)


@pytest.mark.parametrize("route", [routes.Rejection, routes.SequenceRoute])
def test_options_that_are_written_as_a_table(route):
    text = 'A = Seq("a" + "b" + "c" + "d" + "e" + "f":2 + x: Z^2) * MSet("g" + "h" + "i" + "j" + "k", 2)'
    assert "*literals(1," in planned(text)[1]
    assert fit_of_route(text, 4, 20, force_route=True, route=route)[1] > LEAST_P


@pytest.mark.parametrize(
    ("text", "size", "each", "mass"),
    [
        ("unary_binary_trees", 5, 1500, "1, 1): 0.3"),
        ('A = "x" * Seq("a" + "b" * Z)', 5, 3000, "2, 0): 0.38"),
    ],
)
def test_blocks_that_the_compiler_lists(text, size, each, mass):
    source = planned(text, size=size, force_route=True)[1]
    assert "SoleTrunk(" in source
    assert "explored(" not in source
    assert fit_of_route(text, size, force_route=True)[1] > LEAST_P
    wrong = replacing(mass, mass.replace(": ", ": 1.1 * "))
    assert fit_of_route(text, size, each, wrong, force_route=True)[1] < LEAST_P


def test_choices_that_the_compiler_works_out():
    request = {"force_route": True, "route": routes.Rejection}
    assert fit_of_route("unary_binary_trees", 5, **request)[1] > LEAST_P
    wrong = replacing(", 0.6666", ", 0.03 + 0.6666")
    assert fit_of_route("unary_binary_trees", 5, 500, wrong, **request)[1] < LEAST_P
