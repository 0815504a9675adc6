"""A Hypothesis strategy over a generated module, whose failures shrink toward small objects."""

from collections.abc import Sequence
from types import ModuleType
from typing import Any

import bsc
from hypothesis import find, strategies


def objects(sampler: ModuleType, sizes: Sequence[int]) -> strategies.SearchStrategy[Any]:
    """Objects of these sizes, which must exist. A failure shrinks toward the first size."""
    return strategies.builds(
        lambda index, seed: sampler.sample(sizes[index], rng=seed),
        strategies.integers(0, len(sizes) - 1),
        strategies.integers(0, 2**32),
    )


if __name__ == "__main__":
    sums = bsc.load(bsc.parse('Sum = one: "1" | add: "(" * Sum * "+" * Sum * ")"'))
    smallest = find(objects(sums, range(1, 400, 4)), lambda obj: "(((" in sums.to_text(obj))
    print(sums.to_text(smallest))
