r"""
Section IV.B, The (12, 24, 6) Hadamard code.

EXAMPLES::

    sage: from sage_groupcodes.paper import hadamard
    sage: next(hadamard.claims())
    hadamard-paley: confirmed ((12,24,6))
"""

from collections.abc import Iterator
from typing import Any

import numpy as np

from .. import catalog
from ..codes import CosetCode, plotkin_bound
from ..search import search_code
from ._notation import elements, z4_ring
from .claim import Claim


def _is_hadamard_code(code: Any) -> bool:
    """Whether the words are the rows of a Hadamard matrix and their complements."""
    signs = 1 - 2 * code.to_numpy().astype(int)
    H, n = signs[signs[:, 0] == 1], code.length()
    complemented = code.translated([1] * n) == code
    return bool(complemented and np.array_equal(H @ H.T, int(n) * np.eye(n)))


def claims() -> Iterator[Claim]:
    r"""
    Yield the claims of this section.

    EXAMPLES::

        sage: from sage_groupcodes.paper import hadamard
        sage: list(hadamard.claims())[-1].computed
        '16, proved'
    """
    paley = catalog.HadamardCode(12)
    yield Claim.compare(
        "hadamard-paley", "Paley's matrix of order 12 gives a code", (12, 24, 6), paley.parameters()
    )
    yield Claim.compare(
        "hadamard-plotkin", "It is optimal: Plotkin's bound on A(12,6)", 24, plotkin_bound(12, 6)
    )

    f, *generators = elements("012000 211111 033333 200300 001000")
    U = z4_ring(6).unit_group().subgroup(generators)
    yield Claim.compare(
        "hadamard-orders",
        "Orders of the four generators, and of the group U that they generate",
        [(2, 2, 2, 3), 24],
        [tuple(u.multiplicative_order() for u in generators), U.order()],
    )
    C = CosetCode(f, U)
    yield Claim.compare(
        "hadamard-coset", "f⋆U, for f = 012000, is a code over Z4", (6, 24, 6), C.parameters()
    )
    binary = C.gray_image()
    yield Claim.compare(
        "hadamard-translate",
        "Its Gray image is a translate of a Hadamard code, and equivalent to Paley's",
        True,
        _is_hadamard_code(binary.translated(binary[0])) and binary.is_equivalent(paley),
    )

    search = search_code(6, group=12, modulus=2, exhaustive=True, single=True)
    yield Claim(
        "hadamard-binary-ring",
        "Size of the largest coset of distance 6 in F2[Z12], by exhaustive search",
        "24 was not found",
        f"{search.size()}, {'proved' if search.is_proved() else 'not proved'}",
        "confirmed" if search.is_proved() and search.size() < 24 else "failed",
    )
