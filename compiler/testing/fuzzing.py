"""Running a program on many texts, and keeping a small one for each kind of failure."""

from __future__ import annotations

import re
import signal
from collections import Counter, deque
from collections.abc import Callable, Collection, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

from ..errors import BscError
from ..runtime.command.streams import item_random
from ..survey import window_of
from .mutating import mutant
from .programs import Program, Run
from .shrinking import Shrinker
from .subjects import Subject

# Where a program says that it failed: the last frame of Python's traceback, or the first of another.
_PYTHON_FRAME = re.compile(r'File "(?:[^"\n]*[/\\])?([^"\n]*)", line (\d+)')
_FRAME = re.compile(r"\b([\w-]+\.(?:c|cc|cpp|h|hpp|rs|go|java|js)):(\d+)")


class Signs(NamedTuple):
    """What counts as a failure, besides a signal and a timeout."""

    statuses: Collection[int] = ()
    output: re.Pattern[str] | None = None

    def kind_of(self, run: Run) -> str | None:
        """Two failures are of one kind if this is the same. It is None for a run that did not fail."""
        if run.status is None:
            return "timeout"
        found = self.output and self.output.search(run.output)
        if not (found or run.status < 0 or run.status in self.statuses):
            return None
        kind = f"status {run.status}" if run.status >= 0 else f"signal {-run.status}"
        with suppress(ValueError):
            kind = signal.Signals(-run.status).name
        if found:
            kind += f", {re.sub(r'0x[0-9a-f]+|[0-9]+', 'N', found[0])[:60]!r}"
        frames = _PYTHON_FRAME.findall(run.output)[-1:] or _FRAME.findall(run.output)[:1]
        return kind + "".join(f" at {file}:{line}" for file, line in frames)


@dataclass
class Failure:
    kind: str
    # The length of the first text that showed it, and the smallest so far.
    length: int
    text: str


def inputs(subject: Subject, corpus: Sequence[str], count: int, seed: int) -> Iterator[str]:
    """Samples whose sizes grow through the module's window. With a corpus, every other is a mutant."""
    sampler = subject.sampler
    low, high = window_of(sampler)
    for position in range(count):
        rng = item_random(seed, position)
        if corpus and position % 2:
            yield mutant(subject, rng.choice(corpus), corpus if rng.random() < 0.5 else (), rng)
            continue
        try:
            yield sampler.sample_text((low, low + (high - low) * (position + 1) // count), rng=rng)
        except sampler.SizeRefused:  # the window is below the least size so far
            yield sampler.sample_text((low, high), rng=rng)


class Campaign:
    """Its counts and failures stay true if it is interrupted."""

    def __init__(self, subject: Subject, program: Program, signs: Signs) -> None:
        self.subject, self.program, self.signs = subject, program, signs
        self.failures: dict[str, Failure] = {}
        self.runs = self.accepted = 0
        self.times: Counter[str] = Counter()

    def run(
        self, texts: Iterator[str], jobs: int, report: Callable[[Failure | None], None]
    ) -> None:
        """Calls `report` after each run, with a failure if that is new or has become smaller."""
        # Results are taken in order, so the number of jobs does not change what is found.
        waiting: deque[tuple[str, Future[Run]]] = deque()
        with ThreadPoolExecutor(jobs) as pool:
            try:
                while True:
                    while len(waiting) < 2 * jobs and (text := next(texts, None)) is not None:
                        waiting.append((text, pool.submit(self.program.run, text)))
                    if not waiting:
                        break
                    text, future = waiting.popleft()
                    self._take(text, future.result(), report)
            finally:
                self.program.stop()

    def _take(self, text: str, run: Run, report: Callable[[Failure | None], None]) -> None:
        kind = self.signs.kind_of(run)
        self.runs += 1
        self.accepted += run.status == 0 and not kind
        self.times.update([kind] if kind else [])
        if not kind or kind in self.failures:
            return report(None)
        failure = self.failures[kind] = Failure(kind, len(text), text)
        report(failure)

        def still_fails(smaller: str) -> bool:
            is_same = self.signs.kind_of(self.program.run(smaller)) == kind
            failure.text = smaller if is_same else failure.text
            report(failure if is_same else None)
            return is_same

        try:
            language, (tree,) = self.subject.text_trees([text])
        except BscError:  # it is kept as it is
            return None
        Shrinker(language, tree, text, still_fails).run()
