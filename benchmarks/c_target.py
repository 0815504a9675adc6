"""The speed of samplers in C, beside the Python module and fzero. Rewrites the tables in docs/c.md."""

import argparse
import re
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path
from random import Random
from statistics import median
from time import monotonic, process_time
from types import ModuleType
from typing import NamedTuple

import bsc
from real import real_grammars
from report import duration, markdown, rewrite

HERE = Path(__file__).resolve().parent
SIZES, SECONDS = (30, 100, 1_000, 100_000), 1.0
TREES = 'B = "." | "(" * B * B * ")"'


class Timing(NamedTuple):
    first_draw: float
    rate: float
    length: float
    megabytes: float


class Worker:
    def __init__(self, source: str, folder: Path) -> None:
        (folder / "sampler.c").write_text(source)
        self.program, began = folder / "worker", monotonic()
        command = [
            "cc",
            "-O2",
            HERE / "c_worker.c",
            folder / "sampler.c",
            "-lm",
            "-o",
            self.program,
        ]
        subprocess.run(list(map(str, command)), check=True)
        self.building = monotonic() - began

    def timing(self, low: int, high: int, seconds: float = SECONDS) -> Timing:
        arguments = map(str, (self.program, low, high, seconds, seconds))
        return Timing(*map(float, subprocess.check_output(list(arguments)).split()))


def python_rate(module: ModuleType, low: int, high: int) -> float:
    rng = Random(1)
    for _ in ("warming up", "timed"):
        began, length = process_time(), 0
        while process_time() - began < SECONDS:
            texts = [module.sample_text((low, high), rng=rng) for _ in range(1 + 2_000 // high)]
            length += len("".join(texts).encode())
    return length / (process_time() - began)


def grammar_rows(real: Path, folder: Path) -> Iterator[list[str]]:
    yield ["grammar", "rules", "`cc`", "first draw", "memory", *(f"{size:,}" for size in SIZES)]
    ratios = []
    for name, grammar in real_grammars(real):
        worker, module = Worker(bsc.compile(grammar, target="c"), folder), bsc.load(grammar)
        windows = [(size - size // 10, size + size // 10) for size in SIZES]
        timings = [worker.timing(*window) for window in windows]
        ratios.append(
            [t.rate / python_rate(module, *w) for t, w in zip(timings, windows, strict=True)]
        )
        firsts = f"{duration(timings[1].first_draw)}; {duration(timings[-1].first_draw)}"
        rules = len(
            {rule.counted for rule in grammar.layout or grammar.rules if not rule.is_token} - {""}
        )
        rates = (f"{t.rate / 1e6:.0f}: {r:.0f}×" for t, r in zip(timings, ratios[-1], strict=True))
        memory = f"{max(each.megabytes for each in timings):.0f} MB"
        yield [name, str(rules), duration(worker.building), firsts, memory, *rates]
    yield [
        "**median**",
        *[""] * 4,
        *(f"**{median(each):.0f}×**" for each in zip(*ratios, strict=True)),
    ]


def fzero_rows(real: Path, fzero: Path, folder: Path) -> Iterator[list[str]]:
    yield ["on fzero's `json.json`", "mean length", "MB/s"]
    file, rust, program = (
        real / "gamozolabs/fzero_fuzzer/json.json",
        folder / "peer.rs",
        folder / "peer",
    )
    subprocess.run([fzero, file, rust, program, "64"], check=True, capture_output=True)
    # Its program prints no length, so it is built again, with its own flags, to print one.
    shown = 'println!("{} {}", bytes_per_sec, generated as f64 / iters as f64);'
    rust.write_text(re.sub(r'print!\("MiB.*', shown, rust.read_text()))
    subprocess.run(["rustc", "-O", "-C", "target-cpu=native", rust, "-o", program], check=True)
    lines = subprocess.run(["timeout", "3", program], capture_output=True, check=False).stdout
    rate, length = map(float, lines.splitlines()[-1].split())
    yield ["fzero, at depth 64", f"{length:.0f}", f"{rate / 1e6:.0f}"]
    for flags in ({}, {"balanced": True}):
        worker = Worker(bsc.compile(bsc.read(file), target="c", **flags), folder)
        for high in (round(2 * length), round(10 * length)):
            timing, law = worker.timing(1, high), "balanced" if flags else "uniform"
            yield [
                f"bsc, {law}, sizes 1..{high}",
                f"{timing.length:.0f}",
                f"{timing.rate / 1e6:.0f}",
            ]


def tree_rows(folder: Path) -> Iterator[list[str]]:
    yield ["binary trees of size", "time", "for an atom", "memory beyond the text"]
    worker = Worker(bsc.compile(bsc.parse(TREES), target="c"), folder)
    for size in (10**6, 10**7, 10**8):
        seconds, _, length, megabytes = worker.timing(size, size, 0)
        memory = f"{megabytes - length / 1e6:.0f} MB"
        yield [f"{size:,}", duration(seconds), f"{seconds / size * 1e9:.0f} ns", memory]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "real", type=Path, help="holds OWNER/REPOSITORY for what ../shared/real lists"
    )
    parser.add_argument("fzero", type=Path, help="the program of that name")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        tables = (
            grammar_rows(options.real, folder),
            fzero_rows(options.real, options.fzero, folder),
            tree_rows(folder),
        )
        results = "\n\n".join(markdown(list(rows)) for rows in tables)
    print(results)
    rewrite("c.md", results)


if __name__ == "__main__":
    main()
