"""Random alcohols as SMILES. Each structural isomer is equally likely."""

from collections.abc import Sequence
from typing import Any

import bsc
from bsc.catalogue import examples

# Radical = hydrogen: Z | carbon: Z * MSet(Radical, 3)
alcohols = bsc.load(bsc.parse(examples()["alcohols"]))


def carbon(radicals: Sequence[str]) -> str:
    # Sorted, an isomer always has the same text, and its longest radical continues the chain.
    *branches, chain = sorted(radicals, key=lambda text: (len(text), text))
    return "C" + "".join(f"({branch})" for branch in branches if branch) + chain


def smiles(obj: Any) -> str:
    radical = alcohols.fold(obj, {"hydrogen": lambda: "", "carbon": carbon})
    return f"O{radical}"


def random_alcohol(carbons: int, seed: int) -> str:
    # The size counts atoms, and a radical with n carbons has 2n + 1 hydrogens.
    return smiles(alcohols.sample(3 * carbons + 1, rng=seed))


if __name__ == "__main__":
    for seed in range(5):
        print(random_alcohol(10, seed))
