"""The classes of the papers: their counts, their singularities and their checked-in modules."""

import bsc
import pytest
from bsc.arithmetic.numbers import mp
from bsc.catalogue import examples
from bsc.loading import module_from
from bsc.oracle.solution import solve
from bsc.oracle.tuning import tune
from exercise import outcomes
from support import ROOT, grammar

COUNTS = {
    "words_without_long_runs": "1 2 4 8 14 26 48 88",
    "binary_trees": "0 1 0 1 0 2 0 5",
    "two_three_trees": "0 1 1 3 10 38 154 654",
    "unary_binary_trees": "0 1 1 2 4 9 21 51",
    "secondary_structures": "0 0 0 0 1 1 0 0 0 0 0 0 1 4 6 4 1",
    "set_partitions": "1 1 2 5 15 52 203 877",
    "surjections": "1 1 3 13 75 541 4683",
    "permutations": "1 1 2 6 24 120",
    "filaments": "1 1 3 13 73 501 4051",
    "fountains": "1 1 1 2 3 5 9 15 26 45 78 135",
    "polyominoes": "0 1 2 6 19 61 196 629 2017",
    "unordered_trees": "0 1 1 2 4 9 20 48 115 286",
    "otter_trees": "0 1 0 1 0 1 0 2 0 3 0 6 0 11",
    "alcohols": "0 1 0 0 1 0 0 1 0 0 2 0 0 4",
    "identity_trees": "0 1 1 1 2 3 6 12 25 52",
    "series_parallel": "0 1 2 5 15 48 167 602",
    "necklaces": "0 2 3 4 6 8 14 20 36",
    "cyclic_compositions": "0 1 2 3 5 7 13 19 35",
    "functional_graphs": "1 1 3 7 19 47 130 343",
    "partitions": "1 1 2 3 5 7 11 15 22",
    "distinct_partitions": "1 1 1 2 2 3 4 5 6 8",
    "dictionaries": "1 2 5 16 42 116 310",
    "plane_partitions": "1 1 3 6 13 24 48 86",
    "free_trees": "0 1 1 1 2 3 6 11 23 47 106 235 551",
    "alkanes": "0 1 1 1 2 3 5 9 18 35 75 159 355",
    "closed_lambda_terms": "0 0 1 1 3 6 17 41 116 313 895",
    "bracelets": "0 2 3 4 6 8 13 18 30",
    "cacti": "0 1 1 3 8 26 84 297 1066",
    "outerplanar_graphs": "0 1 2 12 148 3010 86616 3206434",
    "series_parallel_networks": "0 1 2 4 10 24 66 180 522",
    "phylogenies": "0 1 1 1 3 15 105 945",
    "cayley_trees": "0 1 2 9 64 625 7776",
}


@pytest.mark.parametrize("name", COUNTS)
def test_counts(name):
    counts = list(map(int, COUNTS[name].split()))
    assert bsc.count(grammar(name), len(counts) - 1) == counts


def test_long_counts():
    assert bsc.count(grammar("partitions"), 1000)[-1] == 24061467864032622473692149727991
    assert bsc.count(grammar("cayley_trees"), 150)[-1] == 150**149


@pytest.mark.parametrize(
    ("text", "kind", "rho", "digits"),
    [
        ("binary_trees", "branch point", mp.mpf(1) / 2, 32),
        ("two_three_trees", "branch point", mp.mpf(5) / 27, 32),
        ("unary_binary_trees", "branch point", mp.mpf(1) / 3, 32),
        ("cayley_trees", "branch point", 1 / mp.e, 32),
        ("surjections", "pole", mp.log(2), 32),
        ("permutations", "pole", 1, 32),
        ("fountains", "pole", "0.5761487691427566023", 19),
        ("polyominoes", "pole", "0.311957055278953", 14),
        ("unordered_trees", "branch point", "0.3383218568992076951961126", 24),
        ("functional_graphs", "branch point", "0.3383218568992076951961126", 24),
        ("identity_trees", "branch point", "0.3972130968842400414856541", 24),
        ("necklaces", "logarithmic", 0.5, 32),
        ("partitions", "essential", 1, 32),
        ("filaments", "essential", 1, 32),
        ("dictionaries", "essential", 0.5, 32),
        ("A = MSet(Z + Z^2)", "pole", 1, 32),
        ("A = Seq(Z + Z) + Z * A", "pole", 0.5, 32),
        ("A = Seq(Z) + Z * A + Z * A + Z * A", "pole", mp.mpf(1) / 3, 32),
        ("A = Seq(T + T)\nT = Z + Z * T * T", "pole", mp.mpf(2) / 5, 32),
        ("A = Seq(Z * T)\nT = Z + Z * T * T", "branch point", 0.5, 32),
        ("A = T + A * A\nT = Z + T * T", "branch point", mp.mpf(3) / 16, 32),
        ("@labelled\nA = Set(Cyc(Z) + Cyc(Z))", "pole", 1, 32),
    ],
)
def test_singularities(text, kind, rho, digits):
    singularity = solve(grammar(text), (0, 100)).singularity
    assert singularity.kind == kind
    assert abs(singularity.rho - mp.mpf(rho)) < mp.mpf(10) ** -digits


@pytest.mark.parametrize("text", ["set_partitions", "A = Z + Z^2", "A = PSet(Z + Z^2)"])
def test_entire_functions(text):
    assert solve(grammar(text), (0, 100)).singularity.kind == "none"


@pytest.mark.parametrize(
    "text",
    [
        "unordered_trees",
        "identity_trees",
        "necklaces",
        "T = Z + Z + Z * PSet(T, 2)",
        "A = Cyc(MSet(Z + Z^2, >=2), >=3)",
    ],
)
def test_values_are_the_sums_of_the_counts(text):
    solution, x = solve(grammar(text), (0, 100)), mp.mpf(1) / 8
    total = mp.polyval(bsc.count(grammar(text), 110)[::-1], x)
    assert abs(solution.oracle.at(x, 32).value(solution.system.start) / total - 1) < 1e-32


def test_tuning_gives_the_mean():
    solution = solve(grammar("partitions"), (0, 100))
    x = float(tune(solution.oracle, 1, 10**6).x)
    assert sum(k * x**k / (1 - x**k) for k in range(1, 50_000)) == pytest.approx(10**6, rel=1e-3)


def test_a_family_is_cut_where_deeper_cuts_agree():
    solution = solve(grammar("fountains"), (0, 10**6))
    assert solution.system.horizon >= 128
    assert solution.truncated_at is None
    # Here each member matters, so only the sizes below the cut are served.
    sampler = bsc.load(grammar("S = P[1]\nP[k] = Z^(k*k) + P[k+1] * Z"), size=131)
    with pytest.raises(ValueError, match="endless family.*recompile"):
        sampler.sample(5000)


def test_every_example_has_a_generated_module():
    assert {path.stem for path in ROOT.glob("generated/*.py")} == set(examples())


@pytest.mark.slow
@pytest.mark.parametrize("name", examples())
def test_a_generated_module_is_fresh_and_runs(cli, name):
    path = ROOT / "generated" / f"{name}.py"
    source = path.read_text(encoding="utf-8")
    assert source.split("Made by")[0].split("Grammar:")[1].split() == examples()[name].split()
    assert cli("regenerate", "--check", path) == (0, "", "")
    found = outcomes(module_from(source), (7, 40, (1500, 1503)), [1])
    assert "size_of of size (1500, 1503), seed 1" in found
