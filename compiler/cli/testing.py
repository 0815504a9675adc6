"""The commands that take texts: shrink, mutate and coverage; and bsc sample --invalid."""

from __future__ import annotations

import json
import sys
from argparse import Namespace
from collections.abc import Iterable
from pathlib import Path
from random import Random
from types import ModuleType

from ..errors import BscError, Diagnostic, error
from ..model.grammar import Grammar
from ..plan.model import Request
from ..progress import stage
from ..runtime.command.main import print_lines
from ..runtime.command.streams import item_random
from ..runtime.drawing.sizes import parse_count
from ..testing.coverage import coverage
from ..testing.mutating import mutant, near_miss
from ..testing.programs import Program
from ..testing.shrinking import Shrinker
from ..testing.subjects import Subject
from . import files
from .destinations import writer
from .output import as_user_faults, print_text
from .reading import grammar_of


def read_text(path: str, encoding: str) -> str:
    """With its line endings as they are."""
    try:
        return (sys.stdin.buffer.read() if path == "-" else Path(path).read_bytes()).decode(
            encoding
        )
    except OSError as failure:
        raise error(f"cannot read {path}: {failure.strerror}", "check the path") from None
    except UnicodeError:
        raise error(f"{path} is not {encoding}", "name its --encoding, such as latin-1") from None


def corpus_of(subject: Subject, paths: Iterable[str], encoding: str) -> dict[str, str]:
    """The texts that parse, by their paths. A folder stands for its files, and a lone file must parse."""
    names = [
        str(file)
        for path in paths
        for file in (sorted(Path(path).rglob("*")) if Path(path).is_dir() else [path])
        if file == path or Path(file).is_file()
    ]
    texts, faults = dict[str, str](), list[BscError]()
    for name in names:
        try:
            with stage(f"parsing {name}"):
                subject.text_trees([text := read_text(name, encoding)], name)
            texts[name] = text
        except BscError as fault:
            if name in paths and (len(names) == 1 or not Path(name).exists()):
                raise
            faults.append(fault)
    if faults:
        cause = f"{len(faults):,} of {len(names):,} files do not parse, and are skipped; the first:"
        files.warn(Diagnostic(cause, "check --start and --encoding", None, "warning"))
        files.warn(faults[0].diagnostics[0])
    if not texts:
        raise error(f"there is no file that parses in {', '.join(paths)}", "give some that do")
    return texts


def run_shrink(options: Namespace) -> int:
    path, subject = options.file, Subject(grammar_of(options), Request())
    for given, role in ((path, "input"), (options.grammar, "grammar")) if options.output else ():
        files.check_distinct(options.output, given, role)
    program = Program(options.test, options.timeout, Path(path).suffix, options.encoding)
    text = read_text(path, options.encoding)
    with stage(f"parsing {path}"):
        language, (tree,) = subject.text_trees([text], path)
    if (status := program.run(text).status) != 0:
        outcome = "takes too long" if status is None else f"exits with {status}"
        remedy = "it must exit with 0 for a text that shows the failure, within --timeout"
        raise error(f"the test {outcome} on {path} itself", remedy)
    shrinker = Shrinker(language, tree, text, lambda smaller: program.run(smaller).status == 0)
    try:
        with stage("shrinking"):
            shrinker.run()
    finally:
        if options.output:
            files.write_atomically(options.output, program.encoded(shrinker.value))
        else:
            ending = "\n" * sys.stdout.isatty()
            with as_user_faults("check where standard output goes"):
                print_lines([shrinker.value], 1, lambda t: print(t, end=ending), options.encoding)
    tests = f"{len(shrinker.verdicts):,} tests"
    print(f"{len(text):,} characters became {len(shrinker.value):,}, in {tests}", file=sys.stderr)
    return 0


def run_mutate(options: Namespace) -> int:
    subject = Subject(grammar_of(options), Request())
    corpus = corpus_of(subject, options.files, options.encoding)
    options.seed = Random().getrandbits(48) if options.seed is None else options.seed
    texts, write = list(corpus.values()), writer(options, corpus)

    def made(position: int) -> str:
        rng = item_random(options.seed, position)
        return str(mutant(subject, texts[position % len(texts)], texts * (rng.random() < 0.5), rng))

    with as_user_faults("see bsc mutate --help"):
        return print_lines(map(made, range(options.count)), options.count, write, options.encoding)


def run_coverage(options: Namespace) -> int:
    subject = Subject(grammar_of(options), Request())
    corpus = corpus_of(subject, options.files, options.encoding)
    found = coverage(*subject.text_trees(list(corpus.values())))
    if options.json:
        return print_text(json.dumps(found, indent=2))
    lines = []
    for kind, own in found.items():
        used, total = len(own["used"]), len(own["used"]) + len(own["lacking"])
        lines.append(f"{used:,} of {total:,} {kind} are used" + ", but not:" * (used < total))
        lines += [f"  {name}" for name in own["lacking"]]
    return print_text(*lines)


def print_near_misses(grammar: Grammar, module: ModuleType, options: Namespace) -> int:
    subject, count = Subject(grammar, Request(), module), parse_count(options.count)

    def made(position: int) -> str:
        rng = item_random(options.seed, position)
        return near_miss(subject, module.sample_text(rng=rng), rng)

    return print_lines(map(made, range(count)), count, writer(options), options.encoding)
