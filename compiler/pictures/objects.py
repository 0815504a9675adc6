"""The picture of an object: captioned layers if it is small, else rings, bars or a grid."""

from __future__ import annotations

from collections import Counter
from colorsys import hls_to_rgb
from math import isqrt
from typing import Any
from unicodedata import east_asian_width

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.colors import LinearSegmentedColormap, to_hex, to_rgb
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from .canvas import ACCENT, INK, PAPER
from .layouts import depths_of, radial_angles, subtree_sizes, tidy_positions
from .tree import Tree

MOST_CAPTIONS = 150
# Past this, an SVG holds the edges as an image, or no viewer would open it.
_MOST_VECTORS = 5_000
_MOST_KEYS = 12
# In inches.
_LETTER, _PADDING, _LAYER = 0.076, 0.2, 0.5
# Okabe and Ito's, which colour-blind readers can tell apart.
_PALETTE = ("#56b4e9", "#e69f00", "#009e73", "#cc79a7", "#f0e442", "#d55e00")
_BY_DEPTH = LinearSegmentedColormap.from_list("depth", [INK, "#00798c", "#66a182", "#d99a2b"])


def paint_tree(tree: Tree, figure: Figure) -> None:
    axes = figure.add_axes((0, 0, 1, 1))
    axes.set_axis_off()
    if len(tree) <= MOST_CAPTIONS:
        figure.set_size_inches(_paint_layers(tree, axes))
    elif any(tree.parents):
        figure.set_size_inches(9, 9)
        _paint_rings(tree, axes)
    elif not tree.coloured and all(list(map(type, words)) == [int] for words in tree.words[1:]):
        figure.set_size_inches(9, 5)
        axes.set_position((0.1, 0.11, 0.87, 0.81))
        _paint_bars(tree, axes)
    else:
        figure.set_size_inches(9, 7)
        axes.set_position((0.02, 0.03, 0.73, 0.94))
        _paint_grid(tree, axes)


def paint_of(colour: int) -> str:
    if colour <= len(_PALETTE):
        return _PALETTE[colour - 1] if colour else PAPER
    # Steps of the golden ratio keep the hues of any number of colours apart.
    return to_hex(hls_to_rgb(colour * 618_034 % 10**6 / 10**6, 0.65, 0.7))


def _paint_layers(tree: Tree, axes: Axes) -> tuple[float, float]:
    """Returns the width and height that the captions need."""
    captions = list(map(tree.caption, range(len(tree))))
    widths = [_PADDING + _LETTER * _columns(caption) for caption in captions]
    across = np.array(tidy_positions(tree.parents, widths))
    left, right = min(across - np.divide(widths, 2)), max(across + np.divide(widths, 2))
    depths = depths_of(tree.parents)
    # A wide tree gets taller layers, or its edges would lie flat.
    layer = max(_LAYER, min(1.2, (right - left) / 5 / max(1, *depths)))
    down = -layer * np.array(depths)
    points = np.column_stack((across, down))
    edges = np.stack((points[tree.parents], points), axis=1)[1:]
    axes.add_collection(LineCollection(list(edges), colors=INK, linewidths=0.9))
    for node, caption in enumerate(captions):
        box = {"boxstyle": "round,pad=0.3", "fc": paint_of(tree.colour(node)), "ec": INK, "lw": 0.7}
        if tree.is_open(node):
            box |= {"fc": "white", "ec": ACCENT, "ls": "--"}
        style = {"family": "monospace", "size": 9, "ha": "center", "va": "center", "bbox": box}
        axes.text(across[node], down[node], caption or " ", style, parse_math=False)
    axes.set(xlim=(left - 0.2, right + 0.2), ylim=(min(down) - 0.3, 0.3))
    return right - left + 0.4, 0.6 - min(down)


def _columns(caption: str) -> int:
    return max(1, sum(1 + (east_asian_width(letter) in "WF") for letter in caption))


def _paint_bars(tree: Tree, axes: Axes) -> None:
    """A collection of numbers, such as a partition."""
    numbers = [number for (number,) in tree.words[1:]]
    heights = sorted(numbers, reverse=True) if tree.has_sets else numbers
    bars = axes.fill_between(range(len(heights) + 1), [*heights, 0], step="post", color=INK, lw=0)
    bars.set_rasterized(len(tree) > _MOST_VECTORS)
    axes.set_axis_on()
    axes.margins(0)
    axes.set_xlabel("components, largest first" if tree.has_sets else "components, in order")
    axes.set_title(tree.caption(0), parse_math=False)


def _paint_grid(tree: Tree, axes: Axes) -> None:
    """The root's children in reading order, with a paint for each caption. Rings would be a disc."""
    nodes = {tree.caption(node): node for node in range(1, len(tree))}
    captions = list(map(tree.caption, range(1, len(tree))))
    ranked = [caption for caption, _ in Counter(captions).most_common()]
    paints = {
        caption: to_rgb(paint_of(tree.colour(nodes[caption]) or rank))
        for rank, caption in enumerate(ranked, 1)
    }
    width = isqrt(len(captions) - 1) + 1
    cells = [paints[caption] for caption in captions] + [(1, 1, 1)] * (-len(captions) % width)
    axes.imshow(np.reshape(cells, (-1, width, 3)), interpolation="nearest")
    keys = ranked[:_MOST_KEYS]
    legend = axes.legend(
        [Patch(color=paints[caption]) for caption in keys],
        # A label that begins with an underscore would be left out.
        [f" {caption}" for caption in keys],
        title=tree.caption(0),
        loc="upper left",
        bbox_to_anchor=(1, 1),
        frameon=False,
    )
    for text in (legend.get_title(), *legend.get_texts()):
        text.set_parse_math(False)


def _paint_rings(tree: Tree, axes: Axes) -> None:
    radii, angles = np.array(depths_of(tree.parents)), np.array(radial_angles(tree.parents))
    parents = np.array(tree.parents)
    # An edge from the centre has no angle to turn from.
    starts = np.where(parents == 0, angles, angles[parents])
    thinnest = min(0.8, 40 / len(tree) ** 0.45)
    widths = thinnest + 1.8 * (np.array(subtree_sizes(tree.parents)) / len(tree)) ** 0.5
    paints = _BY_DEPTH(radii / radii.max())
    heavy = len(tree) > _MOST_VECTORS
    # An edge that turns far is a spiral: a straight one would cut across the others.
    turning = abs(angles - starts) > 0.03
    for chosen, steps in ((~turning & (radii > 0), 2), (turning & (radii > 0), 32)):
        along = np.linspace(0, 1, steps)
        lines = _plane(
            radii[chosen, None] - 1 + along,
            starts[chosen, None] + (angles - starts)[chosen, None] * along,
        )
        colours = "#8795a5" if tree.coloured else paints[chosen]
        edges = LineCollection(lines, colors=colours, linewidths=widths[chosen], capstyle="round")
        axes.add_collection(edges).set_rasterized(heavy)
    points = _plane(radii, angles)
    dots = {node: paint for node in range(len(tree)) if (paint := _dot(tree, node, heavy))}
    area = min(30, max(0.6, 12_000 / len(tree)))
    across, up = points[list(dots)].T
    axes.scatter(across, up, area, list(dots.values()), linewidths=0, zorder=3, rasterized=heavy)
    axes.scatter([0], [0], 45, "white", edgecolors=INK, zorder=4)
    middle, reach = (points.max(0) + points.min(0)) / 2, 0.52 * np.ptp(points, axis=0).max()
    axes.set(xlim=(middle[0] - reach, middle[0] + reach))
    axes.set(ylim=(middle[1] - reach, middle[1] + reach))


def _dot(tree: Tree, node: int, heavy: bool) -> str | None:
    if tree.is_open(node):
        return ACCENT
    if colour := tree.colour(node):
        return paint_of(colour)
    return None if heavy else INK


def _plane(radii: Any, angles: Any) -> Any:
    return np.stack((radii * np.sin(angles), radii * np.cos(angles)), axis=-1)
