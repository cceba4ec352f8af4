"""Galois rings, against brute force and known values."""

import pickle
from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sage_groupcodes import GaloisRing
from sage_groupcodes.support.errors import InputError, LimitError

# isort: split
from sage.misc.sage_unittest import TestSuite as Suite
from sage.rings.finite_rings.finite_field_constructor import GF

# The last modulus is no Hensel lift: its root is not a Teichmüller element.
RINGS = [
    GaloisRing(4, 1),
    GaloisRing(4, 2),
    GaloisRing(4, 4, modulus=[1, 1, 1, 1, 1]),
    GaloisRing(4, 3, "a", modulus=[1, 1, 0, 1]),
]
each_ring = pytest.mark.parametrize("R", RINGS, ids=lambda R: str(R.modulus()))
coefficients = st.lists(st.integers(0, 3), min_size=4, max_size=4)


@each_ring
def test_suite_and_pickling(R):
    Suite(R).run(catch=False, raise_on_failure=True)
    assert pickle.loads(pickle.dumps(R)) is R
    assert pickle.loads(pickle.dumps(R.gen())).is_unit()


def test_known_values():
    x = GF(2)["x"].gen()
    assert GaloisRing(4, 3, modulus=x**3 + x + 1).modulus().list() == [3, 1, 2, 1]
    w = GaloisRing(4, 2).gen()
    assert ~(2 + 3 * w) == 1 + 3 * w


@pytest.mark.parametrize("degree", [1, 2, 5, 8, 11, 40])
def test_the_default_generator_is_a_primitive_root_of_unity(degree):
    assert GaloisRing(4, degree).gen().multiplicative_order() == 2**degree - 1


@each_ring
def test_units_and_orders_against_brute_force(R):
    elements = list(R)
    assert len(set(elements)) == R.order() == R.cardinality()
    orders = {}
    for x in elements:
        powers = x.powers(2 * 2 ** R.degree())[1:]
        assert x.is_unit() == (1 in powers) != x.is_nilpotent()
        if x.is_unit():
            orders[x] = powers.index(1) + 1
            assert x * ~x == 1 and x.multiplicative_order() == orders[x]
    units = R.unit_group()
    assert Counter(g.value() for g in units) == Counter(orders.keys())
    assert {x for x in elements if x in units} == set(orders) and units.gen(0) in units
    assert [orders[value] for value in units.gens_values()] == list(units.gens_orders())
    assert all(orders[R.root_of_unity(n)] == n for n in set(orders.values()))


@each_ring
def test_teichmuller_set(R):
    fixed = {x for x in R if x ** (2 ** R.degree()) == x}
    assert set(R.teichmuller_set()) == fixed == {x.teichmuller() for x in R}
    assert R.gen().minpoly() == R.modulus() and all(t.minpoly()(t) == 0 for t in fixed)
    assert {t.residue() for t in fixed} == set(R.residue_field())


@each_ring
@given(coefficients, coefficients)
def test_frobenius_trace_and_residue_respect_the_operations(R, a, b):
    x, y = R(a), R(b)
    assert (x + y).frobenius() == x.frobenius() + y.frobenius()
    assert (x * y).frobenius() == x.frobenius() * y.frobenius()
    assert x.frobenius().residue() == x.residue() ** 2
    assert x.frobenius(-1).frobenius() == x
    assert x.trace() == sum(x.frobenius(k) for k in range(R.degree()))
    assert (x * y + x).residue() == x.residue() * y.residue() + x.residue()


@pytest.mark.parametrize(
    "call, error, cause",
    [
        (lambda: GaloisRing(4, 2, modulus=[3, 0, 1]), InputError, "reducible modulo 2"),
        (lambda: GaloisRing(4, 2, modulus=[1, 1, 3]), InputError, "monic of degree 2"),
        (lambda: GaloisRing(4, 2, modulus="x^2+x+1"), InputError, "must be a polynomial"),
        (lambda: GaloisRing(4, 2, modulus=GF(3)["x"]([1, 1, 1])), InputError, "over Z4"),
        (lambda: GaloisRing(4, 2)([1, 2]).minpoly(), InputError, "no minimal polynomial"),
        (lambda: GaloisRing(9, 2), InputError, "characteristic must be 4"),
        (lambda: GaloisRing(4, 0), InputError, "positive integer"),
        (lambda: GaloisRing(4, 10**9), LimitError, "limit"),
        (lambda: GaloisRing(4, 500), LimitError, "factors of 2"),
        (lambda: GaloisRing(4, 2).root_of_unity(4), InputError, "no unit of order 4"),
        (lambda: ~GaloisRing(4, 2)(2), ZeroDivisionError, "no unit"),
        (lambda: GaloisRing(4, 2)(2).multiplicative_order(), ArithmeticError, "no unit"),
        (lambda: GaloisRing(4, 2)(GaloisRing(4, 3).gen()), TypeError, "another modulus"),
    ],
)
def test_refusals(call, error, cause):
    with pytest.raises(error, match=cause):
        call()


@pytest.mark.parametrize("modulus", [[1, 1], [1, 1, 0, 1], [1, 1, 1, 1, 1]])
def test_units_convert_to_the_unit_group(modulus):
    R = GaloisRing(4, len(modulus) - 1, modulus=modulus)
    units = R.unit_group()
    assert all(units(x).value() == x for x in list(R)[::3] if x.is_unit())
    with pytest.raises(ZeroDivisionError, match="2 is no unit"):
        units(R(2))
