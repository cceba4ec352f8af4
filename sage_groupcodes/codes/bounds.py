r"""
Upper bounds on `A(n, d)`, the largest size of a binary code, in exact arithmetic.

A code over `\ZZ_4` of length `n` has the bounds of its Gray image, of length `2n`.

EXAMPLES::

    sage: from sage_groupcodes.codes import delsarte_bound, plotkin_bound
    sage: delsarte_bound(10, 4), plotkin_bound(12, 6)
    (42, 24)
"""

from typing import Any

from ..support import sage as _sage  # noqa: F401
from ..support.errors import LimitError
from ._batches import as_integer

# isort: split
from sage.rings.integer import Integer
from sage.rings.rational_field import QQ

_MAX_DELSARTE_LENGTH = 64
_MAX_PLOTKIN_LENGTH = 1 << 20


def _parameters(length: Any, distance: Any, limit: int) -> tuple[Integer, Integer]:
    # Sage's Integers: its linear program goes through floats when it is given Python's.
    n = Integer(as_integer(length, "the length", 1))
    if n > limit:
        raise LimitError(f"the length is {n}; the limit for this bound is {limit:,}")
    return n, Integer(as_integer(distance, "the distance", 1))


def delsarte_bound(length: Any, distance: Any, *, rounded: bool = True) -> Any:
    r"""
    Return Delsarte's linear programming bound, with no further constraints.

    With ``rounded=False``, return the rational optimum of the program in place of its floor.

    EXAMPLES::

        sage: from sage_groupcodes.codes import delsarte_bound
        sage: delsarte_bound(16, 6), delsarte_bound(10, 4, rounded=False)
        (256, 128/3)
    """
    from sage.coding.delsarte_bounds import delsarte_bound_hamming_space

    n, d = _parameters(length, distance, _MAX_DELSARTE_LENGTH)
    optimum = QQ(1 if d > n else delsarte_bound_hamming_space(n, d, Integer(2), solver="PPL"))
    return optimum.floor() if rounded else optimum


def plotkin_bound(length: Any, distance: Any) -> Integer:
    r"""
    Return Plotkin's bound.

    For even `d` it is `2 \lfloor d / (2d - n) \rfloor` if `n < 2d`, and else `2^{n - 2d} \cdot 4d`.
    For odd `d` it is the bound for `n + 1` and `d + 1`.

    EXAMPLES::

        sage: from sage_groupcodes.codes import plotkin_bound
        sage: plotkin_bound(11, 5), plotkin_bound(10, 6), plotkin_bound(14, 6)
        (24, 6, 96)
    """
    n, d = _parameters(length, distance, _MAX_PLOTKIN_LENGTH)
    if d > n:
        return Integer(1)
    n, d = n + d % 2, d + d % 2
    return 2 * (d // (2 * d - n)) if n < 2 * d else 4 * d << (n - 2 * d)
