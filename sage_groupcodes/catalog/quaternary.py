r"""
Classical codes over `\ZZ_4`, with the Lee metric. None of them is built from a group ring.

EXAMPLES::

    sage: catalog.Pentacode().gray_image().is_equivalent(catalog.BestCode())
    True
"""

from itertools import product

import numpy as np

from ..codes.block_code import BlockCode
from ._words import code_of, cyclic_span, digits, shifts, with_check_symbol


def Pentacode() -> BlockCode:
    r"""
    Return the (5, 40, 4) pentacode of Conway and Sloane.

    Its words are the cyclic shifts of `(c - d, b, c, d, b + c)`, for `b, c, d` in 1, 3.

    EXAMPLES::

        sage: P = catalog.Pentacode()
        sage: P.parameters(), (1, 1, 1, 2, 0) in P
        ((5, 40, 4), True)
    """
    return code_of(shifts((c - d, b, c, d, b + c) for b, c, d in product((1, 3), repeat=3)), 4)


def JulinCode() -> BlockCode:
    r"""
    Return Conway and Sloane's (6, 144, 4) form of Julin's code.

    Its words are the cyclic shifts of thirteen words and of their negatives. The Gray image has
    the 132 blocks of a Steiner system `S(5, 6, 12)`, and six words each of weights 2 and 10.

    EXAMPLES::

        sage: J = catalog.JulinCode().gray_image()
        sage: J.parameters(), J.weight_distribution()
        ((12, 144, 4), [0, 0, 6, 0, 0, 0, 132, 0, 0, 0, 6, 0, 0])
    """
    seeds = "001122 002211 010212 020121 012021 011332 012313 013123 013231 021133 311111"
    words = np.array(shifts(digits(seeds + " 200000 022222")))
    return code_of(np.vstack([words, -words]), 4)


def Octacode() -> BlockCode:
    r"""
    Return the (8, 256, 6) octacode: the cyclic code of `x^3 + 2x^2 + x + 3`, with a check symbol.

    EXAMPLES::

        sage: catalog.Octacode().parameters()
        (8, 256, 6)
    """
    return code_of(with_check_symbol(cyclic_span([3, 1, 2, 1], 7, 4)), 4)
