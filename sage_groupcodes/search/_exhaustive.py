"""The plan of the exhaustive search for the largest single coset in a small group ring.

The kernel walks a tree for each class of words (kernel/src/exhaustive.hpp). A *piece* is an
interval of one tree. A round walks a piece for a fixed amount of work and hands back what is left,
cut in two. The first rounds open each tree, which soon gives a large code to prune with; later
ones take pieces from a stack. The search is complete when no piece is left.
"""

from collections import deque
from typing import Any

import numpy as np

from ..formats._certificates import rebuild
from ..kernel import jobs
from ..kernel.exhaustive import MAX_BITS
from ..support.errors import InputError, LimitError
from ._exhaustive_round import certificate, digest, ring_of
from ._record import checked
from ._work import Certificate, Result, Task

#: Raised whenever rounds or states change their meaning, so that older stores are refused.
SCHEME = 1
#: The kernel's units of work in a round.
BUDGET = 8_000_000
#: The most rounds that are planned ahead of those absorbed, and so can run at once.
AHEAD = 1024
#: The most codes of the largest size that are kept, up to the symmetries of the ring.
MAX_CODES = 100_000


def _refuse_if_out_of_reach(name: str, order: int, modulus: int) -> None:
    bits = order * modulus // 2
    if bits > MAX_BITS:
        raise LimitError(
            f"an exhaustive search of {'Z4' if modulus == 4 else 'F2'}[{name}] is out of reach: it "
            f"has 2^{bits} words, and the limit is 2^{MAX_BITS}; use the randomised search"
        )


def _is_numbers(value: Any, below: int) -> bool:
    return isinstance(value, list) and all(type(x) is int and 0 <= x < below for x in value)


def _is_triples(value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(x, list) and len(x) == 3 for x in value)


class ExhaustivePlan:
    """A ``Plan`` that finds every largest orbit f U of at least a given distance in R[G]."""

    def __init__(self, group: Any, modulus: int, distance: int, *, punctured: bool = False) -> None:
        table = np.asarray(group.table, dtype=np.uint8 if len(group.table) < 256 else None)
        _refuse_if_out_of_reach(group.name, len(table), modulus)
        self._bits = len(table) * int(modulus) // 2
        self._common: Task = {
            "kind": "exhaustive",
            "name": group.name,
            "modulus": int(modulus),
            "table": table,
            "automorphisms": np.asarray(group.automorphisms(), dtype=np.uint8),
            "distance": int(distance),
            "budget": BUDGET,
        }
        self.definition = {
            "kind": "exhaustive",
            "scheme": SCHEME,
            "group": group.name,
            "modulus": int(modulus),
            "length": self._bits,
            "distance": int(distance),
            "punctured": bool(punctured),
            "table": table.tolist(),
        }
        (ring,) = jobs.run([lambda control: ring_of(self._common, control)], "listing the ring")
        assert ring is not None
        self._leaders = ring.leaders
        self._absorbed = self._opened = self.nodes = 0
        self._best = 1
        # A piece is [class, start, end, guess at its rounds].
        self._stack: list[list[Any]] = []
        self._planned: deque[tuple[list[Any], int]] = deque()  # each with the best size back then
        self._codes: dict[str, list[Any]] = {}  # from digests to [class, generators, copies]
        self._overflow = False
        self._plan_ahead()

    def _plan_ahead(self) -> None:
        # Few rounds at first, as a round prunes only with what was known when it was planned.
        while len(self._planned) < min(AHEAD, 8 + self._absorbed // 4):
            if self._opened < len(self._leaders):
                self._planned.append(([self._opened, [], [], 1], self._best))
                self._opened += 1
            elif self._stack:
                self._planned.append((self._stack.pop(), self._best))
            else:
                return

    @property
    def total(self) -> int | None:
        return None if self._planned else self._absorbed

    def fraction(self) -> float:
        """Guess at the share of the rounds that is done."""
        pieces = [*self._stack, *(piece for piece, _ in self._planned)]
        left = len(self._leaders) - self._opened + sum(max(1, piece[3]) for piece in pieces)
        return self._absorbed / (self._absorbed + left)

    def task(self, number: int) -> Task | None:
        if number - self._absorbed >= len(self._planned):
            return None
        piece, best = self._planned[number - self._absorbed]
        return {**self._common, "piece": piece[:3], "best": best}

    def check(self, task: Task, result: Result) -> None:
        size, codes, pieces = result.get("size"), result.get("codes"), result.get("pieces")
        words = 1 << self._bits
        if not (_is_numbers([size, result.get("nodes")], 1 << 62) and _is_triples(codes)):
            raise InputError("its size or its list of codes is malformed")
        assert size is not None and codes is not None
        if (result["code"]["size"] if result["code"] else 0) != (
            size if size > task["best"] else 0
        ):
            raise InputError("its size is not that of its code")
        for name, generators, copies in codes:
            if not (isinstance(name, str) and _is_numbers(generators, words)):
                raise InputError("its list of codes is malformed")
            if type(copies) is not int or copies < 1:
                raise InputError("its count of codes is malformed")
        if pieces is None or not _is_triples(pieces) or len(pieces) > 2:
            raise InputError("its list of remaining work is malformed")
        if not all(_is_numbers(part, words) for a, b, guess in pieces for part in (a, b, [guess])):
            raise InputError("its list of remaining work is malformed")
        # What is left must follow on the start and reach the end, with no gap.
        _, start, end = task["piece"]
        starts, ends = [piece[0] for piece in pieces], [piece[1] for piece in pieces]
        bounds = [start, *starts, end or [words]]
        if pieces and (ends != [*starts[1:], end] or not all(map(list.__lt__, bounds, bounds[1:]))):
            raise InputError("its remaining work is not the rest of its task")

    def absorb(self, number: int, result: Result) -> None:
        (word_class, *_), _ = self._planned.popleft()
        self._absorbed += 1
        self.nodes += result["nodes"]
        if result["size"] > self._best:
            self._best, self._codes, self._overflow = result["size"], {}, False
        if result["size"] == self._best:
            for name, generators, copies in result["codes"]:
                if len(self._codes) < MAX_CODES:
                    self._codes.setdefault(name, [word_class, generators, copies])
                elif name not in self._codes:
                    self._overflow = True
        self._stack += [[word_class, *piece] for piece in reversed(result["pieces"])]
        self._plan_ahead()

    def state(self) -> dict[str, Any]:
        return {
            "absorbed": self._absorbed,
            "opened": self._opened,
            "nodes": self.nodes,
            "best": self._best,
            "stack": list(self._stack),
            "planned": [list(entry) for entry in self._planned],
            "codes": dict(self._codes),
            "overflow": self._overflow,
        }

    def restore(self, state: dict[str, Any]) -> None:
        self._absorbed, self._opened = state["absorbed"], state["opened"]
        self.nodes, self._best, self._overflow = state["nodes"], state["best"], state["overflow"]
        self._stack, self._codes = list(state["stack"]), dict(state["codes"])
        self._planned = deque((piece, best) for piece, best in state["planned"])

    def _require_all_codes(self) -> None:
        if self._planned:
            raise InputError("the exhaustive search was cut short, so not all its codes are known")
        if self._overflow:
            raise LimitError(
                f"there are more than {MAX_CODES:,} codes of size {self._best} up to symmetry, "
                "and no more are kept"
            )

    def number_of_codes(self) -> int:
        """Return the number of distinct sets of words among the largest orbits."""
        self._require_all_codes()
        if self._best == 1:
            return 1 << self._bits
        return sum(copies for _, _, copies in self._codes.values())

    def certificates(self) -> list[Certificate]:
        """Return the largest orbits up to the symmetries of the ring, each rebuilt and checked."""
        self._require_all_codes()
        found = []
        for name, (word_class, generators, _) in self._codes.items():
            code = certificate(self._common, self._leaders[word_class], generators, self._best)
            if digest(rebuild(code)[1]) != name:
                raise InputError("a code of the search is not the one that its round reported")
            found.append(checked(code, self.definition))
        return found
