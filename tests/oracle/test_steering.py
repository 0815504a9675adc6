from math import prod
from random import Random

import bsc
import pytest
from bsc import routes
from bsc.explaining import report
from bsc.loading import module_from
from bsc.plan.model import Request
from support import LEAST_P, fit, grammar, module, planned

MOTZKIN = "V = leaf: Z | unary: Z * V | binary: Z * V^2\n"
POLYA = "T = red: Z * MSet(T) | blue: Z * MSet(T)\n"
CAYLEY = "@labelled\nT = leaf: Z | inner: Z * Set(T, >=1)\n"
WORDS = 'W = Seq("a" + "b" * "a" + "c")\n'


def facts(text, **request):
    return report(*bsc.pipeline.plan(grammar(text), Request(**request)))


def weight_of(obj, weights):
    """From the object's own strings: every name below shows in its objects."""
    if isinstance(obj, tuple):
        return prod(weight_of(part, weights) for part in obj)
    return weights.get(obj, 1) * weights.get(f'"{obj}"', 1)


WEIGHTED = [
    (MOTZKIN + "@weight unary 1.5", 5, routes.TreeRoute),
    (POLYA + "@weight red 1.6", 3, routes.TreeRoute),
    ("T = a: Z | b: Z | Z * MSet(T, 2)\n@weight a 2", 5, routes.TreeRoute),
    ("T = a: Z | b: Z^2 | Z * Cyc(T, >=2)\n@weight a 0.6", 5, routes.TreeRoute),
    (CAYLEY + "@weight leaf 2", 3, routes.TreeRoute),
    ('W = Seq("a" + "b")\n@weight "a" 1.5', 4, routes.SequenceRoute),
    ('N = Cyc("a" + "b")\n@weight a 3/2', 6, routes.CycleRoute),
    ("A = end: 1 | a: Z * A | b: Z * Z * A\n@weight b 2", 5, routes.FittedRoute),
    (
        "P = MSet(one: Z | more: Seq(Z, >=2))\n@weight one 1.3\n@weight more 0.8",
        6,
        routes.SmallPartsRoute,
    ),
    ("P = MSet(a: Z | b: Z | c: Z^2)\n@weight a 1.4", 4, routes.Rejection),
    ("P = MSet((a: 1 | b: 1 | c: Z | d: Z^2), 3) * Seq(Z)\n@weight a 1.4", 1, routes.SequenceRoute),
    ("@labelled\nP = Set(one: Z | more: Set(Z, >=2))\n@weight one 1.5", 4, routes.SetRoute),
    ("P = PSet(odd: Z * Seq(Z^2) | even: Seq(Z^2, >=1))\n@weight odd 0.7", 9, routes.Rejection),
    (
        "P = PSet((odd: Z * Seq(Z^2) | even: Seq(Z^2, >=1)), 2..3)\n@weight odd 0.7",
        8,
        routes.SequenceRoute,
    ),
    ("T = a: Z * PSet(T) | b: Z\n@weight b 0.6", 4, routes.FittedRoute),
    ("T = a: Z * PSet(T) | b: Z\n@weight b 0.6", 4, routes.Rejection),
    ("@colours 2\nT = a: Z | Z * MSet(T, >=1)\n@weight a 2", 3, routes.TreeRoute),
]


@pytest.mark.parametrize(("text", "size", "route"), WEIGHTED)
@pytest.mark.parametrize("forced", [False, True])
@pytest.mark.slow
def test_probability_is_proportional_to_the_weights(text, size, route, forced):
    plan, source = planned(text, size=size, force_route=forced, route=route if forced else None)
    sampler = module_from(source)
    assert not forced or type(plan.route) is route
    p = fit(
        plan.system,
        lambda rng: sampler.sample(rng=rng),
        size,
        30,
        lambda obj: weight_of(obj, plan.weights),
    )
    assert p > LEAST_P


def test_a_bounded_set_with_weights_by_rejection():
    text = "P = PSet((odd: Z * Seq(Z^2) | even: Seq(Z^2, >=1)), 2..3)\n@weight odd 0.7"
    plan, source = planned(text, size=8, force_route=True, route=routes.Rejection)
    draw, weight = module_from(source).sample, lambda obj: weight_of(obj, plan.weights)
    assert fit(plan.system, lambda rng: draw(rng=rng), 8, 30, weight) > LEAST_P


def test_a_weight_not_raised_with_its_copies_is_caught():
    plan, source = planned(POLYA + "@weight red 1.6", size=3, force_route=True)
    sampler = module_from(source.replace("self.power * log(WEIGHTS", "log(WEIGHTS"))
    p = fit(
        plan.system,
        lambda rng: sampler.sample(rng=rng),
        3,
        800,
        lambda obj: weight_of(obj, plan.weights),
    )
    assert p < LEAST_P


def test_forty_percent_unary_is_the_weight_four_thirds():
    assert planned(MOTZKIN + "@share unary 40%")[0].weights["unary"] == pytest.approx(
        4 / 3, abs=5e-8
    )


@pytest.mark.slow
@pytest.mark.parametrize(
    ("text", "shares"),
    [
        (MOTZKIN, {"unary": 0.6}),
        (MOTZKIN, {"unary": 0.2, "binary": 0.4}),
        (POLYA, {"red": 0.3}),
        (CAYLEY, {"leaf": 0.5}),
        (WORDS, {'"b"': 0.3, '"c"': 0.15}),
        ("A = end: 1 | a: Z * B | b: Z * A\nB = c: Z * A | d: Z * B", {"a": 0.1, "d": 0.5}),
    ],
)
def test_measured_shares_meet_their_targets(text, shares):
    sampler = bsc.load(grammar(text), shares=shares)
    counts = sampler.count_labels(sampler.sample(100_000, rng=1))
    assert {name: counts[name] / 100_000 for name in shares} == pytest.approx(shares, abs=0.01)


def test_a_share_at_a_mean_size():
    sampler, rng = (
        module("@labelled\nP = Set(one: Z | more: Set(Z, >=2))\n@share one 20%", size=20_000),
        Random(1),
    )
    assert sampler.count_labels(sampler.sample(rng=rng))["one"] / 20_000 == pytest.approx(
        0.2, abs=0.01
    )


def test_explain_shows_shares_with_and_without_targets():
    assert facts(MOTZKIN)["shares"] == pytest.approx(
        {"leaf": 1 / 3, "unary": 1 / 3, "binary": 1 / 3}
    )
    assert facts(MOTZKIN + "@share unary 0.4")["shares"] == pytest.approx(
        {"leaf": 0.3, "unary": 0.4, "binary": 0.3}
    )
    assert facts("alcohols")["shares"] == pytest.approx({"hydrogen": 2 / 3, "carbon": 1 / 3})
    assert facts('W = Seq(pair: "a" * "a" | "b" * "b")')["shares"]["pair"] == pytest.approx(0.5)


def test_flags_override_the_file(cli, tmp_path):
    (tmp_path / "m.grammar").write_text(MOTZKIN + "@weight unary 9")
    assert (
        "40.00%  weight 1.3333333"
        in cli("explain", tmp_path / "m.grammar", "--share", "unary=40%").out
    )


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("B = leaf: Z | inner: Z * B * B\n@share inner 80%", "it always has 50%"),
        (MOTZKIN + "@share binary 60%", "between 0% and 50%"),
        (MOTZKIN + "@share binary 30%\n@share unary 60%", "keep their shares: it always has"),
        ('W = Seq("a" + "b" + "c")\n@share a 60%\n@share b 60%', "between 0% and 40%"),
        ('W = Seq("a" + "b") * Seq("c" + "d" + "e")\n@share a 30%', "jumps past"),
        (MOTZKIN + "@share unray 10%", "did you mean unary"),
        (MOTZKIN + "@share unary 10%\n@weight unary 2", "steered twice"),
        (MOTZKIN + "@share unary 0", "cannot be 0"),
        ("T = a: Z | b: Z | Z * PSet(T, 2)\n@weight a 1.1", "cannot hold weights"),
    ],
)
def test_refusals(text, words):
    with pytest.raises(bsc.BscError, match=words):
        bsc.compile(grammar(text))
