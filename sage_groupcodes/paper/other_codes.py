r"""
Section IV, Investigation of other codes: the list of parameters, and the even distances.

EXAMPLES::

    sage: from sage_groupcodes.paper import other_codes
    sage: next(other_codes.claims())
    coset-6-4-4: confirmed ((6,4,4))
"""

from collections.abc import Iterator
from typing import Any

from .. import catalog
from ..codes import CosetCode
from ._notation import z4_ring
from .claim import Claim

_PARAMETERS = [
    (6, 4, 4),
    (8, 16, 4),
    (10, 40, 4),
    (12, 128, 4),
    (14, 392, 4),
    (12, 24, 6),
    (14, 56, 6),
]


def _largest_cosets(n: int) -> Iterator[Any]:
    """The orbits of all the units on Z4[Z_n]. Each f U lies in one of them."""
    S = z4_ring(n)
    units = S.unit_group()
    seen: set[Any] = set()
    for f in S:
        if f not in seen:
            code = CosetCode(f, units)
            seen.update(map(S, code))
            yield code


def claims() -> Iterator[Claim]:
    r"""
    Yield the claims of this section.

    EXAMPLES::

        sage: from sage_groupcodes.paper import other_codes
        sage: list(other_codes.claims())[-1]
        even-distances: confirmed (yes)
    """
    for length, size, distance in _PARAMETERS:
        # The paper gives no f and U for most. The catalog has some; the code is built anew here.
        known = catalog.PaperCoset(length, size, distance)
        S = z4_ring(length // 2)
        f = S(known.representatives()[0])
        code = CosetCode(f, S.unit_group().subgroup(known.generators()))
        yield Claim.compare(
            f"coset-{length}-{size}-{distance}",
            f"One coset in Z4[Z{length // 2}] has the Gray image",
            (length, size, distance),
            code.gray_image().parameters(),
        )
    yield Claim.compare(
        "even-distances",
        "Proposition 8: all distances in f⋆U are even (all f and U, for n = 2 to 6)",
        True,
        all(d % 2 == 0 for n in range(2, 7) for C in _largest_cosets(n) for d in C.pair_counts()),
    )
