"""The oracle's values, against exact counts and closed forms."""

from dataclasses import replace
from random import Random

import bsc
import pytest
from bsc.arithmetic.numbers import mp
from bsc.gf.equations import Equations
from bsc.oracle.linear import Solver, dense
from bsc.oracle.occurrences import large_frequencies
from bsc.oracle.shares import Frequencies
from bsc.oracle.solution import solve
from bsc.oracle.values import Oracle


def solved(text):
    grammar = bsc.parse(text)
    return solve(grammar, (0, 100), grammar.colours)


@pytest.mark.parametrize(
    "text",
    [
        "T = Z * MSet(T) + Z * PSet(Z + Z^2)",
        "T = Z * PSet(T)",
        "T = PSet(1 + Z * Seq(Z))",
        "T = Z + Z * MSet(T, >=3)",
        "T = MSet(Z * Seq(Z), >=30)",
        "T = Z * MSet(T, <=12)",
        "T = Z + Z^2 + Z * PSet(T, 2..12)",
        "T = Z + Z^2 * Cyc(T)",
        "@colours 1000\nT = Z * MSet(T)",
        "@labelled\nT = Z * Set(T, <=90) + Cyc(Z, 2..90)",
    ],
)
def test_values_are_the_sums_of_the_counts(text):
    solution = solved(text)
    x, system = solution.singularity.rho / 3, solution.system
    total = mp.fsum(
        count * x**size / (mp.factorial(size) if system.labelled else 1)
        for size, count in enumerate(bsc.count(bsc.parse(text), 110))
    )
    assert abs(solution.oracle.at(x, 25).value(system.start) / total - 1) < 1e-25


@pytest.mark.parametrize(
    "text",
    [
        'T = a: L | b: "c":2 * L * MSet(T, 2) | L * Cyc(T, >=2)',
        'T = a: L | b: "c" * L * Cyc(T, 2..3) * PSet(T)',
        'T = Seq(a: L | b: Z * MSet("c" + Z^2, >=2))\n@weight c 0.8',
        'A = 1 | a: L * A | b: "c" * B\nB = Z * A | Z * B * MSet(Z + "c", 2)\n@weight a 1.2',
        '@labelled\nT = a: L | b: "c" * Set(T, >=2) * Seq(T, <=9)',
    ],
)
def test_frequencies_are_the_slopes_of_the_singularity(text):
    # Many kinds of leaf keep x small, and so the powers of x few.
    leaves = " + ".join(["Z"] * 9)
    solution, names = solved(f"{text}\nL = D^3\nD = {leaves}"), ("a", "b", '"c"')
    weighted = Oracle(Equations(replace(solution.system, weighted=names)), solution.sizes)
    slopes = Frequencies(weighted, 100).at(solution.oracle.weights, names)
    found = large_frequencies(solution.oracle)
    assert [found[name] for name in names] == pytest.approx(slopes, abs=1e-9)


def test_a_set_whose_terms_cancel_hundreds_of_digits():
    x = mp.mpf(0.3)
    value = solved("P = PSet(Seq(Z, >=1), 30)").oracle.at(x).value(0)
    assert abs(value * mp.qp(x, x, 30) / x**465 - 1) < 1e-20


def test_a_fold_beside_a_high_power():
    """T = x + x·T^k / (1 - T), solved for x, is greatest at the singularity."""
    singularity = solved("T = Z + Z * Seq(T, >=3000)").singularity
    t = singularity.pinned[0]
    xs = [y / (1 + y**3000 / (1 - y)) for y in (t - 1e-12, t, t + 1e-12)]
    assert max(xs) == xs[1]
    assert abs(xs[1] - singularity.rho) < 1e-30


def test_a_tower_of_poles():
    """Plane trees of bounded height, whose denominators are Chebyshev polynomials."""
    rho = solved("@start T[40]\nT[0] = Z\nT[k] = Z * Seq(T[k-1])").singularity.rho
    assert abs(4 * rho * mp.cos(mp.pi / 42) ** 2 - 1) < 1e-30


def test_a_large_sparse_system_is_solved_like_a_dense_one():
    rng, order = Random(1), 600
    entries = {(row, rng.randrange(order)): -0.3 for row in range(order) for _ in range(3)}
    entries |= {(row, row): 1.0 for row in range(order)}
    entries |= {(row, 7): rng.random() for row in range(order)} | {(7, 7): 0.0}
    right = [rng.random() for _ in range(order)]
    assert dense(entries, order) @ Solver(entries, order).solve(right) == pytest.approx(right)


@pytest.mark.parametrize("exponent", [3, 12, 20, 24])
def test_a_fold_just_below_a_pole(exponent):
    """T = x + c·T², where c = x^k / (1 - 3x), folds where 4·x·c = 1."""
    singularity = solved(f"T = Z + Z^{exponent} * Seq(Z + Z + Z) * T^2").singularity
    x = singularity.rho
    assert (singularity.kind, singularity.blurred) == ("branch point", False)
    assert abs(4 * x ** (exponent + 1) - (1 - 3 * x)) < 1e-33
    assert abs(singularity.pinned[0] / (2 * x) - 1) < 1e-20


@pytest.mark.parametrize("words", ["W = Seq(Z + Z + Z)", "W = 1 + W * (Z + Z + Z)"])
@pytest.mark.parametrize("outer", ["Seq(Z^{k} * W)", "1 + S * Z^{k} * W"])
def test_a_pole_just_below_a_pole(words, outer):
    singularity = solved(f"S = {outer.format(k=23)}\n{words}").singularity
    x = singularity.rho
    assert (singularity.kind, singularity.blurred) == ("pole", False)
    assert abs(x**23 - (1 - 3 * x)) < 1e-33


@pytest.mark.parametrize(
    "outer", ["Seq(Z^40 * W)", "1 + S * Z^40 * W", "W + Z^40 * W * S^2 * Z^40"]
)
def test_a_singularity_too_near_a_pole_to_resolve_is_taken_for_it(outer):
    text = f"Top = Seq(Z^60 * S)\nS = {outer}\nW = Seq(Z + Z + Z)"
    singularity = solved(text).singularity
    assert singularity.blurred
    assert abs(3 * singularity.rho - 1) < 1e-12
    module = bsc.load(bsc.parse(text), size=200)
    assert module.size_of(module.sample(200, rng=1)) == 200


def test_a_linear_recursion_shares_a_factor_with_its_infinite_source():
    solution = solve(bsc.parse('C = Seq(Z^2) * D + Z * C * D\nD = "a" + "b"'), (0, 100))
    assert abs(solution.singularity.rho - mp.sqrt(0.5)) < 1e-30


def test_a_pole_at_which_the_values_are_huge():
    text = "A = Z^120 | again: Z^3 * Seq(A, <=1)\n@weight again 0.001"
    assert abs(solve(bsc.parse(text), (0, 100)).singularity.rho / 10 - 1) < 1e-15
