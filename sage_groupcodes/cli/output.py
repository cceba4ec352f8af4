"""What a command answers."""

from dataclasses import dataclass
from typing import Any

DONE, NO, BAD_INPUT, INTERRUPTED = 0, 1, 2, 130


@dataclass(frozen=True)
class Answer:
    """The text for a person, the object for ``--json``, and the exit status."""

    text: str
    data: dict[str, Any]
    status: int = DONE
