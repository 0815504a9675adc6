"""How many texts real programs accept, with a few flags and hooks. Rewrites a table in docs/test-inputs.md.

The folder holds antlr/grammars-v4. The flags and hooks are in recipes/.
"""

import argparse
import re
import runpy
import sqlite3
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import closing
from functools import partial
from pathlib import Path
from random import Random
from typing import NamedTuple
from xml.etree import ElementTree

import bsc
import tomllib
from report import markdown, rewrite

RECIPES = Path(__file__).resolve().parent / "recipes"
TEXTS = 1_000
SCHEMA = """
create table t1(a, b); insert into t1 values (1, 'x'), (2, null);
create table t2(a, b); insert into t2 values (2, 0.5);
"""


def run_sql(text: str) -> None:
    with closing(sqlite3.connect(":memory:")) as database:
        database.executescript(SCHEMA)
        database.set_progress_handler(lambda: 1, 1_000_000)  # a recursive query may never end
        database.execute(text).fetchall()


class Program(NamedTuple):
    title: str
    recipe: str
    grammar: str
    starts: tuple[str, ...]
    sizes: str
    run: Callable[[str], object]


STATEMENTS = "select_stmt", "insert_stmt", "update_stmt", "delete_stmt"
PROGRAMS = (
    Program("SQLite", "sqlite", "sql/sqlite/SQLiteParser.g4", STATEMENTS, "1..60", run_sql),
    Program("ElementTree", "xml", "xml/XMLParser.g4", ("document",), "1..200", ElementTree.XML),
    Program("tomllib", "toml", "toml/TomlParser.g4", ("document",), "1..200", tomllib.loads),
)
REFUSALS = sqlite3.Error, ElementTree.ParseError, ValueError


def parser_rules(path: Path, start: str) -> set[str]:
    """The rules of the file that a start reaches."""
    rules = bsc.read(path, start=start).rules
    return {rule.counted for rule in rules if rule.counted and not rule.is_token}


def texts(
    program: Program, path: Path, start: str, is_steered: bool
) -> Iterator[tuple[str, set[str]]]:
    """Texts that are not blank, each with the rules that it uses."""
    flags = [f"@{RECIPES / program.recipe}.flags"] * is_steered
    with tempfile.TemporaryDirectory() as scratch:
        command = [
            "compile",
            str(path),
            "--start",
            start,
            "--balanced",
            "--size",
            program.sizes,
            *flags,
        ]
        output = f"{scratch}/sampler.py"
        subprocess.run([sys.executable, "-m", "bsc", *command, "-o", output], check=True)
        module = runpy.run_path(output)
    new_hooks = (
        runpy.run_path(f"{RECIPES / program.recipe}_hooks.py")["hooks"] if is_steered else dict
    )
    rules = parser_rules(path, start) & module["hook_names"](module["SHAPES"], module["NAMING"])
    rng, used = Random(0), set[str]()

    def noting(rule: str, text: str) -> str:
        used.add(rule)
        return text

    while True:
        obj = module["sample"](rng=rng)
        used.clear()
        module["to_text"](obj, {rule: partial(noting, rule) for rule in rules})
        if (text := module["to_text"](obj, new_hooks())).strip():
            yield text, used.copy()


def measured(program: Program, folder: Path, is_steered: bool) -> tuple[float, float]:
    """The share of texts accepted, and the share of the rules that those use."""
    path, refusals = folder / "antlr" / "grammars-v4" / program.grammar, Counter[str]()
    used, reached = set[str](), set[str]()
    for start in program.starts:
        reached |= parser_rules(path, start)
        stream = texts(program, path, start, is_steered)
        for _, (text, rules) in zip(range(TEXTS // len(program.starts)), stream, strict=False):
            try:
                program.run(text)
                used |= rules
            except REFUSALS as refusal:
                refusals[re.sub(r"(: |\().*", "", str(refusal))] += 1
    print(program.title, "refused:", refusals.most_common(8), file=sys.stderr)
    return 1 - refusals.total() / TEXTS, len(used) / len(reached)


def row(program: Program, folder: Path) -> list[str]:
    files = RECIPES.glob(f"{program.recipe}[._]*")
    lines = sum(len(each.read_text(encoding="utf-8").splitlines()) for each in files)
    plain, (accepted, used) = measured(program, folder, False)[0], measured(program, folder, True)
    return [
        program.title,
        program.sizes,
        f"{plain:.1%}",
        str(lines),
        f"{accepted:.1%}",
        f"{used:.0%}",
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("real", type=Path, help="the folder of repositories")
    folder = parser.parse_args().real
    columns = [
        "program",
        "sizes",
        "accepted, unsteered",
        "lines to steer",
        "accepted",
        "rules used",
    ]
    results = markdown([columns, *(row(program, folder) for program in PROGRAMS)])
    print(results)
    rewrite("test-inputs.md", results)


if __name__ == "__main__":
    main()
