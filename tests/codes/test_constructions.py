"""Each construction against the same on tuples, across the borders of limbs."""

import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sage_groupcodes import BlockCode, catalog
from sage_groupcodes.support.errors import InputError


def add(x, y, q):
    return tuple((a + b) % q for a, b in zip(x, y, strict=True))


@given(st.sampled_from([2, 4]), st.sampled_from([3, 31, 32, 33, 63, 64, 65, 130]), st.integers())
def test_constructions_on_tuples(q, n, seed):
    rng = random.Random(seed)

    def draw(length):
        return sorted({tuple(rng.choices(range(q), k=length)) for _ in range(6)})

    def same(code, words):
        assert code == BlockCode(sorted(set(words)), q)

    us, vs, ws = draw(n), draw(n), draw(rng.choice([5, 32, 64, 70]))
    code, other, third = BlockCode(us, q), BlockCode(vs, q), BlockCode(ws, q)
    places, order = rng.sample(range(n), 2), rng.sample(range(n), n)
    cut = {u: tuple(s for i, s in enumerate(u) if i not in places) for u in us}
    symbols = [us[0][i] for i in places]
    same(code.punctured(places), cut.values())
    same(code.shortened(places, symbols), [cut[u] for u in us if [u[i] for i in places] == symbols])
    same(code.extended_code(), [(*u, -sum(u) % q) for u in us])
    same(code.padded(n - 1), [u + (0,) * (n - 1) for u in us])
    same(code.translated(vs[0]), [add(u, vs[0], q) for u in us])
    same(code.permuted(order), [tuple(u[order.index(j)] for j in range(n)) for u in us])
    same(code.union(other, code), us + vs)
    same(code.direct_sum(third), [u + w for u in us for w in ws])
    same(code.u_u_plus_v_code(other), [u + add(u, v, q) for u in us for v in vs])
    tails = [tuple(map(int, word)) for word in third]
    glued = [u + tails[i % 2] for i, u in enumerate(us)]
    same(code.construction_x([us[::2], us[1::2]], third), glued)


def test_construction_x_on_cosets():
    big, small = BlockCode.span(["1111", "0202", "0022"]), BlockCode.span(["1111"], 4)
    glued = big.construction_x(small, BlockCode.span(["11"], 4))
    assert glued.punctured([4, 5]) == big
    for tail in ["00", "11", "22", "33"]:
        part = glued.shortened([4, 5], tail)
        assert part.translated(-part[0]) == small


def test_published_parameters():
    nordstrom = catalog.NordstromRobinsonCode().gray_image()
    assert nordstrom.shortened([0, 1, 2]).parameters() == (13, 32, 6)
    assert nordstrom.punctured(15).extended_code() == nordstrom


CODE = BlockCode(["000", "011", "101"])


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: CODE.punctured(3), "no position 3"),
        (lambda: CODE.punctured([1, 1]), "twice"),
        (lambda: CODE.punctured([0, 1, 2]), "must be left"),
        (lambda: CODE.shortened([0, 1], [1, 1]), "no word has"),
        (lambda: CODE.shortened(0, 2), "one symbol of F2"),
        (lambda: CODE.permuted([1, 2, 3]), "0 to 2"),
        (lambda: CODE.translated("01"), "2 symbols, not 3"),
        (lambda: CODE.padded(-1), "negative"),
        (lambda: CODE.union(["01"]), "lengths 3 and 2"),
        (lambda: CODE.direct_sum(["02"]), "over Z4"),
        (lambda: CODE.construction_x([["000"]], ["0"]), "partition"),
        (lambda: CODE.construction_x([], ["0"]), "partition"),
        (lambda: CODE.construction_x(BlockCode(["000", "011"]), ["0", "1"]), "partition"),
        (lambda: CODE.construction_x(BlockCode(["000"]), ["0", "1"]), "3 parts"),
        (lambda: CODE.gray_preimage(), "odd length"),
        (lambda: CODE.dual_code(), "not linear"),
    ],
)
def test_bad_arguments_are_refused(call, cause):
    with pytest.raises(InputError, match=cause):
        call()
