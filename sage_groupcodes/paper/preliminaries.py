r"""
Section II, Preliminaries: the Gray map, group rings and the Fourier transform.

EXAMPLES::

    sage: from sage_groupcodes.paper import preliminaries
    sage: next(preliminaries.claims())
    gray-isometry: confirmed (yes)
"""

from collections.abc import Iterator
from itertools import product
from typing import Any

from ._notation import delta, symbols, z4_ring
from .claim import Claim


def _is_invertible(x: Any) -> bool:
    """Whether 1 is a power of x. The method ``is_unit`` would take Corollary 5 for granted."""
    power, seen = x, set()
    while symbols(power) not in seen:
        seen.add(symbols(power))
        power *= x
    return symbols(x.parent().one()) in seen


def claims() -> Iterator[Claim]:
    r"""
    Yield the claims of this section.

    EXAMPLES::

        sage: from sage_groupcodes.paper import preliminaries
        sage: {claim.status for claim in preliminaries.claims()}
        {'confirmed'}
    """
    yield Claim.compare(
        "gray-isometry",
        "The Gray map turns Lee distance into Hamming distance (all pairs of length 2)",
        True,
        all(
            sum(min(c, 4 - c) for c in symbols(x - y))
            == (x.gray_image() - y.gray_image()).hamming_weight()
            for x, y in product(z4_ring(2), repeat=2)
        ),
    )

    # Both sides of the next three statements are linear in each argument, so a basis proves them.
    bases = [[delta(n, j) for j in range(n)] for n in (3, 5, 7)]
    hat = {f: f.fourier_transform() for basis in bases for f in basis}
    pairs = [pair for basis in bases for pair in product(basis, repeat=2)]
    yield Claim.compare(
        "convolution",
        "Proposition 2: the transform of f⋆g is the product of the transforms (n = 3, 5, 7)",
        True,
        all((f * g).fourier_transform() == hat[f].pairwise_product(hat[g]) for f, g in pairs),
    )
    yield Claim.compare(
        "inverse-transform",
        "Proposition 3: the inverse transform undoes the transform (n = 3, 5, 7)",
        True,
        all(f.parent().inverse_fourier_transform(hat[f]) == f for f in hat),
    )
    yield Claim.compare(
        "coefficient-sum",
        "Lemma 4: the sum of the coefficients is multiplicative (n = 3, 5, 7)",
        True,
        all(sum(symbols(f * g)) % 4 == sum(symbols(f)) * sum(symbols(g)) % 4 for f, g in pairs),
    )
    yield Claim.compare(
        "unit-sum",
        "Corollary 5: sums of the coefficients of the units (n = 3, 4, 5)",
        [1, 3],
        sorted({sum(symbols(u)) % 4 for n in (3, 4, 5) for u in z4_ring(n) if _is_invertible(u)}),
    )
