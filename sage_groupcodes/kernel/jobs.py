"""Run kernel calls on threads, with a progress bar, so that Ctrl-C stops them at once.

A kernel call releases the GIL and takes a *control*: an array of two integers that it wraps in
``Control`` (src/control.hpp). Python sets the first to stop it, and it adds its work to the second.
"""

import threading
from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_EXCEPTION, CancelledError, ThreadPoolExecutor, wait
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from ..support.progress import progress
from .cpu import thread_count

Control = NDArray[np.int64]
Result = TypeVar("Result")


def new_control() -> Control:
    """Return a control that says: go on, nothing is done yet."""
    return np.zeros(2, dtype=np.int64)


def run(
    jobs: Sequence[Callable[[Control], Result]],
    description: str,
    total: int | None = None,
    *,
    threads: int | None = None,
    quick: bool = False,
) -> list[Result]:
    """Return the results of the jobs, in order. ``total`` is the work that they will report.

    Say ``quick`` for work of a few milliseconds at most, which then runs on the calling thread.
    """
    control = new_control()
    if quick:
        return [job(control) for job in jobs]
    with ThreadPoolExecutor(thread_count(threads)) as pool, progress(description, total) as bar:
        try:
            futures = [pool.submit(job, control) for job in jobs]
            pending = set(futures)
            while pending:
                # The search driver marks the thread of a check that it no longer waits for.
                if getattr(threading.current_thread(), "abandoned", False):
                    raise CancelledError
                done, pending = wait(pending, timeout=0.1, return_when=FIRST_EXCEPTION)
                for future in done:
                    future.result()
                bar.update(int(control[1]) - bar.n)
            return [future.result() for future in futures]
        finally:
            control[0] = 1
            pool.shutdown(cancel_futures=True)
