"""Search the cells in which the atlas falls short, and put what is larger on the shelf."""

from collections.abc import Iterator, Sequence

from ..search.front import search_code
from ..support.files import check_writable
from ._bounds import Cell, even_cell, known
from ._derivation import recipes
from ._shelf import Shelf


def _reindex(shelf: Shelf) -> None:
    """Derive the other cells anew. Then drop the certificates that a derived code beats."""
    shelf.recipes = recipes(shelf)
    shelf.save_index()
    for cell, recipe in shelf.recipes.items():
        if recipe.step != "search":
            shelf.path(cell).unlink(missing_ok=True)


def improve(
    shelf: Shelf,
    cells: Sequence[Cell],
    *,
    seconds: float,
    seed: int = 0,
    threads: int | None = None,
    beyond: bool = False,
) -> Iterator[tuple[Cell, int, int]]:
    """Search each cell that is below the best known size; yield it with its sizes before and after.

    With ``beyond``, search all that are below the upper bound. The longest come first, since
    shortening may then fill the others.
    """
    check_writable(shelf.index_path)
    for cell in sorted(map(even_cell, cells), reverse=True):
        (length, distance), bounds = cell, known()[cell]
        goal = bounds.upper if beyond else bounds.lower
        size = shelf.recipes[cell].size if cell in shelf.recipes else 1
        if size >= goal:
            continue
        result = search_code(
            distance, length=length, target=goal, seconds=seconds, seed=seed, threads=threads
        )
        certificate = result.certificate()
        if certificate is not None and certificate["size"] > size:
            provenance = certificate["provenance"]
            provenance["command"] = (
                f"groupcodes search --length {length} --distance {distance} "
                f"--seed {seed} --rounds {provenance['round'] + 1}"
            )
            shelf.put(cell, certificate)
            _reindex(shelf)
        yield cell, size, max(size, int(result.size()))
        if result.is_interrupted():
            raise KeyboardInterrupt
