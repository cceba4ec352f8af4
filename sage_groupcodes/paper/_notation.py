"""The paper's notation."""

from functools import cache, lru_cache
from typing import Any

from ..algebra import GroupRing
from ..support import sage as _sage  # noqa: F401

# isort: split
from sage.rings.finite_rings.integer_mod_ring import Integers


@cache
def z4_ring(n: int) -> Any:
    """The group ring Z4[Z_n]."""
    return GroupRing(Integers(4), n)


def elements(text: str) -> list[Any]:
    """Elements of Z4[Z_n], each written as its digits: 11120 is (1,1,1,2,0)."""
    return [z4_ring(len(word))([int(digit) for digit in word]) for word in text.split()]


@cache
def delta(n: int, j: int) -> Any:
    """The element of Z4[Z_n] that is 1 at j and 0 elsewhere."""
    return z4_ring(n)([int(i == j % n) for i in range(n)])


@lru_cache(maxsize=4096)
def symbols(x: Any) -> tuple[int, ...]:
    """The coefficients of an element."""
    return tuple(int(c) for c in x.coefficient_vector())


def written(x: Any) -> str:
    """The digits of an element."""
    return "".join(map(str, symbols(x)))


def terms(enumerator: Any) -> str:
    """A distance enumerator as the paper writes it: y marks the distance, where Sage has x."""
    parts = []
    for (j, i), c in sorted((tuple(e), c) for e, c in enumerator.dict().items()):
        parts.append((f"{c}" if c != 1 else "") + (f"x^{i}" if i else "") + (f"y^{j}" if j else ""))
    return " + ".join(parts)
