"""Free trees, against known counts, enumeration and networkx."""

from collections import Counter
from random import Random

import bsc
import networkx
import pytest
from bsc import routes
from bsc.arithmetic.numbers import mp
from bsc.loading import module_from
from bsc.oracle.solution import solve
from bsc.verify.enumeration import weight_of
from bsc.verify.statistics import chi_square_p
from support import LEAST_P, ROOT, fit, fit_of_route, grammar, module, planned, replacing

L = "@labelled\n"
TABLES, REJECTION = {}, {"force_route": True, "route": routes.Rejection}
FITTED = {"force_route": True, "route": routes.FittedRoute}


@pytest.mark.parametrize(
    ("text", "counts"),
    [
        (L + "T = FreeTree(Z)", [1] + [n ** (n - 2) for n in range(2, 13)]),
        ("T = FreeTree(Z, {1, 3})", [0, 1, 0, 1, 0, 1, 0, 1, 0, 2, 0, 2, 0, 4, 0, 6]),
        ("T = FreeTree(Z + Z, <=1)", [2, 3, 0]),
        ("T = FreeTree(Z + Z, <=2)", [2, 3, 6, 10, 20, 36]),
        ("T = PSet(FreeTree(Z + Z, 1), 3)", [0, 0, 0, 0, 0, 1, 0]),
        ("Forest = MSet(FreeTree(Z))", [1, 2, 3, 6, 10, 20, 37, 76, 153]),
        ("FreeTree = Z * Seq(FreeTree)", [1, 1, 2, 5]),
    ],
)
def test_counts(text, counts):
    assert bsc.count(grammar(text), len(counts))[1:] == counts


@pytest.mark.parametrize("text", ["free_trees", "T = FreeTree(Z * (1 + T), <=3)"])
def test_the_value_is_the_sum_of_the_counts(text):
    solution, x = solve(grammar(text), (0, 100)), mp.mpf(1) / 32
    total = mp.polyval(bsc.count(grammar(text), 60)[::-1], x)
    assert abs(solution.oracle.at(x, 32).value(solution.system.start) / total - 1) < 1e-32


@pytest.mark.parametrize(
    ("text", "size", "request_"),
    [
        ("free_trees", 7, FITTED),
        ("free_trees", 4, REJECTION),
        ("T = FreeTree(Z, {1, 3, 4})", 8, FITTED),
        (L + "T = FreeTree(Z)", 4, FITTED),
        (L + "F = Set(FreeTree(Z, <=2))", 3, REJECTION),
        ("@colours 2\nT = FreeTree(Z, <=2)", 4, TABLES),
        ("@colours 2\nT = MSet(FreeTree(Z, 1))", 4, REJECTION),
        ('@weight a 1.5\nT = FreeTree("a" + "b", <=1)', 2, TABLES),
        ('@weight a 1.5\nT = FreeTree("a" + "b", <=1)', 2, REJECTION),
        ('@balanced\nT = FreeTree(Seq("a", {1, 3}) + "b", <=1)', 4, TABLES),
        ("T = FreeTree(Z * (1 + T))", 4, REJECTION),
        ("S = PSet(FreeTree(Z))", 5, REJECTION),
    ],
)
def test_uniformity(text, size, request_):
    plan, source = planned(text, size=size, **request_)
    sampler, system = module_from(source), plan.system
    p = fit(
        system,
        lambda rng: sampler.sample(size, rng=rng),
        size,
        each=25,
        weight=lambda obj: weight_of(system, system.start, obj, plan.weights),
    )
    assert p > LEAST_P
    assert sampler.sample_text(size, rng=1) == sampler.to_text(sampler.sample(size, rng=1))


@pytest.mark.parametrize(
    ("request_", "old", "new"),
    [
        (TABLES, "pointed, {2: 1}", "pointed, {2: 1.3}"),
        (REJECTION, "log_twin - log(2)", "log_twin - log(1.5)"),
    ],
)
def test_a_wrong_share_of_symmetric_trees_is_caught(request_, old, new):
    edit = replacing(old, new)
    assert fit_of_route("T = FreeTree(Z + Z, 1)", 2, 3000, edit, **request_)[1] < LEAST_P


def test_the_law_of_sizes_is_that_of_free_trees_and_not_of_pointed_ones():
    sampler, rng = module_from(planned("free_trees", size=4, **REJECTION)[1]), Random(1)
    sizes = Counter(sampler.size_of(sampler.sample_free(rng=rng, ceiling=6)) for _ in range(4000))
    counts = enumerate([1, 1, 1, 2, 3, 6], 1)
    assert chi_square_p(sizes, {n: count * 0.3383218569**n for n, count in counts}) > LEAST_P


def checked_in(name):
    return module_from((ROOT / "generated" / f"{name}.py").read_text(encoding="utf-8"))


def from_root(graph, root, parent=None):
    return "Tree", tuple(from_root(graph, each, root) for each in graph[root] if each != parent)


def test_canonical_forms_do_not_depend_on_the_root():
    sampler = checked_in("free_trees")
    trees = [tree for size in range(2, 9) for tree in networkx.nonisomorphic_trees(size)]
    forms = [{sampler.canonical(from_root(tree, root)) for root in tree} for tree in trees]
    assert {len(each) for each in forms} == {1}
    assert len(set().union(*forms)) == len(trees)
    path = ("Tree", ())
    for _ in range(5000):
        path = ("Tree", (path,))
    assert sampler.canonical(("Tree", (path, ("Tree", ())))) == sampler.canonical(
        ("Tree", (("Tree", (path,)),))
    )


def test_edges():
    alkanes = checked_in("alkanes")
    graph = networkx.Graph(alkanes.to_edges(alkanes.sample(3000, rng=1)))
    assert networkx.is_tree(graph)
    assert sorted(graph) == list(range(3000))
    assert max(degree for _, degree in graph.degree) == 4
    assert alkanes.to_edges(alkanes.sample(1)) == []
    labelled = module(L + "S = whole: FreeTree(Z, <=2)", size=3)
    leaf = "FreeTree", 1, ()
    assert labelled.to_edges(("whole", ("FreeTree", 3, (leaf, ("FreeTree", 2, ()))))) == [
        (3, 1),
        (3, 2),
    ]
    words = module('W = FreeTree(Seq("a" + "b", 1..2), <=1)')
    assert words.to_edges(("W", ("a", "b"), (("W", ("a",), ()),))) == [(0, 1)]
    assert module("binary_trees").to_edges(module("binary_trees").sample(3)) == [(0, 1), (0, 2)]


@pytest.mark.parametrize(
    ("text", "arguments", "cause"),
    [
        ("T = FreeTree(Z, >=2)", {}, "no node of degree 1"),
        ("T = FreeTree(Z, {0, 3})", {}, "no node of degree 1"),
        ("T = FreeTree(1 + Z, <=3)", {}, "may be empty"),
        ("T = FreeTree(T)", {}, "is empty"),
        ("T = Z + FreeTree(T)", {}, "infinitely many"),
        ("T = FreeTree(Z)", {"infinite": True, "survival": 0.5}, "no root"),
    ],
)
def test_refusals(text, arguments, cause):
    with pytest.raises(bsc.BscError, match=cause):
        bsc.compile(grammar(text), **arguments)
