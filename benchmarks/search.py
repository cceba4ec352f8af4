"""The randomised search: time to each target, orbits a second, two threads, and the clique search.

With --all, the slower targets too, which takes some minutes.
"""

import argparse
from statistics import median

import numpy as np
from _timing import compare, heading, report, timed

from sage_groupcodes import search_code
from sage_groupcodes.kernel.jobs import new_control
from sage_groupcodes.kernel.random_search import heaviest_set, search_round

# isort: split
from sage.algebras.group_algebra import GroupAlgebra
from sage.graphs.graph import Graph
from sage.groups.perm_gps.permgroup_named import CyclicPermutationGroup
from sage.misc.prandom import choice, randrange
from sage.misc.randstate import set_random_seed
from sage.rings.finite_rings.integer_mod_ring import Integers

# (length, size, distance), and the group if the search is in its ring.
SINGLE = [
    (14, 448, 4, "C7"),
    (16, 2048, 4, "C8"),
    (16, 256, 6, "C4xC2"),
    (20, 20480, 4, "C10"),
    (20, 256, 8, "C10"),
    (20, 40, 10, "C10"),
    (24, 4096, 8, "D12"),
    (24, 48, 12, "D12"),
]
UNIONS = [
    (10, 6, 6, "C5"),
    (12, 144, 4, "S3"),
    (14, 512, 4, "C7"),
    (14, 64, 6, "C7"),
    (18, 64, 8, "C9"),
    (22, 12, 12, "C11"),
]
LENGTHS = [
    (11, 72, 4),
    (15, 128, 6),
    (17, 36, 8),
    (18, 512, 6),
    (19, 1024, 6),
    (20, 2048, 6),
    (21, 512, 8),
]
TRANSLATIONS = [(21, 42, 10), (22, 64, 10), (23, 80, 10), (24, 16384, 6)]
LARGE = [
    (17, 3072, 4),
    (18, 6144, 4),
    (19, 12288, 4),
    (20, 24576, 4),
    (24, 327680, 4),
    (25, 20480, 6),
]


def targets(title, cases, seconds, single=False):
    print(f" {title}: median seconds on one thread, of the seeds 1 to 5")
    for length, size, distance, *group in cases:
        where = {"group": group[0]} if group else {"length": length}
        options = {"single": single, "target": size, "seconds": seconds, "threads": 1, **where}
        results = [search_code(distance, seed=seed, **options) for seed in range(1, 6)]
        times = [r.history()[-1][0] if r.size() >= size else float("inf") for r in results]
        reached = sum(time < float("inf") for time in times)
        name = f"({length},{size},{distance}) {''.join(group)}".strip()
        report(f"{name}, {reached} of 5 reached, slowest {max(times):.2f}", median(times), "s")


def plain_growth(order, distance, attempts):
    """The same step on Sage's own group algebra: a unit is kept if the orbit keeps the distance."""
    group = CyclicPermutationGroup(order)
    ring, elements = GroupAlgebra(group, Integers(4)), group.list()

    def anything():
        return ring.sum_of_terms((g, Integers(4)(randrange(4))) for g in elements)

    def far(x, y):
        return sum(min(int(c), 4 - int(c)) for c in (x - y).coefficients()) >= distance

    def grown(orbit, units):
        words = list(orbit)
        for i, x in enumerate(words):
            for u in units[-1:] if i < len(orbit) else units:
                if (y := x * u) not in words:
                    if not all(far(y, z) for z in words):
                        return None
                    words.append(y)
        return words

    for attempt in range(attempts):
        if attempt % 200 == 0:
            orbit, units = [anything()], []
        unit = choice([1, -1]) * ring(choice(elements)) + 2 * anything()
        if orbit[0] * unit not in orbit and (larger := grown(orbit, [*units, unit])):
            orbit, units = larger, [*units, unit]


def orbit_rate(order=10, distance=10, attempts=3000):
    set_random_seed(0)
    plain = timed(lambda: plain_growth(order, distance, attempts))[0] / attempts
    table = np.add.outer(range(order), range(order)) % order
    options = {"length": 2 * order, "distance": distance, "modulus": 4, "method": "units"}
    options |= {"seed": 0, "ticks": 10**9, "max_size": 1000, "single": True}
    module = (4,) * order, table + 1
    seconds, found = timed(lambda: search_round(table, new_control(), module=module, **options))
    report(
        f"orbits tried in Z4[C{order}] at distance {distance}", found.orbits / seconds, "a second"
    )
    compare("one of them, beside plain Sage", seconds / found.orbits, plain, at_least=1000)


def two_threads():
    one, two = (
        timed(lambda k=k: search_code(10, group="C11", rounds=250, threads=k), repeat=2)[0]
        for k in (1, 2)
    )
    compare("250 rounds on two threads, beside one", two, one, at_least=1.7)


def orbit_graph(length, distance):
    """The full orbits of even words under the cyclic shift, and which of them conflict."""
    words = np.arange(2**length)
    ones = np.array([x.bit_count() for x in range(2**length)])
    orbits = np.array([(words << k | words >> length - k) % 2**length for k in range(length)]).T
    good = (orbits.min(axis=1) == words) & (ones % 2 == 0)
    good &= (ones[orbits[:, 1:] ^ words[:, None]] >= distance).all(axis=1)
    orbits = orbits[good]
    return (ones[orbits[:, None, :] ^ orbits[None, :, :1]] < distance).any(axis=2)


def cliques():
    """Sage's Cliquer takes no weights, so these graphs have orbits of one size."""
    for length, distance in [(11, 4), (12, 4), (15, 6)]:
        conflicts = orbit_graph(length, distance)
        count = len(conflicts)
        graph = Graph(
            [range(count), np.argwhere(np.triu(~conflicts)).tolist()], format="vertices_and_edges"
        )
        exact, clique = timed(lambda graph=graph: graph.clique_maximum(algorithm="Cliquer"))
        for steps in (4**k for k in range(3, 11)):
            seconds, chosen = timed(
                lambda c=conflicts, k=steps: heaviest_set([1] * len(c), c, k, 0)
            )
            if len(chosen) >= len(clique):
                break
        name = f"{count} orbits at ({length},{distance}): {len(chosen)} found"
        compare(f"{name}, beside Cliquer's proved {len(clique)}", seconds, exact)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--all", action="store_true")
    everything = parser.parse_args().all
    heading("Randomised search")
    targets("One coset", SINGLE, 120, single=True)
    targets("Unions", UNIONS, 120)
    targets("By length", LENGTHS, 120)
    if everything:
        targets("With translations", TRANSLATIONS, 240)
        targets("Large codes", LARGE, 300)
    orbit_rate()
    two_threads()
    cliques()
