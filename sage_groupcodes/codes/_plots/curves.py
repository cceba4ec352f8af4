"""Plots of one quantity against another: distances, error rates, the course of a search."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

import numpy as np

from .figure import ACCENT, DARK, MIDDLE, Figure, new_figure, whole_ticks


def _chart(title: str, xlabel: str, ylabel: str) -> tuple[Figure, Any]:
    figure = new_figure(title)
    axes = figure.subplots()
    axes.set(xlabel=xlabel, ylabel=ylabel, axisbelow=True)
    axes.spines[["top", "right"]].set_visible(False)
    axes.grid(axis="y", color="0.9")
    return figure, axes


def _floats(values: Iterable[Any]) -> Any:
    return np.array([float(value) for value in values])


def _figure_on_bar(value: float) -> str:
    if value.is_integer() or value >= 1000:
        return f"{value:,.0f}"
    return f"{value:.3g}" if value < 100 else f"{value:.1f}"


def plot_distances(
    distribution: Iterable[Any] | Mapping[int, Any], *, metric: str = "Hamming", title: str = ""
) -> Figure:
    """A bar for the mean number of words at each distance from a word."""
    items = distribution.items() if isinstance(distribution, Mapping) else enumerate(distribution)
    means = {int(distance): float(mean) for distance, mean in items}
    bars = {distance: mean for distance, mean in means.items() if mean}
    figure, axes = _chart(title, f"{metric} distance", "words at this distance, on average")
    drawn = axes.bar(list(bars), list(bars.values()), color=MIDDLE, edgecolor=DARK, linewidth=0.6)
    if max(bars.values()) > 500 * min(bars.values()):
        axes.set_yscale("log")
        axes.set_ylim(bottom=min(bars.values()) / 3)
    if len(bars) <= 16:
        axes.bar_label(drawn, list(map(_figure_on_bar, bars.values())), fontsize=8, padding=2)
    axes.set_xlim(-0.8, max(means) + 0.8)
    whole_ticks(axes.xaxis, 16)
    return figure


def plot_error_rates(
    probabilities: Iterable[Any],
    simulated: Iterable[Any],
    intervals: Iterable[tuple[Any, Any]],
    *,
    confidence: float = 0.95,
    exact: Iterable[Any] | Callable[[float], Any] | None = None,
    title: str = "",
) -> Figure:
    """Simulated word error rates with their intervals, on the exact curve if there is one."""
    x, rates = _floats(probabilities), _floats(simulated)
    low, high = np.array([_floats(interval) for interval in intervals]).T
    level = f"{100 * confidence:g}%"
    figure, axes = _chart(title, "error probability of the channel", "word error rate")
    axes.set_yscale("log", nonpositive="mask")
    logarithmic = x.min() > 0 and x.max() > 30 * x.min()
    if logarithmic:
        axes.set_xscale("log")
    if exact is not None:
        if callable(exact):
            where = np.unique((np.geomspace if logarithmic else np.linspace)(x.min(), x.max(), 100))
            curve = _floats(exact(float(p)) for p in where)
        else:
            where, curve = np.sort(x), _floats(exact)[np.argsort(x)]
        marker = "_" if len(where) == 1 else ""
        axes.plot(where, curve, color=DARK, marker=marker, markersize=24, label="exact")
    seen = rates > 0
    if seen.any():
        spread = np.maximum(0, [rates - low, high - rates])[:, seen]
        label = f"simulated, with its {level} interval"
        axes.errorbar(x[seen], rates[seen], spread, fmt="o", ms=4, color=ACCENT, label=label)
    if not seen.all():
        label = f"no error seen: top of the {level} interval"
        axes.plot(x[~seen], high[~seen], "v", color=ACCENT, fillstyle="none", label=label)
    axes.legend(frameon=False, loc="lower right")
    return figure


def plot_progress(
    history: Iterable[tuple[Any, Any]],
    *,
    end: float | None = None,
    best_known: int | None = None,
    unit: str = "seconds",
    title: str = "",
) -> Figure:
    """``history`` has the time and the size of each improvement; the search ran until ``end``."""
    steps = sorted((float(time), int(size)) for time, size in history)
    figure, axes = _chart(title, unit, "words in the best code so far")
    if steps:
        times, sizes = map(list, zip(*steps, strict=True))
        last = max(times[-1], float(end or 0))
        axes.step([*times, last], [*sizes, sizes[-1]], where="post", color=DARK)
        axes.plot(times, sizes, "o", ms=4, color=DARK, label=f"found: {sizes[-1]:,}", clip_on=False)
    if best_known is not None:
        label = f"best known: {int(best_known):,}"
        axes.axhline(int(best_known), color=ACCENT, linestyle="--", linewidth=1, label=label)
    highest = max([1, int(best_known or 0), *(size for _, size in steps)])
    axes.set_xlim(left=0)
    axes.set_ylim(0, 1.1 * highest)
    whole_ticks(axes.yaxis)
    if steps or best_known is not None:
        axes.legend(frameon=False, loc="lower right")
    return figure
