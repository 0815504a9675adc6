"""Uses the product as a user installs it: on the catalogue, and on one grammar of each dialect.

`make pythons` runs it under the oldest and the newest Python, without the tools of the tests.
"""

import subprocess
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import bsc
from bsc.catalogue import examples
from bsc.syntax import FRONT_ENDS

ROOT = Path(__file__).resolve().parent.parent
DIALECTS = {
    "bsc": (ROOT / "examples/json.grammar").read_text(encoding="utf-8"),
    "lark": (ROOT / "examples/json.lark").read_text(encoding="utf-8"),
    "antlr": (ROOT / "examples/json.g4").read_text(encoding="utf-8"),
    "maple": (ROOT / "tests/released/words.mpl").read_text(encoding="utf-8"),
    "arbogen": (ROOT / "tests/released/trees.spec").read_text(encoding="utf-8"),
    "brain": (ROOT / "tests/released/terms.alg").read_text(encoding="utf-8"),
    "abnf": (ROOT / "examples/address.abnf").read_text(encoding="utf-8"),
    "ebnf": "sum ::= N ('+' N)*\n@terminals\nN ::= [0-9]+ - '0'",
    "regex": r"(?i)[a-z\u0100-\uffff]+(?:\.\d{1,3})*",
    "json": '{"<start>": ["1", "(<start>+<start>)"]}',
    "ponyge": "<sum> ::= 1 | (<sum> + <sum>)",
    "nltk": "S -> 'cats' [0.6] | S 'and' S [0.4]",
    "bnf": '<sum> ::= "1" | "(" <sum> "+" <sum> ")"',
}


def use(syntax, text):
    sampler = bsc.load(bsc.parse(text, syntax=syntax))
    for low, high in (20, 40), (1_100, 1_200):
        assert low <= sampler.size_of(sampler.sample((low, high), rng=1)) <= high, text


def main():
    assert DIALECTS.keys() == FRONT_ENDS.keys()
    jobs = [*DIALECTS.items(), *(("bsc", text) for text in examples().values())]
    with ProcessPoolExecutor() as pool:
        list(pool.map(use, *zip(*jobs, strict=True)))
    sums = bsc.parse(DIALECTS["bnf"])
    assert "bsc_draw" in bsc.compile(sums, target="c")
    assert bsc.testing.shrink(bsc.load(sums), "((1+1)+1)", lambda text: "+" in text) == "(1+1)"
    with tempfile.TemporaryDirectory() as folder:
        module, command = Path(folder, "sampler.py"), Path(sys.executable).with_name("bsc")
        subprocess.run([command, "compile", "unordered_trees", "-o", module], check=True)
        assert subprocess.check_output([sys.executable, module, "--size", "9"]).startswith(b"[")
        assert b"singularity" in subprocess.check_output([command, "explain", "partitions"])
    print(f"{len(jobs)} grammars compiled and sampled on Python {sys.version.split()[0]}")


if __name__ == "__main__":
    main()
