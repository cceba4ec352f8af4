"""Bounds on the size of a code, and Construction A."""

import csv
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sage_groupcodes import BlockCode, catalog
from sage_groupcodes.codes import delsarte_bound, plotkin_bound
from sage_groupcodes.support.errors import InputError, LimitError


@pytest.mark.parametrize("n, d, size", [(12, 6, 24), (7, 3, 16), (23, 7, 4096), (15, 5, 256)])
def test_codes_that_meet_delsarte(n, d, size):
    assert delsarte_bound(n, d) == delsarte_bound(n, d, rounded=False) == size


def test_the_edges():
    for bound in delsarte_bound, plotkin_bound:
        assert [bound(5, d) for d in (1, 2, 5, 6)] == [32, 16, 2, 1]
        with pytest.raises(InputError, match="distance"):
            bound(5, 0)
        with pytest.raises(LimitError):
            bound(10**9, 4)


def test_bounds_against_the_published_table(public_data):
    with open(public_data / "best_known.csv") as file:
        rows = [[int(row[key]) for key in ("n", "d", "upper")] for row in csv.DictReader(file)]
    for n, d, upper in rows:
        # Levenshtein: Plotkin's bound is met up to n = 2d, given the Hadamard matrices.
        assert plotkin_bound(n, d) == upper if n <= 2 * d else plotkin_bound(n, d) >= upper
        assert n > 13 or delsarte_bound(n, d) >= upper


@given(
    st.integers(1, 5).flatmap(lambda n: st.sets(st.tuples(*[st.integers(0, 1)] * n), min_size=1))
)
def test_construction_a_against_the_points_of_a_box(words):
    n = len(next(iter(words)))
    points = np.array(
        [x for x in product(range(-2, 4), repeat=n) if tuple(c % 2 for c in x) in words]
    )
    norms = ((np.array(list(words))[:, None] - points) ** 2).sum(axis=2)
    least = int(norms[norms > 0].min())
    packing = BlockCode(list(words), 2).construction_a()
    assert packing.minimal_norm() == least
    assert packing.contact_number() == (norms == least).sum(axis=1).max()
    density = len(words) / 2**n * (least**0.5 / 2) ** n
    assert float(packing.centre_density()) == pytest.approx(density)
    assert tuple(points[0].tolist()) in packing


def test_the_packing_of_best():
    packing = catalog.BestCode().construction_a()
    assert (128 * packing.centre_density(), packing.contact_number()) == (5, 372)
