"""The distances and weights of a code. Over Z4 they are Lee distances and Lee weights."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np

from ...support import sage as _sage  # noqa: F401  # isort: skip
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from ...kernel import distances, linear, pairs, space
from ...kernel.cpu import thread_count
from ...kernel.packed import Words
from ...support.errors import InputError, LimitError
from .._input import integer
from .words import WordSet

#: Bounds the squared length times the number of distances that occur, in a dual distribution.
MAX_DUAL_WORK = 2 * 10**11
#: The longest code with a dual distribution, whose entries together have about n^2 bits.
MAX_DUAL_BITS = 100_000


def _enumerator(ring: Any, values: Sequence[Any], names: Any, bivariate: bool) -> Any:
    """The generating polynomial, in the form that Sage's linear codes give it."""
    terms = {i: value for i, value in enumerate(values) if value}
    if not bivariate:
        return PolynomialRing(ring, names or "x")(terms)
    length = len(values) - 1
    return PolynomialRing(ring, 2, names or "x,y")({(i, length - i): a for i, a in terms.items()})


class DistanceMethods(WordSet):
    """What follows from the distances between words."""

    @cached_property
    def _closest(self) -> tuple[int, int, int]:
        return distances.minimum_distance(self._words, self._bits)

    @cached_property
    def _pair_counts(self) -> list[int]:
        return distances.pair_counts(self._words, self._bits)

    @cached_property
    def _periods(self) -> tuple[Words, Words]:
        """A basis of the kernel, and a word of each of its cosets in the code."""
        return linear.periods(self._words)

    def _ordered_pairs(self) -> list[int]:
        return [len(self)] + [2 * count for count in self._pair_counts[1:]]

    def _known_distance(self) -> int | None:
        """The minimum distance, if it has been computed."""
        if "_pair_counts" in vars(self):
            return next((d for d, count in enumerate(self._pair_counts) if count), None)
        return self._closest[0] if "_closest" in vars(self) else None

    def parameters(self) -> tuple[Integer, Integer, Any]:
        r"""
        Return the length, the number of words and the minimum distance.

        EXAMPLES::

            sage: C = BlockCode(["000", "123", "222"])
            sage: C.parameters(), C.gray_image().parameters()
            ((3, 3, 2), (6, 3, 2))
        """
        return self.length(), self.cardinality(), self.minimum_distance()

    def minimum_distance(self, *, algorithm: str | None = None, threads: Any = None) -> Any:
        r"""
        Return the least distance between two words, or infinity for a code of one word.

        INPUT:

        - ``algorithm`` -- by default the quickest exact method; ``"all_pairs"`` compares every
          pair, each time it is called
        - ``threads`` -- how many to use; by default one for each core

        EXAMPLES:

        It need not be the least weight::

            sage: BlockCode(["0000", "0111", "1111"]).minimum_distance()
            1
            sage: BlockCode(["0111"]).minimum_distance()
            +Infinity
        """
        if algorithm not in (None, "all_pairs"):
            raise InputError(f"the algorithm must be None or 'all_pairs', not {algorithm!r}")
        words, bits = self._words, self._bits
        count = thread_count(None if threads is None else integer(threads, "the number of threads"))
        if len(words) == 1:
            return Infinity
        if algorithm:
            distances.check_work(distances.all_pairs_cost(words), "every pair", words, bits)
            return Integer(pairs.closest_pair(words, bits, threads=count)[0])
        if self._known_distance() is None:
            self._closest = distances.minimum_distance(words, bits, threads=count)
        return Integer(self._known_distance())

    def nearest_pair(self) -> tuple[Any, Any]:
        r"""
        Return two words at the minimum distance.

        EXAMPLES::

            sage: BlockCode(["0000", "0111", "1111"]).nearest_pair()
            ((0, 1, 1, 1), (1, 1, 1, 1))
        """
        return self[self._closest[1]], self[self._closest[2]]

    def pair_counts(self) -> dict[Integer, Integer]:
        r"""
        Return the number of unordered pairs of words at each distance that occurs.

        EXAMPLES::

            sage: BlockCode(["0000", "0011", "1111"]).pair_counts()
            {2: 2, 4: 1}
        """
        return {Integer(d): Integer(count) for d, count in enumerate(self._pair_counts) if count}

    def distance_distribution(self) -> list[Any]:
        r"""
        Return the list of the mean numbers of words at distance 0, 1, 2, ... from a word.

        EXAMPLES::

            sage: BlockCode(["0000", "0011", "1111"]).distance_distribution()
            [1, 0, 4/3, 0, 2/3]
        """
        return [Integer(count) / len(self) for count in self._ordered_pairs()]

    def distance_enumerator(self, names: Any = None, *, bivariate: bool = True) -> Any:
        r"""
        Return the sum of `A_i x^i y^{n-i}` over the distance distribution `A`.

        With ``bivariate=False`` there is no `y`.

        EXAMPLES::

            sage: C = BlockCode(["0000", "0011", "1111"])
            sage: C.distance_enumerator()
            2/3*x^4 + 4/3*x^2*y^2 + y^4
            sage: C.distance_enumerator("z", bivariate=False)
            2/3*z^4 + 4/3*z^2 + 1
        """
        return _enumerator(QQ, self.distance_distribution(), names, bivariate)

    def weight_distribution(self) -> list[Integer]:
        r"""
        Return the list of the numbers of words of weight 0, 1, 2, ...

        EXAMPLES::

            sage: BlockCode(["01", "30", "22"]).weight_distribution()
            [0, 2, 0, 0, 1]
        """
        counts = np.bincount(distances.weights(self._words), minlength=self._bits + 1)
        return [Integer(count) for count in counts.tolist()]

    def weight_enumerator(self, names: Any = None, *, bivariate: bool = True) -> Any:
        r"""
        Return the sum of `W_i x^i y^{n-i}` over the weight distribution `W`.

        With ``bivariate=False`` there is no `y`.

        EXAMPLES::

            sage: BlockCode(["01", "30", "22"]).weight_enumerator()
            x^4 + 2*x*y^3
        """
        return _enumerator(ZZ, self.weight_distribution(), names, bivariate)

    def dual_distribution(self) -> list[Any]:
        r"""
        Return the MacWilliams transform of the distance distribution.

        For a linear code it is the weight distribution of the dual code.

        EXAMPLES::

            sage: BlockCode(["000", "111"]).dual_distribution()
            [1, 0, 3, 0]
            sage: BlockCode(["000", "011", "101"]).dual_distribution()
            [1, 1/3, 1/3, 1]
        """
        if self._bits > MAX_DUAL_BITS:
            raise LimitError(
                f"dual distributions go up to {MAX_DUAL_BITS:,} bits, not {self._bits:,}"
            )
        ordered = self._ordered_pairs()
        work = sum(map(bool, ordered)) * self._bits**2
        if work > MAX_DUAL_WORK:
            raise LimitError(
                f"the dual distribution of this code of {self._bits:,} bits needs about "
                f"{work:.1e} steps, and the limit is {MAX_DUAL_WORK:.0e}"
            )
        return [Integer(total) / len(self) ** 2 for total in space.krawtchouk_sums(ordered)]

    def dual_distance(self) -> Integer:
        r"""
        Return the first positive index at which the dual distribution is not zero.

        The binary code is an orthogonal array of strength one less. So the whole space of
        length `n` has dual distance `n + 1`.

        EXAMPLES::

            sage: BlockCode(codes.GolayCode(GF(2))).dual_distance()
            8
            sage: BlockCode(["00", "01", "10", "11"]).dual_distance()
            3
        """
        sums = enumerate(space.krawtchouk_sums(self._ordered_pairs()))
        return Integer(next((k for k, total in sums if k and total), self._bits + 1))

    def is_distance_invariant(self) -> bool:
        r"""
        Return whether each word has the same number of words at each distance.

        EXAMPLES::

            sage: BlockCode(["001", "010", "100"]).is_distance_invariant()
            True
            sage: BlockCode(["0000", "0011", "1111"]).is_distance_invariant()
            False
        """
        words, bits, leaders = self._words, self._bits, self._periods[1]
        first = distances.profiles(words[:1], words, bits)

        def agree(some: Words) -> bool:
            return bool((distances.profiles(some, words, bits) == first).all())

        if not agree(leaders[:: 1 + len(leaders) // 16]):
            return False
        distances.check_work(len(leaders) * words.size, "distance invariance", words, bits)
        batch = 1 + 2**22 // bits
        return all(agree(leaders[i : i + batch]) for i in range(0, len(leaders), batch))
