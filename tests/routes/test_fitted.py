"""The route of fitted curves: its choices against enumeration, and its curves against counts."""

from collections import Counter
from decimal import Decimal
from functools import cache
from math import exp, log, prod
from random import Random

import bsc
import numpy
import pytest
from bsc.analysis.shapes import shapes_of
from bsc.arithmetic.numbers import mp
from bsc.emit.header import checksum
from bsc.fitting import LongTables
from bsc.loading import module_from
from bsc.plan.tables import TABULATORS
from bsc.routes import FittedRoute
from bsc.verify.statistics import chi_square_p
from support import LEAST_P, fit, fit_of_route, grammar, planned, replacing

L = "@labelled\n"
FORCED = {"force_route": True, "route": FittedRoute}
TWO_RULES = "A = Z + Z * B * A + Z^2 * B\nB = Z^2 + Z + Z * A * A"
NEAR_RIVAL = "A = Z | Z*A*A | x: Z*B\nB = Z | b: Z*B*B | x: Z*A\n@weight x 0.001\n@weight b 1.01"
TWO_THREE = "F = H[0]\nH[k] = T[k] + H[k+1]\nT[0] = Z\nT[k] = T[k-1]^2 + T[k-1]^3"
# Its lists die out slowly, and swing between odd and even sizes until they do.
LISTS = "S = T * L * L\nT = Z | Z * T * T | Z * T\nL = Z * Seq(again: Z^2)\n@weight again 8.3"
HARD = [
    NEAR_RIVAL,
    f"{L}S = Set(Cyc(T))\nT = Z * Set(T, <=3)",
    "S = M * T\nM = Z + Z*M + Z*M*M\nT = Z * MSet(T)",
    'A = ("a" + "b") * A + "c" * B\nB = ("a" + "b") * B + 1',
    "A = Seq(Z^2 + Z^2 + Z^47)",
]


@cache
def fitted(text, edit=lambda source: source):
    sampler = module_from(edit(planned(text, route=FittedRoute)[1]))
    return sampler, sampler.SAMPLER.tunings[0].tables.__self__


@pytest.mark.parametrize(
    ("text", "size"),
    [
        ("binary_trees", 11),
        ("unordered_trees", 7),
        ("identity_trees", 7),
        ("necklaces", 6),
        ("permutations", 4),
        (TWO_RULES, 7),
        ("S = T + Z * T * Seq(Z^2 + Z^3, <=1)\nT = Z + Z * T * T", 10),
        ("A = Seq(Z + Z^2) * Seq(Z + Z^2, >=1)", 5),
        ("T = Z * PSet(Z + Z^2, >=1) + Z * Cyc(T, 2..3)", 7),
        ("T = Z + Z + Z * PSet(T, 2)", 5),
        ("T = Z + Z^2 + PSet(T, >=2)", 6),
        ("T = Z * PSet(T + 1, <=3)", 3),
        ("S = MSet(Z * PSet(Z * S))", 7),
        ("T = 1 + Z * T * T", 5),
        (TWO_THREE, 11),
        ("@colours 2\nT = Z + MSet(T, 2)", 5),
        (f"{L}T = Z + Set(T, 2)", 5),
    ],
)
def test_forced_at_a_small_size(text, size):
    assert fit_of_route(text, size, 30, **FORCED)[1] > LEAST_P


def test_weights():
    text = "T = Z | a: Z * T | b: Z * MSet(T, 2)\n@weight a 1.2\n@weight b 0.8"
    plan, source = planned(text, size=7, **FORCED)
    sampler = module_from(source)

    def weight(obj):
        return prod(each ** repr(obj).count(repr(name)) for name, each in plan.weights.items())

    assert fit(plan.system, lambda rng: sampler.sample(rng=rng), 7, 40, weight) > LEAST_P


@pytest.mark.parametrize(
    "edit",
    [
        replacing("trial < zone.sure:", "trial < zone.sure**0.5:"),
        replacing("2 * part + zone.is_right >", "2 * part >"),
        replacing(
            "factor * zone.upper,",
            "factor * zone.upper * (1 + 0.1 * (option.series is self.series)),",
        ),
    ],
    ids=["squeeze", "tie", "ten percent"],
)
def test_a_slightly_wrong_choice_is_caught(edit):
    assert fit_of_route("unary_binary_trees", 6, 1000, edit, **FORCED)[1] < LEAST_P


def test_a_set_that_keeps_a_repeat_is_caught():
    with pytest.raises(AssertionError):
        fit_of_route(
            "identity_trees",
            7,
            60,
            replacing("if forms and", "if not forms and forms and"),
            **FORCED,
        )


def root_splits(edit=lambda source: source):
    """The p-value of the smaller subtree's size, where curves make the choice."""
    size, (sampler, tables), rng = 1501, fitted("binary_trees", edit), Random(1)
    counts, weights = bsc.count(grammar("binary_trees"), size), Counter()
    for left in range(1, size - 1, 2):
        share = counts[left] * counts[size - 1 - left] / counts[size]
        weights[min(left, size - 1 - left).bit_length()] += share
    # The subtrees are never drawn: the first that a descent leaves to do is the root's smaller one.
    drawer, seen = tables.drawers[True], Counter()
    (pair,) = [each for each in tables.filled[0].all if isinstance(each, sampler.Pair)]
    branch, asked = drawer.branch(pair), []
    branch.limit, drawer.opening = size - 2, lambda series, part: asked.append(part) or ()
    drawer.branch(pair.left).limit = size
    drawer.branch(pair.left).passage = None
    for _ in range(60_000):
        sampler.descend(branch, size - 1, sampler.Work(drawer, rng.random, [], [], [], None))
        seen[min(asked).bit_length()] += 1
        asked.clear()
    fitted.cache_clear()
    return chi_square_p(seen, weights)


def test_a_split_past_the_tables_follows_the_counts():
    assert root_splits() > LEAST_P
    assert root_splits(replacing("size**zone.tilt:", "size**zone.tilt * 0.8:")) < LEAST_P


MANY_DISTINCT = [
    "S = PSet(B, 12)\nB = Z + Z * B * B",
    pytest.param("S = PSet(T, >=20)\nT = Z * MSet(T)", marks=pytest.mark.slow),
    pytest.param("S = PSet(T + 1, 10..14)\nT = Z * Seq(T)", marks=pytest.mark.slow),
    pytest.param("T = Z + Z * PSet(T + Z^2 * Seq(Z + Z), 10)", marks=pytest.mark.slow),
]


@pytest.mark.parametrize(
    "text", ["identity_trees", "T = Z + Z + Z * PSet(T, 2)", TWO_THREE, *HARD[2:], *MANY_DISTINCT]
)
def test_curves_agree_with_exact_counts(text):
    tables, counts = fitted(text)[1], bsc.count(grammar(text), 1101)
    curve = tables.curve(tables.filled[0].start.series)
    for size in range(240, 1102):
        exact = float(counts[size] * Decimal(tables.fits.x) ** size)
        assert curve.at(size) == pytest.approx(exact, rel=2**-47 * size, abs=0)


def test_curves_agree_with_catalan_numbers_to_the_largest_size():
    tables = fitted("binary_trees")[1]
    curve = tables.curve(tables.filled[0].start.series)
    for half in (3**power for power in range(5, 19)):
        exact = mp.binomial(2 * half, half) / (half + 1) / 2 ** mp.mpf(2 * half + 1)
        assert curve.at(2 * half + 1) == pytest.approx(float(exact), rel=2**-46 * half, abs=0)


@pytest.mark.parametrize("text", [TWO_RULES, LISTS, *HARD])
def test_each_large_choice_is_bounded_and_adds_up(text):
    """A trial keeps each outcome in proportion to its weight, and those make the series' own."""
    sampler, tables = fitted(text)
    drawer, checked = tables.drawers[False], 0
    for size in (257, 600, 1023, 2049, 9001):
        for series in tables.filled[0].all:
            branch = drawer.branch(series)
            if not (own := branch.curve.at(size)) > 1e-12 * sum(series.weights):
                continue
            total = 0
            for zone in branch.band(size, tables.fits.period)[1]:
                parts = zone.stretch.sizes if zone.stretch else [zone.shift]
                parts = [k for k in parts if not zone.stretch or 2 * k + zone.is_right <= size]
                large = numpy.array([zone.curve.at(size - k) for k in parts])
                shares = [zone.stretch.share(k) if zone.stretch else 1 for k in parts]
                kept = large * shares * size**zone.tilt / zone.upper
                assert (zone.sure - 1e-12 <= kept).all()
                assert (kept <= 1 + 1e-12).all()
                total += large @ [zone.stretch.curve.at(k) for k in parts] if zone.stretch else 0
            if isinstance(series, sampler.Either):
                terms = [
                    o.factor * tables.curve(o.series).at(size - o.shift) for o in series.options
                ]
                total = sum(terms) * size**series.power
            assert total == pytest.approx(own, rel=2**-38 + 2**-47 * size, abs=0)
            checked += 1
    assert checked >= 10


@pytest.mark.parametrize("text", HARD)
def test_a_rival_singularity_takes_this_route(text):
    plan, source = planned(text)
    sampler = module_from(source)
    assert type(plan.route) is FittedRoute
    assert [sampler.size_of(sampler.sample(n, rng=1)) for n in (1100, 5001)] == [1100, 5001]


@pytest.mark.parametrize("step", ["T[k-1]^2 + T[k-1]^3", "Seq(T[k-1], 2..4)"])
@pytest.mark.slow
def test_every_series_of_a_family_follows_long_tables(step):
    text = TWO_THREE.replace("T[k-1]^2 + T[k-1]^3", step)
    sampler, tables = fitted(text)
    shapes, fits = shapes_of(planned(text, route=FittedRoute)[0].system, str), tables.fits
    long = LongTables(shapes, TABULATORS, fits.capacity, 1, fits.x, 8_000)
    long.extend(8_000)
    for series, exact in zip(tables.filled[0].all, long.all, strict=True):
        for size in range(300, 8_000, 97):
            wanted = pytest.approx(exact.weights[size], rel=2**-45 * size, abs=2**-58)
            assert tables.curve(series).at(size) == wanted
    assert sampler.size_of(sampler.sample(50_000, rng=1)) == 50_000


def test_unlike_rules_take_it_too():
    rng, lines = Random(1), []
    for rule in range(40):
        others = " * ".join(f"R{rng.randrange(40)}" for _ in range(rng.randint(1, 3)))
        lines.append(f"R{rule} = Z | Z * R{(rule + 1) % 40} * R{rng.randrange(40)} | Z * {others}")
    plan, source = planned("\n".join(lines))
    sampler = module_from(source)
    assert type(plan.route) is FittedRoute
    assert sampler.size_of(sampler.sample(20_000, rng=1)) == 20_000


def test_curves_wait_for_what_begins_late():
    text = "S = T + late: T * Seq(L, 700)\nT = Z + Z * T + Z * T * T\nL = Z + Z + Z"
    sampler = fitted(text)[0]
    assert {sampler.sample(700, rng=seed)[0] for seed in range(9)} == {"S"}
    assert {sampler.sample(3000, rng=seed)[0] for seed in range(30)} == {"S", "late"}


def test_a_series_that_begins_late_costs_the_others_none_of_their_curves():
    text = "S = U + T\nU = late: Z^290 * T\nT = Z + Z * T + Z * T * T"
    tables = fitted(text)[1]
    shapes, fits = shapes_of(planned(text, route=FittedRoute)[0].system, str), tables.fits
    long = LongTables(shapes, TABULATORS, fits.capacity, 1, fits.x, 1_000)
    long.extend(1_000)
    for series, exact in zip(tables.filled[0].all, long.all, strict=True):
        found = [tables.curve(series).at(size) for size in range(1_000)]
        assert found == pytest.approx(list(exact.weights), rel=1e-10, abs=0)


@pytest.mark.slow
def test_no_curves_are_fitted_before_something_that_the_tables_cannot_see():
    text = "S = T + T * Seq(L, 6200)\nT = Z * PSet(T)\nL = Z + Z + Z^2 + Z^3"
    assert type(planned(text)[0].route) is not FittedRoute


def test_check_passes_curves_from_another_processor_but_not_damaged_ones(cli, tmp_path):
    path, source = tmp_path / "trees.py", bsc.compile(grammar("identity_trees"))
    curves = module_from(source).CURVES.strip("\n")
    nudged = curves.replace("1", "2", 1)
    damaged = source.replace(curves, nudged)
    for text, status in ((damaged.replace(checksum(curves), checksum(nudged)), 0), (damaged, 1)):
        path.write_text(text, encoding="utf-8")
        assert cli("regenerate", "--check", path).status == status


def test_copies_that_a_rare_size_needs_are_not_left_out():
    text = "B = o: Z^6 | p: Z^301 | q: Z^301\nT = Z^3 | n: Z^3 * T * T\n@weight n 16"
    assert fitted(f"S = T * MSet(B, 2)\n{text}")[1].fits.capacity >= 2 * 301


def test_copies_of_a_component_that_begins_past_the_tables():
    text = "S = T * MSet(B, 2)\nB = p: Z^300 | q: Z^300\nT = Z | Z * T * T"
    sampler, rng = bsc.load(grammar(text)), Random(1)
    seen = Counter(tuple(sorted(sampler.sample(1101, rng=rng)[2])) for _ in range(200))
    assert len(seen) == 3
    assert chi_square_p(seen, dict.fromkeys(seen, 1)) > LEAST_P


def test_a_heavy_finite_part_just_below_a_band():
    text = 'S = (Z + Z^2) * B\nB = Seq("a" | "b" | "c", <=245) | T\nT = Z | Z * T * T'
    sampler = fitted(text)[0]
    assert [sampler.size_of(sampler.sample(n, rng=n)) for n in (257, 300, 400)] == [257, 300, 400]


@pytest.mark.parametrize(("text", "x"), [("identity_trees", None), ("plane_trees", 0.2495)])
def test_the_free_sampler_takes_sizes_from_the_curves(text, x):
    plan, source = planned(text, x=x, route=FittedRoute)
    counts, log_x, ceiling = bsc.count(grammar(text), 900), plan.free.log_x, 900
    weights = Counter()
    for size in range(1, ceiling + 1):
        weights[size if size < 5 else 5 + size // 40] += counts[size] and exp(
            log(counts[size]) + size * log_x
        )

    def p_value(source):
        law, random = module_from(source).FITTED.size_law(log_x, ceiling), Random(1).random
        sizes = Counter(law.draw(random) for _ in range(200_000))
        assert max(sizes) <= ceiling
        return chi_square_p(Counter(s if s < 5 else 5 + s // 40 for s in sizes.elements()), weights)

    assert p_value(source) > LEAST_P
    assert p_value(replacing("[bound * len(sizes)", "[bound * len(sizes) ** 1.1")(source)) < LEAST_P


@pytest.mark.slow
def test_a_family_with_gaps_between_its_members_takes_no_curves():
    sampler = module_from(planned(TWO_THREE.replace(" + T[k-1]^3", ""))[1])
    assert sampler.size_of(sampler.sample((3_000, 5_000), rng=1)) == 4_096


def test_an_option_that_is_too_large_for_some_sizes_of_a_band():
    text = "A = Z * A + (Z^2 + Z^3)"
    assert fit_of_route(text, 5, 200, force_route=True, route=FittedRoute)[1] > LEAST_P
