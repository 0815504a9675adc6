"""Routes are tried before they are kept, and `explain` states what the trial found."""

from math import inf

import bsc
import pytest
from bsc import routes
from bsc.explain import cost_of_an_atom
from bsc.loading import module_from
from bsc.oracle.solution import solve
from bsc.plan.model import Request
from bsc.planner.finite import make_plan
from bsc.trials import Trials
from support import grammar, planned

# Its components are too various to be listed, which the planner's estimate does not see.
DIGITS = " | ".join(f'"{digit}"' for digit in range(10))
RECORDS = f"S = Seq(D^3 + D^7)\nD = {DIGITS}"


def test_a_route_that_only_looks_quick_gives_way_to_curves():
    estimated = make_plan(solve(grammar(RECORDS), (0, 1100)), Request())
    assert type(estimated.route) is routes.SequenceRoute
    assert type(planned(RECORDS)[0].route) is routes.FittedRoute
    assert type(planned("binary_words")[0].route) is routes.SequenceRoute


def test_a_trial_ranks_routes_as_their_steps_do():
    def cost(route, most):
        plan = planned("unary_binary_trees", route=route, force_route=True)[0]
        return Trials(grammar("unary_binary_trees"), plan).cost(60, most)

    assert cost(routes.TreeRoute, 100) < 5
    assert 30 < cost(routes.Rejection, 1e5) < inf
    assert cost(routes.Rejection, 30) == inf


def test_the_stated_cost_grows_as_the_route_does():
    def stated(size):
        plan = planned("binary_trees", size=size, route=routes.Rejection)[0]
        return cost_of_an_atom(Trials(grammar("binary_trees"), plan))

    assert 8 < stated(100_001) / stated(10_001) < 12


def test_a_hopeless_route_leaves_more_sizes_to_tables():
    plan, source = planned("@colours 3\nA = MSet(MSet(Z, >=1))")
    sampler = module_from(source)
    assert plan.table_limit >= 2048
    assert sampler.size_of(sampler.sample(1500, rng=1)) == 1500


def test_a_size_that_would_take_hours_is_refused():
    sampler = bsc.load(grammar("A = FreeTree(Z, <=2)"))
    assert len(sampler.to_edges(sampler.sample(1500, rng=1))) == 1499
    with pytest.raises(ValueError, match="give a tolerance"):
        sampler.sample(50_000, rng=1)
