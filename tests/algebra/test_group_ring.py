"""Groups, group rings and their elements, against stock Sage and GAP."""

import hashlib
import pickle
from operator import add, mul, sub, truediv

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sage_groupcodes import GroupRing
from sage_groupcodes.algebra._groups import indexed_group
from sage_groupcodes.support.errors import InputError, LimitError

# isort: split
from sage.algebras.group_algebra import GroupAlgebra, GroupAlgebra_class
from sage.groups.abelian_gps.abelian_group import AbelianGroup
from sage.groups.matrix_gps.linear import SL
from sage.groups.perm_gps.permgroup import PermutationGroup
from sage.groups.perm_gps.permgroup_named import DihedralGroup, SymmetricGroup
from sage.libs.gap.libgap import libgap
from sage.misc import sage_unittest
from sage.modules.free_module_element import vector
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod_ring import Integers
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

Z4 = Integers(4)


@pytest.mark.parametrize(
    ("spec", "identity"),
    [("C2xC4", [8, 2]), ("Q8", [8, 4]), ("D12", [12, 4]), ("12,1", [12, 1]), ("C7:C3", [21, 1])]
    + [("SL(2,3)", [24, 3]), ("C5 x A4", [60, 9]), ("QD16", [16, 8]), ("C2xC3", [6, 2])],
)
def test_names(spec, identity):
    group = indexed_group(spec)
    assert group.gap.IdGroup().sage() == identity
    maps = group.automorphisms()
    assert len(maps) == libgap.SmallGroup(*identity).AutomorphismGroup().Size()
    assert all((a[group.table] == group.table[a][:, a]).all() for a in maps)


def test_the_order_of_elements_never_changes():
    """Users' word lists depend on it."""
    tables = [indexed_group(name).table.tolist() for name in ("S3", "C4xC2", "Q8", "D12", "A5")]
    assert tables[0][1:3] == [[1, 0, 3, 2, 5, 4], [2, 4, 5, 1, 3, 0]]
    assert hashlib.sha256(repr(tables).encode()).hexdigest()[:16] == "1ddd9372f3dcc3c7"


@pytest.mark.parametrize(
    "make",
    [lambda: DihedralGroup(4), lambda: AbelianGroup([2, 3]), lambda: AbelianGroup([2, 2])]
    + [lambda: SL(2, 2), lambda: libgap.SmallGroup(8, 4), lambda: libgap.SymmetricGroup(3)]
    + [lambda: PermutationGroup([[("a", "b")], [("c", "d")]]), lambda: libgap.TrivialGroup()]
    + [lambda: DihedralGroup(3).as_finitely_presented_group()],
)
def test_sage_and_gap_groups(make):
    S = GroupRing(Z4, make())
    elements = S.group_elements()
    assert S(elements[0]) == 1 and len(set(elements)) == S.group().order()
    assert all(S(g) * S(h) == S(g * h) for g in elements for h in elements)


def test_equal_groups_give_one_ring():
    G, H = (PermutationGroup([[(1, 2, 3)], [(1, 2), (4, 5)]]) for _ in range(2))
    S = GroupRing(Z4, G)
    assert GroupRing(Z4, H) is S is pickle.loads(pickle.dumps(S))
    assert S(G.gen(0)) == S(H.gen(0)) == pickle.loads(pickle.dumps(S(H.gen(0)))) != 1
    assert sum(S.basis()) == S([1] * 6) and S.one() * H.gen(1) == S(G.gen(1))


def test_a_cyclic_group_follows_its_generator():
    G = PermutationGroup([[(1, 3, 5, 2, 4)]])
    assert GroupRing(Z4, G).group_elements() == tuple(G.gen() ** i for i in range(5))


@pytest.mark.parametrize(
    ("R", "G"), [(Z4, 5), (Z4, "S3"), (GF(2), 4), (Integers(2), "S3"), (Z4, 1)]
)
def test_sage_test_suite(R, G):
    S = GroupRing(R, G)
    assert isinstance(S, GroupAlgebra_class) and S.base_ring() is R
    for thing in (S, S.unit_group(), S.unit_group().subgroup([-1])):
        sage_unittest.TestSuite(thing).run(raise_on_failure=True, max_runs=30)
    assert pickle.loads(pickle.dumps(S)) is S


@pytest.mark.parametrize(
    ("R", "G"), [(Z4, "D8"), (Z4, 32), (Z4, "C11xS3"), (GF(2), "A4"), (GF(2), 65)]
)
@given(data=st.data())
def test_products_against_sage(R, G, data):
    S = GroupRing(R, G)
    n, stock = S.rank(), GroupAlgebra(S.group(), R)
    terms = st.dictionaries(st.integers(0, n - 1), st.integers(0, 3), max_size=8)
    x, y = (S([d.get(i, 0) for i in range(n)]) for d in (data.draw(terms), data.draw(terms)))
    a, b = (stock.sum_of_terms(z.monomial_coefficients().items()) for z in (x, y))
    assert x * y == S(a * b) and x + y == S(a + b)


@pytest.mark.parametrize(("R", "G"), [(Z4, 4), (Z4, 3), (GF(2), "S3"), (GF(2), 7)])
def test_units_inverses_and_orders_by_brute_force(R, G):
    S = GroupRing(R, G)
    for x in S:
        powers = [x]
        while powers[-1] * x not in powers:
            powers.append(powers[-1] * x)
        assert x.is_unit() == (powers[-1] == 1)
        if x.is_unit():
            assert x.multiplicative_order() == len(powers)
            assert ~x * x == 1 == x**-3 * x**3 and 1 / x == ~x and x / x == 1
        else:
            with pytest.raises(ZeroDivisionError, match="not a unit"):
                x.inverse()


def test_elements():
    S = GroupRing(Z4, 5)
    x = S((1, 3, 1, 2, 0))
    assert x == S(vector(Z4, [1, 3, 1, 2, 0])) == S([5, -1, 1, 2, 0]) == S("13120")
    assert x.coefficient_vector() == x.to_vector() == vector(x) == vector(Z4, [1, 3, 1, 2, 0])
    assert x.gray_image().hamming_weight() == x.lee_weight() == 5
    assert pickle.loads(pickle.dumps(x)) == x and hash(x) == hash(x + 0)
    assert x[1] == x[S.group().gen()] == 3
    assert x._repr_latex_() == "$1 + 3x + x^{2} + 2x^{3}$"
    assert GroupRing(Z4, 401)([0, 1] + [0] * 399).multiplicative_order() == 401


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: GroupRing(ZZ, 5), "must be Integers"),
        (lambda: GroupRing(GF(4, "a"), 5), "must be Integers"),
        (lambda: GroupRing(Z4, 0), "must be positive"),
        (lambda: GroupRing(Z4, 2.5), "is no group"),
        (lambda: GroupRing(Z4, "D7"), "unknown group 'D7'"),
        (lambda: GroupRing(Z4, 'C5; Print("x")'), "unknown group"),
        (lambda: GroupRing(Z4, "(C4xC2):C2"), "16,3 and 16,13"),
        (lambda: GroupRing(Z4, "12,6"), "order 12 has 5"),
        (lambda: GroupRing(Z4, AbelianGroup([0])), "must be finite"),
        (lambda: GroupRing(Z4, 5)((1, 2)), r"has 2 coefficients, but an element of Z4\[C5\] has 5"),
        (lambda: GroupRing(Z4, 2)((1, 0.5)), "0.5 is no integer"),
        (lambda: GroupRing(Z4, 2)(vector(GF(2), [1, 0])), "is mod 2"),
        (lambda: GroupRing(GF(2), 5)(GroupRing(Z4, 5)(1)), r"of F2\[C5\], but of Z4\[C5\]"),
        (lambda: GroupRing(Z4, "D5"), "by its order, here D10"),
    ],
)
def test_bad_input(attempt, message):
    with pytest.raises(InputError, match=message):
        attempt()


@pytest.mark.parametrize("operation", [add, sub, mul, truediv])
def test_two_rings_do_not_mix(operation):
    for other, cause in [
        (GroupRing(Z4, 6), r"but of Z4\[C6\]"),
        (GroupRing(GF(2), 3), r"but of F2\[C3\]"),
        (GroupRing(Integers(2), "S3"), r"one is over GF\(2\), and one over Integers\(2\)"),
        (GroupRing(GF(2), SymmetricGroup(3)), "group was given in another way"),
    ]:
        with pytest.raises(InputError, match=cause) as caught:
            operation(GroupRing(GF(2), "S3").one(), other.one())
        assert isinstance(caught.value, TypeError)


def test_integers_of_all_kinds():
    S = GroupRing(Z4, Integer(10) / 2)
    assert S is GroupRing(Z4, np.int64(5))
    assert np.int64(3) * S("11120") == S("11120") * np.int64(3) == S("33320")
    assert next(S.unit_group().subgroups(order=S.unit_group().order() / 12)).order() == 40


def test_a_dicyclic_group_is_named_in_silence(capfd):
    assert repr(GroupRing(Z4, "Q12")) == "Z4[C3:C4]"
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize("spec", [10**9, "C999999999", "S19", "S999", "C2xC1000"])
def test_large_groups_are_refused(spec):
    with pytest.raises(LimitError, match="1024"):
        GroupRing(Z4, spec)
