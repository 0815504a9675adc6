"""sample_many, and the command's long output: processes, pipes, Ctrl-C and progress."""

import errno
import importlib
import itertools
import multiprocessing
import os
import pty
import select
import shutil
import signal
import subprocess
import sys
from concurrent.futures import Future, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import contextmanager, nullcontext, suppress
from types import SimpleNamespace

import bsc
import numpy
import psutil
import pytest
from bsc.runtime.command import main as command
from dask_cluster import local_cluster
from support import grammar, module

# Every object is as deep as it is large.
CHAIN = "Chain = end: Z | left: Z * Chain | right: Z * Chain"


@pytest.fixture(scope="module")
def script(tmp_path_factory):
    path = tmp_path_factory.mktemp("vendored") / "vendored_chains.py"
    path.write_text(bsc.compile(grammar(CHAIN), size=(1, 100_000)), encoding="utf-8")
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(path.parent)
        yield path


@pytest.fixture(scope="module", params=["threads", "fork", "spawn", "dask"])
def executor(request, script):
    if request.param == "dask":
        pool = local_cluster(workers=2)
    elif request.param == "threads":
        pool = ThreadPoolExecutor(3)
    else:
        pool = ProcessPoolExecutor(2, multiprocessing.get_context(request.param))
    with pool as running:
        yield running


@pytest.mark.parametrize("origin", ["loaded", "imported"])
@pytest.mark.slow
def test_executors_give_the_same_objects_in_order(executor, script, origin):
    loaded = origin == "loaded"
    chains = module(CHAIN, size=(1, 100_000)) if loaded else importlib.import_module(script.stem)
    for size, count in ((20, 100), (100_000, 1)):
        serial, parallel = (
            list(map(chains.to_json, chains.sample_many(size, count=count, seed=7, executor=each)))
            for each in (None, executor)
        )
        assert parallel == serial
        assert len(set(serial)) == count
        assert serial[0].count("[") == size


def test_a_stream_that_is_dropped_does_not_cancel_an_equal_one(executor):
    chains = module(CHAIN, size=(1, 100_000))
    dropped, kept = (chains.sample_many(50, count=400, seed=1, executor=executor) for _ in "ab")
    assert next(dropped) == next(kept)
    del dropped
    assert len(list(kept)) == 399
    assert next(chains.sample_many(50, count=400, seed=1, executor=executor)) == chains.sample(
        50, rng=1
    )


def test_a_seed_may_be_one_of_numpys_integers():
    trees, seed = module("binary_trees"), numpy.int64(3)
    expected = list(trees.sample_many(31, count=3, seed=3))
    assert list(trees.sample_many(31, count=3, seed=seed)) == expected
    assert trees.sample(31, rng=seed) == expected[0]


@pytest.mark.parametrize("system", ["nt", "posix"])
def test_windows_calls_a_closed_pipe_an_invalid_argument(monkeypatch, system):
    def write(line):
        raise OSError(errno.EINVAL, "Invalid argument")

    monkeypatch.setattr(command, "os", SimpleNamespace(name=system))
    with nullcontext() if system == "nt" else pytest.raises(ValueError, match="incomplete"):
        assert command.print_lines("abc", 3, write) == 0


def test_workers_that_cannot_start_are_blamed_on_jobs(cli, monkeypatch):
    def refuse(process):
        raise OSError(errno.EAGAIN, "Resource temporarily unavailable")

    monkeypatch.setattr(multiprocessing.Process, "start", refuse)
    result = cli("sample", "binary_trees", "--count", 9, "--jobs", 4)
    assert result.status == 2
    assert "cannot start 4 workers" in result.err
    assert "--jobs" in result.err


def test_an_item_depends_only_on_the_seed_and_its_place():
    trees = module("binary_trees")
    first = list(trees.sample_many(31, count=20, seed=3))
    assert list(trees.sample_many(31, count=5, seed=3, start=15)) == first[15:]
    assert list(itertools.islice(trees.sample_many(31, seed=3), 20)) == first
    assert first[0] == trees.sample(31, rng=3)
    assert not set(first) & set(trees.sample_many(31, count=20, seed=4))
    assert not set(trees.sample_many(31, count=3)) & set(trees.sample_many(31, count=3))


def test_an_endless_stream_runs_a_little_ahead_and_cancels_the_rest():
    futures = []

    class OnlyTheFirst:
        def submit(self, work, positions):
            futures.append(Future())
            if positions[0] == 0:
                futures[0].set_result(work(positions))
            return futures[-1]

    stream = module("binary_trees").sample_many(5, seed=1, executor=OnlyTheFirst())
    assert not futures
    next(stream)
    del stream
    assert 1 < len(futures) < 20
    assert all(future.cancelled() for future in futures[1:])


def test_faults_reach_the_reader_of_a_stream():
    trees = module("binary_trees")
    with pytest.raises(ValueError, match="0 or more"):
        trees.sample_many(5, count=-1)
    with ThreadPoolExecutor(1) as pool, pytest.raises(ValueError, match="no object has size 4"):
        list(trees.sample_many(4, count=2, executor=pool))


def run(script, *arguments, python=sys.executable, **options):
    words = [python, script, *map(str, arguments)]
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | options
    return subprocess.run(words, text=True, timeout=120, check=False, **options)


@contextmanager
def endless(script, jobs, size=5000, **options):
    """The module as a command that would run for years, in a process group of its own."""
    words = [sys.executable, script, "--size", str(size), "--count", "1e12", "--jobs", str(jobs)]
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | options
    # A test run in the background ignores SIGINT, and the command would inherit that.
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    with subprocess.Popen(words, start_new_session=True, **options) as process:
        signal.signal(signal.SIGINT, handler)
        try:
            yield process
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)


@pytest.mark.parametrize("python", [sys.executable, "pypy3"], ids=["cpython", "pypy"])
def test_jobs_and_interpreters_do_not_change_the_output(script, python):
    if not shutil.which(python):
        pytest.skip(f"{python} is not installed")
    result = run(script, "--size", 30, "--count", 200, "--seed", 5, "--jobs", 3, python=python)
    chains = module(CHAIN, size=(1, 100_000))
    assert (result.returncode, result.stderr) == (0, "")
    assert result.stdout.split() == list(
        map(chains.to_json, chains.sample_many(30, count=200, seed=5))
    )


@pytest.mark.parametrize(
    "arguments",
    [("--size", 0), ("--size", 0, "--count", 9, "--jobs", 2), ("--jobs", 0), ("--count", "many")],
)
def test_the_module_refuses_bad_arguments(script, arguments):
    result = run(script, *arguments)
    assert (result.returncode, result.stdout) == (2, "")
    assert result.stderr.startswith("error: ") and result.stderr.count("\n") == 1


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_closed_pipe_ends_it_quietly(script, jobs):
    with endless(script, jobs) as process:
        assert process.stdout.readline().startswith(b"[")
        process.stdout.close()
        assert process.wait(60) == 0
        assert process.stderr.read() == b""


@pytest.mark.parametrize("jobs", [1, 2])
def test_ctrl_c_ends_it_quietly(script, jobs):
    with endless(script, jobs) as process:
        process.stdout.readline()
        os.killpg(process.pid, signal.SIGINT)
        # The pipes close only when every worker has ended too.
        assert process.communicate(timeout=60)[1] == b""
        assert process.returncode == 130


def test_workers_do_not_outlive_a_killed_parent(script):
    with endless(script, 3) as process:
        process.stdout.readline()
        process.kill()
        assert process.communicate(timeout=60)[1] == b""


def test_a_killed_worker_is_reported(script):
    with endless(script, 2) as process:
        process.stdout.readline()
        psutil.Process(process.pid).children(recursive=True)[-1].kill()
        assert process.communicate(timeout=60)[1].startswith(b"error: a worker was killed")
        assert process.returncode == 2


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
def test_a_full_disk_is_reported(script):
    with open("/dev/full", "w") as full:
        result = run(script, "--size", 5, stdout=full)
    assert result.returncode == 2
    assert (
        result.stderr
        == "error: the output is incomplete (No space left on device): free some space"
        " on that disk, or write to another\n"
    )


def test_progress_shows_on_a_terminal_and_is_wiped(script):
    screen, terminal = pty.openpty()
    with endless(script, 1, stdout=subprocess.DEVNULL, stderr=terminal) as process:
        os.close(terminal)
        shown = b""
        while b" of 1,000,000,000,000" not in shown:
            assert select.select([screen], [], [], 60)[0]
            shown += os.read(screen, 1000)
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == 130
        with suppress(OSError):
            while more := os.read(screen, 1000):
                shown += more
    os.close(screen)
    assert shown.endswith(b"\r\033[K")


@pytest.mark.parametrize(("out", "err"), list(itertools.product([False, True], repeat=2)))
def test_progress_needs_a_terminal_that_the_objects_do_not_use(capsys, monkeypatch, out, err):
    monkeypatch.setattr(command, "monotonic", itertools.count(step=10).__next__)
    monkeypatch.setattr(sys.stdout, "isatty", lambda: out)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: err)
    assert command.print_lines("abc", 3) == 0
    progress = "\r1 of 3\r2 of 3\r3 of 3\r\033[K"
    assert capsys.readouterr() == ("a\nb\nc\n", progress if err and not out else "")
