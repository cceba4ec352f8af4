r"""
Section III.E, A decoding algorithm.

This module spells the algorithm out in the group ring. The decoder ``"Algebraic"`` of a pentacode
runs the same steps in the kernel.

EXAMPLES::

    sage: from sage_groupcodes.paper import decoding
    sage: next(decoding.claims())
    decoder-inverse: confirmed (01112)
"""

from collections import Counter
from collections.abc import Iterator
from itertools import product
from typing import Any

from ..codes import CosetCode
from ._notation import delta, elements, symbols, written, z4_ring
from .claim import Claim

#: The pattern of δ_m z, then m + l and m + r. o is odd, e is even, and ± is the error's sign.
_TABLE = [("o±oo2", 0, 0), ("oo±o0", 3, 4), ("o±e2e", 2, 4), ("±oe0e", 4, 3), ("±e±ee", 1, 4)]

_Message = tuple[int, int, int, int]


def _membership(s: Any) -> _Message | None:
    """Lemma 7: the (i, j, k, l) of an element of U, and None for any other."""
    odd = [place for place, c in enumerate(symbols(s)) if c % 2]
    if len(odd) != 1:
        return None
    t = symbols(delta(5, -odd[0]) * s)
    return (t[0] // 2, t[2] // 2, t[3] // 2, odd[0]) if t[1] == t[4] == 0 else None


def _matches(z: Any) -> Iterator[tuple[int, int, int, int]]:
    """Each row of the table that fits z, with the l, the r and the sign that it gives."""
    for m, sign in product(range(5), (1, -1)):
        fits = {"o": (1, 3), "e": (0, 2), "0": (0,), "2": (2,), "±": (sign % 4,)}
        turned = symbols(delta(5, m) * z)
        for row, (pattern, m_plus_l, m_plus_r) in enumerate(_TABLE):
            if all(c in fits[mark] for c, mark in zip(turned, pattern, strict=True)):
                yield row, (m_plus_l - m) % 5, (m_plus_r - m) % 5, sign


def _decode(y: Any, f_inverse: Any) -> _Message | None:
    """The message of a received word, or None if it has more than one error."""
    z = f_inverse * y
    if sum(c % 2 for c in symbols(z)) % 2 == 1:
        return _membership(z)
    for _, shift, r, sign in _matches(z):
        message = _membership(z - sign * delta(5, r) * f_inverse)
        return message if message and message[3] == shift else None
    return None


def claims() -> Iterator[Claim]:
    r"""
    Yield the claims of this section.

    EXAMPLES::

        sage: from sage_groupcodes.paper import decoding
        sage: next(claim for claim in decoding.claims() if claim.id == "decoder-corrects")
        decoder-corrects: confirmed (400)
    """
    S = z4_ring(5)
    f, f21, g, h = elements("33210 31010 10200 10020")
    f_inverse = ~f
    yield Claim.compare("decoder-inverse", "The inverse of f = 33210", "01112", written(f_inverse))

    U = S.unit_group().subgroup([delta(5, 1), -1, g, h])
    C = CosetCode(f21, U)
    codeword = {
        (i, j, k, shift): f * (-1) ** i * g**j * h**k * delta(5, shift)
        for i, j, k, shift in product(range(2), range(2), range(2), range(5))
    }
    yield Claim.compare(
        "decoder-code",
        "The 40 messages (i,j,k,l) encode to the words of f21⋆U2",
        True,
        set(codeword.values()) == set(map(S, C)),
    )
    yield Claim.compare(
        "membership-lemma",
        "Lemma 7 tells whether s is in U2, for all 1,024 elements s",
        True,
        all((_membership(s) is not None) == (s in U) for s in S),
    )

    single, double = ([e for e in S if e.lee_weight() == weight] for weight in (1, 2))
    received = [(message, c + e) for message, c in codeword.items() for e in single]
    fitting = Counter(len(list(_matches(f_inverse * y))) for _, y in received)
    yield Claim.compare(
        "decoder-table",
        "Words with one error, of 400, that fit the table in exactly one way",
        400,
        fitting[1],
    )
    decoded = {y: _decode(y, f_inverse) for y in S}
    yield Claim.compare(
        "decoder-corrects",
        "Errors of Lee weight 1 that are corrected, of 40 × 10",
        400,
        sum(decoded[y] == message for message, y in received),
    )
    yield Claim.compare(
        "decoder-detects",
        "Errors of Lee weight 2 that are detected, of 40 × 45",
        1800,
        sum(decoded[c + e] is None for c in codeword.values() for e in double),
    )
    yield Claim.compare(
        "decoder-compiled",
        "The package's compiled decoder gives the same on all 1,024 words",
        True,
        C.decoder("Algebraic").decode_batch(list(decoded)).tolist()
        == [list(symbols(codeword[m])) if m else [-1] * 5 for m in decoded.values()],
    )
