"""The Fourier transform and the decomposition into Galois rings."""

import pickle
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sage_groupcodes import BlockCode, GaloisRing, GroupRing, catalog
from sage_groupcodes.algebra import fourier_transform, inverse_fourier_transform
from sage_groupcodes.support.errors import InputError, LimitError

# isort: split
from sage.misc.latex import latex
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod_ring import Integers

ODD = [1, 3, 5, 7, 9, 11, 15, 21]


def ring(n, modulus=4):
    return GroupRing(Integers(4) if modulus == 4 else GF(2), n)


def pairs(lengths, modulus=4):
    def of_length(n):
        word = st.lists(st.integers(0, modulus - 1), min_size=n, max_size=n).map(ring(n, modulus))
        return st.tuples(word, word)

    return st.sampled_from(lengths).flatmap(of_length)


@given(pairs(ODD + [2, 6, 10]) | pairs(ODD, 2))
def test_the_convolution_theorem(pair):
    f, g = pair
    assert (f * g).fourier_transform() == f.fourier_transform().pairwise_product(
        g.fourier_transform()
    )


@given(pairs(ODD) | pairs(ODD, 2))
def test_the_round_trip(pair):
    f, _ = pair
    assert f.parent().inverse_fourier_transform(f.fourier_transform()) == f


@given(
    st.lists(st.lists(st.integers(0, 3), min_size=4, max_size=4), min_size=5, max_size=5),
    st.integers(1, 4),
)
def test_definition_one_over_the_extension_with_any_root(rows, power):
    R = GaloisRing(4, 4)
    f, root = [R(row) for row in rows], R.root_of_unity(5) ** power
    spectrum = fourier_transform(f, root=root)
    assert list(spectrum) == [sum(f[j] * root ** (-j * i) for j in range(5)) for i in range(5)]
    assert list(inverse_fourier_transform(spectrum, root=root)) == f
    assert list(fourier_transform(inverse_fourier_transform(f, root=root), root=root)) == f


def test_the_spectra_of_the_paper_need_the_inverse_root():
    S = ring(5)
    w = catalog.Pentacode().spectra().root()
    for (a, b), word in {(3, 1): "20111", (3, 2): "23000", (2, 3): "32000"}.items():
        spectrum = [1, *(a * w**i + b for i in range(1, 5))]
        assert S.inverse_fourier_transform(spectrum, root=~w) == S(list(map(int, word)))


def test_a_length_whose_ring_is_large():
    f = ring(227)([1, 2, 3] + [0] * 224)
    assert f.fourier_transform().base_ring().degree() == 226


@given(pairs(ODD))
def test_the_decomposition_is_an_isomorphism(pair):
    f, g = pair
    D = f.parent().decomposition()
    assert D(f * g + f) == tuple(x * y + x for x, y in zip(D(f), D(g), strict=True))
    assert D.inverse(D(f)) == f
    assert f.is_unit() == all(part.is_unit() for part in D(f))


def test_the_decomposition_is_onto():
    D = ring(3).decomposition()
    assert all(D(D.inverse(parts)) == parts for parts in product(*D.factors()))
    assert pickle.loads(pickle.dumps(D)) == D


@pytest.mark.parametrize("n", ODD)
def test_two_routes_to_the_unit_group(n):
    S = ring(n)
    assert list(S.decomposition().unit_invariants()) == sorted(S.unit_group().invariants())
    assert sum(S.decomposition().idempotents()) == S.one()


def test_a_table_of_spectra():
    P = catalog.Pentacode()
    spectra = P.spectra()
    assert list(spectra) == [ring(5)(word).fourier_transform() for word in P]
    assert len(str(spectra).splitlines()) == 43 and r"3 \omega^{3}" in latex(spectra)
    assert pickle.loads(pickle.dumps(spectra)) == spectra != P.spectra(root=~spectra.root())
    assert len(catalog.JulinCode().spectra()) == 144


@pytest.mark.parametrize(
    "call, cause",
    [
        (lambda: ring(6).inverse_fourier_transform([1] * 6), "divide by 6"),
        (lambda: inverse_fourier_transform([1] * 4), "divide by 4"),
        (lambda: ring(4).one().fourier_transform(), "no Galois ring .* order 4"),
        (lambda: catalog.BestCode().spectra(), "no field of characteristic 2"),
        (lambda: ring("S3").one().fourier_transform(), "cyclic group"),
        (lambda: ring(5).one().fourier_transform(root=GaloisRing(4, 4).gen()), "order 5"),
        (lambda: ring(5).one().fourier_transform(root=GaloisRing(4, 4).one()), "order 5"),
        (lambda: ring(5).one().fourier_transform(root=3), "characteristic 4"),
        (lambda: ring(5).inverse_fourier_transform([1, 0, 0]), "5 entries"),
        (lambda: ring(5).inverse_fourier_transform([0, 1, 0, 0, 0]), "no element of the ring"),
        (lambda: fourier_transform([GaloisRing(4, 4).gen()] * 5), "give a root"),
        (lambda: fourier_transform([]), "empty"),
        (lambda: ring(6).decomposition(), "repeated factor"),
        (lambda: ring(5, 2).decomposition(), "needs Z4"),
        (lambda: ring(5).decomposition().inverse([1]), "2 components"),
        (lambda: ring(5).decomposition().inverse([1, GaloisRing(4, 2).gen()]), "does not lie"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(InputError, match=cause):
        call()


def test_limits():
    with pytest.raises(LimitError):
        fourier_transform([0] * 2001)
    with pytest.raises(LimitError):
        BlockCode(["2" * 5001]).spectra()
