"""Building a sampler in C with the system's compiler."""

from __future__ import annotations

import os
import shlex
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from .errors import error
from .progress import stage


@contextmanager
def built(source: str, *flags: str) -> Iterator[Path]:
    """The file that the compiler makes, which lasts as long as the context."""
    compiler = shlex.split(os.environ.get("CC") or "cc")
    remedy = "install gcc or clang, or name a compiler in the variable CC"
    with TemporaryDirectory(prefix="bsc-") as folder:
        code, made = Path(folder, "sampler.c"), Path(folder, "sampler")
        code.write_text(source, encoding="ascii")
        command = [*compiler, "-O2", *flags, str(code), "-o", str(made), "-lm"]
        try:
            with stage("building the sampler"):
                done = subprocess.run(
                    command, capture_output=True, text=True, errors="replace", check=False
                )
        except OSError as failure:
            raise error(f"cannot run {compiler[0]}: {failure.strerror}", remedy) from None
        if done.returncode:
            raise error(f"{compiler[0]} failed: {done.stderr.strip()[:1000]}", remedy)
        yield made
