"""Hooks: the user's functions, called on the text of each rule, token or label."""

import bsc
import pytest
from support import module

NESTED = 'E = leaf: "x" | pair: "(" * E * W * E * ")"; W = "+"'
QUERIES = [
    'start: SELECT name "from" name\nname: NAME\nSELECT: "select"\nNAME: /[a-z]+/\n%ignore " "',
    (
        "grammar G; start : SELECT name 'from' name; name : NAME; SELECT : 'select'; NAME : [a-z]+;"
        "WS : ' ' -> skip;"
    ),
]


def test_inner_ones_come_first_and_from_left_to_right():
    calls, leaf = [], ("leaf",)

    def noting(name):
        return lambda text: calls.append((name, text)) or f"{text}{len(calls)}"

    hooks = {name: noting(name) for name in ("leaf", "W", "pair")}
    assert module(NESTED).to_text(("pair", leaf, ("W",), leaf), hooks) == "(x1+2x3)4"
    assert calls == [("leaf", "x"), ("W", "+"), ("leaf", "x"), ("pair", "(x1+2x3)")]


def test_a_label_comes_before_its_rule():
    assert module(NESTED).to_text(("leaf",), {"E": "[{}]".format, "leaf": str.upper}) == "[X]"


@pytest.mark.parametrize(
    "text",
    [NESTED, '@labelled\nE = "a" * Set(E) * Seq("b", {0, 2})', 'E = FreeTree("a" + "b")', *QUERIES],
)
@pytest.mark.parametrize("exact", [False, True])
def test_hooks_that_change_nothing_give_the_plain_text(text, exact):
    sampler, name = module(text, exact=exact), "name" if "name" in text else "E"
    for seed in range(20):
        plain = sampler.sample_text((9, 25), rng=seed)
        assert sampler.sample_text((9, 25), rng=seed, hooks={name: str}) == plain


@pytest.mark.parametrize("text", QUERIES)
@pytest.mark.parametrize("spacing", ["plain", "varied"])
def test_separators_stay_outside(text, spacing):
    sampler = module(text, spacing=spacing)
    hooks = {"SELECT": "<{}>".format, "name": lambda text: "t" if text.isalpha() else "?"}
    for seed in range(20):
        words = sampler.sample_text((8, 20), rng=seed, hooks=hooks).split()
        assert words == ["<select>", "t", "from", "t"]


def test_the_variants_of_a_rule_answer_to_its_name():
    sampler = module("grammar G; s : x x x; x : A | B; A : 'a'+; B : 'b';")
    for seed in range(20):
        assert sampler.sample_text((3, 8), rng=seed, hooks={"x": lambda _: "."}) == "..."


def test_depth_is_no_obstacle():
    sampler = module('L = end: "." | "a" * L')
    assert sampler.sample_text(50_000, hooks={"end": lambda _: "!"}) == "a" * 49_999 + "!"


def test_faults():
    sampler = module(NESTED)
    with pytest.raises(ValueError, match="no rule, token or label 'leap': the nearest are leaf"):
        sampler.sample_text(1, hooks={"leap": str})
    with pytest.raises(TypeError, match="the hook for leaf returned 1"):
        sampler.sample_text(1, hooks={"leaf": len})
    with pytest.raises(KeyError, match="^'x'$"):
        sampler.sample_text(1, hooks={"leaf": {}.__getitem__})
    for wrong in "(x+x)", ("pair",), 3, ():
        with pytest.raises(ValueError, match="is not an object of this grammar"):
            sampler.to_text(wrong)


def test_a_module_with_only_sample_text_has_them():
    sampler = bsc.load(bsc.parse(NESTED), only=["sample_text"])
    assert sampler.sample_text(1, hooks={"leaf": str.upper}) == "X"
