from collections import Counter
from dataclasses import replace
from random import Random

import bsc
import pytest
from bsc import routes
from bsc.explaining import report
from bsc.loading import module_from
from bsc.plan.model import Request
from bsc.verify.enumeration import Enumeration, normal_form
from bsc.verify.statistics import chi_square_p
from support import LEAST_P, fit, fit_of_route, grammar, module, planned

TREES, CYCLES, BAGS = "Tree = Z * MSet(Tree)", "Ring = Cyc(Z)", "Bag = MSet(Z)"


@pytest.mark.parametrize(
    ("name", "counts"),
    [
        ("two_coloured_trees", [0, 2, 4, 14, 52, 214, 916]),
        ("three_coloured_multisets", [1, 3, 6, 10]),
        ("size_coloured_trees", [0, 1, 4, 45, 752, 17850]),
    ],
)
def test_counts(name, counts):
    assert bsc.count(grammar(name), len(counts) - 1) == counts


@pytest.mark.parametrize(
    ("text", "size", "route"),
    [
        (f"@colours 2\n{TREES}", 3, routes.TreeRoute),
        (f"@colours 2\n{TREES}", 4, routes.TreeRoute),
        (f"@colours 2\n{CYCLES}", 6, routes.CycleRoute),
        (f"@colors 3\n{BAGS}", 5, routes.SmallPartsRoute),
        ("@colours 2\nA = MSet(Seq(Z, >=1))", 3, routes.SizesFirstRoute),
        ("@colours 2\nT = Z + Z * Cyc(T, 2..3)", 4, routes.TreeRoute),
        ("@colours 3\nA = Seq(Z)", 3, routes.SequenceRoute),
    ],
)
def test_fixed_colours_are_uniform_on_every_route(text, size, route):
    plan, p = fit_of_route(text, size, force_route=True)
    assert type(plan.route) is route
    assert p > LEAST_P
    assert fit_of_route(text, size)[1] > LEAST_P
    assert fit_of_route(text, size, force_route=True, route=routes.Rejection)[1] > LEAST_P


def test_colouring_copies_apart_is_caught():
    def edit(source):
        return source.replace(
            "repeat=diagonal", "repeat=lambda items, copies: tuple(items) * copies"
        )

    assert fit_of_route("two_coloured_trees", 3, 200, edit, force_route=True)[1] < LEAST_P


def test_a_profile_can_be_coloured_afterwards():
    plan, source = planned("two_coloured_trees")
    sampler = module_from(source)
    assert (
        fit(plan.system, lambda rng: sampler.sample_profile(4, rng=rng).colour(rng=rng), 4)
        > LEAST_P
    )
    # The trees of size 3 have the cycle index sum 3/2·s1³ + 1/2·s1·s2, and s_i = 2.
    partitions = Counter(sampler.sample_profile(3, rng=seed).partition for seed in range(3000))
    shapes = Counter(tuple(sorted(map(len, each))) for each in partitions.elements())
    assert chi_square_p(shapes, {(1, 1, 1): 12, (1, 2): 2}) > LEAST_P
    assert {tuple(sorted(sum(each, ()))) for each in partitions} == {(0, 1, 2)}


def size_coloured_fits(text, window, draws, edit=lambda source: source, **request):
    plan, source = planned(f"@colours size\n{text}", size=window, **request)
    sampler, rng, seen = module_from(edit(source)), Random(1), {}
    for _ in range(draws):
        obj = sampler.sample(rng=rng)
        seen.setdefault(sampler.size_of(obj), Counter())[
            normal_form(plan.system, plan.system.start, obj)
        ] += 1
    fits = {}
    for size, counts in seen.items():
        objects = Enumeration(replace(plan.system, colours=size)).objects(size)
        assert set(counts) == objects
        fits[size] = chi_square_p(counts, dict.fromkeys(objects, 1))
    return plan, fits


@pytest.mark.parametrize("forced", [False, True])
@pytest.mark.parametrize(("text", "window"), [(TREES, (2, 3)), (CYCLES, (2, 4)), (BAGS, (3, 5))])
@pytest.mark.slow
def test_size_colours_are_uniform_at_every_size_of_a_window(text, window, forced):
    plan, fits = size_coloured_fits(text, window, 8000, force_route=forced)
    assert set(fits) == set(range(window[0], window[1] + 1))
    assert min(fits.values()) > LEAST_P
    # Without tables there are fewer numbers of colours than sizes, so the filter has work to do.
    assert not forced or len(plan.palettes) < len(fits)


def test_the_filter_below_the_number_of_colours():
    plan, source = planned(f"@colours size\n{CYCLES}", size=5, force_route=True)
    assert plan.palettes[0].colours == 5
    sampler = module_from(source)
    assert fit(replace(plan.system, colours=4), lambda rng: sampler.sample(4, rng=rng), 4) > LEAST_P


def test_a_missing_filter_is_caught():
    def edit(source):
        return source.replace("(count - likeliest)", "0")

    assert (
        min(size_coloured_fits(TREES, (2, 3), 20_000, edit, force_route=True)[1].values()) < LEAST_P
    )


@pytest.mark.parametrize(
    ("text", "colours"), [("@colours 1e6\n" + TREES, 10**6), ("size_coloured_trees", 3000)]
)
def test_large_objects_use_their_colours(text, colours):
    sampler, used = module(text, size=3000), set()
    sampler.fold(obj := sampler.sample(rng=1), {"Tree": lambda colour, children: used.add(colour)})
    assert sampler.size_of(obj) == 3000
    assert 1 <= min(used) < colours / 100
    assert colours * 0.99 < max(used) <= colours


def test_explain_shows_the_cycle_index_sum():
    facts = report(*bsc.pipeline.plan(grammar("@colours 2\nT = Z + Z * MSet(T, 2)"), Request()))
    assert facts["cycle_index"] == [
        "T(s_1, s_2, ...) = s_1*(T(s_1, s_2, ...)^2/2 + T(s_2, s_4, ...)/2) + s_1"
    ]


@pytest.mark.parametrize(
    ("text", "words"),
    [("identity_trees", "depends on their colours"), ("cayley_trees", "unlabelled")],
)
def test_refusals(text, words):
    with pytest.raises(bsc.BscError, match=words):
        bsc.compile(grammar(text), colours=2)
