"""The units that map a set of words onto itself, found without a list of the units.

Right multiplication commutes with left multiplication. So a unit's effect on the code is fixed
by the images of a few words, the base, that generate the same left ideal as the code. The
elements with given images of the first base words are a coset u + K of the right annihilator K
of these. The search chooses the images in turn, each by solving a linear system, and skips those
that the units found so far already account for.
"""

from collections.abc import Iterator
from random import Random
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..algebra._arithmetic import Arithmetic
from ..algebra._howell import Echelon
from ..kernel.packed import Symbols, Words, find, pack, sorted_set, unpack
from ..support.progress import progress

#: Words that are tried for each place in the base, and words that test each choice of an image.
_TRIED, _TESTS = 24, 12


class _Words:
    """A code in a group ring, with the linear maps that its words define."""

    def __init__(self, ring: Arithmetic, words: Words) -> None:
        self.ring, self.words, self.mask = ring, words, np.uint8(ring.modulus - 1)
        self.symbols = unpack(words, ring.moduli)
        self.random = Random(0)
        self.identity = np.eye(ring.n, dtype=np.uint8)

    def left(self, f: Symbols) -> Symbols:
        """The matrix of u -> f u."""
        matrix = np.empty_like(self.identity)
        matrix[np.arange(self.ring.n), self.ring.group.table] = f[:, None]
        return matrix

    def system(self, rows: Symbols, matrix: Symbols) -> Echelon:
        """The images of some rows, each beside the row itself."""
        return Echelon(np.hstack([rows @ matrix, rows]), matrix.shape[1], self.ring.modulus)

    def sample(self, rows: Any, count: int) -> list[int]:
        return [int(rows[i]) for i in self.random.sample(range(len(rows)), min(count, len(rows)))]

    def keys(self, rows: Symbols) -> Words:
        return pack(rows & self.mask, (self.ring.modulus,) * rows.shape[1])


class _Level:
    """One base word f, and the ways to move it within a coset of the annihilator so far."""

    def __init__(self, code: _Words, row: int, annihilator: Symbols, ideal: Symbols) -> None:
        ring, n = code.ring, code.ring.n
        self.code, self.row, self.left = code, row, code.left(code.symbols[row])
        self.system = code.system(annihilator, self.left)
        # Each word is a residue plus f k, and beside the residue stands -k.
        reduced = self.system.reduce(np.hstack([code.symbols, np.zeros_like(code.symbols)]))
        self.offsets = reduced[:, n:]
        residues = code.keys(reduced[:, :n])
        self.residues = sorted_set(residues)
        classes = find(self.residues, residues)
        self.members = np.argsort(classes, kind="stable")
        self.bounds = np.searchsorted(classes[self.members], np.arange(len(self.residues) + 1))
        #: Rows that span the left ideal of the base so far.
        self.ideal = np.vstack([ideal, ring.matrix(code.symbols[row].tobytes()) & code.mask])
        self.ideal_size = Echelon(self.ideal, n, ring.modulus).size()
        self.tests = list(self._tests())

    def _tests(self) -> Iterator[tuple[Symbols, Words]]:
        """For a word w, the set w (u + K) must meet the code: compare them modulo w K."""
        code, allowed = self.code, {}
        for row in code.sample(range(len(code.words)), _TESTS):
            left = code.left(code.symbols[row])
            checks = code.system(code.identity, (self.system.kernel @ left).T).kernel.T
            if checks.size:
                if (key := checks.tobytes()) not in allowed:
                    allowed[key] = sorted_set(code.keys(code.symbols @ checks))
                yield left @ checks, allowed[key]

    def choices(self, u: Symbols) -> tuple[NDArray[np.intp], Symbols]:
        """The rows that f may go to, and for each an element of u's coset that takes it there."""
        code, n = self.code, self.code.ring.n
        reduced = self.system.reduce(np.hstack([u @ self.left, u])[None])
        (index,) = find(self.residues, code.keys(reduced[:, :n]))
        rows = self.members[self.bounds[index] : self.bounds[index + 1] if index >= 0 else 0]
        elements = reduced[:, n:] - self.offsets[rows] & code.mask
        for matrix, allowed in self.tests:
            if not len(rows):
                break
            passed = find(allowed, code.keys(elements @ matrix)) >= 0
            rows, elements = rows[passed], elements[passed]
        return rows, elements

    def holds_a_unit(self, u: Symbols) -> bool:
        """A group ring is self-injective, so u + K holds a unit if u is one-to-one on the ideal."""
        ring = self.code.ring
        if ring.is_unit(u.tobytes()):
            return True
        images = self.ideal @ ring.matrix(u.tobytes())
        return Echelon(images, ring.n, ring.modulus).size() == self.ideal_size


def _base(code: _Words) -> list[_Level]:
    ring = code.ring
    # A unit that permutes the words fixes their sum.
    total = code.symbols.sum(axis=0, dtype=np.uint8) & code.mask
    annihilator = code.system(code.identity, code.left(total)).kernel
    ideal = ring.matrix(total.tobytes())
    levels: list[_Level] = []
    while True:
        moved = np.zeros(len(code.words), dtype=bool)
        for k in annihilator:
            moved |= ring.maps([k.tobytes()]).image(0, code.words).any(axis=1)
            if moved.sum() >= _TRIED:
                break
        if not moved.any():
            return levels
        row = max(
            code.sample(np.flatnonzero(moved), _TRIED),
            key=lambda i: code.system(annihilator, code.left(code.symbols[i])).size(),
        )
        levels.append(_Level(code, row, annihilator, ideal))
        annihilator, ideal = levels[-1].system.kernel, levels[-1].ideal


def _permutes(code: _Words, u: Symbols) -> bool:
    multiply, words = code.ring.maps([u.tobytes()]), code.words
    samples = (words[::step] for step in (1024, 32, 1) if step <= len(words))
    return all((find(words, multiply.image(0, sample)) >= 0).all() for sample in samples)


def _complete(code: _Words, levels: list[_Level], u: Symbols, bar: Any) -> bytes | None:
    """A unit that permutes the words, and agrees with u on the base as far as ``levels[0]``."""
    bar.update()
    if len(levels) > 1:
        _, elements = levels[1].choices(u)
        if not len(elements) or not levels[0].holds_a_unit(u):
            return None
        return next(filter(None, (_complete(code, levels[1:], v, bar) for v in elements)), None)
    if not (_permutes(code, u) and levels[0].holds_a_unit(u)):
        return None
    kernel, unit = levels[0].system.kernel, u
    while not code.ring.is_unit(unit.tobytes()):
        unit = u + kernel[[code.random.random() < 0.5 for _ in kernel]].sum(0, np.uint8) & code.mask
    return unit.tobytes()


def stabiliser(ring: Arithmetic, words: Words) -> tuple[list[bytes], int]:
    """Return generators for the permutations of the words by units, and the number of these."""
    code = _Words(ring, words)
    levels = _base(code)
    generators: list[bytes] = []
    maps, order = ring.maps([]), 1

    def orbit(row: int) -> NDArray[np.intp]:
        found = maps.orbits(words[[row]], len(words))
        assert found is not None
        return find(words, found[0])

    with progress("images tried") as bar:
        for depth in reversed(range(len(levels))):
            level, settled = levels[depth], np.zeros(len(words), dtype=bool)
            settled[level.row] = True
            for row, u in zip(*level.choices(code.identity[0]), strict=True):
                if settled[row]:
                    continue
                if unit := _complete(code, levels[depth:], u, bar):
                    generators.append(unit)
                    maps = ring.maps(generators)
                # A whole orbit of the units so far is reached, or else none of it is.
                settled[orbit(row) if generators else row] = True
            order *= len(orbit(level.row))
    return generators, order
