"""Families with a member for each size, and endless products."""

from collections import Counter
from math import exp
from random import Random

import bsc
import pytest
from bsc.analysis import analyse
from bsc.analysis.counting import exact_tables
from bsc.analysis.sizes import class_sizes
from bsc.analysis.small_sizes import possible_sizes
from bsc.loading import module_from
from bsc.oracle import size_weights, solution
from bsc.oracle.size_weights import SizeWeights, Unaffordable
from bsc.oracle.solution import expected_shares, solve, steered
from bsc.routes.family import FamilyRoute
from bsc.runtime.exact.tables import Measure
from bsc.verify.statistics import chi_square_p
from support import LEAST_P, fit_with_weights, grammar, module, planned, replacing

PARTS = "\nQ[k] = Z^k + Q[k+1]"
TWICE = "S = P[1]\nP[k] = Seq(Z^k, <=2) * P[k+1]"
ANY = "S = P[1]\nP[k] = Seq(Z^k) * P[k+1]"
RECURSIVE = "S = P[1]\nP[k] = Z^k * (1 + P[k]) + P[k+1]"
WEIGHTED = "S = MSet(Q[1])\nQ[k] = part: Z^k + Q[k+1]\n@weight part 0.5"
HEAVY_SET = "S = PSet(Q[1] + Q[2])\nQ[k] = part: Z^k + Q[k+1]\n@weight part 2"


def p_value(text, size, each=30, edit=lambda source: source):
    return fit_with_weights(text, size, each, edit, force_route=True, route=FamilyRoute)


@pytest.mark.parametrize(
    ("text", "size"),
    [
        (TWICE, 8),
        (RECURSIVE, 7),
        ("S = PSet(Q[1])" + PARTS, 10),
        pytest.param(HEAVY_SET, 6, marks=pytest.mark.slow),
        pytest.param("S = Cyc(Q[1]) + FreeTree(Q[2])" + PARTS, 6, marks=pytest.mark.slow),
        pytest.param(WEIGHTED, 5, marks=pytest.mark.slow),
        pytest.param("@colours 2\nS = MSet(Q[1])" + PARTS, 3, marks=pytest.mark.slow),
        pytest.param(
            "@labelled\nS = P[1]\nP[k] = Set(Set(Z, k), <=1) * P[k+1]", 4, marks=pytest.mark.slow
        ),
    ],
)
def test_uniformity(text, size):
    assert p_value(text, size) > LEAST_P


def test_a_slightly_wrong_stretch_is_caught():
    edit = replacing("repeat(factor)", "repeat(factor * 1.03)")
    assert p_value(TWICE, 8, 4000, edit) < LEAST_P


@pytest.mark.parametrize(
    "text",
    [
        ANY,
        RECURSIVE,
        "S = MSet(Q[1])\nQ[k] = part: Z^k + Q[k+1]\n@weight part 2",
        "S = Cyc(Q[2], <=3) * PSet(Q[3], >=2)\nQ[k] = part: Z^k + Q[k+1]\n@weight part 2",
        "S = FreeTree(Q[9])\nQ[k] = part: Z^k + Q[k+1]\n@weight part 2",
        "S = T[5]\nT[k] = Z^k + T[k]^2 + Z * T[k+1]",
    ],
)
def test_stretches_add_up_to_the_exact_weights(text):
    """The sizes reach past the delays from which a recursion is filled in stretches."""

    system, steering = steered(grammar(text), None, 48)
    weights = {each.name: int(each.value) for each in steering}
    found = SizeWeights(system, possible_sizes(system, system.horizon)[system.start], weights)
    exact = exact_tables(system, found.last, Measure(1, weights)).classes[str(system.start)].counts
    assert found.sizes == exact.support
    assert list(map(exp, found.logs)) == pytest.approx([exact.terms[n] for n in found.sizes], 1e-12)


def test_the_sizes_below_the_cut():
    system = analyse(
        grammar("S = Seq(Q[7], 2..3) + Z^3 * MSet(Q[30])\nQ[k] = Z^k + Q[k+9]"), None, 90
    )
    for exact, small in zip(class_sizes(system), possible_sizes(system, 90), strict=True):
        assert exact.below(90) == small.below(90)


@pytest.mark.parametrize(
    ("text", "same"),
    [
        (ANY, "S = MSet(Seq(Z, >=1))"),
        ("S = P[1]\nP[k] = P[k+1] * (1 + Z^k)", "S = PSet(Seq(Z, >=1))"),
        ("S = P[1]\nP[k] = M[k]^2 * P[k+2]\nM[k] = Z^k + 1", "S = PSet((Z + Z) * Seq(Z^2))"),
        ("S = P[1]\nP[k] = Seq(Z^k, {0, 1..2}) * P[k+1]", TWICE),
        (
            "S = P[1]\nP[k] = Seq(Z^k, <=k-1) * P[k+1]",
            "S = P[2]\nP[k] = Seq(Z^k, {0, 1..k-1}) * P[k+1]",
        ),
        ("S = P[1]\nP[k] = Seq(Z^(3*k-2)) * MSet(Z^(3*k-1)) * P[k+1]", TWICE),
    ],
)
def test_an_endless_product_has_the_counts_of_its_generating_function(text, same):
    assert bsc.count(grammar(text), 30) == bsc.count(grammar(same), 30)


@pytest.mark.parametrize("factor", ["Z", '("":0 + Z^k)', "(none: 1 + Z^k)", "Seq(Z^k)^k"])
def test_any_other_endless_product_is_shown_a_form_that_ends(factor):
    with pytest.raises(bsc.BscError, match=r"P\[k\] = 1 \+ Q\[k\]") as caught:
        bsc.count(grammar(f"S = P[1]\nP[k] = {factor} * P[k+1]"), 5)
    assert len(caught.value.diagnostics) == 1


@pytest.mark.parametrize("colours", [None, 2])
def test_deep_members_are_counted_as_far_as_they_matter(colours):
    text = "S = Z^2 * L[0]\nL[k] = Seq(Z^2, <=k) * Z + Z * L[k+1] + Z * MSet(L[k], 2) * Seq(Z)"
    text += f"\n@colours {colours}" if colours else ""
    system = analyse(grammar(text), colours, 26)
    assert (
        bsc.count(grammar(text), 25)
        == exact_tables(system, 25).classes[str(system.start)].counts.terms
    )


def test_free_objects_keep_to_the_sizes_served():
    plan, source = planned(ANY, size=8, force_route=True, route=FamilyRoute)
    sampler, rng = module_from(source), Random(1)
    seen = Counter(sampler.size_of(sampler.sample_free(rng=rng)) for _ in range(4000))
    counts = enumerate(bsc.count(grammar(ANY), plan.span[-1]))
    assert chi_square_p(seen, {n: c * exp(n * plan.free.log_x) for n, c in counts}) > LEAST_P
    assert max(seen) == plan.span[-1]


@pytest.mark.slow
@pytest.mark.parametrize("text", [TWICE, RECURSIVE, WEIGHTED, "S = PSet(Q[1])" + PARTS])
def test_a_thousand_is_served_unasked(text):
    sampler = module_from(bsc.compile(grammar(text)))
    assert sampler.size_of(sampler.sample(1000, rng=1)) == 1000
    assert sampler.sample(1000, rng=1) == bsc.load(grammar(text)).sample(1000, rng=1)
    with pytest.raises(ValueError, match="recompile it with --size 2000"):
        sampler.sample(2000)


@pytest.mark.slow
def test_a_share_holds_at_the_size():
    text = "S = P[1]\nP[k] = (1 + part: Seq(Z^k, 1)) * P[k+1]"
    found = solve(grammar(text + "\n@share part 5%"), (300, 300))
    assert found.tabled
    assert expected_shares(found, (300, 300))["part"] == pytest.approx(0.05, 1e-3)
    sampler, rng = module(text + "\n@share part 5%", size=300), Random(1)
    parts = [sampler.count_labels(sampler.sample(rng=rng))["part"] for _ in range(400)]
    assert sum(parts) / 400 == pytest.approx(15, abs=0.3)


@pytest.mark.slow
def test_tables_that_cost_too_much_are_refused_or_shortened(monkeypatch):
    monkeypatch.setattr(size_weights, "_BUDGET", 10**6)
    text = "S = MSet(Q[2])" + PARTS
    with pytest.raises(bsc.BscError, match="too long"):
        solve(grammar(text), (1000, 1000))
    assert 100 < solve(grammar(text), (0, 1100)).truncated_at < 1000


def test_a_set_whose_components_would_seldom_differ_has_no_table():
    text = "S = PSet(Q[1] * (Z + Z + Z + Z + Z)^2)\nQ[k] = part: Z^k + Q[k+1]\n@weight part 2"
    system = steered(grammar(text), None, 130)[0]
    sizes = possible_sizes(system, system.horizon)[system.start]
    with pytest.raises(Unaffordable):
        SizeWeights(system, sizes, {"part": 30})


@pytest.mark.slow
def test_tables_stand_in_for_an_oracle_that_takes_too_long(monkeypatch):
    text = "S = Seq(Q[1])" + PARTS
    monkeypatch.setattr(solution, "_BRIEF", 10)
    assert solve(grammar(text), (20, 20)).tabled
    assert not solve(grammar(text), (10**6, 10**6)).truncated_at


def test_explain_is_short_and_plots_the_sizes_served(cli, tmp_path):
    (path := tmp_path / "parts.grammar").write_text("S = MSet(Q[1])" + PARTS)
    status, text, _ = cli("explain", path, "--size", 40, "--plot")
    assert status == 0
    assert "more, which --json lists" in text
    assert FamilyRoute.title in text
    assert "P(N = n)" in text
