"""Samplers in C: their law, their interface, and how they build."""

import json
import os
import re
import shutil
import subprocess
from collections import Counter
from dataclasses import replace
from functools import cache
from math import comb
from pathlib import Path
from random import Random

import bsc
import pytest
from bsc import pipeline
from bsc.emit import c as back_end
from bsc.plan.model import Request
from bsc.verify import verify
from bsc.verify.c import loaded
from bsc.verify.statistics import chi_square_p
from support import LEAST_P, ROOT, grammar, replacing, run_bsc, same_law

pytestmark = pytest.mark.skipif(not shutil.which("cc"), reason="there is no C compiler named cc")
slow = pytest.mark.slow

STRICT = ["-Wall", "-Wextra", "-pedantic", "-Werror"]
SANITIZED = ["-g", "-O1", "-fsanitize=address,undefined", "-fno-sanitize-recover=all"]
TREES = 'B = "." | "(" * B * B * ")"'
WEIGHTED = 'S = Seq(a: "a" | b: "b" * S * "c", <=3) * ("d" | "ee":2)\n@weight b 1.7'
BLOCKS = r"""start: line+
line: "x" _NL | "if:" _NL _INDENT line+ _DEDENT
_NL: /\n */
%declare _INDENT _DEDENT"""
JSON = ROOT / "examples" / "json.lark"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def build(*arguments, compiler="cc"):
    if not shutil.which(compiler):
        pytest.skip(f"{compiler} is not installed")
    done = subprocess.run(
        [compiler, *arguments, "-lm"], capture_output=True, text=True, check=False
    )
    assert done.returncode == 0, done.stderr


def command(parsed, *flags, **arguments):
    """Builds the command, and gives a function from its flags to its texts."""
    Path("gen.c").write_text(bsc.compile(parsed, target="c", **arguments))
    build("-std=c99", *STRICT, *flags, "-DBSC_MAIN", "gen.c", "-o", "gen")

    def texts(*words):
        printed = subprocess.check_output(["./gen", "--null", "--seed", "1", *map(str, words)])
        return printed.decode(arguments.get("encoding", "utf-8")).split("\0")

    return texts


@cache
def planned(text):
    return pipeline.plan_in_c(grammar(text), Request(target="c"))


def plant(monkeypatch, old, new):
    fixed = back_end._fixed_code
    edit = replacing(old, new)
    monkeypatch.setattr(
        back_end,
        "_fixed_code",
        lambda *a, **k: edit(code) if old in (code := fixed(*a, **k)) else code,
    )


def law_of_trees(size):
    """Of the number of dots in the left subtree of the root, by octave from the nearer end."""
    dots, law = (size + 2) // 3, Counter()
    catalan = [1]
    for n in range(dots):
        catalan.append(catalan[-1] * (4 * n + 2) // (n + 2))
    assert catalan[10] == comb(20, 10) // 11
    for left in range(1, dots):
        law[octave(left, dots)] += catalan[left - 1] * catalan[dots - left - 1] / catalan[dots - 1]
    return law


def octave(left, dots):
    return left.bit_length() if 2 * left < dots else -(dots - left).bit_length()


def left_dots(text):
    depth = 0
    for at, character in enumerate(text[1:], 1):
        depth += (character == 40) - (character == 41)
        if not depth:
            return text.count(b".", 0, at + 1)


@pytest.mark.parametrize(
    ("way", "small", "searched", "fault"),
    [
        (
            "cells",
            40,
            40,
            ("outcome->share *= share;", "outcome->share *= share * (way ? 1.1 : 1);"),
        ),
        ("search", 0, 40, ("double left = bsc_uniform(s)", "double left = 0.93 * bsc_uniform(s)")),
        (
            "bands",
            0,
            0,
            ("bsc_add_zone(s, &zone, mass);", "bsc_add_zone(s, &zone, mass * (1 + 0.1 * side));"),
        ),
    ],
)
def test_each_way_of_choosing_is_uniform_and_a_fault_is_caught(
    monkeypatch, way, small, searched, fault
):
    trees = [set(), {b"."}]
    for dots in range(2, 7):
        trees.append(
            {b"(%s%s)" % (a, b) for k in range(1, dots) for a in trees[k] for b in trees[dots - k]}
        )
    plan = planned(TREES)
    plan = replace(plan, fits=plan.fits._replace(small=small, listed=searched))

    def fit():
        with loaded(grammar(TREES), plan) as texts:
            rng = Random(1)
            seen = Counter(texts.draw(16, rng) for _ in range(40_000))
        return seen.keys() == trees[6] and chi_square_p(seen, dict.fromkeys(trees[6], 1))

    assert fit() > LEAST_P
    plant(monkeypatch, *fault)
    assert fit() < LEAST_P


@slow
def test_sizes_past_the_tables_follow_the_exact_law_and_a_fault_is_caught(monkeypatch):
    size = 4_000
    law = law_of_trees(size)
    assert planned(TREES).fits.capacity < size / 10

    def fit():
        with loaded(grammar(TREES), planned(TREES)) as texts:
            rng = Random(1)
            seen = Counter(octave(left_dots(texts.draw(size, rng)), 1334) for _ in range(20_000))
        return chi_square_p(seen, law)

    assert fit() > LEAST_P
    plant(
        monkeypatch,
        "if (trial >= share) continue;",
        "if (trial >= 0.9 * share) continue;\nreturn way;",
    )
    assert fit() < LEAST_P


@slow
@pytest.mark.parametrize(
    "parsed",
    [
        lambda: grammar(WEIGHTED),
        lambda: replace(bsc.read(JSON), balanced=True),
        lambda: bsc.parse(BLOCKS, syntax="lark"),
        lambda: grammar('@labelled\nW = Seq("a" * Seq("b") | "cc":2) * Seq("d")'),
    ],
)
def test_verify_passes(parsed):
    findings = verify(parsed(), target="c")
    assert findings.passed and "skip" not in findings.report, findings.report


@slow
def test_verify_catches_a_fault_at_large_sizes(monkeypatch):
    plant(
        monkeypatch,
        "if (trial < share * zone->sure)",
        "if (size > 300 || trial < share * zone->sure)",
    )
    findings = verify(grammar(TREES), target="c")
    assert not findings.passed and "FAIL size 16" not in findings.report


@pytest.mark.parametrize(
    ("parsed", "arguments"),
    [
        (lambda: grammar(WEIGHTED), {"size": (4, 9)}),
        (lambda: bsc.parse(BLOCKS, syntax="lark"), {"size": (5, 16)}),
        (lambda: bsc.parse("25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9]", syntax="regex"), {}),
        (lambda: grammar(TREES), {"size": (1, 13), "spread": "objects"}),
        (lambda: bsc.read(JSON), {"size": (1, 5), "balanced": True, "spacing": "varied"}),
    ],
)
def test_the_law_is_that_of_the_python_module(parsed, arguments):
    module, rng = bsc.load(parsed(), **arguments), Random(1)
    ours = Counter(command(parsed(), **arguments)("--count", 20_000))
    assert same_law(ours, Counter(module.sample_text(rng=rng) for _ in range(20_000))) > LEAST_P


def test_wide_classes_and_long_finite_languages():
    pattern = "[\x7e-\x81\u0700-\u0900\uff00-\U00010100]{300}"
    texts = command(bsc.parse(pattern, syntax="regex"))("--count", 200)
    assert all(re.fullmatch(pattern, text) for text in texts)
    seen = Counter("".join(texts))
    assert len(seen) == 4 + 513 + 513 and chi_square_p(seen, dict.fromkeys(seen, 1)) > LEAST_P
    assert set(
        command(bsc.parse("[\xfe\xff]", syntax="regex"), encoding="latin-1")("--count", 50)
    ) == {*"\xfe\xff"}


def test_the_command():
    texts = command(bsc.read(JSON), balanced=True)
    assert texts("--size", "1e3..10^4", "--count", 9)[:4] == texts(
        "--size=1_000..10000", "--count", 4
    )
    assert all(json.loads(f"[{text}]") for text in texts("--count", 300))
    texts("--count", 3, "--output-dir", "a/b")
    assert [path.read_text() for path in sorted(Path("a/b").iterdir())] == texts("--count", 3)
    for wrong in (
        "--size 0",
        "--size x",
        "--count",
        "--sise 3",
        "--output-dir gen.c",
        "--size 1e30",
    ):
        done = subprocess.run(
            ["./gen", *wrong.split()], capture_output=True, text=True, check=False
        )
        assert done.returncode == 2 and "help:" in done.stderr
    sampled = run_bsc("sample", JSON, "--balanced", "--target", "c", "--seed", 1, "--count", 3)
    assert sampled.stdout.splitlines() == texts("--count", 3)


def test_literals_and_names_stay_text(cli):
    literals = ["*/", "/*", '"', "??/", "\\", "\0", "é\u202e", "%s{}", "x" * 5_000, "\\x41", "bsc_"]
    rule = " * ".join(json.dumps(each) for each in literals)
    Path("a*?.grammar").write_text(
        f"# */ ??/\n# \\\n# \\x41 é\nBSC_OK = {rule} * Seq('?')\n", encoding="utf-8"
    )
    flags = "compile", "a*?.grammar", "--target", "c", "--prefix", "odd", "-o", "gen.c"
    assert cli(*flags).status == 0
    build("-std=c99", *STRICT, "-DBSC_MAIN", "gen.c", "-o", "gen")
    assert subprocess.check_output(["./gen", "--size", "13"]).decode() == "".join(literals) + "??\n"
    source = Path("gen.c").read_text()
    assert cli(*flags, "--check").status == cli("regenerate", "--check", "gen.c").status == 0
    Path("gen.c").write_text(source.replace("4 + 128.0", "5 + 128.0"))
    assert cli(*flags, "--check").status == 1
    assert cli("regenerate", "gen.c").status == 0 and Path("gen.c").read_text() == source


@pytest.mark.parametrize(
    ("text", "flags", "cause"),
    [
        ('T = "a" * MSet(T)', [], "no MSet"),
        (TREES, ["--exact"], "no --exact"),
        (TREES, ["--prefix", "a-b"], "no name in C"),
        (TREES, ["--size", 3], "no object has size 3"),
        ('S = "λ"', ["--encoding", "latin-1"], "no character"),
        ('S = Seq("a" | "b", <=50000)', ["--size", 40_000], "no curves"),
    ],
)
def test_refusals(cli, text, flags, cause):
    Path("g.grammar").write_text(text, encoding="utf-8")
    done = cli("compile", "g.grammar", "--target", "c", *flags)
    assert done.status == 2 and cause in done.err


def test_a_missing_compiler_is_named():
    done = run_bsc("sample", "binary_words", "--target", "c", env=os.environ | {"CC": "./absent"})
    assert done.returncode == 2 and "cannot run ./absent" in done.stderr


@pytest.mark.parametrize(
    ("compiler", "flags"),
    [("cc", []), *(pytest.param(name, SANITIZED, marks=slow) for name in ("gcc", "clang"))],
)
def test_the_fixed_code_on_its_own(compiler, flags):
    fixed = ROOT / "templates" / "c"
    build(
        "-std=c99",
        *STRICT,
        *flags,
        "-I",
        fixed,
        Path(__file__).with_name("unit.c"),
        compiler=compiler,
    )
    assert subprocess.check_output("./a.out") == b"passed\n"


@slow
@pytest.mark.parametrize("compiler", ["gcc", "clang"])
def test_a_real_grammar_under_the_sanitizers(compiler):
    Path("gen.c").write_text(bsc.compile(bsc.read(JSON), target="c", balanced=True))
    for flags in (["-O2"], SANITIZED):
        build("-std=c99", *STRICT, *flags, "-DBSC_MAIN", "gen.c", compiler=compiler)
        printed = subprocess.check_output(
            ["./a.out", "--size", "1..30000", "--count", "200", "--seed", "1"]
        )
        assert len([json.loads(line) for line in printed.splitlines()]) == 200


@slow
@pytest.mark.parametrize("compiler", ["g++", "clang++"])
def test_two_grammars_in_one_program_in_c_plus_plus(compiler):
    Path("trees.c").write_text(bsc.compile(grammar(TREES), target="c", prefix="trees"))
    Path("word.c").write_text(bsc.compile(grammar('W = "w"'), target="c", prefix="word"))
    Path("both.cpp").write_text("""#include <cstdio>
        #include "trees.c"
        #include "word.c"
        int main() {
            char text[99];
            size_t length;
            trees_sampler *trees = trees_new(1);
            word_sampler *word = word_new(1);
            return trees_draw(trees, 4, 4, text, 99, &length) != TREES_OK
                || word_draw(word, 0, 9, text + length, 9, &length) != WORD_OK || std::puts(text) < 0;
        }""")
    build("-O2", *STRICT, "both.cpp", compiler=compiler)
    assert subprocess.check_output("./a.out") == b"(..)w\n"


@slow
def test_libfuzzer_finds_the_bug_that_it_misses_alone(cli):
    cli("compile", JSON, "--target", "c", "--prefix", "json", "-o", "json.c")
    example = sorted((ROOT / "examples" / "libfuzzer").glob("*.c"))
    for flags, status in ([], 77), (["-DPLAIN"], 0):
        build("-O1", "-fsanitize=fuzzer", "-I.", *flags, *example, "json.c", compiler="clang")
        done = subprocess.run(
            ["./a.out", "-seed=1", "-runs=300000"], capture_output=True, check=False
        )
        assert done.returncode == status
