"""Timing one job. Both sides use this file, so it needs only the standard library."""

import json
import resource
import sys
from collections.abc import Callable
from statistics import fmean, stdev
from time import process_time
from typing import Any


def measure(draw: Callable[[], object], seconds: float, least_draws: int) -> dict[str, float]:
    """Processor time for one draw, with the garbage collector on and freeing the object included."""
    times: list[float] = []
    batch, started = 1, process_time()
    while len(times) < least_draws or process_time() - started < seconds:
        before = process_time()
        for _ in range(batch):
            draw()
        times.append((process_time() - before) / batch)
        if times[-1] * batch < 0.002:
            batch *= 4
            times.clear()
    return {
        "seconds": fmean(times),
        "error": stdev(times) / len(times) ** 0.5 if len(times) > 1 else 0,
        "draws": len(times) * batch,
    }


def serve(make_draw: Callable[[dict[str, Any]], Callable[[], object]]) -> None:
    """Run the job given as JSON on the command line, and print the result as JSON."""
    job = json.loads(sys.argv[1])
    draw = make_draw(job)
    before_memory, before = peak_megabytes(), process_time()
    if job["warm_up"]:
        draw()
    first = process_time() - before
    result = measure(draw, job["seconds"], job["draws"])
    print(json.dumps(result | {"first": first, "megabytes": peak_megabytes() - before_memory}))


def peak_megabytes() -> float:
    try:
        # Unlike getrusage, this does not inherit the peak of the process that started this one.
        with open("/proc/self/status") as status:
            return next(int(line.split()[1]) for line in status if line.startswith("VmHWM")) / 1024
    except OSError:
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20
