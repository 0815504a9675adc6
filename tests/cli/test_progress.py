"""The line that names the running stage."""

import sys
import threading
from io import StringIO

import bsc
import pytest
from bsc import progress
from bsc.cli import main

CLEAR = "\r\033[K"


class Terminal(StringIO):
    def isatty(self):
        return True


@pytest.fixture
def screen(monkeypatch):
    """What a command writes to both streams, in order, split where the line is rewritten."""

    def run(*arguments, quiet=0, stream=Terminal):
        written = stream()
        monkeypatch.setattr(progress, "QUIET_SECONDS", quiet)
        monkeypatch.setattr(sys, "stderr", written)
        monkeypatch.setattr(sys, "stdout", written)
        main(list(map(str, arguments)))
        return written.getvalue().split(CLEAR)

    return run


def test_the_stages_are_named_in_order_and_then_cleared(screen, tmp_path):
    threads = threading.active_count()
    shown = screen("compile", "binary_trees", "-o", tmp_path / "trees.py")
    assert list(filter(None, shown)) == [
        "reading the grammar...",
        "analysing the grammar...",
        "solving the equations...",
        "planning the sampler...",
        "writing the module...",
    ]
    assert shown[-1] == ""
    assert threading.active_count() == threads


@pytest.mark.parametrize("command", ["count", "explain", "sample"])
def test_a_result_follows_a_cleared_line(screen, command, monkeypatch):
    monkeypatch.setattr("bsc.explaining.seconds_of_a_draw", lambda *_: 1)
    arguments = command, "binary_words", *["--seed", "1"] * (command == "sample")
    *stages, result = screen(*arguments)
    assert "analysing the grammar..." in stages
    assert [result] == screen(*arguments, stream=StringIO)


def test_warnings_and_errors_follow_a_cleared_line(screen, tmp_path):
    (tmp_path / "g").write_text("A = Z * A\nB = Z")
    shown = [text for text in screen("compile", tmp_path / "g") if text]
    assert shown[::2] == ["reading the grammar...", "analysing the grammar..."]
    assert shown[1].startswith(f"{tmp_path / 'g'}:2:1: warning")
    assert shown[3].startswith(f"{tmp_path / 'g'}:1:1: error")


def test_a_quick_command_shows_nothing(screen, tmp_path):
    assert screen("compile", "binary_words", "-o", tmp_path / "words.py", quiet=3600) == [""]


def test_a_stage_appears_when_the_quiet_time_ends_during_it(monkeypatch):
    timers, terminal = [], Terminal()

    def timer(*arguments):
        timers.append(threading.Timer(*arguments))
        return timers[-1]

    monkeypatch.setattr(progress, "QUIET_SECONDS", 3600)
    monkeypatch.setattr(progress, "Timer", timer)
    with progress.shown_on(terminal), progress.stage("waiting"):
        assert terminal.getvalue() == ""
        assert timers[0].is_alive()
        timers[0].function(*timers[0].args)
        assert terminal.getvalue() == f"{CLEAR}waiting..."
    assert terminal.getvalue() == f"{CLEAR}waiting...{CLEAR}"


def test_the_python_functions_print_nothing(screen):
    before = screen("count", "binary_words")
    bsc.compile(bsc.parse("A = Seq(Z)"))
    assert sys.stderr.getvalue().split(CLEAR) == before
