"""The oracle's values, against exact counts and closed forms."""

import bsc
import pytest
from bsc.oracle.numbers import mp
from bsc.oracle.solution import solve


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
        "T = Z * MSet(T, <=20)",
        "T = Z + Z^2 + Z * PSet(T, 2..20)",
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
