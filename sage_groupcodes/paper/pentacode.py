r"""
Section III.B, The pentacode over `\ZZ_4`.

EXAMPLES::

    sage: from sage_groupcodes.paper import pentacode
    sage: next(pentacode.claims())
    pentacode-parameters: confirmed ((5,40,4))
"""

from collections.abc import Iterator

from .. import catalog
from .claim import Claim

_SYMMETRIES = [
    lambda a, b, c, d, e: (-a, -b, -c, -d, -e),
    lambda a, b, c, d, e: (-a, 2 - b, c, 2 - d, -e),
    lambda a, b, c, d, e: (b, c, d, e, a),
    lambda a, b, c, d, e: (2 + e, 2 + d, 2 + c, 2 + b, 2 + a),
]


def claims() -> Iterator[Claim]:
    r"""
    Yield the claims of this section.

    EXAMPLES::

        sage: from sage_groupcodes.paper import pentacode
        sage: list(pentacode.claims())[-1]
        pentacode-symmetries: confirmed (4)
    """
    P = catalog.Pentacode()
    yield Claim.compare(
        "pentacode-parameters", "The pentacode P, over Z4, is a code", (5, 40, 4), P.parameters()
    )
    yield Claim.compare("pentacode-linear", "P is a submodule over Z4", False, P.is_z4_linear())
    yield Claim.compare(
        "pentacode-is-best",
        "Its Gray image is equivalent to Best's code",
        True,
        P.gray_image().is_equivalent(catalog.BestCode()),
    )
    yield Claim.compare(
        "pentacode-symmetries",
        "Maps, of the four listed, that leave P invariant",
        4,
        sum(all(symmetry(*word) in P for word in P) for symmetry in _SYMMETRIES),
    )
