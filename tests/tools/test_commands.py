"""bsc fuzz, shrink, mutate and coverage, and bsc sample --invalid."""

import json
import shlex
import signal
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest
from support import ROOT

JSON = ROOT / "examples" / "json.lark"
TEXT = '{"a": [1, 2, {"b;$(x)": null}],\r\n "é": [true, -5]}'
BUGS = """
text=$(cat "$1")
case $text in *null*null*) kill -SEGV $$;; *'[true'*) echo "bad $$" >&2; exit 3;; '{'*) exit 1;; esac
"""
# It records its child, which outlives it unless the whole group is ended.
HANGS = 'grep -q null "$1" || exit 1; [ -e armed ] || exit 0; sleep 60 & echo $! >> children; wait'


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("in.json").write_bytes(TEXT.encode())
    Path("bugs.sh").write_text(BUGS)
    Path("hangs.sh").write_text(HANGS)


def are_gone(listed):
    children = [int(each) for each in Path(listed).read_text().split()]
    alive = [psutil.Process(pid) for pid in children if psutil.pid_exists(pid)]
    return children and all(each.status() == psutil.STATUS_ZOMBIE for each in alive)


def test_fuzz_keeps_one_small_failure_of_each_kind(cli):
    flags = "--balanced", "--count", 150, "--seed", 1, "--fail-output", r"bad \d+"
    done = cli("fuzz", JSON, "--run", "sh bugs.sh {}", "--output-dir", "out", *flags)
    assert done.status == 1 and "SIGSEGV" in done.out and "% accepted" in done.out
    assert {path.read_text() for path in Path("out").iterdir()} == {"[null,null]", "[true]"}
    for line in done.out.splitlines():
        if line.startswith("  repeat it with: "):
            assert subprocess.run(
                shlex.split(line)[3:], capture_output=True, check=False
            ).returncode
    again = cli("fuzz", JSON, "--run", "sh bugs.sh {}", "--output-dir", "out", *flags, "--jobs", 3)
    assert again.out.replace("failure-3", "failure-1").replace("failure-4", "failure-2") == done.out


def test_fuzz_mutates_a_corpus_and_skips_what_does_not_parse(cli):
    Path("corpus").mkdir()
    Path("corpus/a.json").write_text('{"magic word": [1, 2, 3]}')
    Path("corpus/b.json").write_text("[1,]")
    flags = "--output-dir", "out", "--count", 20, "--seed", 1, "--fail-status", 0
    assert cli("fuzz", JSON, "--run", "grep magic", *flags).status == 0
    done = cli("fuzz", JSON, "--run", "grep magic", *flags, "--corpus", "corpus")
    assert "1 of 2 files do not parse" in done.err and "b.json:1:4" in done.err
    assert Path("out/failure-1.json").read_text() == '"magic"'


def test_a_timeout_ends_the_children_too(cli):
    Path("armed").touch()
    flags = "--output-dir", "out", "--count", 12, "--seed", 1, "--timeout", 0.3, "--size", "1..4"
    done = cli("fuzz", JSON, "--run", "sh hangs.sh {}", "--balanced", *flags)
    assert done.out.startswith("timeout") and Path("out/failure-1.txt").read_text() == "null"
    assert are_gone("children")


def test_shrink(cli):
    assert cli("shrink", JSON, "in.json", "--test", "grep -qF '$(x)' {}")[:2] == (0, '"$(x)"')
    assert cli("shrink", JSON, "in.json", "--test", "grep -q -- -5", "-o", "small").status == 0
    assert Path("small").read_text() == "-5" and Path("in.json").read_bytes() == TEXT.encode()


def test_ctrl_c_keeps_the_smallest_so_far():
    Path("test.sh").write_text('sh hangs.sh "$1" && { grep -q " " "$1" || touch armed; }')
    command = [sys.executable, "-m", "bsc", "shrink", JSON, "in.json", "--test", "sh test.sh {}"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as running:
        while not Path("children").exists() and running.poll() is None:
            time.sleep(0.05)
        time.sleep(0.1)
        running.send_signal(signal.SIGINT)
        out, err = running.communicate(timeout=60)
    assert running.returncode == 130 and b"Traceback" not in err and are_gone("children")
    assert json.loads(out) == json.loads(TEXT) and b" " not in out


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["shrink", JSON, "in.json", "--test", "false"], "exits with 1 on in.json itself"),
        (["shrink", JSON, "in.json", "--test", "./absent {}"], "cannot run ./absent"),
        (["shrink", JSON, "in.json", "--test", "cat {} | grep a"], "without a shell"),
        (["shrink", JSON, "in.json", "--test", "true", "-o", "in.json"], "the input itself"),
        (["shrink", JSON, "bugs.sh", "--test", "true"], "bugs.sh:2:1: error: unexpected 't'"),
        (["mutate", JSON, "in.json", "--output-dir", ".", "--name", "in.json"], "input itself"),
        (["mutate", JSON, "in.json", "--encoding", "ascii"], "in.json is not ascii"),
        (["coverage", JSON, "in.json", "absent.json"], "cannot read absent.json"),
        (["fuzz", JSON, "--run", "./absent", "--output-dir", "out"], "cannot run"),
        (
            ["fuzz", JSON, "--run", "true", "--output-dir", "o", "--fail-output", "("],
            "not a regular",
        ),
        (["sample", JSON, "--invalid", "--cover"], "leave out"),
    ],
)
def test_faults(cli, arguments, cause):
    done = cli(*arguments)
    assert done.status == 2 and cause in done.err and "help:" in done.err
    assert Path("in.json").read_bytes() == TEXT.encode()


def test_mutants_and_near_misses(cli):
    mutants = cli("mutate", JSON, "in.json", "--count", 30, "--seed", 1, "--null").out.split("\0")
    assert len(set(mutants)) > 20 and all(json.loads(f"[{each}]") for each in mutants)
    misses = cli("sample", JSON, "--invalid", "--count", 30, "--seed", 1, "--null").out.split("\0")
    assert len(misses) == 30
    for text in misses:
        with pytest.raises(json.JSONDecodeError):
            json.loads(text)
    Path("word").write_text("abab")
    assert cli("mutate", "--regex", "(ab)+", "word", "--seed", 1).out.startswith("ab")


def test_coverage(cli):
    Path("a.sql").write_text("delete from t")
    found = json.loads(cli("coverage", ROOT / "examples/queries.lark", "a.sql", "--json").out)
    assert found["rules"]["used"] == ["start", "delete", "table"]
    assert found["alternatives"]["used"] == ["start: delete"]
    assert "test: 'not' test" in found["alternatives"]["lacking"]
    assert "  value: false\n" in cli("coverage", JSON, "in.json").out
