"""A request is quick, warned of, or refused. Work is counted in random numbers, and never timed."""

import json
import subprocess
import sys
import warnings
from itertools import count
from random import Random

import bsc
import pytest
from bsc import explaining, pipeline, routes
from bsc.loading import module_from
from bsc.oracle import effort
from bsc.plan.model import Request
from support import LEAST_P, fit_of_route, grammar, module, planned, replacing

BOUNDED_HEIGHT = "@start H[30]\nH[0] = 1\nH[k] = 1 + Z * H[k-1] * H[k-1]"
FINITE_SET = "A = PSet(Seq(Z + Z, <=13))"
CACTI = "C = Z * MSet(C + P)\nP = PSet(C, 2) * Seq(C) + Subst(Z^2, C) * (1 + C + P)"


class Counting(Random):
    taken = 0

    def random(self):
        Counting.taken += 1
        return super().random()


@pytest.mark.parametrize("text", ["P = MSet(Seq(Z, >=3))", "plane_partitions"])
def test_a_window_of_partitions_takes_fewer_random_numbers_than_atoms(text):
    before = Counting.taken
    for seed in range(5):
        module(text).sample(100_000, tolerance=0.1, rng=Counting(seed))
    assert Counting.taken - before < 5 * 20_000


def test_a_class_whose_least_object_is_too_large_is_refused():
    with pytest.raises(bsc.BscError, match="has 10,000,000,000 atoms, which is too large"):
        bsc.compile(grammar("A = Seq(Seq(Z, 100000), 100000)"))


def test_a_set_of_a_large_finite_class_ends():
    sampler = module(FINITE_SET)
    with pytest.raises(sampler.SizeRefused, match="the nearest that exist: 196,610"):
        sampler.sample(196_611)
    for size in (5_000, 196_600):
        drawn = sampler.sample(size, rng=1)
        assert (sampler.size_of(drawn), len(set(drawn[1]))) == (size, len(drawn[1]))


@pytest.mark.parametrize("route", [None, routes.Rejection])
def test_a_set_of_a_large_finite_class_is_uniform(route):
    assert fit_of_route(FINITE_SET, 3, 30, force_route=True, route=route)[1] > LEAST_P


def test_a_family_of_heavy_recursions_goes_straight_to_tables():
    with effort.at_most(0):
        plan = pipeline.plan(grammar(CACTI), Request(200))[1]
    assert plan.route.title == "tables of a family's members"


def test_a_module_warns_of_a_slow_size_and_not_of_a_quick_one():
    sampler = module_from(planned(BOUNDED_HEIGHT)[1])
    sampler.monotonic = count(step=0.05).__next__
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert abs(sampler.size_of(sampler.sample(11_000, tolerance=0.1, rng=1)) - 11_000) <= 1_100
        with pytest.raises(RuntimeWarning, match="size 11,000 .*: give a tolerance"):
            sampler.sample(11_000, rng=1)


def test_a_warning_changes_no_object_and_a_command_shows_it_plainly(tmp_path):
    source = planned("partitions")[1]
    impatient = replacing("PATIENCE = 2.0", "PATIENCE = 0.0")(source)
    (tmp_path / "sampler.py").write_text(impatient, encoding="utf-8")
    command = [sys.executable, tmp_path / "sampler.py", "--size", "50000", "--seed", "1"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert done.stderr.startswith("warning: size 50,000 takes many attempts")
    assert done.stderr.splitlines()[1].startswith("  help: give a tolerance")
    sampler = module_from(source)
    assert json.loads(done.stdout) == json.loads(sampler.to_json(sampler.sample(50_000, rng=1)))


@pytest.mark.parametrize("power", [1, 2])
def test_the_stated_cost_grows_with_the_size_as_the_time_does(monkeypatch, power):
    clock = [0.0]

    class Sampler:
        SizeRefused = LookupError

        def sample(window, rng):
            clock[0] += 1e-6 * window[1] ** power

    monkeypatch.setattr("bsc.survey.timing.process_time", lambda: clock[0])
    small, large = (
        explaining.cost_of_a_draw(Sampler, planned("unary_binary_trees", size=size)[0])
        for size in (10**5, 10**7)
    )
    assert large["timed_sizes"] == [10**7, 10**7]
    assert large["seconds_per_draw"] / small["seconds_per_draw"] == pytest.approx(100**power)
    assert clock[0] < 20
