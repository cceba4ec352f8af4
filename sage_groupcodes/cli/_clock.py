"""A sign of life for work of many steps, each too short to show a progress bar of its own."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def clock(description: str) -> Iterator[None]:
    """Show the time that the block has taken, where a progress bar would be shown."""
    from ..support.progress import progress

    done = threading.Event()
    with progress(description, bar_format="{desc}: {elapsed}") as bar:

        def tick() -> None:
            while not done.wait(0.5):
                bar.update()

        ticker = threading.Thread(target=tick, daemon=True)
        ticker.start()
        try:
            yield
        finally:
            done.set()
            ticker.join()
