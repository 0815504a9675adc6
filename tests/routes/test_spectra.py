"""Sets and multisets of many components, drawn by their numbers of each size."""

from collections import Counter
from math import comb
from random import Random

import bsc
import pytest
from bsc import routes
from bsc.loading import module_from
from bsc.verify.statistics import chi_square_p
from support import LEAST_P, fit_with_weights, grammar, planned, replacing

SPECTRUM = {"force_route": True, "route": routes.SpectrumRoute}
slow = pytest.mark.slow


@pytest.mark.parametrize(
    ("text", "size"),
    [
        ("A = MSet(Z + Z + Z^2 + Z^3, 9)", 13),
        ("A = MSet(Seq(Z + Z, >=1), <=9)", 4),
        ("A = PSet(Seq(Z + Z, >=1), <=9)", 4),
        ("A = MSet(1 + 1 + Z + Z^2, 9)", 3),
        ('@weight a 1.2\nA = MSet("a" + "b" + Z^2, 9)', 11),
        ("@colours 2\nA = MSet(Z + Z^2, 9)", 10),
        ("A = Seq(Z, <=2) * MSet(Z + Z^2 + Z^3, 9)", 14),
        pytest.param("A = MSet(Z * Seq(Z) * Seq(Z), >=9)", 12, marks=slow),
        pytest.param("A = MSet(Z + Z^2, 9) * MSet(Z + Z^2 + Z^3, <=9)", 13, marks=slow),
        pytest.param("A = Seq(MSet(Z + Z^2 + Z^3, <=9), 1..2)", 4, marks=slow),
        pytest.param("A = MSet(Z + Z^2 + Z^3, {9, 11})", 14, marks=slow),
        pytest.param("A = Seq(Z) + PSet(Z * Seq(Z) * Seq(Z), <=9)", 5, marks=slow),
        pytest.param("A = Seq(Z, <=1) * PSet(Seq(Z + Z), <=300)", 3, marks=slow),
        pytest.param("A = MSet(Cyc(Z + Z), <=9)", 4, marks=slow),
        pytest.param("A = PSet(MSet(Z + Z), <=9)", 4, marks=slow),
        pytest.param(
            "A = PSet(1 + 1 + Z + Z + Z + Z^2 + Z^2 + Z^3 + Z^4 + Z^5, 7..9)", 12, marks=slow
        ),
        pytest.param('@weight a 1.5\nA = MSet(Seq("a" + "b", >=1), <=9)', 4, marks=slow),
        pytest.param("@weight e 1.3\nA = MSet(E + 1 + Z + Z^2, 9)\nE = e: 1", 2, marks=slow),
        pytest.param("@colours 2\nA = MSet(MSet(Z, >=1), <=9)", 4, marks=slow),
    ],
)
def test_uniformity(text, size):
    assert fit_with_weights(text, size, 30, **SPECTRUM) > LEAST_P


def test_a_set_of_a_finite_class_needs_no_bound(monkeypatch):
    monkeypatch.setattr("bsc.routes.spectra._TABLED", 0)
    assert fit_with_weights("A = PSet(Seq(Z + Z, <=2))", 8, 30, **SPECTRUM) > LEAST_P


def profiles(counts, distinct, number, size, part=1):
    """Each list of sizes, with its number of collections."""
    if not number:
        yield from [((), 1)] * (not size)
    for each in range(part, size // number + 1) if number else ():
        for taken in range(1, number + 1) if counts[each] else ():
            ways = comb(counts[each] + (0 if distinct else taken - 1), taken)
            for rest, more in profiles(
                counts, distinct, number - taken, size - taken * each, each + 1
            ):
                yield from [((each,) * taken + rest, ways * more)] * bool(ways)


def fit_of_sizes(kind, element, number, size, draws, edit=lambda source: source, **request):
    """Far too many objects to list, but few lists of their components' sizes."""
    counts, rng = bsc.count(grammar(f"E = {element}"), size), Random(1)
    source = planned(f"A = {kind}(E, {number})\nE = {element}", size=size, **request)[1]
    sampler, alone = module_from(edit(source)), bsc.load(grammar(f"E = {element}"))
    weights = dict(profiles(counts, kind == "PSet", number, size))
    seen = Counter()
    for _ in range(draws):
        _, items = sampler.sample(size, rng=rng)
        assert kind == "MSet" or len(set(items)) == number
        seen[tuple(sorted(map(alone.size_of, items)))] += 1
    assert seen.keys() <= weights.keys()
    # The test needs several draws of each outcome, so the rare ones count as one.
    common = {key for key, ways in weights.items() if ways * draws > 10 * sum(weights.values())}
    observed, expected = Counter(), Counter()
    for key, ways in weights.items():
        observed[key in common and key] += seen[key]
        expected[key in common and key] += ways
    return chi_square_p(observed, expected)


@pytest.mark.parametrize(
    ("kind", "element", "number", "size"),
    [
        ("PSet", "Seq(Z + Z, >=1)", 10, 34),
        pytest.param("PSet", "Z * Seq(Z) * Seq(Z)", 9, 42, marks=slow),
        pytest.param("MSet", "Seq(Z + Z, >=1)", 30, 42, marks=slow),
        pytest.param("MSet", "Z^2 * Seq(Z) * Seq(Z^2)", 9, 34, marks=slow),
    ],
)
def test_the_sizes_of_the_components(kind, element, number, size):
    assert fit_of_sizes(kind, element, number, size, 3_000, **SPECTRUM) > LEAST_P


@pytest.mark.parametrize(
    ("text", "size", "old", "new"),
    [
        ("A = MSet(Z + Z + Z^2 + Z^3, 9)", 13, "log1p(m * share)", "log1p(m * share * 1.2)"),
        pytest.param(
            "A = PSet(Seq(Z + Z, >=1), <=9)", 4, "1 - earlier *", "1 - 0.6 * earlier *", marks=slow
        ),
        pytest.param(
            "A = MSet(Seq(Z + Z, >=1), <=9)", 4, "- log(copies)", "- log(copies + 1.5)", marks=slow
        ),
    ],
)
def test_a_wrong_probability_is_caught(text, size, old, new):
    assert fit_with_weights(text, size, 300, replacing(old, new), **SPECTRUM) < LEAST_P


@pytest.mark.parametrize(
    ("text", "number", "size"),
    [
        pytest.param("A = MSet(Z + Z^2 + Z^3, 1000)", 1000, 2_900, marks=slow),
        pytest.param("A = MSet(Seq(Z + Z, >=1), 1000)", 1000, 10**5, marks=slow),
        pytest.param("A = PSet(Seq(Z + Z, >=1), 50)", 50, 10**4, marks=slow),
        pytest.param("A = PSet(Seq(Z + Z, >=1), 10000)", 10**4, 2 * 10**5, marks=slow),
        pytest.param("A = PSet(Z * Seq(Z) * Seq(Z), 1000)", 1000, 10**5, marks=slow),
        pytest.param("A = MSet(Seq(Z), 3000)", 3000, 5, marks=slow),
        pytest.param('@weight a 2\nA = MSet(Seq("a" + "b", >=1), 3000)', 3000, 10**4, marks=slow),
    ],
)
def test_a_module_draws_large_sizes(text, number, size):
    sampler = module_from(bsc.compile(grammar(text)))
    drawn = sampler.sample(size, rng=1)
    assert (len(drawn[1]), sampler.size_of(drawn)) == (number, size)


@pytest.mark.parametrize(
    ("text", "route"),
    [
        ("A = MSet(Seq(Z, >=1), 20)", routes.GapRoute),
        ("A = MSet(Seq(Z + Z, >=1), 10)", routes.FittedRoute),
        pytest.param("A = PSet(Seq(Z, >=1), <=10000)", routes.GapRoute, marks=slow),
    ],
)
def test_routes_that_reach_further_are_kept(text, route):
    assert type(planned(text)[0].route) is route


@slow
def test_an_exact_size_past_the_reach_is_refused():
    with pytest.raises(ValueError, match="give a tolerance"):
        bsc.load(grammar("A = PSet(Seq(Z + Z, >=1), 65)")).sample(10**7)
