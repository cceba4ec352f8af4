"""The orbit kernel against plain Python."""

import numpy as np
import pytest

from sage_groupcodes.kernel.orbits import AffineMaps
from sage_groupcodes.kernel.packed import pack, unpack

# The last two have a Z4 coordinate across two limbs, and planes of more than one limb.
SPACES = [(2,), (4, 2, 4, 4, 2), (4,) * 32, (2,) * 64, (4,) * 33, (4,) * 40 + (2,), (2, 4) * 70]


def random_words(rng, moduli, count):
    return rng.integers(0, moduli, (count, len(moduli)))


def reference_orbit(seed, matrices, translations, moduli):
    orbit, seen = [seed], {seed}
    for x in orbit:
        for matrix, t in zip(matrices, translations, strict=True):
            y = tuple((np.array(x) @ matrix + t) % moduli)
            if y not in seen:
                seen.add(y)
                orbit.append(y)
    return seen


@pytest.mark.parametrize("moduli", SPACES, ids=lambda m: f"{sum(m) // 2} bits")
def test_images(cpu_path, moduli):
    rng = np.random.default_rng(1)
    matrix = rng.integers(0, 4, (len(moduli),) * 2) * np.equal.outer(moduli, moduli)
    words, t = random_words(rng, moduli, 50), random_words(rng, moduli, 1)
    images = AffineMaps(moduli, [matrix], t).image(0, pack(words, moduli))
    assert (unpack(images, moduli) == (words @ matrix + t) % moduli).all()


@pytest.mark.parametrize("moduli", SPACES, ids=lambda m: f"{sum(m) // 2} bits")
def test_orbits(cpu_path, moduli):
    rng = np.random.default_rng(2)
    one = np.eye(len(moduli), dtype=int)
    twos = 2 * rng.integers(0, 2, one.shape) * np.equal.outer(moduli, moduli)
    matrices, translations = [3 * one, one + twos, one], random_words(rng, moduli, 3)
    seeds = np.tile(random_words(rng, moduli, 3), (2, 1))
    expected = []
    for seed in map(tuple, seeds):
        if not any(seed in orbit for orbit in expected):
            expected.append(reference_orbit(seed, matrices, translations, moduli))
    maps, total = AffineMaps(moduli, matrices, translations), sum(map(len, expected))
    words, starts = maps.orbits(pack(seeds, moduli), total)
    found = [set(map(tuple, part)) for part in np.split(unpack(words, moduli), starts[1:])]
    assert found == expected and len(words) == total
    assert maps.orbits(pack(seeds, moduli), total - 1) is None


def test_a_large_orbit_is_the_whole_space():
    moduli, one = (4,) * 8, np.eye(8, dtype=int)
    words, starts = AffineMaps(moduli, [one] * 8, one).orbits(pack(one[:1], moduli), 1 << 20)
    assert (np.sort(words[:, 0]) == np.arange(4**8)).all() and starts.tolist() == [0]


def test_no_maps():
    seeds = pack([[1, 2], [3, 0], [1, 2]], (4, 4))
    words, starts = AffineMaps((4, 4), []).orbits(seeds, 10)
    assert (words == seeds[:2]).all() and starts.tolist() == [0, 1]
