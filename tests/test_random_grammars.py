"""Random grammars are refused for a true reason, or count and sample as enumeration says.

`make fuzz` tries many more.
"""

import os
from collections import Counter
from contextlib import suppress
from dataclasses import replace
from random import Random

import bsc
import pytest
from bsc import pipeline, routes
from bsc.analysis import analyse
from bsc.analysis.families import expand
from bsc.analysis.heads import with_heads
from bsc.analysis.sizes import class_sizes
from bsc.loading import module_from
from bsc.plan.model import Request
from bsc.verify.enumeration import Enumeration, TooMany, normal_form
from bsc.verify.statistics import chi_square_p
from hypothesis import HealthCheck, assume, given, note, reject, settings
from hypothesis import strategies as st

LONG = bool(os.environ.get("BSC_LONG_FUZZ"))
BOUNDS = ["", "", "", ", 2", ", 3", ", >=1", ", >=2", ", <=1", ", <=2", ", 1..3", ", {1, 3}"]
WORDS = [
    "FreeTree(Z * {})",
    "FreeTree(Z * {}, <=2)",
    "FreeTree(Z * {}, {{1, 3}})",
    "Subst(Z^2, {})",
    "Subst(Z^2 + Z^3, {})",
]
FAMILIES = [
    "Z^k + F[2 * k]",
    "Z^k + Z^k * F[k + k + 1]",
    "Z^(k * k) * (1 + F[k+1]) + F[k+1]",
    "Z^(4 * k) * Seq(F[k+1]) + Z",
]


@pytest.fixture(autouse=True)
def few_rules(monkeypatch):
    """A family is expanded to the limit before it is taken to be endless."""
    monkeypatch.setattr("bsc.limits.RULES", 5000 if LONG else 300)


def many(examples):
    return settings(
        max_examples=30 * examples if LONG else examples,
        derandomize=not LONG,
        deadline=None,
        database=None,
        suppress_health_check=list(HealthCheck),
    )


@st.composite
def grammars(draw):
    """The words that are rewritten take longer to list, so only some grammars have them."""
    rewritten = draw(st.integers(0, 3)) == 3
    labelled, names = draw(st.booleans()), "ABC"[: draw(st.integers(1, 3))]
    kinds = ["Seq", "Set", "Cyc"] if labelled else ["Seq", "MSet", "PSet", "Cyc"]
    expressions = st.recursive(
        st.sampled_from(
            ["Z", "Z", "Z^2", '"a"', '"b":0', "1", *names, *names, *["F[1]"] * rewritten]
        ),
        lambda inner: (
            st.builds("({} + {})".format, inner, inner)
            | st.builds("{} * {}".format, inner, inner)
            | (st.builds(str.format, st.sampled_from(WORDS), inner) if rewritten else st.nothing())
            | st.builds(
                "{}({}{}{})".format,
                st.sampled_from(kinds),
                st.sampled_from(["Z * ", ""]),
                inner,
                st.sampled_from(BOUNDS),
            )
        ),
        max_leaves=5,
    )
    rules = [
        f"{name} = {draw(st.sampled_from(['Z + ', 'Z + Z * ', '']))}{draw(expressions)}"
        for name in names
    ]
    rules.append(f"F[k] = {draw(st.sampled_from(FAMILIES))}")
    note("\n".join(["@labelled"] * labelled + rules))
    return bsc.parse("\n".join(rules), labelled=labelled)


def listed(system, largest, budget=150_000):
    enumeration, found = Enumeration(system, budget), []
    with suppress(TooMany):
        for size in range(largest + 1):
            found.append(enumeration.objects(size))
    return found, enumeration


def check_refusal(grammar, cause):
    """Enumeration works on the raw system, and never ends at a size with infinitely many objects."""
    if "may need more than" in cause:
        return "past a limit"
    system, largest = with_heads(expand(grammar, None, 10)), 3 if grammar.labelled else 12
    try:
        found, enumeration = listed(system, largest, 30_000)
    except RecursionError:
        return "too deep"  # objects of one size grew ever deeper
    endless, some_class_is_empty = len(found) <= largest, not all(map(any, enumeration.found))
    if "infinitely many" in cause:
        # The class at fault may have no object as small as those listed.
        assert endless or some_class_is_empty
    elif "is empty" in cause:
        assert some_class_is_empty
    else:
        assert "no label tells it apart" in cause
    return "refused"


def tally(examples, check, *strategies):
    """How often a check gave each answer, over so many examples. It says what it really tested."""
    answers = Counter()

    @many(examples)
    @given(st.tuples(*strategies))
    def run(arguments):
        answers[check(*arguments)] += 1

    run()
    assert answers.total() >= examples
    return {answer: times / answers.total() for answer, times in answers.items()}


def check_counts(grammar):
    try:
        system = analyse(grammar)
    except bsc.BscError as refusal:
        return check_refusal(grammar, refusal.diagnostics[0].cause)
    counts, sizes = bsc.count(grammar, 60), class_sizes(system)[system.start]
    found = listed(system, 5 if grammar.labelled else 8)[0]
    assert list(map(len, found)) == counts[: len(found)]
    assert [size in sizes for size in range(61)] == [count > 0 for count in counts]
    return "counted" if sum(map(len, found)) > 2 else "trivial"


@pytest.mark.slow
def test_counts_and_sizes_match_enumeration():
    shares = tally(120, check_counts, grammars())
    assert shares["counted"] > 0.25 and shares["refused"] > 0.1, shares


def check_samples(grammar, route):
    """Grammars that are refused, or have no size with several objects, do not count as examples."""
    try:
        system = analyse(grammar)
    except bsc.BscError:
        reject()
    found = listed(system, 5 if grammar.labelled else 8)[0]
    sizes = [size for size, objects in enumerate(found) if 1 < len(objects) <= 20]
    assume(sizes)
    size, rng, tested = sizes[-1], Random(1), route
    request = Request(size, force_route=route != "usual")
    try:
        kind = routes.FittedRoute if route == "curves" else None
        sampler = module_from(pipeline.compile(grammar, replace(request, route=kind)))
    except bsc.BscError:
        assert route == "curves"
        sampler, tested = module_from(pipeline.compile(grammar, request)), "forced"
    if not sampler.SAMPLER.served.between(size, size):
        assert route != "usual"
        return "not served"
    objects = [sampler.sample(rng=rng) for _ in range(25 * len(found[size]))]
    seen = Counter(normal_form(system, system.start, obj) for obj in objects)
    assert set(seen) == found[size]
    assert len(set(map(sampler.canonical, objects))) == len(seen)
    assert chi_square_p(seen, dict.fromkeys(seen, 1)) > 1e-7
    return tested


@pytest.mark.parametrize("route", ["usual", "forced", "curves"])
def test_samples_are_uniform(route):
    """The routes of large sizes are forced too. Many classes have no curves."""
    shares = tally(14, check_samples, grammars(), st.just(route))
    assert shares.get(route, 0) >= (0.3 if route == "curves" else 0.7), shares
