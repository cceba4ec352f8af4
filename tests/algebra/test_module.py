"""Modules, against the axioms and against cases worked by hand."""

import pickle

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sage_groupcodes import CosetCode, GroupModule, GroupRing
from sage_groupcodes.support.errors import InputError

# isort: split
from sage.groups.perm_gps.permgroup_named import SymmetricGroup
from sage.misc import sage_unittest
from sage.rings.finite_rings.integer_mod_ring import Integers

Z4 = Integers(4)


@pytest.mark.parametrize("group", ["D8", "A4", 6])
@settings(max_examples=10)
@given(data=st.data())
def test_every_block_is_a_right_module(group, data):
    S = GroupRing(Z4, group)
    M = GroupModule(S, S.module_blocks())

    def word(n):
        return list(data.draw(st.binary(min_size=int(n), max_size=int(n))))

    f, u, v = M(word(len(M.moduli()))), S(word(S.rank())), S(word(S.rank()))
    assert (f * u) * v == f * (u * v) and f * (u + v) == f * u + f * v and f * 1 == f


def test_the_free_block_is_the_ring():
    S = GroupRing(Z4, "S3")
    M, f, u = GroupModule(S, [6]), (1, 2, 3, 0, 0, 1), S((0, 1, 1, 2, 0, 3))
    assert (M(f) * u).coefficient_vector() == (S(f) * u).coefficient_vector()


def test_a_signed_block_is_negacyclic():
    S = GroupRing(Z4, 8)
    assert tuple(GroupModule(S, [("signed", 4)])((1, 2, 0, 1)) * S.group().gen()) == (3, 1, 2, 0)


def test_the_number_of_blocks():
    # S4 has 11 classes of subgroups. Their subgroups of index 2, up to the normaliser, are: one
    # each in C2, C2, C4, S3, S4 and the normal C2xC2; two in the other C2xC2; three in D8.
    kinds = [block[0] for block in GroupRing(Z4, "S4").module_blocks()]
    assert [kinds.count(kind) for kind in ("plain", "signed", "binary")] == [11, 11, 11]


def test_orbits_codes_and_pickles():
    G = SymmetricGroup(3)
    S = GroupRing(Z4, G)
    M = GroupModule(S, [G.stabilizer(1), ("signed", G), ("binary", [G((1, 2, 3))])])
    sage_unittest.TestSuite(M).run(raise_on_failure=True, max_runs=30)
    f, U = M((1, 2, 0, 1, 1, 0)), S.unit_group().subgroup([-1, *G.gens()])
    expected = {f * u for u in U}
    code = CosetCode(f, U)
    assert set(M.orbit(f, U)) == expected and all(x in code for x in expected)
    assert set(code) == {x.gray_image() for x in expected} and M.zero() not in code
    assert pickle.loads(pickle.dumps(M)) is M
    assert pickle.loads(pickle.dumps(code)).certificate() == code.certificate()


@pytest.mark.parametrize(
    ("blocks", "message"),
    [
        ([], "at least one block"),
        (3, "must be a list"),
        ([3], "no plain block of 3"),
        ([2], "3 plain blocks of size 2"),
        ([("twisted", 2)], "is no block"),
        ([("plain", [9])], "9 is no element"),
        ([("signed", [1, 2])], "3 subgroups of index 2"),
        ([("signed", [1], [2])], "index 2 in H"),
    ],
)
def test_bad_blocks(blocks, message):
    with pytest.raises(InputError, match=message):
        GroupModule(GroupRing(Z4, "C2xC2"), blocks)
