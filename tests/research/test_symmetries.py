"""Reflections, pointing, and free trees whose leaves differ."""

from collections import Counter
from itertools import product
from random import Random

import bsc
import pytest
from bsc.analysis import analyse
from bsc.routes import LAST_RESORT
from bsc.routes.fitted import FittedRoute
from bsc.testing import mutate, shrink
from bsc.verify.enumeration import Enumeration, normal_form
from bsc.verify.statistics import chi_square_p
from support import LEAST_P, fit, fit_with_weights, grammar, module, replacing

CLASSES = {
    "bracelets": 6,
    "cacti": 5,
    "@labelled\nC = Z * Set(USeq(C, >=1))": 3,
    "@labelled\nG = Seq(UCyc(Z, {1, 2, 4}))": 4,
    "T = Z + Z * UCyc(T, 2..4)": 9,
    "@colours 2\nT = USeq(Z * Seq(Z), >=2)": 3,
    "@colours 2\nT = UCyc(Z)": 4,
    'S = USeq(a: Z | b: Z^2) * UCyc("c" | 1, 3..4)\n@weight a 1.5\n@weight c 0.7': 4,
    "P = Point(USeq(Z | Z * Z, >=2))": 5,
    "phylogenies": 5,
    "T = FreeTree(1, >=3, leaves=Z)": 7,
    'T = FreeTree("a" | "b", {2, 4}, leaves="c" | "d" * Z)\n@weight leaf 1.3': 5,
    "@colours 2\nT = FreeTree(1, 3, leaves=Z)": 4,
}


@pytest.mark.parametrize("route", [None, FittedRoute, LAST_RESORT])
@pytest.mark.parametrize("text", CLASSES)
def test_every_route_is_uniform(text, route):
    request = {"force_route": True, "route": route} if route else {}
    assert fit_with_weights(text, CLASSES[text], 40, **request) > LEAST_P


@pytest.mark.parametrize(
    ("text", "route", "old", "new"),
    [
        ("bracelets", FittedRoute, "divided(whole, divisor)", "divided(whole, divisor + 1)"),
        ("bracelets", LAST_RESORT, "plain.log_total - log(2)", "plain.log_total - log(2.6)"),
        (
            "T = FreeTree(Z, leaves=Z)",
            LAST_RESORT,
            "[log_weight + law",
            "[0.2 * len(self.laws) + log_weight + law",
        ),
    ],
)
@pytest.mark.slow
def test_a_wrong_probability_is_caught(text, route, old, new):
    size = 9 if text == "bracelets" else 5
    assert (
        fit_with_weights(text, size, 800, replacing(old, new), force_route=True, route=route)
        < LEAST_P
    )


@pytest.mark.parametrize("text", CLASSES)
def test_exact_modules_list_and_draw_and_canonical_tells_objects_apart(text):
    size, parsed = CLASSES[text], grammar(text.partition("\n@weight")[0])
    exact, system = bsc.load(parsed, exact=True), analyse(parsed, parsed.colours)
    listed = list(exact.objects(size))
    forms = {normal_form(system, system.start, each) for each in listed}
    assert forms == Enumeration(system).objects(size) and len(listed) == len(forms)
    # Verify's normal form is another way to write the same object.
    assert set(map(exact.canonical, listed)) == set(map(exact.canonical, forms))
    assert len(set(map(exact.canonical, listed))) == len(listed)
    assert fit(system, lambda rng: exact.sample(size, rng=rng), size, 30) > LEAST_P


@pytest.mark.parametrize("kind", ["USeq", "UCyc"])
def test_exact_draws_with_weights(kind):
    exact, law = bsc.load(grammar(f'W = {kind}("a" | "b")\n@weight a 3/2'), exact=True), {}
    for word in product("ab", repeat=6):
        law[exact.canonical(("W", word))] = 1.5 ** word.count("a")
    rng = Random(1)
    assert (
        chi_square_p(Counter(exact.canonical(exact.sample(6, rng=rng)) for _ in range(6000)), law)
        > LEAST_P
    )


@pytest.mark.slow
def test_large_cacti_have_the_exact_law_of_their_blocks():
    size, rng = 600, Random(1)
    rules = "C = Z * MSet(USeq(C, >=1))"
    counts = [
        bsc.count(grammar(f"S = Z * MSet(USeq(C, >=1), {b})\n{rules}"), size)[-1]
        for b in (1, 2, ">=3")
    ]
    law = {blocks: each / sum(counts) for blocks, each in enumerate(counts, 1)}
    seen = Counter(min(3, len(module("cacti").sample(size, rng=rng)[1])) for _ in range(1500))
    assert chi_square_p(seen, law) > LEAST_P


def marked_forms(system, size):
    """Each object with each of its atoms marked, where marks that a symmetry swaps are one."""
    return {obj for obj in Enumeration(system).objects(size) if repr(obj).count("'m'") == 1}


@pytest.mark.parametrize(
    "body",
    [
        "Seq(X * Seq(X), 2..4)",
        "Cyc(X | X * X, >=2)",
        "MSet(Seq(X, >=1), {1, 3})",
        "USeq(X * MSet(X))",
        "USeq(X | X * X, >=4)",
        "USeq(X | X * X, 2..5)",
        "UCyc(X * Seq(X), >=3)",
        "FreeTree(X, <=3)",
        "FreeTree(1, >=3, leaves=X)",
        "Subst(X * Seq(X), MSet(Z^2))",
    ],
)
def test_pointing_agrees_with_marking_one_atom(body):
    twice = analyse(grammar(f'S = {body}\nX = Z | "m"'))
    marked = [len(marked_forms(twice, size)) for size in range(7)]
    assert bsc.count(grammar(f"S = Point({body})\nX = Z"), 6) == marked and sum(marked) > 8


@pytest.mark.parametrize(
    "body", ["Set(Cyc(Z^2))", "USeq(UCyc(Z), >=2)", "FreeTree(Z)", "USeq(Z, <=5)"]
)
def test_a_labelled_object_has_as_many_marks_as_atoms(body):
    plain = bsc.count(grammar(f"@labelled\nS = {body}"), 8)
    for times, pointed in enumerate([f"Point({body})", f"Point(Point({body}))"], 1):
        assert bsc.count(grammar(f"@labelled\nS = {pointed}"), 8) == [
            n**times * c for n, c in enumerate(plain)
        ]


def test_pointed_trees_and_families():
    trees = grammar("P = Point(T)\nT = Z * MSet(T)")
    assert bsc.count(trees, 6)[1:] == [1, 2, 5, 13, 35, 95]
    assert bsc.load(trees).count_labels(bsc.load(trees).sample(500, rng=1)) == {"marked": 1}
    fountains = "F = Seq(Q[1])\nQ[k] = Z^k * Seq(Q[k+1])"
    plain = bsc.count(grammar(fountains), 30)
    assert bsc.count(grammar(f"P = Point(F)\n{fountains}"), 30) == [
        n * c for n, c in enumerate(plain)
    ]


def test_the_new_words_take_no_name():
    text = "USeq = Z | Point * UCyc\nPoint = Bracelet\nBracelet = Z\nUCyc = leaves\nleaves = USeq(Z, 2)"
    assert bsc.count(grammar(text), 3) == [0, 1, 0, 1]


@pytest.mark.parametrize("name", ["cacti", "phylogenies"])
def test_the_tools_for_testers_keep_them_in_their_class(name):
    sampler, system = module(name), analyse(grammar(name))
    obj = mutate(sampler, sampler.sample(8, rng=1), rng=1)
    small = shrink(
        sampler, obj, lambda o: normal_form(system, system.start, o) and sampler.size_of(o) > 2
    )
    assert sampler.size_of(small) == 3


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("S = Point(PSet(Seq(Z, >=1)))", "inside a PSet"),
        ("S = Z + Z * Point(S)", "holds it"),
        ("S = Point(1)", "no atom"),
        ("S = Point(Z, 2)", "no bound"),
        ("S = Seq(Z, leaves=Z)", "has no leaves"),
        ("S = FreeTree(1, leaves=Z)", "degree 2"),
        ("S = FreeTree(Z, 1, leaves=Z)", "no inner node"),
        ("S = FreeTree(Z, 3, leaves=1)", "may be empty"),
        ("@labelled\nS = USeq(1 + Z, 2)", "may be empty"),
        ("S = USeq(Z + Z, <=300)", "at most 256"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(bsc.BscError, match=cause):
        bsc.count(grammar(text), 5)
