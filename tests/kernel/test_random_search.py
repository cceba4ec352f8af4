"""The kernel of the randomised search, against plain Python."""

from itertools import combinations, permutations
from random import Random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sage_groupcodes.kernel import _random_search
from sage_groupcodes.kernel.cpu import available_paths, path
from sage_groupcodes.kernel.jobs import new_control
from sage_groupcodes.kernel.random_search import METHODS, heaviest_set, search_round

FRESH = [method for method in METHODS if method != "descent"]


def symmetric_table(degree):
    elements = list(permutations(range(degree)))
    return [[elements.index(tuple(q[i] for i in p)) for q in elements] for p in elements]


TABLES = {
    "C1": [[0]],
    "C8": [[(i + j) % 8 for j in range(8)] for i in range(8)],
    "C2xC2xC2": [[i ^ j for j in range(8)] for i in range(8)],
    "S3": symmetric_table(3),
    "S4": symmetric_table(4),
}


def far(x, words, distance):
    return all((x ^ y).bit_count() >= distance for y in words)


def even_words(random, length, count):
    words = (random.getrandbits(length) for _ in range(count))
    return [x ^ x.bit_count() % 2 for x in words]


@pytest.mark.parametrize(
    "length, distance, count",
    [(2, 2, 1), (5, 4, 1), (7, 4, 3), (11, 6, 4), (14, 4, 40), (13, 2, 9)],
)
@pytest.mark.parametrize("parity", [0, 1])
def test_the_sieve_leaves_exactly_the_far_words(cpu_path, length, distance, count, parity):
    words = [x ^ parity for x in even_words(Random(length), length, count)]
    same_parity = (x for x in range(2**length) if x.bit_count() % 2 == parity)
    expected = [x for x in same_parity if far(x, words, distance)]
    assert _random_search.far_words(words, length, distance, path(), new_control()) == expected


@pytest.mark.parametrize("length, distance", [(6, 4), (12, 2), (14, 4), (16, 4), (20, 8), (64, 26)])
def test_a_packing_takes_the_words_that_keep_the_distance(cpu_path, length, distance):
    random = Random(distance)
    offered, expected = [], []
    for x in even_words(random, length, 1500):
        if len(expected) > 20 and random.random() < 0.01:
            x = expected[-random.randint(1, 20)]
        elif x in expected:
            continue
        offered.append(x)
        if x in expected:
            del expected[expected.index(x) :]
        elif far(x, expected, distance):
            expected.append(x)
    found = _random_search.greedy_packing(offered, length, distance, path(), new_control())
    assert found == expected


def random_graph(seed, count, density):
    upper = np.triu(np.random.default_rng(seed).random((count, count)) < density, 1)
    return upper | upper.T


def heaviest_by_recursion(weights, conflicts, vertices):
    if not vertices:
        return 0
    v, *rest = vertices
    others = [u for u in rest if not conflicts[v, u]]
    with_v = weights[v] + heaviest_by_recursion(weights, conflicts, others)
    return max(with_v, heaviest_by_recursion(weights, conflicts, rest))


@given(st.lists(st.integers(1, 30), min_size=1, max_size=14), st.integers(0, 99), st.floats(0, 1))
def test_small_graphs_are_solved_exactly(cpu_path, weights, seed, density):
    conflicts = random_graph(seed, len(weights), density)
    chosen = heaviest_set(weights, conflicts, steps=0, seed=0)
    assert not conflicts[np.ix_(chosen, chosen)].any()
    expected = heaviest_by_recursion(weights, conflicts, list(range(len(weights))))
    assert sum(weights[v] for v in chosen) == expected


@pytest.mark.parametrize("count", [40, 41, 64, 65])
def test_tabu_search_finds_the_heaviest_set_of_a_middling_graph(cpu_path, count):
    weights, conflicts = Random(count).choices([1, 2, 3, 6], k=count), random_graph(0, count, 0.6)
    chosen = heaviest_set(weights, conflicts, steps=3000, seed=1)
    assert not conflicts[np.ix_(chosen, chosen)].any()
    expected = heaviest_by_recursion(weights, conflicts, list(range(count)))
    assert sum(weights[v] for v in chosen) == expected


def words_of(found):
    """The binary words of a finding, from the definition: close under x -> x * u + t."""
    moduli = np.array(found.moduli)
    permutation = np.eye(len(moduli), dtype=int)[abs(found.action) - 1]
    matrices = np.tensordot(found.generators, permutation * np.sign(found.action)[:, :, None], 1)
    words = list(dict.fromkeys(map(tuple, found.representatives.tolist())))
    seen = set(words)
    for x in words:
        for image in map(tuple, ((x @ matrices + found.translations) % moduli).tolist()):
            if image not in seen:
                seen.add(image)
                words.append(image)
    gray = {4: ["00", "01", "11", "10"], 2: ["0", "1"]}
    return [int("".join(gray[m][c] for m, c in zip(moduli, x, strict=True)), 2) for x in words]


def one_round(group, length, distance, method, seed=0, **options):
    defaults = {"modulus": 4, "ticks": 300_000, "max_size": 300, "affine": True, "record": 8}
    return search_round(
        TABLES[group],
        options.pop("control", new_control()),
        length=length,
        distance=distance,
        method=method,
        seed=seed,
        **(defaults | options),
    )


def assert_sound(found, table, distance, most=300):
    words = words_of(found)
    assert len(words) == found.size <= most
    assert all((x ^ y).bit_count() >= distance for x, y in combinations(words, 2))
    negated = (found.action < 0) & (np.array(found.moduli) == 4)
    target = abs(found.action) - 1
    for g, row in enumerate(table):
        assert (target[:, target[g]] == target[row]).all()
        assert (negated[g] ^ negated[:, target[g]] == negated[row]).all()


@given(
    st.sampled_from(sorted(TABLES)),
    st.sampled_from([(2, 2), (7, 2), (9, 4), (12, 4), (15, 6), (20, 8), (33, 14), (64, 28)]),
    st.sampled_from([2, 4]),
    st.booleans(),
    st.integers(0, 2**64 - 1),
)
@pytest.mark.parametrize("method", FRESH)
def test_every_finding_is_a_code_of_its_size(method, group, cell, modulus, single, seed):
    single &= method != "subgroup" or cell[0] < 64
    found = one_round(group, *cell, method, seed, modulus=modulus, single=single)
    if found is not None:
        assert_sound(found, TABLES[group], cell[1])
        assert not single or len(found.representatives) == 1
        assert modulus == 4 or set(found.moduli) == {2}


@pytest.mark.parametrize("seed", range(9))
@pytest.mark.parametrize("cell", [(13, 4), (16, 6), (30, 12)])
def test_a_descent_gives_a_code_too(cell, seed):
    parent = one_round("S4", *cell, "isometries", seed, record=16)
    inherited = {"parent": parent.outline, "module_seed": parent.module_seed, "record": parent.size}
    found = one_round("S4", *cell, "descent", seed, **inherited)
    assert found.moduli == parent.moduli
    assert_sound(found, TABLES["S4"], cell[1])


def test_a_descent_does_not_trust_its_parent():
    too_near = [3, [], [0b0000, 0b0011, 0b1111]]
    assert one_round("S3", 10, 4, "descent", 2, parent=too_near, module_seed=1) is None
    for malformed in (None, [1, [[6, 0, 0]], [0]], [1, [[0, 0, 1]], [0]], [1, [], [1 << 10]]):
        with pytest.raises(ValueError, match="outline"):
            one_round("S3", 10, 4, "descent", parent=malformed)


@pytest.mark.parametrize("method", METHODS)
def test_all_instruction_paths_find_the_same(monkeypatch, method):
    findings = set()
    for name in available_paths():
        monkeypatch.setenv("GROUPCODES_CPU", name)
        options = {"ticks": 2_000_000, "record": 64}
        if method == "descent":
            parent = one_round("S4", 16, 6, "isometries", **options)
            options |= {"parent": parent.outline, "module_seed": parent.module_seed, "seed": 2}
        found = one_round("S4", 16, 6, method, **options)
        assert_sound(found, TABLES["S4"], 6)
        findings.add(repr(found))
    assert len(findings) == 1


@pytest.mark.parametrize("method", FRESH)
def test_a_stopped_round_returns(method):
    control = new_control()
    control[0] = 1
    found = one_round("C8", 16, 4, method, ticks=2**62, control=control, module_seed=1)
    assert found is None or found.ticks < 10**8
