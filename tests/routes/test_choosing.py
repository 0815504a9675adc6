"""The route follows from the structure of a grammar, and a plan is plain data."""

import pickle
from dataclasses import fields, is_dataclass

import bsc
import pytest
from bsc import routes
from bsc.loading import module_from
from support import grammar, planned

L = "@labelled\n"
DIGITS = " | ".join(f'"{digit}"' for digit in range(10))
CHOSEN = [
    ("binary_trees", routes.TreeRoute),
    ("alcohols", routes.TreeRoute),
    # A trunk that may have any number of holes; large blocks; components that are compared.
    ("F = Seq(T)\nT = Z * Seq(T)", routes.FittedRoute),
    ("secondary_structures", routes.FittedRoute),
    ("identity_trees", routes.FittedRoute),
    ("binary_words", routes.SequenceRoute),
    ("A = Seq(Z) * Seq(Z^2)", routes.SequenceRoute),
    # Components that are too various to be listed.
    (f"S = Seq(D^3 + D^7)\nD = {DIGITS}", routes.FittedRoute),
    ("necklaces", routes.CycleRoute),
    ("set_partitions", routes.SetRoute),
    (f"{L}A = Set(Set(Set(Z, >=1), >=1))", routes.SizesFirstRoute),
    ("P = MSet(Seq(Z, >=3))", routes.SmallPartsRoute),
    ("plane_partitions", routes.SizesFirstRoute),
    ("A = Cyc(Seq(Z, >=1), 5)", routes.GapRoute),
    ("A = MSet(Seq(Z, >=1), 100)", routes.GapRoute),
    ("A = PSet(Seq(Z + Z, <=8))", routes.SpectrumRoute),
    ("polyominoes", routes.FittedRoute),
]


@pytest.mark.parametrize(("text", "route"), CHOSEN)
def test_the_route_and_its_plain_data(text, route):
    plan = planned(text)[0]
    assert type(plan.route) is route
    pending = [plan]
    for value in pending:
        assert not callable(value) and type(value).__module__.split(".")[:2] != ["bsc", "oracle"]
        if is_dataclass(value):
            pending += (getattr(value, each.name) for each in fields(value))
        elif isinstance(value, tuple | dict):
            pending += value.values() if isinstance(value, dict) else value
    assert pickle.loads(pickle.dumps(plan)) == plan


def test_rejection_leaves_more_sizes_to_tables():
    plan, source = planned("A = FreeTree(Z, <=2)")
    sampler = module_from(source)
    assert plan.table_limit >= 2048
    assert len(sampler.to_edges(sampler.sample(1500, rng=1))) == 1499
    with pytest.raises(sampler.SizeRefused, match="give a tolerance"):
        sampler.sample(50_000, rng=1)


@pytest.mark.parametrize("exact", [False, True])
def test_a_refusal_has_an_exception_of_its_own(exact):
    sampler = bsc.load(grammar("binary_trees"), exact=exact)
    with pytest.raises(sampler.SizeRefused, match="no object has size 4") as refusal:
        sampler.sample(4)
    assert isinstance(refusal.value, ValueError)
    assert pickle.loads(pickle.dumps(refusal.value)).args == refusal.value.args
    with pytest.raises(ValueError, match="tolerance is a share") as fault:
        sampler.sample(5, tolerance=7)
    assert not isinstance(fault.value, sampler.SizeRefused)
