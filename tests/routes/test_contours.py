"""The weights and laws of sets and multisets of many components, which come from contour integrals."""

from collections import Counter
from itertools import pairwise
from math import comb
from random import Random

import bsc
import pytest
from bsc import routes
from bsc.analysis import analyse
from bsc.analysis.sizes import class_sizes
from bsc.arithmetic.numbers import mp
from bsc.loading import module_from
from bsc.oracle.solution import solve
from bsc.verify.statistics import chi_square_p
from support import LEAST_P, fit_of_route, fit_with_weights, grammar, module, planned, replacing

REJECTION = {"force_route": True, "route": routes.Rejection}
slow = pytest.mark.slow


def check_value(text, x, wanted, law):
    """Both the compiler's, and the module's."""
    solution = solve(grammar(text), (0, 100), grammar(text).colours)
    assert abs(solution.oracle.at(x, 25).value(solution.system.start) / wanted - 1) < 1e-24
    found = getattr(module(text, x=x).BOLTZMANN, f"law_A_{text.split('A = ')[1][:4].lower()}")
    assert type(found).__name__ == law
    assert found.log_total == pytest.approx(float(mp.log(wanted)), abs=1e-10)


@pytest.mark.parametrize(
    ("text", "x", "least", "most", "element"),
    [
        ("A = MSet(Z + Z^2 + Z^3, 300)", 1.25, 300, 300, lambda z, j: z + z**2 + z**3),
        ("A = MSet(1 + Seq(Z + Z), 5..300)", 0.375, 5, 300, lambda z, j: 1 + 1 / (1 - 2 * z)),
        pytest.param(
            "A = MSet(Z * Seq(Z) * Seq(Z), >=260)",
            *(0.75, 260, 700, lambda z, j: z / (1 - z) ** 2),
            marks=slow,
        ),
        pytest.param(
            '@weight a 2\nA = MSet(Seq("a" + "b", >=1), 280..300)',
            *(0.3125, 280, 300, lambda z, j: 1 / (1 - (2**j + 1) * z) * (2**j + 1) * z),
            marks=slow,
        ),
        pytest.param(
            "@colours 3\nA = MSet(Seq(Z, >=1), 300)",
            *(0.25, 300, 300, lambda z, j: 3 * z / (1 - 3 * z)),
            marks=slow,
        ),
    ],
)
def test_multisets_weigh_what_newtons_identities_say(text, x, least, most, element):
    with mp.workdps(40):
        powers, weights = [element(mp.mpf(x) ** j, j) for j in range(1, most + 1)], [1]
        for components in range(1, most + 1):
            weights.append(mp.fdot(powers[:components], weights[::-1]) / components)
        check_value(text, x, mp.fsum(weights[least:]), "PeeledMultisets")


@pytest.mark.parametrize(
    ("element", "least", "most", "x", "law"),
    [
        ("Seq(Z + Z)", 70, 70, 2**-5, "SpectralSets"),
        ("Seq(Z + Z, 17) + Z^18 * Seq(Z)", 3, 66, 0.25, "SparseSets"),
        pytest.param("Seq(Z + Z + Z, <=4)", 0, 66, 1.5, "SpectralSets", marks=slow),
        pytest.param("Z * Seq(Z) * Seq(Z)", 65, 80, 0.25, "SpectralSets", marks=slow),
    ],
)
def test_sets_weigh_what_their_product_says(element, least, most, x, law):
    with mp.workdps(40):
        weights = [1] + [0] * most
        for size, objects in enumerate(bsc.count(grammar(f"E = {element}"), 70)):
            ways = [
                comb(objects, n) * mp.mpf(x) ** (n * size) for n in range(min(objects, most) + 1)
            ]
            weights = [mp.fdot(zip(ways, weights[n::-1], strict=False)) for n in range(most + 1)]
        check_value(f"A = PSet({element}, {least}..{most})", x, mp.fsum(weights[least:]), law)


@pytest.mark.parametrize(
    ("element", "bound"),
    [
        ("Seq(Z^2 + Z^2)", "65"),
        ("Seq(1 + 1, 6) + Z^3 + Z^7 + Z^12", ">=65"),
        pytest.param("Z * Seq(Z^3 + Z^3 + Z^3)", "65..66", marks=slow),
        pytest.param("Seq(Z + Z, 6) + Z^20 * Seq(Z^3 + Z^3)", "<=70", marks=slow),
        pytest.param("Seq(Z + Z, <=5) * (1 + Z^9)", "70", marks=slow),
    ],
)
def test_the_sizes_of_large_sets(element, bound):
    system = analyse(grammar(f"A = PSet({element}, {bound})"))
    (node,), sizes = system.power_sets().values(), class_sizes(system)[system.start]
    last = (sizes.greatest or sizes.least) + 100
    reached = [1] + [0] * (node.most or 70)
    for size, objects in enumerate(bsc.count(grammar(f"E = {element}"), last)):
        for _ in range(min(objects, last // size if size else objects)):
            reached[1:] = [more | fewer << size for fewer, more in pairwise(reached)]
    for size in range(last):
        assert (size in sizes) == any(bits >> size & 1 for bits in reached[node.least :])


# A union needs the total weight of its collection as well as its law.
SETS = "A = Seq(Z + Z) + PSet(Seq(Z + Z, >=1), <=65)"
MULTISETS = "A = Seq(Z + Z) + MSet(Z + Z + Z^2, <=300)"


@pytest.mark.parametrize(
    ("text", "size"),
    [
        (SETS, 3),
        (MULTISETS, 3),
        pytest.param("A = MSet(Z * PSet(Seq(Z + Z), <=17))", 3, marks=slow),
        pytest.param("A = Seq(Z * PSet(Z + Z + Z^2, <=300))", 4, marks=slow),
        pytest.param('@weight a 1.5\nA = Seq(Z) + MSet("a" + "b" + Z^2, <=300)', 4, marks=slow),
        pytest.param("@colours 2\nA = MSet(Z + Z^2, <=300)", 4, marks=slow),
    ],
)
def test_uniformity(text, size):
    assert fit_with_weights(text, size, 30, **REJECTION) > LEAST_P


@pytest.mark.parametrize(
    ("text", "size", "old", "new"),
    [
        (SETS, 3, "numbers.log(total / points)", "numbers.log(1.3 * total / points)"),
        (MULTISETS, 3, "numbers.log(total * step", "numbers.log(1.3 * total * step"),
        pytest.param(MULTISETS, 3, "ratio * (weight + each)", "ratio * weight", marks=slow),
        pytest.param(
            "A = PSet(Seq(Z + Z, >=1), <=65)", 4, "1 - earlier *", "1 - 0.5 * earlier *", marks=slow
        ),
    ],
)
def test_a_wrong_probability_is_caught(text, size, old, new):
    assert fit_of_route(text, size, 400, replacing(old, new), **REJECTION)[1] < LEAST_P


@slow
@pytest.mark.parametrize("route", [routes.Rejection, routes.SpectrumRoute])
def test_empty_components_make_up_a_large_bound(route):
    source = planned("A = MSet(Seq(Z), 300)", size=6, force_route=True, route=route)[1]
    sampler, rng = module_from(source), Random(1)
    seen = Counter(tuple(sorted(sampler.sample(6, rng=rng)[1])) for _ in range(1100))
    assert (len(seen), {len(parts) for parts in seen}) == (11, {300})
    assert chi_square_p(seen, dict.fromkeys(seen, 1)) > LEAST_P


@slow
def test_empty_components_in_a_long_cycle():
    """Two beads among 300 are 1 to 150 apart."""
    sampler, rng, seen = module("A = Cyc(E + Z, 300)\nE = e: 1"), Random(1), Counter()
    for _ in range(3_000):
        items = sampler.sample(2, rng=rng)[1]
        first, second = (place for place, item in enumerate(items) if items.count(item) == 2)
        seen[min(second - first, 300 + first - second)] += 1
    assert chi_square_p(seen, dict.fromkeys(range(1, 151), 1)) > LEAST_P


@slow
def test_sparse_sets_have_their_law_of_the_number_of_components():
    sampler, rng = module("A = PSet(Seq(Z + Z, 13), <=17)", x=0.6), Random(1)
    assert type(sampler.BOLTZMANN.law_A_pset).__name__ == "SparseSets"
    seen = Counter(max(len(sampler.sample_free(rng=rng)[1]), 3) for _ in range(3_000))
    weights = Counter()
    for number in range(18):
        weights[max(number, 3)] += comb(2**13, number) * 0.6 ** (13 * number)
    assert chi_square_p(seen, weights) > LEAST_P
