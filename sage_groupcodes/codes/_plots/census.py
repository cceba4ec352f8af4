"""The picture of a census: subgroups against cosets."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .figure import ACCENT, Figure, colour_key, new_figure, shades, whole_ticks

#: The most cells across and down, so that each has a pixel. The first is even.
COLUMNS, ROWS = 400, 200
#: The cells of the largest distance are ringed if there are at most this many.
_RINGS = 40


def _pooled(rows: Iterable[ArrayLike]) -> tuple[Any, tuple[int, int], tuple[int, int]]:
    """Stream the rows into a grid of the largest distance in each block.

    Return the grid, the numbers of subgroups and cosets, and how many of each a block spans.
    """
    grid = np.zeros((COLUMNS, 0), dtype=np.int64)
    subgroups = cosets = 0
    across = down = 1
    for row in rows:
        distances = np.asarray(row, dtype=np.int64)
        if not subgroups:
            cosets = len(distances)
            down = -(-cosets // ROWS)
            firsts = np.arange(0, cosets, down)
            grid = np.zeros((COLUMNS, len(firsts)), dtype=np.int64)
        if subgroups == COLUMNS * across:
            grid[: COLUMNS // 2] = np.maximum(grid[0::2], grid[1::2])
            grid[COLUMNS // 2 :] = 0
            across *= 2
        column = grid[subgroups // across]
        np.maximum(column, np.maximum.reduceat(distances, firsts), out=column)
        subgroups += 1
    return grid[: -(-subgroups // across)].T, (subgroups, cosets), (across, down)


def plot_census(rows: Iterable[ArrayLike], *, title: str = "") -> Figure:
    """``rows`` has, for each subgroup, the minimum distances of its cosets: 0 for one word."""
    grid, (subgroups, cosets), (across, down) = _pooled(rows)
    figure = new_figure(title, 9.0, 3.8)
    axes = figure.subplots()
    block = f" (a cell shows the best in a block of {across} × {down})"
    axes.set(xlabel="subgroup" + block * (across * down > 1), ylabel="coset")
    if not subgroups:
        axes.text(0.5, 0.5, "no subgroup has this order", ha="center", va="center")
        axes.set(xticks=[], yticks=[])
        return figure

    values = np.unique(grid)
    colours = shades(len(values))
    extent = (0.5, grid.shape[1] * across + 0.5, grid.shape[0] * down + 0.5, 0.5)
    image = colours[np.searchsorted(values, grid)]
    axes.imshow(image, aspect="auto", interpolation="nearest", extent=extent)
    if subgroups <= 200 and cosets <= 40:
        axes.vlines(np.arange(1.5, subgroups), 0.5, cosets + 0.5, color="0.8", linewidth=0.3)
        axes.hlines(np.arange(1.5, cosets), 0.5, subgroups + 0.5, color="0.8", linewidth=0.3)
    y, x = np.nonzero(grid == values[-1])
    if len(x) <= min(_RINGS, grid.size // 20):
        centres = (x + 0.5) * across + 0.5, (y + 0.5) * down + 0.5
        axes.scatter(*centres, s=420, facecolors="none", edgecolors=ACCENT, clip_on=False)
    axes.set(xlim=(0.5, subgroups + 0.5), ylim=(cosets + 0.5, 0.5))
    whole_ticks(axes.xaxis)
    whole_ticks(axes.yaxis)
    labels = [str(value) if value else "one word" for value in values]
    colour_key(axes, colours, labels, "minimum\ndistance")
    return figure
