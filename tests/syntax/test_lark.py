"""The front end for Lark."""

import ast
import json
import re
import subprocess
import sys
from collections import Counter
from itertools import product

import bsc
import pytest
from bsc import limits
from bsc.analysis.names import unreachable_rules
from bsc.errors import BscError
from derivations import MOTZKIN, counts, derived, fault_of, texts
from lark import Lark, UnexpectedInput
from lark.indenter import PythonIndenter
from support import ROOT

JSON = (ROOT / "examples" / "json.lark").read_text(encoding="utf-8")
QUERIES = r"""
start: "select"i list{sum, ","} ["where" test]
?test: sum ("<" | "<=" | "=" | "in" | "into") sum | "not" test | "<" "=" sum
?sum: term | sum "-" term -> binary | sum "/" term -> binary | sum "*" term -> binary
    // A comment may stand between alternatives.
    | sum "or" term
!?term.2: NAME | SIGNED_INT | TEXT | HEX | "*" term | "/" term | "(" start ")"
list{item, comma}: item (comma item)*

NAME: ("i" | "n" | "o" | "q".."r" | "t")+
TEXT: /'(\\'|[^'])*'/
HEX.2: /0x[0-9a-f]{1,4}/i

%import common (SIGNED_INT, WS, C_COMMENT, SQL_COMMENT)
%ignore WS
%ignore C_COMMENT
%ignore SQL_COMMENT
"""


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('start: ("(" start ")")*', [1, 0, 1, 0, 2, 0, 5]),
        ('start: "a" | "-" start | "+" start start', MOTZKIN),
        ('start: "a"? ["b"] "c"+', [0, 1, 3, 4, 4, 4, 4]),
        ('start: ("a" | "b")~2..3 | "c"~5', [0, 0, 4, 8, 0, 1, 0]),
        ('other: "x"\nstart: _ab _ab\n_ab: "a"\n  | "b"\n  |', [1, 4, 4, 0, 0, 0, 0]),
        ('start: two{two{X}}\ntwo{x}: x x\nX: "x"', [0, 0, 0, 0, 1, 0, 0]),
        ('start: on{two, "x"}\non{f, x}: f{x}\ntwo{x}: x x', [0, 0, 1, 0, 0, 0, 0]),
        ('start: a\na: "a"\n%extend a: "b" "b"', [0, 1, 1, 0, 0, 0, 0]),
        ('start: a\na: "a"\n%override a: "b" "b"', [0, 0, 1, 0, 0, 0, 0]),
        ('start: D\n%import common.DIGIT -> D\n%extend D: "x"', [0, 0, 0, 11, 0, 0, 0]),
        # The sizes that the manual gives for tokens.
        ("start: /[ab]+/", [0, 0, 2, 4, 8, 16, 32]),
        ("start: /[a-z][0-9]?/", [0, 0, 0, 26, 0, 0, 260]),
        ("start: /'[^']*'/", [0, 1, 0, 0, 0, 94, 0]),
    ],
)
def test_lark_counts(text, expected):
    assert counts(text) == expected


@pytest.mark.parametrize(
    "pattern",
    [
        "(a|ab)(c|bc)?",
        "a*a*b",
        "(a*b*)*c",
        "(ab|ba|c)+",
        "a{2,3}b{,2}",
        "a+?",
        "(b*?)+[bc]",
        "a[abc]*?bc",
        "a[abc]*?(?<!b)(bb)*?a",
        "[ab]+(?!c)",
        r"\b[abc]{1,2}\b",
        "[ab]*a[ab]",
        "(?x: a b | c )",
        "a(?!bc)[abc]*",
        "(?=.*bb)[abc]{1,5}",
        "(a(?!b(?!c))|b|c){1,4}",
        "a(?=b*c)|ab{1,3}c?",
        "(?:(?!ab|ca)[abc])+",
        "[abc]{1,4}(?<!ab)",
        "[ab]{2,3}(?<=ab|ba)c",
        "^(a|b$|bc){1,3}$",
        r"(a|\Bb|\Ac){1,3}\Z",
    ],
)
def test_each_text_that_re_matches_has_one_derivation(pattern):
    words = ["".join(word) for length in range(7) for word in product("abc", repeat=length)]
    matched = [word for word in words if (found := re.match(pattern, word)) and found[0] == word]
    assert derived(f"start: /{pattern}/", 6) == sorted(matched)


@pytest.mark.parametrize(
    ("literal", "expected"),
    [
        (r"/[^ -{]/", "|}~"),
        (r"/\d/", "0123456789"),
        (r"/\s/", " "),
        (r"/[\t\/]/", "\t/"),
        ("/[ab]/i", "ABab"),
        (r"/[\p{Nd}_]|\p{Sc}/", "$0123456789_٣€"),
        ('"α".."γ"', "αβγ"),
        (r'"\\" | "\"" | "\u00e9" | "\n"', '\n"\\é'),
    ],
)
def test_alphabet(literal, expected):
    assert derived(f"start: {literal}", 1) == list(expected)


def test_names_are_all_but_the_keywords():
    words = {"".join(word) for length in (1, 2, 3) for word in product("fiI", repeat=length)}
    found = derived('start: NAME | "." ("if"i | "fff")\nNAME: /[fiI]+/', 3)
    assert set(found) == words - {"if", "If", "fff"} | {".if"}


def test_a_terminal_avoids_what_the_lexer_gives_to_another():
    found = derived('start: WORD | "ab" -> x\n  | HIGH "!"\nWORD: /[ab]{1,2}/\nHIGH.2: "b"', 2)
    assert found == ["a", "aa", "ab", "b!"]


def test_separators_stand_only_where_tokens_could_fuse():
    rules = 'start: "if" N | "if" "(" N ")" | N N | "<" "=" | "<=" | "/" "/"\nN: /x+/'
    found = derived(f'{rules}\n%ignore " "\n%ignore /\\/\\/.*/', 5)
    assert {"if(x)", "ifx", "x x", "< =", "<=", "/ /"} <= set(found)
    assert not {"xx", "//"} & set(found)


def test_fusing_without_white_space_is_a_warning():
    (warning,) = bsc.parse("start: WORD WORD\nWORD: /[a-z]+/").warnings
    assert "WORD into WORD" in warning.cause
    assert warning.place.line == 2


@pytest.mark.parametrize("hidden", ["/[ab]+/", "/[a-z]+/", '"ab"'])
def test_a_hidden_terminal_is_a_warning(hidden):
    grammar = bsc.parse(f'start: A "." | B "!"\nA.2: /[a-z]+/\nB: {hidden}')
    assert [warning.cause.endswith("go to others: B") for warning in grammar.warnings] == [True]


@pytest.mark.parametrize("options", [{"parser": "lalr"}, {"lexer": "basic"}, {"lexer": "dynamic"}])
def test_lark_accepts_samples(options):
    parser = Lark(QUERIES, **options)
    samples = texts(QUERIES, 25, 150)
    for sample in samples:
        parser.parse(sample)
    assert len(set(samples)) > 140


def test_json_is_valid_and_mostly_structure():
    parser = Lark(JSON, parser="lalr", lexer="basic")
    for sample in texts(JSON, 3_000, 5):
        json.loads(sample)
        tokens = list(parser.lex(sample))
        parser.parse(sample)
        assert len(tokens) > 1_000
        assert {token.type for token in tokens} == {each.name for each in parser.terminals} - {"WS"}


def test_every_terminal_of_common_can_be_written():
    names = "DIGIT HEXDIGIT INT SIGNED_INT DECIMAL FLOAT SIGNED_FLOAT NUMBER SIGNED_NUMBER"
    names += " ESCAPED_STRING LETTER WORD CNAME WS WS_INLINE NEWLINE SH_COMMENT C_COMMENT"
    for name in names.split():
        text = f"start: {name}\n%import common.{name}"
        regex = Lark(text).get_terminal(name).pattern.to_regexp()
        found = derived(
            text, 4 if name == "C_COMMENT" else 3 if "FLOAT" in name or "DEC" in name else 2
        )
        assert found
        assert all(re.match(regex, each)[0] == each for each in found)
        if re.search("INT|FLOAT|NUMBER|STRING", name):
            assert all(json.loads(each) == ast.literal_eval(each) for each in found)


@pytest.mark.parametrize("pattern", ["[ab]*a[ab]{4}", "(a{900})+b"])
def test_a_tangled_terminal_keeps_some_of_its_texts(pattern):
    found = derived(f"start: /{pattern}/", 8 if "[" in pattern else 901)
    assert found
    assert all(re.fullmatch(pattern, each) for each in found)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('start: KEY (":" | ";") | "." KEY\nKEY: /[ab](?= ?:)/', ["a:", "b:"]),
        ('start: LAST ("x" | "\\n" "x")?\nLAST: /a$/m', ["a", "a\nx"]),
        ('start: ("a" | "b")? /(?<=a)c/', ["ac"]),
        ('start: ("a" | "\\n")? /^c/m', ["\nc", "c"]),
        ('start: "g" [C] (";" | "\\n")\nC: /#.*/\n%ignore " "', ["g\n", "g#\n", "g;"]),
    ],
)
def test_only_neighbours_that_the_lexer_can_read_are_written(text, expected):
    assert derived(text, 3) == expected
    assert bsc.parse(text).warnings == ()
    for each in expected:
        Lark(text, parser="lalr").parse(each)


def test_a_catch_all_terminal_costs_no_spaces_elsewhere():
    text = 'start: "let" type N ";" | "#" "<" PATH ">"\ntype: N | "list" "<" type ">"'
    text += '\nPATH: /[^>]+/\nN: /[a-z]+/\n%ignore " "'
    assert bsc.parse(text).warnings == ()
    parser, samples = Lark(text, parser="lalr"), texts(text, 11, 40)
    assert "let" in "".join(samples)
    for sample in samples:
        parser.parse(sample)


def test_balance_makes_rare_what_the_lalr_parser_refuses():
    text = 'start: call+\ncall: "(" (items ["," pairs] | pairs | sign "1" "1" | "-" "1") ")"\n'
    text += 'items: "x" ("," "x")*\npairs: "k=v"\nsign: "-" | "+"'
    grammar, parser = bsc.parse(text), Lark(text, parser="lalr")
    assert {"(x,k=v)", "(-11)"} <= set(derived(grammar, 7))
    sampler = bsc.load(grammar, balanced=True)
    assert ("sign", "-") in sampler.SHAPES.classes["sign"].by_key
    calls = Counter(re.findall(r"\(.*?\)", sampler.sample_text(3000, rng=1)))
    refused = 0
    for call, times in calls.items():
        try:
            parser.parse(call)
        except UnexpectedInput:
            refused += times
    assert 0 < refused < 0.05 * calls.total()
    assert min(calls[each] for each in ("(x)", "(k=v)", "(-1)")) > 0.1 * calls.total()
    assert 0 < calls["(+11)"] < 0.1 * calls.total()


def test_strings_of_lark_s_python():
    found = derived("start: STRING\n%import python.STRING", 3)
    assert {'""', "r''", '"a"'} <= set(found)
    for each in found:
        ast.parse(each.lstrip("fF"))


def test_what_cannot_be_written_costs_only_its_alternatives():
    text = 'start: ("a" | RETYPED | doc)+ doc?\ndoc: "<" DOC\nDOC: /(b)\\1/\n%declare RETYPED'
    (warning,) = bsc.parse(text).warnings
    assert "DOC has a backreference, RETYPED is only declared" in warning.cause
    assert derived(text, 2) == ["a", "aa"]


def test_warnings_of_one_cause_are_one():
    words = "".join(f"\nW{n}: /{letter}+/" for n, letter in enumerate("abcdefghi"))
    (warning,) = bsc.parse("start: " + " | ".join(f"W{n}+" for n in range(9)) + words).warnings
    assert warning.cause.endswith("W4 into W4 and 4 more")


def test_blocks_are_indented():
    text = 'start: stmt+\nstmt: "pass" _NEWLINE | "if" "x" ":" _NEWLINE _INDENT stmt+ _DEDENT\n'
    text += '_NEWLINE: /(\\n *|#.*)+/\n%declare _INDENT _DEDENT\n%ignore " "'
    parser = Lark(text, parser="lalr", postlex=PythonIndenter())
    sampler = bsc.load(bsc.parse(text))
    texts = {sampler.to_text(sampler.sample(8, rng=seed)) for seed in range(20)}
    assert texts == {"ifx:\n    pass\n", "pass\n" * 4}
    samples = [sampler.to_text(sampler.sample(40, rng=seed)) for seed in range(20)]
    assert any("\n        pass\npass" in sample for sample in samples)
    for sample in samples:
        parser.parse(sample)


def test_aliases_are_labels():
    sampler = bsc.load(bsc.parse('start: "x" -> leaf\n| "-" start -> op\n| "+" start -> op'))
    assert {sampler.sample(2, rng=seed)[0] for seed in range(20)} == {"op"}
    assert sampler.sample(1) == ("leaf",)


def test_what_the_start_does_not_reach_is_left_alone():
    text = 'start: "a"\nother: ODD INDENT\nODD: /(a)\\1/\n%declare INDENT'
    assert counts(text, 1) == [0, 1]
    assert unreachable_rules(bsc.parse(QUERIES)) == []
    assert {each.severity for each in bsc.parse(QUERIES).warnings} <= {"note"}
    assert counts(JSON, 3, start="array") == [0, 0, 1, 4]


@pytest.mark.parametrize(
    ("text", "cause", "culprit"),
    [
        ("start: A\nA: /(a)\\1/", "backreference", "A"),
        ("start: /a(?=bc)/", "never reads the end of the text after", "/a(?=bc)/"),
        ('start: "b" /^a/', 'never reads PATTERN after "b"', '"b"'),
        ("start: /a(?=b)c/", "matches no text", "/a(?=b)c/"),
        ('start: "a" start', "never ends", "start"),
        ("start: /a*/", "empty text", "/a*/"),
        ("start: /a(/", "not a regular expression", "/a(/"),
        ("start: /[ab]*a[ab]{30}/", "3,000 states", "/[ab]*a[ab]{30}/"),
        ("start: /a{20001}/", "20,000 characters", "/a{20001}/"),
        ("start: _IN\n%declare _IN", "only declared", "_IN"),
        ("start: A\n%import .mine.A", "cannot find mine.lark", "%import .mine.A"),
        ("start: A\n%import common (INT, CNAM)", "no terminal CNAM", "CNAM"),
        ('start: "a" valu\nvalue: "b"', "undefined rule", "valu"),
        ('start: A\nA: "a" A', "contains itself", "A"),
        ('start: A\nA: "a" start', "cannot use the rule", "start"),
        ('start: t{"a", "b"}\nt{x}: x', "number of arguments", 't{"a", "b"}'),
        ('start: t{"a"}\nt{x}: x | t{u{x}}\nu{x}: x x', "more than 5,000 rules", "u{x}"),
        ('start: "a"~3..2', "no number of repeats", '"a"~3..2'),
        ('start: "a"\nstart: "b"', "more than once", "start"),
    ],
)
def test_faults_have_their_place(text, cause, culprit):
    found, place = fault_of(text, syntax="lark")
    assert cause in found
    assert place == culprit


@pytest.mark.parametrize(
    ("limit", "cause"), [("TERMINALS", "5 terminals"), ("AUTOMATON_STEPS", "5 steps")]
)
def test_limits_on_all_terminals_together(monkeypatch, limit, cause):
    monkeypatch.setattr(limits, limit, 5)
    with pytest.raises(BscError, match=f"more than {cause}"):
        bsc.parse(JSON)


def test_a_terminal_may_list_hundreds_of_words():
    words = sorted(f"{n**5 * 7919:x}."[::-1] + "." for n in range(200))
    assert derived(f"start: W\nW: {' | '.join(map(json.dumps, words))}", 20) == words


def test_lark_reports_each_undefined_name_once():
    with pytest.raises(BscError) as caught:
        bsc.parse("start: one b one\nb: TWO | three")
    assert [fault.place.text for fault in caught.value.diagnostics] == ["one", "TWO", "three"]


def test_the_command_samples_a_lark_file(cli):
    outcome = cli("sample", ROOT / "examples" / "json.lark", "--size", 50, "--format", "text")
    assert outcome.status == 0 and "warning" not in outcome.err
    json.loads(outcome.out)


@pytest.mark.slow
def test_the_example_script_runs():
    command = [sys.executable, ROOT / "examples" / "test_data.py"]
    result = subprocess.run(command, capture_output=True, text=True, timeout=120, check=True)
    assert result.stdout.count("100 accepted") == 4
