"""What the benchmarks share: a stopwatch, the peak of memory, and one form for their results."""

import resource
import sys
import time
from collections.abc import Callable
from typing import Any

from sage_groupcodes.kernel.cpu import PATHS, path, thread_count


def timed(work: Callable[[], Any], repeat: int = 1) -> tuple[float, Any]:
    """Return the least wall time of ``repeat`` calls, in seconds, and the last result."""
    least, result = float("inf"), None
    for _ in range(repeat):
        start = time.perf_counter()
        result = work()
        least = min(least, time.perf_counter() - start)
    return least, result


def peak_megabytes() -> float:
    """Return the most memory that this process has held so far."""
    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 1e6


def heading(title: str) -> None:
    """Print what is measured, and on what."""
    print(f"{title} ({thread_count()} cores, {PATHS[path()]})", flush=True)


def report(
    name: str,
    value: float,
    unit: str = "",
    *,
    at_least: float | None = None,
    at_most: float | None = None,
) -> bool:
    """Print a figure beside its target, if it has one; return whether the target is met."""
    met = (at_least is None or value >= at_least) and (at_most is None or value <= at_most)
    bounds = {"at least": at_least, "at most": at_most}
    target = ", ".join(f"{word} {bound:g}" for word, bound in bounds.items() if bound is not None)
    figure = f"{value:,.0f}" if value >= 100 else f"{value:.3g}"
    verdict = f" (target {target}: {'met' if met else 'MISSED'})" if target else ""
    print(f"  {name}: {figure} {unit}".rstrip() + verdict, flush=True)
    return met


def compare(name: str, ours: float, baseline: float, *, at_least: float | None = None) -> bool:
    """Print how many times faster ``ours`` is than ``baseline``, both in seconds."""
    label = f"{name}: {ours:.3g} s against {baseline:.3g} s"
    return report(label, baseline / ours, "times faster", at_least=at_least)
