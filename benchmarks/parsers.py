"""How real Lark and ANTLR grammars fare with their own parsers. Rewrites a table in docs/dialects.md.

The folder holds OWNER/REPOSITORY for each repository that ../shared/real lists.
"""

import argparse
import json
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from importlib import import_module
from multiprocessing import get_context
from pathlib import Path
from statistics import fmean, median
from typing import Any

import bsc
from parsers_worker import work
from real import LIST
from report import markdown, rewrite

Job = dict[str, Any]


def jobs(folder: Path, lists: Path) -> Iterator[Job]:
    for entry in map(json.loads, (lists / "lark.jsonl").read_text().splitlines()):
        yield entry | {"syntax": "lark", "file": str(folder / entry["repo"] / entry["path"])}
    rows = [line.split("\t") for line in (lists / "antlr.tsv").read_text().splitlines()[1:]]
    for path, start, _ in sorted(rows, key=lambda row: int(row[2])):
        file = str(folder / "antlr" / "grammars-v4" / path)
        yield {"syntax": "antlr", "name": path.removesuffix(".g4"), "file": file, "start": start}


def outcome(job: Job, cache: Path) -> Job:
    """From the cache, if it is there. The texts are kept beside it."""
    stem = cache / job["name"].replace("/", "-")
    saved, draft = Path(f"{stem}.json"), Path(f"{stem}.draft")
    if not saved.exists():
        given = job | {"texts": f"{stem}.texts"}
        worker = get_context("fork").Process(target=work, args=(given, draft))
        worker.start()
        worker.join()
        print(job["name"], draft.replace(saved).read_text(), file=sys.stderr)
    return job | dict(json.loads(saved.read_text()))


def row(title: str, outcomes: list[Job]) -> list[str]:
    """A grammar that gives no texts counts as 0%. One whose judge ran out of time is left out."""
    verdicts = list(filter(None, (each.get("verdict", [0, 1, 0, 1]) for each in outcomes)))
    seconds, rates = ([e[key] for e in outcomes if key in e] for key in ("seconds", "rate"))
    longest = f", at most {max(seconds):.0f} s" if len(seconds) > 1 else ""
    unjudged = f" ({len(verdicts)} judged)" * (len(verdicts) < len(outcomes))
    return [
        title,
        f"{len(seconds)} of {len(outcomes)}",
        f"{fmean(v[0] / v[1] for v in verdicts):.1%}{unjudged}" if verdicts else "",
        f"{fmean(v[2] / v[3] for v in verdicts):.1%}" if verdicts else "",
        f"{median(seconds):.1f} s{longest}" if seconds else "",
        f"{median(rates):.1f} MB/s" if rates else "",
    ]


def table(outcomes: list[Job]) -> str:
    lark, antlr = ([e for e in outcomes if e["syntax"] == syntax] for syntax in ("lark", "antlr"))
    columns = [
        "grammars",
        "compile",
        "texts that parse",
        "rules used",
        "to compile",
        "text at 10^5",
    ]
    rows = [columns]
    rows += [row(f"Lark: {each['name']}", [each]) for each in lark]
    rows += [row(f"**{n}, on average**", e) for n, e in (("Lark", lark), ("ANTLR", antlr)) if e]
    return markdown(rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("real", type=Path, help="the folder of repositories")
    parser.add_argument("jar", help="ANTLR's complete jar")
    parser.add_argument("--lists", type=Path, default=LIST.parent, help="the lists and the judge")
    parser.add_argument("--cache", type=Path, help="keep results here, and reuse those that are")
    parser.add_argument("--only", help="a pattern for names; the table is then only printed")
    parser.add_argument("--judge-seconds", type=int, default=600, help="for one ANTLR grammar")
    options = parser.parse_args()
    # Workers inherit these, so no time includes an import.
    bsc.compile(bsc.parse("S = Seq(Z + Z)"))
    for name in ("bsc.fitting", "scipy.sparse.linalg"):
        import_module(name)
    with tempfile.TemporaryDirectory() as scratch:
        cache = options.cache or Path(scratch)
        cache.mkdir(parents=True, exist_ok=True)
        judge = options.lists / "Judge.java"
        subprocess.run(["javac", "-cp", options.jar, "-d", scratch, judge], check=True)
        classes = os.pathsep.join([options.jar, scratch])
        judging = {"classes": classes, "judge_seconds": options.judge_seconds}
        listed = jobs(options.real, options.lists)
        chosen = [job for job in listed if re.search(options.only or "", job["name"])]
        if missing := [job["file"] for job in chosen if not Path(job["file"]).exists()]:
            parser.error(f"{len(missing)} grammars are missing, such as {missing[0]}")
        results = table([outcome(job | judging, cache) for job in chosen])
    print(results)
    if not options.only:
        rewrite("dialects.md", results)


if __name__ == "__main__":
    main()
