"""--define, --exclude and weights inside one rule, in each dialect."""

from collections import Counter
from random import Random

import bsc
import lark
import pytest
from bsc.errors import BscError
from bsc.verify.statistics import chi_square_p
from derivations import counts, derived, saved
from support import LEAST_P

# One language in three dialects: lists of words, in which a pair may hold two more.
DIALECTS = {
    "bsc": 'list = Seq(item, >=1)\nitem = plain: word | pair: "(" * word * word * ")"\nword = "a" | "b"',
    "lark": 'list: item+\nitem: word -> plain | "(" word word ")" -> pair\nword: A | "b"\nA: "a"',
    "antlr": "grammar G; list : item+; item : word # plain | '(' word word ')' # pair;"
    "word : A | 'b'; A : 'a';",
    "bnf": '<list> ::= <item>+\n<item> ::= <word> | "(" <word> <word> ")"\n<word> ::= "a" | "b"',
}
QUERIES = {
    "lark": 'start: "select" NAME "from" table ("as" NAME)?\ntable: NAME\nNAME: /[a-z]+/\n%ignore " "',
    "antlr": "grammar G; start : 'select' NAME 'from' table ('as' NAME)?; table : NAME;"
    "NAME : [a-z]+; WS : ' ' -> skip;",
}


def listed(text, size, **arguments):
    sampler = bsc.load(bsc.parse(text), exact=True, **arguments)
    return sorted(map(sampler.to_text, sampler.objects(size)))


@pytest.mark.parametrize("text", DIALECTS.values(), ids=DIALECTS)
class TestEveryDialect:
    def test_a_rule_is_replaced(self, text):
        assert derived(text, 2, define={"word": '"x" | "y" * "z"'}) == ["x", "xx", "yz"]

    def test_a_definition_may_use_rules_and_patterns(self, text):
        define = ['item = "<" * word * digit', "digit = /[0-1]/"]
        assert derived(text, 3, define=define) == ["<a0", "<a1", "<b0", "<b1"]

    @pytest.mark.parametrize("how", [{"exclude": ['"b"']}, {"exclude": "b"}, {"weights": {"b": 0}}])
    def test_a_literal_is_left_out(self, text, how):
        assert listed(text, 4, **how) == ["(aa)", "aaaa"]

    def test_what_needs_it_goes_too(self, text):
        assert counts(text, exclude=[")"]) == [0, 2, 4, 8, 16, 32, 64]

    def test_objects_keep_their_shapes(self, text):
        whole, less = (bsc.load(bsc.parse(text), exclude=names) for names in ([], ["a"]))
        objects = {less.sample(5, rng=seed) for seed in range(60)}
        assert sorted(map(whole.to_text, objects)) == ["(bb)b", "b(bb)", "bbbbb"]

    def test_a_weight_inside_one_rule(self, text):
        sampler, rng = (
            bsc.load(bsc.parse(text), weights={"item.word": 2, 'word."a"': 1.5}),
            Random(1),
        )
        seen = Counter(sampler.sample_text(4, rng=rng) for _ in range(20_000))

        def law(of_a):
            return {t: (2 * of_a) ** t.count("a") * 2 ** t.count("b") for t in listed(text, 4)}

        assert len(seen) == 20
        assert chi_square_p(seen, law(1.5)) > LEAST_P > chi_square_p(seen, law(1.6))

    def test_the_header_keeps_the_flags(self, text, cli, tmp_path):
        path, module = saved(tmp_path, g_txt=text), tmp_path / "m.py"
        flags = ["--define", 'word="a"|"-"|/[\'"\\\\]/', "--exclude=-", "--weight", "item.word=2"]
        assert cli("compile", path, *flags, "--max-repeat", 3, "-o", module).status == 0
        path.unlink()
        assert cli("regenerate", "--check", module).status == 0
        assert "--exclude=- --max-repeat 3" in module.read_text(encoding="utf-8")

    @pytest.mark.parametrize(
        ("arguments", "said"),
        [
            ({"define": {"wort": '"x"'}}, "did you mean word"),
            ({"define": {"word": "iten"}}, "did you mean item"),
            ({"define": ['word="x"', 'word="y"']}, "defined twice"),
            ({"define": ["word"]}, "give one rule"),
            ({"define": {"word": "/(a)\\1/"}}, "backreference"),
            ({"exclude": ["iten"]}, "did you mean item"),
            ({"exclude": ["iten.word"]}, "did you mean item"),
            ({"exclude": ["list.word"]}, "list does not use word"),
            ({"exclude": ["word"]}, "nothing is left of list without word"),
            ({"exclude": ["list"]}, "nothing is left"),
        ],
    )
    def test_faults(self, text, arguments, said):
        with pytest.raises(BscError, match=said):
            bsc.load(bsc.parse(text), **arguments)


@pytest.mark.parametrize("dialect", ["bsc", "lark", "antlr"])
def test_a_label_is_left_out(dialect):
    assert listed(DIALECTS[dialect], 4, exclude=["plain"]) == ["(aa)", "(ab)", "(ba)", "(bb)"]


def test_a_name_is_left_out_of_one_rule_only():
    text = 'S = A * "-" * B; A = W | "x"; B = W | "y"; W = "w"'
    assert listed(text, 3, exclude=["A.W"]) == ["x-w", "x-y"]


def test_a_weight_of_zero_in_a_file_gives_way_to_a_flag():
    text = "@weight one 0\nT = leaf: Z | one: Z * T | two: Z * T * T"
    assert counts(text, 5) == [0, 1, 0, 1, 0, 2]
    assert bsc.load(bsc.parse(text), weights={"one": 2}).sample(2) == ("one", ("leaf",))


def test_exclusion_under_a_set():
    assert counts('S = MSet("a" + "b" + "c")', 3, exclude=["c"]) == [1, 2, 3, 4]


def test_a_base_case_of_a_family_is_replaced():
    assert counts("@start T[2]\nT[0] = Z; T[k] = Z * T[k-1]", 3, define=["T[0] = Z + Z"])[3] == 2


@pytest.mark.parametrize("text", QUERIES.values(), ids=QUERIES)
class TestTokens:
    @pytest.mark.parametrize(
        "define",
        [
            {"table": '"tone" | "ttwo"'},
            {"table": "/[a-z]{2}/"},
            {"NAME": "/[a-z]{2}/"},
            {"NAME": '"x" * /[a-c]/'},
            {"start": '"select x" * "from" * table'},
        ],
    )
    def test_separators_stay_right_and_patterns_give_no_keyword(self, text, define):
        parser, sampler = (
            lark.Lark(QUERIES["lark"], lexer="basic"),
            bsc.load(bsc.parse(text), define=define),
        )
        assert all(parser.parse(sampler.sample_text((1, 30), rng=seed)) for seed in range(1500))

    def test_a_token_is_one_pattern(self, text):
        expected = ["select ab from ab", "select ab from ab as ab"]
        texts = derived(text, 30, define={"NAME": '"a" * "b"'})
        assert [each.strip() for each in texts] == expected

    def test_a_keyword_is_named_without_its_separator(self, text):
        sampler = bsc.load(bsc.parse(text), define={"NAME": '"x"|"y"'}, weights={'"as"': 1e9})
        assert sampler.count_labels(sampler.sample(9, rng=1))['"as"'] == 1
        assert len(listed(text, (1, 30), define={"NAME": '"x"'}, exclude=["as"])) == 1

    def test_a_rule_that_a_definition_drops_may_be_excluded(self, text):
        assert listed(text, 1, define={"start": '"select"'}, exclude=["table"]) == ["select"]

    @pytest.mark.parametrize(
        ("expression", "said"),
        [("/a*/", "empty"), ("MSet(table)", "no place"), ('NAME * "x"', "uses itself")],
    )
    def test_faults(self, text, expression, said):
        with pytest.raises(BscError, match=said):
            bsc.parse(text, define={"NAME": expression})


@pytest.mark.parametrize(
    "text",
    [
        "grammar G; s : N; N : D | H; fragment D : [01]; fragment H : 'x' D;",
        'start: N\nN: D | H\nD: /[01]/\nH: "x" D',
    ],
)
def test_the_parts_of_a_token(text):
    assert derived(text, 2, define={"D": '"1"'}) == ["1", "x1"]
    assert derived(text, 2, exclude=["H"]) == ["0", "1"]


@pytest.mark.parametrize("text", ["grammar G; tokens { X } s : X+;", "start: X+\n%declare X"])
def test_a_declared_token_gets_a_text(text):
    assert derived(text, 2, define={"X": '"+"'}) == ["+", "++"]


def test_given_texts_follow_the_modes(tmp_path):
    lexer = """lexer grammar L; EQ : '=' -> pushMode(V); KEY : [a-z]; END : ';';
    mode V; NUMBER : [0-9]+ -> popMode; WORD : [a-z] -> type(KEY), popMode;"""
    parser = "parser grammar P; options { tokenVocab = L; } s : KEY EQ value END; value : NUMBER;"
    path = saved(tmp_path, P_g4=parser, L_g4=lexer)
    define = {"value": '"42" | KEY', "KEY": '"k"'}
    assert derived(bsc.read(path, define=define), 9) == ["k=42;", "k=k;"]
