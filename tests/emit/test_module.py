"""The contract of a generated module."""

import ast
import gc
import json
import random
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import bsc
import pytest
from bsc import routes
from support import ROOT, grammar, module, planned


@pytest.mark.parametrize(
    ("text", "size", "objects"),
    [
        ("A = Z + Z", 1, {("A", "#1"), ("A", "#2")}),
        ("binary_trees", 3, {("B", ("B",), ("B",))}),
        ("unary_binary_trees", 2, {("V", ("V",))}),
        ("plane_trees", 2, {("Tree", (("Tree", ()),))}),
        (
            'E = num: D | add: "(":0 * E * "+" * E * ")":0\nD = "0" | "1"',
            1,
            {("num", ("D", "0")), ("num", ("D", "1"))},
        ),
        (
            'A = Seq("a" + Z + B + x: Z)\nB = Z',
            1,
            {("A", (item,)) for item in ("a", ("#2",), ("B",), ("x",))},
        ),
        ("A = Seq(Z * Seq(Z)^2, 1)", 2, {("A", ((0, 1),)), ("A", ((1, 0),))}),
        ("A = PSet(Seq(Z, >=1), 1)", 900, {("A", (900,))}),
        ("@labelled\nA = Z * Seq(Z)", 2, {("A", 1, (2,)), ("A", 2, (1,))}),
        ('A = "x" | "y" * Seq(Z)', 1, {("A", "x"), ("A", "#2", 0)}),
        ("{S = Sequence(Union(a, b)), a = Atom, b = Atom}", 1, {("S", ("a",)), ("S", ("b",))}),
    ],
)
def test_shapes(text, size, objects):
    assert {module(text).sample(size, rng=seed) for seed in range(60)} == objects


def test_text_and_json():
    sampler = module('E = "1" | add: "(":0 * E * "+" * E * ")":0 | bang: E * Seq("!", 2)')
    obj = ("add", ("bang", ("E", "1"), 2), ("E", "1"))
    assert (sampler.to_text(obj), sampler.size_of(obj)) == ("(1!!+1)", 5)
    assert json.loads(sampler.to_json(obj)) == ["add", ["bang", ["E", "1"], 2], ["E", "1"]]
    assert sampler.count_labels(obj) == {
        '"1"': 2,
        "add": 1,
        '"("': 1,
        '"+"': 1,
        '")"': 1,
        "bang": 1,
        '"!"': 2,
    }


def test_canonical_forms_ignore_order_and_rotation_alone():
    ring = module('N = Cyc("a" + "b" + "c")')
    forms = [ring.canonical(("N", tuple(word))) for word in ("aabc", "bcaa", "caab", "aacb")]
    assert forms[0] == forms[1] == forms[2] != forms[3]
    trees, leaf = module("unordered_trees"), ("Tree", ())
    stem = ("Tree", (leaf,))
    assert trees.canonical(("Tree", (leaf, stem))) == trees.canonical(("Tree", (stem, leaf)))
    assert trees.canonical(("Tree", (leaf, leaf))) != trees.canonical(("Tree", (stem,)))


def test_copies_share_one_object():
    items = module("A = MSet(Seq(Z + Z, 2), 30)").sample(60, rng=1)[1]
    assert len(set(map(id, items))) < len(items) == 30


def test_depth_is_no_obstacle():
    sampler, limit = module("Chain = Z + Z * Chain"), sys.getrecursionlimit()
    obj = sampler.sample(50_000)
    assert sampler.size_of(obj) == 50_000
    assert hash(sampler.canonical(obj)) == hash(
        sampler.canonical(sampler.from_json(sampler.to_json(obj)))
    )
    assert sys.getrecursionlimit() == limit
    tall = "\n".join(f"R{i} = Z * R{i + 1}" for i in range(1200)) + "\nR1200 = Z + Z"
    assert module(tall).size_of(module(tall).sample_free()) == 1201


def test_sizes_and_windows():
    sampler = module("binary_trees")
    assert {sampler.size_of(sampler.sample(10, tolerance=0.3, rng=seed)) for seed in range(60)} == {
        7,
        9,
        11,
        13,
    }
    assert {sampler.size_of(sampler.sample((2, 6), rng=seed)) for seed in range(40)} == {3, 5}
    assert (
        max(sampler.size_of(sampler.sample_free(rng=seed, ceiling=9)) for seed in range(200)) == 9
    )
    tuned = module("partitions", size=50_000, tolerance=0.1)
    sizes = [tuned.size_of(tuned.sample(rng=seed)) for seed in range(40)]
    assert 45_000 <= min(sizes) < 47_500
    assert 52_500 < max(sizes) <= 55_000


@pytest.mark.parametrize(
    "text", ["set_partitions", "partitions", "permutations", "functional_graphs"]
)
def test_a_range_is_served_whole(text):
    sampler = module(text, size=(10, 6000))
    for size in (10, 1024, 1025, 2345, 6000):
        assert sampler.size_of(sampler.sample(size, rng=size)) == size


@pytest.mark.parametrize(
    ("text", "size", "words"),
    [
        ("secondary_structures", (6, 11), "nearest that exist: 5 and 12"),
        ("alcohols", 10**9 + 1, "1,000,000,000 and 1,000,000,003"),
        ("A = Z + Z^2", 3, "nearest that exist: 2"),
        ("set_partitions", 10**10, "memory"),
        ("T = Z + Z * MSet(T, >=30)", 10**6, "give a tolerance"),
        ("A = Seq(Z^2 + Z^2) + Seq(Z)", 5001, "too rare"),
        ("binary_trees", -1, "0 or more"),
        ("binary_trees", 10**12 + 1, "not served"),
        ("binary_trees", 10**10 + 1, "memory"),
    ],
)
def test_sizes_that_are_refused_at_once(text, size, words):
    with pytest.raises(ValueError, match=words):
        module(text).sample(size)


def test_rare_sizes_come_from_tables():
    sampler = module("A = Seq(Z^2 + Z^2) + Seq(Z)")
    assert sampler.sample(999) == ("A", "#2", 999)


def test_global_state_is_left_alone():
    sampler, state = module("unordered_trees"), random.getstate()
    sampler.sample(2000)
    assert (random.getstate(), gc.isenabled()) == (state, True)
    gc.disable()
    try:
        sampler.sample(2000)
        assert not gc.isenabled()
    finally:
        gc.enable()


@pytest.mark.parametrize("text", ["unordered_trees", "identity_trees", "surjections"])
def test_threads_and_history_do_not_change_what_a_seed_gives(text):
    def draws(sampler, run, order):
        return dict(
            zip(
                order,
                run(lambda size: sampler.to_json(sampler.sample(size, rng=size)), order),
                strict=True,
            )
        )

    sizes, interval = list(range(1, 250, 7)), sys.getswitchinterval()
    expected = draws(bsc.load(grammar(text)), map, sizes)
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(8) as pool:
            assert draws(bsc.load(grammar(text)), pool.map, sizes[::-1]) == expected
    finally:
        sys.setswitchinterval(interval)


@pytest.mark.parametrize("name", ["unordered_trees", "unary_binary_trees"])
def test_a_million_nodes_with_no_packages(name):
    script = "import runpy, sys; m = runpy.run_path(sys.argv[1]); print(m['size_of'](m['sample'](1_000_000)))"
    command = [sys.executable, "-I", "-S", "-c", script, ROOT / "generated" / f"{name}.py"]
    assert subprocess.check_output(command, text=True) == "1000000\n"


HOSTILE = (
    r'''# """ \ '''
    + "'''"
    + r""" {{ 7 * 7 }} coding: latin-1
class  = None: "\"\"\"; raise SystemExit #" * sample | def: "\\" * import | "{% raw %}\n\u2028\u0000"
sample = Seq("'" | "\"", 1..2)
import = self: Z | run: Z * Laws
Laws   = x * z * atom
x = Z
z = Z + Z
atom = Z"""
)


def test_users_text_stays_text(tmp_path):
    source = bsc.compile(grammar(HOSTILE))
    docstring = ast.get_docstring(ast.parse(source), clean=False)
    assert all(line in docstring for line in HOSTILE.splitlines())
    sampler = module(HOSTILE)
    texts = {sampler.to_text(sampler.sample((1, 2), rng=seed)) for seed in range(100)}
    assert texts == {
        "{% raw %}\n\u2028\0",
        "\\",
        '"""; raise SystemExit #\'',
        '"""; raise SystemExit #"',
    }


@pytest.mark.slow
def test_modules_of_unusual_grammars_pass_ruff_and_mypy(tmp_path):
    texts = [
        HOSTILE,
        "A = Z",
        "A = 1",
        "A = Seq(Z)",
        "A = PSet(Z + Z + Z^2, 1..2) * Cyc(Z + Z, 2)",
        "A = PSet(Seq(Z, >=1), >=2)",
        "T = Z + Z + Z * PSet(T, 2)",
        "T = a: Z * PSet(T) | b: Z\n@weight b 0.6",
        'A = MSet("a" + "b" + Z^2)\n@weight a 2',
        "@labelled\nA = Cyc(Z^9 * Set(Z, <=2)) * Cyc(Z)",
        "@colours size\nA = Seq(Z)",
        "A = Z + Z^9 * Seq(Z + Z)",
        "A = PSet(W)\nW = Z + Z * W + Z * W",
        "A = MSet(Seq(Z, >=1), 3)",
    ]
    sources = [bsc.compile(grammar(text)) for text in texts]
    sources.append(planned("T = Z + Z * Seq(Z + T)", route=routes.FittedRoute)[1])
    for number, source in enumerate(sources):
        (tmp_path / f"sampler{number}.py").write_text(source, encoding="utf-8")
    for tool in (
        ["ruff", "check", "--isolated", "--no-cache"],
        ["mypy", "--strict", "--config-file="],
    ):
        result = subprocess.run(
            [sys.executable, "-m", *tool, "."],
            cwd=tmp_path,
            capture_output=True,
            text=True,
            check=False,
        )
        assert result.returncode == 0, result.stdout


def test_a_module_holds_only_what_it_needs():
    words = bsc.compile(grammar("binary_words"), only=["sample", "sample_free", "canonical"])
    partitions = bsc.compile(grammar("partitions"))
    assert "class Multisets" in partitions
    assert not any(
        name in words for name in ("class Multisets", "class Forests", "Decimal", "class Poisson")
    )


def test_the_first_screen_of_the_readme():
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    sampler = module(readme.split("```")[1])
    assert f">>> sampler.sample(4, rng=1)\n{sampler.sample(4, rng=1)}\n" in readme


def test_the_texts_in_the_readme(cli, monkeypatch):
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    command, _, shown = readme.partition("$ bsc sample")[2].partition("```")[0].partition("\n")
    monkeypatch.chdir(ROOT)
    assert cli("sample", *command.split()) == (0, shown, "")
