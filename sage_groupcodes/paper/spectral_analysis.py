r"""
Section III.C, Spectral analysis of the pentacode.

Table I and the spectra after it were computed with `\omega^{+ij}`, although Definition 1 has
`\omega^{-ij}`. So this section passes `\omega^{-1}` as the root.

EXAMPLES::

    sage: from sage_groupcodes.paper import spectral_analysis
    sage: next(spectral_analysis.claims())
    fifth-root: confirmed (x^4 + x^3 + x^2 + x + 1)
"""

from collections.abc import Iterator
from itertools import product
from typing import Any

from .. import catalog
from ..algebra import GaloisRing
from ..codes import CosetCode
from ._notation import z4_ring
from .claim import Claim

#: Half of the spectra; the others are their negatives. 3332 is 3 w^3 + 3 w^2 + 3 w + 2.
_TABLE_I = [
    "0001 3332 1003 0103 0013",
    "0001 0031 0301 3001 1112",
    "0001 0310 1211 1030 2333",
    "0001 3100 3323 1121 1300",
    "0001 2111 3010 3233 0130",
    "0001 1330 1021 2323 0211",
    "0001 2233 2101 1201 3310",
    "0001 0112 3031 1012 0331",
    "0001 1120 3103 1303 3322",
    "0001 0133 3232 3013 2110",
    "0001 1130 3203 2303 2211",
    "0001 0233 2121 3023 3110",
    "0001 2330 1031 1212 0311",
    "0001 1122 3101 1301 3320",
    "0001 0113 3032 1013 0332",
    "0001 3132 3221 0123 2013",
    "0001 2031 0321 1223 1312",
    "0001 2132 3211 1230 2313",
    "0001 3102 3321 1123 1302",
    "0001 2131 3210 1233 2312",
]


def _printed_spectra(R: Any) -> set[tuple[Any, ...]]:
    rows = [[R([int(c) for c in reversed(entry)]) for entry in row.split()] for row in _TABLE_I]
    return {tuple(sign * entry for entry in row) for row in rows for sign in (1, -1)}


def claims() -> Iterator[Claim]:
    r"""
    Yield the claims of this section.

    EXAMPLES::

        sage: from sage_groupcodes.paper import spectral_analysis
        sage: list(spectral_analysis.claims())[1].computed
        '0 with ω^(-ij), 40 with ω^(+ij)'
    """
    minimal = GaloisRing(4, 4).root_of_unity(5).minpoly()
    yield Claim.compare(
        "fifth-root",
        "Minimal polynomial of a primitive fifth root of unity ω in GR(4,4)",
        "x^4 + x^3 + x^2 + x + 1",
        str(minimal),
    )

    R = GaloisRing(4, 4, modulus=minimal)
    w, P = R.gen(), catalog.Pentacode()
    printed = _printed_spectra(R)
    defined, spectra = ({tuple(F) for F in P.spectra(root=root)} for root in (w, ~w))
    yield Claim.compare(
        "table-1-sign",
        "Spectra of P that stand in Table I, by the sign in the exponent of Definition 1",
        ["40 with ω^(-ij)", "0 with ω^(+ij)"],
        [f"{len(defined & printed)} with ω^(-ij)", f"{len(spectra & printed)} with ω^(+ij)"],
        corrected=["0 with ω^(-ij)", "40 with ω^(+ij)"],
    )
    yield Claim.compare(
        "table-1", "With ω^(+ij), Table I is the set of the spectra of P", True, spectra == printed
    )
    yield Claim.compare(
        "spectra-units",
        "Every entry of every spectrum is a unit",
        True,
        all(entry.is_unit() for spectrum in spectra for entry in spectrum),
    )

    f_hat, g_hat, h_hat = (
        [R(1), *(a * w**i + b for i in range(1, 5))] for a, b in [(3, 1), (3, 2), (2, 3)]
    )
    products = {
        tuple(f * (-1) ** i * h**j * g**k for f, g, h in zip(f_hat, g_hat, h_hat, strict=True))
        for i, j, k in product(range(2), range(2), range(10))
    }
    yield Claim.compare(
        "spectra-factors",
        "These spectra are the products ±F·H^j·G^k of the three given ones",
        True,
        products == spectra,
    )

    S = z4_ring(5)
    f, g, h = (S.inverse_fourier_transform(F, root=~w) for F in (f_hat, g_hat, h_hat))
    yield Claim.compare(
        "spectra-inverted",
        "Their inverse transforms f, g, h give P as f⋆⟨-1, g, h⟩",
        True,
        CosetCode(f, S.unit_group().subgroup([-1, g, h])) == P,
    )
