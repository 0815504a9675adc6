"""Reading grammars, and the diagnostics for those that are wrong."""

import codecs

import bsc
import pytest
from support import grammar, module

CLEAN = '# Trees\nTree = leaf: "é" + Z * Seq(Tree, >=1)\n'


@pytest.mark.parametrize(
    ("text", "counts"),
    [
        ("A = Z + Z^2 | Z × Z × Z + ε", [1, 1, 1, 1]),
        ("A = SEQ(Z + Z, 2)", [0, 0, 4, 0]),
        ("A = seq(Z + Z, =2)", [0, 0, 4, 0]),
        ("A = MSET(Z + Z, ≥2)", [0, 0, 3, 4]),
        ("A = PSet(Z + Z + Z, ≤2)", [1, 3, 3, 0]),
        ("A = Cyc(Z + Z, 2..3)", [0, 0, 3, 4, 0]),
        ("A = Cyc(Z, <3)", [0, 1, 1, 0]),
        ('A = "(":0 * "abc":3 * ")":0 + "x"', [0, 1, 0, 1]),
        ("@LABELED\nA = Set(Z) * Set(Z)", [1, 2, 4, 8]),
        ("A = Z\nB = Z^2\n@start B", [0, 0, 1]),
        ("T[k] = Z * Seq(T[k-1])\nT[0] = Z\n@start T[2]", [0, 1, 1, 2, 4, 8]),
        ("S = P[2, 0]\nP[i, i] = 1\nP[i, j] = Z^(i - j) * P[i, j + 1]", [0, 0, 0, 1]),
        ("{S = Union(Z,Prod(Z,Set(S,card = 3))), Z = Atom}", [0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 2]),
        ("sys := {a = Atom, S = PowerSet(Sequence(a, 0 < card))}:", [1, 1, 1, 2, 2, 3]),
        ("{S = Cycle(Union(E, Z), card = 3), E = Epsilon};", [1, 1, 1, 1]),
    ],
)
def test_forms(text, counts):
    assert bsc.count(grammar(text), len(counts) - 1) == counts


@pytest.mark.parametrize(
    "data",
    [
        codecs.BOM_UTF8 + CLEAN.encode(),
        CLEAN.encode("utf-16"),
        CLEAN.encode("utf-16-le"),
        CLEAN.encode("utf-16-be"),
        CLEAN.encode("cp1252"),
        CLEAN.replace("Trees", "Trees\0").encode(),
        CLEAN.replace("\n", "\r\n").encode(),
        CLEAN.replace("\n", "\r").encode(),
        CLEAN.rstrip().encode(),
        CLEAN.replace(" ", "\t").encode(),
        CLEAN.replace(" ", "\u00a0").encode(),
        CLEAN.replace('"é"', "“é”").encode(),
        CLEAN.replace('"é"', "'é'").encode(),
        CLEAN.replace(" = ", " ::= ").encode(),
        CLEAN.replace(" = ", " := ").replace(")", ");").encode(),
    ],
)
def test_files_as_people_save_them(cli, tmp_path, data):
    outputs = []
    for content in (CLEAN.encode(), data):
        (tmp_path / "spec.grammar").write_bytes(content)
        outputs.append(cli("sample", tmp_path / "spec.grammar", "--size", "1e1", "--seed", 1)[:2])
    assert outputs[0] == outputs[1]
    assert outputs[0][0] == 0


def test_names_in_any_script():
    sampler = module("Árbol = hoja: Z | 木\n木 = Z * A\u0301rbol^2")
    assert sampler.sample(3) == ("Árbol", ("木", ("hoja",), ("hoja",)))


@pytest.mark.parametrize(
    ("text", "line", "column", "cause", "remedy"),
    [
        ("Tree = Z * Seq(Tre)", 1, 16, "undefined rule Tre", "did you mean Tree"),
        ("A = Z\nA = Z^2", 2, 1, "duplicate rule", "join the two"),
        ("A = x: Z | x: Z^2", 1, 12, "duplicate label", "its own label"),
        ("A = Z + B\nB = Z * B", 2, 1, "rule B is empty", "ends the recursion"),
        ("A = Z + PSet(Z, 2)", 1, 9, "needs 2 distinct", "MSet"),
        ("A = Cyc(Z, 0)", 1, 5, "empty", "never empty"),
        ("A = Seq(Z, 3..2)", 1, 5, "empty", "raise the upper bound"),
        ("A = Z * Seq(Seq(Z))", 1, 9, "infinitely many", "hold an atom"),
        ("A = A + Z", 1, 1, "infinitely many", "recursive path"),
        ("A = Z + B\nB = A * Seq(Z)", 1, 1, "(through B)", "recursive path"),
        ("A = 1 + A * A", 1, 1, "infinitely many", "recursive path"),
        ("@labelled\nA = Set(1 + Z, 2)", 2, 5, "no label tells it apart", "hold an atom"),
        ("A = Set(Z)", 1, 5, "ambiguous", "MSet if components may repeat and PSet"),
        ("@labelled\nA = MSet(Z)", 2, 5, "unlabelled construction", "use Set"),
        ("A = Sequ(Z)", 1, 5, "unknown construction", "did you mean Seq"),
        ("A = Z +\nB = Z", 1, 8, "end of the rule", "a name"),
        (
            "A = Seq(Z, k = 2)",
            1,
            14,
            "unexpected '='",
            "write ')' or '*' or '+' or ',' or '-' or '..' here",
        ),
        ('{A = "x"}', 1, 6, "unexpected character", "combstruct"),
        ("A = (Z + Z", 1, 11, "end of the file", "')'"),
        ('A = "x', 1, 5, "never closed", "closing quote"),
        ("A = Z $", 1, 7, "unexpected character", "looks like"),
        ("A = 2 * Z", 1, 5, "only number", "Z + Z"),
        ("@labeld\nA = Z", 1, 1, "unknown directive", "@labelled"),
        ("A = Z^k", 1, 7, "not a parameter", "family"),
        ("A = T[1]\nT[k] = Z * T[k-1]", 2, 12, "undefined rule T[-1]", "base case"),
        ("", 1, 1, "no rules", "such as"),
        ("{A = Prod(Z, B)}", 1, 14, "undefined rule B", "add a rule"),
        ("A = Z^999999999999", 1, 5, "at most 100,000", "smaller"),
        ("A = MSet(Z + Z, 100000)", 1, 5, "at most 10,000", "smaller"),
    ],
)
def test_diagnostics(text, line, column, cause, remedy):
    with pytest.raises(bsc.BscError) as raised:
        bsc.count(bsc.parse(text), 3)
    diagnostic = raised.value.diagnostics[0]
    assert (diagnostic.place.line, diagnostic.place.column) == (line, column)
    assert cause in diagnostic.cause
    assert remedy in diagnostic.remedy


def test_one_run_shows_every_error_with_a_caret(cli, tmp_path):
    (tmp_path / "bad.grammar").write_text("A = B + C\nA = Set(Z)\n")
    outcome = cli("count", tmp_path / "bad.grammar")
    assert (outcome.status, outcome.err.count("error:")) == (2, 4)
    assert "bad.grammar:1:9: error: undefined rule C\n    A = B + C\n            ^\n" in outcome.err


@pytest.mark.parametrize(
    ("syntax", "lines"),
    [
        (
            "bsc",
            [
                "!A = Z * * B",
                '    | "; C = (" # ; D = (',
                "!B = Seq(Z",
                "!@colors",
                "!C = Seq(Z,,",
                "    card = 2)",
                "D[k] := Z + Undefined",
                '!E = "open',
                "!F = Sequ(Z)",
                "!G = Z +",
                "H = Z",
            ],
        ),
        (
            "maple",
            [
                "g := {",
                "!A = Union(Z,, Set(A, card = 2),",
                "    Set(Z, size = 2)), # , X = (",
                "!B = Prod(Z, Z)",
                "`, C = ` = Set(Z, 2 = card), D[1] = Atom,",
                "!E = Sett(Z),",
                "!F = Prod(Z}:",
            ],
        ),
        (
            "lark",
            [
                '!start: "a" ) b',
                '    | "c"',
                "B: /x",
                "    c: (/x",
                "!%import",
                "!c: 'c'",
                '!d: "d"~3..2',
                '!e: ("e"',
            ],
        ),
        ("arbogen", ["!set min", "!A ::= <z> +", "/*", "B ::= (", "*/", "!C = <z>", "D ::= <z>"]),
        ("brain", ["@size 9", "!A = B | C", "{-", "B = (", "-}", "C = D.", "!D = | E."]),
    ],
)
def test_each_faulty_rule_is_reported_once(syntax, lines):
    """A ! marks each line that has a fault."""
    with pytest.raises(bsc.BscError) as raised:
        bsc.parse("\n".join(line.removeprefix("!") for line in lines), syntax=syntax)
    faulty = [number for number, line in enumerate(lines, 1) if line.startswith("!")]
    assert [each.place.line for each in raised.value.diagnostics] == faulty


def test_faults_on_one_line_and_the_most_that_are_reported():
    with pytest.raises(bsc.BscError) as raised:
        bsc.parse("A = Z Z; " * 60)
    assert [each.place.start for each in raised.value.diagnostics] == list(range(6, 450, 9))


@pytest.mark.parametrize("quoted", ['"#;"', "'#;'", "“#;”", "‘#;’"])
def test_a_directive_may_quote_any_text(quoted):
    (weight,) = grammar(f'@weight {quoted} 2 # it\'s heavy\nA = "#;" | Z').steering
    assert (weight.name, weight.value) == ('"#;"', 2)


def test_an_unreachable_rule_is_a_warning(cli, tmp_path):
    (tmp_path / "spec.grammar").write_text("A = Z\nB = Z\n")
    outcome = cli("count", tmp_path / "spec.grammar", "--up-to", 1, "--json")
    assert (outcome.status, outcome.out) == (0, "[0, 1]\n")
    assert ":2:1: warning: rule B is unreachable" in outcome.err


def test_an_empty_literal_is_a_warning_unless_its_size_is_given():
    (warning,) = bsc.parse('S = "a" * S | "" | "b" * ""').warnings
    assert (warning.place.column, warning.cause[:13]) == (15, '"" has size 1')
    assert bsc.parse('S = "a" * S | "":0 | "":1').warnings == ()
