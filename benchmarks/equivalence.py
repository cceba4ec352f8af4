"""Equivalence of very regular codes, and sorting many small ones beside Sage's graphs."""

import sys
from itertools import product

import numpy as np
from _timing import compare, heading, report, timed

from sage_groupcodes import BlockCode, catalog, equivalence_classes

# isort: split
from sage.coding.hamming_code import HammingCode
from sage.graphs.graph import Graph
from sage.rings.finite_rings.finite_field_constructor import GF

RANDOM = np.random.default_rng(0)


def scrambled(code: BlockCode) -> BlockCode:
    length = int(code.length())
    return code.translated(RANDOM.integers(0, 2, length)).permuted(RANDOM.permutation(length))


def vasilev() -> BlockCode:
    """A non-linear (16, 2048, 4) code, from a random function on the Hamming code."""
    hamming = BlockCode(HammingCode(GF(2), 3)).to_numpy()
    tagged = list(zip(hamming, RANDOM.integers(0, 2, 16), strict=True))
    rows = [[*u, *v ^ u, (sum(u) + t) % 2] for u in product([0, 1], repeat=7) for v, t in tagged]
    return BlockCode(np.array(rows)).extended_code()


def regular(name: str, code: BlockCode) -> bool:
    first, second = scrambled(code.gray_image()), scrambled(code.gray_image())
    seconds, answer = timed(lambda: first.is_equivalent(second))
    assert answer
    return report(f"two scrambled copies of {name}", seconds, "s", at_most=5)


def graph_form(code: BlockCode) -> tuple:
    """The canonical graph of the words and the pairs of a position and a symbol."""
    rows, points = code.to_numpy().tolist(), 2 * int(code.length())
    edges = [(i, i + 1) for i in range(0, points, 2)]
    edges += [(points + w, 2 * i + s) for w, row in enumerate(rows) for i, s in enumerate(row)]
    cells = [list(range(points)), list(range(points, points + len(rows)))]
    return tuple(Graph(edges).canonical_label(cells).edges(sort=True, labels=False))


def many_codes() -> None:
    julin = catalog.JulinCode().gray_image()
    kinds = [julin.shortened(0), julin.shortened(0, 1), julin.punctured(0), julin]
    codes = [scrambled(code) for code in [*kinds, catalog.BestCode().gray_image()] * 40]
    ours, classes = timed(lambda: equivalence_classes(codes))
    theirs, forms = timed(lambda: set(map(graph_form, codes)))
    assert len(classes) == len(forms)
    compare("200 codes of 40 to 144 words into classes, against Sage's graphs", ours, theirs)


if __name__ == "__main__":
    heading("Equivalence")
    met = [
        regular("the Golay code", catalog.GolayCode()),
        regular("the Nordstrom-Robinson code", catalog.NordstromRobinsonCode()),
        regular("the linear (16, 2048, 4) code", BlockCode(HammingCode(GF(2), 4)).extended_code()),
        regular("a non-linear (16, 2048, 4) code", vasilev()),
    ]
    many_codes()
    sys.exit(not all(met))
