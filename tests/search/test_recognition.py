"""Recognition, against a run through all units."""

import pickle

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sage_groupcodes import BlockCode, CosetCode, GroupRing, catalog, recognize
from sage_groupcodes.support.errors import InputError

# isort: split
from sage.misc.randstate import set_random_seed
from sage.rings.finite_rings.integer_mod_ring import Integers

Z4 = Integers(4)


@pytest.mark.parametrize(
    ("make", "group", "most"),
    [(catalog.Pentacode, 5, 1), (catalog.Heptacode, 7, 1), (catalog.JulinCode, 6, 8)]
    + [(lambda: catalog.PaperCoset(12, 24, 6), 6, 1)],
)
def test_the_codes_of_the_paper(make, group, most):
    code = BlockCode(make())
    found = recognize(code.gray_image(), group)
    counts = [len(certificate["representatives"]) for certificate in found]
    assert counts[0] <= most and counts == sorted(set(counts))
    assert all(CosetCode.from_certificate(certificate) == code for certificate in found)
    assert pickle.loads(pickle.dumps(found)) == found


@pytest.mark.parametrize(
    ("modulus", "group"), [(4, 4), (4, "C2xC2"), (4, "S3"), (2, "D8"), (2, "D10")]
)
@settings(max_examples=15)
@given(seed=st.integers(0, 10**6), depth=st.integers(0, 2), count=st.integers(1, 3))
def test_against_all_units(modulus, group, seed, depth, count):
    set_random_seed(seed)
    S = GroupRing(Integers(modulus), group)
    units, words = S.unit_group(), [S.random_element() for _ in range(count)]
    for _ in range(depth):  # deeper into the radical, where the base is long
        words = [f * (1 + units.random_element()) for f in words]
    code = CosetCode(words, [units.random_element() for _ in range(seed % 3)])
    ring, rows = S._arithmetic, [row.tobytes() for row in code._symbols()]
    members = set(rows)
    permutations = {
        tuple(ring.multiply(x, u) for x in rows)
        for u in ring.unpack(units._core.words())
        if all(ring.multiply(x, u) in members for x in rows)
    }
    found = recognize(BlockCode(code), S)
    assert found.number_of_permutations() == len(permutations)
    assert bool(found) == (len(permutations) > 1)
    if found:
        orbits = set(map(frozenset, zip(*permutations, strict=True)))
        assert len(found[0]["representatives"]) == len(orbits) and found.codes()[0] == code


@pytest.mark.parametrize("group", ["D12", "A4", "C6xC2", "D16", 33])
def test_cosets_in_rings_with_many_units(group):
    set_random_seed(3)
    S = GroupRing(Z4, group)
    twos = [1 + 2 * S.random_element() for _ in range(6)]
    units = [*twos, S.group_elements()[1]] if group != 33 else twos
    for f in (S.random_element() * (1 + S(S.group_elements()[2])), S.unit_group().random_element()):
        code = BlockCode(CosetCode(f, units))
        found = recognize(code, S)
        assert len(found[0]["representatives"]) == 1 and found.codes()[0] == code


def test_random_words_have_no_structure():
    words = np.random.default_rng(0).integers(0, 4, (500, 12))
    assert recognize(words, "D12") == [] and recognize(["13"], 2) == []
    with pytest.raises(InputError, match="binary length 24, but the codes in Z4.C5. have 10"):
        recognize(words, 5)


def test_command(cli, tmp_path):
    words, output = tmp_path / "words.txt", tmp_path / "found.json"
    words.write_text("".join("".join(map(str, word)) + "\n" for word in catalog.Pentacode()))
    done = cli("recognize", words, "--group", "C5", "--output", output, "--json")
    assert done.status == 0 and len(done.data["certificates"][0]["representatives"]) == 1
    assert cli("verify", output).status == 0
    assert cli("recognize", words, "--group", "C6").status == 2
    words.write_text("100\n110\n123\n")
    done = cli("recognize", words, "--group", "C3")
    assert done.status == 1 and "No structure" in done.out
