"""Timing one job. Both sides use this file, so it needs only the standard library."""

import json
import resource
import sys
from collections.abc import Callable
from time import process_time
from typing import Any


def serve(make_draw: Callable[[dict[str, Any]], Callable[[], object]]) -> None:
    """Run the job given as JSON on the command line.

    Times are processor time, with the garbage collector on and freeing the object included. The
    totals so far are printed again and again, so that a job that is cut short still counts.
    """
    job = json.loads(sys.argv[1])
    draw, memory = make_draw(job), peak_megabytes()
    if job["warm_up"]:
        draw()
    draws, batch, spent = 0, 1, 0.0
    while draws < job["draws"] or spent < job["seconds"]:
        before = process_time()
        for _ in range(batch):
            draw()
        elapsed = process_time() - before
        draws, spent = draws + batch, spent + elapsed
        batch *= 2 if elapsed < 0.05 else 1
        totals = {"seconds": spent / draws, "draws": draws, "megabytes": peak_megabytes() - memory}
        print(json.dumps(totals), flush=True)


def peak_megabytes() -> float:
    try:
        # Unlike getrusage, this does not inherit the peak of the process that started this one.
        with open("/proc/self/status") as status:
            return next(int(line.split()[1]) for line in status if line.startswith("VmHWM")) / 1024
    except OSError:
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20
