"""The census of the paper, beside the same census on Sage's own GroupAlgebra; then a large one."""

from collections import Counter
from itertools import combinations

from _timing import compare, heading, peak_megabytes, report, timed

from sage_groupcodes import GroupRing, coset_census
from sage_groupcodes.support import sage as _sage  # noqa: F401

# isort: split
from sage.algebras.group_algebra import GroupAlgebra
from sage.groups.perm_gps.permgroup_named import CyclicPermutationGroup
from sage.modules.free_module import VectorSpace
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod_ring import Integers


def lee_distance(x: list[int], y: list[int]) -> int:
    return sum((0, 1, 2, 1)[a - b] for a, b in zip(x, y, strict=True))


def plain_census() -> dict[int, int]:
    """The distances of the cosets of order 40 in Z4[C5], told that the units are C2^5 x C15."""
    G = CyclicPermutationGroup(5)
    A = GroupAlgebra(G, Integers(4))
    basis = [G.gen() ** i for i in range(5)]
    elements = [A.from_vector(v, order=basis) for v in Integers(4) ** 5]
    units = [x for x in elements if x**30 == 1]
    words = {x: [int(x[g]) for g in basis] for x in units}
    tally: Counter[int] = Counter()
    for space in VectorSpace(GF(2), 5).subspaces(3):
        involutions = [
            1 + 2 * sum(int(c) * A(g) for c, g in zip(v, basis, strict=True)) for v in space
        ]
        subgroup = [A(g) * t for g in basis for t in involutions]
        seen = set()
        for f in units:
            if f not in seen:
                coset = [f * u for u in subgroup]
                seen.update(coset)
                pairs = combinations([words[x] for x in coset], 2)
                tally[min(lee_distance(x, y) for x, y in pairs)] += 1
    return dict(tally)


def main() -> None:
    heading("The census")
    coset_census(GroupRing(Integers(4), 3), 4)  # starts Sage and GAP, on another ring
    ours, census = timed(lambda: coset_census(GroupRing(Integers(4), 5), 40))
    coset_census(GroupRing(Integers(4), 7), 392)
    before = peak_megabytes()
    seconds, large = timed(lambda: coset_census(GroupRing(Integers(4), 7), 56))
    growth = peak_megabytes() - before
    plain, distances = timed(plain_census)
    if distances != census.distances():
        raise SystemExit(f"the censuses differ: {distances} and {census.distances()}")
    compare("Z4[C5], order 40, from a new ring, and in plain Sage", ours, plain, at_least=50)
    size = f"{large.number_of_subgroups()} subgroups, {large.number_of_cosets()} cosets"
    report(f"Z4[C7], order 56 ({size})", seconds, "s")
    report(
        "growth of peak memory over order 392, with 56 times fewer cosets", growth, "MB", at_most=20
    )


if __name__ == "__main__":
    main()
