"""Find the largest code that the certificates give for each cell, directly or by constructions."""

from collections.abc import Iterator
from math import prod

from ..formats._certificates import Certificate, rebuild
from ..kernel.packed import Words
from ._bounds import Cell, even_cell, known
from ._shelf import Recipe, derive


def _steps(cell: Cell) -> Iterator[tuple[str, tuple[Cell, ...]]]:
    """The constructions that give the even distance of a cell, with the cells that they need."""
    n, d = cell
    yield "shortened", ((n + 1, d),)
    yield "padded", ((n - 1, d),)
    if n % 2 == 0:
        yield "|u|u+v|", ((n // 2, d // 2), (n // 2, d))


def _dependants(cell: Cell) -> set[Cell]:
    return {
        other
        for other in known()
        if any(cell in map(even_cell, parents) for _, parents in _steps(other))
    }


class Derivation:
    """The codes of the cells and their recipes. Sizes are counted, never assumed."""

    def __init__(self) -> None:
        self.recipes: dict[Cell, Recipe] = {}
        self._codes: dict[Cell, Words] = {}

    def add(self, certificates: dict[Cell, Certificate]) -> None:
        """Take some codes, and apply the constructions until none gives a larger one."""
        waiting = set()
        for cell, certificate in certificates.items():
            waiting |= self._set(cell, rebuild(certificate)[1], "search", ())
        while waiting:
            waiting.remove(cell := max(waiting))
            for step, parents in _steps(cell):
                size, sources = len(self._codes.get(cell, ())), list(map(even_cell, parents))
                promising = prod(len(self._codes.get(source, ())) for source in sources) > size
                if promising and self._descendants(cell).isdisjoint(sources):
                    words = derive(step, [self._code(parent) for parent in parents])
                    if len(words) > size:
                        waiting |= self._set(cell, words, step, parents)

    def _set(self, cell: Cell, words: Words, step: str, parents: tuple[Cell, ...]) -> set[Cell]:
        """Replace a code, forget what was built from it, and return the cells to look at again."""
        stale = self._descendants(cell)
        for other in stale:
            del self._codes[other], self.recipes[other]
        self._codes[cell], self.recipes[cell] = words, Recipe(len(words), step, parents)
        return stale | _dependants(cell)

    def _descendants(self, cell: Cell) -> set[Cell]:
        children = {c for c, r in self.recipes.items() if cell in map(even_cell, r.parents)}
        return children.union(*map(self._descendants, children))

    def _code(self, cell: Cell) -> tuple[Words, int]:
        even = even_cell(cell)
        words = self._codes[even]
        return words if even == cell else derive("punctured", [(words, even[0])]), cell[0]
