"""Every front end, on damaged files: a result or a diagnostic, never a traceback or a hang."""

import os
import re
import signal
from collections import Counter
from contextlib import contextmanager
from dataclasses import replace
from random import Random

import bsc
import pytest
from bsc.catalogue import examples
from bsc.emit.restoring import written_system
from bsc.errors import BscError
from bsc.oracle.solution import steered
from bsc.syntax import FRONT_ENDS
from support import ROOT

MUTANTS = 30_000 if os.environ.get("BSC_LONG_FUZZ") else 600
SECONDS = 30


def example_files(suffix):
    return [path.read_text(encoding="utf-8") for path in sorted(ROOT.glob(f"examples/*{suffix}"))]


ORIGINALS = {
    "bsc": [
        *examples().values(),
        *example_files(".grammar"),
        '@start T[3]\n@weight a 1.5\n@share "x" 30%\nT[0] = a: "x":2\nT[k] ::= Z^k * Seq(T[k-1], 1..2);',
    ],
    "maple": [
        "{S = Union(Z, Prod(Z, Set(S, card = 3))), Z = Atom}",
        (
            "g := {A = Cycle(B, 2 <= card), B = PowerSet(C[1], card >= 1), C[1] = Prod(a, `e`),\n"
            " a = Atom, `e` = Union(Epsilon, Sequence(a, card < 3))}: # done"
        ),
        (
            "> with(combstruct): (* two\nlines *) spec := [S, {B = Set(a[1], 1 <= card),\n"
            '> a[1] = Atom, S = Cycle(B)}, labeled]: print("{"); seq(count(spec, size=n), n=0..9);'
        ),
    ],
    "lark": [
        *example_files(".lark"),
        (
            'start: list{item, ","}~1..2 -> all\n  | "if"i NAME\nlist{x, s}: x (s x)*\n'
            '!item.2: ["a".."f"] T?\nNAME: /[fi]\\w{0,2}\\b/i\nT.3: "<" /[^>]+?(?<!a)/ ">"\n%ignore " "'
        ),
        (
            'start: _a+ | on{two, A}\n_a: A | B "\\n"\non{f, x}: f{x}\ntwo{x}: x x\nA: "a" | B~2\n'
            "%import common.DIGIT -> B\n%extend A: /\\x41|(b*c)+/\n%override _a: B\n%declare C d"
        ),
        'start: ("g" notes | "(" [C] start ")")+\nnotes: ("\\n" | C | /a$/m)* -> all\nC: /#.*/',
    ],
    "abnf": [
        *example_files(".abnf"),
        's = 1#t [%s"a" / <any t except "0">] *2(%d48.49) ; c\ns =/ 0<x> / u\nt = DIGIT / %x100-FFFF',
    ],
    "ebnf": [
        "[1] s ::= (t - 'ab')+ /* c */ | #x20 [^a-c]?\n[2] t ::= [#x9-#x800] | u - '()'\nu ::= '(' u* ')'",
        "s ::= 'if' N (',' N^x)*\n<?TOKENS?>\nN ::= [a-z]+ - 'do'\nW ::= ' ' /* ws: definition */",
        '(* c *) s = 2 * a b, {"x" | ? p ?}-, [NUM] ;\na b = "0".."3" - "1" .',
    ],
    "regex": [r"^(?:[a-c\d]{1,3}|\w+?@)(?<!a)\.[^a]*$", "(?i)(?=.*b)[\u0100-\u0400ab]{2,}\\b"],
    "json": ['{"<start>": ["<d> <start>", ""], "<d>": [["0"], ["<d>", "1"], ["x", {"prob": 1}]]}'],
    "ponyge": ["<e> ::= (<e> \"|\" <e>) | x[<i>] # c\n<i> ::= GE_RANGE:4 | 'a'\n'b'"],
    "nltk": ["%start S\nS -> N 'run' [0.5] | S 'and' S [0.5]\nN -> 'cats' | 'dogs' |"],
    "antlr": [
        (
            "grammar Sums;\noptions { caseInsensitive = true; }\ntokens { X }\n@header { a { b } }\n"
            "start returns [int[] v] : xs+=sum (';' sum)*? EOF # All | ~(ID | ';') . { go(); } ;\n"
            "sum : <assoc=right> sum '+' sum | {ok()}? ID | 'if' TEXT ; // done\n"
            "ID : L (L | '0'..'1')* ;\nfragment L : [f-i\\u00e9] ;\n"
            "TEXT : '(' (TEXT | ~[ -x])*? ')' ;\nWS : [ \\n]+ -> channel(HIDDEN) ;"
        ),
        (
            "grammar Tags;\nstart : (A | OPEN B* CLOSE | T)+ ;\nA : 'a'+ ;\n"
            "OPEN : '<' -> pushMode(IN) ;\nQ : '?' -> more, mode(IN) ;\nmode IN;\nB : 'b' ;\n"
            "C : 'c' -> type(A) ;\nCLOSE : '>' -> popMode ;\nT : '!' -> mode(DEFAULT_MODE) ;\n"
            "S : '_' -> skip, popMode ;"
        ),
    ],
    "bnf": [
        (
            '(* sums *)\n<sum> ::= <digit>+ | "(" <sum> { \'+\' <sum> } ")" [<sign mark>] ; # done\n'
            '<digit> ::= "0".."3" | [a-c] | "x" | ... | "z"\n<sign mark> ::= "\\"" | "" | ε | <sum>?'
        ),
        "; plain\n<e> ::= <e> + <d> | (<e>) | <empty>\n<d> ::= 0 | ... | 9\n  | <e>\n<d> → <= | if",
    ],
    "arbogen": [
        "set min 10\nset max 20\nset seed 1\n// trees\nT ::= <z> + <z> * T * SEQ(T)",
        "/* two\nrules */ A ::= Leaf + (B + <1>) * <z^3>\nB ::= A * A * <z> # end",
    ],
    "brain": [
        "@size 1000\n@generate M\n-- trees\nM = Leaf | Unary M (2) [300] | Binary M M.",
        "@lowerBound 5\n@upperBound 9\n{- lists -} T = Node F (1) [0.5] | Two P.\nF = [T].\nP = (T, T).",
    ],
}
ODDITIES = [
    *"()[]{}<>|*+?~^.,:;=\"'`\\/#@%!-_ \n\t\0é×ε²٣\u200b\ufeff\ud800",
    *("0", "1", "-1", "257", "1e999", "999999999999", "9" * 5_000, "Z", "..", "->", '""', "\\u12"),
]


def pieces(text):
    return re.findall(r"\w+|\s+|.", text)


def mutant(rng, originals):
    parts = pieces(rng.choice(originals))
    for _ in range(rng.choice((1, 1, 1, 2, 4))):
        here = rng.randrange(len(parts) + 1)
        there = rng.randrange(len(parts) + 1)
        words = [index for index, part in enumerate(parts) if part.isalnum()]
        match rng.randrange(6):
            case 0:
                del parts[here : here + rng.choice((1, 1, 3, 1_000))]
            case 1:
                parts[here : here + rng.randrange(2)] = [rng.choice(ODDITIES)]
            case 2:
                parts[here:here] = parts[there : there + rng.randint(1, 8)]
            case 3:
                parts[here : here + 1] = [rng.choice(pieces(rng.choice(originals)))]
            case 4 if words:
                # A word for a word keeps the syntax whole, and so reaches the later checks.
                parts[rng.choice(words)] = parts[rng.choice(words)]
            case _:
                lines = "".join(parts).split("\n")
                lines.insert(
                    rng.randint(0, len(lines)), rng.choice(rng.choice(originals).split("\n"))
                )
                parts = pieces("\n".join(lines))
    return "".join(parts)


@contextmanager
def deadline():
    def give_up(*_):
        raise TimeoutError(f"no answer in {SECONDS} s")

    if not hasattr(signal, "SIGALRM"):
        yield
        return
    previous = signal.signal(signal.SIGALRM, give_up)
    signal.alarm(SECONDS)
    try:
        yield
    finally:
        signal.alarm(0)
        signal.signal(signal.SIGALRM, previous)


def outcome(text, syntax):
    try:
        grammar = bsc.parse(text, syntax=syntax)
        bsc.count(grammar, 6)
        if grammar.layout:
            written_system(grammar)
        if syntax in ("lark", "antlr", "bnf", "abnf", "ebnf"):
            steered(replace(grammar, balanced=True), None, 128)
    except BscError as fault:
        assert "help: " in str(fault)
        return "refused"
    assert all("help: " in str(warning) for warning in grammar.warnings)
    return "counted"


@pytest.mark.slow
@pytest.mark.parametrize("syntax", FRONT_ENDS)
def test_mutants_get_a_result_or_a_diagnostic(syntax):
    originals = ORIGINALS[syntax]
    assert {outcome(text, "regex" if syntax == "regex" else None) for text in originals} == {
        "counted"
    }
    outcomes = Counter()
    for seed in range(MUTANTS):
        text = mutant(Random(seed), originals)
        try:
            with deadline():
                # Every fourth goes through the detection of its syntax.
                outcomes[outcome(text, syntax if seed % 4 else None)] += 1
        except Exception as failure:
            raise AssertionError(f"mutant {seed}: {text!a}") from failure
    assert min(outcomes["counted"], outcomes["refused"]) > MUTANTS // 20
