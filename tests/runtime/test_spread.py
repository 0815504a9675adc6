"""`spread="objects"`, and sizes in characters."""

from collections import Counter
from random import Random

import bsc
import pytest
from bsc.loading import module_from
from bsc.verify.statistics import chi_square_p
from support import LEAST_P, ROOT, grammar, module, replacing


def fit_of_sizes(sampler, weights, draws=4_000):
    rng, window = Random(1), (min(weights), max(weights))
    sizes = (
        sampler.size_of(sampler.sample(window, rng=rng, spread="objects")) for _ in range(draws)
    )
    seen = Counter(sizes)
    assert set(seen) == {size for size in weights if weights[size]}
    return chi_square_p(seen, {size: weights[size] for size in seen})


@pytest.mark.parametrize("exact", [False, True])
@pytest.mark.parametrize("name", ["binary_trees", "partitions", "permutations", "necklaces"])
def test_sizes_come_as_often_as_their_objects(name, exact):
    assert (
        fit_of_sizes(module(name, exact=exact), dict(enumerate(bsc.count(grammar(name), 5))))
        > LEAST_P
    )


@pytest.mark.parametrize("exact", [False, True])
def test_weights_count(exact):
    sampler = module('S = Seq("a" + "b")\n@weight "a" 1/3', exact=exact)
    assert fit_of_sizes(sampler, {size: (4 / 3) ** size for size in range(6)}) > LEAST_P


def test_past_the_tables_the_curves_give_the_counts_and_a_fault_shows():
    text = "S = Seq(Z) * A\nA = Z * Seq(Z^9 * A)"
    source, counts = bsc.compile(grammar(text)), bsc.count(grammar(text), 1_250)
    weights = {size: counts[size] / counts[-1] for size in range(1_235, 1_251)}
    sampler = module_from(source)
    assert sampler.FITTED.fits.capacity < 1_200 and fit_of_sizes(sampler, weights) > LEAST_P
    faulty = module_from(
        replacing("- size * log(tables.x or 1)", "- size * log(tables.x) * 0.7")(source)
    )
    assert fit_of_sizes(faulty, weights) < LEAST_P


def test_the_flag_is_the_default_of_a_module_and_of_its_streams():
    sampler = module("binary_words", spread="objects", size=(0, 12))
    lengths = [sampler.size_of(each) for each in sampler.sample_many(count=200, seed=1)]
    assert (
        sum(lengths)
        > 10 * 200
        > sum(len(sampler.sample_text(rng=i, spread="sizes")) for i in range(200))
    )
    with pytest.raises(ValueError, match='"sizes" or "objects"'):
        sampler.sample(3, spread="both")


def test_what_has_no_counts_is_refused():
    with pytest.raises(ValueError, match="needs their counts"):
        module("partitions").sample((1, 10**6), spread="objects")
    with pytest.raises(ValueError, match="--spread objects"):
        module("binary_trees", only=("sample",)).sample((1, 9), spread="objects")


@pytest.mark.parametrize(
    ("name", "flags"),
    [
        ("queries.lark", {}),
        ("queries.lark", {"spacing": "varied", "vary_case": True, "max_repeat": 40}),
        ("json.g4", {}),
    ],
)
def test_a_size_in_characters_is_the_length_of_the_text(name, flags):
    parsed = bsc.read(ROOT / "examples" / name, size_in="characters", **flags)
    sampler = bsc.load(parsed, balanced=True)
    for size in (25, 26, 90, 3_000):
        obj = sampler.sample(size, rng=size)
        assert len(sampler.to_text(obj)) == sampler.size_of(obj) == size


def test_sizes_in_characters_in_our_own_language():
    assert bsc.count(bsc.parse('S = Seq("ab" * Z + "c":5)', size_in="characters"), 4) == [
        1,
        1,
        2,
        3,
        5,
    ]
    with pytest.raises(bsc.BscError, match="no literals"):
        bsc.parse("T = Z * Seq(T)", size_in="characters")
