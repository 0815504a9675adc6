"""Parsing agrees with other tools, and moves give texts that those tools take."""

import json
import pickle
import re
from functools import cache
from itertools import product
from random import Random

import bsc
import lark
import pytest
from bsc import limits
from bsc.testing import accepts, mutate, near_miss, shrink, strategy
from hypothesis import find
from lark.indenter import Indenter
from planted import JSON_BUGS
from support import ROOT

QUERIES = ROOT / "examples" / "queries.lark"
BLOCKS = r"""
start: statement+
statement: NAME "=" value _NL | "if" value ":" _NL _INDENT statement+ _DEDENT
value: NAME | "(" value "," value ")"
NAME: /[a-z]+/
_NL: /(\n *)+/
%declare _INDENT _DEDENT
%ignore " "
"""
TAGS = {
    "TagsLexer.g4": """lexer grammar TagsLexer; OPEN: '<' -> pushMode(IN); TEXT: ~[<{]+;
        NOTE: '{' (NOTE | ~[{}])* '}' -> skip; mode IN; CLOSE: '>' -> popMode; NAME: [a-z]+;
        QUOTE: '"' -> more, pushMode(STR); WS: ' ' -> skip;
        mode STR; STRING: '"' -> popMode; ANY: . -> more;""",
    "Tags.g4": """parser grammar Tags; options { tokenVocab=TagsLexer; }
        all: (TEXT | OPEN NAME (NAME | STRING)* CLOSE)* EOF;""",
}


@cache
def loaded(name, **arguments):
    return bsc.load(bsc.read(ROOT / "examples" / name), balanced=True, **arguments)


def takes(judge, text):
    try:
        judge(text)
    except (ValueError, lark.LarkError):
        return False
    return True


@pytest.mark.parametrize(
    "rules",
    [
        'start: start start | "(" start ")" | "a" |',
        'start: x "a" | "(" start\nx: x x | ")"? | start ")"',
        'start: ("a"? ")"*)~2..3 "("',
        'start: y+\ny: "a" y | "(" y? ")" | y',
    ],
)
def test_the_parser_agrees_with_lark_on_every_short_text(rules):
    sampler, judge = bsc.load(bsc.parse(rules, syntax="lark")), lark.Lark(rules).parse
    texts = ["".join(each) for length in range(6) for each in product("a()", repeat=length)]
    accepted = [text for text in texts if accepts(sampler, text)]
    assert len(accepted) >= 10 and accepted == [text for text in texts if takes(judge, text)]


def test_a_pattern_takes_any_character_that_re_does():
    pattern = r"(?:a.|\d+-)[^x]?\w"
    sampler = bsc.load(bsc.parse(pattern, syntax="regex"))
    for text in map("".join, product("ax-٣語\n", repeat=4)):
        assert accepts(sampler, text) == bool(re.fullmatch(pattern, text)), text


@pytest.mark.parametrize(
    ("name", "judge"),
    [
        ("json.g4", json.loads),
        ("json.grammar", json.loads),
        ("queries.lark", lark.Lark(QUERIES.read_text(), parser="lalr").parse),
    ],
)
def test_mutants_parse_and_near_misses_do_not(name, judge):
    sampler, rng = loaded(name), Random(1)
    texts = [sampler.sample_text((5, 60), rng=rng) for _ in range(60)]
    for text in texts:
        changed = mutate(sampler, text, rng=rng, donors=texts[: rng.randrange(2) * 9])
        assert changed != text and accepts(sampler, changed) and takes(judge, changed), changed
        missed = near_miss(sampler, text, rng=rng)
        assert abs(len(missed) - len(text)) <= 1 and not accepts(sampler, missed)
        assert name == "json.grammar" or not takes(judge, missed), missed


def test_what_a_move_leaves_alone_keeps_its_spelling():
    sampler, long = loaded("queries.lark"), "'" + "語" * 500 + "'"
    text = f"-- première\nSeLeCt  a ,\tb FROM t -- why\n WHERE a  =  {long} LIMIT 5\n"
    mutants = [mutate(sampler, text, rng=seed) for seed in range(60)]
    assert all(each.startswith("-- première\n") and each.endswith("\n") for each in mutants)
    assert sum(long in each and "SeLeCt  " in each for each in mutants) > 25
    assert shrink(sampler, text, lambda t: "語語" in t and "why" in t).count("語") == 2


def test_each_kind_of_move_occurs():
    sampler = loaded("json.lark")
    mutants = {mutate(sampler, "[1,[22]]", rng=seed, donors=["[777]"]) for seed in range(1500)}
    assert {"[1]", "[1,[22],[22]]", "[1,[1,[22]]]", "[22]", "[777,[22]]", "[null,[22]]"} <= mutants


@pytest.mark.parametrize("bug", JSON_BUGS, ids=lambda bug: bug.name)
def test_planted_bugs_shrink_to_the_least(bug):
    sampler, calls = loaded("json.lark"), []
    texts = (sampler.sample_text((1500, 1800), rng=seed) for seed in range(100))
    text = next(filter(bug.shows, texts))
    small = shrink(sampler, text, lambda t: calls.append(json.loads(t)) or bug.shows(t))
    assert len(text) > 1500 and len(small) == len(bug.least) and len(calls) < 200


@pytest.mark.slow
@pytest.mark.parametrize("bug", JSON_BUGS, ids=lambda bug: bug.name)
def test_hypothesis_shrinks_planted_bugs(bug):
    sampler = loaded("json.lark")
    report = find(strategy(sampler).map(sampler.to_text), bug.shows, random=Random(1))
    assert len(report) <= 2 * len(bug.least)


def test_steering_decides_the_class():
    sampler = loaded(
        "queries.lark", define=('table="t1" | "t2"',), exclude=("where", "select.NUMBER")
    )
    assert accepts(sampler, "select a from t2")
    for outside in "select a from t3", "select a from t1 where a=1", "select a from t1 limit 1":
        assert not accepts(sampler, outside)
        assert "from" in shrink(sampler, outside, lambda text: "from" in text)
    for seed in range(50):
        assert re.search(r"\bt[12]\b", mutate(sampler, "select a from t2", rng=seed))
        assert not accepts(loaded("queries.lark"), near_miss(sampler, "select a from t2", rng=seed))


def test_modes_more_and_nested_comments(tmp_path):
    for name, text in TAGS.items():
        (tmp_path / name).write_text(text)
    sampler, text = bsc.load(bsc.read(tmp_path / "Tags.g4")), 'a {b {c {d {e}}}} <f g "h>{">i'
    assert accepts(sampler, text)
    assert not any(accepts(sampler, each) for each in ("a {b {c}", "<>", '<a "b>', "<a {b}>"))
    assert shrink(sampler, text, lambda t: re.search('".*>.*"', t)) == '<a">">'


def test_indented_blocks():
    class Blocks(Indenter):
        NL_type, INDENT_type, DEDENT_type, tab_len = "_NL", "_INDENT", "_DEDENT", 8
        OPEN_PAREN_types, CLOSE_PAREN_types = ("LPAR",), ("RPAR",)

    sampler = bsc.load(bsc.parse(BLOCKS, syntax="lark"))
    judge = lark.Lark(BLOCKS, parser="lalr", postlex=Blocks()).parse
    text = "a = b\nif c:\n  d = (e,\n f)\n\n  if g:\n        bug = i\nj = k\n"
    assert not accepts(sampler, text.replace("j", " j"))
    assert all(takes(judge, mutate(sampler, text, rng=seed)) for seed in range(100))
    assert shrink(sampler, text, lambda t: judge(t) and " bug" in t).count("\n") <= 2


def test_tokens_of_ebnf():
    rules = (
        "s ::= 'let' N (',' N)*\n<?TOKENS?>\nN ::= [^ ,]+ - 'let'\nW ::= ' ' /* ws: definition */"
    )
    sampler = bsc.load(bsc.parse(rules, syntax="ebnf"))
    assert accepts(sampler, "let  語 , b") and not accepts(sampler, "let a, let")
    assert shrink(sampler, "let aa , b語b", lambda text: "語" in text) == "let 語"


def test_a_text_that_does_not_parse_gets_its_place():
    with pytest.raises(bsc.BscError) as refused:
        mutate(loaded("json.g4"), '{"a": [1,\n  2 3]}')
    assert "<text>:2:5: error: unexpected '3'" in str(refused.value)
    assert "expected ',', ']'" in str(refused.value)


def test_limits(monkeypatch):
    with pytest.raises(bsc.BscError, match="at most 200,000"):
        accepts(loaded("json.g4"), " " * 200_001)
    monkeypatch.setattr(limits, "PARSER_STEPS", 20_000)
    assert accepts(bsc.load(bsc.parse('L = "a" | "a" * "," * L')), "a," * 2_000 + "a")
    with pytest.raises(bsc.BscError, match="too ambiguous"):
        accepts(bsc.load(bsc.parse('L = "a" | L * L')), "a" * 100)
    with pytest.raises(bsc.BscError, match="in the language too"):
        near_miss(bsc.load(bsc.parse("(?s).*", syntax="regex")), "a")


def test_a_grammar_can_still_be_pickled():
    grammar = bsc.read(ROOT / "examples" / "json.g4")
    assert pickle.loads(pickle.dumps(grammar)) == grammar
