r"""
Classical binary codes. None of them is built from a group ring.

EXAMPLES::

    sage: catalog.NordstromRobinsonCode().is_equivalent(catalog.Octacode().gray_image())
    True
"""

from typing import Any

import numpy as np

from ..codes._batches import as_integer
from ..codes.block_code import BlockCode
from ..support.errors import InputError, LimitError
from ._words import code_of, cyclic_span, digits, shifts, with_check_symbol

# isort: split
from sage.rings.integer import Integer

_MAX_HADAMARD_ORDER = 2048


def BestCode() -> BlockCode:
    r"""
    Return Best's (10, 40, 4) code: the cyclic shifts of his four words.

    EXAMPLES::

        sage: catalog.BestCode().distance_distribution()
        [1, 0, 0, 0, 22, 0, 12, 0, 5, 0, 0]
    """
    return code_of(shifts(digits("0100000011 0011111101 1100101100 0001010111")), 2)


def HadamardCode(order: Any = 12) -> BlockCode:
    r"""
    Return the `(n, 2n, n/2)` code of Paley's Hadamard matrix: its rows and their complements.

    The order `n` must be a multiple of 4, and `n - 1` a prime.

    EXAMPLES::

        sage: catalog.HadamardCode().parameters(), catalog.HadamardCode(20).parameters()
        ((12, 24, 6), (20, 40, 10))
    """
    n = as_integer(order, "the order", 4)
    if n > _MAX_HADAMARD_ORDER:
        raise LimitError(f"the order is {n}; the limit is {_MAX_HADAMARD_ORDER}")
    if n % 4 or not Integer(n - 1).is_prime():
        raise InputError(f"Paley's construction needs a multiple of 4 after a prime, not {n}")
    squares = {x * x % (n - 1) for x in range(n - 1)}
    circulant = shifts([[int(x in squares) for x in range(n - 1)]])
    rows = np.array([[0] * n, *([0, *row] for row in circulant)], dtype=np.int8)
    return code_of(np.vstack([rows, 1 - rows]), 2)


def _golay_words() -> np.ndarray:
    return cyclic_span([1, 0, 1, 0, 1, 1, 1, 0, 0, 0, 1, 1], 23, 2)


def GolayCode(*, extended: bool = True) -> BlockCode:
    r"""
    Return the (24, 4096, 8) Golay code, or with ``extended=False`` the cyclic one of length 23.

    EXAMPLES::

        sage: catalog.GolayCode().parameters(), catalog.GolayCode(extended=False).parameters()
        ((24, 4096, 8), (23, 4096, 7))
    """
    return code_of(with_check_symbol(_golay_words()) if extended else _golay_words(), 2)


def _nordstrom_robinson_words() -> np.ndarray:
    golay = with_check_symbol(_golay_words()) % 2
    octad = golay[golay.sum(axis=1) == 8][0] == 1
    inside = golay[:, octad]
    weights = inside.sum(axis=1)
    return golay[(weights == 0) | ((weights == 2) & (inside[:, 0] == 1))][:, ~octad]


def NordstromRobinsonCode() -> BlockCode:
    r"""
    Return the (16, 256, 6) Nordstrom-Robinson code, from the Golay code.

    Its words are the Golay words that meet a fixed octad nowhere, or in its first point and one
    more, with that octad deleted.

    EXAMPLES::

        sage: catalog.NordstromRobinsonCode().parameters()
        (16, 256, 6)
    """
    return code_of(_nordstrom_robinson_words(), 2)


def ShortenedNordstromRobinsonCode() -> BlockCode:
    r"""
    Return the optimal (14, 64, 6) code: the Nordstrom-Robinson code, shortened twice.

    EXAMPLES::

        sage: catalog.ShortenedNordstromRobinsonCode().parameters()
        (14, 64, 6)
    """
    words = _nordstrom_robinson_words()
    return code_of(words[~words[:, :2].any(axis=1)][:, 2:], 2)
