"""Ways to list the words of a classical code."""

from collections.abc import Iterable, Sequence
from itertools import product

import numpy as np

from ..codes.block_code import BlockCode
from ..kernel import packed


def digits(text: str) -> list[list[int]]:
    """The words of a text, each a run of digits."""
    return [[int(digit) for digit in word] for word in text.split()]


def shifts(words: Iterable[Sequence[int]]) -> list[list[int]]:
    """All cyclic shifts of the words."""
    return [[*word[k:], *word[:k]] for word in words for k in range(len(word))]


def cyclic_span(generator: Sequence[int], length: int, modulus: int) -> np.ndarray:
    """The multiples, of degree below ``length``, of a monic polynomial."""
    rank = length - len(generator) + 1
    rows = np.array([[0] * k + [*generator] + [0] * (rank - 1 - k) for k in range(rank)])
    return np.array(list(product(range(modulus), repeat=rank))) @ rows % modulus


def with_check_symbol(words: np.ndarray) -> np.ndarray:
    """The words, each followed by the negative of its sum."""
    return np.column_stack([words, -words.sum(axis=1)])


def code_of(words: Sequence[Sequence[int]] | np.ndarray, modulus: int) -> BlockCode:
    """The code of these words, reduced; a word may be listed more than once."""
    symbols = np.asarray(words) % modulus
    length = symbols.shape[1]
    distinct = packed.sorted_set(packed.pack(symbols, [modulus] * length))
    return BlockCode._from_packed(distinct, length, modulus)
