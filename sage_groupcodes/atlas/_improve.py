"""Search the cells in which the atlas falls short, and put what is larger on the shelf."""

from collections.abc import Iterator, Sequence

from ..formats._certificates import Certificate
from ..search.front import search_code
from ..support.files import check_writable
from ._bounds import Cell, even_cell, known
from ._derivation import Derivation
from ._shelf import Shelf


class Keeper:
    """Changes a shelf, never to a smaller code in any cell."""

    def __init__(self, shelf: Shelf) -> None:
        check_writable(shelf.index_path)
        self.shelf = shelf
        self._derivation: Derivation | None = None

    def size(self, cell: Cell) -> int:
        return self.shelf.recipes[cell].size if cell in self.shelf.recipes else 1

    def offer(self, cell: Cell, certificate: Certificate) -> None:
        """Take a checked certificate from a search by length, if it improves the atlas."""
        shelf, provenance = self.shelf, certificate["provenance"]
        if certificate["size"] <= self.size(cell):
            return
        provenance["command"] = (
            f"groupcodes search --length {cell[0]} --distance {cell[1]} "
            f"--seed {provenance['seed']} --rounds {provenance['round'] + 1}"
        )
        derivation, self._derivation = self._derivation, None
        if derivation is None:
            derivation = Derivation()
            derivation.add({c: shelf.certificate(c) for c in known() if shelf.path(c).exists()})
        derivation.add({cell: certificate})
        # A larger code may be more even in its columns, and so shorten to a smaller one.
        sizes = {other: recipe.size for other, recipe in derivation.recipes.items()}
        if any(sizes.get(other, 0) < self.size(other) for other in shelf.recipes):
            return
        shelf.put(cell, certificate)
        shelf.recipes, self._derivation = dict(derivation.recipes), derivation
        shelf.save_index()
        for other, recipe in shelf.recipes.items():
            if recipe.step != "search":
                shelf.path(other).unlink(missing_ok=True)


def improve(
    shelf: Shelf,
    cells: Sequence[Cell],
    *,
    seconds: float,
    seed: int = 0,
    threads: int | None = None,
    beyond: bool = False,
) -> Iterator[tuple[Cell, int, int]]:
    """Search each cell below its best known size, and yield it with its sizes before and after.

    With ``beyond``, search all that are below the upper bound. The longest come first, since
    shortening may then fill the others.
    """
    keeper = Keeper(shelf)
    for cell in sorted(map(even_cell, cells), reverse=True):
        goal = known()[cell].upper if beyond else known()[cell].lower
        before = keeper.size(cell)
        if before >= goal:
            continue
        result = search_code(
            cell[1], length=cell[0], target=goal, seconds=seconds, seed=seed, threads=threads
        )
        if certificate := result.certificate():
            keeper.offer(cell, certificate)
        yield cell, before, keeper.size(cell)
        if result.is_interrupted():
            raise KeyboardInterrupt
