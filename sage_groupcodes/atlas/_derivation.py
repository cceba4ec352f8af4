"""Find the largest code that the certificates give for each cell, directly or by constructions."""

from collections.abc import Iterator
from math import prod

from ..formats._certificates import rebuild
from ..kernel.packed import Words
from ._bounds import Cell, even_cell, known
from ._shelf import Recipe, Shelf, derive


def _steps(cell: Cell) -> Iterator[tuple[str, tuple[Cell, ...]]]:
    """The constructions that give the even distance of a cell, with the cells that they need."""
    n, d = cell
    yield "shortened", ((n + 1, d),)
    yield "padded", ((n - 1, d),)
    if n % 2 == 0:
        yield "|u|u+v|", ((n // 2, d // 2), (n // 2, d))


def recipes(shelf: Shelf) -> dict[Cell, Recipe]:
    """Apply the constructions until none gives a larger code. Sizes are counted, not assumed."""
    cells = [cell for cell in known() if shelf.path(cell).exists()]
    codes = {cell: rebuild(shelf.certificate(cell))[1] for cell in cells}
    best = {cell: Recipe(len(words), "search") for cell, words in codes.items()}

    def code(cell: Cell) -> tuple[Words, int]:
        even = even_cell(cell)
        words = codes[even] if even == cell else derive("punctured", [(codes[even], even[0])])
        return words, cell[0]

    # A cell is open while its code may be improved, or was built from one that has changed.
    open_cells = set(known())
    while open_cells:
        cell = max(open_cells)
        open_cells.remove(cell)
        before = codes.get(cell)
        for step, parents in _steps(cell):
            sizes = [len(codes.get(even_cell(parent), ())) for parent in parents]
            size = len(codes.get(cell, ()))
            current = cell in best and best[cell][1:] == (step, parents)
            if prod(sizes) > size or current:
                words = derive(step, [code(parent) for parent in parents])
                if len(words) > size or current:
                    codes[cell], best[cell] = words, Recipe(len(words), step, parents)
        if cell in codes and (before is None or before.tobytes() != codes[cell].tobytes()):
            open_cells |= {
                other
                for other in known()
                if any(cell in map(even_cell, parents) for _, parents in _steps(other))
            }
    return best
