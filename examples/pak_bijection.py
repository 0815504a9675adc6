"""From an object of the example `plane_partitions` to its plane partition, by Pak's bijection."""

from collections.abc import Sequence

import bsc
from bsc.catalogue import examples


def plane_partition(cells: Sequence[tuple[int, int]]) -> list[list[int]]:
    """Rows of heights, falling along rows and columns. A cell (i, j) adds i + j + 1 to their sum."""
    rows = 1 + max((i for i, _ in cells), default=-1)
    columns = 1 + max((j for _, j in cells), default=-1)
    heights = [[0] * (columns + 1) for _ in range(rows + 1)]
    for i, j in cells:
        heights[i][j] += 1
    for i in reversed(range(rows)):
        for j in reversed(range(columns)):
            heights[i][j] += max(heights[i + 1][j], heights[i][j + 1])
            # Each height further along the diagonal is reflected within the room that it has.
            for x, y in zip(range(i + 1, rows), range(j + 1, columns), strict=False):
                least = max(heights[x + 1][y], heights[x][y + 1])
                most = min(heights[x - 1][y], heights[x][y - 1])
                heights[x][y] = least + most - heights[x][y]
    return [[height for height in row if height] for row in heights if row[0]]


if __name__ == "__main__":
    _, cells = bsc.load(bsc.parse(examples()["plane_partitions"])).sample(100, rng=1)
    for row in plane_partition(cells):
        print(*row)
