"""Tally the minimum distances of the cosets of all unit subgroups of one order.

With --like, also list the cosets that are equivalent to a given code. An order that no subgroup
has gives an empty census.
"""

from argparse import ArgumentParser, Namespace

from ._reading import add_reader_flags, read_argument
from ._ring import add_ring_flags, ring_argument
from .output import Answer


def configure(parser: ArgumentParser) -> None:
    add_ring_flags(parser)
    parser.add_argument("--order", type=int, required=True, metavar="K", help="of the subgroups")
    parser.add_argument("--like", metavar="FILE", help="a code, as words or as a certificate")
    parser.add_argument("--threads", type=int, metavar="N", help="default: all cores")
    parser.add_argument("--latex", action="store_true", help="print the table as LaTeX")
    add_reader_flags(parser)


def run(arguments: Namespace) -> Answer:
    like = None if arguments.like is None else read_argument(arguments.like, arguments)

    from ..search.census import coset_census

    ring = ring_argument(arguments)
    census = coset_census(ring, arguments.order, like=like, threads=arguments.threads)
    data = {
        "subgroups": census.number_of_subgroups(),
        "cosets": census.number_of_cosets(),
        "distances": {"null" if d is None else str(d): n for d, n in census.distances().items()},
        "matches": [code.certificate() for code in census.matches()] if arguments.json else [],
    }
    return Answer(census._latex_() if arguments.latex else str(census), data)
