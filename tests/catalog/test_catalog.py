"""The named codes have their published invariants, and agree with their group-ring forms."""

import json
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sage_groupcodes import BlockCode, CosetCode, GroupRing, catalog, coset_census
from sage_groupcodes.support.errors import InputError

# isort: split
from sage.coding.golay_code import GolayCode
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod_ring import Integers

FOLDER = Path(catalog.__file__).parent / "certificates"
LISTED = [(6, 4, 4), (8, 16, 4), (10, 40, 4), (12, 128, 4), (14, 392, 4), (12, 24, 6), (14, 56, 6)]


@pytest.mark.parametrize(
    "name, distribution, automorphisms, radius",
    [
        ("BestCode", {4: 22, 6: 12, 8: 5}, 320, 3),
        ("Pentacode", {4: 22, 6: 12, 8: 5}, 320, 3),
        ("HadamardCode", {6: 22, 12: 1}, 190_080, 4),
        ("Heptacode", {6: 36, 8: 7, 10: 12}, 2688, 6),
        ("NordstromRobinsonCode", {6: 112, 8: 30, 10: 112, 16: 1}, 256 * 40_320, 4),
        ("Octacode", {6: 112, 8: 30, 10: 112, 16: 1}, 256 * 40_320, 4),
    ],
)
def test_invariants(name, distribution, automorphisms, radius):
    code = getattr(catalog, name)()
    assert {d: a for d, a in enumerate(code.distance_distribution()) if d and a} == distribution
    assert (code.automorphism_group().order(), code.covering_radius()) == (automorphisms, radius)


def test_julin():
    J = catalog.JulinCode()
    assert (J.automorphism_group().order(), J.covering_radius()) == (480, 3)


def test_golay_against_sage():
    assert catalog.GolayCode() == BlockCode(GolayCode(GF(2)))
    assert catalog.GolayCode(extended=False) == BlockCode(GolayCode(GF(2), extended=False))


@pytest.mark.parametrize("order", [4, 8, 12, 20, 24, 44, 68])
def test_paley(order):
    assert catalog.HadamardCode(order).parameters() == (order, 2 * order, order // 2)


@pytest.mark.parametrize("name", ["Pentacode", "JulinCode", "Heptacode", "Octacode"])
def test_forms_that_are_equal(name):
    assert catalog.GroupRingForm(name) == getattr(catalog, name)()


@pytest.mark.parametrize(
    "name", ["BestCode", "HadamardCode", "NordstromRobinsonCode", "ShortenedNordstromRobinsonCode"]
)
def test_forms_that_are_equivalent(name):
    assert catalog.GroupRingForm(name).gray_image().is_equivalent(getattr(catalog, name)())


@pytest.mark.parametrize("parameters", LISTED)
def test_one_coset_for_each_listed_parameter_set(parameters):
    code = catalog.PaperCoset(*parameters)
    assert code.gray_image().parameters() == parameters and len(code.cosets()) == 1


def test_the_certificates_pass_the_independent_check(independent_check):
    paths = sorted(FOLDER.glob("*.json"))
    assert len(paths) == 8 and all("provenance" in json.loads(p.read_text()) for p in paths)
    independent_check(*paths)


@given(st.data(), st.integers(1, 9))
def test_the_distances_of_a_coset_are_even(data, n):
    S = GroupRing(Integers(4), n)
    element = st.lists(st.integers(0, 3), min_size=n, max_size=n).map(S)
    f, *drawn = data.draw(st.lists(element, min_size=3, max_size=6))
    units = [u for u in drawn if u.is_unit()][:2]
    code = CosetCode(f, S.unit_group().subgroup([-1, *units]))
    assert all(distance % 2 == 0 for distance in code.pair_counts())


@pytest.mark.parametrize(
    "call, cause",
    [
        (lambda: catalog.HadamardCode(16), "Paley"),
        (lambda: catalog.HadamardCode(10**6), "limit"),
        (lambda: catalog.PaperCoset(14, 448, 4), "lists no"),
        (lambda: catalog.GroupRingForm("Golay"), "the names are"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(InputError, match=cause):
        call()


@pytest.mark.long
def test_392_words_need_a_representative_that_is_no_unit():
    assert coset_census(GroupRing(Integers(4), 7), order=392).distances() == {2: 188_976}


@pytest.mark.long
def test_the_search_writes_the_shipped_certificates(tmp_path):
    script = Path(__file__).parents[2] / "tools" / "find_catalog_cosets.py"
    subprocess.run([sys.executable, script, tmp_path], check=True)
    for name in ("{}_{}_{}.json".format(*parameters) for parameters in LISTED):
        assert json.loads((tmp_path / name).read_text()) == json.loads((FOLDER / name).read_text())
