from collections import Counter
from math import exp, factorial
from random import Random

import bsc
import pytest
from bsc.loading import module_from
from bsc.verify.statistics import chi_square_p
from support import LEAST_P, fit_of_route, grammar, module, planned

CASES = [
    ("galton_watson_trees", 0.4),
    ("cayley_trees", 0.3),
    ("A = Z + Z * B * B\nB = Z + Z * A * Seq(A, <=1)", 0.35),
    ("unordered_trees", 0.28),
    ("plane_trees", 0.2),
    ("Forest = MSet(T, <=2)\nT = Z + Z * Cyc(T)", 0.24),
]


def outcome(prefix):
    """The size, or None once the frontier is so wide that ending has no chance to speak of."""
    while 0 < prefix.frontier < 25:
        prefix.grow(prefix.height + 1)
    return None if prefix.frontier else prefix.size


@pytest.mark.parametrize(("text", "x"), CASES)
@pytest.mark.slow
def test_the_law_of_the_size(text, x):
    plan, source = planned(text, x=x, infinite=True)
    sampler, rng = module_from(source), Random(1)
    scale = factorial if plan.system.labelled else lambda size: 1
    terms = [count / scale(n) * x**n for n, count in enumerate(bsc.count(grammar(text), 120))]
    y = sum(terms) / (1 - plan.infinite.survival)
    law = {n: term / y for n, term in enumerate(terms[:6]) if term} | {6: sum(terms[6:]) / y}
    law[None] = 1 - sum(terms) / y
    sizes = (outcome(sampler.sample_prefix(0, rng=rng)) for _ in range(2500))
    seen = Counter(size and min(size, 6) for size in sizes)
    assert set(seen) == set(law)
    assert chi_square_p(seen, law) > LEAST_P
    assert chi_square_p(seen, law | {None: law[None] * 1.35}) < LEAST_P


def test_known_points():
    plan = planned("galton_watson_trees", x=0.4, infinite=True)[0]
    assert plan.infinite.survival == pytest.approx(0.75, abs=1e-14)
    assert exp(plan.infinite.point.values[plan.system.start].logs[0]) == pytest.approx(2, abs=1e-14)
    assert exp(
        planned("galton_watson_trees", survival=0.75, infinite=True)[0].free.log_x
    ) == pytest.approx(0.4)
    plan = planned("cayley_trees", survival=0.5, infinite=True)[0]
    y = exp(plan.infinite.point.values[plan.system.start].logs[0])
    assert (y, 1 - exp(-y / 2)) == pytest.approx((exp(plan.free.log_x + y), 0.5))


def test_growing_deepens_the_same_object():
    sampler = module("unordered_trees", survival=0.6, infinite=True)

    def cut(tree, height):
        return ("Tree", tuple(cut(child, height - 1) for child in tree[1])) if height else None

    prefix = sampler.sample_prefix(3, rng=5, surviving=True)
    shallow = prefix.object
    assert cut(prefix.grow(7).object, 3) == shallow != prefix.object
    assert prefix.object == sampler.sample_prefix(7, rng=5, surviving=True).object
    assert prefix.frontier == sampler.to_json(prefix.object).count("null") > 0
    assert prefix.size == sampler.size_of(prefix.object)
    assert (sampler.sample_prefix(0).object, sampler.sample_prefix(0).frontier) == (None, 1)


def test_conditioning_on_survival():
    """A prefix with f places survives with probability 1 - (1/4)^f."""
    sampler, rng = module("galton_watson_trees", x=0.4, infinite=True), Random(1)
    law = {("node", ("leaf",), ("node", None, None)): 0.2 * 0.8 * (1 - 0.25**2)}
    law[("node", ("node", None, None), ("leaf",))] = 0.2 * 0.8 * (1 - 0.25**2)
    law[("node", *[("node", None, None)] * 2)] = 0.8 * 0.8 * (1 - 0.25**4)
    seen = Counter(sampler.sample_prefix(2, rng=rng, surviving=True).object for _ in range(5000))
    assert set(seen) == set(law)
    assert chi_square_p(seen, law) > LEAST_P
    assert all(sampler.sample_prefix(9, rng=seed, surviving=True).frontier for seed in range(100))


def test_labels_and_colours_in_prefixes():
    sampler, labels = module("cayley_trees", survival=0.5, infinite=True), []
    prefix = sampler.sample_prefix(6, rng=1, surviving=True)
    sampler.fold(prefix.object, {"Tree": lambda label, children: labels.append(label)})
    assert sorted(labels) == list(range(1, prefix.size + 1)) != labels
    coloured = module("two_coloured_trees", survival=0.5, infinite=True)
    assert {coloured.sample_prefix(2, rng=seed).object[1] for seed in range(30)} == {1, 2}


def test_a_limit_on_atoms_stops_growth_and_can_be_raised():
    sampler = module("galton_watson_trees", x=0.4, infinite=True)
    prefix = sampler.sample_prefix(10**9, rng=2, surviving=True, max_atoms=200)
    assert prefix.truncated
    assert prefix.size == sampler.size_of(prefix.object) <= 200
    prefix.max_atoms, height = 10**6, prefix.height + 2
    assert prefix.grow(height).object == sampler.sample_prefix(height, rng=2, surviving=True).object
    assert not prefix.truncated


@pytest.mark.parametrize(
    ("text", "x", "size"), [("galton_watson_trees", 0.48, 7), ("unordered_trees", 0.33, 5)]
)
def test_the_interrupted_sampler_is_uniform(text, x, size):
    plan, p = fit_of_route(text, size, x=x, infinite=True)
    assert plan.infinite.interrupted_limit >= size
    assert p > LEAST_P


@pytest.mark.parametrize(
    ("text", "arguments", "words"),
    [
        ("partitions", {"survival": 0.5}, "no infinite objects"),
        ("A = 1 + Z * A", {"x": 0.5}, "no infinite objects"),
        ("binary_trees", {"x": 0.6}, "below 0.5"),
        ("binary_trees", {}, "either --x or --survival"),
        ("binary_trees", {"survival": 1}, "below 1"),
        ("identity_trees", {"x": 0.3}, "PSet"),
        ("functional_graphs", {"x": 0.3}, "diverges"),
    ],
)
def test_refusals(text, arguments, words):
    with pytest.raises(bsc.BscError, match=words):
        bsc.compile(grammar(text), infinite=True, **arguments)
