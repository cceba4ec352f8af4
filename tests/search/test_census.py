"""The census, against the paper and against a census in plain Python."""

import pickle
from collections import Counter
from itertools import combinations

import pytest

from sage_groupcodes import CosetCode, GroupRing, catalog, coset_census
from sage_groupcodes.support.errors import InputError, LimitError

# isort: split
from sage.rings.finite_rings.integer_mod_ring import Integers

Z4 = Integers(4)
TABLE_II = [
    (["01000", "30000", "12000", "10002"], ["31100", "33100"]),
    (["01000", "30000", "10200", "10020"], ["31010", "13010"]),
]


def test_table_two(cpu_path):
    S = GroupRing(Z4, 5)
    census = coset_census(S, order=40, like=catalog.BestCode())
    assert (census.number_of_subgroups(), census.number_of_cosets()) == (155, 1860)
    assert census.distances() == {2: 1856, 4: 4}
    assert census.matches() == [CosetCode(S(f), U) for U, words in TABLE_II for f in words]
    assert "f_{2,2} = (1,3,0,1,0)" in census._latex_()
    assert str(pickle.loads(pickle.dumps(census))) == str(census)


@pytest.mark.parametrize(
    ("group", "order", "subgroups", "distances"),
    [
        (5, 20, 155, {2: 3560, 4: 160}),
        (7, 392, 11811, {2: 188976}),
        (5, 7, 0, {}),
        (3, 1, 1, {None: 24}),
    ],
)
def test_known_values(group, order, subgroups, distances):
    census = coset_census(GroupRing(Z4, group), order, threads=2)
    assert (census.number_of_subgroups(), census.distances()) == (subgroups, distances)
    assert f"{subgroups} subgroup" in str(census)


@pytest.mark.parametrize(
    ("modulus", "group", "order"),
    [(4, 3, 4), (4, 4, 2), (2, "Q8", 4), (2, "D10", 10), (2, "S3", 12)],
)
def test_against_plain_python(cpu_path, modulus, group, order):
    S = GroupRing(Integers(modulus), group)
    multiply, units = S._arithmetic.multiply, [x._bytes for x in S.unit_group()]

    def distance(x, y):
        return sum(min((a - b) % modulus, (b - a) % modulus) for a, b in zip(x, y, strict=True))

    expected = Counter()
    for U in S.unit_group().subgroups(order):
        members = [u._bytes for u in U]
        for coset in {frozenset(multiply(f, u) for u in members) for f in units}:
            expected[min(distance(x, y) for x, y in combinations(coset, 2))] += 1
    assert coset_census(S, order).distances() == expected


@pytest.mark.parametrize(("group", "order"), [(7, 6272), ("D8", 2**14)])
def test_large_cosets(group, order):
    S = GroupRing(Z4, group)
    # So many words cannot have distance 4, by the sphere-packing bound.
    assert set(coset_census(S, order).distances()) == {2}


def test_large_cosets_of_distance_four(cpu_path):
    # The units 1 + 2y, for y of even weight, have cosets f + 2y of distance 4.
    S = GroupRing(Z4, 14)
    ring, x = S._arithmetic, S(S.group().gen())
    generators = [1 + 2 * (1 + x) * x**i for i in range(13)]
    code = CosetCode([1, x], generators)
    rows = ring.pack([g._bytes for g in generators]).T
    tallies, _ = ring.census(code._words, 2**13, rows)
    assert tallies[0, 4] == tallies.sum() == 2


def test_matches_in_a_ring_that_is_not_commutative():
    S = GroupRing(Integers(2), "D10")
    cosets = [
        coset
        for U in S.unit_group().subgroups(60)
        for coset in CosetCode(list(S.unit_group()), U).cosets()
    ]
    like = max(cosets, key=lambda coset: coset.distance_distribution()[::-1])
    expected = Counter(coset for coset in cosets if coset.is_equivalent(like))
    assert Counter(coset_census(S, 60, like=like).matches()) == expected


def test_refusals():
    with pytest.raises(LimitError, match=r"has \d+ subgroups and \d+ cosets"):
        coset_census(GroupRing(Z4, 11), 32)
    with pytest.raises(LimitError, match=f"more than {2**21} subgroups and {2**28} cosets"):
        coset_census(GroupRing(Z4, "Q8"), 256)
    with pytest.raises(LimitError, match="2147483648 units"):
        coset_census(GroupRing(Z4, "D16"), 4)
    with pytest.raises(InputError, match="binary length 10"):
        coset_census(GroupRing(Z4, 3), 4, like=catalog.BestCode())


def test_command(cli, tmp_path):
    words = tmp_path / "best.txt"
    words.write_text("".join("".join(map(str, word)) + "\n" for word in catalog.BestCode()))
    data = cli("census", "--group", "C5", "--order", 40, "--like", words, "--json").data
    assert (data["subgroups"], data["cosets"], data["distances"]) == (
        155,
        1860,
        {"2": 1856, "4": 4},
    )
    codes = {CosetCode.from_certificate(match) for match in data["matches"]}
    assert len(codes) == 4 and catalog.Pentacode() in codes
    empty = cli("census", "--group", "C5", "--order", 7, "--json")
    assert (empty.status, empty.data["cosets"]) == (0, 0)
    for group, order in [("X9", 4), ("C5", 0), ("C31", 4)]:
        done = cli("census", "--group", group, "--order", order)
        assert done.status == 2 and done.err.count("\n") == 1
