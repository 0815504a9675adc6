"""The slowest first draws over the infinite classes of the encyclopedia in ../shared/ecs."""

import json
import sys
from pathlib import Path
from time import process_time


import bsc

DATA = Path(__file__).resolve().parents[2] / "shared" / "ecs" / "entries.jsonl"
COLUMNS = ("compile", "10^4 ± 10%", "exactly 1,000 or the next size")


def time_entry(line: str) -> tuple[int, list[float]] | None:
    """Seconds for each of the columns. Draws are the first of a fresh module, so tables count."""
    entry = json.loads(line)
    grammar = bsc.parse(entry["specification"], labelled=entry["labeled"], start=entry["symbol"])
    started = process_time()
    default = bsc.load(grammar)
    times = [process_time() - started]
    near = default.SAMPLER.sizes.between(1_000, 1_100)
    if not default.SAMPLER.sizes.between(9_000, 11_000):
        return None
    tuned = bsc.load(grammar, size=10_000, tolerance=0.1)
    for module, size in ((tuned, None), (default, min(sizes[0] for sizes in near))):
        started = process_time()
        module.sample(size, rng=entry["id"])
        times.append(process_time() - started)
    return entry["id"], times


if __name__ == "__main__":
    for result in filter(
        None, map(time_entry, DATA.read_text().splitlines()[int(sys.argv[1]) :: int(sys.argv[2])])
    ):
        print(json.dumps(result), flush=True)
