"""Linear algebra over F2 on packed words: spans, and the translations that keep a set."""

import numpy as np
from numpy.typing import NDArray

from ..support.progress import progress
from . import packed
from .packed import Words


def has_lead(words: Words, vector: Words) -> NDArray[np.bool_]:
    """Return which words have a 1 where the non-zero ``vector`` has its first."""
    limb = int(np.flatnonzero(vector)[0])
    return words[:, limb] & np.uint64(1 << int(vector[limb]).bit_length() - 1) != 0


def reduce(words: Words, basis: Words) -> Words:
    """Return the words with the leading bit of each basis vector cleared, in turn."""
    words = words.copy()
    for vector in basis:
        words ^= has_lead(words, vector)[:, None] * vector
    return words


def basis(words: Words) -> Words:
    """Return a basis of the span, in which no vector has the leading bit of an earlier one."""
    found = []
    words = words[words.any(axis=1)]
    with progress("rank", unit=" dimensions", unit_scale=False) as bar:
        while len(words):
            found.append(words[0].copy())
            words = reduce(words, words[:1])
            words = words[words.any(axis=1)]
            bar.update()
    return np.array(found, dtype=np.uint64).reshape(len(found), words.shape[1])


def span(vectors: Words) -> Words:
    """Return all sums of some independent vectors, sorted."""
    words = np.zeros((1, vectors.shape[1]), dtype=np.uint64)
    for vector in vectors:
        words = np.concatenate([words, words ^ vector])
    return packed.sorted_set(words)


def periods(words: Words) -> tuple[Words, Words]:
    """Return a basis of the kernel {v : C + v = C} of a sorted set, and a word of each coset.

    The basis is as in :func:`basis`, and the words are sorted and reduced by it.
    """
    found = []
    candidates = words[1:] ^ words[0]
    if len(words) > 2**16 and words.shape[1] > 1:  # where looking up a word is slow
        candidates = candidates[~(candidates & _unbalanced(words)).any(axis=1)]
    while len(candidates) and len(words) % 2 == 0:
        vector = candidates[0].copy()
        outside = _moved_out(words, vector)
        if outside is None:
            # Go on in the quotient by this vector, which is half as large.
            found.append(vector)
            words = words[~has_lead(words, vector)]
            candidates = candidates[~has_lead(candidates, vector)]
        else:
            # A period keeps words inside and others outside. The first test thins out the
            # candidates of a sparse set, and the second those of a nearly linear one.
            candidates = candidates[packed.find(words, candidates ^ outside ^ vector) >= 0]
            candidates = candidates[packed.find(words, candidates ^ outside) < 0]
    return np.array(found, dtype=np.uint64).reshape(len(found), words.shape[1]), words


def _unbalanced(words: Words) -> Words:
    """Mark positions of the last limb at which 0 and 1 are not equally common: no period has 1."""
    octets = words[:, -1].astype(">u8").view(np.uint8).reshape(-1, 8)
    bits_of = np.unpackbits(np.arange(256, dtype=np.uint8)[:, None], axis=1)
    ones = np.concatenate([np.bincount(column, minlength=256) @ bits_of for column in octets.T])
    mask = np.zeros_like(words[0])
    mask[-1] = packed.pack_bits([2 * ones != len(words)])[0, 0]
    return mask


def _moved_out(words: Words, vector: Words) -> Words | None:
    """A sum of a word and the vector that is no word, if there is one."""
    for sample in [words[:: len(words) // 256], words] if len(words) > 4096 else [words]:
        moved = sample ^ vector
        missing = np.flatnonzero(packed.find(words, moved) < 0)
        if len(missing):
            return moved[missing[len(missing) // 2]]
    return None
