"""A second parameter, asymptotics, and the numbers of labels."""

import json
from collections import Counter
from math import comb, pi
from random import Random

import bsc
import pytest
from bsc.oracle.solution import solve
from bsc.planner.moments import asymptotic_form, moments_at
from bsc.verify.statistics import chi_square_p
from support import LEAST_P, grammar

PLANE = "T = leaf: Z | Z * Seq(T, >=1)"
MOTZKIN = "V = leaf: Z | unary: Z * V | binary: Z * V * V"
CYCLES = "@labelled\nP = Set(cycle: Cyc(Z))"


def narayana(nodes, leaves):
    return comb(nodes - 1, leaves) * comb(nodes - 1, leaves - 1) // (nodes - 1) if leaves else 0


def test_counts_by_a_name(cli, tmp_path):
    (tmp_path / "plane.grammar").write_text(PLANE)
    table = json.loads(
        cli("count", tmp_path / "plane.grammar", "--by", "leaf", "--up-to", 40, "--json").out
    )
    assert table[2:] == [[narayana(n, k) for k in range(n)] for n in range(2, 41)]
    assert bsc.count(grammar(CYCLES), 4, by="cycle")[4] == [0, 6, 11, 6, 1]
    assert bsc.count(grammar("bracelets"), 6, by='"a"')[6] == [1, 1, 3, 3, 3, 1, 1]
    assert bsc.count(grammar("P = PSet(Part)\nPart = Seq(Z, >=1)"), 9, by="Part")[9] == [0, 1, 4, 3]
    assert "did you mean leaf" in cli("count", tmp_path / "plane.grammar", "--by", "laef").err


@pytest.mark.parametrize(
    ("text", "size", "having", "objects"),
    [
        (PLANE, 7, {"leaf": 2}, narayana(7, 2)),
        pytest.param("T = leaf: Z | Z * MSet(T, >=1)", 7, {"leaf": 3}, 18, marks=pytest.mark.slow),
        ('W = Seq("a" | "b" | "c")', 5, {"a": 1, '"b"': 3}, 20),
        (CYCLES, 5, {"cycle": 4}, 10),
    ],
)
def test_the_objects_with_those_numbers_are_equally_likely(text, size, having, objects):
    sampler, rng = bsc.load(grammar(text), size=size, having=having), Random(1)
    drawn = [sampler.sample(rng=rng) for _ in range(100 * objects)]
    seen = Counter(map(sampler.canonical, drawn))
    assert len(seen) == objects and chi_square_p(seen, dict.fromkeys(seen, 1)) > LEAST_P
    with pytest.raises(sampler.SizeRefused, match="recompile"):
        sampler.sample(size + 1)


@pytest.mark.slow
@pytest.mark.parametrize("leaves", [2, 3_000, 9_998])
def test_large_trees(leaves):
    sampler = bsc.load(grammar(PLANE), size=10_000, having={"leaf": leaves})
    tree = sampler.sample(rng=1)
    assert (sampler.size_of(tree), sampler.count_labels(tree)) == (10_000, {"leaf": leaves})


@pytest.mark.parametrize(
    ("text", "size", "having"),
    [
        (PLANE, 10_000, {"leaf": 0}),
        (PLANE, 10_000, {"leaf": 10_001}),
        (PLANE, 30, {"leaf": 30}),
        (MOTZKIN, 100, {"unary": 40}),
        (MOTZKIN, 101, {"unary": 40, "leaf": 30}),
    ],
)
def test_a_number_that_cannot_occur_is_refused(text, size, having):
    with pytest.raises(bsc.BscError, match="bsc count --by"):
        bsc.compile(grammar(text), size=size, having=having)


def test_the_flag(cli, tmp_path):
    flags = "binary_words", "--size", 9, "--having", "a=2"
    assert cli("sample", *flags, "--format", "text", "--count", 5).out.count("a") == 10
    assert cli("compile", *flags, "-o", tmp_path / "words.py").status == 0
    assert cli("regenerate", "--check", tmp_path / "words.py").status == 0
    for wrong in (["--exact"], ["--having", "b"], ["--having", "c=1"], ["--cover"]):
        assert cli("sample", *flags, *wrong).status == 2


@pytest.mark.parametrize(
    ("text", "constant", "exponent"),
    [
        ("unordered_trees", 0.43992, -1.5),
        ("free_trees", 0.53495, -2.5),
        ("binary_trees", (2 / pi) ** 0.5, -1.5),
        ("cayley_trees", (2 * pi) ** -0.5, -1.5),
        ("functional_graphs", 0.44288, -0.5),
        ("bracelets", 0.5, -1),
        ("polyominoes", 0.18092, 0),
        ("S = MSet(Seq(Z, 1..3))", 1 / 12, 2),
        ("partitions", None, None),
        ("S = Seq(Z^2) + Seq(Z)", None, None),
        ('S = Cyc("a" + "b")^2', None, None),
    ],
)
def test_asymptotics(text, constant, exponent):
    form = asymptotic_form(solve(grammar(text), (0, 100)))
    assert form == (constant and (pytest.approx(constant, abs=6e-6), exponent))


@pytest.mark.parametrize("size", [1_000, 10**6])
def test_the_numbers_of_labels(size):
    cycles = moments_at(solve(grammar(CYCLES), (size, size)), {}, "cycle", size)
    mean = sum(1 / k for k in range(1, size + 1))
    assert cycles[:2] == pytest.approx(
        (mean, mean - sum(k**-2 for k in range(1, size + 1))), abs=1e-4
    )
    leaves = moments_at(solve(grammar(PLANE), (size, size)), {}, "leaf", size)
    assert leaves[:2] == pytest.approx((size / 2, size * (size - 2) / (8 * size - 12)), rel=1e-5)


def test_results_display_in_a_notebook(tmp_path):
    explained = bsc.explain(grammar(CYCLES), size=1_000)
    assert (explained["constant"], explained["exponent"]) == (1, 0)
    assert "cycle at size 1,000: mean 7.485," in explained._repr_html_() and json.dumps(explained)
    picture = bsc.draw(grammar("unordered_trees"), size=12, rng=1)
    assert "<svg" in picture._repr_svg_() and picture.object[0] == "Tree"
    picture.save(tmp_path / "tree.png")
    assert (tmp_path / "tree.png").read_bytes().startswith(b"\x89PNG")
