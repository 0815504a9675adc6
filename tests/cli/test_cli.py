"""The bsc command: its statuses, its files, its help and its completion."""

import io
import json
import os
import pickle
import re
import shutil
import subprocess
import sys
from pathlib import Path

import bsc
import pytest
from bsc.arguments import SYNTAXES, build_parser
from bsc.catalogue import examples
from bsc.cli import commands
from bsc.runtime.command.processes import in_processes
from bsc.syntax import FRONT_ENDS
from support import ROOT, module, run_bsc

TREES = "B = Z + Z * B * B\n"
(PARSERS,) = (action.choices for action in build_parser()._actions if action.dest == "command")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("trees.grammar").write_text(TREES)
    return tmp_path


def test_the_real_command_reads_standard_input_and_writes_utf8():
    ascii_only = os.environ | {"PYTHONIOENCODING": "ascii"}
    arguments = "sample", "-", "--size", 3, "--count", 2, "--jobs", 2, "--format", "text"
    result = run_bsc(*arguments, input='W = Seq("木")', env=ascii_only, encoding="utf-8")
    assert (result.returncode, result.stdout, result.stderr) == (0, "木木木\n木木木\n", "")


@pytest.mark.parametrize("form", ["json", "text", "dot", "newick"])
def test_sample_prints_what_the_module_streams(cli, form):
    words = module("binary_words")
    expected = map(getattr(words, f"to_{form}"), words.sample_many(9, count=4, seed=2))
    outcome = cli("sample", "binary_words", "--size=9", "--count=4", "--seed=2", "--format", form)
    assert outcome == (0, "\n".join(expected) + "\n", "")


def test_prefixes_are_shared_among_jobs(cli, monkeypatch):
    def counted(work, batches, jobs):
        started.append(jobs)
        return in_processes(pickle.loads(pickle.dumps(work)), batches, jobs)

    started = []
    monkeypatch.setattr("bsc.runtime.command.main.in_processes", counted)
    flags = "trees.grammar", "--infinite", "--x=0.4", "--height=4", "--count=40", "--seed=1"
    alone = cli("sample", *flags)
    assert len(set(alone.out.split())) > 5
    assert (cli("sample", *flags, "--jobs=2"), started) == (alone, [2])


def test_count_and_explain(cli, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(TREES.encode("utf-16"))))
    assert json.loads(cli("count", "-", "--up-to", 7, "--json").out) == [0, 1, 0, 1, 0, 2, 0, 5]
    assert cli("count", "trees.grammar", "--up-to", 1) == (0, "0 0\n1 1\n", "")
    assert json.loads(cli("explain", "trees.grammar", "--json").out)["rho"].startswith("0.5000")


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("", "required: COMMAND"),
        ("count missing.grammar", "cannot read missing.grammar"),
        ("count .", "cannot read ."),
        ("count binary_tree", "did you mean binary_trees?"),
        ("examples partition", "did you mean partitions?"),
        ("sample trees.grammar --size ten", "not a whole number"),
        ("sample trees.grammar --size 4", "the nearest that exist: 3 and 5"),
        ("sample trees.grammar --count many", "not a whole number"),
        ("sample trees.grammar --jobs 0", "from 1 to 1024"),
        ("sample trees.grammar --height 3", "needs --infinite and --height"),
        ("sample trees.grammar --infinite --x 0.4 --surviving", "needs --infinite and --height"),
        ("sample trees.grammar --infinite --x 0.4 --height 3 --size 5", "no set size"),
        ("compile trees.grammar --check", "name it with -o"),
        ("compile trees.grammar -o missing/out.py", "cannot write missing/out.py"),
        ("compile trees.grammar -o .", "cannot write ."),
        ("compile trees.grammar -o missing/", "cannot write missing/"),
        ("regenerate missing.py", "no such file"),
        ("regenerate trees.grammar", "no header"),
        ("completion cmd", "invalid choice"),
    ],
)
def test_faults_exit_with_2(cli, command, message):
    status, out, err = cli(*command.split())
    assert (status, out) == (2, "")
    assert message in err
    assert "help:" in err or "usage:" in err
    assert os.listdir() == ["trees.grammar"]


def test_ctrl_c_while_compiling(cli, monkeypatch):
    def interrupt(*arguments):
        raise KeyboardInterrupt

    monkeypatch.setattr(commands.pipeline, "compile", interrupt)
    assert cli("compile", "trees.grammar", "-o", "out.py") == (130, "", "")


def test_check_reports_staleness_and_writes_nothing(cli):
    compile_it, out = ("compile", "trees.grammar", "-o", "out.py"), Path("out.py")
    assert cli(*compile_it, "--check").status == 1
    assert not out.exists()
    assert cli(*compile_it) == (0, "", "")
    assert out.read_text() == cli("compile", "trees.grammar").out
    out.write_bytes(checked_out := out.read_bytes().replace(b"\n", b"\r\n"))
    assert cli(*compile_it, "--check") == (0, "", "")
    Path("trees.grammar").write_text("B = Z + Z * B\n")
    status, _, err = cli(*compile_it, "--check")
    assert status == 1 and "out.py is stale" in err
    assert out.read_bytes() == checked_out


@pytest.mark.parametrize(
    ("name", "text", "flags"),
    [
        ("g.grammar", "A = Z\nB = Z * Set(B)", "--labelled --start B --size 10..20 --tolerance 5%"),
        ("g.grammar", TREES, "--infinite --survival 0.5 --colours 2"),
        ("g.mpl", "{S = Union(Z, Prod(S, S)), Z = Atom}", "--x 0.2"),
        ('it\'s """ \\N{é}.grammar', TREES, ""),
        (
            "g.grammar",
            (
                '\n\n# """ \\x \\\r\n\t# é\x0c\u2028 \n   \n\n# Made by bsc 0 with\n\n#    bsc count\n'
                'W = Seq("\\"\\"\\"" | "\\\\" | "\\n")  '
            ),
            "",
        ),
    ],
)
def test_regenerate_needs_only_the_module(cli, name, text, flags):
    Path(name).write_bytes(text.encode())
    assert cli("compile", name, *flags.split(), "-o", "out.py").status == 0
    Path(name).unlink()
    out = Path("out.py")
    fresh = out.read_bytes()
    out.write_bytes(edited := fresh + b"open('was_run', 'w')\n")
    assert cli("regenerate", "--check", out).status == 1
    assert out.read_bytes() == edited
    assert cli("regenerate", out).status == 0
    assert out.read_bytes() == fresh
    assert not Path("was_run").exists()


def test_regenerate_takes_modules_from_the_library_and_refuses_unknown_flags(cli):
    source = bsc.compile(bsc.parse("W = Seq(Z, <=3)"), size=2, x=1)
    Path("out.py").write_text(source)
    assert cli("regenerate", "--check", "out.py") == (0, "", "")
    Path("out.py").write_text(source.replace("--size", "--sighs", 1))
    status, _, err = cli("regenerate", "out.py")
    assert status == 2 and "the header of out.py" in err


def test_a_failure_leaves_the_old_file(cli, monkeypatch):
    def fail(descriptor):
        raise OSError(28, "No space left on device")

    Path("out.py").write_text("old")
    Path("bad.grammar").write_text("A = Z * Missing")
    assert cli("compile", "bad.grammar", "-o", "out.py").status == 2
    monkeypatch.setattr(os, "fsync", fail)
    assert "No space left" in cli("compile", "trees.grammar", "-o", "out.py").err
    assert Path("out.py").read_text() == "old"
    assert sorted(os.listdir()) == ["bad.grammar", "out.py", "trees.grammar"]


def test_output_keeps_its_link_and_its_mode(cli):
    Path("real.py").touch(0o700)
    os.symlink("real.py", "out.py")
    assert cli("compile", "trees.grammar", "-o", "out.py").status == 0
    assert Path("out.py").is_symlink() and "def sample" in Path("real.py").read_text()
    assert Path("real.py").stat().st_mode & 0o777 == 0o700


@pytest.mark.parametrize("link", [os.symlink, os.link])
@pytest.mark.parametrize("command", ["compile {} -o", "draw {} -o", "explain {} --plot"])
def test_output_never_overwrites_the_grammar(cli, monkeypatch, link, command):
    link("trees.grammar", "link.svg")
    with open("trees.grammar") as redirected:
        monkeypatch.setattr(sys, "stdin", redirected)
        for given in ("trees.grammar", "link.svg", "-"):
            status, _, err = cli(*command.format(given).split(), "./link.svg")
            assert status == 2 and "is the grammar itself" in err
    assert Path("link.svg").read_text() == Path("trees.grammar").read_text() == TREES


def test_examples_are_listed_printed_and_taken_by_name(cli):
    listed = dict(line.split(None, 1) for line in cli("examples").out.splitlines())
    assert list(listed) == list(examples())
    assert listed["unordered_trees"] == "Rooted unordered trees."
    assert cli("examples", "partitions").out == examples()["partitions"]
    assert cli("count", "set-partitions", "--up-to", 4, "--json").out == "[1, 1, 2, 5, 15]\n"
    Path("set_partitions").write_text("A = Z")
    assert cli("count", "set_partitions", "--up-to", 2, "--json").out == "[0, 1, 0]\n"


def test_version(cli):
    assert cli("--version") == (0, f"bsc {bsc.__version__}\n", "")


@pytest.mark.parametrize("command", PARSERS)
def test_every_flag_has_help_and_is_in_the_reference(cli, command):
    reference = (ROOT / "docs/commands.md").read_text(encoding="utf-8")
    assert f"## bsc {command}\n" in reference
    assert command in cli("--help").out
    assert cli(command, "--help").status == 0
    for action in PARSERS[command]._actions:
        assert action.help
        assert all(re.search(f"`{flag}[` ]", reference) for flag in action.option_strings)


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("bsc dr", {"draw"}),
        ("bsc sample t", {"trees.grammar", *(name for name in examples() if name[0] == "t")}),
        ("bsc examples unord", {"unordered_trees"}),
        ("bsc sample partitions --form", {"--format"}),
        ("bsc sample partitions --format n", {"newick"}),
        ("bsc compile partitions -o t", {"trees.grammar"}),
    ],
)
@pytest.mark.parametrize("shell", ["bash", "fish"])
def test_completion(cli, shell, line, expected):
    if not shutil.which(shell):
        pytest.skip(f"{shell} is not installed")
    Path("script").write_text(cli("completion", shell).out)
    ask = {
        "bash": f"COMP_WORDS=({line}); COMP_CWORD={line.count(' ')}; _shtab_bsc; "
        'printf "%s\\n" "${COMPREPLY[@]}"',
        "fish": f"complete -C '{line}'",
    }
    offered = subprocess.check_output([shell, "-c", f"source ./script; {ask[shell]}"], text=True)
    assert {each.split("\t")[0] for each in offered.splitlines()} == expected


def test_completion_for_zsh(cli):
    script = cli("completion", "zsh").out
    assert script.startswith("#compdef bsc") and "unordered_trees" in script


@pytest.mark.parametrize(
    ("arguments", "unwanted"),
    [
        (["--help"], "numpy"),
        (["examples"], "lark"),
        (["count", "binary_trees"], "bsc.oracle.values"),
    ],
)
def test_a_command_imports_only_the_stages_that_it_needs(arguments, unwanted):
    words = [sys.executable, "-X", "importtime", "-m", "bsc", *arguments]
    imported = subprocess.run(words, capture_output=True, text=True, check=True).stderr.split()
    assert "bsc.arguments" in imported
    assert not {unwanted, "sympy", "jinja2"} & set(imported)


def test_every_front_end_can_be_named():
    assert tuple(FRONT_ENDS) == SYNTAXES
