"""Test inputs from a grammar, given to real parsers: python examples/test_data.py"""

import ast
import json
from collections.abc import Callable
from pathlib import Path

import bsc

PARSERS: dict[str, Callable[[str], object]] = {
    "json.grammar": json.loads,
    "json.lark": json.loads,
    "arithmetic.grammar": ast.parse,
    "arithmetic.lark": ast.parse,
}
SAMPLES = 100


def main() -> None:
    for name, parse in PARSERS.items():
        grammar = bsc.parse(Path(__file__).with_name(name).read_text(encoding="utf-8"))
        sampler = bsc.load(grammar)
        texts = [sampler.to_text(sampler.sample((40, 60), rng=seed)) for seed in range(SAMPLES)]
        for text in texts:
            parse(text)
        print(f"{name}: {len(texts)} accepted, such as {texts[0]!a}")


if __name__ == "__main__":
    main()
