"""Measure bsc beside its peers, and rewrite the results in docs/performance.md."""

import argparse
import os
import platform
import tempfile
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

from bsc.catalogue import examples
from bsc.loading import module_from
from compile_times import compile_table, many_rules_table, paganini_table, seconds
from encyclopedia import encyclopedia_table
from jobs import Bench, Timing, around
from reading import reading_table
from report import Table, duration, write_plot, write_tables
from sweep import sweep_table
from texts import large_grammars_table, text_table
from unrooted import free_trees_table

# The classes that usainboltz can draw.
SHARED = (
    "binary_trees",
    "unary_binary_trees",
    "plane_trees",
    "cayley_trees",
    "binary_words",
    "unordered_trees",
    "otter_trees",
)
# Most have a second singularity at ρ or close to it.
AWKWARD = (
    "@labelled; S = Set(Cyc(T)); T = Z*Set(T, <=3)",
    "A = Z + Z*A*A + x: Z*B; B = Z + b: Z*B*B + x: Z*A; @weight x 0.001; @weight b 1.01",
    "S = M*T; M = Z + Z*M + Z*M*M; T = Z*MSet(T)",
    'A = ("a" + "b")*A + "c"*B; B = ("a" + "b")*B + 1',
    "A = MSet(Seq(Z, >=1), 10)",
    "A = MSet(Seq(Z, >=1), >=5)",
    "A = PSet(Seq(Z, >=1), 40)",
    "A = Z + Z*MSet(Z*Seq(Z)) + Z*A",
    "T = Z*PSet(T) + u: Z*T; @weight u 0.3",
    "T = Z + Subst(Z^2 + Z^3, T)",
)
AT_A_MILLION = (
    "words_without_long_runs",
    "surjections",
    "fountains",
    "necklaces",
    "permutations",
    "partitions",
    "distinct_partitions",
    "set_partitions",
)


def spoken(name: str) -> str:
    return name.replace("_", " ")


def exactly(name: str, size: int) -> tuple[int, int]:
    """The size, or the next one for the classes whose sizes are odd."""
    return (size + (name in ("binary_trees", "otter_trees")),) * 2


def compared(ours: Timing, peer: Timing) -> str:
    ratio, bound = peer.seconds / ours.seconds, "" if peer.draws else "over "
    times = f"{bound}{float(f'{ratio:.2g}'):,g}×"
    return f"{duration(ours.seconds)} / {bound}{duration(peer.seconds)}: {times}"


def beside_the_peer(bench: Bench) -> Iterator[Table]:
    speed, growth, curves = [], [], {}
    for name in SHARED:
        module, sizes = bench.module(name), (100, 1_000, 10**5)
        ours = {size: bench.ours(module, around(size), 60) for size in sizes}
        peer = {size: bench.peer(name, around(size), 40) for size in sizes}
        exact = {
            size: bench.ours(module, exactly(name, size), 15) for size in (10**4, 10**5, 10**6)
        }
        peer_exact = {size: bench.peer(name, exactly(name, size), 10) for size in (100, 10**4)}
        floor = bench.ours(module, exactly(name, 10**5), floor=True)
        cells = [compared(ours[size], peer[size]) for size in sizes]
        speed.append([spoken(name), *cells, compared(exact[10**4], peer_exact[10**4])])
        small, large = exact[10**5], exact[10**6]
        memory = [bench.megabytes(module, exactly(name, size)) for size in (10**5, 10**6)]
        ratios = large.seconds / small.seconds, memory[1] / memory[0]
        growth.append(
            [
                spoken(name),
                *map(duration, (floor.seconds, small.seconds, large.seconds)),
                f"{memory[1]:.0f} MB",
                *(f"{ratio:.1f}×" for ratio in ratios),
            ]
        )
        lines = {
            "usainboltz, ± 10%": peer,
            "usainboltz, exact": peer_exact,
            "bsc, ± 10%": ours,
            "bsc, exact": exact,
        }
        curves[name] = {
            label: {n: t.seconds for n, t in line.items()} for label, line in lines.items()
        }
    write_plot(curves)
    columns = ["class", "100 ± 10%", "1,000 ± 10%", "10^5 ± 10%", "exactly 10^4"]
    yield Table("bsc / usainboltz", columns, speed)
    columns = [
        "class",
        "floor at 10^5",
        "10^5",
        "10^6",
        "memory at 10^6",
        "growth in time",
        "in memory",
    ]
    yield Table("Exact sizes", columns, growth)


def catalogue_table(bench: Bench) -> Table:
    rows = []
    for name in examples():
        if name in SHARED or any(
            word in name for word in ("coloured", "infinite", "galton", "free")
        ):
            continue
        window = bench.ours(bench.module(name, size=10**5, tolerance=0.1), around(10**5), 20)
        row = [spoken(name), duration(window.seconds), ""]
        if name in AT_A_MILLION or "identity" in name:
            row[2] = duration(bench.ours(bench.module(name, size=10**6), (10**6,) * 2, 8).seconds)
        rows.append(row)
    return Table("The rest of the catalogue", ["class", "10^5 ± 10%", "exactly 10^6"], rows)


def awkward_table(bench: Bench) -> Table:
    rows, sizes = [], (1_100, 2_000, 10**4, 10**5)
    for text in AWKWARD:
        module = bench.module(text.replace("; ", "\n"))
        first = seconds(partial(module_from(module.read_text()).sample, sizes[0], rng=1))
        times = [bench.ours(module, (size, size), 10).seconds for size in sizes]
        rows.append([f"`{text}`", *map(duration, (first, *times))])
    columns = ["grammar", "first draw at 1,100", *(f"{size:,}" for size in sizes)]
    return Table("Awkward grammars at exact sizes", columns, rows)


def special_cases(bench: Bench) -> Table:
    rows = []
    for name in ("partitions", "distinct_partitions"):
        module = bench.module(name, size=10**9, tolerance=0.01)
        took = duration(bench.ours(module, around(10**9, 0.01), 10).seconds)
        rows.append([f"{spoken(name)} at 10^9 ± 1%", f"{took}, {module.stat().st_size // 1000} kB"])
    window = 10**5, 10**5
    plain = bench.ours(bench.module("unordered_trees"), window, 60).seconds
    for colours in (2, 10**6):
        ratio = (
            bench.ours(bench.module("unordered_trees", colours=colours), window, 60).seconds / plain
        )
        rows.append(
            [
                f"unordered trees of 10^5 in {colours:,} colours, over plain ones",
                f"{ratio:.1f}×",
            ]
        )
    module = bench.module("size_coloured_trees", size=10**4, tolerance=0.1)
    rows.append(
        [
            "size-coloured trees at 10^4 ± 10%",
            duration(bench.ours(module, around(10**4)).seconds),
        ]
    )
    plain, steered = (
        bench.ours(bench.module("alcohols", weights=w), window, 60).seconds
        for w in ({}, {"carbon": 2})
    )
    rows.append(["alcohols of 10^5 with a weight, over plain ones", f"{steered / plain:.1f}×"])
    return Table("Huge, coloured and weighted objects", ["case", "result"], rows)


def with_texts(bench: Bench) -> Iterator[Table]:
    yield text_table(bench)
    yield large_grammars_table(bench)
    yield sweep_table(bench.real)


def on_its_own(bench: Bench) -> Iterator[Table]:
    yield awkward_table(bench)
    yield free_trees_table(bench)
    yield reading_table(bench)
    yield catalogue_table(bench)
    yield special_cases(bench)
    yield compile_table()
    yield many_rules_table(bench)
    yield paganini_table(bench.peer_python)
    yield encyclopedia_table()


def measured(part: Callable[[Bench], Iterator[Table]], peer: str, real: Path | None) -> list[Table]:
    tables = []
    with tempfile.TemporaryDirectory() as scratch:
        for table in part(Bench(peer, Path(scratch), real)):
            print(table, flush=True)
            tables.append(table)
    return tables


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--peer", required=True, help="a Python that has the peers")
    parser.add_argument("--real", type=Path, help="the folder of the real grammars' repositories")
    options = parser.parse_args()
    hardware = f"{os.cpu_count()} cores ({platform.machine()})"
    machine = f"Measured on {hardware}, with CPython {platform.python_version()}."
    with ProcessPoolExecutor(2) as pool:
        parts = [
            pool.submit(measured, part, options.peer, options.real)
            for part in (with_texts, beside_the_peer, on_its_own)
        ]
        write_tables(machine, [table for part in parts for table in part.result()])


if __name__ == "__main__":
    main()
