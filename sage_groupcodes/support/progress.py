"""Progress bars on standard error: on a terminal and in a notebook, and nowhere else."""

import sys
import threading
from typing import Any

from tqdm import tqdm

#: Seconds of work before a bar appears, so that quick calls print nothing.
DELAY = 1.0


def progress(description: str, total: float | None = None, **options: Any) -> Any:
    """Return a tqdm bar, to use as a context manager. It vanishes when it is closed."""
    watched = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
    watched &= threading.current_thread() is threading.main_thread()
    options = {"unit": "", "unit_scale": True, "dynamic_ncols": True, **options}
    return tqdm(
        desc=description, total=total, delay=DELAY, leave=False, disable=not watched, **options
    )
