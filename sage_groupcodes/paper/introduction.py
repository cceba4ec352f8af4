r"""
The abstract and Section I, Introduction.

EXAMPLES::

    sage: from sage_groupcodes.paper import introduction
    sage: next(introduction.claims())
    hadamard-misprint: erratum (stated (12,24,12); computed (12,24,6))
"""

from collections.abc import Iterator

from .. import catalog
from .claim import Claim


def claims() -> Iterator[Claim]:
    r"""
    Yield the claims of this section.

    EXAMPLES::

        sage: from sage_groupcodes.paper import introduction
        sage: [claim.status for claim in introduction.claims()]
        ['erratum']
    """
    yield Claim.compare(
        "hadamard-misprint",
        "Parameters of the Hadamard code, as the abstract and the introduction give them",
        (12, 24, 12),
        catalog.HadamardCode(12).parameters(),
        corrected=(12, 24, 6),
    )
