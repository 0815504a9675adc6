"""How the tools for testers fare. Rewrites the tables in docs/testing.md.

The folder holds OWNER/REPOSITORY for each repository that ../shared/real lists.
"""

import argparse
import os
import subprocess
import tempfile
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import count, islice
from multiprocessing import Pool
from pathlib import Path
from random import Random
from statistics import median
from time import process_time
from types import ModuleType
from typing import Any

import bsc
import lark
from bsc import testing
from bsc.plan.model import Request
from bsc.testing.mutating import mutant, near_miss
from bsc.testing.subjects import Subject
from hypothesis import HealthCheck, find, settings
from hypothesis.errors import NoSuchExample
from hypothesis.extra.lark import from_lark
from planted import JSON_BUGS, SQL_BUGS, Bug
from real import LIST
from report import markdown, rewrite

TRIALS, EDITS, LONG, SHORT = 9, 30, 2_000, 3_000
SEARCH = settings(max_examples=1_000, database=None, suppress_health_check=list(HealthCheck))


def shrunk(module: ModuleType, bug: Bug) -> list[str]:
    """From texts of about 2,000 characters: the median and greatest result, and the median calls."""
    texts = (module.sample_text((300, 1_500), rng=seed) for seed in count())
    failing = (text for text in texts if 0.9 * LONG < len(text) < 1.2 * LONG and bug.shows(text))
    lengths, calls = [], list[int]()

    def still_fails(text: str) -> bool:
        calls[-1] += 1
        return bug.shows(text)

    for text in islice(failing, TRIALS):
        calls.append(0)
        lengths.append(len(testing.shrink(module, text, still_fails)))
    return [f"{median(lengths):g}, at most {max(lengths)}", f"{median(calls):g}"]


def reported(strategy: Any, bug: Bug) -> str:
    lengths = []
    for seed in range(TRIALS):
        with suppress(NoSuchExample):
            lengths.append(len(find(strategy, bug.shows, settings=SEARCH, random=Random(seed))))
    return f"{median(lengths):g}, found in {len(lengths)}" if lengths else "never found"


def bug_rows(real: Path) -> Iterator[list[str]]:
    json_file = real / "lark-parser/lark/examples/standalone/json.lark"
    peer = from_lark(lark.Lark(json_file.read_text(encoding="utf-8")))
    sql_file = real / "antlr/grammars-v4/sql/sqlite/SQLiteParser.g4"
    for file, bugs in ((json_file, JSON_BUGS), (sql_file, SQL_BUGS)):
        module = bsc.load(bsc.read(file), balanced=True)
        strategy = testing.strategy(module).map(module.to_text)
        for bug in bugs:
            ours = [*shrunk(module, bug), reported(strategy, bug)]
            yield [
                bug.name,
                str(len(bug.least)),
                *ours,
                reported(peer, bug) if bugs is JSON_BUGS else "",
            ]


def judged(classes: str, file: Path, start: str, texts: list[str]) -> int | None:
    """How many ANTLR's interpreter accepts, or None if it takes over a minute."""
    with tempfile.NamedTemporaryFile() as listed, suppress(subprocess.TimeoutExpired):
        listed.write("\0".join(texts).encode())
        listed.flush()
        java = ["java", "-Xss64m", "-XX:TieredStopAtLevel=1", "-cp", classes, "Judge"]
        done = subprocess.run(
            [*java, file, start, listed.name], capture_output=True, timeout=60, check=True
        )
        return int(done.stdout.split()[-4])
    return None


def tried_grammar(real: Path, classes: str, row: str) -> tuple[Counter[str], float]:
    """Counts of what was tried and what went right, and the most seconds for 10 kB."""
    name, start, _ = row.split("\t")
    file, tally, slowest = real / "antlr/grammars-v4" / name, Counter[str](), 0.0
    subject, short, rng = Subject(bsc.read(file, start=start), Request()), [], Random(1)
    subject.accepts("")
    for path in sorted(each for each in (file.parent / "examples").rglob("*") if each.is_file()):
        if path.suffix not in (".tree", ".errors"):  # ANTLR's expected outputs
            tally["files"] += 1
            with suppress(UnicodeError, bsc.BscError):
                text, began = path.read_bytes().decode(), process_time()
                subject.text_trees([text])
                slowest = max(slowest, (process_time() - began) * min(1, 1e4 / (len(text) or 1)))
                tally["files right"] += 1
                short += [text] * (len(text) < SHORT and "\0" not in text)
    makers: dict[str, Callable[[str], str]] = {
        "mutants": lambda text: mutant(subject, text, short * (rng.random() < 0.5), rng),
        "near misses": lambda text: near_miss(subject, text, rng),
    }
    for kind, make in makers.items() if short else ():
        with suppress(bsc.BscError):  # every edit is in the language
            texts = [make(rng.choice(short)) for _ in range(EDITS)]
            if (accepted := judged(classes, file, start, texts)) is not None:
                tally[kind] += EDITS
                tally[f"{kind} right"] += accepted if kind == "mutants" else EDITS - accepted
    print(name, dict(tally), f"{slowest:.2f}", flush=True)
    return tally, slowest


def grammar_rows(real: Path, jar: str) -> Iterator[list[str]]:
    rows = (LIST.parent / "antlr.tsv").read_text().splitlines()[1:]
    with tempfile.TemporaryDirectory() as scratch, Pool(maxtasksperchild=4) as pool:
        subprocess.run(["javac", "-cp", jar, "-d", scratch, LIST.parent / "Judge.java"], check=True)
        results = pool.map(partial(tried_grammar, real, os.pathsep.join([jar, scratch])), rows, 1)
    total = sum((tally for tally, _ in results), Counter[str]())
    for kind, title in (
        ("files", "files in `examples` that parse"),
        ("mutants", "mutants that ANTLR takes"),
        ("near misses", "near misses that ANTLR refuses"),
    ):
        yield [title, f"{total[f'{kind} right'] / total[kind]:.1%} of {total[kind]:,}"]
    seconds = [slowest for _, slowest in results if slowest]
    yield [
        "the slowest 10 kB of a grammar's files",
        f"{median(seconds):.2f} s in the median, at most {max(seconds):.1f} s",
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("real", type=Path, help="the folder of repositories")
    parser.add_argument("jar", help="ANTLR's complete jar")
    options = parser.parse_args()
    grammars = [["with the real ANTLR grammars", ""], *grammar_rows(options.real, options.jar)]
    columns = ["planted bug", "least", "`shrink`", "its calls", "`strategy`", "`from_lark`"]
    tables = markdown([columns, *bug_rows(options.real)]), markdown(grammars)
    rewrite("testing.md", "\n\n".join(tables))


if __name__ == "__main__":
    main()
