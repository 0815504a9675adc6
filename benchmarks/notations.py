"""How files in the notations of standards fare with other parsers. Rewrites a table in docs/notations.md.

The folder holds OWNER/REPOSITORY for each repository that ../shared/real/notations.tsv lists.
"""

import argparse
import ast
import ipaddress
import json
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from importlib import import_module
from pathlib import Path
from random import Random
from time import process_time
from typing import Any

import abnf
import bsc
import lark
from rdflib.plugins.sparql.parser import parseQuery
from real import LIST
from report import markdown, rewrite

TEXTS, SIZES = 100, (1, 80)
# Earley's parser is slow on these ambiguous grammars.
EARLEY_SIZES = 1, 20
CORE_RULES = "ALPHA|BIT|CHAR|CRLF|CR|CTL|DIGIT|DQUOTE|HEXDIG|HTAB|LF|LWSP|OCTET|SP|VCHAR|WSP"
# The package has no reading for prose, so IMAP's is spelled out for it.
PROSE = {
    "<any CHAR except atom-specials>": "(%x21 / %x23-24 / %x26-27 / %x2B-5B / %x5E-7A / %x7C-7E)",
    '<any ASTRING-CHAR except "+">': "(%x21 / %x23-24 / %x26-27 / %x2C-5B / %x5D-7A / %x7C-7E)",
    "<any CHAR except CR and LF>": "(%x01-09 / %x0B-0C / %x0E-7F)",
    "<any TEXT-CHAR except quoted-specials>": "(%x01-09 / %x0B-0C / %x0E-21 / %x23-5B / %x5D-7F)",
    '<any TEXT-CHAR except "]">': "(%x01-09 / %x0B-0C / %x0E-5C / %x5E-7F)",
}

# It raises an exception for a text that it refuses.
Judge = Callable[[str], object]


def abnf_judge(path: Path, start: str) -> Judge:
    """The package wants CRLF, no margin, and other names for core rules that a file defines again."""
    text = re.sub(r"(?m)^ +(?=[\w-]+ *=)|^ *;.*", "", path.read_text(encoding="utf-8"))
    text = re.sub(r"[^\n -~]", " ", text)  # in comments
    for prose, meaning in PROSE.items():
        text = text.replace(prose, meaning)
    for name in re.findall(rf"(?im)^({CORE_RULES}) *=", text):
        text = re.sub(
            rf'(?i)("[^"\n]*")|(?<![\w-]){name}(?![\w-])', lambda f: f[1] or f"own-{f[0]}", text
        )
    rules: Any = type("Rules", (abnf.Rule,), {})
    rules.load_grammar("\r\n".join(filter(str.strip, text.split("\n"))) + "\r\n")
    judge: Judge = rules(start).parse_all
    return judge


def dictionary_judge(path: Path) -> Judge:
    """Lark's Earley parser, since these grammars have texts that JSON or JavaScript lacks."""
    rules = json.loads(path.read_text(encoding="utf-8"))
    names = {key: f"r{number}" for number, key in enumerate(rules)}
    lines = (
        f"{names[key]}: "
        + " | ".join(" ".join(names.get(p) or json.dumps(p) for p in each if p) for each in rule)
        for key, rule in rules.items()
    )
    return lark.Lark("\n".join(lines), start="r0", ambiguity="forest").parse


def rex_judge(path: Path, start: str, rex: str, scratch: str) -> Judge:
    """The parser that REx generates."""
    name = path.stem.replace("-", "_")
    subprocess.run(
        [rex, path, "-python", "-glalr", "1", "-name", name],
        cwd=scratch,
        check=True,
        stdout=sys.stderr,
    )
    parser = getattr(import_module(name), name)
    return lambda text: getattr(parser(text), f"parse_{start}")()


def judge_of(path: Path, start: str, rex: str, scratch: str) -> tuple[str, Judge]:
    by_name: dict[str, tuple[str, Judge]] = {
        "json.abnf": ("json", json.loads),
        "ipv6.abnf": ("ipaddress", ipaddress.IPv6Address),
        "sparql.ebnf": ("rdflib", parseQuery),
        "letter.bnf": ("re", lambda text: re.fullmatch("[A-Za-z !?,.]+", text).group()),  # type: ignore[union-attr]
        "iso-ebnf.iso-ebnf": ("re", lambda text: re.fullmatch("[A-Za-z]", text).group()),  # type: ignore[union-attr]
    }
    match path.suffix:
        case _ if path.name in by_name:
            return by_name[path.name]
        case ".abnf":
            return "abnf", abnf_judge(path, start)
        case ".json":
            return "Lark", dictionary_judge(path)
        case ".ebnf":
            return "REx", rex_judge(path, start, rex, scratch)
    return "ast", ast.parse


def row(
    path: Path, syntax: str, start: str | None, judging: Callable[..., tuple[str, Judge]]
) -> list[str]:
    began, rng = process_time(), Random(0)
    grammar = bsc.read(path, syntax=syntax, start=start)
    uniform = bsc.load(grammar, size=SIZES)
    seconds, (name, judge) = process_time() - began, judging(path, grammar.start.name)
    shares = []
    for sampler in (uniform, bsc.load(grammar, size=SIZES, balanced=True)):
        accepted = 0
        sizes = EARLEY_SIZES if name == "Lark" else SIZES
        for text in (sampler.sample_text(sizes, rng=rng) for _ in range(TEXTS)):
            try:
                judge(text)
                accepted += 1
            except Exception as refusal:  # noqa: BLE001 - each judge has its own
                print(f"{path.name} refused: {text!a} {refusal!r:.100}", file=sys.stderr)
        shares.append(f"{accepted / TEXTS:.0%}")
    title = path.parent.name if path.stem == "grammar" else path.name
    return [title, f"{seconds:.1f} s", name, *shares]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("real", type=Path, help="the folder of repositories")
    parser.add_argument("rex", help="the program REx, a parser generator")
    parser.add_argument("--only", help="a pattern for paths; the table is then only printed")
    options = parser.parse_args()
    bsc.compile(bsc.parse("S = Seq(Z + Z)"))
    import_module("bsc.fitting")  # so no time includes an import
    rows = [["file", "to compile", "judge", "accepted", "with `--balanced`"]]
    with tempfile.TemporaryDirectory() as scratch:
        sys.path.append(scratch)
        judging = partial(judge_of, rex=options.rex, scratch=scratch)
        for line in LIST.with_name("notations.tsv").read_text(encoding="utf-8").splitlines():
            repository, path, syntax, start = line.split("\t")
            if re.search(options.only or "", path):
                file = options.real.resolve() / repository / path
                rows.append(row(file, syntax, None if start == "-" else start, judging))
                print(*rows[-1], file=sys.stderr)
    print(markdown(rows))
    if not options.only:
        rewrite("notations.md", markdown(rows))


if __name__ == "__main__":
    main()
