"""The published bounds on A(n, d), and the cells that they cover."""

import csv
from functools import cache
from pathlib import Path
from typing import NamedTuple

from ..support.errors import InputError

CREDIT = "A. E. Brouwer's Table of general binary codes, October 2026"

#: A length and a distance.
Cell = tuple[int, int]


class Bounds(NamedTuple):
    lower: int
    upper: int
    source: str


@cache
def known() -> dict[Cell, Bounds]:
    """The bounds for each cell of even distance."""
    lines = Path(__file__).with_name("best_known.csv").read_text("utf-8").splitlines()
    return {
        (int(row["n"]), int(row["d"])): Bounds(
            int(row["lower"]), int(row["upper"]), row["lower_source"]
        )
        for row in csv.DictReader(line for line in lines if not line.startswith("#"))
    }


def even_cell(cell: Cell) -> Cell:
    """The cell of even distance with the same largest size, since A(n, d) = A(n + 1, d + 1)."""
    length, distance = cell
    return length + distance % 2, distance + distance % 2


def select(length: int | None = None, distance: int | None = None) -> list[Cell]:
    """The cells of this length and distance. Those of odd distance come only when asked for."""
    odd = distance is not None and distance % 2
    cells = [(n - odd, d - odd) for n, d in known()]
    cells = [(n, d) for n, d in cells if length in (None, n) and distance in (None, d)]
    if not cells:
        (n0, d0), (n1, d1) = min(known()), max(known())
        asked = {"length": length, "distance": distance}
        wanted = " with ".join(f"{name} {k}" for name, k in asked.items() if k is not None)
        raise InputError(
            f"the atlas has no {wanted}: it has lengths {n0} to {n1} at even distances "
            f"{d0} to {d1}, and lengths {n0 - 1} to {n1 - 1} at odd distances {d0 - 1} to {d1 - 1}"
        )
    return cells
