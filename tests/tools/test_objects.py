"""The tools keep objects of every construction in their class, and make them small."""

import runpy
from random import Random
from types import ModuleType

import bsc
import pytest
from bsc.analysis import analyse
from bsc.testing import from_bytes, mutate, shrink, strategy
from bsc.verify.enumeration import Enumeration, normal_form
from bsc.verify.statistics import chi_square_p
from hypothesis import Phase, find, given, seed, settings
from support import LEAST_P, ROOT, grammar, module

CLASSES = [
    "unordered_trees",
    "identity_trees",
    "distinct_partitions",
    "necklaces",
    "functional_graphs",
    "set_partitions",
    "alkanes",
    "closed_lambda_terms",
    "two_coloured_trees",
    "S = PSet(Seq(Z, >=1), 3)",
    "T = Z * Seq(T, {0, 2..3})",
    "T = Z + Z * PSet(Cyc(T), 1..2)",
]


def checker(text):
    """Verify's own reader refuses a broken bound, a repeated component and a wrong shape."""
    parsed, sampler = grammar(text), module(text)
    system = analyse(parsed, parsed.colours)

    def labels(value):
        return [x for part in value for x in labels(part)] if type(value) is tuple else [value]

    def check(obj):
        normal_form(system, system.start, obj)
        marks = sorted(each for each in labels(obj) if type(each) is int)
        assert not system.labelled or marks == list(range(1, sampler.size_of(obj) + 1))
        assert not system.colours or set(marks) <= {1, 2}
        return obj

    return check


@pytest.mark.parametrize("text", CLASSES)
def test_every_result_is_in_the_class(text):
    sampler, check, rng = module(text), checker(text), Random(1)
    first, donor = (sampler.sample((20, 40), rng=rng) for _ in range(2))
    mutants = [check(mutate(sampler, first, rng=rng, donors=[donor] * (n % 2))) for n in range(40)]
    assert len(set(map(sampler.canonical, mutants))) > 10
    grown = [check(from_bytes(sampler, rng.randbytes(length))) for length in range(40)]
    assert len(set(map(sampler.canonical, grown))) > 10
    smallest = shrink(sampler, first, lambda obj: sampler.size_of(check(obj)) >= 9)
    assert 9 <= sampler.size_of(smallest) <= 11

    @seed(1)
    @settings(database=None, max_examples=25)
    @given(strategy(sampler, sizes=(5, 30)))
    def drawn(obj):
        assert 5 <= sampler.size_of(check(obj)) <= 30

    drawn()


@pytest.mark.slow
def test_counterexamples_come_out_least():
    trees, partitions = module("unordered_trees"), module("partitions")

    def is_bushy(tree):
        return trees.fold(tree, {"Tree": lambda below: len(below) >= 4 or any(below)})

    assert trees.size_of(shrink(trees, trees.sample(2000, rng=1), is_bushy)) == 5
    assert trees.size_of(find(strategy(trees), is_bushy, random=Random(1))) == 5
    small = shrink(partitions, partitions.sample(3000, rng=1), lambda p: len(set(p[1])) >= 3)
    assert sorted(small[1]) == [1, 2, 3]


def test_colours_stay_within_the_size():
    sampler = module("size_coloured_trees")
    small = shrink(sampler, sampler.sample(30, rng=1), lambda obj: sampler.size_of(obj) >= 2)
    assert small == (small[0], 1, ((small[0], 1, ()),))


def test_new_objects_follow_the_law_of_the_module():
    sampler, seen = module("plane_trees"), {}

    @seed(1)
    @settings(database=None, max_examples=700, phases=[Phase.generate])
    @given(strategy(sampler, sizes=5))
    def drawn(obj):
        seen[obj] = seen.get(obj, 0) + 1

    drawn()
    assert len(seen) == len(Enumeration(analyse(grammar("plane_trees"))).objects(5))
    assert chi_square_p(seen, dict.fromkeys(seen, 1)) > LEAST_P


def test_nothing_recurses_on_depth():
    paths = module('P = "." | "(" * P * ")"')
    deep = paths.sample(40_001, rng=1)
    assert paths.size_of(mutate(paths, deep, rng=1)) != 40_001
    assert paths.size_of(shrink(paths, deep, lambda obj: paths.size_of(obj) > 5)) == 7
    assert shrink(paths, paths.to_text(deep), lambda text: "((" in text) == "((.))"
    assert paths.size_of(from_bytes(paths, b"\xff" * 20_000)) > 20_000


def test_a_small_change_in_the_bytes_is_mostly_a_small_change():
    texts, rng = bsc.load(bsc.read(ROOT / "examples" / "json.lark")), Random(1)
    for removed, added in (1, 1), (0, 1), (1, 0):
        kept = []
        for _ in range(60):
            data, at = rng.randbytes(300), rng.randrange(300)
            other = data[:at] + rng.randbytes(added) + data[at + removed :]
            first, second = (texts.to_text(from_bytes(texts, each)) for each in (data, other))
            pairs = zip(first, second, strict=False), zip(first[::-1], second[::-1], strict=False)
            same = sum([a == b for a, b in [*each, (0, 1)]].index(False) for each in pairs)
            kept += [same / len(first)] * (len(first) > 60)
        assert len(kept) > 30 and sorted(kept)[len(kept) // 4] > 0.7


@pytest.mark.parametrize("name", ["sums.grammar", "lists.lark", "labelled.grammar"])
def test_the_header_of_an_old_module_is_enough(name):
    old = ModuleType("old")
    old.__doc__ = runpy.run_path(ROOT / "tests" / "released" / f"{name}.header")["__doc__"]
    obj = find(strategy(old, sizes=(1, 30)), lambda obj: True)
    assert mutate(old, obj, rng=1) != obj == shrink(old, obj, lambda obj: True)


@pytest.mark.parametrize("wrong", [("Tree",), ("Tree", (1,)), ("Bush", ()), None, 3])
def test_what_is_not_an_object_is_refused(wrong):
    with pytest.raises(bsc.BscError, match="not an object"):
        shrink(module("unordered_trees"), wrong, bool)


def test_other_misuses():
    trees = module("identity_trees")
    with pytest.raises(bsc.BscError, match="not an object"):
        mutate(trees, (leaf := trees.sample(1))[:1] + ((leaf, leaf),))
    with pytest.raises(bsc.BscError, match="does not fail"):
        shrink(trees, leaf, lambda obj: False)
    with pytest.raises(bsc.BscError, match="no header"):
        from_bytes(pytest, b"")
