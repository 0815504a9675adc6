"""Running the user's program on a text."""

from __future__ import annotations

import os
import re
import shlex
import signal
import subprocess
from collections import deque
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Lock, Thread
from typing import IO, NamedTuple

from ..errors import error

# Of a program's output, this much is kept from its start, and about as much from its end.
_KEPT = 1 << 16
_SHELL_WORD = re.compile(r"\|\|?|&&?|;|!|\d?[<>]+(&\d|/\S*|\{\})?")


class Run(NamedTuple):
    # Negative for a signal, and None for a timeout.
    status: int | None
    # Standard output and standard error together.
    output: str


class Program:
    """Threads may share one. `{}` in the command stands for the path of a file that holds the text."""

    def __init__(self, command: str, seconds: float, suffix: str, encoding: str) -> None:
        try:
            self.words = shlex.split(command)
        except ValueError as fault:
            raise error(
                f"cannot read the command: {str(fault).lower()}", "check its quotes"
            ) from None
        if not self.words:
            raise error("the command is empty", "give a program, such as './parser {}'")
        for word in shlex.split(command, posix=False):
            if _SHELL_WORD.fullmatch(word):
                remedy = """to have one, write it like: sh -c 'parser "$0" | grep crash' {}"""
                raise error(f"the command runs without a shell, so {word} means nothing", remedy)
        self.seconds, self.suffix, self.encoding = seconds, suffix, encoding
        self.running: set[subprocess.Popen[bytes]] = set()
        self.is_stopped, self.lock = False, Lock()

    def command_for(self, path: Path) -> str:
        """What to type into a shell to run it on this file."""
        words = shlex.join(word.replace("{}", str(path)) for word in self.words)
        return words if self._takes_path() else f"{words} < {shlex.quote(str(path))}"

    def _takes_path(self) -> bool:
        return any("{}" in word for word in self.words)

    def encoded(self, text: str) -> bytes:
        try:
            return text.encode(self.encoding)
        except UnicodeEncodeError as failure:
            cause = f"{self.encoding} has no character {text[failure.start]!r}"
            raise error(cause, "give another --encoding or --alphabet") from None

    def run(self, text: str) -> Run:
        with TemporaryDirectory(prefix="bsc-", ignore_cleanup_errors=True) as folder:
            path = Path(folder, f"input{self.suffix}")
            path.write_bytes(self.encoded(text))
            with open(os.devnull if self._takes_path() else path, "rb") as given:
                process = self._started(path, given)
            head, tail = bytearray(), deque[bytes](maxlen=16)
            reader = Thread(target=_drain, args=(process.stdout, head, tail), daemon=True)
            try:
                reader.start()
                status = process.wait(self.seconds)
            except subprocess.TimeoutExpired:
                status = None
            finally:
                _kill(process)
                process.wait()
                self.running.discard(process)
            # A child that has left the process group may hold the pipe open.
            reader.join(1)
            output = b"".join([head, *tail.copy()]).decode(errors="replace")
            return Run(status, output.replace(str(path), "{}"))

    def _started(self, path: Path, given: IO[bytes]) -> subprocess.Popen[bytes]:
        with self.lock:
            if self.is_stopped:
                raise KeyboardInterrupt
            try:
                process = subprocess.Popen(
                    [word.replace("{}", str(path)) for word in self.words],
                    stdin=given,
                    stdout=subprocess.PIPE,
                    stderr=subprocess.STDOUT,
                    bufsize=0,
                    start_new_session=True,
                )
            except OSError as failure:
                cause = f"cannot run {self.words[0]}: {failure.strerror}"
                raise error(
                    cause, "check its path, as in ./parser, and that it is executable"
                ) from None
            self.running.add(process)
            return process

    def stop(self) -> None:
        """End the runs under way, and start no more."""
        with self.lock:
            self.is_stopped = True
        for process in self.running.copy():
            _kill(process)


def _drain(pipe: IO[bytes], head: bytearray, tail: deque[bytes]) -> None:
    with pipe:
        while chunk := pipe.read(_KEPT // 16):
            (head.extend if len(head) < _KEPT else tail.append)(chunk)


def _kill(process: subprocess.Popen[bytes]) -> None:
    """With its children, which share its process group."""
    with suppress(OSError):
        os.killpg(process.pid, signal.SIGKILL) if hasattr(os, "killpg") else process.kill()
