"""Products in the ring of a multiplication table, and the subgroups and cosets of listed units.

An element is the ``bytes`` of its coefficients. A list of units is an array of packed words of one
limb, and a list of subgroups has a row of generators for each, padded with the identity.
"""

from collections.abc import Iterator
from functools import partial

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import cpu, jobs
from ._products import Ring, Walk
from .packed import Words

#: The census keeps a bit for every word of the ring.
CENSUS_BITS = 30

_QUICK_WORDS = 1 << 19


class Products:
    """Multiplication mod 4 or mod 2 in the ring of a group's table."""

    def __init__(self, table: ArrayLike, modulus: int) -> None:
        square = np.ascontiguousarray(table, dtype=np.int64)
        self._ring = Ring(square, modulus)
        self.bits = len(square) * modulus // 2
        self.one = b"\1" + bytes(len(square) - 1)
        self.multiply = self._ring.multiply

    def power(self, x: bytes, exponent: int) -> bytes:
        """Return a power with an exponent that is not negative."""
        result = self.one
        for bit in f"{int(exponent):b}":
            result = self.multiply(result, result)
            if bit == "1":
                result = self.multiply(result, x)
        return result

    def subgroups(self, group: Words, order: int, projection: Words) -> Iterator[Words]:
        """Yield lists of subgroups: in all, each subgroup of this order, above 1, once.

        The ring is binary, and the group lies in a quotient of it. ``projection`` has the word
        that stands in the quotient for each group element of the table.
        """
        if self.bits > 64 or self.bits != len(projection):
            raise ValueError("subgroups are listed for binary words of one limb")
        walk, count = Walk(self._ring, projection[::-1, 0].copy(), group.ravel(), order), 1
        while True:
            take = [partial(walk.take, count)]
            (found,) = jobs.run(take, "subgroups", threads=1, quick=len(group) <= 128)
            if not len(found):
                return
            yield found
            count = min(2 * count, 4096)

    def census(
        self, units: Words, order: int, subgroups: Words, like: ArrayLike = (), threads: int = 1
    ) -> tuple[NDArray[np.int64], list[tuple[int, int]]]:
        """Return for each subgroup of this order its number of cosets at each minimum distance.

        A coset of one word counts at 0. Also return the cosets that have ``like[d]`` pairs at each
        distance ``d``, each as the row of its subgroup and its first word among the units.
        """
        if self.bits > CENSUS_BITS:
            raise ValueError(f"the census takes words of at most {CENSUS_BITS} bits")
        tallies = np.zeros((len(subgroups), self.bits + 1), dtype=np.int64)
        pairs = np.array(like, dtype=np.int64)
        count = partial(self._ring.census, cpu.path(), units.ravel(), order)
        step = -(-len(subgroups) // threads)
        starts = range(0, len(subgroups), step)
        work = [partial(count, subgroups[i : i + step], pairs, tallies[i:]) for i in starts]
        quick = len(subgroups) * len(units) <= _QUICK_WORDS and order <= 256
        found = zip(starts, jobs.run(work, "cosets", threads=threads, quick=quick), strict=True)
        return tallies, [(start + row, f) for start, part in found for row, f in part.tolist()]
