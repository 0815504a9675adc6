"""The front ends for arbogen and Boltzmann Brain, and telling the languages apart."""

import bsc
import pytest
from bsc import syntax
from bsc.errors import BscError, Source
from bsc.model.grammar import Reading
from bsc.syntax.detection import syntax_of
from derivations import CATALAN, MOTZKIN, counts, fault_of


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("T ::= <1> + T * T * <z>", CATALAN),
        ("set try 50\nset eps1 0.01\nT ::= <z> * SEQ(T) // plane trees", [0, *CATALAN[:6]]),
        ("/* U ::= <z>\n*/ T ::= Leaf * <z> + <z> * (T\n + T * T)", MOTZKIN),
        ("A-b ::= Leaf + <z^3> * A-b  B ::= <z>", [1, 0, 0, 1, 0, 0, 1]),
        ("M = Leaf | Unary M | Binary M M.", MOTZKIN),
        ("M = Leaf | Unary M (2) | Binary M M.", [0, 1, 0, 2, 0, 6, 0]),
        ("{- plane\ntrees -} T = Node [T]. -- a list", [0, *CATALAN[:6]]),
        ("@generate P\n@withIO y\nN = Z (0) | S N.\nP = (N, N).", [1, 2, 3, 4, 5, 6, 7]),
        ("Forest = [T].\nT = Node Forest.", CATALAN),
        # Lambda terms in de Bruijn's notation, OEIS A105633.
        ("L = Abs L | App L L | Var D (0).\nD = S D | Z.", [0, 1, 2, 4, 9, 22, 57]),
    ],
)
def test_peer_counts(text, expected):
    assert counts(text) == expected


@pytest.mark.parametrize(
    ("text", "size"),
    [
        ("set min 10\nset max 30\nT ::= <z> * SEQ(T)", (10, 30)),
        ("set min 10\nT ::= <z> * SEQ(T)", (10, 20)),
        ("set max 30\nT ::= <z> * SEQ(T)", (10, 30)),
        ("set max 9\nT ::= <z> * SEQ(T)", (0, 9)),
        ("@lowerBound 10\n@upperBound 30\n@size 500\nT = Node [T].", (10, 30)),
        ("@size 100\nT = Leaf | Node T T.", (90, 110)),
    ],
)
def test_sizes_in_the_file_are_the_default(text, size):
    grammar = bsc.parse(text)
    assert grammar.size == size
    sampler = bsc.load(grammar)
    assert size[0] <= sampler.size_of(sampler.sample(rng=1)) <= size[1]


def test_constructors_are_labels():
    sampler = bsc.load(bsc.parse("T = Leaf | Node T T."))
    assert sampler.sample(3) == ("Node", ("Leaf",), ("Leaf",))


@pytest.mark.parametrize(
    ("heading", "mark", "share", "warnings"),
    [("", "0.3", 0.3, 0), ("@size 2000", "300", 0.15, 0), ("", "300", 0.3, 1)],
)
def test_marks_are_shares(heading, mark, share, warnings):
    grammar = bsc.parse(f"{heading}\nM = Leaf | Unary M (2) [{mark}] | Binary M M.")
    (each,) = grammar.steering
    assert (each.name, each.value, each.is_share, each.place.text) == ("Unary", share, True, mark)
    assert len(grammar.warnings) == warnings


@pytest.mark.parametrize(
    ("dialect", "text", "cause", "culprit"),
    [
        ("arbogen", "T ::= <z> + * T", "unexpected '*'", "*"),
        ("arbogen", "set min 9\nset max 3\nT ::= <z>", "below the least", "3"),
        ("arbogen", "set min many\nT ::= <z>", "not a size", "many"),
        ("brain", "T = Leaf | Node Tree.", "undefined rule", "Tree"),
        ("brain", "@generate U\nT = Leaf.", "undefined rule", "U"),
        ("brain", "T = Leaf | Node T\nU = Other.", "end of the rule", ""),
        ("brain", "@size 100\nT = Leaf | Node T [300].", "300% of the size", "300"),
        ("brain", "T = Leaf [0.1] | Node U.\nU = Leaf.", "several constructors", "0.1"),
    ],
)
def test_faults_have_their_place(dialect, text, cause, culprit):
    found, place = fault_of(text, syntax=dialect)
    assert cause in found
    assert place == culprit


@pytest.mark.parametrize(
    ("before", "opening", "middle", "closing", "after"),
    [
        ("start: ", "(", '"a"', ")", ""),
        ("start: /", "(", "a", ")", "/"),
        ("grammar G; s : ", "(", "'a'", ")", ";"),
        ("<s> ::= ", "{", '"a"', "}", ""),
        ("T ::= ", "SEQ(", "<z>", ")", ""),
        ("T = C ", "[", "T", "]", "."),
    ],
)
def test_deep_nesting_is_refused(before, opening, middle, closing, after):
    with pytest.raises(BscError, match="nested"):
        bsc.parse(before + opening * 5_000 + middle + closing * 5_000 + after)


@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [
        ("-", "T ::= Z + Z * T * T", "bsc"),
        ("-", 'T ::= "<z>" | leaf: "--" * T # <1> and so on.', "bsc"),
        ("-", "T := Seq(Z, <1)\n@weight a 1.", "bsc"),
        ("-", "# a comment\nsys := {T = Prod(Z, Set(T))}:", "maple"),
        ("-", "// a comment\n%import common.INT\nstart: INT", "lark"),
        ("-", '?list{x}.2 : "<z>"', "lark"),
        ("-", "{- a comment -}\nT = A | B T1. -- another", "brain"),
        ("a.spec", "T ::= Z + Z * T * T", "bsc"),
        ("a.spec", "T = Z * Seq(T)", "bsc"),
        ("a.spec", "{T = Prod(Z, Set(T))}", "maple"),
        ("a.spec", "T ::= Leaf + <y> * T", "arbogen"),
        ("a.alg", "T = Leaf", "brain"),
        ("A.LARK", "", "lark"),
        ("a.bnf", "", "bnf"),
        ("-", '; sums\n<z> ::= "a" | <z> <z>', "bnf"),
        ("-", "restart: with(combstruct): s := [S, {S = Set(Z)}, labeled];", "maple"),
        ("a.g4", "", "antlr"),
        ("-", "/** A */\nparser grammar P;", "antlr"),
    ],
)
def test_detection(name, text, expected):
    assert syntax_of(Source(name, text)) == expected


def test_the_flag_overrides_the_suffix():
    assert bsc.count(syntax.parse("T = Z + Z", "a.lark", Reading(syntax="bsc")), 1) == [0, 2]
