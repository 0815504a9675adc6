"""What is rewritten into ordinary rules: sets of bounds, substitution and endless families."""

from math import comb

import bsc
import pytest
from bsc import routes
from bsc.analysis import analyse
from bsc.analysis.families import loosening
from bsc.loading import module_from
from support import LEAST_P, ROOT, fit, fit_of_route, grammar, module

BALANCED = [0, 1, 1, 1, 1, 2, 2, 3, 4, 5, 8, 14, 23, 32, 43, 63, 97]
BY_HEIGHT = "F = H[0]\nH[k] = T[k] + H[k+1]\nT[0] = Z\nT[k] = T[k-1]^2 + T[k-1]^3"
AT_MOST_TWICE = "P = 1 + Q[1]\nQ[k] = Seq(Z^k, 1..2) * (1 + Q[k+1]) + Q[k+1]"


@pytest.fixture(autouse=True)
def few_rules(monkeypatch):
    """A family is expanded to the limit before it is taken to be endless."""
    monkeypatch.setattr("bsc.limits.RULES", 400)


@pytest.mark.parametrize(
    ("text", "counts"),
    [
        ("A = Seq(Z + Z, {3, 0, 1, 3..4})", [1, 2, 0, 8, 16, 0]),
        ("A = Cyc(Z + Z, {0, 2, 4})", [0, 0, 3, 0, 6, 0]),
        ("A = PSet(Z + Z + Z, {1, 3})", [0, 3, 0, 1, 0]),
        ("@labelled\nA = Set(Cyc(Z, {1, 3}))", [1, 1, 1, 3, 9, 21]),
        ("@start A[2]\nA[k] = MSet(Z + Z, {k, 2 * k})", [0, 0, 3, 0, 5, 0]),
        ("A = Subst(Z + Z, B)\nB = Z * MSet(B)", [0, 2, 4, 14, 52]),
        ("A = B * Subst(Z^2, B)\nB = Z + Z * B", [0, 0, 0, 1, 1, 2, 2, 3]),
        ('A = Subst(Z + Z^2, "abc":3 * "!":0)', [0, 0, 0, *(comb(3, k) for k in range(4)), 0]),
        ("A = Subst(Z + Z, Subst(Z^2, Seq(Z)))", [1, 0, 4, 0, 16]),
        ("@labelled\nA = Subst(Set(Z, >=1), Set(Z))", [1, 1, 2, 5, 15, 52]),
        ("{T = Union(Z, Subst(Union(Prod(Z, Z), Prod(Z, Z, Z)), T))}", BALANCED),
        ("Subst = Z + Z * Subst", [0, 1, 1, 1]),
        (BY_HEIGHT, BALANCED),
        ("S = Q[1]\nQ[k] = Z^k + Q[k+1]", [0] + [1] * 40),
        ("S = Q[30]\nQ[k] = Z^(k * k) + Q[k+1]", [0, 0, 0]),
        (AT_MOST_TWICE, [1, 1, 2, 2, 4, 5, 7, 9, 13, 16, 22]),
        ("S = W[0]\nW[0] = 1 + Z * W[1]\nW[h] = Z * W[h-1] + Z * W[h+1]", [1, 0, 1, 0, 2, 0, 5]),
    ],
)
def test_counts(text, counts):
    assert bsc.count(grammar(text), len(counts) - 1) == counts


@pytest.mark.parametrize(
    ("text", "size", "route"),
    [
        ("T = Z * MSet(T, {0, 1, 3})", 7, routes.TreeRoute),
        ("A = Cyc(Z + Z^2, {1, 4}) * PSet(Seq(Z, >=1), {0, 2})", 6, routes.Rejection),
        ("A = Subst(Z + Z^2, B)\nB = Z * MSet(B)", 4, routes.TreeRoute),
        ("T = Z + Subst(Z^2 + Z^3, T)", 9, routes.Rejection),
        (BY_HEIGHT, 10, None),
        (AT_MOST_TWICE, 7, None),
        ("P = PSet(Q[1])\nQ[k] = Z^k + Q[k+1]", 9, None),
    ],
)
def test_uniformity(text, size, route):
    assert fit_of_route(text, size, 30, force_route=bool(route), route=route)[1] > LEAST_P


def test_a_set_of_bounds_leaves_objects_as_they_are():
    sampler = module('A = MSet("a" + "b", {1, 3})')
    assert sampler.sample(1, rng=1) in {("A", ("a",)), ("A", ("b",))}
    first, second = ("A", ("a", "b", "a")), ("A", ("b", "a", "a"))
    assert sampler.canonical(first) == sampler.canonical(second)
    assert (sampler.size_of(first), sampler.to_text(first)) == (3, "aba")
    assert sampler.to_newick(first) == "(a,b,a)A;"


def test_substitution_replaces_the_texts_of_atoms():
    sampler = module('A = Subst("x", B)\nB = "(":0 * "a" * "b" * ")":0')
    assert sampler.sample_text(2) == "(xx)"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("A = Seq(Z, {})", "unexpected"),
        ("A = Seq(Z, {1, k})", "not a parameter"),
        ("A = Subst(1 + Z, Seq(Z))", "infinitely many"),
        ("{A = Subst(Z)}", "takes two classes"),
        ("S = P[1]\nP[k] = Seq(Z^k, 1..2) * P[k+1]", "rule P is empty"),
        ("S = P[1]\nP[k] = Z + P[k+1]", "more than 400 rules"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(bsc.BscError, match=cause):
        bsc.count(grammar(text), 5)


@pytest.mark.parametrize(
    ("rule", "loosens"),
    [
        ("Seq(Z, <=2 * k - 1) + Z * L[k+1]", True),
        ("V[k] + Z * L[k+1]\nV[1] = Z\nV[k] = Z + Z * V[k-1]", True),
        ("V[k] + Z * L[k+1]\nV[1] = Z\nV[k] = Z + V[k-1]", False),
        ("Seq(Z, >=k) + Z * L[k+1]", False),
        ("Seq(Z, k) + Z * L[k+1]", False),
        ("Z^k + Z * L[k+1]", False),
        ("Seq(Z, <=9 - k) + Z * L[k+1]", False),
        ("Z * L[k-1] + Z * L[k+1]", False),
        ("Z * M[k] + Z * L[k+1]\nM[k] = Z^k", False),
    ],
)
def test_only_a_family_that_loosens_bounds_is_levelled(rule, loosens):
    assert ("L" in loosening(grammar(f"L[0] = Z * L[1]\nL[k] = {rule}"), 64)) == loosens


def is_closed(term):
    pending = [(term, 0)]
    for (tag, *parts), binders in pending:
        if tag == "var" and not 1 <= parts[0] <= binders:
            return False
        pending += [(part, binders + (tag == "lam")) for part in parts if tag != "var"]
    return True


def test_closed_lambda_terms():
    terms = module_from((ROOT / "generated/closed_lambda_terms.py").read_text(encoding="utf-8"))
    system = analyse(grammar("closed_lambda_terms"), None, 7)
    assert fit(system, lambda rng: terms.sample(6, rng=rng), 6, 30) > LEAST_P
    for size in (100, 1000, 20_000):
        term = terms.sample(size, rng=size)
        assert terms.size_of(term) == size
        assert is_closed(term)
