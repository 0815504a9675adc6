"""Input at and past the limits gets an answer, under a cap on memory and processor time."""

import errno
import os
import subprocess
import sys

import pytest
from support import run_bsc

resource = pytest.importorskip("resource")


def capped():
    resource.setrlimit(resource.RLIMIT_AS, (3 << 30, 3 << 30))
    resource.setrlimit(resource.RLIMIT_CPU, (60, 60))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("text", "status", "words"),
    [
        ("A = Z^999999999999", 2, "at most 100,000"),
        ("A = MSet(B, 100000)\nB = Z + Z", 2, "at most 10,000"),
        ("A = " + "(" * 100_000 + "Z" + ")" * 100_000, 2, "nested more than 100"),
        ("A = " + "Seq(Z * " * 100_000 + "Z" + ")" * 100_000, 2, "nested more than 100"),
        ("A = " + "Z * " * 600_000 + "Z", 2, "2,000,000 characters"),
        ("A = ((((Z + Z)^999)^999)^999)", 2, "factors"),
        ("A = Q[2]\nQ[k] = Z + Q[k*k]", 2, "error"),
        ("A = Q[1]\nQ[k] = Z + Q[k+1]", 2, "5,000 rules"),
        ("A = Z^100000", 0, '["A"]'),
        ("A = Seq(Z, 100000)", 0, '["A",100000]'),
    ],
    ids=lambda value: str(value)[:30],
)
def test_an_answer_or_a_refusal(text, status, words):
    result = run_bsc("sample", "-", input=text, preexec_fn=capped)
    assert result.returncode == status
    assert words in result.stdout + result.stderr
    assert "Traceback" not in result.stderr


def test_a_start_with_a_vast_index_is_no_undefined_rule(cli, tmp_path, monkeypatch):
    monkeypatch.setattr("bsc.limits.RULES", 50)
    path = tmp_path / "spec.grammar"
    path.write_text("@start A[1000000000]\nA[k] = Z + Z * A[k]")
    assert cli("count", path).status == 0
    path.write_text("@start A[1000000000]\nA[0] = Z\nA[k] = Z * A[k-1]")
    assert "start from a member with a smaller index" in cli("count", path).err


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
def test_a_full_disk_is_named_as_the_cause(cli, tmp_path, monkeypatch):
    def write_bytes(*_):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    with open("/dev/full", "w") as full:
        command = [sys.executable, "-m", "bsc", "sample", "binary_trees"]
        piped = subprocess.run(command, stdout=full, stderr=subprocess.PIPE, text=True, check=False)
    monkeypatch.setattr("pathlib.Path.write_bytes", write_bytes)
    for message in (
        piped.stderr,
        cli("compile", "binary_trees", "-o", "/dev/full").err,
        cli("sample", "binary_trees", "--output-dir", tmp_path).err,
    ):
        assert "help: free some space on that disk" in message
