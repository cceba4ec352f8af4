"""Units that act on a group ring or on one of its modules, by x -> x u + t."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..kernel.orbits import AffineMaps, multiplication_matrix, word_limit
from ..kernel.packed import Words, bit_length, pack
from ..support.errors import InputError, LimitError
from ._howell import Echelon
from ._words import is_scalar, read_list, shown
from .unit_group import UnitGroup

#: So many words are listed before it is worth asking how many there will be.
_GLANCE = 1 << 16


class Action:
    """The checked arguments of an orbit. ``space`` is the ring or a module of it."""

    def __init__(self, space: Any, ring: Any, units: Any, translations: Any = None) -> None:
        self.space, self.ring = space, ring
        if not isinstance(units, UnitGroup):
            units = ring.unit_group().subgroup(units)
        elif units.ring() is not ring:
            other = "another ring named " if repr(units.ring()) == repr(ring) else ""
            raise InputError(f"the words belong to {ring}, but the units to {other}{units.ring()}")
        self.group: UnitGroup = units
        self.generators: list[bytes] = units._core.generators
        self.translations = [bytes(len(space._moduli))] * len(self.generators)
        if translations is not None:
            self.translations = [self._word(t) for t in read_list(translations, "translations")]
        if len(self.translations) != len(self.generators):
            raise InputError(
                f"there are {len(self.generators)} generators, "
                f"but {len(self.translations)} translations"
            )

    def __reduce__(self) -> tuple[Any, ...]:
        return Action, (self.space, self.ring, self.group, [list(t) for t in self.translations])

    def _word(self, t: Any) -> bytes:
        if is_scalar(t) and t:
            raise InputError(f"a translation is a word, not {shown(t)}: give a list of words")
        return self.space(t)._bytes

    def rows(self, words: Sequence[bytes]) -> NDArray[np.int64]:
        """Return the matrix with these words as its rows."""
        matrix = np.frombuffer(b"".join(words), dtype=np.uint8).astype(np.int64)
        return matrix.reshape(-1, len(self.space._moduli))

    @cached_property
    def maps(self) -> AffineMaps:
        """The generators as maps on packed words."""
        matrices = (multiplication_matrix(self.space._action, list(u)) for u in self.generators)
        return AffineMaps(self.space._moduli, matrices, self.rows(self.translations))

    def orbits(
        self, words: Sequence[bytes], limit: int | None = None
    ) -> tuple[Words, NDArray[np.intp]]:
        """Return the orbits of some words as the kernel does, or refuse if they are too large."""
        limit = limit or word_limit(bit_length(self.space._moduli))
        seeds = pack(self.rows(words), self.space._moduli)
        found = self.maps.orbits(seeds, min(limit, _GLANCE))
        if found is None:
            size, exact = self._least_size(words, limit)
            if size > limit:
                raise LimitError(
                    f"an orbit has {'at least ' * (not exact)}{size} words, "
                    f"and the limit is {limit}"
                )
            found = self.maps.orbits(seeds, limit)
        if found is None:
            raise LimitError(f"the orbits have more words than the limit of {limit}")
        return found

    def _least_size(self, words: Sequence[bytes], limit: int) -> tuple[int, bool]:
        """A lower bound on the largest orbit that needs no list of it, and whether it is exact."""
        ring, core = self.ring._arithmetic, self.group._core
        if self.space is not self.ring or any(map(any, self.translations)):
            return 1, False
        try:
            if core.order() <= limit:
                return 1, False
            if any(map(ring.is_unit, words)):
                return core.order(), True
            steps = self.ring._structure.kernel_basis(self.generators)
        except LimitError:
            return 1, False
        # The units 1 + 2y move f within its class mod 2, through an affine space of words f + 2fy.
        f = words[0]
        doubles = [u for _, u in steps if all(c % 2 == e for c, e in zip(u, ring.one, strict=True))]
        moves = ring.rows([ring.multiply(f, u) for u in doubles]) - ring.rows([f])
        fibre = Echelon(moves, ring.n, ring.modulus).size()
        binary = AffineMaps((2,) * ring.n, map(ring.matrix, self.generators))
        classes = binary.orbits(pack(ring.rows([f]) & 1, (2,) * ring.n), _GLANCE)
        return fibre * (_GLANCE if classes is None else len(classes[0])), False
