"""From an object of the example `polyominoes` to the cells of its polyomino."""

from typing import Any

import bsc
from bsc.catalogue import examples


def column(obj: Any, dropped: bool) -> tuple[int, int, int, Any]:
    """A column's height, the places of its entry and exit above its bottom, and what follows."""
    match dropped, obj:
        case False, ("last", above):
            return 1 + above, 0, 0, None
        case False, ("flat", above, rest):
            return 1 + above, 0, 0, rest
        case False, ("rise", between, above, level):
            return 2 + between + above, 0, 1 + between, ("level", level)
        case True, ("last", below, above):
            return below + 1 + above, below, 0, None
        case True, ("flat", below, above, rest):
            return below + 1 + above, below, 0, rest
        case True, ("through", below, above, level):
            return below + 1 + above, below, below, ("level", level)
        case True, ("under", below, between, above, level):
            return below + between + above + 2, below + 1 + between, below, ("level", level)
        case True, ("over", below, between, above, level):
            return below + between + above + 2, below, below + 1 + between, ("level", level)
    raise ValueError("this is not an object of the example polyominoes")


def cells_of(obj: Any) -> list[tuple[int, int]]:
    """The cells (x, y), where the first column begins at (0, 0)."""
    cells: list[tuple[int, int]] = []
    rest, x, y = ("level", obj), 0, 0
    while rest:
        height, entered, left, rest = column(rest[1], rest[0] == "dropped")
        bottom = y - entered
        cells += [(x, bottom + row) for row in range(height)]
        x, y = x + 1, bottom + left
    return cells


if __name__ == "__main__":
    cells = cells_of(bsc.load(bsc.parse(examples()["polyominoes"])).sample(40, rng=1))
    for y in sorted({y for _, y in cells}, reverse=True):
        print("".join("[]" if (x, y) in cells else "  " for x in range(cells[-1][0] + 1)).rstrip())
