"""bsc fuzz."""

from __future__ import annotations

import re
import sys
from argparse import Namespace
from itertools import count
from pathlib import Path
from random import Random
from time import monotonic

from ..errors import error
from ..requests import request_of
from ..testing.fuzzing import Campaign, Failure, Signs, inputs
from ..testing.programs import Program
from ..testing.subjects import Subject
from . import advice, files
from .destinations import made_folder
from .output import as_user_faults, print_text
from .reading import grammar_of
from .testing import corpus_of

# Of a failing text, the characters that the summary shows.
_SHOWN = 200


def run_fuzz(options: Namespace) -> int:
    signs, grammar = _signs(options), grammar_of(options)
    advice.check_text_format(grammar, "text")
    subject = Subject(grammar, request_of(options))
    corpus = corpus_of(subject, options.corpus, options.encoding) if options.corpus else {}
    suffix = options.suffix or next((Path(name).suffix for name in corpus), ".txt")
    program = Program(options.run, options.timeout, suffix, options.encoding)
    seed = Random().getrandbits(32) if options.seed is None else options.seed
    advice.suggest_balance(grammar, subject.request, lambda: subject.sampler)
    campaign = Campaign(subject, program, signs)
    reporter = _Reporter(campaign, made_folder(options.output_dir), options.count)
    try:
        with as_user_faults("see bsc fuzz --help"):
            texts = inputs(subject, list(corpus.values()), options.count, seed)
            campaign.run(texts, options.jobs, reporter.report)
    finally:
        reporter.finish(seed)
    return int(bool(campaign.failures))


def _signs(options: Namespace) -> Signs:
    try:
        return Signs(options.fail_status, options.fail_output and re.compile(options.fail_output))
    except re.error as fault:
        cause = f"--fail-output is not a regular expression: {fault.msg}"
        raise error(cause, "write it as Python's re module reads it") from None


class _Reporter:
    """Keeps the smallest text of each failure in a file, and shows progress on a terminal."""

    def __init__(self, campaign: Campaign, folder: Path, total: int) -> None:
        self.campaign, self.folder, self.total = campaign, folder, total
        self.paths: dict[str, Path] = {}
        self.due = monotonic() + 1

    def report(self, failure: Failure | None) -> None:
        campaign = self.campaign
        if failure:
            path = self.paths.get(failure.kind) or self._new_path()
            files.write_atomically(str(path), campaign.program.encoded(failure.text))
            self.paths[failure.kind] = path
        if monotonic() > self.due and sys.stderr.isatty():
            self.due, kinds = monotonic() + 0.2, len(campaign.failures)
            line = f"{campaign.runs:,} of {self.total:,} runs; kinds of failure: {kinds}"
            print(f"\r\033[K{line}", end="", file=sys.stderr, flush=True)

    def _new_path(self) -> Path:
        """No file of an earlier run is replaced."""
        paths = (self.folder / f"failure-{n}{self.campaign.program.suffix}" for n in count(1))
        return next(path for path in paths if not path.exists())

    def finish(self, seed: int) -> None:
        campaign, lines = self.campaign, []
        print("\r\033[K" * sys.stderr.isatty(), end="", file=sys.stderr)
        for kind, path in self.paths.items():
            failure, times = campaign.failures[kind], campaign.times[kind]
            shrunk = f"from {failure.length:,} characters to {len(failure.text):,}"
            lines += [
                f"{kind}, in {times:,} of the runs; {shrunk}: {failure.text[:_SHOWN]!r}",
                f"  repeat it with: {campaign.program.command_for(path)}",
            ]
        if campaign.runs:
            share, failed = campaign.accepted / campaign.runs, campaign.times.total()
            summary = (
                f"{share:.0%} accepted, {failed:,} failed, kinds of failure: {len(self.paths)}"
            )
            print_text(*lines, f"{campaign.runs:,} runs with --seed {seed}: {summary}")
