"""ABNF, EBNF and dictionaries; and telling the notations apart."""

import json
import re
from itertools import product

import abnf
import bsc
import pytest
from bsc.errors import BscError
from derivations import counts, derived, fault_of, saved
from support import ROOT

RFC = """
Network Working Group                                        A. Writer
Request for Comments: 9999

1.  Syntax

   A pair has a key, where
   x = y + 1 is an example that is no rule.

      pair  = key "="     ; a comment
              value

      key   = %s"k"
            / %s"l"

Writer                      Standards Track                    [Page 1]
\f
RFC 9999                      Pairs                       January 2000

            / %s"m"

   The value is one bit.

      value = BIT

Appendix A.  Collected ABNF

   value = BIT
"""
TOKENS = """
[1] query ::= 'GET' item+ ('<' item)?   # a comment
[2] item  ::= NAME | IRI
@terminals
[3] NAME  ::= [A-Z]+
[4] IRI   ::= '<' ([^<>] - [#x00-#x20])* '>'
"""


def warnings_of(text, **options):
    return " ".join(each.cause for each in bsc.parse(text, **options).warnings)


@pytest.mark.parametrize(
    ("syntax", "text", "expected"),
    [
        (
            "abnf",
            's = "a1" / %s"Bc" / %i"d" / %x41.42 / %d48-49 / %b100001',
            "a1 A1 Bc d D AB 0 1 !",
        ),
        ("abnf", '  S = 2*3x / *1("-") 2"+"\n  X = "."\n  s =/ ["~"] "!"', ".. ... ++ -++ ! ~!"),
        ("abnf", 's = DIGIT Bit\nDIGIT = "7"\nBIT = <Defined in RFC 5234>', "70 71"),
        ("abnf", 's = <any t except "0" and u> 0<prose> <u>\nt = %x30-33\nu = "2"', "12 32"),
        ("abnf", 's = "1" / other / <words>\nunused = gone', "1"),
        ("abnf", RFC, "k=0 k=1 l=0 l=1 m=0 m=1"),
        (
            "ebnf",
            "[1] s ::= [a-b#x41] t? /* c */ [ VC: x ]\n[2a] t ::= '\\' | #x21",
            "a b A a\\ b\\ A\\ a! b! A!",
        ),
        ("ebnf", "s ::= [01]\nt ::= 'x'", "0 1"),
        ("ebnf", "s ::= ([ab]+ - ([ab]* ('aa' | 'bb') [ab]*)) - [ab]", "ab ba aba bab abab baba"),
        ("ebnf", "s ::= p - '()'\np ::= ('(' p ')')*", " (()) ()()"),
        ("ebnf", "s ::= 'x' {'y'} ['z'] ;", "x xy xyy xyyy xz xyz xyyz"),
        ("ebnf", '(* a (* nested *) note *) a bit = "0" ! "1" . ', "0 1"),
        (
            "ebnf",
            's = 2 * a bit, (/ "!" /) | {"xx"}- ; a bit = "0".."2" - "1";',
            "00 02 20 22 00! 02! 20! 22! xx xxxx",
        ),
        ("ebnf", 's = t t .\nt = "a" | ? words ? | .', " a a aa"),
        ("json", '{"<d>": ["0", ""], "<start>": ["<d>-<<d>"]}', "-< 0-< -<0 0-<0"),
        ("json", '{"<s>": [["<t>", "!"], []], "<t>": [["a"], ["<b>"]]}', " a! <b>!"),
        ("json", "G = {'<start>': ['a', ('b', {'prob': 0.5}),],}", "a b"),
    ],
)
def test_texts(syntax, text, expected):
    assert derived(text, 4, syntax=syntax) == sorted(expected.split(" "))


def test_sizes_are_lengths():
    assert counts('s = %s"abc" / 1*2"de"', 4, syntax="abnf") == [0, 0, 4, 1, 16]
    assert counts("s = %x80-10FFFF", 1, syntax="abnf") == [0, 0x110000 - 0x80 - 0x800]
    assert counts("s ::= 'abc' | [^a]", 3, syntax="ebnf") == [0, 94, 0, 1]


def test_http_lists():
    assert derived('s = 1#2"1"', 3, syntax="abnf") == ["1", "1,1"]


def test_an_example_passes_the_abnf_package():
    path = ROOT / "examples" / "address.abnf"
    judge = type("Judge", (abnf.Rule,), {})
    judge.load_grammar(path.read_text(encoding="utf-8").replace("\n", "\r\n"))
    sampler = bsc.load(bsc.read(path), balanced=True)
    for seed in range(100):
        judge("address").parse_all(sampler.sample_text((1, 40), rng=seed))


@pytest.mark.parametrize(
    ("syntax", "text", "cause", "culprit"),
    [
        ("abnf", "s = t\nt = <some words>", "only prose", "<some words>"),
        ("abnf", 's = "x" URI', "URI is an undefined rule", "URI"),
        ("abnf", "s = %x39-30", "a range runs", "%x39-30"),
        ("abnf", "s = %x110000", "not the number of a character", "%x110000"),
        ("abnf", "s = %b12", "not the number of a character", "%b12"),
        ("abnf", 's = 3*2"a"', "wrong way round", '3*2"a"'),
        ("abnf", 's = "a" , "b"', "unexpected character", ","),
        ("abnf", "s = %xD800-DFFF", "matches no text", "s ="),
        ("ebnf", "s ::= 'a' itme\nitem ::= 'b'", "undefined rule itme", "itme"),
        ("ebnf", "s ::= [ab]* - p\np ::= 'a' p? 'b'", "must be regular", "p"),
        ("ebnf", 's = "a" (* open', "never closed", "(*"),
        ("json", '{"<s>": ["<t>"]}', "undefined rule <t>", '"<s>"'),
        ("json", '{"<s>": "a"}', "no list of alternatives", '"<s>"'),
        ("json", '{"<s>": ["a" "b": 1}', "not JSON", '"'),
        ("json", '{"<s>": ["a"], "<s>": ["b"]}', "defined twice", '"<s>"'),
    ],
)
def test_faults_have_their_place(syntax, text, cause, culprit):
    found, place = fault_of(text, syntax=syntax)
    assert cause in found and place == culprit


def test_what_is_missing_points_to_define_and_define_gives_it():
    text = 'Full-Name = first-name "-" 1*2BIT\nfirst-name = <a name>'
    with pytest.raises(BscError, match="--define 'first-name="):
        bsc.parse(text, syntax="abnf")
    options = {"define": ['FIRST-NAME = "a-b" | /x{2}/', 'bit="1"'], "start": "full-name"}
    assert derived(text, 9, syntax="abnf", **options) == ["a-b-1", "a-b-11", "xx-1", "xx-11"]
    assert counts('s = "get" / "1"', 3, syntax="abnf", exclude=['"get"']) == [0, 1, 0, 0]


@pytest.mark.parametrize(
    ("syntax", "text", "words"),
    [
        ("abnf", 's = "1" / other', "other is an undefined rule"),
        ("abnf", 's = "1"\ns = "2"', "defined twice"),
        ("abnf", RFC, "taken for prose: x"),
        ("ebnf", 's = "(", NUMBER, ")";', "written as its name: NUMBER"),
        ("ebnf", "s ::= 'if' t\nt ::= 'x'", "no white space"),
        ("ebnf", r's = "\n";', "no escapes"),
        ("ebnf", "s ::= 'a' / 'b'", "ordered choice"),
        ("json", '{"<s>": ["<t>+"], "<t>": ["a"]}', "read as literals"),
    ],
)
def test_a_doubtful_reading_gets_a_warning(syntax, text, words):
    assert words in warnings_of(text, syntax=syntax)


@pytest.mark.parametrize("flags", [{}, {"spacing": "varied", "alphabet": "unicode"}])
def test_tokens_are_kept_apart_and_give_no_keyword(flags):
    sampler = bsc.load(bsc.parse(TOKENS, syntax="ebnf", **flags), balanced=True)
    for seed in range(300):
        obj, tokens = sampler.sample((2, 30), rng=seed), []
        hooks = dict.fromkeys(
            ["NAME", "IRI"], lambda text, tokens=tokens: tokens.append(text) or text
        )
        text = sampler.to_text(obj, hooks)
        read = re.findall(r"[A-Z]+|<[^<>\x00- ]*>|<", text)
        assert read[0] == "GET" not in tokens and [t for t in read[1:] if t != "<"] == tokens, text


def test_the_tokens_of_rex():
    text = """s ::= word word^Raw EOF
word ::= 'ab' | word^Raw
<?TOKENS?>
word ::= 'c' 'd'?
C? ::= '(' .* ')'
EOF ::= $
word << 'ab'
"""
    unspaced = ["".join(pair) for pair in product(["ab", "c", "cd"], ["c", "cd"])]
    assert derived(text, 9, syntax="ebnf") == sorted(unspaced)
    assert "ab cd " not in (
        spaced := derived(text + "S ::= #x20+ /* ws: definition */", 9, syntax="ebnf")
    )
    assert "ab cd" in spaced
    shortest = derived(text, 3, syntax="ebnf", start="C")
    assert "(a)" in shortest and "())" not in shortest


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('pin = 2BIT "#"', "00#"),
        ('  pin = "0" / %x31', "1"),
        (RFC, "k=0"),
        ('pin = 2 * bit, "#" ;\nbit = "0" ;', "00#"),
        ("[1] pin ::= [0-1] '#'", "0#"),
        ("pin ::= '0' '#'?", "0#"),
        ('{"<start>": ["0#"]}', "0#"),
        ("S -> 'to' 'be'", "to be"),
    ],
)
def test_the_text_tells_the_notation(text, expected):
    assert expected in derived(text, 5)


def test_a_file_that_opened_as_another_syntax_still_does(tmp_path):
    assert derived(bsc.read(saved(tmp_path, a_ebnf='<s> ::= "a" ["b"]')), 2) == ["a", "ab"]
    assert bsc.count(bsc.read(saved(tmp_path, b_cfg="T = Z * Seq(T)")), 3) == [0, 1, 1, 2]


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("%token NUM\n%%\nsum: sum '+' NUM { $$ = 1; } | NUM ;\n%%", "yacc"),
        (json.dumps({"$schema": "x", "type": "object", "properties": {}}), "JSON Schema"),
        ("Sum <- Digit ('+' Digit)*\nDigit <- [0-9]", "PEG"),
    ],
)
def test_other_kinds_of_file_are_named(text, kind):
    for syntax in (None, "ebnf"):
        assert kind in fault_of(text, syntax=syntax)[0]
