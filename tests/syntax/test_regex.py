"""Patterns as grammars, against `re` by brute force; and classes too wide to list."""

import re
from collections import Counter
from dataclasses import replace
from itertools import product
from random import Random

import bsc
import pytest
from bsc import pipeline
from bsc.emit import emit
from bsc.errors import BscError
from bsc.loading import module_from
from bsc.plan.model import Request
from bsc.routes.fitted import FittedRoute
from bsc.routes.rejection import Rejection
from bsc.verify.enumeration import weight_of
from bsc.verify.statistics import chi_square_p
from derivations import counts, derived, fault_of
from support import LEAST_P, fit, replacing

OCTET = "25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9]"
# One wide class of 300 characters beside listed ones.
WIDE = "(?:[\u0100-\u022b]|ab?)+"


def pattern(text, **options):
    return bsc.parse(text, syntax="regex", **options)


def random_pattern(rng, depth=3):
    if not depth or rng.random() < 0.15:
        return rng.choice(
            ["a", "b", "-", "[ab]", "[b-]", "", "ab", "^", "$", r"\b", "(?<=a)", "(?<!b)"]
        )
    first, second = random_pattern(rng, depth - 1), random_pattern(rng, depth - 1)
    repeat = rng.choice(["*", "+", "?", "{2}", "{1,3}", "{0,4}", "{2,}"]) + rng.choice(
        ["", "", "?"]
    )
    looks = [f"(?={first}){second}", f"(?!{first}){second}"]
    return rng.choice(
        [first + second] * 4 + [f"(?:{first}|{second})", f"(?:{first}){repeat}"] * 3 + looks
    )


def test_random_patterns_have_just_the_texts_that_re_matches_and_each_once():
    rng, several = Random(0), 0
    words = ["".join(each) for length in range(6) for each in product("ab-", repeat=length)]
    for _ in range(400):
        text = random_pattern(rng, 4)
        matched = sorted(filter(re.compile(text).fullmatch, words))
        try:
            grammar = pattern(text)
        except BscError as fault:
            assert "matches no text" in str(fault) and not matched, text
            continue
        assert derived(grammar, 5) == matched, text
        lengths = Counter(map(len, matched))
        assert bsc.count(grammar, 5) == [lengths[n] for n in range(6)], text
        several += len(matched) > 3
    assert several > 100


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        (".", {}, [0, 95, 0]),
        (r"\w|[^a]\d", {}, [0, 63, 940]),
        ("(?s).", {"alphabet": "bytes"}, [0, 256, 0]),
        ("(?i)[а-я]k", {}, [0, 0, 128]),
        (r"[\x00-\U0010ffff]{1,2}", {}, [0, 1_112_064, 1_112_064**2]),
        (r"(?=\d)[\u0080-\u07ff]", {}, [0, 30, 0]),
        ("a\n", {}, [0, 0, 1]),
        ("(?x) a  # one\n | b c\n", {}, [0, 1, 1]),
        ("", {}, [1, 0, 0]),
    ],
)
def test_counts(text, options, expected):
    assert counts(text, 2, syntax="regex", **options) == expected


def test_loops_have_no_cap_and_long_repeats_take_few_rules():
    assert len(pattern(r"[a-z]{1,2000}(\.[0-9]{500})?").rules) < 4
    sampler = bsc.load(pattern("(a|aa)*b+"))
    assert re.fullmatch("a*b+", text := sampler.sample_text(20_000, rng=1)) and len(text) == 20_000


@pytest.mark.parametrize(
    ("text", "cause", "culprit"),
    [
        ("ab(", "missing )", "("),
        (r"(a)\1", "backreference", r"(a)\1"),
        ("[[:alpha:]]", "no classes such as", "[[:alpha:]]"),
        (r"\p{L}", "bad escape", "\\"),
        ("a(?<=b)", "matches no text", "a(?<=b)"),
        ("[ab]*a[ab]{20}", "too intricate", "[ab]*a[ab]{20}"),
    ],
)
def test_faults(text, cause, culprit):
    found, place = fault_of(text, syntax="regex")
    assert cause in found and place == culprit


def test_a_finite_pattern_spreads_over_its_texts_unless_a_size_is_given(cli, tmp_path):
    def drawn(*flags):
        outcome = cli(
            "sample", "--regex", OCTET, "--count", 7_680, "--seed", 1, "--format", "text", *flags
        )
        return chi_square_p(Counter(outcome.out.split()), dict.fromkeys(map(str, range(256)), 1))

    assert drawn() > LEAST_P > drawn("--size", "1..3")
    assert drawn("--size", "1..3", "--spread", "objects") > LEAST_P > drawn("--spread", "sizes")
    assert cli("compile", "--regex", f" {OCTET}\n", "-o", tmp_path / "m.py").status == 0
    assert cli("regenerate", "--check", tmp_path / "m.py").status == 0
    assert cli("sample").status == cli("sample", "binary_trees", "--regex", "a").status == 2


def fit_of_wide(edit=lambda source: source, balanced=False, **request):
    grammar = replace(pattern(WIDE.replace("+", "?c*")), balanced=balanced)
    plan = pipeline.plan(grammar, Request(2, **request))[1]
    sampler, system = module_from(edit(emit(grammar, plan))), plan.system

    def weight(obj):
        return weight_of(system, system.start, obj, plan.weights)

    return fit(system, lambda rng: sampler.sample(2, rng=rng), 2, 25, weight)


@pytest.mark.parametrize("route", [None, FittedRoute, Rejection])
def test_a_wide_class_is_uniform_by_every_route(route):
    assert fit_of_wide(route=route, force_route=bool(route)) > LEAST_P


def test_a_wide_class_with_weights_and_with_a_planted_fault():
    assert fit_of_wide(balanced=True) > LEAST_P
    assert (
        fit_of_wide(replacing("one.factor * shape.total", "one.factor * shape.total / 2.5"))
        < LEAST_P
    )


def test_a_wide_class_in_an_exact_module_and_in_every_reader():
    exact = bsc.load(pattern(WIDE), exact=True)
    objects = list(exact.objects(1))
    assert list(map(exact.to_text, objects)) == ["a", *map(chr, range(0x100, 0x22C))]
    assert list(map(exact.rank, objects)) == list(range(301))
    assert len(set(map(exact.canonical, objects))) == 301
    seen = Counter(exact.sample_text(1, rng=seed) for seed in range(9_000))
    assert chi_square_p(seen, dict.fromkeys(map(exact.to_text, objects), 1)) > LEAST_P
    for sampler in (exact, bsc.load(pattern(WIDE))):
        obj = sampler.sample(300, rng=2)
        text = sampler.to_text(sampler.from_json(sampler.to_json(obj)))
        assert re.fullmatch(WIDE, text) and sampler.size_of(obj) == len(text) == 300
        assert text == sampler.sample_text(300, rng=2) == sampler.to_text(obj, {"pattern": str})
        assert sampler.fold(obj, {}) == obj and sampler.count_labels(obj)['"a"'] == text.count("a")
        assert max(text) in sampler.to_dot(obj)


@pytest.mark.slow
def test_the_commands_take_a_wide_class(cli):
    assert cli("verify", "--regex", WIDE).out.count("ok   ") >= 6
    covering = cli(
        "sample", "--regex", r"[\x20-\U0010ffff]+", "--cover", "--format", "text", "--null"
    )
    assert {len(each.encode()) for each in covering.out} == {1, 2, 3, 4}
    assert cli("explain", "--regex", WIDE).status == 0
    assert "labels or colours" in cli("count", "--regex", WIDE, "--labelled").err
