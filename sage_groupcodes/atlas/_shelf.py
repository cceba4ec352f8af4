"""The shipped certificates, and the index that says how each cell's code is built. No Sage."""

import json
from pathlib import Path
from typing import Any, NamedTuple

from ..codes import _constructions as construct
from ..formats._certificates import Certificate, dumps, loads, rebuild
from ..kernel.packed import Words
from ..support.errors import InputError
from ..support.files import atomic_write
from ._bounds import Cell, even_cell

FOLDER = Path(__file__).with_name("certificates")


class Recipe(NamedTuple):
    """How to build a code of ``size`` words from the codes of other cells."""

    size: int
    step: str
    parents: tuple[Cell, ...] = ()


def _shortened(words: Words, bits: int) -> Words:
    """Shorten where most words remain."""
    ones = construct.column_weights(words, bits)
    position = int(abs(2 * ones - len(words)).argmax())
    return construct.shorten(words, bits, [position], [int(2 * ones[position] > len(words))])


def derive(step: str, parents: list[tuple[Words, int]]) -> Words:
    """Apply a construction to codes, each given as its words and length."""
    words, bits = parents[0]
    match step:
        case "shortened":
            return _shortened(words, bits)
        case "padded":
            return construct.pad(words, bits, 1)
        case "punctured":
            return construct.puncture(words, bits, [bits - 1])
        case "|u|u+v|":
            return construct.u_u_plus_v(words, parents[1][0], bits)
    raise InputError(f"the index of the atlas names an unknown construction, {step!r}")


class Shelf:
    """A folder with ``N_D.json`` for each cell that has a certificate, and the index beside it."""

    def __init__(self, folder: Path | None = None) -> None:
        self.folder = folder or FOLDER
        self.index_path = self.folder.with_name("index.json")
        self.recipes: dict[Cell, Recipe] = {}
        if self.index_path.exists():
            for n, d, size, step, parents in json.loads(self.index_path.read_text("utf-8")):
                self.recipes[n, d] = Recipe(size, step, tuple(map(tuple, parents)))

    def path(self, cell: Cell) -> Path:
        return self.folder / f"{cell[0]}_{cell[1]}.json"

    def certificate(self, cell: Cell) -> Certificate:
        return loads(self.path(cell).read_bytes(), str(self.path(cell)))

    def recipe(self, cell: Cell) -> Recipe:
        even = even_cell(cell)
        recipe = self.recipes[even]
        return recipe if even == cell else Recipe(recipe.size, "punctured", (even,))

    def words(self, cell: Cell) -> Words:
        """Build the code of a cell."""
        size, step, parents = self.recipe(cell)
        if step == "search":
            words = rebuild(self.certificate(cell))[1]
        else:
            words = derive(step, [(self.words(parent), parent[0]) for parent in parents])
        if len(words) != size:
            raise InputError(
                f"the atlas is damaged: its code for {cell} has {len(words)} words, not {size}"
            )
        return words

    def origin(self, cell: Cell) -> str:
        """Say where a cell's code comes from, down to the commands that found its parts."""
        _, step, parents = self.recipe(cell)
        if step == "search":
            return self.certificate(cell)["provenance"]["command"]
        if len(parents) > 1:
            return f"{step} of " + " and ".join(map(self._described, parents))
        times, (parent,) = 1, parents
        while self.recipe(parent).step == step:
            times, (parent,) = times + 1, self.recipe(parent).parents
        return f"{step}{f' {times} times' * (times > 1)} from {self._described(parent)}"

    def _described(self, cell: Cell) -> str:
        return f"({cell[0]}, {self.recipe(cell).size}, {cell[1]}) [{self.origin(cell)}]"

    def put(self, cell: Cell, certificate: Certificate) -> None:
        with atomic_write(self.path(cell)) as file:
            file.write(dumps(certificate).encode())

    def save_index(self) -> None:
        rows: list[Any] = [[*cell, *recipe] for cell, recipe in sorted(self.recipes.items())]
        with atomic_write(self.index_path) as file:
            file.write(("[\n" + ",\n".join(map(json.dumps, rows)) + "\n]\n").encode())
