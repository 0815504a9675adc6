"""No branch of a token is lost in silence, and the flags for rougher texts keep texts valid."""

import json
import re
from collections import Counter
from random import Random

import bsc
import lark
import pytest
from bsc import limits
from bsc.errors import BscError
from bsc.verify.statistics import chi_square_p
from derivations import derived, saved
from support import LEAST_P, ROOT

JSON = (ROOT / "examples" / "json.g4").read_text(encoding="utf-8")
ESCAPES = r"""grammar G; s : STR EOF;
STR : '"' ('\\' ([n"] | 'u' H H H H) | ~["\\])* '"'; fragment H : [0-9a-fA-F];"""
SQL = r"""
start: (select ";")+
select: "select"i NAME ("," NAME)* "from"i NAME ["where"i NAME ("<" | "/" | "-") NUMBER]
NAME: /[a-z]+/
NUMBER: /[0-9]+/
%ignore /[ \t\n]+/
%ignore /--[^\n]*/
%ignore /\/\*.*?\*\//
"""


def samples(text, count=300, size=(1, 60), balanced=True, **reading):
    sampler, rng = bsc.load(bsc.parse(text, **reading), size=size, balanced=balanced), Random(1)
    return [sampler.sample_text(rng=rng) for _ in range(count)]


def causes(text, **reading):
    return " ".join(each.cause for each in bsc.parse(text, **reading).warnings)


def test_every_escape_occurs_often():
    texts = samples(ESCAPES)
    for escape in r"\\n", r'\\"', r"\\u[0-9a-fA-F]{4}":
        assert sum(bool(re.search(escape, text)) for text in texts) > 50
    assert all(isinstance(json.loads(text), str) for text in texts)
    assert not causes(ESCAPES)


def test_a_tangled_token_keeps_its_branches_and_says_what_it_lost(monkeypatch):
    monkeypatch.setattr(limits, "FRUGAL_PATHS", 0)
    assert "tangled loops go round only a few times: STR" in causes(ESCAPES)
    assert {"n", '"', "u"} <= set(re.findall(r"\\(.)", "".join(samples(ESCAPES))))


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("grammar G; s : A B; A : [ab]+; B : [b-e] 'x';", "join to their neighbours: B"),
        ("start: NUMBER\n%import common.NUMBER", "JSON or Python would not read: NUMBER"),
        ("grammar G; s : A | B; A : 'a'; B : 'b'; C : 'c' -> type(1);", "given as a number"),
    ],
)
def test_a_cut_is_reported(text, said):
    assert said in causes(text)


@pytest.mark.parametrize(
    ("rules", "longest", "expected"),
    [
        # A fragment's own option counts.
        ("s : I; KW : K; fragment K options{caseInsensitive=true;}: 'a'; I : [A-C];", 1, "B C"),
        # Two dashes begin a comment that the end of the file closes.
        ("s : ('a' | '-')+; C : '--' ~[\\n]* ('\\n' | EOF) -> skip;", 2, "- -a a a- aa"),
        ("s : OTHER; ASCII : [\\t\\n -~]; OTHER : .;", 1, "ß é λ ж 中"),
        # Any skipped token can separate.
        ("s : I I; I : 'a'+; COMMA : ',' -> skip;", 4, "a,a a,aa aa,a"),
    ],
)
def test_forms_of_antlr(rules, longest, expected):
    assert derived(f"grammar G; {rules}", longest) == expected.split()


def test_a_literal_goes_by_its_spelling():
    with pytest.raises(BscError, match="A has no text of its own"):
        bsc.parse(r"grammar G; s : '\u0061' A; A : 'a';")


def test_modes_by_number_and_imports_in_a_circle(tmp_path):
    lexer = "lexer grammar L; import M; A : 'a' -> pushMode(1); mode IN; B : 'b' -> popMode;"
    parser = "parser grammar P; options { tokenVocab = L; } s : (A | B | C)*;"
    path = saved(tmp_path, P_g4=parser, L_g4=lexer, M_g4="lexer grammar M; import L; C : 'c';")
    assert derived(bsc.read(path), 2) == ["", "a", "ab", "c", "ca", "cc"]


def test_modes_that_take_too_many_rules_leave_the_default_mode(tmp_path, monkeypatch):
    lexer = (
        "lexer grammar L; A : 'a'; O : '(' -> pushMode(IN); mode IN; B : 'b'; C : ')' -> popMode;"
    )
    parser = "parser grammar P; options { tokenVocab = L; } s : t t; t : A | O | B | C;"
    path = saved(tmp_path, P_g4=parser, L_g4=lexer)
    assert "(b" in derived(bsc.read(path), 2)
    monkeypatch.setattr(limits, "RULE_VARIANTS", 0)
    grammar = bsc.read(path)
    assert derived(grammar, 2) == ["aa"]
    assert "these tokens are left out: O, B, C" in grammar.warnings[0].cause


def test_a_separator_is_that_of_the_mode_after_the_token(tmp_path):
    lexer = """lexer grammar L; A : 'aa'; I : [a-z]+; WS : ' ' -> skip; Q : '"' -> skip, mode(M);
    mode M; B : '1';"""
    parser = "parser grammar P; options { tokenVocab = L; } s : A (A | B);"
    assert derived(bsc.read(saved(tmp_path, P_g4=parser, L_g4=lexer)), 5)[-1] == "aa aa"


@pytest.mark.parametrize(
    ("text", "occurs"),
    [
        ('start: A A+\nA: /[a-c]+/\n%ignore ","', ","),
        ("start: A\nA: /[^\\D0-9]/", "٣"),
        ('start: A\nA: /"([^"\\\\]|\\\\")*"/', '"""'),
        ('start: INT\n%import common (INT, DIGIT)\n%extend DIGIT: "x"', "x"),
        ("start: A\nA: /[^\\p{L}\\x00-\\x7f]/", "¢"),
        ("start: A\nA: /[[:alpha:]]+/", "k"),
        (
            (
                "start: _EOL* (WORD _EOL)+\nWORD: /[a-c]+/\nREMARK: /;[^\\n]*/\n"
                '_EOL: (/\\n/ | REMARK)+\n%ignore REMARK\n%ignore " "'
            ),
            ";",
        ),
    ],
)
def test_forms_of_lark(text, occurs):
    parser = lark.Lark(text, parser="lalr", regex="\\p" in text or "[:" in text)
    texts = samples(text, size=(1, 30))
    assert all(map(parser.parse, texts)) and occurs in "".join(texts)


@pytest.mark.parametrize("suffix", ["lark", "g4"])
def test_the_import_path(cli, tmp_path, suffix):
    main, other = {
        "lark": ("start: x+\n%import words.x", 'x: "a" | "b"'),
        "g4": ("grammar G; import words; s : x+;", "grammar words; x : 'a' | 'b';"),
    }[suffix]
    path = saved(tmp_path, **{f"G_{suffix}": main, f"lib/words_{suffix}": other})
    assert "--import-path" in cli("count", path).err
    assert bsc.count(bsc.read(path, import_path=tmp_path / "lib"), 3) == [0, 2, 4, 8]
    module = tmp_path / "m.py"
    assert cli("compile", path, "--import-path", tmp_path / "lib", "-o", module).status == 0
    (tmp_path / "lib" / f"words.{suffix}").unlink()
    assert cli("regenerate", "--check", module).status == 0


def test_an_ordinary_name_is_commoner_than_the_keywords_that_may_stand_for_it():
    keywords = [f"kw{number}" for number in range(40)]
    text = f"""grammar G; s : (id '=' (id | NUMBER) ';')+; id : NAME | soft | '_';
    soft : {" | ".join(map(repr, keywords))}; NAME : [a-zA-Z_]+; NUMBER : [0-9]+;"""
    words = Counter(re.findall(r"\w+", "".join(samples(text, size=(1, 200)))))
    numbers = sum(times for word, times in words.items() if word.isdigit())
    soft = sum(words[word] for word in [*keywords, "_"])
    assert 0.2 < soft / (words.total() - numbers) < 0.5
    assert all(map(words.get, keywords)) and numbers > words.total() / 20


def test_the_unicode_alphabet():
    seen = set("".join(samples("start: /[^b-y]+/ /[\u0400-\u04ff]/", 600, alphabet="unicode")))
    assert set("\0\x1f\x7f\x80\u07ff\u0800\uffff\U00010000\U0010ffffaz\u0400\u04ff") <= seen
    assert not seen & set("by") and "".join(seen).encode()  # which refuses a surrogate


def test_the_alphabet_of_bytes():
    assert derived("grammar G; s : A; A : .;", 1, alphabet="bytes") == list(map(chr, range(256)))


@pytest.mark.parametrize("most", [2, 16, 70])
def test_the_turns_of_a_loop(most):
    assert derived("start: /ab*/", 99, max_repeat=most) == ["a" + "b" * n for n in range(most + 1)]


@pytest.mark.parametrize("exact", [False, True])
def test_the_law_of_a_long_loop(exact):
    """At size 2 it weighs as much as the one short text. Its two bands are equally likely."""
    sampler, rng = bsc.load(bsc.parse("start: /ab*/"), max_repeat=68, exact=exact), Random(1)
    seen = Counter(sampler.sample_text(2, rng=rng).count("b") for _ in range(10_000))
    law = {1: 2} | {n: 1 / 48 if n <= 64 else 1 / 4 for n in range(17, 69)}
    assert seen.keys() == law.keys()
    assert chi_square_p(seen, law) > LEAST_P > chi_square_p(seen, law | {1: 2.5})


@pytest.mark.parametrize("balanced", [False, True])
def test_long_tokens_occur_and_short_ones_stay_common(balanced):
    texts = samples(JSON, size=(1, 200), balanced=balanced, max_repeat=1000)
    lengths = sorted(len(each) for each in re.findall(r"\d+", " ".join(texts)))
    assert lengths[len(lengths) // 2] < 5 and 1001 >= lengths[-1] >= lengths[-10] > 256
    assert all(json.loads(f"[{text}]") for text in texts)


def test_varied_spacing_and_case_leave_the_tokens_as_they_were():
    parser = lark.Lark(SQL, parser="lalr", keep_all_tokens=True)
    sampler = bsc.load(bsc.parse(SQL), balanced=True, spacing="varied", vary_case=True)
    whole = ""
    for seed in range(300):
        names = []
        hooks = {"NAME": lambda text, names=names: names.append(text) or text}
        text = sampler.sample_text((1, 150), rng=seed, hooks=hooks)
        assert list(parser.parse(text).scan_values(lambda t: t and t.type == "NAME")) == names
        whole += text
    assert all(each in whole for each in ("\t", "\n", "--", "/*", "sELe", "FROM", "from"))


def test_varied_spacing_in_antlr():
    texts = samples(JSON, spacing="varied")
    assert all(json.loads(f"[{text}]") for text in texts)
    assert sum(bool(re.search(r"[\[,][\t\r\n]", text)) for text in texts) > 50


@pytest.mark.parametrize(
    "text",
    [
        'start: "a"i | "bcd"i | "e"',
        "grammar G; s : A | B | 'e'; A : [aA]; B options { caseInsensitive=true; } : 'bcd';",
    ],
)
@pytest.mark.parametrize("exact", [False, True])
def test_a_keyword_is_as_likely_in_all_its_cases_as_in_one(text, exact):
    sampler, rng = bsc.load(bsc.parse(text), vary_case=True, exact=exact), Random(1)
    seen = Counter(sampler.sample_text(1, rng=rng) for _ in range(6000))
    assert len(seen) == 2 + 8 + 1
    law = {each: 1 if each == "e" else 0.5 ** len(each) for each in seen}
    assert chi_square_p(seen, law) > LEAST_P > chi_square_p(seen, law | {"e": 1.2})


def test_flags_for_tokens_without_a_lexer_get_a_warning():
    assert "nothing comes of --vary-case" in causes("A = Z", vary_case=True)


@pytest.mark.parametrize("wrong", [{"alphabet": "latin"}, {"spacing": "wide"}, {"max_repeat": 0}])
def test_wrong_values_are_refused(wrong):
    with pytest.raises(BscError, match="cannot be"):
        bsc.parse(SQL, **wrong)
