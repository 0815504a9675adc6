"""The Encyclopedia of Combinatorial Structures. `make ecs` samples and lists every entry, not just some."""

import json
import os
from collections import Counter
from random import Random

import bsc
import pytest
from bsc import pipeline
from bsc.loading import module_from
from bsc.plan.model import Request
from bsc.verify.statistics import chi_square_p
from support import ROOT

DATA = ROOT.parent / "shared" / "ecs" / "entries.jsonl"
ENTRIES = [json.loads(line) for line in DATA.read_text().splitlines()] if DATA.exists() else []
SAMPLED = ENTRIES if os.environ.get("BSC_ALL_ECS") else ENTRIES[::23]
# The most objects of one size that are listed.
LISTED = 2_000 if SAMPLED is ENTRIES else 100

pytestmark = pytest.mark.skipif(not ENTRIES, reason="the encyclopedia is not in ../shared/ecs")


def parsed(entry):
    return bsc.parse(entry["specification"], labelled=entry["labeled"], start=entry["symbol"])


def test_every_entry_counts_right():
    assert [
        entry["id"] for entry in ENTRIES if bsc.count(parsed(entry), 20) != entry["terms"]
    ] == []


@pytest.mark.parametrize("entry", SAMPLED, ids=lambda entry: entry["id"])
@pytest.mark.parametrize("forced", [False, True], ids=["default", "forced"])
@pytest.mark.slow
def test_entry_samples_uniformly(entry, forced):
    sizes = [size for size, count in enumerate(entry["terms"]) if count]
    several = [size for size in sizes if entry["terms"][size] > 1] or sizes
    size = max((size for size in several if entry["terms"][size] <= 60), default=several[0])
    count, request = entry["terms"][size], Request(size, force_route=True) if forced else Request()
    sampler, rng = module_from(pipeline.compile(parsed(entry), request)), Random(entry["id"])
    if not sampler.SAMPLER.served.between(size, size):
        assert forced
        pytest.skip("only tables serve this size")
    objects = [sampler.sample(size, rng=rng) for _ in range(20 * count)]
    assert {sampler.size_of(obj) for obj in objects} == {size}
    seen = Counter(map(sampler.canonical, objects))
    assert len(seen) == count
    assert chi_square_p(seen, dict.fromkeys(seen, 1)) > 1e-6


@pytest.mark.parametrize("entry", SAMPLED, ids=lambda entry: entry["id"])
def test_entry_lists_and_ranks_exactly(entry):
    sampler, rng, terms = bsc.load(parsed(entry), exact=True), Random(entry["id"]), entry["terms"]
    for size in (size for size, count in enumerate(terms) if count <= LISTED):
        objects = list(sampler.objects(size))
        assert len(objects) == len(set(map(sampler.canonical, objects))) == terms[size]
        assert all(sampler.size_of(obj) == size for obj in objects)
    size = max(size for size, count in enumerate(terms) if count)
    if sampler.SAMPLER.unranked:
        assert "Cycle" in entry["specification"] and not entry["labeled"]
        assert sampler.size_of(sampler.sample(size, rng=rng)) == size
        return
    for index in (0, terms[size] - 1, *(rng.randrange(terms[size]) for _ in range(10))):
        assert sampler.rank(sampler.unrank(size, index)) == index
