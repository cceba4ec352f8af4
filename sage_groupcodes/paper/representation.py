r"""
Section III.D, Algebraic representation: the pentacode as a coset, and the census of Table II.

EXAMPLES::

    sage: from sage_groupcodes.paper import representation
    sage: next(representation.claims())
    generator-orders: confirmed (10, 2)
"""

from collections import Counter
from collections.abc import Iterator
from functools import cache
from typing import Any

import numpy as np

from .. import catalog
from ..codes import CosetCode
from ..search import coset_census
from ._notation import delta, elements, symbols, written, z4_ring
from .claim import Claim

#: For each subgroup, its generators and the representatives of its two pentacodes.
_TABLE_II = [
    ("01000 30000 12000 10002", "31100 33100"),
    ("01000 30000 10200 10020", "31010 13010"),
]


@cache
def census() -> Any:
    r"""
    Return the census of the cosets of 40 units in `\ZZ_4[\ZZ_5]`, which prints as Table II.

    EXAMPLES::

        sage: from sage_groupcodes.paper import representation
        sage: representation.census().distances()
        {2: 1856, 4: 4}
    """
    return coset_census(z4_ring(5), order=40, like=catalog.BestCode())


def _theorem() -> Iterator[Claim]:
    f, g, h = elements("11120 21000 12000")
    U = z4_ring(5).unit_group().subgroup([-1, g, h])
    yield Claim.compare(
        "generator-orders",
        "Orders of g = 21000 and h = 12000",
        [10, 2],
        [g.multiplicative_order(), h.multiplicative_order()],
    )
    yield Claim.compare("subgroup-order", "Order of U = ⟨-1, g, h⟩", 40, U.order())
    yield Claim.compare(
        "pentacode-coset",
        "Theorem 6: P = f⋆U, for f = 11120",
        True,
        CosetCode(f, U) == catalog.Pentacode(),
    )


def _units() -> Iterator[Claim]:
    S = z4_ring(5)
    split = S.decomposition()
    degrees = [R.order().log(4) for R in reversed(split.factors())]
    yield Claim.compare(
        "ring-decomposition",
        "Z4[Z5] is isomorphic to",
        "GR(4,4) × Z4",
        " × ".join("Z4" if m == 1 else f"GR(4,{m})" for m in degrees),
    )
    for name, route, invariants in [
        ("unit-group", "Its unit group, from the group ring", S.unit_group().invariants()),
        ("unit-group-galois", "The same, from the two Galois rings", split.unit_invariants()),
    ]:
        powers = sorted(Counter(invariants).items())
        structure = " × ".join(f"Z{q}" if k == 1 else f"Z{q}^{k}" for q, k in powers)
        yield Claim.compare(name, route, "Z2^5 × Z3 × Z5", structure)


def _census(subgroups: list[Any], codes: list[Any]) -> Iterator[Claim]:
    found = census()
    matches = found.matches()
    hits = Counter(code.group() for code in matches)
    yield Claim.compare("subgroups", "Subgroups of order 40", 155, found.number_of_subgroups())
    yield Claim.compare("cosets", "Their cosets, 12 for each", 155 * 12, found.number_of_cosets())
    yield Claim.compare("good-subgroups", "Subgroups that yield Best's code", 2, len(hits))
    yield Claim.compare("good-cosets", "Cosets of each that do", [2, 2], list(hits.values()))
    yield Claim.compare(
        "table-2",
        "These subgroups and cosets are those of Table II",
        True,
        set(hits) == set(subgroups) and set(matches) == set(codes),
    )
    yield Claim.compare(
        "table-2-orders",
        "Orders of the generators in Table II",
        [(5, 2, 2, 2), (5, 2, 2, 2)],
        [tuple(u.multiplicative_order() for u in elements(row)) for row, _ in _TABLE_II],
    )

    def degree(word: Any) -> int:
        return max(i for i, c in enumerate(word) if c)

    chosen = [f for _, row in _TABLE_II for f in elements(row)]
    yield Claim.compare(
        "table-2-degrees",
        "Each representative has the least degree in its coset",
        True,
        all(degree(symbols(f)) == min(map(degree, C)) for f, C in zip(chosen, codes, strict=True)),
    )
    yield Claim.compare("table-2-pentacode", "P = f11⋆U1", True, codes[0] == catalog.Pentacode())
    [g] = elements("21000")
    yield Claim.compare(
        "powers-of-g", "g^5 and g^6", ["10002", "01000"], [written(g**5), written(g**6)]
    )


def _isometries(multipliers: Any, points: Any) -> set[Any]:
    """The multipliers s for which x -> s x keeps all distances among the points."""
    S = z4_ring(5)
    rows = np.array([symbols(S(x)) for x in points])
    # Multiplication is additive, so it is an isometry when it keeps the weight of each difference.
    differences = np.unique((rows[:, None] - rows).reshape(-1, 5) % 4, axis=0)
    weights = {d: d.lee_weight() for d in map(S, differences.tolist())}
    return {s for s in multipliers if all((s * d).lee_weight() == w for d, w in weights.items())}


def _multiplications(subgroups: list[Any], codes: list[Any]) -> Iterator[Claim]:
    S = z4_ring(5)
    units, [a] = S.unit_group(), elements("32222")
    yield Claim.compare(
        "related-cosets",
        "For each subgroup, the unit a = 32222 lies outside it and takes one coset to the other",
        True,
        a.is_unit()
        and all(a not in U for U in subgroups)
        and all({a * S(c) for c in codes[j]} == set(map(S, codes[j + 1])) for j in (0, 2)),
    )

    def named(found: set[Any]) -> str:
        for name, more in [("⟨δ1, -1⟩", []), ("⟨δ1, -1, a⟩", [a])]:
            if found == set(units.subgroup([delta(5, 1), -1, *more])):
                return name
        return f"{len(found)} other elements"

    # s maps the units into the units only if it is one.
    of_units = _isometries(units, units)
    yield Claim.compare(
        "unit-isometries",
        "Left multiplications that are isometries of the unit group",
        "⟨δ1, -1, a⟩",
        named(of_units),
    )
    of_codes = []
    for code in codes:
        words = set(map(S, code))
        keeping = [s for s in S if all(s * c in words for c in words)]
        of_codes.append(named(_isometries(keeping, words)))
    yield Claim.compare(
        "code-isometries",
        "Those that are isometries of a pentacode onto itself, for each of the four",
        ["⟨δ1, -1⟩"],
        sorted(set(of_codes)),
    )
    yield Claim.compare(
        "subgroup-isometries",
        "All elements of U1, or of U2, act as isometries",
        False,
        any(set(U) <= of_units for U in subgroups),
    )


def claims() -> Iterator[Claim]:
    r"""
    Yield the claims of this section.

    EXAMPLES::

        sage: from sage_groupcodes.paper import representation
        sage: next(claim for claim in representation.claims() if claim.id == "subgroups")
        subgroups: confirmed (155)
    """
    yield from _theorem()
    yield from _units()

    units = z4_ring(5).unit_group()
    subgroups = [units.subgroup(elements(generators)) for generators, _ in _TABLE_II]
    rows = zip(subgroups, _TABLE_II, strict=True)
    codes = [CosetCode(f, U) for U, (_, row) in rows for f in elements(row)]
    yield from _census(subgroups, codes)
    yield from _multiplications(subgroups, codes)
    yield Claim.cite(
        "conway-sloane-codes",
        "Of Conway and Sloane's B0 to B3, which the paper does not define, those in Table II",
        ["B0", "B2"],
    )
