"""Measure bsc beside usainboltz, and rewrite the results in docs/performance.md."""

import argparse
import os
import platform
import tempfile
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from bsc.catalogue import examples
from compile_times import compile_table, many_rules_table, paganini_table
from encyclopedia import encyclopedia_table
from jobs import Bench, Timing, around
from report import Table, against, duration, write_plot, write_tables

# For each class that the peer can draw, how many times faster bsc should be at 10^5 ± 10%.
SHARED = {
    "binary_trees": 5,
    "unary_binary_trees": 5,
    "plane_trees": 5,
    "cayley_trees": 5,
    "binary_words": 5,
    "unordered_trees": 10,
    "otter_trees": 10,
}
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


def compared(ours: Timing, peer: Timing, target: float) -> str:
    ratio, bound = peer.seconds / ours.seconds, "" if peer.draws else "over "
    times = against(f"{bound}{float(f'{ratio:.2g}'):,g}×", ratio >= target)
    return f"{duration(ours.seconds)} / {bound}{duration(peer.seconds)}: {times}"


def beside_the_peer(bench: Bench) -> Iterator[Table]:
    speed, growth, curves = [], [], {}
    for name, target in SHARED.items():
        module, sizes = bench.module(name), (100, 1_000, 10**5)
        ours = {size: bench.ours(module, around(size), 60) for size in sizes}
        peer = {size: bench.peer(name, around(size), 40) for size in sizes}
        exact = {
            size: bench.ours(module, exactly(name, size), 15) for size in (10**4, 10**5, 10**6)
        }
        peer_exact = {size: bench.peer(name, exactly(name, size), 10) for size in (100, 10**4)}
        floor = bench.ours(module, exactly(name, 10**5), floor=True)
        cells = [
            compared(ours[size], peer[size], t)
            for size, t in zip(sizes, (1, 2, target), strict=True)
        ]
        speed.append([spoken(name), *cells, compared(exact[10**4], peer_exact[10**4], 500)])
        small, large = exact[10**5], exact[10**6]
        memory = [bench.megabytes(module, exactly(name, size)) for size in (10**5, 10**6)]
        ratios = large.seconds / small.seconds, memory[1] / memory[0]
        growth.append(
            [
                spoken(name),
                *map(duration, (floor.seconds, small.seconds, large.seconds)),
                f"{memory[1]:.0f} MB",
                *(against(f"{ratio:.1f}×", ratio <= 15) for ratio in ratios),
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
    columns = [
        "class",
        "100 ± 10% (1×)",
        "1,000 ± 10% (2×)",
        "10^5 ± 10% (5×; last two 10×)",
        "exactly 10^4 (500×)",
    ]
    yield Table("bsc / usainboltz, with the target in brackets", columns, speed)
    columns = [
        "class",
        "floor at 10^5",
        "10^5",
        "10^6",
        "memory at 10^6",
        "growth in time",
        "in memory",
    ]
    yield Table("Exact sizes (growth should be at most 15×)", columns, growth)


def catalogue_table(bench: Bench) -> Table:
    rows = []
    for name in examples():
        if name in SHARED or any(word in name for word in ("coloured", "infinite", "galton")):
            continue
        module, limit = (
            bench.module(name, size=10**5, tolerance=0.1),
            5 if "identity" in name else 1,
        )
        window = bench.ours(module, around(10**5), 20).seconds
        row = [spoken(name), against(duration(window), window < limit), ""]
        if name in AT_A_MILLION or "identity" in name:
            exact = bench.ours(bench.module(name, size=10**6), (10**6, 10**6), 8).seconds
            row[2] = against(duration(exact), exact < 5 or name not in AT_A_MILLION)
        rows.append(row)
    columns = [
        "class",
        "10^5 ± 10% (1 s; identity trees 5 s)",
        "exactly 10^6 (5 s; identity trees have no target)",
    ]
    return Table("The rest of the catalogue", columns, rows)


def special_cases(bench: Bench) -> Table:
    rows = []
    for name in ("partitions", "distinct_partitions"):
        module = bench.module(name, size=10**9, tolerance=0.01)
        seconds, kilobytes = (
            bench.ours(module, around(10**9, 0.01), 10).seconds,
            module.stat().st_size / 1000,
        )
        result = against(
            f"{duration(seconds)}, {kilobytes:.0f} kB", seconds < 2 and kilobytes < 100
        )
        rows.append([f"{spoken(name)} at 10^9 ± 1%", result, "2 s, 100 kB"])
    window = 10**5, 10**5
    plain = bench.ours(bench.module("unordered_trees"), window, 60).seconds
    for colours in (2, 10**6):
        ratio = (
            bench.ours(bench.module("unordered_trees", colours=colours), window, 60).seconds / plain
        )
        rows.append(
            [
                f"unordered trees of 10^5 in {colours:,} colours, over plain ones",
                against(f"{ratio:.1f}×", ratio <= 2),
                "2×",
            ]
        )
    module = bench.module("size_coloured_trees", size=10**4, tolerance=0.1)
    rows.append(
        [
            "size-coloured trees at 10^4 ± 10%",
            duration(bench.ours(module, around(10**4)).seconds),
            "seconds",
        ]
    )
    plain, steered = (
        bench.ours(bench.module("alcohols", weights=w), window, 60).seconds
        for w in ({}, {"carbon": 2})
    )
    rows.append(
        ["alcohols of 10^5 with a weight, over plain ones", f"{steered / plain:.1f}×", "the same"]
    )
    return Table("Huge, coloured and weighted objects", ["case", "result", "target"], rows)


def on_its_own(bench: Bench) -> Iterator[Table]:
    yield catalogue_table(bench)
    yield special_cases(bench)
    yield compile_table()
    yield many_rules_table(bench)
    yield paganini_table(bench.peer_python)
    yield encyclopedia_table()


def measured(half: Callable[[Bench], Iterator[Table]], peer: str) -> list[Table]:
    tables = []
    with tempfile.TemporaryDirectory() as scratch:
        for table in half(Bench(peer, Path(scratch))):
            print(table, flush=True)
            tables.append(table)
    return tables


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--peer", required=True, help="a Python that has usainboltz")
    peer = parser.parse_args().peer
    hardware = f"{os.cpu_count()} cores ({platform.machine()})"
    machine = f"Measured on {hardware}, with CPython {platform.python_version()}."
    with ProcessPoolExecutor(2) as pool:
        halves = [pool.submit(measured, half, peer) for half in (beside_the_peer, on_its_own)]
        write_tables(machine, [table for half in halves for table in half.result()])


if __name__ == "__main__":
    main()
