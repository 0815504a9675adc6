"""Bounds too large for a cycle index."""

from collections import Counter
from decimal import Decimal
from math import comb, log
from random import Random

import bsc
import pytest
from bsc import routes
from bsc.analysis import analyse
from bsc.analysis.sizes import class_sizes
from bsc.arithmetic.numbers import mp
from bsc.loading import module_from
from bsc.oracle.solution import expected_shares, solve
from bsc.runtime.constructions.power_set.bounded import log_subsets
from bsc.verify.statistics import chi_square_p
from support import LEAST_P, fit_of_route, grammar, module, planned, replacing

GAPS = {"force_route": True, "route": routes.GapRoute}
REJECTION = {"force_route": True, "route": routes.Rejection}


@pytest.mark.parametrize(
    "text",
    [
        "A = MSet(Z * Seq(Z^2), 34..300)",
        "A = MSet(Z + Z^2 + Z^2, >=35)",
        "A = MSet(Seq(Z + Z, >=1), 40)",
        "A = Cyc(Z + Z + Z^2, >=36)",
        "T = Z + Z + Z * MSet(T, >=12)",
        "A = PSet(Seq(Z), 9..40)",
        "A = PSet(Seq(Z, >=1), >=9)",
    ],
)
def test_the_value_is_the_sum_of_the_counts(text):
    solution, x = solve(grammar(text), (0, 100)), mp.mpf(1) / 16
    total = mp.polyval(bsc.count(grammar(text), 90)[::-1], x)
    assert abs(solution.oracle.at(x, 25).value(solution.system.start) / total - 1) < 1e-25


@pytest.mark.parametrize(("other", "x"), [("Z", 0.25), ("Z", 0.5), ("Z", 1.5), ("1", 512)])
def test_the_value_of_cycles_of_many_lengths(other, x):
    text = f"A = Cyc(Z + {other}, 3..300)"
    solution, total = (
        solve(grammar(text), (0, 100)),
        mp.polyval(bsc.count(grammar(text), 300)[::-1], x),
    )
    assert abs(solution.oracle.at(x, 25).value(solution.system.start) / total - 1) < 1e-25


def test_tails_found_for_a_light_element_serve_a_heavy_one():
    oracle = solve(grammar("A = MSet(Z + Z, >=3)"), (0, 100)).oracle
    ((index, node),), x = oracle.system.symmetric.items(), mp.mpf(10) ** -4
    used, fresh = (oracle.at(x, 25) for _ in range(2))
    values = []
    for level, elements in ((used, (x, 5)), (fresh, (5,))):
        higher = level.higher_powers(oracle.equations.argument(index))
        values.append([node.value(mp.mpf(each), lambda h=higher: h) for each in elements][-1])
        assert bool(higher.tails) == (level is used)
    assert abs(values[0] / values[1] - 1) < 1e-25


def test_no_share_is_stated_that_a_closed_form_hides():
    solution = solve(grammar('A = MSet(Seq("a", >=1), >=40)'), (0, 100))
    assert expected_shares(solution, (60, 60)) is None


@pytest.mark.parametrize(
    ("text", "size", "request_"),
    [
        ("P = MSet(Seq(Z, >=1), 33)", 38, GAPS),
        ("P = MSet(Seq(Z, >=1), >=33)", 36, GAPS),
        ("P = Seq(Z, <=4) * MSet(Z * Seq(Z^2), <=40)", 4, GAPS),
        ("P = MSet(Seq(Z, >=1), <=300)", 6, {}),
        ("P = MSet(Seq(Z, >=1), <=40)", 6, REJECTION),
        ("A = MSet(Z + Z^2 + Z^2, <=300)", 6, REJECTION),
        ("A = MSet(Seq(Z + Z, >=1), <=40)", 3, REJECTION),
        ("A = Cyc(Z + Z, <=300)", 5, {}),
        ("P = MSet(Part, <=40)\nPart = part: Seq(Z, >=1)", 6, GAPS),
        ("P = PSet(Seq(Z, >=1), <=300)", 11, GAPS),
        ("P = Seq(Z, <=2) * PSet(Odd, <=9)\nOdd = Z * Seq(Z^2)", 16, GAPS),
        ("P = PSet(Seq(Z, >=1), <=9)", 11, REJECTION),
        ("P = MSet(Z * PSet(Seq(Z, >=2), <=9))", 7, REJECTION),
    ],
)
def test_uniformity(text, size, request_):
    assert fit_of_route(text, size, 30, **request_)[1] > LEAST_P


@pytest.mark.parametrize("bound", ["9", ">=9"])
def test_distinct_parts_of_a_least_number(bound):
    """Too many objects are smaller for enumeration, but the partitions of 5 tell these apart."""
    sampler, rng = (
        module_from(planned(f"P = PSet(Seq(Z, >=1), {bound})", size=50, **GAPS)[1]),
        Random(1),
    )
    seen = Counter(tuple(sorted(sampler.sample(50, rng=rng)[1])) for _ in range(1400))
    assert len(seen) == 7
    assert all(len(set(parts)) == 9 and sum(parts) == 50 for parts in seen)
    assert chi_square_p(seen, dict.fromkeys(seen, 1)) > LEAST_P


def test_a_wrong_number_of_distinct_parts_is_caught():
    edit = replacing("facts.step * (parts - 1)", "facts.step * (parts - 1) * 1.1")
    assert fit_of_route("P = PSet(Seq(Z, >=1), <=9)", 11, 1500, edit, **GAPS)[1] < LEAST_P


@pytest.mark.parametrize("element", ["Seq(Z)", "Z * Seq(Z^2)", "Z^4 * Seq(Z^6)", "Z^3 * Seq(Z^5)"])
@pytest.mark.parametrize("bound", ["3", "<=2", ">=2", ">=0", "2..4"])
def test_the_sizes_of_distinct_parts(element, bound):
    parsed = grammar(f"P = PSet({element}, {bound})")
    system = analyse(parsed)
    sizes = class_sizes(system)[system.start]
    assert [n in sizes for n in range(131)] == list(map(bool, bsc.count(parsed, 130)))


def test_partitions_into_many_distinct_parts():
    _, drawn = module("P = PSet(Seq(Z, >=1), 300)").sample(10**5, rng=1)
    assert (len(set(drawn)), sum(drawn), min(drawn) > 0) == (300, 10**5, True)


def test_a_wrong_law_of_the_gaps_is_caught():
    edit = replacing("/ log_ratio / i)", "/ log_ratio / (i + 0.3))")
    assert fit_of_route("P = MSet(Seq(Z, >=1), <=33)", 6, 400, edit, **GAPS)[1] < LEAST_P


def test_the_module_and_the_compiler_agree_past_the_powers_that_matter():
    text = "A = MSet(Seq(Z + Z, >=1), 120)"
    solution, sampler = solve(grammar(text), (0, 100)), module(text, size=200, x=0.25)
    total = solution.oracle.at(0.25).value(solution.system.start)
    assert sampler.BOLTZMANN.law_A_mset.log_total == pytest.approx(float(mp.log(total)), abs=1e-10)


@pytest.mark.parametrize(("parts", "size"), [(300, 10**6), (2_000, 6_000)])
def test_partitions_into_many_parts(parts, size):
    _, drawn = module(f"P = MSet(Seq(Z, >=1), {parts})").sample(size, rng=1)
    assert (len(drawn), sum(drawn)) == (parts, size)
    assert min(drawn) >= 1


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("T = Z + MSet(T, 300)", "at most 256 if its element is recursive"),
        ("A = MSet(Z * Cyc(1 + Z, 300))", "if a component may be empty"),
        ('@weight a 2\nA = MSet(Cyc("a" + Z), 300)', "at most 256 if its element has weights"),
        ("T = Z * PSet(T, <=300)", "at most 256 if its element is recursive"),
        ('@weight a 2\nA = PSet(Seq("a" + Z, >=1), 300)', "at most 256 if its element has weights"),
        ("A = PSet(Cyc(Z + Z), 300)", "holds an MSet, PSet or Cyc"),
        ("A = PSet(PSet(Seq(Z + Z), 300))", "inside another PSet"),
        ("A = PSet(MSet(Seq(Z + Z, >=1), 300))", "inside a PSet"),
        ("A = PSet(Seq(Z) * (Z + Z), 300)", "few objects of each size"),
        ("A = PSet(Seq(Z) * (Z + Z), 10000)", "too large"),
        ("A = PSet(Seq(Z, >=1), 10000)", "too large"),
    ],
)
def test_the_limits_that_remain(text, cause):
    with pytest.raises(bsc.BscError, match=cause):
        bsc.compile(grammar(text))


@pytest.mark.parametrize("objects", [0, 7, 2**40 - 1, 2**40, 10**400])
def test_the_subsets_of_one_size_are_counted_as_binomials(objects):
    wanted = [log(comb(objects, m)) - m / 2 for m in range(min(objects, 30) + 1)]
    assert log_subsets(Decimal(objects), -0.5, 30) == pytest.approx(wanted, rel=1e-14, abs=1e-14)


def test_a_set_of_a_finite_class_has_a_greatest_size():
    sampler = module("S = PSet(Seq(Z + Z, <=6))")
    assert len(sampler.sample(642, rng=1)[1]) >= 126
    with pytest.raises(ValueError, match="no object has size 700"):
        sampler.sample(700)
    with pytest.raises(ValueError, match="no object has size 402"):
        module("S = PSet(Z * Seq(Z + Z^2, <=100), 2)").sample(402)
