"""Tables and curves for sets whose components differ in weight."""

from fractions import Fraction

import bsc
import pytest
from bsc.analysis.counting import exact_tables
from bsc.loading import module_from
from bsc.routes import FittedRoute
from bsc.runtime.exact.tables import Measure
from bsc.verify.enumeration import weight_of
from support import LEAST_P, fit, grammar, planned, replacing

TREES = "T = a: Z | b: Z | c: Z | Z * PSet(T, >=0)\n@weight a 1.8\n@weight b 0.6"
WORDS = 'S = PSet(Seq("a" + "b" + "c", >=1))\n@weight a 2\n@weight b 0.7'


def p_value(text, size, each, edit=lambda source: source, **request):
    plan, source = planned(text, size=size, **request)
    assert request or size <= plan.table_limit
    sampler, system = module_from(edit(source)), plan.system
    return fit(
        system,
        lambda rng: sampler.sample(rng=rng),
        size,
        each,
        lambda obj: weight_of(system, system.start, obj, plan.weights),
    )


@pytest.mark.parametrize(
    ("text", "size", "request_"),
    [
        (WORDS, 3, {}),
        (WORDS.replace(">=1))", ">=1), 2..3)"), 3, {}),
        (TREES, 4, {}),
        (TREES, 4, {"force_route": True, "route": FittedRoute}),
        ('S = MSet(Z * PSet(W, <=2), 2)\nW = Seq("a" + "b", >=1)\n@weight a 1.3', 5, {}),
    ],
)
def test_each_set_is_as_likely_as_its_weight(text, size, request_):
    assert p_value(text, size, 12, **request_) > LEAST_P


@pytest.mark.slow
def test_redrawing_only_the_repeat_is_caught():
    edit = replacing("del work.out[-len(seen) :]\n                seen.clear()", "pass")
    text = 'S = PSet(Seq("a" + "b" + "c", >=1))\n@weight a 6'
    assert p_value(text, 2, 400) > LEAST_P
    assert p_value(text, 2, 400, edit) < LEAST_P


@pytest.mark.slow
def test_curves_agree_with_exact_weights():
    plan, source = planned(TREES)
    tables = module_from(source).FITTED
    measure = Measure(1, {"a": Fraction(9, 5), "b": Fraction(3, 5)}, 5)
    exact = exact_tables(plan.system, 400, measure).classes[str(plan.system.start)].counts.terms
    curve = tables.curve(tables.filled[0].start.series)
    for size in (5, 50, 257, 300, 400):
        wanted = float(exact[size] * (Fraction(tables.fits.x) / 5) ** size)
        assert curve.at(size) == pytest.approx(wanted, rel=2**-45 * size, abs=0)


def test_a_size_that_hangs_on_a_faint_component_gets_no_table():
    text = 'S = PSet(Z * ("a" + "b" * "b":0) + Z^9 * Seq(Z + Z))\n@weight b 1e-10'
    assert planned(text)[0].table_limit == -1
    assert bsc.count(grammar(text), 4)[4] == 1
