"""Which instruction path the kernel takes, and on how many threads."""

import os

from ..support.errors import InputError
from ._cpu import best_path

#: In the order of ``Path`` in src/cpu.hpp.
PATHS = ("portable", "avx2", "avx512")


def available_paths() -> tuple[str, ...]:
    """Return the paths that this processor can run, the fastest last."""
    return PATHS[: best_path() + 1]


def path() -> int:
    """Return the path to pass to the kernel: the fastest, unless ``GROUPCODES_CPU`` names one."""
    available = available_paths()
    name = os.environ.get("GROUPCODES_CPU") or available[-1]
    if name not in available:
        raise InputError(f"GROUPCODES_CPU is {name!r}, but this CPU has {', '.join(available)}")
    return PATHS.index(name)


def thread_count(threads: int | None = None) -> int:
    """Return ``threads``, checked, or by default the number of cores open to this process."""
    if threads is None:
        if hasattr(os, "sched_getaffinity"):
            return len(os.sched_getaffinity(0))
        return os.cpu_count() or 1
    if not 1 <= threads <= 1024:
        raise InputError(f"the number of threads must be from 1 to 1024, not {threads}")
    return int(threads)
