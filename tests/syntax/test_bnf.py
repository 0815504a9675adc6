"""The front end for BNF."""

import ast
from collections import Counter

import bsc
import pytest
from bsc.verify.statistics import chi_square_p
from derivations import CATALAN, MOTZKIN, counts, derived, fault_of, saved, texts
from support import LEAST_P


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('<e> ::= <d> | "(" <e> "+" <e> ")"\n<d> ::= "0" | "1"', [0, 2, 0, 0, 0, 4, 0]),
        ("<m> ::= 'leaf' | “-” <m> | \"+\" <m> <m> ;", MOTZKIN),
        ('<t> ::= "" | "x" <t> <t>', CATALAN),
        ('<t> ::= ε\n<t> ::= "x" <t> <t>', CATALAN),
        ('<s> ::= "a"? ["b"] "c"+', [0, 1, 3, 4, 4, 4, 4]),
        ('<s> ::= ("a" | "b")* | { "c" }', [2, 3, 5, 9, 17, 33, 65]),
        ('<s> ::= "0".."9" | [a-cx-z] | "A" | ... | "F"', [0, 22, 0, 0, 0, 0, 0]),
        ('<s> ::= { ["a"] } | <s>', [1] * 7),
        ('(* c *) <s> ::= "#" "//" # c\n  | <empty> /* c */ // c', [1, 0, 1, 0, 0, 0, 0]),
        ('<s> ::= if "(" | x', [0, 1, 1, 0, 0, 0, 0]),
    ],
)
def test_counts(text, expected):
    assert counts(text) == expected


def test_names_may_go_without_brackets():
    assert derived('sum ::= digit ("+" digit)?\ndigit = "1"', 3, syntax="bnf") == ["1", "1+1"]


def test_escapes():
    assert derived(r"""<s> ::= "\n" | "\" | '"' | "\"a" | "\d" """, 2) == sorted(
        ["\n", "\\", '"', '"a', "\\d"]
    )


def test_without_quotes_every_sign_is_a_literal():
    text = "<e> ::= <d> | <d> + <d>\n  | (<e>) | <= | <\n<d> ::= 0 | ... | 1"
    expected = ["0", "1", "<", "<=", "(0)", "(1)", "(<)", "0+0", "0+1", "1+0", "1+1"]
    assert derived(text, 3) == sorted(expected)
    signs, spaces = bsc.parse(text).warnings
    assert signs.cause.endswith("not operators: +, (, )") and "--syntax ponyge" in spaces.remedy
    assert "0 + 1" in derived(text, 5, syntax="ponyge")


@pytest.mark.parametrize(
    ("text", "expected", "warning"),
    [
        ('<s> ::= <d>{2} | "-"{2,3} | "+" {,1}\n<d> ::= "0"', ["00", "--", "---", "", "+"], ""),
        ('s ::= "a" #x20 "z" # a comment', ["a z"], ""),
        (r'<s> ::= "\x41" "\u0042"', ["AB"], ""),
        ('<s> ::= [^ -y{-~] | [a-b_] | [+-] | "c"', ["z", "a", "b", "_", "+", "-", "c"], ""),
        ('s ::= "a" [t]\nt ::= "b"', ["a", "ab"], ""),
        ('<s> ::= "a" [bc]', ["a", "abc"], "optional words"),
        ('<s> ::= "a" | <t> + <t>\n<t> ::= "bbbbb"', ["a"], "operators and not literals"),
        ('<s> ::= (<t> "|" <t>) | f(<t>)\n<t> ::= 0', ["(0 | 0)", "f(0)"], "as PonyGE"),
        ("<s> ::= not <t> # a comment\n<t> ::= a | b", ["not a", "not b"], "as PonyGE"),
        ("<s> ::= 'a'<t>\n'b'\n<t> ::= '\\t'", ["a\t\nb"], "as PonyGE"),
        ('<s> ::= do <t> "!"\n<t> ::= "a"', ["do a!"], "beside words"),
        ("<s> ::= <0_1>.<0_1>\n<0_1> ::= GE_RANGE:2", ["0.0", "0.1", "1.0", "1.1"], ""),
        ("<s> ::= GE_RANGE:dataset_n_vars", ["0"], "gives only 0"),
        ("S -> 'the' N\nN -> 'cat' | 'dog'", ["the cat", "the dog"], "as NLTK"),
        ("%start N\nS -> 'x'\nN -> 'a' 'b'", ["a b"], ""),
    ],
)
def test_each_reading_and_whether_it_is_in_doubt(text, expected, warning):
    assert derived(text, 8, syntax="bnf") == sorted(expected)
    causes = " ".join(each.cause for each in bsc.parse(text, syntax="bnf").warnings)
    assert warning in causes if warning else not causes


def test_spaces_change_no_shape_and_no_size():
    spaced, bare = (
        bsc.load(bsc.parse(text), exact=True)
        for text in ("<s> ::= not <s> | x in y | z", '<s> ::= "not" <s> | "x" "in" "y" | "z"')
    )
    assert list(spaced.objects((0, 6))) == list(bare.objects((0, 6)))


def test_probabilities_are_weights():
    sampler = bsc.load(
        bsc.parse("S -> N 'run' [1.0]\nN -> 'cats' [0.9] | 'dogs' [0.1] | 'eels' [0.0]")
    )
    seen = Counter(sampler.sample_text(rng=seed) for seed in range(4_000))
    assert len(seen) == 2 and chi_square_p(seen, {"cats run": 9, "dogs run": 1}) > LEAST_P


def test_the_blocks_of_a_pybnf_file(tmp_path):
    path = saved(
        tmp_path, p_pybnf="<p> ::= def f():{:<s>:}f()\n<s> ::= pass | if 1:{:<s>:}pass{::}<s>"
    )
    sampler = bsc.load(bsc.read(path))
    for seed in range(30):
        ast.parse(sampler.sample_text(rng=seed))


def test_the_start_is_the_first_rule_with_a_warning_if_it_misses_others():
    text = '<one digit> ::= "1"\n<two-digits> ::= <one  digit> <one digit>'
    (warning,) = bsc.parse(text).warnings
    assert warning.cause.endswith("does not reach: two-digits")
    assert bsc.parse(text, start="<two-digits>").warnings == ()
    assert counts(text, 2, start="two-digits") == [0, 0, 1]


def test_any_name_serves_in_a_module():
    assert texts('<it\'s a/b> ::= <class> "b"\n⟨class⟩ → "a"', 2, 1) == ["ab"]


@pytest.mark.parametrize(
    ("text", "cause", "culprit"),
    [
        ('<s> ::= <digt>\n<digit> ::= "1"', "undefined rule digt", "<digt>"),
        ('<s> ::= "a" <s>', "never ends", "<s> ::="),
        ('<s> ::= "a" "b', "never closed", '"'),
        ('<s> ::= ("a"\n<t> ::= "b"', "unexpected end of the rule", ""),
        ('<s> ::= "z".."a"', "a range runs", '"z".."a"'),
        ('<s> ::= "a" | ... | <s>', "a range runs", "..."),
        ("", "no rules", ""),
        ('<s> ::= 2*3<d>\n<d> ::= "0"', "ABNF", "2*3"),
    ],
)
def test_faults_have_their_place(text, cause, culprit):
    found, place = fault_of(text, syntax="bnf")
    assert cause in found
    assert place == culprit
